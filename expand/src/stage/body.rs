//! The last stage: a stub's body.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{FnArg, Signature};
use unstub_translate::diagnostic::{Diagnostic, guarded};
use unstub_translate::pipeline;
use unstub_translate::store::Store;

use super::error::in_body;
use super::resume::{Input, Progress};
use super::spelling::{Speller, parameter_name};
use crate::inquiry;

pub fn expand(input: TokenStream) -> TokenStream {
    let input = Input::read(input);
    let name = input.signature.ident.span();
    let store = Store::of_build();
    let body =
        guarded(name, || write(&input, &store)).unwrap_or_else(|error| in_body(&error, name));
    let (tracking, mentions) = (store.tracking(), mention_parameters(&input.signature));
    quote!(#tracking #mentions #body)
}

fn write(input: &Input, store: &Store) -> Result<TokenStream, Diagnostic> {
    let gathered = match input.resume("body")? {
        Progress::Ready(gathered) => gathered,
        Progress::Asking(probes) => return Ok(probes),
        Progress::Broken => return Ok(quote!(::core::unreachable!())),
    };
    let mut solved = pipeline::solve(&gathered.source, store)?;
    inquiry::answer(&gathered.source, &mut solved, store)?;
    let speller = Speller::new(&gathered, &input.runtime, &solved.lowered.model);
    let (library, program) = (&solved.lowered.library, &solved.answer.program);
    let body = solved
        .printer()
        .tokens(library, program, &|symbol| speller.spell(symbol));
    Ok(speller.with_aliases(&body.expect("the printer has judged this program")))
}

/// A parameter that the body has no use for is not the user's oversight, so it gives no warning.
fn mention_parameters(signature: &Signature) -> TokenStream {
    let mention = |input: &FnArg| {
        let mutability = match input {
            FnArg::Receiver(receiver) => receiver.mutability,
            FnArg::Typed(input) => match &*input.pat {
                syn::Pat::Ident(name) => name.mutability,
                _ => None,
            },
        };
        let name = parameter_name(input).filter(|name| !name.to_string().starts_with('_'))?;
        Some(quote!(let _ = &#mutability #name;))
    };
    let mentions = signature.inputs.iter().filter_map(mention);
    quote!(#(#mentions)*)
}
