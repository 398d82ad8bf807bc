//! What the macros' output refers to. It may change in any release.

use core::marker::PhantomData;

pub use alloc::borrow::Cow;
pub use alloc::boxed::Box;
pub use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
pub use alloc::rc::Rc;
pub use alloc::string::{String, ToString};
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc;
pub use alloc::vec::Vec;
pub use alloc::{format, vec};
pub use unstub_macros::{body, examples, gather, publish};

pub use crate::{__unstub_nothing as nothing, __unstub_unmarked as unmarked};
use crate::{Mirror, Value};

/// Stands in for the carrier of an item that has none.
#[doc(hidden)]
#[macro_export]
macro_rules! __unstub_unmarked {
    ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* () } };
}

/// The same, for a name whose carrier would be in a module.
pub mod unmarked {
    pub use crate::__unstub_unmarked as __unstub_carrier;
}

/// Ends a chain whose answers are of no use.
#[doc(hidden)]
#[macro_export]
macro_rules! __unstub_nothing {
    ($($answers:tt)*) => {};
}

/// The traits whose methods a body may call, for a crate that has no prelude.
pub mod traits {
    pub use alloc::borrow::ToOwned as _;
    pub use alloc::string::ToString as _;
    pub use core::clone::Clone as _;
    pub use core::cmp::{Ord as _, PartialEq as _, PartialOrd as _};
    pub use core::convert::{AsRef as _, From as _, Into as _, TryFrom as _, TryInto as _};
    pub use core::default::Default as _;
    pub use core::iter::{DoubleEndedIterator as _, ExactSizeIterator as _, Extend as _};
    pub use core::iter::{FromIterator as _, IntoIterator as _, Iterator as _};
}

/// What a probe imports under a name that may not exist, by the namespaces that it fills.
pub enum OnlyType {}
pub fn only_value() {}
pub struct TypeAndValue;

/// The type on which every derived type hangs its [`Named`].
pub struct Anchor;

/// Leads from a hash to the type `T`, which is inferred, since each hash has one impl.
pub trait Named<const HASH: u64, T: ?Sized> {
    type Ty: ?Sized;
}

/// Leads from a type to the `N`th type that its fields mention.
pub trait Mentions<const N: usize> {
    type Ty: ?Sized;
}

pub fn variant<const N: usize>(index: usize, fields: [Value; N]) -> Value {
    Value::Variant(index, fields.into())
}

pub fn parts(value: &Value) -> Option<(usize, &[Value])> {
    match value {
        Value::Variant(index, fields) => Some((*index, fields)),
        _ => None,
    }
}

/// Converts a field whether or not its type has `Mirror`: the inherent functions win where they
/// apply, and [`Foreign`] has the rest.
pub struct Field<T: ?Sized>(PhantomData<T>);

impl<T: Mirror + ?Sized> Field<T> {
    pub fn to_value(field: &T) -> Value {
        field.to_value()
    }
}

impl<T: Mirror> Field<T> {
    pub fn from_value(value: &Value) -> Option<T> {
        T::from_value(value)
    }
}

pub trait Foreign<T: ?Sized> {
    fn to_value(_: &T) -> Value {
        Value::Foreign
    }

    fn from_value(_: &Value) -> Option<T>
    where
        T: Sized,
    {
        None
    }
}

impl<T: ?Sized> Foreign<T> for Field<T> {}

/// `Clone`, with an error that says who wants it.
#[diagnostic::on_unimplemented(
    message = "the body that unstub found needs `{Self}` to implement `Clone`",
    label = "the body for these examples copies a `{Self}`",
    note = "add `#[derive(Clone)]` to the type, or change the signature so that the value can be moved or returned by reference"
)]
pub trait CloneForBody {
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> CloneForBody for T {
    #[inline]
    fn copy(&self) -> Self {
        self.clone()
    }
}

#[inline]
pub fn clone<T: CloneForBody>(value: &T) -> T {
    value.copy()
}

/// `PartialEq`, with an error that says who wants it.
#[diagnostic::on_unimplemented(
    message = "the body that unstub found needs `{Self}` to implement `PartialEq`",
    label = "the body for these examples compares two values of `{Self}`",
    note = "add `#[derive(PartialEq)]` to the type, or name a `#[helper]` that compares in `using`"
)]
pub trait PartialEqForBody {
    fn equals(&self, other: &Self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq + ?Sized> PartialEqForBody for T {
    #[inline]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }
}

#[inline]
pub fn equal<T: PartialEqForBody + ?Sized>(left: &T, right: &T) -> bool {
    left.equals(right)
}

/// The items of a hashed collection, in an order that depends on them alone.
pub fn unordered(mut items: Vec<Value>) -> Value {
    items.sort_by_cached_key(|item| format!("{item:?}"));
    Value::Seq(items)
}

/// Whether a result is like one of the expected. A foreign value is like any other.
pub fn fits(result: &Value, expected: &[Value]) -> bool {
    let all_fit = |results: &[Value], expected: &[Value]| {
        let mut pairs = results.iter().zip(expected.chunks(1));
        results.len() == expected.len() && pairs.all(|(result, expected)| fits(result, expected))
    };
    expected.iter().any(|expected| match (result, expected) {
        (Value::Foreign, _) | (_, Value::Foreign) => true,
        (Value::Seq(a), Value::Seq(b)) | (Value::Tuple(a), Value::Tuple(b)) => all_fit(a, b),
        (Value::Variant(i, a), Value::Variant(j, b)) => i == j && all_fit(a, b),
        (Value::Float(a), Value::Float(b)) => a == b || a.is_nan() && b.is_nan(),
        _ => result == expected,
    })
}

#[track_caller]
pub fn check(holds: bool, example: &str) {
    assert!(holds, "the compiled function fails its example `{example}`");
}
