//! The generic view of types and values: variants, fields by name and type, and children.

use crate::ordered::Set;
use crate::{Collect, DataKind, Library, Type, TypeId, Types, Value, ValueId, Values, Variant};

/// A variant of an enum, or the whole of a struct.
pub type Case = (TypeId, Variant);

/// Which fields a rule is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Selector {
    pub ty: TypeId,
    /// Without a name it takes every value of the type.
    pub name: Option<String>,
}

impl Selector {
    pub fn takes(&self, types: &Types, (ty, variant): Case, field: usize) -> bool {
        types.fields(ty, variant)[field] == self.ty
            && (self.name.is_none() || self.name.as_deref() == types.field_name(ty, variant, field))
    }

    /// The declared types within `root` that have such a field.
    pub fn owners(&self, types: &Types, root: TypeId) -> Vec<TypeId> {
        let has = |case: Case| {
            (0..types.fields(case.0, case.1).len()).any(|at| self.takes(types, case, at))
        };
        let mut owners = types.reachable(&[root]);
        owners.retain(|&ty| is_declared(types, ty) && cases(types, ty).into_iter().any(has));
        owners
    }

    /// The ways to select a field that two or more of `cases` have.
    pub fn shared(types: &Types, cases: &[Case]) -> Vec<Self> {
        let mut found: Vec<(Self, Case, bool)> = Vec::new();
        for &case in cases {
            for (at, &ty) in types.fields(case.0, case.1).iter().enumerate() {
                let name = types.field_name(case.0, case.1, at).map(str::to_owned);
                for name in [None, name] {
                    let selector = Self { ty, name };
                    match found.iter_mut().find(|known| known.0 == selector) {
                        Some(known) => known.2 |= known.1 != case,
                        None => found.push((selector, case, false)),
                    }
                }
            }
        }
        found.retain(|known| known.2);
        found.into_iter().map_vec(|known| known.0)
    }
}

/// Whether the user declared `ty`.
pub fn is_declared(types: &Types, ty: TypeId) -> bool {
    (types.as_data(ty)).is_some_and(|id| types.kind(id) == DataKind::Declared)
}

pub fn is_struct(types: &Types, ty: TypeId) -> bool {
    is_declared(types, ty) && types.arguments(ty).len() == 1
}

pub fn is_enum(types: &Types, ty: TypeId) -> bool {
    is_declared(types, ty) && types.arguments(ty).len() > 1
}

pub fn is_number(types: &Types, ty: TypeId) -> bool {
    matches!(types.get(ty), Type::Int(_) | Type::Float(_))
}

pub fn element(types: &Types, ty: TypeId) -> Option<TypeId> {
    match types.get(ty) {
        Type::Seq(element) => Some(*element),
        _ => None,
    }
}

/// The variant of an `Option` or a `Result` that holds the value, and the type of that.
pub fn success(types: &Types, ty: TypeId) -> Option<(Variant, TypeId)> {
    match types.kind(types.as_data(ty)?) {
        DataKind::Option(item) => Some((Variant::SOME, item)),
        DataKind::Result(item, _) => Some((Variant::OK, item)),
        _ => None,
    }
}

/// What an `Option` or a `Result` holds, or else the type itself.
pub fn content(types: &Types, ty: TypeId) -> TypeId {
    success(types, ty).map_or(ty, |it| it.1)
}

pub fn cases(types: &Types, ty: TypeId) -> Vec<Case> {
    (0..types.arguments(ty).len()).map_vec(|at| (ty, Variant(at)))
}

pub fn fields(types: &Types, (ty, variant): Case) -> Vec<TypeId> {
    types.fields(ty, variant).to_vec()
}

/// The types within `root` whose values can hold one of `marked`, or are one.
pub fn holders(types: &Types, root: TypeId, marked: &[TypeId]) -> Set<TypeId> {
    let mut waiting = types.reachable(&[root]);
    let mut found = Set::new();
    loop {
        let before = waiting.len();
        // The farthest come first, so that one round settles most.
        for ty in std::mem::take(&mut waiting).into_iter().rev() {
            if marked.contains(&ty) || types.parts(ty).iter().any(|part| found.contains(part)) {
                found.insert(ty);
            } else {
                waiting.push(ty);
            }
        }
        if waiting.len() == before {
            return found;
        }
    }
}

/// What a value holds directly, each with its type.
pub fn inside(library: &Library, value: ValueId, ty: TypeId) -> Vec<(ValueId, TypeId)> {
    let parts = library.values.parts(value).iter().copied();
    let types = match (library.types.get(ty), library.values.get(value)) {
        (Type::Seq(element), _) => return parts.map_vec(|part| (part, *element)),
        (Type::Tuple(fields), _) => fields,
        (_, Value::Ctor(variant, _)) => library.types.fields(ty, variant),
        _ => &[],
    };
    parts.zip(types.iter().copied()).collect_vec()
}

/// The values of declared types in `value`, outermost first.
pub fn nodes(library: &Library, value: ValueId, ty: TypeId) -> Vec<(ValueId, Case)> {
    /// Values share their parts, so one can be far larger than its text.
    const MOST_PARTS: usize = 2000;
    let (mut parts, mut found, mut next) = (vec![(value, ty)], Vec::new(), 0);
    while let Some(&(value, ty)) = parts.get(next).filter(|_| next < MOST_PARTS) {
        if is_declared(&library.types, ty) {
            found.push((value, (ty, library.values.variant(value))));
        }
        parts.extend(inside(library, value, ty));
        next += 1;
    }
    found
}

/// The first texts in `value` that are not empty.
pub fn texts(values: &Values, value: ValueId) -> Vec<String> {
    let (mut parts, mut found, mut next) = (vec![value], Vec::new(), 0);
    while let Some(&part) = parts.get(next).filter(|_| next < 200) {
        match values.get(part) {
            Value::Str(text) if !text.is_empty() => found.push(text.to_owned()),
            _ => parts.extend(values.parts(part).iter().take(16)),
        }
        next += 1;
    }
    found
}

/// Adds `item` unless it is there.
pub fn include<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
