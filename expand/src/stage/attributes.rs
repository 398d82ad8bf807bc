//! The user's other attributes on a marked function.
//!
//! rustc settles the `cfg` and `cfg_attr` of the marked item itself before the macro runs, but not
//! those inside it. For these the function is written once for each outcome.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{AttrStyle, Attribute, FnArg, GenericParam, Meta, parse_quote};
use unstub_core::Collect;
use unstub_translate::source::function::{Function, arguments};
use unstub_translate::source::tokens::{any_token, is_punct, with_contents};

use crate::carrier::as_generated;

/// The outcomes multiply. Past this many the remaining conditions are taken to hold.
const MAX_CONFIGURATIONS: usize = 64;

/// Whether one of the words is in an attribute, doc comments aside.
pub fn mentions_word(attrs: &[Attribute], words: &[&str]) -> bool {
    let mut is_word = |tree: &TokenTree| matches!(tree, TokenTree::Ident(w) if words.iter().any(|word| w == word));
    attrs.iter().any(|attr| {
        !attr.path().is_ident("doc") && any_token(attr.meta.to_token_stream(), &mut is_word)
    })
}

/// The lints that an item is excused from, as attributes for what is generated from it. A
/// deprecated item may use deprecated things.
pub fn allowances(attrs: &[Attribute]) -> Vec<Attribute> {
    let allowance = |attr: &Attribute| match &*attr.path().get_ident()?.to_string() {
        "allow" | "expect" => {
            let lints = arguments(attr);
            Some(parse_quote!(#[allow(#lints)]))
        }
        "deprecated" | "cfg_attr" => mentions_word(std::slice::from_ref(attr), &["deprecated"])
            .then(|| parse_quote!(#[allow(deprecated)])),
        _ => None,
    };
    attrs.iter().filter_map(allowance).collect_vec()
}

/// The one of the [`allowances`] that also matters to the stubs that reach an item.
pub fn allow_deprecated(attrs: &[Attribute]) -> Option<TokenStream> {
    mentions_word(&allowances(attrs), &["deprecated"]).then(|| quote!(#[allow(deprecated)]))
}

/// Moves the attributes at the top of the body to the outside, where they mean the same.
pub fn hoist_inner(function: &mut Function) {
    let Some(body) = &mut function.body else {
        return;
    };
    let first = body.stream().into_iter().next();
    if !first.is_some_and(|first| is_punct(&first, '#')) {
        return;
    }
    let split = |input: ParseStream| Ok((input.call(Attribute::parse_inner)?, input.parse()?));
    if let Ok((inner, rest)) = split.parse2(body.stream()) {
        for attr in inner {
            let style = AttrStyle::Outer;
            function.attrs.push(Attribute { style, ..attr });
        }
        let span = body.span();
        *body = Group::new(Delimiter::Brace, rest);
        body.set_span(span);
    }
}

/// Turns `expect` into `allow`. Whether a lint fires on a stub is up to its body and its test.
pub fn relax_expectations(attrs: &mut [Attribute]) {
    for attr in attrs {
        if let Meta::List(list) = &mut attr.meta
            && list.path.is_ident("expect")
        {
            let name = &mut list.path.segments[0].ident;
            *name = as_generated(&syn::Ident::new("allow", name.span()));
            attr.pound_token.spans[0] = name.span();
        }
    }
}

/// A method once for each outcome of the `cfg_attr`s that would mark it.
pub fn unfold_marks(mut function: Function) -> Vec<Function> {
    let is_folded = |attr: &Attribute| {
        attr.path().is_ident("cfg_attr")
            && mentions_word(std::slice::from_ref(attr), &["synthesize", "helper", "cfg"])
    };
    let Some(index) = function.attrs.iter().position(is_folded) else {
        return vec![function];
    };
    let trees = Vec::from_iter(arguments(&function.attrs[index]));
    let mut parts = trees.split(|tree| is_punct(tree, ','));
    let condition = TokenStream::from_iter(parts.next().unwrap_or_default().to_vec());
    let attributes = parts.filter(|part| !part.is_empty());
    let attributes = attributes.map_vec(|part| quote!(#[#(#part)*]));
    let Ok(attributes) = Attribute::parse_outer.parse2(quote!(#(#attributes)*)) else {
        return vec![function];
    };
    function.attrs.remove(index);
    let [mut with, without] = both_ways(function, &condition);
    with.attrs.splice(index..index, attributes);
    let mut all = unfold_marks(with);
    all.append(&mut unfold_marks(without));
    all
}

/// The function and its mark's arguments, once for each outcome of the `cfg`s on its parameters
/// and its examples.
pub fn configurations(function: Function, options: TokenStream) -> Vec<(Function, TokenStream)> {
    let (mut pending, mut settled) = (vec![(function, options)], Vec::new());
    while let Some((mut function, options)) = pending.pop() {
        let mut first = None;
        let is_open = pending.len() + settled.len() < MAX_CONFIGURATIONS;
        settle(&mut function, options.clone(), &mut |condition| {
            first.get_or_insert_with(|| condition.clone());
            None
        });
        let Some(condition) = first.filter(|_| is_open) else {
            settled.push((function, options));
            continue;
        };
        let text = condition.to_string();
        for (mut function, holds) in both_ways(function, &condition)
            .into_iter()
            .zip([true, false])
        {
            let mut decide = |other: &TokenStream| (other.to_string() == text).then_some(holds);
            let options = settle(&mut function, options.clone(), &mut decide);
            pending.push((function, options));
        }
    }
    settled
}

/// The function where the condition holds, and where it does not.
fn both_ways(function: Function, condition: &TokenStream) -> [Function; 2] {
    let (mut with, mut without) = (function.clone(), function);
    with.attrs.push(parse_quote!(#[cfg(#condition)]));
    without.attrs.push(parse_quote!(#[cfg(not(#condition))]));
    [with, without]
}

/// Says whether a condition holds, if that is decided.
type Decide<'a> = &'a mut dyn FnMut(&TokenStream) -> Option<bool>;

/// Takes out each `cfg` that is decided, and what a false one is on.
fn settle(function: &mut Function, options: TokenStream, decide: Decide) -> TokenStream {
    let signature = &mut function.sig;
    let has_attrs = |input: &FnArg| matches!(input, FnArg::Typed(input) if !input.attrs.is_empty());
    if signature.inputs.iter().any(has_attrs) {
        for mut input in std::mem::take(&mut signature.inputs) {
            let attrs = match &mut input {
                FnArg::Typed(input) => &mut input.attrs,
                FnArg::Receiver(receiver) => &mut receiver.attrs,
            };
            if stays(attrs, decide) {
                signature.inputs.push(input);
            }
        }
    }
    for mut parameter in std::mem::take(&mut signature.generics.params) {
        let attrs = match &mut parameter {
            GenericParam::Type(parameter) => &mut parameter.attrs,
            GenericParam::Lifetime(parameter) => &mut parameter.attrs,
            GenericParam::Const(parameter) => &mut parameter.attrs,
        };
        if stays(attrs, decide) {
            signature.generics.params.push(parameter);
        }
    }
    if !options.to_string().as_bytes().contains(&b'#') {
        return options;
    }
    let list = |tree| match tree {
        TokenTree::Group(list) if list.delimiter() == Delimiter::Bracket => {
            let items = (|input: ParseStream| settle_list(input, decide)).parse2(list.stream());
            with_contents(&list, items.unwrap_or_else(|_| list.stream()))
        }
        other => other,
    };
    TokenStream::from_iter(options.into_iter().map_vec(list))
}

fn settle_list(input: ParseStream, decide: Decide) -> syn::Result<TokenStream> {
    let mut items = TokenStream::new();
    while !input.is_empty() {
        let (mut attrs, item) = (
            input.call(Attribute::parse_outer)?,
            input.parse::<syn::Expr>()?,
        );
        let comma = input.parse::<Option<syn::Token![,]>>()?;
        if stays(&mut attrs, decide) {
            items.extend(quote!(#(#attrs)* #item #comma));
        }
    }
    Ok(items)
}

fn stays(attrs: &mut Vec<Attribute>, decide: Decide) -> bool {
    let mut stays = true;
    attrs.retain(|attr| {
        let outcome = attr
            .path()
            .is_ident("cfg")
            .then(|| decide(&arguments(attr)));
        stays &= outcome != Some(Some(false));
        outcome.flatten().is_none()
    });
    stays
}
