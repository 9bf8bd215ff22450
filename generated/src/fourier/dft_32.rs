// derivant expand 'dft(32)' --name Dft32

/// `dft(32)`: the discrete Fourier transform by split radix, in 456 real operations: 372
/// additions and 84 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft32;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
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
            kernel::batch::<Self, _, 32>(kernel::Forward, data, arithmetic)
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
            kernel::batch::<Self, _, 32>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/16)`.
        const C1: f64 = 0.9807852804032304;
        /// `cos(pi/8)`.
        const C2: f64 = 0.9238795325112867;
        /// `cos(3*pi/16)`.
        const C3: f64 = 0.8314696123025452;
        /// `cos(pi/4)`.
        const C4: f64 = 0.7071067811865476;
        /// `cos(5*pi/16)`.
        const C5: f64 = 0.5555702330196022;
        /// `cos(3*pi/8)`.
        const C6: f64 = 0.3826834323650898;
        /// `cos(7*pi/16)`.
        const C7: f64 = 0.19509032201612828;
    }
    impl kernel::Transform for Dft32 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let [x0, x1] = data.load_pair(0);
            let [x16, x17] = data.load_pair(16);
            let t1 = x0 + x16;
            let t2 = x0 - x16;
            let [x8, x9] = data.load_pair(8);
            let [x24, x25] = data.load_pair(24);
            let t3 = x8 + x24;
            let t4 = x8 - x24;
            let t5 = t1 + t3;
            let t6 = t1 - t3;
            let t7 = t2.sub_i(t4);
            let t8 = t2.add_i(t4);
            let [x4, x5] = data.load_pair(4);
            let [x20, x21] = data.load_pair(20);
            let t9 = x4 + x20;
            let t10 = x4 - x20;
            let [x12, x13] = data.load_pair(12);
            let [x28, x29] = data.load_pair(28);
            let t11 = x12 + x28;
            let t12 = x12 - x28;
            let t13 = t9 + t11;
            let t14 = t9 - t11;
            let t15 = t5 + t13;
            let t16 = t5 - t13;
            let t17 = t6.sub_i(t14);
            let t18 = t6.add_i(t14);
            let t19 = t10.sub_i(t10);
            let t20 = t19.scale(Self::C4);
            let t21 = t12.sub_i(t12);
            let t22 = t20.add_i_scaled(-Self::C4, t21);
            let t23 = t20.add_i_scaled(Self::C4, t21);
            let t24 = t7 + t22;
            let t25 = t7 - t22;
            let t26 = t8.sub_i(t23);
            let t27 = t8.add_i(t23);
            let [x2, x3] = data.load_pair(2);
            let [x18, x19] = data.load_pair(18);
            let t28 = x2 + x18;
            let t29 = x2 - x18;
            let [x10, x11] = data.load_pair(10);
            let [x26, x27] = data.load_pair(26);
            let t30 = x10 + x26;
            let t31 = x10 - x26;
            let t32 = t28 + t30;
            let t33 = t28 - t30;
            let t34 = t29.sub_i(t31);
            let t35 = t29.add_i(t31);
            let [x6, x7] = data.load_pair(6);
            let [x22, x23] = data.load_pair(22);
            let t36 = x6 + x22;
            let t37 = x6 - x22;
            let [x14, x15] = data.load_pair(14);
            let [x30, x31] = data.load_pair(30);
            let t38 = x14 + x30;
            let t39 = x14 - x30;
            let t40 = t36 + t38;
            let t41 = t36 - t38;
            let t42 = t37.sub_i(t39);
            let t43 = t37.add_i(t39);
            let t44 = t32 + t40;
            let t45 = t32 - t40;
            let t46 = t15 + t44;
            let t47 = t15 - t44;
            let t48 = t16.sub_i(t45);
            let t49 = t16.add_i(t45);
            let t50 = t34.scale(Self::C2);
            let t51 = t50.add_i_scaled(-Self::C6, t34);
            let t52 = t42.scale(Self::C6);
            let t53 = t52.add_i_scaled(-Self::C2, t42);
            let t54 = t51 + t53;
            let t55 = t51 - t53;
            let t56 = t24 + t54;
            let t57 = t24 - t54;
            let t58 = t25.sub_i(t55);
            let t59 = t25.add_i(t55);
            let t60 = t33.sub_i(t33);
            let t61 = t60.scale(Self::C4);
            let t62 = t41.sub_i(t41);
            let t63 = t61.add_i_scaled(-Self::C4, t62);
            let t64 = t61.add_i_scaled(Self::C4, t62);
            let t65 = t17 + t63;
            let t66 = t17 - t63;
            let t67 = t18.sub_i(t64);
            let t68 = t18.add_i(t64);
            let t69 = t35.scale(Self::C6);
            let t70 = t69.add_i_scaled(-Self::C2, t35);
            let t71 = t43.scale(Self::C2);
            let t72 = t71.add_i_scaled(-Self::C6, t43);
            let t73 = t70 - t72;
            let t74 = t70 + t72;
            let t75 = t26 + t73;
            let t76 = t26 - t73;
            let t77 = t27.sub_i(t74);
            let t78 = t27.add_i(t74);
            let t79 = x1 + x17;
            let t80 = x1 - x17;
            let t81 = x9 + x25;
            let t82 = x9 - x25;
            let t83 = t79 + t81;
            let t84 = t79 - t81;
            let t85 = t80.sub_i(t82);
            let t86 = t80.add_i(t82);
            let t87 = x5 + x21;
            let t88 = x5 - x21;
            let t89 = x13 + x29;
            let t90 = x13 - x29;
            let t91 = t87 + t89;
            let t92 = t87 - t89;
            let t93 = t83 + t91;
            let t94 = t83 - t91;
            let t95 = t84.sub_i(t92);
            let t96 = t84.add_i(t92);
            let t97 = t88.sub_i(t88);
            let t98 = t97.scale(Self::C4);
            let t99 = t90.sub_i(t90);
            let t100 = t98.add_i_scaled(-Self::C4, t99);
            let t101 = t98.add_i_scaled(Self::C4, t99);
            let t102 = t85 + t100;
            let t103 = t85 - t100;
            let t104 = t86.sub_i(t101);
            let t105 = t86.add_i(t101);
            let t106 = x3 + x19;
            let t107 = x3 - x19;
            let t108 = x11 + x27;
            let t109 = x11 - x27;
            let t110 = t106 + t108;
            let t111 = t106 - t108;
            let t112 = t107.sub_i(t109);
            let t113 = t107.add_i(t109);
            let t114 = x7 + x23;
            let t115 = x7 - x23;
            let t116 = x15 + x31;
            let t117 = x15 - x31;
            let t118 = t114 + t116;
            let t119 = t114 - t116;
            let t120 = t110 + t118;
            let t121 = t110 - t118;
            let t122 = t111.sub_i(t119);
            let t123 = t111.add_i(t119);
            let t124 = t115.sub_i(t115);
            let t125 = t124.scale(Self::C4);
            let t126 = t117.sub_i(t117);
            let t127 = t125.add_i_scaled(-Self::C4, t126);
            let t128 = t125.add_i_scaled(Self::C4, t126);
            let t129 = t112 + t127;
            let t130 = t112 - t127;
            let t131 = t113.sub_i(t128);
            let t132 = t113.add_i(t128);
            let t133 = t93 + t120;
            let t134 = t93 - t120;
            let y0 = t46 + t133;
            let y16 = t46 - t133;
            let y8 = t47.sub_i(t134);
            let y24 = t47.add_i(t134);
            let t135 = t102.scale(Self::C1);
            let t136 = t135.add_i_scaled(-Self::C7, t102);
            let t137 = t129.scale(Self::C3);
            let t138 = t137.add_i_scaled(-Self::C5, t129);
            let t139 = t136 + t138;
            let t140 = t136 - t138;
            let y1 = t56 + t139;
            data.store_pair(0, [y0, y1]);
            let y17 = t56 - t139;
            data.store_pair(16, [y16, y17]);
            let y9 = t57.sub_i(t140);
            data.store_pair(8, [y8, y9]);
            let y25 = t57.add_i(t140);
            data.store_pair(24, [y24, y25]);
            let t141 = t95.scale(Self::C2);
            let t142 = t141.add_i_scaled(-Self::C6, t95);
            let t143 = t122.scale(Self::C6);
            let t144 = t143.add_i_scaled(-Self::C2, t122);
            let t145 = t142 + t144;
            let t146 = t142 - t144;
            let y2 = t65 + t145;
            let y18 = t65 - t145;
            let y10 = t66.sub_i(t146);
            let y26 = t66.add_i(t146);
            let t147 = t104.scale(Self::C3);
            let t148 = t147.add_i_scaled(-Self::C5, t104);
            let t149 = t131.scale(Self::C1);
            let t150 = t149.add_i_scaled(-Self::C7, t131);
            let t151 = t148.sub_i(t150);
            let t152 = t148.add_i(t150);
            let y3 = t75 + t151;
            data.store_pair(2, [y2, y3]);
            let y19 = t75 - t151;
            data.store_pair(18, [y18, y19]);
            let y11 = t76.sub_i(t152);
            data.store_pair(10, [y10, y11]);
            let y27 = t76.add_i(t152);
            data.store_pair(26, [y26, y27]);
            let t153 = t94.sub_i(t94);
            let t154 = t153.scale(Self::C4);
            let t155 = t121.sub_i(t121);
            let t156 = t154.add_i_scaled(-Self::C4, t155);
            let t157 = t154.add_i_scaled(Self::C4, t155);
            let y4 = t48 + t156;
            let y20 = t48 - t156;
            let y12 = t49.sub_i(t157);
            let y28 = t49.add_i(t157);
            let t158 = t103.scale(Self::C5);
            let t159 = t158.add_i_scaled(-Self::C3, t103);
            let t160 = t130.scale(Self::C7);
            let t161 = t160.add_i_scaled(-Self::C1, t130);
            let t162 = t159.sub_i(t161);
            let t163 = t159.add_i(t161);
            let y5 = t58 + t162;
            data.store_pair(4, [y4, y5]);
            let y21 = t58 - t162;
            data.store_pair(20, [y20, y21]);
            let y13 = t59.sub_i(t163);
            data.store_pair(12, [y12, y13]);
            let y29 = t59.add_i(t163);
            data.store_pair(28, [y28, y29]);
            let t164 = t96.scale(Self::C6);
            let t165 = t164.add_i_scaled(-Self::C2, t96);
            let t166 = t123.scale(Self::C2);
            let t167 = t166.add_i_scaled(-Self::C6, t123);
            let t168 = t165 - t167;
            let t169 = t165 + t167;
            let y6 = t67 + t168;
            let y22 = t67 - t168;
            let y14 = t68.sub_i(t169);
            let y30 = t68.add_i(t169);
            let t170 = t105.scale(Self::C7);
            let t171 = t170.add_i_scaled(-Self::C1, t105);
            let t172 = t132.scale(Self::C5);
            let t173 = t172.add_i_scaled(-Self::C3, t132);
            let t174 = t171 - t173;
            let t175 = t171 + t173;
            let y7 = t77 + t174;
            data.store_pair(6, [y6, y7]);
            let y23 = t77 - t174;
            data.store_pair(22, [y22, y23]);
            let y15 = t78.sub_i(t175);
            data.store_pair(14, [y14, y15]);
            let y31 = t78.add_i(t175);
            data.store_pair(30, [y30, y31]);
        }
    }
};
