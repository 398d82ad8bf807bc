//! The names that a file declares, from which the surroundings of its stubs are made.

use syn::{Item, UseTree};
use unstub_core::ordered::Set;

use crate::source::Surroundings;
use crate::source::tokens::plain;

/// The names of a whole file, as they are collected.
#[derive(Default)]
pub struct FileNames {
    declared: Set<String>,
    patterns: Set<String>,
    /// Each enum's name, with its variants'.
    variants: Vec<(String, Vec<String>)>,
    /// What stands before each `::*`.
    globs: Set<String>,
}

impl FileNames {
    pub fn into_surroundings(mut self, is_no_std: bool) -> Surroundings {
        let imported = self
            .variants
            .into_iter()
            .filter(|(name, _)| self.globs.contains(name));
        self.declared
            .extend(imported.flat_map(|(_, variants)| variants));
        Surroundings {
            paths: Vec::new(),
            beside: Vec::new(),
            declared: self.declared,
            patterns: self.patterns,
            is_no_std,
        }
    }

    /// Takes note of an item anywhere in the file. A name taken in vain costs only a longer path.
    pub fn note(&mut self, item: &Item) {
        match item {
            Item::Const(item) => self.patterns.extend([plain(&item.ident)]),
            Item::Static(item) => self.patterns.extend([plain(&item.ident)]),
            Item::Struct(item) => {
                self.patterns.insert(plain(&item.ident));
                self.declared.insert(plain(&item.ident));
            }
            Item::Enum(item) => {
                self.declared.insert(plain(&item.ident));
                let variants: Vec<String> = item.variants.iter().map(|v| plain(&v.ident)).collect();
                self.patterns.extend(variants.iter().cloned());
                self.variants.push((plain(&item.ident), variants));
            }
            Item::Type(item) => self.declared.extend([plain(&item.ident)]),
            Item::Trait(item) => self.declared.extend([plain(&item.ident)]),
            Item::Use(item) => self.note_use(&mut Vec::new(), &item.tree),
            _ => {}
        }
    }

    fn note_use(&mut self, prefix: &mut Vec<String>, tree: &UseTree) {
        let is_standard = matches!(
            prefix.first().map(String::as_str),
            Some("std" | "core" | "alloc")
        );
        match tree {
            UseTree::Path(path) => {
                prefix.push(plain(&path.ident));
                self.note_use(prefix, &path.tree);
                prefix.pop();
            }
            UseTree::Group(group) => group
                .items
                .iter()
                .for_each(|tree| self.note_use(prefix, tree)),
            UseTree::Name(name) if !is_standard => self.declared.extend([plain(&name.ident)]),
            UseTree::Rename(rename) => self.declared.extend([plain(&rename.rename)]),
            UseTree::Glob(_) => self.globs.extend(prefix.last().cloned()),
            UseTree::Name(_) => {}
        }
    }
}
