//! Collects entries and all that they reach, a round for each step of distance.
//!
//! rustc refuses `$crate::name!` for a macro that another macro of this crate exported, but a glob
//! import reaches it, and a call by bare name waits until it exists. The glob would hide the
//! user's own names, hence a module.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use unstub_core::Collect;

use super::identity::ItemId;
use super::wire::{Pointer, Reader, missing};
use super::{Runtime, chain, define};

/// Code that calls `last` with `state` and a group of the entries, the wanted ones first.
pub fn fetch(
    runtime: &Runtime,
    module: &Ident,
    stub: &ItemId,
    wanted: &[&Pointer],
    [last, state]: [&TokenStream; 2],
) -> TokenStream {
    let (name, gathered) = (stub.entry(), gathered());
    let calls = round(runtime, stub, wanted, &quote!({#runtime} #name));
    let call = chain(&[quote!(#module::#gathered)], last, state);
    quote!(mod #module { use crate::*; #calls } #call)
}

/// One round: calls the entries that are pointed at and not yet here.
pub fn gather(input: TokenStream) -> TokenStream {
    let mut reader = Reader::new(input.clone());
    let (runtime, stub) = (reader.runtime(), ItemId(reader.text()));
    let entries = reader.entries();
    let wanted = missing(&entries);
    if wanted.is_empty() {
        let gathered = gathered();
        let definition = define(&gathered, &quote!({ #(#entries)* }));
        return quote!(#definition pub(super) use #gathered;);
    }
    round(&runtime, &stub, &wanted, &input)
}

fn round(
    runtime: &Runtime,
    stub: &ItemId,
    wanted: &[&Pointer],
    state: &TokenStream,
) -> TokenStream {
    let calls = wanted.iter().map_vec(|Pointer { item, root, .. }| {
        let name = item.entry();
        if item.krate() == stub.krate() {
            name.into_token_stream()
        } else {
            quote!(#root::#name)
        }
    });
    chain(&calls, &runtime.private("gather"), state)
}

fn gathered() -> Ident {
    Ident::new("__unstub_gathered", Span::call_site())
}
