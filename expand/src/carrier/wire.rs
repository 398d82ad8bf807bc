//! The tokens that the stages pass to one another.

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};
use syn::Visibility;
use unstub_translate::source::tokens::rename;

use super::Runtime;
use super::identity::ItemId;
use crate::compilation::Compilation;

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
    /// The `$crate` of the item's crate, or nothing if that crate cannot export the entry.
    pub root: TokenStream,
}

impl Pointer {
    /// A pointer to an item of this crate, to be written into a `macro_rules!`.
    pub fn local(compilation: &Compilation, name: &Ident, openness: Openness) -> Self {
        Self {
            item: ItemId::here(compilation, name),
            openness,
            root: if compilation.can_export {
                quote!($crate)
            } else {
                TokenStream::new()
            },
        }
    }

    pub fn is_exported(&self) -> bool {
        !self.root.is_empty()
    }

    /// Reads a probe's answer: where the item is, and the rest of its entry if that came along.
    /// An unmarked item gives `None`.
    pub fn read(reader: &mut Reader) -> Option<(Self, Reader)> {
        let mut fields = reader.group();
        if fields.is_empty() {
            return None;
        }
        let pointer = Self {
            item: ItemId(fields.text()),
            openness: fields.choice(&Openness::ALL),
            root: fields.tokens(),
        };
        Some((pointer, fields))
    }

    fn fields(&self) -> TokenStream {
        let (item, openness, root) = (self.item.entry(), number(self.openness as u64), &self.root);
        quote!(#item #openness {#root})
    }
}

impl ToTokens for Pointer {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Group::new(Delimiter::Parenthesis, self.fields()));
    }
}

/// How to parse an entry's item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An enum, a struct, an alias or a constant.
    Plain,
    /// A struct that is visible where some of its fields are not.
    Guarded,
    Helper,
    Stub,
    /// No item: its one link leads to a method's entry.
    Forward,
    /// An item whose error has been reported. Stubs that reach it stay silent.
    Broken,
}

impl Kind {
    const ALL: [Self; 6] = [
        Self::Plain,
        Self::Guarded,
        Self::Helper,
        Self::Stub,
        Self::Forward,
        Self::Broken,
    ];
}

/// A marked item and what its paths name.
#[derive(Clone)]
pub struct Entry {
    pub at: Pointer,
    pub kind: Kind,
    /// The `impl` around a method, emptied.
    pub owner: TokenStream,
    /// The arguments of a stub's attribute.
    pub arguments: TokenStream,
    pub item: TokenStream,
    /// What each path names.
    pub links: Vec<(String, Pointer)>,
}

impl Entry {
    pub fn new(at: Pointer, kind: Kind, item: TokenStream) -> Self {
        Self {
            at,
            kind,
            owner: TokenStream::new(),
            arguments: TokenStream::new(),
            item,
            links: Vec::new(),
        }
    }

    pub fn read(reader: &mut Reader) -> Self {
        let (at, fields) = Pointer::read(reader).expect("an entry between stages");
        Self::read_rest(at, fields)
    }

    /// Reads the fields that follow the pointer.
    pub fn read_rest(at: Pointer, mut fields: Reader) -> Self {
        let mut entry = Self {
            at,
            kind: fields.choice(&Kind::ALL),
            owner: fields.tokens(),
            arguments: fields.tokens(),
            item: fields.tokens(),
            links: Vec::new(),
        };
        while !fields.is_empty() {
            let key = fields.text();
            let (target, _) = Pointer::read(&mut fields).expect("a link between stages");
            entry.links.push((key, target));
        }
        entry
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
            if !tokens.is_empty() {
                *tokens = rename(std::mem::take(tokens), from, to);
            }
        }
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let mut fields = self.at.fields();
        fields.append(number(self.kind as u64));
        for part in [&self.owner, &self.arguments, &self.item] {
            fields.append(Group::new(Delimiter::Brace, part.clone()));
        }
        for (key, target) in &self.links {
            key.to_tokens(&mut fields);
            target.to_tokens(&mut fields);
        }
        tokens.append(Group::new(Delimiter::Parenthesis, fields));
    }
}

/// Which of the entries a pointer leads to.
pub fn position(entries: &[Entry], target: &Pointer) -> Option<usize> {
    entries
        .iter()
        .position(|entry| entry.at.item == target.item)
}

/// What the entries point at and is not among them.
pub fn missing(entries: &[Entry]) -> Vec<&Pointer> {
    let mut missing: Vec<&Pointer> = Vec::new();
    for entry in entries {
        for (_, target) in &entry.links {
            if position(entries, target).is_none() && missing.iter().all(|m| m.item != target.item)
            {
                missing.push(target);
            }
        }
    }
    missing
}

pub fn number(value: u64) -> Literal {
    Literal::u64_unsuffixed(value)
}

/// Reads what an earlier stage wrote. Anything else is a bug, so it panics.
pub struct Reader(proc_macro::token_stream::IntoIter);

impl Reader {
    pub fn new(tokens: TokenStream) -> Self {
        Self(proc_macro::TokenStream::from(tokens).into_iter())
    }

    pub fn is_empty(&self) -> bool {
        self.0.size_hint().0 == 0
    }

    fn contents(&mut self) -> proc_macro::TokenStream {
        match self.0.next() {
            Some(proc_macro::TokenTree::Group(group)) => group.stream(),
            _ => panic!("expected a group between stages"),
        }
    }

    /// The contents of the next group.
    pub fn tokens(&mut self) -> TokenStream {
        self.contents().into()
    }

    pub fn group(&mut self) -> Self {
        Self(self.contents().into_iter())
    }

    pub fn runtime(&mut self) -> Runtime {
        Runtime(self.tokens())
    }

    /// The next name or literal, without its quotes.
    pub fn text(&mut self) -> String {
        let text = self.0.next().expect("a word between stages").to_string();
        match text.as_bytes() {
            // A combining mark in a name is written as an escape.
            bytes if bytes.contains(&b'\\') => syn::parse_str::<syn::LitStr>(&text)
                .expect("a string between stages")
                .value(),
            [b'"', ..] => text[1..text.len() - 1].to_owned(),
            _ => text,
        }
    }

    pub fn number(&mut self) -> usize {
        self.text().parse().expect("a number between stages")
    }

    pub fn choice<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.number()]
    }

    /// Reads entries until nothing is left.
    pub fn entries(mut self) -> Vec<Entry> {
        let mut entries = Vec::new();
        while !self.is_empty() {
            entries.push(Entry::read(&mut self));
        }
        entries
    }
}
