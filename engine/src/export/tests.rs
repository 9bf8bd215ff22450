use super::{Format, Table, hex};
use crate::analysis::{Property, Value};
use crate::exact::{Precision, Rational, Ring, Rounded};
use crate::syntax::Expr;

const HOSTILE: &str = "=1+1, \"q\" 'r' */ ??/ $x | \\end{array} é\nmain() {} \\";

/// Every sort of property, with text that would break out of a careless format.
fn tableau(precision: Option<Precision>) -> Table {
    let exprs = |row: &[&str]| row.iter().map(|x| x.parse().unwrap()).collect::<Vec<Expr>>();
    let row = |row: &[&str]| Property::row(&exprs(row), precision).unwrap();
    let a = [exprs(&["0", "0"]), exprs(&["2/3", "0"])];
    let record = |name: &str, cost| {
        vec![("name", Property::Text(name.into())), ("cost", Property::Count(cost))]
    };
    let properties = [
        ("A", Property::matrix(&a, precision).unwrap()),
        ("b", row(&["1/4", "3/4"])),
        ("c", row(&["0", "2/3"])),
        ("b_embedded", row(&["1", "0"])),
        ("poles", row(&[])),
        ("order", Property::Count(2)),
        ("a", Property::number("-sqrt(2)".parse::<Expr>().unwrap(), precision).unwrap()),
        ("lambda", Property::Flag(true)),
        ("remark", Property::Text(HOSTILE.into())),
        ("ranking", Property::Records(vec![record("one", 1), record(HOSTILE, 20)])),
        ("uneven", Property::Records(vec![vec![("row", row(&["1/8"]))]])),
    ];
    let properties = properties.map(|(key, property)| (key.to_owned(), property));
    Table::new("ralston(2)", "runge-kutta", properties.into(), vec![HOSTILE.into()], precision)
}

#[test]
fn every_format_writes_every_sort_of_property() {
    use Format::*;
    let formats = [Text, Csv, Markdown, Latex, Rust, C, Fortran, Python, Julia, Matlab];
    let page = |format| format!("==== {format:?}\n{}", tableau(None).render(format).unwrap());
    insta::assert_snapshot!(formats.map(page).concat());
}

#[test]
fn exported_rust_holds_only_constants() {
    for precision in [Precision::F32, Precision::DoubleDouble, Precision::Digits(40)] {
        let file =
            syn::parse_file(&tableau(Some(precision)).render(Format::Rust).unwrap()).unwrap();
        assert!(file.items.len() >= 12);
        assert!(file.items.iter().all(|item| matches!(item, syn::Item::Const(_))));
    }
}

#[test]
fn hexadecimal_floats_are_those_of_c() {
    let values = [0.0, -3.0, 1.0, 0.1, f64::MAX, 5e-324];
    let expected = [
        "0x0p+0",
        "-0x1.8p+1",
        "0x1p+0",
        "0x1.999999999999ap-4",
        "0x1.fffffffffffffp+1023",
        "0x0.0000000000001p-1022",
    ];
    assert_eq!(values.map(hex::text), expected);
    assert!(tableau(Some(Precision::Digits(5))).hexadecimal().render(Format::Text).is_err());
}

#[test]
fn a_pair_is_the_nearest_float_and_the_nearest_to_what_is_left() {
    let pair = |text: &str| text.parse::<Expr>().unwrap().round(Precision::DoubleDouble).unwrap();
    // What the nearest float lacks of pi is the sine of that float.
    assert_eq!(pair("pi"), Rounded::Pair(std::f64::consts::PI, 1.2246467991473532e-16));
    assert_eq!(pair("-1/3"), Rounded::Pair(-1.0 / 3.0, -(0.5_f64.powi(54)) / 3.0));
    assert_eq!(Rational::int(5).round(Precision::DoubleDouble), Rounded::Pair(5.0, 0.0));
    let text = tableau(Some(Precision::DoubleDouble)).render(Format::Text).unwrap();
    assert!(text.contains("A_lo[1][0] = 3.700743415417188e-17"), "{text}");
}

#[test]
fn digits_outside_the_range_of_a_language_are_zero_or_an_error() {
    let render = |number: &str, digits, format| {
        let precision = Some(Precision::Digits(digits));
        let value = Value::of(number.parse().unwrap(), precision).unwrap();
        let properties = vec![("x".to_owned(), Property::Number(value))];
        Table::new("t", "test", properties, Vec::new(), precision).render(format)
    };
    assert!(render("1e-400", 5, Format::C).unwrap().contains("t_x = 0.0;"));
    assert!(render("1e-400", 20, Format::C).unwrap().contains("0e-400L;"));
    assert!(render("1e400", 20, Format::Rust).unwrap_err().message().contains("overflows"));
}

#[test]
fn a_name_is_only_ever_an_identifier() {
    assert!(tableau(None).named("rk2").unwrap().render(Format::C).unwrap().contains(" rk2_b[2]"));
    for name in ["", "2x", "a; int b", "é", &"x".repeat(41)] {
        assert!(tableau(None).named(name).is_err(), "{name}");
    }
}
