//! The methods of `std` that helpers and examples may call, written in the Rust that they may use.
//!
//! Each is parsed when first called, and lowered anew at each call, so it can depend on the types
//! there. In their text:
//!
//! - a capital letter is a type variable, and `R` is the type after `::<`;
//! - `Unsigned` is the unsigned type as wide as the receiver's;
//! - `[T]` is an iterator as well as a slice;
//! - `op!(Name, ..)` is an operation of the calculus;
//! - a first parameter that is `mut` marks a method that changes its receiver, and gives the new
//!   receiver beside its result.

mod collections;
mod numbers;
mod options;
mod sequences;
mod strings;

use std::rc::Rc;

use syn::{FnArg, ItemFn, Pat};

/// The name and the text of each function.
type Table = &'static [(&'static str, &'static str)];

macro_rules! table {
    ($(fn $name:ident $params:tt -> $result:ty { $($body:tt)* })*) => {
        &[$((stringify!($name), stringify!(fn $name $params -> $result { $($body)* }))),*]
    };
}

use table;

/// What a method is called on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Receiver {
    Integer,
    Float,
    Bool,
    Char,
    Text,
    /// A string, with a test of characters as the pattern.
    TextByTest,
    /// A string, with an array of characters as the pattern.
    TextByChars,
    Sequence,
    Option,
    Result,
    Ordering,
    Map,
    Set,
    Queue,
    Range,
    /// An iterator in a `mut` variable.
    Advancing,
    /// A collection that a body changes.
    Changed,
    /// A value of any type.
    Any,
    /// Nothing: these are free and associated functions.
    None,
    /// These stand for pieces of syntax, and cannot be named.
    Syntax,
}

impl Receiver {
    fn table(self) -> Table {
        match self {
            Self::Integer => numbers::INTEGER,
            Self::Float => numbers::FLOAT,
            Self::Bool => options::BOOL,
            Self::Char => strings::CHAR,
            Self::Text => strings::TEXT,
            Self::TextByTest => strings::BY_TEST,
            Self::TextByChars => strings::BY_CHARS,
            Self::Sequence => sequences::SEQUENCE,
            Self::Option => options::OPTION,
            Self::Result => options::RESULT,
            Self::Ordering => options::ORDERING,
            Self::Map => collections::MAP,
            Self::Set => collections::SET,
            Self::Queue => collections::QUEUE,
            Self::Range => collections::RANGE,
            Self::Advancing => collections::ADVANCING,
            Self::Changed => collections::CHANGES,
            Self::Any => numbers::ANY,
            Self::None => numbers::FUNCTIONS,
            Self::Syntax => sequences::SYNTAX,
        }
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.table().iter().map(|entry| entry.0)
    }

    pub fn has(self, name: &str) -> bool {
        self.names().any(|known| known == name)
    }
}

pub fn mutates(function: &ItemFn) -> bool {
    matches!(function.sig.inputs.first(), Some(FnArg::Typed(input))
        if matches!(&*input.pat, Pat::Ident(name) if name.mutability.is_some()))
}

/// The functions that have been parsed so far, by where their text is.
#[derive(Default)]
pub struct Prelude {
    parsed: Vec<((Receiver, usize), Rc<ItemFn>)>,
}

impl Prelude {
    pub fn function(&mut self, receiver: Receiver, name: &str) -> Option<Rc<ItemFn>> {
        let index = receiver.names().position(|known| known == name)?;
        let parsed = &mut self.parsed;
        if let Some(known) = parsed.iter().find(|known| known.0 == (receiver, index)) {
            return Some(known.1.clone());
        }
        let function = syn::parse_str(receiver.table()[index].1).expect("the prelude is Rust");
        let function: Rc<ItemFn> = Rc::new(function);
        parsed.push(((receiver, index), function.clone()));
        Some(function)
    }
}
