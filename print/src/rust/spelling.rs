//! How a body names what lies outside it.

use crate::model::{AdtId, CollectionKind, ForeignId, Model, PointerKind, Returns};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use unstub_core::ComponentId;

/// Something that a body names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol<'n> {
    /// A user's enum or struct, without generic arguments, in a constructor or a pattern.
    Constructor(AdtId),
    /// A user's enum or struct, without generic arguments, in the signature of a local function.
    /// `Self` means nothing there.
    Type(AdtId),
    /// A foreign type, in the signature of a local function.
    Foreign(ForeignId),
    /// A function or constant in `using`. One in an `impl` is its bare name.
    Component(ComponentId),
    /// The stub's bare name.
    Stub,
    /// A parameter of the stub, `self` and a `Formatter` included.
    Param(usize),
    /// A variable or function that the body declares. The name is never raw.
    Local(&'n str),
    /// An item of the standard library.
    Std(Std),
}

macro_rules! std_items {
    ($($item:ident: $plain:literal, $path:literal;)*) => {
        /// An item of `core` or `alloc`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Std { $(#[doc = concat!("`", $path, "`")] $item),* }

        impl Std {
            const ALL: &[Self] = &[$(Self::$item),*];

            /// How plain Rust writes it. A macro's name comes without its `!`.
            pub fn plain(self) -> &'static str {
                match self { $(Self::$item => $plain),* }
            }

            /// Its full path, which starts with `core` or `alloc`.
            pub fn path(self) -> &'static str {
                match self { $(Self::$item => $path),* }
            }
        }
    };
}

std_items! {
    Option: "Option", "core::option::Option";
    Some: "Some", "core::option::Option::Some";
    None: "None", "core::option::Option::None";
    Result: "Result", "core::result::Result";
    Ok: "Ok", "core::result::Result::Ok";
    Err: "Err", "core::result::Result::Err";
    Ordering: "std::cmp::Ordering", "core::cmp::Ordering";
    Box: "Box", "alloc::boxed::Box";
    Rc: "std::rc::Rc", "alloc::rc::Rc";
    Arc: "std::sync::Arc", "alloc::sync::Arc";
    Vec: "Vec", "alloc::vec::Vec";
    Cow: "std::borrow::Cow", "alloc::borrow::Cow";
    Range: "std::ops::Range", "core::ops::Range";
    PhantomData: "std::marker::PhantomData", "core::marker::PhantomData";
    VecDeque: "std::collections::VecDeque", "alloc::collections::VecDeque";
    BTreeSet: "std::collections::BTreeSet", "alloc::collections::BTreeSet";
    BTreeMap: "std::collections::BTreeMap", "alloc::collections::BTreeMap";
    HashSet: "std::collections::HashSet", "std::collections::HashSet";
    HashMap: "std::collections::HashMap", "std::collections::HashMap";
    Iterator: "Iterator", "core::iter::Iterator";
    IntoIterator: "IntoIterator", "core::iter::IntoIterator";
    Once: "std::iter::once", "core::iter::once";
    Take: "std::mem::take", "core::mem::take";
    Replace: "std::mem::replace", "core::mem::replace";
    Swap: "std::mem::swap", "core::mem::swap";
    WriteMacro: "write", "core::write";
    String: "String", "alloc::string::String";
    Clone: "Clone", "core::clone::Clone";
    Copy: "Copy", "core::marker::Copy";
    PartialEq: "PartialEq", "core::cmp::PartialEq";
    PartialOrd: "PartialOrd", "core::cmp::PartialOrd";
    Ord: "Ord", "core::cmp::Ord";
    Fn: "Fn", "core::ops::Fn";
    FnMut: "FnMut", "core::ops::FnMut";
    FnOnce: "FnOnce", "core::ops::FnOnce";
    CloneOf: "Clone::clone", "core::clone::Clone::clone";
    LessOf: "PartialOrd::lt", "core::cmp::PartialOrd::lt";
    EqualOf: "PartialEq::eq", "core::cmp::PartialEq::eq";
    VecMacro: "vec", "alloc::vec";
    FormatMacro: "format", "alloc::format";
    MatchesMacro: "matches", "core::matches";
    UnreachableMacro: "unreachable", "core::unreachable";
    TodoMacro: "todo", "core::todo";
}

impl Std {
    /// The name of a pointer's type.
    pub fn of_pointer(kind: PointerKind) -> Self {
        [Self::Box, Self::Rc, Self::Arc, Self::Cow, Self::Cow][kind as usize]
    }

    /// The name of a collection's type or trait.
    pub fn of_collection(kind: CollectionKind) -> Self {
        use Std::*;
        [
            VecDeque,
            BTreeSet,
            HashSet,
            BTreeMap,
            HashMap,
            Iterator,
            IntoIterator,
        ][kind as usize]
    }

    /// The name of an enum or struct, if it is a standard one.
    pub fn of_adt(id: AdtId) -> Option<Self> {
        let all = [
            Self::Option,
            Self::Result,
            Self::Ordering,
            Self::Range,
            Self::PhantomData,
            Self::Cow,
        ];
        all.get(id.0).copied()
    }
}

/// The names that plain Rust uses at the place of a stub.
pub trait Spelling {
    /// The path of `symbol` there.
    fn spell(&self, symbol: Symbol<'_>) -> String;

    /// Whether a constant, static or unit struct there has this name, so that no variable can.
    fn is_taken(&self, _name: &str) -> bool {
        false
    }

    /// Whether the type is known to derive `Copy`. If so, a copy is written as one.
    fn derives_copy(&self, _adt: AdtId) -> bool {
        false
    }
}

/// Names each item as its definition does.
#[derive(Clone, Copy, Debug)]
pub struct Plain<'m>(pub &'m Model);

impl Spelling for Plain<'_> {
    fn spell(&self, symbol: Symbol<'_>) -> String {
        let model = self.0;
        match symbol {
            Symbol::Constructor(id) | Symbol::Type(id) => model.adt(id).name.clone(),
            Symbol::Foreign(id) => model.foreign[id.0].text.clone(),
            Symbol::Component(id) => model.components[id.0].signature.name.clone(),
            Symbol::Stub => model.stub.name.clone(),
            Symbol::Param(1) if model.stub.notation().is_some() => match &model.stub.returns {
                Returns::Text(name, _) => name.clone(),
                _ => String::new(),
            },
            Symbol::Param(index) => {
                let name = model.stub.params[index].name.as_deref();
                name.unwrap_or("_").into()
            }
            Symbol::Local(name) => name.into(),
            Symbol::Std(item) => item.plain().into(),
        }
    }
}

/// Which of the two kinds of Rust is being written.
#[derive(Clone, Copy)]
pub(super) enum Dialect<'s> {
    /// For people.
    Plain(&'s dyn Spelling),
    /// For the macro. Each symbol is a placeholder, which [`tokens`] replaces.
    Hygienic,
}

const PLACEHOLDER: &str = "__unstub_";

impl Dialect<'_> {
    pub fn is_hygienic(self) -> bool {
        matches!(self, Self::Hygienic)
    }

    pub fn spell(self, symbol: Symbol<'_>) -> String {
        if let Self::Plain(spelling) = self {
            return spelling.spell(symbol);
        }
        let (kind, index) = match symbol {
            Symbol::Local(name) => return format!("{PLACEHOLDER}l{name}"),
            Symbol::Constructor(id) => ('c', id.0),
            Symbol::Type(id) => ('t', id.0),
            Symbol::Foreign(id) => ('f', id.0),
            Symbol::Component(id) => ('u', id.0),
            Symbol::Stub => ('m', 0),
            Symbol::Param(index) => ('p', index),
            Symbol::Std(item) => ('s', item as usize),
        };
        format!("{PLACEHOLDER}{kind}{index}")
    }

    pub fn derives_copy(self, adt: AdtId) -> bool {
        matches!(self, Self::Plain(spelling) if spelling.derives_copy(adt))
    }

    pub fn std(self, item: Std) -> String {
        self.spell(Symbol::Std(item))
    }
}

fn symbol_of(placeholder: &str) -> Option<Symbol<'_>> {
    let (kind, rest) = placeholder.strip_prefix(PLACEHOLDER)?.split_at_checked(1)?;
    if kind == "l" {
        return Some(Symbol::Local(rest));
    }
    let index = rest.parse().ok()?;
    Some(match kind {
        "c" => Symbol::Constructor(AdtId(index)),
        "t" => Symbol::Type(AdtId(index)),
        "f" => Symbol::Foreign(ForeignId(index)),
        "u" => Symbol::Component(ComponentId(index)),
        "m" => Symbol::Stub,
        "p" => Symbol::Param(index),
        "s" => Symbol::Std(*Std::ALL.get(index)?),
        _ => return None,
    })
}

/// The tokens of hygienic text, with each placeholder replaced.
pub(super) fn tokens(text: &str, spell: &dyn Fn(Symbol<'_>) -> TokenStream) -> TokenStream {
    fn replace(stream: TokenStream, spell: &dyn Fn(Symbol<'_>) -> TokenStream) -> TokenStream {
        let mut replaced = TokenStream::new();
        for tree in stream {
            replaced.extend(match &tree {
                TokenTree::Group(group) => {
                    let inner = replace(group.stream(), spell);
                    TokenTree::from(Group::new(group.delimiter(), inner)).into()
                }
                // A plain name in edition 2021, but these tokens are of edition 2024.
                TokenTree::Ident(ident) if ident == "gen" => {
                    TokenTree::from(Ident::new_raw("gen", ident.span())).into()
                }
                TokenTree::Ident(ident) => symbol_of(&ident.to_string()).map_or(tree.into(), spell),
                _ => tree.into(),
            });
        }
        replaced
    }
    replace(text.parse().expect("the printer writes Rust"), spell)
}
