//! Schemes with two time levels, and von Neumann's analysis of them.

use super::range::{Interval, Margin, Range, squared_modulus};
use crate::analysis::{Property, Shape, Value};
use crate::error::{Error, Result};
use crate::exact::{Poly, Precision, Rational, Ring, Surd};
use crate::syntax::{Expr, Function, Guards, Scope};

/// The symbol for the Courant number.
pub const COURANT: &str = "nu";
/// The symbol for a mode's change of phase from one point to the next.
const PHASE: &str = "xi";
/// The highest power of ν in a scheme whose range is sought.
const MAX_DEGREE: usize = 32;

/// Σ newⱼ u(n+1, i + oⱼ) = Σ oldⱼ u(n, i + oⱼ).
pub struct Scheme {
    offsets: Vec<i64>,
    /// The new level and the old.
    levels: [Vec<Surd>; 2],
    /// The equation that it is for, and what ν is there.
    meaning: Option<&'static str>,
    scope: Scope,
}

/// The coefficients from the least offset to the greatest, with zeros in the gaps.
pub(super) fn dense<T: Ring>(offsets: &[i64], row: &[T]) -> Vec<T> {
    let (first, last) = (offsets.iter().min().unwrap_or(&0), offsets.iter().max().unwrap_or(&0));
    let at = |o| offsets.iter().position(|&x| x == o).map_or(T::int(0), |j| row[j].clone());
    (*first..=*last).map(at).collect()
}

pub(super) fn limit(value: Option<Expr>, precision: Option<Precision>) -> Result<Property> {
    match value {
        Some(value) => Property::number(value, precision),
        None => Ok(Property::Text("infinite".to_owned())),
    }
}

fn describe(interval: &Interval) -> Result<String> {
    let text = |end: &Expr| -> Result<String> {
        Ok(match end.is_closed_form() {
            true => end.to_string(),
            false => format!("about {}", end.round(Value::DIGITS)?),
        })
    };
    Ok(match interval {
        [None, None] => format!("every {COURANT}"),
        [None, Some(high)] => format!("{COURANT} <= {}", text(high)?),
        [Some(low), None] => format!("{COURANT} >= {}", text(low)?),
        [Some(low), Some(high)] if low == high => format!("{COURANT} = {}", text(low)?),
        [Some(low), Some(high)] => format!("{} <= {COURANT} <= {}", text(low)?, text(high)?),
    })
}

impl Scheme {
    /// Each level has a coefficient for each offset.
    pub fn new(
        offsets: Vec<i64>,
        levels: [Vec<Surd>; 2],
        meaning: Option<&'static str>,
        scope: Scope,
    ) -> Result<Self> {
        if levels[0].iter().all(Ring::is_zero) {
            return Err(Error::input("every coefficient of the new level is zero"));
        }
        if scope.closed_forms(&levels.concat())?.iter().any(|c| c.symbols().contains(PHASE)) {
            return Err(Error::input(format!("`{PHASE}` names the phase of a mode"))
                .with_help("choose another symbol"));
        }
        Ok(Self { offsets, levels, meaning, scope })
    }

    fn polynomial(&self, coefficient: &Surd) -> Result<Poly<Rational>> {
        let nu = self.scope.variable(COURANT)?;
        let parts = coefficient
            .to_fraction()
            .filter(|fraction| fraction.variables().iter().all(|&var| var == nu))
            .and_then(|fraction| Some((fraction.denom().to_int()?, fraction)));
        let Some((denominator, fraction)) = parts else {
            return Err(Error::input(format!(
                "the stable range needs polynomials in `{COURANT}` with rational coefficients, \
                 not {}",
                self.scope.closed_form(coefficient)?.brief()
            ))
            .with_help("give every other symbol a rational value, and clear the denominators"));
        };
        let numerator = fraction.numer().in_variable(nu).map(|c| Rational::from(c.leading()));
        Ok(numerator.scale(&Rational::new(1, denominator)?))
    }

    /// |new|² - |old|² for a mode.
    fn margin(&self) -> Result<Margin> {
        let [new, old] = self.levels.each_ref().map(|level| -> Result<Margin> {
            let row: Vec<_> = level.iter().map(|c| self.polynomial(c)).collect::<Result<_>>()?;
            let degree = row.iter().map(Poly::degree).max().unwrap_or(0);
            if degree > MAX_DEGREE {
                return Err(Error::limit(format!(
                    "degree {degree} in `{COURANT}` is past the limit of {MAX_DEGREE}"
                )));
            }
            Ok(squared_modulus(&dense(&self.offsets, &row)))
        });
        Ok(new? - &old?)
    }

    /// The factor as text, since formulas here are real.
    fn amplification(&self) -> Result<String> {
        let [new, old] = self.levels.each_ref().map(|level| -> Result<String> {
            let terms = self.scope.closed_forms(level)?.into_iter().zip(&self.offsets).zip(level);
            let terms = terms.filter(|(_, c)| !c.is_zero()).map(|((c, offset), _)| match offset {
                0 => format!("({c})"),
                1 => format!("({c})*exp(i*{PHASE})"),
                -1 => format!("({c})*exp(-i*{PHASE})"),
                _ => format!("({c})*exp({offset}*i*{PHASE})"),
            });
            Ok(terms.reduce(|sum, term| sum + " + " + &term).unwrap_or("0".to_owned()))
        });
        let (new, old) = (new?, old?);
        Ok(if new == "(1)" { old } else { format!("({old})/({new})") })
    }

    fn amplification_squared(&self) -> Result<Expr> {
        let c = self.scope.value(&Function::Cos.of(Expr::symbol(PHASE)), Guards::Assume)?;
        let [new, old] =
            self.levels.each_ref().map(|row| squared_modulus(&dense(&self.offsets, row)).at(&c));
        Ok(self.scope.closed_form(&(old / new).checked()?)?)
    }

    /// Whether `nu` is the only symbol, and the coefficients are rational polynomials in it.
    fn is_numeric(&self) -> bool {
        self.levels.iter().flatten().all(|c| self.polynomial(c).is_ok())
    }

    /// Formulas that are all nonnegative just where the scheme is stable, in any symbols. They are
    /// the ends of the margin, if it is linear in cos ξ but for factors that keep their sign.
    fn ends(&self) -> Result<Option<Vec<Expr>>> {
        let [new, old] =
            self.levels.each_ref().map(|row| squared_modulus(&dense(&self.offsets, row)));
        let (mut margin, ends) = (new - &old, [1, -1].map(Surd::int));
        for end in &ends {
            while margin.degree() > 0 && margin.at(end).checked()?.is_zero() {
                margin = margin.deflate(end).scale(&-end);
            }
        }
        if margin.degree() > 1 {
            return Ok(None);
        }
        Ok(Some(self.scope.closed_forms(&ends.map(|end| margin.at(&end))[..=margin.degree()])?))
    }

    fn stable_range(&self) -> Result<String> {
        if !self.is_numeric()
            && let Some(ends) = self.ends()?
        {
            let relations: Vec<_> = ends.iter().map(|end| format!("{end} >= 0")).collect();
            return Ok(relations.join(" and "));
        }
        Ok(match Range::new(&self.margin()?, self.scope.tower.budget())?.intervals()? {
            None => "undecided".to_owned(),
            Some(all) if all.is_empty() => format!("no {COURANT}"),
            Some(all) => all.iter().map(describe).collect::<Result<Vec<_>>>()?.join(" or "),
        })
    }
}

impl Shape for Scheme {
    fn kind(&self) -> &'static str {
        "two-level"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["offsets", "new", "old"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        let is_numeric = self.is_numeric();
        let mut keys = vec!["amplification", "amplification_squared"];
        keys.extend((is_numeric || matches!(self.ends(), Ok(Some(_)))).then_some("stable_range"));
        keys.extend(is_numeric.then_some("limit"));
        keys
    }

    fn other_keys(&self) -> Vec<&'static str> {
        vec!["stable_range", "limit"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let budget = self.scope.tower.budget();
        // A formula in ν has no digits.
        let level = |row: &[Surd]| {
            let is_numeric = row.iter().all(Surd::is_number);
            Property::row(&self.scope.closed_forms(row)?, precision.filter(|_| is_numeric))
        };
        match key {
            "offsets" => {
                let row: Vec<_> = self.offsets.iter().copied().map(Expr::int).collect();
                Property::row(&row, precision)
            }
            "new" => level(&self.levels[0]),
            "old" => level(&self.levels[1]),
            "amplification" => self.amplification().map(Property::Text),
            "amplification_squared" => Property::number(self.amplification_squared()?, None),
            "stable_range" => self.stable_range().map(Property::Text),
            _ => limit(Range::new(&self.margin()?, budget)?.limit()?, precision),
        }
    }

    fn notes(&self) -> Result<Vec<String>> {
        let reading = "sum of new[j] u(n + 1, k + offsets[j]) = sum of old[j] u(n, k + offsets[j])";
        Ok([reading].into_iter().chain(self.meaning).map(str::to_owned).collect())
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        let reading = [
            "a step multiplies the mode u(k) = exp(i k xi) by the amplification factor g",
            "stable means |g| <= 1 wherever g is defined, with no boundaries; every nu with \
             0 < nu <= limit is stable",
        ];
        Ok(self.meaning.into_iter().chain(reading).map(str::to_owned).collect())
    }
}
