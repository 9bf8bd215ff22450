// derivant expand 'legendre(n = 2)' --name Stored

/// Series in the standard polynomials of `legendre(n = 2)`.
///
/// They are orthogonal on `[-1, 1]` for the weight `1`, and `P(k+1) = (A[k] x + B[k]) P(k) - C[k] P(k-1)`.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The highest degree.
    pub const DEGREE: usize = 2;

    /// `A[k]` in the recurrence: `1`, `3/2`.
    pub const A: [f64; 2] = [1.0, 1.5];

    /// `B[k]` in the recurrence: `0`, `0`.
    pub const B: [f64; 2] = [0.0, 0.0];

    /// `C[k]` in the recurrence: `0`, `1/2`.
    pub const C: [f64; 2] = [0.0, 0.5];

    /// The polynomials as a value, which takes a slice of any length.
    pub const FAMILY: derivant::quadrature::Polynomials<'static> = derivant::quadrature::Polynomials::symmetric(
        1.0,
        &Self::A,
        &Self::C,
    );

    /// The sum of `coefficients[k] P(k)(x)`, by Clenshaw's recurrence.
    #[inline]
    pub fn evaluate<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
        const { assert!(N <= 3, "at most 3 coefficients fit") };
        Self::FAMILY.evaluate(coefficients, x)
    }

    /// The same sum, and its derivative.
    #[inline]
    pub fn evaluate_with_derivative<const N: usize>(
        coefficients: &[f64; N],
        x: f64,
    ) -> (f64, f64) {
        const { assert!(N <= 3, "at most 3 coefficients fit") };
        Self::FAMILY.evaluate_with_derivative(coefficients, x)
    }

    /// The value of each polynomial.
    pub fn basis(x: f64) -> [f64; 3] {
        Self::FAMILY.basis(x)
    }
}
