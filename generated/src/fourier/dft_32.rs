// derivant expand 'dft(32)' --name Dft32

/// `dft(32)`: the discrete Fourier transform by split radix, in 456 real operations: 372
/// additions and 84 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft32;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::fourier::{self, kernel};
    impl Dft32 {
        /// The length.
        pub const LENGTH: usize = 32;
        /// The real additions and multiplications of `forward`.
        pub const OPERATIONS: usize = 456;
        /// Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`.
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; 32]) {
            kernel::once::<Self, _, 32>(kernel::Forward, data);
        }
        /// Undoes `forward`, the division by `LENGTH` included.
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; 32]) {
            kernel::once::<Self, _, 32>(kernel::Inverse, data);
        }
        /// The trigonometric polynomial through samples at the angles `2πj/LENGTH`.
        #[inline]
        pub fn interpolate(samples: &[f64; 32]) -> fourier::Interpolant<32> {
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
            kernel::batch::<Self, _, 32>(kernel::Forward, data, arithmetic)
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
            kernel::batch::<Self, _, 32>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/4)`.
        const C1: f64 = 0.7071067811865476;
        /// `cos(pi/8)`.
        const C2: f64 = 0.9238795325112867;
        /// `cos(3*pi/8)`.
        const C3: f64 = 0.3826834323650898;
        /// `cos(pi/16)`.
        const C4: f64 = 0.9807852804032304;
        /// `cos(7*pi/16)`.
        const C5: f64 = 0.19509032201612828;
        /// `cos(3*pi/16)`.
        const C6: f64 = 0.8314696123025452;
        /// `cos(5*pi/16)`.
        const C7: f64 = 0.5555702330196022;
    }
    impl kernel::Transform for Dft32 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let x5 = data.load(5);
            let x21 = data.load(21);
            let t1 = x5 + x21;
            let t2 = x5 - x21;
            let x13 = data.load(13);
            let x29 = data.load(29);
            let t3 = x13 + x29;
            let t4 = x13 - x29;
            let x1 = data.load(1);
            let x17 = data.load(17);
            let t5 = x1 + x17;
            let t6 = x1 - x17;
            let x9 = data.load(9);
            let x25 = data.load(25);
            let t7 = x9 + x25;
            let t8 = x9 - x25;
            let t9 = t5 + t7;
            let t10 = t5 - t7;
            let t11 = t1 + t3;
            let t12 = t1 - t3;
            let t13 = t9 + t11;
            let t14 = t9 - t11;
            let t15 = t2 + t4;
            let t16 = t2 - t4;
            let t17 = t6.add_scaled(Self::C1, t16);
            let t18 = t6.add_scaled(-Self::C1, t16);
            let t19 = t8.add_scaled(Self::C1, t15);
            let t20 = t8.add_scaled(-Self::C1, t15);
            let x7 = data.load(7);
            let x23 = data.load(23);
            let t21 = x7 + x23;
            let t22 = x7 - x23;
            let x15 = data.load(15);
            let x31 = data.load(31);
            let t23 = x15 + x31;
            let t24 = x15 - x31;
            let x3 = data.load(3);
            let x19 = data.load(19);
            let t25 = x3 + x19;
            let t26 = x3 - x19;
            let x11 = data.load(11);
            let x27 = data.load(27);
            let t27 = x11 + x27;
            let t28 = x11 - x27;
            let t29 = t25 + t27;
            let t30 = t25 - t27;
            let t31 = t21 + t23;
            let t32 = t21 - t23;
            let t33 = t29 + t31;
            let t34 = t29 - t31;
            let t35 = t22 + t24;
            let t36 = t22 - t24;
            let t37 = t26.add_scaled(Self::C1, t36);
            let t38 = t26.add_scaled(-Self::C1, t36);
            let t39 = t28.add_scaled(Self::C1, t35);
            let t40 = t28.add_scaled(-Self::C1, t35);
            let x2 = data.load(2);
            let x18 = data.load(18);
            let t41 = x2 + x18;
            let t42 = x2 - x18;
            let x10 = data.load(10);
            let x26 = data.load(26);
            let t43 = x10 + x26;
            let t44 = x10 - x26;
            let t45 = t41 + t43;
            let t46 = t41 - t43;
            let x6 = data.load(6);
            let x22 = data.load(22);
            let t47 = x6 + x22;
            let t48 = x6 - x22;
            let x14 = data.load(14);
            let x30 = data.load(30);
            let t49 = x14 + x30;
            let t50 = x14 - x30;
            let t51 = t47 + t49;
            let t52 = t47 - t49;
            let x4 = data.load(4);
            let x20 = data.load(20);
            let t53 = x4 + x20;
            let t54 = x4 - x20;
            let x12 = data.load(12);
            let x28 = data.load(28);
            let t55 = x12 + x28;
            let t56 = x12 - x28;
            let x0 = data.load(0);
            let x16 = data.load(16);
            let t57 = x0 + x16;
            let t58 = x0 - x16;
            let x8 = data.load(8);
            let x24 = data.load(24);
            let t59 = x8 + x24;
            let t60 = x8 - x24;
            let t61 = t57 + t59;
            let t62 = t57 - t59;
            let t63 = t53 + t55;
            let t64 = t53 - t55;
            let t65 = t61 + t63;
            let t66 = t61 - t63;
            let t67 = t54 + t56;
            let t68 = t54 - t56;
            let t69 = t58.add_scaled(Self::C1, t68);
            let t70 = t58.add_scaled(-Self::C1, t68);
            let t71 = t60.add_scaled(Self::C1, t67);
            let t72 = t60.add_scaled(-Self::C1, t67);
            let t73 = t45 + t51;
            let t74 = t45 - t51;
            let t75 = t65 + t73;
            let t76 = t65 - t73;
            let t77 = t42.scale(Self::C2);
            let t78 = t77.add_scaled(-Self::C3, t44);
            let t79 = t44.scale(Self::C2);
            let t80 = t79.add_scaled(Self::C3, t42);
            let t81 = t48.scale(Self::C3);
            let t82 = t81.add_scaled(-Self::C2, t50);
            let t83 = t50.scale(Self::C3);
            let t84 = t83.add_scaled(Self::C2, t48);
            let t85 = t78 + t82;
            let t86 = t78 - t82;
            let t87 = t80 + t84;
            let t88 = t80 - t84;
            let t89 = t69 + t85;
            let t90 = t69 - t85;
            let t91 = t71 + t87;
            let t92 = t71 - t87;
            let t93 = t70 - t88;
            let t94 = t70 + t88;
            let t95 = t72 + t86;
            let t96 = t72 - t86;
            let t97 = t46 + t52;
            let t98 = t46 - t52;
            let t99 = t62.add_scaled(Self::C1, t98);
            let t100 = t62.add_scaled(-Self::C1, t98);
            let t101 = t64.add_scaled(Self::C1, t97);
            let t102 = t64.add_scaled(-Self::C1, t97);
            let t103 = t13 + t33;
            let t104 = t13 - t33;
            let y8 = t76.sub_i(t104);
            data.store(8, y8);
            let y24 = t76.add_i(t104);
            data.store(24, y24);
            let y0 = t75 + t103;
            data.store(0, y0);
            let y16 = t75 - t103;
            data.store(16, y16);
            let t105 = t17.scale(Self::C4);
            let t106 = t105.add_scaled(-Self::C5, t19);
            let t107 = t19.scale(Self::C4);
            let t108 = t107.add_scaled(Self::C5, t17);
            let t109 = t37.scale(Self::C6);
            let t110 = t109.add_scaled(-Self::C7, t39);
            let t111 = t39.scale(Self::C6);
            let t112 = t111.add_scaled(Self::C7, t37);
            let t113 = t106 + t110;
            let t114 = t106 - t110;
            let t115 = t108 + t112;
            let t116 = t108 - t112;
            let t117 = t89 + t113;
            let t118 = t89 - t113;
            let t119 = t91 + t115;
            let y1 = t117.sub_i(t119);
            data.store(1, y1);
            let y31 = t117.add_i(t119);
            data.store(31, y31);
            let t120 = t91 - t115;
            let y15 = t118.add_i(t120);
            data.store(15, y15);
            let y17 = t118.sub_i(t120);
            data.store(17, y17);
            let t121 = t90 - t116;
            let t122 = t90 + t116;
            let t123 = t92 + t114;
            let y9 = t121.sub_i(t123);
            data.store(9, y9);
            let y23 = t121.add_i(t123);
            data.store(23, y23);
            let t124 = t92 - t114;
            let y7 = t122.add_i(t124);
            data.store(7, y7);
            let y25 = t122.sub_i(t124);
            data.store(25, y25);
            let t125 = t10.scale(Self::C2);
            let t126 = t125.add_scaled(-Self::C3, t12);
            let t127 = t12.scale(Self::C2);
            let t128 = t127.add_scaled(Self::C3, t10);
            let t129 = t30.scale(Self::C3);
            let t130 = t129.add_scaled(-Self::C2, t32);
            let t131 = t32.scale(Self::C3);
            let t132 = t131.add_scaled(Self::C2, t30);
            let t133 = t126 + t130;
            let t134 = t126 - t130;
            let t135 = t128 + t132;
            let t136 = t128 - t132;
            let t137 = t99 + t133;
            let t138 = t99 - t133;
            let t139 = t101 + t135;
            let y2 = t137.sub_i(t139);
            data.store(2, y2);
            let y30 = t137.add_i(t139);
            data.store(30, y30);
            let t140 = t101 - t135;
            let y14 = t138.add_i(t140);
            data.store(14, y14);
            let y18 = t138.sub_i(t140);
            data.store(18, y18);
            let t141 = t100 - t136;
            let t142 = t100 + t136;
            let t143 = t102 + t134;
            let y10 = t141.sub_i(t143);
            data.store(10, y10);
            let y22 = t141.add_i(t143);
            data.store(22, y22);
            let t144 = t102 - t134;
            let y6 = t142.add_i(t144);
            data.store(6, y6);
            let y26 = t142.sub_i(t144);
            data.store(26, y26);
            let t145 = t18.scale(Self::C6);
            let t146 = t145.add_scaled(Self::C7, t20);
            let t147 = t20.scale(Self::C6);
            let t148 = t147.add_scaled(-Self::C7, t18);
            let t149 = t38.scale(Self::C5);
            let t150 = t149.add_scaled(-Self::C4, t40);
            let t151 = t40.scale(Self::C5);
            let t152 = t151.add_scaled(Self::C4, t38);
            let t153 = t146 - t150;
            let t154 = t146 + t150;
            let t155 = t148 - t152;
            let t156 = t148 + t152;
            let t157 = t94 + t153;
            let t158 = t94 - t153;
            let t159 = t96 + t155;
            let y3 = t157.add_i(t159);
            data.store(3, y3);
            let y29 = t157.sub_i(t159);
            data.store(29, y29);
            let t160 = t96 - t155;
            let y13 = t158.sub_i(t160);
            data.store(13, y13);
            let y19 = t158.add_i(t160);
            data.store(19, y19);
            let t161 = t93 + t156;
            let t162 = t93 - t156;
            let t163 = t95 - t154;
            let y11 = t161.add_i(t163);
            data.store(11, y11);
            let y21 = t161.sub_i(t163);
            data.store(21, y21);
            let t164 = t95 + t154;
            let y5 = t162.sub_i(t164);
            data.store(5, y5);
            let y27 = t162.add_i(t164);
            data.store(27, y27);
            let t165 = t14 + t34;
            let t166 = t14 - t34;
            let t167 = t66.add_scaled(Self::C1, t166);
            let t168 = t66.add_scaled(-Self::C1, t166);
            let t169 = t74.add_scaled(Self::C1, t165);
            let y4 = t167.sub_i(t169);
            data.store(4, y4);
            let y28 = t167.add_i(t169);
            data.store(28, y28);
            let t170 = t74.add_scaled(-Self::C1, t165);
            let y12 = t168.add_i(t170);
            data.store(12, y12);
            let y20 = t168.sub_i(t170);
            data.store(20, y20);
        }
    }
};
