//! The one error type of the engine's upper layers.

use crate::exact::{Fault, Limit};
use std::fmt;
use std::ops::Range;

/// A range of bytes in the text that was read.
pub type Span = Range<usize>;

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or asks for something that does not exist.
    Input,
    /// The input is past a stated limit.
    Limit,
    /// An expression has no real value.
    Undefined,
    /// The assumptions or the precision do not settle the answer.
    Undecided,
    /// Symbolic work swelled past its budget.
    Exhausted,
}

/// What went wrong, where in the input, and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    help: Option<String>,
}

/// The result of anything that reads input.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), span: None, help: None }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    /// "unknown `what` `name`", with the nearest of `known` suggested, or else all of them.
    pub(crate) fn unknown<'a>(
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let known: Vec<_> = known.into_iter().collect();
        let typed: String = name.to_lowercase().chars().take(64).collect();
        let distance = |option: &&&str| match option.starts_with(&typed) && typed.len() > 2 {
            true => 1,
            false => strsim::damerau_levenshtein(&typed, option),
        };
        let nearest =
            known.iter().min_by_key(distance).filter(|o| distance(o) <= typed.len().div_ceil(3));
        Self::input(format!("unknown {what} `{name}`")).with_help(match nearest {
            Some(option) => format!("did you mean `{option}`?"),
            None => format!("choose from {}", known.join(", ")),
        })
    }

    /// Points at `span`, unless the error already points at something.
    pub(crate) fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        self.span = self.span.or(span.into());
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// An error for a size past the limit whose standard value is `standard`, if it is past it.
    /// `message` is given the limit in force.
    pub(crate) fn unless_within(
        size: usize,
        standard: usize,
        message: impl FnOnce(usize) -> String,
    ) -> Result<()> {
        let (most, help) = Limit::on_size(standard);
        if size <= most { Ok(()) } else { Err(Self { help, ..Self::limit(message(most)) }) }
    }

    /// Forgets the place, for an error about another text than the caller has.
    pub(crate) fn unplaced(self) -> Self {
        Self { span: None, ..self }
    }

    /// Whether the means ran out, as opposed to the input being at fault.
    pub(crate) fn is_inconclusive(&self) -> bool {
        matches!(self.kind, ErrorKind::Undecided | ErrorKind::Exhausted)
    }

    /// The kind.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause, without the help.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the input at fault, where that is known.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// A way out.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

impl std::error::Error for Error {}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let kind = match fault {
            Fault::DivisionByZero | Fault::NotReal => ErrorKind::Undefined,
            Fault::TooLarge => ErrorKind::Exhausted,
            _ => ErrorKind::Undecided,
        };
        Self::new(kind, fault.to_string())
    }
}
