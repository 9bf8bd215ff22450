//! What a family's parameters may be.

use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(super) enum Domain {
    /// A real number, or a formula in symbols.
    Real,
    /// A whole number in a range.
    Count { least: u32, most: u32 },
    /// A list of at most so many reals.
    Row { most: usize },
    /// A list of at most so many rows, each at most as long.
    Matrix { most: usize },
    /// A formula in free variables. It is not evaluated, so it may hold any function.
    Formula,
    /// A list of at most so many of those.
    Formulas { most: usize },
    /// One of some words.
    Word(&'static [&'static str]),
    /// Another request.
    Method,
}

/// What it means to leave a parameter out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Absent {
    Error,
    Symbol,
    Default(&'static str),
    /// The derivation does without it.
    Unset,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter {
    pub name: &'static str,
    pub domain: Domain,
    pub absent: Absent,
    /// The way out for a value that is past the limit.
    pub beyond: Option<&'static str>,
}

impl Parameter {
    const fn new(name: &'static str, domain: Domain) -> Self {
        Self { name, domain, absent: Absent::Error, beyond: None }
    }

    /// A real that stays a symbol if it is left out.
    pub const fn real(name: &'static str) -> Self {
        Self { absent: Absent::Symbol, ..Self::new(name, Domain::Real) }
    }

    pub const fn count(name: &'static str, least: u32, most: u32) -> Self {
        Self::new(name, Domain::Count { least, most })
    }

    pub const fn row(name: &'static str, most: usize) -> Self {
        Self::new(name, Domain::Row { most })
    }

    pub const fn matrix(name: &'static str, most: usize) -> Self {
        Self::new(name, Domain::Matrix { most })
    }

    /// A formula that is kept as it was written, with the properties of methods put in.
    pub const fn formula(name: &'static str) -> Self {
        Self::new(name, Domain::Formula)
    }

    pub const fn formulas(name: &'static str, most: usize) -> Self {
        Self::new(name, Domain::Formulas { most })
    }

    /// A choice, whose default is the first.
    pub const fn word(name: &'static str, choices: &'static [&'static str]) -> Self {
        Self::new(name, Domain::Word(choices)).or(choices[0])
    }

    pub const fn method(name: &'static str) -> Self {
        Self::new(name, Domain::Method)
    }

    pub const fn or(self, default: &'static str) -> Self {
        Self { absent: Absent::Default(default), ..self }
    }

    pub const fn optional(self) -> Self {
        Self { absent: Absent::Unset, ..self }
    }

    pub const fn beyond(self, help: &'static str) -> Self {
        Self { beyond: Some(help), ..self }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The limits that are the parameter's own.
    pub fn range(&self) -> Option<String> {
        let name = self.name;
        match self.domain {
            Domain::Real => None,
            Domain::Count { least, most } => Some(format!("{least} <= {name} <= {most}")),
            Domain::Row { most } => Some(format!("{name}: a list of up to {most}")),
            Domain::Matrix { most } => Some(format!("{name}: up to {most} rows")),
            Domain::Formula => Some(format!("{name}: a formula")),
            Domain::Formulas { most } => Some(format!("{name}: up to {most} formulas")),
            Domain::Word(choices) => Some(format!("{name}: {}", choices.join(" | "))),
            Domain::Method => Some(format!("{name}: a request")),
        }
    }
}

/// As it stands in a signature.
impl fmt::Display for Parameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.absent {
            Absent::Default(default) => write!(f, "{} = {default}", self.name),
            Absent::Unset => write!(f, "{}?", self.name),
            Absent::Error | Absent::Symbol => f.write_str(self.name),
        }
    }
}
