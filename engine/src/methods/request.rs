//! Requests such as `adams_bashforth(6)`, and the methods that they derive.

use super::Resolver;
use super::arguments::Arguments;
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::syntax::{Expr, Kind, Relation};
use std::any::Any;

/// The name of a family, with arguments. One grammar serves macros, the command and claims.
///
/// ```
/// use derivant_engine::Request;
/// let method = "Adams-Bashforth(steps = 2*3)".parse::<Request>()?.derive()?;
/// assert_eq!(method.request(), "adams_bashforth(6)");
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Request(Expr);

/// A method, derived exactly.
pub struct Method {
    request: String,
    pub(crate) shape: Box<dyn Shape>,
    /// The family's range, as it bears on the symbols.
    pub(crate) conditions: Vec<Relation>,
}

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}

impl std::str::FromStr for Request {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // A hyphen in the family's name or a parameter's is an underscore. Lengths do not change.
        let mut plain = String::new();
        for piece in text.split_inclusive(|c| !in_name(c)) {
            let after = text[plain.len()..].trim_start_matches(in_name).trim_start();
            let is_name = plain.trim().is_empty() || after.starts_with('=');
            plain += &if is_name && piece.starts_with(char::is_alphabetic) {
                piece.replace('-', "_")
            } else {
                piece.to_owned()
            };
        }
        plain.parse().map(Self)
    }
}

impl Request {
    /// The text of a request that a shell has split into words: `chebyshev rho=1/2 terms=4` is
    /// `chebyshev(rho=1/2, terms=4)`.
    #[doc(hidden)]
    pub fn join_words(words: &[impl AsRef<str>]) -> String {
        let words: Vec<_> = words.iter().map(|word| word.as_ref().trim()).collect();
        let whole = words.join(" ");
        let name = &whole[..whole.find(|c| !in_name(c)).unwrap_or(whole.len())];
        let rest = &whole[name.len()..];
        if !rest.starts_with(char::is_whitespace)
            || rest.trim_start().starts_with('(') && rest.ends_with(')')
        {
            return whole;
        }
        let parts: Vec<_> =
            if words[0] == name { words[1..].to_vec() } else { rest.split_whitespace().collect() };
        let parts: Vec<_> = parts.iter().map(|part| part.trim_end_matches(',')).collect();
        format!("{name}({})", parts.join(", ").replace(", =", " =").replace("=, ", "= "))
    }

    /// Checks the arguments and derives the method.
    pub fn derive(&self) -> Result<Method> {
        Method::new(&self.0, &mut Resolver::default())
    }
}

impl Method {
    pub(super) fn new(request: &Expr, resolver: &mut Resolver) -> Result<Self> {
        let (name, arguments) = match request.kind() {
            Kind::Call(name, arguments) => (name, arguments.as_slice()),
            Kind::Symbol(name) => (name, &[][..]),
            _ => {
                let error = Error::input(format!("{} does not name a method", request.brief()));
                return Err(error
                    .at(request.span())
                    .with_help("write a request such as adams_bashforth(6)"));
            }
        };
        let arguments = Arguments::new(name, request.span(), arguments, resolver)?;
        // A place that is not an argument's is in some formula of the derivation's own.
        let shape = (arguments.family.derive)(&arguments).map_err(|error| match error.span() {
            Some(span) if arguments.has_place(&span) => error,
            _ => error.unplaced().at(request.span()),
        })?;
        let conditions = [&arguments.conditions[..], &shape.conditions()].concat();
        Ok(Self { request: arguments.request(), shape, conditions })
    }

    /// A method that was read, and not derived.
    pub(crate) fn of_shape(request: String, shape: impl Shape) -> Self {
        Self { request, shape: Box::new(shape), conditions: Vec::new() }
    }

    /// The request in its standard spelling.
    pub fn request(&self) -> &str {
        &self.request
    }

    /// Fails, with the diagnosis, if the method is a table that was given and is refuted.
    pub fn check(&self) -> Result<()> {
        self.shape.objection().map_or(Ok(()), |objection| Err(objection.clone()))
    }

    /// The method as one kind, or else an error that calls that kind `wanted`.
    pub(crate) fn shape_as<T: Shape>(&self, wanted: &str) -> Result<&T> {
        (&*self.shape as &dyn Any).downcast_ref().ok_or_else(|| {
            let kind = self.shape.kind();
            let article = if kind.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" };
            Error::input(format!("{} is {article} {kind} method, not {wanted}", self.request))
                .with_help("ask for its table instead")
        })
    }

    pub(crate) fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        self.shape.property(self.key(key)?, precision).map_err(Error::unplaced)
    }

    /// The standard spelling of a property's name.
    pub(crate) fn key(&self, key: &str) -> Result<&'static str> {
        let mut keys = self.shape.keys();
        for key in [self.shape.analysis_keys(), self.shape.other_keys()].concat() {
            keys.extend((!keys.contains(&key)).then_some(key));
        }
        match keys.iter().find(|known| known.eq_ignore_ascii_case(key)) {
            Some(key) => Ok(key),
            None => Err(Error::unknown("property", key, keys)),
        }
    }
}
