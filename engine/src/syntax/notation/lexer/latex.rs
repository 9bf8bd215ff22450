//! What follows a backslash.

use super::{Lexer, UPRIGHT, braced, operand, word};
use crate::error::{Error, Result};
use crate::syntax::Token;
use crate::syntax::notation::commands::{self, QUANTIFIERS, SILENT};
use crate::syntax::notation::{is_built_in, names};

impl Lexer<'_> {
    pub(super) fn command(&mut self) -> Result<()> {
        let (start, rest) = (self.at, &self.rest()[1..]);
        let command = if word(rest).is_empty() { rest.get(..1).unwrap_or("") } else { word(rest) };
        self.at += 1 + command.len();
        let lacks = |what: &str| Error::input(format!("`\\{command}` needs {what}"));
        match command {
            _ if SILENT.contains(&command) => {}
            "left" | "right" | "bigl" | "Bigl" | "biggl" | "Biggl" => {
                self.delimiter(command, start)
            }
            "begin" | "end" | "label" | "tag" | "hspace" => {
                let argument = braced(self.rest());
                let (inner, length) = argument.ok_or(lacks("braces").at(self.place(start)))?;
                self.at += length;
                if ["matrix", "array", "cases"].iter().any(|grid| inner.ends_with(grid)) {
                    let error = Error::input(format!("`{inner}` cannot be part of a claim"));
                    return Err(error.at(self.place(start)).with_help("write a row as [a, b]"));
                }
            }
            _ if UPRIGHT.contains(&command) => {
                let (text, length) = braced(self.rest()).unwrap_or_default();
                self.at += length;
                let name = text.replace(r"\_", "_");
                let first =
                    QUANTIFIERS.iter().find_map(|word| name.strip_suffix(word)?.strip_suffix(' '));
                if let Some(mark) = commands::keyword(first.unwrap_or(&name)) {
                    self.push(Token::Mark(mark), start);
                } else if command == "operatorname"
                    && !(self.defining || is_built_in(&name) || self.notation.vocabulary.has(&name))
                {
                    return Err(
                        Error::input(format!("unknown function `{name}`")).at(self.place(start))
                    );
                } else if !word(&name).is_empty()
                    && !name.contains(|c: char| c != '_' && !c.is_alphanumeric())
                {
                    self.notation.vocabulary.symbols.extend((name.len() > 1).then(|| name.clone()));
                    self.name(name, start);
                } else {
                    return Err(lacks("one name, `for` or `and`").at(self.place(start)));
                }
            }
            "partial" if self.rest().trim_start().starts_with('_') => {
                return Err(lacks("a fraction")
                    .at(self.place(start))
                    .with_help("write `diff(f, x)`"));
            }
            "partial" => self.push(Token::Name("d".to_owned()), start),
            _ => return self.sign(command, start),
        }
        Ok(())
    }

    /// A command that is a mark, a letter, an accent or a function.
    fn sign(&mut self, command: &str, start: usize) -> Result<()> {
        if let Some(mark) = commands::mark(command) {
            self.push(Token::Mark(mark), start);
            // `\frac12` takes a digit for each part.
            for _ in 0..if [r"\frac", r"\binom"].contains(&mark) { 2 } else { 0 } {
                let rest = self.rest().trim_start();
                if rest.starts_with(|c: char| c.is_ascii_digit()) {
                    self.at = self.text.len() - rest.len();
                    self.number(&rest[..1])?;
                }
            }
        } else if let Some(letter) = commands::letter(command) {
            // An increment such as Δt is one symbol.
            let (rest, known) = (self.rest().trim_start(), &mut self.notation.vocabulary);
            let mut name = letter.to_owned();
            if letter == "Delta"
                && !known.has(letter)
                && !word(rest).is_empty()
                && commands::keyword(word(rest)).is_none()
            {
                name += &rest[..1];
                known.symbols.insert(name.clone());
                self.at = self.text.len() - rest.len() + 1;
            }
            self.name(name, start);
        } else if let Some(suffix) = commands::accent(command) {
            let letter = operand(self.rest()).filter(|(name, _)| !word(name).is_empty());
            let error = Error::input(format!("`\\{command}` needs one letter"));
            let (name, length) = letter.ok_or(error.at(self.place(start)))?;
            self.at += length;
            self.name(name + suffix, start);
        } else if names::is_elementary(command) || ["max", "min"].contains(&command) {
            self.push(Token::Name(command.to_owned()), start);
        } else {
            let error = Error::input(format!("`\\{command}` is not read in a claim"));
            return Err(error.at(self.place(start)).with_help(commands::advice(command)));
        }
        Ok(())
    }

    /// A sized bracket. Only a bar and a square one mean more than they do unsized.
    fn delimiter(&mut self, command: &str, start: usize) {
        let rest = self.rest().trim_start();
        let mark = match rest.bytes().next() {
            Some(b'|') if command == "right" => r"\right|",
            Some(b'|') if command == "left" => r"\left|",
            Some(b'[') if command != "right" => r"\left[",
            Some(b'(') => "(",
            Some(b')') => ")",
            _ => return,
        };
        self.at = self.text.len() - rest.len() + 1;
        self.push(Token::Mark(mark), start);
    }
}
