use super::{check, judge};
use crate::Verdict::{Consistent, Proved, Refuted};
use crate::{Claims, ErrorKind, Expr};

#[test]
fn print_means_what_plain_text_does() {
    check(
        Proved,
        r"
        \frac12 + \dfrac{1}{3} + \frac{x}2 + {1 \over 6} == 1 + x/2
        ½ + ⅓ == 5/6
        x²y⁻¹ + x¹⁰ + x₁ == x^2/y + x^10 + x_1
        2ab - a^2b + a(a + b) == 2*a*b - a^2*b + a*(a + b)
        x(x + 1)^2 == x*(x + 1)^2
        2^k(x + 1) == (2^k)*(x + 1)
        √3/6 + √2x + ∛8 == sqrt(3)/6 + sqrt(2)*x + 2
        \sqrt[3]{27} \cdot \sqrt2^2 == 6
        ||x| - |y|| + \left| x \right| y == abs(abs(x) - abs(y)) + abs(x)*y
        \left[ a + b \right] c + 2[a - b] == (a + b)*c + 2*(a - b)
        \sin^2 2x \cos x + \ln|x| == sin(2*x)^2*cos(x) + ln(abs(x))
        \log_2 x + \cot x == ln(x)/ln(2) + cos(x)/sin(x)
        e^{-x^2} == exp(-(x^2))
        \varepsilon \rho + ϵρ + 𝑥 == 2*eps*rho + x
        \tilde q + q̃ + q^* + q^{\ast} + q_{\mathrm{even}} == 2*q_tilde + 2*q_star + q_even
        \Delta t^2 == Δt Δt
        5! + \binom{5}{2} + \lfloor 7/2 \rfloor + \lceil \pi \rceil == 137
        \[ a \; b \: c \, d \! &= d c b a \label{eq:one} \nonumber \\ \]
        label: $x^2 > x, \quad \text{for } x > 1.$
        assume $x > 1$; $x > 0$ \quad \text{and} \quad $x^2 > 1$.
        ∀ x ∈ (0, 1): x² < x
        for x in [1, ∞): x^2 >= x
        let t_k = x^k; t_2 t_{1+2} == x^5
        let P_n(x) := (1 + x)^n; P_2^2(y) + P_3'(0) + P_4^{(2)}(0) == (1 + y)^4 + 15
        \sum_{i=1}^{2} \sum_{j=i}^{2} a_{ij} == a_{11} + a_{1,2} + a_22
        let x_2 = 5; \sum_{i=1}^{2} x_i == x_1 + 5
        (u - v)/dt*dt == u - v for dt > 0
        ",
    );
    check(Consistent, r"2^{-21} \approx 4.8 \times 10^{-7}");
    check(Refuted, r"2^{-21} \approx 4.9 \times 10^{-7}");
}

#[test]
fn the_latex_that_is_written_reads_back() {
    for plain in [
        "2/(1 + sqrt(1 - rho^2)) - eps*x^(1/3)",
        "abs(-x)^3*atan(x/2)*exp(-x) - max(x, 2*3)",
        "-(a - b)*(-c)/(2*q_even)^2 + 1.5e-7*pi*omega",
    ] {
        let latex = plain.parse::<Expr>().unwrap().to_latex();
        check(Proved, &format!("{latex} == {plain}"));
    }
}

#[test]
fn what_has_two_readings_or_none_is_an_error_at_its_place() {
    #[rustfmt::skip]
    let cases = [
        ("ρ² = 1/2x", "x", "above the line or below"),
        ("2½ = 1", "½", "mixed number"),
        (r"\sin x/2 = 1", "/", "argument"),
        (r"\cos k\frac{\pi}{2} = 1", r"\frac", "argument"),
        (r"\sin^{-1} x = 1", "{-1}", "inverse"),
        ("f(x + y) = f(x) + f(y)", "f", "not a function"),
        ("let p = x^2; p(2) = 4", "p", "not a function"),
        ("rk4.stability_function(1) = 2", "(", "no argument"),
        (r"x^2 > x \quad (x > 1)", r"\quad", "`for`"),
        (r"a = b \\ c = d", r"\\", "`;`"),
        ("assume x > 0 & y > 0", "&", "`for`"),
        ("let P(x) = x; P_2(y) = 1", "P_2(y)", "takes 1"),
        ("x > 0 unless x < 0", "unless", "operator"),
        (r"ε + \foo = 1", r"\foo", "not read"),
        ("√3 ± 1 > 0", "±", "each sign"),
        ("ρ + ☃ = 1", "☃", "unexpected"),
        (r"\sum_{k=1}^{\infty} k = 1", r"\infty", "finite"),
        (r"\int_0^1 x = 1", "=", "differential"),
        (r"\frac{dy}{dx} = 0", r"\frac{dy}{dx}", "not a function"),
        ("k > 0 for k = 1, 3, ..., 9", "3", "steps of 1"),
        ("T(1/2, x) = 1", "1/2", "not an integer"),
        ("max(x, x in [1, 0]) = 1", "max(x, x in [1, 0])", "interval"),
        ("k > 0 for k in 1..n", "n", "no value"),
        ("k > 0 for k in 2..1", "k in 2..1", "no value"),
        (r"e^{i\pi} = -1", r"e^{i\pi} = -1", "real"),
        ("let p_k = k p_{k-1}", "let p_k = k p_{k-1}", "itself"),
        ("let F(t) = integral(x t, x, 0, 1); F(x) = 1", "F(x)", "binds"),
    ];
    for (text, place, cause) in cases {
        let error = Claims::default().verify(text).expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(&text[error.span().unwrap()], place, "{text}");
    }
}

#[test]
fn a_reading_that_the_context_chose_is_stated() {
    assert_eq!(judge("ab = b*a").notes, ["read as a*b == b*a"]);
    assert_eq!(judge("e > 2").notes, ["read as exp(1) > 2"]);
    check(Refuted, "assume 0 < e < 1; e > 2 \n assume ab > 0; ab == a*b");
}

#[test]
fn input_past_a_limit_is_refused() {
    for text in [
        "sum(k, k in 1..10001) > 0".to_owned(),
        "sum(sum(x^j*y^k, j in 1..999), k in 1..999) > 0".to_owned(),
        "k > 0 for k in 1..1000000000".to_owned(),
        "j < k for j in 1..99, k in 1..99".to_owned(),
        "T(1001, x) > 0".to_owned(),
        "diff(x, x, 101) > 0".to_owned(),
        "99999! > 0".to_owned(),
        r"\sqrt".repeat(5000),
        r"\frac{".repeat(5000),
        "|".repeat(5000),
    ] {
        assert_eq!(Claims::default().verify(&text).unwrap_err().kind(), ErrorKind::Limit, "{text}");
    }
}
