// derivant expand 'dft(64)' --name Dft64

/// `dft(64)`: the discrete Fourier transform by split radix, in 1160 real operations: 912
/// additions and 248 multiplications.
#[derive(Clone, Copy, Debug)]
pub struct Dft64;

#[allow(dead_code, clippy::approx_constant)]
const _: () = {
    use derivant::{Arithmetic, fourier::{self, kernel}};
    impl Dft64 {
        /// The length.
        pub const LENGTH: usize = 64;
        /// The real additions and multiplications of `forward`.
        pub const OPERATIONS: usize = 1160;
        /// Transforms in place: `X[k] = Σ x[j] exp(-2πi jk/LENGTH)`.
        #[inline]
        pub fn forward(data: &mut [fourier::Complex64; 64]) {
            kernel::once::<Self, _, 64>(kernel::Forward, data);
        }
        /// Undoes `forward`, the division by `LENGTH` included.
        #[inline]
        pub fn inverse(data: &mut [fourier::Complex64; 64]) {
            kernel::once::<Self, _, 64>(kernel::Inverse, data);
        }
        /// The trigonometric polynomial through samples at the angles `2πj/LENGTH`.
        #[inline]
        pub fn interpolate(samples: &[f64; 64]) -> fourier::Interpolant<64> {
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
            kernel::batch::<Self, _, 64>(kernel::Forward, data, arithmetic)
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
            kernel::batch::<Self, _, 64>(kernel::Inverse, data, arithmetic)
        }
        /// `cos(pi/32)`.
        const C1: f64 = 0.9951847266721969;
        /// `cos(pi/16)`.
        const C2: f64 = 0.9807852804032304;
        /// `cos(3*pi/32)`.
        const C3: f64 = 0.9569403357322088;
        /// `cos(pi/8)`.
        const C4: f64 = 0.9238795325112867;
        /// `cos(5*pi/32)`.
        const C5: f64 = 0.881921264348355;
        /// `cos(3*pi/16)`.
        const C6: f64 = 0.8314696123025452;
        /// `cos(7*pi/32)`.
        const C7: f64 = 0.773010453362737;
        /// `cos(pi/4)`.
        const C8: f64 = 0.7071067811865476;
        /// `cos(9*pi/32)`.
        const C9: f64 = 0.6343932841636455;
        /// `cos(5*pi/16)`.
        const C10: f64 = 0.5555702330196022;
        /// `cos(11*pi/32)`.
        const C11: f64 = 0.47139673682599764;
        /// `cos(3*pi/8)`.
        const C12: f64 = 0.3826834323650898;
        /// `cos(13*pi/32)`.
        const C13: f64 = 0.2902846772544624;
        /// `cos(7*pi/16)`.
        const C14: f64 = 0.19509032201612828;
        /// `cos(15*pi/32)`.
        const C15: f64 = 0.0980171403295606;
    }
    impl kernel::Transform for Dft64 {
        #[inline(always)]
        fn run<V: kernel::Lanes>(mut data: impl kernel::Data<V>) {
            let [x0, x1] = data.load_pair(0);
            let [x32, x33] = data.load_pair(32);
            let t1 = x0 + x32;
            let t2 = x0 - x32;
            let [x16, x17] = data.load_pair(16);
            let [x48, x49] = data.load_pair(48);
            let t3 = x16 + x48;
            let t4 = x16 - x48;
            let t5 = t1 + t3;
            let t6 = t1 - t3;
            let t7 = t2.sub_i(t4);
            let t8 = t2.add_i(t4);
            let [x8, x9] = data.load_pair(8);
            let [x40, x41] = data.load_pair(40);
            let t9 = x8 + x40;
            let t10 = x8 - x40;
            let [x24, x25] = data.load_pair(24);
            let [x56, x57] = data.load_pair(56);
            let t11 = x24 + x56;
            let t12 = x24 - x56;
            let t13 = t9 + t11;
            let t14 = t9 - t11;
            let t15 = t5 + t13;
            let t16 = t5 - t13;
            let t17 = t6.sub_i(t14);
            let t18 = t6.add_i(t14);
            let t19 = t10.sub_i(t10);
            let t20 = t19.scale(Self::C8);
            let t21 = t12.sub_i(t12);
            let t22 = t20.add_i_scaled(-Self::C8, t21);
            let t23 = t20.add_i_scaled(Self::C8, t21);
            let t24 = t7 + t22;
            let t25 = t7 - t22;
            let t26 = t8.sub_i(t23);
            let t27 = t8.add_i(t23);
            let [x4, x5] = data.load_pair(4);
            let [x36, x37] = data.load_pair(36);
            let t28 = x4 + x36;
            let t29 = x4 - x36;
            let [x20, x21] = data.load_pair(20);
            let [x52, x53] = data.load_pair(52);
            let t30 = x20 + x52;
            let t31 = x20 - x52;
            let t32 = t28 + t30;
            let t33 = t28 - t30;
            let t34 = t29.sub_i(t31);
            let t35 = t29.add_i(t31);
            let [x12, x13] = data.load_pair(12);
            let [x44, x45] = data.load_pair(44);
            let t36 = x12 + x44;
            let t37 = x12 - x44;
            let [x28, x29] = data.load_pair(28);
            let [x60, x61] = data.load_pair(60);
            let t38 = x28 + x60;
            let t39 = x28 - x60;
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
            let t50 = t34.scale(Self::C4);
            let t51 = t50.add_i_scaled(-Self::C12, t34);
            let t52 = t42.scale(Self::C12);
            let t53 = t52.add_i_scaled(-Self::C4, t42);
            let t54 = t51 + t53;
            let t55 = t51 - t53;
            let t56 = t24 + t54;
            let t57 = t24 - t54;
            let t58 = t25.sub_i(t55);
            let t59 = t25.add_i(t55);
            let t60 = t33.sub_i(t33);
            let t61 = t60.scale(Self::C8);
            let t62 = t41.sub_i(t41);
            let t63 = t61.add_i_scaled(-Self::C8, t62);
            let t64 = t61.add_i_scaled(Self::C8, t62);
            let t65 = t17 + t63;
            let t66 = t17 - t63;
            let t67 = t18.sub_i(t64);
            let t68 = t18.add_i(t64);
            let t69 = t35.scale(Self::C12);
            let t70 = t69.add_i_scaled(-Self::C4, t35);
            let t71 = t43.scale(Self::C4);
            let t72 = t71.add_i_scaled(-Self::C12, t43);
            let t73 = t70 - t72;
            let t74 = t70 + t72;
            let t75 = t26 + t73;
            let t76 = t26 - t73;
            let t77 = t27.sub_i(t74);
            let t78 = t27.add_i(t74);
            let [x2, x3] = data.load_pair(2);
            let [x34, x35] = data.load_pair(34);
            let t79 = x2 + x34;
            let t80 = x2 - x34;
            let [x18, x19] = data.load_pair(18);
            let [x50, x51] = data.load_pair(50);
            let t81 = x18 + x50;
            let t82 = x18 - x50;
            let t83 = t79 + t81;
            let t84 = t79 - t81;
            let t85 = t80.sub_i(t82);
            let t86 = t80.add_i(t82);
            let [x10, x11] = data.load_pair(10);
            let [x42, x43] = data.load_pair(42);
            let t87 = x10 + x42;
            let t88 = x10 - x42;
            let [x26, x27] = data.load_pair(26);
            let [x58, x59] = data.load_pair(58);
            let t89 = x26 + x58;
            let t90 = x26 - x58;
            let t91 = t87 + t89;
            let t92 = t87 - t89;
            let t93 = t83 + t91;
            let t94 = t83 - t91;
            let t95 = t84.sub_i(t92);
            let t96 = t84.add_i(t92);
            let t97 = t88.sub_i(t88);
            let t98 = t97.scale(Self::C8);
            let t99 = t90.sub_i(t90);
            let t100 = t98.add_i_scaled(-Self::C8, t99);
            let t101 = t98.add_i_scaled(Self::C8, t99);
            let t102 = t85 + t100;
            let t103 = t85 - t100;
            let t104 = t86.sub_i(t101);
            let t105 = t86.add_i(t101);
            let [x6, x7] = data.load_pair(6);
            let [x38, x39] = data.load_pair(38);
            let t106 = x6 + x38;
            let t107 = x6 - x38;
            let [x22, x23] = data.load_pair(22);
            let [x54, x55] = data.load_pair(54);
            let t108 = x22 + x54;
            let t109 = x22 - x54;
            let t110 = t106 + t108;
            let t111 = t106 - t108;
            let t112 = t107.sub_i(t109);
            let t113 = t107.add_i(t109);
            let [x14, x15] = data.load_pair(14);
            let [x46, x47] = data.load_pair(46);
            let t114 = x14 + x46;
            let t115 = x14 - x46;
            let [x30, x31] = data.load_pair(30);
            let [x62, x63] = data.load_pair(62);
            let t116 = x30 + x62;
            let t117 = x30 - x62;
            let t118 = t114 + t116;
            let t119 = t114 - t116;
            let t120 = t110 + t118;
            let t121 = t110 - t118;
            let t122 = t111.sub_i(t119);
            let t123 = t111.add_i(t119);
            let t124 = t115.sub_i(t115);
            let t125 = t124.scale(Self::C8);
            let t126 = t117.sub_i(t117);
            let t127 = t125.add_i_scaled(-Self::C8, t126);
            let t128 = t125.add_i_scaled(Self::C8, t126);
            let t129 = t112 + t127;
            let t130 = t112 - t127;
            let t131 = t113.sub_i(t128);
            let t132 = t113.add_i(t128);
            let t133 = t93 + t120;
            let t134 = t93 - t120;
            let t135 = t46 + t133;
            let t136 = t46 - t133;
            let t137 = t47.sub_i(t134);
            let t138 = t47.add_i(t134);
            let t139 = t102.scale(Self::C2);
            let t140 = t139.add_i_scaled(-Self::C14, t102);
            let t141 = t129.scale(Self::C6);
            let t142 = t141.add_i_scaled(-Self::C10, t129);
            let t143 = t140 + t142;
            let t144 = t140 - t142;
            let t145 = t56 + t143;
            let t146 = t56 - t143;
            let t147 = t57.sub_i(t144);
            let t148 = t57.add_i(t144);
            let t149 = t95.scale(Self::C4);
            let t150 = t149.add_i_scaled(-Self::C12, t95);
            let t151 = t122.scale(Self::C12);
            let t152 = t151.add_i_scaled(-Self::C4, t122);
            let t153 = t150 + t152;
            let t154 = t150 - t152;
            let t155 = t65 + t153;
            let t156 = t65 - t153;
            let t157 = t66.sub_i(t154);
            let t158 = t66.add_i(t154);
            let t159 = t104.scale(Self::C6);
            let t160 = t159.add_i_scaled(-Self::C10, t104);
            let t161 = t131.scale(Self::C2);
            let t162 = t161.add_i_scaled(-Self::C14, t131);
            let t163 = t160.sub_i(t162);
            let t164 = t160.add_i(t162);
            let t165 = t75 + t163;
            let t166 = t75 - t163;
            let t167 = t76.sub_i(t164);
            let t168 = t76.add_i(t164);
            let t169 = t94.sub_i(t94);
            let t170 = t169.scale(Self::C8);
            let t171 = t121.sub_i(t121);
            let t172 = t170.add_i_scaled(-Self::C8, t171);
            let t173 = t170.add_i_scaled(Self::C8, t171);
            let t174 = t48 + t172;
            let t175 = t48 - t172;
            let t176 = t49.sub_i(t173);
            let t177 = t49.add_i(t173);
            let t178 = t103.scale(Self::C10);
            let t179 = t178.add_i_scaled(-Self::C6, t103);
            let t180 = t130.scale(Self::C14);
            let t181 = t180.add_i_scaled(-Self::C2, t130);
            let t182 = t179.sub_i(t181);
            let t183 = t179.add_i(t181);
            let t184 = t58 + t182;
            let t185 = t58 - t182;
            let t186 = t59.sub_i(t183);
            let t187 = t59.add_i(t183);
            let t188 = t96.scale(Self::C12);
            let t189 = t188.add_i_scaled(-Self::C4, t96);
            let t190 = t123.scale(Self::C4);
            let t191 = t190.add_i_scaled(-Self::C12, t123);
            let t192 = t189 - t191;
            let t193 = t189 + t191;
            let t194 = t67 + t192;
            let t195 = t67 - t192;
            let t196 = t68.sub_i(t193);
            let t197 = t68.add_i(t193);
            let t198 = t105.scale(Self::C14);
            let t199 = t198.add_i_scaled(-Self::C2, t105);
            let t200 = t132.scale(Self::C10);
            let t201 = t200.add_i_scaled(-Self::C6, t132);
            let t202 = t199 - t201;
            let t203 = t199 + t201;
            let t204 = t77 + t202;
            let t205 = t77 - t202;
            let t206 = t78.sub_i(t203);
            let t207 = t78.add_i(t203);
            let t208 = x1 + x33;
            let t209 = x1 - x33;
            let t210 = x17 + x49;
            let t211 = x17 - x49;
            let t212 = t208 + t210;
            let t213 = t208 - t210;
            let t214 = t209.sub_i(t211);
            let t215 = t209.add_i(t211);
            let t216 = x9 + x41;
            let t217 = x9 - x41;
            let t218 = x25 + x57;
            let t219 = x25 - x57;
            let t220 = t216 + t218;
            let t221 = t216 - t218;
            let t222 = t212 + t220;
            let t223 = t212 - t220;
            let t224 = t213.sub_i(t221);
            let t225 = t213.add_i(t221);
            let t226 = t217.sub_i(t217);
            let t227 = t226.scale(Self::C8);
            let t228 = t219.sub_i(t219);
            let t229 = t227.add_i_scaled(-Self::C8, t228);
            let t230 = t227.add_i_scaled(Self::C8, t228);
            let t231 = t214 + t229;
            let t232 = t214 - t229;
            let t233 = t215.sub_i(t230);
            let t234 = t215.add_i(t230);
            let t235 = x5 + x37;
            let t236 = x5 - x37;
            let t237 = x21 + x53;
            let t238 = x21 - x53;
            let t239 = t235 + t237;
            let t240 = t235 - t237;
            let t241 = t236.sub_i(t238);
            let t242 = t236.add_i(t238);
            let t243 = x13 + x45;
            let t244 = x13 - x45;
            let t245 = x29 + x61;
            let t246 = x29 - x61;
            let t247 = t243 + t245;
            let t248 = t243 - t245;
            let t249 = t244.sub_i(t246);
            let t250 = t244.add_i(t246);
            let t251 = t239 + t247;
            let t252 = t239 - t247;
            let t253 = t222 + t251;
            let t254 = t222 - t251;
            let t255 = t223.sub_i(t252);
            let t256 = t223.add_i(t252);
            let t257 = t241.scale(Self::C4);
            let t258 = t257.add_i_scaled(-Self::C12, t241);
            let t259 = t249.scale(Self::C12);
            let t260 = t259.add_i_scaled(-Self::C4, t249);
            let t261 = t258 + t260;
            let t262 = t258 - t260;
            let t263 = t231 + t261;
            let t264 = t231 - t261;
            let t265 = t232.sub_i(t262);
            let t266 = t232.add_i(t262);
            let t267 = t240.sub_i(t240);
            let t268 = t267.scale(Self::C8);
            let t269 = t248.sub_i(t248);
            let t270 = t268.add_i_scaled(-Self::C8, t269);
            let t271 = t268.add_i_scaled(Self::C8, t269);
            let t272 = t224 + t270;
            let t273 = t224 - t270;
            let t274 = t225.sub_i(t271);
            let t275 = t225.add_i(t271);
            let t276 = t242.scale(Self::C12);
            let t277 = t276.add_i_scaled(-Self::C4, t242);
            let t278 = t250.scale(Self::C4);
            let t279 = t278.add_i_scaled(-Self::C12, t250);
            let t280 = t277 - t279;
            let t281 = t277 + t279;
            let t282 = t233 + t280;
            let t283 = t233 - t280;
            let t284 = t234.sub_i(t281);
            let t285 = t234.add_i(t281);
            let t286 = x3 + x35;
            let t287 = x3 - x35;
            let t288 = x19 + x51;
            let t289 = x19 - x51;
            let t290 = t286 + t288;
            let t291 = t286 - t288;
            let t292 = t287.sub_i(t289);
            let t293 = t287.add_i(t289);
            let t294 = x11 + x43;
            let t295 = x11 - x43;
            let t296 = x27 + x59;
            let t297 = x27 - x59;
            let t298 = t294 + t296;
            let t299 = t294 - t296;
            let t300 = t290 + t298;
            let t301 = t290 - t298;
            let t302 = t291.sub_i(t299);
            let t303 = t291.add_i(t299);
            let t304 = t295.sub_i(t295);
            let t305 = t304.scale(Self::C8);
            let t306 = t297.sub_i(t297);
            let t307 = t305.add_i_scaled(-Self::C8, t306);
            let t308 = t305.add_i_scaled(Self::C8, t306);
            let t309 = t292 + t307;
            let t310 = t292 - t307;
            let t311 = t293.sub_i(t308);
            let t312 = t293.add_i(t308);
            let t313 = x7 + x39;
            let t314 = x7 - x39;
            let t315 = x23 + x55;
            let t316 = x23 - x55;
            let t317 = t313 + t315;
            let t318 = t313 - t315;
            let t319 = t314.sub_i(t316);
            let t320 = t314.add_i(t316);
            let t321 = x15 + x47;
            let t322 = x15 - x47;
            let t323 = x31 + x63;
            let t324 = x31 - x63;
            let t325 = t321 + t323;
            let t326 = t321 - t323;
            let t327 = t322.sub_i(t324);
            let t328 = t322.add_i(t324);
            let t329 = t317 + t325;
            let t330 = t317 - t325;
            let t331 = t300 + t329;
            let t332 = t300 - t329;
            let t333 = t301.sub_i(t330);
            let t334 = t301.add_i(t330);
            let t335 = t319.scale(Self::C4);
            let t336 = t335.add_i_scaled(-Self::C12, t319);
            let t337 = t327.scale(Self::C12);
            let t338 = t337.add_i_scaled(-Self::C4, t327);
            let t339 = t336 + t338;
            let t340 = t336 - t338;
            let t341 = t309 + t339;
            let t342 = t309 - t339;
            let t343 = t310.sub_i(t340);
            let t344 = t310.add_i(t340);
            let t345 = t318.sub_i(t318);
            let t346 = t345.scale(Self::C8);
            let t347 = t326.sub_i(t326);
            let t348 = t346.add_i_scaled(-Self::C8, t347);
            let t349 = t346.add_i_scaled(Self::C8, t347);
            let t350 = t302 + t348;
            let t351 = t302 - t348;
            let t352 = t303.sub_i(t349);
            let t353 = t303.add_i(t349);
            let t354 = t320.scale(Self::C12);
            let t355 = t354.add_i_scaled(-Self::C4, t320);
            let t356 = t328.scale(Self::C4);
            let t357 = t356.add_i_scaled(-Self::C12, t328);
            let t358 = t355 - t357;
            let t359 = t355 + t357;
            let t360 = t311 + t358;
            let t361 = t311 - t358;
            let t362 = t312.sub_i(t359);
            let t363 = t312.add_i(t359);
            let t364 = t253 + t331;
            let t365 = t253 - t331;
            let y0 = t135 + t364;
            let y32 = t135 - t364;
            let y16 = t136.sub_i(t365);
            let y48 = t136.add_i(t365);
            let t366 = t263.scale(Self::C1);
            let t367 = t366.add_i_scaled(-Self::C15, t263);
            let t368 = t341.scale(Self::C3);
            let t369 = t368.add_i_scaled(-Self::C13, t341);
            let t370 = t367 + t369;
            let t371 = t367 - t369;
            let y1 = t145 + t370;
            data.store_pair(0, [y0, y1]);
            let y33 = t145 - t370;
            data.store_pair(32, [y32, y33]);
            let y17 = t146.sub_i(t371);
            data.store_pair(16, [y16, y17]);
            let y49 = t146.add_i(t371);
            data.store_pair(48, [y48, y49]);
            let t372 = t272.scale(Self::C2);
            let t373 = t372.add_i_scaled(-Self::C14, t272);
            let t374 = t350.scale(Self::C6);
            let t375 = t374.add_i_scaled(-Self::C10, t350);
            let t376 = t373 + t375;
            let t377 = t373 - t375;
            let y2 = t155 + t376;
            let y34 = t155 - t376;
            let y18 = t156.sub_i(t377);
            let y50 = t156.add_i(t377);
            let t378 = t282.scale(Self::C3);
            let t379 = t378.add_i_scaled(-Self::C13, t282);
            let t380 = t360.scale(Self::C9);
            let t381 = t380.add_i_scaled(-Self::C7, t360);
            let t382 = t379 + t381;
            let t383 = t379 - t381;
            let y3 = t165 + t382;
            data.store_pair(2, [y2, y3]);
            let y35 = t165 - t382;
            data.store_pair(34, [y34, y35]);
            let y19 = t166.sub_i(t383);
            data.store_pair(18, [y18, y19]);
            let y51 = t166.add_i(t383);
            data.store_pair(50, [y50, y51]);
            let t384 = t255.scale(Self::C4);
            let t385 = t384.add_i_scaled(-Self::C12, t255);
            let t386 = t333.scale(Self::C12);
            let t387 = t386.add_i_scaled(-Self::C4, t333);
            let t388 = t385 + t387;
            let t389 = t385 - t387;
            let y4 = t174 + t388;
            let y36 = t174 - t388;
            let y20 = t175.sub_i(t389);
            let y52 = t175.add_i(t389);
            let t390 = t265.scale(Self::C5);
            let t391 = t390.add_i_scaled(-Self::C11, t265);
            let t392 = t343.scale(Self::C15);
            let t393 = t392.add_i_scaled(-Self::C1, t343);
            let t394 = t391 + t393;
            let t395 = t391 - t393;
            let y5 = t184 + t394;
            data.store_pair(4, [y4, y5]);
            let y37 = t184 - t394;
            data.store_pair(36, [y36, y37]);
            let y21 = t185.sub_i(t395);
            data.store_pair(20, [y20, y21]);
            let y53 = t185.add_i(t395);
            data.store_pair(52, [y52, y53]);
            let t396 = t274.scale(Self::C6);
            let t397 = t396.add_i_scaled(-Self::C10, t274);
            let t398 = t352.scale(Self::C2);
            let t399 = t398.add_i_scaled(-Self::C14, t352);
            let t400 = t397.sub_i(t399);
            let t401 = t397.add_i(t399);
            let y6 = t194 + t400;
            let y38 = t194 - t400;
            let y22 = t195.sub_i(t401);
            let y54 = t195.add_i(t401);
            let t402 = t284.scale(Self::C7);
            let t403 = t402.add_i_scaled(-Self::C9, t284);
            let t404 = t362.scale(Self::C5);
            let t405 = t404.add_i_scaled(-Self::C11, t362);
            let t406 = t403.sub_i(t405);
            let t407 = t403.add_i(t405);
            let y7 = t204 + t406;
            data.store_pair(6, [y6, y7]);
            let y39 = t204 - t406;
            data.store_pair(38, [y38, y39]);
            let y23 = t205.sub_i(t407);
            data.store_pair(22, [y22, y23]);
            let y55 = t205.add_i(t407);
            data.store_pair(54, [y54, y55]);
            let t408 = t254.sub_i(t254);
            let t409 = t408.scale(Self::C8);
            let t410 = t332.sub_i(t332);
            let t411 = t409.add_i_scaled(-Self::C8, t410);
            let t412 = t409.add_i_scaled(Self::C8, t410);
            let y8 = t137 + t411;
            let y40 = t137 - t411;
            let y24 = t138.sub_i(t412);
            let y56 = t138.add_i(t412);
            let t413 = t264.scale(Self::C9);
            let t414 = t413.add_i_scaled(-Self::C7, t264);
            let t415 = t342.scale(Self::C11);
            let t416 = t415.add_i_scaled(-Self::C5, t342);
            let t417 = t414.sub_i(t416);
            let t418 = t414.add_i(t416);
            let y9 = t147 + t417;
            data.store_pair(8, [y8, y9]);
            let y41 = t147 - t417;
            data.store_pair(40, [y40, y41]);
            let y25 = t148.sub_i(t418);
            data.store_pair(24, [y24, y25]);
            let y57 = t148.add_i(t418);
            data.store_pair(56, [y56, y57]);
            let t419 = t273.scale(Self::C10);
            let t420 = t419.add_i_scaled(-Self::C6, t273);
            let t421 = t351.scale(Self::C14);
            let t422 = t421.add_i_scaled(-Self::C2, t351);
            let t423 = t420.sub_i(t422);
            let t424 = t420.add_i(t422);
            let y10 = t157 + t423;
            let y42 = t157 - t423;
            let y26 = t158.sub_i(t424);
            let y58 = t158.add_i(t424);
            let t425 = t283.scale(Self::C11);
            let t426 = t425.add_i_scaled(-Self::C5, t283);
            let t427 = t361.scale(Self::C1);
            let t428 = t427.add_i_scaled(-Self::C15, t361);
            let t429 = t426 - t428;
            let t430 = t426 + t428;
            let y11 = t167 + t429;
            data.store_pair(10, [y10, y11]);
            let y43 = t167 - t429;
            data.store_pair(42, [y42, y43]);
            let y27 = t168.sub_i(t430);
            data.store_pair(26, [y26, y27]);
            let y59 = t168.add_i(t430);
            data.store_pair(58, [y58, y59]);
            let t431 = t256.scale(Self::C12);
            let t432 = t431.add_i_scaled(-Self::C4, t256);
            let t433 = t334.scale(Self::C4);
            let t434 = t433.add_i_scaled(-Self::C12, t334);
            let t435 = t432 - t434;
            let t436 = t432 + t434;
            let y12 = t176 + t435;
            let y44 = t176 - t435;
            let y28 = t177.sub_i(t436);
            let y60 = t177.add_i(t436);
            let t437 = t266.scale(Self::C13);
            let t438 = t437.add_i_scaled(-Self::C3, t266);
            let t439 = t344.scale(Self::C7);
            let t440 = t439.add_i_scaled(-Self::C9, t344);
            let t441 = t438 - t440;
            let t442 = t438 + t440;
            let y13 = t186 + t441;
            data.store_pair(12, [y12, y13]);
            let y45 = t186 - t441;
            data.store_pair(44, [y44, y45]);
            let y29 = t187.sub_i(t442);
            data.store_pair(28, [y28, y29]);
            let y61 = t187.add_i(t442);
            data.store_pair(60, [y60, y61]);
            let t443 = t275.scale(Self::C14);
            let t444 = t443.add_i_scaled(-Self::C2, t275);
            let t445 = t353.scale(Self::C10);
            let t446 = t445.add_i_scaled(-Self::C6, t353);
            let t447 = t444 - t446;
            let t448 = t444 + t446;
            let y14 = t196 + t447;
            let y46 = t196 - t447;
            let y30 = t197.sub_i(t448);
            let y62 = t197.add_i(t448);
            let t449 = t285.scale(Self::C15);
            let t450 = t449.add_i_scaled(-Self::C1, t285);
            let t451 = t363.scale(Self::C13);
            let t452 = t451.add_i_scaled(-Self::C3, t363);
            let t453 = t450 - t452;
            let t454 = t450 + t452;
            let y15 = t206 + t453;
            data.store_pair(14, [y14, y15]);
            let y47 = t206 - t453;
            data.store_pair(46, [y46, y47]);
            let y31 = t207.sub_i(t454);
            data.store_pair(30, [y30, y31]);
            let y63 = t207.add_i(t454);
            data.store_pair(62, [y62, y63]);
        }
    }
};
