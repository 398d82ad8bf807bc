//! `#[synthesize]` on a function: the first stage, which sets the others going.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::attribute::Attribute;
use unstub_translate::source::function::Function;
use unstub_translate::source::mentions::{Mention, Mentions};
use unstub_translate::source::tokens::is_punct;

use super::error::{check_portable, to_compile_error};
use super::impl_block::Method;
use crate::carrier::identity::ItemId;
use crate::carrier::probe::probe;
use crate::carrier::wire::{Entry, Kind, Openness};
use crate::carrier::{Runtime, allow_local, gather, publish};

/// A marked function after expansion.
pub struct Expansion {
    /// The function itself.
    pub function: TokenStream,
    /// The items that go beside it, or beside its `impl`.
    pub beside: Vec<TokenStream>,
}

impl Expansion {
    /// All the items of a function that is not in an `impl`.
    pub fn with_carrier(self, carrier: &TokenStream) -> TokenStream {
        let (Self { function, beside }, allow) = (self, allow_local(Span::call_site()));
        quote!(#function #allow #carrier #(#allow #beside)*)
    }
}

/// A stub that is not in a marked `impl`.
pub fn free_function(arguments: TokenStream, stub: &Function) -> TokenStream {
    let name = &stub.sig.ident;
    if stub.mentions_self() || is_called_through_type(arguments.clone(), name) {
        return with_error(stub, &stub.outside_marked_impl());
    }
    let id = ItemId::here(name);
    let carrier = publish::carrier(id, name, &stub.vis, Openness::Narrow);
    expand(id, arguments, stub, None).with_carrier(&carrier)
}

/// A stub, or in case of an error the same function and a broken entry.
pub fn expand(
    id: ItemId,
    arguments: TokenStream,
    stub: &Function,
    method: Option<&Method>,
) -> Expansion {
    try_expand(id, arguments, stub, method).unwrap_or_else(|error| Expansion {
        function: with_error(stub, &error),
        beside: vec![publish::broken_entry(id)],
    })
}

fn try_expand(
    id: ItemId,
    arguments: TokenStream,
    stub: &Function,
    method: Option<&Method>,
) -> Result<Expansion, Diagnostic> {
    stub.check_placeholder()?;
    check_portable(&arguments)?;
    let sig = &stub.sig;
    let Attribute {
        examples, options, ..
    } = Attribute::parse(arguments.clone(), &sig.ident)?;
    let runtime = match (&options.krate, method) {
        (None, Some(method)) => method.runtime.clone(),
        (krate, _) => Runtime::new(krate.as_ref()),
    };
    let head = stub.head(method.map(|method| method.owner));
    let mentions = Mentions::of_stub(&head, &options.using, examples).list;
    let mut entry = Entry::new(id, Kind::Stub, quote!(#sig;));
    if let Some(method) = method {
        method.describe(&mut entry, &arguments);
    }
    entry.arguments = arguments;
    let own_name = method.is_none().then_some(&sig.ident);
    let state = quote!({#runtime} {#sig});
    let body = gather::recall(id, &runtime.private("body"), &state);
    let [test_import, test] = test(id, &runtime, &state, &test_name(&sig.ident, method));
    Ok(Expansion {
        function: stub.with_body(body),
        beside: vec![
            publish::entry(&runtime, entry, own_name, mentions, &|_| None),
            gather::module(&runtime, id),
            test_import,
            test,
        ],
    })
}

/// The test, in a module that sees all that the stub's does.
///
/// If the stub is in a function body, the module sees none of it. The probe then finds no entries,
/// and the test, which could not run there anyway, stays empty.
fn test(id: ItemId, runtime: &Runtime, state: &TokenStream, name: &Ident) -> [TokenStream; 2] {
    let (gathered, home) = (gather::path(id), id.home());
    let body = probe(
        runtime,
        &[Mention::generated(home.clone())],
        &runtime.private("examples"),
        state,
    );
    [
        quote!(#[cfg(test)] use #gathered as #home;),
        quote!(#[cfg(test)] mod #name { use super::*; #[::core::prelude::v1::test] fn when_compiled() #body }),
    ]
}

/// The function with the error at the top of its body. A real body stays.
fn with_error(stub: &Function, error: &Diagnostic) -> TokenStream {
    let mut body = to_compile_error(error, None);
    if stub.check_placeholder().is_err() {
        stub.body.to_tokens(&mut body);
    }
    stub.with_body(body)
}

/// `Type::name(..)` in every example gives away an associated function that never says `Self`.
fn is_called_through_type(arguments: TokenStream, name: &Ident) -> bool {
    let is_name = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == name);
    arguments.into_iter().any(|tree| {
        let TokenTree::Group(examples) = tree else {
            return false;
        };
        let trees = Vec::from_iter(examples.stream());
        let mut calls = (0..trees.len())
            .filter(|&at| is_name(&trees[at]))
            .peekable();
        calls.peek().is_some()
            && calls.all(|at| match &trees[..at] {
                [.., TokenTree::Ident(ty), _, colon] => {
                    is_punct(colon, ':') && ty.to_string().starts_with(char::is_uppercase)
                }
                _ => false,
            })
    })
}

/// A method's test is named after the whole header of its `impl`, which no other has.
fn test_name(function: &Ident, method: Option<&Method>) -> Ident {
    let header = method.map(|method| {
        let (ty, trait_path) = (&method.owner.self_ty, &method.owner.trait_path);
        quote!(#ty #trait_path).to_string()
    });
    let header = header.unwrap_or_default().replace("r#", "").to_lowercase();
    let header = header
        .replace('&', " ref ")
        .replace('[', " slice ")
        .replace('(', " tuple ");
    let words = header
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let prefix: String = words.flat_map(|word| [word, "_"]).collect();
    let name = format!("{prefix}{}_meets_its_examples", function.unraw());
    Ident::new(&name, Span::call_site())
}
