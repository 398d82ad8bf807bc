//! `==` written out, for a type that has no `PartialEq`.

use super::types::is_users;
use crate::model::RustType;
use crate::rust::node::{Fresh, Kind, Node, Pattern};
use crate::rust::shapes::Shapes;
use unstub_core::{Collect, Op};

/// Past this many variants and fields, a derive is the better cure.
const MOST_PARTS: usize = 12;

pub struct Equality<'e, 'm> {
    pub shapes: &'e mut Shapes<'m>,
    pub fresh: &'e mut Fresh,
}

impl Equality<'_, '_> {
    /// That two values are equal, part by part, if their type needs that and allows it.
    pub fn by_parts(&mut self, sides: &[Node]) -> Option<Node> {
        let ty = self.shapes.of(&sides[0]).peeled().clone();
        let mut room = MOST_PARTS;
        if !self.lacks_equality(&ty) || !self.can_take_apart(&ty, &mut room) {
            return None;
        }
        let count = self.variant_count(&ty);
        if count == 1 && sides.iter().all(|side| side.place().is_some()) {
            let fields = 0..self.shapes.fields(&ty, 0).len();
            let part = |index, side: &Node| Kind::Proj(index).of([side.clone()]);
            return Some(all_equal(
                fields.map_vec(|i| [part(i, &sides[0]), part(i, &sides[1])]),
            ));
        }
        let mut rows = Vec::new();
        for variant in 0..count {
            let fields = self.shapes.fields(&ty, variant);
            let fresh = &mut *self.fresh;
            let vars = fields.iter().map_vec(|_| [fresh.var(), fresh.var()]);
            let side =
                |n: usize| Pattern::Parts(variant, vars.iter().map_vec(|v| Pattern::Bind(v[n])));
            let test = all_equal(vars.iter().map_vec(|pair| pair.map(Node::var)));
            rows.push((Pattern::Parts(0, vec![side(0), side(1)]), test));
        }
        rows.extend((count > 1).then(|| (Pattern::Wild, Kind::Bool(false).leaf())));
        Some(Kind::Tuple.of(sides).matching(rows))
    }

    /// A `const fn` can call no trait's method, derived or not.
    fn lacks_equality(&self, ty: &RustType) -> bool {
        let mut lacks = |ty: &RustType| match ty {
            RustType::Adt(..) | RustType::Tuple(_) if self.shapes.model.stub.is_const => true,
            RustType::Adt(id, _) => is_users(*id) && !self.shapes.model.adt(*id).traits.partial_eq,
            _ => false,
        };
        ty.find(&mut lacks).is_some()
    }

    fn variant_count(&self, ty: &RustType) -> usize {
        match ty {
            RustType::Adt(id, _) => self.shapes.model.adt(*id).variants.len(),
            _ => usize::from(matches!(ty, RustType::Tuple(_))),
        }
    }

    fn can_take_apart(&self, ty: &RustType, room: &mut usize) -> bool {
        if !self.lacks_equality(ty) {
            return ty
                .find(&mut |ty| matches!(ty, RustType::Foreign(_)))
                .is_none();
        }
        if let RustType::Adt(id, _) = ty {
            let adt = self.shapes.model.adt(*id);
            let mut variants = adt.variants.iter();
            if adt.non_exhaustive
                || variants.any(|v| v.non_exhaustive || v.fields.iter().any(|f| !f.visible))
            {
                return false;
            }
        }
        let count = self.variant_count(ty);
        let fits = |variant| {
            let fields = self.shapes.fields(ty, variant);
            let Some(left) = room.checked_sub(fields.len().max(1)) else {
                return false;
            };
            *room = left;
            fields.iter().all(|field| self.can_take_apart(field, room))
        };
        count > 0 && (0..count).all(fits)
    }
}

fn all_equal(pairs: Vec<[Node; 2]>) -> Node {
    let tests = pairs.into_iter().map(|pair| Node::test(Op::Eq, pair));
    let all = tests.reduce(|all, next| Node::test(Op::And, [all, next]));
    all.unwrap_or(Kind::Bool(true).leaf())
}
