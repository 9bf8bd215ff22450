// derivant expand 'dft(8)' --name Dft8

/// `dft(8)`: the discrete Fourier transform by split radix, in 56 real operations: 52
/// additions and 4 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft8;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
    impl Dft8 {
        /// The length.
        pub const LENGTH: usize = 8;
        /// The real additions and multiplications of `forward`.
        pub const OPERATIONS: usize = 56;
        /// Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`.
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; 8]) {
            kernel::once::<Self, _, 8>(kernel::Forward, data);
        }
        /// Undoes `forward`, the division by `LENGTH` included.
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; 8]) {
            kernel::once::<Self, _, 8>(kernel::Inverse, data);
        }
        /// The trigonometric polynomial through samples at the angles `2πj/LENGTH`.
        #[inline]
        pub fn interpolate(samples: &[f64; 8]) -> fourier::Interpolant<8> {
            kernel::interpolant(samples, Self::forward)
        }
        /// Transforms each run of `LENGTH` numbers in place, several at once in vector registers.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn forward_batch(
            data: &mut [fourier::Complex64],
            arithmetic: Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 8>(kernel::Forward, data, arithmetic)
        }
        /// Applies `inverse` to each run of `LENGTH` numbers in place, several at once in vector
        /// registers.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn inverse_batch(
            data: &mut [fourier::Complex64],
            arithmetic: Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 8>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/4)`.
        const C1: f64 = 0.7071067811865476;
    }
    impl kernel::Transform for Dft8 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let [x0, x1] = data.load_pair(0);
            let [x4, x5] = data.load_pair(4);
            let t1 = x0 + x4;
            let t2 = x0 - x4;
            let [x2, x3] = data.load_pair(2);
            let [x6, x7] = data.load_pair(6);
            let t3 = x2 + x6;
            let t4 = x2 - x6;
            let t5 = t1 + t3;
            let t6 = t1 - t3;
            let t7 = t2.sub_i(t4);
            let t8 = t2.add_i(t4);
            let t9 = x1 + x5;
            let t10 = x1 - x5;
            let t11 = x3 + x7;
            let t12 = x3 - x7;
            let t13 = t9 + t11;
            let t14 = t9 - t11;
            let y0 = t5 + t13;
            let y4 = t5 - t13;
            let y2 = t6.sub_i(t14);
            let y6 = t6.add_i(t14);
            let t15 = t10.sub_i(t10);
            let t16 = t15.scale(Self::C1);
            let t17 = t12.sub_i(t12);
            let t18 = t16.add_i_scaled(-Self::C1, t17);
            let t19 = t16.add_i_scaled(Self::C1, t17);
            let y1 = t7 + t18;
            data.store_pair(0, [y0, y1]);
            let y5 = t7 - t18;
            data.store_pair(4, [y4, y5]);
            let y3 = t8.sub_i(t19);
            data.store_pair(2, [y2, y3]);
            let y7 = t8.add_i(t19);
            data.store_pair(6, [y6, y7]);
        }
    }
};
