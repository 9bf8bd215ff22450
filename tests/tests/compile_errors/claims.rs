derivant::verify!(assume 0 < r < 1; r^2 < r; (1 - sqrt(1 - r^2)) / r == r / (1 - sqrt(1 - r^2)));
derivant::verify!(pi ~ 3.1417);
derivant::verify!(4*atan(1) > pi);
derivant::verify!(assume 1 < r < 0; r == 5);
derivant::verify!(1 + 1);
derivant::verify!();

fn main() {}
