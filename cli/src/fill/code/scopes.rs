//! Name resolution across modules and crates: `use` with renames, globs and privacy.

use std::collections::BTreeMap;

use syn::{Ident, UseTree, Visibility};
use unstub_translate::source::tokens::plain;

use super::ItemId;

/// A crate's root, a module, a block, or the variants of an enum.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Types,
    Values,
}

pub const BOTH: [Namespace; 2] = [Namespace::Types, Namespace::Values];

/// What a name stands for.
#[derive(Clone, PartialEq)]
pub enum Target {
    Module(ScopeId),
    Item(ItemId),
    Variant(ItemId, String),
    /// An item of a crate that was not read, by its path.
    External(Vec<String>),
    /// A trait, a union or the like.
    Other,
}

/// The module within which a name may be used. A public name has none.
pub type Privacy = Option<ScopeId>;

#[derive(Clone, PartialEq)]
struct Binding {
    target: Target,
    privacy: Privacy,
    is_import: bool,
}

#[derive(Default)]
struct Scope {
    parent: Option<ScopeId>,
    /// A module's name. A block has none.
    name: Option<String>,
    bindings: BTreeMap<(Namespace, String), Binding>,
    globs: Vec<(ScopeId, Privacy)>,
    /// For a root, the crates that it may name.
    externs: BTreeMap<String, ScopeId>,
    /// For a root, whether imports start from it, as they do in the edition of 2015.
    imports_from_root: bool,
}

struct Import {
    scope: ScopeId,
    path: Vec<String>,
    /// The name that it binds. A glob has none.
    name: Option<String>,
    privacy: Privacy,
}

#[derive(Default)]
pub struct Scopes {
    scopes: Vec<Scope>,
    variants: BTreeMap<ItemId, ScopeId>,
    unresolved: Vec<Import>,
}

const HIDDEN: &str = "__crate_";

/// Imports that still change after this many rounds go round in a circle.
const MOST_ROUNDS: usize = 32;

impl Scopes {
    pub fn add_root(&mut self, imports_from_root: bool) -> ScopeId {
        self.scopes.push(Scope {
            name: Some("crate".into()),
            imports_from_root,
            ..Scope::default()
        });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn add_block(&mut self, parent: ScopeId) -> ScopeId {
        self.scopes.push(Scope {
            parent: Some(parent),
            ..Scope::default()
        });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn add_module(&mut self, parent: ScopeId, name: &Ident, privacy: Privacy) -> ScopeId {
        let module = self.add_block(parent);
        self.scopes[module.0].name = Some(name.to_string());
        let target = Target::Module(module);
        self.define(parent, Namespace::Types, &plain(name), target, privacy);
        module
    }

    pub fn add_variants(&mut self, scope: ScopeId, owner: ItemId, names: Vec<String>) {
        let inner = self.add_block(scope);
        self.variants.insert(owner, inner);
        for (name, namespace) in names.iter().flat_map(|name| BOTH.map(|n| (name, n))) {
            let target = Target::Variant(owner, name.clone());
            self.define(inner, namespace, name, target, None);
        }
    }

    pub fn add_extern(&mut self, root: ScopeId, name: &str, other: ScopeId) {
        self.scopes[root.0].externs.insert(name.into(), other);
    }

    /// A name by which one crate can reach another, as `$crate` does, whatever it depends on.
    pub fn name_for_root(&mut self, root: ScopeId, other: ScopeId) -> String {
        if root == other {
            return "crate".into();
        }
        let name = format!("{HIDDEN}{}", other.0);
        self.add_extern(root, &name, other);
        name
    }

    pub fn external(&self, scope: ScopeId, name: &str) -> Option<ScopeId> {
        self.scopes[self.root_of(scope).0]
            .externs
            .get(name)
            .copied()
    }

    pub fn define(
        &mut self,
        scope: ScopeId,
        namespace: Namespace,
        name: &str,
        target: Target,
        privacy: Privacy,
    ) {
        let binding = Binding {
            target,
            privacy,
            is_import: false,
        };
        let bindings = &mut self.scopes[scope.0].bindings;
        bindings.insert((namespace, name.into()), binding);
    }

    pub fn add_use(&mut self, scope: ScopeId, prefix: &[String], tree: &UseTree, privacy: Privacy) {
        let extended = |last: &Ident| {
            let last = (last != "self" || prefix.is_empty()).then(|| plain(last));
            Vec::from_iter(prefix.iter().cloned().chain(last))
        };
        let (path, name) = match tree {
            UseTree::Path(path) => {
                return self.add_use(scope, &extended(&path.ident), &path.tree, privacy);
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.add_use(scope, prefix, tree, privacy));
            }
            UseTree::Name(name) => (extended(&name.ident), extended(&name.ident).pop()),
            UseTree::Rename(rename) => (extended(&rename.ident), Some(plain(&rename.rename))),
            UseTree::Glob(_) => (prefix.to_vec(), None),
        };
        self.unresolved.push(Import {
            scope,
            path,
            name,
            privacy,
        });
    }

    /// Follows the new imports until none changes, since they may depend on one another.
    pub fn resolve_imports(&mut self) {
        let imports = std::mem::take(&mut self.unresolved);
        let mut known_outside = false;
        for _ in 0..MOST_ROUNDS {
            let changes = imports.iter().filter(|i| self.follow(i, known_outside));
            // What is left once all is quiet comes from a crate that was not read.
            if changes.count() == 0 && std::mem::replace(&mut known_outside, true) {
                break;
            }
        }
    }

    pub fn privacy(&self, scope: ScopeId, visibility: &Visibility) -> Privacy {
        match visibility {
            Visibility::Public(_) => None,
            Visibility::Inherited => Some(self.module_of(scope)),
            Visibility::Restricted(to) => {
                let path = Vec::from_iter(to.path.segments.iter().map(|s| plain(&s.ident)));
                match self.resolve(scope, Namespace::Types, &path) {
                    Some((Target::Module(module), _)) => Some(module),
                    _ => Some(self.root_of(scope)),
                }
            }
        }
    }

    /// What the longest known start of a path stands for, and how many segments that has.
    pub fn resolve(
        &self,
        scope: ScopeId,
        namespace: Namespace,
        path: &[String],
    ) -> Option<(Target, usize)> {
        let mut found: Option<(Target, usize)> = None;
        for (index, name) in path.iter().enumerate() {
            let is_last = index + 1 == path.len();
            let key = (if is_last { namespace } else { BOTH[0] }, name.clone());
            let inside = match &found {
                None => Some(self.module_of(scope)),
                Some((target, _)) => self.inside(target),
            };
            let next = inside.and_then(|inside| match name.as_str() {
                "crate" => Some(Target::Module(self.root_of(scope))),
                "self" => Some(Target::Module(inside)),
                "super" => Some(Target::Module(
                    self.module_of(self.scopes[inside.0].parent?),
                )),
                _ if index == 0 => self.look_around(scope, &key),
                _ => Some(self.find(inside, &key, scope)?.target.clone()),
            });
            match next {
                Some(target) => found = Some((target, index + 1)),
                None => break,
            }
        }
        found
    }

    /// Every name that needs no path in a scope.
    pub fn names_in(&self, scope: ScopeId) -> BTreeMap<(Namespace, String), Target> {
        let homes = self.blocks(scope).into_iter();
        let homes = homes.flat_map(|block| self.behind_globs(block, scope));
        let keys = homes.flat_map(|home| self.scopes[home.0].bindings.keys());
        keys.filter_map(|key| Some((key.clone(), self.look_around(scope, key)?)))
            .collect()
    }

    /// The shortest path from a crate's root by which code in `scope` may name an item.
    pub fn path_to(&self, scope: ScopeId, item: ItemId, name: &str) -> Option<Vec<String>> {
        let root = self.root_of(scope);
        let externs = self.scopes[root.0].externs.iter();
        let externs = externs.filter(|(name, _)| !name.starts_with(HIDDEN));
        let mut queue = vec![(root, vec!["crate".to_owned()])];
        queue.extend(externs.map(|(name, &other)| (other, vec![name.clone()])));
        // A module's private imports are its own business, even where they can be seen.
        let is_offered = |module, binding: &Binding| {
            self.sees(scope, binding.privacy)
                && !(binding.is_import && binding.privacy == Some(module))
        };
        let mut next = 0;
        while let Some((module, path)) = queue.get(next).cloned() {
            next += 1;
            let with = |name: &str| [&path[..], &[name.to_owned()]].concat();
            let bindings = &self.scopes[module.0].bindings;
            let globs = self.scopes[module.0].globs.iter();
            let exported = globs.filter(|glob| glob.1 != Some(module) && self.sees(scope, glob.1));
            let mut found = BOTH.iter().flat_map(|&namespace| {
                let key = (namespace, name.to_owned());
                let behind = exported.clone().find_map(|g| self.find(g.0, &key, scope));
                bindings.get(&key).or(behind)
            });
            if found.any(|b| b.target == Target::Item(item) && is_offered(module, b)) {
                return Some(with(name));
            }
            for ((_, name), binding) in bindings {
                if let Target::Module(inner) = binding.target
                    && is_offered(module, binding)
                    && queue.iter().all(|known| known.0 != inner)
                {
                    queue.push((inner, with(name)));
                }
            }
        }
        None
    }

    /// The names of the modules from below the root down to a scope.
    pub fn modules(&self, scope: ScopeId) -> Vec<String> {
        let names = self.ancestors(scope);
        let names = Vec::from_iter(names.filter_map(|outer| self.scopes[outer.0].name.clone()));
        names.into_iter().rev().skip(1).collect()
    }

    pub fn sees(&self, scope: ScopeId, privacy: Privacy) -> bool {
        privacy.is_none_or(|home| self.ancestors(scope).any(|outer| outer == home))
    }

    pub fn root_of(&self, scope: ScopeId) -> ScopeId {
        self.ancestors(scope).last().unwrap_or(scope)
    }

    pub fn module_of(&self, scope: ScopeId) -> ScopeId {
        let is_module = |outer: &ScopeId| self.scopes[outer.0].name.is_some();
        self.ancestors(scope).find(is_module).unwrap_or(scope)
    }

    pub fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |inner| self.scopes[inner.0].parent)
    }

    /// Whether the import bound anything new.
    fn follow(&mut self, import: &Import, known_outside: bool) -> bool {
        let (path, privacy) = (&import.path, import.privacy);
        let root = self.root_of(import.scope);
        let is_relative = path.first().is_some_and(|s| s == "self" || s == "super");
        let start = match self.scopes[root.0].imports_from_root && !is_relative {
            true => root,
            false => import.scope,
        };
        let mut targets = BOTH.map(|namespace| match self.resolve(start, namespace, path) {
            Some((target, length)) if length == path.len() => Some(target),
            _ => None,
        });
        let Some(name) = &import.name else {
            let home = targets[0].as_ref().and_then(|target| self.inside(target));
            let globs = &mut self.scopes[import.scope.0].globs;
            let new = home.filter(|&home| !globs.contains(&(home, privacy)));
            globs.extend(new.map(|home| (home, privacy)));
            return new.is_some();
        };
        if known_outside && targets == [None, None] {
            targets = BOTH.map(|_| Some(Target::External(path.clone())));
        }
        let mut changed = false;
        for (namespace, target) in BOTH.into_iter().zip(targets) {
            let bindings = &mut self.scopes[import.scope.0].bindings;
            let key = (namespace, name.clone());
            if let Some(target) = target
                && bindings.get(&key).is_none_or(|old| {
                    old.is_import && old.target != target && !matches!(target, Target::External(_))
                })
            {
                let binding = Binding {
                    target,
                    privacy,
                    is_import: true,
                };
                bindings.insert(key, binding);
                changed = true;
            }
        }
        changed
    }

    fn inside(&self, target: &Target) -> Option<ScopeId> {
        match target {
            Target::Module(module) => Some(*module),
            Target::Item(item) => self.variants.get(item).copied(),
            _ => None,
        }
    }

    /// A scope and those around it, up to its module.
    fn blocks(&self, scope: ScopeId) -> Vec<ScopeId> {
        let module = self.module_of(scope);
        let blocks = self.ancestors(scope).take_while(|&outer| outer != module);
        blocks.chain([module]).collect()
    }

    fn look_around(&self, scope: ScopeId, key: &(Namespace, String)) -> Option<Target> {
        let mut blocks = self.blocks(scope).into_iter();
        let binding = blocks.find_map(|block| self.find(block, key, scope));
        let other_crate = || self.external(scope, &key.1).filter(|_| key.0 == BOTH[0]);
        (binding.map(|binding| binding.target.clone())).or(other_crate().map(Target::Module))
    }

    /// A name among a scope's own bindings or, failing that, behind its globs.
    fn find(&self, home: ScopeId, key: &(Namespace, String), user: ScopeId) -> Option<&Binding> {
        let own = |home: ScopeId| self.scopes[home.0].bindings.get(key);
        own(home).or_else(|| {
            let mut found = self.behind_globs(home, user).into_iter().filter_map(own);
            found.find(|b| self.sees(home, b.privacy) && self.sees(user, b.privacy))
        })
    }

    /// A scope, and the scopes whose names its globs bring to `user`, nearest first.
    fn behind_globs(&self, scope: ScopeId, user: ScopeId) -> Vec<ScopeId> {
        let mut homes = vec![scope];
        let mut next = 0;
        while let Some(home) = homes.get(next) {
            next += 1;
            for &(other, privacy) in &self.scopes[home.0].globs {
                if self.sees(scope, privacy) && self.sees(user, privacy) && !homes.contains(&other)
                {
                    homes.push(other);
                }
            }
        }
        homes
    }
}
