//! Turns gathered entries into a [`Source`].

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::Fields;
use unstub_core::Collect;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::function::Function;
use unstub_translate::source::tokens::any_token;
use unstub_translate::source::{Access, DefId, Item, Owner, Source};
use unstub_translate::store::Store;

use super::identity::ItemId;
use super::journey::Arrival;
use super::wire::{Entry, Kind, Pointer, position};

/// A source, with the entry that each definition came from.
pub struct Gathered {
    pub source: Source,
    entries: Vec<Entry>,
}

impl Gathered {
    /// Parses the entries. It gives `None` if one has had an error.
    pub fn read(arrival: &Arrival) -> Result<Option<Self>, Diagnostic> {
        let mut entries = arrival.entries.clone();
        entries.iter_mut().for_each(Entry::undisguise);
        if entries.iter().any(|entry| entry.kind == Kind::Broken) {
            return Ok(None);
        }
        let key = |target: &Pointer| {
            let index = position(&entries, target)?;
            match entries[index].kind {
                Kind::Forward => position(&entries, &entries[index].links[0].1),
                _ => Some(index),
            }
        };
        let (source, keys) = Source::assemble(0, |index| {
            let entry = &entries[index];
            let links = entry.links.iter();
            let links = links.filter_map(|(path, target)| Some((path.clone(), key(target)?)));
            Ok::<_, Diagnostic>((parse(entry)?, arrival.access[index], links.collect_vec()))
        })?;
        let entries = keys.into_iter().map_vec(|key| entries[key].clone());
        let mut gathered = Self { source, entries };
        gathered.trust_examples();
        Ok(Some(gathered))
    }

    pub fn id(&self, definition: DefId) -> &ItemId {
        &self.entries[definition.0].at.item
    }

    pub fn is_exported(&self, definition: DefId) -> bool {
        self.entries[definition.0].at.is_exported()
    }

    pub fn links(&self, definition: DefId) -> &[(String, Pointer)] {
        &self.entries[definition.0].links
    }

    /// The structs whose private fields the stub is not known to see.
    fn doubtful_structs(&self) -> Vec<DefId> {
        let definitions = self.source.definitions();
        let doubtful = definitions.filter(|(_, definition)| definition.access == Access::Crate);
        doubtful.map_vec(|(id, _)| id)
    }

    /// A stub whose examples spell out all of a struct's fields can see them.
    fn trust_examples(&mut self) {
        for id in self.doubtful_structs() {
            let links = self.source[DefId::STUB].links.iter();
            let paths = links
                .filter(|(_, target)| **target == id)
                .map(|(path, _)| path);
            let names: Vec<&str> = paths
                .filter_map(|path| path.rsplit("::").next())
                .collect_vec();
            if self.source.variants(self.source[id].item.name()).is_empty()
                && spells_fields(self.entries[0].arguments.clone(), &names)
            {
                self.source.grant_access(id);
            }
        }
    }
}

fn spells_fields(examples: TokenStream, names: &[&str]) -> bool {
    let mut follows_name = false;
    any_token(examples, &mut |tree| {
        let is_fields = follows_name
            && matches!(tree, TokenTree::Group(fields) if !fields.to_string().contains(".."));
        follows_name =
            matches!(tree, TokenTree::Ident(word) if names.iter().any(|name| word == name));
        is_fields
    })
}

/// The item that an entry holds.
pub fn parse(entry: &Entry) -> Result<Item, Diagnostic> {
    if matches!(entry.kind, Kind::Plain | Kind::Guarded) {
        return Ok(match syn::parse2(entry.item.clone())? {
            syn::Item::Enum(item) => Item::Enum(item),
            syn::Item::Struct(item) => Item::Struct(item),
            syn::Item::Type(item) => Item::Alias(item),
            syn::Item::Const(item) => Item::Const(item),
            _ => unreachable!("no other item is published"),
        });
    }
    let owner = if entry.owner.is_empty() {
        None
    } else {
        Some(Owner::of(&syn::parse2(entry.owner.clone())?))
    };
    let function: Function = syn::parse2(entry.item.clone())?;
    match entry.kind {
        Kind::Stub => {
            let mut item = function.to_stub(owner.as_ref(), entry.arguments.clone())?;
            if let Item::Stub(stub) = &mut item {
                let pins = function.attrs.iter().find(|it| it.path().is_ident("pins"));
                let text = pins.and_then(|it| it.parse_args::<syn::LitStr>().ok());
                stub.options.pins = text.map(|text| text.value());
            }
            Ok(item)
        }
        _ => function.to_helper(owner.as_ref()),
    }
}

/// What a stub's entry carries when its path will not lead another crate to its lock file.
pub fn pins_attribute(item: &Item) -> Option<TokenStream> {
    let Item::Stub(stub) = item else {
        return None;
    };
    let pins = Store::of_build().pins_of(stub);
    Some(quote!(#[pins(#pins)]))
}

/// Whether the item is a struct that is visible where some of its fields are not.
pub fn may_hide_fields(item: &Item) -> bool {
    let hides = |fields: &Fields| {
        fields
            .iter()
            .any(|field| !Access::Crate.can_see(&field.vis))
    };
    matches!(item, Item::Struct(item) if Access::Crate.can_see(&item.vis) && hides(&item.fields))
}
