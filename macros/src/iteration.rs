//! `iteration!(#[attributes] visibility Name = request)`.

use crate::source::Source;
use derivant_engine::Request;
use derivant_engine::emit::{self, Declaration};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Token, Visibility};

fn parse(input: ParseStream) -> syn::Result<(Declaration, TokenStream)> {
    let runtime: TokenTree = input.parse()?;
    input.parse::<Token![;]>()?;
    let (attributes, visibility) =
        (input.call(Attribute::parse_outer)?, input.parse::<Visibility>()?);
    if !(input.peek(Ident) && input.peek2(Token![=])) {
        return Err(
            input.error("expected `Name = request`, such as `pub Solver = chebyshev(rho = 0.9)`")
        );
    }
    let mut declaration = Declaration::new(input.parse()?);
    (declaration.prefix, declaration.runtime) =
        (quote!(#(#attributes)* #visibility), runtime.into());
    input.parse::<Token![=]>()?;
    Ok((declaration, input.parse()?))
}

pub fn expand(input: TokenStream) -> TokenStream {
    let (declaration, request) = match parse.parse2(input) {
        Ok(parsed) => parsed,
        Err(error) => return error.to_compile_error(),
    };
    let source = Source::new(request);
    let emit = |text: &str| emit::iteration(&text.parse::<Request>()?.derive()?, &declaration);
    emit(source.text()).unwrap_or_else(|error| {
        // The build fails anyway. A stand-in spares the user an error at each use of the name.
        let stand_in = emit(if source.text().contains("gap_") {
            "gap_chebyshev(0, 0.001)"
        } else {
            "chebyshev(0)"
        });
        let (error, stand_in) =
            (source.error(&error).to_compile_error(), stand_in.unwrap_or_default());
        quote!(#error #stand_in)
    })
}
