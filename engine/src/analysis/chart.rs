//! Where a polynomial is positive and where negative, decided exactly.

use super::number::sign;
use crate::error::Result;
use crate::exact::{Budget, Int, MultiPoly, Poly, Rational, RealRoot, Ring, Surd};
use crate::syntax::Scope;

/// The real line, cut at the roots of a polynomial.
pub struct Chart {
    pub roots: Vec<RealRoot>,
    /// A point before each root, and one after the last.
    pub samples: Vec<Rational>,
}

/// A multiple with integer coefficients.
pub fn cleared(poly: &Poly<Rational>) -> Poly<Int> {
    Poly::new(Rational::over_common_denominator(poly.coefficients()).0)
}

impl Chart {
    pub fn new(poly: &Poly<Int>, budget: &Budget) -> Result<Self> {
        let roots = RealRoot::isolate(poly, budget)?;
        let one = Rational::int(1);
        let between = roots.windows(2).map(|pair| {
            let (low, high) = (pair[0].bounds().1, pair[1].bounds().0);
            let middle = low.midpoint(high);
            Rational::simplest_between(&low.midpoint(&middle), &middle.midpoint(high))
        });
        let first = roots.first().map_or(Rational::int(0), |root| root.bounds().0 - &one);
        let last = roots.last().map(|root| root.bounds().1 + &one);
        Ok(Self { samples: [first].into_iter().chain(between).chain(last).collect(), roots })
    }
}

/// The start of the first stretch of the positive axis on which a polynomial is negative.
pub fn first_negative(poly: &Poly<Surd>, scope: &Scope) -> Result<Option<RealRoot>> {
    let rational: Option<Vec<_>> = poly.coefficients().iter().map(Surd::to_rational).collect();
    let multiple = match rational {
        _ if poly.is_zero() => return Ok(None),
        Some(coefficients) => cleared(&Poly::new(coefficients)),
        None => {
            let x = scope.variable("#x")?;
            poly.at(&scope.embed(x)).norm()?.numer().in_variable(x).map(MultiPoly::leading)
        }
    };
    // Zero is made a simple root, whatever it was.
    let rest = multiple.coefficients().iter().skip_while(|c| c.is_zero()).cloned();
    let cut = Poly::new([Int::default()].into_iter().chain(rest).collect());
    let chart = Chart::new(&cut, scope.tower.budget())?;
    for (root, after) in chart.roots.iter().zip(&chart.samples[1..]) {
        let [top, bottom] = [after.numer(), after.denom()].map(|x| Poly::from(x.clone()));
        let scaled = || poly.compose(&top, &bottom, poly.degree()).coefficient(0);
        if after.sign().is_gt() && sign(&scaled())?.is_lt() {
            return Ok(Some(root.clone()));
        }
    }
    Ok(None)
}
