//! Collects the entries that a stub reaches, a round for each step of distance.
//!
//! rustc refuses `$crate::name!` for a macro that another macro exported, but a glob import
//! reaches it, and a call by bare name waits until it exists. The globs would hide the user's own
//! names, hence a module.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use unstub_core::Collect;

use super::identity::ItemId;
use super::wire::{Entry, Reader};
use super::{Runtime, chain, define};

/// The module that gathers for a stub.
pub fn module(runtime: &Runtime, stub: ItemId) -> TokenStream {
    let (module, first) = (stub.module(), stub.entry().into_token_stream());
    let calls = chain(&[first], &runtime.private("gather"), &quote!({#runtime}));
    quote!(mod #module { use crate::*; #calls })
}

/// Calls `last` with `state` and a group of all the entries that the stub reaches, its own first.
pub fn recall(stub: ItemId, last: &TokenStream, state: &TokenStream) -> TokenStream {
    chain(&[path(stub)], last, state)
}

/// The macro that answers with those entries.
pub fn path(stub: ItemId) -> TokenStream {
    let (module, gathered) = (stub.module(), gathered());
    quote!(#module::#gathered)
}

/// One round: calls the entries that are pointed at and not yet here.
pub fn gather(input: TokenStream) -> TokenStream {
    let mut reader = Reader::new(input.clone());
    let runtime = reader.runtime();
    let tokens = reader.rest();
    let entries = Reader::new(tokens.clone()).all(Entry::read);
    let mut items = entries.iter().map_vec(|entry| entry.id);
    let mut crates = items.iter().map_vec(|item| item.krate);
    let mut globs = TokenStream::new();
    let mut calls = Vec::new();
    for (_, target) in entries.iter().flat_map(Entry::links) {
        if !items.contains(&target.item) {
            items.push(target.item);
            calls.push(target.item.entry().into_token_stream());
        }
        if !crates.contains(&target.item.krate) {
            crates.push(target.item.krate);
            let root = target.root;
            globs.extend(quote!(use #root::*;));
        }
    }
    if calls.is_empty() {
        let gathered = gathered();
        let definition = define(&gathered, &quote!({#tokens}));
        return quote!(#definition pub(super) use #gathered;);
    }
    let calls = chain(&calls, &runtime.private("gather"), &input);
    quote!(#globs #calls)
}

fn gathered() -> Ident {
    Ident::new("__unstub_gathered", Span::call_site())
}
