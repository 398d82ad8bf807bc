//! Rust's types: from syntax to [`RustType`], and from there to the calculus.

mod borrowing;
mod definition;
mod discriminants;
mod instances;
mod passing;
mod signature;
mod standard;
mod syntax;

pub(super) use discriminants::discriminants;
pub(super) use instances::Instances;
pub(super) use signature::Declared;
pub(super) use standard::{ARITHMETIC, DISPLAYING, fn_type, has_bound};

use crate::diagnostic::Diagnostic;
use crate::source::{DefId, Source};
use unstub_core::ordered::Map;
use unstub_print::model::{AdtId, Model, RustType, TypeParam};

/// Stands for `_`, or for a type argument that an expression leaves out.
pub(super) const HOLE: RustType = RustType::Param(usize::MAX);

/// The types met so far.
pub(super) struct Catalog<'s> {
    source: &'s Source,
    /// Holds their definitions.
    pub model: Model,
    /// By [`DefId`].
    ids: Vec<Option<AdtId>>,
    /// Definitions whose fields are still to be read. A queue keeps long chains off the stack.
    unread: Vec<(AdtId, DefId)>,
    /// For each definition, its variants by name, without `r#`.
    variants: Vec<Map<String, usize>>,
    /// For each foreign type, what to say where it has to be looked into.
    unseen: Vec<Diagnostic>,
    /// The foreign types that are of `std`, so that no derive can be missing from them.
    pub unmarkable: Vec<String>,
    /// How many more parts the type being read may have.
    room: usize,
    /// The items whose aliased type or default arguments are being written out.
    expanding: Vec<DefId>,
    /// Whether `Cow<str>` is an enum, and not a pointer to its text.
    pub splits_cows: bool,
    /// The stub, if it lends a part of an argument and its examples show that it changes one too.
    pub changing_lender: Option<DefId>,
}

/// What the names in a type stand for, at some place in the user's code.
#[derive(Clone)]
pub(super) struct Scope {
    /// The item that the code is part of.
    pub definition: DefId,
    /// Type parameters, `Self`, and associated types as `Self::Name`.
    pub names: Vec<(String, RustType)>,
    /// The type parameters, to which an `impl Trait` adds.
    pub generics: Vec<TypeParam>,
    /// Whether types may be left to inference.
    pub infers: bool,
    /// Whether the code is unstub's own, which the user's items cannot shadow.
    pub is_prelude: bool,
    /// The names of the const parameters.
    pub constants: Vec<String>,
    /// Whether `&mut` reads as `&`, as it does in a result.
    pub lends: bool,
}

impl Scope {
    /// The scope of an item, before any of its parameters are declared.
    pub fn new(definition: DefId) -> Self {
        Self {
            definition,
            names: Vec::new(),
            generics: Vec::new(),
            infers: false,
            is_prelude: false,
            constants: Vec::new(),
            lends: false,
        }
    }

    /// The type that a name of this scope stands for.
    pub fn get(&self, name: &str) -> Option<&RustType> {
        let found = self.names.iter().rev().find(|entry| entry.0 == name);
        found.map(|entry| &entry.1)
    }
}

impl<'s> Catalog<'s> {
    /// A catalog of the standard enums alone.
    pub fn new(source: &'s Source) -> Self {
        let mut catalog = Self {
            source,
            model: Model::default(),
            ids: vec![None; source.definitions().count()],
            unread: Vec::new(),
            variants: Vec::new(),
            unseen: Vec::new(),
            unmarkable: Vec::new(),
            room: 0,
            expanding: Vec::new(),
            splits_cows: false,
            changing_lender: None,
        };
        for adt in standard::definitions() {
            catalog.add(adt);
        }
        catalog
    }

    /// The position of the variant of this name.
    pub fn variant(&self, adt: AdtId, name: &str) -> Option<usize> {
        self.variants[adt.0].get(name).copied()
    }

    /// The error for looking into a foreign type, which points at where the type is written.
    pub fn unseen(&self, id: unstub_print::model::ForeignId) -> Diagnostic {
        self.unseen[id.0].clone()
    }
}

/// How many parts a type has.
fn size(ty: &RustType) -> usize {
    1 + ty.children().into_iter().map(size).sum::<usize>()
}
