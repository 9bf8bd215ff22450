//! Quadrature rules against other people's numbers.
#![cfg(feature = "json")]

use derivant_engine::exact::{Precision, Rounded};
use derivant_engine::{Expr, Format, Request};
use serde_json::Value;

fn table(request: &str, precision: Precision) -> Value {
    let method = request.parse::<Request>().unwrap().derive().unwrap();
    let table = method.select(&["nodes", "weights"], Some(precision)).unwrap();
    serde_json::from_str(&table.render(Format::Json).unwrap()).unwrap()
}

#[test]
fn nodes_and_weights_have_the_digits_of_an_independent_source() {
    let (mut request, mut tables, mut compared) = ("", [Value::Null, Value::Null], 0);
    for line in include_str!("fixtures/quadrature.txt").lines().filter(|l| !l.starts_with('#')) {
        let Some(entry) = line.strip_prefix("  ") else {
            request = line;
            tables =
                [Precision::Digits(30), Precision::F64].map(|precision| table(line, precision));
            continue;
        };
        let words: Vec<_> = entry.split(' ').collect();
        let index: usize = words[0].parse().unwrap();
        for (key, theirs) in ["nodes", "weights"].into_iter().zip(&words[1..]) {
            let [ours, theirs] = [tables[0][key][index].as_str().unwrap(), theirs]
                .map(|text| text.parse::<Expr>().unwrap());
            assert_eq!(ours.to_rational(), theirs.to_rational(), "{request}.{key}[{index}]");
            let nearest = Rounded::F64(tables[1][key][index].as_f64().unwrap());
            assert_eq!(nearest, theirs.round(Precision::F64).unwrap(), "{request}.{key}[{index}]");
            compared += 1;
        }
    }
    assert!(compared > 300);
}
