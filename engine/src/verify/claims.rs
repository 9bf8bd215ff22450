//! The claims language: statements, one to a line or between semicolons.
//!
//! ```text
//! # a comment
//! assume 0 < r < 1          holds for the claims below it
//! let b = sqrt(1 - r^2)     a shorthand; `let f(x, y) = ...` takes arguments
//! label: 2/(1 + b) > 1      a claim, with or without a label
//! r^k < 1 for k in 1..20    a claim with conditions of its own
//! forget                    drops the assumptions and shorthands above it
//! ```

use super::formulas::{Claim, Lowering, Shorthands, Statement, contradiction, edits, statements};
use super::report::Ruling;
use super::{Judgement, Verdict};
use crate::error::{Error, Result};
use crate::methods::{Family, families};
use crate::syntax::notation::{Conditions, Range, Reading, Vocabulary};
use crate::syntax::{Expr, Parser, Relation, Scope};

/// The most edits of a refuted claim that are judged in full.
const MAX_EDITS: usize = 24;

/// The most comparisons and ranges that may be assumed at once.
const MAX_ASSUMPTIONS: usize = 200;

/// What holds before the first line of a text, and the means to judge its claims.
///
/// ```
/// use derivant_engine::{Claims, Verdict};
/// let judgements = Claims::default().verify("sqrt(x^2) == x; assume x >= 0; sqrt(x^2) == x")?;
/// assert_eq!(judgements[0].verdict, Verdict::Refuted);
/// assert_eq!(judgements[1].verdict, Verdict::Proved);
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Claims {
    assumptions: Vec<Relation>,
    ranges: Vec<Range>,
    shorthands: Shorthands,
    known: Vocabulary,
}

impl Default for Claims {
    fn default() -> Self {
        let methods = families().map(Family::name).collect();
        Self {
            assumptions: Vec::new(),
            ranges: Vec::new(),
            shorthands: Shorthands::default(),
            known: Vocabulary { methods, ..Vocabulary::default() },
        }
    }
}

impl Claims {
    /// Adds assumptions, such as `0 < eps < rho < 1` or `k in 1..20`.
    pub fn assume(&mut self, text: &str) -> Result<&mut Self> {
        let mut conditions = Conditions::default();
        Parser::formula(text, 0..text.len(), &self.known, |p| p.conditions(&mut conditions))?;
        let count = self.ranges.len();
        self.add(&conditions, &mut Lowering::default())?;
        // Later errors are about another text.
        for range in &mut self.ranges[count..] {
            *range = Range { span: None, ..range.map(Expr::unplaced)? };
        }
        Statement::Assume(conditions).declare(&mut self.known);
        Ok(self)
    }

    /// Judges every claim in `text`. A fault in any statement is an error, and so is a text with
    /// no claim.
    pub fn verify(&self, text: &str) -> Result<Vec<Judgement>> {
        let mut known = self.known.clone();
        let statements = statements(text).map(|(line, label, span)| {
            let read = Statement::read(text, span.clone(), &known);
            let (statement, reading) = read.map_err(|error| error.at(span.clone()))?;
            match statement {
                Statement::Forget => known = self.known.clone(),
                _ => statement.declare(&mut known),
            }
            Ok((line, label, span, statement, reading))
        });
        let (mut context, mut lowering, mut judgements) =
            (self.clone(), Lowering::default(), Vec::new());
        for (line, label, span, statement, reading) in statements.collect::<Result<Vec<_>>>()? {
            let here = |error: Error| error.at(span.clone());
            statement.declare(&mut context.known);
            lowering.renew(&context.shorthands);
            match statement {
                Statement::Empty => {}
                Statement::Assume(conditions) => {
                    context.add(&conditions, &mut lowering).map_err(here)?
                }
                Statement::Forget => context = self.clone(),
                Statement::Let(shorthand) => {
                    context.check_unused(&shorthand.name).map_err(here)?;
                    context.shorthands.define(shorthand).map_err(here)?;
                }
                Statement::Claim(relations, conditions) => {
                    let claim = context.claim(&relations, &conditions, &mut lowering);
                    let mut ruling =
                        claim.and_then(|claim| claim.judge(&mut lowering)).map_err(here)?;
                    let (claim, refuted) =
                        (text[span.clone()].to_owned(), ruling.verdict == Verdict::Refuted);
                    if reading == Reading::Inferred || reading == Reading::Typeset && refuted {
                        let read: Vec<_> = relations.iter().map(in_full).collect();
                        ruling.notes.push(format!("read as {}", read.join(", ")));
                    }
                    let repair =
                        refuted.then(|| context.repair(&claim, &ruling, &mut lowering)).flatten();
                    let (suggestion, note) = repair.unzip();
                    let Ruling { verdict, witness, mut notes, .. } = ruling;
                    notes.extend(note);
                    let label = if label.is_empty() {
                        claim.clone()
                    } else {
                        label.replace(char::is_control, " ")
                    };
                    judgements.push(Judgement {
                        label,
                        claim,
                        span,
                        line,
                        verdict,
                        findings: None,
                        witness,
                        notes,
                        suggestion,
                    });
                }
            }
        }
        if judgements.is_empty() {
            return Err(Error::input("there is no claim to verify")
                .with_help("write one such as `sqrt(8) == 2*sqrt(2)`"));
        }
        Ok(judgements)
    }

    fn add(&mut self, conditions: &Conditions, lowering: &mut Lowering) -> Result<()> {
        let Conditions { relations, ranges } = conditions;
        if self.assumptions.len() + self.ranges.len() + relations.len() + ranges.len()
            > MAX_ASSUMPTIONS
        {
            let error = Error::limit(format!("past the limit of {MAX_ASSUMPTIONS} assumptions"));
            return Err(error.with_help("drop the earlier ones with `forget`"));
        }
        for range in ranges {
            if self.shorthands.value(&range.name).is_some() {
                let error =
                    Error::input(format!("`{}` is defined, so it cannot range", range.name));
                return Err(error.at(range.span.clone()));
            }
            self.ranges.push(range.map(|x| self.shorthands.expand(x))?);
        }
        if conditions.relations.is_empty() {
            return Ok(());
        }
        let mut all = self.assumptions.clone();
        lowering.resolver.conditions.clear();
        for relation in &conditions.relations {
            relation.signs()?;
            all.push(relation.map(|side| lowering.value(&self.shorthands.expand(side)?))?);
        }
        all.append(&mut lowering.resolver.conditions);
        let scope = Scope::new(lowering.budget());
        match all.iter().try_for_each(|relation| scope.assume(relation)) {
            Err(error) if !error.is_inconclusive() => return Err(error),
            _ if scope.is_contradictory() => return Err(contradiction(&all)),
            _ => {}
        }
        self.assumptions =
            all.iter().map(|relation| relation.map(Expr::unplaced)).collect::<Result<_>>()?;
        Ok(())
    }

    fn is_assumed(&self, name: &str) -> bool {
        self.assumptions.iter().any(|relation| relation.difference().mentions(name))
            || self.ranges.iter().any(|range| range.name == name)
    }

    fn check_unused(&self, name: &str) -> Result<()> {
        if self.is_assumed(name) {
            let error = Error::input(format!("`{name}` is already a symbol in an assumption"));
            return Err(error.with_help("put the `let` first, or `forget` before it"));
        }
        Ok(())
    }

    fn claim(
        &self,
        relations: &[Relation],
        own: &Conditions,
        lowering: &mut Lowering,
    ) -> Result<Claim> {
        let mut context = self.clone();
        context.add(own, lowering)?;
        let expand = |relation: &Relation| relation.map(|side| self.shorthands.expand(side));
        let claim = Claim {
            relations: relations.iter().map(expand).collect::<Result<_>>()?,
            assumptions: context.assumptions.clone(),
            ranges: context.ranges.clone(),
        };
        if claim.has_imaginary_unit() && !context.is_assumed("i") {
            let error = Error::input("every symbol is real, and `i` may be meant not to be");
            return Err(error.with_help("write out real and imaginary parts, or give `i` a range"));
        }
        Ok(claim)
    }

    /// A small edit with which a refuted claim is proved, and a note that says so.
    fn repair(
        &self,
        text: &str,
        ruling: &Ruling,
        lowering: &mut Lowering,
    ) -> Option<(String, String)> {
        let budget = lowering.budget();
        budget.renew();
        lowering.allowances = 0;
        let mut tried = 0;
        let mut is_proved = |text: &str| {
            let Ok((Statement::Claim(relations, own), _)) =
                Statement::read(text, 0..text.len(), &self.known)
            else {
                return false;
            };
            // To make the sides the same text explains nothing.
            if relations.iter().any(|r| r.left == r.right && !r.left.children().is_empty()) {
                return false;
            }
            let plain = Conditions { relations: Vec::new(), ranges: own.ranges.clone() };
            let near = self.claim(&relations, &plain, lowering);
            if tried == MAX_EDITS
                || !near.is_ok_and(|claim| claim.may_hold_at(&ruling.witness, lowering))
            {
                return false;
            }
            tried += 1;
            let judge = || self.claim(&relations, &own, lowering)?.judge(lowering);
            budget.portion(2, judge).is_ok_and(|ruling| ruling.verdict == Verdict::Proved)
        };
        let edit = budget.portion(2, || {
            edits(text, &self.known).into_iter().find(|edit| is_proved(&edit.text))
        })?;
        let note = format!("with one edit ({}) it is proved: {}", edit.what, edit.text);
        Some((edit.text, note))
    }
}

fn in_full(relation: &Relation) -> String {
    let side = |x: &Expr| if x.size() < 200 { x.to_string() } else { x.brief() };
    format!("{} {} {}", side(&relation.left), relation.comparison, side(&relation.right))
}
