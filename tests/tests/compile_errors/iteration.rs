derivant::iteration!(chebyshev(rho = 0.9));
derivant::iteration!(Misspelt = chebychev(rho = 0.9));
derivant::iteration!(Parameter = chebyshev(roh = 0.9));
derivant::iteration!(Range = gap_chebyshev(eps = 0.5, rho = 1.2));
derivant::iteration!(Symbolic = gap_chebyshev(rho = 0.9));
derivant::iteration!(Kind = adams_bashforth(3));
derivant::iteration!(Syntax = chebyshev(rho = 0.9 +));
derivant::iteration!(Twice = chebyshev(rho = 0.9, rho = 0.8));
derivant::iteration!(Mixed = chebyshev(rho = 0.9, lo = 1));
derivant::iteration!(Empty =);

// A solver that failed is still declared, so its uses add no errors.
fn main() {
    let _ = (Range::Q_EVEN, Misspelt::coefficients());
}
