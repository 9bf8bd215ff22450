//! A multistep formula as straight-line code, with the one-step method that starts it.

use super::terms::{Constants, combine, float, times_h};
use super::{Kernel, counted, number, runge_kutta};
use crate::analysis::ode::{Multistep, Pair, Tableau};
use crate::error::{Error, Result};
use crate::exact::{Field, Rational, Ring};
use crate::methods::{MAX_EXTRAPOLATION, Request};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The function `name` for the part of a formula that the old points give. `y0` and `f0` are the
/// newest of those, and `A0` and `B0` their weights.
fn formula(
    name: &str,
    prefix: &str,
    method: &Multistep,
    constants: &mut Constants,
) -> Result<TokenStream> {
    let mut products = |row: &[Rational], sign: i64, weight: &str, vector: &str| {
        let terms = row.iter().rev().skip(1).enumerate().map(|(age, value)| {
            let value = (value * Rational::int(sign)).into();
            (format!("{prefix}{weight}{age}"), value, format_ident!("{vector}{age}"))
        });
        constants.products(terms)
    };
    let (states, slopes) =
        (products(&method.alpha, -1, "A", "y")?, products(&method.beta, 1, "B", "f")?);
    let vectors: Vec<_> = states.iter().chain(&slopes).map(|product| &product.0).collect();
    let places = vectors.iter().map(|vector| {
        let text = vector.to_string();
        let (history, age) =
            (format_ident!("{}", text[..1]), number(text[1..].parse().unwrap_or(0)));
        quote!(&#history[#age])
    });
    let parts = states.iter().map(|product| product.1.clone()).chain(times_h(&slopes));
    let (name, code) = (format_ident!("{name}"), combine("next", vectors.iter().copied(), parts));
    let (h, f) = if slopes.is_empty() { (quote!(_h), quote!(_f)) } else { (quote!(h), quote!(f)) };
    Ok(quote! {
        #[inline(always)]
        fn #name<Y: ode::State>(#h: f64, y: &[Y], #f: &[Y], next: &mut Y) {
            let [#(#vectors),*] = [#(#places),*];
            #code
        }
    })
}

pub(super) fn kernel(method: &Multistep, pair: Option<&Pair>, name: &Ident) -> Result<Kernel> {
    let order = pair.map_or(method.order, Pair::order);
    if method.order == 0 || pair.is_some_and(|pair| pair.predictor.order == 0) {
        return Err(Error::input("the method is not consistent: it has order 0"));
    }
    if order > MAX_EXTRAPOLATION {
        return Err(Error::limit(format!(
            "order {order} is past the limit of {MAX_EXTRAPOLATION} for a multistep solver"
        )));
    }
    if !method.is_zero_stable()? {
        return Err(Error::input(
            "the method is not zero-stable, so it diverges however short the steps",
        )
        .with_help("the roots of alpha must be in the unit disc, and simple on its edge"));
    }

    let mut constants = Constants::default();
    let mut functions = formula("known", "", method, &mut constants)?;
    let (mut limiting, mut paired) = (method, None);
    if let Some(pair) = pair {
        functions.extend(formula("predict", "P", &pair.predictor, &mut constants)?);
        let milne =
            pair.milne().map(|factor| constants.declare("MILNE", &factor.into())).transpose()?;
        let milne = milne.map(|factor| quote!(const MILNE: f64 = #factor;));
        paired = Some(quote!(const PREDICTS: bool = true; #milne));
        limiting = if order < method.order { &pair.predictor } else { method };
    }
    let older = method.alpha[..method.steps() - 1].iter().any(|weight| !weight.is_zero());
    let older = older.then(|| {
        quote!(
            const USES_OLD_STATES: bool = true;
        )
    });
    let beta = constants.declare("BETA", &method.beta[method.steps()].clone().into())?;
    let error =
        float(&limiting.error_constant.over(&Rational::total(method.beta.clone()))?.into())?;

    // Each starter has an estimate of its own, and the implicit one is L-stable.
    let solves = pair.is_none() && !method.is_explicit();
    let request = match solves {
        true => format!("radau_iia({})", (order / 2 + 1) | 1),
        false => format!("extrapolation({})", order.next_multiple_of(2).max(4)),
    };
    let starter_name = format_ident!("{name}Starter");
    let starter = request.parse::<Request>()?.derive()?;
    let Kernel { items, stepper, .. } = runge_kutta(
        starter.shape_as::<Tableau>("a tableau")?,
        &starter_name,
        &quote!(#starter_name),
    )?;

    let work = match (solves, pair) {
        (true, _) => "a simplified Newton iteration",
        (_, Some(_)) => "two evaluations",
        _ => "one evaluation",
    };
    let (steps, operations) = (method.steps(), constants.operations);
    let facts = vec![
        format!(
            "It has {} and order {order}, and the error constant `{}`.",
            counted(steps, "step"),
            method.error_constant
        ),
        format!(
            "A step takes {work} and {operations} operations for each unknown, and allocates nothing."
        ),
        format!("It is started by `{request}`."),
    ];
    let ([steps, own_order], constants) = ([steps, order as usize].map(number), constants.items);
    Ok(Kernel {
        items: quote! {
            #constants

            impl kernel::Multistep for #name {
                const ORDER: u32 = #own_order;
                const STEPS: usize = #steps;
                const BETA: f64 = #beta;
                const ERROR: f64 = #error;
                #paired #older
                #functions
            }

            struct #starter_name;
            const _: () = { #items };
        },
        stepper: quote!(kernel::multistep::<Self, _, _>(y, #stepper)),
        order,
        facts,
    })
}
