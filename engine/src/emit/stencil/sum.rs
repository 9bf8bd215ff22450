//! The weighted sum at one point, with one multiplication for each size of weight.

use crate::emit::constants::{doc, named};
use crate::error::Result;
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The places of the weights of each size but zero, the last place first.
fn groups(values: &[f64]) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (k, value) in values.iter().enumerate().rev().filter(|(_, value)| **value != 0.0) {
        match groups.iter_mut().find(|group| values[group[0]].abs() == value.abs()) {
            Some(group) => group.push(k),
            None => groups.push(vec![k]),
        }
    }
    groups
}

/// `sum` and `at`, given the weights and their nearest `f64`.
pub fn functions(weights: &[Expr], values: &[f64], derivative: usize) -> Result<TokenStream> {
    let (mut constants, mut terms, mut products) = (TokenStream::new(), Vec::new(), 0);
    let groups = groups(values);
    for group in &groups {
        let first = group[0];
        let members = group.iter().map(|&k| {
            let index = Literal::usize_unsuffixed(k);
            match values[k] == values[first] {
                _ if k == first => quote!(u[#index]),
                true => quote!(+ u[#index]),
                false => quote!(- u[#index]),
            }
        });
        let is_bare = group.len() == 1 || groups.len() == 1 && values[first] == 1.0;
        let inner = if is_bare { quote!(#(#members)*) } else { quote!((#(#members)*)) };
        let plus = (!terms.is_empty()).then(|| quote!(+));
        terms.push(if values[first] == 1.0 {
            quote!(#plus #inner)
        } else if values[first] == -1.0 {
            quote!(- #inner)
        } else {
            let (name, meaning) =
                (format_ident!("W{first}"), format!("The weight of `u[{first}]`"));
            constants.extend(named(quote!(), &name.to_string(), &meaning, &weights[first])?);
            products += 1;
            quote!(#plus #name * #inner)
        });
    }
    let additions = groups.iter().map(Vec::len).sum::<usize>().saturating_sub(1);
    let cost = doc(&format!(
        "The weighted sum of the data at the offsets.\n\n\
         Multiplications: {products}. Additions: {additions}."
    ));
    let [length, power] = [values.len(), derivative].map(Literal::usize_unsuffixed);
    let (h, divided) = match derivative {
        0 => (quote!(_h), quote!()),
        1 => (quote!(h), quote!(/ h)),
        2 => (quote!(h), quote!(/ (h * h))),
        _ => (quote!(h), quote!(/ [h; #power].iter().product::<f64>())),
    };
    let meaning = doc("The derivative, from the data at the offsets and the spacing.");
    Ok(quote! {
        #cost
        #[inline]
        fn sum(u: [f64; #length]) -> f64 {
            #constants
            #(#terms)*
        }

        #meaning
        #[inline]
        pub fn at(u: [f64; #length], #h: f64) -> f64 {
            Self::sum(u) #divided
        }
    })
}
