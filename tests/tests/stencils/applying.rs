//! The emitted stencils at work.

use derivant::iteration::Operator;
use derivant::stencil::{Edges, Error, ErrorKind};
use derivant::{Tolerance, stencil};
use std::f64::consts::TAU;

stencil!(Slope = finite_difference(1, [-2, -1, 0, 1, 2]));
stencil!(Backward = finite_difference(1, [0, -1, -2]));
stencil!(Curvature = finite_difference(derivative = 2, offsets = [-2, -1, 0, 1, 2]));
stencil!(Third = finite_difference(3, [-2, -1, 0, 1, 2]));
stencil!(Sparse = finite_difference(1, [-5, 5]));
stencil!(Same = finite_difference(0, [-1, 0, 1]));
stencil!(Centres = finite_difference(0, [-1, 0, 1], averages));
stencil!(Face = finite_difference(0, [-3 / 2, -1 / 2, 1 / 2, 3 / 2], averages));
stencil!(Five = laplacian(2));
stencil!(Nine = laplacian(2, shape = isotropic));
stencil!(Cube = laplacian(3, order = 4));
stencil!(Mixed = partial_difference([1, 2], [-1, 0, 1]));

fn distance(a: &[f64], b: &[f64]) -> f64 {
    assert!(a.len() == b.len() && a.iter().all(|x| x.is_finite()));
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
}

fn assert_order(order: usize, error: impl Fn(usize) -> f64) {
    let observed = (error(80) / error(160)).log2();
    assert!((observed - order as f64).abs() < 0.15, "{observed}, not {order}");
}

#[test]
fn the_order_holds_up_to_both_edges() {
    type Apply = fn(&[f64], f64, &mut [f64]) -> Result<(), Error>;
    let all: [(Apply, usize, usize); 5] = [
        (Slope::apply, Slope::DERIVATIVE, Slope::ORDER),
        (Backward::apply, Backward::DERIVATIVE, Backward::ORDER),
        (Curvature::apply, Curvature::DERIVATIVE, Curvature::ORDER),
        (Third::apply, Third::DERIVATIVE, Third::ORDER),
        (Sparse::apply, Sparse::DERIVATIVE, Sparse::ORDER),
    ];
    for (apply, derivative, order) in all {
        assert_order(order, |n| {
            let h = 1.0 / n as f64;
            let u: Vec<_> = (0..=n).map(|i| (2.0 * h * i as f64).exp()).collect();
            let exact: Vec<_> = u.iter().map(|u| u * f64::from(1 << derivative)).collect();
            let mut out = vec![f64::NAN; n + 1];
            apply(&u, h, &mut out).unwrap();
            distance(&out, &exact)
        });
    }
    let mut out = [0.0; 3];
    Same::apply(&[1.0, 5.0, 2.0], 0.1, &mut out).unwrap();
    assert_eq!(out, [1.0, 5.0, 2.0]);
}

#[test]
fn cell_averages_give_point_values() {
    let mean = |centre: f64, h: f64| centre.exp() * (h / 2.0).sinh() / (h / 2.0);
    assert_order(Face::ORDER, |n| {
        let h = 1.0 / n as f64;
        (Face::at(Face::OFFSETS.map(|offset| mean(offset * h, h)), h) - 1.0).abs()
    });
    assert_order(Centres::ORDER, |n| {
        let h = 1.0 / n as f64;
        let (means, exact): (Vec<_>, Vec<_>) =
            (0..=n).map(|i| (mean(h * i as f64, h), (h * i as f64).exp())).unzip();
        let mut out = vec![0.0; n + 1];
        Centres::apply(&means, h, &mut out).unwrap();
        distance(&out, &exact)
    });
}

#[test]
fn the_order_holds_up_to_the_corners_of_a_rectangle() {
    type Apply = fn(&[f64], [usize; 2], f64, &mut [f64]) -> Result<(), Error>;
    let all: [(Apply, f64); 3] = [(Five::apply, 5.0), (Nine::apply, 5.0), (Mixed::apply, 4.0)];
    for (apply, factor) in all {
        assert_order(2, |n| {
            let (h, width) = (1.0 / n as f64, n / 2 + 1);
            let f = |k: usize| (h * (k / width) as f64 - 2.0 * h * (k % width) as f64).exp();
            let u: Vec<_> = (0..(n + 1) * width).map(f).collect();
            let mut out = vec![f64::NAN; u.len()];
            apply(&u, [n + 1, width], h, &mut out).unwrap();
            distance(&out, &u.iter().map(|u| factor * u).collect::<Vec<_>>())
        });
    }
}

#[test]
fn a_quintic_in_three_dimensions_is_exact() {
    let places = (0..6 * 7 * 8).map(|k| [k / 56, k / 8 % 7, k % 8].map(|i| 0.5 * f64::from(i)));
    let (u, exact): (Vec<_>, Vec<_>) = places
        .map(|[x, y, z]| (x.powi(5) + x * y.powi(3) * z, 20.0 * x.powi(3) + 6.0 * x * y * z))
        .unzip();
    let mut out = vec![f64::NAN; u.len()];
    Cube::apply(&u, [6, 7, 8], 0.5, &mut out).unwrap();
    assert!(distance(&out, &exact) < 1e-9);
}

#[test]
fn a_periodic_stencil_multiplies_a_mode_by_its_symbol() {
    for n in [1, 2, 3, 50] {
        let xi = TAU / f64::from(n);
        let u: Vec<_> = (0..n).map(|i| (xi * f64::from(i) + 1.0).sin()).collect();
        let symbol = (-30.0 + 32.0 * xi.cos() - 2.0 * (2.0 * xi).cos()) / 12.0;
        let mut out = vec![f64::NAN; u.len()];
        Curvature::on(u.len(), 1.0, Edges::Periodic).unwrap().apply(&u, &mut out).unwrap();
        assert!(distance(&out, &u.iter().map(|u| symbol * u).collect::<Vec<_>>()) < 1e-14);
    }
}

#[test]
fn streaming_gives_the_same_product_and_allocates_nothing() {
    let u: Vec<_> = (0..9 * 45).map(|k| f64::from(k * k).sin()).collect();
    for edges in [Edges::OneSided, Edges::Periodic, Edges::Zero] {
        let [mut whole, mut streamed, mut scratch] = [(); 3].map(|()| vec![f64::NAN; u.len()]);
        let count = allocation_counter::measure(|| {
            let mut grid = Nine::on([9, 45], 0.1, edges).unwrap().scaled(-2.0);
            grid.apply(&u, &mut whole).unwrap();
            grid.stream(&u, &mut scratch, &mut |start, block| {
                streamed[start..][..block.len()].copy_from_slice(block);
            });
        });
        assert_eq!((whole, count.count_total), (streamed, 0));
    }
}

#[test]
fn bad_sizes_and_spacings_are_errors() {
    fn kind<T>(outcome: Result<T, Error>) -> Option<ErrorKind> {
        outcome.err().map(|error| error.kind)
    }
    let short = |axis, length, needed| Some(ErrorKind::TooShort { axis, length, needed });
    assert_eq!(kind(Curvature::apply(&[0.0; 5], 1.0, &mut [0.0; 5])), short(0, 5, 6));
    assert_eq!(kind(Curvature::apply(&[], 1.0, &mut [])), short(0, 0, 6));
    assert_eq!(kind(Five::on([4, 0], 1.0, Edges::Zero)), short(1, 0, 1));
    let mismatch = |expected, found| Some(ErrorKind::SizeMismatch { expected, found });
    assert_eq!(kind(Curvature::apply(&[0.0; 6], 1.0, &mut [0.0; 7])), mismatch(6, 7));
    assert_eq!(kind(Five::apply(&[0.0; 15], [4, 4], 1.0, &mut [0.0; 16])), mismatch(16, 15));
    assert_eq!(kind(Five::on([usize::MAX, 2], 1.0, Edges::Zero)), Some(ErrorKind::TooLarge));
    for h in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-200] {
        assert_eq!(kind(Curvature::on(9, h, Edges::Zero)), Some(ErrorKind::InvalidSpacing));
    }

    derivant::iteration!(Solver = chebyshev(lo = 1, hi = 8));
    let mut matrix = Five::on([2, 2], 1.0, Edges::Zero).unwrap();
    assert!(Solver::solve(matrix, &[1.0; 5], &mut [0.0; 5], Tolerance::relative(1e-6)).is_err());
    let mut y = [0.0; 5];
    Operator::apply(&mut matrix, &[0.0; 5], &mut y);
    assert!(y.iter().all(|y| y.is_nan()));
}
