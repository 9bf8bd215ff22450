//! The code that yields a semi-iteration's coefficients q₁, q₂, ….

use crate::analysis::iteration::{Offsets, Ratio, SemiIteration};
use crate::emit::constants::{doc, literal, named, nearest};
use crate::error::Result;
use crate::exact::Precision;
use crate::syntax::Expr;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The longest table that is emitted. Past it the recurrence runs.
const MAX_TABLE: usize = 256;

/// How many of a table's exact values its doc comment shows, if they are short.
const EXACT_SHOWN: usize = 4;

pub struct Kernel {
    /// Associated items.
    pub items: TokenStream,
    /// An iterator over the coefficients.
    pub body: TokenStream,
    /// Where the coefficients come from, for the doc comment.
    pub source: &'static str,
}

impl Kernel {
    /// `limits` are the constants that hold the limits of q₀, q₁, … through one period.
    pub fn new(method: &SemiIteration, limits: &[Ident]) -> Result<Self> {
        let Some(values) = method.table(MAX_TABLE)? else {
            return Self::recurrence(method, limits);
        };
        let tail = repeated(limits, values.len() + 1);
        Ok(Self {
            items: head(method, &values)?,
            body: quote!(Self::HEAD.into_iter().chain(#tail)),
            source: "Each is the nearest `f64`: from a table until they reach their limits, and the limits from then on.",
        })
    }

    /// The limits from the first step.
    pub fn limits(limits: &[Ident]) -> Self {
        let source = "They are the limits of those of the semi-iteration.";
        Self { items: TokenStream::new(), body: repeated(limits, 1), source }
    }

    fn recurrence(method: &SemiIteration, limits: &[Ident]) -> Result<Self> {
        let Offsets { state, outputs } = method.offsets()?;
        let first = method.rounded(limits.len(), Precision::F64)?[1..]
            .iter()
            .map(nearest)
            .collect::<Result<Vec<_>>>()?;
        let mut writer = Writer {
            variables: state.iter().map(|(name, ..)| format_ident!("d_{name}")).collect(),
            items: if first.is_empty() { TokenStream::new() } else { head(method, &first)? },
        };
        let (mut starts, mut updates, mut coefficients) = (Vec::new(), Vec::new(), Vec::new());
        for (name, start, next) in &state {
            starts.push(writer.constant(
                &format!("d_{name}_1"),
                &format!("`{name}` minus its limit, after one step"),
                start,
            )?);
            updates.push(writer.ratio(
                &format!("next_{name}"),
                &format!("the next `d_{name}`"),
                next,
            )?);
        }
        for (limit, offset) in limits.iter().zip(&outputs) {
            let meaning = format!("a coefficient's offset from `{limit}`");
            let offset = writer.ratio(&format!("from_{limit}"), &meaning, offset)?;
            coefficients.push(quote!(Self::#limit + #offset));
        }

        let Writer { variables, items } = writer;
        let next: Vec<_> = variables.iter().map(|name| format_ident!("next_{name}")).collect();
        let (period, all) = match coefficients.as_slice() {
            [only] => (only.clone(), quote!(periods)),
            several => (quote!([#(#several),*]), quote!(periods.flatten())),
        };
        let periods = quote! {
            core::iter::repeat_with(move || {
                let q = #period;
                #(let #next = #updates;)*
                #(#variables = #next;)*
                q
            })
        };
        let rest = match first.is_empty() {
            true => periods,
            false => quote!(let periods = #periods; Self::HEAD.into_iter().chain(#all)),
        };
        let body = quote!(#(let mut #variables = #starts;)* #rest);
        let source = "A table would be long, so they come from the recurrence, rewritten exactly for the offsets from the limits, where nothing cancels.";
        Ok(Self { items, body, source })
    }
}

/// An endless iterator over the limits, from that of the coefficient `first`.
fn repeated(limits: &[Ident], first: usize) -> TokenStream {
    let mut limits = limits.to_vec();
    let shift = first % limits.len();
    limits.rotate_left(shift);
    match limits.as_slice() {
        [only] => quote!(core::iter::repeat(Self::#only)),
        _ => quote!([#(Self::#limits),*].into_iter().cycle()),
    }
}

/// The table that holds q₁ and on.
fn head(method: &SemiIteration, values: &[f64]) -> Result<TokenStream> {
    let exact = method.exact(1 + values.len().min(EXACT_SHOWN))?;
    let exact = exact[1..]
        .iter()
        .map(|q| Ok(method.formula(q)?.to_string()))
        .collect::<Result<Vec<_>>>()?;
    let shown: Vec<_> =
        exact.iter().take_while(|text| text.len() <= 50).map(|text| format!("`{text}`")).collect();
    let doc = doc(&match shown.as_slice() {
        [] => "The first coefficients, from q(1).".to_owned(),
        _ => format!(
            "The first coefficients, from q(1):\n{}{}",
            shown.join(", "),
            if shown.len() < values.len() { ", ..." } else { "." }
        ),
    });
    let (length, values) =
        (Literal::usize_unsuffixed(values.len()), values.iter().copied().map(literal));
    Ok(quote!(#doc const HEAD: [f64; #length] = [#(#values),*];))
}

/// Writes polynomials in the offsets, naming each coefficient.
struct Writer {
    variables: Vec<Ident>,
    items: TokenStream,
}

impl Writer {
    fn constant(&mut self, name: &str, meaning: &str, value: &Expr) -> Result<TokenStream> {
        self.items.extend(named(TokenStream::new(), name, meaning, value)?);
        let name = format_ident!("{}", name.to_uppercase());
        Ok(quote!(Self::#name))
    }

    fn ratio(&mut self, name: &str, meaning: &str, ratio: &Ratio) -> Result<TokenStream> {
        let num =
            self.polynomial(&format!("{name}_n"), &format!("numerator of {meaning}"), &ratio.num)?;
        let den = self.polynomial(
            &format!("{name}_d"),
            &format!("denominator of {meaning}"),
            &ratio.den,
        )?;
        let num = if ratio.num.len() > 1 { quote!((#num)) } else { num };
        Ok(if ratio.den.len() > 1 { quote!(#num / (#den)) } else { num })
    }

    fn polynomial(
        &mut self,
        name: &str,
        meaning: &str,
        terms: &[(Expr, Vec<u32>)],
    ) -> Result<TokenStream> {
        let mut written = Vec::new();
        for (coefficient, powers) in terms {
            let offsets =
                self.variables.iter().zip(powers).flat_map(|(x, &n)| vec![quote!(#x); n as usize]);
            let mut factors: Vec<_> = offsets.collect();
            if *coefficient != Expr::int(1) {
                let suffix: String = powers.iter().map(u32::to_string).collect();
                factors.insert(
                    0,
                    self.constant(
                        &format!("{name}{suffix}"),
                        &format!("In the {meaning}"),
                        coefficient,
                    )?,
                );
            }
            written.push(factors.into_iter().reduce(|a, b| quote!(#a * #b)).unwrap_or(quote!(1.0)));
        }
        Ok(if written.is_empty() { quote!(0.0) } else { quote!(#(#written)+*) })
    }
}
