//! `#[derive(Mirror)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Fields};
use unstub_core::Collect;
use unstub_translate::diagnostic::{Diagnostic, Place};
use unstub_translate::source::attribute::parse_crate_option;
use unstub_translate::source::function::arguments;
use unstub_translate::source::mentions::Mentions;
use unstub_translate::source::{Item, check_nesting};

use super::error::{at_attribute, to_compile_error};
use super::reflection::mirror_impl;
use crate::carrier::identity::ItemId;
use crate::carrier::naming::Datatype;
use crate::carrier::read::may_hide_fields;
use crate::carrier::wire::{Entry, Kind, Openness};
use crate::carrier::{Runtime, allow_local, publish};

pub fn expand(tokens: TokenStream) -> Result<TokenStream, Diagnostic> {
    check_nesting(&tokens)?;
    let allow = allow_local(Place::of(&tokens).start);
    let (attrs, portable, item) = match syn::parse2(tokens)? {
        syn::Item::Enum(mut item) => {
            let attrs = strip(&mut item.attrs);
            for variant in &mut item.variants {
                strip(&mut variant.attrs);
                strip_fields(&mut variant.fields);
            }
            (attrs, item.to_token_stream(), Item::Enum(item))
        }
        syn::Item::Struct(mut item) => {
            let attrs = strip(&mut item.attrs);
            strip_fields(&mut item.fields);
            (attrs, item.to_token_stream(), Item::Struct(item))
        }
        _ => {
            return Err(at_attribute(
                "`Mirror` can be derived for an enum or a struct, not a union",
            ));
        }
    };
    let options = attrs
        .iter()
        .filter(|attr| attr.path().is_ident("mirror"))
        .map(arguments);
    let (krate, error) = match parse_crate_option(quote!(#(#options),*)) {
        Ok(krate) => (krate, None),
        Err(error) => (None, Some(to_compile_error(&error, None))),
    };
    let runtime = Runtime::new(krate.as_ref());
    let datatype = Datatype::of(&item).expect("an enum or a struct");
    let id = ItemId::here(datatype.name);
    let carrier = publish::carrier(
        id,
        datatype.name,
        datatype.vis,
        Openness::at_least(datatype.vis),
    );
    let home = may_hide_fields(&item).then(|| {
        let (carrier, home) = (id.carrier(), id.home());
        quote!(use #carrier as #home;)
    });
    let entry = publish::entry(
        &runtime,
        Entry::new(id, Kind::Plain, portable),
        Some(datatype.name),
        Mentions::of(&item).list,
        &|mention| datatype.mentions_impl(&runtime, mention),
    );
    let named = datatype.named_impl(&runtime, id);
    let mirror = mirror_impl(&runtime, &item, is_packed(&attrs));
    Ok(quote!(#error #allow #carrier #home #allow #entry #named #mirror))
}

/// Removes and returns the attributes that mean nothing to a stub.
fn strip(attrs: &mut Vec<Attribute>) -> Vec<Attribute> {
    attrs
        .extract_if(.., |attr| !attr.path().is_ident("non_exhaustive"))
        .collect_vec()
}

fn strip_fields(fields: &mut Fields) {
    fields.iter_mut().for_each(|field| field.attrs.clear());
}

fn is_packed(attrs: &[Attribute]) -> bool {
    let hints = attrs.iter().filter(|attr| attr.path().is_ident("repr"));
    hints
        .flat_map(arguments)
        .any(|hint| hint.to_string() == "packed")
}
