//! `#[derive(Mirror)]`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Fields};
use unstub_core::Collect;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::attribute::{MirrorOptions, for_impl};
use unstub_translate::source::mentions::Mentions;
use unstub_translate::source::tokens::plain;
use unstub_translate::source::{Item, check_nesting};

use super::attributes::{allowances, mentions_word};
use super::error::{at_attribute, to_compile_error};
use super::reflection::mirror_impl;
use crate::carrier::naming::Datatype;
use crate::carrier::publish::Publication;
use crate::carrier::read::may_hide_fields;
use crate::carrier::wire::{Entry, Kind, Openness, Pointer};
use crate::carrier::{Runtime, Site, allow_local};
use crate::page::{File, Page};

pub fn expand(tokens: TokenStream) -> Result<TokenStream, Diagnostic> {
    check_nesting(&tokens)?;
    let (attrs, mut item) = match syn::parse2(tokens)? {
        syn::Item::Enum(item) => (item.attrs.clone(), Item::Enum(item)),
        syn::Item::Struct(item) => (item.attrs.clone(), Item::Struct(item)),
        _ => {
            return Err(at_attribute(
                "`Mirror` can be derived for an enum or a struct, not a union",
            ));
        }
    };
    let (options, error) = match MirrorOptions::parse(&attrs) {
        Ok(options) => (options, None),
        Err(error) => (Default::default(), Some(to_compile_error(&error, None))),
    };
    let runtime = Runtime::new(options.krate.as_ref());
    let mirror = mirror_impl(&runtime, &item, &attrs, options.sealed);
    let mut allowed = allowances(&attrs);
    let fields = match &item {
        Item::Enum(item) => item.variants.iter().map_vec(|v| (&v.attrs[..], &v.fields)),
        Item::Struct(item) => vec![(&[][..], &item.fields)],
        _ => Vec::new(),
    };
    for (attrs, fields) in fields {
        allowed.extend(allowances(attrs));
        fields
            .iter()
            .for_each(|f| allowed.extend(allowances(&f.attrs)));
    }
    let file = File::of(item.name().span(), &item.name().to_string());
    let site = Site::new(&file);
    let (portable, start) = portable(&mut item, &site.page);
    let datatype = Datatype::of(&item).expect("an enum or a struct");
    let openness = Openness::at_least(datatype.vis);
    let at = Pointer::local(&site.compilation, datatype.name, openness);
    let named = datatype.named_impl(&runtime, &at.item);
    let has_home = may_hide_fields(&item);
    let kind = if has_home { Kind::Guarded } else { Kind::Plain };
    let name = Some((datatype.name, datatype.vis));
    let mut publication = Publication::new(Entry::new(at, kind, portable), name);
    publication.has_home = has_home;
    publication.mention(&runtime, &site, Mentions::of(&item).list);
    let items = publication.items(&runtime, &site, &|m| datatype.mentions_impl(&runtime, m));
    let allow = allow_local(&site.page, start);
    let allowed = quote!(#(#allowed)*);
    Ok(quote!(#error #(#allow #allowed #items)* #allowed #named #allowed #mirror))
}

/// The item with only the attributes that a stub has a use for, and where it starts.
fn portable(item: &mut Item, page: &Page) -> (TokenStream, proc_macro2::Span) {
    let name = item.name().clone();
    let start = |attrs: &[Attribute], vis: &syn::Visibility, keyword| {
        let first = quote!(#(#attrs)* #vis).into_iter().next();
        first.map_or(keyword, |first| first.span())
    };
    match item {
        Item::Enum(item) => {
            let start = start(&item.attrs, &item.vis, item.enum_token.span);
            strip(&mut item.attrs);
            add_facts(&mut item.attrs, &name, page);
            for variant in &mut item.variants {
                strip(&mut variant.attrs);
                strip_fields(&mut variant.fields);
            }
            (item.to_token_stream(), start)
        }
        Item::Struct(item) => {
            let start = start(&item.attrs, &item.vis, item.struct_token.span);
            strip(&mut item.attrs);
            add_facts(&mut item.attrs, &name, page);
            strip_fields(&mut item.fields);
            (item.to_token_stream(), start)
        }
        _ => unreachable!("only enums and structs derive it"),
    }
}

fn strip(attrs: &mut Vec<Attribute>) {
    attrs.retain(|attr| {
        let one = std::slice::from_ref(attr);
        match attr.path().get_ident().map(plain).as_deref() {
            Some("non_exhaustive" | "repr" | "deprecated" | "default") => true,
            Some("derive") => mentions_word(one, &["Copy", "Default"]),
            Some("mirror") => mentions_word(one, &["drop"]),
            Some("allow" | "expect") => mentions_word(one, &["deprecated"]),
            _ => false,
        }
    });
}

fn strip_fields(fields: &mut Fields) {
    fields.iter_mut().for_each(|field| strip(&mut field.attrs));
}

/// A derive is shown neither the other derives nor the impls, but the page may be.
fn add_facts(attrs: &mut Vec<Attribute>, name: &Ident, page: &Page) {
    let name = plain(name);
    for derived in ["Default", "PartialOrd", "Ord"] {
        if page.derives(derived) {
            let derived = Ident::new(derived, proc_macro2::Span::call_site());
            attrs.push(syn::parse_quote!(#[derive(#derived)]));
        }
    }
    for implemented in ["Copy", "Drop", "PartialEq"] {
        let is_assumed = implemented == "PartialEq" && page.container.is_none();
        if is_assumed || page.implements(&name, implemented) {
            attrs.extend(for_impl(implemented));
        }
    }
}
