//! The claims language: statements, one to a line or between semicolons.
//!
//! ```text
//! # a comment
//! assume 0 < r < 1          holds for the claims below it
//! let b = sqrt(1 - r^2)     a shorthand; `let f(x, y) = ...` takes arguments
//! label: 2/(1 + b) > 1      a claim, with or without a label
//! forget                    drops the assumptions and shorthands above it
//! ```

use super::report::Ruling;
use super::{Judgement, Verdict, judge};
use crate::error::{Error, Result, Span};
use crate::methods::Resolver;
use crate::syntax::{Expr, Kind, Parser, Relation, Scope, Token};

#[derive(Clone, Debug)]
struct Shorthand {
    name: String,
    parameters: Option<Vec<String>>,
    body: Expr,
}

enum Statement {
    Assume(Vec<Relation>),
    Let(Shorthand),
    Forget,
    Claim(Vec<Relation>),
}

/// What holds before the first line of a text, and the means to judge its claims.
///
/// ```
/// use derivant_engine::{Claims, Verdict};
/// let judgements = Claims::default().verify("sqrt(x^2) == x; assume x >= 0; sqrt(x^2) == x")?;
/// assert_eq!(judgements[0].verdict, Verdict::Refuted);
/// assert_eq!(judgements[1].verdict, Verdict::Proved);
/// # Ok::<(), derivant_engine::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Claims {
    assumptions: Vec<Relation>,
    shorthands: Vec<Shorthand>,
}

impl Claims {
    /// Adds assumptions, such as `0 < eps < rho < 1`.
    pub fn assume(&mut self, text: &str) -> Result<&mut Self> {
        self.add(&Relation::parse(text)?, &mut Resolver::default())?;
        Ok(self)
    }

    /// Judges every claim in `text`. A fault in any statement is an error, and so is a text with
    /// no claim.
    pub fn verify(&self, text: &str) -> Result<Vec<Judgement>> {
        let statements = statements(text).map(|(line, label, span)| {
            Ok((line, label, span.clone(), Parser::whole(text, span, statement)?))
        });
        let (mut context, mut resolver, mut judgements) =
            (self.clone(), Resolver::default(), Vec::new());
        for (line, label, span, statement) in statements.collect::<Result<Vec<_>>>()? {
            let here = |error: Error| error.at(span.clone());
            match statement {
                Statement::Assume(relations) => {
                    context.add(&relations, resolver.renewed()).map_err(here)?
                }
                Statement::Forget => context = self.clone(),
                Statement::Let(shorthand) => context.define(shorthand).map_err(here)?,
                Statement::Claim(relations) => {
                    let Ruling { verdict, witness, notes } =
                        context.judge(&relations, resolver.renewed()).map_err(here)?;
                    let claim = text[span.clone()].to_owned();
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

    fn add(&mut self, relations: &[Relation], resolver: &mut Resolver) -> Result<()> {
        let mut all = self.assumptions.clone();
        for relation in relations {
            relation.signs()?;
            all.push(relation.map(|side| resolver.resolve(&self.expand(side)?))?);
        }
        all.append(&mut resolver.conditions);
        let scope = Scope::new(resolver.budget.clone());
        match all.iter().try_for_each(|relation| scope.assume(relation)) {
            Err(error) if !error.is_inconclusive() => return Err(error),
            _ if scope.is_contradictory() => return Err(judge::contradiction(&all)),
            _ => {}
        }
        self.assumptions =
            all.iter().map(|relation| relation.map(Expr::unplaced)).collect::<Result<_>>()?;
        Ok(())
    }

    fn define(&mut self, shorthand: Shorthand) -> Result<()> {
        // Parameters get names that no symbol has, so that neither captures the other.
        let hidden = |name: &String| format!("#{name}");
        let renames: Vec<_> = shorthand
            .parameters
            .iter()
            .flatten()
            .map(|p| (p.clone(), Expr::symbol(&hidden(p))))
            .collect();
        let body = self.expand(&shorthand.body.substitute(&renames)?)?;
        let parameters = shorthand.parameters.map(|names| names.iter().map(hidden).collect());
        if self
            .assumptions
            .iter()
            .any(|relation| relation.difference().symbols().contains(&shorthand.name))
        {
            let error =
                Error::input(format!("`{}` is already a symbol in an assumption", shorthand.name));
            return Err(error.with_help("put the `let` first, or `forget` before it"));
        }
        self.shorthands.insert(0, Shorthand { name: shorthand.name, parameters, body });
        Ok(())
    }

    /// The expression with each shorthand written out.
    fn expand(&self, expr: &Expr) -> Result<Expr> {
        let expr = expr.map_children(|child| self.expand(child))?;
        let (name, arguments) = match expr.kind() {
            Kind::Symbol(name) => (name, None),
            Kind::Call(name, arguments) => (name, Some(arguments)),
            _ => return Ok(expr),
        };
        let Some(shorthand) = self.shorthands.iter().find(|shorthand| shorthand.name == *name)
        else {
            return Ok(expr);
        };
        match (&shorthand.parameters, arguments) {
            (None, None) => Ok(shorthand.body.clone().with_span(expr.span())),
            (Some(parameters), Some(arguments))
                if parameters.len() == arguments.len()
                    && arguments.iter().all(|a| a.name.is_none()) =>
            {
                let values: Vec<_> = parameters
                    .iter()
                    .cloned()
                    .zip(arguments.iter().map(|a| a.value.clone()))
                    .collect();
                Ok(shorthand.body.substitute(&values)?.with_span(expr.span()))
            }
            (parameters, _) => {
                let count = parameters.as_ref().map_or(0, Vec::len);
                Err(Error::input(format!("`{name}` takes {count} unnamed argument(s)"))
                    .at(expr.span()))
            }
        }
    }

    fn judge(&self, relations: &[Relation], resolver: &mut Resolver) -> Result<Ruling> {
        let resolved = relations
            .iter()
            .map(|relation| relation.map(|side| resolver.resolve(&self.expand(side)?)));
        let ruling = resolved.collect::<Result<Vec<_>>>().and_then(|parts| {
            judge::claim(&parts, &self.assumptions, &resolver.conditions, &resolver.budget)
        });
        match ruling {
            Err(error) if error.is_inconclusive() => {
                Ok(Ruling::new(Verdict::Undecided, [error.to_string()]))
            }
            ruling => ruling,
        }
    }
}

/// Each statement's line, its label, and its place.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str, Span)> {
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    let parts = lines.flat_map(|(line, number)| {
        line.split('#').take(1).flat_map(|code| code.split(';')).map(move |part| (number, part))
    });
    parts.filter_map(move |(line, part)| {
        let (label, code) = part.rsplit_once(':').unwrap_or(("", part));
        let code = code.trim();
        (!code.is_empty()).then(|| (line, label.trim(), offset(code)..offset(code) + code.len()))
    })
}

fn statement(parser: &mut Parser) -> Result<Statement> {
    let keyword = match parser.peek(0) {
        Token::Name(word) if ["assume", "let", "forget"].contains(&&*word.to_lowercase()) => {
            parser.name()?.0.to_lowercase()
        }
        _ => return parser.relations().map(Statement::Claim),
    };
    Ok(match keyword.as_str() {
        "assume" => Statement::Assume(parser.relations()?),
        "forget" => Statement::Forget,
        _ => {
            let (name, span) = parser.name()?;
            if !matches!(name.parse::<Expr>().as_ref().map(Expr::kind), Ok(Kind::Symbol(_)))
                || ["min", "max"].contains(&&*name)
            {
                return Err(
                    Error::input(format!("`{name}` is built in, and cannot be defined")).at(span)
                );
            }
            let parameters =
                parser.take("(").then(|| parser.enclosed(")", |p| Ok(p.name()?.0))).transpose()?;
            parser.expect("=")?;
            Statement::Let(Shorthand { name, parameters, body: parser.expression()? })
        }
    })
}
