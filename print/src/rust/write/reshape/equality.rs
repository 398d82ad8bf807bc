//! `==` written out, for a type that has no `PartialEq`.

use crate::model::{Model, RustType};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::shapes;
use crate::rust::write::base::types::is_users;
use crate::rust::write::state::Variables;
use unstub_core::{Collect, Op};

/// Past this many variants and fields, a derive is the better cure.
const MOST_PARTS: usize = 12;

/// That two values are equal, part by part, if their type needs that and allows it.
pub fn by_parts(vars: &mut Variables<'_>, sides: &[Node]) -> Option<Node> {
    let (model, ty) = (vars.model(), vars.shape(&sides[0]));
    let mut room = MOST_PARTS;
    if !lacks_equality(model, &ty) || !can_take_apart(model, &ty, &mut room) {
        return None;
    }
    let count = variant_count(model, &ty);
    if count == 1 && sides.iter().all(|side| side.place().is_some()) {
        let fields = 0..shapes::fields(model, &ty, 0).len();
        let part = |index, side: &Node| Kind::Proj(index).of([side.clone()]);
        return Some(all_equal(
            fields.map_vec(|i| [part(i, &sides[0]), part(i, &sides[1])]),
        ));
    }
    let mut rows = Vec::new();
    for variant in 0..count {
        let fields = shapes::fields(model, &ty, variant);
        let pairs = fields.iter().map_vec(|_| [vars.fresh(), vars.fresh()]);
        let side =
            |n: usize| Pattern::Parts(variant, pairs.iter().map_vec(|v| Pattern::Bind(v[n])));
        let test = all_equal(pairs.iter().map_vec(|pair| pair.map(Node::var)));
        rows.push((Pattern::Parts(0, vec![side(0), side(1)]), test));
    }
    rows.extend((count > 1).then(|| (Pattern::Wild, Kind::Bool(false).leaf())));
    Some(Kind::Tuple.of(sides).matching(rows))
}

/// A `const fn` can call no trait's method, derived or not.
fn lacks_equality(model: &Model, ty: &RustType) -> bool {
    let mut lacks = |ty: &RustType| match ty {
        RustType::Adt(..) | RustType::Tuple(_) if model.stub.is_const => true,
        RustType::Adt(id, _) => is_users(*id) && !model.adt(*id).traits.partial_eq,
        _ => false,
    };
    ty.find(&mut lacks).is_some()
}

fn variant_count(model: &Model, ty: &RustType) -> usize {
    match ty {
        RustType::Adt(id, _) => model.adt(*id).variants.len(),
        _ => usize::from(matches!(ty, RustType::Tuple(_))),
    }
}

fn can_take_apart(model: &Model, ty: &RustType, room: &mut usize) -> bool {
    if !lacks_equality(model, ty) {
        return ty
            .find(&mut |ty| matches!(ty, RustType::Foreign(_)))
            .is_none();
    }
    if let RustType::Adt(id, _) = ty {
        let adt = model.adt(*id);
        let mut variants = adt.variants.iter();
        if adt.non_exhaustive
            || variants.any(|v| v.non_exhaustive || v.fields.iter().any(|f| !f.visible))
        {
            return false;
        }
    }
    let count = variant_count(model, ty);
    let fits = |variant| {
        let fields = shapes::fields(model, ty, variant);
        let Some(left) = room.checked_sub(fields.len().max(1)) else {
            return false;
        };
        *room = left;
        fields
            .iter()
            .all(|field| can_take_apart(model, field, room))
    };
    count > 0 && (0..count).all(fits)
}

fn all_equal(pairs: Vec<[Node; 2]>) -> Node {
    let tests = pairs.into_iter().map(|pair| Node::test(Op::Eq, pair));
    let all = tests.reduce(|all, next| Node::test(Op::And, [all, next]));
    all.unwrap_or(Kind::Bool(true).leaf())
}
