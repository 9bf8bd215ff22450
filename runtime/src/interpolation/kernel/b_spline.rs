//! Sums of B-splines, from the Bézier ordinates of their pieces. Those are never negative, so
//! de Casteljau's algorithm loses no digits at any degree.

/// A derivative of the polynomial with these ordinates, at the fraction `u` of a span.
#[inline]
fn casteljau<const K: usize>(mut b: [f64; K], order: usize, u: f64, width: f64) -> f64 {
    if order >= K {
        return 0.0;
    }
    for degree in (1..K).rev() {
        let is_difference = K - degree <= order;
        for j in 0..degree {
            b[j] = match is_difference {
                true => (b[j + 1] - b[j]) * (degree as f64 / width),
                false => (1.0 - u) * b[j] + u * b[j + 1],
            };
        }
    }
    b[0]
}

#[inline]
fn combined<'a, const K: usize>(terms: impl Iterator<Item = (f64, &'a [f64; K])>) -> [f64; K] {
    terms.fold([0.0; K], |sum, (c, piece)| core::array::from_fn(|j| sum[j] + c * piece[j]))
}

/// A derivative of Σ cᵢ B(x - i), for the B-spline on 0, 1, …, K.
#[inline]
pub fn cardinal<const K: usize>(pieces: &[[f64; K]; K], c: &[f64], order: usize, x: f64) -> f64 {
    if !(0.0..(c.len() + K - 1) as f64).contains(&x) {
        return if x.is_nan() { x } else { 0.0 };
    }
    let span = x as usize;
    let term = |r: usize| Some((*c.get(span.checked_sub(r)?)?, &pieces[r]));
    casteljau(combined((0..K).filter_map(term)), order, x - span as f64, 1.0)
}

/// B-splines of degree `K - 1`. Piece `i·K + r` is B-spline i on span i + r.
#[derive(Clone, Copy, Debug)]
pub struct Splines<'a, const K: usize> {
    /// The knots, ascending.
    pub knots: &'a [f64],
    /// The Bézier ordinates of each piece.
    pub pieces: &'a [[f64; K]],
}

impl<const K: usize> Splines<'_, K> {
    /// The span that holds `x`, the fraction of it, and its width. The last one holds its end.
    #[inline]
    fn locate(&self, x: f64) -> Option<(usize, f64, f64)> {
        let (knots, end) = (self.knots, self.knots[self.knots.len() - 1]);
        (knots[0]..=end).contains(&x).then(|| {
            let span = knots.partition_point(|&knot| knot <= x && knot < end) - 1;
            let width = knots[span + 1] - knots[span];
            (span, (x - knots[span]) / width, width)
        })
    }

    /// The B-splines that reach a span, with their pieces on it.
    #[inline]
    fn on(&self, span: usize) -> impl Iterator<Item = (usize, &[f64; K])> {
        let splines = span.saturating_sub(K - 1)..(span + 1).min(self.pieces.len() / K);
        splines.map(move |i| (i, &self.pieces[i * K + span - i]))
    }

    /// A derivative of the sum with the coefficients `c`.
    #[inline]
    pub fn derivative(&self, c: &[f64], order: usize, x: f64) -> f64 {
        let Some((span, u, width)) = self.locate(x) else {
            return if x.is_nan() { x } else { 0.0 };
        };
        casteljau(combined(self.on(span).map(|(i, piece)| (c[i], piece))), order, u, width)
    }

    /// The value of each B-spline.
    #[inline]
    pub fn basis<const N: usize>(&self, x: f64) -> [f64; N] {
        let mut basis = [if x.is_nan() { x } else { 0.0 }; N];
        if let Some((span, u, width)) = self.locate(x) {
            self.on(span).for_each(|(i, piece)| basis[i] = casteljau(*piece, 0, u, width));
        }
        basis
    }
}
