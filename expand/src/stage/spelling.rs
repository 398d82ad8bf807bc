//! The names that the macro's output uses, which mean the same whatever the user has in scope.

use std::cell::RefCell;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, Pat};
use unstub_core::Collect;
use unstub_print::model::{AdtId, Model};
use unstub_print::rust::{Std, Symbol};
use unstub_translate::source::{DefId, Source};

use crate::carrier::naming::{Name, Names};
use crate::carrier::read::Gathered;
use crate::carrier::{Runtime, as_generated};

/// Spells symbols, and remembers the type aliases that their spellings need.
pub struct Speller<'a> {
    pub source: &'a Source,
    pub runtime: &'a Runtime,
    pub model: &'a Model,
    names: Names<'a>,
    aliases: RefCell<Vec<(String, TokenStream)>>,
}

impl<'a> Speller<'a> {
    pub fn new(gathered: &'a Gathered, runtime: &'a Runtime, model: &'a Model) -> Self {
        Self {
            source: &gathered.source,
            runtime,
            model,
            names: Names::new(gathered, runtime),
            aliases: RefCell::default(),
        }
    }

    pub fn spell(&self, symbol: Symbol<'_>) -> TokenStream {
        let signature = &self.source.stub().head.sig;
        match symbol {
            Symbol::Constructor(id) => self.adt(id, Names::in_constructor),
            Symbol::Type(id) => self.adt(id, Names::in_type),
            Symbol::Foreign(id) => self.model.foreign[id.0]
                .text
                .parse()
                .expect("it was a type"),
            Symbol::Component(id) if self.model.components[id.0].is_standard => TokenStream::new(),
            Symbol::Component(id) => {
                self.keep(self.names.in_type(self.model.components[id.0].definition))
            }
            Symbol::Stub => as_generated(&signature.ident).into_token_stream(),
            Symbol::Param(index) => parameter_name(&signature.inputs[index]).into_token_stream(),
            // Hygiene alone would not keep a constant of the same name from being matched.
            Symbol::Local(name) => {
                format_ident!("__unstub_{name}", span = Span::mixed_site()).into_token_stream()
            }
            Symbol::Std(item) => self.standard(item),
        }
    }

    pub fn standard(&self, item: Std) -> TokenStream {
        let path: Vec<&str> = item.path().split("::").collect_vec();
        match (item, &path[..]) {
            (Std::CloneOf, _) => self.runtime.private("clone"),
            (Std::EqualOf, _) => self.runtime.private("equal"),
            (_, ["alloc", .., name]) => self.runtime.private(name),
            _ => {
                let segments = path.iter().map(|name| Ident::new(name, Span::call_site()));
                quote!(#(::#segments)*)
            }
        }
    }

    /// `code` after the aliases that it needs.
    pub fn with_aliases(&self, code: &TokenStream) -> TokenStream {
        let aliases = self.aliases.take().into_iter().map(|(_, alias)| alias);
        quote!(#(#aliases)* #code)
    }

    fn adt(&self, id: AdtId, name: fn(&Names<'a>, DefId) -> Name) -> TokenStream {
        match self.model.adt(id).definition {
            Some(definition) => self.keep(name(&self.names, definition)),
            None => self.standard(Std::of_adt(id).expect("it has no definition")),
        }
    }

    fn keep(&self, name: Name) -> TokenStream {
        let mut aliases = self.aliases.borrow_mut();
        for alias in name.aliases {
            let text = alias.to_string();
            if aliases.iter().all(|(known, _)| *known != text) {
                aliases.push((text, alias));
            }
        }
        name.path
    }
}

/// The user's own token for a parameter, which alone has the right hygiene.
pub fn parameter_name(input: &FnArg) -> Option<Ident> {
    match input {
        FnArg::Receiver(receiver) => Some(Ident::new("self", receiver.self_token.span)),
        FnArg::Typed(input) => match &*input.pat {
            Pat::Ident(name) => Some(name.ident.clone()),
            _ => None,
        },
    }
}
