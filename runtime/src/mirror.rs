//! Rust values as plain trees.

use alloc::string::String;
use alloc::vec::Vec;

/// A type whose values can be turned into a [`Value`] and back.
///
/// The tests that `#[synthesize]` generates compare results through it, so your types need
/// neither `PartialEq` nor `Debug`. Derive it: a stub cannot see a type that implements it by hand.
///
/// ```
/// use unstub::{Mirror, Value};
///
/// #[derive(Debug, PartialEq, Mirror)]
/// enum Shape {
///     Dot,
///     Circle { radius: u32 },
/// }
///
/// let value = Shape::Circle { radius: 3 }.to_value();
/// assert_eq!(value, Value::Variant(1, vec![Value::Unsigned(3)]));
/// assert_eq!(Shape::from_value(&value), Some(Shape::Circle { radius: 3 }));
/// assert_eq!(Shape::from_value(&Value::Bool(true)), None);
/// ```
pub trait Mirror {
    /// This value as a tree.
    fn to_value(&self) -> Value;

    /// The value that a tree describes.
    ///
    /// It gives `None` if the tree does not fit the type, and for a value that would have to
    /// borrow or that holds a field whose type has no `Mirror`.
    fn from_value(value: &Value) -> Option<Self>
    where
        Self: Sized,
    {
        let _ = value;
        None
    }
}

/// A value as unstub sees it: without names, references or boxes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A `bool`.
    Bool(bool),
    /// A signed integer of any width.
    Signed(i128),
    /// An unsigned integer of any width.
    Unsigned(u128),
    /// An `f32` or an `f64`.
    Float(f64),
    /// A `char`.
    Char(char),
    /// A `String` or a `str`.
    Str(String),
    /// A `Vec`, a slice or an array.
    Seq(Vec<Value>),
    /// A tuple, or `()`.
    Tuple(Vec<Value>),
    /// A variant's position in its enum, and its fields in order. A struct is variant 0.
    Variant(usize, Vec<Value>),
    /// A field whose type has no `Mirror`.
    Foreign,
}
