//! Requests such as `adams_bashforth(6)`, and the methods that they derive.

use super::Resolver;
use super::arguments::Arguments;
use crate::analysis::limit::Recurrence;
use crate::analysis::{Property, SemiIteration, Shape};
use crate::error::{Error, Result};
use crate::exact::Precision;
use crate::syntax::{Argument, Expr, Kind, Relation};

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
        let resolved = |a: &Argument| {
            Ok(Argument { name: a.name.clone(), value: resolver.resolve(&a.value)? })
        };
        let arguments = arguments.iter().map(resolved).collect::<Result<Vec<_>>>()?;
        let arguments = Arguments::new(name, request.span(), &arguments, &resolver.budget)?;
        let shape = (arguments.family.derive)(&arguments)
            .map_err(|error| error.unplaced().at(request.span()))?;
        Ok(Self { request: arguments.request(), shape, conditions: arguments.conditions })
    }

    /// The request in its standard spelling.
    pub fn request(&self) -> &str {
        &self.request
    }

    /// The recurrence that an iteration's coefficients come from.
    pub fn recurrence(&self) -> Result<Recurrence> {
        Ok(self.iteration()?.definition.recurrence.clone())
    }

    pub(crate) fn iteration(&self) -> Result<&SemiIteration> {
        self.shape.as_iteration().ok_or_else(|| {
            Error::input(format!(
                "{} is a {} method, not an iteration",
                self.request,
                self.shape.kind()
            ))
            .with_help("ask for its table instead")
        })
    }

    pub(crate) fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let keys = [self.shape.keys(), self.shape.other_keys()].concat();
        match keys.iter().find(|known| **known == key) {
            Some(key) => self.shape.property(key, precision).map_err(Error::unplaced),
            None => Err(Error::unknown("property", key, keys)),
        }
    }
}
