//! Interpolants and fits on nodes that the request lists.

use super::MAX_DATA;
use crate::analysis::Shape;
use crate::analysis::interpolation::{
    BSplines, CubicSpline, Ends, Filter, Lagrange, LeastSquares, Newton, compare,
};
use crate::analysis::quadrature::formula::tidy;
use crate::error::{Error, Result};
use crate::methods::Arguments;
use crate::syntax::Expr;
use std::cmp::Ordering;

pub(super) type Derived = Result<Box<dyn Shape>>;

/// An optional row, which must have `length` entries.
fn row(arguments: &Arguments, name: &str, length: usize) -> Result<Option<Vec<Expr>>> {
    match arguments.value(name).map(|_| arguments.row(name)) {
        Some(row) if row.len() != length => {
            let message = format!("`{name}` must have a length of {length}, not {}", row.len());
            Err(Error::input(message).at(arguments.place(name)))
        }
        row => Ok(row),
    }
}

pub(super) fn interval(arguments: &Arguments) -> Result<Option<[Expr; 2]>> {
    let Some(ends) = row(arguments, "interval", 2)? else { return Ok(None) };
    if compare(&ends[0], &ends[1])?.is_some_and(Ordering::is_ge) {
        return Err(
            Error::input("the interval must start below its end").at(arguments.place("interval"))
        );
    }
    Ok(ends.try_into().ok())
}

pub(super) fn lagrange(arguments: &Arguments) -> Derived {
    let nodes = arguments.row("nodes");
    let values = row(arguments, "values", nodes.len())?;
    Ok(Box::new(Lagrange::new(nodes, values, interval(arguments)?)?))
}

pub(super) fn newton(arguments: &Arguments) -> Derived {
    let nodes = arguments.row("nodes");
    let count = |entry: &Expr| {
        let whole = tidy(entry.clone()).to_rational().and_then(|n| n.to_int()?.to_i64());
        whole.filter(|n| (1..=MAX_DATA as i64).contains(n)).map(|n| n as usize).ok_or_else(|| {
            let text = entry.brief();
            Error::input(format!(
                "the multiplicity {text} is not a whole number from 1 to {MAX_DATA}"
            ))
            .at(entry.span())
        })
    };
    let counts = match row(arguments, "multiplicities", nodes.len())? {
        Some(entries) => entries.iter().map(count).collect::<Result<_>>()?,
        None => vec![1; nodes.len()],
    };
    let total = counts.iter().sum();
    if total > MAX_DATA {
        return Err(Error::limit(format!("{total} data are past the limit of {MAX_DATA}"))
            .at(arguments.place("multiplicities")));
    }
    Ok(Box::new(Newton::new(&nodes, &counts, row(arguments, "values", total)?)?))
}

pub(super) fn b_spline(arguments: &Arguments) -> Derived {
    let knots = arguments.value("knots").map(|_| arguments.row("knots"));
    Ok(Box::new(BSplines::new(arguments.count("degree"), knots)?))
}

pub(super) fn cubic_spline(arguments: &Arguments) -> Derived {
    let (knots, word) = (arguments.row("knots"), arguments.word("ends"));
    let ends = [Ends::Clamped, Ends::Periodic].into_iter().find(|ends| ends.name() == word);
    let (ends, values) = (ends.unwrap_or(Ends::Natural), row(arguments, "values", knots.len())?);
    let end_slopes = match (row(arguments, "slopes", 2)?, ends == Ends::Clamped && values.is_some())
    {
        (None, true) => {
            return Err(Error::input("clamped ends need their slopes")
                .with_help("add `slopes = [first, last]`"));
        }
        (Some(_), false) => {
            return Err(Error::input("`slopes` goes with `values` and clamped ends")
                .at(arguments.place("slopes")));
        }
        (slopes, _) => slopes.unwrap_or_default(),
    };
    Ok(Box::new(CubicSpline { knots, ends, values, end_slopes }.checked()?))
}

pub(super) fn least_squares(arguments: &Arguments) -> Derived {
    let nodes = arguments.row("nodes");
    let [values, weights] = ["values", "weights"].map(|name| row(arguments, name, nodes.len()));
    Ok(Box::new(LeastSquares::new(nodes, arguments.count("degree"), values?, weights?)?))
}

pub(super) fn savitzky_golay(arguments: &Arguments) -> Derived {
    let [window, degree, derivative] =
        ["window", "degree", "derivative"].map(|n| arguments.count(n));
    if degree >= window {
        let message = format!("degree {degree} needs a window of more than {degree}, not {window}");
        return Err(Error::input(message).at(arguments.place("window")));
    }
    if derivative > degree {
        let message = format!("derivative {derivative} of a fit of degree {degree} is always zero");
        return Err(Error::input(message).at(arguments.place("derivative")));
    }
    Ok(Box::new(Filter::new(window, degree, derivative)?))
}
