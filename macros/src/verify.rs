//! `verify!`: claims, a table written as a request, or a file of either.

use crate::file::File;
use crate::source::Source;
use derivant_engine::{Claims, Judgement, Request, Verdict};
use proc_macro2::TokenStream;
use quote::quote;

fn failed(judgements: &[Judgement]) -> impl Iterator<Item = &Judgement> {
    judgements.iter().filter(|judgement| judgement.verdict > Verdict::Consistent)
}

fn in_file(file: &File) -> TokenStream {
    let name = file.name();
    let judged = file.tables.verify_or_claims(&file.text, &name, &Claims::default());
    let errors: Vec<_> = match judged {
        Err(error) => vec![file.error(&error)],
        Ok(judgements) => failed(&judgements)
            .map(|found| file.complaint(&format!("{name}:{}: {found}", found.line)))
            .collect(),
    };
    let (errors, dependency) = (errors.iter().map(syn::Error::to_compile_error), file.dependency());
    quote!(#dependency #(#errors)*)
}

pub fn expand(input: TokenStream) -> TokenStream {
    if let Some(file) = File::named(&input) {
        return file.map_or_else(|error| error.to_compile_error(), |file| in_file(&file));
    }
    let source = Source::new(input);
    let is_table =
        ["runge_kutta(", "multistep("].iter().any(|family| source.text().starts_with(family));
    let judged = match source.text().parse::<Request>() {
        Ok(request) if is_table => {
            request.derive().and_then(|method| method.check()).map(|()| Vec::new())
        }
        _ => Claims::default().verify(source.text()),
    };
    let judgements = match judged {
        Ok(judgements) => judgements,
        Err(error) => return source.error(&error).to_compile_error(),
    };
    let errors = failed(&judgements).map(|judgement| {
        let lines =
            [format!("this claim is {}", judgement.verdict)].into_iter().chain(judgement.details());
        source
            .error_at(Some(judgement.span.clone()), lines.collect::<Vec<_>>().join("\n"))
            .to_compile_error()
    });
    quote!(#(#errors)*)
}
