//! How definitions reach a stub, when a macro sees only its own item.
//!
//! Every marked item has an *entry*: a `macro_rules!` at the crate's root, under a unique name,
//! that answers with a [`wire::Entry`]. That holds the item's tokens, and a pointer for each marked
//! item that they mention. The item's *carrier* is a macro with the item's own name, so it follows
//! the item through every `use`. It answers with a [`wire::Pointer`] to the entry. An item that has
//! nothing to look up needs no such step, and its entry is its carrier.
//!
//! | Stage | Where it runs | What it does |
//! | --- | --- | --- |
//! | [`probe`] | beside each item, and in a stub's body | asks the carrier of every name that the item mentions |
//! | [`publish`] | beside each item | defines the entry from the answers |
//! | [`gather`] | in a module in a stub's body | calls the entries that no carrier has given |
//! | [`journey`] | in the stub's body and its test | decides what to ask next, until all is there |
//! | [`read`] | the same | turns the entries into a `Source` |
//!
//! All these macros have one rule: `m! { [next] rest.. }` becomes `next! { rest.. answer }`. A
//! chain of them costs one level of `recursion_limit` an answer.
//!
//! A procedural macro's crate can export no macro. There every entry is its item's carrier, and
//! what it mentions is looked up from the stub.

mod detour;
pub mod gather;
pub mod identity;
pub mod journey;
pub mod naming;
pub mod probe;
pub mod publish;
pub mod read;
pub mod wire;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::compilation::Compilation;
use crate::page::{File, Page};

/// The path of the `unstub` crate in the user's code.
#[derive(Clone)]
pub struct Runtime(TokenStream);

impl Runtime {
    /// The path given by `crate = ..`, or else the usual one.
    pub fn new(option: Option<&syn::Path>) -> Self {
        Self(option.map_or_else(|| quote!(::unstub), generated_path))
    }

    pub fn text(&self) -> String {
        self.0.to_string()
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

/// Where a marked item stands.
pub struct Site<'a> {
    pub compilation: Compilation,
    pub page: Page<'a>,
}

impl<'a> Site<'a> {
    pub fn new(file: &'a File) -> Self {
        Self {
            compilation: Compilation::current(),
            page: file.page(),
        }
    }
}

/// The tokens of generated text. The compiler reads it far sooner than `quote!` builds it here.
pub fn lex(text: &str) -> TokenStream {
    let tokens = text.parse::<proc_macro::TokenStream>();
    tokens.expect("generated text is Rust").into()
}

/// Defines a macro that adds `answer` to a chain.
fn define(name: &Ident, answer: &dyn ToTokens) -> TokenStream {
    let (head, next) = (lex("([$($next:tt)*] $($rest:tt)*) =>"), lex("$($next)*!"));
    quote!(macro_rules! #name { #head { #next { $($rest)* #answer } } })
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
/// `forbid(future_incompatible)` refuses this attribute. So where the page cannot tell, it is
/// left off an item that is not indented, unless a doctest has wrapped it.
pub fn allow_local(page: &Page, span: Span) -> Option<TokenStream> {
    let span = span.unwrap();
    let is_doctest = || span.local_file().is_none() || span.file().contains("doctest_");
    let guess = || span.column() > 1 || is_doctest();
    page.is_in_body
        .unwrap_or_else(guess)
        .then(|| lex("#[allow(forbidden_lint_groups, warnings)]"))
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
