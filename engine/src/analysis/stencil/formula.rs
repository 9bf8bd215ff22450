//! The weights that take a derivative of the polynomial through some data.

use crate::exact::{Fault, Field, Int, Poly, Rational, Ring};

/// What the numbers under a stencil are.
#[derive(Clone, Copy, PartialEq)]
pub enum Data {
    Points,
    /// Means over cells of width 1, centred at the offsets.
    Averages,
}

pub fn factorial<T: Ring>(n: usize) -> T {
    Int::factorial(n as u32).into()
}

impl Data {
    pub fn name(self) -> &'static str {
        match self {
            Self::Points => "point-values",
            Self::Averages => "cell-averages",
        }
    }

    /// The coefficient of the kth derivative in the datum at a point. Averaging is the operator
    /// sinh(D/2) / (D/2).
    fn blur(self, k: usize) -> Result<Rational, Fault> {
        match self {
            Self::Averages if k.is_multiple_of(2) => {
                Rational::new(1, Int::from(2).power(k as u32) * factorial::<Int>(k + 1))
            }
            _ => Ok(Rational::int((k == 0).into())),
        }
    }

    /// The first terms of the inverse of that series.
    fn sharpening(self, terms: usize) -> Result<Vec<Rational>, Fault> {
        let blur = (0..terms).map(|k| self.blur(k)).collect::<Result<Vec<_>, _>>()?;
        let mut series = vec![Rational::int(1)];
        for k in 1..terms {
            series.push(-Rational::total((1..=k).map(|j| &blur[j] * &series[k - j])));
        }
        Ok(series)
    }
}

/// The formula for one derivative at 0 that is exact for polynomials of the highest degree.
pub struct Formula<T> {
    pub weights: Vec<T>,
    data: Data,
    /// The polynomial that vanishes at the offsets.
    nodal: Poly<T>,
    /// What the formula gives when the data are each power of the offset.
    of_powers: Vec<T>,
}

impl<T: Field> Formula<T> {
    /// The offsets are distinct, and more than `derivative` in number.
    pub fn new(derivative: usize, offsets: &[T], data: Data) -> Result<Self, Fault> {
        let mut of_powers = vec![T::int(0); derivative];
        let sharpening = data.sharpening(offsets.len() - derivative)?;
        for (c, k) in sharpening.iter().zip(derivative..) {
            of_powers.push(T::rational(c)? * &factorial(k));
        }
        let nodal = offsets.iter().fold(Poly::int(1), |p, offset| p * &Poly::with_root(offset));
        let mut formula = Self { weights: Vec::new(), data, nodal, of_powers };
        for (j, offset) in offsets.iter().enumerate() {
            let mut others = offsets.iter().enumerate().filter(|(k, _)| *k != j);
            let top = formula.of(&formula.nodal.deflate(offset));
            let weight = others.try_fold(top, |w, (_, other)| w.over(&(offset.clone() - other)))?;
            formula.weights.push(weight);
        }
        Ok(formula)
    }

    fn of(&self, poly: &Poly<T>) -> T {
        T::total(poly.coefficients().iter().zip(&self.of_powers).map(|(c, x)| c.clone() * x))
    }

    /// What the formula gives for xᵏ/k!. The data are reduced by the nodal polynomial first, which
    /// keeps the denominators of the weights out of the sum.
    pub fn moment(&self, k: usize) -> Result<T, Fault> {
        let term = |j| T::rational(&self.data.blur(k - j)?.over(&factorial(j))?);
        let data = Poly::new((0..=k).map(term).collect::<Result<_, _>>()?);
        Ok(self.of(&data.div_rem(&self.nodal)?.1))
    }
}
