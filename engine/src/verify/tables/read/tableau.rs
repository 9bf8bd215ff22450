//! The roles in a Runge-Kutta table. The letters differ between sources, so the nodes are the
//! vector that matches the matrix's row sums, and weights are those that sum to 1, or to 0.

use super::Reading;
use super::arrays::{Array, Item, Section, rough, words};
use crate::analysis::audit::Sheet;
use crate::analysis::ode::Butcher;
use crate::analysis::ode::butcher::MAX_STAGES;
use crate::error::{Error, Result};
use crate::syntax::Expr;
use std::collections::BTreeMap;

/// An entry, and what the file calls it.
type Entry = (Expr, String);
type Row = BTreeMap<usize, Entry>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Named {
    Weights,
    /// A letter that is weights in some sources.
    Perhaps,
    Embedded,
    Errors,
    Unknown,
}

fn named(array: &Array) -> Named {
    let words = words(&array.name);
    let has = |list: &str| words.iter().any(|word| list.split(' ').any(|known| known == word));
    if has("e ee ec er err error errors errcoef berr btilde db dc diff bdiff") {
        Named::Errors
    } else if has(
        "bh bhat bstar bbar bb bemb bprime blow bcheck bt bp be bs hat star embedded emb eest alphaeest low lo coarse",
    ) {
        Named::Embedded
    } else if has("b weights alpha") {
        Named::Weights
    } else if has("c d ch w gamma") {
        Named::Perhaps
    } else {
        Named::Unknown
    }
}

pub fn label(source: &str, array: &Array, item: &Item) -> String {
    let indices: String = item.index.iter().map(|k| format!("[{k}]")).collect();
    let own = item.name.clone().map(|span| source[span].split_whitespace().collect());
    own.unwrap_or_else(|| format!("{}{indices}", array.name.trim_end()))
}

/// A list's entries as a matrix, if there are as many as fill a square or a triangle of some size.
pub fn folded(array: &Array, size: usize) -> Option<Array> {
    let count = array.items.len();
    let lengths: Vec<_> = if count == size * size { vec![size; size] } else { (0..size).collect() };
    let places = lengths
        .iter()
        .zip(1..)
        .flat_map(|(&length, i)| (1..=length as i64).map(move |j| vec![i, j]));
    let items: Vec<_> =
        places.zip(&array.items).map(|(index, item)| Item { index, ..item.clone() }).collect();
    (lengths.iter().sum::<usize>() == count && count > 0).then(|| Array {
        items,
        is_matrix: true,
        listed: Some(size),
        ..array.clone()
    })
}

fn sum(row: &Row) -> f64 {
    row.values().map(|entry| rough(&entry.0)).sum()
}

fn near(x: f64, y: f64) -> bool {
    (x - y).abs() < 2e-3
}

fn extent(row: &Row) -> usize {
    row.iter().rfind(|(_, entry)| !entry.0.is_zero()).map_or(0, |(j, _)| j + 1)
}

fn filled(row: &Row, size: usize, name: &str) -> Vec<Entry> {
    (0..size)
        .map(|j| {
            row.get(&j).cloned().unwrap_or_else(|| (Expr::int(0), format!("{name}[{}]", j + 1)))
        })
        .collect()
}

pub struct Parts<'a> {
    pub source: &'a str,
    pub section: &'a Section,
    pub matrix: &'a Array,
    pub vectors: Vec<&'a Array>,
}

impl Parts<'_> {
    fn base(&self) -> i64 {
        i64::from(
            self.matrix.listed.is_some()
                || self.matrix.items.iter().all(|item| !item.index.contains(&0)),
        )
    }

    fn rows(&self, transposed: bool, omitted: bool) -> Result<Vec<Row>> {
        let past = |most| format!("{} is past the limit of {most} stages", self.matrix.name);
        Error::unless_within(self.matrix.listed.unwrap_or(0), MAX_STAGES, past)?;
        let (base, mut rows) = (
            self.base(),
            vec![Row::new(); self.matrix.listed.filter(|_| !transposed).unwrap_or(0)],
        );
        for item in &self.matrix.items {
            let [i, j] =
                [0, 1].map(|part| (item.index[part ^ usize::from(transposed)] - base) as usize);
            Error::unless_within(i.max(j).saturating_add(1), MAX_STAGES, past)?;
            rows.resize(rows.len().max(i + 1), Row::new());
            rows[i].insert(j, (item.value.clone(), label(self.source, self.matrix, item)));
        }
        rows.splice(0..0, omitted.then(Row::new));
        Ok(rows)
    }

    fn row(&self, array: &Array, shift: usize) -> Row {
        let from_zero = array.items.iter().any(|item| item.index[0] == 0)
            || array.listed.is_none() && self.base() == 0;
        let place = |item: &Item| (item.index[0] - i64::from(!from_zero)) as usize + shift;
        array
            .items
            .iter()
            .map(|item| (place(item), (item.value.clone(), label(self.source, array, item))))
            .collect()
    }

    fn reading(
        &self,
        a: Vec<Row>,
        weights: Vec<(Row, bool)>,
        c: Option<Vec<Entry>>,
        how: Vec<String>,
    ) -> Result<Reading> {
        let size = a.len();
        let table = Butcher {
            a: a.iter().zip(1..).map(|(row, i)| filled(row, size, &format!("A[{i}]"))).collect(),
            weights: weights
                .iter()
                .zip(["b", "b_embedded", "b_coarse"])
                .map(|((row, _), name)| filled(row, size, name))
                .collect(),
            c,
        };
        let (entries, labels): (Vec<_>, Vec<_>) = table.entries().into_iter().unzip();
        let differences: Vec<_> = weights.iter().map(|row| row.1).collect();
        let others = [
            "embedded",
            "estimator",
            "adaptive",
            "error",
            "stage",
            "dense",
            "interp",
            "max",
            "min",
        ];
        let embedded =
            self.section.count(&["embedded_order", "error_estimator_order", "adaptiveorder"], &[]);
        // An estimator that combines two rows has neither's order.
        let stated =
            [self.section.count(&["order"], &others), embedded.filter(|_| weights.len() == 2)];
        let sheet = Sheet::runge_kutta(&table.with(&entries), &differences).stating(&stated);
        let plural = if size == 1 { "" } else { "s" };
        let how = format!("a Runge-Kutta method of {size} stage{plural}: {}", how.join("; "));
        Ok(Reading {
            sheet,
            labels,
            tags: vec!["runge-kutta".to_owned()],
            how,
            setting: String::new(),
            facts: Vec::new(),
        })
    }

    /// The table of a JSON file, whose keys say what each row is.
    pub fn by_keys(&self) -> Result<Reading> {
        let a = self.rows(false, false)?;
        let vector = |key: &str| self.vectors.iter().find(|array| array.name == key);
        for array in ["b", "b_embedded", "c"].into_iter().filter_map(vector) {
            array.error.clone().map_or(Ok(()), Err)?;
            if array.listed != Some(a.len()) {
                return Err(Error::input(format!(
                    "{} has {} entries, but A has {} rows",
                    array.name,
                    array.items.len(),
                    a.len()
                )));
            }
        }
        if a.is_empty() || a.iter().any(|row| row.len() > a.len()) || vector("b").is_none() {
            return Err(Error::input("a Runge-Kutta table needs a square `A`, and `b`"));
        }
        if vector("b_embedded").is_none() && self.section.count(&["embedded_order"], &[]).is_some()
        {
            return Err(Error::input("`embedded_order` needs `b_embedded`"));
        }
        let weights = ["b", "b_embedded"]
            .into_iter()
            .filter_map(vector)
            .map(|array| (self.row(array, 0), false));
        let c = vector("c").map(|array| filled(&self.row(array, 0), a.len(), "c"));
        self.reading(a, weights.collect(), c, vec!["each row as its key says".to_owned()])
    }

    /// The vector that is most like the row sums, if it is like them, and how far it is shifted.
    fn nodes(&self, a: &[Row]) -> Option<(&Array, Row)> {
        let live = a.iter().filter(|row| extent(row) > 0).count();
        let each = self
            .vectors
            .iter()
            .flat_map(|&array| [1, 0].map(|shift| (array, self.row(array, shift))));
        let matches = |row: &Row| {
            row.iter()
                .filter(|(i, entry)| {
                    a.get(**i).is_some_and(|row| extent(row) > 0 && near(sum(row), rough(&entry.0)))
                })
                .count()
        };
        let merit = |(array, row): &(&Array, Row)| {
            let is_c =
                words(&array.name).iter().any(|word| ["c", "nodes"].contains(&word.as_str()));
            let is_free = match named(array) {
                Named::Embedded | Named::Errors => false,
                Named::Weights => !near(sum(row), 1.0),
                _ => true,
            };
            let alike =
                2 * matches(row) >= live.min(row.len()) && matches(row) > 0 && (is_c || is_free);
            let alone = is_c
                && self.vectors.iter().any(|other| named(other) == Named::Weights)
                && words(&self.matrix.name).contains(&"a".to_owned());
            (alike || alone).then(|| 2 * matches(row) + usize::from(is_c))
        };
        each.filter(|(_, row)| extent(row) <= a.len() + 1)
            .max_by_key(merit)
            .filter(|found| merit(found).is_some())
    }

    fn by_shape(&self, transposed: bool, omitted: bool) -> Result<Option<Reading>> {
        let (mut a, mut how) =
            (self.rows(transposed, omitted)?, vec![format!("A is `{}`", self.matrix.name)]);
        how[0] += &[(transposed, ", transposed"), (omitted, ", without its first row")]
            .map(|(holds, text)| if holds { text } else { "" })
            .concat();
        let (nodes, explicit) =
            (self.nodes(&a), a.iter().enumerate().all(|(i, row)| extent(row) <= i));
        let mut rows = Vec::new();
        for &array in self
            .vectors
            .iter()
            .filter(|array| nodes.as_ref().is_none_or(|nodes| !std::ptr::eq(nodes.0, **array)))
        {
            let (mut row, role) = (self.row(array, 0), named(array));
            // A list in C may open with a zero, so that its indices are the stages' numbers.
            if role == Named::Errors
                && array.listed == Some(a.len() + 1)
                && row.get(&0).is_some_and(|first| first.0.is_zero())
            {
                row = row.into_iter().skip(1).map(|(j, entry)| (j - 1, entry)).collect();
            }
            if let Some(error) = array
                .error
                .as_ref()
                .filter(|_| role != Named::Unknown && (role != Named::Errors || row.len() > 1))
            {
                return Err(error.clone());
            }
            // Entries that are assigned one by one may leave out any number of zeros.
            let long = match array.listed {
                Some(length) => {
                    length + 1 >= a.len() || near(sum(&row), 1.0) && role != Named::Unknown
                }
                None => {
                    role != Named::Unknown && (role != Named::Perhaps || 2 * extent(&row) > a.len())
                        || extent(&row) + 1 >= a.len()
                }
            };
            if matches!(role, Named::Weights | Named::Embedded) && extent(&row) > a.len() + 1 {
                return Ok(None);
            }
            let sound = near(sum(&row), 1.0) || role == Named::Errors && near(sum(&row), 0.0);
            if (1..=a.len() + usize::from(explicit)).contains(&extent(&row))
                && long
                && array.error.is_none()
                && (sound || role != Named::Unknown)
            {
                rows.push((role, array, row));
            }
        }
        // An unsure letter that does not sum to 1 is a misprinted row only where one is missing.
        let sure = rows
            .iter()
            .filter(|(role, _, row)| *role != Named::Perhaps || near(sum(row), 1.0))
            .count();
        rows.retain(|(role, _, row)| *role != Named::Perhaps || near(sum(row), 1.0) || sure < 2);
        // Error weights that are computed from two other rows say nothing new.
        let complete = rows.iter().filter(|row| row.0 != Named::Errors).count() > 1;
        let computed = |row: &Row| {
            row.values().any(|entry| matches!(entry.0.kind(), crate::syntax::Kind::Sum(_)))
        };
        rows.retain(|(role, _, row)| !(complete && *role == Named::Errors && computed(row)));
        rows.sort_by_key(|(role, _, row)| {
            if *role == Named::Errors && near(sum(row), 1.0) { Named::Embedded } else { *role }
        });
        rows.truncate(3);

        let is_difference = |role: Named, row: &Row| {
            role == Named::Errors && !near(sum(row), 1.0)
                || role == Named::Perhaps && near(sum(row), 0.0)
        };
        let mut weights: Vec<_> =
            rows.iter().map(|(role, _, row)| (row.clone(), is_difference(*role, row))).collect();
        let mut names: Vec<_> =
            rows.iter().map(|row| format!("`{}`", row.1.name.trim_end())).collect();
        if rows
            .first()
            .is_some_and(|(role, _, row)| *role == Named::Embedded || is_difference(*role, row))
        {
            let ends = |i: &usize| {
                nodes
                    .as_ref()
                    .and_then(|nodes| nodes.1.get(i))
                    .map_or(near(sum(&a[*i]), 1.0), |node| near(rough(&node.0), 1.0))
            };
            let last = (0..a.len()).rfind(ends).unwrap_or(a.len() - 1);
            weights.insert(0, (a[last].clone(), false));
            names.insert(0, format!("row {} of A", last + 1));
            weights.truncate(3);
        }
        if weights.is_empty() {
            return Ok(None);
        }
        let size = weights
            .iter()
            .map(|row| extent(&row.0))
            .chain(a.iter().map(extent))
            .max()
            .unwrap_or(0)
            .max(a.len());
        if size > a.len() + 1 {
            return Ok(None);
        } else if size > a.len() {
            a.push(weights[0].0.clone());
            how.push("its last row is b again".to_owned());
        }
        for (k, (name, (_, difference))) in names.iter().zip(&weights).enumerate() {
            how.push(format!(
                "{} {name}",
                if k == 0 {
                    "b is"
                } else if *difference {
                    "error weights are"
                } else {
                    "an embedded row is"
                }
            ));
        }
        let used = |array: &Array| {
            rows.iter()
                .map(|row| row.1)
                .chain(nodes.iter().map(|nodes| nodes.0))
                .any(|other| std::ptr::eq(other, array))
        };
        let unused = self.vectors.iter().filter(|array| {
            (named(array) != Named::Unknown || array.listed == Some(size)) && !used(array)
        });
        how.extend(unused.map(|array| format!("`{}` is not checked", array.name)));
        nodes.as_ref().and_then(|nodes| nodes.0.error.clone()).map_or(Ok(()), Err)?;
        // A node that is not given is 0 or 1. If it is neither, the row sums must stand for them all.
        let c = nodes.and_then(|(array, row)| {
            let usual = |i: usize| {
                [0, 1]
                    .into_iter()
                    .find(|&node| near(sum(&a[i]), node as f64))
                    .map(|node| (Expr::int(node), format!("c[{}]", i + 1)))
            };
            let c = (0..size)
                .map(|i| row.get(&i).cloned().or_else(|| usual(i)))
                .collect::<Option<Vec<_>>>();
            how.push(format!(
                "c is `{}`{}",
                array.name,
                if c.is_some() { "" } else { ", which is incomplete and not checked" }
            ));
            c
        });
        let mut reading = self.reading(a, weights, c, how)?;
        reading.tags.extend(
            [
                (transposed, "transposed"),
                (omitted, "first-row-omitted"),
                (!omitted, "first-row-given"),
            ]
            .into_iter()
            .filter(|tag| tag.0)
            .map(|tag| tag.1.to_owned()),
        );
        Ok(Some(reading))
    }

    pub fn readings(&self) -> Result<Vec<Reading>> {
        let is_negative = |item: &Item| item.index.iter().any(|&k| k < 0);
        let mut arrays = self.vectors.iter().chain([&self.matrix]);
        if let Some(array) = arrays.find(|array| array.items.iter().any(is_negative)) {
            return Err(Error::input(format!("{} has a negative index", array.name)));
        }
        let count = |side: std::cmp::Ordering| {
            self.matrix
                .items
                .iter()
                .filter(|item| item.index[0].cmp(&item.index[1]) == side && !item.value.is_zero())
                .count()
        };
        let [above, on, below] =
            [std::cmp::Ordering::Less, std::cmp::Ordering::Equal, std::cmp::Ordering::Greater]
                .map(count);
        let transposed = below == 0 && above > 0;
        let shifts = [false, true].into_iter().filter(|&omitted| {
            !omitted || on > 0 && (transposed || above == 0) && self.matrix.items.len() > 1
        });
        shifts.filter_map(|omitted| self.by_shape(transposed, omitted).transpose()).collect()
    }
}
