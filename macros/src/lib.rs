//! The procedural macros behind `derivant`, which documents them. Depend on that crate.
//!
//! Each turns its tokens into text, hands that to the engine, and points the engine's errors back
//! at the tokens. There is no mathematics here.

mod iteration;
mod source;

use derivant_engine::{Claims, Verdict, emit};
use proc_macro::TokenStream;
use quote::quote;
use source::Source;

/// See `derivant::iteration!`.
#[proc_macro]
pub fn iteration(input: TokenStream) -> TokenStream {
    iteration::expand(input.into()).into()
}

/// See `derivant::table!`.
#[proc_macro]
pub fn table(input: TokenStream) -> TokenStream {
    expression(input, emit::table)
}

/// See `derivant::constant!`.
#[proc_macro]
pub fn constant(input: TokenStream) -> TokenStream {
    expression(input, emit::constant)
}

fn expression(
    input: TokenStream,
    emit: fn(&str) -> Result<proc_macro2::TokenStream, derivant_engine::Error>,
) -> TokenStream {
    let source = Source::new(input.into());
    emit(source.text()).unwrap_or_else(|error| source.error(&error).to_compile_error()).into()
}

/// See `derivant::verify!`.
#[proc_macro]
pub fn verify(input: TokenStream) -> TokenStream {
    let source = Source::new(input.into());
    let judgements = match Claims::default().verify(source.text()) {
        Ok(judgements) => judgements,
        Err(error) => return source.error(&error).to_compile_error().into(),
    };
    let failed = judgements.iter().filter(|judgement| judgement.verdict > Verdict::Consistent);
    let errors = failed.map(|judgement| {
        let message =
            [format!("this claim is {}", judgement.verdict)].into_iter().chain(judgement.details());
        source
            .error_at(Some(judgement.span.clone()), message.collect::<Vec<_>>().join("\n"))
            .to_compile_error()
    });
    quote!(#(#errors)*).into()
}
