//! Methods for ordinary differential equations.

mod collocation;
pub(super) mod designed;
mod explicit;
mod extrapolation;
mod multistep;
mod pattern;
mod taylor;
#[cfg(test)]
mod tests;
mod variable;

use super::{Family, Parameter as P};
use crate::analysis::ode::butcher::MAX_STAGES;
use crate::analysis::ode::{Conditions, MAX_WRITTEN_ORDER};
use collocation::{classical, on_rule};
use explicit::member;

/// The highest order of extrapolation, which also starts explicit multistep methods.
pub(crate) const MAX_EXTRAPOLATION: u32 = 24;

const STEPS: &[P] = &[P::count("steps", 1, 1000)];
const TWO_STEPS: &[P] = &[P::count("steps", 2, 1000)];
const UNEQUAL_STEPS: &[P] = &[P::count("steps", 1, 40), P::row("ratios", 39).optional()];
const STAGES: &[P] = &[P::count("stages", 1, 100)];
const TWO_STAGES: &[P] = &[P::count("stages", 2, 100)];
const TWO_NODES: &[P] = &[P::real("c2"), P::real("c3"), P::real("weight").optional()];

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("adams_bashforth", STEPS, multistep::quadrature::<1, false>,
        "The explicit Adams method, of order steps"),
    Family::new("adams_moulton", STEPS, multistep::quadrature::<1, true>,
        "The implicit Adams method, of order steps + 1"),
    Family::new("bdf", STEPS, multistep::bdf,
        "The backward differentiation formula, of order steps"),
    Family::new("nystrom", TWO_STEPS, multistep::quadrature::<2, false>,
        "The explicit method that integrates over two steps, of order steps"),
    Family::new("milne_simpson", TWO_STEPS, multistep::quadrature::<2, true>,
        "The implicit method that integrates over two steps"),
    Family::new("multistep",
        &[P::row("alpha", 1001), P::row("beta", 1001), P::count("order", 1, 2000).optional()],
        pattern::multistep,
        "Your own multistep method, oldest first; symbols in it are chosen for the highest order"),
    Family::new("predictor_corrector", &[P::method("predictor"), P::method("corrector")], multistep::pair,
        "Two multistep methods as a pair, with Milne's error estimate"),
    Family::new("adams_bashforth_moulton", &[P::count("order", 2, 1000)], multistep::adams_pair,
        "The Adams predictor-corrector pair"),
    Family::new("variable_adams_bashforth", UNEQUAL_STEPS, variable::adams::<false>,
        "The explicit Adams formula in the ratios of unequal steps"),
    Family::new("variable_adams_moulton", UNEQUAL_STEPS, variable::adams::<true>,
        "The implicit Adams formula in the ratios of unequal steps"),
    Family::new("variable_bdf", UNEQUAL_STEPS, variable::bdf,
        "The backward differentiation formula in the ratios of unequal steps"),

    Family::new("gauss_collocation", STAGES, classical::<0, 0, 0>,
        "The Gauss method, of order 2 stages"),
    Family::new("radau_ia", STAGES, classical::<1, 0, 1>, "Radau IA, of order 2 stages - 1"),
    Family::new("radau_iia", STAGES, classical::<0, 1, 0>,
        "Radau IIA, of order 2 stages - 1, for stiff problems"),
    Family::new("lobatto_iiia", TWO_STAGES, classical::<1, 1, 0>, "Lobatto IIIA, of order 2 stages - 2"),
    Family::new("lobatto_iiib", TWO_STAGES, classical::<1, 1, 2>, "Lobatto IIIB, of order 2 stages - 2"),
    Family::new("lobatto_iiic", TWO_STAGES, classical::<1, 1, 1>, "Lobatto IIIC, of order 2 stages - 2"),
    Family::new("collocation", &[P::row("nodes", 100)], collocation::on_nodes,
        "Collocation on any distinct nodes"),
    Family::new("theta_method", &[P::real("theta")], explicit::theta,
        "The slopes at the two ends of a step, weighted 1 - theta and theta"),
    Family::new("euler", &[], |_| member(1, &[], None), "Euler's explicit method"),
    Family::new("backward_euler", &[], |_| Ok(Box::new(on_rule(1, 0, 1, 0)?)), "Euler's implicit method"),
    Family::new("midpoint", &[], |_| member(2, &["1/2"], None), "The explicit midpoint method"),
    Family::new("implicit_midpoint", &[], |_| Ok(Box::new(on_rule(1, 0, 0, 0)?)),
        "The implicit midpoint method"),
    Family::new("trapezoid", &[], |_| Ok(Box::new(on_rule(2, 1, 1, 0)?)), "The implicit trapezoid method"),

    Family::new("explicit_rk2", &[P::real("c2")], explicit::family::<2>,
        "The explicit methods of order 2 in 2 stages"),
    Family::new("explicit_rk3", TWO_NODES, explicit::family::<3>,
        "The explicit methods of order 3 in 3 stages; weight is that of a repeated node"),
    Family::new("explicit_rk4", TWO_NODES, explicit::family::<4>,
        "The explicit methods of order 4 in 4 stages; weight is that of a repeated node"),
    Family::new("heun", &[], |_| member(2, &["1"], None), "Heun's method: explicit_rk2(1)"),
    Family::new("ralston", &[], |_| member(2, &["2/3"], None), "Ralston's method: explicit_rk2(2/3)"),
    Family::new("rk4", &[], |_| member(4, &["1/2", "1/2"], Some("1/3")),
        "The classical Runge-Kutta method: explicit_rk4(1/2, 1/2, 1/3)"),
    Family::new("three_eighths", &[], |_| member(4, &["1/3", "2/3"], None),
        "Kutta's 3/8 rule: explicit_rk4(1/3, 2/3)"),
    Family::new("extrapolation",
        &[P::count("order", 1, MAX_EXTRAPOLATION), P::word("base", &["auto", "euler", "midpoint"])],
        extrapolation::derive,
        "Extrapolation as an explicit pair: of the midpoint rule for an even order, or of Euler's"),
    Family::new("runge_kutta",
        &[
            P::matrix("A", MAX_STAGES),
            P::row("b", MAX_STAGES),
            P::row("c", MAX_STAGES).optional(),
            P::count("order", 1, 2 * MAX_STAGES as u32).optional(),
            P::row("b_embedded", MAX_STAGES).optional(),
            P::count("embedded_order", 1, 2 * MAX_STAGES as u32).optional(),
        ],
        designed::own,
        "Your own Runge-Kutta method, checked against the orders that you state"),
    Family::new("order_conditions", &[P::count("order", 1, MAX_WRITTEN_ORDER)],
        |arguments| Ok(Box::new(Conditions(arguments.count("order") as u32))),
        "The conditions for a Runge-Kutta method to have an order"),
    Family::new("taylor",
        &[
            P::count("order", 1, 100),
            P::row("state", 150),
            P::row("rates", 150),
            P::row("parameters", 40).optional(),
        ],
        taylor::derive,
        "The Taylor-series method for a system that you write out, in which t is time"),
];
