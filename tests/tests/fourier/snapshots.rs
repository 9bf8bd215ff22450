//! The emitted source.

use derivant_tests::expand;

#[test]
fn emitted_source() {
    for (kind, request) in [
        ("prime", "dft(5)"),
        ("split_radix", "dft(8)"),
        ("convolution", "cyclic_convolution([1/4, 1/2, 1/4], 6)"),
    ] {
        insta::assert_snapshot!(kind, expand(request, "Kernel"), request);
    }
}
