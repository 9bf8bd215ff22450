//! The macros that declare a type: `macro!(#[attributes] visibility Name = request)`.

use crate::file::File;
use crate::source::Source;
use derivant_engine::Request;
use derivant_engine::emit::{Declaration, Macro};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Token, Visibility};

/// The input opens with the macro's name, the runtime's path and a `;`.
fn parse(input: ParseStream) -> syn::Result<(&'static Macro, Declaration, TokenStream)> {
    let (name, runtime) = (input.parse::<Ident>()?, input.parse::<TokenTree>()?);
    let declarer = Macro::named(&name.to_string()).ok_or_else(|| input.error("no such macro"))?;
    let example = declarer.example("");
    input.parse::<Token![;]>()?;
    let (attributes, visibility) =
        (input.call(Attribute::parse_outer)?, input.parse::<Visibility>()?);
    if !(input.peek(Ident) && input.peek2(Token![=])) {
        return Err(
            input.error(format!("expected `Name = request`, such as `pub Solver = {example}`"))
        );
    }
    let name: Ident = input.parse()?;
    let mut declaration =
        Declaration::new(name.clone()).map_err(|error| syn::Error::new(name.span(), error))?;
    (declaration.prefix, declaration.runtime) =
        (quote!(#(#attributes)* #visibility), runtime.into());
    input.parse::<Token![=]>()?;
    Ok((declarer, declaration, input.parse()?))
}

pub fn expand(input: TokenStream) -> TokenStream {
    let (declarer, declaration, request) = match parse.parse2(input) {
        Ok(parsed) => parsed,
        Err(error) => return error.to_compile_error(),
    };
    let (file, source) = (File::named(&request), Source::new(request));
    let emit = |text: &str| declarer.emit(&text.parse::<Request>()?.derive()?, &declaration);
    let dependency = file.iter().flatten().map(File::dependency).collect::<TokenStream>();
    let emitted = match file {
        None => emit(source.text()).map_err(|error| source.error(&error)),
        Some(file) => file.and_then(|file| {
            let method = file.tables.method(&file.text, &file.name());
            method
                .and_then(|method| declarer.emit(&method, &declaration))
                .map_err(|error| file.error(&error))
        }),
    };
    let code = emitted.unwrap_or_else(|error| {
        // The build fails anyway. A stand-in spares the user an error at each use of the name.
        let stand_in = emit(declarer.example(source.text()));
        let (error, stand_in) = (error.to_compile_error(), stand_in.unwrap_or_default());
        quote!(#error #stand_in)
    });
    quote!(#dependency #code)
}
