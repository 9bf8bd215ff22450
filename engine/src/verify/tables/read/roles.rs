//! Which arrays of a section belong together, and as what.

use super::arrays::{Array, Section, rough, words};
use super::rows::{Context, Row};
use super::tableau::{Parts, folded, label};
use super::value::Value;
use super::{Certainty, Found, Hints, MAX_LENGTH, Reading};
use crate::analysis::audit::TableKind;
use crate::error::{Error, ErrorKind, Result};
use crate::syntax::Expr;

/// The longest row with no telling name whose every reading is tried.
const MAX_GUESSED: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Nodes,
    Offsets,
    Weights,
    Alpha,
    Beta,
    /// A row or a column of a grid.
    Bare,
    Unknown,
}

const ROLES: [(Role, &str); 6] = [
    (Role::Offsets, "offsets offset"),
    (Role::Nodes, "x xi xs nodes node abscissa abscissas abscissae points xgk xg roots"),
    (Role::Weights, "w wi ws weights weight wgk wg omega coefficients coeffs coeff coef stencil"),
    (Role::Alpha, "alpha rho a"),
    (Role::Beta, "beta sigma b ab am adams bashforth moulton"),
    (Role::Bare, "row column"),
];

fn role(array: &Array) -> Role {
    let words = words(&array.name);
    let of =
        |word: &String| ROLES.iter().find(|(_, list)| list.split(' ').any(|known| known == word));
    words.iter().rev().find_map(of).map_or(Role::Unknown, |found| found.0)
}

/// How many words two names share.
fn kinship(one: &Array, other: &Array) -> usize {
    let own = words(&one.name);
    words(&other.name).iter().filter(|word| own.contains(word)).count()
}

struct Roles<'a> {
    source: &'a str,
    context: Context<'a>,
}

impl Roles<'_> {
    fn row(&self, array: &Array) -> Result<Row> {
        array.error.clone().map_or(Ok(()), Err)?;
        let past = |most| format!("{} is past the limit of {most} entries", array.name);
        Error::unless_within(array.items.len(), MAX_LENGTH, past)?;
        if let Some(item) = array.items.iter().find(|item| item.value.mentions("inf")) {
            let error = format!("{} is not finite", label(self.source, array, item));
            return Err(Error::input(error).at(item.value.span()));
        }
        let mut items: Vec<_> = array.items.iter().collect();
        items.sort_by_key(|item| &item.index);
        let entries = items
            .into_iter()
            .map(|item| (item.value.clone(), label(self.source, array, item)))
            .collect();
        let row = Row { name: array.name.trim_end().to_owned(), entries };
        let whole = row.rough().iter().all(|x| x.fract() == 0.0)
            && ![Role::Nodes, Role::Offsets, Role::Alpha].contains(&role(array));
        Ok(match self.context.section.scalar(&["denominator", "denom", "den", "divisor"], &[]) {
            Some(Value::Number(denominator)) if whole => row.over(denominator),
            _ => row,
        })
    }

    /// The table of a JSON file.
    fn by_keys(&self) -> Result<Vec<Reading>> {
        let section = self.context.section;
        let array = |key: &str| section.arrays.iter().find(|array| array.name == key);
        let row = |key: &str| {
            self.row(array(key).filter(|array| !array.is_matrix).ok_or_else(|| {
                Error::input(format!("`{key}` is missing, or is not a list of numbers"))
            })?)
        };
        let kind = if let Some(Value::Text(kind)) = section.scalar(&["kind"], &[]) {
            kind.to_lowercase().replace('_', "-")
        } else {
            String::new()
        };
        for key in ["order", "embedded_order", "degree", "derivative"] {
            if section.scalars.iter().any(|(name, value)| {
                name == key
                    && !matches!(value, Value::Text(text) if text == "infinite")
                    && value.integer().is_none_or(|n| u32::try_from(n).is_err())
            }) {
                return Err(Error::input(format!("`{key}` is not a whole number")));
            }
        }
        match kind.as_str() {
            "runge-kutta" => {
                let matrix = array("A").ok_or_else(|| Error::input("`A` is missing"))?;
                matrix.error.clone().map_or(Ok(()), Err)?;
                if !matrix.is_matrix {
                    return Err(Error::input("`A` is not a list of rows"));
                }
                let vectors = section.arrays.iter().filter(|array| !array.is_matrix).collect();
                Ok(vec![Parts { source: self.source, section, matrix, vectors }.by_keys()?])
            }
            "multistep" => self.context.multistep(&row("alpha")?, &row("beta")?),
            "quadrature" => {
                let keys = ["weights", "weights_embedded"]
                    .into_iter()
                    .filter(|&key| key == "weights" || array(key).is_some());
                self.context.rule(&row("nodes")?, &keys.map(row).collect::<Result<Vec<_>>>()?)
            }
            "stencil" => match (row("offsets")?, row("weights")?) {
                (offsets, weights) if offsets.entries.len() == weights.entries.len() => {
                    self.context.stencil(&offsets, &weights, "")
                }
                _ => Err(Error::input("the offsets and the weights are not as many")),
            },
            _ => Err(Error::unknown(
                "kind of table to check",
                &kind,
                TableKind::ALL.map(TableKind::name),
            )),
        }
    }

    /// The Runge-Kutta tables, and the vectors that none of them took.
    fn tableaux<'a>(&'a self, found: &mut Vec<Found>) -> Vec<&'a Array> {
        let section = self.context.section;
        let is_a = |array: &Array| words(&array.name).last().is_some_and(|word| word == "a");
        let mut vectors: Vec<_> = section.arrays.iter().filter(|array| !array.is_matrix).collect();
        let mut matrices: Vec<_> =
            section.arrays.iter().filter(|array| array.is_matrix).cloned().collect();
        // A matrix may be one long list, or unreadable.
        for flat in vectors
            .clone()
            .into_iter()
            .filter(|array| is_a(array) && matrices.iter().all(|m| m.name != array.name))
            .collect::<Vec<_>>()
        {
            let weights = vectors
                .iter()
                .filter(|other| words(&other.name).contains(&"b".to_owned()))
                .max_by_key(|other| kinship(flat, other));
            let size = weights
                .map(|weights| weights.items.len())
                .filter(|&size| size != flat.items.len() || size == 1 || vectors.len() > 2);
            let matrix = if flat.error.is_some() && (flat.name == "A" || weights.is_some()) {
                Some(flat.clone())
            } else {
                size.and_then(|size| folded(flat, size))
            };
            vectors.retain(|other| matrix.is_none() || !std::ptr::eq(*other, flat));
            matrices.extend(matrix);
        }
        // In an additive method, `At` and `bt` may be one half, and `bt` no embedded row of the other.
        let is_half = |matrix: &&Array| {
            let suffix = matrix
                .name
                .strip_prefix(['A', 'a'])
                .filter(|rest| rest.starts_with(char::is_lowercase));
            suffix.is_some_and(|suffix| vectors.iter().any(|b| b.name == format!("b{suffix}")))
        };
        if let Some(half) = matrices.iter().find(is_half).filter(|_| matrices.len() > 1) {
            let error =
                Error::new(ErrorKind::Undecided, "it is not clear which rows go with which matrix")
                    .with_help("name them alike, as in explicit_A and explicit_b");
            found.push(Found {
                name: half.name.clone(),
                start: half.start,
                certainty: Certainty::Settled,
                readings: Err(error),
            });
            return Vec::new();
        }
        let telling = |matrix: &Array| {
            words(&matrix.name).iter().any(|word| ["a", "b", "beta"].contains(&word.as_str()))
        };
        if matrices.iter().any(telling) {
            matrices.retain(telling);
        }
        let mut left = vectors.clone();
        for matrix in &matrices {
            let nearest = |vector: &Array| {
                matrices.iter().map(|other| kinship(other, vector)).max()
                    == Some(kinship(matrix, vector))
            };
            let parts = Parts {
                source: self.source,
                section,
                matrix,
                vectors: vectors.iter().copied().filter(|vector| nearest(vector)).collect(),
            };
            let readings = matrix.error.clone().map_or_else(|| parts.readings(), Err);
            let has_nodes =
                readings.iter().flatten().any(|reading| reading.sheet.keys().contains(&"c"));
            let certainty =
                if is_a(matrix) || telling(matrix) && (matrix.listed.is_none() || has_nodes) {
                    Certainty::Settled
                } else {
                    Certainty::Possible
                };
            let readings = match readings {
                Ok(all)
                    if all.is_empty()
                        && is_a(matrix)
                        && matrices.len() == 1
                        && matrix.items.len() > 2
                        && !vectors.is_empty() =>
                {
                    Err(Error::input("no row of weights fits the matrix A")
                        .at(matrix.start..matrix.start + 1))
                }
                Ok(all) if all.is_empty() => continue,
                readings => readings,
            };
            if certainty == Certainty::Settled {
                left.retain(|vector| !nearest(vector));
            }
            found.push(Found {
                name: matrix.name.clone(),
                start: matrix.start,
                certainty,
                readings,
            });
        }
        left
    }

    fn pair(
        &self,
        first: &Array,
        second: &Array,
        embedded: Option<&Array>,
    ) -> (Certainty, Result<Vec<Reading>>) {
        let (context, roles) = (&self.context, (role(first), role(second)));
        let rows = || Ok::<_, Error>((self.row(first)?, self.row(second)?));
        let spaced = |row: &Row| {
            row.rough().windows(2).all(|pair| pair[0] != pair[1] && (2.0 * pair[0]).fract() == 0.0)
                && row.entries.len() <= MAX_GUESSED
        };
        match roles {
            (Role::Alpha, _) => (
                if first.name.len() > 1 { Certainty::Settled } else { Certainty::Possible },
                rows().and_then(|(a, b)| context.multistep(&a, &b)),
            ),
            (Role::Offsets, _) => {
                (Certainty::Settled, rows().and_then(|(x, w)| context.stencil(&x, &w, "")))
            }
            _ => {
                let readings = rows().and_then(|(one, other)| {
                    let mut all = Vec::new();
                    for (x, w) in [(&one, &other), (&other, &one)]
                        .into_iter()
                        .take(if roles.0 == Role::Nodes { 1 } else { 2 })
                    {
                        let weights = [Ok(w.clone())]
                            .into_iter()
                            .chain(embedded.map(|array| self.row(array)));
                        all.extend(context.rule(x, &weights.collect::<Result<Vec<_>>>()?)?);
                        all.extend(
                            (spaced(x) && !context.is_placed())
                                .then(|| context.stencil(x, w, ""))
                                .transpose()?
                                .into_iter()
                                .flatten(),
                        );
                        let balanced = x.sum().abs() < 1e-3
                            && w.sum().abs() > 1e-3
                            && roles.0 != Role::Nodes
                            && x.entries.len() <= MAX_GUESSED;
                        all.extend(
                            balanced
                                .then(|| context.multistep(x, w))
                                .transpose()?
                                .into_iter()
                                .flatten(),
                        );
                    }
                    let counts = one.rough().windows(2).all(|pair| pair[1] - pair[0] == 1.0)
                        && spaced(&one)
                        && roles.0 == Role::Bare;
                    all.extend(
                        counts.then(|| context.single(&other)).transpose()?.into_iter().flatten(),
                    );
                    Ok(all)
                });
                let certainty = match roles.0 {
                    Role::Nodes if context.is_placed() => Certainty::Settled,
                    Role::Nodes | Role::Bare => Certainty::Named,
                    _ => Certainty::Possible,
                };
                (certainty, readings)
            }
        }
    }

    /// A row of whole numbers may begin or end with its denominator, or leave that to be its sum.
    fn single(&self, array: &Array) -> Result<Vec<Reading>> {
        let row = self.row(array)?;
        let (mut all, count) = (self.context.single(&row)?, row.entries.len());
        if count > 2 && row.rough().iter().all(|x| x.fract() == 0.0 && x.abs() < 1e15) {
            let without = |k: usize| {
                (
                    Row {
                        entries: [&row.entries[..k], &row.entries[k + 1..]].concat(),
                        ..row.clone()
                    },
                    row.entries[k].0.clone(),
                )
            };
            let forms = [
                ("denominator-first", without(0)),
                ("denominator-last", without(count - 1)),
                ("over-sum", (row.clone(), Expr::int(row.sum() as i64))),
            ];
            for (tag, (rest, denominator)) in
                forms.into_iter().filter(|form| rough(&form.1.1) > 1.0)
            {
                for mut reading in self
                    .context
                    .single(&rest.over(&denominator))?
                    .into_iter()
                    .filter(|r| r.sheet.kind != TableKind::Stencil)
                {
                    reading.tags.push(tag.to_owned());
                    reading.how += &format!(", over the denominator {denominator}");
                    all.push(reading);
                }
            }
        }
        Ok(all)
    }

    fn others(&self, mut vectors: Vec<&Array>, found: &mut Vec<Found>) {
        vectors.retain(|array| !array.name.to_lowercase().ends_with("interval"));
        let embedded = vectors
            .iter()
            .position(|array| {
                ["weights_embedded", "what"]
                    .iter()
                    .any(|name| array.name.to_lowercase().ends_with(name))
            })
            .map(|k| vectors.remove(k));
        let partners: [(Role, &[Role]); 5] = [
            (Role::Nodes, &[Role::Weights]),
            (Role::Offsets, &[Role::Weights, Role::Unknown]),
            (Role::Alpha, &[Role::Beta]),
            (Role::Bare, &[Role::Bare]),
            (Role::Unknown, &[Role::Unknown, Role::Weights]),
        ];
        for (own, others) in partners {
            for first in vectors.clone().into_iter().filter(|array| role(array) == own) {
                let fits = |other: &&&Array| {
                    let sized = other.items.len() == first.items.len()
                        || own == Role::Alpha
                        || own == Role::Nodes && (first.error.is_some() || other.error.is_some());
                    sized && others.contains(&role(other)) && !std::ptr::eq(first, **other)
                };
                let nearness = |other: &&&Array| {
                    (kinship(first, other), std::cmp::Reverse(other.start.abs_diff(first.start)))
                };
                let second = vectors.iter().filter(fits).max_by_key(nearness).copied();
                let free = vectors.iter().any(|array| std::ptr::eq(*array, first));
                if let Some(second) = second.filter(|_| {
                    free && (own != Role::Unknown || (2..=MAX_GUESSED).contains(&first.items.len()))
                }) {
                    let (certainty, readings) = self.pair(first, second, embedded);
                    found.push(Found {
                        name: second.name.trim_end().to_owned(),
                        start: first.start.min(second.start),
                        certainty,
                        readings,
                    });
                    vectors.retain(|array| {
                        !std::ptr::eq(*array, first) && !std::ptr::eq(*array, second)
                    });
                }
            }
        }
        for array in
            vectors.into_iter().filter(|array| (2..=MAX_GUESSED).contains(&array.items.len()))
        {
            let certainty = match role(array) {
                Role::Beta | Role::Weights | Role::Bare
                    if array.name.len() > 1 && array.items.len() > 2 =>
                {
                    Certainty::Named
                }
                Role::Nodes | Role::Offsets => continue,
                _ => Certainty::Possible,
            };
            found.push(Found {
                name: array.name.trim_end().to_owned(),
                start: array.start,
                certainty,
                readings: self.single(array),
            });
        }
    }
}

pub fn tables(source: &str, section: &Section, is_json: bool, hints: &Hints) -> Vec<Found> {
    let strict = is_json && section.scalar(&["kind"], &[]).is_some();
    let (roles, mut found) =
        (Roles { source, context: Context { section, hints, strict } }, Vec::new());
    if strict {
        let start = section.arrays.first().map_or(0, |array| array.start);
        return vec![Found {
            name: String::new(),
            start,
            certainty: Certainty::Settled,
            readings: roles.by_keys(),
        }];
    }
    let left = roles.tableaux(&mut found);
    roles.others(left, &mut found);
    found.sort_by_key(|found| found.start);
    found
}
