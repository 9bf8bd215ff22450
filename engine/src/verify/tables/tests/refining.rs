use super::{is_sound, only, plain};
use crate::exact::Precision;
use crate::{Format, Tables};

fn refined(request: &str, printed: u32, digits: u32) -> String {
    let text = plain(request, Some(Precision::Digits(printed)));
    let method = Tables::default()
        .refine(&text, "t", digits)
        .unwrap_or_else(|error| panic!("{request}: {error}"));
    super::unaligned(&method.table(None).unwrap().render(Format::Text).unwrap())
}

#[test]
fn a_table_that_its_conditions_determine_regains_its_true_digits() {
    for request in ["gauss_legendre(8)", "gauss_hermite(20)", "radau_iia(4)"] {
        let (found, truth) =
            (refined(request, 10, 40), plain(request, Some(Precision::Digits(40))));
        let long = truth.lines().filter(|line| {
            line.contains("] = ") && !line.contains("00000") && !line.contains("integral")
        });
        long.for_each(|line| assert!(found.contains(line), "{line} is not in\n{found}"));
        assert!(
            found.lines().any(|line| line.starts_with("unique") && line.ends_with("yes")),
            "{found}"
        );
    }
}

#[test]
fn a_member_of_a_family_keeps_its_fractions_and_meets_its_conditions() {
    for (request, printed, order, kept) in [
        ("dormand_prince_5", 8, 5, "A[3][1] = -56/15"),
        ("tsitouras_5", 16, 5, "c[1] = 161/1000"),
        ("prince_dormand_8", 16, 8, "c[1] = 1/18"),
    ] {
        let text = refined(request, printed, 45);
        let entries = text
            .lines()
            .filter(|line| line.contains("] = ") && !line.starts_with("moved"))
            .collect::<Vec<_>>()
            .join("\n");
        let (judgement, findings) = only(Tables::default().without_catalogue(), &entries);
        assert!(
            is_sound(&judgement)
                && findings.order.unwrap() == order
                && findings.digits.is_none_or(|digits| digits >= 42),
            "{judgement}"
        );
        assert!(text.contains(kept) && text.contains("entries moved"), "{text}");
    }
    assert!(refined("explicit_rk3(sqrt(2)/4, sqrt(3)/2)", 16, 30).contains("2 free parameters"));
}

#[test]
fn a_misprint_is_not_refined_away() {
    let text = plain("tsitouras_5", Some(Precision::Digits(16))).replace("2.8971530", "2.8971580");
    assert!(
        Tables::default().refine(&text, "t", 30).err().unwrap().to_string().contains("one digit")
    );
}
