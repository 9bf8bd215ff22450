//! Weights: what is integrated against, and where.

use super::formula::{self, is_number, tidy, times};
use super::source::Form;
use super::{Arithmetic, Exact, Outcome, Pearson, Source};
use crate::analysis::{Property, Value};
use crate::error::{Error, Result};
use crate::exact::{Field, Int, Poly, Precision, Ring, Rounded, Surd};
use crate::syntax::{Expr, Relation};
use std::cmp::Ordering;
use std::fmt;

/// The highest degree of an orthogonal polynomial that is found from moments.
pub(super) const MAX_FROM_MOMENTS: usize = 250;

#[derive(Clone)]
pub(crate) enum Definition {
    Classical(Pearson<Expr>),
    Moments(Vec<Expr>),
    /// Each point with its mass, ascending.
    Points(Vec<[Expr; 2]>),
    /// On each interval, the coefficients of a polynomial.
    Pieces(Vec<([Expr; 2], Vec<Expr>)>),
    /// The ratio of the integral of x (x-1) … (x-k) to that without the last factor, as a formula
    /// in [`Definition::INDEX`].
    Factorial(Expr),
    /// Another weight times the distance from a point.
    Kernel(Box<Definition>, Expr),
}

/// A weight as a reader is told of it.
#[derive(Clone)]
pub(crate) enum Density {
    /// A formula in `x`.
    Formula(Expr),
    Words(String),
}

/// An interval. A missing end is infinite.
#[derive(Clone)]
pub(crate) struct Support(pub [Option<Expr>; 2]);

#[derive(Clone)]
pub(crate) struct Weight {
    pub definition: Definition,
    pub mass: Expr,
    pub support: Support,
    pub density: Density,
    pub assumptions: Vec<Relation>,
}

impl Definition {
    /// A symbol that no user can write.
    pub const INDEX: &str = "#";

    /// Up to `count` moments, in proportion to the true ones. All but the classical and factorial
    /// ones are the true ones.
    pub fn moments(&self, exact: &Exact, count: usize) -> Result<Vec<Surd>> {
        let mut sums = vec![Surd::int(0); count];
        match self {
            Self::Classical(equation) => {
                sums = equation.try_map(|x| exact.value(x))?.moments(count)?
            }
            Self::Moments(all) => sums = exact.values(&all[..count.min(all.len())])?,
            Self::Points(all) => {
                for [point, mass] in all {
                    let (point, mut term) = (exact.value(point)?, exact.value(mass)?);
                    for sum in &mut sums {
                        (*sum, term) = (&*sum + &term, term * &point);
                    }
                }
            }
            Self::Pieces(all) => {
                for (ends, coefficients) in all {
                    let (ends, coefficients) = (exact.values(ends)?, exact.values(coefficients)?);
                    let integral =
                        |k: u32| (ends[1].power(k) - ends[0].power(k)) / Surd::int(k.into());
                    let plain: Vec<_> =
                        (1..=(count + coefficients.len()) as u32).map(integral).collect();
                    for (k, sum) in sums.iter_mut().enumerate() {
                        *sum = &*sum
                            + Surd::total(coefficients.iter().zip(&plain[k..]).map(|(c, m)| c * m));
                    }
                }
            }
            Self::Factorial(ratio) => {
                // x^k is a sum of falling factorials, with Stirling's numbers for coefficients.
                let (mut falling, mut stirling) = (vec![Surd::int(1)], vec![Int::from(1)]);
                for (k, sum) in sums.iter_mut().enumerate() {
                    *sum = Surd::total(
                        stirling.iter().zip(&falling).map(|(s, f)| Surd::from(s.clone()) * f),
                    );
                    let step =
                        ratio.substitute(&[(Self::INDEX.to_owned(), Expr::int(k as i64))])?;
                    falling.push(exact.value(&step)? * &falling[k]);
                    stirling.push(Int::default());
                    for j in (1..=k + 1).rev() {
                        stirling[j] = &stirling[j] * Int::from(j) + &stirling[j - 1];
                    }
                    stirling[0] = Int::default();
                }
            }
            Self::Kernel(base, point) => {
                let (moments, point) = (base.moments(exact, count + 1)?, exact.value(point)?);
                sums = moments.windows(2).map(|pair| &pair[1] - &point * &pair[0]).collect();
            }
        }
        Ok(sums.into_iter().map(Surd::checked).collect::<Outcome<_>>()?)
    }

    /// How many moments there are, if they end.
    pub fn moment_count(&self) -> Option<usize> {
        match self {
            Self::Moments(all) => Some(all.len()),
            Self::Kernel(base, _) => base.moment_count().map(|count| count.saturating_sub(1)),
            _ => None,
        }
    }
}

impl Weight {
    /// Whether it has a factor x - a for an a that may be inside its interval.
    pub fn may_change_sign(&self) -> bool {
        let mut definition = &self.definition;
        while let Definition::Kernel(base, at) = definition {
            let is_end = |end| formula::compare(at, end) == Some(Ordering::Equal);
            if !(self.support.0.iter().flatten().any(is_end) || self.support.excludes(at)) {
                return true;
            }
            definition = base;
        }
        false
    }

    pub fn exact(&self) -> Result<Exact> {
        Exact::new(&self.assumptions)
    }

    /// The source of `needed` moments, and of `wanted` if there are so many, for the mass 1.
    pub fn source(&self, needed: usize, wanted: usize) -> Result<Source> {
        let exact = self.exact()?;
        let assumptions = self.assumptions.clone();
        if let Definition::Classical(equation) = &self.definition {
            let symmetric = equation.b.is_zero() && equation.e.is_zero();
            let form = Form::Equation(Box::new(equation.clone()));
            return Ok(Source { form, origin: Expr::int(0), symmetric, assumptions });
        }
        Error::unless_within(needed, 2 * MAX_FROM_MOMENTS + 1, |most| {
            format!(
                "this needs {needed} moments, past the limit of {most} for a weight that is not classical"
            )
        })?;
        if let Some(count) = self.definition.moment_count().filter(|&count| count < needed) {
            let short = needed - count;
            return Err(Error::input(format!(
                "there are too few moments: this needs {short} more"
            )));
        }
        let moments = self.definition.moments(&exact, wanted.max(1))?;
        let mut moments =
            moments.iter().map(|m| m.over(&moments[0])).collect::<Outcome<Vec<_>>>()?;
        let central = moments.get(1).and_then(|mean| symmetric_about(mean, &moments));
        let (symmetric, mut origin) = (central.is_some(), Expr::int(0));
        if let Some(central) = central {
            (origin, moments) = (exact.formula(&moments[1])?, central);
        }
        let form = Form::Moments(exact.formulas(&moments)?);
        Ok(Source { form, origin, symmetric, assumptions })
    }

    /// The weight times ±(x - `point`), and the ratio of the new mass to the old. The sign, which
    /// is also returned, makes the mass positive where that can be shown.
    pub fn times_distance(&self, point: &Expr) -> Result<(Self, Expr, Ordering)> {
        let exact = self.exact()?;
        let (moments, at) = (self.definition.moments(&exact, 2)?, exact.value(point)?);
        let [mass, first] = &moments[..] else {
            return Err(Error::input("there are too few moments: this needs more"));
        };
        let offset = first.over(mass)? - &at;
        let side = exact.sign(&offset)?.unwrap_or(Ordering::Greater);
        let x = Expr::symbol("x");
        let (ratio, distance) = match side {
            Ordering::Equal => {
                return Err(Error::input(format!(
                    "the weight times the distance from {} has no mass",
                    point.brief()
                )));
            }
            Ordering::Less => (-offset, point.clone() - x),
            Ordering::Greater => (offset, x - point.clone()),
        };
        let mut definition = Definition::Kernel(Box::new(self.definition.clone()), point.clone());
        if let Definition::Classical(equation) = &self.definition {
            let equation = equation.try_map(|x| exact.value(x))?;
            if equation.sigma(&at).is_zero() {
                let equation = equation.times_distance(&at).try_map(|x| exact.formula(x))?;
                definition = Definition::Classical(equation);
            }
        }
        let density = match &self.density {
            Density::Formula(w) if *w == Expr::int(1) => Density::Formula(tidy(distance)),
            Density::Formula(w) => Density::Formula(Expr::product(vec![tidy(distance), w.clone()])),
            Density::Words(w) => Density::Words(format!("({}) times {w}", tidy(distance))),
        };
        let ratio = exact.formula(&ratio)?;
        let weight = Self { definition, mass: times(&ratio, &self.mass), density, ..self.clone() };
        Ok((weight, ratio, side))
    }
}

/// The moments about the mean, if the odd ones are all zero.
fn symmetric_about(mean: &Surd, moments: &[Surd]) -> Option<Vec<Surd>> {
    let (mut power, step) = (Poly::int(1), Poly::with_root(mean));
    let mut central = Vec::new();
    for (k, moment) in moments.iter().enumerate() {
        central.push(if mean.is_zero() {
            moment.clone()
        } else {
            let sum = Surd::total(power.coefficients().iter().zip(moments).map(|(c, m)| c * m));
            power = power * &step;
            sum
        });
        if k % 2 == 1 && !central[k].is_zero() {
            return None;
        }
    }
    Some(central)
}

impl Density {
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Formula(formula) if *formula == Expr::int(1))
    }
}

impl fmt::Display for Density {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Formula(formula) => formula.fmt(f),
            Self::Words(words) => f.write_str(words),
        }
    }
}

impl Support {
    /// [-1, 1].
    pub fn standard() -> Self {
        Self([Some(Expr::int(-1)), Some(Expr::int(1))])
    }

    pub fn finite(&self) -> Option<[&Expr; 2]> {
        Some([self.0[0].as_ref()?, self.0[1].as_ref()?])
    }

    /// Whether a number is shown to be outside.
    pub fn excludes(&self, x: &Expr) -> bool {
        let past = |end: &Option<Expr>, side| {
            end.as_ref().is_some_and(|end| is_number(end) && formula::compare(x, end) == Some(side))
        };
        past(&self.0[0], Ordering::Less) || past(&self.0[1], Ordering::Greater)
    }

    pub fn property(&self, precision: Option<Precision>) -> Result<Property> {
        let end = |(end, infinity): (&Option<Expr>, f64)| match end {
            Some(end) => Value::of(end.clone(), precision),
            None => Ok(Value::Rounded(Rounded::F64(infinity))),
        };
        let ends = self.0.iter().zip([f64::NEG_INFINITY, f64::INFINITY]).map(end);
        ends.collect::<Result<_>>().map(Property::Row)
    }
}

impl fmt::Display for Support {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let low = self.0[0].as_ref().map_or("(-inf".to_owned(), |end| format!("[{}", end.brief()));
        let high = self.0[1].as_ref().map_or("inf)".to_owned(), |end| format!("{}]", end.brief()));
        write!(f, "{low}, {high}")
    }
}
