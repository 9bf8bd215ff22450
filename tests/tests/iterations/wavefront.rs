//! Several steps in one pass over memory give the bits of as many passes.

use derivant::iteration::{Csr, Operator, Options, Solver, chebyshev, chebyshev_cycle};
use derivant::stencil::Edges;

derivant::stencil!(Five = laplacian(2));
derivant::stencil!(Wide = laplacian(2, order = 4));

/// A closure hides the matrix's band, so each of its steps is a pass of its own.
fn check<M: Operator + Copy>(mut matrix: M, size: usize) {
    let mut random = fastrand::Rng::with_seed(size as u64);
    let right: Vec<f64> = (0..size).map(|_| random.f64()).collect();
    macro_rules! same {
        ($solver:expr) => {
            for steps in [2, 3, 11, 24] {
                let (mut x, mut plain) = (right.clone(), right.clone());
                let report = $solver.solve(matrix, &right, &mut x, Options::steps(steps));
                let closure = |x: &[f64], y: &mut [f64]| matrix.apply(x, y);
                let expected = $solver.solve(closure, &right, &mut plain, Options::steps(steps));
                assert!(x == plain && x.iter().all(|x| x.is_finite()), "{steps} steps");
                assert_eq!(
                    report.map(|r| (r.steps, r.products)).ok(),
                    expected.map(|r| (r.steps, r.products)).ok()
                );
            }
        };
    }
    same!(chebyshev(0.01, 2.0).unwrap());
    same!(chebyshev(0.01, 2.0).unwrap().fixed_point());
    same!(chebyshev_cycle(0.01, 2.0, 8).unwrap());
}

#[test]
fn on_a_grid_with_each_kind_of_edge() {
    for edges in [Edges::Zero, Edges::Periodic, Edges::OneSided] {
        for shape in [[7, 9], [150, 41], [14, 1100]] {
            let size = shape[0] * shape[1];
            check(Five::on(shape, 1.0, edges).unwrap().scaled(-0.1), size);
            check(Wide::on(shape, 1.0, edges).unwrap().scaled(-0.02), size);
        }
    }
}

#[test]
fn on_compressed_rows_that_reach_unequally_far() {
    const SIZE: usize = 12_345;
    for (back, forward) in [(1, 1), (1024, 3), (0, 1025), (3000, 2999), (SIZE - 1, 1)] {
        let (mut offsets, mut columns) = (vec![0], Vec::new());
        for row in 0..SIZE {
            let entries = [Some(row + forward), row.checked_sub(back), Some(row)];
            columns.extend(
                entries.into_iter().flatten().filter(|&column| column < SIZE && row % 97 != 5),
            );
            offsets.push(columns.len());
        }
        let values: Vec<f64> = (0..columns.len()).map(|k| 0.1 + 0.03 * (k % 7) as f64).collect();
        check(Csr::new(&offsets, &columns, &values).unwrap(), SIZE);
    }
}
