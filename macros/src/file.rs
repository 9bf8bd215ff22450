//! `file("path")` and `file("path", order = 5)`: tables that a macro reads.

use derivant_engine::{Tables, read_text};
use proc_macro2::TokenStream;
use quote::quote;
use std::path::PathBuf;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, LitInt, LitStr, Token};

pub struct File {
    literal: LitStr,
    path: PathBuf,
    pub text: String,
    pub tables: Tables,
}

fn arguments(input: ParseStream) -> syn::Result<(LitStr, Tables)> {
    let inner;
    input.parse::<Ident>()?;
    syn::parenthesized!(inner in input);
    let (literal, mut tables) = (inner.parse()?, Tables::default());
    while inner.parse::<Option<Token![,]>>()?.is_some() && !inner.is_empty() {
        let (name, _) = (inner.parse::<Ident>()?, inner.parse::<Token![=]>()?);
        match name.to_string().as_str() {
            "order" => tables.order(inner.parse::<LitInt>()?.base10_parse()?),
            "read" => tables.read(&inner.parse::<LitStr>()?.value()),
            _ => return Err(syn::Error::new(name.span(), "expected `order` or `read`")),
        };
    }
    Ok((literal, tables))
}

impl File {
    /// The file that the tokens name, if they name one. Its path starts at the crate's manifest.
    pub fn named(tokens: &TokenStream) -> Option<syn::Result<Self>> {
        let mut trees = tokens.clone().into_iter();
        let is_file = trees.next()?.to_string() == "file" && trees.count() == 1;
        is_file.then(|| arguments.parse2(tokens.clone()).and_then(Self::read))
    }

    fn read((literal, tables): (LitStr, Tables)) -> syn::Result<Self> {
        let path = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
            .join(literal.value());
        let cause = match std::fs::File::open(&path).map(read_text) {
            Err(error) => error.kind().to_string(),
            Ok(Err(error)) => error.to_string(),
            Ok(Ok(text)) => return Ok(Self { literal, path, text, tables }),
        };
        Err(syn::Error::new(literal.span(), format!("cannot read {}: {cause}", literal.value())))
    }

    pub fn name(&self) -> String {
        self.literal.value()
    }

    /// Makes Cargo build again when the file changes.
    pub fn dependency(&self) -> TokenStream {
        let path = self.path.to_string_lossy();
        quote!(
            const _: &[u8] = include_bytes!(#path);
        )
    }

    pub fn complaint(&self, message: &str) -> syn::Error {
        syn::Error::new(self.literal.span(), message)
    }

    pub fn error(&self, error: &derivant_engine::Error) -> syn::Error {
        let before = error.span().and_then(|span| self.text.get(..span.start));
        let line =
            before.map_or(String::new(), |before| format!(":{}", 1 + before.matches('\n').count()));
        self.complaint(&format!("{}{line}: {error}", self.name()))
    }
}
