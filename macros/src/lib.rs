//! The procedural macros behind `derivant`, which documents them. Depend on that crate.
//!
//! Each turns its tokens into text, hands that to the engine, and points the engine's errors back
//! at the tokens. There is no mathematics here.

mod declare;
mod file;
mod source;
mod verify;

use derivant_engine::emit;
use proc_macro::TokenStream;
use source::Source;

/// Behind `derivant::ode!` and the other macros that declare a type.
#[proc_macro]
pub fn declare(input: TokenStream) -> TokenStream {
    declare::expand(input.into()).into()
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
    verify::expand(input.into()).into()
}
