//! A weight function as the recurrence of its orthogonal polynomials.
//!
//! The logarithm of a classical weight is a constant plus multiples of two known functions, so its
//! exponents are solved for at three points. That guess is tried at two more, and then proved: the two
//! logarithms have the same derivative.

use super::arrays::rough;
use crate::analysis::audit::Measure;
use crate::analysis::printed::ten_to;
use crate::analysis::quadrature::formula::tidy;
use crate::analysis::{Property, Value};
use crate::error::{Error, ErrorKind, Result};
use crate::exact::{Ball, Matrix, Rational, Ring};
use crate::methods::Request;
use crate::syntax::{Expr, Function, Guards, Kind, Scope};

const BITS: u64 = 400;

pub struct Weight {
    pub measure: Measure,
    /// The arguments that give a rule of the catalogue this weight.
    pub setting: String,
}

fn recurrence(request: &str) -> Result<Measure> {
    let method = request.parse::<Request>()?.derive().map_err(Error::unplaced)?;
    let row = |key| match method.property(key, None)? {
        Property::Row(row) => Ok(row
            .into_iter()
            .filter_map(|x| if let Value::Exact(x) = x { Some(x) } else { None })
            .collect()),
        _ => Err(Error::input(format!("{request} has no recurrence"))),
    };
    Ok(Measure { alpha: row("alpha")?, beta: row("beta")? })
}

/// f′/f, if f is a product of powers and exponentials of functions that may be rational.
fn logarithmic_derivative(f: &Expr) -> Option<Expr> {
    let of = logarithmic_derivative;
    let slope = |f: &Expr| f.derivative("x").ok();
    Some(match f.kind() {
        _ if !f.mentions("x") => Expr::int(0),
        Kind::Negative(inner) | Kind::Apply(Function::Abs, inner) => of(inner)?,
        Kind::Product(factors) => Expr::sum(factors.iter().map(of).collect::<Option<_>>()?),
        Kind::Quotient(top, bottom) => of(top)? - of(bottom)?,
        Kind::Power(base, p) if !p.mentions("x") => Expr::product(vec![p.clone(), of(base)?]),
        Kind::Apply(Function::Sqrt, inner) => of(inner)? / Expr::int(2),
        Kind::Apply(Function::Exp, inner) => slope(inner)?,
        _ => slope(f)? / f.clone(),
    })
}

/// Whether the weight's logarithm is proved to be a constant plus these multiples of the functions.
fn has_exponents(weight: &Expr, functions: [&Expr; 2], multiples: &[Rational; 2]) -> Option<bool> {
    let mut gap = logarithmic_derivative(weight)?;
    for (f, multiple) in functions.into_iter().zip(multiples) {
        gap = gap - Expr::product(vec![multiple.clone().into(), f.derivative("x").ok()?]);
    }
    Some(Scope::new(Default::default()).value(&gap, Guards::Assume).ok()?.is_zero())
}

/// The multiples of two functions that, with a constant, make up the weight's logarithm.
fn exponents(weight: &Expr, functions: [&Expr; 2], points: &[Expr]) -> Option<[Rational; 2]> {
    let at = |f: &Expr, k: usize| {
        f.substitute(&[("x".to_owned(), points[k].clone())]).ok()?.enclose(BITS).ok()
    };
    let row = |k| {
        Some([Ball::int(1), at(functions[0], k)?, at(functions[1], k)?, at(weight, k)?.ln().ok()?])
    };
    let rows = (0..points.len()).map(row).collect::<Option<Vec<_>>>()?;
    let solved = Matrix::from_fn(3, 3, |i, j| rows[i][j].clone())
        .solve(&[0, 1, 2].map(|i| rows[i][3].clone()))
        .ok()??;
    let gap = |row: &[Ball; 4]| Ball::total(row.iter().zip(&solved).map(|(a, x)| a * x)) - &row[3];
    let fraction = |x: &Ball| {
        let centre = x.bounds().ok()?.0;
        Some(Rational::simplest_between(&(&centre - ten_to(-80)), &(&centre + ten_to(-80))))
            .filter(|x| x.denom().bits() < 100)
    };
    let multiples = [fraction(&solved[1])?, fraction(&solved[2])?];
    let fits = rows[3..].iter().all(|row| gap(row).is_zero() || gap(row).magnitude() < -280);
    (fits && has_exponents(weight, functions, &multiples)?).then_some(multiples)
}

/// The weight, a formula in `x`, on an interval whose ends may be `inf`, through `terms` terms.
pub fn weight(formula: &Expr, [low, high]: &[Expr; 2], terms: usize) -> Result<Weight> {
    let parsed = |text: String| text.parse::<Expr>().and_then(|expr| expr.unplaced());
    let unknown = || {
        Error::new(
            ErrorKind::Undecided,
            format!(
                "the moments of the weight {} on [{low}, {high}] are not known",
                formula.brief()
            ),
        )
        .with_help("it must be a polynomial, or of Jacobi's, Laguerre's or Hermite's form")
    };
    let finite = [low, high].map(|end| end.symbols().is_empty());
    if !finite[0] && low.to_string() != "-inf" || !finite[1] && high.to_string() != "inf" {
        return Err(Error::input(format!("[{low}, {high}] is not an interval"))
            .with_help("each end is a number, or the first is -inf, or the second is inf"));
    }
    if finite == [true; 2] && !rough(low).lt(&rough(high)) {
        return Err(Error::input(format!("the interval [{low}, {high}] is empty")));
    }
    let (origin, unit) = match finite {
        [true, true] => (low.clone(), high.clone() - low.clone()),
        [true, false] => (low.clone(), Expr::int(1)),
        _ => (Expr::int(0), Expr::int(1)),
    };
    let points = (1..=5)
        .map(|k| parsed(format!("({origin}) + ({unit})*{k}/7")))
        .collect::<Result<Vec<_>>>()?;
    let functions = match finite {
        [true, true] => [format!("ln(({high}) - x)"), format!("ln(x - ({low}))")],
        [true, false] => [format!("ln(x - ({low}))"), "-x".to_owned()],
        _ => ["-x^2".to_owned(), "x".to_owned()],
    };
    let [first, second] = functions.map(parsed);
    let Some([a, b]) = exponents(formula, [&first?, &second?], &points) else {
        let request =
            format!("polynomial_weight({formula}, [[{low}, {high}]], n = {})", terms.min(250));
        let setting = format!(", weight = polynomial_weight({formula}, [[{low}, {high}]])");
        return Ok(Weight { measure: recurrence(&request).map_err(|_| unknown())?, setting });
    };
    // The standard weight in u, where x = centre + scale u.
    let plain = a.is_zero() && b.is_zero();
    let [family, standard, centre, scale] = match finite {
        [true, true] => [
            if plain {
                "legendre(".to_owned()
            } else {
                format!("jacobi(alpha = {a}, beta = {b}, ")
            },
            format!("(1 - x)^({a})*(1 + x)^({b})"),
            format!("(({low}) + ({high}))/2"),
            format!("({unit})/2"),
        ],
        [true, false] if b.sign().is_gt() => [
            format!("laguerre(alpha = {a}, "),
            format!("x^({a})*exp(-x)"),
            low.to_string(),
            format!("1/({b})"),
        ],
        [false, false] if a.sign().is_gt() => [
            "hermite(".to_owned(),
            "exp(-x^2)".to_owned(),
            format!("({b})/(2*({a}))"),
            format!("1/sqrt({a})"),
        ],
        _ => return Err(unknown()),
    };
    let mut measure = recurrence(&format!("{family}n = {})", terms.min(10_000)))?;
    let (centre, scale) = (tidy(parsed(centre)?), tidy(parsed(scale)?));
    let at = |f: &Expr, x: Expr| f.substitute(&[("x".to_owned(), x)]);
    let probe = Expr::int(1) / Expr::int(2);
    let ratio = at(formula, centre.clone() + Expr::product(vec![scale.clone(), probe.clone()]))?
        / at(&parsed(standard)?, probe)?;
    let is_one = |x: &Expr| {
        Function::Abs
            .of(x.clone() - Expr::int(1))
            .enclose(BITS)
            .is_ok_and(|gap| gap.is_zero() || gap.magnitude() < -300)
    };
    let ratio = if is_one(&ratio) { Expr::int(1) } else { tidy(ratio) };
    let product = |x: &Expr, y: &Expr| {
        x.to_rational()
            .zip(y.to_rational())
            .map_or_else(|| Expr::product(vec![x.clone(), y.clone()]), |(x, y)| (x * y).into())
    };
    let square = tidy(product(&scale, &scale));
    for (k, (alpha, beta)) in measure.alpha.iter_mut().zip(&mut measure.beta).enumerate() {
        let moved = product(&scale, alpha);
        *alpha = moved
            .to_rational()
            .zip(centre.to_rational())
            .map_or_else(|| centre.clone() + moved.clone(), |(x, y)| (x + y).into());
        *beta = product(beta, &if k == 0 { product(&scale, &ratio) } else { square.clone() });
    }
    let named = if plain {
        String::new()
    } else {
        format!(", weight = {})", family.trim_end_matches([',', ' ']))
    };
    let moved = finite == [true; 2] && !(is_one(&scale) && rough(&centre) == 0.0);
    Ok(Weight {
        measure,
        setting: named
            + &if moved { format!(", interval = [{low}, {high}]") } else { String::new() },
    })
}
