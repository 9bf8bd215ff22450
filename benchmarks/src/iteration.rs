//! A Chebyshev step on the 5-point Laplacian, beside PETSc and beside a bare pass over memory.

use crate::harness::{compare, growth, timed};
use crate::peer::Peer;
use derivant::iteration::{Csr, Operator, Options, Workspace};
use derivant::stencil::Edges;
use std::hint::black_box;

derivant::iteration!(Chebyshev = chebyshev(lo = 0.00001, hi = 8));
derivant::stencil!(Laplacian = laplacian(2));

const SIDE: usize = 1000;
const STEPS: usize = 50;

/// The offsets, columns and values of minus the Laplacian on a grid with rows of [`SIDE`].
fn compressed(size: usize) -> (Vec<u32>, Vec<u32>, Vec<f64>) {
    let (mut offsets, mut columns, mut values) = (vec![0], Vec::new(), Vec::new());
    for k in 0..size {
        let (left, right) = (k % SIDE > 0, k % SIDE + 1 < SIDE);
        let row = [
            k.checked_sub(SIDE),
            left.then(|| k - 1),
            Some(k),
            right.then_some(k + 1),
            Some(k + SIDE),
        ];
        for column in row.into_iter().flatten().filter(|&column| column < size) {
            columns.push(column as u32);
            values.push(if column == k { 4.0 } else { -1.0 });
        }
        offsets.push(columns.len() as u32);
    }
    (offsets, columns, values)
}

fn grid(size: usize) -> impl Operator + Copy {
    Laplacian::on([size / SIDE, SIDE], 1.0, Edges::Zero).unwrap().scaled(-1.0)
}

struct Vectors {
    right: Vec<f64>,
    x: Vec<f64>,
    workspace: Workspace,
}

impl Vectors {
    fn new(size: usize) -> Self {
        Self { right: vec![1.0; size], x: vec![0.0; size], workspace: Workspace::new() }
    }

    /// The seconds for a step of a solve from zero, with the solve's own checks shared out.
    fn step(&mut self, matrix: impl Operator + Copy, steps: usize) -> f64 {
        self.x.fill(0.0);
        let solve = || {
            let options = Options::steps(steps).workspace(&mut self.workspace);
            Chebyshev::solve(matrix, &self.right, &mut self.x, options).unwrap()
        };
        timed(1, solve) / steps as f64
    }
}

/// What any such step must do: read three vectors, and write one of them.
#[inline(never)]
fn bare(old: &mut [f64], current: &[f64], right: &[f64]) {
    old.iter_mut().zip(current).zip(right).for_each(|((old, x), d)| *old = x + d - *old);
}

fn beside_a_bare_pass(work: &str, size: usize, target: Option<f64>) {
    let (mut old, mut current, right) = (vec![1.0; size], vec![2.0; size], vec![0.5; size]);
    let mut pass = || {
        bare(black_box(&mut old), &current, &right);
        std::mem::swap(&mut old, &mut current);
    };
    let (mut ours, steps) = (Vectors::new(size), 3 * STEPS);
    compare(
        work,
        "a bare pass",
        target,
        || ours.step(grid(size), steps),
        || timed(steps, &mut pass),
    );
}

pub fn run() {
    let size = SIDE * SIDE;
    let (offsets, columns, values) = compressed(size);
    let (matrix, mut ours) = (Csr::new(&offsets, &columns, &values).unwrap(), Vectors::new(size));
    ours.step(matrix, STEPS);
    let iterate = ours.x.clone();

    let packages = "pkg-config libpetsc-real3.18-dev";
    if let Some(mut petsc) = Peer::compiled("petsc.cpp", &["PETSc", "mpi-cxx"], &[], packages) {
        let request = format!("chebyshev {SIDE} 0.00001 8 {STEPS}");
        let own = [iterate.iter().sum(), iterate.iter().map(|x| x * x).sum::<f64>().sqrt()];
        let theirs = petsc.numbers(&request).1;
        assert!(
            (0..2).all(|i| (own[i] / theirs[i] - 1.0).abs() < 1e-9),
            "{own:?} is not {theirs:?}"
        );
        compare(
            "A step on a million unknowns, compressed rows",
            "PETSc",
            Some(1.3),
            || ours.step(matrix, STEPS),
            || petsc.ask(&request).0 / STEPS as f64,
        );
    }

    ours.step(grid(size), STEPS);
    assert!(ours.x.iter().zip(&iterate).all(|(x, same)| (x - same).abs() < 1e-9 * same.abs()));
    beside_a_bare_pass("The same by stencil!", size, Some(1.0 / 1.2));
    beside_a_bare_pass("The same on ten million", 10 * size, None);

    growth("20 steps by stencil!, unknowns", size, |size| Vectors::new(size).step(grid(size), 20));
    let large = compressed(10 * size);
    growth("20 steps on compressed rows, unknowns", size, |wanted| {
        let matrix =
            if wanted == size { matrix } else { Csr::new(&large.0, &large.1, &large.2).unwrap() };
        Vectors::new(wanted).step(matrix, 20)
    });
}
