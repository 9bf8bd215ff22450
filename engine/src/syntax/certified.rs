//! Numbers that have no closed form, and are known through balls of any precision.

use super::{Expr, Kind};
use crate::exact::{Ball, Fault, Int, Poly, RealRoot};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

type Balls = Result<Vec<Ball>, Fault>;

/// Numbers that are computed together, such as the nodes and weights of a rule.
pub(crate) struct Batch {
    enclose: Box<dyn Fn(u64) -> Balls + Send + Sync>,
    /// The highest precision tried, and what it gave.
    best: Mutex<Option<(u64, Balls)>>,
    /// A polynomial that each number is a root of, if one is known.
    polynomial: Option<Poly<Int>>,
}

/// One number of a [`Batch`].
#[derive(Clone)]
pub(crate) struct Certified {
    batch: Arc<Batch>,
    index: usize,
    label: String,
}

impl Batch {
    /// `enclose(bits)` must hold the true values, in balls that shrink as `bits` grows. It fails
    /// with [`Fault::Undecided`] where more bits may help.
    pub fn new(enclose: impl Fn(u64) -> Balls + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Self { enclose: Box::new(enclose), best: Mutex::default(), polynomial: None })
    }

    /// One root of `polynomial`.
    pub fn of_root(root: RealRoot, polynomial: Poly<Int>) -> Arc<Self> {
        let enclose = Box::new(move |bits| Ok(vec![root.polished(bits)]));
        Arc::new(Self { enclose, best: Mutex::default(), polynomial: Some(polynomial) })
    }

    /// The number at `index`, as an expression that messages call `label`.
    pub fn entry(self: &Arc<Self>, index: usize, label: String) -> Expr {
        Kind::Certified(Certified { batch: self.clone(), index, label }).into()
    }
}

impl Certified {
    /// A polynomial that the number is a root of, if one is known.
    pub fn polynomial(&self) -> Option<&Poly<Int>> {
        self.batch.polynomial.as_ref()
    }

    pub fn enclose(&self, bits: u64) -> Result<Ball, Fault> {
        let mut best = self.batch.best.lock().unwrap_or_else(PoisonError::into_inner);
        best.take_if(|(known, _)| *known < bits);
        let (_, balls) = best.get_or_insert_with(|| (bits, (self.batch.enclose)(bits)));
        let ball = balls.as_ref().map_err(|fault| *fault)?.get(self.index);
        Ok(ball.ok_or(Fault::Undecided)?.with_precision(bits))
    }
}

impl PartialEq for Certified {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.batch, &other.batch) && self.index == other.index
    }
}

impl fmt::Debug for Certified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.label)
    }
}

impl Expr {
    /// Whether the expression is a formula that reads back, with no certified number in it.
    pub(crate) fn is_closed_form(&self) -> bool {
        !matches!(self.kind(), Kind::Certified(_))
            && self.children().into_iter().all(Self::is_closed_form)
    }
}
