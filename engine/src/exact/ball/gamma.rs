//! The gamma function of a positive number.
//!
//! For 1 ≤ s ≤ 3, split Euler's integral at N. The part below is N^s e^-N Σ N^k / (s (s+1) … (s+k)),
//! a series of positive terms, and the part above is at most (N + 2)² e^-N.

use super::Ball;
use crate::exact::{Fault, Field, Ring};

/// The largest argument, as a binary exponent.
const MAX_MAGNITUDE: i64 = 17;

impl Ball {
    /// Γ(top/bottom). With two small integers, each term of the series takes linear time.
    pub(crate) fn gamma(top: &Self, bottom: &Self, bits: u64) -> Result<Self, Fault> {
        let working = bits + 64;
        let (one, x) =
            (Self::int(1).with_precision(working), top.with_precision(working).over(bottom)?);
        if !x.sign().ok_or(Fault::Undecided)?.is_gt() {
            return Err(Fault::NotReal);
        }
        if x.magnitude() > MAX_MAGNITUDE {
            return Err(Fault::TooLarge);
        }
        // Γ(x) = Γ(s) s (s + 1) … (x - 1), and Γ(x) = Γ(x + 1)/x.
        let whole = (&x - x.spread().largest().times_power_of_two(2)).floor_at(0);
        let steps = whole.to_i64().ok_or(Fault::TooLarge)?.max(0) - 1;
        let start = top - bottom * Self::int(steps);
        let shifted = |k: i64| &start + bottom * Self::int(k);
        let mut factor = if steps < 0 { x.inverse()? } else { one.clone() };
        for k in 0..steps {
            factor = (factor * shifted(k)).over(bottom)?;
        }
        let s = start.with_precision(working).over(bottom)?;
        if !s.is_below(&Self::int(3)) {
            return Err(Fault::Undecided);
        }

        let split = working as i64 * 7 / 10 + 8;
        let ratio = bottom * Self::int(split);
        let mut term = s.inverse()?;
        let mut sum = term.clone();
        for k in 1.. {
            term = (term * &ratio).over(&shifted(k))?;
            sum = sum + &term;
            // From here each term is at most half the last, so the tail is at most this one.
            if k > 2 * split && term.magnitude() < sum.magnitude() - working as i64 {
                break;
            }
        }
        let n = Self::int(split) * one;
        let below = (s * n.ln()?).exp()? * sum.widened(&term);
        let whole = below.widened(&Self::int((split + 2).pow(2))) * (-n).exp()?;
        (whole * factor).with_precision(bits).in_range()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gamma(top: i64, bottom: i64) -> Ball {
        Ball::gamma(&Ball::int(top), &Ball::int(bottom), 400).unwrap()
    }

    #[test]
    fn gamma_meets_its_identities_tightly() {
        let (pi, root) = (Ball::pi(400), Ball::int(3).with_precision(400).sqrt().unwrap());
        let ratios = [
            gamma(21, 1).over(&Ball::int(2_432_902_008_176_640_000)),
            gamma(1, 2).power(2).over(&pi),
            (gamma(1, 3) * gamma(2, 3) * root).over(&pi.times_power_of_two(1)),
            (gamma(7007, 1000) * Ball::int(1000)).over(&(gamma(6007, 1000) * Ball::int(6007))),
            Ball::gamma(&(&pi + Ball::int(1)), &Ball::int(1), 400)
                .and_then(|next| next.over(&(Ball::gamma(&pi, &Ball::int(1), 400)? * &pi))),
        ];
        for ratio in ratios {
            let error = ratio.unwrap() - Ball::int(1);
            assert!(error.sign().is_none() && error.magnitude() < -380, "{error:?}");
        }
    }
}
