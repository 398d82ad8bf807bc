//! The crates of a workspace, read without rustc: their items, their names and their tests.

mod cfg;
mod crates;
mod doctests;
mod features;
mod files;
mod load;
mod macros;
mod references;
mod resolve;
mod scopes;

use std::collections::BTreeMap;
use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Block, Ident, ItemFn, ItemImpl};
use unstub_translate::source::tokens::{any_token, plain};
use unstub_translate::store::Finding;

use self::cfg::Cfg;
pub use self::files::Files;
use self::macros::Rules;
pub use self::references::{References, marked_item, respell, unknown};
pub use self::resolve::{Resolver, Variables, visit_arguments};
use self::scopes::Privacy;
pub use self::scopes::{BOTH, Namespace, ScopeId, Scopes, Target};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ItemId(usize);

#[derive(Default)]
pub struct Code {
    pub files: Files,
    pub scopes: Scopes,
    pub tests: Vec<Rc<Test>>,
    /// The files that could not be read, and so may hide types and tests.
    pub unread: Vec<Finding>,
    entries: Vec<Entry>,
    /// By their roots.
    crates: BTreeMap<ScopeId, Rc<Crate>>,
    /// The functions and constants of all `impl` blocks, by name.
    members: BTreeMap<String, Vec<ItemId>>,
    macros: Vec<(String, ScopeId, Rc<Rules>)>,
    /// The macros that were called where an item stands, and could not be expanded.
    pub opaque: Vec<syn::Macro>,
    expansions: usize,
}

/// One compilation.
#[derive(Clone)]
pub struct Crate {
    pub package: String,
    pub edition: &'static str,
    pub is_no_std: bool,
    /// Whether its functions are to be filled and its tests read. If not, it is a dependency.
    pub is_chosen: bool,
    /// Whether `cargo test` runs its `#[test]` functions.
    runs_tests: bool,
    /// The root of a crate that can name what its doctests can, if it has doctests.
    doctest_root: Option<ScopeId>,
    cfg: Cfg,
}

/// An enum, a struct, an alias, a constant or a function.
pub struct Entry {
    pub name: Ident,
    pub scope: ScopeId,
    pub privacy: Privacy,
    pub syntax: syn::Item,
    /// The `impl` around it, with nothing in it but associated types.
    pub owner: Option<Rc<ItemImpl>>,
    /// Whether it is compiled only for tests.
    pub is_for_tests: bool,
    /// Whether it stands as it is in a module's file, and not in a macro or a function.
    pub is_editable: bool,
    /// Whether it or its `impl` has a `cfg` that its module lacks.
    pub is_conditional: bool,
    resolved: Option<Rc<Resolved>>,
}

/// An item whose paths say what they name, and so mean the same in any scope.
pub struct Resolved {
    /// The item, or its `impl` with nothing else in it but associated types.
    pub tokens: TokenStream,
    pub references: References,
}

pub struct Test {
    /// The path that the test harness shows, or the name of the item that a doctest is on.
    pub name: String,
    pub is_doctest: bool,
    pub expectation: Expectation,
    pub scope: ScopeId,
    /// The test itself. A doctest is given a head.
    pub function: ItemFn,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    Passes,
    Panics,
    NotRun,
}

impl Entry {
    pub fn function(&self) -> Option<&ItemFn> {
        match &self.syntax {
            syn::Item::Fn(function) => Some(function),
            _ => None,
        }
    }

    pub fn is_type(&self) -> bool {
        !matches!(self.syntax, syn::Item::Fn(_) | syn::Item::Const(_))
    }

    /// The last name of the trait that its `impl` is for.
    pub fn trait_name(&self) -> Option<String> {
        let (path, _) = self.owner.as_ref()?.trait_.as_ref()?;
        Some(plain(&path.segments.last()?.ident))
    }
}

impl Code {
    pub fn ids(&self) -> impl Iterator<Item = ItemId> + use<> {
        (0..self.entries.len()).map(ItemId)
    }

    pub fn crate_of(&self, scope: ScopeId) -> &Rc<Crate> {
        &self.crates[&self.scopes.root_of(scope)]
    }

    /// The functions and constants of this name in any `impl`.
    pub fn members_named(&self, name: &str) -> impl Iterator<Item = ItemId> {
        self.members.get(name).into_iter().flatten().copied()
    }

    /// Gives a function the body that was found for it, so that other examples can call it.
    pub fn set_body(&mut self, id: ItemId, body: Block) {
        let entry = &mut self.entries[id.0];
        if let syn::Item::Fn(function) = &mut entry.syntax {
            *function.block = body;
            entry.resolved = None;
        }
    }

    /// The enum or struct whose `impl` holds an item.
    pub fn self_type(&self, id: ItemId) -> Option<ItemId> {
        self.type_named(self[id].scope, &self[id].owner.as_ref()?.self_ty, 0)
    }

    /// The enum or struct that a type is, behind any reference or alias.
    fn type_named(&self, scope: ScopeId, ty: &syn::Type, aliases: usize) -> Option<ItemId> {
        let path = match ty {
            syn::Type::Path(ty) => Vec::from_iter(ty.path.segments.iter().map(|s| plain(&s.ident))),
            syn::Type::Reference(ty) => return self.type_named(scope, &ty.elem, aliases),
            syn::Type::Group(ty) => return self.type_named(scope, &ty.elem, aliases),
            _ => return None,
        };
        let (Target::Item(id), _) = self.scopes.resolve(scope, Namespace::Types, &path)? else {
            return None;
        };
        self.unaliased(id, aliases)
    }

    fn unaliased(&self, id: ItemId, aliases: usize) -> Option<ItemId> {
        match &self[id].syntax {
            // A circle of aliases does not compile, but it must not hang.
            syn::Item::Type(_) if aliases > 16 => None,
            syn::Item::Type(alias) => self.type_named(self[id].scope, &alias.ty, aliases + 1),
            _ => Some(id),
        }
    }

    /// The names by which a user may mean an item: package, modules, type and its own.
    pub fn path_of(&self, id: ItemId) -> Vec<String> {
        let entry = &self[id];
        let mut path = vec![self.crate_of(entry.scope).package.replace('-', "_")];
        path.extend(self.scopes.modules(entry.scope));
        path.extend(entry.owner.as_ref().map(|owner| match &*owner.self_ty {
            syn::Type::Path(ty) => plain(&ty.path.segments[ty.path.segments.len() - 1].ident),
            other => unstub_translate::source::text(other),
        }));
        path.push(entry.name.to_string());
        path
    }

    /// `name` or `Type::name`.
    pub fn name_of(&self, id: ItemId) -> String {
        let path = self.path_of(id);
        path[path.len() - 1 - usize::from(self[id].owner.is_some())..].join("::")
    }

    /// What a call of one of the workspace's `macro_rules!` expands to.
    pub fn expand(&mut self, scope: ScopeId, call: &syn::Macro) -> Option<TokenStream> {
        const MOST_EXPANSIONS: usize = 50_000;
        let name = plain(&call.path.segments.last()?.ident);
        let named = Vec::from_iter(self.macros.iter().rev().filter(|entry| entry.0 == name));
        let root = self.scopes.root_of(scope);
        let defined_in = |outer| named.iter().find(|entry| entry.1 == outer);
        let nearest = self.scopes.ancestors(scope).find_map(defined_in);
        let in_crate = || named.iter().find(|e| self.scopes.root_of(e.1) == root);
        let (_, home, rules) = nearest.or_else(in_crate).or(named.first())?;
        let (home, rules) = (self.scopes.root_of(*home), rules.clone());
        self.expansions += 1;
        if self.expansions > MOST_EXPANSIONS {
            return None;
        }
        let krate = self.scopes.name_for_root(root, home);
        rules.expand(&call.tokens, &krate)
    }
}

impl std::ops::Index<ItemId> for Code {
    type Output = Entry;

    fn index(&self, id: ItemId) -> &Entry {
        &self.entries[id.0]
    }
}

/// The number of tokens, at any depth.
pub fn size_of(tokens: TokenStream) -> usize {
    let mut count = 0;
    any_token(tokens, &mut |_: &TokenTree| {
        count += 1;
        false
    });
    count
}

/// The last name in the path of a macro or an attribute.
pub fn last_name(path: &syn::Path) -> String {
    let last = path.segments.last();
    last.map(|last| plain(&last.ident)).unwrap_or_default()
}
