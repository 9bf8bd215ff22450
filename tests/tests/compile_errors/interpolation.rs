derivant::interpolation!(Repeated = lagrange([0, 1/2, 0.5]));
derivant::interpolation!(Symbolic = newton_interpolation([0, h]));
derivant::interpolation!(Empty = hermite_interpolation([0, 1], [2, 0]));
derivant::interpolation!(Descending = b_spline(1, [0, 2, 1]));
derivant::interpolation!(Open = cubic_spline([0, 1, 2], periodic, [1, 0, 2]));
derivant::interpolation!(Few = least_squares([0, 1, 1], 2));
derivant::interpolation!(Narrow = savitzky_golay(3, 3));
derivant::interpolation!(Rule = newton_cotes(2));
derivant::approximation!(Pole = chebyshev_approximation(1 + tan(x), [0, 2], 1e-6));
derivant::approximation!(Tight = chebyshev_approximation(exp(x), [0, 1], 1e-17));
derivant::approximation!(Nodes = chebyshev_nodes(3));

fn main() {
    let _ = (Repeated::DEGREE, Narrow::WEIGHTS, Pole::at(0.5));
}
