//! The ways to read one or two rows of numbers: as a rule, a multistep method or a stencil.

use super::arrays::{Section, rough};
use super::value::Value;
use super::weight::weight;
use super::{Hints, Reading};
use crate::analysis::Property;
use crate::analysis::audit::{Sheet, negated};
use crate::analysis::quadrature::formula::tidy;
use crate::error::{Error, ErrorKind, Result};
use crate::exact::Rounded;
use crate::syntax::Expr;

/// A row's name, and its entries with their labels.
#[derive(Clone)]
pub struct Row {
    pub name: String,
    pub entries: Vec<(Expr, String)>,
}

impl Row {
    fn implied(values: impl IntoIterator<Item = Expr>) -> Self {
        Self {
            name: String::new(),
            entries: values.into_iter().map(|value| (value, String::new())).collect(),
        }
    }

    fn values(&self) -> Vec<Expr> {
        self.entries.iter().map(|entry| entry.0.clone()).collect()
    }

    pub fn rough(&self) -> Vec<f64> {
        self.entries.iter().map(|entry| rough(&entry.0)).collect()
    }

    pub fn sum(&self) -> f64 {
        self.rough().iter().sum()
    }

    fn reversed(&self) -> Self {
        Self { entries: self.entries.iter().rev().cloned().collect(), name: self.name.clone() }
    }

    fn map(&self, f: impl Fn(&Expr) -> Expr) -> Self {
        Self {
            entries: self
                .entries
                .iter()
                .map(|(x, label)| (f(x).with_span(x.span()), label.clone()))
                .collect(),
            name: self.name.clone(),
        }
    }

    pub fn over(&self, denominator: &Expr) -> Self {
        self.map(|x| x.clone() / denominator.clone())
    }

    /// With zeros before and after.
    fn padded(&self, before: usize, after: usize) -> Self {
        let zeros =
            |count| vec![(Expr::int(0), format!("an unwritten entry of {}", self.name)); count];
        Self {
            entries: [zeros(before), self.entries.clone(), zeros(after)].concat(),
            name: self.name.clone(),
        }
    }
}

fn reading(sheet: Sheet, rows: &[&Row], tags: &[&str], how: String) -> Reading {
    let labels = rows.iter().flat_map(|row| &row.entries).map(|entry| entry.1.clone()).collect();
    let tags = [sheet.kind.name()]
        .iter()
        .chain(tags)
        .filter(|tag| !tag.is_empty())
        .map(|&tag| tag.to_owned())
        .collect();
    Reading { sheet, labels, tags, how, setting: String::new(), facts: Vec::new() }
}

/// What a section says of its rows.
pub struct Context<'a> {
    pub section: &'a Section,
    pub hints: &'a Hints,
    /// Whether the conventions of JSON hold, and leave nothing to try.
    pub strict: bool,
}

impl Context<'_> {
    fn order(&self) -> Option<u32> {
        self.section.count(&["order"], &["max", "min", "derivative"])
    }

    fn method(&self, alpha: &Row, beta: &Row, tags: &[&str], how: &str) -> Result<Reading> {
        let sheet = Sheet::multistep(alpha.values(), beta.values(), alpha.name.is_empty())?
            .stating(&[self.order()]);
        Ok(reading(sheet, &[alpha, beta], tags, format!("{how}, {}", tags[0].replace('-', " "))))
    }

    pub fn multistep(&self, alpha: &Row, beta: &Row) -> Result<Vec<Reading>> {
        let (sizes, mut all) = ([alpha, beta].map(|row| row.entries.len()), Vec::new());
        if self.strict && (sizes[0] != sizes[1] || sizes[0] < 2) {
            return Err(Error::input(format!(
                "alpha has {} entries and beta has {}; both need k + 1, for k steps",
                sizes[0], sizes[1]
            )));
        }
        let orders = [
            ("oldest-first", alpha.clone(), beta.clone()),
            ("newest-first", alpha.reversed(), beta.reversed()),
        ];
        for (order, a, b) in orders.into_iter().take(if self.strict { 1 } else { 2 }) {
            // The states' weights may be on the right side, where they sum to 1 and the new state has none.
            let solved = !self.strict && (a.sum() - 1.0).abs() < 0.3;
            let mut a = if solved { a.map(negated).padded(0, 1) } else { a };
            a.entries
                .last_mut()
                .filter(|_| solved)
                .into_iter()
                .for_each(|last| last.0 = Expr::int(1));
            let (short, how) = (
                b.entries.len() < a.entries.len(),
                format!(
                    "a multistep method: alpha is `{}` and beta is `{}`",
                    alpha.name, beta.name
                ),
            );
            for (ends_early, tag) in
                [(0, if short || solved { "implicit" } else { "" }), (1, "explicit")]
                    .into_iter()
                    .take(1 + usize::from(short || solved))
            {
                let size = a.entries.len().max(b.entries.len() + ends_early).max(2);
                let (a, b) = (
                    a.padded(size - a.entries.len(), 0),
                    b.padded(size - b.entries.len() - ends_early, ends_early),
                );
                all.push(self.method(&a, &b, &[order, tag], &how)?);
            }
        }
        Ok(all)
    }

    pub fn stencil(&self, offsets: &Row, weights: &Row, placing: &str) -> Result<Vec<Reading>> {
        let stated = self.section.count(&["derivative"], &[]);
        if self.strict && stated.is_none() {
            return Err(Error::input("a stencil needs its `derivative`, a whole number"));
        }
        let averages = matches!(self.section.scalar(&["data"], &[]), Some(Value::Text(text)) if text.to_lowercase().contains("aver"));
        let kinds = [
            (averages, if averages { "cell-averages" } else { "point-values" }),
            (true, "cell-averages"),
        ];
        let lowest = u32::from((weights.sum() - 1.0).abs() > 1e-3 || offsets.name.is_empty());
        let (highest, mut all) = (weights.entries.len().clamp(1, 7) as u32 - 1, Vec::new());
        for derivative in stated.map_or(lowest..=highest, |stated| stated..=stated) {
            for (averages, data) in
                kinds.into_iter().take(if self.strict || averages { 1 } else { 2 })
            {
                let sheet = Sheet::stencil(
                    offsets.values(),
                    weights.values(),
                    derivative,
                    averages,
                    offsets.name.is_empty(),
                )?;
                let place = if offsets.name.is_empty() {
                    format!("{placing} offsets")
                } else {
                    format!("the offsets `{}`", offsets.name)
                };
                let how = format!(
                    "a stencil for derivative {derivative} from {}: the weights `{}` at {place}",
                    data.replace('-', " "),
                    weights.name
                );
                let facts = vec![
                    ("derivative", Property::Count(derivative)),
                    ("data", Property::Text(data.to_owned())),
                ];
                all.push(Reading {
                    facts,
                    ..reading(
                        sheet.stating(&[self.order()]),
                        &[offsets, weights],
                        &[data, &format!("derivative-{derivative}"), placing],
                        how,
                    )
                });
            }
        }
        Ok(all)
    }

    fn interval(&self) -> Option<[Expr; 2]> {
        let array = self
            .section
            .arrays
            .iter()
            .find(|array| array.name.to_lowercase().ends_with("interval"));
        self.hints.interval.clone().or_else(|| {
            let simple = |end: Expr| {
                end.to_rational().filter(|x| x.denom().bits() < 20).map_or(end, Expr::from)
            };
            array?.values().into_iter().map(simple).collect::<Vec<_>>().try_into().ok()
        })
    }

    fn formula(&self) -> Result<Option<Expr>> {
        let unknown = |text: &str| {
            Error::new(ErrorKind::Undecided, format!("the weight {text:?} is not a formula in x"))
        };
        match (&self.hints.weight, self.section.scalar(&["weight"], &[])) {
            (Some(weight), _) | (_, Some(Value::Number(weight))) => Ok(Some(weight.clone())),
            (_, Some(Value::Text(text))) => {
                text.parse::<Expr>().and_then(|x| x.unplaced()).map(Some).map_err(|_| unknown(text))
            }
            _ => Ok(None),
        }
    }

    /// Whether the file or the user says what a rule integrates.
    pub fn is_placed(&self) -> bool {
        self.strict
            || self.interval().is_some()
            || self.formula().is_ok_and(|formula| formula.is_some())
    }

    /// The weights and intervals that a rule may be for, given where its nodes are and its mass.
    fn settings(
        &self,
        nodes: &[f64],
        mass: f64,
        ends: [&Expr; 2],
    ) -> Result<Vec<(String, Expr, [Expr; 2])>> {
        let (formula, interval) = (self.formula()?, self.interval());
        let within = |low: f64, high: f64| {
            nodes.iter().filter(|&&x| x < low || x > high).count()
                <= if nodes.len() > 4 { 4 } else { 1 }
        };
        let pair = |low: &str, high: &str| {
            Ok::<_, Error>([low.parse::<Expr>()?.unplaced()?, high.parse::<Expr>()?.unplaced()?])
        };
        if self.strict || formula.is_some() {
            let formula = formula.unwrap_or(Expr::int(1));
            let usual = match formula.to_string() {
                text if text.contains("exp(-x^2") => pair("-inf", "inf"),
                text if text.contains("exp(-x") => pair("0", "inf"),
                _ => pair("-1", "1"),
            };
            return Ok(vec![(String::new(), formula, interval.map_or(usual, Ok)?)]);
        }
        let pi = std::f64::consts::PI;
        let others = [
            ("hermite", "exp(-x^2)", "-inf", "inf", pi.sqrt(), true),
            ("hermite-normal", "exp(-x^2/2)", "-inf", "inf", (2.0 * pi).sqrt(), true),
            (
                "normal",
                "exp(-x^2/2)/sqrt(2*pi)",
                "-inf",
                "inf",
                1.0,
                !within(-1.0, f64::MAX) || nodes.len() < 5,
            ),
            (
                "laguerre",
                "exp(-x)",
                "0",
                "inf",
                1.0,
                within(0.0, f64::MAX) && nodes.iter().any(|&x| x >= 1.0),
            ),
            ("chebyshev", "1/sqrt(1 - x^2)", "-1", "1", pi, within(-1.0, 1.0)),
            ("chebyshev-second", "sqrt(1 - x^2)", "-1", "1", pi / 2.0, within(-1.0, 1.0)),
            ("mean", "1/2", "-1", "1", 1.0, within(-1.0, 1.0) && !within(0.0, 1.0)),
        ];
        let stated = interval.as_ref().map(|ends| ends.each_ref().map(Expr::to_string));
        let mut intervals: Vec<_> = interval.into_iter().collect();
        if intervals.is_empty() {
            for (low, high, bounds) in
                [("-1", "1", (-1.0, 1.0)), ("0", "1", (0.0, 1.0)), ("-1/2", "1/2", (-0.5, 0.5))]
            {
                intervals.extend(within(bounds.0, bounds.1).then(|| pair(low, high)).transpose()?);
            }
            let own =
                ends.map(|end| end.to_rational().filter(|x| x.denom().bits() < 8).map(Expr::from));
            if let [Some(low), Some(high)] = own
                && rough(&low) < rough(&high)
                && intervals
                    .iter()
                    .all(|known| known.each_ref().map(rough) != [rough(&low), rough(&high)])
            {
                intervals.push([low, high]);
            }
        }
        let mut all: Vec<_> = intervals
            .into_iter()
            .filter(|ends| ends.iter().all(|end| !end.mentions("inf")))
            .map(|ends| (format!("{}..{}", ends[0], ends[1]), Expr::int(1), ends))
            .collect();
        for (tag, formula, low, high, _, _) in
            others.into_iter().filter(|other| other.5 && (mass / other.4 - 1.0).abs() < 0.3)
        {
            if stated.as_ref().is_none_or(|ends| *ends == [low, high]) {
                all.push((tag.to_owned(), formula.parse::<Expr>()?.unplaced()?, pair(low, high)?));
            }
        }
        Ok(all)
    }

    /// `weights` has one row, or that and an embedded one.
    pub fn rule(&self, nodes: &Row, weights: &[Row]) -> Result<Vec<Reading>> {
        let mut rows: Vec<_> = [nodes].into_iter().chain(weights).cloned().collect();
        if let Some(row) = rows
            .iter()
            .find(|row| row.entries.len() != nodes.entries.len() || row.entries.is_empty())
        {
            return Err(Error::input(format!(
                "there are {} nodes, and {} entries in {}",
                nodes.entries.len(),
                row.entries.len(),
                row.name
            )));
        }
        let x = nodes.rough();
        if !self.strict && 2 * x.windows(2).filter(|pair| pair[0] > pair[1]).count() >= x.len() {
            rows.iter_mut().for_each(|row| *row = row.reversed());
        }
        let mut forms = vec![("whole", rows.clone())];
        if !self.strict
            && !nodes.name.is_empty()
            && x.iter().filter(|&&x| x < 0.0).count() <= usize::from(x.len() > 3)
        {
            let centre = usize::from(rows[0].rough()[0] == 0.0);
            let mirrored = rows.iter().enumerate().map(|(k, row)| {
                let mut whole = if k == 0 { row.map(negated) } else { row.clone() }.reversed();
                whole.entries.truncate(x.len() - centre);
                whole.entries.extend(row.entries.clone());
                whole
            });
            forms.push(("half", mirrored.collect()));
        }
        let stated = [
            self.section.count(&["degree"], &["embedded"]),
            self.section.count(&["embedded_degree"], &[]),
        ];
        let mut all = Vec::new();
        for (form, rows) in forms {
            let (x, size) = (rows[0].values(), rows[0].entries.len());
            for (tag, formula, ends) in
                self.settings(&rows[0].rough(), rows[1].sum(), [&x[0], &x[size - 1]])?
            {
                if form == "half" && ends[0].to_string() != format!("-{}", ends[1]) {
                    continue;
                }
                let found = weight(&formula, &ends, 2 * size + 1)?;
                let sheet = Sheet::rule(
                    x.clone(),
                    rows[1..].iter().map(Row::values).collect(),
                    nodes.name.is_empty(),
                    &found.measure,
                )?;
                let place = if nodes.name.is_empty() {
                    "equally spaced nodes".to_owned()
                } else {
                    format!("the nodes `{}`", nodes.name)
                };
                let half = if form == "half" { ", and at their mirror images" } else { "" };
                let how = format!(
                    "a rule for the weight {formula} on [{}, {}]: the weights `{}` at {place}{half}",
                    ends[0], ends[1], weights[0].name
                );
                let end = |end: &Expr| match end.symbols().is_empty() {
                    true => crate::Value::Exact(end.clone()),
                    false => crate::Value::Rounded(Rounded::F64(if end.after_minus().is_some() {
                        f64::NEG_INFINITY
                    } else {
                        f64::INFINITY
                    })),
                };
                let facts = vec![
                    ("interval", Property::Row(ends.iter().map(end).collect())),
                    ("weight", Property::Text(formula.to_string())),
                ];
                all.push(Reading {
                    setting: found.setting,
                    facts,
                    ..reading(
                        sheet.stating(&stated),
                        &rows.iter().collect::<Vec<_>>(),
                        &[&tag, form],
                        how,
                    )
                });
            }
        }
        Ok(all)
    }

    /// A row as the weights of nodes that divide an interval equally.
    fn equally_spaced(&self, row: &Row) -> Result<Vec<Reading>> {
        let (last, mut all) = (row.entries.len() as i64 - 1, Vec::new());
        let usual = [[0, last], [0, 1], [-1, 1]].map(|ends| ends.map(Expr::int));
        let intervals = self.interval().map_or(usual.to_vec(), |ends| vec![ends]);
        let is_finite = |ends: &[Expr; 2]| ends.iter().all(|end| end.symbols().is_empty());
        for [low, high] in intervals.into_iter().filter(|ends| last > 1 && is_finite(ends)) {
            let step = (high.clone() - low.clone()) / Expr::int(last);
            let node = |j| tidy(low.clone() + Expr::product(vec![Expr::int(j), step.clone()]));
            let nodes = Row::implied((0..=last).map(node));
            let hints = Hints { interval: Some([low, high]), weight: self.hints.weight.clone() };
            let rules =
                Context { hints: &hints, ..*self }.rule(&nodes, std::slice::from_ref(row))?;
            all.extend(rules.into_iter().next());
        }
        Ok(all)
    }

    /// A row alone: the slopes' weights of an Adams or a Nyström method, the weights of equally
    /// spaced nodes, or those of a stencil.
    pub fn single(&self, row: &Row) -> Result<Vec<Reading>> {
        let (size, rules) = (row.entries.len() as i64, self.equally_spaced(row)?);
        if self.hints.weight.is_some() || self.hints.interval.is_some() {
            return Ok(rules);
        }
        let mut all = Vec::new();
        for (order, beta) in [("oldest-first", row.clone()), ("newest-first", row.reversed())] {
            let kinds = [
                ("adams-bashforth", 1, 1),
                ("adams-moulton", 1, 0),
                ("nystrom", 2, 1),
                ("milne-simpson", 2, 0),
            ];
            for (kind, reach, explicit) in kinds.into_iter().filter(|kind| {
                size + kind.2 > kind.1 && (kind.1 == 1 || (row.sum() - 2.0).abs() < 0.3)
            }) {
                let last = size + explicit - 1;
                let alpha = Row::implied(
                    (0..=last)
                        .map(|j| Expr::int(i64::from(j == last) - i64::from(j == last - reach))),
                );
                let how =
                    format!("the weights `{}` of a multistep method of the {kind} kind", row.name);
                all.push(self.method(
                    &alpha,
                    &beta.padded(0, explicit as usize),
                    &[order, kind],
                    &how,
                )?);
            }
        }
        all.extend(rules);
        let spaced = |start: i64, step: i64, bottom: i64| {
            Row::implied((0..size).map(|j| Expr::int(start + step * j) / Expr::int(bottom)))
        };
        for (placing, offsets) in [
            ("centred", spaced(1 - size, 2, 2)),
            ("forward", spaced(0, 1, 1)),
            ("backward", spaced(1 - size, 1, 1)),
        ] {
            let readings = self.stencil(&offsets, row, placing)?;
            all.extend(
                readings
                    .into_iter()
                    .filter(|reading| placing == "centred" || reading.tags[1] == "point-values"),
            );
        }
        Ok(all)
    }
}
