//! The eigenvalues and eigenvectors of a block of A.
//!
//! With A = Σ λ v uᵀ, Newton's system (I - hA⊗J) x = r splits into one system (I - hλJ) of the
//! problem's own size for each real λ, and one complex one for each conjugate pair (Butcher, 1976).
//! These numbers steer the iteration and do not enter its answer.

use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Int, Matrix, Rational, Ring};
use crate::syntax::Expr;
use std::ops::{Add, Mul, Neg, Sub};

const BITS: u64 = 256;

/// Past this size the eigenvectors are too nearly dependent for `f64`.
const MAX_SIZE: usize = 13;

#[derive(Clone)]
pub struct Complex(pub Ball, pub Ball);

pub struct Mode {
    pub value: Complex,
    /// v, with its last entry 1.
    pub right: Vec<Complex>,
    /// u, with u·v = 1. For a pair it is doubled, so that the real part stands for both.
    pub left: Vec<Complex>,
}

/// The modes with Im λ ≥ 0, or `None` if the block does not split well.
pub fn modes(block: &[Vec<Expr>]) -> Result<Option<Vec<Mode>>> {
    let size = block.len();
    if size > MAX_SIZE {
        return Ok(None);
    }
    let entries = block.iter().flatten().map(|entry| entry.enclose(BITS));
    let entries = entries.collect::<std::result::Result<Vec<_>, _>>()?;
    Ok(split(&Matrix::from_fn(size, size, |i, j| entries[i * size + j].clone())).ok())
}

fn split(a: &Matrix<Ball>) -> std::result::Result<Vec<Mode>, Fault> {
    let last = a.rows().len() - 1;
    let mut modes = Vec::new();
    for value in
        eigenvalues(a)?.into_iter().filter(|value| value.1.sign().is_none_or(|s| s.is_ge()))
    {
        let vector =
            |entry: &dyn Fn(usize, usize) -> Ball| -> std::result::Result<Vec<Complex>, Fault> {
                let real = |i, j| Complex(entry(i, j), Ball::int(0));
                let shifted = |i, j| if i == j { real(i, j) - &value } else { real(i, j) };
                let right: Vec<_> = (0..last).map(|i| -real(i, last)).collect();
                let solved = Matrix::from_fn(last, last, shifted).solve(&right)?;
                Ok([solved.ok_or(Fault::Undecided)?, vec![Complex::int(1)]].concat())
            };
        let right = vector(&|i, j| a.rows()[i][j].clone())?;
        let left = vector(&|i, j| a.rows()[j][i].clone())?;
        let overlap = Complex::total(left.iter().zip(&right).map(|(u, v)| u.clone() * v));
        let scale = Complex::int(if value.1.is_zero() { 1 } else { 2 }).over(&overlap)?;
        let left: Vec<_> = left.into_iter().map(|u| (u * &scale).tidy()).collect();
        let right: Vec<_> = right.into_iter().map(Complex::tidy).collect();
        if left.iter().chain(&right).any(|x| x.magnitude() > 24) {
            return Err(Fault::Undecided);
        }
        modes.push(Mode { value, right, left });
    }
    modes.sort_by_cached_key(|mode| mode.value.1.bounds().ok());
    Ok(modes)
}

/// By Durand and Kerner's iteration, which is too slow to finish where eigenvalues coincide.
fn eigenvalues(a: &Matrix<Ball>) -> std::result::Result<Vec<Complex>, Fault> {
    let poly = a.characteristic_polynomial()?.map(|c| Complex(c.clone(), Ball::int(0)));
    let fraction = |p, q| Ok::<_, Fault>(Ball::new(&Rational::new(p, q)?, BITS));
    let turn = Complex(fraction(2, 5)?, fraction(9, 10)?);
    let radius = Complex(fraction(1, poly.degree())?, Ball::int(0));
    let mut roots: Vec<_> = (0..poly.degree() as u32).map(|k| turn.power(k) * &radius).collect();
    for _ in 0..80 {
        let mut largest = i64::MIN;
        for k in 0..roots.len() {
            let others = roots.iter().enumerate().filter(|(j, _)| *j != k);
            let product =
                others.fold(Complex::int(1), |p, (_, root)| p * &(roots[k].clone() - root));
            let step = poly.at(&roots[k]).over(&product)?;
            largest = largest.max(step.magnitude());
            let Complex(re, im) = roots[k].clone() - &step;
            roots[k] = Complex(re.midpoint(), im.midpoint());
        }
        if largest < -150 {
            return Ok(roots.into_iter().map(Complex::tidy).collect());
        }
    }
    Err(Fault::Undecided)
}

impl Complex {
    fn magnitude(&self) -> i64 {
        let live = [&self.0, &self.1].into_iter().filter(|part| !part.is_zero());
        live.map(Ball::magnitude).max().unwrap_or(i64::MIN)
    }

    /// The midpoint, with a part that is only rounding made zero.
    fn tidy(self) -> Self {
        let tidy = |x: Ball| if x.magnitude() < -110 { Ball::int(0) } else { x.midpoint() };
        Self(tidy(self.0), tidy(self.1))
    }
}

impl From<Int> for Complex {
    fn from(value: Int) -> Self {
        Self(value.into(), Ball::int(0))
    }
}

impl Ring for Complex {
    fn is_zero(&self) -> bool {
        self.0.is_zero() && self.1.is_zero()
    }
}

impl Field for Complex {
    fn inverse(&self) -> std::result::Result<Self, Fault> {
        let norm = (self.0.power(2) + self.1.power(2)).with_precision(BITS);
        Ok(Self(self.0.over(&norm)?, -self.1.over(&norm)?))
    }
}

impl Neg for Complex {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Add<&Self> for Complex {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        Self(self.0 + &other.0, self.1 + &other.1)
    }
}

impl Sub<&Self> for Complex {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        Self(self.0 - &other.0, self.1 - &other.1)
    }
}

impl Mul<&Self> for Complex {
    type Output = Self;
    fn mul(self, Self(re, im): &Self) -> Self {
        Self(&self.0 * re - &self.1 * im, &self.0 * im + &self.1 * re)
    }
}
