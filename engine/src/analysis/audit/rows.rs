//! Faults of whole rows, which are better named than listed entry by entry.

use super::search::Search;
use super::sheet::{Finding, Sheet, TableKind, minus};
use super::slips::{Slip, negated};
use super::verdict::{Edit, Repair};
use crate::analysis::number::{decimal, measure};
use crate::analysis::ode::butcher::same;
use crate::analysis::printed::{Leeway, written};
use crate::error::Result;
use crate::exact::{Rational, Ring};
use crate::syntax::Expr;

/// The most entries of one row that are solved for together.
const MAX_SOLVED: usize = 16;

/// A cause, and the values that some entries have without it.
type Guess = (String, Vec<(usize, Expr)>);

/// A computed value, to the places of the coarser of the decimals that it came from.
fn like(value: Expr, sources: &[&Expr]) -> Expr {
    let long = sources.iter().filter_map(|x| written(x)).filter(|d| d.digits.bits() > 20);
    match (value.to_rational(), long.map(|decimal| decimal.exponent).max()) {
        (Some(number), Some(last)) if !number.is_zero() => {
            let size =
                measure(&value, &Rational::int(0), 1100).map_or(0.0, |x| x.log_size().max(-300.0));
            decimal(&number, (size.floor() as i64 + 1 - last).max(1) as u32)
        }
        _ => value,
    }
}

fn sum(sheet: &Sheet, places: &[usize]) -> f64 {
    let values =
        places.iter().filter_map(|&k| measure(&sheet.entries[k], &Rational::int(0), 64).ok());
    values.map(|x| x.to_f64(0)).sum()
}

/// Gives the entries at `to` the values of those at `from`.
fn copied(
    sheet: &Sheet,
    to: &[usize],
    from: impl IntoIterator<Item = usize>,
) -> Vec<(usize, Expr)> {
    to.iter().copied().zip(from.into_iter().map(|k| sheet.entries[k].clone())).collect()
}

fn swapped(sheet: &Sheet, one: &[usize], other: &[usize]) -> Vec<(usize, Expr)> {
    [copied(sheet, one, other.to_vec()), copied(sheet, other, one.to_vec())].concat()
}

fn of_any_row(sheet: &Sheet) -> Vec<Guess> {
    let mut guesses = Vec::new();
    for key in sheet.keys().into_iter().filter(|key| *key != "A") {
        let places = sheet.places(key);
        if sheet.slots[places[0]].implied {
            continue;
        }
        let each =
            |f: &dyn Fn(&Expr) -> Expr| places.iter().map(|&k| (k, f(&sheet.entries[k]))).collect();
        guesses.push((
            format!("{key} is in reverse order"),
            copied(sheet, &places, places.iter().rev().copied()),
        ));
        guesses.push((format!("every sign of {key} is changed"), each(&negated)));
        for (step, way) in [(1, "late"), (places.len() - 1, "early")] {
            let shifted = places.iter().copied().cycle().skip(step);
            guesses.push((
                format!("the entries of {key} come one place {way}"),
                copied(sheet, &places, shifted),
            ));
        }
        for (top, bottom, how) in
            [(2, 1, "half"), (1, 2, "twice")].into_iter().filter(|_| key == "weights")
        {
            let scaled = |x: &Expr| {
                let factor = Rational::new(top, bottom).unwrap_or(Rational::int(1));
                like(
                    x.to_rational().map_or_else(
                        || Expr::product(vec![factor.clone().into(), x.clone()]),
                        |x| (x * &factor).into(),
                    ),
                    &[x],
                )
            };
            guesses.push((
                format!("the weights are {how} what they should be, as for another interval"),
                each(&scaled),
            ));
        }
    }
    guesses
}

fn of_a_tableau(sheet: &Sheet) -> Vec<Guess> {
    let (a, b, size) = (sheet.places("A"), sheet.places("b"), sheet.size());
    let (embedded, rows) = (sheet.places("b_embedded"), a.chunks(size).collect::<Vec<_>>());
    let cause = if sheet.repeats_b() {
        "b repeats the embedded row"
    } else {
        "b is not the last row of A, as it should be"
    };
    let mut guesses = vec![
        (
            "A is transposed".to_owned(),
            copied(sheet, &a, (0..a.len()).map(|k| k % size * size + k / size)),
        ),
        (cause.to_owned(), copied(sheet, &b, rows[size - 1].to_vec())),
    ];
    if !embedded.is_empty() {
        guesses.push((
            "b and the embedded row have changed places".to_owned(),
            swapped(sheet, &b, &embedded),
        ));
    }
    if !embedded.is_empty() && sum(sheet, &embedded).abs() < 0.3 {
        let weights = b.iter().zip(&embedded).map(|(&b, &e)| {
            let (b, error) = (&sheet.entries[b], &sheet.entries[e]);
            (e, like(minus(b, error), &[b, error]))
        });
        guesses.push((ERROR_WEIGHTS_CAUSE.to_owned(), weights.collect()));
    }
    for (i, j) in
        (0..size).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|(i, j)| size <= 8 || j - i == 1)
    {
        guesses.push((
            format!("rows {} and {} of A have changed places", i + 1, j + 1),
            swapped(sheet, rows[i], rows[j]),
        ));
    }
    guesses
}

const ERROR_WEIGHTS_CAUSE: &str =
    "error weights (b less the embedded row) stand in place of the embedded row";

fn edits(sheet: &Sheet, entries: &[Expr]) -> Vec<Edit> {
    let changed = entries.iter().enumerate().filter(|(k, value)| !same(value, &sheet.entries[*k]));
    changed.map(|(entry, value)| Edit { entry, value: value.clone(), slip: Slip::Other }).collect()
}

/// The checked repairs that move or transform whole rows.
pub fn rearranged(sheet: &Sheet) -> Result<Vec<Repair>> {
    let mut guesses = of_any_row(sheet);
    match sheet.kind {
        TableKind::RungeKutta => guesses.extend(of_a_tableau(sheet)),
        TableKind::Multistep => {
            let [alpha, beta] = ["alpha", "beta"].map(|key| sheet.places(key));
            let from = alpha.iter().rev().chain(beta.iter().rev()).copied();
            guesses.push((
                "the rows are newest first".to_owned(),
                copied(sheet, &[&alpha[..], &beta].concat(), from),
            ));
        }
        _ => {}
    }
    let mut repairs = Vec::new();
    for (cause, values) in guesses {
        let mut entries = sheet.entries.clone();
        values.into_iter().for_each(|(k, value)| entries[k] = value);
        if cause == ERROR_WEIGHTS_CAUSE {
            // The weight of a stage that b does not use is often printed with the other sign.
            let turned = sheet.with(entries.clone());
            let finding = turned.find(Leeway::Loose)?;
            let further = if turned.accepts(&finding) {
                Vec::new()
            } else {
                Search::new(&turned, &finding, Leeway::Loose)?.singles()?
            };
            further
                .into_iter()
                .take(1)
                .flat_map(|repair| repair.edits)
                .for_each(|edit| entries[edit.entry] = edit.value);
        }
        let edits = edits(sheet, &entries);
        if edits.len() > 1 {
            let repair = Repair::checked(sheet, edits, Leeway::Loose)?;
            // A whole row that fits as it stands is no coincidence, so it ranks with the likeliest slips.
            repairs.extend(repair.map(|repair| Repair {
                cause: Some(cause),
                slips: vec![Slip::Sign],
                ..repair
            }));
        }
    }
    Ok(repairs)
}

/// The checked repairs that solve for a whole row, keeping its zeros.
pub fn solved(sheet: &Sheet, finding: &Finding) -> Result<Vec<Repair>> {
    let (search, mut repairs) = (Search::new(sheet, finding, Leeway::Printed)?, Vec::new());
    let rows = sheet.keys().into_iter().flat_map(|key| {
        let places = sheet.places(key);
        let name =
            |k: usize| if key == "A" { format!("row {} of A", k + 1) } else { key.to_owned() };
        places
            .chunks(sheet.size())
            .enumerate()
            .map(|(k, row)| (name(k), row.to_vec()))
            .collect::<Vec<_>>()
    });
    for (name, mut places) in rows.filter(|(name, _)| name != "offsets") {
        places.retain(|&k| !sheet.entries[k].is_zero() && !sheet.slots[k].implied);
        if (2..=MAX_SOLVED).contains(&places.len()) {
            let cause =
                Some(format!("{name} is wrong as a whole, and the other entries determine it"));
            repairs.extend(search.whole(&places)?.map(|repair| Repair { cause, ..repair }));
        }
    }
    Ok(repairs)
}
