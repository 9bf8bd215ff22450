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

/// See `derivant::iteration!`.
#[proc_macro]
pub fn iteration(input: TokenStream) -> TokenStream {
    let examples = ["chebyshev(rho = 0.9)", "gap_chebyshev(0, 0.001)"];
    declare::expand(input.into(), emit::iteration, &examples).into()
}

/// See `derivant::ode!`.
#[proc_macro]
pub fn ode(input: TokenStream) -> TokenStream {
    declare::expand(input.into(), emit::ode, &["euler", "taylor(1, [x], [x])"]).into()
}

/// See `derivant::quadrature!`.
#[proc_macro]
pub fn quadrature(input: TokenStream) -> TokenStream {
    declare::expand(input.into(), emit::quadrature, &["gauss_legendre(2)"]).into()
}

/// See `derivant::series!`.
#[proc_macro]
pub fn series(input: TokenStream) -> TokenStream {
    declare::expand(input.into(), emit::series, &["legendre(2)"]).into()
}

/// See `derivant::stencil!`.
#[proc_macro]
pub fn stencil(input: TokenStream) -> TokenStream {
    let examples = ["finite_difference(1, [0, 1])", "laplacian(2)"];
    declare::expand(input.into(), emit::stencil, &examples).into()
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
