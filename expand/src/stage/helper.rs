//! `#[helper]`.
//!
//! A helper that only examples call is not dead code. `#[allow]` would clash with a user's
//! `#[forbid]`, so a constant mentions the helper. A generic one cannot be mentioned, and is
//! passed off as part of our expansion instead.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::FnArg;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::attribute::parse_crate_option;
use unstub_translate::source::function::Function;
use unstub_translate::source::mentions::Mentions;
use unstub_translate::source::tokens::any_token;
use unstub_translate::source::{Item, check_nesting};

use super::error::{at_attribute, check_portable, to_compile_error};
use super::impl_block::Method;
use super::stub::Expansion;
use crate::carrier::identity::ItemId;
use crate::carrier::wire::{Entry, Kind, Openness};
use crate::carrier::{Runtime, as_generated, publish};

pub fn expand(options: TokenStream, tokens: &TokenStream) -> Result<TokenStream, Diagnostic> {
    let runtime = parse_crate_option(options).map(|krate| Runtime::new(krate.as_ref()));
    // A function's body is left unparsed here, and is checked with its entry.
    let mut head = Vec::from_iter(tokens.clone());
    head.pop();
    check_nesting(&head.into_iter().collect())?;
    let Ok(function) = syn::parse2::<Function>(tokens.clone()) else {
        return alias_or_constant(runtime, tokens);
    };
    if function.mentions_self() {
        return Err(function.outside_marked_impl());
    }
    let name = &function.sig.ident;
    let id = ItemId::here(name);
    let carrier = publish::carrier(id, name, &function.vis, Openness::Narrow);
    let entry = runtime.and_then(|runtime| function_entry(id, &runtime, &function, None));
    let mention = is_concrete(&function).then(|| as_generated(name).into_token_stream());
    Ok(finish(id, with_some_body(&function), mention, entry).with_carrier(&carrier))
}

/// A helper in a marked `impl`.
pub fn method(id: ItemId, function: &Function, method: &Method) -> Expansion {
    let entry = function_entry(id, method.runtime, function, Some(method));
    let (owner, name) = (method.owner, as_generated(&function.sig.ident));
    let ty = &owner.self_ty;
    let is_nameable =
        is_concrete(function) && owner.generics.params.is_empty() && owner.trait_path.is_none();
    finish(
        id,
        with_some_body(function),
        is_nameable.then(|| quote!(<#ty>::#name)),
        entry,
    )
}

fn alias_or_constant(
    runtime: Result<Runtime, Diagnostic>,
    tokens: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let (vis, mention, item) = match syn::parse2(tokens.clone())? {
        syn::Item::Type(item) => {
            let name = as_generated(&item.ident);
            let mention = item
                .generics
                .params
                .is_empty()
                .then(|| quote!(::core::marker::PhantomData::<#name>));
            (item.vis.clone(), mention, Item::Alias(item))
        }
        syn::Item::Const(item) if item.ident != "_" => {
            let name = as_generated(&item.ident);
            (item.vis.clone(), Some(quote!(|| #name)), Item::Const(item))
        }
        syn::Item::Enum(_) | syn::Item::Struct(_) => {
            return Err(
                at_attribute("`#[helper]` does not go on an enum or a struct")
                    .help("use `#[derive(Mirror)]`"),
            );
        }
        _ => {
            return Err(at_attribute(
                "`#[helper]` goes on a function, a `const` or a `type` alias",
            ));
        }
    };
    let id = ItemId::here(item.name());
    let carrier = publish::carrier(id, item.name(), &vis, Openness::Narrow);
    let entry = runtime.and_then(|runtime| {
        check_portable(tokens)?;
        let entry = Entry::new(id, Kind::Plain, tokens.clone());
        Ok(publish::entry(
            &runtime,
            entry,
            Some(item.name()),
            Mentions::of(&item).list,
            &|_| None,
        ))
    });
    Ok(finish(id, tokens.clone(), mention, entry).with_carrier(&carrier))
}

fn function_entry(
    id: ItemId,
    runtime: &Runtime,
    function: &Function,
    method: Option<&Method>,
) -> Result<TokenStream, Diagnostic> {
    let (sig, body) = (&function.sig, function.helper_body()?.to_token_stream());
    check_portable(&body)?;
    let mut entry = Entry::new(id, Kind::Helper, quote!(#sig #body));
    if let Some(method) = method {
        method.describe(&mut entry, &body);
    }
    let mentions = Mentions::of_helper(&function.head(method.map(|m| m.owner)), body).list;
    let own_name = method.is_none().then_some(&sig.ident);
    Ok(publish::entry(runtime, entry, own_name, mentions, &|_| {
        None
    }))
}

fn finish(
    id: ItemId,
    item: TokenStream,
    mention: Option<TokenStream>,
    entry: Result<TokenStream, Diagnostic>,
) -> Expansion {
    let mut beside = match entry {
        Ok(entry) => vec![entry],
        Err(error) => vec![to_compile_error(&error, None), publish::broken_entry(id)],
    };
    let function = match mention {
        Some(mention) => {
            beside.push(quote!(const _: () = { let _ = #mention; };));
            item
        }
        None => pass_off_as_ours(item),
    };
    Expansion { function, beside }
}

/// A missing body has had our error, and need not have rustc's too.
fn with_some_body(function: &Function) -> TokenStream {
    let body = function.body.as_ref().map(proc_macro2::Group::stream);
    function.with_body(body.unwrap_or_else(|| quote!(::core::unreachable!())))
}

/// rustc judges by an item's first word whether a macro wrote it.
fn pass_off_as_ours(item: TokenStream) -> TokenStream {
    let mut trees = Vec::from_iter(item);
    if let Some(first) = trees
        .iter_mut()
        .find(|tree| matches!(tree, TokenTree::Ident(_)))
    {
        first.set_span(Span::call_site().located_at(first.span()));
    }
    trees.into_iter().collect()
}

/// Whether the function can be named without type arguments.
fn is_concrete(function: &Function) -> bool {
    let generics = &function.sig.generics;
    let has_impl = |input: &FnArg| {
        any_token(
            input.to_token_stream(),
            &mut |tree| matches!(tree, TokenTree::Ident(word) if word == "impl"),
        )
    };
    generics.params.len() == generics.lifetimes().count()
        && !function.sig.inputs.iter().any(has_impl)
}
