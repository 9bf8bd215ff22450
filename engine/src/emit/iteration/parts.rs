//! What differs from one kind of iteration to another in the code of a solver.

use super::kernel::Kernel;
use crate::analysis::iteration::{
    Cycle, Iteration, Overrelaxation, Scheme, SemiIteration, Stationary, Steps, float,
};
use crate::analysis::{Property, Value};
use crate::emit::constants::{doc, literal, named, nearest};
use crate::error::{Error, Result};
use crate::exact::{Fault, Precision};
use crate::syntax::Expr;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

const STEP_RATE: &str = "The factor by which a step shrinks the error in the long run";

pub struct Parts {
    /// Associated items.
    pub items: TokenStream,
    /// The runtime's type for the method, and an expression of that type.
    pub solver_type: TokenStream,
    pub solver: TokenStream,
    /// The trait that the matrix must have.
    pub bound: TokenStream,
    pub fixed_point: bool,
    /// The work in a step.
    pub cost: &'static str,
}

fn exact(scheme: &dyn Scheme, key: &str) -> Result<Expr> {
    match scheme.property(key, None)? {
        Property::Number(Value::Exact(expr)) => Ok(expr),
        _ => Err(Fault::Undecided.into()),
    }
}

/// Public constants for properties, each given with its meaning.
fn constants(scheme: &dyn Scheme, keys: &[(&str, &str)]) -> Result<TokenStream> {
    keys.iter()
        .map(|(key, meaning)| named(quote!(pub), key, meaning, &exact(scheme, key)?))
        .collect()
}

/// Fails unless the runtime can divide by `value`.
fn in_range(value: f64) -> Result<f64> {
    match value.is_normal() {
        true => Ok(value),
        false => Err(Error::input("the spectrum is outside the range of `f64`")
            .with_help("scale the system")),
    }
}

impl Parts {
    pub fn new(iteration: &Iteration, module: &TokenStream) -> Result<Self> {
        if let Some(cycle) = iteration.scheme_as::<Cycle>() {
            Self::cycle(cycle, module)
        } else if let Some(sweeps) = iteration.scheme_as::<Overrelaxation>() {
            Self::overrelaxation(sweeps, module)
        } else if let Some(Stationary(semi)) = iteration.scheme_as() {
            Self::semi(semi, true, module)
        } else {
            Self::semi(iteration.scheme_as().ok_or(Fault::Undecided)?, false, module)
        }
    }

    fn semi(semi: &SemiIteration, stationary: bool, module: &TokenStream) -> Result<Self> {
        let (mut items, mut limits) = (TokenStream::new(), Vec::new());
        let period = semi.definition.period.len();
        for (offset, key) in semi.definition.limit_keys.iter().enumerate().take(period) {
            let index = match (period, offset) {
                (1, _) => "k".to_owned(),
                (_, 0) => format!("{period}k"),
                _ => format!("{period}k + {offset}"),
            };
            let role = if stationary { "The coefficient" } else { "The limit of" };
            items.extend(constants(semi, &[(key, &format!("{role} q({index})"))])?);
            limits.push(format_ident!("{}", key.to_uppercase()));
        }
        items.extend(constants(semi, &[("rate", STEP_RATE)])?);

        let solver = match &semi.definition.scale {
            Some(scale) => {
                in_range(float(scale)?)?;
                items.extend(constants(semi, &[("scale", "The s in B = I - sA")])?);
                quote!(new(Self::SCALE, Self::RATE, Self::coefficients()))
            }
            None => quote!(new(1.0, Self::RATE, Self::coefficients()).fixed_point()),
        };
        let kernel = if stationary { Kernel::limits(&limits) } else { Kernel::new(semi, &limits)? };
        let Kernel { items: tables, body, source } = kernel;
        let doc = doc(&format!("The coefficients q(1), q(2), ... without end.\n\n{source}"));
        items.extend(quote! {
            #tables

            #doc
            pub fn coefficients() -> impl Iterator<Item = f64> + Clone {
                #body
            }
        });
        Ok(Self {
            items,
            solver_type: quote!(SemiIteration<impl Iterator<Item = f64> + Clone>),
            solver: quote!(#module::SemiIteration::#solver),
            bound: quote!(Operator),
            fixed_point: semi.definition.scale.is_none(),
            cost: "one product with the matrix and at most 7 operations for each unknown",
        })
    }

    fn cycle(cycle: &Cycle, module: &TokenStream) -> Result<Self> {
        let cost = "one product with the matrix and 3 operations for each unknown";
        if cycle.by_diagonal {
            let solver = quote!(#module::jacobi().with_rate(Self::RATE));
            return Ok(Self::by_rows(constants(cycle, &[("rate", STEP_RATE)])?, solver, cost));
        }
        let (values, meaning, repeats) = match &cycle.steps {
            Steps::Runs(runs) => {
                let exact: Vec<_> = runs.iter().map(|run| format!("`{}`", run.0.brief())).collect();
                let values = runs.iter().map(|run| Value::Exact(run.0.clone())).collect();
                (values, exact.join(", then "), runs.last().map_or(1, |run| run.1))
            }
            Steps::Nodes(_) => {
                let meaning = "the zeros of a Chebyshev polynomial on the spectrum".to_owned();
                (cycle.values(Some(Precision::F64))?, meaning, 1)
            }
        };
        let steps = values.iter().map(|value| nearest(value).and_then(in_range).map(literal));
        let steps = steps.collect::<Result<Vec<_>>>()?;
        let [count, length] = [steps.len(), cycle.length()].map(Literal::usize_unsuffixed);
        let (times, repeat) = match repeats {
            1 => (String::new(), None),
            _ => {
                let literal = Literal::usize_unsuffixed(repeats);
                (format!(" {repeats} times"), Some(quote!(.repeat_last(#literal))))
            }
        };
        let doc = doc(&format!("Each g of `x += (d - A x)/g`, in order of use: {meaning}{times}."));
        let rate =
            constants(cycle, &[("rate", "The factor by which one whole cycle shrinks the error")])?;
        let items = quote! {
            #rate

            #[doc = " The steps in one cycle. `Options::steps(Self::LENGTH)` goes once through."]
            pub const LENGTH: usize = #length;

            #doc
            pub const STEPS: [f64; #count] = [#(#steps),*];
        };
        Ok(Self {
            items,
            solver_type: quote!(Cycle),
            solver: quote!(#module::Cycle::new(&Self::STEPS, Self::RATE)#repeat),
            bound: quote!(Operator),
            fixed_point: false,
            cost,
        })
    }

    fn overrelaxation(sweeps: &Overrelaxation, module: &TokenStream) -> Result<Self> {
        if !sweeps.doubled {
            let items =
                constants(sweeps, &[("omega", "The relaxation factor"), ("rate", STEP_RATE)])?;
            let solver =
                quote!(#module::gauss_seidel().with_factor(Self::OMEGA).with_rate(Self::RATE));
            return Ok(Self::by_rows(items, solver, "one sweep through the rows"));
        }
        let keys = [
            ("alpha", "The reciprocal of the relaxation factor"),
            ("beta", "The weight of the change in B x"),
            ("rate", STEP_RATE),
        ];
        Ok(Self {
            items: constants(sweeps, &keys)?,
            solver_type: quote!(TwoParameterSor),
            solver: quote!(#module::TwoParameterSor::new(Self::ALPHA, Self::BETA, Self::RATE)),
            bound: quote!(Operator),
            fixed_point: true,
            cost: "two products with the matrix and 17 operations for each unknown",
        })
    }

    fn by_rows(items: TokenStream, solver: TokenStream, cost: &'static str) -> Self {
        let (solver_type, bound) = (quote!(Relaxation), quote!(Sweep));
        Self { items, solver_type, solver, bound, fixed_point: false, cost }
    }
}
