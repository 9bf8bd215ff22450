//! Every kind of method shows its order when its step is halved, and follows a tolerance.

use derivant::Tolerance;
use derivant::ode::{Options, Solver, Stepper};

type State = [f64; 2];

/// A nonlinear problem that depends on time, whose solution is `exact`.
fn f(t: f64, &[x, y]: &State, slope: &mut State) {
    *slope = [t.cos() * x + (y - exact(t)[1]) * x, -2.0 * t * y * y + (exact(t)[0] - x) * y];
}

fn exact(t: f64) -> State {
    [t.sin().exp(), 1.0 / (1.0 + t * t)]
}

fn error(t: f64, y: &State) -> f64 {
    (y[0] - exact(t)[0]).hypot(y[1] - exact(t)[1])
}

/// The largest errors at the steps, and between them.
fn errors<F: FnMut(f64, &State, &mut State), S: Stepper<State>>(
    mut solver: Solver<State, F, S>,
) -> [f64; 2] {
    let (mut worst, mut before) = ([0.0_f64; 2], solver.t());
    while solver.step().unwrap() {
        let between = before + 0.37 * (solver.t() - before);
        let found =
            [error(solver.t(), solver.y()), error(between, &solver.interpolate(between).unwrap())];
        (worst, before) = ([worst[0].max(found[0]), worst[1].max(found[1])], solver.t());
    }
    worst
}

fn check(order: u32, dense: u32, run: impl Fn((f64, f64), Options) -> [f64; 2]) {
    // The last halving that is clear of rounding error is the nearest to the limit.
    let counts = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512];
    let found = counts.map(|count| run((0.5, 4.5), Options::steps(count)));
    for (part, wanted) in [order, dense].into_iter().enumerate() {
        let last =
            found.iter().rposition(|errors| errors[part] > 1e-12 && errors[part] < 0.5).unwrap();
        let shown = (found[last - 2][part] / found[last][part]).log2();
        let slack = 0.25 + if wanted > 5 { 0.12 * f64::from(wanted) } else { 0.0 };
        assert!(shown > f64::from(wanted) - slack, "part {part} shows order {shown}: {found:?}");
        assert!(
            part == 1 || wanted > 5 || shown < f64::from(wanted) + 1.0 + slack,
            "order {shown}: {found:?}"
        );
    }
    // A method of order p that bounds each step's error has a global one of about tol^(p/(p+1)).
    for (span, tolerance) in [((0.5, 4.5), 1e-6), ((4.5, 3.0), 1e-9)] {
        let [at_steps, between] = run(span, Tolerance::relative(tolerance).into());
        let bound = 60.0 * f64::powf(tolerance, f64::from(order) / f64::from(order + 1));
        assert!(
            at_steps < bound && (between < bound || dense < order),
            "{tolerance}: {at_steps}, {between}"
        );
    }
}

/// A halving may be too long for Newton's iteration, or blow up.
fn or_nothing(run: impl FnOnce() -> bool, measure: impl FnOnce() -> [f64; 2]) -> [f64; 2] {
    if run() { measure() } else { [f64::INFINITY; 2] }
}

/// Each method, with the global order of its dense output.
macro_rules! methods {
    ($($test:ident: $order:literal, $dense:literal, {$($request:tt)*})*) => {$(
        #[test]
        fn $test() {
            derivant::ode!(Method = $($request)*);
            assert_eq!(Method::ORDER, $order);
            check($order, $dense, |span, options| {
                let ends = || Method::solve(f, span, exact(span.0), options.clone()).is_ok();
                or_nothing(ends, || errors(Method::solver(f, span, exact(span.0), options.clone())))
            });
        }
    )*};
}

methods! {
    euler: 1, 1, {euler}
    heun: 2, 2, {heun}
    midpoint: 2, 2, {midpoint}
    ralston: 2, 2, {ralston}
    third_order_family: 3, 3, {explicit_rk3(1/3, 3/4)}
    rk4: 4, 4, {rk4}
    three_eighths: 4, 4, {three_eighths}
    own: 3, 3, {runge_kutta(order = 3, A = [[], [1/2], [-1, 2]], b = [1/6, 2/3, 1/6])}
    from_a_file: 3, 3, {file("tables/kutta.tex", order = 3)}
    euler_extrapolated: 5, 5, {extrapolation(5)}
    midpoint_extrapolated: 8, 8, {extrapolation(8)}
    bogacki_shampine: 3, 3, {bogacki_shampine}
    fehlberg_5: 5, 5, {fehlberg_5}
    fehlberg_8: 8, 8, {fehlberg_8}
    cash_karp: 5, 5, {cash_karp}
    dormand_prince_5: 5, 5, {dormand_prince_5}
    dormand_prince_8: 8, 8, {dormand_prince_8}
    prince_dormand_8: 8, 8, {prince_dormand_8}
    tsitouras_5: 5, 5, {tsitouras_5}
    verner_6: 6, 6, {verner_6}
    verner_7: 7, 7, {verner_7}
    verner_8: 8, 8, {verner_8}
    verner_9: 9, 8, {verner_9}
    cooper_verner_8: 8, 8, {cooper_verner_8}
    feagin_10: 10, 8, {feagin_10}
    feagin_12: 12, 8, {feagin_12}
    feagin_14: 14, 8, {feagin_14}
    ssprk_4: 4, 4, {ssprk_4}

    backward_euler: 1, 1, {backward_euler}
    trapezoid: 2, 2, {trapezoid}
    implicit_midpoint: 2, 2, {implicit_midpoint}
    theta: 1, 1, {theta_method(0.7)}
    tr_bdf2: 2, 2, {tr_bdf2}
    sdirk_4: 4, 4, {sdirk_4}
    esdirk_4: 4, 4, {esdirk_4}
    gauss_2: 4, 3, {gauss_collocation(2)}
    gauss_4: 8, 5, {gauss_collocation(4)}
    radau_ia: 5, 4, {radau_ia(3)}
    radau_iia_2: 3, 3, {radau_iia(2)}
    radau_iia_3: 5, 4, {radau_iia(3)}
    radau_iia_5: 9, 6, {radau_iia(5)}
    lobatto_iiia: 6, 5, {lobatto_iiia(4)}
    lobatto_iiib_2: 2, 2, {lobatto_iiib(2)}
    lobatto_iiib_3: 4, 3, {lobatto_iiib(3)}
    lobatto_iiic: 4, 4, {lobatto_iiic(3)}
    any_nodes: 3, 3, {collocation([1/5, 1/2, 1])}
    repeated_eigenvalue: 2, 2, {runge_kutta([[1/4, 1/2], [0, 1/4]], [1/2, 1/2])}

    adams_bashforth_1: 1, 1, {adams_bashforth(1)}
    adams_bashforth_4: 4, 4, {adams_bashforth(4)}
    adams_bashforth_7: 7, 7, {adams_bashforth(7)}
    adams_moulton: 4, 4, {adams_moulton(3)}
    adams_pair: 5, 5, {adams_bashforth_moulton(5)}
    unequal_pair: 3, 3, {predictor_corrector(adams_bashforth(2), adams_moulton(3))}
    bdf_1: 1, 1, {bdf(1)}
    bdf_2: 2, 2, {bdf(2)}
    bdf_6: 6, 6, {bdf(6)}
    nystrom: 3, 3, {nystrom(3)}
    milne_simpson: 4, 4, {milne_simpson(2)}
}

#[test]
fn taylor() {
    derivant::ode!(
        Method = taylor(
            order = 7,
            state = [x, y],
            rates =
                [cos(t) * x + (y - 1 / (1 + t ^ 2)) * x, -two * t * y ^ 2 + (exp(sin(t)) - x) * y],
            parameters = [two]
        )
    );
    check(7, 7, |span, options| {
        let ends = || Method::solve([2.0], span, exact(span.0), options.clone()).is_ok();
        or_nothing(ends, || errors(Method::solver([2.0], span, exact(span.0), options.clone())))
    });
}

#[test]
fn taylor_series_of_every_function_integrate_to_their_antiderivatives() {
    derivant::ode!(
        Method = taylor(
            20,
            [a, b, c, d, e, g, h],
            [
                ln(t),
                atan(t),
                asin(t / 3),
                sqrt(t),
                t ^ t * (1 + ln(t)),
                tanh(t) - t ^ (-2),
                tan(t / 2)
            ]
        )
    );
    let integrals = |t: f64| {
        [
            t * t.ln() - t,
            t * t.atan() - (1.0 + t * t).ln() / 2.0,
            t * (t / 3.0).asin() + (9.0 - t * t).sqrt(),
            t.powf(1.5) / 1.5,
            t.powf(t),
            t.cosh().ln() + 1.0 / t,
            -2.0 * (t / 2.0).cos().ln(),
        ]
    };
    let end = Method::solve(0.5..=2.0, integrals(0.5), Tolerance::absolute(1e-14)).unwrap();
    end.y
        .iter()
        .zip(integrals(2.0))
        .for_each(|(found, truth)| assert!((found - truth).abs() < 1e-13));
    assert!(end.counts.steps < 15);
}
