// derivant expand 'chebyshev_t(n = 32)' --name ChebyshevT

/// Series in the standard polynomials of `chebyshev_t(n = 32)`.
///
/// They are orthogonal on `[-1, 1]` for the weight `(1 - x^2)^(-1/2)`, and `P(k+1) = (A[k] x + B[k]) P(k) - C[k] P(k-1)`.
#[derive(Clone, Copy, Debug)]
pub struct ChebyshevT;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl ChebyshevT {
    /// The highest degree.
    pub const DEGREE: usize = 32;

    /// `A[k]` in the recurrence: `1`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`,
    /// `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`, `2`,
    /// `2`, `2`, `2`.
    pub const A: [f64; 32] = [
        1.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
        2.0,
    ];

    /// `B[k]` in the recurrence: `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`,
    /// `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`, `0`,
    /// `0`, `0`, `0`.
    pub const B: [f64; 32] = [
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
        0.0,
    ];

    /// `C[k]` in the recurrence: `0`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`,
    /// `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`, `1`,
    /// `1`, `1`, `1`.
    pub const C: [f64; 32] = [
        0.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
        1.0,
    ];

    /// The polynomials as a value, which takes a slice of any length.
    pub const FAMILY: derivant::quadrature::Polynomials<'static> = derivant::quadrature::Polynomials::symmetric(
        1.0,
        &Self::A,
        &Self::C,
    );

    /// The sum of `coefficients[k] P(k)(x)`, by Clenshaw's recurrence.
    #[inline]
    pub fn evaluate<const N: usize>(coefficients: &[f64; N], x: f64) -> f64 {
        const { assert!(N <= 33, "at most 33 coefficients fit") };
        Self::FAMILY.evaluate(coefficients, x)
    }

    /// The same sum, and its derivative.
    #[inline]
    pub fn evaluate_with_derivative<const N: usize>(
        coefficients: &[f64; N],
        x: f64,
    ) -> (f64, f64) {
        const { assert!(N <= 33, "at most 33 coefficients fit") };
        Self::FAMILY.evaluate_with_derivative(coefficients, x)
    }

    /// The value of each polynomial.
    pub fn basis(x: f64) -> [f64; 33] {
        Self::FAMILY.basis(x)
    }
}
