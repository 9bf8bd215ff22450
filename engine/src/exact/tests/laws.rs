use super::rational;
use crate::exact::{Field, Rational, Ring, Surd, Tower};
use fastrand::Rng;

fn assert_field_laws<T: Field>(count: usize, mut draw: impl FnMut() -> T) {
    let same = |x: T, y: T| assert!((x - &y).is_zero());
    for _ in 0..count {
        let [a, b, c] = [(); 3].map(|()| draw());
        same(a.clone() + &b, b.clone() + &a);
        same(a.clone() * &b, b.clone() * &a);
        same(a.clone() + &b + &c, a.clone() + &(b.clone() + &c));
        same(a.clone() * &b * &c, a.clone() * &(b.clone() * &c));
        same((a.clone() + &b) * &c, a.clone() * &c + &(b.clone() * &c));
        same(-a.clone() + &a, T::int(0));
        assert!(!(a.clone() + &T::int(1) - &a).is_zero());
        match a.inverse() {
            Ok(inverse) => same(inverse * &a, T::int(1)),
            Err(_) => assert!(a.is_zero()),
        }
    }
}

#[test]
fn rationals_of_any_length_are_a_field() {
    let mut rng = Rng::with_seed(11);
    assert_field_laws::<Rational>(500, || {
        let bits = rng.u64(1..200);
        rational(&mut rng, bits)
    });
}

#[test]
fn nested_square_roots_with_a_symbol_are_a_field() {
    let (mut rng, tower) = (Rng::with_seed(12), Tower::new(Default::default()));
    let (x, two) = (tower.symbol(), tower.sqrt(&Surd::int(2)).unwrap());
    let nested = tower.sqrt(&(&two + Surd::int(3))).unwrap();
    let hypotenuse = tower.sqrt(&(x.power(2) + Surd::int(1))).unwrap();
    let parts = [Surd::int(1), x, two, nested, hypotenuse];
    assert_field_laws(40, || {
        Surd::total((0..3).map(|_| &parts[rng.usize(..5)] * Surd::int(rng.i64(-5..6))))
    });
}
