//! The recurrences for the Taylor coefficients of a system's solution.
//!
//! Each distinct subexpression is one series. Round k of the loop finds coefficient k of each, in
//! order, and then coefficient k + 1 of each unknown from that of its rate.

use super::terms::float;
use super::{Kernel, number};
use crate::analysis::ode::Taylor;
use crate::error::{Error, Result};
use crate::exact::Rational;
use crate::syntax::{Expr, Function, Kind};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The most series in one system, which bounds the stack that a step takes.
const MAX_SERIES: usize = 1000;

struct Tape<'a> {
    system: &'a Taylor,
    series: Vec<(Expr, Ident)>,
    /// What comes before the loop, and its body.
    setup: TokenStream,
    body: TokenStream,
}

impl Tape<'_> {
    /// The value, if it is a number or a parameter.
    fn constant(&self, expr: &Expr) -> Result<Option<TokenStream>> {
        Ok(match expr.kind() {
            Kind::Symbol(name) => {
                let place = self.system.parameters.iter().position(|parameter| parameter == name);
                place.map(number).map(|place| quote!(parameters[#place]))
            }
            _ => expr.symbols().is_empty().then(|| float(expr)).transpose()?,
        })
    }

    fn declare(&mut self, expr: &Expr, first: &[TokenStream]) -> Result<Ident> {
        if self.series.len() >= MAX_SERIES {
            return Err(Error::limit(format!(
                "the system is past the limit of {MAX_SERIES} terms"
            )));
        }
        let (name, places) = (format_ident!("u{}", self.series.len() + 1), (0..).map(number));
        self.setup.extend(quote!(let mut #name = [0.0; L];));
        self.setup.extend(places.zip(first).map(|(k, value)| quote!(#name[#k] = #value;)));
        self.series.push((expr.clone(), name.clone()));
        Ok(name)
    }

    /// Declares a series whose coefficient `rule` gives from its own name.
    fn define(&mut self, expr: &Expr, rule: impl FnOnce(&Ident) -> TokenStream) -> Result<Ident> {
        let name = self.declare(expr, &[])?;
        let rule = rule(&name);
        self.body.extend(quote!(#name[k] = #rule;));
        Ok(name)
    }

    fn product(&mut self, expr: &Expr, left: &Expr, right: &Expr) -> Result<Ident> {
        for (factor, other) in [(left, right), (right, left)] {
            if let Some(factor) = self.constant(factor)? {
                let other = self.series(other)?;
                return self.define(expr, |_| quote!(#factor * #other[k]));
            }
        }
        let (a, b) = (self.series(left)?, self.series(right)?);
        self.define(expr, |_| quote!(kernel::series::product(&#a, &#b, k)))
    }

    /// Whole powers are products, since the recurrence for others divides by the base.
    fn power(&mut self, expr: &Expr, base: &Expr, exponent: &Expr) -> Result<Ident> {
        let whole = exponent.to_rational().and_then(|e| e.to_int()?.to_i64()).filter(|n| *n >= 0);
        match (whole, self.constant(exponent)?) {
            (Some(0), _) => self.series(&Expr::int(1)),
            (Some(1), _) => self.series(base),
            (Some(n @ ..=100_000), _) => {
                let part = |n: i64| base.clone().power(n as u32);
                self.product(expr, &part(n / 2), &part(n - n / 2))
            }
            (_, Some(p)) => {
                let a = self.series(base)?;
                self.define(expr, |own| quote!(kernel::series::power(&#a, #p, &#own, k)))
            }
            _ => self.series(
                &Function::Exp
                    .of(Expr::product(vec![exponent.clone(), Function::Ln.of(base.clone())])),
            ),
        }
    }

    fn apply(&mut self, expr: &Expr, function: Function, x: &Expr) -> Result<Ident> {
        if let Some(definition) = function.definition(x) {
            return self.series(&definition.within_limits()?);
        }
        let (a, name, square) =
            (self.series(x)?, format_ident!("{}", function.name()), x.clone().power(2));
        let slope = match function {
            Function::Sqrt => return self.power(expr, x, &Rational::new(1, 2)?.into()),
            Function::Sin | Function::Cos => {
                let sin = self.declare(&Function::Sin.of(x.clone()), &[])?;
                let cos = self.declare(&Function::Cos.of(x.clone()), &[])?;
                self.body.extend(
                    quote!((#sin[k], #cos[k]) = kernel::series::sin_cos(&#a, &#sin, &#cos, k);),
                );
                return Ok(if function == Function::Sin { sin } else { cos });
            }
            Function::Exp | Function::Ln => None,
            Function::Atan => Some(Expr::int(1) + square),
            Function::Asin => Some(Function::Sqrt.of(Expr::int(1) - square)),
            _ => return Err(no_series(expr)),
        };
        let slope = slope.map(|slope| self.series(&slope)).transpose()?.into_iter();
        self.define(expr, |own| quote!(kernel::series::#name(&#a, #(&#slope,)* &#own, k)))
    }

    fn series(&mut self, expr: &Expr) -> Result<Ident> {
        if let Some((_, name)) = self.series.iter().find(|known| known.0 == *expr) {
            return Ok(name.clone());
        }
        if let Some(value) = self.constant(expr).map_err(|error| error.at(expr.span()))? {
            return self.declare(expr, &[value]);
        }
        match expr.kind() {
            Kind::Symbol(_) => self.declare(expr, &[quote!(t), quote!(1.0)]),
            Kind::Negative(inner) => {
                let a = self.series(inner)?;
                self.define(expr, |_| quote!(-#a[k]))
            }
            Kind::Sum(terms) => {
                let mut sum = TokenStream::new();
                for term in terms {
                    let (size, first) = (term.after_minus(), sum.is_empty());
                    let sign = if size.is_some() {
                        quote!(-)
                    } else if first {
                        quote!()
                    } else {
                        quote!(+)
                    };
                    let a = self.series(size.as_ref().unwrap_or(term))?;
                    sum.extend(quote!(#sign #a[k]));
                }
                self.define(expr, |_| sum)
            }
            Kind::Product(factors) => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.product(expr, &Expr::product(left.to_vec()), &Expr::product(right.to_vec()))
            }
            Kind::Quotient(top, bottom) => {
                let a = self.series(top)?;
                if let Some(divisor) = self.constant(bottom)? {
                    return self.define(expr, |_| quote!(#a[k] / #divisor));
                }
                let b = self.series(bottom)?;
                self.define(expr, |own| quote!(kernel::series::quotient(&#a, &#b, &#own, k)))
            }
            Kind::Power(base, exponent) => self.power(expr, base, exponent),
            Kind::Apply(function, x) => self.apply(expr, *function, x),
            _ => Err(no_series(expr)),
        }
    }
}

fn no_series(expr: &Expr) -> Error {
    Error::input(format!("{} has no Taylor series where it has a corner", expr.brief()))
        .at(expr.span())
        .with_help("use a Runge-Kutta method")
}

/// The argument that holds the parameters, and its name, if there are any.
fn parameters(system: &Taylor) -> [Option<TokenStream>; 2] {
    let count = Some(system.parameters.len()).filter(|&count| count > 0).map(number);
    [
        count.as_ref().map(|count| quote!(parameters: [f64; #count],)),
        count.map(|_| quote!(parameters,)),
    ]
}

pub(super) fn kernel(system: &Taylor) -> Result<Kernel> {
    let mut tape = Tape { system, series: Vec::new(), setup: quote!(), body: quote!() };
    let first = |(i, name): (usize, &String)| {
        let place = number(i);
        tape.declare(&Expr::symbol(name), &[quote!(y[#place])])
    };
    let unknowns = system.state.iter().enumerate().map(first).collect::<Result<Vec<_>>>()?;
    let rates = system.rates.iter().map(|rate| tape.series(rate)).collect::<Result<Vec<_>>>()?;
    let Tape { setup, body, series, .. } = tape;
    let ([declared, passed], size, length) =
        (parameters(system), number(unknowns.len()), number(system.order as usize + 1));
    let names = [&system.state, &system.parameters].map(|names| names.join(", "));
    Ok(Kernel {
        items: quote! {
            #[doc = " The first `L` Taylor coefficients of the solution through a point."]
            #[allow(unused_variables)]
            fn expand<const L: usize>(#declared t: f64, y: &[f64; #size]) -> [[f64; L]; #size] {
                #setup
                for k in 0..L - 1 {
                    #body
                    #(#unknowns[k + 1] = #rates[k] / (k + 1) as f64;)*
                }
                [#(#unknowns),*]
            }
        },
        stepper: quote!(kernel::taylor(move |t, y: &_| expand::<#length>(#passed t, y))),
        order: system.order,
        facts: vec![
            format!("The state is `[{}]`, and the parameters are `[{}]`.", names[0], names[1]),
            format!(
                "A step expands {} series to order {}, and allocates nothing.",
                series.len(),
                system.order
            ),
        ],
    })
}

/// `solve` and `solver`, which take no right-hand side.
pub(super) fn functions(
    system: &Taylor,
    [solve_doc, solver_doc]: [TokenStream; 2],
    [span, options]: [TokenStream; 2],
    stepper: &TokenStream,
) -> TokenStream {
    let ([declared, passed], size) = (parameters(system), number(system.state.len()));
    let state = quote!([f64; #size]);
    quote! {
        #solve_doc
        pub fn solve(#declared #span, y0: #state, #options) -> core::result::Result<ode::Solution<#state>, ode::Error<#state>> {
            Self::solver(#passed span, y0, options).finish()
        }

        #solver_doc
        pub fn solver(#declared #span, y0: #state, #options)
            -> ode::Solver<#state, impl FnMut(f64, &#state, &mut #state), impl ode::Stepper<#state>> {
            let f = move |t, y: &#state, slope: &mut #state| *slope = expand::<2>(#passed t, y).map(|c| c[1]);
            kernel::solver(|_| #stepper, f, span.into(), y0, options.into())
        }
    }
}
