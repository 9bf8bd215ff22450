//! Assignments gathered into vectors and matrices, and a file into sections that hold one set each.

use super::named::Assignment;
use super::value::Value;
use crate::analysis::number::{decimal, measure};
use crate::error::{Error, Span};
use crate::exact::{Precision, Rational, Ring};
use crate::syntax::Expr;
use std::collections::{BTreeMap, BTreeSet};

/// The value to a few digits, by which roles are told apart.
pub fn rough(entry: &Expr) -> f64 {
    measure(entry, &Rational::int(0), 64).map_or(f64::NAN, |x| x.to_f64(0))
}

#[derive(Clone)]
pub struct Item {
    pub index: Vec<i64>,
    pub value: Expr,
    /// The place of its own name, if it has one.
    pub name: Option<Span>,
}

#[derive(Clone)]
pub struct Array {
    pub name: String,
    pub start: usize,
    pub items: Vec<Item>,
    /// The number of rows, or of entries, if it was written as a list. Its indices then count from 1.
    pub listed: Option<usize>,
    pub is_matrix: bool,
    /// Why some entry could not be read.
    pub error: Option<Error>,
}

#[derive(Default)]
pub struct Section {
    pub arrays: Vec<Array>,
    pub scalars: Vec<(String, Value)>,
}

/// The lower-case words of a name, and the digits that it ends with.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (c, before) in name.chars().zip(" ".chars().chain(name.chars())) {
        let breaks =
            c.is_uppercase() && before.is_lowercase() || c.is_numeric() && before.is_alphabetic();
        spaced.extend(breaks.then_some(' ').into_iter().chain([c]));
    }
    spaced
        .to_lowercase()
        .split([' ', '_'])
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

impl Section {
    /// The value of the scalar whose name ends with one of `endings`, and has none of `without`.
    pub fn scalar(&self, endings: &[&str], without: &[&str]) -> Option<&Value> {
        let fits = |name: &str| {
            let name = format!("_{}", words(name).join("_"));
            endings.iter().any(|ending| name.ends_with(&format!("_{ending}")))
                && !without.iter().any(|word| name.contains(word))
        };
        self.scalars.iter().find(|scalar| fits(&scalar.0)).map(|scalar| &scalar.1)
    }

    pub fn count(&self, endings: &[&str], without: &[&str]) -> Option<u32> {
        self.scalar(endings, without)?.integer().and_then(|count| u32::try_from(count).ok())
    }
}

impl Array {
    fn new(name: &str, start: usize) -> Self {
        Self {
            name: name.to_owned(),
            start,
            items: Vec::new(),
            listed: None,
            is_matrix: false,
            error: None,
        }
    }

    fn add(&mut self, index: Vec<i64>, value: &Value, name: Option<Span>) {
        match value {
            Value::Number(value) if index.len() <= 2 => {
                self.is_matrix |= index.len() == 2;
                self.items.push(Item { index, value: value.clone(), name });
            }
            Value::List(items) if index.len() < 2 => {
                items
                    .iter()
                    .zip(1..)
                    .for_each(|(item, k)| self.add([&index[..], &[k]].concat(), item, None));
            }
            Value::Text(text) => {
                let place: String = index.iter().map(|k| format!("[{k}]")).collect();
                self.error.get_or_insert(Error::input(format!(
                    "{}{place} is {text:?}, which is not a number",
                    self.name
                )));
            }
            _ => {
                _ = self
                    .error
                    .get_or_insert(Error::input(format!("{} has more than two indices", self.name)))
            }
        }
    }

    fn list(name: &str, start: usize, value: &Value) -> Self {
        let mut rows = value.items();
        // Braces are often doubled, and a matrix may have a single row or column.
        while let [Value::List(inner)] = rows
            && inner.len() > 1
        {
            rows = inner;
        }
        let mut array = Self { listed: Some(rows.len()), ..Self::new(name, start) };
        array.is_matrix = rows.iter().any(|row| matches!(row, Value::List(_)));
        for (row, i) in rows.iter().zip(1..) {
            array.add(
                vec![i],
                &if array.is_matrix { Value::List(row.items().to_vec()) } else { row.clone() },
                None,
            );
        }
        array
    }

    pub fn values(&self) -> Vec<Expr> {
        let mut items: Vec<_> = self.items.iter().collect();
        items.sort_by_key(|item| &item.index);
        items.into_iter().map(|item| item.value.clone()).collect()
    }
}

/// A name's stem, and the one or two runs of digits that it ends with.
fn fused(name: &str) -> Option<(&str, Vec<&str>)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    let runs: Vec<_> = name[stem.len()..].split('_').filter(|run| !run.is_empty()).collect();
    let runs = runs[runs.len().saturating_sub(2)..].to_vec();
    (!stem.is_empty() && !runs.is_empty() && runs.iter().all(|run| run.len() <= 4))
        .then_some((stem, runs))
}

/// The arrays in some scalars with one stem. Run-together indices, as in `a21` or `b1110`, are
/// told from a vector's by there being too few names for numbers so large.
fn unfuse(stem: &str, scalars: &[&Assignment]) -> Vec<Array> {
    let runs: Vec<_> =
        scalars.iter().filter_map(|scalar| fused(&scalar.name)).map(|(_, runs)| runs).collect();
    let mut single: Vec<i64> = runs
        .iter()
        .filter(|runs| runs.len() == 1)
        .filter_map(|runs| runs[0].parse().ok())
        .collect();
    single.sort_unstable();
    let leap = |k: usize| single[k] - single[k - 1] > 9 || single[k] > 60;
    let has_short = runs.iter().any(|runs| runs.len() == 1 && runs[0].len() == 1);
    let is_vector = has_short && !(1..single.len()).any(leap);
    let mut both =
        [Array::new(stem, scalars[0].span.start), Array::new(stem, scalars[0].span.start)];
    for (scalar, runs) in scalars.iter().zip(runs) {
        let parts = match runs[..] {
            [run] if run.len() > 1 && !is_vector => {
                vec![&run[..run.len().div_ceil(2)], &run[run.len().div_ceil(2)..]]
            }
            _ => runs,
        };
        let array = &mut both[parts.len() - 1];
        match &scalar.value {
            Ok(value) => array.add(
                parts.iter().filter_map(|part| part.parse().ok()).collect(),
                value,
                Some(scalar.span.clone()),
            ),
            Err(error) => _ = array.error.get_or_insert(error.clone()),
        }
    }
    both.into_iter().filter(|array| !array.items.is_empty()).collect()
}

/// Adds each `name_lo` to its `name`: together they are one number of twice the digits.
fn join_low_parts(arrays: &mut Vec<Array>) {
    let exactly = |x: &Expr| {
        x.round(Precision::F64).ok()?.to_f64().filter(|x| x.is_finite()).map(Rational::of_float)
    };
    let size =
        |array: &Array| array.items.iter().map(|x| rough(&x.value).abs()).fold(0.0, f64::max);
    // The same name is given to a pair's weights of lower order, which are neither small nor named
    // after a matrix.
    let is_low = |low: &&Array| {
        let name = low.name.to_lowercase();
        let Some(stem) = name.strip_suffix("_lo") else { return false };
        let mut highs =
            arrays.iter().filter(|high| high.name.trim_end().eq_ignore_ascii_case(stem));
        size(low) <= 1e-12 || highs.any(|high| high.is_matrix || size(low) <= 1e-12 * size(high))
    };
    let names: BTreeSet<_> = arrays.iter().filter(is_low).map(|low| low.name.clone()).collect();
    for low in arrays.extract_if(.., |array| names.contains(&array.name)).collect::<Vec<_>>() {
        let high = arrays.iter_mut().find(|array| {
            array.name == low.name[..low.name.len() - 3]
                && (array.is_matrix, array.items.len()) == (low.is_matrix, low.items.len())
        });
        for (high, low) in high.into_iter().flat_map(|high| &mut high.items).zip(&low.items) {
            let sum = exactly(&high.value).zip(exactly(&low.value)).map(|(high, low)| high + low);
            high.value = sum
                .map_or(high.value.clone(), |sum| decimal(&sum, 31).with_span(high.value.span()));
        }
    }
}

fn gather(assignments: &[Assignment]) -> Section {
    let (mut section, mut families) =
        (Section::default(), BTreeMap::<&str, Vec<&Assignment>>::new());
    let mut indexed = BTreeMap::<(&str, bool), Array>::new();
    for assignment in assignments {
        let Assignment { name, index, value, span, .. } = assignment;
        let is_list = matches!(value, Ok(Value::List(_)));
        if !index.is_empty() {
            let array = indexed
                .entry((name, index.len() + usize::from(is_list) > 1))
                .or_insert_with(|| Array::new(name, span.start));
            match value {
                Ok(value) => array.add(
                    index.clone(),
                    value,
                    Some(span.clone()).filter(|span| !span.is_empty()),
                ),
                Err(error) => _ = array.error.get_or_insert(error.clone()),
            }
            continue;
        }
        match (value, fused(name)) {
            (Ok(value), _) if is_list => section.arrays.push(Array::list(name, span.start, value)),
            (_, Some((stem, _))) => families.entry(stem).or_default().push(assignment),
            (Ok(value), None) => section.scalars.push((name.clone(), value.clone())),
            (Err(error), None) => section
                .arrays
                .push(Array { error: Some(error.clone()), ..Array::new(name, span.start) }),
        }
    }
    // A list that is filled in afterwards, such as `[0.0; 7]`, only made room.
    section.arrays.retain(|list| indexed.keys().all(|key| key.0 != list.name));
    for array in indexed
        .values_mut()
        .filter(|array| array.is_matrix && array.items.iter().all(|item| item.name.is_none()))
    {
        // Rows that were given as lists count their columns as the rows count.
        let least =
            |part: usize| array.items.iter().map(|item| item.index[part]).min().unwrap_or(0);
        let first_row = array.items.iter().filter(|item| item.index[0] == least(0)).count() as i64;
        let shift = i64::from(least(1) == 1 && (least(0) == 0 || least(0) == 1 && first_row == 1));
        array.items.iter_mut().for_each(|item| item.index[1] -= shift);
    }
    section.arrays.extend(indexed.into_values());
    section.arrays.extend(families.iter().flat_map(|(stem, scalars)| unfuse(stem, scalars)));
    // A table that leaves out its zeros has no A at all for Euler's method.
    let lone = section
        .arrays
        .iter()
        .find(|array| array.name == "b" && array.items.len() == 1 && array.listed.is_none());
    if let Some(b) = lone
        .filter(|_| section.arrays.iter().all(|array| !array.is_matrix && array.items.len() == 1))
    {
        let zero = Item { index: vec![b.items[0].index[0]; 2], value: Expr::int(0), name: None };
        section.arrays.push(Array {
            items: vec![zero],
            is_matrix: true,
            ..Array::new("A", b.start)
        });
    }
    section.arrays.sort_by_key(|array| array.start);
    join_rows(&mut section.arrays);
    extend_lone_entry(&mut section.arrays);
    join_low_parts(&mut section.arrays);
    section
}

/// Makes one matrix of lists such as `a2`, `a3`, `a4` that grow by one entry each.
fn join_rows(arrays: &mut Vec<Array>) {
    let stem = |array: &Array| {
        fused(&array.name)
            .filter(|_| array.listed.is_some() && !array.is_matrix)
            .map(|(stem, _)| stem.to_owned())
    };
    let stems: BTreeSet<_> = arrays
        .iter()
        .filter_map(stem)
        .filter(|stem| words(stem).last().is_some_and(|word| word == "a"))
        .collect();
    for name in stems {
        let rows: Vec<_> =
            arrays.iter().filter(|array| stem(array).as_ref() == Some(&name)).collect();
        if rows.len() > 1 && rows.iter().zip(1..).all(|(row, length)| row.listed == Some(length)) {
            let list =
                |row: &&Array| Value::List(row.values().into_iter().map(Value::Number).collect());
            let matrix =
                Array::list(&name, rows[0].start, &Value::List(rows.iter().map(list).collect()));
            arrays.retain(|array| stem(array).as_ref() != Some(&name));
            arrays.push(matrix);
        }
    }
}

/// Makes one matrix of an entry such as `b21` and the lists `b3`, `b4`, ... that follow it.
fn extend_lone_entry(arrays: &mut Vec<Array>) {
    let is_lone = |array: &Array| matches!(&array.items[..], [only] if only.index == [2, 1]);
    let Some(place) = arrays.iter().position(is_lone) else { return };
    let mut matrix = arrays.remove(place);
    for i in 3.. {
        let is_row = |row: &Array| {
            row.listed == Some(i - 1) && !row.is_matrix && row.name == format!("{}{i}", matrix.name)
        };
        let Some(row) = arrays.iter().position(is_row) else { break };
        let items = arrays.remove(row).items.into_iter();
        matrix
            .items
            .extend(items.map(|item| Item { index: vec![i as i64, item.index[0]], ..item }));
    }
    arrays.insert(place.min(arrays.len()), matrix);
}

/// A section ends where an entry is given a second time, or at the start of that one's function.
pub fn sections(assignments: Vec<Assignment>) -> Vec<Section> {
    let (mut starts, mut seen, mut opened) = (vec![0], BTreeMap::new(), 0);
    for (k, assignment) in assignments.iter().enumerate() {
        let Assignment { name, index, value, .. } = assignment;
        opened = if assignment.opens { k } else { opened };
        let of_a_table = !index.is_empty()
            || fused(name).is_some()
            || ["order", "kind", "degree"].contains(&name.as_str());
        let counts = value
            .as_ref()
            .map_or(name == "A", |value| of_a_table || matches!(value, Value::List(_)));
        let earlier = counts.then(|| seen.insert((name, index), k)).flatten();
        if let Some(earlier) = earlier.filter(|earlier| Some(earlier) >= starts.last()) {
            // Otherwise the new table starts where the array that is being given again was taken up.
            let resumed = (earlier + 1..=k)
                .rfind(|&j| assignments[j - 1].name != *name)
                .filter(|_| !index.is_empty());
            starts.push(if opened > earlier { opened } else { resumed.unwrap_or(k) });
        }
    }
    let ends = starts.iter().skip(1).copied().chain([assignments.len()]);
    starts.iter().zip(ends).map(|(&start, end)| gather(&assignments[start..end])).collect()
}
