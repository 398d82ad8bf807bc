//! `#[helper]`.
//!
//! A helper that only examples call is not dead code. `#[allow]` would clash with a user's
//! `#[forbid]`, so a constant mentions the helper. A generic one cannot be mentioned, and is
//! passed off as part of our expansion instead.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, FnArg, Visibility};
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::attribute::parse_crate_option;
use unstub_translate::source::function::Function;
use unstub_translate::source::mentions::Mentions;
use unstub_translate::source::tokens::any_token;
use unstub_translate::source::{Item, check_nesting};

use super::attributes::{
    allow_deprecated, configurations, hoist_inner, mentions_word, relax_expectations,
};
use super::error::{at_attribute, check_portable, to_compile_error};
use super::impl_block::Method;
use super::stub::{Expansion, misplaced};
use crate::carrier::publish::Publication;
use crate::carrier::wire::{Entry, Kind, Openness, Pointer};
use crate::carrier::{Runtime, Site, as_generated};
use crate::page::{Container, File};

pub fn expand(options: TokenStream, tokens: &TokenStream) -> Result<TokenStream, Diagnostic> {
    let runtime = parse_crate_option(options).map(|krate| Runtime::new(krate.as_ref()));
    // A function's body is left unparsed here, and is checked with its entry.
    let mut head = Vec::from_iter(tokens.clone());
    head.pop();
    check_nesting(&head.into_iter().collect())?;
    let Ok(mut function) = syn::parse2::<Function>(tokens.clone()) else {
        return alias_or_constant(runtime, tokens);
    };
    hoist_inner(&mut function);
    let name = &function.sig.ident;
    let file = File::of(name.span(), &name.to_string());
    let site = Site::new(&file);
    // The tests of stubs may call it.
    if site.compilation.may_test {
        relax_expectations(&mut function.attrs);
    }
    if let Some(error) = misplaced(&site, &function, &|| false) {
        return Err(error);
    }
    let mut output = TokenStream::new();
    for (function, _) in configurations(function, TokenStream::new()) {
        let expansion = expand_function(&site, runtime.clone(), &function, None);
        output.extend(expansion.whole(&site, &function.attrs));
    }
    Ok(output)
}

/// A helper that is a function, or a method of a marked `impl`.
pub fn expand_function(
    site: &Site,
    runtime: Result<Runtime, Diagnostic>,
    function: &Function,
    method: Option<&Method>,
) -> Expansion {
    let sig = &function.sig;
    let helper = Helper {
        site,
        at: Pointer::local(&site.compilation, &sig.ident, Openness::Narrow),
        name: method.is_none().then_some((&sig.ident, &function.vis)),
        attrs: &function.attrs,
    };
    let items = runtime.and_then(|runtime| {
        let body = function.helper_body()?.to_token_stream();
        check_portable(&body)?;
        let deprecated = allow_deprecated(&function.attrs);
        let entry = Entry::new(
            helper.at.clone(),
            Kind::Helper,
            quote!(#deprecated #sig #body),
        );
        let mut publication = Publication::new(entry, helper.name);
        if let Some(method) = method {
            method.describe(&mut publication, &sig.ident, &body);
        }
        let mentions = Mentions::of_helper(&function.head(method.map(|m| m.owner)), body).list;
        publication.mention(&runtime, site, mentions);
        Ok(publication.items(&runtime, site, &|_| None))
    });
    let name = as_generated(&sig.ident);
    let mention = match method.map(|method| method.owner) {
        _ if !is_concrete(function) => None,
        None => Some(name.into_token_stream()),
        Some(owner) => {
            let ty = &owner.self_ty;
            let is_nameable = owner.generics.params.is_empty() && owner.trait_path.is_none();
            is_nameable.then(|| quote!(<#ty>::#name))
        }
    };
    helper.finish(with_some_body(function), mention, items)
}

fn alias_or_constant(
    runtime: Result<Runtime, Diagnostic>,
    tokens: &TokenStream,
) -> Result<TokenStream, Diagnostic> {
    let (attrs, vis, mention, item) = match syn::parse2(tokens.clone())? {
        syn::Item::Type(item) => {
            let name = as_generated(&item.ident);
            let mention = item
                .generics
                .params
                .is_empty()
                .then(|| quote!(::core::marker::PhantomData::<#name>));
            (
                item.attrs.clone(),
                item.vis.clone(),
                mention,
                Item::Alias(item),
            )
        }
        syn::Item::Const(item) if item.ident != "_" => {
            let name = as_generated(&item.ident);
            let mention = Some(quote!(|| #name));
            (
                item.attrs.clone(),
                item.vis.clone(),
                mention,
                Item::Const(item),
            )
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
    let name = item.name();
    let file = File::of(name.span(), &name.to_string());
    let site = &Site::new(&file);
    if let Some(Container::Impl | Container::Trait) = site.page.container {
        let error = at_attribute("`#[helper]` does not go on an associated constant or type");
        return Err(error.help("move it out of the `impl` or the trait, or write its value out"));
    }
    let helper = Helper {
        site,
        at: Pointer::local(&site.compilation, name, Openness::Narrow),
        name: Some((name, &vis)),
        attrs: &attrs,
    };
    let items = runtime.and_then(|runtime| {
        check_portable(tokens)?;
        let entry = Entry::new(helper.at.clone(), Kind::Plain, tokens.clone());
        let mut publication = Publication::new(entry, helper.name);
        publication.mention(&runtime, site, Mentions::of(&item).list);
        Ok(publication.items(&runtime, site, &|_| None))
    });
    Ok(helper
        .finish(tokens.clone(), mention, items)
        .whole(site, &attrs))
}

/// What helpers of every kind have.
struct Helper<'a> {
    site: &'a Site<'a>,
    at: Pointer,
    name: Option<(&'a Ident, &'a Visibility)>,
    attrs: &'a [Attribute],
}

impl Helper<'_> {
    fn finish(
        self,
        item: TokenStream,
        mention: Option<TokenStream>,
        published: Result<Vec<TokenStream>, Diagnostic>,
    ) -> Expansion {
        let mut beside = published.unwrap_or_else(|error| {
            let broken = Publication::broken(self.at, self.name);
            let mut items = broken.items(&Runtime::new(None), self.site, &|_| None);
            items.push(to_compile_error(&error, None));
            items
        });
        // One that is expected to be dead must stay so.
        let may_be_dead = mentions_word(self.attrs, &["dead_code", "unused"]);
        let function = match mention {
            _ if may_be_dead => item,
            Some(mention) => {
                beside.push(quote!(const _: () = { let _ = #mention; };));
                item
            }
            None => pass_off_as_ours(item),
        };
        Expansion { function, beside }
    }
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
