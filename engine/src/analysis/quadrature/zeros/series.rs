//! A solution near a point, as a polynomial in fixed point, and its zero there.

use crate::analysis::quadrature::Outcome;
use crate::exact::{Ball, Fault, Int, Ring};

/// y(x + h t) for |t| ≤ 1, as a polynomial in t.
pub struct Series {
    /// The coefficients, in units of 2^`exp`.
    pub terms: Vec<Int>,
    pub exp: i64,
    /// Bounds on the errors in the polynomial and in its derivative, in those units.
    pub radii: [Int; 2],
}

/// t is in units of 2^-`places`.
impl Series {
    /// The polynomial and its derivative by Horner's rule, without the last `dropped` bits.
    fn at(&self, t: &Int, places: u64, dropped: u64) -> [Int; 2] {
        let live = self.terms.iter().rev().skip_while(|term| term.bits() <= dropped);
        live.fold(Default::default(), |[y, slope], term| {
            let slope = ((slope * t) >> places) + &y;
            let y = (y * t) >> places;
            [if dropped == 0 { y + term } else { y + (term >> dropped) }, slope]
        })
    }

    /// A guess at the zero near 0, by Newton's method, which doubles the places.
    pub fn zero(&self, places: u64) -> Outcome<Int> {
        let (mut t, steps) = match places {
            ..=24 => (Int::default(), 3),
            _ => (self.zero(places / 2 + 2)? << (places - places / 2 - 2), 1),
        };
        for _ in 0..steps {
            let [y, slope] = self.at(&t, places, self.terms[1].bits().saturating_sub(places + 8));
            (!slope.is_zero()).then_some(()).ok_or(Fault::Undecided)?;
            t = t - (y << places) / slope;
        }
        Ok(t)
    }

    /// The solution and its derivative in t. With |t| < 1, each step of Horner's rule adds at most
    /// a unit to the value's error, and that error and a unit to the derivative's.
    pub fn enclose(&self, t: &Int, places: u64, bits: u64) -> Outcome<[Ball; 2]> {
        (t.bits() <= places).then_some(()).ok_or(Fault::Undecided)?;
        let ([y, slope], count) = (self.at(t, places, 0), Int::from(self.terms.len()));
        Ok([
            Ball::fixed(y, &self.radii[0] + &count, self.exp, bits),
            Ball::fixed(slope, &self.radii[1] + count.power(2), self.exp, bits),
        ])
    }
}
