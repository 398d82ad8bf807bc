//! The Rust side of a problem: what the calculus leaves out and the printer must put back.
//!
//! The calculus has no names, references, boxes or generic definitions. This module keeps them,
//! without tokens, so that the search's thread can consult them.

mod hole;
mod passing;
mod ty;

use unstub_core::{Collect, DataId, HelperId, TypeId};

pub use hole::{Hole, Rest};
pub use passing::{Notation, Passing, Returns};
pub use ty::{
    CollectionKind, FnKind, FnTrait, FnType, GENERIC_LENGTH, Lifetime, PointerKind, RustType,
    reference,
};

/// Everything about a stub that Rust knows and the calculus does not.
#[derive(Clone, Debug, Default, Hash)]
pub struct Model {
    /// The stub's signature. Its parameters are the problem's, in order.
    pub stub: Signature,
    /// The functions in `using`. They are the problem's components, in order.
    pub components: Vec<Component>,
    /// Every enum and struct that the stub, its examples or its helpers mention.
    pub adts: Vec<Adt>,
    /// Every type that is carried along and never looked into.
    pub foreign: Vec<Foreign>,
    /// The definition that each datatype of the library instantiates. `bool` has none.
    pub instances: Vec<(DataId, AdtId)>,
    /// Each type of the calculus that the signatures reach, with the first Rust type behind it.
    pub types: Vec<(TypeId, RustType)>,
    /// How examples wrote each function that they pass as an input: a name or a closure.
    pub function_texts: Vec<(HelperId, String)>,
    /// The holes, if the body is written. That body is then the last component.
    pub holes: Vec<Hole>,
    /// Whether `stub` is the signature of one hole.
    pub is_hole: bool,
}

impl Model {
    /// The definition of an enum or struct.
    pub fn adt(&self, id: AdtId) -> &Adt {
        &self.adts[id.0]
    }

    /// The definition behind a datatype of the library, or `None` for `bool`.
    ///
    /// Several instances may share a datatype (`Option<&str>` and `Option<String>` do), so the
    /// type arguments must come from the [`RustType`] at hand.
    pub fn adt_of(&self, data: DataId) -> Option<AdtId> {
        let found = self.instances.binary_search_by_key(&data, |entry| entry.0);
        found.ok().map(|index| self.instances[index].1)
    }

    /// A Rust type, without outer references and pointers, behind a type that the signatures reach.
    pub fn rust_type(&self, ty: TypeId) -> Option<&RustType> {
        let found = self.types.binary_search_by_key(&ty, |entry| entry.0);
        found.ok().map(|index| &self.types[index].1)
    }

    /// The declared types of a variant's fields, at the given type arguments.
    pub fn field_types(&self, id: AdtId, arguments: &[RustType], variant: usize) -> Vec<RustType> {
        let fields = &self.adt(id).variants[variant].fields;
        fields
            .iter()
            .map_vec(|field| field.ty.substitute(arguments))
    }

    /// A type as a programmer would write it, for messages and for keys of the store.
    pub fn describe(&self, ty: &RustType) -> String {
        self.describe_with(ty, &|index| self.stub.generics[index].name.clone())
    }

    /// Like [`Model::describe`], for a type whose parameters are not the stub's.
    pub fn describe_with(&self, ty: &RustType, param: &dyn Fn(usize) -> String) -> String {
        let one = |ty: &RustType| self.describe_with(ty, param);
        let list = |types: &[RustType]| {
            let texts = types.iter().map_vec(one);
            texts.join(", ")
        };
        match ty {
            RustType::Bool => "bool".into(),
            RustType::Char => "char".into(),
            RustType::Int(kind) => kind.name().into(),
            RustType::Float(kind) => kind.name().into(),
            RustType::Str => "str".into(),
            RustType::String => "String".into(),
            RustType::Tuple(items) if items.len() == 1 => format!("({},)", list(items)),
            RustType::Tuple(items) => format!("({})", list(items)),
            RustType::Ref(Lifetime::Static, to) => format!("&'static {}", one(to)),
            RustType::Ref(_, to) => format!("&{}", one(to)),
            RustType::Pointer(kind, to) => format!("{}<{}>", kind.name(), one(to)),
            RustType::Collection(kind, item) if kind.is_iterator() => {
                format!("impl {kind:?}<Item = {}>", one(item))
            }
            RustType::Collection(kind, item) => format!("{kind:?}<{}>", list(kind.arguments(item))),
            RustType::Array(item, GENERIC_LENGTH..) => format!("[{}; N]", one(item)),
            RustType::Vec(item) => format!("Vec<{}>", one(item)),
            RustType::Slice(item) => format!("[{}]", one(item)),
            RustType::Array(item, length) => format!("[{}; {length}]", one(item)),
            RustType::Adt(id, arguments) if arguments.is_empty() => self.adt(*id).name.clone(),
            RustType::Adt(id, arguments) => format!("{}<{}>", self.adt(*id).name, list(arguments)),
            RustType::Param(index) => param(*index),
            RustType::Function(function) => {
                let head = match function.kind {
                    FnKind::Pointer => "fn",
                    FnKind::Generic => "impl Fn",
                    FnKind::Dyn => "dyn Fn",
                };
                let result = one(&function.result);
                format!("{head}({}) -> {result}", list(&function.params))
            }
            RustType::Foreign(id) => self.foreign[id.0].text.clone(),
        }
    }
}

/// The place of a definition among those gathered for a stub. It also stands for its scope.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DefId(pub usize);

impl DefId {
    /// The stub that the source was gathered for.
    pub const STUB: Self = Self(0);
}

/// An index into [`Model::adts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct AdtId(pub usize);

impl AdtId {
    /// The standard `Option`, which every model has.
    pub const OPTION: Self = Self(0);
    /// The standard `Result`, which every model has.
    pub const RESULT: Self = Self(1);
    /// The standard `Ordering`, which every model has.
    pub const ORDERING: Self = Self(2);
    /// The standard `Range`, which every model has.
    pub const RANGE: Self = Self(3);
    /// The standard `PhantomData`, which every model has.
    pub const PHANTOM: Self = Self(4);
    /// The standard `Cow` as an enum, for examples that tell its variants apart.
    pub const COW: Self = Self(5);
}

/// The definition of an enum or a struct.
#[derive(Clone, Debug, Hash)]
pub struct Adt {
    /// Its name where it is defined. Like every name here, a raw one keeps its `r#`.
    pub name: String,
    /// Which of the source's definitions it is, or `None` for a standard type.
    pub definition: Option<DefId>,
    /// A struct has one variant, which has the struct's name.
    pub is_struct: bool,
    /// The names of its type parameters.
    pub generics: Vec<String>,
    /// How many lifetime parameters it has.
    pub lifetimes: usize,
    /// Whether it has const parameters, which the model leaves out.
    pub has_constants: bool,
    /// Whether a `match` in the stub needs a `_` arm: it is `#[non_exhaustive]` in another crate.
    pub non_exhaustive: bool,
    /// What else is known of it.
    pub traits: Traits,
    /// Its variants in the order of their discriminants, which a derived `Ord` follows. They are
    /// the datatype's constructors.
    pub variants: Vec<Variant>,
}

/// What limits the ways in which a body may handle a user's type.
#[derive(Clone, Copy, Debug, Default, Hash)]
pub struct Traits {
    /// It is known to be `Copy`, if its type arguments are.
    pub copy: bool,
    /// It is not known to lack `PartialEq`.
    pub partial_eq: bool,
    /// It is seen to derive `PartialOrd`. One that is written by hand may order it otherwise.
    pub partial_ord: bool,
    /// It is seen to derive `Ord` as well.
    pub ord: bool,
    /// It is known to implement `Drop`, so nothing can be moved out of it.
    pub drop: bool,
    /// It is `repr(packed)`, so its fields cannot be borrowed.
    pub packed: bool,
}

/// A lifetime parameter of a type in one of a function's parameters, which is given a lifetime
/// that does not outlive the function's result.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct ShortLived {
    /// The position of the function's parameter.
    pub param: usize,
    /// The type.
    pub adt: AdtId,
    /// The lifetime's name in the type's definition.
    pub lifetime: String,
}

/// A variant of an enum, or the whole of a struct.
#[derive(Clone, Debug, Hash)]
pub struct Variant {
    /// Its name.
    pub name: String,
    /// Its place in the definition.
    pub position: usize,
    /// How its fields are written.
    pub shape: Shape,
    /// Whether it is a `#[deprecated]` variant of an enum.
    pub deprecated: bool,
    /// Whether the stub cannot build it, and its patterns need `..`: it is `#[non_exhaustive]`
    /// in another crate.
    pub non_exhaustive: bool,
    /// Its fields. They are the items of the constructor's tuple, in order.
    pub fields: Vec<Field>,
}

/// How the fields of a variant are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// `Leaf`.
    Unit,
    /// `Node(a, b)`.
    Tuple,
    /// `Node { left, right }`.
    Named,
}

/// A field of a variant.
#[derive(Clone, Debug, Hash)]
pub struct Field {
    /// Its name, unless the variant is a tuple.
    pub name: Option<String>,
    /// Its declared type, in terms of the definition's own parameters.
    pub ty: RustType,
    /// Whether the stub may name it. If not, the stub cannot build the variant either.
    pub visible: bool,
}

/// An index into [`Model::foreign`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ForeignId(pub usize);

/// A type that is carried along and never looked into.
#[derive(Clone, Debug, Hash)]
pub struct Foreign {
    /// The type as it was first written.
    pub text: String,
}

/// The signature of the stub or of a component.
#[derive(Clone, Debug, Default, Hash)]
pub struct Signature {
    /// The function's name.
    pub name: String,
    /// The `Self` of the enclosing `impl`, for a method or an associated function.
    pub self_type: Option<RustType>,
    /// Whether the first parameter is `self`.
    pub has_receiver: bool,
    /// Whether it is a `const fn`.
    pub is_const: bool,
    /// The type parameters of the enclosing `impl`, then the function's, then one for each
    /// `impl Trait` that is not a function. Empty for a component, which is already instantiated.
    pub generics: Vec<TypeParam>,
    /// The names of the lifetime parameters of the `impl` and the function, without apostrophes.
    pub lifetimes: Vec<String>,
    /// The references inside its parameters that it cannot return.
    pub short_lived: Vec<ShortLived>,
    /// Its parameters, `self` included.
    pub params: Vec<Param>,
    /// Its pure result: see [`Signature::outputs`].
    pub result: RustType,
    /// What becomes of that.
    pub returns: Returns,
}

/// A parameter of a function.
#[derive(Clone, Debug, Hash)]
pub struct Param {
    /// Its name, or `None` if it is written as `_`, or by a component as a pattern.
    pub name: Option<String>,
    /// Its type.
    pub ty: RustType,
    /// How it gets a value of that type.
    pub passing: Passing,
}

/// A type parameter of the stub.
#[derive(Clone, Debug, Hash)]
pub struct TypeParam {
    /// Its name, or the whole of `impl Trait`.
    pub name: String,
    /// What its bounds allow.
    pub bounds: Bounds,
    /// Its bounds as written, those of the `where` clause included, for a local function to repeat.
    pub bound_texts: Vec<String>,
    /// Its `Fn` bound. Where there is one, types hold that function and not this parameter.
    pub function: Option<FnType>,
}

/// What the bounds of a type parameter allow, supertraits included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bounds {
    /// `Clone`.
    pub clone: bool,
    /// `Copy`.
    pub copy: bool,
    /// `PartialEq`.
    pub partial_eq: bool,
    /// `PartialOrd`.
    pub partial_ord: bool,
    /// `Ord`, which `min` and `max` need.
    pub ord: bool,
}

/// A function in `using`. A generic one is a component once for each instance.
#[derive(Clone, Debug, Hash)]
pub struct Component {
    /// Which of the source's definitions it is.
    pub definition: DefId,
    /// Its place in the `using` list.
    pub position: usize,
    /// Whether it is a `const`. Its signature then has no parameters.
    pub is_constant: bool,
    /// Whether it is a method of a standard collection, which no `using` has to name.
    pub is_standard: bool,
    /// Its signature at this instance, in terms of the stub's type parameters.
    pub signature: Signature,
}
