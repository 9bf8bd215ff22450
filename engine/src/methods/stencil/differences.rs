//! Differences on a line and on a grid.

use crate::analysis::Shape;
use crate::analysis::stencil::{Compact, Data, Difference, Grid, Line, Term, whole};
use crate::error::{Error, Result};
use crate::exact::{Rational, Ring};
use crate::methods::Arguments;
use crate::syntax::{Expr, Scope};

pub(super) fn explicit(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let data = if arguments.word("data") == "points" { Data::Points } else { Data::Averages };
    let (scope, offsets) = (Scope::new(arguments.budget.clone()), arguments.row("offsets"));
    Ok(Box::new(Difference::new(arguments.count("derivative"), &offsets, data, &scope)?))
}

pub(super) fn compact(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let [left, offsets] = ["left", "offsets"].map(|name| arguments.row(name));
    Ok(Box::new(Compact::new(arguments.count("derivative"), &left, &offsets, &scope)?))
}

pub(super) fn partial(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (scope, offsets) = (Scope::new(arguments.budget.clone()), arguments.row("offsets"));
    let order = |entry: &Expr| {
        usize::try_from(whole(entry, &scope)?)
            .map_err(|_| Error::input("a derivative's order cannot be negative").at(entry.span()))
    };
    let orders: Vec<_> = arguments.row("derivatives").iter().map(order).collect::<Result<_>>()?;
    if orders.iter().all(|&order| order == 0) {
        return Err(Error::input("`derivatives` names no derivative")
            .with_help("give the order along each axis, such as [1, 1] for f_xy"));
    }
    offsets.iter().try_for_each(|offset| whole(offset, &scope).map(drop))?;
    let lines = orders.iter().map(|&order| Line::new(order, &offsets, &scope));
    let term = (Rational::int(1), lines.collect::<Result<_>>()?);
    Ok(Box::new(Grid::new(vec![term], vec![orders])?))
}

pub(super) fn laplacian(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let scope = Scope::new(arguments.budget.clone());
    let (axes, order) = (arguments.count("dimensions"), arguments.count("order"));
    let is_isotropic = arguments.word("shape") == "isotropic";
    let refusal = |text: String| Error::input(text).at(arguments.place("order"));
    if order % 2 == 1 {
        return Err(refusal(format!("a centred Laplacian has an even order, not {order}")));
    }
    if is_isotropic && order != 2 {
        return Err(refusal(format!("the isotropic Laplacian has order 2, not {order}")));
    }
    let reach = order as i64 / 2;
    let offsets: Vec<_> = (-reach..=reach).map(Expr::int).collect();
    let (same, second) = (Line::new(0, &[], &scope)?, Line::new(2, &offsets, &scope)?);
    let along = |factor: &Rational, chosen: &[usize]| -> Term {
        let line = |axis| if chosen.contains(&axis) { second.clone() } else { same.clone() };
        (factor.clone(), (0..axes).map(line).collect())
    };
    let mut terms: Vec<_> = (0..axes).map(|axis| along(&Rational::int(1), &[axis])).collect();
    let target = terms.iter().map(|term| term.1.iter().map(|l| l.derivative).collect()).collect();
    if is_isotropic {
        // The star errs by C (f_xxxx + f_yyyy). Adding 2C f_xxyy makes that C times the Laplacian
        // of the Laplacian, which prefers no direction.
        let factor = Rational::int(2) * second.moment(4)?;
        let pairs = (0..axes).flat_map(|b| (0..b).map(move |a| [a, b]));
        terms.extend(pairs.map(|pair| along(&factor, &pair)));
    }
    Ok(Box::new(Grid::new(terms, target)?))
}
