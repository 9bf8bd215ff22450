//! Seeded mutations of sound inputs, fed to every reader. None may panic or point outside its text.
//!
//! For a longer run, set `FUZZ_SEED` and `FUZZ_ROUNDS`, which multiplies the number of inputs and
//! prints each before it is tried.
#![cfg(feature = "json")]

use derivant_engine::exact::Precision;
use derivant_engine::limit::Recurrence;
use derivant_engine::{Claims, Error, Expr, Format, Request, Tables, emit};
use fastrand::Rng;
use std::panic::catch_unwind;

const PIECES: &str = r#"( ) [ ] { } | , ; : . .. ... = == < <= ~ + - * / // ^ _ ' " ! & # % \ \\ $
    0 1 -1 0.0 1e-400 1e400 4294967296 9223372036854775807 -9223372036854775808 1/0 0^0 () [] [[]] {}
    x k n e i pi inf sqrt sqrt(-1) ln(0) exp( abs( sum( max( é ρ ∞ √ ² ⁻ ₁ ½ − × ′ ̂ 𝑥 0x 0x1p
    \frac \sqrt \left( \right) \hat \text{ \sum_{k=0}^ \int_0^1 \begin{array}{c|c} \end{array}
    for in let assume order data"#;

const REQUESTS: &str = "adams_bashforth(4); bdf(steps = 3); adams_bashforth_moulton(3); radau_iia(2)
    multistep(alpha = [-1, 0, 1], beta = [1/3, 4/3, 1/3], order = 4); variable_bdf(2, ratios = [1/2])
    predictor_corrector(adams_bashforth(2), adams_moulton(2)); collocation([0, 1/3, 1])
    runge_kutta(order = 2, A = [[], [2/3]], b = [1/4, 3/4], b_embedded = [1, 0], c = [0, 2/3])
    explicit_rk3(1/2, 1); explicit_rk4(c2 = 1/3, c3 = 2/3); theta_method(0.5); extrapolation(3)
    taylor(3, [x, y], [y, -sin(x)*k], [k]); chebyshev(rho = 0.5, terms = 3); sor(9/10)
    gap_chebyshev(eps = 1/2, rho = 0.9, terms = 2); chebyshev_cycle(1, 9, 4); advice(1, 9, 0.1)
    indefinite_cycle(1, 9, 3, 2); two_parameter_sor(0.2, 0.5); richardson(lo = 1, hi = 2)
    gauss_legendre(3, [0, 1]); gauss_jacobi(7, 1/2, -0.3); gauss_laguerre(8, alpha = 2)
    gauss_radau(4, hermite); gauss_lobatto(4, jacobi(alpha = 1, beta = 2)); gauss_kronrod(2)
    gauss_from_moments([1, 1/2, 1/3, 1/4]); composite(newton_cotes(2), 3); romberg(2); fejer(4, 2)
    interpolatory([-1, 1/3, sqrt(2)/2]); krawtchouk(4, 1/3); discrete([0, 1, 2], [1, 2, 1])
    finite_difference(derivative = 2, offsets = [-1, 0, 1/2, 2]); lax_wendroff";

const FORMULAS: &str = "2/(1 + sqrt(1 - rho^2)); -x^-2^y + 1.5e-3*(a - b)/c/d; max(1, min(pi, 3))
    bdf(2).alpha[0] − 2·ρ**2; [1/2, [exp(-1), ln(2)]]; atan(1)*4 - acos(-1) + tanh(1/3)^(1/3)";

fn listed(text: &str) -> Vec<String> {
    text.split([';', '\n']).map(|sample| sample.trim().to_owned()).collect()
}

/// Deletes, inserts, repeats or splices in a few places, mostly at the edges of words.
fn mutated(samples: &[String], rng: &mut Rng) -> String {
    let words = |rng: &mut Rng| -> Vec<String> {
        let chars: Vec<_> = samples[rng.usize(..samples.len())].chars().collect();
        let whole = rng.u8(..4) > 0;
        let runs = chars.chunk_by(|a, b| whole && a.is_alphanumeric() && b.is_alphanumeric());
        runs.map(String::from_iter).collect()
    };
    let (mut all, pieces) = (words(rng), PIECES.split_whitespace().chain([" ", "\n", "\t"]));
    let pieces: Vec<_> = pieces.collect();
    for _ in 0..rng.usize(1..4) {
        let (place, piece) = (rng.usize(..all.len()), pieces[rng.usize(..pieces.len())]);
        let end = all.len().min(place + rng.usize(1..8));
        match rng.u8(..8) {
            0 => all[place].clear(),
            1 => all[place..end].fill(String::new()),
            2 => all[place] = all[place..end].concat().repeat(rng.usize(1..4)),
            3 => all[place] = words(rng).into_iter().skip(rng.usize(..30)).take(5).collect(),
            4 => all[place] += piece,
            5 => all[place] = piece.to_owned(),
            _ => {
                let number = all[place..].iter_mut().find(|word| word.parse::<u64>().is_ok());
                let other = ["0", "1", "2", "(-1)", "x", piece][rng.usize(..6)];
                number.into_iter().for_each(|word| *word = other.to_owned());
            }
        }
    }
    all.concat()
}

/// Some mutations must be accepted, or the fuzzing would not get past the first check.
fn fuzz(samples: &[String], count: u64, read: fn(&str) -> Result<(), Error>) {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let (mut rng, rounds) =
        (Rng::with_seed(setting("FUZZ_SEED").unwrap_or(1)), setting("FUZZ_ROUNDS"));
    let (mut faults, mut accepted) = (Vec::new(), 0);
    for _ in 0..count * rounds.unwrap_or(1) {
        let text = mutated(samples, &mut rng);
        rounds.inspect(|_| println!("{text:?}"));
        match catch_unwind(|| read(&text)) {
            Ok(Ok(())) => accepted += 1,
            Ok(Err(error)) if error.span().is_none_or(|span| text.get(span).is_some()) => {}
            _ => faults.push(text),
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(accepted > count / 40, "only {accepted} were accepted");
}

#[test]
fn formulas_that_are_read_print_as_text_that_reads_back() {
    fuzz(&listed(FORMULAS), 4000, |text| {
        let formula: Expr = text.parse()?;
        let again: Expr = formula.to_string().parse().unwrap();
        let [one, other] = [&formula, &again].map(|x| x.enclose(100).ok());
        if let Some((one, other)) = one.zip(other) {
            assert!(!one.is_below(&other) && !other.is_below(&one), "it prints as {formula}");
        }
        assert_eq!(again.to_string().parse::<Expr>().unwrap(), again);
        formula.to_latex();
        _ = emit::constant(text);
        Ok(())
    });
}

#[test]
fn requests() {
    fuzz(&listed(REQUESTS), 1500, |text| {
        let request: Request = text.parse()?;
        // A large size is only slow.
        if text.split(|c: char| !c.is_ascii_digit()).any(|run| (2..7).contains(&run.len())) {
            return Ok(());
        }
        let method = request.derive()?;
        _ = emit::source(&method, None);
        _ = method.analysis(None).and_then(|table| table.render(Format::Latex));
        method.table(Some(Precision::F64))?.render(Format::C).map(drop)
    });
}

#[test]
fn claims() {
    let files =
        [include_str!("../../examples/typeset.claims"), include_str!("../../examples/gap.claims")];
    let mut samples = listed(
        r"\sum_{k=1}^{n} k^2 = \frac{n(n+1)(2n+1)}{6}; \int_0^1 x^2\,dx = ⅓; |sin x| ≤ 1; π ≈ 3.14
        \frac{d}{dx} x^3 = 3x²; \max_{-1 \le x \le 1} |T_3(x)| = 1; \binom{5}{2} < 4!; ∛8 = 2
        k^2 ≥ k for k in 1..5; \lfloor 7/2 \rfloor = 3; \sqrt[3]{x^3} = x; bdf(2).order == 2",
    );
    for file in files {
        let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
        let mut context = String::new();
        for line in lines {
            match line.split(' ').next() {
                Some("forget") => context.clear(),
                Some("let" | "assume") => context = format!("{context}{line}\n"),
                _ => samples.extend((context.len() < 100).then(|| format!("{context}{line}"))),
            }
        }
    }
    fuzz(&samples, 1000, |text| {
        Claims::default().verify(text)?.iter().for_each(|judgement| _ = judgement.to_string());
        Ok(())
    });
}

#[test]
fn recurrences() {
    let samples =
        listed("a = 1/(1 - a/5) @ a = 2; x = (x + 2/x)/2 @ x = 1; a(n+1) = a(n)/2 + r @ a = 0");
    fuzz(&samples, 500, |text| {
        let (equation, start) = text.split_once('@').unwrap_or((text, ""));
        let mut recurrence = Recurrence::default();
        recurrence.equation(equation)?;
        if recurrence.start(start).is_ok() {
            _ = recurrence.limits(Precision::F64).and_then(|limits| limits.render(Format::Text));
        }
        Ok(())
    });
}

#[test]
fn tables() {
    let forms = include_str!("../src/verify/tables/tests/forms.txt").split("@@ ");
    let mut samples: Vec<_> =
        forms.filter_map(|form| Some(form.split_once('\n')?.1.to_owned())).collect();
    for request in ["heun", "bdf(2)", "gauss_hermite(2)", "finite_difference(1, [-1, 0, 2])"] {
        let method = request.parse::<Request>().unwrap().derive().unwrap();
        for format in [Format::Text, Format::Json, Format::Csv, Format::Latex, Format::Fortran] {
            samples.push(method.table(None).unwrap().render(format).unwrap());
        }
    }
    fuzz(&samples, 100, |text| {
        let mut tables = Tables::default();
        let judgements = tables.without_catalogue().verify(text, "t")?;
        derivant_engine::judgements_to_json(
            &judgements.into_iter().map(|j| (None, j)).collect::<Vec<_>>(),
        );
        tables.method(text, "t")?.table(Some(Precision::F64)).map(drop)
    });
}
