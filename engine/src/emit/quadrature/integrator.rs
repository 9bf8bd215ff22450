//! An integrator for a quadrature rule.

use crate::analysis::quadrature::{Rule, Support};
use crate::emit::Declaration;
use crate::emit::constants::doc;
use crate::emit::items::{array, count, declared, floats, quoted};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::methods::Method;
use crate::syntax::Expr;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// The most nodes in a sum that is written out. A longer one is a loop.
const MAX_UNROLLED: usize = 21;

/// The most nodes in an integrator.
const MAX_NODES: usize = 10_001;

/// The names of the nodes and the weights, and their values.
struct Table {
    names: [Ident; 2],
    nodes: Vec<f64>,
    weights: Vec<f64>,
    symmetric: bool,
}

/// The constants of a rule, with names that begin with `prefix`.
fn constants(rule: &Rule, prefix: &str) -> Result<(TokenStream, Table)> {
    let (nodes, weights) = (floats(&rule.nodes)?, floats(&rule.weights)?);
    let names = ["NODES", "WEIGHTS"].map(|name| format!("{prefix}{name}"));
    let mut items =
        array(&names[0], &format!("The nodes on `{}`", rule.support), &rule.nodes, &nodes);
    items.extend(array(&names[1], "Their weights", &rule.weights, &weights));
    if let Some(embedded) = &rule.embedded {
        let meaning = format!("The weights of the embedded rule, of degree {}", embedded.degree);
        let values = floats(&embedded.weights)?;
        items.extend(array(
            &format!("{prefix}EMBEDDED_WEIGHTS"),
            &meaning,
            &embedded.weights,
            &values,
        ));
    }
    let names = names.map(|name| format_ident!("{name}"));
    Ok((items, Table { names, nodes, weights, symmetric: rule.symmetric }))
}

impl Table {
    /// The terms of the sum, each as the nodes that share a weight, from the outermost in, so that
    /// small terms come first.
    fn groups(&self) -> Vec<Vec<usize>> {
        let n = self.nodes.len();
        let group =
            |k: usize| if self.symmetric && 2 * k + 1 < n { vec![k, n - 1 - k] } else { vec![k] };
        let firsts = 0..if self.symmetric { n.div_ceil(2) } else { n };
        firsts.filter(|&k| self.weights[k] != 0.0).map(group).collect()
    }

    /// Statements that leave the sum in `sum`, given the argument of `f` at each node.
    fn unrolled(&self, argument: impl Fn(usize) -> TokenStream) -> TokenStream {
        let terms = self.groups().into_iter().map(|group| {
            let (index, arguments) =
                (Literal::usize_unsuffixed(group[0]), group.iter().map(|&k| argument(k)));
            match group.len() {
                1 => quote!(w[#index] * #(f(#arguments))*),
                _ => quote!(w[#index] * (#(f(#arguments))+*)),
            }
        });
        let terms: Vec<_> = terms.collect();
        match terms.split_first() {
            Some((first, [])) => quote!(let sum = #first;),
            Some((first, rest)) => quote!(let mut sum = #first; #(sum += #rest;)*),
            None => quote!(let sum = 0.0;),
        }
    }

    /// `x` and `w`, as far as the sum needs them.
    fn bindings(&self, sum: &TokenStream) -> TokenStream {
        let ([nodes, weights], text) = (&self.names, sum.to_string());
        let uses = |name: &str| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == name);
        let nodes = uses("x").then(|| quote!(let x = &Self::#nodes;));
        let weights = uses("w").then(|| quote!(let w = &Self::#weights;));
        quote!(#nodes #weights)
    }

    fn cost(&self) -> String {
        let groups = self.groups();
        let calls: usize = groups.iter().map(Vec::len).sum();
        format!(
            "Calls of `f`: {calls}. Multiplications in the sum: {}. Additions: {}.",
            groups.len(),
            calls.max(1) - 1
        )
    }

    /// The constant that the runtime's loops take.
    fn rule(&self, module: &TokenStream) -> TokenStream {
        let [nodes, weights] = &self.names;
        let maker = if self.symmetric { quote!(symmetric) } else { quote!(new) };
        quote! {
            #[doc = " The rule as a value, for code that is generic over rules."]
            pub const RULE: #module::Rule<'static> = #module::Rule::#maker(&Self::#nodes, &Self::#weights);
        }
    }
}

/// `integrate` and `tensor` for a weight other than 1, which stays on its own interval.
fn weighted(rule: &Rule, table: &Table) -> TokenStream {
    let integrate_doc = doc(&format!(
        "The integral of the weight times `f` over `{}`.\n\n{}",
        rule.support,
        table.cost()
    ));
    let (f, body) = if table.nodes.len() > MAX_UNROLLED {
        (quote!(f), quote!(Self::RULE.sum(f)))
    } else {
        let sum = table.unrolled(|k| {
            let index = Literal::usize_unsuffixed(k);
            quote!(x[#index])
        });
        let bindings = table.bindings(&sum);
        (quote!(mut f), quote!(#bindings #sum sum))
    };
    quote! {
        #integrate_doc
        #[inline]
        #[allow(clippy::let_and_return)]
        pub fn integrate(#f: impl FnMut(f64) -> f64) -> f64 {
            #body
        }

        #[doc = " The integral of `f` times the weight of each of its `D` coordinates."]
        pub fn tensor<const D: usize>(f: impl FnMut([f64; D]) -> f64) -> f64 {
            Self::RULE.tensor_sum(f)
        }
    }
}

/// `integrate`, `composite` and `tensor` for the weight 1, from the rule on [-1, 1].
fn plain(table: &Table) -> TokenStream {
    let integrate_doc = doc(&format!("The integral of `f` from `a` to `b`.\n\n{}", table.cost()));
    let n = table.nodes.len();
    let (f, body) = if n > MAX_UNROLLED {
        (quote!(f), quote!(Self::RULE.integrate(a, b, f)))
    } else {
        // An end is passed as it was given, since rounding could put it outside the interval.
        let sum = table.unrolled(|k| {
            let [index, image] = [k, n - 1 - k].map(Literal::usize_unsuffixed);
            match table.nodes[k] {
                -1.0 => quote!(a),
                1.0 => quote!(b),
                0.0 => quote!(centre),
                x if x < 0.0 && table.symmetric => quote!(centre - half * x[#image]),
                _ => quote!(centre + half * x[#index]),
            }
        });
        let bindings = table.bindings(&sum);
        let centre =
            sum.to_string().contains("centre").then(|| quote!(let centre = 0.5 * a + 0.5 * b;));
        (quote!(mut f), quote!(#bindings #centre let half = 0.5 * b - 0.5 * a; #sum half * sum))
    };
    quote! {
        #integrate_doc
        #[inline]
        pub fn integrate(a: f64, b: f64, #f: impl FnMut(f64) -> f64) -> f64 {
            #body
        }

        #[doc = " The same on `panels` equal parts. It is NaN if there are none."]
        pub fn composite(a: f64, b: f64, panels: usize, f: impl FnMut(f64) -> f64) -> f64 {
            Self::RULE.composite(a, b, panels, f)
        }

        #[doc = " The integral of `f` over the box with the corners `a` and `b`."]
        pub fn tensor<const D: usize>(a: [f64; D], b: [f64; D], f: impl FnMut([f64; D]) -> f64) -> f64 {
            Self::RULE.tensor(a, b, f)
        }
    }
}

fn adaptive(degrees: [u32; 2], embedded: &Ident, module: &TokenStream) -> TokenStream {
    let [high, low] = degrees.map(Literal::u32_unsuffixed);
    quote! {
        #[doc = " The rule and the embedded one as a value."]
        pub const PAIR: #module::Pair<'static> = #module::Pair::new(Self::RULE, #high, &Self::#embedded, #low);

        #[doc = " The integral of `f` from `a` to `b`, which may be infinite, with an estimate of its error."]
        #[doc = ""]
        #[doc = " # Errors"]
        #[doc = ""]
        #[doc = " If `f` is not finite, or the tolerance cannot be met. The error holds the estimate so far."]
        pub fn adaptive(
            a: f64,
            b: f64,
            options: impl Into<#module::Options>,
            f: impl FnMut(f64) -> f64,
        ) -> core::result::Result<#module::Estimate, #module::Error> {
            Self::PAIR.adaptive_on::<{ Self::NODES.len() }>(a, b, options.into(), f)
        }
    }
}

fn extrapolation(rows: usize, module: &TokenStream) -> TokenStream {
    let rows = Literal::usize_unsuffixed(rows);
    quote! {
        #[doc = " Romberg's table: row `i` begins with the trapezoid sum on `2^i` intervals, and each later"]
        #[doc = " entry, up to the diagonal, is extrapolated once more."]
        pub fn table(a: f64, b: f64, f: impl FnMut(f64) -> f64) -> [[f64; #rows]; #rows] {
            #module::romberg_table(a, b, f)
        }
    }
}

fn summary(method: &Method, rule: &Rule) -> Result<String> {
    let constant = rule.error_constant.as_ref().map(|constant| match constant.to_string() {
        text if constant.is_closed_form() && text.len() < 40 => Ok(text),
        _ => constant.round(Precision::Digits(6)).map(|digits| digits.to_string()),
    });
    let error = constant.transpose()?.map_or(String::new(), |constant| {
        format!(
            " On `{}` its error for `x^{next}/{next}!` is `{constant}`.",
            rule.support,
            next = rule.degree + 1
        )
    });
    let weight = if rule.density.is_one() {
        String::new()
    } else {
        format!(" for the weight `{}`", rule.density)
    };
    let warnings = rule.remarks.iter().filter_map(|remark| remark.strip_prefix("warning: "));
    let warnings: String = warnings.map(|warning| format!("\n\nBeware: {warning}.")).collect();
    Ok(format!(
        "Integrates by `{}`{weight}.\n\nThe rule is exact through the degree {}.{error}{warnings}",
        quoted(method),
        rule.degree
    ))
}

/// A unit struct with a rule's constants and `integrate`, and the other forms that the rule allows.
pub fn quadrature(method: &Method, declaration: &Declaration) -> Result<TokenStream> {
    let rule = method.shape_as::<Rule>("a quadrature rule")?;
    if rule.nodes.len() > MAX_NODES {
        return Err(Error::limit(format!("an integrator has at most {MAX_NODES} nodes"))
            .with_help("use a smaller rule with its `composite`"));
    }
    let runtime = &declaration.runtime;
    let module = quote!(#runtime::quadrature);
    let (mut items, mut table) = constants(rule, "")?;
    items.extend(count(
        "DEGREE",
        "The degree through which the rule is exact.",
        rule.degree as usize,
    ));
    if rule.density.is_one() {
        let (ends, mut prefix) = ([-1, 1].map(Expr::int), "");
        if rule.support.finite() != Support::standard().finite() {
            prefix = "STANDARD_";
            let standard = constants(&rule.moved(&ends[0], &ends[1])?, prefix)?;
            items.extend(standard.0);
            table = standard.1;
        }
        items.extend([table.rule(&module), plain(&table)]);
        if let Some(embedded) = &rule.embedded {
            let name = format_ident!("{prefix}EMBEDDED_WEIGHTS");
            items.extend(adaptive([rule.degree, embedded.degree], &name, &module));
        }
        if !rule.extrapolation.is_empty() {
            items.extend(extrapolation(rule.extrapolation.len(), &module));
        }
    } else {
        items.extend([table.rule(&module), weighted(rule, &table)]);
    }
    Ok(declared(declaration, &summary(method, rule)?, items))
}
