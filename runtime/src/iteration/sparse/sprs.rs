//! A reference to a matrix of the `sprs` crate, in either storage, is an operator.

use super::{Compressed, operators};
use core::ops::Deref;
use sprs::{CsMatBase, SpIndex};

impl<I: SpIndex, P: SpIndex, Ps, Is, Vs> Compressed for &CsMatBase<f64, I, Ps, Is, Vs, P>
where
    Ps: Deref<Target = [P]>,
    Is: Deref<Target = [I]>,
    Vs: Deref<Target = [f64]>,
{
    fn dimensions(&self) -> [usize; 2] {
        self.shape().into()
    }

    fn by_rows(&self) -> bool {
        self.is_csr()
    }

    fn line(&self, index: usize) -> impl Iterator<Item = (usize, f64)> {
        let range = self.indptr().outer_inds_sz(index);
        let places = self.indices()[range.clone()].iter().map(|place| place.index());
        places.zip(self.data()[range].iter().copied())
    }
}

operators!(
    [I: SpIndex, P: SpIndex, Ps: Deref<Target = [P]>, Is: Deref<Target = [I]>, Vs: Deref<Target = [f64]>]
    &CsMatBase<f64, I, Ps, Is, Vs, P>
);
