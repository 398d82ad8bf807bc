//! The shapes of types, and when two of them agree.

use super::loans;
use crate::model::{AdtId, CollectionKind, FnTrait, Model, PointerKind, RustType, reference};
use crate::rust::shapes;
use crate::rust::spelling::Std;
use unstub_core::Collect;

pub const UNIT: RustType = RustType::Tuple(Vec::new());

pub fn option(item: RustType) -> RustType {
    RustType::Adt(AdtId::OPTION, vec![item])
}

pub fn vector(element: RustType) -> RustType {
    RustType::Vec(Box::new(element))
}

/// What an `Option` holds.
pub fn payload(ty: &RustType) -> Option<&RustType> {
    match ty.peeled() {
        RustType::Adt(AdtId::OPTION, arguments) => arguments.first(),
        _ => None,
    }
}

/// What a parameter that borrows a `ty` refers to: `str` for a `String`, a slice for a `Vec`.
pub fn referent(ty: &RustType) -> RustType {
    match ty.peeled() {
        RustType::String => RustType::Str,
        RustType::Vec(element) | RustType::Array(element, _) => RustType::Slice(element.clone()),
        other => other.clone(),
    }
}

/// The reference by which a key of this type is looked up.
pub fn sought(key: &RustType) -> RustType {
    match key {
        RustType::String => reference(RustType::Str),
        RustType::Ref(_, to) if **to == RustType::Str => reference(RustType::Str),
        _ => reference(loans::erase(key)),
    }
}

pub fn is_scalar(ty: &RustType) -> bool {
    matches!(
        ty,
        RustType::Bool | RustType::Char | RustType::Int(_) | RustType::Float(_)
    )
}

pub fn is_text(ty: &RustType) -> bool {
    matches!(ty.peeled(), RustType::Str | RustType::String)
}

pub fn is_sequence(ty: &RustType) -> bool {
    matches!(
        ty.peeled(),
        RustType::Vec(_) | RustType::Slice(_) | RustType::Array(..)
    )
}

/// Whether `ty` is the `&mut` through which a local function gets an `FnMut`.
pub fn is_exclusive(ty: &RustType) -> bool {
    matches!(ty, RustType::Ref(_, to) if matches!(&**to, RustType::Function(function) if function.calls == FnTrait::FnMut))
}

/// Whether an `Rc` or an `Arc` is among the outer layers of `ty`.
pub fn is_counted(ty: &RustType) -> bool {
    match ty {
        RustType::Ref(_, to) | RustType::Pointer(PointerKind::Box, to) => is_counted(to),
        _ => matches!(ty, RustType::Pointer(..)),
    }
}

pub fn is_users(id: AdtId) -> bool {
    Std::of_adt(id).is_none()
}

/// Whether the two differ at most in lifetimes.
pub fn same(a: &RustType, b: &RustType) -> bool {
    let heads_agree = match (a, b) {
        (RustType::Ref(..), RustType::Ref(..))
        | (RustType::Tuple(_), RustType::Tuple(_))
        | (RustType::Vec(_), RustType::Vec(_))
        | (RustType::Slice(_), RustType::Slice(_)) => true,
        (RustType::Pointer(a, _), RustType::Pointer(b, _)) => a == b,
        (RustType::Array(_, a), RustType::Array(_, b)) => a == b,
        (RustType::Adt(a, _), RustType::Adt(b, _)) => a == b,
        (RustType::Collection(a, _), RustType::Collection(b, _)) => a == b,
        (RustType::Function(a), RustType::Function(b)) => (a.kind, a.calls) == (b.kind, b.calls),
        _ => return a == b,
    };
    heads_agree && all_same(a.children(), b.children())
}

fn all_same(a: Vec<&RustType>, b: Vec<&RustType>) -> bool {
    a.len() == b.len() && a.into_iter().zip(b).all(|(a, b)| same(a, b))
}

/// Whether one converts to the other as a whole, with no need to convert its parts.
pub fn compatible(a: &RustType, b: &RustType) -> bool {
    same(&referent(a), &referent(b))
}

pub fn is_map(ty: &RustType) -> bool {
    ty.collection().is_some_and(CollectionKind::is_map)
}

pub fn is_keyed(ty: &RustType) -> bool {
    ty.collection().is_some_and(CollectionKind::is_keyed)
}

pub fn is_iterator(ty: &RustType) -> bool {
    ty.collection().is_some_and(CollectionKind::is_iterator)
}

pub fn has_floats(ty: &RustType) -> bool {
    let float = ty.find(&mut |ty| matches!(ty, RustType::Float(_)));
    float.is_some()
}

/// Whether `ty` is an enum to which its crate may add variants.
pub fn is_open(model: &Model, ty: &RustType) -> bool {
    matches!(ty.peeled(), RustType::Adt(id, _) if model.adt(*id).non_exhaustive)
}

/// What `iter` yields on a `ty`.
pub fn lent_item(ty: &RustType) -> RustType {
    match shapes::element(ty) {
        RustType::Tuple(pair) if is_map(ty) => RustType::Tuple(pair.into_iter().map_vec(reference)),
        item => reference(item),
    }
}
