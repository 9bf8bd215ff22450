//! How fast an iteration converges, and how many steps are sure to give a reduction.

use super::exceeds;
use crate::error::Result;
use crate::exact::{Ball, Fault, Field, Rational, Ring};
use crate::syntax::{Expr, Function, Kind};

/// The most periods that are counted.
const MAX_PERIODS: u64 = 1 << 48;

/// The most periods for which a tie with the reduction is settled exactly.
const MAX_TIED: u64 = 4096;

/// A bound on the error's reduction after k periods, each with the factor r in the long run.
pub(crate) enum Bound {
    /// rᵏ.
    Geometric,
    /// 2rᵏ/(1 + r²ᵏ), the reciprocal of a Chebyshev polynomial.
    Chebyshev,
    /// (constant + slope·k) rᵏ⁻¹. A slope comes from a double eigenvalue.
    Linear { constant: Expr, slope: Expr },
}

pub(crate) struct Envelope {
    /// The factor by which the error shrinks in `span` steps, in the long run.
    pub rate: Expr,
    pub span: u32,
    /// How many spans make a period.
    pub spans: u32,
    /// The products with the matrix in a step.
    pub products: u32,
    pub bound: Bound,
}

impl Bound {
    /// The bound after `periods`, of which there is at least one.
    pub fn after(&self, factor: &Expr, periods: u32) -> Expr {
        let power = |n| factor.clone().power(n);
        let times = |a, b| Expr::product(vec![a, b]);
        match self {
            Self::Geometric => power(periods),
            Self::Chebyshev => {
                times(Expr::int(2), power(periods)) / (Expr::int(1) + power(periods).power(2))
            }
            Self::Linear { constant, slope } => times(
                constant.clone() + times(slope.clone(), Expr::int(periods.into())),
                if periods == 1 { Expr::int(1) } else { power(periods - 1) },
            ),
        }
    }
}

fn power(base: &Ball, n: u64) -> Ball {
    let low = base.power((n % (1 << 24)) as u32);
    if n >> 24 == 0 { low } else { low * power(&base.power(1 << 24), n >> 24) }
}

impl Envelope {
    /// One product a step, and one step a period.
    pub fn new(rate: Expr, bound: Bound) -> Self {
        Self { rate, span: 1, spans: 1, products: 1, bound }
    }

    pub fn rate_per_product(&self) -> Result<Expr> {
        Ok(match self.span * self.products {
            _ if self.rate == Expr::int(0) => Expr::int(0),
            1 => self.rate.clone(),
            2 => Function::Sqrt.of(self.rate.clone()),
            n => Kind::Power(self.rate.clone(), Rational::new(1, n)?.into()).into(),
        })
    }

    /// The steps that `reduction` takes at the long-run rate.
    pub fn steps_estimate(&self, reduction: &Expr) -> Expr {
        if self.rate == Expr::int(0) {
            return Expr::int(0);
        }
        let span = (self.span > 1).then(|| Expr::int(self.span.into()));
        let digits = span.into_iter().chain([Function::Ln.of(reduction.clone())]).collect();
        Expr::product(digits) / Function::Ln.of(self.rate.clone())
    }

    /// The fewest steps, in whole periods, after which the bound is at most `reduction`. `None`
    /// if they are past counting.
    pub fn steps_needed(&self, reduction: &Expr) -> Result<Option<u64>> {
        let factor = self.rate.clone().power(self.spans);
        // The parameters may cancel, as in 1 - rho^2, and so may the factor and 1.
        let gap = Expr::int(1) - factor.clone();
        let is_known =
            |bits: &u64| gap.enclose(*bits).is_ok_and(|gap| gap.magnitude() > 128 - *bits as i64);
        let bits = [256, 4096].into_iter().find(is_known).ok_or(Fault::Undecided)?;
        let ball = |x: &Expr| x.enclose(bits).or_else(|_| x.enclose(4096));
        let (r, goal) = (ball(&factor)?, ball(reduction)?);
        let line = match &self.bound {
            Bound::Linear { constant, slope } => Some((ball(constant)?, ball(slope)?)),
            _ => None,
        };
        let suffices = |k: u64| -> Result<bool> {
            let before = power(&r, k - 1);
            let bound = match (&self.bound, &line) {
                (_, Some((constant, slope))) => (constant + slope * Ball::int(k as i64)) * before,
                (Bound::Geometric, _) => before * &r,
                _ => {
                    let now = before * &r;
                    now.times_power_of_two(1).over(&(now.power(2) + Ball::int(1)))?
                }
            };
            Ok(match (bound - &goal).sign() {
                Some(sign) => sign.is_le(),
                // Where a tie stays open, one period more is on the safe side.
                None => {
                    k <= MAX_TIED
                        && exceeds(&self.bound.after(&factor, k as u32), reduction) == Ok(false)
                }
            })
        };

        let (mut low, mut high) = (0, 1);
        while !suffices(high)? {
            if high >= MAX_PERIODS {
                return Ok(None);
            }
            (low, high) = (high, 2 * high);
        }
        while high - low > 1 {
            let middle = u64::midpoint(low, high);
            *(if suffices(middle)? { &mut high } else { &mut low }) = middle;
        }
        Ok(Some(high.checked_mul((self.span * self.spans).into()).ok_or(Fault::TooLarge)?))
    }
}
