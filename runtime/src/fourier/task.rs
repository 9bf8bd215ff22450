//! What is done with a transform's one kernel.
//!
//! The inverse is the forward transform with the real and imaginary parts exchanged before and after,
//! over n. A convolution multiplies by the filter's gains between the two.

use super::lanes::{Lanes, Width};
use num_complex::Complex64;

/// The straight-line code of a forward transform.
pub trait Transform {
    /// Transforms in place. Every entry is loaded before any is stored.
    fn run<V: Lanes>(data: impl Data<V>);
}

/// The entries that a kernel works on.
pub trait Data<V> {
    /// Entry `k`.
    fn load(&self, k: usize) -> V;

    /// Sets entry `k`.
    fn store(&mut self, k: usize, value: V);
}

/// What happens to each entry on its way into the kernel and out of it.
trait Pass: Copy {
    #[inline(always)]
    fn enter<V: Lanes>(self, value: V) -> V {
        value
    }

    #[inline(always)]
    fn leave<V: Lanes>(self, value: V, _place: usize, _length: usize) -> V {
        value
    }
}

/// One or more passes of the kernel.
pub trait Task: Copy {
    /// Does it to `W` rows at once.
    fn run<T: Transform, const N: usize, const W: usize>(
        self,
        width: impl Width<W>,
        rows: &mut [[Complex64; N]; W],
    );
}

/// The forward transform.
#[derive(Clone, Copy, Debug)]
pub struct Forward;

/// The inverse transform.
#[derive(Clone, Copy, Debug)]
pub struct Inverse;

/// Convolution with the filter whose transform, over n, has these real and imaginary parts.
#[derive(Clone, Copy, Debug)]
pub struct Convolve(pub &'static [[f64; 2]]);

/// The inverse with no division.
#[derive(Clone, Copy)]
struct Backward;

impl Pass for Forward {}

impl Pass for Backward {
    #[inline(always)]
    fn enter<V: Lanes>(self, value: V) -> V {
        value.swap()
    }

    #[inline(always)]
    fn leave<V: Lanes>(self, value: V, _: usize, _: usize) -> V {
        value.swap()
    }
}

impl Pass for Inverse {
    #[inline(always)]
    fn enter<V: Lanes>(self, value: V) -> V {
        value.swap()
    }

    #[inline(always)]
    fn leave<V: Lanes>(self, value: V, _: usize, length: usize) -> V {
        value.swap().scale(1.0 / length as f64)
    }
}

impl Pass for Convolve {
    #[inline(always)]
    fn leave<V: Lanes>(self, value: V, place: usize, _: usize) -> V {
        let [re, im] = self.0[place];
        value.scale(re).add_i_scaled(im, value)
    }
}

macro_rules! tasks {
    ($($task:ident: $this:ident $(, $then:ident)?;)*) => {$(
        impl Task for $task {
            #[inline(always)]
            fn run<T: Transform, const N: usize, const W: usize>(
                $this,
                width: impl Width<W>,
                rows: &mut [[Complex64; N]; W],
            ) {
                T::run(Rows { pass: $this, width, rows });
                $(T::run(Rows { pass: $then, width, rows });)?
            }
        }
    )*};
}

tasks! {
    Forward: self;
    Inverse: self;
    Convolve: self, Backward;
}

struct Rows<'a, P, S, const N: usize, const W: usize> {
    pass: P,
    width: S,
    rows: &'a mut [[Complex64; N]; W],
}

impl<P: Pass, S: Width<W>, const N: usize, const W: usize> Data<S::Lanes> for Rows<'_, P, S, N, W> {
    #[inline(always)]
    fn load(&self, k: usize) -> S::Lanes {
        self.pass.enter(self.width.load(self.rows, k))
    }

    #[inline(always)]
    fn store(&mut self, k: usize, value: S::Lanes) {
        self.width.store(self.rows, k, self.pass.leave(value, k, N));
    }
}
