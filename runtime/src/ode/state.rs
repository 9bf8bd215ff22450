//! What a state may be: an array, or a vector or slice.

use alloc::vec::Vec;

mod sealed {
    pub trait Sealed {}
    impl<const N: usize> Sealed for [f64; N] {}
    impl Sealed for alloc::vec::Vec<f64> {}
    impl Sealed for &[f64] {}
}

/// The unknowns as a solver keeps them: `[f64; N]` or `Vec<f64>`.
pub trait State: Clone + AsRef<[f64]> + AsMut<[f64]> + sealed::Sealed {
    /// What the right-hand side sees: the array, or a slice.
    type View: ?Sized;

    /// Whether a step is bound by latency, and so is faster without vectors.
    #[doc(hidden)]
    const IS_SMALL: bool = false;

    #[doc(hidden)]
    fn view(&self) -> &Self::View;
    #[doc(hidden)]
    fn view_mut(&mut self) -> &mut Self::View;
    /// Takes the value of `other`, which is left with any value.
    #[doc(hidden)]
    fn take_from(&mut self, other: &mut Self);
}

/// An initial value: `[f64; N]`, `Vec<f64>`, or `&[f64]`, which is copied to a vector.
pub trait Initial: sealed::Sealed {
    /// What the right-hand side sees: the array, or a slice.
    type View: ?Sized;
    /// What the solver keeps and returns.
    type State: State<View = Self::View>;

    #[doc(hidden)]
    fn into_state(self) -> Self::State;
}

impl<const N: usize> State for [f64; N] {
    type View = Self;
    const IS_SMALL: bool = N <= 4;

    #[inline]
    fn view(&self) -> &Self {
        self
    }

    #[inline]
    fn view_mut(&mut self) -> &mut Self {
        self
    }

    #[inline(always)]
    fn take_from(&mut self, other: &mut Self) {
        *self = *other;
    }
}

impl State for Vec<f64> {
    type View = [f64];

    #[inline]
    fn view(&self) -> &[f64] {
        self
    }

    #[inline]
    fn view_mut(&mut self) -> &mut [f64] {
        self
    }

    #[inline(always)]
    fn take_from(&mut self, other: &mut Self) {
        core::mem::swap(self, other);
    }
}

impl<Y: State> Initial for Y {
    type View = Y::View;
    type State = Y;

    fn into_state(self) -> Y {
        self
    }
}

impl Initial for &[f64] {
    type View = [f64];
    type State = Vec<f64>;

    fn into_state(self) -> Vec<f64> {
        self.to_vec()
    }
}

/// Sets each unknown of `out` to a formula in the same unknown of each of `terms`, in one pass.
#[inline(always)]
pub fn combine<Y: State, const M: usize>(
    out: &mut Y,
    terms: [&Y; M],
    formula: impl Fn([f64; M]) -> f64,
) {
    let out = out.as_mut();
    let terms: [&[f64]; M] = core::array::from_fn(|j| &terms[j].as_ref()[..out.len()]);
    for (i, out) in out.iter_mut().enumerate() {
        *out = formula(core::array::from_fn(|j| terms[j][i]));
    }
}

/// Adds each vector, times its weight, to `out`.
#[inline]
pub fn accumulate<'a, Y: State + 'a>(out: &mut Y, terms: impl IntoIterator<Item = (f64, &'a Y)>) {
    for (weight, term) in terms.into_iter().filter(|term| term.0 != 0.0) {
        out.as_mut().iter_mut().zip(term.as_ref()).for_each(|(sum, x)| *sum += weight * x);
    }
}

/// Sets `out` to the weighted sum, and then adds `base`, so that `base` is rounded into only once.
#[inline]
pub fn offset<'a, Y: State + 'a>(
    out: &mut Y,
    base: &'a Y,
    terms: impl IntoIterator<Item = (f64, &'a Y)>,
) {
    out.as_mut().fill(0.0);
    accumulate(out, terms.into_iter().chain([(1.0, base)]));
}

#[inline]
pub fn is_finite(values: &[f64]) -> bool {
    values.iter().fold(true, |all, x| all & x.is_finite())
}

pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |top, x| x.abs().max(top))
}
