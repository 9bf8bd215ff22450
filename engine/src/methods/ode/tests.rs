use crate::exact::{Matrix, Rational, Ring};
use crate::methods::tests::{assert_proved, derive, rationals};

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
