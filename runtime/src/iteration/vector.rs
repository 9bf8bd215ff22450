//! Sums over vectors.

/// How many rows are handled at a time. With so few, the loads of the product and of the update
/// overlap. On a million unknowns, blocks of 256 were about a third slower.
pub const BLOCK: usize = 32;

/// 2⁶⁰⁰.
const SHIFT: f64 = f64::from_bits((1023 + 600) << 52);

/// The inner product. Separate partial sums let the compiler use vector instructions.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((whole_a, rest_a), (whole_b, rest_b)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in whole_a.iter().zip(whole_b) {
        sums = core::array::from_fn(|k| sums[k] + a[k] * b[k]);
    }
    sums.into_iter().chain(rest_a.iter().zip(rest_b).map(|(a, b)| a * b)).sum()
}

/// y += factor · x.
pub fn add_scaled(y: &mut [f64], factor: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y += factor * x);
}

/// y = x + factor · y.
pub fn scale_and_add(y: &mut [f64], factor: f64, x: &[f64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y = x + factor * *y);
}

/// A sum of squares that neither underflows, which would pass a wrong answer as converged, nor
/// overflows. It is kept at three scales, after Blue, and each part adds across machines.
#[derive(Clone, Copy, Default)]
pub struct Squares(pub [f64; 3]);

impl Squares {
    pub fn of(values: &[f64]) -> Self {
        let mut squares = Self::default();
        squares.add(values);
        squares
    }

    pub fn add(&mut self, values: &[f64]) {
        let scaled = |scale: f64| values.iter().map(|x| x * scale).map(|x| x * x).sum::<f64>();
        match dot(values, values) {
            ..1e-280 => self.0[0] += scaled(SHIFT),
            sum @ ..1e280 => self.0[1] += sum,
            _ => self.0[2] += scaled(1.0 / SHIFT),
        }
    }

    /// The Euclidean norm.
    pub fn root(self) -> f64 {
        let [small, middle, large] = self.0.map(libm::sqrt);
        libm::hypot(libm::hypot(small / SHIFT, middle), large * SHIFT)
    }
}
