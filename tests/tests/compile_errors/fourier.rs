derivant::fourier!(Long = dft(65));
derivant::fourier!(Empty = dft(0));
derivant::fourier!(Crowded = cyclic_convolution([1, 2, 3], length = 2));
derivant::fourier!(Symbolic = cyclic_convolution([1, a]));
derivant::fourier!(Rule = newton_cotes(2));

fn main() {
    let _ = Long::LENGTH;
}
