//! The addition theorems, which turn many identities of exp, sin and cos, and of the logarithms of
//! fractions, into algebraic ones.

use crate::error::Result;
use crate::exact::{Int, Rational, Ring};
use crate::syntax::{Expr, Function, Kind, Polynomial, Relation};

/// The greatest multiple of an angle that is written out.
const MAX_MULTIPLE: i64 = 64;

/// The bound on the primes that are sought in a logarithm's argument, and on that argument's size.
const MAX_PRIME: i64 = 256;
const MAX_FACTORED_BITS: u64 = 2048;

/// An argument as a sum of rational multiples of parts.
type Terms = Vec<(Rational, Expr)>;

fn terms(x: &Expr, scale: Rational) -> Terms {
    match x.kind() {
        Kind::Negative(inner) => terms(inner, -scale),
        Kind::Sum(all) => all.iter().flat_map(|term| terms(term, scale.clone())).collect(),
        Kind::Quotient(a, b) => match (Expr::int(1) / b.clone()).to_rational() {
            Some(inverse) => terms(a, scale * inverse),
            None => vec![(scale, x.clone())],
        },
        Kind::Product(all) => {
            let (numbers, others): (Vec<_>, Vec<_>) =
                all.iter().cloned().partition(|f| constant(f).is_some());
            let scale = numbers.iter().filter_map(constant).fold(scale, |scale, c| scale * c);
            match &others[..] {
                [only] => terms(only, scale),
                _ => vec![(scale, Expr::product(others))],
            }
        }
        _ => vec![constant(x).map_or((scale.clone(), x.clone()), |c| (scale * c, Expr::int(1)))],
    }
}

fn constant(x: &Expr) -> Option<Rational> {
    match x.kind() {
        Kind::Sum(all) => all.iter().map(constant).collect::<Option<Vec<_>>>().map(Rational::total),
        _ => x.to_rational(),
    }
}

fn is_additive(function: Function) -> bool {
    use Function::{Cos, Cosh, Exp, Sin, Sinh, Tan, Tanh};
    matches!(function, Exp | Sin | Cos | Tan | Sinh | Cosh | Tanh)
}

/// The least common denominator of the multiples of each part.
fn gather(expr: &Expr, units: &mut Vec<(Expr, Int)>) {
    if let Kind::Apply(function, x) = expr.kind()
        && is_additive(*function)
    {
        for (c, part) in terms(x, Rational::int(1)) {
            match units.iter_mut().find(|unit| unit.0 == part) {
                Some(unit) => unit.1 = unit.1.lcm(c.denom()),
                None => units.push((part, c.denom().clone())),
            }
        }
    }
    expr.children().into_iter().for_each(|child| gather(child, units));
}

/// The relation with each exp, sin and cos in terms of those of the parts of its argument. Its
/// sides are defined where they were.
pub fn expanded(relation: &Relation) -> Result<Relation> {
    let mut units = Vec::new();
    gather(&relation.difference(), &mut units);
    relation.map(|side| expand(side, &units))
}

/// A function's value, which is algebraic if its argument is an inverse function's.
fn value(function: Function, argument: &Expr) -> Expr {
    use Function::{Acos, Asin, Cos, Exp, Ln, Sin, Sqrt};
    let Kind::Apply(inner, x) = argument.kind() else { return function.of(argument.clone()) };
    let complement = || Sqrt.of(Expr::int(1) - x.clone().power(2));
    let keeping = |domain| x.clone() + Expr::product(vec![Expr::int(0), domain]);
    match (function, inner) {
        (Exp, Ln) => keeping(argument.clone()),
        (Sin, Asin) | (Cos, Acos) => keeping(complement()),
        (Cos, Asin) | (Sin, Acos) => complement(),
        _ => function.of(argument.clone()),
    }
}

/// The logarithm of a positive integer, as multiples of those of its small primes and that of the rest.
fn logarithm(n: &Int) -> Expr {
    let (mut rest, mut terms) = (n.clone(), Vec::new());
    for p in (2..MAX_PRIME).map(Int::int).filter(|_| n.bits() <= MAX_FACTORED_BITS) {
        let count = i64::from(rest.remove_factor(&p));
        let term =
            || Expr::product(vec![Expr::int(count), Function::Ln.of(Rational::from(p).into())]);
        terms.extend((count > 0).then(term));
    }
    terms.extend((!rest.is_one()).then(|| Function::Ln.of(Rational::from(rest).into())));
    Expr::sum(terms)
}

fn expand(expr: &Expr, units: &[(Expr, Int)]) -> Result<Expr> {
    let (function, x) = match expr.kind() {
        Kind::Apply(function, x) if is_additive(*function) => (*function, x),
        Kind::Apply(Function::Ln, x) if matches!(x.kind(), Kind::Apply(Function::Exp, _)) => {
            return expand(x.children()[0], units);
        }
        Kind::Apply(Function::Ln, x) => {
            return match constant(x).filter(|x| x.sign().is_gt()) {
                Some(x) => Ok(logarithm(x.numer()) - logarithm(x.denom())),
                None => expr.map_children(|child| expand(child, units)),
            };
        }
        _ => return expr.map_children(|child| expand(child, units)),
    };
    if let Some(definition) = function.definition(x) {
        return expand(&definition.within_limits()?, units);
    }
    let multiple = |(c, part): (Rational, Expr)| {
        let unit = units.iter().find(|unit| unit.0 == part && part != Kind::Pi.into());
        let count = unit.and_then(|unit| (&c * Rational::from(unit.1.clone())).to_int()?.to_i64());
        match unit.zip(count.filter(|n| (1..=MAX_MULTIPLE).contains(&n.saturating_abs()))) {
            Some((unit, n)) if unit.1.is_one() => (n, part),
            Some((unit, n)) => (n, part / Rational::from(unit.1.clone()).into()),
            None => (1, Expr::product(vec![c.into(), part])),
        }
    };
    let multiples = terms(x, Rational::int(1)).into_iter().map(multiple);
    if function == Function::Exp {
        let power = |(n, part)| Kind::Power(value(Function::Exp, &part), Expr::int(n)).into();
        return Expr::product(multiples.map(power).collect()).within_limits();
    }
    let (mut cos, mut sin) = (Expr::int(1), Expr::int(0));
    for (n, part) in multiples {
        let chebyshev = |n, second| {
            Polynomial::write(&super::special::chebyshev(n, second), &value(Function::Cos, &part))
        };
        let times = |a: &Expr, b: &Expr| Expr::product(vec![a.clone(), b.clone()]);
        let (c, s) =
            (chebyshev(n, false), times(&value(Function::Sin, &part), &chebyshev(n - 1, true)));
        (cos, sin) = (
            (times(&cos, &c) - times(&sin, &s)).within_limits()?,
            (times(&sin, &c) + times(&cos, &s)).within_limits()?,
        );
    }
    Ok(if function == Function::Sin { sin } else { cos })
}
