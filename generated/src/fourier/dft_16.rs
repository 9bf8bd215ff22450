// derivant expand 'dft(16)' --name Dft16

/// `dft(16)`: the discrete Fourier transform by split radix, in 168 real operations: 144
/// additions and 24 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft16;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
    impl Dft16 {
        /// The length.
        pub const LENGTH: usize = 16;
        /// The real additions and multiplications of `forward`.
        pub const OPERATIONS: usize = 168;
        /// Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`.
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; 16]) {
            kernel::once::<Self, _, 16>(kernel::Forward, data);
        }
        /// Undoes `forward`, the division by `LENGTH` included.
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; 16]) {
            kernel::once::<Self, _, 16>(kernel::Inverse, data);
        }
        /// The trigonometric polynomial through samples at the angles `2πj/LENGTH`.
        #[inline]
        pub fn interpolate(samples: &[f64; 16]) -> fourier::Interpolant<16> {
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
            kernel::batch::<Self, _, 16>(kernel::Forward, data, arithmetic)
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
            kernel::batch::<Self, _, 16>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/8)`.
        const C1: f64 = 0.9238795325112867;
        /// `cos(pi/4)`.
        const C2: f64 = 0.7071067811865476;
        /// `cos(3*pi/8)`.
        const C3: f64 = 0.3826834323650898;
    }
    impl kernel::Transform for Dft16 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let [x0, x1] = data.load_pair(0);
            let [x8, x9] = data.load_pair(8);
            let t1 = x0 + x8;
            let t2 = x0 - x8;
            let [x4, x5] = data.load_pair(4);
            let [x12, x13] = data.load_pair(12);
            let t3 = x4 + x12;
            let t4 = x4 - x12;
            let t5 = t1 + t3;
            let t6 = t1 - t3;
            let t7 = t2.sub_i(t4);
            let t8 = t2.add_i(t4);
            let [x2, x3] = data.load_pair(2);
            let [x10, x11] = data.load_pair(10);
            let t9 = x2 + x10;
            let t10 = x2 - x10;
            let [x6, x7] = data.load_pair(6);
            let [x14, x15] = data.load_pair(14);
            let t11 = x6 + x14;
            let t12 = x6 - x14;
            let t13 = t9 + t11;
            let t14 = t9 - t11;
            let t15 = t5 + t13;
            let t16 = t5 - t13;
            let t17 = t6.sub_i(t14);
            let t18 = t6.add_i(t14);
            let t19 = t10.sub_i(t10);
            let t20 = t19.scale(Self::C2);
            let t21 = t12.sub_i(t12);
            let t22 = t20.add_i_scaled(-Self::C2, t21);
            let t23 = t20.add_i_scaled(Self::C2, t21);
            let t24 = t7 + t22;
            let t25 = t7 - t22;
            let t26 = t8.sub_i(t23);
            let t27 = t8.add_i(t23);
            let t28 = x1 + x9;
            let t29 = x1 - x9;
            let t30 = x5 + x13;
            let t31 = x5 - x13;
            let t32 = t28 + t30;
            let t33 = t28 - t30;
            let t34 = t29.sub_i(t31);
            let t35 = t29.add_i(t31);
            let t36 = x3 + x11;
            let t37 = x3 - x11;
            let t38 = x7 + x15;
            let t39 = x7 - x15;
            let t40 = t36 + t38;
            let t41 = t36 - t38;
            let t42 = t37.sub_i(t39);
            let t43 = t37.add_i(t39);
            let t44 = t32 + t40;
            let t45 = t32 - t40;
            let y0 = t15 + t44;
            let y8 = t15 - t44;
            let y4 = t16.sub_i(t45);
            let y12 = t16.add_i(t45);
            let t46 = t34.scale(Self::C1);
            let t47 = t46.add_i_scaled(-Self::C3, t34);
            let t48 = t42.scale(Self::C3);
            let t49 = t48.add_i_scaled(-Self::C1, t42);
            let t50 = t47 + t49;
            let t51 = t47 - t49;
            let y1 = t24 + t50;
            data.store_pair(0, [y0, y1]);
            let y9 = t24 - t50;
            data.store_pair(8, [y8, y9]);
            let y5 = t25.sub_i(t51);
            data.store_pair(4, [y4, y5]);
            let y13 = t25.add_i(t51);
            data.store_pair(12, [y12, y13]);
            let t52 = t33.sub_i(t33);
            let t53 = t52.scale(Self::C2);
            let t54 = t41.sub_i(t41);
            let t55 = t53.add_i_scaled(-Self::C2, t54);
            let t56 = t53.add_i_scaled(Self::C2, t54);
            let y2 = t17 + t55;
            let y10 = t17 - t55;
            let y6 = t18.sub_i(t56);
            let y14 = t18.add_i(t56);
            let t57 = t35.scale(Self::C3);
            let t58 = t57.add_i_scaled(-Self::C1, t35);
            let t59 = t43.scale(Self::C1);
            let t60 = t59.add_i_scaled(-Self::C3, t43);
            let t61 = t58 - t60;
            let t62 = t58 + t60;
            let y3 = t26 + t61;
            data.store_pair(2, [y2, y3]);
            let y11 = t26 - t61;
            data.store_pair(10, [y10, y11]);
            let y7 = t27.sub_i(t62);
            data.store_pair(6, [y6, y7]);
            let y15 = t27.add_i(t62);
            data.store_pair(14, [y14, y15]);
        }
    }
};
