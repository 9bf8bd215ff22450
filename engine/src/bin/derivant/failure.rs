//! Errors as the terminal shows them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anstream::{AutoStream, ColorChoice};
use derivant_engine::{Error, ErrorKind};

/// A message for standard error, and the exit status.
pub struct Failure {
    pub message: String,
    pub status: u8,
}

impl Failure {
    pub fn new(message: impl std::fmt::Display) -> Self {
        Self { message: format!("error: {message}"), status: 2 }
    }

    /// An error about `text`, with a caret under the place at fault.
    pub fn in_text(error: &Error, text: &str, path: Option<&str>) -> Self {
        let status = if error.kind() == ErrorKind::Undecided { 3 } else { 2 };
        let Some(span) = error.span().filter(|span| text.get(span.clone()).is_some()) else {
            let path = path.map_or(String::new(), |path| format!("{path}: "));
            return Self { status, ..Self::new(format!("{path}{error}")) };
        };
        let snippet =
            Snippet::source(text).path(path).annotation(AnnotationKind::Primary.span(span));
        let help = error.help().map(|help| Level::HELP.message(help));
        let report = Level::ERROR.primary_title(error.message()).element(snippet).elements(help);
        // As for the help, this heeds NO_COLOR, CLICOLOR_FORCE and whether it is a terminal.
        let colour = AutoStream::choice(&std::io::stderr()) != ColorChoice::Never;
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        Self { message: renderer.render(&[report]), status }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::in_text(&error, "", None)
    }
}

/// Ties an error to the argument that caused it.
pub fn about(text: &str) -> impl Fn(Error) -> Failure {
    move |error| Failure::in_text(&error, text, None)
}
