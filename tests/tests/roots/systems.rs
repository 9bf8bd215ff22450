//! Newton's method for small systems.

use crate::kind;
use derivant::roots::{Error, ErrorKind, Options, Root};
use derivant::{Tolerance, roots};

roots!(Circle = newton_system([x ^ 2 + y ^ 2 - r, y - x], [x, y]));

const TIGHT: Tolerance = Tolerance::relative(1e-13);

#[track_caller]
fn assert_root<const N: usize>(outcome: Result<Root<[f64; N]>, Error<[f64; N]>>, truth: [f64; N]) {
    let root = outcome.unwrap();
    for ((x, error), truth) in root.x.into_iter().zip(root.error).zip(truth) {
        assert!((x - truth).abs() <= error + truth.abs() * f64::EPSILON / 2.0, "{root:?}");
        assert!(error <= 1e-13 * truth.abs().max(1e-2), "{root:?}");
    }
}

#[test]
fn known_roots_are_found() {
    roots!(Rosenbrock = newton_system([10 * (y - x ^ 2), 1 - x], [x, y]));
    roots!(Scaled = newton_system([1e12 * (u * v - 6), (u - 2e8) / 1e9], [u, v]));
    roots!(Flat = newton_system([atan(x - 1), atan(y + x)], [x, y]));
    roots!(
        Three = newton_system(
            [
                3 * x - cos(y * z) - 1 / 2,
                x ^ 2 - 81 * (y + 0.1) ^ 2 + sin(z) + 1.06,
                exp(-x * y) + 20 * z + (10 * pi - 3) / 3
            ],
            [x, y, z]
        )
    );
    for options in [Options::default(), TIGHT.into()] {
        assert_root(Circle::from_guess([4.0], [1.0, 3.0], options), [2_f64.sqrt(); 2]);
        assert_root(Rosenbrock::from_guess([-1.2, 1.0], options), [1.0, 1.0]);
        assert_root(Scaled::from_guess([1.0, 1.0], options), [2e8, 3e-8]);
        // Undamped steps diverge from here.
        assert_root(Flat::from_guess([6.0, 4.0], options), [1.0, -1.0]);
        let truth = [0.5, 0.0, -std::f64::consts::FRAC_PI_6];
        assert_root(Three::from_guess([0.1, 0.1, -0.1], options), truth);
    }
}

#[test]
fn the_jacobian_has_a_row_for_each_equation() {
    assert_eq!(Circle::at([4.0], [1.0, 3.0]), [6.0, 2.0]);
    assert_eq!(Circle::jacobian([4.0], [1.0, 3.0]), [[2.0, 6.0], [-1.0, 1.0]]);
    assert_eq!((Circle::UNKNOWNS, Circle::PARAMETERS), (["x", "y"], ["r"]));
}

#[test]
fn each_failure_has_its_kind() {
    use ErrorKind::*;
    assert_eq!(kind(Circle::from_guess([4.0], [1.0, -1.0], TIGHT)), ZeroDerivative);
    assert_eq!(kind(Circle::from_guess([f64::NAN], [1.0, 3.0], TIGHT)), NotFinite);
    assert_eq!(kind(Circle::from_guess([4.0], [1.0, f64::NAN], TIGHT)), InvalidGuess);
    assert_eq!(kind(Circle::from_guess([4.0], [1.0, 3.0], Tolerance::relative(1e-20))), Rounding);
    let hasty = Options::default().max_iterations(2);
    assert_eq!(kind(Circle::from_guess([4.0], [1.0, 3.0], hasty)), NoConvergence);
}

#[test]
fn a_near_miss_is_not_a_root() {
    for r in [-1.0, -1e-30, -1e-300] {
        assert!(Circle::from_guess([r], [1.0, 3.0], Tolerance::absolute(1e-3)).is_err());
    }
    // The Jacobian is singular at this root, which is known only because it is exact.
    assert_root(Circle::from_guess([0.0], [1.0, 3.0], TIGHT), [0.0; 2]);
}
