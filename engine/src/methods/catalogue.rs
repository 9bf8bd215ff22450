//! The one table of families. The command's list, error messages and the manual come from it.

use super::arguments::Arguments;
use super::{adams, chebyshev, newton_cotes};
use crate::analysis::Shape;
use crate::error::Result;
use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(super) enum Domain {
    /// A real number, or a symbol if it is left out.
    Real,
    /// A whole number in a range, with its default if it may be left out.
    Count { least: u32, most: u32, default: Option<u32> },
}

/// One way to ask for a method. Rows that share a name differ in their parameters.
#[derive(Debug)]
pub struct Family {
    pub(super) name: &'static str,
    pub(super) parameters: &'static [(&'static str, Domain)],
    /// The relations that the real parameters must meet.
    pub(super) range: &'static str,
    help: &'static str,
    pub(super) derive: fn(&Arguments) -> Result<Box<dyn Shape>>,
}

const TERMS: (&str, Domain) = ("terms", Domain::Count { least: 1, most: 10_000, default: Some(8) });
const SIZE: Domain = Domain::Count { least: 1, most: 1000, default: None };

static FAMILIES: [Family; 7] = [
    Family {
        name: "chebyshev",
        parameters: &[("rho", Domain::Real), TERMS],
        range: "0 <= rho < 1",
        help: "Chebyshev semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, rho]",
        derive: chebyshev::interval,
    },
    Family {
        name: "chebyshev",
        parameters: &[("lo", Domain::Real), ("hi", Domain::Real), TERMS],
        range: "0 < lo <= hi",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, hi]",
        derive: chebyshev::interval_system,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[("eps", Domain::Real), ("rho", Domain::Real), TERMS],
        range: "0 <= eps <= rho < 1, rho > 0",
        help: "Semi-iteration for x = Bx + g, with the eigenvalues of B in [-rho, -eps] and [eps, rho]",
        derive: chebyshev::gap,
    },
    Family {
        name: "gap_chebyshev",
        parameters: &[
            ("lo", Domain::Real),
            ("gap_lo", Domain::Real),
            ("gap_hi", Domain::Real),
            ("hi", Domain::Real),
            TERMS,
        ],
        range: "0 < lo <= gap_lo <= (lo + hi)/2 <= gap_hi <= hi, lo < hi",
        help: "The same for Ax = d, with the eigenvalues of A in [lo, gap_lo] and [gap_hi, hi]",
        derive: chebyshev::gap_system,
    },
    Family {
        name: "adams_bashforth",
        parameters: &[("steps", SIZE)],
        range: "",
        help: "The explicit Adams method, of order steps",
        derive: adams::bashforth,
    },
    Family {
        name: "adams_moulton",
        parameters: &[("steps", SIZE)],
        range: "",
        help: "The implicit Adams method, of order steps + 1",
        derive: adams::moulton,
    },
    Family {
        name: "newton_cotes",
        parameters: &[("intervals", SIZE)],
        range: "",
        help: "The closed rule on equally spaced nodes of [-1, 1]",
        derive: newton_cotes::closed,
    },
];

/// Every family.
pub fn families() -> &'static [Family] {
    &FAMILIES
}

impl Family {
    /// The name that requests use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the method is, in a line.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// The range of every parameter.
    pub fn ranges(&self) -> String {
        let counts = self.parameters.iter().filter_map(|(name, domain)| match domain {
            Domain::Count { least, most, .. } => Some(format!("{least} <= {name} <= {most}")),
            Domain::Real => None,
        });
        let reals = (!self.range.is_empty()).then(|| self.range.to_owned());
        reals.into_iter().chain(counts).collect::<Vec<_>>().join(", ")
    }
}

/// The signature, such as `chebyshev(rho, terms = 8)`.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters = self.parameters.iter().map(|(name, domain)| match domain {
            Domain::Count { default: Some(default), .. } => format!("{name} = {default}"),
            _ => (*name).to_owned(),
        });
        write!(f, "{}({})", self.name, parameters.collect::<Vec<_>>().join(", "))
    }
}
