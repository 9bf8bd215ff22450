//! The numbers that a transform is computed in: the same entry of one or more transforms.

use crate::cpu::mul_add;
use core::ops::{Add, Sub};
use num_complex::Complex64;

/// Complex numbers side by side. All the widths that fuse make the same roundings.
pub trait Lanes: Copy + Add<Output = Self> + Sub<Output = Self> {
    /// `c * self`.
    fn scale(self, c: f64) -> Self;

    /// `self + c * other`.
    fn add_scaled(self, c: f64, other: Self) -> Self;

    /// `self + i * c * other`.
    fn add_i_scaled(self, c: f64, other: Self) -> Self;

    /// `self + i * other`.
    fn add_i(self, other: Self) -> Self;

    /// `self - i * other`.
    fn sub_i(self, other: Self) -> Self;

    /// With the real and the imaginary parts exchanged.
    fn swap(self) -> Self;
}

/// The way between `W` transforms in memory and lanes.
pub trait Width<const W: usize>: Copy {
    type Lanes: Lanes;

    /// Entry `k` of each row.
    fn load<const N: usize>(self, rows: &[[Complex64; N]; W], k: usize) -> Self::Lanes;

    fn store<const N: usize>(self, rows: &mut [[Complex64; N]; W], k: usize, value: Self::Lanes);
}

/// One transform at a time, on any processor.
#[derive(Clone, Copy)]
pub struct Scalar<const FUSED: bool>;

#[derive(Clone, Copy)]
pub struct One<const FUSED: bool>(f64, f64);

impl<const FUSED: bool> Width<1> for Scalar<FUSED> {
    type Lanes = One<FUSED>;

    #[inline(always)]
    fn load<const N: usize>(self, [row]: &[[Complex64; N]; 1], k: usize) -> One<FUSED> {
        One(row[k].re, row[k].im)
    }

    #[inline(always)]
    fn store<const N: usize>(self, [row]: &mut [[Complex64; N]; 1], k: usize, value: One<FUSED>) {
        row[k] = Complex64::new(value.0, value.1);
    }
}

impl<const FUSED: bool> Add for One<FUSED> {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl<const FUSED: bool> Sub for One<FUSED> {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl<const FUSED: bool> Lanes for One<FUSED> {
    #[inline(always)]
    fn scale(self, c: f64) -> Self {
        Self(c * self.0, c * self.1)
    }

    #[inline(always)]
    fn add_scaled(self, c: f64, other: Self) -> Self {
        Self(mul_add::<FUSED>(c, other.0, self.0), mul_add::<FUSED>(c, other.1, self.1))
    }

    #[inline(always)]
    fn add_i_scaled(self, c: f64, other: Self) -> Self {
        Self(mul_add::<FUSED>(-c, other.1, self.0), mul_add::<FUSED>(c, other.0, self.1))
    }

    #[inline(always)]
    fn add_i(self, other: Self) -> Self {
        Self(self.0 - other.1, self.1 + other.0)
    }

    #[inline(always)]
    fn sub_i(self, other: Self) -> Self {
        Self(self.0 + other.1, self.1 - other.0)
    }

    #[inline(always)]
    fn swap(self) -> Self {
        Self(self.1, self.0)
    }
}
