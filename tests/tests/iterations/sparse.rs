//! Sparse matrices in each storage, against a full one.

use crate::matrices::*;
use derivant::iteration::{ByRow, Csr, ErrorKind, Options, Solver, Sweep, Transpose, jacobi, sor};

/// More rows than one block.
const SIZE: usize = 300;

fn entry(i: usize, j: usize) -> f64 {
    match (i * 7 + j * 13) % 41 {
        _ if i == j => 30.0 + i as f64,
        k @ ..3 => k as f64 - 1.5,
        _ => 0.0,
    }
}

fn entries() -> impl Iterator<Item = (usize, usize, f64)> {
    let all = (0..SIZE).flat_map(|i| (0..SIZE).map(move |j| (i, j, entry(i, j))));
    all.filter(|entry| entry.2 != 0.0)
}

fn assert_is_the_matrix(mut matrix: impl Sweep + Transpose + Copy) {
    let full = |entry: fn(usize, usize) -> f64| {
        ByRow::new(move |i, x| (0..SIZE).map(|j| entry(i, j) * x[j]).sum(), move |i| entry(i, i))
    };
    let (v, mut y) = (random(SIZE, 1), vec![f64::NAN; SIZE]);
    assert!(matrix.fits(SIZE) && !matrix.fits(SIZE + 1));
    assert!(distance(&times(matrix, &v), &times(full(entry), &v)) < 1e-14);
    matrix.apply_transposed(&v, &mut y);
    assert!(distance(&y, &times(full(|i, j| entry(j, i)), &v)) < 1e-14);
    for solver in [jacobi(), sor(0.7).unwrap()] {
        let (mut x, mut expected) = (v.clone(), v.clone());
        solver.solve(matrix, &y, &mut x, Options::steps(2)).unwrap();
        solver.solve(full(entry), &y, &mut expected, Options::steps(2)).unwrap();
        assert!(distance(&x, &expected) < 1e-14);
    }
}

#[test]
fn compressed_rows_in_any_order_with_repeats() {
    let (mut offsets, mut columns, mut values) = (vec![0_i64], Vec::new(), Vec::new());
    for row in entries().collect::<Vec<_>>().chunk_by(|a, b| a.0 == b.0) {
        for (_, j, value) in row.iter().rev().chain(row) {
            columns.push(*j as u16);
            values.push(value / 2.0);
        }
        offsets.push(values.len() as i64);
    }
    assert_is_the_matrix(Csr::new(&offsets, &columns, &values).unwrap());
}

#[test]
fn malformed_rows_are_refused() {
    let error =
        |offsets: &[i32], columns: &[i32]| Csr::new(offsets, columns, &[1.0; 2]).unwrap_err().kind;
    assert_eq!(error(&[0, 1, 2], &[0]), ErrorKind::InvalidRows);
    for offsets in [&[][..], &[1, 2, 3], &[0, 3, 2], &[0, -1, 2], &[0, 1, 1]] {
        assert_eq!(error(offsets, &[0, 1]), ErrorKind::InvalidRows);
    }
    assert_eq!(error(&[0, 1, 2], &[0, 2]), ErrorKind::InvalidColumn(1));
    assert_eq!(error(&[0, 1, 2], &[-1, 0]), ErrorKind::InvalidColumn(0));
}

#[cfg(feature = "sprs")]
#[test]
fn sprs_matrices() {
    let mut triplets = sprs::TriMatI::<f64, u32>::new((SIZE, SIZE));
    entries().for_each(|(i, j, value)| triplets.add_triplet(i, j, value));
    assert_is_the_matrix(&triplets.to_csr::<usize>());
    assert_is_the_matrix(&triplets.to_csc::<u32>().view());
    assert!(!derivant::iteration::Operator::fits(&&sprs::CsMat::<f64>::zero((2, 3)), 2));
}

#[cfg(feature = "faer")]
#[test]
fn faer_matrices() {
    use faer::sparse::{SparseColMat, SparseRowMat, Triplet};
    let triplets: Vec<_> = entries().map(|(i, j, value)| Triplet::new(i, j, value)).collect();
    let rows = SparseRowMat::try_new_from_triplets(SIZE, SIZE, &triplets).unwrap();
    let columns = SparseColMat::try_new_from_triplets(SIZE, SIZE, &triplets).unwrap();
    assert_is_the_matrix(&rows);
    assert_is_the_matrix(rows.as_ref());
    assert_is_the_matrix(&columns);
    assert_is_the_matrix(columns.as_ref());
}

#[test]
fn a_product_of_the_wrong_size_is_nan() {
    use derivant::iteration::Operator;
    let (mut identity, mut y) = (Csr::new(&[0, 1, 2], &[0, 1], &[1.0; 2]).unwrap(), [0.0; 2]);
    identity.apply(&[1.0], &mut y);
    assert!(y.iter().all(|y| y.is_nan()));
}
