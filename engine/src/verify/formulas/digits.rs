//! Agreement with printed digits.

use super::case::Case;
use super::judge::worst;
use crate::analysis::points::{self, Truth};
use crate::error::{Error, Result};
use crate::exact::{Budget, Decimal, Precision, Rational, Ring, Signs};
use crate::syntax::{Expr, Function, Kind, Relation};
use crate::verify::Verdict;
use crate::verify::report::Ruling;
use std::rc::Rc;

fn printed(expr: &Expr) -> Option<Decimal> {
    match expr.kind() {
        Kind::Number(_, decimal) => decimal.clone(),
        Kind::Negative(inner) => {
            printed(inner).map(|d| Decimal { digits: -d.digits, exponent: d.exponent })
        }
        // 4 \times 10^{-7}
        Kind::Product(factors) => {
            let [mantissa, power] = &factors[..] else { return None };
            let Kind::Power(ten, exponent) = power.kind() else { return None };
            let shift = exponent.to_rational()?.to_int()?.to_i64()?;
            let scientific =
                ten.to_rational()? == Rational::int(10) && shift.unsigned_abs() <= 100_000;
            printed(mantissa)
                .filter(|_| scientific)
                .map(|d| Decimal { exponent: d.exponent + shift, ..d })
        }
        _ => None,
    }
}

/// A value has the printed digits if it rounds to them, or is cut off to them.
pub fn digits(
    relation: &Relation,
    assumptions: &[Relation],
    budget: &Rc<Budget>,
) -> Result<Ruling> {
    let Relation { left, right, .. } = relation;
    let (value, decimal) = printed(right)
        .map(|d| (left, d))
        .or_else(|| Some((right, printed(left)?)))
        .ok_or_else(|| {
            Error::input("one side of `~` must be a printed number, such as 0.8084")
                .at(right.span())
        })?;
    let (centre, unit) = (decimal.to_rational(), Rational::scaled(1.into(), 10, decimal.exponent));
    let half = &unit * Rational::new(1, 2)?;
    let bounds = [(-1, Signs::POSITIVE), (1, Signs::NEGATIVE)].map(|(side, signs)| {
        // Digits that are cut off leave a whole unit open on the side away from zero.
        let (reach, signs) = if centre.sign() as i64 == -side {
            (&half, signs | Signs::ZERO)
        } else {
            (&unit, signs)
        };
        Relation::new(value.clone(), signs, (&centre + Rational::int(side) * reach).into())
    });
    let mut ruling =
        worst(bounds.iter().map(|bound| Case::new(bound, assumptions, budget)?.judge()))?;
    ruling.verdict = ruling.verdict.max(Verdict::Consistent);
    let count = (decimal.digits.abs().to_string().len() as u32 + 3).clamp(7, Precision::MAX_DIGITS);
    if let Ok(shown) = value.substitute(&ruling.witness)?.round(Precision::Digits(count)) {
        let off = Relation::new(
            Function::Abs.of(value.clone() - centre.into()),
            Signs::POSITIVE,
            half.into(),
        );
        let cut = ruling.verdict == Verdict::Consistent
            && points::truth(&off, &Vec::new(), budget)? == Truth::Holds;
        ruling.notes = vec![format!(
            "the value is {shown}{}",
            if cut { ": the digits are cut off, not rounded" } else { "" }
        )];
    }
    Ok(ruling)
}
