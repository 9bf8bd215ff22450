//! A table that was read or refined, as a method that can be exported.

use super::read::Reading;
use crate::analysis::audit::{ERROR_WEIGHTS, Finding, Refined, Sheet, minus};
use crate::analysis::number::decimal;
use crate::analysis::ode::butcher::WEIGHTS;
use crate::analysis::{Property, Shape, Value};
use crate::error::Result;
use crate::exact::{Precision, Rational, Ring};
use crate::syntax::Expr;

pub struct Listing {
    kind: &'static str,
    properties: Vec<(&'static str, Property)>,
    notes: Vec<String>,
}

impl Listing {
    /// The entries under their standard names, and the orders.
    pub fn new(reading: &Reading, values: &[Value], finding: &Finding) -> Self {
        let (sheet, mut properties): (&Sheet, _) = (&reading.sheet, Vec::new());
        for key in sheet.keys() {
            let row: Vec<_> = sheet.places(key).into_iter().map(|k| values[k].clone()).collect();
            let rows = || row.chunks(sheet.size()).map(<[Value]>::to_vec).collect();
            let key =
                ERROR_WEIGHTS.iter().position(|name| *name == key).map_or(key, |row| WEIGHTS[row]);
            properties.push((
                key,
                if key == "A" { Property::Matrix(rows()) } else { Property::Row(row.clone()) },
            ));
        }
        let keys = if sheet.kind.measure() == "degree" {
            ["degree", "embedded_degree"]
        } else {
            ["order", "embedded_order"]
        };
        let orders = finding
            .levels()
            .into_iter()
            .map(|level| Property::Count(sheet.order(level).max(0) as u32));
        properties.extend(keys.into_iter().zip(orders).chain(reading.facts.clone()));
        Self {
            kind: sheet.kind.name(),
            properties,
            notes: vec![format!("read as {}", reading.how)],
        }
    }

    pub fn refined(
        reading: &Reading,
        finding: &Finding,
        refined: &Refined,
        digits: u32,
    ) -> Result<Self> {
        let value = |(entry, kept): &(Expr, bool)| {
            Value::of(entry.clone(), (!kept).then_some(Precision::Digits(digits)))
        };
        // Error weights leave as the embedded row that they stand for.
        let plain = reading.sheet.butcher(&refined.entries, |b, e| (minus(&b.0, &e.0), b.1 && e.1));
        let entries = plain.map_or(refined.entries.clone(), |table| table.entries());
        let mut listing =
            Self::new(reading, &entries.iter().map(value).collect::<Result<Vec<_>>>()?, finding);
        let (mut moves, mut farthest) = (Vec::new(), Rational::int(0));
        for ((new, _), (old, slot)) in
            refined.entries.iter().zip(reading.sheet.entries.iter().zip(reading.sheet.slots.iter()))
        {
            let Some(change) = new
                .to_rational()
                .zip(old.to_rational())
                .map(|(new, old)| new - old)
                .filter(|x| !x.is_zero())
            else {
                continue;
            };
            moves.push(vec![
                ("entry", Property::Text(slot.to_string())),
                ("by", Property::Number(Value::Rounded(change.round(Precision::Digits(2))))),
            ]);
            farthest = farthest.max(change.abs());
        }
        let kept = refined.entries.iter().filter(|entry| entry.1).count();
        listing.notes.push(format!(
            "{} entries moved, by {} at most; {kept} are exact",
            moves.len(),
            decimal(&farthest, 2)
        ));
        listing.notes.push(match refined.freedom {
            0 => "given the exact entries and the simplifying conditions that it met, no other table is near it".to_owned(),
            count => format!("it is the nearest of a family with {count} free parameters, so its digits need not be the author's"),
        });
        listing.properties.push(("unique", Property::Flag(refined.freedom == 0)));
        listing
            .properties
            .extend((!moves.is_empty()).then_some(("moved", Property::Records(moves))));
        Ok(listing)
    }
}

impl Shape for Listing {
    fn kind(&self) -> &'static str {
        self.kind
    }

    fn keys(&self) -> Vec<&'static str> {
        self.properties.iter().map(|property| property.0).collect()
    }

    fn property(&self, key: &str, precision: Option<Precision>) -> Result<Property> {
        let round = |value: &Value| match value {
            Value::Exact(expr) if expr.symbols().is_empty() => Value::of(expr.clone(), precision),
            other => Ok(other.clone()),
        };
        let row = |row: &Vec<Value>| row.iter().map(round).collect::<Result<Vec<_>>>();
        Ok(
            match self
                .properties
                .iter()
                .find(|property| property.0 == key)
                .map(|property| &property.1)
            {
                Some(Property::Row(values)) => Property::Row(row(values)?),
                Some(Property::Matrix(rows)) => {
                    Property::Matrix(rows.iter().map(row).collect::<Result<_>>()?)
                }
                other => other.cloned().unwrap_or(Property::Flag(false)),
            },
        )
    }

    fn notes(&self) -> Result<Vec<String>> {
        Ok(self.notes.clone())
    }
}
