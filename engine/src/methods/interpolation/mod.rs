//! Interpolation, fitting and approximation.

mod chebyshev;
mod given;

use super::{Family, Parameter as P};

/// The most nodes or knots in a list.
const MAX_NODES: usize = 257;

/// The most data in a table of divided differences.
const MAX_DATA: usize = 64;

/// The most knots of a cubic spline, whose weights are a full matrix.
const MAX_SPLINE: usize = 100;

const NODES: P = P::row("nodes", MAX_NODES);
const VALUES: P = P::row("values", MAX_NODES).optional();
const INTERVAL: P = P::row("interval", 2);

#[rustfmt::skip]
pub(super) static FAMILIES: &[Family] = &[
    Family::new("lagrange", &[NODES, VALUES, INTERVAL.optional()], given::lagrange,
        "Barycentric interpolation on any distinct nodes, and their Lebesgue constant"),
    Family::new("chebyshev_nodes",
        &[P::count("n", 1, MAX_NODES as u32), P::count("kind", 1, 2).or("1"), INTERVAL.or("[-1, 1]")],
        chebyshev::nodes,
        "Barycentric interpolation on the zeros (kind 1) or the extrema (kind 2) of a Chebyshev polynomial"),
    Family::new("newton_interpolation",
        &[P::row("nodes", MAX_DATA), P::row("values", MAX_DATA).optional()],
        given::newton,
        "Newton's form of the interpolant, and the table of divided differences"),
    Family::new("hermite_interpolation",
        &[
            P::row("nodes", MAX_DATA),
            P::row("multiplicities", MAX_DATA),
            P::row("values", MAX_DATA).optional(),
        ],
        given::newton,
        "The same from values and derivatives, with any number of data at each node"),
    Family::new("b_spline", &[P::count("degree", 0, 30), P::row("knots", MAX_NODES).optional()],
        given::b_spline,
        "The B-splines on any knots as exact pieces; without knots, the uniform one"),
    Family::new("cubic_spline",
        &[
            P::row("knots", MAX_SPLINE),
            P::word("ends", &["natural", "clamped", "periodic"]),
            P::row("values", MAX_SPLINE).optional(),
            P::row("slopes", 2).optional(),
        ],
        given::cubic_spline,
        "Cubic spline interpolation; with values, clamped ends take their two slopes"),
    Family::new("least_squares",
        &[NODES, P::count("degree", 0, 30), VALUES, P::row("weights", MAX_NODES).optional()],
        given::least_squares,
        "The polynomial that best fits data at fixed nodes, by exact Gram-Schmidt"),
    Family::new("savitzky_golay",
        &[P::count("window", 1, 201), P::count("degree", 0, 30), P::count("derivative", 0, 30).or("0")],
        given::savitzky_golay,
        "The filter that smooths or differentiates by a sliding fit, with its edges"),
    Family::new("chebyshev_approximation",
        &[P::formula("f"), INTERVAL, P::real("tolerance")],
        chebyshev::approximation,
        "A Chebyshev series for a formula in one variable, with a proved bound on its absolute error"),
];
