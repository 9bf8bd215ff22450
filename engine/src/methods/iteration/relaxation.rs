//! Gauss-Seidel, SOR, and Šisler's overrelaxation with two parameters (1979).
//!
//! Let the eigenvalues of B² run from s, the end nearer to zero, to S, and put c = 1 - 1/α. A
//! sweep's eigenvalues are the roots of (λ - c)² = σ ℓ(λ) for each σ between them, where ℓ is
//! linear and ℓ(1) = (1 - c)². For a radius r < |c| the choice of ℓ(0) = (1 + β)/α² is best
//! where the roots at s have the product r². What is left to ask is that no root at S is past r
//! or -r: two inequalities, each quadratic in c. The least r that meets both is where
//!
//! - one of them allows a single c: r = |s(S - s)/(S(1 - s))|, c = -s²(1 - S)/(S(1 - s)²);
//! - or, if that breaks the other, both hold with equality, so that the roots at S are ±r:
//!   r² = κc² with κ = (S - s)/(S + s), and (1 - S)(1 - c)² + κc² = 1.
//!
//! No radius r ≥ |c| is below SOR's. At s = 1 - √(1 - S) the first case is SOR, so on any wider
//! interval SOR is the best.

use super::{algebra, chebyshev, iteration};
use crate::analysis::Shape;
use crate::analysis::iteration::{Algebra, Overrelaxation, Sweep};
use crate::analysis::limit::Recurrence;
use crate::error::{Error, Result};
use crate::exact::{Field, Ring, Signs, Surd};
use crate::methods::Arguments;
use crate::syntax::{Expr, Relation};

const ROWS: &str = "x[i] += omega * (d - A x)[i] / A[i][i] for each row i in turn";
const ORDERED: &str =
    "rate is for a consistently ordered A whose Jacobi matrix B has its eigenvalues in [-rho, rho]";

fn one_parameter(omega: Surd) -> Sweep {
    Sweep { omega, beta: Surd::int(-1) }
}

/// SOR with Young's factor, for a spectrum of B² that reaches to `far`.
fn young(far: &Surd, algebra: &Algebra, arguments: &Arguments) -> Result<(Sweep, Recurrence)> {
    let (factor, recurrence) =
        chebyshev::young(algebra.formula(far)?, algebra.assumptions(), arguments)?;
    Ok((one_parameter(algebra.value(&factor)?), recurrence))
}

pub(super) fn gauss_seidel(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    in_place(arguments, |_, _| Ok((one_parameter(Surd::int(1)), None)))
}

pub(super) fn sor(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    in_place(arguments, |far, algebra| young(far, algebra, arguments).map(|(a, b)| (a, Some(b))))
}

fn in_place(
    arguments: &Arguments,
    choose: impl Fn(&Surd, &Algebra) -> Result<(Sweep, Option<Recurrence>)>,
) -> Result<Box<dyn Shape>> {
    let (mut algebra, rho) = (algebra(arguments)?, arguments.formula("rho")?);
    let ends = [Surd::int(0), algebra.value(&rho)?.power(2)];
    let (sweep, recurrence) = choose(&ends[1], &algebra)?;
    let scheme = Overrelaxation {
        rate: sweep.radius(&mut algebra, &ends)?,
        named: [vec![("omega", algebra.formula(&sweep.omega)?)], Vec::new()],
        flags: Vec::new(),
        bounds: vec![rho],
        notes: vec![ROWS.to_owned(), ORDERED.to_owned()],
        negative: false,
        doubled: false,
        algebra,
        sweep,
        ends,
        recurrence,
    };
    iteration(scheme, arguments)
}

/// Formulas in s and S, the ends of the spectrum.
struct Ends<'a> {
    algebra: &'a mut Algebra,
    values: [(String, Expr); 2],
}

impl Ends<'_> {
    fn value(&self, text: &str) -> Result<Surd> {
        self.algebra.value(&text.parse::<Expr>()?.unplaced()?.substitute(&self.values)?)
    }

    fn grants(&mut self, text: &str) -> Result<bool> {
        let put = |side: &Expr| side.unplaced()?.substitute(&self.values);
        let relation = Relation::parse(text)?[0].map(put)?;
        self.algebra.grants(relation)
    }

    /// Šisler's choice, which gives the far end a double eigenvalue.
    fn published(&self) -> Result<Sweep> {
        Ok(Sweep {
            omega: self.value("(1 + sqrt(1 - S) - s)/((1 + sqrt(1 - S))*(1 - s))")?,
            beta: self.value("-2*(1 - s)/(1 + sqrt(1 - S) - s)")?,
        })
    }

    fn best(&mut self) -> Result<Sweep> {
        let (c, square) = if self.grants("(S^2 - s^2)*(1 - s)^2 <= s^2*(1 - S)^2")? {
            let c = self.value("-S/(1 - S + sqrt(1 - 2*s*S/(S + s)))")?;
            (c.clone(), c.power(2) * self.value("(S - s)/(S + s)")?)
        } else {
            (self.value("-s^2*(1 - S)/(S*(1 - s)^2)")?, self.value("(s*(S - s)/(S*(1 - s)))^2")?)
        };
        let omega = Surd::int(1) - &c;
        let at_zero = (c.power(2) - square).over(&self.value("s")?)?;
        Ok(Sweep { beta: at_zero.over(&omega.power(2))? - Surd::int(1), omega })
    }
}

/// Whether the spectrum is negative. With symbols that leave it open, it is as they are written.
fn is_negative([low, high]: &[Expr; 2], algebra: &mut Algebra) -> Result<bool> {
    for (end, signs, negative) in
        [(low, Signs::NONNEGATIVE, false), (high, Signs::NONPOSITIVE, true)]
    {
        if algebra.shows(&algebra.value(end)?, signs)? {
            return Ok(negative);
        }
    }
    let negative = high.to_string().starts_with('-');
    let (end, signs) = if negative { (high, Signs::NEGATIVE) } else { (low, Signs::POSITIVE) };
    match algebra.grants(Relation::new(end.clone(), signs, Expr::int(0)))? {
        true => Ok(negative),
        false => Err(Error::input("the sign of the spectrum is not settled")),
    }
}

pub(super) fn two_parameters(arguments: &Arguments) -> Result<Box<dyn Shape>> {
    let mut algebra = algebra(arguments)?;
    let bounds = [arguments.formula("s_min")?, arguments.formula("s_max")?];
    let negative = is_negative(&bounds, &mut algebra)?;
    let [near, far] = if negative { [1, 0] } else { [0, 1] }.map(|k| bounds[k].clone());
    let ends = [algebra.value(&near)?, algebra.value(&far)?];
    let (sor, recurrence) = young(&ends[1], &algebra, arguments)?;
    let sor_rate = sor.radius(&mut algebra, &ends)?;

    let values = [("s".to_owned(), near), ("S".to_owned(), far)];
    let mut formulas = Ends { algebra: &mut algebra, values };
    let condition = if negative { "s < 1 - sqrt(1 - S)" } else { "s > 1 - sqrt(1 - S)" };
    let narrow = formulas.grants(condition)?;
    let (sweep, choice) = match (narrow, arguments.word("parameters").as_str()) {
        (false, _) => (
            sor,
            format!(
                "the condition {} fails, so no pair beats SOR: these are SOR's parameters",
                if negative {
                    "s_max < 1 - sqrt(1 - s_min)"
                } else {
                    "s_min > 1 - sqrt(1 - s_max)"
                }
            ),
        ),
        (true, "best") => (formulas.best()?, "no other pair has a smaller radius".to_owned()),
        (true, _) => (
            formulas.published()?,
            "these are Sisler's parameters; `parameters = best` gives the best pair".to_owned(),
        ),
    };
    let rate = sweep.radius(&mut algebra, &ends)?;
    let (alpha, beta) = (algebra.formula(&sweep.omega.inverse()?)?, algebra.formula(&sweep.beta)?);
    let notes = [
        "x' = ((alpha - 1) x + B y + b)/alpha",
        "y' = ((alpha - 1) y + (beta + 1) B x - beta B x' + b)/alpha",
        "rate is the radius of a sweep, which takes two products",
        &choice,
    ];
    let scheme = Overrelaxation {
        named: [vec![("alpha", alpha), ("beta", beta)], vec![("sor_rate", sor_rate)]],
        flags: vec![("beats_sor", narrow)],
        bounds: bounds.to_vec(),
        notes: notes.map(str::to_owned).to_vec(),
        doubled: true,
        recurrence: (!narrow).then_some(recurrence),
        algebra,
        sweep,
        ends,
        negative,
        rate,
    };
    iteration(scheme, arguments)
}
