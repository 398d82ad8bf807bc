//! Name resolution within one file: modules, blocks, `use` with renames, and globs.

use crate::source::tokens::plain;
use syn::{Ident, UseTree};
use unstub_core::ordered::Map;

/// A module or a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ScopeId(usize);

/// What a name stands for. Modules have a namespace of their own, since a function may share a
/// module's name.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Module(ScopeId),
    /// An index into the file's marked items.
    Marked(usize),
    /// Any other item. It still hides a marked one further out.
    Unmarked,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Namespace {
    Modules,
    Items,
}

#[derive(Clone, Copy)]
struct Binding {
    target: Target,
    is_private: bool,
}

#[derive(Default)]
struct Scope {
    parent: Option<ScopeId>,
    /// A module's name. A block has none.
    name: Option<String>,
    bindings: Map<(Namespace, String), Binding>,
    globs: Vec<Binding>,
}

#[derive(Clone)]
struct Import {
    scope: ScopeId,
    path: Vec<String>,
    /// The name that it binds. A glob has none.
    name: Option<String>,
    is_private: bool,
}

/// All the scopes of a file.
pub struct Scopes {
    scopes: Vec<Scope>,
    imports: Vec<Import>,
}

impl Scopes {
    /// The file itself, which also serves as `crate`.
    pub const ROOT: ScopeId = ScopeId(0);

    pub fn new() -> Self {
        let root = Scope {
            name: Some("crate".to_owned()),
            ..Scope::default()
        };
        Self {
            scopes: vec![root],
            imports: Vec::new(),
        }
    }

    pub fn add_block(&mut self, parent: ScopeId) -> ScopeId {
        self.scopes.push(Scope {
            parent: Some(parent),
            ..Scope::default()
        });
        ScopeId(self.scopes.len() - 1)
    }

    pub fn add_module(&mut self, parent: ScopeId, name: &Ident, is_private: bool) -> ScopeId {
        let module = self.add_block(parent);
        self.scopes[module.0].name = Some(name.to_string());
        self.bind(parent, &plain(name), Target::Module(module), is_private);
        module
    }

    pub fn add_item(
        &mut self,
        scope: ScopeId,
        name: &Ident,
        marked: Option<usize>,
        is_private: bool,
    ) {
        let target = marked.map_or(Target::Unmarked, Target::Marked);
        self.bind(scope, &plain(name), target, is_private);
    }

    pub fn add_use(&mut self, scope: ScopeId, prefix: &[String], tree: &UseTree, is_private: bool) {
        let extended = |last: &Ident| {
            let last = (last != "self" || prefix.is_empty()).then(|| plain(last));
            prefix.iter().cloned().chain(last).collect::<Vec<_>>()
        };
        let (path, name) = match tree {
            UseTree::Path(path) => {
                return self.add_use(scope, &extended(&path.ident), &path.tree, is_private);
            }
            UseTree::Group(group) => {
                let trees = group.items.iter();
                return trees.for_each(|tree| self.add_use(scope, prefix, tree, is_private));
            }
            UseTree::Name(name) => (extended(&name.ident), extended(&name.ident).pop()),
            UseTree::Rename(rename) => (extended(&rename.ident), Some(plain(&rename.rename))),
            UseTree::Glob(_) => (prefix.to_vec(), None),
        };
        if let Some(name) = &name {
            self.bind(scope, name, Target::Unmarked, is_private);
        }
        self.imports.push(Import {
            scope,
            path,
            name,
            is_private,
        });
    }

    /// Follows the imports until none adds anything, since they may depend on one another.
    pub fn resolve_imports(&mut self) {
        let imports = std::mem::take(&mut self.imports);
        while imports.iter().filter(|import| self.follow(import)).count() > 0 {}
    }

    /// The marked item that a path names.
    pub fn resolve(&self, scope: ScopeId, path: &[String]) -> Option<usize> {
        match self.resolve_in(Namespace::Items, scope, path)? {
            Target::Marked(index) => Some(index),
            _ => None,
        }
    }

    /// Whether code in `scope` sees what is private to the module of `home`.
    pub fn is_within(&self, scope: ScopeId, home: ScopeId) -> bool {
        let home = self.module_of(home);
        self.ancestors(scope).any(|outer| outer == home)
    }

    /// The modules that lead from one scope to another, with `super` for each step up.
    pub fn route(&self, from: ScopeId, to: ScopeId) -> Vec<String> {
        let modules = |scope| {
            let all = self.ancestors(scope);
            all.filter(|outer| self.scopes[outer.0].name.is_some())
                .collect::<Vec<_>>()
        };
        let (mut up, mut down) = (modules(from), modules(to));
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        let names = down
            .iter()
            .rev()
            .filter_map(|m| self.scopes[m.0].name.clone());
        up.iter().map(|_| "super".to_owned()).chain(names).collect()
    }

    /// Whether the import bound anything new.
    fn follow(&mut self, import: &Import) -> bool {
        let module = self.resolve_in(Namespace::Modules, import.scope, &import.path);
        let is_private = import.is_private;
        let Some(name) = &import.name else {
            let globs = &mut self.scopes[import.scope.0].globs;
            let new = module.filter(|&target| globs.iter().all(|glob| glob.target != target));
            globs.extend(new.map(|target| Binding { target, is_private }));
            return new.is_some();
        };
        let item = self.resolve_in(Namespace::Items, import.scope, &import.path);
        let targets = module.into_iter().chain(item);
        targets
            .filter(|&target| self.bind(import.scope, name, target, is_private))
            .count()
            > 0
    }

    /// Whether the binding is new. Only an unmarked item gives way to a later one.
    fn bind(&mut self, scope: ScopeId, name: &str, target: Target, is_private: bool) -> bool {
        let namespace = match target {
            Target::Module(_) => Namespace::Modules,
            _ => Namespace::Items,
        };
        let bindings = &mut self.scopes[scope.0].bindings;
        let key = (namespace, name.to_owned());
        let is_new = match bindings.get(&key) {
            Some(old) => old.target == Target::Unmarked && target != Target::Unmarked,
            None => true,
        };
        if is_new {
            bindings.insert(key, Binding { target, is_private });
        }
        is_new
    }

    fn resolve_in(&self, namespace: Namespace, scope: ScopeId, path: &[String]) -> Option<Target> {
        let mut found: Option<Target> = None;
        for (index, name) in path.iter().enumerate() {
            let is_last = index + 1 == path.len();
            let key = (
                if is_last {
                    namespace
                } else {
                    Namespace::Modules
                },
                name.clone(),
            );
            let module = match found {
                None => self.module_of(scope),
                Some(Target::Module(module)) => module,
                Some(_) => return None,
            };
            found = Some(match name.as_str() {
                "crate" => Target::Module(Self::ROOT),
                "self" => Target::Module(module),
                "super" => Target::Module(self.module_of(self.scopes[module.0].parent?)),
                _ if index > 0 => self.find(module, &key)?,
                _ => {
                    let blocks = self.ancestors(scope).take_while(|&outer| outer != module);
                    blocks
                        .chain([module])
                        .find_map(|outer| self.find(outer, &key))?
                }
            });
        }
        found
    }

    /// A name among a scope's own bindings or, failing that, behind its globs.
    fn find(&self, scope: ScopeId, key: &(Namespace, String)) -> Option<Target> {
        let sees = |binding: &Binding, home| !binding.is_private || self.is_within(scope, home);
        let mut queue = vec![scope];
        let mut next = 0;
        while let Some(&home) = queue.get(next) {
            next += 1;
            let Scope {
                bindings, globs, ..
            } = &self.scopes[home.0];
            if let Some(binding) = bindings.get(key).filter(|binding| sees(binding, home)) {
                return Some(binding.target);
            }
            for glob in globs.iter().filter(|glob| sees(glob, home)) {
                match glob.target {
                    Target::Module(module) if !queue.contains(&module) => queue.push(module),
                    _ => {}
                }
            }
        }
        None
    }

    fn ancestors(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |inner| self.scopes[inner.0].parent)
    }

    fn module_of(&self, scope: ScopeId) -> ScopeId {
        let mut modules = self
            .ancestors(scope)
            .filter(|s| self.scopes[s.0].name.is_some());
        modules.next().unwrap_or(Self::ROOT)
    }
}
