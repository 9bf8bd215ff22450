//! The stability of a linear multistep method, decided exactly.
//!
//! At z = hλ the method is stable if the roots of ρ - zσ are in the unit disc. They can leave it
//! only on the locus z = ρ/σ at ζ = e^(iθ), whose real and imaginary parts are U/S and V sin θ/S
//! for polynomials U, V and S in x = cos θ.

use super::stability::degrees;
use crate::analysis::chart::{Chart, cleared};
use crate::error::Result;
use crate::exact::{Ball, Budget, Fault, Field, Int, MultiPoly, Poly, Rational, RealRoot, Ring};
use crate::syntax::{Batch, Expr};

type P = Poly<Rational>;

/// (p* (0) p - p(0) p*)/ζ, for the reversed polynomial p*, without its integer factor.
fn schur_step(c: &[Int]) -> Vec<Int> {
    let (first, last) = (&c[0], &c[c.len() - 1]);
    let next: Vec<_> =
        c.iter().zip(c.iter().rev()).skip(1).map(|(a, b)| last * a - first * b).collect();
    let common = next.iter().fold(Int::default(), |gcd, x| gcd.gcd(x)).max(1.into());
    next.into_iter().map(|x| x / &common).collect()
}

/// Whether all roots are inside the unit circle, or with `closed`, inside it or simple and on it
/// (Schur, Cohn and Miller).
pub fn has_roots_in_disc(poly: &P, closed: bool, budget: &Budget) -> Result<bool> {
    let mut c = cleared(poly).coefficients().to_vec();
    while let [first, .., last] = &c[..] {
        if first.is_zero() {
            c.remove(0);
            continue;
        }
        budget.spend(c.len() as u64 * (200 + 20 * last.words().pow(2)))?;
        let next = schur_step(&c);
        if first.abs() >= last.abs() {
            let derivative = Poly::new(c).derivative().map(|c| c.clone().into());
            let on_circle = closed && next.iter().all(Ring::is_zero);
            return Ok(on_circle && has_roots_in_disc(&derivative, false, budget)?);
        }
        c = next;
    }
    Ok(true)
}

/// Re(f(ζ) g(1/ζ)) and Im(...)/sin θ, in x.
fn on_circle(f: &P, g: &P) -> [P; 2] {
    let size = f.degree().max(g.degree());
    let lag = |f: &P, g: &P, m| {
        Rational::total((0..=size - m).map(|j| f.coefficient(j + m) * g.coefficient(j)))
    };
    let twice_x = Poly::new(vec![Rational::int(0), Rational::int(2)]);
    // cos mθ and sin mθ/sin θ obey one recurrence.
    let mut cos = [Poly::int(1), Poly::with_root(&Rational::int(0))];
    let mut sin = [Poly::int(0), Poly::int(1)];
    let mut sums = [Poly::new(vec![lag(f, g, 0)]), Poly::int(0)];
    for m in 1..=size {
        let (ahead, behind) = (lag(f, g, m), lag(g, f, m));
        sums = [
            cos[1].scale(&(&ahead + &behind)) + &sums[0],
            sin[1].scale(&(ahead - behind)) + &sums[1],
        ];
        for pair in [&mut cos, &mut sin] {
            *pair = [pair[1].clone(), twice_x.clone() * &pair[1] - &pair[0]];
        }
    }
    sums
}

fn one_minus_square() -> P {
    Poly::new([1, 0, -1].map(Rational::int).to_vec())
}

/// The monic greatest common divisor, at a cost that is metered.
fn gcd(a: &P, b: &P, budget: &Budget) -> Result<P> {
    let [a, b] =
        [a, b].map(|p| MultiPoly::from_coefficients(&cleared(p).map(|c| c.clone().into()), 0));
    let common = a.gcd(&b, budget)?.in_variable(0).map(|c| Rational::from(c.leading()));
    Ok(common.scale(&common.leading().inverse()?))
}

fn lowest_terms(top: &P, bottom: &P, budget: &Budget) -> Result<[P; 2]> {
    let common = gcd(top, bottom, budget)?;
    Ok([top.div_rem(&common)?.0, bottom.div_rem(&common)?.0])
}

/// The least, or the greatest, value of a rational function at some roots.
fn extreme(
    [top, bottom]: [P; 2],
    roots: Vec<RealRoot>,
    greatest: bool,
) -> impl Fn(u64) -> std::result::Result<Ball, Fault> {
    move |bits| {
        let bits = bits + 4 * top.degree().max(bottom.degree()) as u64;
        let at = |poly: &P, x: &Ball| poly.map(|c| Ball::new(c, bits)).at(x);
        let mut values = roots
            .iter()
            .map(|root| root.polished(bits))
            .map(|x| at(&top, &x).over(&at(&bottom, &x)));
        let first = values.next().ok_or(Fault::Undecided)??;
        values.try_fold(first, |best, value| {
            let value = value?;
            Ok(match (best.is_below(&value), value.is_below(&best)) {
                (false, false) => best.hull(&value),
                (below, _) if below == greatest => value,
                _ => best,
            })
        })
    }
}

pub struct Locus {
    rho: P,
    sigma: P,
    u: P,
    v: P,
    budget: Budget,
}

impl Locus {
    pub fn new(alpha: &[Rational], beta: &[Rational]) -> Self {
        let (rho, sigma) = (Poly::new(alpha.to_vec()), Poly::new(beta.to_vec()));
        let [u, v] = on_circle(&rho, &sigma);
        Self { rho, sigma, u, v, budget: Budget::default() }
    }

    /// Whether the roots at z = -`size` are inside the circle, but for any that ρ and σ share.
    fn is_stable_at(&self, size: &Rational) -> Result<bool> {
        let [rho, sigma] = lowest_terms(&self.rho, &self.sigma, &self.budget)?;
        let poly = sigma.scale(size) + &rho;
        Ok(poly.degree() == rho.degree()
            && has_roots_in_disc(&poly, false, &self.budget)?
            && has_roots_in_disc(&self.rho.div_rem(&rho)?.0, true, &self.budget)?)
    }

    /// The ends of the stretches of (-1, 1), cut also at the roots of `more`, where U is negative.
    fn left_of_the_axis(&self, more: &P) -> Result<Vec<RealRoot>> {
        let factors = [&self.u, more].into_iter().filter(|poly| !poly.is_zero());
        let cuts = factors.fold(one_minus_square(), |product, poly| product * poly);
        let Chart { roots, samples } = Chart::new(&cleared(&cuts), &self.budget)?;
        let left = |k: &usize| {
            samples[*k].abs() < Rational::int(1) && self.u.at(&samples[*k]).sign().is_lt()
        };
        Ok((1..roots.len()).filter(left).flat_map(|k| roots[k - 1..=k].to_vec()).collect())
    }

    pub fn is_a_stable(&self) -> Result<bool> {
        Ok(self.is_stable_at(&Rational::int(1))?
            && self.left_of_the_axis(&Poly::int(1))?.is_empty())
    }

    /// The largest L such that the roots are inside the circle on (-L, 0), unless there is none.
    pub fn real_interval(&self) -> Result<Option<Expr>> {
        if self.v.is_zero() || self.sigma.is_zero() {
            return Ok((!self.is_a_stable()?).then(|| Expr::int(0)));
        }
        // The locus meets the real axis at the ends, and where V vanishes and U does not.
        let [rho, sigma] = lowest_terms(&self.rho, &self.sigma, &self.budget)?;
        let ([u, v], [s, _]) = (on_circle(&rho, &sigma), on_circle(&sigma, &sigma));
        let mut real = v * &one_minus_square();
        while let common = gcd(&real, &u, &self.budget)?
            && common.degree() > 0
            && !u.is_zero()
        {
            real = real.div_rem(&common)?.0;
        }
        let mut crossings = Vec::new();
        for root in
            RealRoot::isolate(&cleared(&real), &self.budget)?.into_iter().filter(|_| !u.is_zero())
        {
            let signs = |bits| {
                let x =
                    root.to_rational().map_or_else(|| root.polished(bits), |x| Ball::new(&x, bits));
                let at = |poly: &P| poly.map(|c| Ball::new(c, bits)).at(&x).sign();
                at(&u).zip(at(&one_minus_square()))
            };
            let (side, within) =
                [256, 2048, 16384].into_iter().find_map(signs).ok_or(Fault::Undecided)?;
            crossings.extend((side.is_lt() && within.is_ge()).then_some(root));
        }
        if crossings.is_empty() {
            return Ok((!self.is_stable_at(&Rational::int(1))?).then(|| Expr::int(0)));
        }
        let exact: Vec<_> = crossings.iter().filter_map(RealRoot::to_rational).collect();
        let exact: Vec<_> = exact
            .iter()
            .map(|x| (-u.at(x)).over(&s.at(x)))
            .collect::<std::result::Result<_, _>>()?;
        let nearest = extreme([-u, s], crossings, false);
        let (low, high) = nearest(512)?.bounds()?;
        if !self.is_stable_at(&Rational::simplest_between(
            &(&low * Rational::new(1, 4)?),
            &(&low * Rational::new(1, 2)?),
        ))? {
            return Ok(Some(Expr::int(0)));
        }
        Ok(Some(match exact.into_iter().find(|x| low <= *x && *x <= high) {
            Some(length) => length.into(),
            None => Batch::new(move |bits| Ok(vec![nearest(bits)?]))
                .entry(0, "real_interval".to_owned()),
        }))
    }

    /// The half-angle in degrees of the widest stable sector: cos² of it is the greatest
    /// U²/(U² + V² sin² θ) on the left of the imaginary axis.
    pub fn angle(&self) -> Result<Option<Expr>> {
        if self.is_a_stable()? {
            return Ok(Some(Expr::int(90)));
        }
        if self.real_interval()?.is_some() {
            return Ok(Some(Expr::int(0)));
        }
        let square = self.u.power(2);
        let [top, bottom] = lowest_terms(
            &square,
            &(self.v.power(2) * &one_minus_square() + &square),
            &self.budget,
        )?;
        let turning = top.derivative() * &bottom - &(bottom.derivative() * &top);
        let greatest = extreme([top, bottom], self.left_of_the_axis(&turning)?, true);
        if !greatest(512)?.is_below(&Ball::int(1)) {
            return Ok(None);
        }
        let angle = Batch::new(move |bits| Ok(vec![degrees(&greatest(bits)?.sqrt()?, bits)?]));
        Ok(Some(angle.entry(0, "a_alpha".to_owned())))
    }
}
