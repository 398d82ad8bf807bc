//! Where a written signature differs from the pure one that the calculus sees.
//!
//! A `&mut T` is a `T` that goes in and comes out, and `fmt` is a function to a string.

use unstub_core::Collect;

use super::{RustType, Signature};

/// How a parameter gets a value of its type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Passing {
    /// As it is.
    #[default]
    Plain,
    /// Its outer reference is `&mut`.
    Mut,
    /// As `impl Into<T>`.
    Into,
    /// As `impl AsRef<T>`, where its type is `&T`.
    AsRef,
}

/// What a function does with its pure result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Returns {
    /// It returns it, but for the parts that it leaves in its `&mut` parameters.
    #[default]
    Value,
    /// It leaves it in `&mut self`, and returns `self`.
    Receiver,
    /// It returns it with `&mut` for each `&`, and changes nothing.
    Borrow,
    /// Like `Value`, with `&mut` for each `&` in its own part, which lies in a changed parameter.
    ChangedBorrow,
    /// It writes it to the `Formatter` of this name, for this trait.
    Text(String, Notation),
}

/// A trait of `std::fmt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Notation {
    /// `{}`
    Display,
    /// `{:?}`
    Debug,
}

impl Signature {
    /// The parameters whose new values end the pure result, in order.
    pub fn changed(&self) -> Vec<usize> {
        let is_changed = |&index: &usize| self.params[index].passing == Passing::Mut;
        match self.returns {
            Returns::Borrow => Vec::new(),
            _ => (0..self.params.len()).filter(is_changed).collect_vec(),
        }
    }

    /// The part of the pure result that is no parameter's new value, if it has one.
    pub fn own_result(&self) -> Option<&RustType> {
        match (&self.changed()[..], &self.result) {
            ([], result) => Some(result),
            (&[only], result) if self.params[only].ty.is_same(result) => None,
            (changed, RustType::Tuple(items)) if items.len() > changed.len() => items.first(),
            _ => None,
        }
    }

    /// Where the pure result has its own part, if any, and then each changed parameter. With just
    /// one of them, it is no tuple.
    pub fn outputs(&self) -> Vec<Option<usize>> {
        let own = self.own_result().map(|_| None).into_iter();
        own.chain(self.changed().into_iter().map(Some))
            .collect_vec()
    }

    /// Whether its result is `&mut` where the pure one is `&`.
    pub fn lends(&self) -> bool {
        matches!(self.returns, Returns::Borrow | Returns::ChangedBorrow)
    }

    /// The trait, if this is a `fmt`.
    pub fn notation(&self) -> Option<Notation> {
        match self.returns {
            Returns::Text(_, notation) => Some(notation),
            _ => None,
        }
    }
}
