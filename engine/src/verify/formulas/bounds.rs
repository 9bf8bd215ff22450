//! The box around the points that meet some assumptions, and points near its edges.

use crate::analysis::points::Point;
use crate::exact::{Ball, Interval, Rational, Ring, Signs};
use crate::syntax::{Expr, Kind, Relation};

/// The closed range of one symbol. A missing end is infinite.
#[derive(Clone, Debug, Default)]
pub struct Side {
    pub low: Option<Expr>,
    pub high: Option<Expr>,
}

fn ball(x: &Expr) -> Option<Ball> {
    x.enclose(Interval::BITS).ok()
}

impl Side {
    /// The tightest constant bounds that chains of comparisons give to a symbol.
    pub fn of(symbol: &str, assumptions: &[Relation]) -> Self {
        let end = |beyond: Signs| {
            let (mut reached, mut next) = (vec![Expr::symbol(symbol)], 0);
            while let Some(from) = reached.get(next).cloned() {
                for relation in
                    assumptions.iter().filter(|_| matches!(from.kind(), Kind::Symbol(_)))
                {
                    let Ok(signs) = relation.signs() else { continue };
                    let (left, right) = (&relation.left, &relation.right);
                    for (a, b, signs) in [(left, right, signs), (right, left, signs.flipped())] {
                        if *a == from && !signs.contains(beyond) && !reached.contains(b) {
                            reached.push(b.clone());
                        }
                    }
                }
                next += 1;
            }
            let constants = reached.into_iter().filter_map(|x| Some((ball(&x)?, x)));
            let tighter = |a: (Ball, Expr), b: (Ball, Expr)| {
                if a.0.is_below(&b.0) == (beyond == Signs::POSITIVE) { a } else { b }
            };
            constants.reduce(tighter).map(|end| end.1)
        };
        Self { low: end(Signs::NEGATIVE), high: end(Signs::POSITIVE) }
    }

    pub fn interval(&self) -> Interval {
        Interval::between(self.low.as_ref().and_then(ball), self.high.as_ref().and_then(ball))
    }

    /// Rationals at the ends, or just within them.
    pub fn inner(&self) -> [Option<Rational>; 2] {
        let end = |x: &Option<Expr>, low: bool| {
            let x = x.as_ref()?;
            x.to_rational().or_else(|| ball(x)?.bounds().ok().map(|b| if low { b.1 } else { b.0 }))
        };
        [end(&self.low, true), end(&self.high, false)]
    }

    /// A simple number well inside. Since claims often touch at such numbers, they become ends.
    pub fn middle(&self) -> Option<Rational> {
        let (zero, one) = (Rational::int(0), Rational::int(1));
        let beyond = |x: Rational| match Rational::from(x.floor()) {
            x if x < zero => zero.clone(),
            x if x < Rational::int(2) => x + &one,
            x => &x * &x,
        };
        Some(match self.inner() {
            [None, None] => zero,
            [Some(low), None] => beyond(low),
            [None, Some(high)] => -beyond(-high),
            [Some(low), Some(high)] => {
                (low < high).then_some(())?;
                let middle = low.midpoint(&high);
                Rational::simplest_between(&low.midpoint(&middle), &middle.midpoint(&high))
            }
        })
    }
}

/// `point` with one symbol at a time moved to an end of its range, and ever nearer to it.
pub fn near_edges(point: &Point, assumptions: &[Relation]) -> Vec<Point> {
    let mut points = Vec::new();
    for (k, (symbol, _)) in point.iter().enumerate() {
        let side = Side::of(symbol, assumptions);
        for (end, inward) in [(side.low, 1), (side.high, -1)] {
            let near = [3, 6, 12, 24].map(|digits| {
                let step = |exponent| Expr::from(Rational::scaled(inward.into(), 10, exponent));
                let x = end.clone().map_or(-step(digits), |end| end + step(-digits));
                let sum = || Some(end.as_ref()?.to_rational()? + step(-digits).to_rational()?);
                sum().or(x.to_rational()).map_or(x, Expr::from)
            });
            for value in end.into_iter().chain(near) {
                points.push([&point[..k], &[(symbol.clone(), value)], &point[k + 1..]].concat());
            }
        }
    }
    points
}
