//! `#[synthesize]` on an `impl`.
//!
//! An attribute on a method can neither see `Self` nor emit items, so this one does their work.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{ImplItem, ItemImpl};
use unstub_core::Collect;
use unstub_translate::source::Owner;
use unstub_translate::source::attribute::parse_crate_option;
use unstub_translate::source::function::{Function, Mark, arguments};
use unstub_translate::source::mentions::sibling_link;

use super::error::to_compile_error;
use super::{helper, stub};
use crate::carrier::identity::ItemId;
use crate::carrier::wire::{Entry, Openness, Pointer};
use crate::carrier::{Runtime, allow_local, generated_path};

/// What a marked method knows of its `impl`.
pub struct Method<'a> {
    pub runtime: &'a Runtime,
    pub owner: &'a Owner,
    /// The names of the marked methods.
    siblings: &'a [Ident],
}

impl Method<'_> {
    /// Puts the `impl` into a method's entry, with a link to each sibling that `code` names.
    pub fn describe(&self, entry: &mut Entry, code: &TokenStream) {
        entry.owner = self.owner.to_token_stream();
        for sibling in self.siblings {
            if let Some(key) = sibling_link(code, sibling) {
                entry.link(
                    &key,
                    &Pointer::local(ItemId::here(sibling), Openness::Narrow),
                );
            }
        }
    }
}

pub fn expand(options: TokenStream, mut block: ItemImpl) -> TokenStream {
    // The methods are expanded even after an error, lest each give one of its own.
    let (krate, mut beside) = match parse_crate_option(options) {
        Ok(krate) => (krate, TokenStream::new()),
        Err(error) => (
            None,
            to_compile_error(&error.help("examples go on the methods"), None),
        ),
    };
    let (runtime, owner) = (Runtime::new(krate.as_ref()), Owner::of(&block));
    let mut marked = Vec::new();
    for item in &mut block.items {
        if let Some(mut function) = Function::of_impl_item(item)
            && let Some((mark, attribute)) = Mark::take(&mut function.attrs)
        {
            marked.push((item, function, mark, attribute));
        }
    }
    let siblings = marked
        .iter()
        .map_vec(|(_, function, ..)| function.sig.ident.clone());
    let method = Method {
        runtime: &runtime,
        owner: &owner,
        siblings: &siblings,
    };
    let allow = allow_local(Span::call_site());
    for (item, function, mark, attribute) in marked {
        let id = ItemId::here(&function.sig.ident);
        let mut expansion = match mark {
            Mark::Stub => stub::expand(id, arguments(&attribute), &function, Some(&method)),
            Mark::Helper => helper::method(id, &function, &method),
        };
        *item = ImplItem::Verbatim(expansion.function);
        // The attribute is gone, and its import must not look unused.
        let path = generated_path(attribute.path());
        expansion
            .beside
            .push(quote!(const _: () = { use #path as _; };));
        for item in expansion.beside {
            let conditions = function.conditions();
            beside.extend(quote!(#(#conditions)* #allow #item));
        }
    }
    quote!(#block #beside)
}
