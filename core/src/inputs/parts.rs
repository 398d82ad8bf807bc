//! Taking a call's arguments apart by their types, and putting them together with one part changed.

use crate::{Collect, Library, Type, TypeId, Value, ValueId, Values};

/// A value somewhere inside the arguments.
pub struct Part {
    pub value: ValueId,
    pub ty: TypeId,
    /// The part that holds it, if any, and its position there or among the arguments.
    holder: (Option<usize>, usize),
    /// Whether it is inside a sealed datatype. A sealed sequence fixes only its length.
    pub is_sealed_in: bool,
}

/// The `roots` and everything inside them, outermost first.
pub fn of(library: &Library, types: &[TypeId], roots: &[ValueId], sealed: &[TypeId]) -> Vec<Part> {
    let typed = roots.iter().zip(types).enumerate();
    let mut parts = typed.map_vec(|(at, (&value, &ty))| Part {
        value,
        ty,
        holder: (None, at),
        is_sealed_in: false,
    });
    let mut next = 0;
    while let Some(&Part {
        value,
        ty,
        is_sealed_in,
        ..
    }) = parts.get(next)
    {
        let inner = library.values.parts(value);
        let inner_types = match (library.types.get(ty), library.values.get(value)) {
            (Type::Tuple(fields), _) => fields.clone(),
            (Type::Seq(element), _) => vec![*element; inner.len()],
            (Type::Data(_), Value::Ctor(variant, _)) => library.types.fields(ty, variant).to_vec(),
            _ => Vec::new(),
        };
        let is_sealed_in =
            is_sealed_in || (sealed.contains(&ty) && library.types.as_data(ty).is_some());
        let typed = inner.iter().zip(inner_types).enumerate();
        parts.extend(typed.map(|(at, (&value, ty))| Part {
            value,
            ty,
            holder: (Some(next), at),
            is_sealed_in,
        }));
        next += 1;
    }
    parts
}

/// Whether each map and set in the `roots` is in order, with no key twice.
pub(super) fn keys_ascend(library: &Library, types: &[TypeId], roots: &[ValueId]) -> bool {
    let values = &library.values;
    let key = |item| match values.get(item) {
        Value::Tuple(&[key, _]) => key,
        _ => item,
    };
    let ascends = |pair: &[ValueId]| values.compare(key(pair[0]), key(pair[1])).is_lt();
    of(library, types, roots, &[]).iter().all(|part| {
        !library.types.is_keyed(part.ty) || values.parts(part.value).windows(2).all(ascends)
    })
}

/// The `roots` with `value` in the place of `parts[index]`.
pub fn replace(
    values: &mut Values,
    roots: &[ValueId],
    parts: &[Part],
    index: usize,
    value: ValueId,
) -> Vec<ValueId> {
    let (holder, at) = parts[index].holder;
    let mut siblings = holder
        .map_or(roots, |holder| values.parts(parts[holder].value))
        .to_vec();
    siblings[at] = value;
    let Some(holder) = holder else {
        return siblings;
    };
    let rebuilt = match values.get(parts[holder].value) {
        Value::Ctor(variant, _) => values.ctor(variant, &siblings),
        Value::Seq(_) => values.seq(&siblings),
        _ => values.tuple(&siblings),
    };
    replace(values, roots, parts, holder, rebuilt)
}

/// Each way to drop an element, or to put a part in the place of the nearest one of its type
/// that holds it.
pub(super) fn smaller(
    library: &mut Library,
    types: &[TypeId],
    roots: &[ValueId],
    sealed: &[TypeId],
) -> Vec<Vec<ValueId>> {
    let parts = of(library, types, roots, sealed);
    let values = &mut library.values;
    let mut found = Vec::new();
    for part in parts.iter().filter(|part| !part.is_sealed_in) {
        let mut holders = std::iter::successors(part.holder.0, |&at| parts[at].holder.0);
        if let Some(holder) = holders.find(|&at| parts[at].ty == part.ty) {
            found.push(replace(values, roots, &parts, holder, part.value));
        }
        if let (Some(holder), at) = part.holder
            && !sealed.contains(&parts[holder].ty)
            && let Value::Seq(elements) = values.get(parts[holder].value)
        {
            let shorter = [&elements[..at], &elements[at + 1..]].concat();
            let shorter = values.seq(&shorter);
            found.push(replace(values, roots, &parts, holder, shorter));
        }
    }
    found
}
