//! States, spans, output, events, counts and failures.

use crate::problems::ROBERTSON;
use derivant::Tolerance;
use derivant::ode::{Crossing, ErrorKind, Options};
use derivant_generated::ode::*;
use std::f64::consts::PI;

const TIGHT: Tolerance = Tolerance::relative(1e-10).or_absolute(1e-10);

fn spring(_: f64, y: &[f64], slope: &mut [f64]) {
    (slope[0], slope[1]) = (y[1], -y[0]);
}

/// Runs a test with one solver of each kind as `Method`.
macro_rules! each_kind {
    ($body:block) => { each_kind!($body, DormandPrince5, Verner9, Rk4, Radau5, Esdirk4, Gauss4, Adams5, Bdf5) };
    ($body:block, $($method:ident),*) => {$({
        type Method = $method;
        println!(stringify!($method));
        $body
    })*};
}

#[test]
fn arrays_vectors_and_slices_give_the_same_bits() {
    each_kind!({
        let array = Method::solve(|t, y, s| spring(t, y, s), 0.0..=3.0, [0.0, 1.0], TIGHT).unwrap();
        let vector = Method::solve(spring, 0.0..=3.0, vec![0.0, 1.0], TIGHT).unwrap();
        let slice = Method::solve(spring, 0.0..=3.0, &[0.0, 1.0][..], TIGHT).unwrap();
        assert_eq!((&array.y[..], &vector), (&vector.y[..], &slice));
        let empty = Method::solve(|_, _, _| {}, 0.0..=1.0, Vec::new(), TIGHT).unwrap();
        assert_eq!(empty.t, 1.0);
    });
}

#[test]
fn it_lands_on_the_end_and_counts_its_work() {
    each_kind!({
        for (span, options) in [
            ((0.1, 0.7), Options::step(0.007)),
            ((1e6, 1e6 - 0.3), TIGHT.into()),
            ((2.0, 2.0), TIGHT.into()),
        ] {
            let mut calls = 0;
            let counted = |t, y: &[f64], slope: &mut [f64]| {
                calls += 1;
                spring(t, y, slope);
            };
            let end = Method::solve(counted, span, vec![0.0, 1.0], options).unwrap();
            assert_eq!((end.t, end.counts.evaluations), (span.1, calls));
            assert!((end.y[0] - f64::sin(span.1 - span.0)).abs() < 1e-8);
        }
    });
    let counts = DormandPrince5::solve(spring, 0.0..=1.0, vec![0.0, 1.0], Options::steps(10))
        .unwrap()
        .counts;
    assert_eq!((counts.steps, counts.rejections, counts.evaluations), (10, 0, 61));
    let bounded = Options::from(Tolerance::absolute(1.0)).first_step(0.001).max_step(0.01);
    assert_eq!(
        Tsitouras5::solve(spring, 0.0..=1.0, vec![0.0, 1.0], bounded).unwrap().counts.steps,
        101
    );
}

#[test]
fn output_at_given_times_leaves_the_steps_alone() {
    each_kind!({
        let times = || (0..=50).map(|k| f64::from(-k) / 10.0);
        let mut solver = Method::solver(spring, (0.0, -5.0), vec![0.0, 1.0], TIGHT);
        for (t, y) in times().zip(solver.sample(times()).unwrap()) {
            assert!((y[0] - t.sin()).abs() < 1e-7, "{t}: {y:?}");
        }
        assert_eq!(
            *solver.y(),
            Method::solve(spring, (0.0, -5.0), vec![0.0, 1.0], TIGHT).unwrap().y
        );
        for outside in [0.0, -6.0, f64::NAN] {
            assert_eq!(solver.sample([outside]).unwrap_err().kind, ErrorKind::InvalidTime);
        }
    });
}

#[test]
fn events_are_found_once_each_and_in_their_direction() {
    each_kind!({
        for (crossing, multiples) in
            [(Crossing::Either, &[1.0, 2.0, 3.0][..]), (Crossing::Rising, &[2.0])]
        {
            let mut solver = Method::solver(spring, 0.0..=10.0, vec![0.0, 1.0], TIGHT);
            for multiple in multiples {
                let event = solver.next_event(|_, y| y[0], crossing).unwrap().unwrap();
                assert!((event.t - multiple * PI).abs() < 1e-7 && event.y[0].abs() < 1e-11);
            }
            assert_eq!(solver.next_event(|_, y| y[0], crossing), Ok(None));
        }
    });
    let mut one_step = Rk4::solver(spring, 0.0..=1.0, vec![0.0, 1.0], Options::steps(1));
    let twice = std::iter::from_fn(|| {
        one_step.next_event(|t, _| (t - 0.3) * (t - 0.6), Crossing::Either).unwrap()
    });
    assert_eq!(twice.map(|event| event.t).collect::<Vec<_>>(), [0.3, 0.6]);
}

#[test]
fn failures_are_typed_and_keep_the_last_good_state() {
    each_kind!({
        let blow_up =
            Method::solve(|_, y, s| s[0] = y[0] * y[0], 0.0..=2.0, [1.0], TIGHT).unwrap_err();
        assert!((blow_up.t - 1.0).abs() < 1e-5 && blow_up.y[0] > 1e6 && blow_up.y[0].is_finite());
        assert!(matches!(blow_up.kind, ErrorKind::StepTooSmall | ErrorKind::NotFinite));

        for options in [TIGHT.into(), Options::steps(200)] {
            let ends = |t: f64, _: &[f64; 1], s: &mut [f64; 1]| {
                s[0] = if t > 1.0 { f64::NAN } else { 1.0 }
            };
            let nan = Method::solve(ends, 0.0..=2.0, [0.0], options).unwrap_err();
            assert!(
                nan.kind == ErrorKind::NotFinite && (nan.y[0] - nan.t).abs() < 1e-9 && nan.t > 0.98,
                "{nan:?}"
            );
        }

        let capped =
            Method::solve(spring, 0.0..=1e9, vec![0.0, 1.0], Options::from(TIGHT).max_steps(50))
                .unwrap_err();
        assert_eq!(
            (capped.kind, capped.counts.steps + capped.counts.rejections),
            (ErrorKind::TooManySteps, 50)
        );
        assert!((capped.y[0] - capped.t.sin()).abs() < 1e-8);
    });
    derivant::ode!(Backward = backward_euler);
    let growth = Backward::solver(|_, y, s| s[0] = y[0], 0.0..=1.0, [1.0], Options::steps(1));
    assert_eq!(
        growth.with_jacobian(|_, _, j| j[0] = 1.0).finish().unwrap_err().kind,
        ErrorKind::Singular
    );
    let no_root =
        Backward::solve(|_, y, s| s[0] = y[0] * y[0] + 0.3, 0.0..=1.0, [1.0], Options::steps(1));
    assert_eq!(no_root.unwrap_err().kind, ErrorKind::NoConvergence);
}

#[test]
fn unusable_arguments_are_refused_before_any_work() {
    let tight = || Options::from(TIGHT);
    let cases = [
        (f64::NAN, 1.0, tight(), ErrorKind::InvalidInterval),
        (f64::INFINITY, 1.0, tight(), ErrorKind::InvalidInterval),
        (1.0, f64::NAN, tight(), ErrorKind::InvalidState),
        (1.0, 1.0, Options::steps(0), ErrorKind::InvalidStep),
        (1.0, 1.0, Options::step(-1.0), ErrorKind::InvalidStep),
        (1.0, 1.0, Tolerance::relative(-1.0).into(), ErrorKind::InvalidTolerance),
        (1.0, 1.0, Tolerance::relative(1e-20).into(), ErrorKind::Rounding),
        (1.0, 1.0, tight().max_step(f64::NAN), ErrorKind::InvalidStep),
        (1.0, 1.0, tight().absolute_tolerances(&[1.0]), ErrorKind::SizeMismatch),
    ];
    for (end, start, options, kind) in cases {
        let error = Radau5::solve(spring, 0.0..=end, vec![0.0, start], options).unwrap_err();
        assert_eq!((error.kind, error.counts.evaluations), (kind, 0));
    }
    let endless = Rk4::solve(spring, 0.0..=1.0, vec![0.0, 1.0], Options::step(1e-300));
    assert_eq!(endless.unwrap_err().kind, ErrorKind::TooManySteps);
    let huge = Bdf5::solve(spring, 0.0..=1.0, vec![0.0; 100_000], TIGHT);
    assert!(huge.unwrap_err().to_string().contains("limit"));
}

#[test]
fn a_jump_and_a_pure_quadrature_are_followed() {
    each_kind!(
        {
            let jump = |t: f64, y: &[f64; 1], s: &mut [f64; 1]| s[0] = f64::from(t > 1.0) - y[0];
            let end = Method::solve(jump, 0.0..=2.0, [1.0], TIGHT).unwrap();
            assert!((end.y[0] - 1.0 - (-2_f64).exp() + (-1_f64).exp()).abs() < 1e-6, "{end:?}");
        },
        DormandPrince5,
        Verner9,
        Rk4,
        Radau5,
        Esdirk4,
        Adams5,
        Bdf5
    );
    // The published estimate of this pair is zero for every y' = f(t).
    derivant::ode!(Fehlberg = fehlberg_8);
    let end = Fehlberg::solve(|t, _, s| s[0] = t.cos(), 0.0..=100.0, [0.0], TIGHT).unwrap();
    assert!((end.y[0] - 100_f64.sin()).abs() < 1e-7);
}

#[test]
fn a_given_jacobian_is_used_and_its_factors_are_kept() {
    let tolerance =
        Options::from(Tolerance::relative(1e-7)).absolute_tolerances(&[1e-9, 1e-13, 1e-9]);
    let solver =
        || Radau5::solver(ROBERTSON.f, 0.0..=ROBERTSON.end, ROBERTSON.start, tolerance.clone());
    let given = solver().with_jacobian(|_, &[_, b, c], j| {
        j[..6].copy_from_slice(&[-0.04, 1e4 * c, 1e4 * b, 0.04, -1e4 * c - 6e7 * b, -1e4 * b]);
        j[7] = 6e7 * b;
    });
    let (given, differenced) = (given.finish().unwrap(), solver().finish().unwrap());
    assert!((given.y[0] - ROBERTSON.truth[0]).abs() < 1e-9);
    assert!(
        given.counts.evaluations < differenced.counts.evaluations
            && given.counts.jacobians < given.counts.steps
    );

    let linear =
        Esdirk4::solve(spring, 0.0..=1.0, vec![0.0, 1.0], Options::steps(100)).unwrap().counts;
    assert_eq!((linear.jacobians, linear.factorisations), (1, 1));
    // Simplified Newton cannot take so long a step from a start that shows no stiffness.
    let long = Radau5::solve(ROBERTSON.f, 0.0..=40.0, ROBERTSON.start, Options::steps(40)).unwrap();
    assert!((long.y[0] - 0.715_827).abs() < 1e-4);
}

#[test]
fn no_step_after_the_first_allocates() {
    each_kind!({
        let mut solver = Method::solver(spring, 0.0..=3.0, vec![0.0, 1.0], TIGHT);
        solver.step().unwrap();
        assert_eq!(allocation_counter::measure(|| while solver.step().unwrap() {}).count_total, 0);
    });
}

#[test]
fn a_sample_neither_repeats_an_event_nor_hides_a_failure() {
    let mut solver = DormandPrince5::solver(spring, 0.0..=4.0, vec![0.0, 1.0], TIGHT);
    assert!(solver.next_event(|t, _| t - 2.0, Crossing::Either).unwrap().is_some());
    solver.sample([2.0 - 1e-9]).unwrap();
    assert!(solver.next_event(|t, _| t - 2.0, Crossing::Either).unwrap().is_none());

    let mut endless = DormandPrince5::solver(spring, 0.0..=f64::NAN, vec![0.0, 1.0], TIGHT);
    assert_eq!(endless.sample([1.0]).unwrap_err().kind, ErrorKind::InvalidInterval);
}

#[test]
fn an_explicit_step_takes_a_slope_that_is_never_set_as_zero() {
    let f = |_: f64, y: &[f64; 2], slope: &mut [f64; 2]| slope[0] = -y[1] * y[0];
    assert_eq!(DormandPrince5::solve(f, 0.0..=1.0, [1.0, 2.0], TIGHT).unwrap().y[1], 2.0);
}
