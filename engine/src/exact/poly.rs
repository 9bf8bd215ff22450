//! Dense polynomials in one variable, over any ring.

use super::{Fault, Field, Int, Ring};
use std::ops::{Add, Mul, Neg, Sub};

/// A polynomial in one variable. The leading coefficient is never zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Poly<T>(Vec<T>);

impl<T: Ring> Poly<T> {
    /// The polynomial with these coefficients, constant term first.
    pub fn new(mut coefficients: Vec<T>) -> Self {
        while coefficients.last().is_some_and(Ring::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// `x - root`.
    pub fn with_root(root: &T) -> Self {
        Self(vec![-root.clone(), T::int(1)])
    }

    /// The coefficients, constant term first. The zero polynomial has none.
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    /// The coefficient of `x^power`.
    pub fn coefficient(&self, power: usize) -> T {
        self.0.get(power).cloned().unwrap_or_else(|| T::int(0))
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficient of the highest power.
    pub fn leading(&self) -> T {
        self.coefficient(self.degree())
    }

    /// The value at `x`, by Horner's rule.
    pub fn at(&self, x: &T) -> T {
        self.0.iter().rev().fold(T::int(0), |sum, c| sum * x + c)
    }

    /// Applies `f` to each coefficient.
    pub fn map<U: Ring>(&self, f: impl FnMut(&T) -> U) -> Poly<U> {
        Poly::new(self.0.iter().map(f).collect())
    }

    /// The product with a constant.
    pub fn scale(&self, factor: &T) -> Self {
        self.map(|c| c.clone() * factor)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().zip(0..).skip(1).map(|(c, k)| T::int(k) * c).collect())
    }

    /// The quotient by `x - root`, without the remainder.
    pub fn deflate(&self, root: &T) -> Self {
        let mut quotient = self.0.get(1..).unwrap_or_default().to_vec();
        for k in (1..quotient.len()).rev() {
            quotient[k - 1] = quotient[k].clone() * root + &quotient[k - 1];
        }
        Self(quotient)
    }

    /// `p(x + origin)`: the Taylor coefficients at `origin`.
    pub fn shift(&self, origin: &T) -> Self {
        let mut c = self.0.clone();
        for done in 0..self.degree() {
            for k in (done..self.degree()).rev() {
                c[k] = c[k + 1].clone() * origin + &c[k];
            }
        }
        Self(c)
    }

    /// `p(factor · x)`.
    pub fn dilate(&self, factor: &T) -> Self {
        let mut power = T::int(1);
        self.map(|c| {
            let scaled = c.clone() * &power;
            power = power.clone() * factor;
            scaled
        })
    }

    /// `x^degree · p(1/x)`.
    pub fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    /// `den^degree · p(num/den)`, for a `degree` of at least that of `p`.
    pub fn compose(&self, num: &Self, den: &Self, degree: usize) -> Self {
        let (mut sum, mut den_power) = (Self::int(0), Self::int(1));
        for k in (0..=degree).rev() {
            sum = sum * num + &den_power.scale(&self.coefficient(k));
            den_power = den_power * den;
        }
        sum
    }

    /// The quotient and remainder by `divisor`, where `step` gives the quotient's term that
    /// cancels a leading coefficient.
    pub(crate) fn divide_with(&self, divisor: &Self, step: impl Fn(T) -> T) -> (Self, Self) {
        let (mut rest, mut quotient) = (self.0.clone(), Vec::new());
        while rest.len() > divisor.degree() {
            let Some(top) = rest.pop() else { break };
            let term = step(top);
            let start = rest.len() - divisor.degree();
            for (r, d) in rest[start..].iter_mut().zip(&divisor.0) {
                *r = -(term.clone() * d) + &*r;
            }
            quotient.push(term);
        }
        quotient.reverse();
        (Self::new(quotient), Self::new(rest))
    }
}

impl<T: Field> Poly<T> {
    /// The quotient and the remainder.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Fault> {
        let inverse = divisor.leading().inverse()?;
        Ok(self.divide_with(divisor, |top| top * &inverse))
    }

    /// The monic greatest common divisor, by Euclid's algorithm.
    pub fn gcd(&self, other: &Self) -> Result<Self, Fault> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.div_rem(&b)?.1;
            (a, b) = (b, remainder);
        }
        Ok(a.scale(&a.leading().inverse()?))
    }
}

impl<T: Ring> From<Int> for Poly<T> {
    fn from(value: Int) -> Self {
        Self::new(vec![value.into()])
    }
}

impl<T: Ring> Ring for Poly<T> {
    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Ring> Add<&Self> for Poly<T> {
    type Output = Self;
    fn add(mut self, other: &Self) -> Self {
        self.0.resize(self.0.len().max(other.0.len()), T::int(0));
        let sums = self.0.into_iter().enumerate().map(|(k, a)| match other.0.get(k) {
            Some(b) => a + b,
            None => a,
        });
        Self::new(sums.collect())
    }
}

impl<T: Ring> Neg for Poly<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.into_iter().map(Neg::neg).collect())
    }
}

impl<T: Ring> Sub<&Self> for Poly<T> {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        -(-self + other)
    }
}

impl<T: Ring> Mul<&Self> for Poly<T> {
    type Output = Self;
    fn mul(self, other: &Self) -> Self {
        let mut product = vec![T::int(0); self.0.len() + other.degree()];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] = a.clone() * b + &product[i + j];
            }
        }
        Self::new(product)
    }
}
