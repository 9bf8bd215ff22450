use super::{integer, ratio, rational};
use crate::exact::*;
use fastrand::Rng;

fn polynomial(rng: &mut Rng, variables: usize, degree: u32) -> MultiPoly {
    let terms = (0..rng.usize(2..5)).map(|_| {
        let constant = MultiPoly::from(integer(rng, 6) * Int::from(2) + Int::from(1));
        (0..variables).fold(constant, |t, v| t * MultiPoly::variable(v).power(rng.u32(0..=degree)))
    });
    let sum = MultiPoly::total(terms);
    if sum.is_constant() { polynomial(rng, variables, degree) } else { sum }
}

fn expand(factored: &Factored) -> MultiPoly {
    factored
        .factors
        .iter()
        .fold(factored.constant.clone().into(), |p: MultiPoly, (f, n)| p * f.power(*n))
}

fn dense(coefficients: &[i64]) -> Poly<Int> {
    Poly::new(coefficients.iter().copied().map(Int::int).collect())
}

#[test]
fn the_two_gcd_methods_agree_and_find_a_planted_factor() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..150 {
        let (budget, variables) = (Budget::default(), rng.usize(1..4));
        let [a, b, shared] = [(); 3].map(|()| polynomial(&mut rng, variables, 2));
        let (a, b) = ((a * &shared).primitive().1, (b * &shared).primitive().1);
        let gcd = a.gcd(&b, &budget).unwrap();
        assert!(gcd.divide(&shared.primitive().1, &budget).unwrap().is_some());
        let var = *shared.variables().first().unwrap();
        assert_eq!(gcd, crate::exact::gcd::sequence_gcd(&a, &b, var, &budget).unwrap());
    }
}

#[test]
fn a_resultant_is_the_product_of_values_at_the_roots() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..100 {
        let roots: Vec<_> = (0..rng.usize(1..5)).map(|_| polynomial(&mut rng, 1, 2)).collect();
        let f = roots.iter().fold(MultiPoly::int(1), |f, root| f * (MultiPoly::variable(1) - root));
        let g = polynomial(&mut rng, 2, 4);
        let expected =
            roots.iter().fold(MultiPoly::int(1), |p, root| p * g.in_variable(1).at(root));
        let resultant = f.resultant(&g, 1, &Budget::default()).unwrap();
        assert!(resultant == expected || resultant == -expected);
    }
}

#[test]
fn factoring_recovers_the_product_and_separates_planted_factors() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..100 {
        let (budget, variables) = (Budget::default(), rng.usize(1..3));
        let parts = [(); 3].map(|()| polynomial(&mut rng, variables, 2));
        let product = &parts[0] * &parts[1] * parts[2].power(2);
        let factored = product.factor(&budget).unwrap();
        assert_eq!(expand(&factored), product);
        for (factor, _) in &factored.factors {
            assert!(parts.iter().any(|part| part.divide(factor, &budget).unwrap().is_some()));
        }
    }
}

#[test]
fn cyclotomic_and_swinnerton_dyer_polynomials_factor_as_known() {
    let (x, budget) = (MultiPoly::variable(0), Budget::default());
    // One factor for each divisor of 24.
    assert_eq!((x.power(24) - MultiPoly::int(1)).factor(&budget).unwrap().factors.len(), 8);
    // Irreducible, though it splits modulo every prime.
    let quartic = x.power(4) - MultiPoly::int(10) * x.power(2) + MultiPoly::int(1);
    assert_eq!(quartic.factor(&budget).unwrap().factors.len(), 1);
}

#[test]
fn rational_functions_obey_the_field_laws_in_lowest_terms() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..60 {
        let m = &Budget::default();
        let [a, b, c] = [(); 3].map(|()| {
            RationalFunction::new(&polynomial(&mut rng, 3, 1), &polynomial(&mut rng, 3, 1), m)
                .unwrap()
        });
        let left = a.plus(&b, m).unwrap().times(&c, m).unwrap();
        assert_eq!(left, a.times(&c, m).unwrap().plus(&b.times(&c, m).unwrap(), m).unwrap());
        assert_eq!(a.plus(&b, m).unwrap().plus(&b.negated(), m).unwrap(), a);
        assert_eq!(a.plus(&a.negated(), m).unwrap().to_rational(), Some(Rational::int(0)));
        let root = a.times(&a, m).unwrap().exact_sqrt(m).unwrap().unwrap();
        assert!(root == a || root == a.negated());
    }
}

#[test]
fn planted_roots_are_isolated_in_order() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..100 {
        let mut planted: Vec<_> = (0..rng.usize(1..9)).map(|_| rational(&mut rng, 7)).collect();
        let factor = |r: &Rational| Poly::new(vec![-r.numer(), r.denom().clone()]);
        let poly = planted.iter().fold(dense(&[1, 1, 1]), |p, root| p * &factor(root));
        planted.sort();
        planted.dedup();
        let mut roots = RealRoot::isolate(&poly, &Budget::default()).unwrap();
        assert_eq!(roots.len(), planted.len());
        for (root, value) in roots.iter_mut().zip(&planted) {
            assert_eq!(root.enclose(100).round(Precision::F32), Some(value.round(Precision::F32)));
        }
    }
}

#[test]
fn mignottes_close_roots_are_told_apart() {
    // x^20 - 2(100x - 1)^2 has two roots about 1e-22 apart, and two more.
    let poly = dense(&[0, 1]).power(20) - &dense(&[-1, 100]).power(2).scale(&2.into());
    assert_eq!(RealRoot::isolate(&poly, &Budget::default()).unwrap().len(), 4);
}

#[test]
fn linear_systems_are_solved_or_found_singular() {
    let hilbert = Matrix::from_fn(9, 9, |i, j| ratio(1, (i + j + 1) as i64));
    let x: Vec<_> = (1..10).map(|k| ratio(k, 7)).collect();
    assert_eq!(hilbert.clone().solve(&hilbert.apply(&x)).unwrap(), Some(x));

    let singular = Matrix::from_fn(3, 3, |i, j| Rational::int((3 * i + j + 1) as i64));
    assert_eq!(singular.clone().solve(&[1, 2, 3].map(Rational::int)).unwrap(), None);
    let characteristic = singular.characteristic_polynomial().unwrap();
    assert_eq!(characteristic.coefficients(), [0, -18, -15, 1].map(Rational::int));
    assert_eq!(singular.kernel().unwrap(), [[1, -2, 1].map(Rational::int)]);
}
