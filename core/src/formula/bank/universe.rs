//! The types that formulas may have: those of the signature, and a few that lead to them.

use crate::{Collect, DataKind, IntType, Problem, Type, TypeId, Types};

/// How far a type is from the signature. The further, the fewer operations it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// It is made of the signature's scalars.
    Native,
    /// It has another scalar, as the text of a number or the length of a sequence has.
    Foreign,
    /// It is only there to be looped over, as pairs and windows are.
    Passing,
}

#[derive(Default)]
pub struct Universe {
    pub types: Vec<(TypeId, Standing)>,
    /// How many of the first types the signature and the helpers have.
    declared: usize,
    /// Whether the user declares one of them. Such a function is seldom about digits or bits.
    pub has_own: bool,
}

/// The types of element that get pairs and windows of their own.
const MOST_ELEMENTS: usize = 3;
const MOST_DECLARED: usize = 40;

pub fn element(types: &Types, ty: TypeId) -> Option<TypeId> {
    match *types.get(ty) {
        Type::Seq(element) => Some(element),
        _ => None,
    }
}

pub fn is_scalar(types: &Types, ty: TypeId) -> bool {
    matches!(
        types.get(ty),
        Type::Int(_) | Type::Float(_) | Type::Char | Type::Str
    )
}

impl Universe {
    pub fn new(types: &mut Types, problem: &Problem) -> Self {
        use Standing::*;
        let mut roots = [&[problem.result], &problem.params[..]].concat();
        roots.extend(problem.components.iter().map(|component| component.ty));
        for ty in roots.clone() {
            if let Type::Fun(params, result) = types.get(ty) {
                roots.extend(params.iter().chain([result]));
            }
        }
        let mut all = Self::default();
        for ty in types.reachable(&roots).into_iter().take(MOST_DECLARED) {
            all.add(ty, Native);
        }
        all.declared = all.types.len();
        let is_own = |ty| {
            types
                .as_data(ty)
                .is_some_and(|id| types.kind(id) == DataKind::Declared)
        };
        all.has_own = all.types.iter().any(|entry| is_own(entry.0));
        all.add(TypeId::BOOL, Native);
        let own = all.types.iter().map_vec(|entry| entry.0);
        let ints = own
            .iter()
            .copied()
            .filter(|&ty| matches!(types.get(ty), Type::Int(_)))
            .collect_vec();
        let mut elements = own
            .iter()
            .filter_map(|&ty| element(types, ty))
            .collect_vec();
        let (has_text, has_chars) = (own.contains(&TypeId::STR), own.contains(&TypeId::CHAR));
        let [byte, code] = [IntType::U8, IntType::U32].map(|int| types.intern(Type::Int(int)));
        // The digits of a number matter where there is little else to look at.
        let has_digits = !ints.is_empty() && own.len() <= 5 && !all.has_own;
        if has_text {
            all.add(TypeId::CHAR, Native);
            elements.extend([TypeId::CHAR, TypeId::STR]);
            let halves = types.tuple(vec![TypeId::STR; 2]);
            all.add(halves, Passing);
        }
        if has_text || has_chars {
            all.add(byte, Foreign);
        }
        if has_text || has_chars || has_digits {
            for ty in [TypeId::STR, TypeId::CHAR, code] {
                all.add(ty, Foreign);
            }
        }
        if has_text || has_digits || !elements.is_empty() {
            all.add(TypeId::USIZE, Foreign);
        }
        for (ty, standing) in all.types.clone() {
            if is_scalar(types, ty) && ty != byte && (ty != TypeId::STR || has_text) {
                all.add(types.seq(ty), standing);
            }
        }
        let mut looped: Vec<TypeId> = Vec::new();
        for ty in elements {
            if !looped.contains(&ty) && looped.len() < MOST_ELEMENTS {
                looped.push(ty);
            }
        }
        for &ty in &looped {
            let run = types.seq(ty);
            all.add(run, Native);
            all.add(types.seq(run), Passing);
            let alike = |other| (ty == other) || !has_text;
            let partners = looped.iter().copied().filter(|&other| alike(other));
            for first in partners.chain([TypeId::USIZE]).collect_vec() {
                let pair = types.tuple(vec![first, ty]);
                all.add(pair, Passing);
                all.add(types.seq(pair), Passing);
            }
        }
        for (ty, standing) in all.types.clone() {
            let is_element = all
                .types
                .iter()
                .any(|other| element(types, other.0) == Some(ty));
            let is_product = types.projections(ty).is_some() && standing == Passing;
            if is_scalar(types, ty)
                || is_product
                || is_element && element(types, ty).is_none()
                || looped.contains(&ty)
            {
                all.add(types.option(ty), standing);
            }
        }
        // The fields of what a search of a sequence finds.
        for &ty in &looped {
            for field in types.projections(ty).unwrap_or_default().to_vec() {
                all.add(types.option(field), Native);
            }
        }
        all
    }

    fn add(&mut self, ty: TypeId, standing: Standing) {
        if self.standing(ty).is_none() {
            self.types.push((ty, standing));
        }
    }

    pub fn is_declared(&self, ty: TypeId) -> bool {
        self.types[..self.declared]
            .iter()
            .any(|entry| entry.0 == ty)
    }

    pub fn standing(&self, ty: TypeId) -> Option<Standing> {
        let (types, mut at) = (&self.types[..], 0);
        while at < types.len() {
            if types[at].0.0 == ty.0 {
                return Some(types[at].1);
            }
            at += 1;
        }
        None
    }
}
