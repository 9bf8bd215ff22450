//! The macros that declare a type: `macro!(#[attributes] visibility Name = request)`.

use crate::file::File;
use crate::source::Source;
use derivant_engine::emit::Declaration;
use derivant_engine::{Error, Method, Request};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Token, Visibility};

pub type Emitter = fn(&Method, &Declaration) -> Result<TokenStream, Error>;

fn parse(input: ParseStream, example: &str) -> syn::Result<(Declaration, TokenStream)> {
    let runtime: TokenTree = input.parse()?;
    input.parse::<Token![;]>()?;
    let (attributes, visibility) =
        (input.call(Attribute::parse_outer)?, input.parse::<Visibility>()?);
    if !(input.peek(Ident) && input.peek2(Token![=])) {
        return Err(
            input.error(format!("expected `Name = request`, such as `pub Solver = {example}`"))
        );
    }
    let mut declaration = Declaration::new(input.parse()?);
    (declaration.prefix, declaration.runtime) =
        (quote!(#(#attributes)* #visibility), runtime.into());
    input.parse::<Token![=]>()?;
    Ok((declaration, input.parse()?))
}

/// `examples` are cheap requests that `emitter` takes.
pub fn expand(input: TokenStream, emitter: Emitter, examples: &[&str]) -> TokenStream {
    let parse = |input: ParseStream| parse(input, examples[0]);
    let (declaration, request) = match parse.parse2(input) {
        Ok(parsed) => parsed,
        Err(error) => return error.to_compile_error(),
    };
    let (file, source) = (File::named(&request), Source::new(request));
    let emit = |text: &str| emitter(&text.parse::<Request>()?.derive()?, &declaration);
    let dependency = file.iter().flatten().map(File::dependency).collect::<TokenStream>();
    let emitted = match file {
        None => emit(source.text()).map_err(|error| source.error(&error)),
        Some(file) => file.and_then(|file| {
            let method = file.tables.method(&file.text, &file.name());
            method
                .and_then(|method| emitter(&method, &declaration))
                .map_err(|error| file.error(&error))
        }),
    };
    let code = emitted.unwrap_or_else(|error| {
        // The build fails anyway. A stand-in spares the user an error at each use of the name.
        let alike = |example: &&&str| example.get(..4) == source.text().get(..4);
        let stand_in = emit(examples.iter().find(alike).unwrap_or(&examples[0]));
        let (error, stand_in) = (error.to_compile_error(), stand_in.unwrap_or_default());
        quote!(#error #stand_in)
    });
    quote!(#dependency #code)
}
