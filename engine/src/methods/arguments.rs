//! A request's arguments, matched to a family's parameters and checked against their ranges.

use super::parameter::{Absent, Domain, Parameter};
use super::{Family, Method, Resolver, families};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::exact::{Budget, Rational, Ring, Signs};
use crate::syntax::{Argument, Expr, Guards, Kind, Relation, Scope};
use std::rc::Rc;

pub(super) struct Arguments {
    pub family: &'static Family,
    /// The value of each parameter that has one, in the family's order.
    values: Vec<(String, Expr)>,
    methods: Vec<(&'static str, Rc<Method>)>,
    /// How each value that has no closed form was written, since no other text reads back as it.
    written: Vec<(&'static str, String)>,
    /// The range as it bears on the symbols.
    pub conditions: Vec<Relation>,
    /// The inside of that range, where derivations with symbols work.
    pub interior: Vec<Relation>,
    pub budget: Rc<Budget>,
}

fn named(arguments: &[Argument]) -> impl Iterator<Item = (String, &Span)> {
    arguments.iter().filter_map(|a| a.name.as_ref()).map(|(name, span)| (name.to_lowercase(), span))
}

/// The first row of this name that has every parameter that the request names, and if possible room
/// for all its arguments and no formula where the request opens with a list.
fn choose(name: &str, span: Option<Span>, arguments: &[Argument]) -> Result<&'static Family> {
    let rows: Vec<_> = families().filter(|family| family.name == name.to_lowercase()).collect();
    if rows.is_empty() {
        let mut known: Vec<_> = families().map(Family::name).collect();
        known.dedup();
        return Err(Error::unknown("method", name, known).at(span));
    }
    let has = |family: &Family, name: &str| family.parameters.iter().any(|p| p.is_named(name));
    let fitting = rows.iter().filter(|row| named(arguments).all(|(name, _)| has(row, &name)));
    let first = arguments.first().filter(|a| a.name.is_none());
    let opens_with_list = first.is_some_and(|a| matches!(a.value.kind(), Kind::List(_)));
    let wants_formula =
        |row: &Family| row.parameters.first().is_some_and(|p| matches!(p.domain, Domain::Formula));
    let misfit = |row: &Family| {
        (opens_with_list && wants_formula(row), row.parameters.len() < arguments.len())
    };
    if let Some(family) = fitting.min_by_key(|row| misfit(row)) {
        return Ok(family);
    }
    let mut known: Vec<_> =
        rows.iter().flat_map(|family| family.parameters).map(|p| p.name).collect();
    known.sort_unstable();
    known.dedup();
    Err(match named(arguments).find(|(name, _)| !rows.iter().any(|row| has(row, name))) {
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
        resolver: &mut Resolver,
    ) -> Result<Self> {
        let family = choose(name, span.clone(), arguments)?;
        let mut given = vec![None; family.parameters.len()];
        let (by_name, by_place): (Vec<_>, Vec<_>) =
            arguments.iter().partition(|a| a.name.is_some());
        for Argument { name, value } in by_name.into_iter().chain(by_place) {
            let place = match name {
                Some((name, _)) => family.parameters.iter().position(|p| p.is_named(name)),
                None => given.iter().position(Option::is_none),
            };
            let place = place.ok_or_else(|| {
                Error::input(format!("too many arguments for {family}")).at(value.span())
            })?;
            if given[place].replace(value.clone()).is_some() {
                return Err(Error::input(format!(
                    "`{}` is given twice",
                    family.parameters[place].name
                ))
                .at(value.span()));
            }
        }

        let scope = Scope::new(resolver.budget.clone());
        let mut checked = Self {
            family,
            values: Vec::new(),
            methods: Vec::new(),
            written: Vec::new(),
            conditions: Vec::new(),
            interior: Vec::new(),
            budget: resolver.budget.clone(),
        };
        for (parameter, value) in family.parameters.iter().zip(given) {
            let name = parameter.name;
            let value = match (value, parameter.absent) {
                (Some(value), _) => value,
                (None, Absent::Symbol) => Expr::symbol(name),
                (None, Absent::Default(text)) => text.parse::<Expr>()?.unplaced()?,
                (None, Absent::Unset) => continue,
                (None, Absent::Error) => {
                    let help = format!("write {family} with {}", family.ranges());
                    return Err(Error::input(format!("`{name}` is missing"))
                        .at(span)
                        .with_help(help));
                }
            };
            let advised = |error: Error| match (parameter.beyond, error.kind(), error.help()) {
                (Some(help), ErrorKind::Limit, None) if error.span() == value.span() => {
                    error.with_help(help)
                }
                _ => error,
            };
            let admitted = checked.admit(parameter, value.clone(), &scope, resolver);
            let (written, value) = (&value, admitted.map_err(advised)?);
            checked.written.extend((!value.is_closed_form()).then(|| (name, written.to_string())));
            checked.values.push((name.to_owned(), value));
        }
        checked.check_range(&scope)?;
        Ok(checked)
    }

    /// The value with its properties resolved, if it is in the parameter's domain.
    fn admit(
        &mut self,
        parameter: &Parameter,
        value: Expr,
        scope: &Scope,
        resolver: &mut Resolver,
    ) -> Result<Expr> {
        let name = parameter.name;
        let real = |x: &Expr| match x.to_rational() {
            Some(_) => Ok(()),
            None => scope.value(x, Guards::Assume).map(drop),
        };
        let value = match parameter.domain {
            Domain::Word(_) | Domain::Method => value,
            _ => resolver.resolve(&value)?,
        };
        match parameter.domain {
            Domain::Real => real(&value)?,
            Domain::Count { least, most } => return count(name, &value, least, most, scope),
            Domain::Row { most } => list(name, &value, most)?.iter().try_for_each(real)?,
            Domain::Matrix { most } => {
                for row in list(name, &value, most)? {
                    list(&format!("each row of {name}"), row, most)?.iter().try_for_each(real)?;
                }
            }
            Domain::Formula => formula(name, &value)?,
            Domain::Formulas { most } => {
                let each = format!("each entry of {name}");
                list(name, &value, most)?.iter().try_for_each(|entry| formula(&each, entry))?;
            }
            Domain::Word(choices) => {
                let word = value.brief().to_lowercase();
                return match choices.contains(&word.as_str()) {
                    true => Ok(Expr::symbol(&word)),
                    false => {
                        Err(Error::unknown(name, &word, choices.iter().copied()).at(value.span()))
                    }
                };
            }
            Domain::Method => self.methods.push((name, resolver.method(&value)?)),
        }
        Ok(value)
    }

    fn check_range(&mut self, scope: &Scope) -> Result<()> {
        let range = if self.family.range.is_empty() {
            Vec::new()
        } else {
            Relation::parse(self.family.range)?
        };
        let is_unset = |name: &String| self.values.iter().all(|value| value.0 != *name);
        let set = |relation: &Relation| !relation.difference().symbols().iter().any(is_unset);
        for general in range.into_iter().filter(set).collect::<Vec<_>>() {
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
        let bounded = |(name, _): &&(String, Expr)| {
            self.family
                .range
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|word| word == name)
        };
        let culprits: Vec<_> = self.values.iter().filter(bounded).filter(at_fault).collect();
        let listed: Vec<_> =
            culprits.iter().map(|(name, value)| format!("{name} = {}", value.brief())).collect();
        let verb = if listed.len() > 1 { "are" } else { "is" };
        // A part of the range that is about a parameter left out is no help.
        let unset = |name: &&str| self.value(name).is_none();
        let left_out: Vec<_> =
            self.family.parameters.iter().map(|p| p.name).filter(unset).collect();
        let bears = |part: &&str| !part.split(' ').any(|word| left_out.contains(&word));
        let range: Vec<_> = self.family.range.split(", ").filter(bears).collect();
        let error =
            Error::input(format!("{} {verb} outside {}", listed.join(" and "), range.join(", ")));
        error.at(culprits.last().and_then(|(_, value)| value.span()))
    }

    fn put(&self, formula: &Expr) -> Result<Expr> {
        formula.substitute(&self.values)?.unplaced()
    }

    /// A formula in the parameters, with their values put in.
    pub fn formula(&self, text: &str) -> Result<Expr> {
        self.put(&text.parse()?)
    }

    /// A parameter's value, with its place in the request, unless it is optional and left out.
    pub fn value(&self, name: &str) -> Option<&Expr> {
        self.values.iter().find(|value| value.0 == name).map(|value| &value.1)
    }

    /// The value of a parameter that counts something, or 0 if it is left out.
    pub fn count(&self, name: &str) -> usize {
        self.value(name).and_then(|value| value.to_rational()?.to_int()?.to_i64()).unwrap_or(0)
            as usize
    }

    /// The entries of a row, or none if it is left out.
    pub fn row(&self, name: &str) -> Vec<Expr> {
        self.value(name).map_or(Vec::new(), entries)
    }

    /// The rows of a matrix, as long as they were written.
    pub fn matrix(&self, name: &str) -> Vec<Vec<Expr>> {
        self.row(name).iter().map(entries).collect()
    }

    /// The choice made for a parameter that is a word.
    pub fn word(&self, name: &str) -> String {
        self.value(name).map(Expr::to_string).unwrap_or_default()
    }

    /// The method that a parameter names.
    pub fn method(&self, name: &str) -> Result<&Rc<Method>> {
        let found = self.methods.iter().find(|method| method.0 == name);
        found.map(|method| &method.1).ok_or_else(|| Error::input(format!("`{name}` is missing")))
    }

    /// Whether `span` is the place of an argument, or of something in one.
    pub fn has_place(&self, span: &Span) -> bool {
        fn within(expr: &Expr, span: &Span) -> bool {
            expr.span().as_ref() == Some(span)
                || matches!(expr.kind(), Kind::List(items) if items.iter().any(|item| within(item, span)))
        }
        let is_formula =
            |p: &&Parameter| matches!(p.domain, Domain::Formula | Domain::Formulas { .. });
        let formulas = self.family.parameters.iter().filter(is_formula);
        let mut formulas = formulas.filter_map(|parameter| self.value(parameter.name));
        self.values.iter().any(|value| within(&value.1, span))
            || formulas.any(|formula| formula.contains(&|part| part.span().as_ref() == Some(span)))
    }

    /// Where an argument stands in the request.
    pub fn place(&self, name: &str) -> Option<crate::error::Span> {
        self.value(name).and_then(Expr::span)
    }

    /// The request in its standard spelling, without what was left at its default. A first argument
    /// goes unnamed if it is the only one that the family needs.
    pub fn request(&self) -> String {
        let parameters = self.family.parameters;
        let needed = |p: &&Parameter| matches!(p.absent, Absent::Error | Absent::Symbol);
        let sole = parameters.len() == 1
            || parameters.iter().filter(needed).map(|p| p.absent).eq([Absent::Error]);
        // An argument with no name is read by its place.
        let mut unnamed = 0;
        let written: Vec<_> = parameters
            .iter()
            .enumerate()
            .filter_map(|(place, parameter)| {
                let (name, value) = (parameter.name, self.value(parameter.name)?);
                let text = match (self.method(name), self.written.iter().find(|w| w.0 == name)) {
                    (Ok(method), _) => method.request().to_owned(),
                    (_, Some((_, text))) => text.clone(),
                    _ => value.to_string(),
                };
                match parameter.absent {
                    Absent::Default(default) if text == default => None,
                    _ if place == unnamed
                        && (sole && place == 0 || *value == Expr::symbol(name)) =>
                    {
                        unnamed += 1;
                        Some(text)
                    }
                    _ => Some(format!("{name} = {text}")),
                }
            })
            .collect();
        match written.is_empty() {
            true => self.family.name.to_owned(),
            false => format!("{}({})", self.family.name, written.join(", ")),
        }
    }
}

fn entries(list: &Expr) -> Vec<Expr> {
    list.children().into_iter().cloned().collect()
}

fn list<'a>(name: &str, value: &'a Expr, most: usize) -> Result<&'a [Expr]> {
    let error = match value.kind() {
        Kind::List(items) => {
            let past =
                |most| format!("{name} has {} entries, past the limit of {most}", items.len());
            let within = Error::unless_within(items.len(), most, past);
            return within.map(|()| &items[..]).map_err(|error| error.at(value.span()));
        }
        _ => {
            Error::input(format!("{name} must be a list in square brackets, not {}", value.brief()))
        }
    };
    Err(error.at(value.span()))
}

fn formula(name: &str, value: &Expr) -> Result<()> {
    match value.kind() {
        Kind::List(_) => {
            let message = format!("{name} must be a formula, and {} is a list", value.brief());
            Err(Error::input(message).at(value.span()))
        }
        _ => value.children().into_iter().try_for_each(|part| formula(name, part)),
    }
}

fn count(name: &str, value: &Expr, least: u32, most: u32, scope: &Scope) -> Result<Expr> {
    let whole = scope.value(value, Guards::Require)?.to_rational().filter(|n| n.to_int().is_some());
    let (stated, range) =
        (format!("{name} = {}", value.brief()), format!("{least} <= {name} <= {most}"));
    let size = whole.as_ref().filter(|n| n.sign().is_gt());
    let size = size
        .map_or(0, |n| n.numer().to_i64().and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX));
    let past = |most| format!("{stated} is past the limit: {least} <= {name} <= {most}");
    Error::unless_within(size, most as usize, past).map_err(|error| error.at(value.span()))?;
    let error = match whole {
        Some(n) if n < Rational::int(least.into()) => {
            Error::input(format!("{stated} is outside {range}"))
        }
        Some(n) => return Ok(n.into()),
        None => Error::input(format!("{stated} is not a whole number with {range}")),
    };
    Err(error.at(value.span()))
}
