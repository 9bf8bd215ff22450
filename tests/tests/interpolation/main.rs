//! Interpolation, fitting and approximation. `fixtures/make.py` makes the expected values.

mod approximation;
mod polynomials;
mod snapshots;
mod splines;
mod tables;

use derivant_engine::{Request, emit};

/// The numbers on the line of a fixture that has this name.
fn numbers(fixture: &str, name: &str) -> Vec<f64> {
    let line = fixture.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
    line.expect(name).split(' ').map(|number| number.parse().unwrap()).collect()
}

fn scipy(name: &str) -> Vec<f64> {
    numbers(include_str!("fixtures/kernels.txt"), name)
}

/// The first of the data that SciPy was given.
fn data<const N: usize>() -> [f64; N] {
    *scipy("data").first_chunk().unwrap()
}

/// Points from below -1 to above 2, some of them nodes.
fn points() -> impl Iterator<Item = f64> {
    scipy("points").into_iter()
}

fn inner_points() -> impl Iterator<Item = f64> {
    points().filter(|x| (-1.0..=2.0).contains(x))
}

#[track_caller]
fn assert_as_scipy(name: &str, found: impl IntoIterator<Item = f64>) {
    let (expected, found) = (scipy(name), Vec::from_iter(found));
    assert_eq!(found.len(), expected.len(), "{name}");
    let size = expected.iter().fold(0.0, |size, y| y.abs().max(size));
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= 1e-13 * size, "{name}: {found}, not {expected}");
    }
}

/// Checks that each request has no code, for the cause beside it.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (request, cause) in cases {
        let method = request.parse::<Request>().unwrap().derive();
        let error = method.and_then(|method| emit::source(&method, None)).expect_err(request);
        assert!(error.to_string().contains(cause), "{request}: {error}");
    }
}
