//! Sound tables, in the forms that people have them and in all that `table` writes.

use super::{is_sound, only, table};
use crate::exact::Precision;
use crate::{Format, Tables, Verdict};

/// Each sample in `forms.txt` follows a line with the method that it is.
fn samples() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("forms.txt").split("@@ ").skip(1).filter_map(|sample| {
        let (title, text) = sample.split_once('\n')?;
        Some((title.split_once(": ")?.0, text))
    })
}

#[test]
fn every_form_is_read_as_its_method() {
    let misread = samples().flat_map(|(method, text)| [(method, text.to_owned()), (method, text.replace('\n', "\r\n"))]).filter_map(|(method, text)| {
        let all = Tables::default().verify(&text, "t");
        let named = |all: &[crate::Judgement]| matches!(all, [one] if is_sound(one) && one.findings.as_ref().is_some_and(|f| f.method.as_deref() == Some(method)));
        let shown = |all: &Vec<crate::Judgement>| all.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n");
        (!all.as_deref().is_ok_and(named)).then(|| format!("{text}{:#?}", all.as_ref().map(shown)))
    });
    let misread: Vec<_> = misread.collect();
    assert!(misread.is_empty() && samples().count() > 25, "{}", misread.join("\n\n"));
}

#[test]
fn every_export_reads_back() {
    use Format::*;
    #[rustfmt::skip]
    let methods = [
        ("euler", 1), ("radau_iia(3)", 5), ("cash_karp", 5), ("bdf(3)", 3), ("gauss_legendre(1)", 1),
        ("gauss_kronrod(2)", 7), ("gauss_hermite(7)", 13), ("gauss_jacobi(4, 1/2, 1)", 7),
    ];
    let precisions =
        [None, Some(Precision::F32), Some(Precision::DoubleDouble), Some(Precision::Digits(30))];
    for (request, order) in methods {
        for format in [Text, Csv, Markdown, Latex, Rust, C, Fortran, Python, Julia, Matlab] {
            for precision in precisions {
                let text = table(request, precision, format);
                let (judgement, findings) = only(Tables::default().without_catalogue(), &text);
                assert!(
                    is_sound(&judgement) && findings.order.unwrap() == order,
                    "{judgement}\n{text}"
                );
            }
        }
    }
}

#[test]
fn a_file_with_several_tables_gives_a_result_for_each() {
    let text = "
        def heun():
            a = [[], [1]]; b = [1/2, 1/2]
        def kutta():
            c = [0, 1/2, 1]; a = [[], [1/2], [-1, 3]]; b = [1/6, 2/3, 1/6]
        tolerances = [1e-3, 1e-6]; shape = (3, 4)
        def simpson():
            a = None; b = [1]; nodes = [-1, 0, 1]; weights = [1/3, 4/3, 1/3]";
    let prefixed =
        "HEUN_A = [[], [1]]\nRALSTON_A = [[], [2/3]]\nHEUN_B = [1/2, 1/2]\nRALSTON_B = [1/4, 3/4]";
    let grids = "n = 2\n-0.57735027 1.0\n0.57735027 1.0\nn = 3\n-0.77459667 0.55555556\n0 0.88888889\n0.77459667 0.55555556";
    let cases = "TABLE(euler, { B->b[0] = 1.0; return B; })
        TABLE(heun, { B->A[1][0] = 1.0; B->b[0] = 0.5; B->b[1] = 0.5; B->c[1] = 1.0; return B; })
        TABLE(third, { B->A[2][1] = 0.75; B->A[1][0] = 0.5; B->b[2] = 4./9; B->b[1] = 1./3; B->b[0] = 2./9; return B; })";
    let verdicts = |text| {
        Tables::default()
            .verify(text, "t")
            .unwrap()
            .iter()
            .map(|found| found.verdict)
            .collect::<Vec<_>>()
    };
    assert_eq!(verdicts(text), [Verdict::Proved, Verdict::Refuted, Verdict::Proved]);
    assert_eq!(verdicts(cases), [Verdict::Proved; 3]);
    let borrowed = "class Heun:\n order = 2; A = [[], [1]]; B = [.5, .5]\nclass Other:\n order = 8; A = other.A[:12]; B = other.B";
    assert_eq!(verdicts(borrowed), [Verdict::Proved]);
    assert_eq!(verdicts("alpha = [-5, 4, 1]; beta = [2, 4, 0]"), [Verdict::Proved]);
    let unset =
        "void f() { A[1][0] = 1; b[0] = .5; b[1] = .5; } void g() { A[1][0] = b[1]; b[1] = 1; }";
    assert_eq!(verdicts(unset)[0], Verdict::Proved);
    assert!(!verdicts(unset)[1..].contains(&Verdict::Proved));
    assert_eq!(verdicts(prefixed), [Verdict::Proved; 2]);
    assert_eq!(verdicts(grids), [Verdict::Consistent; 2]);
}

#[test]
fn stencils_are_read_with_or_without_their_offsets() {
    let cases = [
        ("offsets = [-2, -1, 0, 1, 2]\nweights = [1/12, -2/3, 0, 2/3, -1/12]", 4, "derivative 1"),
        ("coefficients: -1/12, 4/3, -5/2, 4/3, -1/12", 4, "derivative 2"),
        ("0 -3/2\n1 2\n2 -1/2", 2, "derivative 1"),
    ];
    for (text, order, derivative) in cases {
        let (judgement, findings) = only(&Tables::default(), text);
        assert_eq!(
            (judgement.verdict, findings.kind, findings.order.unwrap()),
            (Verdict::Proved, "stencil", order),
            "{judgement}"
        );
        assert!(judgement.to_string().contains(derivative));
    }
}

#[test]
fn a_doubt_is_named_with_the_flag_that_settles_it() {
    let text = "weights = [1/6, 2/3, 1/6]";
    let (_, findings) = only(Tables::default().read("adams-moulton"), text);
    assert_eq!((findings.kind, findings.order.unwrap()), ("multistep", 1));
    // The mean of two values is the trapezoid method, and a stencil for the value between them.
    let (judgement, _) = only(&Tables::default(), "-1/2 1/2\n1/2 1/2");
    assert!(
        judgement.to_string().contains("reads as well as")
            && judgement.to_string().contains("--read "),
        "{judgement}"
    );
    let unknown = &Tables::default()
        .verify("x = [0.1, 0.4, 0.8]\nw = [5.1234, 7.1234, 9.4321]", "t")
        .unwrap()[0];
    assert!(
        unknown.verdict == Verdict::Undecided && unknown.to_string().contains("--weight"),
        "{unknown}"
    );
}

#[test]
fn bad_files_name_their_cause() {
    #[rustfmt::skip]
    let cases = [
        ("A = [[], [1/2O]]\nb = [0, 1]", "not part of a number"),
        ("A = [[0, 0], [1/2, 0]\nb = [0, 1]", "`b`"),
        ("a21 = 1/2; a31 = tgamma(3); a32 = 1; b1 = 1; b2 = 0; b3 = 0", "`tgamma`"),
        ("0\n1/2 1/2\n1 -1 two\n1/6 2/3 1/6", "not a number"),
        ("nodes,weights\nNaN,1\n0.57735,1", "\"NaN\", which is not a number"),
        ("nodes,weights\ninf,1\n0.57735,1", "not finite"),
        ("A = [[], [1/0]]\nb = [0, 1]", "division by zero"),
        ("A = [[], [1e999999999]]\nb = [0, 1]", "limit"),
        ("a[5000][1] = 1; b[1] = 1", "limit of 300 stages"),
        (r#"{"kind": "runge-kutta", "A": [[]], "b": ["1", "0"]}"#, "b has 2 entries"),
        (r#"{"kind": "runge-kutta", "A": [["x"]], "b": ["1"]}"#, "not a number"),
        (r#"{"kind": "runge-kuta", "A": [[]], "b": ["1"]}"#, "did you mean `runge-kutta`"),
        (r#"{"kind": "multistep", "alpha": [-1, 1], "beta": [1], "order": 1}"#, "beta has 1"),
        (r#"{"kind": "quadrature", "nodes": [0], "weights": [2], "degree": "high"}"#, "`degree`"),
    ];
    for (text, cause) in cases {
        let error = Tables::default().verify(text, "t").expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
    let nested = format!("A = {}1, 2{}\nb = [1]", "[".repeat(50_000), "]".repeat(50_000));
    assert!(Tables::default().verify(&nested, "t").is_ok_and(|all| all.is_empty()));
}

#[test]
fn columns_keep_their_names_when_one_is_empty_or_moved() {
    let sheets =
        ["A_0,A_1,b,c,order\n0,0,1/2,0,\n1,0,1/2,1,", "order,c,b,A_1,A_0\n2,0,1/2,0,0\n,1,1/2,0,1"];
    for text in sheets {
        let findings = Tables::default().verify(text, "t").unwrap().remove(0).findings.unwrap();
        assert_eq!((findings.kind, findings.order.unwrap()), ("runge-kutta", 2), "{text}");
    }
}

#[test]
fn a_function_is_not_taken_for_one_that_its_name_ends_with() {
    let judged = |entry: &str| {
        Tables::default().verify(&format!("A = [[], [{entry}]]\nb = [1/2, 1/2]\nc = [0, 1]"), "t")
    };
    for (entry, holds) in [("dcos(0)", true), ("acos(0)", false), ("2*asin(1)/acos(-1)", true)] {
        assert_eq!(judged(entry).unwrap()[0].verdict <= Verdict::Consistent, holds, "{entry}");
    }
    assert!(judged("rsqrt(1)").unwrap_or_default().is_empty());
}

#[test]
fn a_command_in_latex_is_passed_over_only_if_it_is_layout() {
    for cell in
        [r"\ln 1", r"\tan{1}", r"\binom{1}{1}", r"\Gamma(1)", r"\half", r"\third{1}", r"1\minus1"]
    {
        let text = format!(r"\begin{{array}}{{c|cc}} 0 \\ 1 & {cell} \\ & 1/2 & 1/2 \end{{array}}");
        let judged = Tables::default().verify(&text, "t");
        assert!(judged.is_err_and(|error| error.message().contains("not a number")), "{cell}");
    }
    for (cell, holds) in [
        (r"\cos{0}", true),
        (r"\exp{0}", true),
        (r"\exp{1}", false),
        (r"\sin{1}", false),
        (r"\displaystyle\bigl(1\bigr)\Tstrut", true),
        (r"\textcolor{red}{1}", true),
        (r"\bm{2}", false),
        (r"\def\two{2}\newcommand{\n}[1]{3} 1", true),
    ] {
        let text = format!(r"\begin{{array}}{{c|cc}} 0 \\ 1 & {cell} \\ & 1/2 & 1/2 \end{{array}}");
        let verdict = Tables::default().verify(&text, "t").unwrap()[0].verdict;
        assert_eq!(verdict <= Verdict::Consistent, holds, "{cell}");
    }
}

#[test]
fn no_damage_to_a_sample_makes_the_reader_panic() {
    let (mut random, mut judged) = (fastrand::Rng::with_seed(5), 0);
    let pieces = [
        "[", "]", "(", ")", "{", "}", "\\", "\"", "'", "=", ",", ";", "\n", "&", "|", "/", "-",
        "0", "9", ".", "_", "√", "e", "\\frac", "^",
    ];
    for (_, text) in samples().flat_map(|sample| [sample; 12]) {
        let mut chars: Vec<_> = text.chars().map(String::from).collect();
        for _ in 0..random.usize(1..4) {
            let place = random.usize(..chars.len());
            chars[place] = if random.bool() {
                pieces[random.usize(..pieces.len())].to_owned()
            } else {
                String::new()
            };
        }
        judged += Tables::default()
            .without_catalogue()
            .verify(&chars.concat(), "t")
            .map_or(0, |all| all.len());
    }
    assert!(judged > 100);
}
