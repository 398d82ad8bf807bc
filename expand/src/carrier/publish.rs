//! Defines an item's entry and its carrier.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Visibility;
use unstub_core::Collect;
use unstub_translate::source::mentions::Mention;
use unstub_translate::source::tokens::plain;

use super::detour::detour;
use super::identity::{private_alias, second_name};
use super::probe::{Probe, is_built_in_macro, standing};
use super::wire::{Entry, Kind, Openness, Pointer, Reader, number};
use super::{Runtime, Site, as_generated, define, generated_path, lex};
use crate::page::Standing;

/// Items to emit beside an entry if a mention turns out to name a type that is open enough.
pub struct Conditional {
    pub needs: Openness,
    pub items: TokenStream,
}

/// A marked item on its way to the stubs.
pub struct Publication<'a> {
    pub entry: Entry,
    /// How it is imported, unless it is a method.
    pub name: Option<(&'a Ident, &'a Visibility)>,
    /// Whether it is also found under its [home](super::identity::ItemId::home).
    pub has_home: bool,
    /// For a method that stubs outside its `impl` may use: the key of its type, and its name.
    pub method: Option<(String, String)>,
    /// The key of a type and the name of a method, for each method of another `impl` that it uses.
    pub used_methods: Vec<(String, String)>,
    pub probe: Probe,
    /// For each mention that the probe asks about, where else it might be found.
    pub detours: Vec<Option<(Ident, TokenStream)>>,
}

impl<'a> Publication<'a> {
    pub fn new(entry: Entry, name: Option<(&'a Ident, &'a Visibility)>) -> Self {
        Self {
            entry,
            name,
            has_home: false,
            method: None,
            used_methods: Vec::new(),
            probe: Probe::default(),
            detours: Vec::new(),
        }
    }

    /// An item whose error has been reported.
    pub fn broken(at: Pointer, name: Option<(&'a Ident, &'a Visibility)>) -> Self {
        Self::new(Entry::new(at, Kind::Broken, TokenStream::new()), name)
    }

    /// Prepares to look the mentions up. The item's own name needs no lookup.
    pub fn mention(&mut self, runtime: &Runtime, site: &Site, mut mentions: Vec<Mention>) {
        let own = self.name.map(|(name, _)| plain(name));
        if let Some(index) = mentions.iter().position(|m| Some(&m.key) == own.as_ref()) {
            let link = (mentions.remove(index).key, self.entry.at.clone());
            self.entry.links.push(link);
        }
        self.probe = Probe::new(runtime, &site.page, "", mentions);
        self.detours = self.probe.asked.iter().map_vec(|m| detour(site, m));
    }

    /// The items that go beside the marked one.
    pub fn items(
        &self,
        runtime: &Runtime,
        site: &Site,
        conditional: &dyn Fn(&Mention) -> Option<Conditional>,
    ) -> Vec<TokenStream> {
        let (mut entry, at) = (self.entry.clone(), &self.entry.at);
        entry.disguise();
        let is_public = at.is_exported() && matches!(self.name, Some((_, Visibility::Public(_))));
        let mut items = Vec::new();
        let mut carrier = at.item.entry();
        let mut lookups = self.probe.idle_imports().unwrap_or_default();
        if !at.is_exported() {
            let (nothing, none) = (runtime.private("nothing"), TokenStream::new());
            lookups.extend(self.probe.ask(&nothing, &none));
            items.extend([definition(&carrier, false, &entry), quote!(use #carrier;)]);
        } else if self.probe.asked.is_empty() {
            items.push(definition(&carrier, true, &entry));
        } else {
            let mut state = entry.into_token_stream();
            self.describe_answers(runtime, conditional, &mut state);
            lookups.extend(self.probe.ask(&runtime.private("publish"), &state));
            carrier = at.item.name("carrier");
            if self.name.is_some() || self.has_home {
                items.push(definition(&carrier, is_public, at));
            }
        }
        if !lookups.is_empty() {
            items.push(quote!(const _: () = { #lookups };));
        }
        let mut aliases = Vec::from_iter(self.has_home.then(|| at.item.home()));
        if let Some((name, vis)) = self.name {
            let key = plain(name);
            let standing = standing(&site.page, &key);
            if let Standing::Hiding(scope) | Standing::Contested(scope) = standing {
                aliases.push(private_alias(&key, site.page.path, scope));
            }
            items.push(match standing {
                Standing::Contested(_) => import(&carrier, &second_name(&key), vis, is_public),
                _ => import(&carrier, name, vis, is_public),
            });
        }
        for alias in aliases {
            items.push(quote!(#[doc(hidden)] use #carrier as #alias;));
        }
        items
    }

    /// Says for [`publish`] what to make of each answer, should it be a marked item.
    fn describe_answers(
        &self,
        runtime: &Runtime,
        conditional: &dyn Fn(&Mention) -> Option<Conditional>,
        state: &mut TokenStream,
    ) {
        let mut keys = TokenStream::new();
        for (mention, detour) in self.probe.asked.iter().zip(&self.detours) {
            let key = &mention.key;
            let mut deeds = TokenStream::new();
            let mut add = |deed: Deed, details: TokenStream| {
                let deed = number(deed as u64);
                deeds.extend(quote!(#deed #details));
            };
            if let Some(Conditional { needs, items }) = conditional(mention) {
                let needs = number(needs as u64);
                add(Deed::Emit, quote!(#needs {#items}));
            }
            for (deed, methods) in [
                (Deed::Offer, self.method.as_slice()),
                (Deed::Use, &self.used_methods),
            ] {
                for (_, name) in methods.iter().filter(|(ty, _)| ty == key) {
                    add(deed, name.to_token_stream());
                }
            }
            let detour = detour
                .as_ref()
                .map(|(name, import)| quote!({#runtime} #name {#import}));
            keys.extend(quote!(#key {#deeds} {#detour}));
        }
        state.extend(quote!({#keys}));
    }
}

/// What follows from finding a mention marked, besides a link.
#[derive(Clone, Copy)]
enum Deed {
    /// Emit a [`Conditional`].
    Emit,
    /// Make the entry a method of that type.
    Offer,
    /// Link to a method of that type.
    Use,
}

/// The end of the probes that [`Publication::items`] began.
pub fn publish(input: TokenStream) -> TokenStream {
    let mut input = Reader::new(input);
    let (mut entry, mut keys) = (Entry::read(&mut input), input.group());
    let mut output = TokenStream::new();
    let (mut imports, mut names, mut open) = (TokenStream::new(), Vec::new(), TokenStream::new());
    let mut runtime = None;
    while !keys.is_empty() {
        let (key, deeds, mut detour) = (keys.text(), keys.tokens(), keys.group());
        let Some((target, _)) = Pointer::read(&mut input) else {
            if !detour.is_empty() {
                runtime = Some(detour.runtime());
                names.push(Ident::new(&detour.text(), Span::call_site()));
                imports.extend(detour.tokens());
                open.extend(quote!(#key {#deeds} {}));
            }
            continue;
        };
        let mut deeds = Reader::new(deeds);
        let method = |name: &str| Pointer {
            item: target.item.method(name),
            ..target.clone()
        };
        while !deeds.is_empty() {
            match deeds.choice(&[Deed::Emit, Deed::Offer, Deed::Use]) {
                Deed::Emit => {
                    let (needs, items) = (deeds.choice(&Openness::ALL), deeds.tokens());
                    output.extend((needs <= target.openness).then_some(items));
                }
                Deed::Offer => {
                    let at = method(&deeds.text());
                    let mut forward = Entry::new(at, Kind::Forward, TokenStream::new());
                    forward.links.push((String::new(), entry.at.clone()));
                    output.extend(definition(&forward.at.item.entry(), true, &forward));
                }
                Deed::Use => {
                    let name = deeds.text();
                    entry.links.push((format!("{key}::{name}"), method(&name)));
                }
            }
        }
        entry.links.push((key, target));
    }
    output.extend(match runtime {
        None => definition(&entry.at.item.entry(), true, &entry),
        Some(runtime) => {
            let probe = Probe::of_generated(&runtime, "second", names);
            let again = probe.ask(&runtime.private("publish"), &quote!(#entry {#open}));
            quote!({ #imports { #again } })
        }
    });
    output
}

fn definition(name: &Ident, is_exported: bool, answer: &dyn ToTokens) -> TokenStream {
    let mut tokens = lex(if is_exported {
        "#[doc(hidden)] #[macro_export]"
    } else {
        "#[doc(hidden)]"
    });
    tokens.extend(define(name, answer));
    tokens
}

/// Imports the carrier under the item's name, as visibly as the item.
fn import(carrier: &Ident, name: &Ident, vis: &Visibility, is_public: bool) -> TokenStream {
    let name = as_generated(name);
    let widest = || (!is_public).then(|| quote!((crate)));
    let vis = match vis {
        Visibility::Public(_) => {
            let widest = widest();
            quote!(pub #widest)
        }
        Visibility::Restricted(to) => {
            let path = generated_path(&to.path);
            quote!(pub(in #path))
        }
        Visibility::Inherited => TokenStream::new(),
    };
    if is_built_in_macro(&name) {
        let widest = widest();
        quote!(#[doc(hidden)] #vis mod #name { pub #widest use #carrier as __unstub_carrier; })
    } else {
        quote!(#[doc(hidden)] #vis use #carrier as #name;)
    }
}
