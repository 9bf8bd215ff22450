//! The stages of an explicit Runge-Kutta method as straight-line code.

use super::terms::{Constants, entry_name, pattern, slice};
use super::{Kernel, counted, number};
use crate::analysis::ode::Tableau;
use crate::analysis::ode::dense::Dense;
use crate::error::Result;
use crate::syntax::Expr;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

struct Writer {
    constants: Constants,
    slopes: Vec<Ident>,
}

impl Writer {
    /// A call of one of the runtime's sums, with each weight that is not zero beside its slope.
    fn sum(
        &mut self,
        form: &str,
        out: &str,
        row: &[Expr],
        name: impl Fn(usize) -> String,
    ) -> Result<TokenStream> {
        let mut terms = Vec::new();
        for (j, (value, slope)) in row.iter().zip(&self.slopes).enumerate() {
            if let Some(weight) = self.constants.weight(&name(j), value)? {
                terms.push(quote!((#weight, #slope)));
            }
        }
        // All but a stage's newest slope are multiplied by h together.
        self.constants.operations += usize::from(terms.len() > usize::from(form == "stage"));
        let (form, out) = (format_ident!("{form}"), format_ident!("{out}"));
        Ok(quote!(step.#form(#out, [#(#terms),*]);))
    }

    fn stage(&mut self, out: &str, row: &[Expr], stage: usize) -> Result<TokenStream> {
        self.sum("stage", out, row, |j| entry_name(stage, j))
    }

    fn evaluation(&mut self, at: &str, stage: usize, node: &Expr) -> Result<TokenStream> {
        let node = self.constants.declare(&format!("C{}", stage + 1), node)?;
        let (at, slope) = (format_ident!("{at}"), &self.slopes[stage]);
        Ok(quote!(step.eval(#node, #at, #slope);))
    }

    /// A function that computes slopes.
    fn stages(&self, name: &str, out: &str, code: &TokenStream) -> TokenStream {
        let (name, out) = (format_ident!("{name}"), format_ident!("{out}"));
        let (slopes, count) = (pattern(&self.slopes, code), number(self.slopes.len()));
        quote! {
            #[inline(always)]
            fn #name<S: kernel::Stages>(step: &mut S, k: &mut [S::Vector; #count], #out: &mut S::Vector) {
                let #slopes = k;
                #code
            }
        }
    }

    fn estimate(&mut self, weights: &[Expr], coarse: bool) -> Result<TokenStream> {
        let letter = if coarse { 'D' } else { 'E' };
        let code = self.sum("change", "error", weights, |j| format!("{letter}{}", j + 1))?;
        let (slopes, count) = (pattern(&self.slopes, &code), number(self.slopes.len()));
        let (name, returns, value) = match coarse {
            true => (quote!(coarse_error), quote!(-> bool), quote!(true)),
            false => (quote!(error), quote!(), quote!()),
        };
        Ok(quote! {
            #[inline(always)]
            fn #name<S: kernel::Stages>(step: &S, k: &[S::Vector; #count], error: &mut S::Vector) #returns {
                let #slopes = k;
                #code
                #value
            }
        })
    }
}

pub(super) fn kernel(tableau: &Tableau, name: &Ident, path: &TokenStream) -> Result<Kernel> {
    let (butcher, dense, own) = (&tableau.butcher, Dense::of(tableau)?, tableau.stages());
    let slopes = (1..=dense.weights.len()).map(|i| format_ident!("k{i}")).collect();
    let mut writer = Writer { constants: Constants::default(), slopes };
    let reuses_last = butcher.closes_at_end();
    let end = own - usize::from(reuses_last);

    let mut code = TokenStream::new();
    for i in 1..end {
        code.extend([
            writer.stage("next", &butcher.a[i], i)?,
            writer.evaluation("next", i, &tableau.nodes()[i])?,
        ]);
    }
    code.extend(writer.sum("result", "next", &butcher.weights[0], |j| format!("B{}", j + 1))?);
    code.extend(reuses_last.then(|| writer.evaluation("next", end, &Expr::int(1))).transpose()?);
    let mut functions = writer.stages("step", "next", &code);
    let operations = writer.constants.operations;

    let estimates = tableau.estimates()?;
    for (row, weights) in estimates.iter().enumerate() {
        functions.extend(writer.estimate(weights, row > 0)?);
    }
    let (mut code, added) = (TokenStream::new(), dense.weights.len() - end - 1);
    for (i, (row, node)) in
        (own..).zip(dense.rows.iter().zip(&dense.nodes)).filter(|(i, _)| *i > end)
    {
        code.extend([writer.stage("stage", row, i)?, writer.evaluation("stage", i, node)?]);
    }
    functions.extend((added > 0).then(|| writer.stages("extend", "stage", &code)));

    let order = |row: usize| tableau.orders.rows[row].order.min(tableau.order());
    let (estimate, how) = match estimates.len() {
        0 if butcher.weights.len() > 1 => (
            order(0),
            "by step doubling, since its embedded row is blind to a quadrature".to_owned(),
        ),
        0 => (order(0), "by step doubling".to_owned()),
        1 => (order(1), format!("by an embedded row of order {}", tableau.orders.rows[1].order)),
        _ => (
            2 * order(1) - order(2),
            format!("by embedded rows of orders {} and {}", order(1), order(2)),
        ),
    };
    let facts = vec![
        format!(
            "A step takes {} and {operations} operations for each unknown, and allocates nothing.",
            counted(end, "evaluation")
        ),
        format!("Its error is estimated {how}."),
        format!(
            "Dense output has order {}{}.",
            dense.order,
            if added > 0 {
                format!(", for {}", counted(added, "more evaluation"))
            } else {
                String::new()
            }
        ),
    ];
    let rows = dense.weights.iter().map(|row| slice(row)).collect::<Result<Vec<_>>>()?;
    let ([count, end, estimate], constants) =
        ([rows.len(), end, estimate as usize].map(number), writer.constants.items);
    let stepper = quote!(kernel::explicit::<#path, _, #count>);
    Ok(Kernel {
        items: quote! {
            #constants

            impl kernel::Explicit<#count> for #name {
                const ESTIMATE: u32 = #estimate;
                const END: usize = #end;
                const REUSES_LAST: bool = #reuses_last;
                const DENSE: [&'static [f64]; #count] = [#(#rows),*];
                #functions
            }
        },
        stepper: if estimates.is_empty() {
            quote!(kernel::doubled(y, #stepper))
        } else {
            quote!(#stepper(y))
        },
        order: tableau.order(),
        facts,
    })
}
