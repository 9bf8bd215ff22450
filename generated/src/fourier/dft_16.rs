// derivant expand 'dft(16)' --name Dft16

/// `dft(16)`: the discrete Fourier transform by split radix, in 168 real operations: 144
/// additions and 24 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft16;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::fourier::{self, kernel};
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
            kernel::batch::<Self, _, 16>(kernel::Forward, data, arithmetic)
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
            kernel::batch::<Self, _, 16>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/4)`.
        const C1: f64 = 0.7071067811865476;
        /// `cos(pi/8)`.
        const C2: f64 = 0.9238795325112867;
        /// `cos(3*pi/8)`.
        const C3: f64 = 0.3826834323650898;
    }
    impl kernel::Transform for Dft16 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let x1 = data.load(1);
            let x9 = data.load(9);
            let t1 = x1 + x9;
            let t2 = x1 - x9;
            let x5 = data.load(5);
            let x13 = data.load(13);
            let t3 = x5 + x13;
            let t4 = x5 - x13;
            let t5 = t1 + t3;
            let t6 = t1 - t3;
            let x3 = data.load(3);
            let x11 = data.load(11);
            let t7 = x3 + x11;
            let t8 = x3 - x11;
            let x7 = data.load(7);
            let x15 = data.load(15);
            let t9 = x7 + x15;
            let t10 = x7 - x15;
            let t11 = t7 + t9;
            let t12 = t7 - t9;
            let x2 = data.load(2);
            let x10 = data.load(10);
            let t13 = x2 + x10;
            let t14 = x2 - x10;
            let x6 = data.load(6);
            let x14 = data.load(14);
            let t15 = x6 + x14;
            let t16 = x6 - x14;
            let x0 = data.load(0);
            let x8 = data.load(8);
            let t17 = x0 + x8;
            let t18 = x0 - x8;
            let x4 = data.load(4);
            let x12 = data.load(12);
            let t19 = x4 + x12;
            let t20 = x4 - x12;
            let t21 = t17 + t19;
            let t22 = t17 - t19;
            let t23 = t13 + t15;
            let t24 = t13 - t15;
            let t25 = t21 + t23;
            let t26 = t21 - t23;
            let t27 = t14 + t16;
            let t28 = t14 - t16;
            let t29 = t18.add_scaled(Self::C1, t28);
            let t30 = t18.add_scaled(-Self::C1, t28);
            let t31 = t20.add_scaled(Self::C1, t27);
            let t32 = t20.add_scaled(-Self::C1, t27);
            let t33 = t5 + t11;
            let t34 = t5 - t11;
            let y4 = t26.sub_i(t34);
            data.store(4, y4);
            let y12 = t26.add_i(t34);
            data.store(12, y12);
            let y0 = t25 + t33;
            data.store(0, y0);
            let y8 = t25 - t33;
            data.store(8, y8);
            let t35 = t2.scale(Self::C2);
            let t36 = t35.add_scaled(-Self::C3, t4);
            let t37 = t4.scale(Self::C2);
            let t38 = t37.add_scaled(Self::C3, t2);
            let t39 = t8.scale(Self::C3);
            let t40 = t39.add_scaled(-Self::C2, t10);
            let t41 = t10.scale(Self::C3);
            let t42 = t41.add_scaled(Self::C2, t8);
            let t43 = t36 + t40;
            let t44 = t36 - t40;
            let t45 = t38 + t42;
            let t46 = t38 - t42;
            let t47 = t29 + t43;
            let t48 = t29 - t43;
            let t49 = t31 + t45;
            let y1 = t47.sub_i(t49);
            data.store(1, y1);
            let y15 = t47.add_i(t49);
            data.store(15, y15);
            let t50 = t31 - t45;
            let y7 = t48.add_i(t50);
            data.store(7, y7);
            let y9 = t48.sub_i(t50);
            data.store(9, y9);
            let t51 = t30 - t46;
            let t52 = t30 + t46;
            let t53 = t32 + t44;
            let y5 = t51.sub_i(t53);
            data.store(5, y5);
            let y11 = t51.add_i(t53);
            data.store(11, y11);
            let t54 = t32 - t44;
            let y3 = t52.add_i(t54);
            data.store(3, y3);
            let y13 = t52.sub_i(t54);
            data.store(13, y13);
            let t55 = t6 + t12;
            let t56 = t6 - t12;
            let t57 = t22.add_scaled(Self::C1, t56);
            let t58 = t22.add_scaled(-Self::C1, t56);
            let t59 = t24.add_scaled(Self::C1, t55);
            let y2 = t57.sub_i(t59);
            data.store(2, y2);
            let y14 = t57.add_i(t59);
            data.store(14, y14);
            let t60 = t24.add_scaled(-Self::C1, t55);
            let y6 = t58.add_i(t60);
            data.store(6, y6);
            let y10 = t58.sub_i(t60);
            data.store(10, y10);
        }
    }
};
