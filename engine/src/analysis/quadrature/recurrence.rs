//! The orthogonal polynomials of a weight, through the degree n.

use super::formula::{is_number, scaled, sign, tidy, times};
use super::gauss::is_affordable;
use super::source::Form;
use super::weight::MAX_FROM_MOMENTS;
use super::{Arithmetic, Coefficients, Gauss, Outcome, Source, Weight, batch};
use crate::analysis::{Property, Shape};
use crate::error::{Error, Result};
use crate::exact::{Fault, Field, Precision, Ring};
use crate::syntax::{Expr, Function, Relation};
use std::cell::OnceCell;
use std::cmp::Ordering;

/// The highest degree at which an analysis lists the polynomials unasked.
const MAX_LISTED: usize = 20;

/// How the polynomials Pₖ are scaled. The coefficients α and β are always the monic ones.
#[derive(Clone)]
pub(crate) enum Normalization {
    Monic,
    Orthonormal,
    /// Each leading coefficient is twice the last.
    Doubling,
    /// Pₖ(`point`) is the binomial coefficient (k + `first` - 1 choose k).
    Binomial {
        point: Expr,
        first: Expr,
    },
}

pub(crate) struct Recurrence {
    pub weight: Weight,
    pub n: usize,
    normalization: Normalization,
    source: Source,
    monic: OnceCell<Result<Coefficients<Expr>>>,
}

/// Pₖ₊₁ = (`slope[k]` x + `offset[k]`) Pₖ - `back[k]` Pₖ₋₁, from P₀ = `first`.
pub(crate) struct Steps {
    pub first: Expr,
    pub slope: Vec<Expr>,
    pub offset: Vec<Expr>,
    pub back: Vec<Expr>,
}

/// What is computed from the recurrence, as one list of numbers, for the mass 1.
#[derive(Clone)]
enum Wanted {
    /// α and then β.
    Coefficients,
    /// The ratios of successive leading coefficients.
    Slopes(Expr, Expr),
    /// The coefficients of p₀ to pₙ, each padded to n + 1.
    Polynomials,
}

impl Wanted {
    fn compute<A: Arithmetic>(
        &self,
        source: &Source,
        n: usize,
        numbers: &A,
    ) -> Outcome<Vec<A::Number>> {
        let int = |k: usize| A::Number::int(k as i64);
        let mut all = source.coefficients(numbers, n)?;
        let origin = numbers.value(&source.origin)?;
        all.alpha.iter_mut().for_each(|alpha| *alpha = alpha.clone() + &origin);
        match self {
            Self::Coefficients => Ok([all.alpha, all.beta].concat()),
            Self::Polynomials => {
                Ok(all.polynomials().flat_map(|p| (0..=n).map(move |j| p.coefficient(j))).collect())
            }
            Self::Slopes(point, first) => {
                let (point, first) = (numbers.value(point)?, numbers.value(first)?);
                let (mut slopes, mut ratio) = (Vec::new(), int(1));
                for (k, (alpha, beta)) in all.alpha.iter().zip(&all.beta).enumerate() {
                    let back = if k == 0 { int(0) } else { beta.over(&ratio)? };
                    ratio = point.clone() - alpha - &back;
                    slopes.push((int(k) + &first).over(&(int(k + 1) * &ratio))?);
                }
                Ok(slopes)
            }
        }
    }
}

impl Recurrence {
    /// `signed` allows a weight that changes sign, as long as its polynomials exist.
    pub fn new(
        weight: Weight,
        n: usize,
        normalization: Normalization,
        signed: bool,
    ) -> Result<Self> {
        let source = weight.source(2 * n, 2 * n + 1)?;
        if !signed {
            source.require_positive(n)?;
        } else if let Some(k) =
            source.beta_signs(n)?.iter().take(n).position(|s| *s == Some(Ordering::Equal))
        {
            return Err(Error::input(format!(
                "the polynomial of degree {k} has the norm zero, so there is none of degree {}",
                k + 1
            )));
        }
        Ok(Self { weight, n, normalization, source, monic: OnceCell::new() })
    }

    /// Exact numbers, or certified ones if those are past the limit on work. There are `count`.
    fn derived(&self, wanted: Wanted, count: usize) -> Result<Vec<Expr>> {
        let (n, exact) = (self.n, self.weight.exact()?);
        let values = wanted.compute(&self.source, n, &exact);
        match values.map_err(Error::from).and_then(|values| exact.formulas(&values)) {
            Err(error) if error.is_inconclusive() && self.source.is_numeric() => {}
            outcome => return outcome,
        }
        let source = self.source.clone();
        let guard = source.guard(n.min(MAX_FROM_MOMENTS));
        Ok(batch("a coefficient", count, guard, move |bits| wanted.compute(&source, n, bits)))
    }

    /// With β₀ the mass, and with βₙ if the moments reach it.
    fn monic(&self) -> Result<&Coefficients<Expr>> {
        let derive = || {
            let count =
                self.weight.definition.moment_count().unwrap_or(usize::MAX).min(2 * self.n + 1);
            let mut alpha = self.derived(Wanted::Coefficients, count)?;
            let mut beta = alpha.split_off(self.n);
            beta[0] = self.weight.mass.clone();
            Ok(Coefficients { alpha, beta })
        };
        self.monic.get_or_init(derive).as_ref().map_err(Clone::clone)
    }

    /// P₀, and the ratio of each later leading coefficient to the one before.
    fn scales(&self) -> Result<(Expr, Vec<Expr>)> {
        let slopes = match &self.normalization {
            Normalization::Monic => vec![Expr::int(1); self.n],
            Normalization::Doubling => vec![Expr::int(2); self.n],
            Normalization::Binomial { first, .. } if sign(first) == Some(Ordering::Equal) => {
                return Err(Error::input("in their standard scale these polynomials are all zero")
                    .with_help("use chebyshev_t, or normalization = monic"));
            }
            Normalization::Binomial { point, first } => {
                self.derived(Wanted::Slopes(point.clone(), first.clone()), self.n)?
            }
            Normalization::Orthonormal => {
                let beta = &self.monic()?.beta;
                if beta.len() <= self.n || beta.iter().any(|b| sign(b).is_some_and(Ordering::is_le))
                {
                    return Err(Error::input(format!(
                        "the polynomials through degree {} are not all known to have a positive norm",
                        self.n
                    ))
                    .with_help("ask for a smaller n, or normalization = monic"));
                }
                let scale =
                    |beta: &Expr| tidy(Function::Sqrt.of(tidy(Expr::int(1) / beta.clone())));
                return Ok((scale(&beta[0]), beta[1..].iter().map(scale).collect()));
            }
        };
        Ok((Expr::int(1), slopes))
    }

    pub fn steps(&self) -> Result<Steps> {
        let (Coefficients { alpha, beta }, (first, slope)) = (self.monic()?, self.scales()?);
        let offset = slope.iter().zip(alpha).map(|(s, a)| times(s, &tidy(-a.clone()))).collect();
        let later = slope.windows(2).zip(&beta[1..]).map(|(s, b)| times(&times(&s[0], &s[1]), b));
        let back = std::iter::once(Expr::int(0)).chain(later).collect();
        Ok(Steps { first, slope, offset, back })
    }

    /// How the polynomials are scaled, in words.
    pub fn scale_name(&self) -> &'static str {
        match self.normalization {
            Normalization::Monic => "monic",
            Normalization::Orthonormal => "orthonormal",
            _ => "standard",
        }
    }

    fn require_moderate(&self, what: &str) -> Result<()> {
        if self.n > MAX_FROM_MOMENTS {
            return Err(Error::limit(format!("{what} are given only for n <= {MAX_FROM_MOMENTS}")));
        }
        Ok(())
    }

    fn leading(&self) -> Result<Vec<Expr>> {
        let (first, slopes) = self.scales()?;
        Ok(running_products(std::iter::once(&first).chain(&slopes)))
    }

    fn polynomials(&self) -> Result<Vec<Vec<Expr>>> {
        self.require_moderate("the polynomials")?;
        let all = self.derived(Wanted::Polynomials, (self.n + 1).pow(2))?;
        Ok(all.chunks(self.n + 1).zip(self.leading()?).map(|(p, lead)| scaled(&lead, p)).collect())
    }

    fn norms(&self) -> Result<Vec<Expr>> {
        self.require_moderate("the norms")?;
        let (beta, (_, slopes)) = (&self.monic()?.beta, self.scales()?);
        if let Normalization::Orthonormal = self.normalization {
            return Ok(vec![Expr::int(1); beta.len()]);
        }
        let ratios: Vec<_> =
            slopes.iter().zip(&beta[1..]).map(|(s, b)| times(&times(s, s), b)).collect();
        Ok(scaled(&beta[0], &running_products([&Expr::int(1)].into_iter().chain(&ratios))))
    }

    /// αₖ or βₖ as a formula in the index, for large enough k.
    fn general_term(&self, is_alpha: bool) -> Result<Expr> {
        let Form::Equation(equation) = &self.source.form else {
            return Err(Fault::Undecided.into());
        };
        if equation.parts().iter().any(|part| part.symbols().contains("k")) {
            return Err(Error::input("`k` is the index here").with_help("rename the parameter"));
        }
        let exact = self.weight.exact()?;
        let k = exact.value(&Expr::symbol("k"))?;
        let equation = equation.try_map(|x| exact.value(x))?;
        exact.formula(&if is_alpha { equation.alpha(&k) } else { equation.beta(&k) }?)
    }
}

/// Products of certified numbers are kept flat, since a formula's depth is limited.
fn running_products<'a>(factors: impl Iterator<Item = &'a Expr>) -> Vec<Expr> {
    let (mut closed, mut others) = (Expr::int(1), Vec::new());
    let product = |factor: &Expr| {
        match factor.is_closed_form() {
            true => closed = times(&closed, factor),
            false => others.push(factor.clone()),
        }
        Expr::product(std::iter::once(closed.clone()).chain(others.clone()).collect())
    };
    factors.map(product).collect()
}

impl Shape for Recurrence {
    fn kind(&self) -> &'static str {
        "recurrence"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["alpha", "beta", "interval", "weight"]
    }

    fn analysis_keys(&self) -> Vec<&'static str> {
        let mut keys = self.keys();
        if self.n <= MAX_LISTED {
            keys.extend(["normalization", "polynomials", "norms"]);
        }
        let has_zeros = self.source.is_numeric()
            && is_affordable(&self.source, self.n)
            && self.source.require_positive(self.n).is_ok();
        keys.extend((has_zeros && is_number(&self.source.origin)).then_some("zeros"));
        keys
    }

    fn other_keys(&self) -> Vec<&'static str> {
        let mut keys =
            vec!["normalization", "polynomials", "polynomial", "norms", "zeros", "moments"];
        if let Form::Equation(_) = self.source.form {
            keys.extend(["alpha_k", "beta_k"]);
        }
        keys
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let row = match key {
            "alpha" => self.monic()?.alpha.clone(),
            "beta" => self.monic()?.beta[..self.n].to_vec(),
            "polynomial" => self.polynomials()?.swap_remove(self.n),
            "norms" => self.norms()?,
            "zeros" => Gauss::new(&self.weight, self.n)?.nodes,
            "moments" => {
                self.require_moderate("the moments")?;
                let exact = self.weight.exact()?;
                let moments = self.weight.definition.moments(&exact, 2 * self.n)?;
                let shares: Vec<_> = moments.iter().map(|moment| moment / &moments[0]).collect();
                scaled(&self.weight.mass, &exact.formulas(&shares)?)
            }
            "polynomials" => return Property::matrix(&self.polynomials()?, precision),
            "alpha_k" | "beta_k" => {
                return Property::number(self.general_term(key == "alpha_k")?, precision);
            }
            "interval" => return self.weight.support.property(precision),
            "weight" => return Ok(Property::Text(self.weight.density.to_string())),
            _ => return Ok(Property::Text(self.scale_name().to_owned())),
        };
        Property::row(&row, precision)
    }

    fn notes(&self) -> Result<Vec<String>> {
        let mut notes = vec![
            "monic: p(k+1) = (x - alpha[k]) p(k) - beta[k] p(k-1); beta[0] is the mass".to_owned(),
        ];
        if !self.weight.assumptions.is_empty() {
            notes.push(format!("assuming {}", Relation::describe(&self.weight.assumptions)));
        }
        let signs = self.source.beta_signs(self.n)?;
        if signs.iter().take(self.n).any(|sign| *sign == Some(Ordering::Less)) {
            notes.push("warning: some beta is negative, so the weight is not positive".to_owned());
        } else if signs.iter().take(self.n).any(Option::is_none) {
            notes.push("the weight is positive only where every beta is".to_owned());
        }
        Ok(notes)
    }

    fn analysis_notes(&self) -> Result<Vec<String>> {
        let mut notes = self.notes()?;
        if self.n <= MAX_LISTED {
            notes.push("polynomials[k][j] is the coefficient of x^j in P(k); norms[k] is the integral of weight * P(k)^2".to_owned());
        }
        Ok(notes)
    }
}
