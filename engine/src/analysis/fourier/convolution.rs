//! Cyclic convolution with a fixed real filter, and that filter's exact spectrum.
//!
//! Each part of the spectrum is a sum of cosines, and no ball can show that one is exactly zero or
//! on a tie. So it is first reduced in the cyclotomic field, where a rational sum is seen to be one.

use super::{Circle, Transform};
use crate::analysis::{Property, Shape, Value};
use crate::error::Result;
use crate::exact::{Precision, Rational, Ring, Surd};
use crate::syntax::{Expr, Guards, Scope};

/// A number below 2 to this power is nearer to zero than to any other float.
const UNDERFLOW: i64 = -1076;

/// Σ coefficient · cos(angle).
type Cosines = Vec<(Expr, usize)>;

/// yₖ = Σ filterⱼ xₖ₋ⱼ, with indices modulo the length.
pub struct Convolution {
    pub transform: Transform,
    pub filter: Vec<Expr>,
    /// The real and the imaginary part of each entry of the spectrum, as far as its middle.
    half: Vec<[Cosines; 2]>,
}

/// Twice the value of Σ cₐ cos(a), if it does not depend on the roots of unity.
///
/// For each prime p, the p powers of ζ that are a pth of a turn apart sum to zero. Removing one of
/// each such set, the same by its leading digit modulo the power of p, leaves a basis.
fn constant<T: Ring>(coefficients: &[T]) -> Option<T> {
    let order = 4 * coefficients.len();
    let mut powers = vec![T::int(0); order];
    for (a, c) in coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        for place in [a, (order - a) % order] {
            powers[place] = c.clone() + &powers[place];
        }
    }
    let mut rest = order;
    for p in 2..=order {
        let mut modulus = 1;
        while rest.is_multiple_of(p) {
            (rest, modulus) = (rest / p, modulus * p);
        }
        for a in (0..order).filter(|a| modulus > 1 && a % modulus * p / modulus == p - 1) {
            if !powers[a].is_zero() {
                let c = std::mem::replace(&mut powers[a], T::int(0));
                for place in (1..p).map(|t| (a + t * order / p) % order) {
                    powers[place] = powers[place].clone() - &c;
                }
            }
        }
    }
    powers[1..].iter().all(T::is_zero).then(|| powers.swap_remove(0))
}

/// Σ filterⱼ cos(4jk + shift), where `written` gives the formula for a number over a divisor.
fn part<T: Ring>(
    filter: &[T],
    [k, shift]: [usize; 2],
    written: impl Fn(&T, i64) -> Result<Expr>,
) -> Result<Cosines> {
    let n = filter.len();
    let mut sums = vec![T::int(0); n];
    for (j, entry) in filter.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
        match Circle::fold(n, 4 * j * k + shift) {
            (angle, _) if angle == n => {}
            (angle, true) => sums[angle] = sums[angle].clone() - entry,
            (angle, false) => sums[angle] = sums[angle].clone() + entry,
        }
    }
    if let Some(twice) = constant(&sums) {
        return Ok(vec![(written(&twice, 2)?, 0)]);
    }
    let live = sums.iter().enumerate().filter(|(_, sum)| !sum.is_zero());
    live.map(|(angle, sum)| Ok((written(sum, 1)?, angle))).collect()
}

impl Convolution {
    /// The filter is padded with zeros to `length`.
    pub fn new(filter: &[Expr], length: usize, scope: &Scope) -> Result<Self> {
        let mut values: Vec<_> =
            filter.iter().map(|entry| scope.value(entry, Guards::Assume)).collect::<Result<_>>()?;
        values.resize(length, Surd::int(0));
        let surd = |x: &Surd, divisor| Ok(scope.closed_form(&(x / Surd::int(divisor)))?);
        // Fractions go over one denominator, to keep gcd out of the sums.
        let fractions: Option<Vec<_>> = values.iter().map(Surd::to_rational).collect();
        let whole = fractions.map(|fractions| Rational::over_common_denominator(&fractions));
        let part = |place| match &whole {
            Some((numerators, denominator)) => part(numerators, place, |x, divisor| {
                Ok(Rational::new(x.clone(), denominator * &Ring::int(divisor))?.into())
            }),
            None => part(&values, place, surd),
        };
        let half = (0..=length / 2).map(|k| Ok([part([k, 0])?, part([k, length])?]));
        Ok(Self {
            transform: Transform::new(length),
            half: half.collect::<Result<_>>()?,
            filter: values.iter().map(|x| surd(x, 1)).collect::<Result<_>>()?,
        })
    }

    pub fn operations(&self) -> usize {
        let graph = &self.transform.graph;
        2 * (graph.additions() + graph.multiplications()) + 6 * graph.length
    }

    fn formula(&self, sum: &Cosines, is_formula: bool) -> Expr {
        let term = |(coefficient, angle): &(Expr, usize)| {
            let (size, cosine) =
                (coefficient.after_minus(), self.transform.circle.cosine(*angle, is_formula));
            let factors = [size.as_ref().unwrap_or(coefficient).clone(), cosine];
            let term = Expr::product(factors.into_iter().filter(|f| *f != Expr::int(1)).collect());
            if size.is_some() { -term } else { term }
        };
        Expr::sum(sum.iter().map(term).collect())
    }

    /// The real parts of the spectrum, or the imaginary ones, over `divisor`.
    pub fn spectrum(
        &self,
        is_imaginary: bool,
        divisor: usize,
        precision: Option<Precision>,
    ) -> Result<Vec<Value>> {
        let n = self.filter.len();
        let entry = |k: usize| {
            let sum = &self.half[k.min(n - k)][usize::from(is_imaginary)];
            let signed = |is_formula| {
                let value = match (self.formula(sum, is_formula), is_imaginary && 2 * k > n) {
                    (value, true) if value != Expr::int(0) => value.after_minus().unwrap_or(-value),
                    (value, _) => value,
                };
                if divisor == 1 { value } else { value / Expr::int(divisor as i64) }
            };
            // An irrational filter can cancel against the cosines, in a way that only balls show.
            let (value, is_float) = (
                signed(precision.is_none()),
                !matches!(precision, None | Some(Precision::Digits(_))),
            );
            let is_below =
                |bits, exponent| value.enclose(bits).is_ok_and(|ball| ball.magnitude() <= exponent);
            if is_float && sum.len() > 1 && is_below(117, -90) && is_below(2400, UNDERFLOW) {
                return Value::of(Expr::int(0), precision);
            }
            Value::of(value, precision).or_else(|error| {
                let exact = Scope::new(Default::default()).value(&signed(true), Guards::Require);
                Value::of(exact.ok().and_then(|x| x.to_rational()).ok_or(error)?.into(), precision)
            })
        };
        (0..n).map(entry).collect()
    }
}

impl Shape for Convolution {
    fn kind(&self) -> &'static str {
        "convolution"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["length", "filter", "spectrum_re", "spectrum_im", "operations"]
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        Ok(match key {
            "length" => Property::Count(self.filter.len() as u32),
            "filter" => Property::row(&self.filter, precision)?,
            "operations" => Property::Count(self.operations() as u32),
            _ => Property::Row(self.spectrum(key == "spectrum_im", 1, precision)?),
        })
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(vec![
            "y[k] = sum of filter[j] x[(k - j) mod length]; its transform is that of x times \
             spectrum_re + i spectrum_im"
                .to_owned(),
            "operations counts real ones: two transforms, and a complex product for each entry"
                .to_owned(),
        ])
    }
}
