//! A fixed rule, on one interval, on panels and on boxes.

use super::sum::Sum;

/// Nodes and their weights. The functions that take an interval need a rule for the weight 1 on
/// [-1, 1].
///
/// ```
/// use derivant::quadrature::Rule;
/// const SIMPSON: Rule = Rule::symmetric(&[-1.0, 0.0, 1.0], &[1.0 / 3.0, 4.0 / 3.0, 1.0 / 3.0]);
/// assert!((SIMPSON.composite(0.0, 2.0, 4, |x| x * x * x) - 4.0).abs() < 1e-15);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Rule<'a> {
    pub(super) nodes: &'a [f64],
    pub(super) weights: &'a [f64],
    symmetric: bool,
}

/// The map from [-1, 1] to [a, b].
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub a: f64,
    pub b: f64,
    pub centre: f64,
    pub half: f64,
}

impl Span {
    /// Halving first keeps the widest intervals from overflowing.
    #[inline]
    pub fn new(a: f64, b: f64) -> Self {
        Self { a, b, centre: 0.5 * a + 0.5 * b, half: 0.5 * b - 0.5 * a }
    }

    /// The ends are exact, since rounding could put them outside the interval.
    #[inline]
    pub fn at(&self, t: f64) -> f64 {
        match t {
            -1.0 => self.a,
            1.0 => self.b,
            _ => self.centre + self.half * t,
        }
    }

    /// The point that ends `k` of `parts` equal parts.
    pub fn cut(&self, k: usize, parts: usize) -> f64 {
        self.at((2.0 * k as f64 - parts as f64) / parts as f64)
    }
}

impl<'a> Rule<'a> {
    /// A rule with ascending nodes.
    pub const fn new<const N: usize>(nodes: &'a [f64; N], weights: &'a [f64; N]) -> Self {
        const { assert!(N > 0, "a rule needs a node") };
        Self { nodes, weights, symmetric: false }
    }

    /// The same, for weights that read the same from both ends, which halves the multiplications.
    pub const fn symmetric<const N: usize>(nodes: &'a [f64; N], weights: &'a [f64; N]) -> Self {
        Self { symmetric: true, ..Self::new(nodes, weights) }
    }

    /// The sum of each weight times `f` at its node. A node whose weight is zero is left out.
    #[inline]
    pub fn sum(&self, mut f: impl FnMut(f64) -> f64) -> f64 {
        let (n, mut sum) = (self.nodes.len(), 0.0);
        let pairs = if self.symmetric { n / 2 } else { 0 };
        for k in (0..pairs).filter(|&k| self.weights[k] != 0.0) {
            sum += self.weights[k] * (f(self.nodes[k]) + f(self.nodes[n - 1 - k]));
        }
        for k in (pairs..n - pairs).filter(|&k| self.weights[k] != 0.0) {
            sum += self.weights[k] * f(self.nodes[k]);
        }
        sum
    }

    /// The same over every choice of a node for each of `D` coordinates.
    pub fn tensor_sum<const D: usize>(&self, mut f: impl FnMut([f64; D]) -> f64) -> f64 {
        self.nested(0, &mut [0.0; D], &|_, t| t, &mut f)
    }

    fn nested<const D: usize>(
        &self,
        axis: usize,
        point: &mut [f64; D],
        place: &impl Fn(usize, f64) -> f64,
        f: &mut impl FnMut([f64; D]) -> f64,
    ) -> f64 {
        if axis == D {
            return f(*point);
        }
        self.sum(|t| {
            point[axis] = place(axis, t);
            if axis + 1 == D { f(*point) } else { self.nested(axis + 1, point, place, f) }
        })
    }

    /// The integral of `f` from `a` to `b`.
    #[inline]
    pub fn integrate(&self, a: f64, b: f64, mut f: impl FnMut(f64) -> f64) -> f64 {
        let span = Span::new(a, b);
        span.half * self.sum(|t| f(span.at(t)))
    }

    /// The integral of `f` from `a` to `b`, on `panels` equal parts, or NaN if there are none. A
    /// node that two panels share is evaluated once.
    #[inline]
    pub fn composite(&self, a: f64, b: f64, panels: usize, mut f: impl FnMut(f64) -> f64) -> f64 {
        let whole = Span::new(a, b);
        let (mut total, mut start, mut shared) = (Sum::default(), a, None);
        for k in 0..panels {
            let panel = Span::new(start, whole.cut(k + 1, panels));
            let known = shared.take();
            total.add(self.sum(|t| match (t, known) {
                (-1.0, Some(value)) => value,
                (1.0, _) => *shared.insert(f(panel.b)),
                _ => f(panel.at(t)),
            }));
            start = panel.b;
        }
        whole.half / panels as f64 * total.value()
    }

    /// The integral of `f` over the box with the corners `a` and `b`.
    pub fn tensor<const D: usize>(
        &self,
        a: [f64; D],
        b: [f64; D],
        mut f: impl FnMut([f64; D]) -> f64,
    ) -> f64 {
        let spans: [Span; D] = core::array::from_fn(|axis| Span::new(a[axis], b[axis]));
        let sum = self.nested(0, &mut [0.0; D], &|axis, t| spans[axis].at(t), &mut f);
        spans.iter().fold(sum, |product, span| product * span.half)
    }
}

/// Romberg's table for the integral of `f` from `a` to `b`, from 2^(N-1) + 1 values of `f`.
///
/// Row `i` begins with the trapezoid sum on 2^i intervals. Entry `j` of it has the error terms
/// through h^2j removed, and is zero past the diagonal.
///
/// ```
/// let table: [[f64; 3]; 3] = derivant::quadrature::romberg_table(0.0, 2.0, |x| x * x * x);
/// assert_eq!(table, [[8.0, 0.0, 0.0], [5.0, 4.0, 0.0], [4.25, 4.0, 4.0]]);
/// ```
pub fn romberg_table<const N: usize>(
    a: f64,
    b: f64,
    mut f: impl FnMut(f64) -> f64,
) -> [[f64; N]; N] {
    const { assert!(0 < N && N <= 30, "a Romberg table has 1 to 30 rows") };
    let (span, mut table, mut values) = (Span::new(a, b), [[0.0; N]; N], Sum::default());
    values.add(0.5 * f(a) + 0.5 * f(b));
    for i in 0..N {
        let parts = 1 << i;
        (1..parts).step_by(2).for_each(|k| values.add(f(span.cut(k, parts))));
        table[i][0] = span.half / parts as f64 * 2.0 * values.value();
        for j in 1..=i {
            let (fine, coarse) = (table[i][j - 1], table[i - 1][j - 1]);
            table[i][j] = fine + (fine - coarse) / ((1_u64 << (2 * j)) - 1) as f64;
        }
    }
    table
}
