//! Finite differences, and schemes for equations in space and time.

mod differences;
mod schemes;

use super::{Family, Parameter as P};
use crate::analysis::stencil::MAX_REACH;

/// The offsets on a grid that are within reach.
const GRID_OFFSETS: P = P::row("offsets", WIDTH);
const WIDTH: usize = 2 * MAX_REACH as usize + 1;
const TIME: &[P] = &[P::word("time", &["explicit", "implicit"])];

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("finite_difference",
        &[
            P::count("derivative", 0, 100),
            P::row("offsets", 101),
            P::word("data", &["points", "averages"]),
        ],
        differences::explicit,
        "A derivative from values, or cell averages, at any distinct offsets"),
    Family::new("compact_difference",
        &[P::count("derivative", 0, 20), P::row("left", 11), P::row("offsets", 21)],
        differences::compact,
        "An implicit difference: the derivatives at the left offsets from the values at the others"),
    Family::new("partial_difference", &[P::row("derivatives", 3), GRID_OFFSETS], differences::partial,
        "A partial derivative on a grid, with the same offsets along each axis that it differences"),
    Family::new("laplacian",
        &[
            P::count("dimensions", 1, 3),
            P::count("order", 2, 2 * MAX_REACH as u32).or("2"),
            P::word("shape", &["star", "isotropic"]),
        ],
        differences::laplacian,
        "The Laplacian on a grid; in two dimensions the 5-point star, or the isotropic 9 points"),

    Family::new("upwind", TIME, |arguments| schemes::euler(arguments, &[-1, 0]),
        "Advection by Euler's method and a backward difference"),
    Family::new("centred", TIME, |arguments| schemes::euler(arguments, &[-1, 0, 1]),
        "Advection by Euler's method and a centred difference"),
    Family::new("lax_friedrichs", &[], |arguments| schemes::traced(arguments, vec![-1, 1]),
        "The Lax-Friedrichs scheme: advection([-1, 1])"),
    Family::new("lax_wendroff", &[], |arguments| schemes::traced(arguments, vec![-1, 0, 1]),
        "The Lax-Wendroff scheme: advection([-1, 0, 1])"),
    Family::new("advection", &[GRID_OFFSETS], schemes::advection,
        "Advection by interpolating on any offsets at the foot of the characteristic"),
    Family::new("heat_theta", &[P::real("theta")], schemes::heat,
        "The theta-scheme for the heat equation: explicit at 0, Crank-Nicolson at 1/2"),
    Family::new("two_level", &[GRID_OFFSETS, P::row("old", WIDTH), P::row("new", WIDTH).optional()],
        schemes::own,
        "Your own scheme, with coefficients in the Courant number nu; explicit without new"),
    Family::new("stable_step",
        &[P::method("stencil"), P::method("method"), P::real("sign").optional()],
        schemes::step,
        "The largest stable step of a Runge-Kutta method on a finite difference"),
];
