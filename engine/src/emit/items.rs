//! The items that every kind of declaration is made of.

use super::Declaration;
use super::constants::{doc, literal, nearest};
use crate::analysis::Value;
use crate::error::Result;
use crate::methods::Method;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The longest request, or list of exact values, that is put in a doc comment.
pub(super) const MAX_LISTED: usize = 400;

/// The request, or only its family if it is long.
pub(super) fn quoted(method: &Method) -> &str {
    match method.request() {
        long if long.len() > MAX_LISTED => long.split('(').next().unwrap_or(long),
        request => request,
    }
}

pub(super) fn floats(row: &[Expr]) -> Result<Vec<f64>> {
    row.iter().map(|x| nearest(&Value::Exact(x.clone()))).collect()
}

/// An array constant of the nearest `f64`, with the exact values in its doc comment if they are short.
pub(super) fn array(name: &str, meaning: &str, exact: &[Expr], values: &[f64]) -> TokenStream {
    let is_short = exact.len() < MAX_LISTED / 4 && exact.iter().all(Expr::is_closed_form);
    let listed: Vec<_> = exact.iter().filter(|_| is_short).map(|x| format!("`{x}`")).collect();
    let doc = doc(&match listed.join(", ") {
        list if (1..=MAX_LISTED).contains(&list.len()) => format!("{meaning}: {list}."),
        _ => format!("{meaning}."),
    });
    let (name, length) = (format_ident!("{name}"), Literal::usize_unsuffixed(values.len()));
    let values = values.iter().map(|&value| literal(value));
    quote!(#doc pub const #name: [f64; #length] = [#(#values),*];)
}

pub(super) fn count(name: &str, meaning: &str, value: usize) -> TokenStream {
    let (doc, name) = (doc(meaning), format_ident!("{name}"));
    let value = Literal::usize_unsuffixed(value);
    quote!(#doc pub const #name: usize = #value;)
}

pub(super) fn unit_struct(declaration: &Declaration, summary: &str) -> TokenStream {
    let (Declaration { prefix, name, .. }, summary) = (declaration, doc(summary));
    quote! {
        #summary
        #[derive(Clone, Copy, Debug)]
        #prefix struct #name;
    }
}

/// The unit struct, and its items.
pub(super) fn declared(
    declaration: &Declaration,
    summary: &str,
    items: TokenStream,
) -> TokenStream {
    let (unit_struct, name) = (unit_struct(declaration, summary), &declaration.name);
    quote! {
        #unit_struct

        #[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
        impl #name {
            #items
        }
    }
}
