use crate::exact::{
    Budget, Fault, Int, Matrix, Poly, Precision, Rational, RealRoot, Ring, Signs, Surd, Tower,
};

#[test]
fn the_cube_root_of_two_is_isolated() -> Result<(), Fault> {
    let cubic = Poly::new([-2, 0, 0, 1].map(Int::int).to_vec());
    let mut roots = RealRoot::isolate(&cubic, &Budget::default())?;
    let digits = roots[0].enclose(80).round(Precision::Digits(10));
    assert_eq!(digits.unwrap().to_string(), "1.259921050");
    Ok(())
}

#[test]
fn a_hilbert_system_is_solved() -> Result<(), Fault> {
    let hilbert = Matrix::from_fn(2, 2, |i, j| Rational::new(1, i + j + 1).unwrap());
    let x = hilbert.solve(&[Rational::int(1), Rational::int(0)])?;
    assert_eq!(x, Some(vec![Rational::int(4), Rational::int(-6)]));
    Ok(())
}

#[test]
fn a_nested_root_is_a_sum_of_roots() -> Result<(), Fault> {
    let tower = Tower::default();
    let root = |n| tower.sqrt(&Surd::int(n));
    let nested = tower.sqrt(&(Surd::int(5) + Surd::int(2) * root(6)?))?;
    assert!(nested.equals(&(root(2)? + root(3)?))?);
    Ok(())
}

#[test]
fn assumptions_settle_an_identity_and_a_sign() -> Result<(), Fault> {
    let tower = Tower::default();
    let (r, one) = (tower.symbol(), Surd::int(1));
    tower.assume(&r, Signs::POSITIVE)?;
    tower.assume(&(&one - &r), Signs::POSITIVE)?;
    let b = tower.sqrt(&(&one - r.power(2)))?;
    assert!(((&one - &b) / &r).equals(&(&r / (&one + &b)))?);
    assert!(tower.proves(&(&b + &r - one), Signs::POSITIVE)?);
    Ok(())
}
