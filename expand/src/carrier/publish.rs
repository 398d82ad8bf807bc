//! Defines an item's carrier and its entry.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Visibility;
use unstub_translate::source::mentions::Mention;
use unstub_translate::source::tokens::plain;

use super::identity::ItemId;
use super::probe::{is_built_in_macro, probe};
use super::wire::{Entry, Kind, Openness, Pointer, Reader, number};
use super::{Runtime, as_generated, define, generated_path};

/// The carrier, under the item's name and as visible as the item.
pub fn carrier(id: ItemId, name: &Ident, vis: &Visibility, openness: Openness) -> TokenStream {
    let carrier = id.carrier();
    let definition = define(&carrier, &Pointer::local(id, openness));
    let name = as_generated(name);
    let (export, vis) = match vis {
        Visibility::Public(_) => (Some(exported()), quote!(pub)),
        Visibility::Restricted(to) => {
            let path = generated_path(&to.path);
            (None, quote!(pub(in #path)))
        }
        Visibility::Inherited => (None, quote!()),
    };
    if is_built_in_macro(&name) {
        let widest = export.is_none().then(|| quote!((crate)));
        quote!(#[doc(hidden)] #vis mod #name { #export #definition pub #widest use #carrier as __unstub_carrier; })
    } else {
        quote!(#export #definition #[doc(hidden)] #vis use #carrier as #name;)
    }
}

/// Items to emit beside an entry if a mention turns out to name a type that is open enough.
pub struct Conditional {
    pub needs: Openness,
    pub items: TokenStream,
}

/// One item that looks the mentions up and defines the entry. `own_name` needs no lookup.
pub fn entry(
    runtime: &Runtime,
    mut entry: Entry,
    own_name: Option<&Ident>,
    mut mentions: Vec<Mention>,
    conditional: &dyn Fn(&Mention) -> Option<Conditional>,
) -> TokenStream {
    entry.disguise();
    let own_name = own_name.map(plain);
    for own in mentions.extract_if(.., |mention| Some(&mention.key) == own_name.as_ref()) {
        entry.link(&own.key, &Pointer::local(entry.id, Openness::Narrow));
    }
    if mentions.is_empty() {
        return define_entry(&entry);
    }
    let keys = mentions.iter().filter(|m| m.is_looked_up).map(|mention| {
        let key = &mention.key;
        let items = conditional(mention).map(|Conditional { needs, items }| {
            let needs = number(needs as u64);
            quote!(#needs #items)
        });
        quote!(#key {#items})
    });
    let state = quote!(#entry {#(#keys)*});
    let block = probe(runtime, &mentions, &runtime.private("publish"), &state);
    quote!(const _: () = #block;)
}

/// The entry of an item whose error has been reported.
pub fn broken_entry(id: ItemId) -> TokenStream {
    define_entry(&Entry::new(id, Kind::Broken, TokenStream::new()))
}

/// The end of the probes that [`entry`] began.
pub fn publish(input: TokenStream) -> TokenStream {
    let mut input = Reader::new(input);
    let mut entry = Entry::read(&mut input);
    let mut output = TokenStream::new();
    for (key, mut conditional) in input.group().all(|keys| (keys.text(), keys.group())) {
        let Some(target) = Pointer::read(&mut input) else {
            continue;
        };
        entry.link(&key, &target);
        if !conditional.is_empty() && conditional.choice(&Openness::ALL) <= target.openness {
            output.extend(conditional.rest());
        }
    }
    output.extend(define_entry(&entry));
    output
}

fn define_entry(entry: &Entry) -> TokenStream {
    let (export, definition) = (exported(), define(&entry.id.entry(), entry));
    quote!(#export #definition)
}

fn exported() -> TokenStream {
    quote!(#[doc(hidden)] #[macro_export])
}
