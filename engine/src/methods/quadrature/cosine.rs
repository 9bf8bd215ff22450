//! The rules of Clenshaw and Curtis and of Fejér, whose nodes are cosines of equally spaced angles.
//!
//! With x = cos θ the interpolant is a cosine series, and cos 2kθ has the integral -2/(4k² - 1).
//! So the weight at θ is in proportion to 1 - Σ 2 cos(2kθ)/(4k² - 1), with its own last term in each
//! rule. The first error comes from the Chebyshev polynomial that the nodes mistake for a lower one.

use super::{Derived, classical, interpolatory, placed};
use crate::analysis::quadrature::formula::tidy;
use crate::analysis::quadrature::{Bits, Embedded, Gauss, Outcome, Rule, batch, zeros};
use crate::error::Result;
use crate::exact::{Ball, Field, Int, Rational, Ring, report_progress};
use crate::methods::Arguments;
use crate::syntax::Expr;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The extrema of Tₙ₋₁.
    ClenshawCurtis,
    /// The zeros of Tₙ.
    FirstFejer,
    /// The zeros of Uₙ.
    SecondFejer,
}

#[derive(Clone, Copy)]
struct Cosines {
    kind: Kind,
    n: usize,
}

impl Cosines {
    /// How many equal parts the nodes cut the half circle into.
    fn parts(self) -> usize {
        match self.kind {
            Kind::ClenshawCurtis => self.n - 1,
            Kind::FirstFejer => self.n,
            Kind::SecondFejer => self.n + 1,
        }
    }

    /// The angle of node j from the top, in halves of a part.
    fn angle(self, j: usize) -> usize {
        2 * j + self.kind as usize
    }

    /// The factor of cos 2kθ, as a fraction.
    fn term(self, k: usize) -> (i64, i64) {
        let (is_last, k) = (k == self.parts() / 2, k as i64);
        match self.kind {
            Kind::ClenshawCurtis if 2 * k == self.parts() as i64 => (1, 4 * k * k - 1),
            Kind::SecondFejer if is_last => (1, 2 * k - 1),
            _ => (2, 4 * k * k - 1),
        }
    }

    /// From the top down to the middle: the nodes, and then their shares.
    fn enclose(self, bits: &Bits) -> Outcome<Vec<Ball>> {
        let (parts, half, places) = (self.parts(), self.n.div_ceil(2), bits.0 as i64);
        let (sin, cos) = Ball::pi(bits.0).over(&Ball::int(2 * parts as i64))?.sin_cos()?;
        let turn = |(c, s): &(Ball, Ball)| Some((c * &cos - s * &sin, s * &cos + c * &sin));
        let turns = std::iter::successors(Some((Ball::int(1), Ball::int(0))), turn);
        let cosines: Vec<_> = turns.map(|pair| pair.0).take(2 * parts + 1).collect();
        let fixed: Vec<_> = cosines.iter().map(|cosine| cosine.floor_at(-places)).collect();
        // The factors sum to at most 2, and each division cuts off less than a unit.
        let worst = cosines
            .iter()
            .map(|c| c.spread().largest().floor_at(-places))
            .max()
            .unwrap_or_default();
        let radius = ((worst + Int::from(2)) << 1) + Int::from(parts);
        let terms: Vec<_> = (1..=parts / 2)
            .map(|k| self.term(k))
            .map(|(top, bottom)| (top, Int::from(bottom)))
            .collect();
        let share = |j: usize| {
            report_progress("weights", j, half);
            let mut sums = [Int::default(), Int::default()];
            for (k, (top, bottom)) in (1..).zip(&terms) {
                let angle = 2 * k * self.angle(j) % (4 * parts);
                let sum = &mut sums[*top as usize - 1];
                *sum = std::mem::take(sum) + &fixed[angle.min(4 * parts - angle)] / bottom;
            }
            let [single, double] = sums;
            let sum = Ball::fixed(
                (Int::from(1) << bits.0) - single - (double << 1),
                radius.clone(),
                -places,
                bits.0,
            );
            sum.over(&Ball::int(parts as i64 * if self.angle(j) == 0 { 2 } else { 1 }))
        };
        let nodes = (0..half).map(|j| Ok(cosines[self.angle(j)].clone()));
        nodes.chain((0..half).map(share)).collect()
    }

    /// The degree, and the error on the next power for the mass 1.
    fn accuracy(self) -> Result<(usize, Option<Expr>)> {
        let (n, power) = (self.n as i64, (self.n + self.n % 2) as i64);
        let mean_of_t = |m: i64| Rational::new(1, 1 - m * m);
        let (error, leading) = match self.kind {
            Kind::ClenshawCurtis => (mean_of_t(power)? - mean_of_t(2 * n - 2 - power)?, power - 1),
            Kind::FirstFejer if power == n => (mean_of_t(n)?, power - 1),
            Kind::FirstFejer => (mean_of_t(power)? + mean_of_t(n - 1)?, power - 1),
            Kind::SecondFejer => {
                (Rational::new(1, power + 1)? + Rational::new(power - n, n)?, power)
            }
        };
        Ok((power as usize - 1, Some((error * Rational::scaled(1.into(), 2, -leading)).into())))
    }

    /// The nodes, if they are all radicals.
    fn radicals(self) -> Result<Option<Vec<Expr>>> {
        let closed = self.kind == Kind::ClenshawCurtis;
        let inner = if closed { self.n - 2 } else { self.n };
        if inner > zeros::MAX_IN_RADICALS {
            return Ok(None);
        }
        let weight =
            classical::chebyshev_weight(if self.kind == Kind::FirstFejer { 1 } else { 2 })?;
        let [low, high] = [-1, 1].map(|end| Vec::from_iter(closed.then(|| Expr::int(end))));
        let nodes = [low, Gauss::new(&weight, inner)?.nodes, high].concat();
        Ok(nodes.iter().all(Expr::is_closed_form).then_some(nodes))
    }

    fn rule(self) -> Result<Rule> {
        let weight = classical::unit()?;
        if let Some(nodes) = self.radicals()? {
            return interpolatory::rule(&weight, nodes);
        }
        let (n, half) = (self.n, self.n.div_ceil(2));
        let guard = 16 + 3 * u64::from(n.ilog2());
        let upper = batch("a node or weight", 2 * half, guard, move |bits| self.enclose(bits));
        let node = |j: usize| match self.angle(j) {
            0 => Expr::int(1),
            angle if 3 * angle == 2 * self.parts() => tidy(Expr::int(1) / Expr::int(2)),
            _ => upper[j].clone(),
        };
        let from_top = |k: usize| k.min(n - 1 - k);
        let mut nodes: Vec<_> = (0..n).map(|k| node(from_top(k))).collect();
        let mut shares: Vec<_> = (0..n).map(|k| upper[half + from_top(k)].clone()).collect();
        zeros::mirror(&mut nodes, &mut shares);
        Ok(Rule { symmetric: true, ..Rule::new(&weight, nodes, &shares, self.accuracy()?) })
    }

    /// With the rule of half as many parts embedded, if its nodes are every other one of these.
    fn nested(self) -> Result<Rule> {
        let mut rule = self.rule()?;
        if self.kind != Kind::FirstFejer && self.n % 2 == 1 && self.n > 1 {
            let first = usize::from(self.kind == Kind::SecondFejer);
            let coarse = Self { n: self.n.div_ceil(2) - first, ..self }.rule()?;
            let mut weights = vec![Expr::int(0); self.n];
            weights[first..]
                .iter_mut()
                .step_by(2)
                .zip(coarse.weights)
                .for_each(|(w, new)| *w = new);
            rule.embedded = Some(Embedded { weights, degree: coarse.degree });
        }
        Ok(rule)
    }
}

pub(super) fn clenshaw_curtis(arguments: &Arguments) -> Derived {
    placed(arguments, Cosines { kind: Kind::ClenshawCurtis, n: arguments.count("n") }.nested()?)
}

pub(super) fn fejer(arguments: &Arguments) -> Derived {
    let kind = if arguments.count("kind") == 1 { Kind::FirstFejer } else { Kind::SecondFejer };
    placed(arguments, Cosines { kind, n: arguments.count("n") }.nested()?)
}
