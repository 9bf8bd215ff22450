//! Text that is easily taken for a table that it is not.

use crate::{Tables, Verdict};

/// The one verdict, unless the text is refused or holds no table.
fn verdict(tables: &Tables, text: &str) -> Option<Verdict> {
    Some(tables.verify(text, "t").ok()?.pop()?.verdict)
}

fn is_proved(text: &str) -> bool {
    verdict(&Tables::default(), text) == Some(Verdict::Proved)
}

fn is_proved_for(weight: &str, interval: &str, text: &str) -> bool {
    let mut tables = Tables::default();
    tables.weight(weight).unwrap().interval(interval).unwrap().order(3);
    verdict(&tables, text) == Some(Verdict::Proved)
}

#[test]
fn a_stated_interval_or_weight_is_kept() {
    let normal = "nodes = [-1, 1]\nweights = [1/2, 1/2]\ndegree = 3";
    assert!(is_proved(normal) && is_proved(&format!("interval = [-inf, inf]\n{normal}")));
    assert!(!is_proved(&format!("interval = [0, 1]\n{normal}")));

    assert!(is_proved_for("1", "2,8", "weights = [1, 4, 1]"));
    assert!(is_proved_for("x^2", "-1,1", "weights = [1/5, 4/15, 1/5]"));
    assert!(!is_proved_for("x^2", "-1,1", "weights = [1/6, 4/6, 1/6]"));
}

#[test]
fn a_weight_is_classical_only_if_it_is_so_everywhere() {
    let legendre = "x = [1/2 - sqrt(3)/6, 1/2 + sqrt(3)/6]\nw = [1/2, 1/2]";
    assert!(is_proved_for("(1 + x)/(x + 1)", "0,1", legendre));
    for weight in ["max(1, 100*x - 80)", "1 + sin(28*pi*x)^2", "1 + 1e-200*x^4"] {
        assert!(!is_proved_for(weight, "0,1", legendre), "{weight}");
    }
    let laguerre = "x = [2 - sqrt(2), 2 + sqrt(2)]\nw = [(2 + sqrt(2))/4, (2 - sqrt(2))/4]";
    assert!(is_proved_for("1/exp(x)", "0,inf", laguerre));
    assert!(!is_proved_for("exp(-x)", "0,b", laguerre));
    assert!(!is_proved_for("exp(-x)", "0,-inf", laguerre));
}

#[test]
fn the_step_multiplies_each_slope_once() {
    for sound in [
        "y_{n+1} = y_n + h/2 (3 f_n - f_{n-1})",
        "y_{n+1} = y_n + 3/2 hf_n - 1/2 hf_{n-1}",
        "(3 y_{n+1} - 4 y_n + y_{n-1})/(2 h) = f_{n+1}",
    ] {
        assert!(is_proved(sound), "{sound}");
    }
    for other in [
        "y_{n+1} = y_n + h^2/2 (3 f_n - f_{n-1})",
        "y_{n+1} = h y_n + 1/2 (3 f_n - f_{n-1})",
        "y_{n+1} = y_n + h/2 (3 f_n) - 1/2 f_{n-1}",
        "y_{n+1} = 2 y_n - y_{n-1} + h^2/12 (f_{n+1} + 10 f_n + f_{n-1})",
    ] {
        assert_eq!(verdict(&Tables::default(), other), Some(Verdict::Undecided), "{other}");
    }
}

#[test]
fn an_embedded_row_is_neither_low_halves_nor_nodes() {
    for name in ["b_lo", "bhat"] {
        let heun = |row: &str| format!("A = [[0, 0], [1, 0]]\nb = [1/2, 1/2]\n{name} = {row}");
        assert_eq!(super::only(&Tables::default(), &heun("[1, 0]")).1.embedded_order, Some(1));
        assert!(is_proved(&heun("[1, 0]")) && !is_proved(&heun("[1, 3]")), "{name}");
    }
}

#[test]
fn a_power_of_ten_multiplies_a_whole_fraction() {
    let heun = |b: &str| is_proved(&format!("A = [[0, 0], [1, 0]]\nb = {b}"));
    assert!(heun("[10/2*10**-1, 1/2]") && heun("[10/2×10⁻¹, 1/2]"));
    assert!(!heun("[1/2*10**-1, -4]"));
}

#[test]
fn what_cannot_be_checked_is_an_error() {
    let texts = [
        (
            r#"{"kind": "stencil", "derivative": 4294967295, "offsets": [0, 1], "weights": [-1, 1]}"#,
            "limit",
        ),
        ("i,j,a\n1,0,1\n2,1,1\n\ni,b\n-1,0.5\n0,0.5", "negative index"),
        (
            r#"{"kind": "runge-kutta", "A": [[0]], "b": [1], "embedded_order": 1, "bhat": [9]}"#,
            "`b_embedded`",
        ),
    ];
    for (text, cause) in texts {
        let said = match Tables::default().verify(text, "t") {
            Ok(all) => all.iter().map(ToString::to_string).collect(),
            Err(error) => error.to_string(),
        };
        assert!(said.contains(cause), "{text}: {said}");
    }
}

#[test]
fn a_faulty_row_is_not_left_out() {
    let pair = "A = [[], [1/2], [0, 3/4], [2/9, 1/3, 4/9]]\nb = [2/9, 1/3, 4/9, 0]";
    for (row, right, wrong) in [
        ("dc = [-5/72, X, 1/9, -1/8]", "1/12", "1/13"),
        ("bb = [7/24, X, 1/3, 1/8]", "1/4", "1/5"),
        ("b1_hat = 7/24; b2_hat = X; b3_hat = 1/3; b4_hat = 1/8", "1/4", "1/5"),
        ("bhat = [7/24, 1/4, 1/3, X]", "1/8", "0, 0, 1/8"),
        ("c = [0, X, 3/4, 1]", "1/2", "l/2"),
    ] {
        let with = |entry| format!("{pair}\n{}", row.replace('X', entry));
        assert!(is_proved(&with(right)) && !is_proved(&with(wrong)), "{row}");
    }
}

#[test]
fn sound_tables_side_by_side_are_not_refuted() {
    let gauss = "A = [[1/4, 1/4 - sqrt(3)/6], [1/4 + sqrt(3)/6, 1/4]]\nb = [1/2, 1/2]";
    assert!(is_proved(&format!("{gauss}\nbhat = [1/2 + sqrt(3)/2, 1/2 - sqrt(3)/2]")));

    let sizes =
        "n,x,w\n2,-0.57735,1\n2,0.57735,1\n3,-0.77460,0.55556\n3,0,0.88889\n3,0.77460,0.55556";
    assert_eq!(verdict(&Tables::default(), sizes), Some(Verdict::Consistent));
    let additive =
        "A = [[0, 0], [1, 0]]\nb = [1/2, 1/2]\nAt = [[0, 0], [1/2, 1/2]]\nbt = [1/2, 1/2]";
    assert_eq!(verdict(&Tables::default(), additive), Some(Verdict::Undecided));
    assert!(!is_proved("d1 = [1, -8, 0, 8, -1]/12\nd2 = [-1, 16, -30, 16, -1]/12"));
}
