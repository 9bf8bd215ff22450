//! A polynomial in a basis that a recurrence defines.

/// A polynomial of degree below `N`, as `interpolation!` fits it to data.
///
/// It is Σ cₖ pₖ, where p₀ = 1 and pₖ₊₁ = (x − αₖ) pₖ − βₖ pₖ₋₁. In Newton's form the α are the
/// centres and the β are zero. In a least-squares fit the pₖ are orthogonal on the nodes.
///
/// ```
/// derivant::interpolation!(Cubic = hermite_interpolation([0, 1], [2, 2]));
///
/// let step = Cubic::fit(&[0.0, 0.0, 1.0, 0.0]); // f(0), f'(0), f(1), f'(1)
/// assert_eq!([step.at(0.5), step.derivative(1, 0.5)], [0.5, 1.5]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Polynomial<const N: usize> {
    pub(super) coefficients: [f64; N],
    /// Each of these has `N - 1` entries or more, but `beta` has none if all are zero.
    pub(super) alpha: &'static [f64],
    pub(super) beta: &'static [f64],
}

impl<const N: usize> Polynomial<N> {
    /// The cₖ. In Newton's form they are the divided differences.
    pub fn coefficients(&self) -> &[f64; N] {
        &self.coefficients
    }

    /// The value at `x`.
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        let (mut next, mut after) = (self.coefficients[N - 1], 0.0);
        for k in (0..N - 1).rev() {
            let term = self.beta.get(k + 1).map_or(0.0, |beta| beta * after);
            (next, after) = (self.coefficients[k] - term + (x - self.alpha[k]) * next, next);
        }
        next
    }

    /// The derivative of any order at `x`.
    pub fn derivative(&self, order: usize, x: f64) -> f64 {
        if order >= N {
            return 0.0;
        }
        // Clenshaw's recurrence, with the derivatives of each term.
        let (mut next, mut after) = ([0.0; N], [0.0; N]);
        next[0] = self.coefficients[N - 1];
        for k in (0..N - 1).rev() {
            let beta = self.beta.get(k + 1).unwrap_or(&0.0);
            for m in 0..=order {
                let lower = if m == 0 { self.coefficients[k] } else { m as f64 * next[m - 1] };
                after[m] = lower - beta * after[m] + (x - self.alpha[k]) * next[m];
            }
            core::mem::swap(&mut next, &mut after);
        }
        next[order]
    }
}
