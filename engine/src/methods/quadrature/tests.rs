use crate::analysis::Property;
use crate::exact::{Field, Rational, Ring};
use crate::methods::tests::{assert_proved, derive, rationals};

#[test]
fn newton_cotes_rules_have_their_published_values() {
    assert_proved(
        "newton_cotes(2).weights == [1/3, 4/3, 1/3]; newton_cotes(2).error_constant == -1/90
         newton_cotes(3).error_constant == -3/80*(2/3)^5; newton_cotes(4).error_constant == -8/945/2^7
         newton_cotes(8).weights[4] == -4540/14175",
    );
}

#[test]
fn newton_cotes_is_exact_through_its_degree_and_not_beyond() {
    for n in 1..=30_u32 {
        let rule = derive(&format!("newton_cotes({n})"));
        let (nodes, weights) = (rationals(&rule, "nodes"), rationals(&rule, "weights"));
        let is_exact = |q: u32| {
            let integral = Rational::int(i64::from(2 - 2 * (q % 2)))
                .over(&Rational::int(i64::from(q + 1)))
                .unwrap();
            Rational::total(nodes.iter().zip(&weights).map(|(x, w)| x.power(q) * w)) == integral
        };
        let Property::Count(degree) = rule.property("degree", None).unwrap() else { panic!() };
        assert!((0..=degree).all(is_exact) && !is_exact(degree + 1));
        assert_eq!(weights.iter().all(|w| w.sign().is_gt()), n <= 7 || n == 9);
    }
}
