//! The items that a stub can reach.

use syn::{Block, Expr, Generics, Ident, Path, Signature, Type, Visibility};
use unstub_core::Steps;

/// An item that the user has made visible to stubs.
#[derive(Clone)]
pub enum Item {
    /// An enum that derives `Mirror`. Variants and fields under a false `cfg` are gone.
    Enum(syn::ItemEnum),
    /// A struct that derives `Mirror`.
    Struct(syn::ItemStruct),
    /// A `type` alias marked `#[helper]`.
    Alias(syn::ItemType),
    /// A `const` marked `#[helper]`.
    Const(syn::ItemConst),
    /// A function or method marked `#[helper]`.
    Helper(Helper),
    /// A function or method marked `#[synthesize]`.
    Stub(Stub),
}

impl Item {
    /// The name that the item was declared with.
    pub fn name(&self) -> &Ident {
        match self {
            Self::Enum(item) => &item.ident,
            Self::Struct(item) => &item.ident,
            Self::Alias(item) => &item.ident,
            Self::Const(item) => &item.ident,
            Self::Helper(Helper { head, .. }) | Self::Stub(Stub { head, .. }) => &head.sig.ident,
        }
    }

    /// The head of a helper or a stub.
    pub fn head(&self) -> Option<&Head> {
        match self {
            Self::Helper(Helper { head, .. }) | Self::Stub(Stub { head, .. }) => Some(head),
            _ => None,
        }
    }

    /// Whether the item's name stands for a type.
    pub fn is_type(&self) -> bool {
        matches!(self, Self::Enum(_) | Self::Struct(_) | Self::Alias(_))
    }
}

/// A function apart from its body.
#[derive(Clone)]
pub struct Head {
    /// The signature, in the user's own tokens.
    pub sig: Signature,
    /// The `impl` around a method or an associated function.
    pub owner: Option<Owner>,
}

/// The header of an `impl` block marked `#[synthesize]`.
#[derive(Clone)]
pub struct Owner {
    /// The block's parameters and `where` clause.
    pub generics: Generics,
    /// The trait that the block implements.
    pub trait_path: Option<Path>,
    /// What `Self` stands for.
    pub self_ty: Type,
    /// The block's associated types: what `Self::Output` stands for.
    pub types: Vec<(Ident, Type)>,
}

/// An ordinary function that examples and bodies may call.
#[derive(Clone)]
pub struct Helper {
    /// Its signature.
    pub head: Head,
    /// Its body.
    pub body: Block,
}

/// A function whose body is to be found.
#[derive(Clone)]
pub struct Stub {
    /// Its signature.
    pub head: Head,
    /// What its attribute says.
    pub options: Options,
    /// Its body, if that is written and has holes.
    pub body: Option<proc_macro2::Group>,
}

/// The options of `#[synthesize(..)]`.
#[derive(Clone, Default)]
pub struct Options {
    /// The assertions, in source order.
    pub examples: Vec<Expr>,
    /// The closures that must give `true` for every input.
    pub properties: Vec<Expr>,
    /// The helpers and stubs that the body may call.
    pub using: Vec<Path>,
    /// The limit of the search, in steps.
    pub budget: Option<u64>,
    /// Whether examples that leave the body in doubt are an error.
    pub strict: bool,
    /// Where the `unstub` crate is, if the dependency is renamed.
    pub krate: Option<Path>,
    /// Its part of its package's lock file, if other crates could not find that.
    pub pins: Option<String>,
}

impl Options {
    /// The budget as it is written, or the default.
    pub fn written_budget(&self) -> Steps {
        self.budget
            .map_or(unstub_core::Options::default().budget, Steps)
    }

    /// The steps for all proposers. A budget that sufficed for the thesis's search alone must still
    /// do, so the others get as much again, and the room for their first turns.
    pub fn steps(&self) -> Steps {
        const FIRST_TURNS: u64 = 2_000_000;
        match self.budget {
            Some(own) => Steps(
                own.saturating_mul(2)
                    .saturating_add(own.saturating_mul(14).min(FIRST_TURNS)),
            ),
            None => self.written_budget(),
        }
    }
}

/// Where the stub stands as seen from a definition, which decides what privacy hides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// In the definition's module or below it.
    Module,
    /// Elsewhere in the same crate.
    Crate,
    /// In another crate, where `#[non_exhaustive]` has its effect.
    Outside,
}

impl Access {
    /// Whether the stub's body may name a struct's field of this visibility.
    pub fn can_see(self, field: &Visibility) -> bool {
        match field {
            Visibility::Public(_) => true,
            Visibility::Restricted(to) if !to.path.is_ident("self") => self != Self::Outside,
            _ => self == Self::Module,
        }
    }
}
