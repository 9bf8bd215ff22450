derivant::roots!(Constant = newton(a - 2, unknown = x));
derivant::roots!(Ambiguous = halley(s^2 - t));
derivant::roots!(Misspelt = newton(sinn(x) - 1/2));
derivant::roots!(Undeclared = newton(x^2 - a*b, parameters = [a]));
derivant::roots!(Undefined = fixed_point(x + 1/0));
derivant::roots!(Lopsided = newton_system([x + y], [x, y]));
derivant::roots!(Transcendental = bairstow(x^2 + sin(x)));
derivant::roots!(Long = horner(x^101));
derivant::roots!(Rule = newton_cotes(2));
derivant::roots!(TwoSides = newton(x^2 = 2));
derivant::roots!(Into = newton(x^2 - 2));

fn main() {
    let _ = Constant::at(0.0);
}
