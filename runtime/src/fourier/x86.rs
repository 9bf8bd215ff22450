//! Two transforms at a time with AVX2, and four with AVX-512. Each has one 128-bit lane.
//!
//! # Safety
//!
//! This is the only `unsafe` code of the transforms, and it rests on two facts.
//!
//! - **The processor has the instructions.** The types here are private. An `Avx2` or an `Avx512` is
//!   made only in a function that is called once its features are detected, and a vector only from
//!   one of those or from other vectors.
//! - **Memory is in bounds.** Each pointer is that of a slice of just the length that is read or
//!   written. `Complex64` is `repr(C)`, two `f64`, and no access needs alignment.

#![allow(unsafe_code)]

use super::batch::Batch;
use super::lanes::{Lanes, Width};
use super::task::{Task, Transform};
use core::arch::x86_64::*;
use core::ops::{Add, Sub};
use num_complex::Complex64;
use std::is_x86_feature_detected as has;

/// Does what the processor's vectors can, and gives the rows that are left.
#[inline(always)]
pub fn sweep<T: Transform, K: Task, const N: usize>(mut batch: Batch<T, K, N>) -> Batch<T, K, N> {
    if has!("avx2") && has!("fma") {
        if has!("avx512f") {
            // SAFETY: the processor has each feature that the function enables.
            batch = unsafe { by_fours(batch) };
        }
        // SAFETY: as above.
        batch = unsafe { by_twos(batch) };
    }
    batch
}

#[target_feature(enable = "avx2,fma")]
#[inline(never)]
fn by_twos<T: Transform, K: Task, const N: usize>(batch: Batch<T, K, N>) -> Batch<T, K, N> {
    batch.sweep(Avx2)
}

#[target_feature(enable = "avx2,fma,avx512f")]
#[inline(never)]
fn by_fours<T: Transform, K: Task, const N: usize>(batch: Batch<T, K, N>) -> Batch<T, K, N> {
    batch.sweep(Avx512)
}

#[derive(Clone, Copy)]
struct Avx2;

#[derive(Clone, Copy)]
struct Avx512;

#[derive(Clone, Copy)]
struct Two(__m256d);

#[derive(Clone, Copy)]
struct Four(__m512d);

/// Adding ±i times a number is a fused multiply-add by ±1, which rounds just as the sum does.
macro_rules! lanes {
    ($lanes:ident: $add:ident, $sub:ident, $mul:ident, $fma:ident, $splat:ident, $swap:expr, $signed:expr) => {
        impl Add for $lanes {
            type Output = Self;
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                // SAFETY: a vector exists, so its instructions do. The same holds below.
                Self(unsafe { $add(self.0, other.0) })
            }
        }

        impl Sub for $lanes {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                Self(unsafe { $sub(self.0, other.0) })
            }
        }

        impl Lanes for $lanes {
            #[inline(always)]
            fn scale(self, c: f64) -> Self {
                Self(unsafe { $mul($splat(c), self.0) })
            }

            #[inline(always)]
            fn add_scaled(self, c: f64, other: Self) -> Self {
                Self(unsafe { $fma($splat(c), other.0, self.0) })
            }

            #[inline(always)]
            fn add_i_scaled(self, c: f64, other: Self) -> Self {
                Self(unsafe { $fma($signed(-c, c, -c, c), other.swap().0, self.0) })
            }

            #[inline(always)]
            fn add_i(self, other: Self) -> Self {
                self.add_i_scaled(1.0, other)
            }

            #[inline(always)]
            fn sub_i(self, other: Self) -> Self {
                self.add_i_scaled(-1.0, other)
            }

            #[inline(always)]
            fn swap(self) -> Self {
                Self(unsafe { $swap(self.0) })
            }
        }
    };
}

lanes!(Two: _mm256_add_pd, _mm256_sub_pd, _mm256_mul_pd, _mm256_fmadd_pd, _mm256_set1_pd,
    _mm256_permute_pd::<0b0101>, _mm256_setr_pd);
lanes!(Four: _mm512_add_pd, _mm512_sub_pd, _mm512_mul_pd, _mm512_fmadd_pd, _mm512_set1_pd,
    _mm512_permute_pd::<0b0101_0101>, _mm512_setr4_pd);

#[inline(always)]
fn source(row: &[Complex64], k: usize, count: usize) -> *const f64 {
    row[k..k + count].as_ptr().cast()
}

#[inline(always)]
fn target(row: &mut [Complex64], k: usize, count: usize) -> *mut f64 {
    row[k..k + count].as_mut_ptr().cast()
}

impl Width<2> for Avx2 {
    type Lanes = Two;

    #[inline(always)]
    fn load<const N: usize>(self, [a, b]: &[[Complex64; N]; 2], k: usize) -> Two {
        // SAFETY: `self` vouches for the instructions, and one entry of each row is read.
        Two(unsafe { _mm256_loadu2_m128d(source(b, k, 1), source(a, k, 1)) })
    }

    #[inline(always)]
    fn store<const N: usize>(self, [a, b]: &mut [[Complex64; N]; 2], k: usize, value: Two) {
        // SAFETY: `self` vouches for the instructions, and one entry of each row is written.
        unsafe { _mm256_storeu2_m128d(target(b, k, 1), target(a, k, 1), value.0) }
    }

    #[inline(always)]
    fn store_pair<const N: usize>(self, [a, b]: &mut [[Complex64; N]; 2], k: usize, [x, y]: [Two; 2]) {
        // SAFETY: `self` vouches for the instructions, and two entries of each row are written.
        unsafe {
            _mm256_storeu_pd(target(a, k, 2), _mm256_permute2f128_pd::<0x20>(x.0, y.0));
            _mm256_storeu_pd(target(b, k, 2), _mm256_permute2f128_pd::<0x31>(x.0, y.0));
        }
    }
}

impl Width<4> for Avx512 {
    type Lanes = Four;

    #[inline(always)]
    fn load<const N: usize>(self, [a, b, c, d]: &[[Complex64; N]; 4], k: usize) -> Four {
        // SAFETY: `self` vouches for the instructions, and one entry of each row is read.
        unsafe {
            let low = _mm256_loadu2_m128d(source(b, k, 1), source(a, k, 1));
            let high = _mm256_loadu2_m128d(source(d, k, 1), source(c, k, 1));
            Four(_mm512_insertf64x4::<1>(_mm512_castpd256_pd512(low), high))
        }
    }

    #[inline(always)]
    fn store<const N: usize>(self, [a, b, c, d]: &mut [[Complex64; N]; 4], k: usize, value: Four) {
        // SAFETY: `self` vouches for the instructions, and one entry of each row is written.
        unsafe {
            let (low, high) = (_mm512_castpd512_pd256(value.0), _mm512_extractf64x4_pd::<1>(value.0));
            _mm256_storeu2_m128d(target(b, k, 1), target(a, k, 1), low);
            _mm256_storeu2_m128d(target(d, k, 1), target(c, k, 1), high);
        }
    }

    #[inline(always)]
    fn load_pair<const N: usize>(self, [a, b, c, d]: &[[Complex64; N]; 4], k: usize) -> [Four; 2] {
        // SAFETY: `self` vouches for the instructions, and two entries of each row are read.
        unsafe {
            let ab = _mm512_castpd256_pd512(_mm256_loadu_pd(source(a, k, 2)));
            let ab = _mm512_insertf64x4::<1>(ab, _mm256_loadu_pd(source(b, k, 2)));
            let cd = _mm512_castpd256_pd512(_mm256_loadu_pd(source(c, k, 2)));
            let cd = _mm512_insertf64x4::<1>(cd, _mm256_loadu_pd(source(d, k, 2)));
            [Four(_mm512_shuffle_f64x2::<0x88>(ab, cd)), Four(_mm512_shuffle_f64x2::<0xdd>(ab, cd))]
        }
    }

    #[inline(always)]
    fn store_pair<const N: usize>(
        self,
        [a, b, c, d]: &mut [[Complex64; N]; 4],
        k: usize,
        [x, y]: [Four; 2],
    ) {
        // SAFETY: `self` vouches for the instructions, and two entries of each row are written.
        unsafe {
            let ab = _mm512_permutex2var_pd(x.0, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), y.0);
            let cd = _mm512_permutex2var_pd(x.0, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), y.0);
            _mm256_storeu_pd(target(a, k, 2), _mm512_castpd512_pd256(ab));
            _mm256_storeu_pd(target(b, k, 2), _mm512_extractf64x4_pd::<1>(ab));
            _mm256_storeu_pd(target(c, k, 2), _mm512_castpd512_pd256(cd));
            _mm256_storeu_pd(target(d, k, 2), _mm512_extractf64x4_pd::<1>(cd));
        }
    }
}
