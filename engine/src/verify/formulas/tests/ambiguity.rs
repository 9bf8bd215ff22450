//! Print that is easily taken for another claim than the one that was meant.

use super::check;
use crate::Claims;
use crate::Verdict::{Proved, Refuted};

#[test]
fn what_has_two_readings_is_refused() {
    let claims = r"
        10!=3628000
        (n+1)!=(n+1)n!
        n!=n(n-1)!
        \frac{d}{dx} y^2 = 0 for y = x
        \frac{\partial^2}{\partial x\partial y} x^2y^2 = 4xy
        \partial_x x^2 = 2x
        let f = x^3; df/dx = 3x^2
        let y = x^2; let f(x) = y + 1; f'(x) = 0
        let b = 2a; let a = 3; b = 6
        \sin (2k+1)\pi = 0 for k in 1..4
        \ln x > 1 for x > e
        cos2x = 1 − 2sin²x
        sqrt2 < 2
        \operatorname{sech} x = 1/\cosh x
        u^n_j = u_j^n for n in 1..3
        xy \le 1 for 0 \le x, y \le 1
        x^2_1 + x^2_2 \ge 2 x_1 x_2
        x^2_k \ge 0
        -2½ == -2.5
        \sin^{(2)}(x) = -\sin(x)
        (-1)^(k - m) == 1 for m in 1..3, k in {m, m + 2, ..., m + 6}";
    for claim in claims.trim().lines() {
        assert!(Claims::default().verify(claim).is_err(), "{claim}");
    }
}

#[test]
fn what_has_one_reading_gets_it() {
    check(
        Proved,
        r"
        x/x == 1 for x!=0
        a^2 + b^2 > 2a*b for a!=b
        5! = 120
        let f(x) = ax + b; f(2) = 2a + b
        (x - x_0)(x - x_1) = x^2 - (x_0 + x_1)x + x_0x_1
        a_nx^2 = a_n*x^2 for n in 1..2
        [a + b][a - b] = a^2 - b^2
        [5][0] == 5
        assume 0 < e < 1; e^2 < e
        \int^1_0 x dx = 500_000/1_000_000
        T_2^{(1+1)/2}(x) = 2x^2 - 1
        \max_{-5 \le |x| \le 1} x = 1
        \sum_{k=1}^n 1 = n for n >= 0",
    );
    check(Refuted, r"\sum_{k=5}^n 1 = n - 4 for 1 <= n <= 4");
}
