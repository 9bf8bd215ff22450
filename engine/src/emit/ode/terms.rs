//! Named constants, and sums of them times vectors, without the terms that are zero.

use crate::analysis::Value;
use crate::emit::constants::{doc, literal, nearest};
use crate::error::Result;
use crate::syntax::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The constants of one kernel.
#[derive(Default)]
pub struct Constants {
    pub items: TokenStream,
    /// The additions and multiplications in the sums so far, for each unknown.
    pub operations: usize,
}

/// A coefficient's name, its value, and the vector that it multiplies.
pub type Term = (String, Expr, Ident);

/// The name of an entry of A, which counts from 1.
pub fn entry_name(i: usize, j: usize) -> String {
    format!("A{}{}{}", i + 1, if i.max(j) < 9 { "" } else { "_" }, j + 1)
}

pub fn float(value: &Expr) -> Result<TokenStream> {
    nearest(&Value::Exact(value.clone())).map(literal)
}

/// A slice of literals, without the zeros at its end.
pub fn slice(row: &[Expr]) -> Result<TokenStream> {
    let length = row.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
    let entries = row[..length].iter().map(float).collect::<Result<Vec<_>>>()?;
    Ok(quote!(&[#(#entries),*]))
}

impl Constants {
    /// Declares the nearest `f64`, under its exact value where that can be read. 0 and 1 need no name.
    pub fn declare(&mut self, name: &str, value: &Expr) -> Result<TokenStream> {
        let (exact, nearest) = (value.to_string(), float(value)?);
        if ["0", "1"].contains(&exact.as_str()) {
            return Ok(nearest);
        }
        let name = format_ident!("{name}");
        let exact =
            (value.is_closed_form() && exact.len() <= 88).then(|| doc(&format!("`{exact}`")));
        self.items.extend(quote!(#exact const #name: f64 = #nearest;));
        Ok(quote!(#name))
    }

    /// Declares the weight of a term, and counts its operations, unless it is zero.
    pub fn weight(&mut self, name: &str, value: &Expr) -> Result<Option<TokenStream>> {
        if value.is_zero() {
            return Ok(None);
        }
        self.operations += if value.to_string() == "1" { 1 } else { 2 };
        self.declare(name, value).map(Some)
    }

    /// Each term that is not zero, as its vector and as a product.
    pub fn products(
        &mut self,
        terms: impl IntoIterator<Item = Term>,
    ) -> Result<Vec<(Ident, TokenStream)>> {
        let mut products = Vec::new();
        for (name, value, vector) in terms {
            let Some(factor) = self.weight(&name, &value)? else { continue };
            let product =
                if value.to_string() == "1" { quote!(#vector) } else { quote!(#factor * #vector) };
            products.push((vector, product));
        }
        Ok(products)
    }
}

/// h times the sum of some products.
pub fn times_h(products: &[(Ident, TokenStream)]) -> Option<TokenStream> {
    let terms = products.iter().map(|product| &product.1);
    match products.len() {
        0 => None,
        1 => Some(quote!(h * #(#terms)*)),
        _ => Some(quote!(h * (#(#terms)+*))),
    }
}

/// Sets `out` to the sum of `parts`, which are formulas in `vectors`.
pub fn combine<'a>(
    out: &str,
    vectors: impl IntoIterator<Item = &'a Ident>,
    parts: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let (out, vectors) = (format_ident!("{out}"), vectors.into_iter().collect::<Vec<_>>());
    let parts = parts.into_iter();
    quote!(kernel::combine(#out, [#(#vectors),*], |[#(#vectors),*]| #(#parts)+*);)
}

/// A pattern that binds those of `names` that `code` uses.
pub fn pattern(names: &[Ident], code: &TokenStream) -> TokenStream {
    let text = code.to_string();
    let words: std::collections::BTreeSet<_> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let used = |name: &Ident| words.contains(name.to_string().as_str());
    let length = names.iter().rposition(used).map_or(0, |last| last + 1);
    let bound =
        names[..length].iter().map(|name| if used(name) { quote!(#name) } else { quote!(_) });
    let all = bound.chain((length < names.len()).then(|| quote!(..)));
    quote!([#(#all),*])
}
