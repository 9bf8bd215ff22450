//! Convolution against its definition.

use crate::{assert_close, signal};
use derivant::Arithmetic;
use derivant::fourier::Complex64;

fn by_definition(filter: &[f64], length: usize, data: &[Complex64]) -> Vec<Complex64> {
    let entry = |x: &[Complex64], k: usize| {
        filter.iter().enumerate().map(|(j, c)| c * x[(length + k - j) % length]).sum()
    };
    data.chunks(length).flat_map(|x| (0..length).map(move |k| entry(x, k))).collect()
}

macro_rules! check {
    ($length:literal, $filter:expr, $($request:tt)*) => {{
        derivant::fourier!(Filter = cyclic_convolution($($request)*));
        let (data, what) = (signal(3 * $length), stringify!($($request)*));
        let expected = by_definition(&$filter, $length, &data);

        let mut one: [Complex64; $length] = data[..$length].try_into().unwrap();
        let mut real = one.map(|z| z.re);
        Filter::convolve(&mut one);
        assert_close(&one, &expected[..$length], what);
        Filter::convolve_real(&mut real);
        assert!(real.iter().zip(&expected).all(|(x, z)| (x - z.re).abs() < 4e-15), "{what}");
        for arithmetic in [Arithmetic::Fastest, Arithmetic::Reproducible] {
            let mut batch = data.clone();
            Filter::convolve_batch(&mut batch, arithmetic).unwrap();
            assert_close(&batch, &expected, what);
        }
    }};
}

#[test]
fn convolutions_agree_with_the_definition() {
    check!(1, [-3.0], [-3]);
    check!(4, [0.0, 1.0], [0, 1], 4);
    check!(5, [1.0, 2.0, -3.0, 0.5, 0.1], [1, 2, -3, 1 / 2, 0.1]);
    check!(12, [0.25, 0.5, 0.25], [1 / 4, 1 / 2, 1 / 4], length = 12);
    check!(8, [2_f64.sqrt(), -1.0, 0.0, 1.0], [sqrt(2), -1, 0, 1], 8);
    check!(6, [std::f64::consts::PI, 1_f64.exp()], [pi, exp(1)], 6);
    check!(9, [1.0, -2.0, 1.0], finite_difference(2, [-1, 0, 1]).weights, 9);
}
