//! Scopes: which variables a term can see, and which recursive calls it may make.
//!
//! A scope is known by the types of its variables alone, so arms that bind alike share one.

use super::Base;
use crate::ordered::Map;
use crate::{Collect, Type, TypeId, Types, Variant};
use std::rc::Rc;

/// How a variable relates to the parameters, which decides whether recursion on it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// The parameter at this position.
    Whole(usize),
    /// Something strictly inside it.
    Part(usize),
    /// A sequence inside it, less its first element.
    Rest(usize),
    Other,
}

impl Origin {
    /// The origin of something strictly inside.
    pub fn part(self) -> Self {
        match self {
            Self::Whole(param) | Self::Part(param) | Self::Rest(param) => Self::Part(param),
            Self::Other => Self::Other,
        }
    }

    pub fn is_inside(self, param: usize) -> bool {
        matches!(self, Self::Part(whole) | Self::Rest(whole) if whole == param)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub ty: TypeId,
    pub origin: Origin,
}

/// The functions of a program (IRefine-Fix). They differ only in one parameter and their result.
///
/// A call either shrinks that parameter, and is free in the others, or keeps it and shrinks some of
/// the others without growing any. So every run ends.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family {
    /// The position of the parameter that differs, if any can shrink.
    pub shrinking: Option<usize>,
    pub members: Vec<Member>,
    /// Whether it walks along sequences element by element, and so has no use for iterators.
    pub walks: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub params: Vec<TypeId>,
    pub result: TypeId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FamilyId(pub usize);

/// What a term is inside of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Setting {
    Body,
    /// This many closures of operations.
    Closures(u8),
    /// A closure for a helper, which could call it on anything: no recursion here.
    HelperClosure,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scope {
    pub family: FamilyId,
    pub setting: Setting,
    /// The parameters, then what each enclosing pattern or closure binds.
    pub slots: Vec<Slot>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(pub usize);

#[derive(Default)]
pub struct Scopes {
    pub families: Vec<Rc<Family>>,
    scopes: Vec<Rc<Scope>>,
    ids: Map<Rc<Scope>, ScopeId>,

    /// The types that each type can hold, itself included.
    pub inside: Map<TypeId, Vec<TypeId>>,
    recursive: Map<TypeId, bool>,
    unbounded: Map<TypeId, bool>,
}

impl Scopes {
    pub fn get(&self, id: ScopeId) -> Rc<Scope> {
        self.scopes[id.0].clone()
    }

    pub fn family_of(&self, id: ScopeId) -> Rc<Family> {
        self.families[self.scopes[id.0].family.0].clone()
    }

    pub fn add_family(&mut self, family: Family) -> FamilyId {
        FamilyId(
            self.families
                .iter()
                .position(|known| **known == family)
                .unwrap_or_else(|| {
                    self.families.push(Rc::new(family));
                    self.families.len() - 1
                }),
        )
    }

    /// The scope of a function's body.
    pub fn root(&mut self, family: FamilyId, params: &[TypeId]) -> ScopeId {
        let slots = params.iter().enumerate().map(|(at, &ty)| Slot {
            ty,
            origin: Origin::Whole(at),
        });
        self.intern(Scope {
            family,
            setting: Setting::Body,
            slots: slots.collect_vec(),
        })
    }

    pub fn extend(&mut self, outer: ScopeId, setting: Setting, bound: &[Slot]) -> ScopeId {
        let scope = &self.scopes[outer.0];
        if bound.is_empty() && setting == scope.setting {
            return outer;
        }
        let slots = [&scope.slots, bound].concat();
        self.intern(Scope {
            family: scope.family,
            setting,
            slots,
        })
    }

    fn intern(&mut self, scope: Scope) -> ScopeId {
        *self.ids.entry(Rc::new(scope)).or_insert_with_key(|scope| {
            self.scopes.push(scope.clone());

            ScopeId(self.scopes.len() - 1)
        })
    }
}

/// The number of cases that a match on `ty` has. A sequence is empty, or has a first element.
pub fn case_count(types: &Types, ty: TypeId) -> usize {
    match types.get(ty) {
        Type::Seq(_) => 2,
        _ => types.arguments(ty).len(),
    }
}

/// What the pattern for one case binds, in a value of type `ty` and this origin.
pub fn bound_by(types: &Types, ty: TypeId, origin: Origin, case: Variant) -> Vec<Slot> {
    let part = |&ty| Slot {
        ty,
        origin: origin.part(),
    };
    match (types.get(ty), origin.part()) {
        (Type::Seq(_), _) if case.0 == 0 => Vec::new(),
        (Type::Seq(element), Origin::Part(param)) => vec![
            part(element),
            Slot {
                ty,
                origin: Origin::Rest(param),
            },
        ],
        (Type::Seq(element), _) => vec![part(element), part(&ty)],
        _ => types.fields(ty, case).iter().map_vec(part),
    }
}

impl Base {
    pub fn holds(&mut self, outer: TypeId, inner: TypeId) -> bool {
        self.scopes
            .inside
            .entry(outer)
            .or_insert_with(|| self.library.types.reachable(&[outer]))
            .contains(&inner)
    }

    pub fn is_recursive(&mut self, ty: TypeId) -> bool {
        *self
            .scopes
            .recursive
            .entry(ty)
            .or_insert_with(|| self.library.types.is_recursive(ty))
    }

    /// Whether a type's values can be any size, so that examples cannot cover them.
    pub fn is_unbounded(&mut self, ty: TypeId) -> bool {
        let types = &self.library.types;
        *self.scopes.unbounded.entry(ty).or_insert_with(|| {
            let mut inside = types.reachable(&[ty]).into_iter();
            inside.any(|ty| matches!(types.get(ty), Type::Seq(_)) || types.is_recursive(ty))
        })
    }
}
