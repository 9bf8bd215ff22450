//! Finite differences, and schemes for equations in space and time.

mod differences;
mod schemes;

use super::{Arguments, Family, Parameter as P};
use crate::analysis::Shape;
use crate::analysis::stencil::MAX_REACH;
use crate::error::Result;

/// The offsets on a grid that are within reach.
const GRID_OFFSETS: P = P::row("offsets", WIDTH);
const WIDTH: usize = 2 * MAX_REACH as usize + 1;
const TIME: &[P] = &[P::word("time", &["explicit", "implicit"])];

const fn family(
    name: &'static str,
    parameters: &'static [P],
    derive: fn(&Arguments) -> Result<Box<dyn Shape>>,
    help: &'static str,
) -> Family {
    Family { name, parameters, range: "", help, derive }
}

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    family("finite_difference",
        &[
            P::count("derivative", 0, 100),
            P::row("offsets", 101),
            P::word("data", &["points", "averages"]),
        ],
        differences::explicit,
        "A derivative from values, or cell averages, at any distinct offsets"),
    family("compact_difference",
        &[P::count("derivative", 0, 20), P::row("left", 11), P::row("offsets", 21)],
        differences::compact,
        "An implicit difference: the derivatives at the left offsets from the values at the others"),
    family("partial_difference", &[P::row("derivatives", 3), GRID_OFFSETS], differences::partial,
        "A partial derivative on a grid, with the same offsets along each axis that it differences"),
    family("laplacian",
        &[
            P::count("dimensions", 1, 3),
            P::count("order", 2, 2 * MAX_REACH as u32).or("2"),
            P::word("shape", &["star", "isotropic"]),
        ],
        differences::laplacian,
        "The Laplacian on a grid; in two dimensions the 5-point star, or the isotropic 9 points"),

    family("upwind", TIME, |arguments| schemes::euler(arguments, &[-1, 0]),
        "Advection by Euler's method and a backward difference"),
    family("centred", TIME, |arguments| schemes::euler(arguments, &[-1, 0, 1]),
        "Advection by Euler's method and a centred difference"),
    family("lax_friedrichs", &[], |arguments| schemes::traced(arguments, vec![-1, 1]),
        "The Lax-Friedrichs scheme: advection([-1, 1])"),
    family("lax_wendroff", &[], |arguments| schemes::traced(arguments, vec![-1, 0, 1]),
        "The Lax-Wendroff scheme: advection([-1, 0, 1])"),
    family("advection", &[GRID_OFFSETS], schemes::advection,
        "Advection by interpolating on any offsets at the foot of the characteristic"),
    family("heat_theta", &[P::real("theta")], schemes::heat,
        "The theta-scheme for the heat equation: explicit at 0, Crank-Nicolson at 1/2"),
    family("two_level", &[GRID_OFFSETS, P::row("old", WIDTH), P::row("new", WIDTH).optional()],
        schemes::own,
        "Your own scheme, with coefficients in the Courant number nu; explicit without new"),
    family("stable_step",
        &[P::method("stencil"), P::method("method"), P::real("sign").optional()],
        schemes::step,
        "The largest stable step of a Runge-Kutta method on a finite difference"),
];
