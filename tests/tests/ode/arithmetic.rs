//! Which roundings a step makes.

use derivant::ode::Options;
use derivant::{Arithmetic, Tolerance};
use derivant_generated::ode::{DormandPrince5, Rk4};

fn lorenz(_: f64, &[x, y, z]: &[f64; 3], slope: &mut [f64; 3]) {
    *slope = [10.0 * (y - x), x * (28.0 - z) - y, x * y - 8.0 / 3.0 * z];
}

/// Rust never fuses a product by itself, so this has the same bits on every machine.
fn unfused_rk4(y: [f64; 3], h: f64) -> [f64; 3] {
    let slope = |along: f64, k: [f64; 3]| {
        let mut slope = [0.0; 3];
        lorenz(0.0, &[0, 1, 2].map(|i| along * k[i] + y[i]), &mut slope);
        slope
    };
    let k1 = slope(0.0, [0.0; 3]);
    let k2 = slope(h / 2.0, k1);
    let k3 = slope(h / 2.0, k2);
    let k4 = slope(h, k3);
    let (sixth, third) = (1.0 / 6.0, 1.0 / 3.0);
    [0, 1, 2].map(|i| h * (sixth * k1[i] + third * k2[i] + third * k3[i] + sixth * k4[i]) + y[i])
}

/// Chaos carries one changed rounding into the leading digits.
#[test]
fn reproducible_arithmetic_rounds_every_product() {
    let options = Options::steps(5000).arithmetic(Arithmetic::Reproducible);
    let end = Rk4::solve(lorenz, 0.0..=50.0, [1.0; 3], options).unwrap();
    assert_eq!(end.y, (0..5000).fold([1.0; 3], |y, _| unfused_rk4(y, 0.01)));
}

#[test]
fn the_fastest_arithmetic_fuses_if_the_processor_can() {
    let [fastest, reproducible] =
        [Arithmetic::Fastest, Arithmetic::Reproducible].map(|arithmetic| {
            let options = Options::steps(1000).arithmetic(arithmetic);
            DormandPrince5::solve(lorenz, 0.0..=10.0, [1.0; 3], options).unwrap().y
        });
    assert!((0..3).all(|i| (fastest[i] - reproducible[i]).abs() < 1e-9));
    #[cfg(target_arch = "x86_64")]
    assert_eq!(
        fastest != reproducible,
        is_x86_feature_detected!("fma") && is_x86_feature_detected!("avx2")
    );
}

#[test]
fn single_steps_end_on_the_bits_of_one_run() {
    for arithmetic in [Arithmetic::Fastest, Arithmetic::Reproducible] {
        for options in [Options::steps(999), Options::new(Tolerance::absolute(1e-7))] {
            let solver = || {
                DormandPrince5::solver(
                    lorenz,
                    0.0..=20.0,
                    [1.0; 3],
                    options.clone().arithmetic(arithmetic),
                )
            };
            let mut stepped = solver();
            while stepped.step().unwrap() {}
            assert_eq!(stepped.finish(), solver().finish());
        }
    }
}
