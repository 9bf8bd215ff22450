//! What slides a stencil over a grid: its closures at the edges, and the calls of the runtime.

use crate::analysis::stencil::{Line, Term};
use crate::emit::constants::{doc, literal};
use crate::emit::items::{MAX_LISTED, floats};
use crate::error::Result;
use crate::exact::Rational;
use crate::syntax::Expr;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

fn integers(row: &[i64]) -> TokenStream {
    let entries = row.iter().map(|&n| {
        let (minus, size) = ((n < 0).then(|| quote!(-)), Literal::i64_unsuffixed(n.abs()));
        quote!(#minus #size)
    });
    quote!([#(#entries),*])
}

pub fn points(offsets: &[Vec<i64>]) -> TokenStream {
    let rows = offsets.iter().map(|offset| integers(offset));
    quote!([#(#rows),*])
}

fn literals(row: &[Rational]) -> Result<Vec<TokenStream>> {
    let exact: Vec<_> = row.iter().cloned().map(Expr::from).collect();
    Ok(floats(&exact)?.into_iter().map(literal).collect())
}

fn slice(name: &Ident, meaning: &str, row: &[Rational]) -> Result<TokenStream> {
    let listed = row.iter().map(|x| format!("`{x}`")).collect::<Vec<_>>().join(", ");
    let doc = doc(&match listed.len() {
        0..=MAX_LISTED => format!("{meaning}: {listed}."),
        _ => format!("{meaning}."),
    });
    let values = literals(row)?;
    Ok(quote!(#doc const #name: &[f64] = &[#(#values),*];))
}

/// A stencil's lines differ in their derivatives.
fn name(line: &Line) -> Ident {
    format_ident!("D{}", line.derivative)
}

fn constants(line: &Line) -> Result<TokenStream> {
    let (name, mut edges) = (name(line), Vec::new());
    let inside = format_ident!("{name}_INSIDE");
    let meaning = format!("Derivative {} along an axis", line.derivative);
    let mut items = slice(&inside, &meaning, &line.weights)?;
    for (point, row) in line.closures()?.iter().enumerate() {
        edges.push(format_ident!("{name}_EDGE_{point}"));
        let meaning = format!("The same at point {point}, from the first data");
        items.extend(slice(&edges[point], &meaning, row)?);
    }
    let (offsets, odd) = (integers(&line.offsets), line.derivative % 2 == 1);
    Ok(quote! {
        #items
        const #name: Line =
            Line { offsets: &#offsets, weights: #inside, edges: &[#(#edges),*], odd: #odd };
    })
}

/// `on` and `apply`.
pub fn items(terms: &[Term], offsets: &[Vec<i64>], runtime: &TokenStream) -> Result<TokenStream> {
    let mut lines: Vec<_> = terms.iter().flat_map(|term| &term.1).collect();
    lines.sort_by_key(|line| line.derivative);
    lines.dedup();
    let constants = lines.into_iter().map(constants).collect::<Result<TokenStream>>()?;
    let factors = literals(&terms.iter().map(|term| term.0.clone()).collect::<Vec<_>>())?;
    let products = terms.iter().zip(factors).map(|((_, lines), factor)| {
        let names = lines.iter().map(name);
        quote!((#factor, [#(#names),*]))
    });
    let [axes, count] = [terms[0].1.len(), offsets.len()].map(Literal::usize_unsuffixed);
    let (module, is_line) = (quote!(#runtime::stencil), terms[0].1.len() == 1);
    let points = points(offsets);
    let (declared_points, points) = match is_line {
        true => (quote!(const POINTS: [[isize; 1]; #count] = #points;), quote!(POINTS)),
        false => (quote!(), quote!(Self::OFFSETS)),
    };
    let (size, shape, given, passed, grid) = match is_line {
        true => (quote!(length: usize), quote!([length]), None, quote!(u.len()), "`length` points"),
        false => {
            let size = quote!(shape: [usize; #axes]);
            let grid = "a grid whose last axis runs fastest in memory";
            (size.clone(), quote!(shape), Some(quote!(#size,)), quote!(shape), grid)
        }
    };
    let on = doc(&format!(
        "The stencil as a matrix on {grid}, with the spacing `h`.\n\n# Errors\n\n\
         If there are too few points, or `h` is not a positive number."
    ));
    let apply = doc(
        "Writes the derivative at every point of `u` to `out`, with one-sided formulas of the same \
         order at the edges.\n\n# Errors\n\nAs for `on`, and if the sizes differ.",
    );
    Ok(quote! {
        #on
        pub fn on(
            #size,
            h: f64,
            edges: #module::Edges,
        ) -> core::result::Result<#module::Grid<#axes>, #module::Error> {
            use #module::kernel::{Line, Stencil};
            #declared_points
            #constants
            let stencil = Stencil {
                derivative: Self::DERIVATIVE,
                offsets: &#points,
                weights: &Self::WEIGHTS,
                terms: &[#(#products),*],
                interior: |run| run.fill(&#points, Self::sum),
            };
            stencil.on(#shape, h, edges)
        }

        #apply
        pub fn apply(
            u: &[f64],
            #given
            h: f64,
            out: &mut [f64],
        ) -> core::result::Result<(), #module::Error> {
            Self::on(#passed, h, #module::Edges::OneSided)?.apply(u, out)
        }
    })
}
