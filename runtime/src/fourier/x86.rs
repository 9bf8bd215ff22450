//! Two transforms at a time with AVX2, one in each half of a vector.
//!
//! The `unsafe` code here rests on one fact: an [`Avx2`] is made only once its instructions are
//! detected, and a [`Two`] only from an `Avx2` or from other `Two`s.

#![allow(unsafe_code)]

use super::lanes::{Lanes, Width};
use core::arch::x86_64::*;
use core::ops::{Add, Sub};
use num_complex::Complex64;
use std::is_x86_feature_detected as has;

/// Proof that the processor has AVX2 and fused multiply-add.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        (has!("avx2") && has!("fma")).then_some(Self(()))
    }
}

#[derive(Clone, Copy)]
pub struct Two(__m256d);

impl Add for Two {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: `self` vouches for the instruction.
        Self(unsafe { _mm256_add_pd(self.0, other.0) })
    }
}

impl Sub for Two {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: `self` vouches for the instruction.
        Self(unsafe { _mm256_sub_pd(self.0, other.0) })
    }
}

impl Lanes for Two {
    #[inline(always)]
    fn scale(self, c: f64) -> Self {
        // SAFETY: `self` vouches for the instructions.
        Self(unsafe { _mm256_mul_pd(_mm256_set1_pd(c), self.0) })
    }

    #[inline(always)]
    fn add_scaled(self, c: f64, other: Self) -> Self {
        // SAFETY: `self` vouches for the instructions.
        Self(unsafe { _mm256_fmadd_pd(_mm256_set1_pd(c), other.0, self.0) })
    }

    #[inline(always)]
    fn add_i_scaled(self, c: f64, other: Self) -> Self {
        // SAFETY: `self` vouches for the instructions.
        Self(unsafe { _mm256_fmadd_pd(_mm256_setr_pd(-c, c, -c, c), other.swap().0, self.0) })
    }

    #[inline(always)]
    fn add_i(self, other: Self) -> Self {
        // SAFETY: `self` vouches for the instruction.
        Self(unsafe { _mm256_addsub_pd(self.0, other.swap().0) })
    }

    #[inline(always)]
    fn sub_i(self, other: Self) -> Self {
        // A fused multiply-add by ±1 rounds just as the sum does.
        self.add_i_scaled(-1.0, other)
    }

    #[inline(always)]
    fn swap(self) -> Self {
        // SAFETY: `self` vouches for the instruction.
        Self(unsafe { _mm256_permute_pd::<0b0101>(self.0) })
    }
}

/// `Complex64` is `repr(C)`, two `f64`, and none of these accesses needs alignment.
impl Width<2> for Avx2 {
    type Lanes = Two;

    #[inline(always)]
    fn load<const N: usize>(self, [a, b]: &[[Complex64; N]; 2], k: usize) -> Two {
        let (low, high) = (&raw const a[k], &raw const b[k]);
        // SAFETY: `self` vouches for the instructions, and one entry of each row is read.
        Two(unsafe { _mm256_loadu2_m128d(high.cast(), low.cast()) })
    }

    #[inline(always)]
    fn store<const N: usize>(self, [a, b]: &mut [[Complex64; N]; 2], k: usize, value: Two) {
        let (low, high) = (&raw mut a[k], &raw mut b[k]);
        // SAFETY: `self` vouches for the instructions, and one entry of each row is written.
        unsafe { _mm256_storeu2_m128d(high.cast(), low.cast(), value.0) }
    }
}
