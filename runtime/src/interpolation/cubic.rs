//! A cubic spline, held by its values and slopes at the knots.

use super::{Error, ErrorKind, slopes};
use alloc::vec::Vec;

/// How far apart the first and last of periodic data may be, relative to the largest.
const CLOSURE: f64 = 16.0 * f64::EPSILON;

/// The conditions at the ends of a cubic spline.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Ends {
    /// The second derivative is zero.
    Natural,
    /// The slopes at the first and the last knot are these.
    Clamped([f64; 2]),
    /// The spline repeats. The last value must be the first, to within rounding.
    Periodic,
}

/// The piecewise cubic through some data that has two continuous derivatives.
///
/// Beyond the knots a periodic spline repeats, and any other continues its outer pieces. One that
/// `interpolation!` fits is stored in arrays.
///
/// ```
/// use derivant::interpolation::{CubicSpline, Ends};
///
/// let cube = CubicSpline::new(&[0.0, 1.0, 3.0], &[0.0, 1.0, 27.0], Ends::Clamped([0.0, 27.0]))?;
/// assert!((cube.at(2.0) - 8.0).abs() < 1e-14);
/// assert!((cube.derivative(2, 2.0) - 12.0).abs() < 1e-14);
/// # Ok::<(), derivant::interpolation::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CubicSpline<Storage = Vec<f64>> {
    knots: Storage,
    values: Storage,
    slopes: Storage,
    is_periodic: bool,
}

impl CubicSpline {
    /// The spline through `values` at `knots`, in time and memory proportional to their number.
    ///
    /// # Errors
    ///
    /// If there are fewer than two knots or they do not ascend, the lengths differ, a number is not
    /// finite, or periodic data do not end with their first value.
    pub fn new(knots: &[f64], values: &[f64], ends: Ends) -> Result<Self, Error> {
        let length = knots.len();
        if values.len() != length {
            return Err(Error::new(ErrorKind::SizeMismatch {
                expected: length,
                found: values.len(),
            }));
        }
        if length < 2 {
            return Err(Error::new(ErrorKind::TooShort { length, needed: 2 }));
        }
        let is_bad =
            |&k: &usize| !(knots[k] - knots[0]).is_finite() || k > 0 && knots[k] <= knots[k - 1];
        if let Some(index) = (0..length).find(is_bad) {
            return Err(Error::at(ErrorKind::InvalidKnot, index));
        }
        Self::solved(knots.to_vec(), values.to_vec(), ends, |values| {
            slopes::solve(knots, values, ends)
        })
    }
}

impl<Storage: AsRef<[f64]>> CubicSpline<Storage> {
    /// Checks the values, for two or more knots that ascend.
    pub(super) fn solved(
        knots: Storage,
        mut values: Storage,
        ends: Ends,
        solve: impl FnOnce(&Storage) -> Storage,
    ) -> Result<Self, Error>
    where
        Storage: AsMut<[f64]>,
    {
        let (data, is_periodic) = (values.as_mut(), ends == Ends::Periodic);
        if let Some(index) = data.iter().position(|value| !value.is_finite()) {
            return Err(Error::at(ErrorKind::NotFinite, index));
        }
        if is_periodic {
            let (largest, last) = (data.iter().fold(0.0, |m, y| y.abs().max(m)), data.len() - 1);
            if (data[last] - data[0]).abs() > CLOSURE * largest {
                return Err(Error::new(ErrorKind::NotPeriodic));
            }
            data[last] = data[0];
        }
        let slopes = solve(&values);
        match slopes.as_ref().iter().all(|slope| slope.is_finite()) {
            true => Ok(Self { knots, values, slopes, is_periodic }),
            false => Err(Error::new(ErrorKind::NotFinite)),
        }
    }

    /// The slope at each knot.
    pub fn slopes(&self) -> &[f64] {
        self.slopes.as_ref()
    }

    /// The value at `x`.
    #[inline]
    pub fn at(&self, x: f64) -> f64 {
        self.derivative(0, x)
    }

    /// The derivative of any order at `x`. At a knot, the third is that of the piece that starts there.
    #[inline]
    pub fn derivative(&self, order: usize, mut x: f64) -> f64 {
        let (knots, values, slopes) = (self.knots.as_ref(), self.values.as_ref(), self.slopes());
        let last = knots.len() - 1;
        if self.is_periodic && !(knots[0]..knots[last]).contains(&x) {
            let period = knots[last] - knots[0];
            let phase = libm::fmod(x - knots[0], period);
            x = knots[0] + if phase < 0.0 { phase + period } else { phase };
        }
        let i = knots[1..last].partition_point(|&knot| knot <= x);
        let (offset, width) = (x - knots[i], knots[i + 1] - knots[i]);
        let (u, chord) = (offset / width, (values[i + 1] - values[i]) / width);
        let cubic = (slopes[i] - chord) + (slopes[i + 1] - chord);
        let square = chord - slopes[i] - cubic;
        match order {
            _ if x.is_nan() => x,
            0 if x == knots[last] => values[last],
            0 => values[i] + offset * (slopes[i] + u * (square + u * cubic)),
            1 => slopes[i] + u * (2.0 * square + 3.0 * u * cubic),
            2 => (2.0 * square + 6.0 * u * cubic) / width,
            3 => 6.0 * cubic / width / width,
            _ => 0.0,
        }
    }
}
