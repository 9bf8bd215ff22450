//! Monic orthogonal polynomials and their recurrence: p(k+1) = (x - αₖ) pₖ - βₖ p(k-1).

use crate::exact::{Fault, Field, Poly, Ring};

/// The coefficients that define p₀ to pₙ: n of α, and n of β or, if βₙ is known, one more.
/// βₖ is the ratio of the squared norms of pₖ and p(k-1), and β₀ is the mass.
#[derive(Clone)]
pub(crate) struct Coefficients<T> {
    pub alpha: Vec<T>,
    pub beta: Vec<T>,
}

impl<T: Field> Coefficients<T> {
    /// As many coefficients as the moments settle, by Chebyshev's algorithm, which applies the
    /// recurrence to the integrals of pₖ xʲ. It ends with the first β that is zero.
    pub fn from_moments(moments: &[T]) -> Result<Self, Fault> {
        let (mut alpha, mut beta) = (Vec::new(), Vec::new());
        // Entry j of a row is the integral of pₖ x^(k+j).
        let (mut row, mut older) = (moments.to_vec(), vec![T::int(0); moments.len() + 2]);
        let (mut older_norm, mut older_ratio) = (T::int(1), T::int(0));
        while let Some(norm) = row.first().cloned() {
            let b = norm.over(&older_norm)?;
            beta.push(b.clone());
            if norm.is_zero() || row.len() < 2 {
                break;
            }
            let ratio = row[1].over(&norm)?;
            let a = ratio.clone() - &older_ratio;
            let entry =
                |j: usize| row[j].clone() - &(a.clone() * &row[j - 1]) - &(b.clone() * &older[j]);
            let next = (2..row.len()).map(entry).collect();
            older = std::mem::replace(&mut row, next);
            (older_norm, older_ratio) = (norm, ratio);
            alpha.push(a);
        }
        Ok(Self { alpha, beta })
    }

    /// p₀ to pₙ.
    pub fn polynomials(&self) -> impl Iterator<Item = Poly<T>> {
        let mut state = (Poly::int(1), Poly::int(0));
        let later = self.alpha.iter().zip(&self.beta).map(move |(a, b)| {
            let next = Poly::with_root(a) * &state.0 - &state.1.scale(b);
            state.1 = std::mem::replace(&mut state.0, next.clone());
            next
        });
        std::iter::once(Poly::int(1)).chain(later)
    }

    /// pₙ.
    pub fn polynomial(&self) -> Poly<T> {
        self.polynomials().last().unwrap_or_else(|| Poly::int(1))
    }

    /// p₀(x) to pₙ(x).
    pub fn values(&self, x: &T) -> Vec<T> {
        let (mut values, mut older) = (vec![T::int(1)], T::int(0));
        for (k, (a, b)) in self.alpha.iter().zip(&self.beta).enumerate() {
            let next = (x.clone() - a) * &values[k] - &(older * b);
            older = values[k].clone();
            values.push(next);
        }
        values
    }

    /// The squared norms of p₀ onwards.
    pub fn norms(&self) -> Vec<T> {
        let product = |norm: &mut T, b: &T| {
            *norm = norm.clone() * b;
            Some(norm.clone())
        };
        self.beta.iter().scan(T::int(1), product).collect()
    }

    /// 1 / Σ pₖ(x)²/‖pₖ‖² over k < `terms`: the weight at x of a rule with so many nodes that is
    /// exact through degree 2·`terms` - 2.
    pub fn christoffel(&self, x: &T, terms: usize) -> Result<T, Fault> {
        let (values, norms) = (self.values(x), self.norms());
        let term = |(p, norm): (&T, &T)| p.power(2).over(norm);
        let terms: Result<Vec<_>, _> = values.iter().zip(&norms).take(terms).map(term).collect();
        T::total(terms?).inverse()
    }
}
