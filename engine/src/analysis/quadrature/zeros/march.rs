//! The Gauss rule of a classical weight at linear cost, by following pₙ along its differential
//! equation from one zero to the next.
//!
//! The idea is Glaser, Liu and Rokhlin's (2007); here each step is rigorous. A weight is in
//! proportion to 1/(σ pₙ'²) at its node, so the scale of the solution never matters.

use super::taylor::Equation;
use super::{guess, require_apart};
use crate::analysis::quadrature::{Outcome, Pearson};
use crate::exact::{Ball, Fault, Field, Int, Precision, Rational, Ring, report_progress};
use num_traits::Float;

/// A point in units of 2^-`scale`, with y and y' there.
#[derive(Clone)]
struct Station {
    x: Int,
    scale: u64,
    state: [Ball; 2],
}

/// The nodes, and weights that sum to 1.
pub(crate) fn march(
    pearson: &Pearson<Int>,
    n: usize,
    bits: u64,
) -> Outcome<(Vec<Ball>, Vec<Ball>)> {
    // Errors add up over the steps, and feed from y into y'.
    let working = bits + 2 * u64::from(n.max(1).ilog2()) + 16;
    let equation =
        |pearson: Pearson<Int>| Equation { lambda: pearson.eigenvalue(n), pearson, bits: working };
    let (rightward, exact) = (equation(pearson.clone()), |k| Ball::int(k).with_precision(working));
    let mirror = |(x, weight): &(Ball, Ball)| (-x, weight.clone());
    let found: Vec<_> = if pearson.b.is_zero() && pearson.e.is_zero() {
        let odd = n % 2 == 1;
        let start = Station {
            x: Int::default(),
            scale: 0,
            state: [exact((!odd).into()), exact(odd.into())],
        };
        let upper = rightward.zeros_above(start, n / 2)?;
        let centre =
            odd.then_some((exact(0), (exact(1) * Ball::from(pearson.c.clone())).inverse()?));
        upper.iter().rev().map(mirror).chain(centre).chain(upper.iter().cloned()).collect()
    } else {
        let (start, above) = rightward.start(n)?;
        let [y, slope] = start.state.clone();
        let turned = Station { x: -&start.x, scale: start.scale, state: [y, -slope] };
        let lower = equation(pearson.mirrored()).zeros_above(turned, n - above)?;
        lower.iter().rev().map(mirror).chain(rightward.zeros_above(start, above)?).collect()
    };
    let (nodes, weights): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    require_apart(&nodes)?;
    let scale = weights.iter().fold(Ball::int(0), |sum, weight| sum + weight).inverse()?;
    Ok((nodes, weights.into_iter().map(|weight| weight * &scale).collect()))
}

/// Whether pₙ(x) = 0, by its Taylor coefficients at x from the highest down, cleared of fractions.
pub(crate) fn is_zero_of(pearson: &Pearson<Int>, n: usize, x: &Rational) -> bool {
    let (top, bottom) = (x.numer(), x.denom());
    let Pearson { a, b, c, d, e } = pearson;
    let whole = Pearson::from([a.clone(), b * bottom, c * bottom * bottom, d.clone(), e * bottom]);
    let (mut value, mut later) = (Int::from(1), Int::default());
    for k in (0..n).rev() {
        let [near, far, divisor] = descent(&whole, n, k, top);
        (value, later) = (-(near * &value + far * later), value * divisor);
    }
    value.is_zero()
}

/// The factors in `divisor` cₖ = -(`near` c(k+1) + `far` c(k+2)), for the Taylor coefficients of pₙ.
fn descent<T: Ring>(pearson: &Pearson<T>, n: usize, k: usize, x: &T) -> [T; 3] {
    let index = |shift: i64| T::int(k as i64 + shift);
    let near = (pearson.sigma_slope(x) * &index(0) + &pearson.tau(x)) * &index(1);
    [near, pearson.sigma(x) * &index(1) * &index(2), pearson.eigenvalue(n) - &pearson.eigenvalue(k)]
}

fn rough(ball: &Ball) -> f64 {
    ball.midpoint().round(Precision::F64).and_then(|x| x.to_f64()).unwrap_or(f64::NAN)
}

/// A float as a whole number of units of 2^-scale, with the 53 bits of `size`.
fn dyadic(x: f64, size: f64) -> Outcome<(Int, u64)> {
    if !(x.is_finite() && size.is_normal()) {
        return Err(Fault::Undecided);
    }
    let ((mantissa, exponent, sign), scale) =
        (x.integer_decode(), (-size.integer_decode().1).max(0));
    let exact =
        Ball::from(Int::from(mantissa) * Int::int(sign.into())).times_power_of_two(exponent.into());
    Ok((exact.floor_at(-i64::from(scale)), scale as u64))
}

impl Station {
    fn point(&self, bits: u64) -> Ball {
        Ball::fixed(self.x.clone(), Int::default(), -(self.scale as i64), bits)
    }
}

impl Equation {
    fn in_balls(&self) -> Outcome<Pearson<Ball>> {
        self.pearson.try_map(|x| Ok(Ball::from(x.clone())))
    }

    /// The coefficients as floats, and λ, all divided by the size of σ.
    fn in_floats(&self) -> Outcome<(Pearson<f64>, f64)> {
        let size = self.pearson.parts()[..3].iter().map(|x| x.bits()).max().unwrap_or(0);
        let float = |x: &Int| rough(&Ball::from(x.clone()).times_power_of_two(-(size as i64)));
        Ok((self.pearson.try_map(|x| Ok::<_, Fault>(float(x)))?, float(&self.lambda)))
    }

    /// A point near the weight's mean, and how many zeros are above it. That is the number of sign
    /// changes in the Taylor coefficients, whose ratios follow from cₙ = 1 and c(n+1) = 0.
    fn start(&self, n: usize) -> Outcome<(Station, usize)> {
        let Pearson { a, b, c, d, e } = self.in_floats()?.0;
        let mean = -e / d;
        let deviation = (-((a * mean + b) * mean + c) / (a + d)).sqrt();
        // The offset keeps clear of the zeros of derivatives, which are often at simple fractions.
        let guess = mean + deviation / 1234.5;
        let (x, scale) = dyadic(guess, guess.abs().max(deviation))?;
        let Pearson { a, b, c, d, e } = &self.pearson;
        let whole = Pearson::from([a.clone(), b << scale, c << (2 * scale), d.clone(), e << scale]);
        let (mut ratio, mut above) = (Ball::int(0).with_precision(self.bits + 32), 0);
        for k in (0..n).rev() {
            let [near, far, divisor] = descent(&whole, n, k, &x).map(Ball::from);
            ratio = (-divisor).over(&(near + far * ratio)).map_err(|_| Fault::Undecided)?;
            above += usize::from(ratio.sign().ok_or(Fault::Undecided)?.is_lt());
        }
        let state = [Ball::int(1), ratio.times_power_of_two(scale as i64)];
        Ok((Station { x, scale, state: state.map(|x| x.with_precision(self.bits)) }, above))
    }

    fn moved(&self, from: &Station, to: Int, scale: u64) -> Outcome<Station> {
        let common = scale.max(from.scale);
        let start = &from.x << (common - from.scale);
        let h = (&to << (common - scale)) - &start;
        let state = match h.is_zero() {
            true => from.state.clone(),
            false => self.step(&from.state, &start, &h, common)?,
        };
        Ok(Station { x: to, scale, state })
    }

    /// The next `count` zeros, each with 1/(σ y'²).
    fn zeros_above(&self, mut station: Station, count: usize) -> Outcome<Vec<(Ball, Ball)>> {
        let ((floats, lambda), balls) = (self.in_floats()?, self.in_balls()?);
        let (start, state) =
            (rough(&station.point(self.bits)), station.state.each_ref().map(rough));
        let guesses = guess::zeros(&floats, lambda, start, state, count).ok_or(Fault::TooLarge)?;
        // The march stops short of each zero by up to 2^-places of the straight length. So short a
        // point keeps a step's factors in machine words, and the balls swell by as much a step.
        let places = u64::from(count.max(1 << 12).ilog2()) - 2;
        let mut zeros = Vec::with_capacity(count);
        for (guess, straight) in guesses {
            report_progress("zeros", zeros.len(), count);
            let (x, scale) = dyadic(guess, guess.abs().max(straight))?;
            let short = (dyadic(0.0, straight)?.1 + places).saturating_sub(52);
            let short = short.min(scale.saturating_sub(4));
            station = self.moved(&station, x >> (scale - short), short)?;
            zeros.push(self.zero_near(&balls, &station)?);
        }
        Ok(zeros)
    }

    /// The zero within two units of a station, with 1/(σ y'²).
    fn zero_near(&self, pearson: &Pearson<Ball>, station: &Station) -> Outcome<(Ball, Ball)> {
        let Station { x, scale, state } = station;
        let series = self.series(state, x, &Int::from(2), *scale)?;
        let places = self.bits / 2 + 8;
        let t = series.zero(places)?;
        let [y, slope] = series.enclose(&t, places, self.bits)?;
        let point = (x << (places - 1)) + t;
        let point =
            Ball::fixed(point, Int::default(), 1 - (scale + places) as i64, self.bits + scale);
        self.certified(pearson, &point, &y, &slope.times_power_of_two(*scale as i64 - 1))
    }

    /// Let ρ = 2 |y/y'| and L = (|τ| ρ + 2 |λ| ρ²)/σ, at its largest within ρ of x. If L ≤ 1/4, the
    /// equation keeps y' within 4L/3 of its value in that range, so there is a zero in it. The mean
    /// value theorem then gives the zero, and y' there, to twice the digits of x.
    fn certified(
        &self,
        pearson: &Pearson<Ball>,
        x: &Ball,
        y: &Ball,
        slope: &Ball,
    ) -> Outcome<(Ball, Ball)> {
        let rough = |x: &Ball| x.largest().with_precision(32);
        let radius = rough(y).over(&slope.with_precision(32)).map_err(|_| Fault::Undecided)?;
        let radius = rough(&radius).times_power_of_two(1);
        let range = x.widened(&radius);
        let (sigma, tau) = (pearson.sigma(&range), pearson.tau(&range));
        let lambda = Ball::from(self.lambda.clone());
        let pull = rough(&tau) + lambda.times_power_of_two(1) * &radius;
        let drift = (pull * radius).over(&sigma.with_precision(32))?;
        if !drift.is_zero() && drift.magnitude() > -2 {
            return Err(Fault::Undecided);
        }
        let slopes = slope.widened(&(rough(slope) * drift.times_power_of_two(1)));
        let step = y.over(&slopes)?;
        // From x to the zero, y is monotone.
        let bend = (tau * slopes).widened(&(lambda * rough(y))).over(&sigma)?;
        let (zero, slope) = (x - &step, slope + bend * step);
        let weight = (pearson.sigma(&zero) * slope.power(2)).inverse()?;
        Ok((zero, weight))
    }
}

#[cfg(test)]
mod tests {
    use super::super::of_recurrence;
    use super::*;

    /// At a low precision an error bound that is too small shows.
    #[test]
    fn the_balls_hold_what_the_recurrence_finds_with_far_more_bits_and_are_tight() {
        let mut rng = fastrand::Rng::with_seed(13);
        for round in 0..60 {
            // The exponents, plus 1, are in thousandths.
            let [p, q] = [(); 2].map(|()| (1 << rng.u32(..16)) + rng.i64(0..2) * 1000);
            let equation = match round % 4 {
                0 => [-1000, 0, 1000, -p - q, q - p],
                1 => [-1000, 0, 1000, -2 * p, 0],
                2 => [0, 1000, 0, -1000, p],
                _ => [0, 0, 1000, -p, 0],
            };
            let (n, bits) = (rng.usize(1..40), rng.u64(40..200));
            let pearson = Pearson::from(equation.map(Int::from));
            let (nodes, weights) = march(&pearson, n, bits).unwrap();
            let precise = Pearson::from(equation.map(|x| Ball::int(x).with_precision(700)));
            let coefficients = precise.coefficients(n).unwrap();
            let truths = of_recurrence(&coefficients, 700).unwrap();
            for ((node, weight), x) in nodes.iter().zip(&weights).zip(&truths) {
                let share = coefficients.christoffel(x, n).unwrap();
                let holds = |ball: &Ball, truth: &Ball| {
                    (ball - truth).sign().is_none_or(|sign| sign.is_eq())
                };
                assert!(holds(node, x) && holds(weight, &share), "{equation:?}, {n}, {bits}");
                let good = weight.magnitude() - weight.spread().magnitude();
                assert!(
                    weight.spread().is_zero() || good > bits as i64 - 24,
                    "{equation:?}, {n}: {good}"
                );
            }
        }
    }
}
