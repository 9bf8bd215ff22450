//! The values of ν for which a polynomial in c and ν is nowhere negative on -1 ≤ c ≤ 1.
//!
//! The answer can change only where the polynomial's degree in c drops, two of its roots meet, or
//! one crosses an end. Those ν are the roots of one polynomial, and a rational sample decides each
//! stretch between them.

use crate::analysis::chart::{Chart, cleared};
use crate::error::Result;
use crate::exact::{Ball, Budget, Int, MultiPoly, Poly, Rational, RealRoot, Ring};
use crate::syntax::{Batch, Expr, Scope};
use std::rc::Rc;

/// A polynomial in c, whose coefficients are polynomials in ν.
pub type Margin = Poly<Poly<Rational>>;

/// The ends of a closed interval, where it has them.
pub type Interval = [Option<Expr>; 2];

const NU: usize = 0;
const C: usize = 1;

/// |Σ aⱼ exp(ijξ)|², as a polynomial in c = cos ξ.
pub fn squared_modulus<T: Ring>(a: &[T]) -> Poly<T> {
    let lag = |k: usize| T::total(a.iter().zip(&a[k..]).map(|(x, y)| x.clone() * y));
    cosine_sum(&(0..a.len()).map(|k| lag(k) * &T::int(1 + i64::from(k > 0))).collect::<Vec<_>>())
}

/// Σ aₖ cos kξ, as a polynomial in c.
pub fn cosine_sum<T: Ring>(a: &[T]) -> Poly<T> {
    let c = Poly::with_root(&Int::default());
    let (mut sum, mut previous, mut cosine) = (Poly::int(0), c.clone(), Poly::<Int>::int(1));
    for a in a {
        sum = sum + &cosine.map(|n| T::from(n.clone()) * a);
        (previous, cosine) = (cosine.clone(), cosine * &c * &Poly::int(2) - &previous);
    }
    sum
}

/// A polynomial that vanishes wherever the resultant of `poly` and its derivative does: the last of
/// their subresultants. `poly` has no repeated factor.
fn discriminant(poly: &Poly<MultiPoly>, budget: &Budget) -> Result<MultiPoly> {
    let (mut a, mut b) = (poly.clone(), poly.derivative());
    let (mut g, mut h) = (MultiPoly::int(1), MultiPoly::int(1));
    while b.degree() > 0 {
        let (drop, lead) = (a.degree() - b.degree(), b.leading());
        let mut rest = a.coefficients().to_vec();
        for shift in (0..=drop).rev() {
            let top = rest.pop().unwrap_or(MultiPoly::int(0));
            for (k, entry) in rest.iter_mut().enumerate() {
                *entry = entry.times(&lead, budget)?;
                if k >= shift {
                    *entry = &*entry - &top.times(&b.coefficient(k - shift), budget)?;
                }
            }
        }
        let drop = drop as u32;
        let divisor = g.times(&h.raised(drop, budget)?, budget)?;
        let rest = rest.iter().map(|entry| Ok(entry.without(&divisor, budget)?));
        (a, b) = (b, Poly::new(rest.collect::<Result<_>>()?));
        h = lead.raised(drop, budget)?.without(&h.raised(drop - 1, budget)?, budget)?;
        g = lead;
    }
    Ok(if b.is_zero() { a.leading() } else { b.leading() })
}

/// A polynomial whose roots include 0 and every ν at which the answer changes.
fn critical(margin: &Margin, budget: &Budget) -> Result<Poly<Int>> {
    let nu = MultiPoly::variable(NU);
    if margin.is_zero() {
        return Ok(Poly::with_root(&Int::default()));
    }
    let all: Vec<_> = margin.coefficients().iter().flat_map(Poly::coefficients).cloned().collect();
    let mut numerators = Rational::over_common_denominator(&all).0.into_iter();
    let whole = margin.map(|row| {
        let row = numerators.by_ref().take(row.coefficients().len()).map(MultiPoly::from);
        MultiPoly::from_coefficients(&Poly::new(row.collect()), NU)
    });
    let sparse = whole.at(&MultiPoly::variable(C));
    let repeated = sparse.gcd(&sparse.derivative(C), budget)?;
    let mut simple = sparse.without(&repeated, budget)?.in_variable(C);
    let mut product = whole.leading() * &nu;
    for end in [-1, 1].map(MultiPoly::int) {
        if simple.at(&end).is_zero() {
            simple = simple.deflate(&end);
        }
        product = product.times(&simple.at(&end), budget)?;
    }
    product = product.times(&discriminant(&simple, budget)?, budget)?;
    Ok(product.in_variable(NU).map(MultiPoly::leading))
}

pub struct Range<'a> {
    margin: &'a Margin,
    critical: Poly<Int>,
    chart: Chart,
    budget: Rc<Budget>,
}

impl<'a> Range<'a> {
    pub fn new(margin: &'a Margin, budget: &Rc<Budget>) -> Result<Self> {
        let critical = critical(margin, budget)?;
        let chart = Chart::new(&critical, budget)?;
        Ok(Self { margin, critical, chart, budget: budget.clone() })
    }

    /// A c in each stretch where the margin is negative at this ν.
    fn witnesses(&self, nu: &Rational) -> Result<Vec<Rational>> {
        let poly = self.margin.map(|row| row.at(nu));
        let ends = Poly::new([1, 0, -1].map(Rational::int).to_vec());
        let mut samples = Chart::new(&cleared(&(ends * &poly)), &self.budget)?.samples;
        samples.retain(|c| c.abs() < Rational::int(1) && poly.at(c).sign().is_lt());
        Ok(samples)
    }

    /// Whether the stretch before the root with this index is stable.
    fn holds_before(&self, root: usize) -> Result<bool> {
        Ok(self.witnesses(&self.chart.samples[root])?.is_empty())
    }

    /// Whether a root itself is stable, if that can be settled.
    fn holds_at(&self, root: &RealRoot) -> Result<Option<bool>> {
        if let Some(nu) = rational(root) {
            return Ok(Some(self.witnesses(&nu)?.is_empty()));
        }
        let ball = root.polished(256);
        let (low, high) = root.polished(24).bounds()?;
        for c in self.witnesses(&Rational::simplest_between(&low, &high))? {
            let there = cleared(&self.margin.at(&Poly::new(vec![c])));
            if there
                .map(|n| Ball::from(n.clone()))
                .at(&ball)
                .sign()
                .is_some_and(|sign| sign.is_lt())
            {
                return Ok(Some(false));
            }
        }
        Ok(None)
    }

    /// A root as a fraction or the square root of one, or else as certified digits.
    fn value(&self, index: usize) -> Result<Expr> {
        let root = self.chart.roots[index].clone();
        if let Some(value) = rational(&root) {
            return Ok(value.into());
        }
        let squares = |low: &Rational, high: &Rational| {
            let mut both = [low * low, high * high];
            both.sort();
            both
        };
        let (near, alone) = (root.polished(96).bounds()?, root.bounds());
        let ([low, high], [least, most]) = (squares(&near.0, &near.1), squares(alone.0, alone.1));
        let square = Rational::simplest_between(&low, &high);
        // The even and the odd part both vanish at the square of a root that is a pure surd.
        let vanishes = |skipped: usize| {
            let part = self.critical.coefficients().iter().skip(skipped).step_by(2);
            Poly::new(part.cloned().map(Rational::from).collect()).at(&square).is_zero()
        };
        let is_plausible = square.denom().bits() <= 32 && least <= square && square <= most;
        if is_plausible && vanishes(0) && vanishes(1) {
            let scope = Scope::new(self.budget.clone());
            let size = scope.tower.sqrt(&scope.tower.embed(&square))?;
            return Ok(scope.closed_form(&if alone.0.sign().is_lt() { -size } else { size })?);
        }
        Ok(Batch::new(move |bits| Ok(vec![root.polished(bits)])).entry(0, "limit".to_owned()))
    }

    /// The largest L such that every ν with 0 < ν ≤ L is stable, unless there is no largest.
    pub fn limit(&self) -> Result<Option<Expr>> {
        for root in 0..self.chart.roots.len() {
            if self.chart.samples[root + 1].sign().is_gt() && !self.holds_before(root + 1)? {
                return self.value(root).map(Some);
            }
        }
        Ok(None)
    }

    /// All the stable ν, which are a closed set, unless an isolated one cannot be ruled in or out.
    pub fn intervals(&self) -> Result<Option<Vec<Interval>>> {
        let mut intervals = Vec::new();
        let (mut start, mut before) = (None, self.holds_before(0)?);
        for (k, root) in self.chart.roots.iter().enumerate() {
            let after = self.holds_before(k + 1)?;
            match (before, after) {
                (true, true) => {}
                (false, true) => start = Some(self.value(k)?),
                (true, false) => intervals.push([start.take(), Some(self.value(k)?)]),
                (false, false) => match self.holds_at(root)? {
                    Some(true) => {
                        let point = Some(self.value(k)?);
                        intervals.push([point.clone(), point]);
                    }
                    Some(false) => {}
                    None => return Ok(None),
                },
            }
            before = after;
        }
        intervals.extend(before.then_some([start, None]));
        Ok(Some(intervals))
    }
}

fn rational(root: &RealRoot) -> Option<Rational> {
    let (low, high) = root.bounds();
    if low == high { Some(low.clone()) } else { root.to_rational() }
}
