//! The instructions that a kernel runs with, chosen when it runs.
//!
//! A [`Job`] is compiled once for each set of instructions, so a program built with no compiler
//! flag still gets wide vectors and fused multiply-add. Only what is inlined into its `run` is
//! compiled again: mark its hot functions `#[inline(always)]`.

/// Which roundings a kernel may make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Arithmetic {
    /// Fused multiply-add where the processor has it. The last bits depend on the machine.
    #[default]
    Fastest,
    /// Every product is rounded, and the result has the same bits on every machine.
    Reproducible,
}

/// Whether every processor that this build runs on has fused multiply-add.
const ALWAYS_FUSED: bool =
    cfg!(all(feature = "std", any(target_feature = "fma", target_arch = "aarch64")));

/// `a * b + c`, rounded once if `FUSED`.
#[inline(always)]
pub fn mul_add<const FUSED: bool>(a: f64, b: f64, c: f64) -> f64 {
    #[cfg(feature = "std")]
    if FUSED {
        return a.mul_add(b, c);
    }
    a * b + c
}

/// Work to be compiled for each set of instructions.
pub trait Job: Sized {
    /// What the work gives.
    type Output;

    /// Whether it gains from vectors of 512 bits, which cost one more copy of its code.
    const WIDE: bool = false;

    /// Whether it is worth another copy to have AVX2 in reproducible arithmetic too.
    const REPRODUCIBLE_AVX2: bool = false;

    /// Does the work. `FUSED` is true only where multiply-add is one instruction.
    fn run<const FUSED: bool>(self) -> Self::Output;

    /// Does the work with the best instructions that the processor has.
    #[inline]
    fn dispatch(self, arithmetic: Arithmetic) -> Self::Output {
        let is_reproducible = arithmetic == Arithmetic::Reproducible;
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        #[allow(unsafe_code)]
        {
            use std::is_x86_feature_detected as has;
            if is_reproducible {
                if Self::REPRODUCIBLE_AVX2 && has!("avx2") {
                    // SAFETY: the processor has each feature that the function enables.
                    return unsafe { x86::unfused(self) };
                }
            } else if has!("avx2") && has!("fma") {
                if Self::WIDE && has!("avx512f") && has!("avx512dq") && has!("avx512vl") {
                    // SAFETY: as above.
                    return unsafe { x86::wide(self) };
                }
                // SAFETY: as above.
                return unsafe { x86::fused(self) };
            }
        }
        match is_reproducible {
            true => baseline::<Self, false>(self),
            false => baseline::<Self, ALWAYS_FUSED>(self),
        }
    }
}

#[inline(never)]
fn baseline<J: Job, const FUSED: bool>(job: J) -> J::Output {
    job.run::<FUSED>()
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod x86 {
    use super::Job;

    #[target_feature(enable = "avx2")]
    pub fn unfused<J: Job>(job: J) -> J::Output {
        job.run::<false>()
    }

    #[target_feature(enable = "avx2,fma")]
    pub fn fused<J: Job>(job: J) -> J::Output {
        job.run::<true>()
    }

    #[target_feature(enable = "avx2,fma,avx512f,avx512dq,avx512vl")]
    pub fn wide<J: Job>(job: J) -> J::Output {
        job.run::<true>()
    }
}
