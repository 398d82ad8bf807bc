//! Types, interned. All are monomorphic: each instance of a generic datatype is declared by itself.

use crate::ordered::Map;
use crate::{Collect, FloatType, IntType, Literal};
use std::hash::{Hash, Hasher};

/// A type in a [`Types`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(crate) u32);

impl TypeId {
    /// The empty tuple.
    pub const UNIT: Self = Self(0);
    /// The datatype of `false`, then `true`.
    pub const BOOL: Self = Self(1);
    /// The datatype [`DataId::ORDERING`].
    pub const ORDERING: Self = Self(2);
    /// Strings.
    pub const STR: Self = Self(3);
    /// Characters.
    pub const CHAR: Self = Self(4);
    /// The type of lengths.
    pub const USIZE: Self = Self(5);
    /// Stands for any type in a helper or an example, which are run but never type-checked.
    pub const ERASED: Self = Self(6);
}

/// A datatype in a [`Types`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DataId(u32);

impl DataId {
    /// Less, equal, then greater.
    pub const ORDERING: Self = Self(1);
}

/// An opaque type in a [`Types`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OpaqueId(u32);

/// The position of a constructor in its datatype.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variant(pub usize);

#[allow(missing_docs, reason = "each is the Rust variant of its name")]
impl Variant {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);
    pub const NONE: Self = Self(0);
    pub const SOME: Self = Self(1);
    pub const OK: Self = Self(0);
    pub const ERR: Self = Self(1);
    pub const LESS: Self = Self(0);
    pub const EQUAL: Self = Self(1);
    pub const GREATER: Self = Self(2);
}

/// The shape of a type.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Type {
    /// A product. Unit is the empty one.
    Tuple(Vec<TypeId>),
    /// An algebraic datatype. A struct is one with a single constructor.
    Data(DataId),
    /// A function from its parameters to its result.
    Fun(Vec<TypeId>, TypeId),
    /// An integer.
    Int(IntType),
    /// A float.
    Float(FloatType),
    /// A character.
    Char,
    /// A string.
    Str,
    /// A sequence of any length.
    Seq(TypeId),
    /// A type parameter or a foreign type, whose values are carried and never looked into.
    Opaque(OpaqueId),
}

/// What a program may do with the values of an opaque or declared type besides carrying them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Abilities {
    /// Test two for equality.
    pub equate: bool,
    /// Test which of two is less.
    pub compare: bool,
    /// Take the lesser of two, which needs a total order.
    pub order: bool,
}

/// Where a datatype comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataKind {
    /// See [`TypeId::BOOL`].
    Bool,
    /// See [`DataId::ORDERING`].
    Ordering,
    /// Nothing, or one value of this type.
    Option(TypeId),
    /// A value of the first type, or an error of the second.
    Result(TypeId, TypeId),
    /// Declared by the user.
    Declared,
}

#[derive(Clone, Debug, Hash)]
struct Data {
    kind: DataKind,
    arguments: Vec<TypeId>,
    /// For each constructor that has them: its own name, then those of its fields.
    names: Vec<Vec<String>>,
    /// The constructors that are deprecated.
    retired: Vec<usize>,
    derived: Abilities,
}

/// The arena of types, which is also the thesis's constructor context.
#[derive(Clone, Debug)]
pub struct Types {
    types: Vec<Type>,
    ids: Map<Type, TypeId>,
    data: Vec<Data>,
    standard: Map<DataKind, TypeId>,
    opaque: Vec<Abilities>,
    /// The sequences that stand for a map or a set.
    keyed: Vec<TypeId>,
}

impl Default for Types {
    fn default() -> Self {
        let mut types = Self {
            types: Vec::new(),
            ids: Map::new(),
            data: Vec::new(),
            standard: Map::new(),
            opaque: Vec::new(),
            keyed: Vec::new(),
        };
        // In the order of the constants of `TypeId`.
        types.tuple(Vec::new());
        types.standard(DataKind::Bool, vec![vec![]; 2]);
        types.standard(DataKind::Ordering, vec![vec![]; 3]);
        types.intern(Type::Str);
        types.intern(Type::Char);
        types.intern(Type::Int(IntType::Usize));
        types.opaque(Abilities::default());
        types
    }
}

/// The maps are left out, since they only index the rest.
impl Hash for Types {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.types, &self.data, &self.opaque).hash(state);
    }
}

impl Types {
    /// The id of a shape.
    pub fn intern(&mut self, ty: Type) -> TypeId {
        if let Some(&id) = self.ids.get(&ty) {
            return id;
        }
        let id = TypeId(self.types.len() as u32);
        self.types.push(ty.clone());
        self.ids.insert(ty, id);
        id
    }

    /// The shape of an id.
    pub fn get(&self, id: TypeId) -> &Type {
        &self.types[id.0 as usize]
    }

    /// The product of `fields`.
    pub fn tuple(&mut self, fields: Vec<TypeId>) -> TypeId {
        self.intern(Type::Tuple(fields))
    }

    /// A sequence of `element`.
    pub fn seq(&mut self, element: TypeId) -> TypeId {
        self.intern(Type::Seq(element))
    }

    /// An optional `item`.
    pub fn option(&mut self, item: TypeId) -> TypeId {
        self.standard(DataKind::Option(item), vec![vec![], vec![item]])
    }

    /// An `ok` or an `error`.
    pub fn result(&mut self, ok: TypeId, error: TypeId) -> TypeId {
        self.standard(DataKind::Result(ok, error), vec![vec![ok], vec![error]])
    }

    /// A new opaque type, unlike every other.
    pub fn opaque(&mut self, abilities: Abilities) -> TypeId {
        self.opaque.push(abilities);
        self.intern(Type::Opaque(OpaqueId(self.opaque.len() as u32 - 1)))
    }

    /// What an opaque type allows.
    pub fn abilities(&self, id: OpaqueId) -> Abilities {
        self.opaque[id.0 as usize]
    }

    /// The type of a literal.
    pub fn of_literal(&mut self, literal: &Literal) -> TypeId {
        self.intern(match literal {
            Literal::Int(int) => Type::Int(int.ty()),
            Literal::Float(float) => Type::Float(float.ty()),
            Literal::Char(_) => Type::Char,
            Literal::Str(_) => Type::Str,
        })
    }

    /// A new datatype. Its constructors come later, by [`Types::define`], so that they can mention it.
    pub fn declare(&mut self) -> (DataId, TypeId) {
        let id = DataId(self.data.len() as u32);
        let ty = self.intern(Type::Data(id));
        self.data.push(Data {
            kind: DataKind::Declared,
            arguments: Vec::new(),
            names: Vec::new(),
            retired: Vec::new(),
            derived: Abilities::default(),
        });
        (id, ty)
    }

    /// Gives a datatype its constructors. The one argument of each is the tuple of its fields.
    pub fn define(&mut self, id: DataId, variants: Vec<Vec<TypeId>>) {
        let arguments = variants.into_iter().map_vec(|fields| self.tuple(fields));
        self.data[id.0 as usize].arguments = arguments;
    }

    /// Names the next constructor of a datatype: first itself, then its fields if they have names.
    pub fn name_next(&mut self, id: DataId, names: Vec<String>) {
        self.data[id.0 as usize].names.push(names);
    }

    /// Records that a sequence stands for a map or a set, so that its keys must ascend.
    pub fn key(&mut self, sequence: TypeId) {
        self.keyed.push(sequence);
    }

    /// See [`Types::key`].
    pub fn is_keyed(&self, ty: TypeId) -> bool {
        self.keyed.contains(&ty)
    }

    /// Records what a declared type is known to derive.
    pub fn derive(&mut self, id: DataId, abilities: Abilities) {
        self.data[id.0 as usize].derived = abilities;
    }

    /// What a declared type is known to derive. Any other datatype has nothing.
    pub fn derived(&self, id: DataId) -> Abilities {
        self.data[id.0 as usize].derived
    }

    /// Marks a constructor as deprecated.
    pub fn retire(&mut self, id: DataId, variant: Variant) {
        self.data[id.0 as usize].retired.push(variant.0);
    }

    /// Whether a constructor is deprecated.
    pub fn is_retired(&self, ty: TypeId, variant: Variant) -> bool {
        let data = self.as_data(ty).map(|id| &self.data[id.0 as usize]);
        data.is_some_and(|data| data.retired.contains(&variant.0))
    }

    /// The name of a constructor, if it has one.
    pub fn variant_name(&self, ty: TypeId, variant: Variant) -> Option<&str> {
        self.name(ty, variant, 0)
    }

    /// The name of a constructor's field, if it has one.
    pub fn field_name(&self, ty: TypeId, variant: Variant, field: usize) -> Option<&str> {
        self.name(ty, variant, 1 + field)
    }

    fn name(&self, ty: TypeId, variant: Variant, at: usize) -> Option<&str> {
        let data = &self.data[self.as_data(ty)?.0 as usize];
        Some(data.names.get(variant.0)?.get(at)?)
    }

    fn standard(&mut self, kind: DataKind, variants: Vec<Vec<TypeId>>) -> TypeId {
        if let Some(&ty) = self.standard.get(&kind) {
            return ty;
        }
        let (id, ty) = self.declare();
        self.define(id, variants);
        self.data[id.0 as usize].kind = kind;
        self.standard.insert(kind, ty);
        ty
    }

    /// The datatype that `ty` is, if it is one.
    pub fn as_data(&self, ty: TypeId) -> Option<DataId> {
        match self.get(ty) {
            Type::Data(id) => Some(*id),
            _ => None,
        }
    }

    /// Where a datatype comes from.
    pub fn kind(&self, id: DataId) -> DataKind {
        self.data[id.0 as usize].kind
    }

    /// What `ty` may hold, if it is an `Option`.
    pub(crate) fn option_item(&self, ty: TypeId) -> Option<TypeId> {
        match self.kind(self.as_data(ty)?) {
            DataKind::Option(item) => Some(item),
            _ => None,
        }
    }

    /// The argument type of each constructor of `ty`, and none if it is no datatype.
    pub fn arguments(&self, ty: TypeId) -> &[TypeId] {
        self.as_data(ty)
            .map_or(&[], |id| &self.data[id.0 as usize].arguments)
    }

    /// The types of a constructor's fields.
    pub fn fields(&self, ty: TypeId, variant: Variant) -> &[TypeId] {
        let argument = self.arguments(ty).get(variant.0);
        argument
            .and_then(|&tuple| self.projections(tuple))
            .unwrap_or(&[])
    }

    /// What projection yields from `ty`, if it is a product: a tuple, or a datatype with one constructor.
    pub fn projections(&self, ty: TypeId) -> Option<&[TypeId]> {
        match (self.get(ty), self.arguments(ty)) {
            (Type::Tuple(fields), _) => Some(fields),
            (_, &[argument]) => self.projections(argument),
            _ => None,
        }
    }

    /// The types that a value of `ty` holds directly.
    pub fn parts(&self, ty: TypeId) -> Vec<TypeId> {
        match self.get(ty) {
            Type::Tuple(fields) => fields.clone(),
            Type::Seq(element) => vec![*element],
            _ => self
                .arguments(ty)
                .iter()
                .flat_map(|&tuple| self.parts(tuple))
                .collect_vec(),
        }
    }

    /// The `roots` and every type that their values can hold, each once, nearest first.
    pub fn reachable(&self, roots: &[TypeId]) -> Vec<TypeId> {
        let mut seen = vec![false; self.types.len()];
        let mut is_new = |ty: &TypeId| !std::mem::replace(&mut seen[ty.0 as usize], true);
        let mut found = roots.iter().copied().filter(&mut is_new).collect_vec();
        let mut next = 0;
        while let Some(&ty) = found.get(next) {
            found.extend(self.parts(ty).into_iter().filter(&mut is_new));
            next += 1;
        }
        found
    }

    /// Whether a value of `ty` can hold another.
    pub fn is_recursive(&self, ty: TypeId) -> bool {
        self.reachable(&self.parts(ty)).contains(&ty)
    }
}
