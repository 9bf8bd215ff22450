//! The macro's public face. It passes `$crate` on, so that the dependency can be renamed.

/// Declares a Fourier transform of a length from 1 to 64: `fourier!(pub Name = request)`.
///
/// | Request | Functions of `Name` |
/// |---|---|
/// | `dft(length)` | `forward`, `inverse`, `forward_batch`, `inverse_batch`, `interpolate` |
/// | `cyclic_convolution(filter, length?)` | `convolve`, `convolve_real`, `convolve_batch` |
///
/// All but `interpolate` work in place. Longer transforms are a job for the crate `rustfft`.
///
/// ```
/// use derivant::fourier::Complex64;
/// derivant::fourier!(pub Dft4 = dft(4));
///
/// let mut data = [1.0, 2.0, 3.0, 4.0].map(Complex64::from);
/// Dft4::forward(&mut data);
/// assert_eq!(data[1], Complex64::new(-2.0, 2.0));
/// Dft4::inverse(&mut data);
/// assert_eq!(data.map(|z| z.re), [1.0, 2.0, 3.0, 4.0]);
/// ```
#[macro_export]
macro_rules! fourier {
    ($($input:tt)*) => { $crate::__macros::declare! { fourier $crate; $($input)* } };
}
