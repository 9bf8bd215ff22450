//! The one model of a method's table, and the ways to write its numbers.

use super::{Format, source};
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Precision, Rational, Ring, Rounded};
use crate::methods::Method;
use crate::syntax::Expr;

/// The longest name for a table's constants. Fortran allows 63 letters, with what is appended.
const MAX_NAME: usize = 40;

/// A method's coefficients and properties, exact or rounded.
///
/// ```
/// use derivant_engine::{Format, Request};
/// let table = "adams_bashforth(2)".parse::<Request>()?.derive()?.table(None)?;
/// assert!(table.render(Format::Text)?.contains("beta[1] = 3/2"));
/// assert!(table.render(Format::C)?.contains("const double adams_bashforth_beta[3]"));
/// assert!(table.hexadecimal().render(Format::Julia)?.contains("0x1.8p+0"));
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) request: String,
    pub(super) kind: &'static str,
    pub(super) properties: Vec<(String, Property)>,
    pub(super) notes: Vec<String>,
    pub(super) precision: Option<Precision>,
    pub(super) hexadecimal: bool,
    pub(super) common_denominator: bool,
    pub(super) name: Option<String>,
}

impl Method {
    /// The method's table: exact, or correctly rounded to `precision`.
    pub fn table(&self, precision: Option<Precision>) -> Result<Table> {
        self.tabulate(self.shape.keys(), self.shape.notes()?, precision)
    }

    /// What holds of the method, such as its order and its stability.
    pub fn analysis(&self, precision: Option<Precision>) -> Result<Table> {
        self.tabulate(self.shape.analysis_keys(), self.shape.analysis_notes()?, precision)
    }

    /// A table of the properties with these names alone.
    pub fn select(&self, keys: &[impl AsRef<str>], precision: Option<Precision>) -> Result<Table> {
        let mut chosen = Vec::new();
        for key in keys {
            let key = self.key(key.as_ref())?;
            chosen.extend((!chosen.contains(&key)).then_some(key));
        }
        self.tabulate(chosen, Vec::new(), precision)
    }

    fn tabulate(
        &self,
        keys: Vec<&'static str>,
        notes: Vec<String>,
        precision: Option<Precision>,
    ) -> Result<Table> {
        let properties =
            keys.into_iter().map(|key| Ok((key.to_owned(), self.property(key, precision)?)));
        let properties = properties.collect::<Result<_>>()?;
        Ok(Table::new(self.request(), self.shape.kind(), properties, notes, precision))
    }
}

impl Table {
    /// A table whose numbers are already rounded to `precision`, if there is one.
    pub(crate) fn new(
        request: &str,
        kind: &'static str,
        properties: Vec<(String, Property)>,
        notes: Vec<String>,
        precision: Option<Precision>,
    ) -> Self {
        Self {
            request: request.to_owned(),
            kind,
            properties,
            notes,
            precision,
            hexadecimal: false,
            common_denominator: false,
            name: None,
        }
    }

    /// Writes floats in hexadecimal, which no reader has to round. An exact table becomes `f64`.
    #[must_use]
    pub fn hexadecimal(self) -> Self {
        Self { hexadecimal: true, ..self }
    }

    /// Writes each row of fractions over its least common denominator.
    ///
    /// ```
    /// use derivant_engine::{Format, Request};
    /// let table = "adams_moulton(2)".parse::<Request>()?.derive()?.table(None)?;
    /// assert!(table.over_common_denominator().render(Format::Text)?.contains("beta[1] = 8/12"));
    /// # Ok::<(), derivant_engine::Error>(())
    /// ```
    #[must_use]
    pub fn over_common_denominator(mut self) -> Self {
        for (_, property) in &mut self.properties {
            match property {
                Property::Row(row) => share_denominator(row),
                Property::Matrix(rows) => rows.iter_mut().for_each(|row| share_denominator(row)),
                _ => {}
            }
        }
        Self { common_denominator: true, ..self }
    }

    /// Begins the name of each constant in source code with `name`, so that tables can share a file.
    pub fn named(self, name: &str) -> Result<Self> {
        let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !plain || name.len() > MAX_NAME {
            return Err(Error::input(format!("{name:?} cannot name constants")).with_help(
                format!("use a letter and then letters, digits or _, up to {MAX_NAME} in all"),
            ));
        }
        Ok(Self { name: Some(name.to_owned()), ..self })
    }

    /// The table in a format, ending with a newline.
    ///
    /// It fails if the format needs digits that a number does not have, as a symbol does not.
    pub fn render(&self, format: Format) -> Result<String> {
        let table = self.settled(format.is_source())?;
        if let Some(language) = source::language(format) {
            return table.source(language);
        }
        Ok(match format {
            #[cfg(feature = "json")]
            Format::Json => format!("{:#}\n", table.json()),
            Format::Csv => table.csv(),
            Format::Markdown => table.markdown(),
            Format::Latex => table.latex(),
            _ => table.text(),
        })
    }

    /// The table with every number as it will be written, and each pair in two properties.
    fn settled(&self, is_source: bool) -> Result<Self> {
        let floats = is_source || self.hexadecimal;
        let precision = self.precision.or(floats.then_some(Precision::F64));
        if self.hexadecimal && matches!(precision, Some(Precision::Digits(_))) {
            return Err(Error::input("decimal digits cannot be written in hexadecimal"));
        }
        let keeps_quotients = self.common_denominator && !self.hexadecimal;
        let settle = |value: &Value| match (value, precision) {
            (Value::Exact(expr), _) if keeps_quotients && source::quotient(expr).is_some() => {
                Ok(value.clone())
            }
            (Value::Exact(expr), Some(_)) => Value::of(expr.clone(), precision),
            _ => Ok(value.clone()),
        };
        let mut properties = Vec::new();
        for (key, property) in &self.properties {
            let property = mapped(property, &settle)?.printable()?;
            if precision == Some(Precision::DoubleDouble) && has_numbers(&property) {
                properties.push((key.clone(), mapped(&property, &|x| Ok(halves(x).0))?));
                properties.push((format!("{key}_lo"), mapped(&property, &|x| Ok(halves(x).1))?));
            } else {
                properties.push((key.clone(), property));
            }
        }
        let mut notes = self.notes.clone();
        if precision == Some(Precision::DoubleDouble) {
            notes.push("each number is the sum of two f64: name and name_lo".to_owned());
        }
        Ok(Self {
            request: self.request.clone(),
            name: self.name.clone(),
            properties,
            notes,
            precision,
            ..*self
        })
    }

    /// A number as plain text.
    pub(super) fn plain(&self, value: &Value) -> String {
        match float(value) {
            Some(x) if self.hexadecimal && x.is_finite() => super::hex::text(x),
            _ => value.to_string(),
        }
    }
}

/// The value of a float. The end of an unbounded interval is one at any precision.
pub(super) fn float(value: &Value) -> Option<f64> {
    match value {
        Value::Rounded(rounded) => rounded.to_f64(),
        Value::Exact(_) => None,
    }
}

fn halves(value: &Value) -> (Value, Value) {
    let float = |x| Value::Rounded(Rounded::F64(x));
    match value {
        Value::Rounded(Rounded::Pair(high, low)) => (float(*high), float(*low)),
        other => (other.clone(), float(0.0)),
    }
}

fn has_numbers(property: &Property) -> bool {
    match property {
        Property::Count(_) | Property::Flag(_) | Property::Text(_) => false,
        Property::Records(all) => all.iter().flatten().any(|part| has_numbers(&part.1)),
        _ => true,
    }
}

fn mapped(property: &Property, f: &dyn Fn(&Value) -> Result<Value>) -> Result<Property> {
    let row = |row: &Vec<Value>| row.iter().map(f).collect::<Result<_>>();
    let record = |parts: &Vec<(&'static str, Property)>| {
        parts.iter().map(|(key, part)| Ok((*key, mapped(part, f)?))).collect()
    };
    Ok(match property {
        Property::Number(value) => Property::Number(f(value)?),
        Property::Row(values) => Property::Row(row(values)?),
        Property::Matrix(rows) => Property::Matrix(rows.iter().map(row).collect::<Result<_>>()?),
        Property::Records(all) => Property::Records(all.iter().map(record).collect::<Result<_>>()?),
        other => other.clone(),
    })
}

/// Leaves a row as it is unless it is all fractions.
fn share_denominator(row: &mut [Value]) {
    let rational = |value: &Value| match value {
        Value::Exact(expr) => expr.to_rational(),
        Value::Rounded(_) => None,
    };
    let Some(fractions) = row.iter().map(rational).collect::<Option<Vec<_>>>() else { return };
    let (numerators, denominator) = Rational::over_common_denominator(&fractions);
    for (value, numerator) in row.iter_mut().zip(numerators) {
        if !denominator.is_one() && !numerator.is_zero() {
            let [top, bottom] = [numerator.abs(), denominator.clone()].map(Rational::from);
            let size = Expr::from(top) / bottom.into();
            *value = Value::Exact(if numerator.sign().is_lt() { -size } else { size });
        }
    }
}
