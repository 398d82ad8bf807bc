//! Names that are unique to an item, and to a crate.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, Span};

/// Tells the crate being compiled from every other that it links.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct CrateId(pub u64);

impl CrateId {
    fn current() -> Self {
        let mut hasher = DefaultHasher::new();
        for variable in ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"] {
            env::var_os(variable).hash(&mut hasher);
        }
        // A package's library, binaries and doctests may agree in all of those.
        let mut arguments = env::args_os();
        while let Some(argument) = arguments.next() {
            if argument == "--crate-name" || argument == "--crate-type" {
                arguments.next().hash(&mut hasher);
            }
        }
        Self(hasher.finish())
    }
}

/// Tells a marked item from every other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ItemId {
    pub krate: CrateId,
    pub hash: u64,
}

impl ItemId {
    /// The item of this name under the attribute that is being expanded.
    pub fn here(name: &Ident) -> Self {
        let krate = CrateId::current();
        let mut hasher = DefaultHasher::new();
        // Only the debug form of a span tells two expansions of one `macro_rules!` apart.
        let call_site = format!("{:?}", Span::call_site());
        (krate.0, call_site, name.to_string()).hash(&mut hasher);
        Self {
            krate,
            hash: hasher.finish(),
        }
    }

    /// The macro that holds the item.
    pub fn entry(self) -> Ident {
        self.name("entry")
    }

    /// The macro that is imported under the item's name.
    pub fn carrier(self) -> Ident {
        self.name("carrier")
    }

    /// A private name beside the item: whoever sees it is in the item's module, or below.
    pub fn home(self) -> Ident {
        self.name("home")
    }

    /// The module in which a stub gathers.
    pub fn module(self) -> Ident {
        self.name("gathers")
    }

    fn name(self, role: &str) -> Ident {
        let name = format!("__unstub_{role}_{:016x}", self.hash);
        Ident::new(&name, Span::call_site())
    }
}
