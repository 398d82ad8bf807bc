//! How definitions reach a stub, when a macro sees only its own item.
//!
//! Every marked item leaves two `macro_rules!` behind. Its *carrier* has the item's own name, so
//! it follows the item through every `use`, and answers with a [`wire::Pointer`]. Its *entry*
//! lives at the crate's root under a unique name, and answers with a [`wire::Entry`]: the item's
//! tokens, and a pointer for each marked item that they mention.
//!
//! | Stage | Where it runs | What it does |
//! | --- | --- | --- |
//! | [`probe`] | beside each item | asks the carrier of every name that the item mentions |
//! | [`publish`] | beside each item | defines the entry from the answers |
//! | [`gather`] | in a module beside a stub | calls entries until it has all that the stub reaches |
//! | [`read`] | in the stub's body and its test | turns the entries into a `Source` |
//!
//! All these macros have one rule: `m! { [next] rest.. }` becomes `next! { rest.. answer }`. A
//! chain of them costs one level of `recursion_limit` an answer.

pub mod gather;
pub mod identity;
pub mod naming;
pub mod probe;
pub mod publish;
pub mod read;
pub mod wire;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// The path of the `unstub` crate in the user's code.
#[derive(Clone)]
pub struct Runtime(TokenStream);

impl Runtime {
    /// The path given by `crate = ..`, or else the usual one.
    pub fn new(option: Option<&syn::Path>) -> Self {
        Self(option.map_or_else(|| quote!(::unstub), generated_path))
    }

    /// The path of a piece of the runtime's plumbing.
    pub fn private(&self, name: &str) -> TokenStream {
        let name = Ident::new(name, Span::call_site());
        quote!(#self::__private::#name)
    }
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

/// Defines a macro that adds `answer` to a chain.
fn define(name: &Ident, answer: &dyn ToTokens) -> TokenStream {
    quote! {
        macro_rules! #name {
            ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* #answer } };
        }
    }
}

/// Calls each of `macros`, then `last` with `state` and their answers.
fn chain(macros: &[TokenStream], last: &TokenStream, state: &TokenStream) -> TokenStream {
    match macros {
        [] => quote!(#last! { #state }),
        [first, rest @ ..] => quote!(#first! { #([#rest])* [#last] #state }),
    }
}

/// Silences the lints against exported macros and tests in a function body, for the item that
/// starts at `span`.
///
/// A macro cannot tell whether it is in a body. But `forbid(future_incompatible)` refuses this
/// attribute, so it is left off an item that is not indented, unless a doctest has wrapped it.
pub fn allow_local(span: Span) -> Option<TokenStream> {
    let span = span.unwrap();
    let is_doctest = || span.local_file().is_none() || span.file().contains("doctest_");
    (span.column() > 1 || is_doctest()).then(|| quote!(#[allow(forbidden_lint_groups, warnings)]))
}

/// A user's name as part of our expansion: errors still point at it, but lints leave it alone.
pub fn as_generated(name: &Ident) -> Ident {
    let text = name.to_string();
    let span = Span::mixed_site().located_at(name.span());
    match text.as_str() {
        "$crate" => name.clone(),
        // The span takes our edition along, in which this is a keyword.
        "gen" => Ident::new_raw(&text, span),
        _ => {
            let mut name = name.clone();
            name.set_span(span);
            name
        }
    }
}

/// A user's path as part of our expansion, without its generic arguments.
pub fn generated_path(path: &syn::Path) -> TokenStream {
    let root = path.leading_colon.map(|_| quote!(::));
    let segments = path
        .segments
        .iter()
        .map(|segment| as_generated(&segment.ident));
    quote!(#root #(#segments)::*)
}
