derivant::ode!(Misprinted = runge_kutta(order = 3, A = [[], [1/2], [-1, 3]], b = [1/6, 2/3, 1/6]));
derivant::ode!(Unstated = runge_kutta(A = [[], [1/2], [0, 1/2], [0, 0, 1]], b = [1/6, 1/3, 1/8, 1/6]));
derivant::ode!(Row = multistep(alpha = [0, -1, 1], beta = [1/2, 3/2, 0], order = 2));
derivant::ode!(Unstable = bdf(7));
derivant::ode!(Symbolic = explicit_rk2);
derivant::ode!(Rule = newton_cotes(2));
derivant::ode!(Corner = taylor(order = 8, state = [x], rates = [abs(x)]));
derivant::ode!(Missing = file("no/such/table.tex"));
derivant::verify!(runge_kutta(order = 2, A = [[], [2/3]], b = [1/4, -3/4]));

fn main() {
    let _ = Misprinted::ORDER;
}
