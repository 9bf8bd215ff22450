// derivant expand 'dft(8)' --name Dft8

/// `dft(8)`: the discrete Fourier transform by split radix, in 56 real operations: 52
/// additions and 4 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft8;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::fourier::{self, kernel};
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
        /// Transforms each run of `LENGTH` numbers in place, with vector instructions.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn forward_batch(
            data: &mut [fourier::Complex64],
            arithmetic: kernel::Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 8>(kernel::Forward, data, arithmetic)
        }
        /// Applies `inverse` to each run of `LENGTH` numbers in place, with vector instructions.
        ///
        /// # Errors
        ///
        /// If the data are not a whole number of runs. Nothing has then been written.
        #[inline]
        pub fn inverse_batch(
            data: &mut [fourier::Complex64],
            arithmetic: kernel::Arithmetic,
        ) -> core::result::Result<(), fourier::Error> {
            kernel::batch::<Self, _, 8>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/4)`.
        const C1: f64 = 0.7071067811865476;
    }
    impl kernel::Transform for Dft8 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let x1 = data.load(1);
            let x5 = data.load(5);
            let t1 = x1 + x5;
            let t2 = x1 - x5;
            let x3 = data.load(3);
            let x7 = data.load(7);
            let t3 = x3 + x7;
            let t4 = x3 - x7;
            let x0 = data.load(0);
            let x4 = data.load(4);
            let t5 = x0 + x4;
            let t6 = x0 - x4;
            let x2 = data.load(2);
            let x6 = data.load(6);
            let t7 = x2 + x6;
            let t8 = x2 - x6;
            let t9 = t5 + t7;
            let t10 = t5 - t7;
            let t11 = t1 + t3;
            let t12 = t1 - t3;
            let y2 = t10.sub_i(t12);
            data.store(2, y2);
            let y6 = t10.add_i(t12);
            data.store(6, y6);
            let y0 = t9 + t11;
            data.store(0, y0);
            let y4 = t9 - t11;
            data.store(4, y4);
            let t13 = t2 + t4;
            let t14 = t2 - t4;
            let t15 = t6.add_scaled(Self::C1, t14);
            let t16 = t6.add_scaled(-Self::C1, t14);
            let t17 = t8.add_scaled(Self::C1, t13);
            let y1 = t15.sub_i(t17);
            data.store(1, y1);
            let y7 = t15.add_i(t17);
            data.store(7, y7);
            let t18 = t8.add_scaled(-Self::C1, t13);
            let y3 = t16.add_i(t18);
            data.store(3, y3);
            let y5 = t16.sub_i(t18);
            data.store(5, y5);
        }
    }
};
