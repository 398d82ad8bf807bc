//! What may be done with a field of any type, once a key has named it.

use crate::score::Bits;
use crate::view::context::param;
use crate::view::shape::{content, fields};
use crate::view::terms::{Slot, blank, coerced, is_set, shown, succeeding, trying};
use crate::{Collect, Term, TypeId, Types, Variant};

/// For each way, the `result` for each field of the parameter `at`, where that field allows it.
pub fn columns(
    types: &Types,
    (at, record): (usize, TypeId),
    result: TypeId,
) -> Vec<(Vec<Option<Term>>, Bits)> {
    let (parts, wanted) = (fields(types, (record, Variant(0))), content(types, result));
    let column = |bits, way: &dyn Fn(usize, Term, TypeId) -> Option<Term>| {
        let terms =
            (0..parts.len()).map_vec(|field| way(field, param(at).proj(field), parts[field]));
        (terms, Bits::whole(bits))
    };
    // A field that is an `Option` gives nothing where it has nothing.
    let read = |bits, way: &dyn Fn(Term, TypeId) -> Option<Term>| {
        column(bits, &|_, value, ty| {
            let var = Slot::Local.var(0);
            Some(match types.option_item(ty).zip(types.option_item(result)) {
                _ if ty == result => value,
                Some((item, _)) => trying(
                    types,
                    result,
                    (var, value),
                    succeeding(types, result, way(Term::Var(var), item)?),
                ),
                None => succeeding(types, result, way(value, ty)?),
            })
        })
    };
    let mut all = vec![
        read(0, &|value, ty| (ty == wanted).then_some(value)),
        read(2, &|value, ty| coerced(types, value, ty, wanted)),
    ];
    if wanted == TypeId::STR {
        all.push(read(2, &|value, ty| shown(types, value, ty)));
    } else if result == TypeId::BOOL {
        all.push(column(2, &|_, value, ty| is_set(types, ty, &value)));
    } else if result == record {
        all.push(column(3, &|field, _, ty| {
            let mut new = (0..parts.len()).map_vec(|other| param(at).proj(other));
            new[field] = blank(types, ty)?;
            Some(Term::ctor(record, Variant(0), new))
        }));
    }
    all.dedup_by(|later, earlier| later.0 == earlier.0);
    all
}
