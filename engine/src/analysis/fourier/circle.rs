//! The cosines of a circle that is cut into 4n equal parts.
//!
//! An angle is a count of those parts. So the sine of a twiddle's angle is a cosine too, and each is
//! ± one of those of the first quadrant.

use crate::exact::{Ball, Field, Rational, Ring};
use crate::syntax::{Batch, Expr, Function, Kind};
use std::sync::Arc;

pub struct Circle {
    /// The parts in a right angle.
    pub n: usize,
    cosines: Arc<Batch>,
}

impl Circle {
    pub fn new(n: usize) -> Self {
        let cosines = Batch::new(move |bits| {
            // Each turn loses less than a bit.
            let angle = Ball::pi(bits + n as u64).over(&Ball::int(2 * n as i64))?;
            let (sin, cos) = angle.sin_cos()?;
            let turn = |(c, s): &(Ball, Ball)| Some((c * &cos - s * &sin, s * &cos + c * &sin));
            let turns = std::iter::successors(Some((Ball::int(1), Ball::int(0))), turn);
            Ok(turns.map(|pair| pair.0).take(n).collect())
        });
        Self { n, cosines }
    }

    /// The angle in the first quadrant whose cosine has the same size, and whether the signs differ.
    pub fn fold(n: usize, angle: usize) -> (usize, bool) {
        let angle = (angle % (4 * n)).min(4 * n - angle % (4 * n));
        if angle > n { (2 * n - angle, true) } else { (angle, false) }
    }

    /// The cosine of an angle in the first quadrant, if it is rational. By Niven's theorem there are
    /// three.
    pub fn rational(&self, angle: usize) -> Option<Rational> {
        let halves = [(0, 2), (2 * self.n, 1), (3 * self.n, 0)];
        let (_, halves) = halves.into_iter().find(|known| known.0 == 3 * angle)?;
        Rational::new(halves, 2).ok()
    }

    /// The cosine as a formula, or else in a form that is quick to round.
    pub fn cosine(&self, angle: usize, is_formula: bool) -> Expr {
        let (angle, is_negative) = Self::fold(self.n, angle);
        if let Some(size) = self.rational(angle) {
            return if is_negative { -size } else { size }.into();
        }
        let common =
            (1..=angle).rfind(|&d| angle.is_multiple_of(d) && (2 * self.n).is_multiple_of(d));
        let [top, bottom] = [angle, 2 * self.n].map(|part| (part / common.unwrap_or(1)) as i64);
        let above = (top > 1).then(|| Expr::int(top)).into_iter().chain([Kind::Pi.into()]);
        let formula = Function::Cos.of(Expr::product(above.collect()) / Expr::int(bottom));
        let size =
            if is_formula { formula } else { self.cosines.entry(angle, formula.to_string()) };
        if is_negative { -size } else { size }
    }

    /// A sum of cosines, each with whether it is subtracted.
    pub fn sum(&self, terms: &[(usize, bool)], is_formula: bool) -> Expr {
        let term = |&(angle, is_negative): &(usize, bool)| {
            self.cosine(angle + 2 * self.n * usize::from(is_negative), is_formula)
        };
        Expr::sum(terms.iter().map(term).collect())
    }
}
