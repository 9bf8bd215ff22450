//! An exact value as the shortest formula that a few rewritings reach.
//!
//! The candidates are the value itself, the reciprocal of its reciprocal, and a quotient of
//! conjugates. In each, polynomials are factored where that is shorter, and a sum with one root
//! is written as a square where it is one. A form whose denominator can vanish comes last.

use super::{Expr, Function, Kind, Scope};
use crate::exact::{Fault, Field, Int, MultiPoly, Rational, RationalFunction, Ring, Signs, Surd};

type Result<T> = std::result::Result<T, Fault>;

/// Past this many words a value is printed as it stands.
const MAX_REWRITTEN_WORDS: u64 = 60;

/// The most terms in a factor whose sign is worth proving, only to turn it.
const MAX_SIGNED_TERMS: usize = 3;

/// `scale · ∏ up / ∏ down`.
#[derive(Clone)]
struct Factors {
    scale: Rational,
    up: Vec<Expr>,
    down: Vec<Expr>,
}

impl Factors {
    fn new(scale: Rational, up: impl IntoIterator<Item = Expr>) -> Self {
        Self { scale, up: up.into_iter().collect(), down: Vec::new() }
    }

    fn times(self, other: Self) -> Self {
        Self {
            scale: self.scale * other.scale,
            up: [self.up, other.up].concat(),
            down: [self.down, other.down].concat(),
        }
    }

    fn over(self, other: Self) -> Result<Self> {
        Ok(self.times(Self { scale: other.scale.inverse()?, up: other.down, down: other.up }))
    }

    fn expr(&self) -> Expr {
        if self.up.is_empty() && self.down.is_empty() {
            return self.scale.clone().into();
        }
        let side = |number: Int, factors: &[Expr]| {
            let number = (!number.is_one()).then(|| Rational::from(number).into());
            Expr::product(number.into_iter().chain(factors.iter().cloned()).collect())
        };
        let up = side(self.scale.numer().abs(), &self.up);
        let whole = self.down.is_empty() && self.scale.denom().is_one();
        let magnitude = if whole { up } else { up / side(self.scale.denom().clone(), &self.down) };
        if self.scale.sign().is_lt() { -magnitude } else { magnitude }
    }
}

/// About how many half marks it takes to write. Subtracting a root costs a little extra, since
/// that form cancels in floating point.
fn length(expr: &Expr) -> usize {
    let own = match expr.kind() {
        Kind::Number(value, _) => {
            2 * (value.numer().bits() / 4 + 1 + value.denom().bits() / 2 * 2) as usize
        }
        Kind::Sum(terms) => {
            let minuses = terms.iter().skip(1).filter(|term| term.after_minus().is_some()).count();
            2 * (terms.len() - minuses) + usize::from(minuses > 0 && has_root(expr))
        }
        Kind::Quotient(top, _) if *top == Expr::int(1) => 1,
        _ => 2,
    };
    own + expr.children().into_iter().map(length).sum::<usize>()
}

fn has_root(expr: &Expr) -> bool {
    matches!(expr.kind(), Kind::Apply(Function::Sqrt, _))
        || expr.children().into_iter().any(has_root)
}

fn shortest(candidates: Vec<Factors>) -> Result<Factors> {
    candidates.into_iter().min_by_key(|c| length(&c.expr())).ok_or(Fault::Undecided)
}

/// A sum that opens with a positive term if it has one.
fn sum(mut terms: Vec<Factors>) -> Expr {
    if let Some(k) = terms.iter().position(|term| term.scale.sign().is_gt()) {
        terms[..=k].rotate_right(1);
    }
    Expr::sum(terms.iter().map(Factors::expr).collect())
}

impl Scope {
    /// A short formula for `value`.
    pub fn closed_form(&self, value: &Surd) -> Result<Expr> {
        if let Some(rational) = value.to_rational() {
            return Ok(rational.into());
        }
        let direct = self.factors(value)?;
        if value.to_fraction().is_some()
            || value.variables().is_empty()
            || value.words() > MAX_REWRITTEN_WORDS
        {
            return Ok(direct.expr());
        }
        let (one, inverse) = (Surd::int(1), value.inverse()?);
        let numerator =
            |x: &Surd| x.primitive().map(|(c, n)| self.tower.embed(c.numer().clone()) * n);
        let mut candidates = vec![
            (direct, self.tower.embed(value.primitive()?.0.denom().clone())),
            (
                Factors::new(Rational::int(1), []).over(self.factors(&inverse)?)?,
                numerator(&inverse)?,
            ),
        ];
        // Hilbert's theorem 90: if x·x̄ = 1, then x = (1 + x)/(1 + x̄). Likewise for -x.
        if (value * value.conjugate()).equals(&one)? {
            for sign in [1, -1] {
                let top = (&one + Surd::int(sign) * value).primitive()?.1;
                let quotient = self.factors(&top)?.over(self.factors(&top.conjugate())?)?;
                candidates
                    .push((quotient.times(Factors::new(Rational::int(sign), [])), top.conjugate()));
            }
        }
        candidates.sort_by_key(|(form, _)| length(&form.expr()));
        let defined = candidates
            .iter()
            .find(|(_, divisor)| self.tower.proves(divisor, Signs::NONZERO) == Ok(true));
        Ok(defined.unwrap_or(&candidates[0]).0.expr())
    }

    /// A short formula for each value.
    pub fn closed_forms(&self, values: &[Surd]) -> Result<Vec<Expr>> {
        values.iter().map(|value| self.closed_form(value)).collect()
    }

    /// A value that is not zero, as a rational function times a sum of roots.
    fn factors(&self, value: &Surd) -> Result<Factors> {
        if let Some(fraction) = value.to_fraction() {
            return self.fraction(&fraction);
        }
        let mut terms = Vec::new();
        for (coefficient, radicands) in value.terms()? {
            let (outside, radicand) = self.merged(&radicands)?;
            terms.push((coefficient.times(&outside, self.tower.budget())?, radicand));
        }
        let content =
            RationalFunction::content(terms.iter().map(|term| &term.0), self.tower.budget())?;
        let spread = |scale: &RationalFunction| {
            let mut parts = Vec::new();
            for (coefficient, radicand) in &terms {
                let coefficient = coefficient.times(&scale.inverse()?, self.tower.budget())?;
                match radicand {
                    Some(x) => parts.push(self.fraction(&coefficient)?.times(self.radical(x)?)),
                    None if coefficient.denom().is_one() => {
                        parts.extend(self.monomials(coefficient.numer()))
                    }
                    None => parts.push(self.fraction(&coefficient)?),
                }
            }
            let inner = if parts.len() > 1 {
                Factors::new(Rational::int(1), [sum(parts)])
            } else {
                parts.remove(0)
            };
            Ok(self.fraction(scale)?.times(inner))
        };
        if value.variables().is_empty() {
            let denominator = RationalFunction::from(content.denom().clone()).inverse()?;
            return shortest(vec![spread(&denominator)?, spread(&MultiPoly::int(1).into())?]);
        }
        let mut candidates = vec![spread(&content)?, spread(&content.negated())?];
        if let Some(square) = self.as_square(&(value / self.tower.embed(content.clone())))? {
            candidates.push(self.fraction(&content)?.times(square));
        }
        shortest(candidates)
    }

    /// A product of square roots as a factor times one root: √6 √10 = 2 √15.
    fn merged(&self, radicands: &[Surd]) -> Result<(RationalFunction, Option<Surd>)> {
        let (mut outside, mut inside) = (MultiPoly::int(1), None::<Surd>);
        for radicand in radicands {
            let before = inside.unwrap_or_else(|| Surd::int(1));
            let (a, b) = (before.primitive()?.0, radicand.primitive()?.0);
            let shared = self.tower.embed(a.numer().gcd(b.numer(), self.tower.budget())?);
            let shared = self.tower.abs(&shared).unwrap_or_else(|_| Surd::int(1));
            outside = outside * shared.norm()?.numer();
            inside = Some(before * radicand / shared.power(2));
        }
        Ok((outside.into(), inside))
    }

    fn radical(&self, radicand: &Surd) -> Result<Factors> {
        let mut inside = self.factors(radicand)?;
        let outside = Rational::from(inside.scale.numer().split_square().0);
        inside.scale = inside.scale.over(&outside.power(2))?;
        Ok(Factors::new(outside, [Function::Sqrt.of(inside.expr())]))
    }

    /// a + b√d = ±(√u ± √v)², where 2u and 2v are ±a ± √(a² - b²d), if that root is rational.
    fn as_square(&self, value: &Surd) -> Result<Option<Factors>> {
        let two = Surd::int(2);
        let (mean, half_gap) =
            ((value + value.conjugate()) / &two, (value - value.conjugate()) / &two);
        let norm = (value * value.conjugate()).to_fraction().filter(|_| !mean.is_zero());
        let root = norm.map(|norm| norm.exact_sqrt(self.tower.budget())).transpose()?.flatten();
        let (Some(root), Some(_)) = (root.map(|n| self.tower.embed(n)), mean.to_fraction()) else {
            return Ok(None);
        };
        let (u, v) = (((&mean + &root) / &two).norm()?, ((&mean - &root) / &two).norm()?);
        let content = RationalFunction::content([&u, &v], self.tower.budget())?;
        for scale in [content.clone(), content.negated()] {
            let [u, v] =
                [&u, &v].map(|x| self.tower.embed(x.clone()) / self.tower.embed(scale.clone()));
            let cross = &half_gap / self.tower.embed(scale.clone());
            let Ok(magnitude) = self.tower.abs(&cross) else { continue };
            if !(self.tower.proves(&u, Signs::NONNEGATIVE)?
                && self.tower.proves(&v, Signs::NONNEGATIVE)?)
            {
                continue;
            }
            let (u, v) =
                if self.tower.proves(&(&v - &u), Signs::NONNEGATIVE)? { (v, u) } else { (u, v) };
            let root = |x: &Surd| match x
                .norm()?
                .exact_sqrt(self.tower.budget())?
                .map(|y| self.tower.abs(&self.tower.embed(y)))
            {
                Some(Ok(y)) => self.factors(&y),
                _ => self.radical(x),
            };
            let sign =
                Factors::new(Rational::int(if magnitude.equals(&cross)? { 1 } else { -1 }), []);
            let square = sum(vec![root(&u)?, root(&v)?.times(sign)]).power(2);
            return Ok(Some(
                self.fraction(&scale)?.times(Factors::new(Rational::int(1), [square])),
            ));
        }
        Ok(None)
    }

    /// A rational function that is not zero.
    ///
    /// Each factor is turned to be positive, or else to have its first term so. A minus sign that
    /// is left over goes into a factor whose sign is open and that has terms of both signs.
    fn fraction(&self, value: &RationalFunction) -> Result<Factors> {
        let ((top, up), (bottom, down)) =
            (self.grouped(value.numer())?, self.grouped(value.denom())?);
        let mut scale = Rational::new(top, bottom)?;
        let mut parts = Vec::new();
        for (poly, power) in up.iter().chain(&down) {
            let terms = self.monomials(poly);
            let mixed = terms.iter().any(|term| term.scale.sign() != terms[0].scale.sign());
            let shown = |sign: &Signs| {
                mixed
                    && terms.len() <= MAX_SIGNED_TERMS
                    && self.tower.proves(&self.tower.embed(poly.clone()), *sign) == Ok(true)
            };
            let known = [Signs::NONNEGATIVE, Signs::NONPOSITIVE].into_iter().find(shown);
            let flip =
                known.map_or(terms[0].scale.sign().is_lt(), |sign| sign == Signs::NONPOSITIVE);
            scale = if flip && power % 2 == 1 { -scale } else { scale };
            parts.push((terms, *power, flip, mixed && known.is_none() && power % 2 == 1));
        }
        if let Some((_, _, flip, _)) = parts.iter_mut().find(|part| part.3 && scale.sign().is_lt())
        {
            (*flip, scale) = (!*flip, -scale);
        }
        let mut written = parts.into_iter().map(|(mut terms, power, flip, _)| {
            terms.iter_mut().filter(|_| flip).for_each(|term| term.scale = -&term.scale);
            sum(terms).power(power)
        });
        Ok(Factors {
            scale,
            up: written.by_ref().take(up.len()).collect(),
            down: written.collect(),
        })
    }

    /// The content of a polynomial, and its factors as far as they shorten it.
    fn grouped(&self, poly: &MultiPoly) -> Result<(Int, Vec<(MultiPoly, u32)>)> {
        let (content, primitive) = poly.primitive();
        if primitive.is_constant() {
            return Ok((content, Vec::new()));
        }
        let whole = vec![(primitive.clone(), 1)];
        if poly.words() > MAX_REWRITTEN_WORDS {
            return Ok((content, whole));
        }
        let size = |factors: &Vec<(MultiPoly, u32)>| {
            length(&Expr::product(
                factors.iter().map(|(f, n)| sum(self.monomials(f)).power(*n)).collect(),
            ))
        };
        let mut factors = primitive.factor(self.tower.budget())?.factors;
        // Multiply two factors back while that is shorter: (1 - r)(1 + r) is 1 - r².
        while let Some(merged) = (0..factors.len())
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .filter(|&(i, j)| factors[i].1 == factors[j].1 && factors[i].0.terms().len() > 1)
            .map(|(i, j)| {
                let mut merged = factors.clone();
                merged[j].0 = merged.remove(i).0 * &merged[j].0;
                merged
            })
            .min_by_key(size)
            .filter(|merged| size(merged) < size(&factors))
        {
            factors = merged;
        }
        factors.sort_by_key(|(f, _)| (f.terms().len(), f.variables()));
        Ok((content, if size(&whole) < size(&factors) { whole } else { factors }))
    }

    /// The terms: by rising degree after a constant, and otherwise in lexicographic order.
    fn monomials(&self, poly: &MultiPoly) -> Vec<Factors> {
        let mut terms: Vec<_> = poly.terms().rev().collect();
        if terms.last().is_some_and(|(exponents, _)| exponents.is_empty()) {
            terms.sort_by_key(|(exponents, _)| exponents.iter().sum::<u32>());
        }
        let term = |(exponents, c): (&[u32], &Int)| {
            let powers = exponents.iter().enumerate().filter(|(_, n)| **n > 0);
            Factors::new(c.clone().into(), powers.map(|(var, &n)| self.atom(var).power(n)))
        };
        terms.into_iter().map(term).collect()
    }
}
