//! Properties of methods inside expressions, such as `adams_bashforth(6).beta[0]`.

use super::{Family, Method, families};
use crate::analysis::{Doubt, Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Budget, Fault, Precision};
use crate::syntax::{Expr, Function, Guards, Kind, Relation, Scope};
use std::rc::Rc;

/// Replaces each property with its exact value.
#[derive(Default)]
pub(crate) struct Resolver {
    pub budget: Rc<Budget>,
    /// The ranges of the families met, as they bear on the symbols.
    pub conditions: Vec<Relation>,
    /// The worst doubt about a property that was met.
    pub doubt: Option<Doubt>,
    derived: Vec<(Expr, Rc<Method>)>,
}

impl Resolver {
    pub fn resolve(&mut self, expr: &Expr) -> Result<Expr> {
        let exact = |value| match value {
            Value::Exact(expr) => Ok(expr),
            Value::Rounded(_) => Err(Error::from(Fault::Undecided)),
        };
        let list = |row: Vec<Value>| {
            Ok(Kind::List(row.into_iter().map(exact).collect::<Result<_>>()?).into())
        };
        let resolved = match expr.kind() {
            Kind::Property(..) | Kind::Index(..) => match self.property(expr, None)? {
                Property::Count(count) => Expr::int(count.into()),
                Property::Number(value) => exact(value)?,
                Property::Flag(flag) => Expr::int(flag.into()),
                Property::Row(row) => list(row)?,
                Property::Matrix(rows) => {
                    Kind::List(rows.into_iter().map(list).collect::<Result<_>>()?).into()
                }
                Property::Text(_) | Property::Records(_) => {
                    return Err(
                        Error::input(format!("{} is not a number", expr.brief())).at(expr.span())
                    );
                }
            },
            Kind::Call(name, _)
                if families().any(|family| family.name() == name.to_lowercase()) =>
            {
                let key = self.method(expr)?.shape.keys()[0];
                let error = Error::input(format!("{} is a method, not a number", expr.brief()));
                return Err(error
                    .at(expr.span())
                    .with_help(format!("name a property, such as `.{key}`")));
            }
            Kind::Call(name, _) => {
                let mut known: Vec<_> = Function::NAMES
                    .iter()
                    .map(|f| f.0)
                    .chain(families().map(Family::name))
                    .collect();
                known.dedup();
                return Err(Error::unknown("function", name, known).at(expr.span()));
            }
            _ => return expr.map_children(|child| self.resolve(child)),
        };
        Ok(resolved.with_span(expr.span()))
    }

    pub fn method(&mut self, request: &Expr) -> Result<Rc<Method>> {
        let method = match self.derived.iter().find(|known| known.0 == *request) {
            Some((_, method)) => method.clone(),
            None => {
                let method = Rc::new(Method::new(request, self)?);
                self.derived.push((request.clone(), method.clone()));
                method
            }
        };
        let new: Vec<_> =
            method.conditions.iter().filter(|c| !self.conditions.contains(c)).cloned().collect();
        self.conditions.extend(new);
        Ok(method)
    }

    /// Readies the resolver for another statement, keeping the methods that it has derived.
    pub fn renewed(&mut self) -> &mut Self {
        self.budget.renew();
        self.conditions.clear();
        self.doubt = None;
        self
    }

    /// The value of any expression, as a number or a row.
    pub fn property(&mut self, expr: &Expr, precision: Option<Precision>) -> Result<Property> {
        let outcome = match expr.kind() {
            Kind::Property(request, key) => {
                let method = self.method(request)?;
                // Only exact values go into proofs, and a doubt may cost a second derivation.
                if let (None, Ok(key)) = (precision, method.key(key)) {
                    self.doubt = self.doubt.max(method.shape.doubt(key));
                }
                method.property(key, precision)
            }
            Kind::Index(row, index) => self.entry(row, index, precision),
            Kind::List(items) => items
                .iter()
                .map(|item| self.number(item, precision))
                .collect::<Result<_>>()
                .map(Property::Row),
            _ => self.number(expr, precision).map(Property::Number),
        };
        outcome.map_err(|error| error.at(expr.span()))
    }

    /// An exact value comes first, so that a tie or a zero in disguise is rounded too.
    fn number(&mut self, expr: &Expr, precision: Option<Precision>) -> Result<Value> {
        let resolved = self.resolve(expr)?;
        if precision.is_none() || !resolved.symbols().is_empty() {
            return Value::of(resolved, precision);
        }
        match Scope::new(self.budget.clone()).value(&resolved, Guards::Require) {
            Ok(value) => Value::of(value.to_rational().map_or(resolved, Expr::from), precision),
            Err(error) if error.is_inconclusive() => Value::of(resolved, precision),
            Err(error) => Err(error),
        }
    }

    fn entry(
        &mut self,
        row: &Expr,
        index: &Expr,
        precision: Option<Precision>,
    ) -> Result<Property> {
        let values: Vec<_> = match self.property(row, precision)? {
            Property::Row(values) => values.into_iter().map(Property::Number).collect(),
            Property::Matrix(rows) => rows.into_iter().map(Property::Row).collect(),
            _ => {
                return Err(Error::input(format!(
                    "{} is not a row, so it has no entries",
                    row.brief()
                )));
            }
        };
        let place = Scope::new(self.budget.clone())
            .value(&self.resolve(index)?, Guards::Require)?
            .to_rational();
        let entry = place.and_then(|k| values.get(usize::try_from(k.to_int()?.to_i64()?).ok()?));
        entry.cloned().ok_or_else(|| {
            let error = Error::input(format!(
                "there is no entry {} among the {} here, which count from 0",
                index.brief(),
                values.len()
            ));
            match row.kind() {
                Kind::Property(_, key) if key.starts_with('q') => {
                    error.with_help("ask for more with `terms`")
                }
                _ => error,
            }
            .at(index.span())
        })
    }
}
