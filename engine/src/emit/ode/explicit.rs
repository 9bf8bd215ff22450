//! The stages of an explicit Runge-Kutta method as straight-line code.

use super::terms::{Constants, combine, entry_name, pattern, slice, times_h};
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
    fn products(
        &mut self,
        row: &[Expr],
        name: impl Fn(usize) -> String,
    ) -> Result<Vec<(Ident, TokenStream)>> {
        let terms = row.iter().zip(&self.slopes).enumerate();
        self.constants
            .products(terms.map(|(j, (value, slope))| (name(j), value.clone(), slope.clone())))
    }

    /// y plus h times a row of slopes. In a stage the newest slope is added last and alone, so that
    /// the rest need not wait for it; the step's result is rounded into y only once.
    fn value(&mut self, out: &str, row: &[Expr], stage: Option<usize>) -> Result<TokenStream> {
        let products = self
            .products(row, |j| stage.map_or_else(|| format!("B{}", j + 1), |i| entry_name(i, j)))?;
        let (older, newest) =
            products.split_at(products.len().saturating_sub(stage.is_some().into()));
        self.constants.operations += usize::from(!older.is_empty());
        let y = format_ident!("y");
        let parts = [Some(quote!(y)), times_h(older), times_h(newest)];
        Ok(combine(
            out,
            [&y].into_iter().chain(products.iter().map(|p| &p.0)),
            parts.into_iter().flatten(),
        ))
    }

    fn evaluation(&mut self, at: &str, stage: usize, node: &Expr) -> Result<TokenStream> {
        let factor = self.constants.declare(&format!("C{}", stage + 1), node)?;
        let time = match node.to_string().as_str() {
            "0" => quote!(t),
            "1" => quote!(t + h),
            _ => quote!(t + #factor * h),
        };
        let (at, slope) = (format_ident!("{at}"), &self.slopes[stage]);
        Ok(quote!(f.eval(#time, #at, #slope);))
    }

    /// A function that computes slopes, with the arguments that its code does not use unnamed.
    fn stages(&self, name: &str, out: &str, code: &TokenStream, evaluates: bool) -> TokenStream {
        let (name, out, slopes) =
            (format_ident!("{name}"), format_ident!("{out}"), pattern(&self.slopes, code));
        let ([f, t], count) = (
            ["f", "t"].map(|x| {
                format_ident!("{}", if evaluates { x.to_owned() } else { format!("_{x}") })
            }),
            number(self.slopes.len()),
        );
        quote! {
            #[inline(always)]
            fn #name<Y: ode::State>(#f: &mut impl kernel::System<Y>, #t: f64, h: f64, y: &Y, k: &mut [Y; #count], #out: &mut Y) {
                let #slopes = k;
                #code
            }
        }
    }

    fn estimate(&mut self, weights: &[Expr], coarse: bool) -> Result<TokenStream> {
        let products =
            self.products(weights, |j| format!("{}{}", if coarse { 'D' } else { 'E' }, j + 1))?;
        let code = combine("error", products.iter().map(|p| &p.0), times_h(&products));
        let (slopes, count) = (pattern(&self.slopes, &code), number(self.slopes.len()));
        let (name, returns, value) = match coarse {
            true => (quote!(coarse_error), quote!(-> bool), quote!(true)),
            false => (quote!(error), quote!(), quote!()),
        };
        Ok(quote! {
            #[inline(always)]
            fn #name<Y: ode::State>(h: f64, k: &[Y; #count], error: &mut Y) #returns {
                let #slopes = k;
                #code
                #value
            }
        })
    }
}

pub(super) fn kernel(tableau: &Tableau, name: &Ident) -> Result<Kernel> {
    let (butcher, dense, own) = (&tableau.butcher, Dense::of(tableau)?, tableau.stages());
    let slopes = (1..=dense.weights.len()).map(|i| format_ident!("k{i}")).collect();
    let mut writer = Writer { constants: Constants::default(), slopes };
    let reuses_last = butcher.closes_at_end();
    let end = own - usize::from(reuses_last);

    let mut code = TokenStream::new();
    for i in 1..end {
        code.extend([
            writer.value("next", &butcher.a[i], Some(i))?,
            writer.evaluation("next", i, &tableau.nodes()[i])?,
        ]);
    }
    code.extend(writer.value("next", &butcher.weights[0], None)?);
    code.extend(reuses_last.then(|| writer.evaluation("next", end, &Expr::int(1))).transpose()?);
    let mut functions = writer.stages("step", "next", &code, own > 1);
    let operations = writer.constants.operations;

    let estimates = tableau.estimates()?;
    for (row, weights) in estimates.iter().enumerate() {
        functions.extend(writer.estimate(weights, row > 0)?);
    }
    let (mut code, added) = (TokenStream::new(), dense.weights.len() - end - 1);
    for (i, (row, node)) in
        (own..).zip(dense.rows.iter().zip(&dense.nodes)).filter(|(i, _)| *i > end)
    {
        code.extend([writer.value("stage", row, Some(i))?, writer.evaluation("stage", i, node)?]);
    }
    functions.extend((added > 0).then(|| writer.stages("extend", "stage", &code, true)));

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
    let stepper = quote!(kernel::explicit::<#name, _, #count>);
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
