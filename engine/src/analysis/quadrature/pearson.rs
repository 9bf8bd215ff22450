//! The classical weights, which solve Pearson's equation (σ w)' = τ w.
//!
//! With σ = a x² + b x + c and τ = d x + e, the polynomial pₙ solves σ y'' + τ y' + λₙ y = 0 for
//! λₙ = -n (d + (n - 1) a). Comparing its three highest coefficients with those of its neighbours
//! gives αₙ and βₙ, and integrating x^k (σ w)' by parts gives the moments.

use super::{Coefficients, Outcome};
use crate::exact::{Field, Ring};

#[derive(Clone)]
pub(crate) struct Pearson<T> {
    pub a: T,
    pub b: T,
    pub c: T,
    pub d: T,
    pub e: T,
}

impl<T> From<[T; 5]> for Pearson<T> {
    fn from([a, b, c, d, e]: [T; 5]) -> Self {
        Self { a, b, c, d, e }
    }
}

impl<T> Pearson<T> {
    pub fn parts(&self) -> [&T; 5] {
        [&self.a, &self.b, &self.c, &self.d, &self.e]
    }

    pub fn try_map<U, E>(&self, f: impl Fn(&T) -> Result<U, E>) -> Result<Pearson<U>, E> {
        Ok([f(&self.a)?, f(&self.b)?, f(&self.c)?, f(&self.d)?, f(&self.e)?].into())
    }
}

impl<T: Ring> Pearson<T> {
    pub fn sigma(&self, x: &T) -> T {
        (self.a.clone() * x + &self.b) * x + &self.c
    }

    pub fn sigma_slope(&self, x: &T) -> T {
        self.a.clone() * x * &T::int(2) + &self.b
    }

    pub fn tau(&self, x: &T) -> T {
        self.d.clone() * x + &self.e
    }

    /// d + k a.
    fn slope(&self, k: T) -> T {
        k * &self.a + &self.d
    }

    pub fn eigenvalue(&self, n: usize) -> T {
        -(self.slope(T::int(n as i64 - 1)) * &T::int(n as i64))
    }

    /// The equation of w(-x).
    pub fn mirrored(&self) -> Self {
        Self { b: -self.b.clone(), e: -self.e.clone(), ..self.clone() }
    }

    /// The equation of (x - end) w, for a zero `end` of σ.
    pub fn times_distance(&self, end: &T) -> Self {
        let e = self.a.clone() * end + &self.b + &self.e;
        Self { d: self.slope(T::int(1)), e, ..self.clone() }
    }

    /// βₖ for k ≥ 1 as a fraction: -k s(k-2) σ(-(e + (k-1) b)/s(2k-2)) / (s(2k-1) s(2k-3)), where
    /// s(j) = d + j a.
    pub fn beta_fraction(&self, k: &T) -> (T, T) {
        let less = |times: i64, minus: i64| k.clone() * &T::int(times) - &T::int(minus);
        let (u, v) = (-(less(1, 1) * &self.b + &self.e), self.slope(less(2, 2)));
        let sigma = (self.a.clone() * &u + &(self.b.clone() * &v)) * &u + &(v.power(2) * &self.c);
        let (top, bottom) = (-(sigma * k), v.power(2) * &self.slope(less(2, 1)));
        // At k = 1 the last two factors are the same, and may be zero.
        match less(1, 1).is_zero() {
            true => (top, bottom),
            false => (top * &self.slope(less(1, 2)), bottom * &self.slope(less(2, 3))),
        }
    }
}

impl<T: Field> Pearson<T> {
    /// The coefficient of x^(k-1) in pₖ.
    fn subleading(&self, k: &T) -> Outcome<T> {
        if k.is_zero() {
            return Ok(T::int(0));
        }
        let before = k.clone() - &T::int(1);
        ((before.clone() * &self.b + &self.e) * k).over(&self.slope(before * &T::int(2)))
    }

    pub fn alpha(&self, k: &T) -> Outcome<T> {
        Ok(self.subleading(k)? - &self.subleading(&(k.clone() + &T::int(1)))?)
    }

    pub fn beta(&self, k: &T) -> Outcome<T> {
        let (top, bottom) = self.beta_fraction(k);
        if k.is_zero() { Ok(T::int(1)) } else { top.over(&bottom) }
    }

    /// For the mass 1, with βₙ.
    pub fn coefficients(&self, n: usize) -> Outcome<Coefficients<T>> {
        Ok(Coefficients {
            alpha: (0..n as i64).map(|k| self.alpha(&T::int(k))).collect::<Outcome<_>>()?,
            beta: (0..=n as i64).map(|k| self.beta(&T::int(k))).collect::<Outcome<_>>()?,
        })
    }

    /// For the mass 1: (d + k a) m(k+1) + (e + k b) m(k) + k c m(k-1) = 0.
    pub fn moments(&self, count: usize) -> Outcome<Vec<T>> {
        let mut moments = vec![T::int(1)];
        for k in 0..count.saturating_sub(1) {
            let index = T::int(k as i64);
            let known = (index.clone() * &self.b + &self.e) * &moments[k]
                + &(index.clone() * &self.c * &moments[k.saturating_sub(1)]);
            moments.push((-known).over(&self.slope(index))?);
        }
        moments.truncate(count);
        Ok(moments)
    }

    /// [`Coefficients::christoffel`] at a zero of σ, where the sum telescopes to a product.
    pub fn christoffel_at_end(&self, end: &T, terms: usize) -> Outcome<T> {
        let exponent = self.tau(end).over(&self.sigma_slope(end))?;
        (1..terms as i64).try_fold(T::int(1), |product, k| {
            let top = self.slope(T::int(k - 1) - &exponent) * &T::int(k);
            let bottom = self.slope(T::int(k - 1)) * &(T::int(k) + &exponent);
            Ok(product * &top.over(&bottom)?)
        })
    }
}
