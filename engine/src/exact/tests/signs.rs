use crate::exact::*;
use fastrand::Rng;

fn n(value: i64) -> Surd {
    Surd::int(value)
}

/// A tower with 0 < x < y < 1.
fn triangle() -> (Tower, Surd, Surd) {
    let tower = Tower::default();
    let (x, y) = (tower.symbol(), tower.symbol());
    for gap in [x.clone(), &y - &x, n(1) - &y] {
        tower.assume(&gap, Signs::POSITIVE).unwrap();
    }
    (tower, x, y)
}

#[test]
fn square_roots_are_found_in_the_tower_or_denested() {
    let tower = Tower::default();
    let root = |x: Surd| tower.sqrt(&x).unwrap();
    let nested = root(n(8) - n(2) * root(n(15)));
    assert!(nested.terms().unwrap().iter().flat_map(|t| &t.1).all(|r| r.to_rational().is_some()));
    assert!(nested.equals(&(root(n(5)) - root(n(3)))).unwrap());
    assert!((root(n(2) + root(n(2))) * root(n(2) - root(n(2)))).equals(&root(n(2))).unwrap());
    // Shanks's identity.
    let r = root(n(29));
    let right = root(n(11) + n(2) * &r) + root(n(16) - n(2) * &r + n(2) * root(n(55) - n(10) * &r));
    assert!((root(n(5)) + root(n(22) + n(2) * root(n(5)))).equals(&right).unwrap());
    assert_eq!(tower.sqrt(&(n(1) - root(n(2)))).unwrap_err(), Fault::NotReal);
}

#[test]
fn the_branch_of_a_root_follows_the_assumptions() {
    let (tower, x, y) = triangle();
    assert!(tower.sqrt(&(&x - &y).power(2)).unwrap().equals(&(&y - &x)).unwrap());
    assert_eq!(tower.sqrt(&(&x + &y - n(1)).power(2)).unwrap_err(), Fault::Undecided);
    let [a, b] = [&x, &y].map(|t| tower.sqrt(&(n(1) - t.power(2))).unwrap());
    assert!(tower.proves(&(&a - &b), Signs::POSITIVE).unwrap());
    assert!(tower.proves(&(n(1) - &a * &b - &x * &y), Signs::POSITIVE).unwrap());
    assert!(!tower.proves(&(&a * &b - &x * &y), Signs::NONNEGATIVE).unwrap());
}

#[test]
fn a_single_zero_spoils_a_strict_sign() {
    let (tower, x, y) = triangle();
    let rational = (n(3) * &x - n(1)).power(2) + (n(2) * &y - n(1)).power(2);
    let irrational = (n(5) * x.power(2) - n(1)).power(2) + (n(2) * y.power(2) - n(1)).power(2);
    for touching in [rational, irrational] {
        assert!(tower.proves(&touching, Signs::NONNEGATIVE).unwrap());
        assert!(!tower.proves(&touching, Signs::POSITIVE).unwrap());
    }
    let outside = (n(2) * &x - n(1)).power(2) + (n(3) * &y - n(1)).power(2);
    assert!(tower.proves(&outside, Signs::POSITIVE).unwrap());
}

#[test]
fn thin_parts_of_a_region_are_not_overlooked() {
    let tower = Tower::default();
    let x = tower.symbol();
    tower.assume(&(x.power(2) * (&x - n(1))), Signs::NONNEGATIVE).unwrap();
    assert!(!tower.proves(&(&x - n(1)), Signs::NONNEGATIVE).unwrap());
    assert!(tower.proves(&x, Signs::NONNEGATIVE).unwrap());

    let circle = Tower::default();
    let (x, y) = (circle.symbol(), circle.symbol());
    circle.assume(&(x.power(2) + y.power(2) - n(1)), Signs::ZERO).unwrap();
    assert!(circle.proves(&(n(1) - n(2) * &x * &y), Signs::NONNEGATIVE).unwrap());
    assert!(!circle.proves(&(n(1) - n(2) * &x * &y), Signs::POSITIVE).unwrap());
}

#[test]
fn a_fault_is_carried_to_whoever_looks() {
    let (tower, x, _) = triangle();
    let spoilt = (&x / (&x - &x)) * n(0) + n(1);
    assert_eq!(tower.proves(&spoilt, Signs::POSITIVE), Err(Fault::DivisionByZero));
    assert_eq!((x + Tower::default().symbol()).checked().unwrap_err(), Fault::DifferentTowers);
}

#[test]
fn no_sign_is_proved_that_a_grid_point_contradicts() {
    let mut rng = Rng::with_seed(10);
    let mut proved = 0;
    for _ in 0..150 {
        let c = [(); 6].map(|()| rng.i64(-3..=3));
        let formula = |tower: &Tower, x: &Surd, y: &Surd| {
            let root = tower.sqrt(&(n(1) - x * y)).unwrap();
            n(c[0])
                + n(c[1]) * x
                + n(c[2]) * y.power(2)
                + (n(c[3]) + n(c[4]) * y + n(c[5]) * x) * root
        };
        let (tower, x, y) = triangle();
        let value = formula(&tower, &x, &y);
        for signs in [Signs::POSITIVE, Signs::NEGATIVE, Signs::NONNEGATIVE] {
            if !tower.proves(&value, signs).unwrap() {
                assert_ne!(tower.find(&value, !signs).unwrap(), Search::Empty, "{c:?}");
                continue;
            }
            proved += 1;
            for (i, j) in (1..12).flat_map(|j| (1..j).map(move |i| (i, j))) {
                let at = formula(&Tower::default(), &(n(i) / n(12)), &(n(j) / n(12)));
                assert!(signs.contains(at.enclose(200).unwrap().sign().unwrap().into()), "{c:?}");
            }
        }
    }
    assert!(proved > 50);
}
