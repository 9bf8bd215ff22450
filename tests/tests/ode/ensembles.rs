//! Each member of an ensemble ends as it would alone, to the bit.

use derivant::ode::{ErrorKind, Options};
use derivant::{Arithmetic, Tolerance};
use derivant_generated::ode::*;

/// It depends on the time, and its last unknown blows up before t = 2 if it starts above 1/2.
fn slope(t: f64, &[x, y, z, v, w]: &[f64; 5], slope: &mut [f64; 5]) {
    *slope = [10.0 * (y - x), x * (28.0 - z) - y, x * y - 8.0 / 3.0 * z, t * x - v, w * w];
}

fn starts(count: usize) -> Vec<[f64; 5]> {
    let mut random = fastrand::Rng::with_seed(count as u64);
    let mut start = |member| {
        let mut y = [(); 5].map(|()| random.f64() - 0.55);
        match member % 11 {
            3 => y[4] = 4.0,
            7 => y[1] = f64::NAN,
            9 => y = [0.0; 5],
            _ => {}
        }
        y
    };
    (0..count).map(&mut start).collect()
}

fn each_options() -> impl Iterator<Item = Options> {
    let tolerance = Tolerance::relative(1e-6).or_absolute(1e-8);
    let options = [
        Options::new(tolerance),
        Options::new(tolerance).first_step(1.0).max_step(0.02),
        Options::new(tolerance).absolute_tolerances(&[1e-3, 1e-9, 1.0, 1e-5, 0.0]),
        Options::new(tolerance).max_steps(45),
        Options::new(tolerance).max_steps(0),
        Options::new(Tolerance::absolute(-1.0)),
        Options::steps(150),
    ];
    options
        .into_iter()
        .flat_map(|options| [options.clone().arithmetic(Arithmetic::Reproducible), options])
}

/// Lanes that reuse no stage take the first slope `again` after a rejection.
macro_rules! members_end_as_alone {
    ($($test:ident: $method:ident + $again:literal),* $(,)?) => {$(
        #[test]
        fn $test() {
            for options in each_options() {
                for (count, span) in [(0, (0.0, 2.0)), (1, (0.3, 0.1)), (5, (1.0, 1.0)), (37, (0.0, 2.0))] {
                    let starts = starts(count);
                    let ends = $method::ensemble(slope, span, options.clone()).solve(&starts);
                    assert_eq!(ends.len(), count);
                    for (end, start) in ends.iter().zip(starts) {
                        let mut alone = $method::solve(slope, span, start, options.clone());
                        if let Ok(alone) = &mut alone {
                            alone.counts.evaluations += $again * alone.counts.rejections;
                        }
                        // As text, a NaN equals itself and zero keeps its sign.
                        assert_eq!(format!("{end:?}"), format!("{alone:?}"), "{options:?}");
                    }
                }
            }
        }
    )*};
}

members_end_as_alone! {
    with_a_last_stage_that_is_reused: DormandPrince5 + 0,
    with_no_stage_reused: Verner9 + 1,
    with_two_estimates: DormandPrince8 + 1,
    with_step_doubling: Rk4 + 0,
    with_an_implicit_method: Radau5 + 0,
}

#[test]
fn the_members_meet_every_kind_of_end() {
    let ends =
        DormandPrince5::ensemble(slope, 0.0..=2.0, Tolerance::relative(1e-6).or_absolute(1e-8))
            .solve(&starts(11));
    let kinds: Vec<_> = ends.iter().map(|end| end.as_ref().err().map(|error| error.kind)).collect();
    assert_eq!(
        [kinds[0], kinds[3], kinds[7]],
        [None, Some(ErrorKind::StepTooSmall), Some(ErrorKind::InvalidState)]
    );
}

#[test]
#[cfg(feature = "rayon")]
fn threads_change_nothing() {
    let ensemble = DormandPrince5::ensemble(slope, 0.0..=2.0, Tolerance::absolute(1e-6));
    for starts in [0, 1, 333].map(starts) {
        assert_eq!(
            format!("{:?}", ensemble.par_solve(&starts)),
            format!("{:?}", ensemble.solve(&starts))
        );
    }
}
