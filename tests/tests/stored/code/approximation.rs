// derivant expand 'chebyshev_approximation(f = exp(x), interval = [0, 1], tolerance = 0.0001)' --name Stored

/// `chebyshev_approximation(f = exp(x), interval = [0, 1], tolerance = 0.0001)`: a series
/// of degree 4 that errs by at most 0.0000286.
#[derive(Clone, Copy, Debug)]
pub struct Stored;

#[allow(dead_code, clippy::approx_constant, clippy::large_const_arrays)]
impl Stored {
    /// The ends of the interval.
    pub const INTERVAL: [f64; 2] = [0.0, 1.0];

    /// The coefficient of each Chebyshev polynomial, with the interval mapped to -1..=1.
    pub const COEFFICIENTS: [f64; 5] = [
        1.7533876543770788,
        0.8503916537808038,
        0.105208693630928,
        0.00872210473330881,
        0.0005434368311512117,
    ];

    /// The degree of the series.
    pub const DEGREE: usize = 4;

    /// A proved bound on the absolute error of `at`, all rounding included: `0.0000286`.
    pub const BOUND: f64 = 2.86e-5;

    /// The formula at `x`, to within `BOUND`. It is NaN outside the interval.
    #[inline]
    pub fn at(x: f64) -> f64 {
        let series = derivant::interpolation::kernel::Series {
            interval: Self::INTERVAL,
            middle: 0.5,
            scale: 2.0,
            coefficients: &Self::COEFFICIENTS,
        };
        series.at(x)
    }
}
