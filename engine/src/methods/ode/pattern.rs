//! The user's own multistep method. Its order conditions are linear, so any symbols in it are
//! solved for by imposing one after another until they are determined.

use crate::analysis::Shape;
use crate::analysis::audit::{Audit, Sheet};
use crate::analysis::ode::Multistep;
use crate::error::{Error, Result};
use crate::exact::{Field, Matrix, Rational, Ring};
use crate::methods::Arguments;
use crate::methods::diagnosis::objection;
use crate::syntax::{Expr, Guards, Scope};

const MAX_UNKNOWNS: usize = 64;

/// The constant in an entry, and then its coefficient of each unknown.
fn affine(entry: &Expr, unknowns: usize, scope: &Scope) -> Result<Vec<Rational>> {
    let refusal = || {
        Error::input(format!("{} is neither a fraction nor linear in the symbols", entry.brief()))
            .at(entry.span())
    };
    let value = scope.value(entry, Guards::Require)?.to_fraction().ok_or_else(refusal)?;
    let denominator = value.denom().to_int().ok_or_else(refusal)?;
    let mut parts = vec![Rational::int(0); unknowns + 1];
    for (exponents, c) in value.numer().terms() {
        let place = exponents.iter().position(|&e| e > 0).map_or(0, |var| var + 1);
        if exponents.iter().sum::<u32>() > 1 || place > unknowns {
            return Err(refusal());
        }
        parts[place] = Rational::new(c.clone(), denominator.clone())?;
    }
    Ok(parts)
}

fn solved(entries: &[Expr], arguments: &Arguments) -> Result<Vec<Rational>> {
    let (scope, length) = (Scope::new(arguments.budget.clone()), entries.len() / 2);
    let names = Expr::sum(entries.to_vec()).symbols();
    if names.len() > MAX_UNKNOWNS {
        return Err(Error::limit(format!("the symbols are past the limit of {MAX_UNKNOWNS}")));
    }
    names.iter().try_for_each(|name| scope.variable(name).map(drop))?;
    let entries = entries.iter().map(|entry| affine(entry, names.len(), &scope));
    let entries = entries.collect::<Result<Vec<_>>>()?;
    // Exactness for t^q is Σ αⱼ j^q - q βⱼ j^(q-1) = 0.
    let condition = |q: u32, part: usize| {
        Rational::total((0..length).map(|j| {
            let power = |q| Rational::int(j as i64).power(q);
            let slope = Rational::int(q.into()) * power(q.saturating_sub(1));
            power(q) * &entries[j][part] - slope * &entries[length + j][part]
        }))
    };
    let size = names.len();
    for count in size..=2 * size + usize::from(size > 0) {
        arguments.budget.spend(100 * (count * count * (size * size + length)) as u64)?;
        let right: Vec<_> = (0..count).map(|q| -condition(q as u32, 0)).collect();
        let matrix = Matrix::from_fn(count, size, |q, k| condition(q as u32, k + 1));
        if let Some(values) = matrix.solve(&right)? {
            let terms =
                |parts: &[Rational]| Rational::total(parts.iter().zip(&values).map(|(c, x)| c * x));
            return Ok(entries.iter().map(|parts| terms(&parts[1..]) + &parts[0]).collect());
        }
    }
    Err(Error::input("the order conditions do not determine the symbols")
        .with_help("the numbers in alpha must allow it to sum to zero; or fix more entries"))
}

pub(super) fn multistep(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let (alpha, beta) = (arguments.row("alpha"), arguments.row("beta"));
    let place = |name| arguments.place(name);
    if alpha.len() < 2 || alpha.len() != beta.len() {
        return Err(Error::input(format!(
            "alpha has {} entries and beta has {}",
            alpha.len(),
            beta.len()
        ))
        .at(place("beta"))
        .with_help("give both k + 1 entries, oldest first, for k steps"));
    }
    let values = solved(&[&alpha[..], &beta].concat(), arguments)?;
    let scale = values[alpha.len() - 1].inverse().map_err(|_| {
        Error::input("the last entry of alpha is zero").at(place("alpha")).with_help("make it 1")
    })?;
    let values: Vec<_> = values.into_iter().map(|value| value * &scale).collect();
    let method = Multistep::new(values[..alpha.len()].to_vec(), values[alpha.len()..].to_vec())?;
    let stated = Some(arguments.count("order") as u32).filter(|&order| order > 0);
    let short = stated.filter(|&order| method.order < order);
    let numbers = alpha.iter().chain(&beta).all(|entry| entry.symbols().is_empty());
    let suspect = numbers && (short.is_some() || method.order == 0);
    let sheet = || {
        let sheet = Sheet::multistep(alpha, beta, false)?.stating(&[stated]);
        objection(&sheet, Audit::of(&sheet)?)
    };
    let objection = suspect.then(sheet).transpose()?.flatten();
    if let Some(order) = short {
        let error = Error::input(format!("the method has order {}, not {order}", method.order))
            .with_help("a multistep method's entries are taken exactly, so write fractions");
        return Err(objection.unwrap_or(error).at(place("order")));
    }
    Ok(Box::new(Multistep { objection, ..method }))
}
