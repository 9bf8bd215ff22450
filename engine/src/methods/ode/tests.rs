use crate::analysis::ode::Tableau;
use crate::analysis::printed::Leeway;
use crate::analysis::{Property, Shape};
use crate::exact::{Matrix, Precision, Rational, Ring};
use crate::methods::tests::{assert_proved, derive, rationals};
use crate::{Expr, Method, Request};

#[test]
fn adams_methods_have_their_published_values() {
    assert_proved(
        "adams_bashforth(6).beta == [-475/1440, 2877/1440, -7298/1440, 9982/1440, -7923/1440, 4277/1440, 0]
         adams_bashforth(1).beta == [1, 0]; adams_bashforth(4).error_constant == 251/720
         adams_moulton(4).beta == [-19/720, 106/720, -264/720, 646/720, 251/720]
         adams_moulton(1).error_constant == -1/12; adams_moulton(4).error_constant == -3/160",
    );
}

#[test]
fn adams_weights_solve_the_order_conditions_for_every_size() {
    for steps in 1..=14 {
        for (family, order) in [("adams_bashforth", steps), ("adams_moulton", steps + 1)] {
            let power = |t: usize, q: usize| Rational::int(t as i64).power(q as u32);
            let conditions =
                Matrix::from_fn(order, order, |q, j| power(j, q) * Rational::int(q as i64 + 1));
            let increments: Vec<_> =
                (1..=order).map(|q| power(steps, q) - power(steps - 1, q)).collect();
            let beta = rationals(&derive(&format!("{family}({steps})")), "beta");
            assert_eq!(beta[..order], conditions.solve(&increments).unwrap().unwrap());
            assert_proved(&format!("{family}({steps}).order == {order}"));
        }
    }
}

fn shown(request: &str, key: &str) -> String {
    match derive(request).property(key, None).and_then(Property::printable).unwrap() {
        Property::Count(count) => count.to_string(),
        Property::Flag(flag) => flag.to_string(),
        Property::Text(text) => text,
        Property::Number(value) => value.to_string(),
        other => panic!("{other:?}"),
    }
}

fn failure(request: &str) -> String {
    request.parse::<Request>().unwrap().derive().err().expect(request).to_string()
}

fn tableau(method: &Method) -> &Tableau {
    method.shape_as("a tableau").unwrap()
}

/// Expected values here and below are from Hairer, Nørsett and Wanner's two volumes.
#[test]
fn other_multistep_methods_have_their_published_values() {
    assert_proved(
        "bdf(4).alpha == [3/25, -16/25, 36/25, -48/25, 1]; bdf(4).beta[4] == 12/25; bdf(9).order == 9
         nystrom(2).beta == [0, 2, 0]; nystrom(4).beta == [-1/3, 4/3, -5/3, 8/3, 0]
         milne_simpson(2).beta == [1/3, 4/3, 1/3]; milne_simpson(2).order == 4
         milne_simpson(4).beta == [-1/90, 4/90, 24/90, 124/90, 29/90]
         adams_bashforth_moulton(4).milne == -19/270
         predictor_corrector(adams_bashforth(2), adams_moulton(4)).order == 3
         multistep([a, b, 1], [c, d, 0]).alpha == [-5, 4, 1]
         multistep([-1, 0, 1], [p, q, p]).beta == milne_simpson(2).beta
         multistep([a, b, c, 1], [0, 0, 0, d]).alpha == bdf(3).alpha
         multistep([a, b, c, 1], [d, f, g, h]).order == 6",
    );
}

#[test]
fn variable_step_formulas_are_exact_and_reduce_to_the_equal_ones() {
    assert_proved(
        "assume w1 > 0
         variable_bdf(2).alpha == [w1^2/(1 + 2*w1), -(1 + w1)^2/(1 + 2*w1), 1]
         variable_adams_bashforth(2).beta == [-w1/2, 1 + w1/2, 0]
         variable_bdf(5, [1, 1, 1, 1]).alpha == bdf(5).alpha
         variable_adams_moulton(4, [1, 1, 1]).beta == adams_moulton(4).beta
         let b(j) = variable_adams_bashforth(3, [2, 1/3]).beta[j]
         b(0)*(9/2)^2 + b(1)*3^2 == 1/3",
    );
}

#[test]
fn multistep_stability_is_the_published_one() {
    for (steps, angle) in
        [(1, "90"), (2, "90"), (3, "86.03"), (4, "73.35"), (5, "51.83"), (6, "17.83")]
    {
        let method = format!("bdf({steps})");
        assert!(shown(&method, "a_alpha").starts_with(angle), "{method}");
        assert_eq!(shown(&method, "a_stable"), (steps <= 2).to_string());
    }
    for steps in 1..=12 {
        assert_eq!(shown(&format!("bdf({steps})"), "zero_stable"), (steps <= 6).to_string());
    }
    #[rustfmt::skip]
    let facts = [
        ("adams_moulton(1)", "a_stable", "true"), ("adams_moulton(2)", "real_interval", "6"),
        ("adams_moulton(4)", "real_interval", "90/49"), ("adams_bashforth(1)", "real_interval", "2"),
        ("adams_bashforth(3)", "real_interval", "6/11"), ("adams_bashforth(9)", "strongly_stable", "true"),
        ("milne_simpson(2)", "zero_stable", "true"), ("milne_simpson(2)", "strongly_stable", "false"),
        ("milne_simpson(2)", "a_stable", "false"), ("nystrom(2)", "real_interval", "0"),
        ("nystrom(3)", "a_alpha", "0"), ("bdf(7)", "a_alpha", "0"),
        ("multistep([a, b, 1], [c, d, 0])", "zero_stable", "false"),
        ("multistep([1, -2, 1], [-1, 1, 0])", "zero_stable", "false"),
        ("multistep([-1, 0, 1], [1, 0, 1])", "a_stable", "true"),
    ];
    facts
        .iter()
        .for_each(|(method, key, value)| assert_eq!(shown(method, key), *value, "{method} {key}"));
}

#[test]
fn runge_kutta_methods_have_their_published_entries() {
    assert_proved(
        "let r = sqrt(3)/6; let s = sqrt(6); let v = sqrt(5)
         gauss_collocation(2).A == [[1/4, 1/4 - r], [1/4 + r, 1/4]]
         radau_iia(3).A[0] == [(88 - 7*s)/360, (296 - 169*s)/1800, (-2 + 3*s)/225]
         radau_ia(2).A == [[1/4, -1/4], [1/4, 5/12]]; radau_ia(1).c == [0]
         lobatto_iiia(3).A[1] == [5/24, 1/3, -1/24]
         lobatto_iiib(4).A[1] == [1/12, (25 + v)/120, (25 - 13*v)/120, 0]
         lobatto_iiic(4).A[1] == [1/12, 1/4, (10 - 7*v)/60, v/60]
         lobatto_iiib(2).A == [[1/2, 0], [1/2, 0]]
         collocation([1/3, 1]).A == radau_iia(2).A; trapezoid.A == theta_method(1/2).A
         rk4.A == [[0, 0, 0, 0], [1/2, 0, 0, 0], [0, 1/2, 0, 0], [0, 0, 1, 0]]
         three_eighths.A[3] == [1, -1, 1, 0]; ralston.b == [1/4, 3/4]; heun.b == [1/2, 1/2]
         explicit_rk3(1/2, 1).A[2] == [-1, 2, 0]; explicit_rk3(2/3, 2/3, 3/8).A[2] == [0, 2/3, 0]
         explicit_rk4(1/2, 1/2, (2 + sqrt(2))/6).A[3] == [0, -sqrt(2)/2, 1 + sqrt(2)/2, 0]
         explicit_rk4(u, w).order == 4; explicit_rk2(u).b[1] == 1/(2*u)
         theta_method(1/2).order == 2; collocation([u, 1]).order == 2",
    );
}

#[test]
fn collocation_families_have_their_properties_at_every_size() {
    // The orders lost, the stage orders lost, and whether it is L-stable, symmetric, symplectic.
    let families = [
        ("gauss_collocation", 0, 0, [false, true, true]),
        ("radau_ia", 1, 1, [true, false, false]),
        ("radau_iia", 1, 0, [true, false, false]),
        ("lobatto_iiia", 2, 0, [false, true, false]),
        ("lobatto_iiib", 2, 2, [false, true, false]),
        ("lobatto_iiic", 2, 1, [true, false, false]),
    ];
    for (family, lost, stage_lost, flags) in families {
        for stages in [2, 3, 4, 5, 8, 13] {
            let derived = derive(&format!("{family}({stages})"));
            // The entries alone, stage by stage, must tell the same story as the polynomials.
            let entries =
                Tableau::assess(&tableau(&derived).butcher, &[], Leeway::Printed).unwrap();
            for method in [tableau(&derived), &entries] {
                let orders = [method.order(), method.orders.stage_order];
                assert_eq!(orders, [2 * stages - lost, stages - stage_lost], "{family} {stages}");
                let keys = ["l_stable", "symmetric", "symplectic", "a_stable"];
                for (key, flag) in keys.into_iter().zip(flags.into_iter().chain([true])) {
                    let found = method.property(key, None).unwrap();
                    assert!(
                        matches!(found, Property::Flag(x) if x == flag),
                        "{family} {stages} {key}"
                    );
                }
            }
            derived.table(Some(Precision::F64)).unwrap();
        }
    }
    assert!(
        tableau(&derive("gauss_collocation(5)")).butcher.entries().iter().all(Expr::is_closed_form)
    );
    assert_eq!(shown("collocation(gauss_collocation(6).c)", "order"), "12");
}

#[test]
fn the_orders_of_extrapolation_hold_on_every_tree() {
    for (order, base) in
        [(1, "euler"), (2, "midpoint"), (5, "euler"), (6, "euler"), (10, "midpoint")]
    {
        let method = derive(&format!("extrapolation({order}, {base})"));
        let checked = Tableau::assess(&tableau(&method).butcher, &[], Leeway::Printed).unwrap();
        let orders = |t: &Tableau| t.orders.rows.iter().map(|row| row.order).collect::<Vec<_>>();
        assert_eq!((checked.order(), orders(&checked)), (order, orders(tableau(&method))));
    }
}

#[test]
fn designed_methods_have_exactly_the_orders_that_their_authors_give() {
    #[rustfmt::skip]
    let methods: [(&str, &[u32], bool); 21] = [
        ("bogacki_shampine", &[3, 2], true), ("fehlberg_5", &[5, 4], true), ("fehlberg_8", &[8, 7], true),
        ("cash_karp", &[5, 4], true), ("dormand_prince_5", &[5, 4], true),
        ("dormand_prince_8", &[8, 5, 3], false), ("prince_dormand_8", &[8, 7], false),
        ("tsitouras_5", &[5, 4], false), ("verner_6", &[6, 5], true), ("verner_7", &[7, 6], true),
        ("verner_8", &[8, 7], false), ("verner_9", &[9, 8], false), ("cooper_verner_8", &[8], true),
        ("feagin_10", &[10, 8], false), ("feagin_12", &[12, 10], false), ("feagin_14", &[14, 12], false),
        ("ssprk_4", &[4], true), ("tr_bdf2", &[2, 3], true), ("sdirk_4", &[4, 3], true),
        ("esdirk_4", &[4, 3], true), ("verner_6_decimal", &[6, 5], false),
    ];
    assert_eq!(methods.len(), super::designed::FAMILIES.len());
    for (name, orders, exact) in methods {
        let method = derive(name);
        let found: Vec<_> =
            tableau(&method).orders.rows.iter().map(|row| (row.order, row.sharp)).collect();
        assert_eq!(found, orders.iter().map(|&order| (order, true)).collect::<Vec<_>>(), "{name}");
        assert_eq!(tableau(&method).rounding.is_none(), exact, "{name}");
    }
}

#[test]
fn runge_kutta_analysis_gives_the_published_figures() {
    #[rustfmt::skip]
    let facts = [
        ("rk4", "real_interval", "2.785293563"), ("euler", "real_interval", "2"),
        ("dormand_prince_5", "error_norm", "sqrt(16719)/324000"), ("dormand_prince_5", "fsal", "true"),
        ("dormand_prince_5", "stability_function", "1 + z + z^2/2 + z^3/6 + z^4/24 + z^5/120 + z^6/600"),
        ("tsitouras_5", "error_norm", "0.000138"), ("verner_6", "error_norm", "1.446"),
        ("ssprk_4", "real_interval", "13.91"), ("cash_karp", "fsal", "false"),
        ("tr_bdf2", "l_stable", "true"), ("sdirk_4", "l_stable", "true"), ("esdirk_4", "stage_order", "2"),
        ("theta_method(0.49)", "a_stable", "false"), ("theta_method(1/4)", "real_interval", "4"),
        ("theta_method(1/2)", "a_stable", "true"), ("backward_euler", "l_stable", "true"),
        ("runge_kutta([[-1]], [-1])", "a_stable", "false"),
        // Crouzeix's method, whose entries are not surds.
        ("runge_kutta([[1/2 + cos(pi/18)/sqrt(3)]], [1])", "a_stable", "true"),
    ];
    for (method, key, value) in facts {
        assert!(shown(method, key).starts_with(value), "{method} {key}: {}", shown(method, key));
    }
}

/// The angle is where the least of |Q|² - |P|² along a ray changes sign, as a scan in `f64` finds.
#[test]
fn the_stable_sector_of_a_runge_kutta_method_is_as_wide_as_it_is_said_to_be() {
    let angle: f64 = shown("collocation([1/5, 1/2, 1])", "a_alpha").parse().unwrap();
    let largest = |degrees: f64| {
        let along = (1..20_000).map(|k| {
            let z = -num_complex::Complex64::new(
                degrees.to_radians().cos(),
                degrees.to_radians().sin(),
            );
            let z = z * f64::from(k) / 1000.0;
            let p = 1.0 + z * (13.0 / 30.0 + z / 15.0);
            (p / (1.0 + z * (-17.0 / 30.0 + z * (2.0 / 15.0 - z / 60.0)))).norm_sqr()
        });
        along.fold(0.0, f64::max)
    };
    assert!(largest(angle - 1e-4) <= 1.0 && largest(angle + 1e-4) > 1.0);
}

#[test]
fn dense_output_has_the_order_that_it_should() {
    #[rustfmt::skip]
    let orders = [
        ("euler", "1"), ("rk4", "3"), ("dormand_prince_5", "4"), ("tsitouras_5", "4"), ("verner_6", "5"),
        ("dormand_prince_8", "7"), ("prince_dormand_8", "7"), ("radau_iia(3)", "3"), ("gauss_collocation(6)", "6"),
    ];
    orders
        .iter()
        .for_each(|(method, order)| assert_eq!(shown(method, "dense_order"), *order, "{method}"));
    assert_proved(
        "trapezoid.dense == [[1, -1/2], [0, 1/2]]; radau_iia(2).dense == [[3/2, -3/4], [-1/2, 3/4]]",
    );
}

#[test]
fn a_wrong_node_lowers_the_order_though_a_and_b_are_right() {
    let table =
        "runge_kutta([[], [1/2], [0, 1/2], [0, 0, 1]], [1/6, 1/3, 1/3, 1/6], [0, 1/2, 1/2, 0])";
    assert_eq!(shown(table, "order"), "1");
}

#[test]
fn bad_ode_requests_name_their_cause() {
    #[rustfmt::skip]
    let cases = [
        ("runge_kutta([], [])", "no rows"), ("runge_kutta([[], [1]], [1])", "b has 1 entries"),
        ("runge_kutta([[1, 2]], [1])", "a row of A has 2"), ("runge_kutta([[]], [1], order = 2)", "order 1 (not 2)"),
        ("runge_kutta([[]], [1], embedded_order = 1)", "no `b_embedded`"),
        ("collocation([1/2, 0.5])", "given twice"), ("collocation([])", "no nodes"),
        ("explicit_rk2(0)", "no explicit method"), ("explicit_rk4(1/2, 1/3)", "no explicit method"),
        ("explicit_rk4(1/3, 2/3, 1/8)", "no weight is free"), ("extrapolation(5, midpoint)", "even orders"),
        ("multistep([1], [1])", "alpha has 1"), ("multistep([1, 0], [1, 1])", "last entry of alpha"),
        ("multistep([1, 1], [a, b])", "do not determine"), ("multistep([a*b, 1], [a, b])", "linear"),
        ("variable_bdf(3, [1])", "2 ratios"), ("variable_bdf(2, [-1])", "not positive"),
        ("predictor_corrector(bdf(2), bdf(2))", "must be explicit"),
        ("predictor_corrector(rk4, bdf(2))", "not a multistep"),
        ("taylor(4, [x], [y])", "unknown name `y`"), ("taylor(4, [t], [1])", "not a new name"),
    ];
    for (request, cause) in cases {
        assert!(failure(request).contains(cause), "{request}: {}", failure(request));
    }
    let padded = derive("tsitouras_5").table(Some(Precision::Digits(60))).unwrap_err();
    assert!(padded.to_string().contains("known to 40 digits"));
}
