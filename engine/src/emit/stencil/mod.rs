//! Finite differences, at a point and over a grid.

mod sliding;
pub(super) mod sum;

use super::constants::doc;
use super::items::{array, count, declared, floats, quoted};
use super::{Declaration, Macro};
use crate::analysis::stencil::{Data, Difference, Grid, Line, whole};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Rational, Ring};
use crate::methods::Method;
use crate::syntax::{Expr, Scope};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::rc::Rc;

pub(super) static MACROS: &[Macro] = &[Macro {
    name: "stencil",
    kinds: &["stencil", "grid-stencil", "compact-stencil", "two-level", "stable-step"],
    examples: &["finite_difference(1, [0, 1])", "laplacian(2)"],
    emit: stencil,
}];

/// The declaration of a finite difference: its constants, and the functions that apply it.
///
/// ```
/// use derivant_engine::{Request, emit};
/// let method = "finite_difference(2, [-1, 0, 1])".parse::<Request>()?.derive()?;
/// assert!(emit::source(&method, Some("D2"))?.contains("u[2] + u[0]"));
/// # Ok::<(), derivant_engine::Error>(())
/// ```
fn stencil(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let (summary, items) = match method.shape_as::<Grid>("") {
        Ok(grid) => on_grid(grid, &declaration.runtime)?,
        Err(_) => on_line(method.shape_as("an explicit finite difference")?, &declaration.runtime)?,
    };
    Ok(declared(declaration, &format!("`{}`: {summary}", quoted(method)), items))
}

/// What every stencil has, but for its offsets.
fn common(weights: &[Expr], derivative: usize, order: Option<usize>) -> Result<TokenStream> {
    let values = floats(weights)?;
    let mut items = array("WEIGHTS", "Their weights", weights, &values);
    items.extend(count("DERIVATIVE", "The power of `h` that divides the sum.", derivative));
    items.extend(order.map(|order| count("ORDER", "The power of `h` in the error.", order)));
    items.extend(sum::functions(weights, &values, derivative)?);
    Ok(items)
}

fn on_line(difference: &Difference, runtime: &TokenStream) -> Result<(String, TokenStream)> {
    let Difference { derivative, offsets, weights, data, error } = difference;
    if let Some(symbol) = offsets.iter().flat_map(Expr::symbols).next() {
        return Err(
            Error::input(format!("the weights depend on `{symbol}`")).with_help("give it a number")
        );
    }
    let mut items = array("OFFSETS", "The offsets, in units of `h`", offsets, &floats(offsets)?);
    items.extend(common(weights, *derivative, error.order)?);
    let source = if *data == Data::Points { "point values" } else { "cell averages" };
    let mut summary = format!(
        "derivative {derivative} from {source}.\n\nIts leading error is `{}`.",
        error.term(*derivative)
    );
    let scope = Scope::new(Rc::default());
    let is_between =
        |offset| whole(offset, &scope).is_err_and(|error| error.kind() != ErrorKind::Limit);
    if offsets.iter().any(is_between) {
        summary += " Its offsets are not all points of a grid, so it has `at` and no `apply`.";
    } else {
        let line = Line::of(difference).map_err(Error::unplaced)?;
        let points: Vec<_> = line.offsets.iter().map(|&offset| vec![offset]).collect();
        items.extend(sliding::items(&[(Rational::int(1), vec![line])], &points, runtime)?);
    }
    Ok((summary, items))
}

fn on_grid(grid: &Grid, runtime: &TokenStream) -> Result<(String, TokenStream)> {
    let weights: Vec<_> = grid.weights.iter().cloned().map(Expr::from).collect();
    let (meaning, points) = (doc("The offsets along each axis."), sliding::points(&grid.offsets));
    let [axes, length] = [grid.terms[0].1.len(), weights.len()].map(Literal::usize_unsuffixed);
    let mut items = quote!(#meaning pub const OFFSETS: [[isize; #axes]; #length] = #points;);
    items.extend(common(&weights, grid.derivative, Some(grid.order))?);
    items.extend(sliding::items(&grid.terms, &grid.offsets, runtime)?);
    Ok((format!("`{}`.\n\nIts leading error is `{}`.", grid.operator(), grid.error_term()), items))
}
