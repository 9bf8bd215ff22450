//! The real line, cut so that finitely many points decide an algebraic claim in one symbol.

use crate::analysis::chart::Chart;
use crate::error::Result;
use crate::exact::{Budget, Fault, Int, Poly, Rational, Ring};
use crate::syntax::{Expr, algebraic};
use std::rc::Rc;

pub struct Line {
    /// Every point at which a function may change its sign or cease to be defined, ascending.
    pub roots: Vec<Expr>,
    /// A point of each stretch between them, and of the two beyond.
    pub samples: Vec<Rational>,
}

impl Line {
    pub fn cut_by(functions: &[Expr], symbol: &str, budget: &Rc<Budget>) -> Result<Self> {
        let factors = algebraic::cuts(functions, symbol, budget)?;
        let words: u64 = factors.iter().flat_map(Poly::coefficients).map(|c| c.words() + 4).sum();
        budget.spend(words.saturating_mul(words))?;
        let chart =
            Chart::new(&factors.iter().fold(Poly::<Int>::int(1), |all, f| all * f), budget)?;

        // A root belongs to the factor that changes sign across it.
        let mut roots = vec![None; chart.roots.len()];
        for factor in &factors {
            let sign = |x: &Rational| {
                let [top, bottom] = [x.numer(), x.denom()].map(|n| Poly::from(n.clone()));
                factor.compose(&top, &bottom, factor.degree()).coefficient(0).sign()
            };
            let signs: Vec<_> = chart.samples.iter().map(sign).collect();
            let places = (0..roots.len()).filter(|&k| signs[k] != signs[k + 1]);
            for (place, root) in places.zip(algebraic::real_roots(factor, budget)?) {
                roots[place] = Some(root);
            }
        }
        let roots: Vec<Expr> = roots.into_iter().collect::<Option<_>>().ok_or(Fault::Undecided)?;

        // Now that the roots are known closely, there is room for simpler samples.
        let mut samples = chart.samples;
        let bounds: Vec<_> = roots.iter().map(|root| root.enclose(128)?.bounds()).collect();
        for (pair, sample) in bounds.windows(2).zip(&mut samples[1..]) {
            if let [Ok((_, low)), Ok((high, _))] = pair
                && low < high
            {
                let margin = (high - low) * Rational::new(1, 8)?;
                *sample = Rational::simplest_between(&(low + &margin), &(high - margin));
            }
        }
        Ok(Self { roots, samples })
    }

    /// Every point, those that make the simplest witnesses first.
    pub fn points(self) -> Vec<Expr> {
        let samples = self.samples.into_iter().map(Expr::from);
        let mut points: Vec<_> = samples.chain(self.roots).rev().collect();
        points.sort_by_key(|x| {
            x.to_rational().map_or(u64::MAX, |x| x.numer().bits() + x.denom().bits())
        });
        points
    }
}
