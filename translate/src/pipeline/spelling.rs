//! The names that a body uses when it is written out as plain Rust.

use crate::source::mentions::{Mention, Mentions};
use crate::source::{DefId, Source, Surroundings};
use unstub_print::model::{AdtId, Model};
use unstub_print::rust::{Plain, Spelling, Std, Symbol};

/// Names each item as the stub itself does, if it does.
pub struct PlainNames<'a> {
    source: &'a Source,
    model: &'a Model,
    surroundings: &'a Surroundings,
    mentions: Vec<Mention>,
}

impl<'a> PlainNames<'a> {
    pub fn new(source: &'a Source, model: &'a Model, surroundings: &'a Surroundings) -> Self {
        Self {
            source,
            model,
            surroundings,
            mentions: Mentions::of(&source[DefId::STUB].item).list,
        }
    }

    fn definition(&self, id: DefId) -> Option<String> {
        if self.source[id]
            .item
            .head()
            .is_some_and(|head| head.owner.is_some())
        {
            return None;
        }
        let links = &self.source[DefId::STUB].links;
        let mention = self
            .mentions
            .iter()
            .find(|mention| links.get(&mention.key) == Some(&id));
        mention
            .map(Mention::text)
            .or_else(|| self.surroundings.paths.get(id.0).cloned())
    }

    fn standard(&self, item: Std) -> Option<String> {
        let name = item.plain().rsplit("::").next()?;
        let is_taken = self.surroundings.declared.contains(name);
        let is_standard = |id: DefId, mention: &Mention| {
            mention.written.is_some()
                && mention.key.rsplit("::").next() == Some(name)
                && !self.source[id].links.contains_key(&mention.key)
                && (!is_taken || mention.key != name)
        };
        if let Some(mention) = self
            .mentions
            .iter()
            .find(|mention| is_standard(DefId::STUB, mention))
        {
            return Some(mention.text());
        }
        let is_in_prelude = !item.plain().starts_with("std::");
        for &id in self.surroundings.beside.iter().filter(|_| !is_in_prelude) {
            let mentions = Mentions::of(&self.source[id].item).list;
            if let Some(mention) = mentions
                .iter()
                .find(|mention| mention.is_type && is_standard(id, mention))
            {
                return Some(mention.text());
            }
        }
        let path = item.path();
        if self.surroundings.is_no_std {
            (is_taken || !is_in_prelude || path.starts_with("alloc")).then(|| path.to_owned())
        } else {
            (is_taken && name.starts_with(char::is_uppercase))
                .then(|| format!("std{}", &path[path.find(':').unwrap_or(0)..]))
        }
    }
}

impl Spelling for PlainNames<'_> {
    fn spell(&self, symbol: Symbol<'_>) -> String {
        let found = match symbol {
            Symbol::Constructor(id) | Symbol::Type(id) => self
                .model
                .adt(id)
                .definition
                .and_then(|id| self.definition(id)),
            Symbol::Component(id) => self.definition(self.model.components[id.0].definition),
            Symbol::Std(item) => self.standard(item),
            _ => None,
        };
        found.unwrap_or_else(|| Plain(self.model).spell(symbol))
    }

    fn derives_copy(&self, adt: AdtId) -> bool {
        self.model.adt(adt).traits.copy
    }

    fn is_taken(&self, name: &str) -> bool {
        self.surroundings.patterns.contains(name)
    }
}
