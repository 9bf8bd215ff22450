//! Trigonometric interpolation of real samples.

use num_complex::Complex64;

/// The trigonometric polynomial of least degree through `N` samples at the angles 2πj/`N`:
/// the sum of aₖ cos kθ + bₖ sin kθ for k from 0 to `N`/2.
///
/// For an even `N` the last term is a cosine alone.
///
/// ```
/// # #[cfg(feature = "macros")] {
/// derivant::fourier!(Dft4 = dft(4));
/// let wave = Dft4::interpolate(&[1.0, 3.0, 1.0, -1.0]);
/// assert_eq!([wave.cosine(0), wave.cosine(1), wave.sine(1)], [1.0, 0.0, 2.0]);
/// assert!((wave.at(0.5) - (1.0 + 2.0 * 0.5_f64.sin())).abs() < 1e-15);
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interpolant<const N: usize> {
    /// aₖ - ibₖ, as far as the middle.
    coefficients: [Complex64; N],
}

/// The interpolant, given the forward transform.
pub fn interpolant<const N: usize>(
    samples: &[f64; N],
    forward: impl FnOnce(&mut [Complex64; N]),
) -> Interpolant<N> {
    let mut spectrum = samples.map(Complex64::from);
    forward(&mut spectrum);
    let coefficient = |k: usize| match 2 * k {
        twice if twice == 0 || twice == N => (spectrum[k].re / N as f64).into(),
        twice if twice < N => spectrum[k] / (N as f64 / 2.0),
        _ => Complex64::default(),
    };
    Interpolant { coefficients: core::array::from_fn(coefficient) }
}

impl<const N: usize> Interpolant<N> {
    /// The value at an angle in radians.
    pub fn at(&self, angle: f64) -> f64 {
        self.sum(angle, |_, coefficient| coefficient)
    }

    /// The derivative with respect to the angle.
    pub fn derivative(&self, angle: f64) -> f64 {
        self.sum(angle, |k, coefficient| coefficient * Complex64::new(0.0, k as f64))
    }

    /// aₖ, which is the mean for k = 0, and zero past the degree.
    pub fn cosine(&self, k: usize) -> f64 {
        self.coefficients.get(k).map_or(0.0, |c| c.re)
    }

    /// bₖ.
    pub fn sine(&self, k: usize) -> f64 {
        self.coefficients.get(k).map_or(0.0, |c| 0.0 - c.im)
    }

    /// Horner's rule in exp(iθ), which unlike Clenshaw's is as stable near θ = 0 as elsewhere.
    fn sum(&self, angle: f64, term: impl Fn(usize, Complex64) -> Complex64) -> f64 {
        let (sin, cos) = libm::sincos(angle);
        let (z, terms) = (Complex64::new(cos, sin), self.coefficients.iter().take(N / 2 + 1));
        terms.enumerate().rfold(Complex64::default(), |sum, (k, &c)| sum * z + term(k, c)).re
    }
}
