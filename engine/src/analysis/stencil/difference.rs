//! A finite difference on a line, with its order and leading error.

use super::{Data, Formula};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Fault, Precision, Ring, Signs, Surd};
use crate::syntax::{Expr, Guards, Scope};
use std::collections::BTreeSet;

/// The most symbols in a list of offsets. Each one doubles the length of the weights.
const MAX_SYMBOLS: usize = 12;

/// Σ wⱼ f(x + oⱼh) / h^derivative.
pub struct Difference {
    pub derivative: usize,
    pub offsets: Vec<Expr>,
    pub weights: Vec<Expr>,
    pub data: Data,
    pub error: Leading,
}

/// The order p, and the C in the error C hᵖ f^(derivative + p). An exact formula has no order.
pub struct Leading {
    pub order: Option<usize>,
    pub constant: Expr,
}

/// Whether the value is zero. Constants such as sin(1) and cos(1) may hide a zero from the algebra,
/// so a number that is not rational must be shown to differ from it.
fn vanishes(value: &Surd, scope: &Scope) -> Result<bool> {
    if value.equals(&Surd::int(0))? {
        return Ok(true);
    }
    let is_plain = !value.is_number() || value.to_rational().is_some();
    match is_plain || scope.tower.proves(value, Signs::NONZERO)? {
        true => Ok(false),
        false => Err(Fault::Undecided.into()),
    }
}

/// The values of some offsets, unless two are the same.
pub fn distinct(offsets: &[Expr], scope: &Scope) -> Result<Vec<Surd>> {
    let symbols = offsets.iter().flat_map(Expr::symbols).collect::<BTreeSet<_>>().len();
    if symbols > MAX_SYMBOLS {
        return Err(Error::limit(format!("{symbols} symbols are past the limit of {MAX_SYMBOLS}")));
    }
    let mut values: Vec<Surd> = Vec::new();
    for offset in offsets {
        let value = scope.value(offset, Guards::Assume)?;
        for earlier in &values {
            if vanishes(&(&value - earlier), scope)? {
                let message = format!("the offset {} is repeated", offset.brief());
                return Err(Error::input(message).at(offset.span()));
            }
        }
        values.push(value);
    }
    Ok(values)
}

pub(super) fn enough(derivative: usize, offsets: usize) -> Result<()> {
    if offsets > derivative {
        return Ok(());
    }
    let needed = derivative + 1;
    Err(Error::input(format!(
        "too few offsets: derivative {derivative} needs {needed} or more, not {offsets}"
    )))
}

pub(super) fn symbol_note(offsets: &[Expr]) -> Option<String> {
    offsets.iter().any(|offset| !offset.symbols().is_empty()).then(|| {
        "the offsets must differ; special values of the symbols may raise the order".to_owned()
    })
}

impl Leading {
    /// The first residual that is not zero, of those for xᵏ/k! with k in `powers`. These must run
    /// far enough that only an exact formula passes them all.
    pub(super) fn find(
        derivative: usize,
        powers: std::ops::Range<usize>,
        residual: impl Fn(usize) -> Result<Surd>,
        scope: &Scope,
    ) -> Result<Self> {
        for k in powers {
            let value = residual(k)?;
            if !vanishes(&value, scope)? {
                let constant = scope.closed_form(&value)?;
                return Ok(Self { order: Some(k - derivative), constant });
            }
        }
        Ok(Self { order: None, constant: Expr::int(0) })
    }

    pub(super) fn order(&self) -> Property {
        self.order.map_or(Property::Text("infinite".to_owned()), |p| Property::Count(p as u32))
    }

    /// The term, such as `(1/12) h^2 f^(4)`.
    pub fn term(&self, derivative: usize) -> String {
        self.order.map_or("0".to_owned(), |order| {
            format!("({}) h^{order} f^({})", self.constant, derivative + order)
        })
    }
}

impl Difference {
    pub fn new(derivative: usize, offsets: &[Expr], data: Data, scope: &Scope) -> Result<Self> {
        let values = distinct(offsets, scope)?;
        enough(derivative, values.len())?;
        let formula = Formula::new(derivative, &values, data)?;
        // The error is a sum of N terms tʲ exp(ot), and has no zero of multiplicity N at t = 0.
        let powers = values.len()..2 * values.len() + derivative + 2;
        let error = Leading::find(derivative, powers, |k| Ok(formula.moment(k)?), scope)?;
        let (offsets, weights) =
            (scope.closed_forms(&values)?, scope.closed_forms(&formula.weights)?);
        Ok(Self { derivative, offsets, weights, data, error })
    }
}

impl Shape for Difference {
    fn kind(&self) -> &'static str {
        "stencil"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["offsets", "weights", "derivative", "order", "data", "error_constant"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        vec!["derivative", "data", "order", "error_constant", "error_term"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        Ok(match key {
            "offsets" => Property::row(&self.offsets, precision)?,
            "weights" => Property::row(&self.weights, precision)?,
            "derivative" => Property::Count(self.derivative as u32),
            "order" => self.error.order(),
            "data" => Property::Text(self.data.name().to_owned()),
            "error_constant" => Property::number(self.error.constant.clone(), precision)?,
            _ => Property::Text(self.error.term(self.derivative)),
        })
    }

    fn notes(&self) -> Result<Vec<String>> {
        let datum = match self.data {
            Data::Points => "f(x + offsets[j] h)",
            Data::Averages => "(the mean of f over the cell of width h at x + offsets[j] h)",
        };
        let m = self.derivative;
        let reading = format!(
            "sum of weights[j] {datum} / h^{m} = f^({m})(x) + error_constant h^order \
             f^({m} + order)(x) + ..."
        );
        Ok([reading].into_iter().chain(symbol_note(&self.offsets)).collect())
    }
}
