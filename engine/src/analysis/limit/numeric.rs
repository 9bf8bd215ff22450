//! Recurrences with numbers: follow the orbit in balls until it enters a box that contracts.
//!
//! Let G be the map, or a power of it, c a point with G(c) = c + η, and J a ball around G's
//! Jacobian on a box about c. Suppose that every product of L matrices from J has norm at most
//! 1/2, and every shorter one at most M. Then an orbit that starts within r of c stays within
//! Mr + 2ML|η| of it. If that is inside the box, the orbit converges to the box's only fixed
//! point, which is within 2ML|η| of c.

use super::spectrum::{largest, norm, radius_bound};
use super::system::System;
use crate::exact::{
    Ball, Fault, Field, Matrix, MultiPoly, Rational, RationalFunction, Ring, Surd, Var,
};
use std::collections::BTreeMap;

type Result<T> = std::result::Result<T, Fault>;

/// The precisions at which the orbit is followed, each with its number of steps.
const ATTEMPTS: [(u64, usize); 3] = [(192, 1 << 15), (1024, 1 << 12), (4096, 1 << 11)];

/// The longest cycle that is looked for.
const MAX_PERIOD: usize = 64;

/// The sequences of a closure, as a map on balls.
pub struct Flow<'a> {
    system: &'a System,
    sequences: &'a [usize],
    /// For each equation and each sequence, the derivatives of its numerator and denominator.
    slopes: Vec<Vec<[MultiPoly; 2]>>,
    coefficients: BTreeMap<Var, Ball>,
    bits: u64,
}

/// A box that holds the orbit from `step` on, or every `period`th term of it.
pub struct Trap {
    pub step: usize,
    pub period: usize,
    centre: Vec<Ball>,
    radius: Ball,
    /// 2ML.
    gain: Ball,
}

pub enum Fate {
    Trapped(Trap),
    /// A term of the first sequence lies beyond this number, as seen from zero.
    Beyond(Rational),
    Lost,
}

impl<'a> Flow<'a> {
    pub fn new(system: &'a System, sequences: &'a [usize], bits: u64) -> Result<Self> {
        let mut coefficients = BTreeMap::new();
        for var in sequences
            .iter()
            .flat_map(|&k| system.maps[k].variables())
            .filter(|v| !system.vars.contains(v))
        {
            coefficients.insert(var, system.coefficient(var).enclose(bits)?);
        }
        let slopes = |&k: &usize| {
            let parts = [system.maps[k].numer(), system.maps[k].denom()];
            sequences.iter().map(|&j| parts.map(|poly| poly.derivative(system.vars[j]))).collect()
        };
        Ok(Self {
            system,
            sequences,
            slopes: sequences.iter().map(slopes).collect(),
            coefficients,
            bits,
        })
    }

    fn at(&self, poly: &MultiPoly, x: &[Ball]) -> Result<Ball> {
        self.system.budget().spend(poly.words() * (1500 + (self.bits / 64).pow(2) * 4))?;
        let place = |var| self.sequences.iter().position(|&k| self.system.vars[k] == var);
        poly.evaluate(&|var| {
            place(var).map_or_else(|| self.coefficients[&var].clone(), |i| x[i].clone())
        })
        .in_range()
    }

    /// A function of the sequences, on a box.
    pub fn value(&self, f: &RationalFunction, x: &[Ball]) -> Result<Ball> {
        self.at(f.numer(), x)?.with_precision(self.bits).over(&self.at(f.denom(), x)?)
    }

    /// The image of a box, in mean-value form so that a contraction shrinks it, and the Jacobian.
    pub fn step(&self, x: &[Ball]) -> Result<(Vec<Ball>, Matrix<Ball>)> {
        let centre: Vec<_> = x.iter().map(Ball::midpoint).collect();
        let (mut images, mut rows) = (Vec::new(), Vec::new());
        for (&k, slopes) in self.sequences.iter().zip(&self.slopes) {
            let map = &self.system.maps[k];
            images.push(self.value(map, &centre)?);
            let divisor = self.at(map.denom(), x)?.with_precision(self.bits);
            let value = self.at(map.numer(), x)?.over(&divisor)?;
            let slope = |[num, den]: &[MultiPoly; 2]| {
                (self.at(num, x)? - &value * self.at(den, x)?).over(&divisor)
            };
            rows.push(slopes.iter().map(slope).collect::<Result<Vec<_>>>()?);
        }
        let jacobian = Matrix::from_fn(x.len(), x.len(), |i, j| rows[i][j].clone());
        let drift = jacobian.apply(&x.iter().map(Ball::spread).collect::<Vec<_>>());
        Ok((images.iter().zip(drift).map(|(image, drift)| image + drift).collect(), jacobian))
    }

    fn steps(&self, x: &[Ball], count: usize) -> Result<(Vec<Ball>, Matrix<Ball>)> {
        (1..count).try_fold(self.step(x)?, |(x, before), _| {
            self.step(&x).map(|(x, jacobian)| (x, jacobian.times(&before)))
        })
    }

    /// Newton's method for a point of the given period. Nothing rests on its accuracy.
    fn polish(&self, x: &[Ball], period: usize) -> Result<Vec<Ball>> {
        let mut c: Vec<_> = x.iter().map(|x| x.with_precision(self.bits).midpoint()).collect();
        for _ in 0..self.bits.ilog2() + 2 {
            let (image, jacobian) = self.steps(&c, period)?;
            let entry = |i: usize, j: usize| {
                (Ball::int((i == j).into()) - &jacobian.rows()[i][j]).midpoint()
            };
            let residual: Vec<_> = image.iter().zip(&c).map(|(a, b)| (a - b).midpoint()).collect();
            let change = Matrix::from_fn(c.len(), c.len(), entry)
                .solve(&residual)?
                .ok_or(Fault::Undecided)?;
            c = c.iter().zip(&change).map(|(x, dx)| (x + dx).midpoint()).collect();
            if largest(change).magnitude()
                < largest(c.clone()).magnitude().max(-64) - self.bits as i64 + 8
            {
                break;
            }
        }
        Ok(c)
    }

    fn defect(&self, c: &[Ball], period: usize) -> Result<Ball> {
        Ok(distance(&self.steps(c, period)?.0, c))
    }

    fn trap(&self, x: &[Ball], step: usize, period: usize) -> Result<Trap> {
        let centre = self.polish(x, period)?;
        let (reach, defect) = (distance(x, &centre), self.defect(&centre, period)?);
        let wander = |(swell, gain): &(Ball, Ball)| swell * &reach + gain * &defect;
        let least =
            Ball::int(1).times_power_of_two(largest(centre.clone()).magnitude().max(-64) - 100);
        let radius = (wander(&contraction(self.steps(&centre, period)?.1)?).times_power_of_two(2)
            + least)
            .largest();
        let region: Vec<_> = centre.iter().map(|c| c.widened(&radius)).collect();
        let bounds = contraction(self.steps(&region, period)?.1)?;
        if wander(&bounds).is_below(&radius) {
            Ok(Trap { step, period, centre, radius, gain: bounds.1 })
        } else {
            Err(Fault::Undecided)
        }
    }

    fn follow(&self, steps: usize) -> Result<Fate> {
        let start = self.sequences.iter().map(|k| self.system.starts[k].enclose(self.bits));
        let mut recent = std::collections::VecDeque::from([start.collect::<Result<Vec<_>>>()?]);
        for step in 1..=steps {
            let x = self.step(&recent[0])?.0;
            if x[0].magnitude() > 4000 && x[0].sign().is_some() {
                let (low, high) = x[0].bounds()?;
                return Ok(Fate::Beyond(if low.sign().is_gt() { low } else { high }));
            }
            let size = largest(x.clone()).magnitude().max(0);
            if x.iter().any(|x| x.sign().is_none() && x.magnitude() > size - 16) {
                return Err(Fault::Undecided);
            }
            // What is far below the precision of the rest is kept only as a bound.
            let floor = Ball::int(1).times_power_of_two(-20_000);
            let x: Vec<_> =
                x.iter()
                    .map(|x| {
                        if x.magnitude() < -20_000 {
                            Ball::int(0).widened(&floor)
                        } else {
                            x.clone()
                        }
                    })
                    .collect();
            if step.is_power_of_two() && step >= 8 {
                let returns =
                    |period: &usize| distance(&x, &recent[period - 1]).magnitude() < size - 24;
                for period in
                    [1].into_iter().chain((1..=recent.len()).find(returns).filter(|&p| p > 1))
                {
                    if let Ok(trap) = self.trap(&x, step, period) {
                        return Ok(Fate::Trapped(trap));
                    }
                }
            }
            recent.push_front(x);
            recent.truncate(MAX_PERIOD);
        }
        Ok(Fate::Lost)
    }

    /// Follows the orbit, with more precision whenever its balls grow too wide.
    pub fn fate(system: &System, sequences: &[usize]) -> Fate {
        let attempt = |(bits, steps)| {
            system.budget().portion(2, || Flow::new(system, sequences, bits)?.follow(steps)).ok()
        };
        ATTEMPTS.into_iter().find_map(attempt).unwrap_or(Fate::Lost)
    }

    /// Balls around the trap's fixed point, at this flow's precision.
    pub fn limit(&self, trap: &Trap) -> Result<Vec<Ball>> {
        let c = self.polish(&trap.centre, trap.period)?;
        if !distance(&c, &trap.centre).is_below(&trap.radius) {
            return Err(Fault::Undecided);
        }
        let error = &trap.gain * self.defect(&c, trap.period)?;
        Ok(c.iter().map(|c| c.widened(&error)).collect())
    }

    /// An upper bound on the factor by which errors shrink at a fixed point.
    pub fn rate(&self, limit: &[Ball]) -> Result<Ball> {
        radius_bound(&self.step(limit)?.1)
    }
}

impl Trap {
    /// Whether a number is within the box in coordinate `i`.
    pub fn holds(&self, i: usize, ball: Result<Ball>) -> bool {
        ball.is_ok_and(|ball| (ball - &self.centre[i]).largest().is_below(&self.radius))
    }
}

/// The simplest fractions in the balls, as candidates for an exact limit.
pub fn simplest(balls: &[Ball]) -> Result<Vec<Surd>> {
    balls
        .iter()
        .map(|ball| {
            ball.bounds().map(|(low, high)| Surd::from(&Rational::simplest_between(&low, &high)))
        })
        .collect()
}

fn distance(a: &[Ball], b: &[Ball]) -> Ball {
    largest(a.iter().zip(b).map(|(a, b)| a - b))
}

/// `(M, 2ML)`, by squaring until the norm is below 1/2.
fn contraction(mut power: Matrix<Ball>) -> Result<(Ball, Ball)> {
    let (one, mut swell) = (Ball::int(1), Ball::int(1));
    for squarings in 0..48 {
        let size = norm(&power);
        if size.is_below(&one.times_power_of_two(-1)) {
            return Ok((swell.clone(), swell.times_power_of_two(squarings + 1)));
        }
        swell = (swell * largest([size, one.clone()])).largest().in_range()?;
        power = power.times(&power);
    }
    Err(Fault::Undecided)
}
