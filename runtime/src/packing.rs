//! Hints on which numbers share a vector register. They change no result.
//!
//! The compiler packs whatever saves instructions, even if the moves in and out of a vector then
//! make each step wait longer. It cannot see through an empty piece of assembly.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
#[allow(unsafe_code)]
mod hints {
    use core::arch::{asm, x86_64::__m128d};
    use core::mem::transmute;

    /// `value`, computed in a register of its own.
    #[inline(always)]
    pub fn alone(mut value: f64) -> f64 {
        // SAFETY: there is no instruction.
        unsafe {
            asm!("/* {0} */", inout(xmm_reg) value, options(pure, nomem, nostack, preserves_flags))
        };
        value
    }

    /// `values`, computed side by side in one register.
    #[inline(always)]
    pub fn together(values: [f64; 2]) -> [f64; 2] {
        // SAFETY: there is no instruction, and the two types have the same size and no invalid bits.
        unsafe {
            let mut pair = transmute::<[f64; 2], __m128d>(values);
            asm!("/* {0} */", inout(xmm_reg) pair, options(pure, nomem, nostack, preserves_flags));
            transmute::<__m128d, [f64; 2]>(pair)
        }
    }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(miri))))]
mod hints {
    pub use core::convert::{identity as alone, identity as together};
}

pub use hints::{alone, together};
