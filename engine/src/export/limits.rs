//! Limits in each format.

use super::{Format, Table, with_digits};
use crate::analysis::limit::{Convergence, Limits, Outcome, Rate, Sequence};
use crate::analysis::{Property, Value};
use crate::error::Result;
use crate::exact::Precision;
use crate::syntax::latex_symbol;

impl Sequence {
    /// The outcome in a word, for programs, and in a phrase.
    fn status(&self) -> (&'static str, &'static str) {
        match &self.outcome {
            Outcome::Converges(limit) => match limit.convergence {
                Convergence::Proved => ("proved", "convergence proved"),
                Convergence::AlmostEverywhere => (
                    "almost-everywhere",
                    "convergence proved except on a thin set of values of the symbols",
                ),
                Convergence::Local => ("local", "only attraction near the limit is proved"),
            },
            Outcome::NoLimit => ("no-limit", "no limit"),
            Outcome::Undecided => ("undecided", "undecided"),
        }
    }
}

impl Rate {
    /// The kind in a word, and the factor if there is one.
    fn parts(&self) -> (&'static str, Option<Value>) {
        match self {
            Self::Finite => ("finite", None),
            Self::Superlinear(_) => ("superlinear", None),
            Self::Linear(factor) => ("linear", Some(Value::Exact(factor.clone()))),
            Self::AtMost(bound) => ("at-most", Some(Value::Rounded(bound.clone()))),
            Self::Sublinear => ("sublinear", None),
            Self::Unknown => ("unknown", None),
        }
    }

    fn describe(&self) -> String {
        match (self, self.parts()) {
            (Self::Finite, _) => "the limit is reached exactly".to_owned(),
            (Self::Superlinear(Some(2)), _) => "quadratic".to_owned(),
            (Self::Superlinear(Some(order)), _) => format!("superlinear, of order {order}"),
            (Self::AtMost(bound), _) => {
                format!("the error shrinks by a factor of at most {bound} a step")
            }
            (_, (_, Some(factor))) => format!("linear, with the factor {}", with_digits(&factor)),
            (_, (word, None)) => word.to_owned(),
        }
    }
}

impl Limits {
    /// Replaces each closed form with its correctly rounded value.
    pub fn rounded(mut self, precision: Precision) -> Result<Self> {
        for sequence in &mut self.sequences {
            if let Outcome::Converges(limit) = &mut sequence.outcome
                && let Value::Exact(expr) = &limit.value
            {
                limit.value = Value::Rounded(expr.round(precision)?);
            }
        }
        Ok(self)
    }

    /// The limits in a format, ending with a newline.
    pub fn render(&self, format: Format) -> Result<String> {
        Ok(match format {
            Format::Text => self.text(),
            #[cfg(feature = "json")]
            Format::Json => format!("{:#}\n", self.json()),
            Format::Latex => self.latex(),
            _ => self.table(None).render(format)?,
        })
    }

    /// The limits that exist, as a table. `precision` is what they were rounded to, if anything.
    pub fn table(&self, precision: Option<Precision>) -> Table {
        let limits = self.sequences.iter().filter_map(|sequence| match &sequence.outcome {
            Outcome::Converges(limit) => {
                Some((sequence.name.clone(), Property::Number(limit.value.clone())))
            }
            _ => None,
        });
        Table::new("limit", "limits", limits.collect(), self.findings().collect(), precision)
    }

    /// What was assumed, the steps if they were kept, and the status of each sequence.
    fn findings(&self) -> impl Iterator<Item = String> {
        let assuming = (!self.assuming.is_empty()).then(|| format!("assuming {}", self.assuming));
        let reasons =
            self.sequences.iter().map(|s| format!("{}: {}: {}", s.name, s.status().1, s.reason));
        assuming.into_iter().chain(self.steps.clone()).chain(reasons)
    }

    fn text(&self) -> String {
        let mut blocks = Vec::new();
        blocks.extend((!self.assuming.is_empty()).then(|| format!("assuming {}\n", self.assuming)));
        blocks.extend(
            (!self.steps.is_empty()).then(|| {
                (1..).zip(&self.steps).map(|(n, step)| format!("{n}. {step}\n")).collect()
            }),
        );
        for sequence @ Sequence { name, outcome, reason } in &self.sequences {
            let status = sequence.status().1;
            blocks.push(match outcome {
                Outcome::Converges(limit) => {
                    format!(
                        "{name} -> {}\n  {status}: {reason}\n  rate: {}\n",
                        with_digits(&limit.value),
                        limit.rate.describe()
                    )
                }
                _ => format!("{name}: {status}: {reason}\n"),
            });
        }
        blocks.join("\n")
    }

    #[cfg(feature = "json")]
    fn json(&self) -> serde_json::Value {
        use super::json::number as json_value;
        use serde_json::json;
        let mut all = json!({ "limits": {}, "sequences": {}, "assuming": self.assuming });
        for sequence in &self.sequences {
            let mut entry = json!({ "status": sequence.status().0, "reason": sequence.reason });
            if let Outcome::Converges(limit) = &sequence.outcome {
                all["limits"][&sequence.name] = json_value(&limit.value);
                entry["latex"] = limit.value.to_latex().into();
                let (kind, factor) = limit.rate.parts();
                entry["rate"] = json!({ "kind": kind });
                factor.inspect(|factor| entry["rate"]["factor"] = json_value(factor));
                if let Rate::Superlinear(Some(order)) = limit.rate {
                    entry["rate"]["order"] = order.into();
                }
            }
            all["sequences"][&sequence.name] = entry;
        }
        if !self.steps.is_empty() {
            all["steps"] = self.steps.clone().into();
        }
        all
    }

    fn latex(&self) -> String {
        let comments: String = self.findings().map(|line| super::comment("%", &line)).collect();
        let lines = self.sequences.iter().map(|sequence| {
            let name = latex_symbol(&sequence.name);
            let Outcome::Converges(limit) = &sequence.outcome else {
                return format!(r"{name} &\quad \text{{({})}}", sequence.status().1);
            };
            let rate = match (&limit.rate, limit.rate.parts().1) {
                (Rate::AtMost(_), Some(bound)) => {
                    format!(r"\text{{rate}} &\le {}", bound.to_latex())
                }
                (_, Some(factor)) => format!(r"\text{{rate}} &= {}", factor.to_latex()),
                (rate, None) => format!(r"&\text{{{}}}", rate.describe()),
            };
            format!(r"{name} &\to {} & {rate}", limit.value.to_latex())
        });
        format!(
            "{comments}\\begin{{align*}}\n{}\n\\end{{align*}}\n",
            lines.collect::<Vec<_>>().join(" \\\\\n")
        )
    }
}
