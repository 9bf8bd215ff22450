//! The code for each kind of method. `orders` runs the same requests.

use derivant_tests::expand;

#[test]
fn each_kind_of_method() {
    let kinds = [
        ("explicit", "heun"),
        ("pair", "bogacki_shampine"),
        ("diagonally_implicit", "tr_bdf2"),
        ("radau", "radau_iia(3)"),
        ("explicit_multistep", "nystrom(3)"),
        ("predictor_corrector", "predictor_corrector(adams_bashforth(2), adams_moulton(3))"),
        ("backward_differences", "bdf(1)"),
        ("taylor", "taylor(7, [x, v], [v, cos(t) - g*sin(x)], [g])"),
    ];
    for (kind, request) in kinds {
        insta::assert_snapshot!(kind, expand(request, "Method"), request);
    }
}
