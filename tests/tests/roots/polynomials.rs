//! Horner's rule, and all the roots of polynomials whose roots are known.

use crate::kind;
use derivant::roots::{Complex64, ErrorKind, Options, Zero, bairstow, horner};
use derivant::{Tolerance, roots};
use derivant_generated::roots::{Cubic, Quartic};
use std::f64::consts::{PI, TAU};

fn best() -> Options {
    Options::default()
}

/// Each true root, give or take `slack` of its size, must be in the disc of its own estimate. Gives
/// the widest disc.
#[track_caller]
fn assert_holds(zeros: &[Zero], truth: &[Complex64], slack: f64) -> f64 {
    assert_eq!(zeros.len(), truth.len());
    let (mut zeros, mut left) = (zeros.to_vec(), truth.to_vec());
    zeros.sort_by(|a, b| a.error.total_cmp(&b.error));
    for zero in &zeros {
        left.sort_by(|a, b| (b - zero.z).norm().total_cmp(&(a - zero.z).norm()));
        let root = left.pop().unwrap();
        assert!((root - zero.z).norm() <= zero.error + slack * root.norm(), "{root}: {zeros:?}");
        assert!(zeros.iter().any(|other| other.z == zero.z.conj()), "{zeros:?}");
    }
    zeros.last().map_or(0.0, |zero| zero.error)
}

fn reals(values: impl IntoIterator<Item = f64>) -> Vec<Complex64> {
    values.into_iter().map(Complex64::from).collect()
}

#[test]
fn horner_gives_the_value_and_its_derivatives() {
    roots!(Power = horner((x - 2) ^ 5, derivatives = 6));
    roots!(Listed = horner([c, b, a]));
    let expected = [243.0, 405.0, 540.0, 540.0, 360.0, 120.0, 0.0];
    assert_eq!(Power::COEFFICIENTS, [-32.0, 80.0, -80.0, 40.0, -10.0, 1.0]);
    assert_eq!((Power::at(5.0), Power::derivatives(5.0)), (243.0, expected));
    assert_eq!(horner(&Power::COEFFICIENTS, 5.0), expected);
    assert_eq!(Listed::derivatives([3.0, 2.0, 1.0], 10.0), [321.0, 62.0]);
    assert_eq!(horner(&[], 5.0), [0.0; 2]);
}

#[test]
fn wilkinsons_roots_survive_coefficients_that_no_float_holds() {
    roots!(
        Wilkinson = "bairstow((x-1)*(x-2)*(x-3)*(x-4)*(x-5)*(x-6)*(x-7)*(x-8)*(x-9)*(x-10)*(x-11)
            *(x-12)*(x-13)*(x-14)*(x-15)*(x-16)*(x-17)*(x-18)*(x-19)*(x-20))"
    );
    let zeros = Wilkinson::roots(Tolerance::relative(1e-13)).unwrap();
    assert_holds(&zeros, &reals((1..=20).map(f64::from)), 0.0);
    // Rounding the coefficients makes another polynomial.
    let rounded = bairstow(&Wilkinson::COEFFICIENTS, best()).unwrap();
    assert!((rounded[13].z.re - 14.0).abs() > 1e-4 && rounded[13].error < 1e-12);
}

#[test]
fn rational_multiple_roots_are_separated_exactly() {
    roots!(Multiple = bairstow(x ^ 2 * (x - 1 / 10) ^ 5 * (x ^ 2 + 1) ^ 2));
    let zeros = Multiple::roots(Tolerance::relative(1e-15)).unwrap();
    assert_eq!(zeros.iter().filter(|zero| zero.multiplicity == 2).count(), 6);
    assert!(zeros[6..].iter().all(|zero| zero.z == 0.1.into() && zero.multiplicity == 5));
}

#[test]
fn bounds_allow_for_the_rounding_of_computed_coefficients() {
    roots!(Double = bairstow((x - a) ^ 2 * (x + 1)));
    roots!(Irrational = bairstow((x - pi) ^ 3));
    for a in (1..200).map(|k| f64::from(k) / 37.0) {
        let zeros = Double::roots([a], best()).unwrap();
        assert!(assert_holds(&zeros, &reals([-1.0, a, a]), 0.0) < 1e-5);
        assert_eq!(zeros.map(|zero| zero.multiplicity), [1, 2, 2]);
    }
    assert_eq!(kind(Double::roots([0.1], Tolerance::relative(1e-12))), ErrorKind::Rounding);
    assert!(assert_holds(&Irrational::roots(best()).unwrap(), &reals([PI; 3]), 1e-16) < 1e-7);
}

#[test]
fn products_of_random_factors_give_their_roots_back() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        // Small Gaussian integers keep the coefficients exact, and often repeat.
        let (mut p, mut truth) = (vec![Complex64::ONE], Vec::new());
        let scale = 2_f64.powi(random.i32(-60..60));
        for _ in 0..random.usize(1..=6) {
            let z =
                Complex64::new(random.i8(-4..=4).into(), random.i8(-3..=2).max(0).into()) * scale;
            truth.extend([z, z.conj()].into_iter().take(if z.im == 0.0 { 1 } else { 2 }));
        }
        for z in &truth {
            p.insert(0, Complex64::ZERO);
            (1..p.len()).for_each(|j| p[j - 1] = p[j - 1] - z * p[j]);
        }
        let p: Vec<_> = p.iter().map(|c| c.re).collect();
        let zeros = bairstow(&p, best()).unwrap();
        assert!(assert_holds(&zeros, &truth, 0.0) < 0.01 * scale, "{zeros:?}");
        for zero in zeros {
            let count = truth.iter().filter(|z| (*z - zero.z).norm() < 0.1 * scale).count();
            assert_eq!(zero.multiplicity, count);
        }
    }
}

#[test]
fn high_degrees_and_wide_ranges() {
    for n in [1, 2, 3, 17, 100, 1000] {
        let p = [vec![-1.0], vec![0.0; n - 1], vec![1.0]].concat();
        let truth: Vec<_> = (0..n).map(|k| Complex64::cis(TAU * k as f64 / n as f64)).collect();
        assert_holds(&bairstow(&p, Tolerance::relative(1e-15)).unwrap(), &truth, 2e-15);
    }
    let zeros = bairstow(&[-1.0, 1e150, -1e150, 1.0], Tolerance::relative(1e-15)).unwrap();
    assert_holds(&zeros, &reals([1e-150, 1.0, 1e150]), 4e-16);
}

#[test]
fn generated_solvers_take_coefficients_from_the_constant_up() {
    let cubic = Cubic::roots([-12.0, 22.0, -12.0, 2.0], best()).unwrap();
    assert!(assert_holds(&cubic, &reals([1.0, 2.0, 3.0]), 0.0) < 1e-15);
    let count = allocation_counter::measure(|| {
        let quartic = Quartic::roots([4.0, 0.0, 0.0, 0.0, 1.0], best()).unwrap();
        assert!((quartic[3].z - Complex64::new(1.0, 1.0)).norm() < 1e-15);
    });
    assert_eq!(count.count_total, 0);
}

#[test]
fn each_failure_has_its_kind() {
    use ErrorKind::*;
    for p in [&[][..], &[0.0, 0.0], &[1.0, f64::NAN], &[f64::INFINITY, 1.0]] {
        assert_eq!(kind(bairstow(p, best())), InvalidPolynomial);
    }
    assert_eq!(kind(Cubic::roots([1.0, 1.0, 1.0, 0.0], best())), InvalidPolynomial);
    assert_eq!(kind(Cubic::roots([1.0, f64::NAN, 1.0, 1.0], best())), InvalidPolynomial);
    assert_eq!(kind(bairstow(&[1.0; 1002], best())), OutOfRange);
    assert_eq!(kind(bairstow(&[1e300, 1e-300], best())), OutOfRange);
    assert_eq!(kind(bairstow(&[1.0, 1.0, 1.0], best().max_iterations(0))), NoConvergence);
    assert_eq!(kind(bairstow(&[-2.0, 0.0, 1.0], Tolerance::relative(1e-20))), Rounding);
    assert_eq!(bairstow(&[3.0, 0.0], best()), Ok(Vec::new()));
}
