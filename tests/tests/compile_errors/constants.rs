const PROPERTY: [f64; 3] = derivant::table!(adams_bashforth(2).betta);
const NOT_A_ROW: [f64; 1] = derivant::table!(chebyshev(0.5).rate);
const NO_PROPERTY: [f64; 3] = derivant::table!(adams_bashforth(2));
const TOO_MANY_STEPS: [f64; 3] = derivant::table!(adams_bashforth(4000000000).beta);
const A_ROW: f64 = derivant::constant!(newton_cotes(2).weights);
const INDEX: f64 = derivant::constant!(newton_cotes(2).weights[3]);
const SYMBOL: f64 = derivant::constant!(2 * x);
const NOT_REAL: f64 = derivant::constant!(1 + sqrt(-2));
const DIVISION: f64 = derivant::constant!(1 / (sqrt(4) - 2));
const OVERFLOW: f64 = derivant::constant!(10 ^ 400);
const HIDDEN_ZERO: f64 = derivant::constant!(4 * atan(1) - pi);

fn main() {}
