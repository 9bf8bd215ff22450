//! A macro's tokens as text, and the way back from a place in the text to the tokens.

use proc_macro2::{Delimiter, Literal, Spacing, Span, TokenStream, TokenTree};
use std::ops::Range;

#[derive(Default)]
pub struct Source {
    text: String,
    places: Vec<(Range<usize>, Span)>,
}

impl Source {
    /// One string literal stands for its contents.
    pub fn new(tokens: TokenStream) -> Self {
        let mut source = Self::default();
        match syn::parse2::<syn::LitStr>(tokens.clone()) {
            Ok(literal) => source.push(&literal.value(), literal.span()),
            Err(_) => source.walk(tokens),
        }
        source
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn push(&mut self, text: &str, span: Span) {
        self.places.push((self.text.len()..self.text.len() + text.len(), span));
        self.text += text;
    }

    /// Iterative, since the input may nest more deeply than the engine allows.
    fn walk(&mut self, tokens: TokenStream) {
        let (mut open, mut spaced) = (vec![(tokens.into_iter(), "", Span::call_site())], false);
        while let Some((tokens, close, span)) = open.last_mut() {
            let Some(token) = tokens.next() else {
                let (close, span) = (*close, *span);
                open.pop();
                self.push(close, span);
                continue;
            };
            // Words are kept apart. Marks are not, so that `.5` stays a number, except for two
            // that would read as one.
            let is_word = matches!(token, TokenTree::Ident(_) | TokenTree::Literal(_));
            let after_word = self.text.ends_with(|c: char| c.is_alphanumeric() || c == '_');
            // Rust's `!=` is never a factorial.
            let is_unequal = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '!' && mark.spacing() == Spacing::Joint);
            if is_word && after_word || is_unequal || spaced && matches!(token, TokenTree::Punct(_))
            {
                self.text.push(' ');
            }
            spaced = matches!(&token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Alone);
            match token {
                TokenTree::Group(group) => {
                    // An invisible group is an expression that another macro passed in whole.
                    let (start, end) = match group.delimiter() {
                        Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                        Delimiter::Bracket => ("[", "]"),
                        Delimiter::Brace => ("{", "}"),
                    };
                    self.push(start, group.span_open());
                    open.push((group.stream().into_iter(), end, group.span_close()));
                }
                other => self.push(&other.to_string(), other.span()),
            }
        }
    }

    pub fn error(&self, error: &derivant_engine::Error) -> syn::Error {
        let help = error.help().map_or(String::new(), |help| format!("\nhelp: {help}"));
        self.error_at(error.span(), format!("{}{help}", error.message()))
    }

    /// An error that covers the tokens in `range`: the last if it is past them, or else all.
    pub fn error_at(&self, range: Option<Range<usize>>, message: String) -> syn::Error {
        let range = range.unwrap_or(0..self.text.len());
        let real = || self.places.iter().filter(|(place, _)| !place.is_empty());
        let mut covered =
            real().filter(|(place, _)| place.end > range.start && place.start < range.end);
        let Some(first) = covered.next().or_else(|| real().next_back()) else {
            return syn::Error::new(Span::call_site(), message);
        };
        let marker = |span| {
            let mut token = Literal::u8_unsuffixed(0);
            token.set_span(span);
            TokenTree::from(token)
        };
        let ends = [first, covered.next_back().unwrap_or(first)].map(|place| marker(place.1));
        syn::Error::new_spanned(TokenStream::from_iter(ends), message)
    }
}
