//! A weight of mass 1 as a derivation sees it: moments and a recurrence, in either arithmetic.

use super::formula::{certified, is_number};
use super::{Arithmetic, Bits, Coefficients, Exact, Outcome, Pearson};
use crate::error::{Error, Result};
use crate::exact::{Fault, Int, Rational};
use crate::syntax::{Expr, Relation};
use std::cmp::Ordering;

/// The most 64-bit words in an exact number that is given where digits would do.
const SHORT: u64 = 12;

#[derive(Clone)]
pub(super) enum Form {
    Equation(Box<Pearson<Expr>>),
    Moments(Vec<Expr>),
}

#[derive(Clone)]
pub(crate) struct Source {
    pub(super) form: Form,
    /// Where x is measured from.
    pub origin: Expr,
    /// Whether the weight is even about the origin, as far as its moments go.
    pub symmetric: bool,
    pub(super) assumptions: Vec<Relation>,
}

impl Source {
    pub fn is_numeric(&self) -> bool {
        is_number(&self.origin)
            && match &self.form {
                Form::Equation(equation) => equation.parts().into_iter().all(is_number),
                Form::Moments(moments) => moments.iter().all(is_number),
            }
    }

    /// Exact arithmetic: with all its budget if symbols leave no other way.
    pub fn exact(&self) -> Result<Exact> {
        if self.is_numeric() { Ok(Exact::thrifty()) } else { Exact::new(&self.assumptions) }
    }

    /// About how many bits balls lose on the way to the zeros of pₙ.
    pub fn guard(&self, n: usize) -> u64 {
        32 + n as u64 * if matches!(self.form, Form::Equation(_)) { 3 } else { 8 }
    }

    /// The equation with whole coefficients, if the weight is classical and they are rational.
    pub(super) fn whole_equation(&self) -> Option<Pearson<Int>> {
        let Form::Equation(equation) = &self.form else { return None };
        let parts: Option<Vec<_>> = equation.parts().into_iter().map(Expr::to_rational).collect();
        let whole: [Int; 5] = Rational::over_common_denominator(&parts?).0.try_into().ok()?;
        Some(whole.into())
    }

    /// Up to `count` moments.
    pub fn moments<A: Arithmetic>(&self, numbers: &A, count: usize) -> Outcome<Vec<A::Number>> {
        match &self.form {
            Form::Equation(equation) => equation.try_map(|x| numbers.value(x))?.moments(count),
            Form::Moments(moments) => numbers.values(&moments[..count.min(moments.len())]),
        }
    }

    /// The coefficients of pₙ, with βₙ if it is known. They end early at a β that is zero.
    pub fn coefficients<A: Arithmetic>(
        &self,
        numbers: &A,
        n: usize,
    ) -> Outcome<Coefficients<A::Number>> {
        match &self.form {
            Form::Equation(equation) => equation.try_map(|x| numbers.value(x))?.coefficients(n),
            Form::Moments(_) => Coefficients::from_moments(&self.moments(numbers, 2 * n + 1)?),
        }
    }

    /// The signs of β₀ to βₙ, as far as they go. One that depends on the symbols is `None`.
    pub fn beta_signs(&self, n: usize) -> Result<Vec<Option<Ordering>>> {
        fn signs<A: Arithmetic>(
            source: &Source,
            a: &A,
            n: usize,
        ) -> Outcome<Vec<Option<Ordering>>> {
            source.coefficients(a, n)?.beta.iter().map(|beta| a.sign(beta)).collect()
        }
        if let Form::Equation(_) = self.form {
            return Ok(vec![Some(Ordering::Greater); n + 1]);
        }
        let guard = self.guard(n);
        let enclosed = [guard + 64, 4 * guard + 256].into_iter().filter(|_| self.is_numeric());
        let mut attempts = enclosed.filter_map(|bits| signs(self, &Bits(bits), n).ok());
        match attempts.find(|signs| signs.iter().all(Option::is_some)) {
            Some(signs) => Ok(signs),
            None => Ok(signs(self, &Exact::new(&self.assumptions)?, n)?),
        }
    }

    /// Fails unless the weight is positive as far as pₙ can tell. Returns the sign of βₙ, if known.
    pub fn require_positive(&self, n: usize) -> Result<Option<Ordering>> {
        let signs = self.beta_signs(n)?;
        for (k, sign) in signs.iter().enumerate() {
            match sign {
                Some(Ordering::Less) => {
                    return Err(Error::input(format!(
                        "these moments belong to no positive weight: the square of the orthogonal polynomial of degree {k} would have a negative integral"
                    )));
                }
                Some(Ordering::Equal) if k < n => {
                    return Err(Error::input(format!(
                        "the weight sits on only {k} points, so it has no orthogonal polynomial of degree {n}"
                    ))
                    .with_help("ask for fewer"));
                }
                None if k < n && self.is_numeric() => return Err(Fault::Undecided.into()),
                _ => {}
            }
        }
        Ok(signs.get(n).copied().flatten())
    }

    /// The weight at `end` in a rule of mass 1 with `nodes` nodes, that one fixed and the rest free.
    pub fn end_weight(&self, end: &Expr, nodes: usize) -> Result<Expr> {
        fn weight<A: Arithmetic>(
            source: &Source,
            a: &A,
            end: &Expr,
            n: usize,
        ) -> Outcome<A::Number> {
            let end = a.value(end)? - &a.value(&source.origin)?;
            match &source.form {
                Form::Equation(equation) => {
                    equation.try_map(|x| a.value(x))?.christoffel_at_end(&end, n)
                }
                Form::Moments(_) => source.coefficients(a, n - 1)?.christoffel(&end, n),
            }
        }
        let numeric = self.is_numeric() && is_number(end);
        let exact = if numeric { Exact::thrifty() } else { Exact::new(&self.assumptions)? };
        match weight(self, &exact, end, nodes) {
            Ok(value) if !numeric || value.words() <= SHORT => return exact.formula(&value),
            Err(fault) if !numeric => return Err(fault.into()),
            _ => {}
        }
        let guard = if matches!(self.form, Form::Equation(_)) { 32 } else { self.guard(nodes) };
        let (source, end) = (self.clone(), end.clone());
        Ok(certified("the weight at an end", guard, move |bits| weight(&source, bits, &end, nodes)))
    }
}
