//! What the marks expand to in an editor.
//!
//! rust-analyzer does not see a macro that is exported from a block, so no definition would reach
//! a stub there, and a search at each keystroke would stall it anyway. Instead a stub keeps its
//! own body, and its examples become code that the editor can look into. Errors are left to
//! `cargo check`.

mod examples;

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{DeriveInput, parse_quote};
use unstub_translate::diagnostic::guarded;
use unstub_translate::source::attribute::MirrorOptions;
use unstub_translate::source::function::{Function, Mark, arguments};
use unstub_translate::source::{Item, Owner, check_nesting};
use unstub_translate::store::Store;

use super::attributes::{hoist_inner, unfold_marks};
use super::body::mention_parameters;
use crate::carrier::Runtime;

/// `#[synthesize]`. What cannot be read stays as it is, as it often must while being typed.
pub fn synthesize(options: TokenStream, item: TokenStream) -> TokenStream {
    let expand = || {
        check_nesting(&item)?;
        if let Ok(function) = syn::parse2(item.clone()) {
            return Ok(stub(options, function, None));
        }
        let mut block: syn::ItemImpl = syn::parse2(item.clone())?;
        let owner = Owner::of(&block);
        for item in &mut block.items {
            let mut functions = TokenStream::new();
            for mut function in Function::of_impl_item(item).map_or(Vec::new(), unfold_marks) {
                functions.extend(match Mark::take(&mut function.attrs) {
                    Some((Mark::Stub, mark)) => stub(arguments(&mark), function, Some(&owner)),
                    _ => function.with_body(function.body.iter().map(Group::stream).collect()),
                });
            }
            if !functions.is_empty() {
                *item = syn::ImplItem::Verbatim(functions);
            }
        }
        Ok(quote!(#block))
    };
    guarded(Span::call_site(), expand).unwrap_or(item)
}

fn stub(options: TokenStream, mut function: Function, owner: Option<&Owner>) -> TokenStream {
    hoist_inner(&mut function);
    let mut code = mention_parameters(&function.sig);
    if check_nesting(&options).is_ok() {
        if let Some(body) = pinned_body(&function, owner, &options) {
            let text = format!("\n\nThe body in `unstub.lock`:\n\n```rust\n{body}\n```");
            function.attrs.push(parse_quote!(#[doc = #text]));
        }
        for tree in options {
            if let TokenTree::Group(list) = tree
                && list.delimiter() == Delimiter::Bracket
            {
                let examples = examples::loosen(list.stream());
                code.extend(quote!(#[allow(unused)] let _ = || [#examples];));
            }
        }
    }
    match function.body.as_ref().map(Group::stream) {
        Some(body) if !body.is_empty() => code.extend(body),
        _ => code.extend(quote!(loop {})),
    }
    function.with_body(code)
}

fn pinned_body(
    function: &Function,
    owner: Option<&Owner>,
    options: &TokenStream,
) -> Option<String> {
    // Completion works only if an example that does not parse yet changes nothing before it.
    let without_examples = |_| function.to_stub(owner, quote!(examples = [true]));
    let read = || function.to_stub(owner, options.clone());
    let find = || match read().or_else(without_examples)? {
        Item::Stub(stub) => Ok(Store::of_build().pinned_text(&stub)),
        _ => Ok(None),
    };
    guarded(Span::call_site(), find).ok()?
}

/// `#[derive(Mirror)]`: the trait, and nothing that would carry the type's name.
pub fn mirror(item: TokenStream) -> TokenStream {
    let parsed = check_nesting(&item)
        .ok()
        .and_then(|()| syn::parse2(item).ok());
    let Some(DeriveInput {
        attrs,
        ident,
        mut generics,
        ..
    }) = parsed
    else {
        return TokenStream::new();
    };
    let options = MirrorOptions::parse(&attrs).unwrap_or_default();
    let runtime = Runtime::new(options.krate.as_ref());
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#runtime::Mirror));
    }
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let method = quote!(fn to_value(&self) -> #runtime::Value { #runtime::Value::Foreign });
    quote!(impl #parameters #runtime::Mirror for #ident #arguments #bounds { #method })
}
