//! The tokens that the stages pass to one another.

use proc_macro2::{Literal, TokenStream, TokenTree, token_stream};
use quote::{ToTokens, quote};
use syn::Visibility;
use unstub_core::Collect;
use unstub_translate::source::tokens::rename;

use super::Runtime;
use super::identity::{CrateId, ItemId};

const DISGUISED_CRATE: &str = "__unstub_crate";

/// How far a type's visibility goes, as far as one can tell without knowing its module.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Openness {
    /// Less than the crate, or not an enum or a struct.
    Narrow,
    Crate,
    Public,
}

impl Openness {
    pub const ALL: [Self; 3] = [Self::Narrow, Self::Crate, Self::Public];

    /// The least that a type of this visibility has.
    pub fn at_least(vis: &Visibility) -> Self {
        match vis {
            Visibility::Public(_) => Self::Public,
            Visibility::Restricted(to) if to.path.is_ident("crate") => Self::Crate,
            _ => Self::Narrow,
        }
    }

    /// The most that a type of this visibility has.
    pub fn at_most(vis: &Visibility) -> Self {
        match vis {
            Visibility::Public(_) => Self::Public,
            Visibility::Restricted(_) => Self::Crate,
            Visibility::Inherited => Self::Narrow,
        }
    }
}

/// Where an item's entry is.
#[derive(Clone)]
pub struct Pointer {
    pub item: ItemId,
    pub openness: Openness,
    /// The `$crate` of the item's crate.
    pub root: TokenStream,
}

impl Pointer {
    /// A pointer to an item of this crate, to be written into a `macro_rules!`.
    pub fn local(item: ItemId, openness: Openness) -> Self {
        Self {
            item,
            openness,
            root: quote!($crate),
        }
    }

    /// Reads a probe's answer. An unmarked item gives `None`.
    pub fn read(reader: &mut Reader) -> Option<Self> {
        let mut fields = reader.group();
        (!fields.is_empty()).then(|| Self {
            item: fields.item_id(),
            openness: fields.choice(&Openness::ALL),
            root: fields.rest(),
        })
    }
}

impl ToTokens for Pointer {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { item, root, .. } = self;
        let openness = number(self.openness as u64);
        tokens.extend(quote!((#item #openness #root)));
    }
}

/// How to parse an entry's item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An enum, a struct, an alias or a constant.
    Plain,
    Helper,
    Stub,
    /// An item whose error has been reported. Stubs that reach it stay silent.
    Broken,
}

/// A marked item and what its paths name.
#[derive(Clone)]
pub struct Entry {
    pub id: ItemId,
    pub kind: Kind,
    /// The `impl` around a method, emptied.
    pub owner: TokenStream,
    /// The arguments of a stub's attribute.
    pub arguments: TokenStream,
    pub item: TokenStream,
    /// Pairs of a path and a pointer.
    links: TokenStream,
}

impl Entry {
    pub fn new(id: ItemId, kind: Kind, item: TokenStream) -> Self {
        Self {
            id,
            kind,
            owner: TokenStream::new(),
            arguments: TokenStream::new(),
            item,
            links: TokenStream::new(),
        }
    }

    pub fn read(reader: &mut Reader) -> Self {
        let mut fields = reader.group();
        Self {
            id: fields.item_id(),
            kind: fields.choice(&[Kind::Plain, Kind::Helper, Kind::Stub, Kind::Broken]),
            owner: fields.tokens(),
            arguments: fields.tokens(),
            item: fields.tokens(),
            links: fields.tokens(),
        }
    }

    /// Clippy takes a user's `crate::` in an exported macro for a slip, so it travels disguised.
    pub fn disguise(&mut self) {
        self.rename("crate", DISGUISED_CRATE);
    }

    pub fn undisguise(&mut self) {
        self.rename(DISGUISED_CRATE, "crate");
    }

    fn rename(&mut self, from: &str, to: &str) {
        for tokens in [&mut self.owner, &mut self.arguments, &mut self.item] {
            *tokens = rename(std::mem::take(tokens), from, to);
        }
    }

    pub fn link(&mut self, key: &str, target: &Pointer) {
        self.links.extend(quote!(#key #target));
    }

    pub fn links(&self) -> Vec<(String, Pointer)> {
        let links =
            Reader::new(self.links.clone()).all(|link| Some((link.text(), Pointer::read(link)?)));
        links.into_iter().flatten().collect_vec()
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self {
            id,
            owner,
            arguments,
            item,
            links,
            ..
        } = self;
        let kind = number(self.kind as u64);
        tokens.extend(quote!((#id #kind {#owner} {#arguments} {#item} {#links})));
    }
}

impl ToTokens for ItemId {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        number(self.krate.0).to_tokens(tokens);
        number(self.hash).to_tokens(tokens);
    }
}

pub fn number(value: u64) -> Literal {
    Literal::u64_unsuffixed(value)
}

/// Reads what an earlier stage wrote. Anything else is a bug, so it panics.
pub struct Reader(std::iter::Peekable<token_stream::IntoIter>);

impl Reader {
    pub fn new(tokens: TokenStream) -> Self {
        Self(tokens.into_iter().peekable())
    }

    pub fn is_empty(&mut self) -> bool {
        self.0.peek().is_none()
    }

    /// The contents of the next group.
    pub fn tokens(&mut self) -> TokenStream {
        match self.0.next() {
            Some(TokenTree::Group(group)) => group.stream(),
            other => panic!("expected a group between stages, found {other:?}"),
        }
    }

    pub fn group(&mut self) -> Self {
        Self::new(self.tokens())
    }

    pub fn runtime(&mut self) -> Runtime {
        Runtime(self.tokens())
    }

    /// The next literal, without its quotes.
    pub fn text(&mut self) -> String {
        let text = self.0.next().expect("a literal between stages").to_string();
        if text.contains('\\') {
            // A combining mark in a name is written as an escape.
            return syn::parse_str::<syn::LitStr>(&text)
                .expect("a string between stages")
                .value();
        }
        text.trim_matches('"').to_owned()
    }

    fn number(&mut self) -> u64 {
        self.text().parse().expect("a number between stages")
    }

    pub fn choice<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.number() as usize]
    }

    fn item_id(&mut self) -> ItemId {
        ItemId {
            krate: CrateId(self.number()),
            hash: self.number(),
        }
    }

    /// Reads the same thing until nothing is left.
    pub fn all<T>(mut self, mut read: impl FnMut(&mut Self) -> T) -> Vec<T> {
        std::iter::from_fn(|| (!self.is_empty()).then(|| read(&mut self))).collect_vec()
    }

    pub fn rest(self) -> TokenStream {
        self.0.collect()
    }
}
