//! Verdicts, and how they are written.

use super::Findings;
use crate::analysis::points::{Point, describe};
use crate::error::Span;
use crate::syntax::Expr;
use std::fmt;

/// What is known of a claim. A later verdict is a worse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// An exact argument shows that it holds.
    Proved,
    /// It agrees with the printed digits, or at every sample point.
    Consistent,
    /// The means ran out.
    Undecided,
    /// It is false.
    Refuted,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Proved => "proved",
            Self::Consistent => "consistent",
            Self::Undecided => "undecided",
            Self::Refuted => "refuted",
        })
    }
}

/// The verdict on one claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The claim's label, or else its text.
    pub label: String,
    /// The claim as it was written.
    pub claim: String,
    /// Its bytes in the text that was read.
    pub span: Span,
    /// Its line, from 1.
    pub line: usize,
    /// The verdict.
    pub verdict: Verdict,
    /// For a table, what it really has and what is wrong with it.
    pub findings: Option<Findings>,
    /// For a refuted claim, exact values of its symbols at which it fails.
    pub witness: Vec<(String, Expr)>,
    /// The values of the sides, what was assumed beyond what was stated, and what stood in the way.
    pub notes: Vec<String>,
    /// For a refuted formula, the claim with one small edit, if that is proved. A note shows it too.
    pub suggestion: Option<String>,
}

/// A verdict before it is tied to a place.
pub(super) struct Ruling {
    pub verdict: Verdict,
    pub witness: Point,
    pub notes: Vec<String>,
    /// Whether it is refuted only because a side is undefined.
    pub undefined: bool,
}

impl Ruling {
    pub fn new(verdict: Verdict, notes: impl IntoIterator<Item = String>) -> Self {
        Self { verdict, witness: Vec::new(), notes: notes.into_iter().collect(), undefined: false }
    }
}

impl Judgement {
    /// A table that is yet to be judged.
    pub(super) fn of_table(label: String, span: Span, line: usize) -> Self {
        let (claim, verdict) = (String::new(), Verdict::Undecided);
        Self {
            label,
            claim,
            span,
            line,
            verdict,
            findings: None,
            witness: Vec::new(),
            notes: Vec::new(),
            suggestion: None,
        }
    }

    /// The witness and the notes, a line each.
    pub fn details(&self) -> Vec<String> {
        let witness =
            (!self.witness.is_empty()).then(|| format!("witness: {}", describe(&self.witness)));
        witness.into_iter().chain(self.notes.iter().cloned()).collect()
    }
}

/// The verdict and the label, then the details, indented.
impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.verdict, self.label)?;
        self.details().iter().try_for_each(|line| write!(f, "\n    {line}"))
    }
}

/// The report that `derivant verify --format json` writes. Each judgement comes with the file that
/// its claim stands in, if any.
#[cfg(feature = "json")]
pub fn to_json(judgements: &[(Option<&str>, Judgement)]) -> String {
    use serde_json::{Value, json};
    let result = |(file, judgement): &(Option<&str>, Judgement)| {
        let Judgement { label, claim, line, verdict, witness, notes, .. } = judgement;
        let mut result = json!({ "label": label, "verdict": verdict.to_string(), "claim": claim, "notes": notes });
        if let Some(findings) = &judgement.findings {
            findings.extend(&mut result);
        } else if *verdict == Verdict::Refuted {
            result["witness"] =
                witness.iter().map(|(name, value)| (name.clone(), value.to_string())).collect();
        }
        if let Some(suggestion) = &judgement.suggestion {
            result["suggestion"] = suggestion.as_str().into();
        }
        if let Some(file) = file {
            (result["file"], result["line"]) = ((*file).into(), (*line).into());
        }
        result
    };
    format!("{:#}\n", json!({ "results": judgements.iter().map(result).collect::<Value>() }))
}
