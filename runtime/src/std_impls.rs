//! [`Mirror`] for the standard types that stubs know.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::__private::{parts, variant};
use crate::{Mirror, Value};

macro_rules! scalars {
    ($variant:ident($wide:ty): $($ty:ty),*) => {$(
        impl Mirror for $ty {
            fn to_value(&self) -> Value {
                Value::$variant(*self as $wide)
            }

            fn from_value(value: &Value) -> Option<Self> {
                match *value {
                    Value::$variant(wide) => {
                        let narrow = wide as Self;
                        // NaN equals nothing, and yet comes back as it was.
                        let is_exact = narrow as $wide == wide || wide.partial_cmp(&wide).is_none();
                        is_exact.then_some(narrow)
                    }
                    _ => None,
                }
            }
        }
    )*};
}

scalars!(Bool(bool): bool);
scalars!(Char(char): char);
scalars!(Signed(i128): i8, i16, i32, i64, i128, isize);
scalars!(Unsigned(u128): u8, u16, u32, u64, u128, usize);
scalars!(Float(f64): f32, f64);

impl Mirror for str {
    fn to_value(&self) -> Value {
        Value::Str(self.into())
    }
}

impl Mirror for String {
    fn to_value(&self) -> Value {
        Value::Str(self.clone())
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Str(text) => Some(text.clone()),
            _ => None,
        }
    }
}

impl<T: Mirror> Mirror for [T] {
    fn to_value(&self) -> Value {
        Value::Seq(self.iter().map(T::to_value).collect())
    }
}

impl<T: Mirror> Mirror for Vec<T> {
    fn to_value(&self) -> Value {
        self.as_slice().to_value()
    }

    fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Seq(items) => items.iter().map(T::from_value).collect(),
            _ => None,
        }
    }
}

impl<T: Mirror, const N: usize> Mirror for [T; N] {
    fn to_value(&self) -> Value {
        self.as_slice().to_value()
    }

    fn from_value(value: &Value) -> Option<Self> {
        Vec::from_value(value)?.try_into().ok()
    }
}

impl<T: Mirror + ?Sized> Mirror for &T {
    fn to_value(&self) -> Value {
        T::to_value(self)
    }
}

macro_rules! pointer {
    ($pointer:ident) => {
        pointer!($pointer<T> from T, T);
        pointer!($pointer<[T]> from Vec<T>, T);
        pointer!($pointer<str> from String);
    };
    ($pointer:ident<$target:ty> from $owned:ty $(, $parameter:ident)?) => {
        impl<$($parameter: Mirror)?> Mirror for $pointer<$target> {
            fn to_value(&self) -> Value {
                <$target>::to_value(self)
            }

            fn from_value(value: &Value) -> Option<Self> {
                <$owned>::from_value(value).map(Self::from)
            }
        }
    };
}

pointer!(Box);
pointer!(Rc);
#[cfg(target_has_atomic = "ptr")]
const _: () = {
    use alloc::sync::Arc;
    pointer!(Arc);
};

impl<T: Mirror> Mirror for Option<T> {
    fn to_value(&self) -> Value {
        match self {
            None => variant(0, []),
            Some(item) => variant(1, [item.to_value()]),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match parts(value)? {
            (0, []) => Some(None),
            (1, [item]) => T::from_value(item).map(Some),
            _ => None,
        }
    }
}

impl<T: Mirror, E: Mirror> Mirror for Result<T, E> {
    fn to_value(&self) -> Value {
        match self {
            Ok(item) => variant(0, [item.to_value()]),
            Err(error) => variant(1, [error.to_value()]),
        }
    }

    fn from_value(value: &Value) -> Option<Self> {
        match parts(value)? {
            (0, [item]) => T::from_value(item).map(Ok),
            (1, [error]) => E::from_value(error).map(Err),
            _ => None,
        }
    }
}

impl Mirror for Ordering {
    fn to_value(&self) -> Value {
        variant((*self as isize + 1).unsigned_abs(), [])
    }

    fn from_value(value: &Value) -> Option<Self> {
        match parts(value)? {
            (index, []) => [Self::Less, Self::Equal, Self::Greater].get(index).copied(),
            _ => None,
        }
    }
}

/// The tuple of these items, and every shorter one.
macro_rules! tuples {
    () => { tuples!(@one); };
    ($first:ident: $ty:ident $(, $name:ident: $rest:ident)*) => {
        tuples!(@one $first: $ty $(, $name: $rest)*);
        tuples!($($name: $rest),*);
    };
    (@one $($name:ident: $ty:ident),*) => {
        impl<$($ty: Mirror),*> Mirror for ($($ty,)*) {
            fn to_value(&self) -> Value {
                let ($($name,)*) = self;
                Value::Tuple([$($name.to_value()),*].into())
            }

            fn from_value(value: &Value) -> Option<Self> {
                let Value::Tuple(items) = value else { return None };
                let [$($name),*] = items.as_slice() else { return None };
                Some(($($ty::from_value($name)?,)*))
            }
        }
    };
}

tuples!(a: A, b: B, c: C, d: D, e: E, f: F, g: G, h: H, i: I, j: J, k: K, l: L);
