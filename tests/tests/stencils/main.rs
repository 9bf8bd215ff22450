//! Finite differences and the stability of schemes.

mod applying;
mod snapshots;
mod stability;
mod weights;

use derivant_engine::{Claims, Error, Format, Request, Verdict};

fn assert_proved(claims: &str) {
    let judgements = Claims::default().verify(claims).unwrap();
    assert!(!judgements.is_empty());
    for judgement in judgements {
        assert_eq!(judgement.verdict, Verdict::Proved, "{judgement}");
    }
}

fn assert_row(row: &str, entries: &[&str]) {
    let claims = entries.iter().enumerate().map(|(k, entry)| format!("{row}[{k}] == {entry}\n"));
    assert_proved(&claims.collect::<String>());
}

/// One property, as the text of a table gives it.
fn property(request: &str, key: &str) -> Result<String, Error> {
    let table = request.parse::<Request>()?.derive()?.select(&[key], None)?;
    let (text, start) = (table.render(Format::Text)?, format!("{key} = "));
    let value = text.lines().find_map(|line| line.strip_prefix(&start)).expect(&text);
    Ok(value.split_once("  ~").map_or(value, |(exact, _)| exact).to_owned())
}
