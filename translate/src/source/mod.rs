//! A stub and the definitions that it reaches, as Rust syntax with its names resolved.
//!
//! The macro gathers a [`Source`] from carriers and `cargo unstub solve` from one file. Both know
//! only items marked with `Mirror`, `#[helper]` or `#[synthesize]`, so both give the same bodies.
//!
//! Syntax that came through `macro_rules!` may hold `Type::Group` and `Expr::Group` anywhere.

use unstub_core::ordered::Map;

pub mod attribute;
mod definition;
#[cfg(feature = "file")]
mod file;
pub mod function;
pub mod holes;
pub mod mentions;
mod nesting;
mod resolve;
mod surroundings;
mod text;
pub mod tokens;

pub use definition::{Access, Head, Helper, Item, Options, Owner, Stub};
#[cfg(feature = "file")]
pub use file::{FileStub, read_file};
pub use nesting::{MAX_NESTING, check_nesting};
pub use resolve::Resolution;
pub use surroundings::Surroundings;
pub use text::text;
pub use unstub_print::model::DefId;

/// An item, with what the paths written in it stand for.
#[derive(Clone)]
pub struct Definition {
    /// The item's syntax.
    pub item: Item,
    /// What the stub may see of it.
    pub access: Access,
    /// The paths in it that name marked items, without generic arguments.
    pub links: Map<String, DefId>,
}

/// A stub and everything that it reaches, in an order that depends on their text alone.
#[derive(Clone)]
pub struct Source {
    definitions: Vec<Definition>,
    /// The names of other marked items, for suggestions. A macro knows of none.
    neighbours: Vec<String>,
}

impl Source {
    /// Numbers what can be reached from a stub, given each item's links by a provider's own keys.
    /// The keys come back in the order of the definitions.
    pub fn assemble<E>(
        stub: usize,
        mut read: impl FnMut(usize) -> Result<(Item, Access, Vec<(String, usize)>), E>,
    ) -> Result<(Self, Vec<usize>), E> {
        let mut keys = vec![stub];
        let mut definitions = Vec::new();
        while let Some(&key) = keys.get(definitions.len()) {
            let (item, access, targets) = read(key)?;
            let mut links = Map::new();
            for (path, target) in targets {
                let known = keys.iter().position(|&key| key == target);
                links.insert(path, DefId(known.unwrap_or(keys.len())));
                if known.is_none() {
                    keys.push(target);
                }
            }
            definitions.push(Definition {
                item,
                access,
                links,
            });
        }
        Ok((
            Self {
                definitions,
                neighbours: Vec::new(),
            },
            keys,
        ))
    }

    /// Records that the stub turned out to stand in a definition's module.
    pub fn grant_access(&mut self, id: DefId) {
        self.definitions[id.0].access = Access::Module;
    }

    /// The stub to solve. Its scope is [`DefId::STUB`].
    pub fn stub(&self) -> &Stub {
        self.stub_at(DefId::STUB)
    }

    /// The stub that a definition is.
    pub(crate) fn stub_at(&self, id: DefId) -> &Stub {
        match &self[id].item {
            Item::Stub(stub) => stub,
            _ => unreachable!("only a stub is solved"),
        }
    }

    /// Every definition, the stub first.
    pub fn definitions(&self) -> impl Iterator<Item = (DefId, &Definition)> {
        (0..).map(DefId).zip(&self.definitions)
    }
}

impl std::ops::Index<DefId> for Source {
    type Output = Definition;

    fn index(&self, id: DefId) -> &Definition {
        &self.definitions[id.0]
    }
}
