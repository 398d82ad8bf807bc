//! What each item is called in the module of the function that is being filled.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use unstub_translate::source::tokens::{is_punct, plain};
use unstub_translate::source::{DefId, Surroundings};

use super::code::{BOTH, Code, ItemId, Namespace, ScopeId, Target};

/// To import an item of one of these names would change what the module's other code means.
#[rustfmt::skip]
const PRELUDE: [&str; 21] = [
    "AsRef", "Box", "Clone", "Copy", "Default", "Drop", "Eq", "Err", "Extend", "From", "Into",
    "Iterator", "None", "Ok", "Option", "Ord", "Result", "Some", "String", "Vec", "drop",
];

pub struct Names {
    scope: ScopeId,
    in_scope: BTreeMap<(Namespace, String), Target>,
    /// The names that no further item may be given.
    taken: BTreeSet<String>,
    paths: BTreeMap<ItemId, Vec<String>>,
    /// For each item that goes by a name which is not in scope yet, the path to import.
    imports: BTreeMap<ItemId, String>,
}

impl Names {
    pub fn new(code: &mut Code, function: ItemId) -> Self {
        let entry = &code[function];
        let (scope, in_scope) = (entry.scope, code.scopes.names_in(entry.scope));
        let generics = entry.function().map(|function| &function.sig.generics);
        let generics = generics
            .into_iter()
            .chain(entry.owner.iter().map(|o| &o.generics));
        let params = generics.flat_map(syn::Generics::type_params);
        let mut taken = BTreeSet::from_iter(params.map(|param| plain(&param.ident)));
        taken.extend(in_scope.keys().map(|key| key.1.clone()));
        taken.extend(PRELUDE.map(str::to_owned));
        // What the signature writes comes first, since it is the user's own way to say it.
        let mut paths = BTreeMap::new();
        for (id, path) in code.resolve(function).1 {
            let first = [path[0].trim_start_matches("r#").to_owned()];
            if BOTH
                .iter()
                .any(|&n| code.scopes.resolve(scope, n, &first).is_some())
            {
                paths.entry(id).or_insert(path);
            }
        }
        Names {
            scope,
            in_scope,
            taken,
            paths,
            imports: BTreeMap::new(),
        }
    }

    /// A path that no other item has. It is one that works, if there is any.
    pub fn path(&mut self, code: &Code, id: ItemId) -> Vec<String> {
        if !self.paths.contains_key(&id) {
            let path = self.choose(code, id);
            self.paths.insert(id, path);
        }
        self.paths[&id].clone()
    }

    /// The path as a source's links have it.
    pub fn key(&mut self, code: &Code, id: ItemId) -> String {
        let entry = &code[id];
        match entry.owner.is_some() && entry.function().is_some() {
            true => format!("Self::{}", plain(&entry.name)),
            false => self.path(code, id).join("::").replace("r#", ""),
        }
    }

    pub fn surroundings(&mut self, code: &Code, items: &[ItemId]) -> Surroundings {
        let mut around = Surroundings {
            paths: Vec::from_iter(items.iter().map(|&id| self.path(code, id).join("::"))),
            is_no_std: code.crate_of(self.scope).is_no_std,
            ..Surroundings::default()
        };
        let beside = (1..items.len()).filter(|&index| code[items[index]].scope == self.scope);
        around.beside.extend(beside.map(DefId));
        for ((namespace, name), target) in &self.in_scope {
            let is_pattern = match target {
                Target::External(path) if ["std", "core", "alloc"].contains(&&*path[0]) => {
                    let is_usual = path.last() == Some(name)
                        && (name != "Result" || path.iter().any(|module| module == "result"));
                    if is_usual {
                        continue;
                    }
                    false
                }
                Target::Item(id) => code[*id].function().is_none(),
                other => matches!(other, Target::Variant(..)),
            };
            around.declared.insert(name.clone());
            if is_pattern && *namespace == Namespace::Values {
                around.patterns.insert(name.clone());
            }
        }
        around
    }

    /// The paths that a body needs imported, of the types and of the functions that it may call.
    pub fn imports_for(&self, code: &Code, body: &str, using: &[ItemId]) -> Vec<String> {
        let mut words = BTreeSet::new();
        first_words(body.parse().unwrap_or_default(), &mut words);
        let is_needed = |id: ItemId| {
            (code[id].is_type() || using.contains(&id)) && words.contains(&plain(&code[id].name))
        };
        let needed = self.imports.iter().filter(|import| is_needed(*import.0));
        needed.map(|import| import.1.clone()).collect()
    }

    fn choose(&mut self, code: &Code, id: ItemId) -> Vec<String> {
        let (name, word) = (code[id].name.to_string(), plain(&code[id].name));
        if code[id].owner.is_some() {
            let owner = code.self_type(id).map(|owner| self.path(code, owner));
            return [owner.unwrap_or(vec!["Self".into()]), vec![name]].concat();
        }
        let known = self.in_scope.iter().filter(|e| *e.1 == Target::Item(id));
        let known = Vec::from_iter(known.map(|((_, known), _)| known).filter(|k| *k != "_"));
        if known.contains(&&word) {
            return vec![name];
        }
        if let Some(&renamed) = known.first() {
            return vec![renamed.clone()];
        }
        let full = code.scopes.path_to(self.scope, id, &word);
        let full = full.map(|path| [&path[..path.len() - 1], std::slice::from_ref(&name)].concat());
        if self.taken.insert(word) {
            self.imports.extend(full.map(|path| (id, path.join("::"))));
            return vec![name];
        }
        full.unwrap_or_else(|| vec![format!("tests{}", self.paths.len()), name])
    }
}

/// The words that begin a path.
fn first_words(tokens: TokenStream, words: &mut BTreeSet<String>) {
    let trees = Vec::from_iter(tokens);
    for (index, tree) in trees.iter().enumerate() {
        let is_later = match &trees[..index] {
            [.., first, last] if is_punct(last, ':') => is_punct(first, ':'),
            [.., first, last] => is_punct(last, '.') && !is_punct(first, '.'),
            _ => false,
        };
        match tree {
            TokenTree::Ident(word) if !is_later => drop(words.insert(plain(word))),
            TokenTree::Group(group) => first_words(group.stream(), words),
            _ => {}
        }
    }
}
