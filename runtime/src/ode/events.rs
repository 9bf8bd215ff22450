//! Output at given times, and events, both on the dense output.

use super::state::is_finite;
use super::{Error, ErrorKind, Solution, Solver, State, Stepper};
use alloc::vec::Vec;

/// Each step is searched in this many parts, so that two crossings in one step seldom cancel.
const PARTS: u8 = 4;

/// The changes of sign that are events, as the integration proceeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossing {
    /// From negative.
    Rising,
    /// From positive.
    Falling,
    /// Both.
    Either,
}

impl<Y, F, S, J> Solver<Y, F, S, J>
where
    Y: State,
    F: FnMut(f64, &Y::View, &mut Y::View),
    S: Stepper<Y>,
    J: FnMut(f64, &Y::View, &mut [f64]),
{
    /// Whether the integration meets `a` before `b`.
    fn precedes(&self, a: f64, b: f64) -> bool {
        if self.run.span.start <= self.run.span.end { a < b } else { a > b }
    }

    fn state_at(&mut self, t: f64, y: &mut Y) -> Result<(), Error<Y>> {
        match self.interpolate_into(t, y) {
            true if is_finite(y.as_ref()) => Ok(()),
            true => Err(self.error(ErrorKind::NotFinite)),
            false => Err(self.error(self.run.failure.unwrap_or(ErrorKind::InvalidTime))),
        }
    }

    /// The states at some times, which are in the order that the integration meets them. The
    /// steps are the same as without them.
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`]; `InvalidTime` if a time is outside the span or has been left behind.
    pub fn sample(&mut self, times: impl IntoIterator<Item = f64>) -> Result<Vec<Y>, Error<Y>> {
        let at = |t| {
            while self.precedes(self.t(), t)
                && !self.precedes(self.run.span.end, t)
                && self.step()?
            {}
            let mut y = self.y().clone();
            self.state_at(t, &mut y)?;
            if self.precedes(self.run.reported, t) {
                self.run.reported = t;
            }
            Ok(y)
        };
        times.into_iter().map(at).collect()
    }

    /// Runs to the next time at which `g(t, y)` changes sign, or to the end of the span, where it
    /// returns `None`. A zero at the start, or at the last event, is not another event.
    ///
    /// ```
    /// # #[cfg(feature = "macros")] {
    /// use derivant::{Tolerance, ode::Crossing};
    /// derivant::ode!(Dopri = dormand_prince_5);
    ///
    /// let fall = |_t: f64, &[_, v]: &[f64; 2], dy: &mut [f64; 2]| *dy = [v, -10.0];
    /// let mut solver = Dopri::solver(fall, 0.0..=9.0, [20.0, 0.0], Tolerance::absolute(1e-9));
    /// let landing = solver.next_event(|_t, y| y[0], Crossing::Falling).unwrap().unwrap();
    /// assert!((landing.t - 2.0).abs() < 1e-12);
    /// # }
    /// ```
    ///
    /// # Errors
    ///
    /// Any [`ErrorKind`]; `NotFinite` also if `g` is NaN.
    pub fn next_event(
        &mut self,
        mut g: impl FnMut(f64, &Y::View) -> f64,
        crossing: Crossing,
    ) -> Result<Option<Solution<Y>>, Error<Y>> {
        let mut y = self.y().clone();
        let mut value = |solver: &mut Self, t: f64, y: &mut Y| {
            solver.state_at(t, y)?;
            Some(g(t, y.view()))
                .filter(|x| !x.is_nan())
                .ok_or_else(|| solver.error(ErrorKind::NotFinite))
        };
        let left_behind = self.precedes(self.run.reported, self.run.last.0);
        let from = if left_behind { self.t() } else { self.run.reported };
        let mut before = (from, value(self, from, &mut y)?);
        while before.0 != self.t() || self.step()? {
            let (start, end) = (before.0, self.t());
            for part in 1..=PARTS {
                let t = start + (end - start) * f64::from(part) / f64::from(PARTS);
                let t = if part == PARTS || self.precedes(end, t) { end } else { t };
                let after = (t, value(self, t, &mut y)?);
                let (rises, falls) =
                    (before.1 < 0.0 && after.1 >= 0.0, before.1 > 0.0 && after.1 <= 0.0);
                if rises && crossing != Crossing::Falling || falls && crossing != Crossing::Rising {
                    let t = root(before, after, |t| value(self, t, &mut y))?;
                    self.state_at(t, &mut y)?;
                    self.run.reported = t;
                    return Ok(Some(Solution { t, y, counts: self.counts() }));
                }
                (before, self.run.reported) = (after, t);
            }
        }
        Ok(None)
    }
}

/// The first `f64` at which `g` has lost the sign that it has `before`: by false position, with a
/// bisection every third time.
fn root<E>(
    mut before: (f64, f64),
    mut after: (f64, f64),
    mut g: impl FnMut(f64) -> Result<f64, E>,
) -> Result<f64, E> {
    for round in 1..300 {
        let (low, high) = (before.0.min(after.0), before.0.max(after.0));
        let secant = after.0 - (after.0 - before.0) * (after.1 / (after.1 - before.1));
        let t = if round % 3 > 0 && low < secant && secant < high {
            secant
        } else {
            low.midpoint(high)
        };
        if after.1 == 0.0 || t == low || t == high {
            break;
        }
        let value = g(t)?;
        let kept = value != 0.0 && (value < 0.0) == (before.1 < 0.0);
        *if kept { &mut before } else { &mut after } = (t, value);
    }
    Ok(after.0)
}
