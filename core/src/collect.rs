//! Collecting into a vector, at little cost to compile.
//!
//! Every user builds unstub from source. `.map(f).collect()` is some 17 functions for each closure,
//! all of which an unoptimized build generates and then calls. `.map_vec(f)` is one.

use std::ops::ControlFlow;

/// Stands in for `Iterator::collect` where the result is a `Vec`.
///
/// ```
/// use unstub_core::Collect;
///
/// assert_eq!((1..4).map_vec(|n| n * n), [1, 4, 9]);
/// assert_eq!((1..4_u8).try_map_vec(|n| n.checked_sub(1)), Some(vec![0, 1, 2]));
/// assert_eq!([Ok(1), Err('a'), Err('b')].into_iter().try_collect_vec(), Err('a'));
/// ```
pub trait Collect: Iterator + Sized {
    /// The items.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }

    /// What `convert` makes of each item.
    fn map_vec<T>(self, mut convert: impl FnMut(Self::Item) -> T) -> Vec<T> {
        let mut all = Vec::new();
        for item in self {
            all.push(convert(item));
        }
        all
    }

    /// What the items hold, or the first `None` or `Err`.
    fn try_collect_vec(self) -> <Self::Item as Fallible>::All
    where
        Self::Item: Fallible,
    {
        self.try_map_vec(|item| item)
    }

    /// What `convert` makes of each item, or its first `None` or `Err`.
    fn try_map_vec<R: Fallible>(self, mut convert: impl FnMut(Self::Item) -> R) -> R::All {
        let mut all = Vec::new();
        for item in self {
            match convert(item).branch() {
                ControlFlow::Continue(value) => all.push(value),
                ControlFlow::Break(failure) => return failure,
            }
        }
        R::succeed(all)
    }
}

impl<I: Iterator> Collect for I {}

/// An `Option` or a `Result`.
pub trait Fallible {
    /// What a success holds.
    type Value;
    /// The same kind of outcome for a vector of values.
    type All;

    /// The value, or the failure of all.
    fn branch(self) -> ControlFlow<Self::All, Self::Value>;

    /// The success of all.
    fn succeed(values: Vec<Self::Value>) -> Self::All;
}

impl<T> Fallible for Option<T> {
    type Value = T;
    type All = Option<Vec<T>>;

    fn branch(self) -> ControlFlow<Self::All, T> {
        match self {
            Some(value) => ControlFlow::Continue(value),
            None => ControlFlow::Break(None),
        }
    }

    fn succeed(values: Vec<T>) -> Self::All {
        Some(values)
    }
}

impl<T, E> Fallible for Result<T, E> {
    type Value = T;
    type All = Result<Vec<T>, E>;

    fn branch(self) -> ControlFlow<Self::All, T> {
        match self {
            Ok(value) => ControlFlow::Continue(value),
            Err(error) => ControlFlow::Break(Err(error)),
        }
    }

    fn succeed(values: Vec<T>) -> Self::All {
        Ok(values)
    }
}
