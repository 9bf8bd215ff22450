//! The one table of families. The command's list, error messages and the manual come from it.
//! Each area's folder holds its own rows.

use super::{
    Arguments, Parameter, fourier, interpolation, iteration, ode, quadrature, roots, stencil,
};
use crate::analysis::Shape;
use crate::error::Result;
use std::fmt;

/// One way to ask for a method. Rows that share a name differ in their parameters.
#[derive(Debug)]
pub struct Family {
    pub(super) name: &'static str,
    pub(super) parameters: &'static [Parameter],
    /// The relations that the real parameters must meet.
    pub(super) range: &'static str,
    pub(super) help: &'static str,
    pub(super) derive: fn(&Arguments) -> Result<Box<dyn Shape>>,
}

/// Every family.
pub fn families() -> impl Iterator<Item = &'static Family> + Clone {
    [
        iteration::FAMILIES,
        ode::FAMILIES,
        ode::designed::FAMILIES,
        quadrature::FAMILIES,
        stencil::FAMILIES,
        interpolation::FAMILIES,
        fourier::FAMILIES,
        roots::FAMILIES,
    ]
    .into_iter()
    .flatten()
}

impl Family {
    /// A row whose real parameters may be anything.
    pub(super) const fn new(
        name: &'static str,
        parameters: &'static [Parameter],
        derive: fn(&Arguments) -> Result<Box<dyn Shape>>,
        help: &'static str,
    ) -> Self {
        Self { name, parameters, range: "", help, derive }
    }

    /// The same row, for real parameters that must meet some relations.
    pub(super) const fn within(self, range: &'static str) -> Self {
        Self { range, ..self }
    }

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
        let reals = (!self.range.is_empty()).then(|| self.range.to_owned());
        let others = self.parameters.iter().filter_map(Parameter::range);
        reals.into_iter().chain(others).collect::<Vec<_>>().join(", ")
    }
}

/// The signature, such as `chebyshev(rho, terms = 8)`. A `?` marks what may be left out.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(Parameter::to_string).collect();
        match parameters.is_empty() {
            true => f.write_str(self.name),
            false => write!(f, "{}({})", self.name, parameters.join(", ")),
        }
    }
}
