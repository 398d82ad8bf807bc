//! Rust's types, with the references and pointers that the calculus sees through.

use unstub_core::{Collect, FloatType, IntType};

use super::{AdtId, ForeignId};

/// A Rust type, with aliases and `Self` expanded.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RustType {
    /// `bool`.
    Bool,
    /// `char`.
    Char,
    /// An integer type.
    Int(IntType),
    /// `f32` or `f64`.
    Float(FloatType),
    /// `str`, always behind a reference or a pointer.
    Str,
    /// `String`.
    String,
    /// A tuple, or `()`.
    Tuple(Vec<RustType>),
    /// A shared reference.
    Ref(Lifetime, Box<RustType>),
    /// `Box<T>`, `Rc<T>` or `Arc<T>`.
    Pointer(PointerKind, Box<RustType>),
    /// `Vec<T>`.
    Vec(Box<RustType>),
    /// `[T]`, always behind a reference or a pointer.
    Slice(Box<RustType>),
    /// `[T; N]`. The calculus sees a sequence, so a body can read one but not build one.
    Array(Box<RustType>, usize),
    /// Another source of items. The calculus sees a sequence, which for a map or a set is sorted.
    Collection(CollectionKind, Box<RustType>),
    /// An enum or struct with its type arguments. Lifetime arguments are left out.
    Adt(AdtId, Vec<RustType>),
    /// A type parameter: of the definition in a [`Field`](super::Field), and of the stub everywhere else.
    Param(usize),
    /// Something to call. A parameter `F` with an `Fn` bound appears as this, not as `Param`.
    Function(Box<FnType>),
    /// A type without `Mirror`.
    Foreign(ForeignId),
}

impl Default for RustType {
    fn default() -> Self {
        Self::Tuple(Vec::new())
    }
}

impl RustType {
    /// The type behind all outer references and pointers.
    pub fn peeled(&self) -> &RustType {
        match self {
            Self::Ref(_, to) | Self::Pointer(_, to) => to.peeled(),
            _ => self,
        }
    }

    /// The type of the elements, if the calculus sees a sequence.
    pub fn item(&self) -> Option<&RustType> {
        match self {
            Self::Vec(item)
            | Self::Slice(item)
            | Self::Array(item, _)
            | Self::Collection(_, item) => Some(item),
            _ => None,
        }
    }

    /// Which collection is behind all outer references and pointers, if any is.
    pub fn collection(&self) -> Option<CollectionKind> {
        match self.peeled() {
            Self::Collection(kind, _) => Some(*kind),
            _ => None,
        }
    }

    /// The type that owns what a reference to this one refers to.
    pub fn to_owning(&self) -> RustType {
        match self {
            Self::Str => Self::String,
            Self::Slice(item) => Self::Vec(item.clone()),
            _ => self.clone(),
        }
    }

    /// Whether two types have the same outer shape in the calculus.
    pub fn is_alike(&self, other: &Self) -> bool {
        use RustType::{Adt, Function, Str, String, Tuple};
        match (self, other) {
            _ if self.item().is_some() => other.item().is_some(),
            (Str | String, Str | String) => true,
            (Tuple(a), Tuple(b)) => a.len() == b.len(),
            (Function(a), Function(b)) => a.params.len() == b.params.len(),
            (Adt(a, _), Adt(b, _)) => a == b,
            _ => self == other,
        }
    }

    /// Whether two types are one in the calculus.
    pub fn is_same(&self, other: &Self) -> bool {
        let (a, b) = (self.peeled(), other.peeled());
        a.is_alike(b) && (a.children().into_iter().zip(b.children())).all(|(a, b)| a.is_same(b))
    }

    /// This type with each `Param(i)` replaced by `arguments[i]`.
    pub fn substitute(&self, arguments: &[RustType]) -> RustType {
        self.map_params(&mut |index| arguments[index].clone())
    }

    /// This type with each parameter replaced by what `replace` gives for its index.
    pub fn map_params(&self, replace: &mut dyn FnMut(usize) -> RustType) -> RustType {
        let mut one = |ty: &RustType| ty.map_params(replace);
        match self {
            Self::Param(index) => replace(*index),
            Self::Tuple(items) => Self::Tuple(items.iter().map_vec(one)),
            Self::Ref(lifetime, to) => Self::Ref(lifetime.clone(), Box::new(one(to))),
            Self::Pointer(kind, to) => Self::Pointer(*kind, Box::new(one(to))),
            Self::Vec(item) => Self::Vec(Box::new(one(item))),
            Self::Slice(item) => Self::Slice(Box::new(one(item))),
            Self::Collection(kind, item) => Self::Collection(*kind, Box::new(one(item))),
            Self::Array(item, length) => Self::Array(Box::new(one(item)), *length),
            Self::Adt(id, arguments) => Self::Adt(*id, arguments.iter().map_vec(one)),
            Self::Function(function) => Self::Function(Box::new(FnType {
                params: function.params.iter().map_vec(&mut one),
                result: one(&function.result),
                ..**function
            })),
            _ => self.clone(),
        }
    }

    /// The first type, among this one and those inside it, that passes the test.
    pub fn find(&self, test: &mut dyn FnMut(&RustType) -> bool) -> Option<&RustType> {
        if test(self) {
            return Some(self);
        }
        self.children().into_iter().find_map(|ty| ty.find(test))
    }

    /// Whether the type parameter at `index` occurs in this type.
    pub fn mentions(&self, index: usize) -> bool {
        self.find(&mut |ty| *ty == Self::Param(index)).is_some()
    }

    /// The types directly inside this one.
    pub fn children(&self) -> Vec<&RustType> {
        match self {
            Self::Tuple(items) | Self::Adt(_, items) => items.iter().collect_vec(),
            Self::Ref(_, inner)
            | Self::Pointer(_, inner)
            | Self::Vec(inner)
            | Self::Slice(inner)
            | Self::Collection(_, inner)
            | Self::Array(inner, _) => vec![inner],
            Self::Function(function) => function
                .params
                .iter()
                .chain([&function.result])
                .collect_vec(),
            _ => Vec::new(),
        }
    }
}

/// `&T`.
pub fn reference(to: RustType) -> RustType {
    RustType::Ref(Lifetime::Elided, Box::new(to))
}

/// The lifetime of a reference, as written in the item that holds it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Lifetime {
    /// None written, or `'_`.
    Elided,
    /// `'static`.
    Static,
    /// Any other, without its apostrophe.
    Named(String),
}

/// An owning pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PointerKind {
    /// `Box`.
    Box,
    /// `Rc`.
    Rc,
    /// `Arc`.
    Arc,
    /// `Cow`, with any lifetime but `'static`.
    Cow,
    /// `Cow<'static, _>`.
    StaticCow,
}

impl PointerKind {
    /// The name of the type.
    pub fn name(self) -> &'static str {
        ["Box", "Rc", "Arc", "Cow", "Cow"][self as usize]
    }

    /// Whether it is a `Cow`.
    pub fn is_cow(self) -> bool {
        matches!(self, Self::Cow | Self::StaticCow)
    }
}

/// The lengths of arrays from here on stand for const parameters.
pub const GENERIC_LENGTH: usize = usize::MAX / 2;

/// A standard collection, or an `impl` of one of the two traits. A map's items are pairs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each is the type or trait of its name")]
pub enum CollectionKind {
    VecDeque,
    BTreeSet,
    HashSet,
    BTreeMap,
    HashMap,
    Iterator,
    IntoIterator,
}

impl CollectionKind {
    /// Whether its items are keys with values.
    pub fn is_map(self) -> bool {
        matches!(self, Self::BTreeMap | Self::HashMap)
    }

    /// Whether it is a map or a set.
    pub fn is_keyed(self) -> bool {
        self.is_map() || matches!(self, Self::BTreeSet | Self::HashSet)
    }

    /// Whether Rust gives its items in no particular order.
    pub fn is_hashed(self) -> bool {
        matches!(self, Self::HashSet | Self::HashMap)
    }

    /// Whether its items can be had only once.
    pub fn is_iterator(self) -> bool {
        matches!(self, Self::Iterator | Self::IntoIterator)
    }

    /// The type arguments that give it this type of item.
    pub fn arguments(self, item: &RustType) -> &[RustType] {
        match item {
            RustType::Tuple(pair) if self.is_map() => pair,
            _ => std::slice::from_ref(item),
        }
    }
}

/// The type of something to call.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FnType {
    /// How the type is written.
    pub kind: FnKind,
    /// Whether the bound is `Fn`, `FnMut` or `FnOnce`. A `fn` pointer counts as `Fn`.
    pub calls: FnTrait,
    /// Whether it can be passed on and still be used: a `fn` pointer, or a `Copy` bound.
    pub copy: bool,
    /// Its parameters.
    pub params: Vec<RustType>,
    /// Its result.
    pub result: RustType,
}

/// How a function type is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FnKind {
    /// `fn(A) -> B`.
    Pointer,
    /// `impl Fn(A) -> B`, or `F` with `F: Fn(A) -> B`.
    Generic,
    /// `dyn Fn(A) -> B`, always behind a reference or a pointer.
    Dyn,
}

/// The trait through which a function is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FnTrait {
    /// `Fn`.
    Fn,
    /// `FnMut`: calling it needs a `mut` binding.
    FnMut,
    /// `FnOnce`: calling it moves it.
    FnOnce,
}
