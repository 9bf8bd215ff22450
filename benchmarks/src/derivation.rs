//! The engine, beside Arb and nodepy.

use crate::harness::{compare, growth, timed};
use crate::peer::Peer;
use derivant_engine::exact::Precision;
use derivant_engine::{Format, Method, Request, Table};

fn derive(request: &str) -> Method {
    request.parse::<Request>().and_then(|request| request.derive()).expect("the request is sound")
}

/// The nodes and weights, each certified and rounded to decimal digits.
fn rule(request: &str, digits: u32) -> Table {
    let precision = Some(Precision::Digits(digits));
    derive(request).select(&["nodes", "weights"], precision).expect("the digits are certified")
}

/// The cells of a table, a line at a time and without the header.
fn cells(table: &Table) -> Vec<Vec<String>> {
    let csv = table.render(Format::Csv).expect("a table of numbers can be written");
    csv.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

/// What two spellings of one decimal share: its digits, and its sign and size.
fn value(number: &str) -> (String, f64) {
    let digits = number.chars().take_while(|&c| c != 'e').filter(char::is_ascii_digit);
    (digits.skip_while(|&c| c == '0').collect(), number.parse().expect("a number"))
}

/// Arb's time is for balls alone. Ours includes rounding them to decimals.
fn gauss_legendre(n: usize, digits: u32, target: Option<f64>, arb: &mut Peer) {
    let request = format!("gauss_legendre({n})");
    let ours = cells(&rule(&request, digits));
    let ours: Vec<_> = ours[n / 2..].iter().rev().flatten().collect();
    let theirs = arb.ask(&format!("digits {n} {digits}")).1;
    assert_eq!([ours.len(), theirs.len()], [n; 2]);
    for (ours, theirs) in ours.into_iter().zip(&theirs) {
        assert_eq!(value(ours), value(theirs), "{request}");
    }
    compare(
        &format!("Gauss-Legendre, n = {n}, {digits} digits"),
        "Arb",
        target,
        || timed(1, || rule(&request, digits)),
        || arb.ask(&format!("time {n} {digits}")).0,
    );
}

fn arb() -> Option<Peer> {
    Peer::python("arb.py", "flint", "python-flint")
}

/// Both sides find the order that each row has, and show that the next one fails. Our time includes
/// reading the table from text.
fn fehlberg(nodepy: &mut Peer) {
    let method = derive("fehlberg_8");
    let part = |key| cells(&method.select(&[key], None).expect("a pair has this part"));
    let (a, weights) = (part("A"), ["b", "b_embedded"].map(|key| part(key).concat()));
    let listed = |row: &Vec<String>| format!("[{}]", row.join(", "));
    let [b, embedded] = weights.each_ref().map(listed);
    let table = format!(
        "A = {}, b = {b}, b_embedded = {embedded}",
        listed(&a.iter().map(listed).collect())
    );
    let rows: Vec<_> = a.iter().chain(&weights).map(|row| row.join(" ")).collect();
    let mut theirs = || {
        let (seconds, orders) = nodepy.ask(&rows.join(";"));
        assert_eq!(orders, ["8", "7"]);
        seconds
    };
    // Where no order is claimed, we also look for a misprint that keeps the table from a higher one.
    let cases = [
        ("Exact orders of Fehlberg 7(8)", ", order = 8, embedded_order = 7", Some(100.0)),
        ("The same, with a search for misprints", "", None),
    ];
    for (work, claim, target) in cases {
        let request = format!("runge_kutta({table}{claim})");
        let ours = || derive(&request).select(&["order", "embedded_order"], None).expect("a pair");
        assert_eq!(cells(&ours()), [["8", "7"]]);
        compare(work, "nodepy", target, || timed(10, ours), &mut theirs);
    }
}

pub fn run() {
    if let Some(arb) = &mut arb() {
        gauss_legendre(1000, 77, Some(1.0), arb);
        gauss_legendre(10_000, 77, Some(1.0), arb);
        gauss_legendre(1000, 1000, None, arb);
    }
    if let Some(nodepy) = &mut Peer::python("orders.py", "nodepy", "nodepy six") {
        fehlberg(nodepy);
    }

    growth("Gauss-Legendre at 77 digits, nodes", 1000, |n| {
        rule(&format!("gauss_legendre({n})"), 77)
    });
    growth("Gauss-Legendre with 100 nodes, digits", 100, |digits| {
        rule("gauss_legendre(100)", digits as u32)
    });
    growth("Adams-Bashforth in fractions, steps", 20, |steps| {
        derive(&format!("adams_bashforth({steps})")).table(None).expect("it is exact")
    });
    growth("Gauss collocation in f64, stages", 4, |stages| {
        derive(&format!("gauss_collocation({stages})")).table(Some(Precision::F64)).expect("digits")
    });
}

/// GMP allocates outside Rust's heap, so growth is not shown.
#[cfg(feature = "gmp")]
pub fn with_gmp() {
    if let Some(arb) = &mut arb() {
        gauss_legendre(1000, 1000, Some(1.0), arb);
        gauss_legendre(10_000, 77, None, arb);
    }
}
