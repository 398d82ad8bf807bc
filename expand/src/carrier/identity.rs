//! Names that are unique to an item.

use proc_macro2::{Ident, Span};

use crate::compilation::{Compilation, hash};

/// Tells a marked item from every other. It is the name of the item's entry, which ends in two
/// hashes of 16 digits: the crate's and the item's own.
#[derive(Clone, PartialEq, Eq)]
pub struct ItemId(pub String);

impl ItemId {
    /// The item of this name under the attribute that is being expanded.
    pub fn here(compilation: &Compilation, name: &Ident) -> Self {
        // Only the debug form of a span tells two expansions of one `macro_rules!` apart.
        let krate = compilation.krate;
        let own = hash(format!("{krate}{:?}{name}", Span::call_site()).as_bytes());
        Self(format!("__unstub_{krate:016x}{own:016x}"))
    }

    /// Where this type's marked method of some name is found. If there is no such method, rustc
    /// reports this name as missing, so it says what to do.
    pub fn method(&self, name: &str) -> Self {
        let hashes = &self.0[self.0.len() - 32..];
        Self(format!(
            "mark_{name}_as_helper_in_a_synthesize_impl_{hashes}"
        ))
    }

    pub fn krate(&self) -> &str {
        &self.0[self.0.len() - 32..][..16]
    }

    pub fn hash(&self) -> u64 {
        u64::from_str_radix(&self.0[self.0.len() - 16..], 16).expect("an id ends in a hash")
    }

    /// The macro that holds the item.
    pub fn entry(&self) -> Ident {
        Ident::new(&self.0, Span::call_site())
    }

    /// A private name beside the item: whoever sees it is in the item's module, or below.
    pub fn home(&self) -> Ident {
        self.name("home")
    }

    /// One more name that belongs to the item.
    pub fn name(&self, role: &str) -> Ident {
        Ident::new(&format!("{}_{role}", self.0), Span::call_site())
    }
}

/// The name under which one scope of one file finds its own item `name`, where that name alone
/// could mean another macro.
pub fn private_alias(name: &str, file: &str, scope: usize) -> Ident {
    let hash = hash(format!("{name} {file} {scope}").as_bytes());
    Ident::new(&format!("__unstub_{hash:016x}"), Span::call_site())
}

/// The name of the carrier of an item whose own name is taken by another macro.
pub fn second_name(name: &str) -> Ident {
    Ident::new(&format!("__unstub_in_place_of_{name}"), Span::call_site())
}
