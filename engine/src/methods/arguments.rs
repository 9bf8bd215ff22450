//! A request's arguments, matched to a family's parameters and checked against their ranges.

use super::catalogue::{Domain, Family, families};
use crate::error::{Error, Result, Span};
use crate::exact::{Budget, Rational, Ring, Signs};
use crate::syntax::{Argument, Expr, Guards, Relation, Scope};
use std::rc::Rc;

pub(super) struct Arguments {
    pub family: &'static Family,
    /// A value for every parameter, in the family's order.
    values: Vec<(String, Expr)>,
    /// The range as it bears on the symbols.
    pub conditions: Vec<Relation>,
    /// The inside of that range, where derivations with symbols work.
    pub interior: Vec<Relation>,
    pub budget: Rc<Budget>,
}

fn named(arguments: &[Argument]) -> impl Iterator<Item = (String, &Span)> {
    arguments.iter().filter_map(|a| a.name.as_ref()).map(|(name, span)| (name.to_lowercase(), span))
}

/// The first row of this name that has every parameter that the request names.
fn choose(name: &str, span: Option<Span>, arguments: &[Argument]) -> Result<&'static Family> {
    let rows: Vec<_> =
        families().iter().filter(|family| family.name == name.to_lowercase()).collect();
    if rows.is_empty() {
        let mut known: Vec<_> = families().iter().map(Family::name).collect();
        known.dedup();
        return Err(Error::unknown("method", name, known).at(span));
    }
    let has = |family: &Family, name: &str| family.parameters.iter().any(|p| p.0 == name);
    if let Some(family) =
        rows.iter().find(|family| named(arguments).all(|(name, _)| has(family, &name)))
    {
        return Ok(family);
    }
    let mut known: Vec<_> = rows.iter().flat_map(|family| family.parameters).map(|p| p.0).collect();
    known.sort_unstable();
    known.dedup();
    Err(match named(arguments).find(|(name, _)| !known.contains(&name.as_str())) {
        Some((name, span)) => Error::unknown("parameter", &name, known).at(span.clone()),
        None => {
            let forms: Vec<_> = rows.iter().map(|family| family.to_string()).collect();
            Error::input("these parameters do not go together")
                .at(span)
                .with_help(format!("write {}", forms.join(" or ")))
        }
    })
}

impl Arguments {
    pub fn new(
        name: &str,
        span: Option<Span>,
        arguments: &[Argument],
        budget: &Rc<Budget>,
    ) -> Result<Self> {
        let family = choose(name, span.clone(), arguments)?;
        let mut given = vec![None; family.parameters.len()];
        let (by_name, by_place): (Vec<_>, Vec<_>) =
            arguments.iter().partition(|a| a.name.is_some());
        for Argument { name, value } in by_name.into_iter().chain(by_place) {
            let place = match name {
                Some((name, _)) => {
                    family.parameters.iter().position(|p| p.0 == name.to_lowercase())
                }
                None => given.iter().position(Option::is_none),
            };
            let place = place.ok_or_else(|| {
                Error::input(format!("too many arguments for {family}")).at(value.span())
            })?;
            if given[place].replace(value.clone()).is_some() {
                return Err(Error::input(format!(
                    "`{}` is given twice",
                    family.parameters[place].0
                ))
                .at(value.span()));
            }
        }

        let (scope, mut values) = (Scope::new(budget.clone()), Vec::new());
        for (&(name, domain), value) in family.parameters.iter().zip(given) {
            values.push((
                name.to_owned(),
                match (domain, value) {
                    (Domain::Real, Some(value)) => {
                        scope.value(&value, Guards::Assume).map(|_| value)?
                    }
                    (Domain::Real, None) => Expr::symbol(name),
                    (Domain::Count { least, most, .. }, Some(value)) => {
                        count(name, &value, least, most, &scope)?
                    }
                    (Domain::Count { default: Some(default), .. }, None) => {
                        Expr::int(default.into())
                    }
                    (Domain::Count { .. }, None) => {
                        let help = format!("write {family} with {}", family.ranges());
                        return Err(Error::input(format!("`{name}` is missing"))
                            .at(span)
                            .with_help(help));
                    }
                },
            ));
        }
        let mut checked = Self {
            family,
            values,
            conditions: Vec::new(),
            interior: Vec::new(),
            budget: budget.clone(),
        };
        checked.check_range(&scope)?;
        Ok(checked)
    }

    fn check_range(&mut self, scope: &Scope) -> Result<()> {
        let range = if self.family.range.is_empty() {
            Vec::new()
        } else {
            Relation::parse(self.family.range)?
        };
        for general in range {
            let (relation, signs) = (general.map(|side| self.put(side))?, general.signs()?);
            let gap = scope.value(&relation.difference(), Guards::Assume)?;
            if gap.is_number() {
                if scope.tower.proves(&gap, signs)? {
                    continue;
                }
            } else {
                let strict = signs & Signs::NONZERO;
                if !scope.tower.proves(&gap, strict)? {
                    self.interior.push(Relation::new(
                        relation.left.clone(),
                        strict,
                        relation.right.clone(),
                    ));
                    scope.tower.assume(&gap, strict)?;
                }
                self.conditions.push(relation);
                if !scope.is_contradictory() {
                    continue;
                }
            }
            return Err(self.outside(&general, gap.is_number()));
        }
        Ok(())
    }

    fn outside(&self, relation: &Relation, alone: bool) -> Error {
        let names = relation.difference().symbols();
        let at_fault = |(name, value): &&(String, Expr)| {
            *value != Expr::symbol(name) && (!alone || names.contains(name))
        };
        let reals = self
            .values
            .iter()
            .zip(self.family.parameters)
            .filter(|(_, p)| matches!(p.1, Domain::Real));
        let culprits: Vec<_> = reals.map(|(value, _)| value).filter(at_fault).collect();
        let listed: Vec<_> =
            culprits.iter().map(|(name, value)| format!("{name} = {}", value.brief())).collect();
        let verb = if listed.len() > 1 { "are" } else { "is" };
        let error =
            Error::input(format!("{} {verb} outside {}", listed.join(" and "), self.family.range));
        error.at(culprits.last().and_then(|(_, value)| value.span()))
    }

    fn put(&self, formula: &Expr) -> Result<Expr> {
        formula.substitute(&self.values)?.unplaced()
    }

    /// A formula in the parameters, with their values put in.
    pub fn formula(&self, text: &str) -> Result<Expr> {
        self.put(&text.parse()?)
    }

    /// The value of a parameter that counts something.
    pub fn count(&self, name: &str) -> usize {
        let value = self.values.iter().find(|value| value.0 == name);
        value.and_then(|value| value.1.to_rational()?.to_int()?.to_i64()).unwrap_or(0) as usize
    }

    /// The request in its standard spelling, without what was left at its default.
    pub fn request(&self) -> String {
        let written = self.values.iter().zip(self.family.parameters).filter_map(
            |((name, value), (_, domain))| match domain {
                Domain::Count { default: Some(default), .. }
                    if *value == Expr::int((*default).into()) =>
                {
                    None
                }
                _ if self.values.len() == 1 || *value == Expr::symbol(name) => {
                    Some(value.to_string())
                }
                _ => Some(format!("{name} = {value}")),
            },
        );
        format!("{}({})", self.family.name, written.collect::<Vec<_>>().join(", "))
    }
}

fn count(name: &str, value: &Expr, least: u32, most: u32, scope: &Scope) -> Result<Expr> {
    let whole = scope.value(value, Guards::Require)?.to_rational().filter(|n| n.to_int().is_some());
    let (stated, range) =
        (format!("{name} = {}", value.brief()), format!("{least} <= {name} <= {most}"));
    let error = match whole {
        Some(n) if n > Rational::int(most.into()) => {
            Error::limit(format!("{stated} is past the limit: {range}"))
        }
        Some(n) if n < Rational::int(least.into()) => {
            Error::input(format!("{stated} is outside {range}"))
        }
        Some(n) => return Ok(n.into()),
        None => Error::input(format!("{stated} is not a whole number with {range}")),
    };
    Err(error.at(value.span()))
}
