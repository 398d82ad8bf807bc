//! The last stage: a stub's body.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{FnArg, Signature};
use unstub_translate::diagnostic::{Diagnostic, guarded};
use unstub_translate::pipeline;
use unstub_translate::source::function::Function;
use unstub_translate::store::Store;

use super::error::{in_body, unless_wrapped};
use super::memo::Memo;
use super::spelling::{Speller, parameter_name};
use super::warning;
use crate::carrier::journey::{Arrival, Goal, resume};
use crate::carrier::read::Gathered;
use crate::inquiry;

pub fn expand(input: TokenStream) -> TokenStream {
    let arrival = match resume(input, Goal::Body) {
        Ok(arrival) => arrival,
        Err(question) => return question,
    };
    let store = Store::of_build();
    let memo = Memo::new(&arrival, &store);
    memo.recall().unwrap_or_else(|| {
        let stub: Function = syn::parse2(arrival.entries[0].item.clone()).expect("it was parsed");
        let (name, mut code) = (stub.sig.ident.span(), store.tracking());
        code.extend(mention_parameters(&stub.sig));
        match guarded(name, || write(&arrival, &store)) {
            Ok(Some((body, warnings))) if warnings.is_empty() => memo.keep(quote!(#code #body)),
            Ok(Some((body, warnings))) if warning::must_print(name.unwrap().local_file()) => {
                warning::print(&warnings, name);
                quote!(#code #body)
            }
            Ok(Some((body, warnings))) => {
                code.extend(warning::items(&warnings, name));
                memo.keep(quote!(#code #body))
            }
            Ok(None) => quote!(#code ::core::unreachable!()),
            Err(error) => {
                code.extend(in_body(&unless_wrapped(error, &stub), name));
                code
            }
        }
    })
}

/// The body and its warnings, unless it depends on an item whose error has been reported.
fn write(
    arrival: &Arrival,
    store: &Store,
) -> Result<Option<(TokenStream, Vec<Diagnostic>)>, Diagnostic> {
    let Some(gathered) = Gathered::read(arrival)? else {
        return Ok(None);
    };
    let mut solved = pipeline::solve(&gathered.source, store)?;
    inquiry::answer(&gathered.source, &mut solved, store)?;
    let speller = Speller::new(&gathered, &arrival.runtime, &solved.lowered.model);
    let warnings = solved.warnings(&gathered.source);
    if let Some(written) = &gathered.source.stub().body {
        let wrap = |code: &TokenStream| in_any_crate(arrival, code);
        return Ok(Some((
            super::holes::filled(written, &solved, &speller, &wrap),
            warnings,
        )));
    }
    let (library, program) = (&solved.lowered.library, &solved.answer.program);
    let body = solved
        .printer()
        .tokens(library, program, &|symbol| speller.spell(symbol));
    let body = speller.with_aliases(&body.expect("the printer has judged this program"));
    Ok(Some((in_any_crate(arrival, &body), warnings)))
}

/// Generated code, made to compile without the prelude, and silently beside deprecated items.
pub fn in_any_crate(arrival: &Arrival, code: &TokenStream) -> TokenStream {
    let mut entries = arrival.entries.iter();
    let is_dated = entries.any(|entry| entry.item.to_string().contains("deprecated"));
    let allow = is_dated.then(|| quote!(#[allow(deprecated)]));
    let text = code.to_string();
    let traits = (text.contains('.') || text.contains("from")).then(|| {
        let traits = arrival.runtime.private("traits");
        quote!(use #traits::*;)
    });
    quote!(#allow { #traits #code })
}

/// A parameter that the body has no use for is not the user's oversight, so it gives no warning.
pub fn mention_parameters(signature: &Signature) -> TokenStream {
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
