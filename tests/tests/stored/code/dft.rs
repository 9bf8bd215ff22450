// derivant expand 'dft(3)' --name Stored

/// `dft(3)`: the discrete Fourier transform by Rader's ordering of conjugate pairs, in 16
/// real operations: 12 additions and 4 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
    impl Stored {
        /// The length.
        pub const LENGTH: usize = 3;
        /// The real additions and multiplications of `forward`.
        pub const OPERATIONS: usize = 16;
        /// Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`.
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; 3]) {
            kernel::once::<Self, _, 3>(kernel::Forward, data);
        }
        /// Undoes `forward`, the division by `LENGTH` included.
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; 3]) {
            kernel::once::<Self, _, 3>(kernel::Inverse, data);
        }
        /// The trigonometric polynomial through samples at the angles `2πj/LENGTH`.
        #[inline]
        pub fn interpolate(samples: &[f64; 3]) -> fourier::Interpolant<3> {
            kernel::interpolant(samples, Self::forward)
        }
        /// Transforms each run of `LENGTH` numbers in place, with vector instructions.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn forward_batch(
            data: &mut [fourier::Complex64],
            arithmetic: Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 3>(kernel::Forward, data, arithmetic)
        }
        /// Applies `inverse` to each run of `LENGTH` numbers in place, with vector instructions.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn inverse_batch(
            data: &mut [fourier::Complex64],
            arithmetic: Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 3>(kernel::Inverse, data, arithmetic)
        }
        /// `1/2`.
        const C1: f64 = 0.5;
        /// `cos(pi/6)`.
        const C2: f64 = 0.8660254037844386;
    }
    impl kernel::Transform for Stored {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let x1 = data.load(1);
            let x2 = data.load(2);
            let t1 = x1 + x2;
            let t2 = x1 - x2;
            let x0 = data.load(0);
            let y0 = x0 + t1;
            data.store(0, y0);
            let t3 = x0.add_scaled(-Self::C1, t1);
            let y1 = t3.add_i_scaled(-Self::C2, t2);
            data.store(1, y1);
            let y2 = t3.add_i_scaled(Self::C2, t2);
            data.store(2, y2);
        }
    }
};
