// derivant expand 'cyclic_convolution([1, 2])' --name Stored

/// `cyclic_convolution([1, 2])`: convolution by two Fourier transforms. Each is by the
/// definition, in 4 real operations: 4 additions and 0 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
    impl Stored {
        /// The length.
        pub const LENGTH: usize = 2;
        /// The real additions and multiplications of `convolve`.
        pub const OPERATIONS: usize = 20;
        /// The filter: `1`, `2`.
        pub const FILTER: [f64; 2] = [1.0, 2.0];
        /// The filter's transform over `LENGTH`, each part the nearest `f64`.
        const GAINS: [[f64; 2]; 2] = [[1.5, 0.0], [-0.5, 0.0]];
        /// Convolves in place: `y[k] = Σ FILTER[j] x[(k - j) mod LENGTH]`.
        #[inline]
        pub fn convolve(data: &mut [fourier::Complex64; 2]) {
            kernel::once::<Self, _, 2>(kernel::Convolve(&Self::GAINS), data);
        }
        /// The same for real data.
        #[inline]
        pub fn convolve_real(data: &mut [f64; 2]) {
            let mut complex = data.map(fourier::Complex64::from);
            Self::convolve(&mut complex);
            *data = complex.map(|z| z.re);
        }
        /// Convolves each run of `LENGTH` numbers in place, with vector instructions.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn convolve_batch(
            data: &mut [fourier::Complex64],
            arithmetic: Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 2>(kernel::Convolve(&Self::GAINS), data, arithmetic)
        }
    }
    impl kernel::Transform for Stored {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let x0 = data.load(0);
            let x1 = data.load(1);
            let y0 = x0 + x1;
            data.store(0, y0);
            let y1 = x0 - x1;
            data.store(1, y1);
        }
    }
};
