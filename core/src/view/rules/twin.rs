//! Pairs two families of types by the names of their variants and fields.

use crate::view::shape::{Case, cases, fields, is_declared, is_struct};
use crate::view::words::{field_names, namesakes, variant_names};
use crate::{Collect, Type, TypeId, Types, Variant};

/// A declared type and the one that it is converted to.
#[derive(Clone)]
struct Pair {
    from: TypeId,
    to: TypeId,
    /// By variant of `from`.
    variants: Vec<Option<usize>>,
}

/// With no pairs, every type is its own twin.
#[derive(Clone, Default)]
pub struct Twins(Vec<Pair>);

impl Twins {
    /// The pairs that converting `from` into `to` takes, if the two are alike at all.
    pub fn find(types: &mut Types, from: TypeId, to: TypeId) -> Option<Self> {
        let mut twins = Self::default();
        twins.pair(types, from, to);
        (twins.image(types, from) == to).then_some(twins)
    }

    /// The types that change.
    pub fn converted(&self) -> Vec<TypeId> {
        self.0.iter().map_vec(|pair| pair.from)
    }

    fn pair(&mut self, types: &Types, from: TypeId, to: TypeId) {
        if from == to || self.0.iter().any(|pair| pair.from == from) {
            return;
        }
        if !is_declared(types, from) || !is_declared(types, to) {
            let (these, those) = (types.parts(from), types.parts(to));
            if these.len() == those.len() && !is_declared(types, from) && !is_declared(types, to) {
                these
                    .into_iter()
                    .zip(those)
                    .for_each(|(a, b)| self.pair(types, a, b));
            }
            return;
        }
        let (variants, shared) = if is_struct(types, from) && is_struct(types, to) {
            (
                vec![Some(0)],
                sources(types, (from, Variant(0)), (to, Variant(0))),
            )
        } else {
            let variants = namesakes(&variant_names(types, from), &variant_names(types, to));
            (variants.clone(), variants)
        };
        let count = shared.iter().flatten().count();
        if count == 0
            || 3 * count
                < shared
                    .len()
                    .min(types.parts(from).len().max(types.arguments(to).len()))
        {
            return;
        }
        self.0.push(Pair { from, to, variants });
        for case in cases(types, from) {
            let Some(target) = self.counterpart(case) else {
                continue;
            };
            let (these, those) = (fields(types, case), fields(types, target));
            for (source, to) in sources(types, case, target).into_iter().zip(those) {
                source
                    .into_iter()
                    .for_each(|at| self.pair(types, these[at], to));
            }
        }
    }

    /// The type that values of `ty` are converted to.
    pub fn image(&self, types: &mut Types, ty: TypeId) -> TypeId {
        if self.0.is_empty() || is_declared(types, ty) {
            return (self.0.iter().find(|pair| pair.from == ty)).map_or(ty, |pair| pair.to);
        }
        let parts = types
            .parts(ty)
            .into_iter()
            .map_vec(|part| self.image(types, part));
        match (types.get(ty), &*parts) {
            (Type::Tuple(_), _) => types.tuple(parts),
            (Type::Seq(_), &[item]) => types.seq(item),
            (_, &[item]) => types.option(item),
            (_, &[ok, error]) => types.result(ok, error),
            _ => ty,
        }
    }

    /// The variant of the same name in the twin.
    pub fn counterpart(&self, case: Case) -> Option<Case> {
        match self.0.iter().find(|pair| pair.from == case.0) {
            Some(pair) => Some((pair.to, Variant(pair.variants[case.1.0]?))),
            None => Some(case),
        }
    }
}

/// For each field of `to`, the field of `from` that goes there: by name, by place, or the only one of its type.
pub fn sources(types: &Types, from: Case, to: Case) -> Vec<Option<usize>> {
    let (these, those) = (types.fields(from.0, from.1), types.fields(to.0, to.1));
    let (own, other) = (
        field_names(types, from.0, from.1),
        field_names(types, to.0, to.1),
    );
    if from != to && !own.is_empty() && !other.is_empty() {
        let found = namesakes(&other, &own);
        let is_sole = these.len() == 1 && those.len() == 1;
        return if is_sole { vec![Some(0)] } else { found };
    }
    let is_reordered = these != those && those.iter().all(|ty| these.contains(ty));
    if these.len() == those.len() && !is_reordered {
        return (0..those.len()).map_vec(Some);
    }
    those.iter().map_vec(|ty| {
        let first = these.iter().position(|it| it == ty);
        first.filter(|_| first == these.iter().rposition(|it| it == ty))
    })
}
