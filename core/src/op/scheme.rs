//! The types of the operations, over two variables.

use crate::{Abilities, Collect, DataKind, IntType, Type, TypeId, Types};

/// A type that may mention the variables `A` and `B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the variants are those of `Type`")]
pub enum Shape {
    A,
    B,
    Bool,
    Usize,
    U8,
    U32,
    Str,
    Char,
    Ordering,
    Seq(&'static Shape),
    Option(&'static Shape),
    Pair(&'static Shape, &'static Shape),
    Fun(&'static [Shape], &'static Shape),
}

/// The types that `A` may stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Every type.
    Any,
    /// Integers and floats.
    Number,
    /// Integers.
    Integer,
    /// Integers that are never negative.
    Unsigned,
    /// Integers that can be negative.
    SignedInteger,
    /// Floats.
    Float,
    /// Numbers that can be negative.
    Signed,
    /// Types that can have `==`. Whether a declared one does, the calculus cannot know.
    Equatable,
    /// Numbers, characters, strings, and the opaque and declared types that have `<`.
    Comparable,
    /// The same, where they have `min` and `max`.
    Ordered,
    /// Types that are sure to be `Ord`: no float, and none of the user's that is not seen to derive it.
    Sortable,
    /// Numbers, characters, strings and truths.
    Displayable,
    /// Strings and sequences.
    Sequence,
}

/// The type of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme {
    /// What `A` may be. `B` may be anything.
    pub class: Class,
    /// The operands.
    pub params: &'static [Shape],
    /// The result.
    pub result: Shape,
}

/// What the variables of a scheme stand for, as far as is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Instance {
    /// `A`
    pub a: Option<TypeId>,
    /// `B`
    pub b: Option<TypeId>,
}

impl Class {
    /// Like [`Class::admits`], and flat tuples have an order too. A search that tried every
    /// operation on every pair would gain little for it.
    pub fn allows(self, types: &Types, ty: TypeId) -> bool {
        let (Self::Comparable | Self::Ordered, Type::Tuple(fields)) = (self, types.get(ty)) else {
            return self.admits(types, ty);
        };
        let is_flat = |&field: &TypeId| {
            let item = types.option_item(field).unwrap_or(field);
            types.parts(item).is_empty() && Self::Sortable.admits(types, item)
        };
        fields.len() > 1 && fields.iter().all(is_flat)
    }
    /// Whether `ty` is of this class.
    pub fn admits(self, types: &Types, ty: TypeId) -> bool {
        let has = |ty, ability: fn(Abilities) -> bool| match *types.get(ty) {
            Type::Opaque(id) => ability(types.abilities(id)),
            Type::Fun(..) => false,
            _ => true,
        };
        match (self, types.get(ty)) {
            (Self::Any, _) | (Self::Sequence, Type::Str | Type::Seq(_)) => true,
            (Self::Sequence, _) => false,
            (Self::Integer, shape) => matches!(shape, Type::Int(_)),
            (Self::Unsigned, shape) => matches!(shape, Type::Int(int) if !int.is_signed()),
            (Self::SignedInteger, shape) => matches!(shape, Type::Int(int) if int.is_signed()),
            (Self::Sortable, Type::Float(_)) => false,
            (Self::Sortable, Type::Opaque(_) | Type::Fun(..)) => has(ty, |can| can.order),
            (Self::Sortable, shape) => match *shape {
                Type::Data(id) if types.kind(id) == DataKind::Declared => types.derived(id).order,
                _ => types.parts(ty).iter().all(|&part| self.admits(types, part)),
            },
            (Self::Float, shape) => matches!(shape, Type::Float(_)),
            (Self::Signed, Type::Int(int)) => int.is_signed(),
            (_, Type::Int(_) | Type::Float(_)) => true,
            (Self::Number | Self::Signed, _) => false,
            (_, Type::Char | Type::Str) => true,
            (Self::Displayable, _) => ty == TypeId::BOOL,
            (Self::Equatable, _) => types
                .reachable(&[ty])
                .into_iter()
                .all(|ty| has(ty, |can| can.equate)),
            (Self::Comparable, Type::Opaque(_)) => has(ty, |can| can.compare),
            (Self::Ordered, Type::Opaque(_)) => has(ty, |can| can.order),
            (Self::Comparable, Type::Data(id)) => types.derived(*id).compare,
            (Self::Ordered, Type::Data(id)) => types.derived(*id).order,
            (Self::Comparable | Self::Ordered, _) => false,
        }
    }
}

impl Scheme {
    /// Whether the operation takes operands of these types to a result of that one.
    pub fn accepts(&self, types: &Types, operands: &[TypeId], result: TypeId) -> bool {
        let mut instance = Instance::default();
        instance.unify_all(types, self.params, operands)
            && instance.unify(types, self.result, result)
            && instance.a.is_none_or(|a| self.class.allows(types, a))
    }
}

impl Instance {
    /// Whether `shape` can be `ty`. Learns the variables that make it so.
    pub fn unify(&mut self, types: &Types, shape: Shape, ty: TypeId) -> bool {
        match (shape, types.get(ty)) {
            (Shape::A, _) => *self.a.get_or_insert(ty) == ty,
            (Shape::B, _) => *self.b.get_or_insert(ty) == ty,
            (Shape::Bool, _) => ty == TypeId::BOOL,
            (Shape::Usize, _) => ty == TypeId::USIZE,
            (Shape::U8, shape) => *shape == Type::Int(IntType::U8),
            (Shape::U32, shape) => *shape == Type::Int(IntType::U32),
            (Shape::Str, _) => ty == TypeId::STR,
            (Shape::Char, _) => ty == TypeId::CHAR,
            (Shape::Ordering, _) => ty == TypeId::ORDERING,
            (Shape::Seq(shape), Type::Seq(element)) => self.unify(types, *shape, *element),
            (Shape::Option(shape), Type::Data(id)) => {
                matches!(types.kind(*id), DataKind::Option(item) if self.unify(types, *shape, item))
            }
            (Shape::Pair(first, second), Type::Tuple(items)) => {
                self.unify_all(types, &[*first, *second], items)
            }
            (Shape::Fun(shapes, shape), Type::Fun(params, result)) => {
                self.unify_all(types, shapes, params) && self.unify(types, *shape, *result)
            }
            _ => false,
        }
    }

    fn unify_all(&mut self, types: &Types, shapes: &[Shape], tys: &[TypeId]) -> bool {
        shapes.len() == tys.len()
            && shapes
                .iter()
                .zip(tys)
                .all(|(&shape, &ty)| self.unify(types, shape, ty))
    }

    /// The type that `shape` is, if its variables are known.
    pub fn resolve(&self, types: &mut Types, shape: Shape) -> Option<TypeId> {
        match shape {
            Shape::A => self.a,
            Shape::B => self.b,
            Shape::Bool => Some(TypeId::BOOL),
            Shape::Usize => Some(TypeId::USIZE),
            Shape::U8 => Some(types.intern(Type::Int(IntType::U8))),
            Shape::U32 => Some(types.intern(Type::Int(IntType::U32))),
            Shape::Str => Some(TypeId::STR),
            Shape::Char => Some(TypeId::CHAR),
            Shape::Ordering => Some(TypeId::ORDERING),
            Shape::Seq(element) => self
                .resolve(types, *element)
                .map(|element| types.seq(element)),
            Shape::Option(item) => self.resolve(types, *item).map(|item| types.option(item)),
            Shape::Pair(first, second) => {
                let items = vec![self.resolve(types, *first)?, self.resolve(types, *second)?];
                Some(types.tuple(items))
            }
            Shape::Fun(params, result) => {
                let params = params
                    .iter()
                    .try_map_vec(|&shape| self.resolve(types, shape))?;
                let ty = Type::Fun(params, self.resolve(types, *result)?);
                Some(types.intern(ty))
            }
        }
    }
}
