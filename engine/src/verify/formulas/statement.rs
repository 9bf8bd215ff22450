//! A text as statements, and what each says.

use super::shorthand::Shorthand;
use crate::error::{Error, Result, Span};
use crate::syntax::notation::{self, Conditions, QUANTIFIERS, Reading, Vocabulary, keyword};
use crate::syntax::{Expr, Kind, Parser, Relation, Token};

pub enum Statement {
    Assume(Conditions),
    Let(Shorthand),
    Forget,
    /// Relations, with the conditions that hold for them alone.
    Claim(Vec<Relation>, Conditions),
    /// Layout, such as `\begin{equation}`.
    Empty,
}

/// The places of `mark` that are neither a LaTeX command, such as `\;`, nor within braces.
fn places(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let (mut escaped, mut depth) = (false, 0_usize);
    let balanced = text.matches('{').count() == text.matches('}').count();
    text.char_indices().filter_map(move |(at, c)| {
        let live = !escaped;
        escaped = live && c == '\\';
        match c {
            '{' if balanced => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        (live && depth == 0 && c == mark).then_some(at)
    })
}

/// Whether the text before a colon gives conditions, and is not a label.
fn quantifies(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches('$');
    let words: Vec<_> = text.split_whitespace().filter(|w| !QUANTIFIERS.contains(w)).collect();
    text.starts_with('∀')
        || text.starts_with(r"\forall")
        || words.first().is_some_and(|word| keyword(word) == Some("for"))
            && (words.get(2) == Some(&"in")
                || text.contains(['=', '<', '>', '≤', '≥', '≠', '∈', '\\']))
}

/// Each statement's line, its label, and its place.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, &str, Span)> {
    let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
    let lines = text.lines().flat_map(|line| line.split('\r')).zip(1..);
    let parts =
        lines.filter(|(line, _)| !line.trim_start().starts_with('%')).flat_map(|(line, number)| {
            let (code, mut start) = (line.split('#').next().unwrap_or(line), 0);
            places(code, ';')
                .chain([code.len()])
                .map(move |end| (number, &code[std::mem::replace(&mut start, end + 1)..end]))
        });
    parts.filter_map(move |(line, part)| {
        let mut start = 0;
        for colon in places(part, ':').filter(|&at| !part[at..].starts_with(":=")) {
            if quantifies(&part[start..colon]) {
                break;
            }
            start = colon + 1;
        }
        let (label, code) = (part[..start.saturating_sub(1)].trim(), part[start..].trim());
        (!code.is_empty()).then(|| (line, label, offset(code)..offset(code) + code.len()))
    })
}

impl Statement {
    pub fn read(text: &str, span: Span, known: &Vocabulary) -> Result<(Self, Reading)> {
        Parser::formula(text, span, known, statement)
    }

    /// Adds the names that the statement gives a meaning.
    pub fn declare(&self, known: &mut Vocabulary) {
        match self {
            Self::Assume(Conditions { relations, ranges }) => {
                known.symbols.extend(relations.iter().flat_map(|r| r.difference().symbols()));
                known.symbols.extend(ranges.iter().map(|range| range.name.clone()));
            }
            Self::Let(Shorthand { name, parameters: Some(parameters), .. }) => {
                known.values.remove(name);
                known.functions.insert(name.clone(), parameters.len());
            }
            Self::Let(Shorthand { name, .. }) => {
                known.functions.remove(name);
                known.values.insert(name.clone());
            }
            _ => {}
        }
    }
}

fn statement(parser: &mut Parser) -> Result<Statement> {
    let mut conditions = Conditions::default();
    let keyword = match parser.peek(0) {
        Token::End => return Ok(Statement::Empty),
        Token::Name(word) => word.to_lowercase(),
        _ => String::new(),
    };
    match keyword.as_str() {
        "forget" => return parser.name().map(|_| Statement::Forget),
        "let" => return parser.name().and_then(|_| definition(parser)).map(Statement::Let),
        "assume" => {
            parser.name()?;
            return parser.conditions(&mut conditions).map(|()| Statement::Assume(conditions));
        }
        _ => {}
    }
    if parser.take("for") {
        parser.conditions(&mut conditions)?;
        if !parser.take(":") {
            return Ok(Statement::Assume(conditions));
        }
        while parser.take("for") {
            parser.conditions(&mut conditions)?;
            parser.expect(":")?;
        }
    }
    let relations = parser.relations()?;
    if parser.take("for") {
        parser.conditions(&mut conditions)?;
    }
    Ok(Statement::Claim(relations, conditions))
}

fn definition(parser: &mut Parser) -> Result<Shorthand> {
    let (mut name, span) = parser.name()?;
    let mut parameters =
        parser.take("(").then(|| parser.enclosed(")", |p| Ok(p.name()?.0))).transpose()?;
    if !matches!(name.parse::<Expr>().as_ref().map(Expr::kind), Ok(Kind::Symbol(_)))
        || ["min", "max"].contains(&&*name)
        || parameters.is_some() && notation::is_built_in(&name)
    {
        return Err(Error::input(format!("`{name}` is built in, and cannot be defined")).at(span));
    }
    parser.expect("=")?;
    let body = parser.expression()?;
    // In `let t_k = x^k` the subscript is an argument.
    if let Some((stem, index)) = name.rsplit_once('_')
        && notation::is_letter(index)
        && super::binding::is_free(&body, index)
    {
        parameters.get_or_insert_default().insert(0, index.to_owned());
        name = format!("{stem}_");
    }
    Ok(Shorthand { name, parameters, body })
}
