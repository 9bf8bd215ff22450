//! How floating-point code gets a semi-iteration's coefficients: from a table that ends at their
//! limits, or from the recurrence for their offsets from those limits.
//!
//! The recurrence as defined subtracts nearly equal numbers when ρ is small, and drifts to the
//! limit of slightly different parameters when ρ is near 1. For the offsets, the cancellation is
//! done here, exactly: each keeps its relative accuracy, and tends to zero.

use super::SemiIteration;
use crate::analysis::limit::State;
use crate::error::Result;
use crate::exact::{Ball, Field, MultiPoly, Precision, RationalFunction, Ring, Rounded, Surd};
use crate::syntax::Expr;

/// A quotient of polynomials in the offsets, each term with the power of each offset.
pub(crate) struct Ratio {
    pub num: Vec<(Expr, Vec<u32>)>,
    pub den: Vec<(Expr, Vec<u32>)>,
}

pub(crate) struct Offsets {
    /// For each sequence of the state: its name, its offset in the second period, and the next.
    pub state: Vec<(String, Expr, Ratio)>,
    /// For each coefficient of a period, its offset.
    pub outputs: Vec<Ratio>,
}

impl SemiIteration {
    fn state_limits(&self) -> Result<State> {
        self.state
            .iter()
            .map(|&k| Ok((k, self.value(&self.limit(&self.system.names[k])?)?)))
            .collect()
    }

    /// The nearest `f64` to q₁, q₂, … up to the last that differs from its limit's, if there are
    /// at most `longest` of them.
    pub fn table(&self, longest: usize) -> Result<Option<Vec<f64>>> {
        const BITS: u64 = 192;
        let enclose = |x: &Surd| x.enclose(BITS);
        let (Ok(state), Ok(periods)) = (
            self.state_limits()?.values().map(enclose).collect::<std::result::Result<Vec<_>, _>>(),
            self.periods(BITS),
        ) else {
            return Ok(None);
        };
        let limits = self.limits()?;
        let rounded =
            limits.iter().map(|limit| limit.round(Precision::F64)).collect::<Result<Vec<_>>>()?;
        let Ok(balls) = limits
            .iter()
            .map(|limit| limit.enclose(BITS))
            .collect::<std::result::Result<Vec<_>, _>>()
        else {
            return Ok(None);
        };

        let mut q: Vec<Option<Rounded>> = Vec::new();
        for [now, coefficients] in periods.map_while(|period| period.ok()) {
            // The offsets shrink from here on, so a margin of a few times their size is safe.
            let margin = Ball::total(now.iter().zip(&state).map(|(x, p)| (x - p).largest()))
                .times_power_of_two(3);
            if balls.iter().all(|limit| limit.widened(&margin).round(Precision::F64).is_some()) {
                let length = (1..q.len())
                    .rfind(|&k| q[k] != Some(rounded[k % rounded.len()].clone()))
                    .unwrap_or(0);
                return Ok(q
                    .into_iter()
                    .skip(1)
                    .take(length)
                    .map(|x| x?.to_f64())
                    .collect::<Option<Vec<_>>>()
                    .filter(|t| t.len() <= longest));
            }
            if q.len() > longest * 5 / 4 {
                break;
            }
            q.extend(coefficients.iter().map(|ball| ball.round(Precision::F64)));
        }
        Ok(None)
    }

    /// The recurrence in offsets, from the second period on: the start is far from the limits.
    pub fn offsets(&self) -> Result<Offsets> {
        let (limits, second) = (self.state_limits()?, self.system.step(&self.start())?);
        let state = self.state.iter().map(|k| {
            let start = self.formula(&(&second[k] - &limits[k]))?;
            Ok((
                self.system.names[*k].clone(),
                start,
                self.offset_of(&self.system.maps[*k], &limits)?,
            ))
        });
        let outputs = self.outputs.iter().map(|output| self.offset_of(output, &limits));
        Ok(Offsets {
            state: state.collect::<Result<_>>()?,
            outputs: outputs.collect::<Result<_>>()?,
        })
    }

    /// f(p + e) - f(p), with the constant term of its denominator 1.
    fn offset_of(&self, f: &RationalFunction, p: &State) -> Result<Ratio> {
        let at = |poly: &MultiPoly| poly.evaluate(&self.system.values(p));
        let (scale, value) = (at(f.denom()).inverse()?, f.evaluate(&self.system.values(p))?);
        // The Taylor coefficients of the numerator and the denominator, with their powers.
        let mut terms = vec![([f.numer().clone(), f.denom().clone()], Vec::new())];
        for var in self.state.iter().map(|&k| self.system.vars[k]) {
            let shifted = |poly: &MultiPoly| poly.in_variable(var).shift(&MultiPoly::variable(var));
            terms = terms
                .iter()
                .flat_map(|(pair, powers)| {
                    let pair = pair.each_ref().map(shifted);
                    (0..=pair[0].degree().max(pair[1].degree())).map(move |n| {
                        (
                            pair.each_ref().map(|poly| poly.coefficient(n)),
                            [&powers[..], &[n as u32]].concat(),
                        )
                    })
                })
                .collect();
        }
        let side = |coefficient: &dyn Fn(&[MultiPoly; 2]) -> Surd| -> Result<Vec<_>> {
            let all = terms.iter().map(|(pair, powers)| (coefficient(pair) * &scale, powers));
            all.filter(|(c, _)| !c.is_zero())
                .map(|(c, powers)| Ok((self.formula(&c)?, powers.clone())))
                .collect()
        };
        Ok(Ratio {
            num: side(&|[num, den]| at(num) - &value * at(den))?,
            den: side(&|[_, den]| at(den))?,
        })
    }
}
