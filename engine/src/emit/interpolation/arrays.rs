//! Rows and matrices as constants, once it is known that floats can stand for them.

use crate::analysis::interpolation::{compare, numbers};
use crate::emit::constants::{doc, literal, nearest};
use crate::emit::items::array;
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::cmp::Ordering;

pub fn size(n: usize) -> Literal {
    Literal::usize_unsuffixed(n)
}

pub fn require_numbers(row: &[Expr]) -> Result<()> {
    match row.iter().flat_map(Expr::symbols).next() {
        Some(symbol) => Err(Error::input(format!("the code would depend on `{symbol}`"))
            .with_help("give it a number")),
        None => Ok(()),
    }
}

/// The nearest floats. None may lose digits by underflow, since a kernel may multiply it by a large
/// number.
pub fn floats(row: &[Expr]) -> Result<Vec<f64>> {
    require_numbers(row)?;
    let out_of_range =
        || Error::limit("a constant is outside the range of f64").with_help("rescale the nodes");
    let float = |x: &Expr| {
        let ball = || x.enclose(Precision::F64.bits() + 64).ok();
        let is_nonzero = || ball().and_then(|x| x.sign()).is_some_and(Ordering::is_ne);
        match numbers::value(x, Some(Precision::F64)).and_then(|value| nearest(&value)) {
            Ok(value) if !value.is_normal() && is_nonzero() => Err(out_of_range()),
            Err(_) if is_nonzero() && ball().is_some_and(|x| x.magnitude() > 1000) => {
                Err(out_of_range())
            }
            outcome => outcome,
        }
    };
    row.iter().map(float).collect()
}

pub fn row(name: &str, meaning: &str, exact: &[Expr]) -> Result<TokenStream> {
    Ok(array(name, meaning, exact, &floats(exact)?))
}

/// A row of points, unless rounding merges two of them.
pub fn points(name: &str, meaning: &str, exact: &[Expr]) -> Result<TokenStream> {
    let values = floats(exact)?;
    for (j, value) in values.iter().enumerate() {
        if let Some(i) = values[..j].iter().position(|earlier| earlier == value)
            && compare(&exact[i], &exact[j])? != Some(Ordering::Equal)
        {
            let [a, b] = [i, j].map(|k| exact[k].brief());
            return Err(Error::input(format!("{a} and {b} are the same f64")).at(exact[j].span()));
        }
    }
    Ok(array(name, meaning, exact, &values))
}

/// The data, if the request gave any.
pub fn values(values: Option<&Vec<Expr>>) -> Result<Option<TokenStream>> {
    values.map(|values| row("VALUES", "The data that the request gave", values)).transpose()
}

pub fn matrix(name: &str, meaning: &str, rows: &[Vec<Expr>], width: usize) -> Result<TokenStream> {
    let literals = |row: &Vec<Expr>| {
        let entries = floats(row)?.into_iter().map(literal);
        Ok(quote!([#(#entries),*]))
    };
    let (doc, name) = (doc(meaning), format_ident!("{name}"));
    let (height, width) = (size(rows.len()), size(width));
    let rows = rows.iter().map(literals).collect::<Result<Vec<_>>>()?;
    Ok(quote!(#doc pub const #name: [[f64; #width]; #height] = [#(#rows),*];))
}
