//! Whether a fixed point attracts, and how fast.

use super::Rate;
use super::finding::Judge;
use super::fixed::Roots;
use super::system::System;
use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Matrix, Poly, Precision, Rational, Ring, Signs, Surd};
use crate::syntax::{Expr, Function, Kind};

/// Whether all roots of a monic polynomial lie inside the unit circle, by the Schur-Cohn test.
/// `None` if the assumptions do not settle it.
pub fn is_stable(poly: &Poly<Surd>, judge: Judge) -> Result<Option<bool>> {
    let mut c = poly.coefficients().to_vec();
    while c.len() > 1 {
        let (one, k) = (Surd::int(1), c[0].clone());
        let margins = [&one - &k, &one + &k];
        if !judge.all(&margins, Signs::POSITIVE)? {
            return Ok(judge.has(&(one - k.power(2)), Signs::NONPOSITIVE)?.then_some(false));
        }
        if c.len() == 2 {
            break;
        }
        let scale = (&margins[0] * &margins[1]).inverse()?;
        c = c.iter().zip(c.iter().rev()).skip(1).map(|(a, b)| (a - &k * b) * &scale).collect();
    }
    Ok(Some(true))
}

/// An upper bound on the largest row sum of magnitudes.
pub fn norm(matrix: &Matrix<Ball>) -> Ball {
    largest(matrix.rows().iter().map(|row| Ball::total(row.iter().map(Ball::largest))))
}

/// An upper bound on the largest magnitude.
pub fn largest(balls: impl IntoIterator<Item = Ball>) -> Ball {
    balls.into_iter().fold(Ball::int(0), |top, ball| top.hull(&ball.largest()).largest())
}

/// An upper bound on the spectral radius: ‖A^m‖^(1/m) for m = 2^36.
pub fn radius_bound(matrix: &Matrix<Ball>) -> std::result::Result<Ball, Fault> {
    let (mut power, mut norms) = (matrix.clone(), Vec::new());
    while norms.len() <= 36 && norms.last().is_none_or(|size: &Ball| !size.is_zero()) {
        let size = norm(&power);
        let scale = if size.is_zero() { 0 } else { size.magnitude() };
        let unit = Matrix::from_fn(power.rows().len(), power.rows().len(), |i, j| {
            power.rows()[i][j].times_power_of_two(-scale)
        });
        norms.push(if size.is_zero() { size } else { Ball::int(1).times_power_of_two(scale) });
        power = unit.times(&unit);
    }
    norms
        .iter()
        .rev()
        .try_fold(Ball::int(1), |root, size| Ok((size * root.with_precision(64).sqrt()?).largest()))
}

/// How fast an error shrinks, in a form that can be compared.
#[derive(Clone)]
pub enum Speed {
    Finite,
    Superlinear(Option<u32>),
    /// By the largest magnitude among these.
    Factors(Vec<Surd>),
    AtMost(Ball),
    Unknown,
}

impl Speed {
    /// The speed that the roots of a monic polynomial give.
    pub fn of_roots(poly: &Poly<Surd>, system: &System) -> Result<Self> {
        let Roots { mut real, complex, unsolved } = Roots::of(poly, system)?;
        let moduli: Option<Vec<_>> =
            complex.iter().map(|x| system.scope.tower.either_sqrt(x).ok()).collect();
        if let Some(moduli) = moduli.filter(|_| unsolved.is_empty()) {
            real.extend(moduli);
            real.retain(|root| !root.is_zero());
            return Ok(if real.is_empty() { Self::Superlinear(None) } else { Self::Factors(real) });
        }
        let balls: Option<Vec<_>> =
            poly.coefficients().iter().map(|c| c.enclose(256).ok()).collect();
        let (Some(balls), n) = (balls, poly.degree()) else { return Ok(Self::Unknown) };
        let companion = Matrix::from_fn(n, n, |i, j| {
            if j == n - 1 { -&balls[i] } else { Ball::int((i == j + 1).into()) }
        });
        Ok(Self::AtMost(radius_bound(&companion)?))
    }

    /// The speed of a sequence that is held back by both.
    pub fn slower(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::Finite, speed) | (speed, Self::Finite) => speed,
            (Self::Superlinear(_), Self::Superlinear(_)) => Self::Superlinear(None),
            (Self::Superlinear(_), speed) | (speed, Self::Superlinear(_)) => speed,
            (Self::Factors(a), Self::Factors(b)) => Self::Factors([a, b].concat()),
            (Self::AtMost(a), Self::AtMost(b)) => Self::AtMost(largest([a, b])),
            (Self::AtMost(bound), Self::Factors(factors))
            | (Self::Factors(factors), Self::AtMost(bound)) => {
                let balls: Option<Vec<_>> = factors.iter().map(|x| x.enclose(128).ok()).collect();
                balls.map_or(Self::Unknown, |balls| {
                    Self::AtMost(largest(balls.into_iter().chain([bound])))
                })
            }
        }
    }

    pub fn rate(&self, system: &System) -> Result<Rate> {
        let tower = &system.scope.tower;
        Ok(match self {
            Self::Finite => Rate::Finite,
            Self::Superlinear(order) => Rate::Superlinear(*order),
            Self::Unknown => Rate::Unknown,
            Self::AtMost(bound) => {
                // Rounding to six digits cannot take back this margin.
                let above = bound.bounds()?.1 * Rational::new(200_001, 200_000)?;
                Rate::AtMost(above.round(Precision::Digits(6)))
            }
            Self::Factors(factors)
                if factors.iter().any(|x| x.power(2).equals(&Surd::int(1)) == Ok(true)) =>
            {
                Rate::Sublinear
            }
            Self::Factors(factors) => {
                let covers = |a: &Surd, b: &Surd| {
                    let signs = |x: Surd| {
                        [Signs::NONNEGATIVE, Signs::NONPOSITIVE].into_iter().filter(move |&s| {
                            system.budget().portion(50, || tower.proves(&x, s)) == Ok(true)
                        })
                    };
                    signs(a - b).any(|s| signs(a + b).any(|t| s == t))
                };
                let mut slowest: Vec<&Surd> = Vec::new();
                for factor in factors {
                    if !slowest.iter().any(|kept| covers(kept, factor)) {
                        slowest.retain(|kept| !covers(factor, kept));
                        slowest.push(factor);
                    }
                }
                let magnitude = |x: &&Surd| match tower.abs(x) {
                    Ok(size) => system.scope.closed_form(&size),
                    Err(_) => system.scope.closed_form(x).map(|expr| Function::Abs.of(expr)),
                };
                let sizes =
                    slowest.iter().map(magnitude).collect::<std::result::Result<Vec<Expr>, _>>()?;
                sizes
                    .into_iter()
                    .reduce(|a, b| Kind::Max(a, b).into())
                    .map_or(Rate::Unknown, Rate::Linear)
            }
        })
    }
}
