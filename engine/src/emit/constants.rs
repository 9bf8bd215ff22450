//! Correctly rounded numbers as literals.

use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Fault, Precision};
use crate::methods::Resolver;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The shortest literal that reads back as `value`, which is finite.
pub(super) fn literal(value: f64) -> TokenStream {
    let digits: Literal = format!("{:?}", value.abs())
        .parse()
        .unwrap_or_else(|_| Literal::f64_unsuffixed(value.abs()));
    if value.is_sign_negative() { quote!(-#digits) } else { quote!(#digits) }
}

/// The nearest `f64`.
pub(super) fn nearest(value: &Value) -> Result<f64> {
    let rounded = match value {
        Value::Exact(expr) => expr.round(Precision::F64)?,
        Value::Rounded(rounded) => rounded.clone(),
    };
    let nearest = rounded.to_f64().ok_or(Fault::Undecided)?;
    if nearest.is_finite() { Ok(nearest) } else { Err(Error::input("the value is infinite")) }
}

/// Doc comments, one for each line, with long lines wrapped.
pub(super) fn doc(text: &str) -> TokenStream {
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let mut line = String::new();
        for word in paragraph.split(' ').filter(|word| !word.is_empty()) {
            // Code is not split, since Markdown reads a line that opens with `-` as a list.
            if line.len() + word.len() > 88 && line.matches('`').count().is_multiple_of(2) {
                lines.push(std::mem::take(&mut line));
            }
            line = line + " " + word;
        }
        lines.push(line);
    }
    quote!(#(#[doc = #lines])*)
}

/// A constant that is the nearest `f64` to `value`, with the exact value in its doc comment.
pub(super) fn named(
    visibility: TokenStream,
    name: &str,
    meaning: &str,
    value: &Expr,
) -> Result<TokenStream> {
    let (exact, name) = (value.to_string(), quote::format_ident!("{}", name.to_uppercase()));
    let doc = doc(&match meaning.len() + exact.len() {
        0..=84 => format!("{meaning}: `{exact}`."),
        85..=240 => format!("{meaning}:\n`{exact}`."),
        _ => format!("{meaning}."),
    });
    let value = literal(nearest(&Value::Exact(value.clone()))?);
    Ok(quote!(#doc #visibility const #name: f64 = #value;))
}

fn evaluate(text: &str) -> Result<(Property, Expr)> {
    let expr: Expr = text.parse()?;
    Ok((Resolver::default().property(&expr, Some(Precision::F64))?, expr))
}

/// The block fixes the type, and tells clippy that a constant near √2 is meant.
fn block(ty: TokenStream, value: TokenStream) -> TokenStream {
    quote!({
        #[allow(clippy::approx_constant)]
        const VALUE: #ty = #value;
        VALUE
    })
}

/// An `f64` expression for a number such as `sqrt(2)/2` or `chebyshev(0.9).rate`.
pub fn constant(text: &str) -> Result<TokenStream> {
    match evaluate(text)? {
        (Property::Count(count), _) => Ok(block(quote!(f64), literal(count.into()))),
        (Property::Number(value), _) => Ok(block(quote!(f64), literal(nearest(&value)?))),
        (Property::Flag(flag), _) => Ok(block(quote!(f64), literal(flag.into()))),
        (Property::Text(_) | Property::Records(_), expr) => {
            Err(Error::input(format!("{} is not a number", expr.brief())).at(expr.span()))
        }
        (Property::Row(_) | Property::Matrix(_), expr) => {
            Err(Error::input(format!("{} is a row, not one number", expr.brief()))
                .at(expr.span())
                .with_help("use `table!`, or pick an entry with `[0]`"))
        }
    }
}

/// An `[f64; N]` expression for a row such as `adams_bashforth(6).beta` or `[1/3, sqrt(2)]`, and an
/// array of those for a matrix.
pub fn table(text: &str) -> Result<TokenStream> {
    let array = |row: &Vec<Value>| {
        let entries = row.iter().map(|value| nearest(value).map(literal));
        entries.collect::<Result<Vec<_>>>().map(|entries| quote!([#(#entries),*]))
    };
    match evaluate(text)? {
        (Property::Row(row), _) => {
            let length = Literal::usize_unsuffixed(row.len());
            Ok(block(quote!([f64; #length]), array(&row)?))
        }
        (Property::Matrix(rows), _) => {
            let [height, width] =
                [rows.len(), rows.first().map_or(0, Vec::len)].map(Literal::usize_unsuffixed);
            let rows = rows.iter().map(array).collect::<Result<Vec<_>>>()?;
            Ok(block(quote!([[f64; #width]; #height]), quote!([#(#rows),*])))
        }
        (_, expr) => Err(Error::input(format!("{} is one number, not a row", expr.brief()))
            .at(expr.span())
            .with_help("use `constant!`")),
    }
}
