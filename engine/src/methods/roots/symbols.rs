//! Which of a problem's symbols are unknowns, and which are parameters.

use crate::error::{Error, Result};
use crate::methods::Arguments;
use crate::syntax::{Expr, Kind};
use std::collections::BTreeSet;

pub(super) const MAX_PARAMETERS: usize = 101;

/// The names in a list, none of which may be `taken` or repeated.
pub(super) fn names(list: &[Expr], taken: &[String]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for symbol in list {
        match symbol.kind() {
            Kind::Symbol(name) if !names.contains(name) && !taken.contains(name) => {
                names.push(name.clone());
            }
            _ => {
                return Err(Error::input(format!("{} is not a new name", symbol.brief()))
                    .at(symbol.span())
                    .with_help("name each unknown and parameter once"));
            }
        }
    }
    Ok(names)
}

/// The unknown that is named, or else `x`, or else the only symbol that is not a parameter.
pub(super) fn unknown(arguments: &Arguments, formula: &Expr) -> Result<String> {
    if let Some(symbol) = arguments.value("unknown") {
        return Ok(names(std::slice::from_ref(symbol), &[])?.remove(0));
    }
    let parameters = names(&arguments.row("parameters"), &[])?;
    let free: Vec<_> = formula.symbols().into_iter().filter(|s| !parameters.contains(s)).collect();
    match &free[..] {
        [only] => Ok(only.clone()),
        _ if free.is_empty() || free.iter().any(|name| name == "x") => Ok("x".to_owned()),
        _ => Err(Error::input(format!("the unknown could be any of {}", free.join(", ")))
            .at(formula.span())
            .with_help(format!("name it, as in `unknown = {}`", free[0]))),
    }
}

/// The other symbols: in the order that is given, or else in that of their names.
pub(super) fn parameters(
    arguments: &Arguments,
    formulas: &[Expr],
    unknowns: &[String],
) -> Result<Vec<String>> {
    if arguments.value("parameters").is_none() {
        let all: BTreeSet<_> = formulas.iter().flat_map(Expr::symbols).collect();
        let others: Vec<_> = all.into_iter().filter(|name| !unknowns.contains(name)).collect();
        return match others.len() {
            0..=MAX_PARAMETERS => Ok(others),
            count => Err(Error::limit(format!(
                "{count} parameters are past the limit of {MAX_PARAMETERS}"
            ))),
        };
    }
    let parameters = names(&arguments.row("parameters"), unknowns)?;
    let known = || unknowns.iter().chain(&parameters).map(String::as_str);
    for formula in formulas {
        if let Some(name) = formula.symbols().iter().find(|name| known().all(|k| k != *name)) {
            return Err(Error::unknown("name", name, known()).at(formula.span()));
        }
    }
    Ok(parameters)
}
