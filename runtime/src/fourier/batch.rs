//! One transform, or many that lie one after another.

use super::lanes::{Scalar, Width};
use super::task::{Task, Transform};
use super::{Error, ErrorKind};
use crate::cpu::{Arithmetic, Job};
use core::hint::black_box;
use core::marker::PhantomData;
use num_complex::Complex64;

/// Does the task once, with every product rounded.
#[inline]
pub fn once<T: Transform, K: Task, const N: usize>(task: K, data: &mut [Complex64; N]) {
    task.run::<T, N, 1>(Scalar::<false>, core::array::from_mut(data));
}

/// Does the task to each run of `N` entries.
#[inline]
pub fn batch<T: Transform, K: Task, const N: usize>(
    task: K,
    data: &mut [Complex64],
    arithmetic: Arithmetic,
) -> Result<(), Error> {
    let found = data.len();
    let (rows, []) = data.as_chunks_mut::<N>() else {
        return Err(Error { kind: ErrorKind::SizeMismatch { length: N, found } });
    };
    Batch { task, rows, transform: PhantomData::<T> }.dispatch(arithmetic);
    Ok(())
}

#[repr(align(32))]
struct Aligned(#[allow(dead_code)] u8);

struct Batch<'a, T, K, const N: usize> {
    task: K,
    rows: &'a mut [[Complex64; N]],
    transform: PhantomData<T>,
}

impl<T: Transform, K: Task, const N: usize> Batch<'_, T, K, N> {
    /// Does `W` rows at a time. Those that are left over are done in a padded copy, which spares
    /// the program a second, narrower kernel.
    #[inline(always)]
    fn sweep<const W: usize>(self, width: impl Width<W>) {
        // This aligns the frame. Otherwise a vector that is spilled may straddle two cache lines,
        // which can halve the speed.
        black_box(&mut Aligned(0));
        let (groups, rest) = self.rows.as_chunks_mut::<W>();
        let mut spare = rest.last().map(|&row| [row; W]);
        if let Some(spare) = &mut spare {
            spare[..rest.len()].copy_from_slice(rest);
        }
        for groups in [groups, spare.as_mut_slice()] {
            for group in groups {
                self.task.run::<T, N, W>(width, group);
            }
        }
        if let Some(spare) = &spare {
            rest.copy_from_slice(&spare[..rest.len()]);
        }
    }
}

impl<T: Transform, K: Task, const N: usize> Job for Batch<'_, T, K, N> {
    type Output = ();

    #[inline(always)]
    fn run<const FUSED: bool>(self) {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if FUSED {
            return match super::x86::Avx2::detect() {
                Some(avx2) => self.sweep(avx2),
                None => self.dispatch(Arithmetic::Reproducible),
            };
        }
        self.sweep(Scalar::<FUSED>);
    }
}
