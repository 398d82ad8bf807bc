//! Makes a `Source` for one function, as if it were a stub and all that it reaches were marked.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Expr;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::source::function::Function;
use unstub_translate::source::tokens::any_token;
use unstub_translate::source::{Access, Head, Item, Options, Owner, Source, Surroundings};

use super::code::{Code, ItemId, References, respell};
use super::names::Names;

pub struct Gatherer<'a> {
    pub code: &'a mut Code,
    stub: ItemId,
    using: &'a [ItemId],
    budget: Option<u64>,
    pub names: Names,
    /// Methods that were taken along for their names, and whose signatures unstub refuses.
    refused: BTreeSet<ItemId>,
    /// The items that have been spelt for this stub.
    items: BTreeMap<ItemId, Result<Item, Diagnostic>>,
}

/// What is asserted of the function, in resolved code.
#[derive(Default)]
pub struct Claims {
    pub examples: Vec<Expr>,
    /// Those that call it more than once, or in a loop, as closures without parameters.
    pub laws: Vec<Expr>,
}

pub struct Gathered {
    pub source: Source,
    /// The item that each of its definitions is.
    pub items: Vec<ItemId>,
}

impl<'a> Gatherer<'a> {
    pub fn new(code: &'a mut Code, stub: ItemId, using: &'a [ItemId], budget: Option<u64>) -> Self {
        Gatherer {
            names: Names::new(code, stub),
            code,
            stub,
            using,
            budget,
            refused: BTreeSet::new(),
            items: BTreeMap::new(),
        }
    }

    pub fn gather(&mut self, claims: &Claims) -> Result<Gathered, Diagnostic> {
        let Claims { examples, laws } = claims;
        let using = Vec::from_iter(self.using.iter().map(|&id| self.code.marked_path(id)));
        let mut own = References::of(quote!(#(#using,)* #(#examples,)* #(#laws,)*));
        own.extend(&self.code.resolved(self.stub).references);
        own.items.insert(self.stub);
        own.items
            .extend(self.using.iter().filter_map(|&id| self.code.self_type(id)));
        let reached = Vec::from_iter(&self.code.reach(&own, Some(self.stub)) - &self.refused);
        let options = Options {
            examples: self.spell_all(examples)?,
            properties: self.spell_all(laws)?,
            using: self.spell_all(&using)?,
            budget: self.budget,
            ..Options::default()
        };
        let start = reached.partition_point(|&id| id < self.stub);
        let (source, keys) = Source::assemble(start, |key| {
            let (id, mut item) = (reached[key], self.item(reached[key])?);
            let resolved = self.code.resolved(id);
            let mut references = &resolved.references;
            if let Item::Stub(stub) = &mut item {
                (stub.options, references) = (options.clone(), &own);
            }
            let named = reached.iter().enumerate();
            let named = named.filter(|&(_, &other)| self.code.is_named_in(other, references));
            let links = named.map(|(key, &other)| (self.names.key(self.code, other), key));
            let links = links.collect();
            Ok::<_, Diagnostic>((item, self.access(id), links))
        })?;
        let items = keys.iter().map(|&key| reached[key]).collect();
        Ok(Gathered { source, items })
    }

    /// Leaves out the method in whose head an error is, and tells whether there is one. A call of
    /// another method of that name can then be read.
    pub fn leave_out_culprit(&mut self, gathered: &Gathered, error: &Diagnostic) -> bool {
        let at = self.code.files.region(error.place.start);
        let mut is_there =
            |tree: &TokenTree| at.is_some() && self.code.files.region(tree.span()) == at;
        let mut definitions = gathered.source.definitions().zip(&gathered.items).skip(1);
        let culprit = definitions.find(|((_, definition), id)| match definition.item.head() {
            Some(Head {
                sig,
                owner: Some(owner),
                ..
            }) if !self.using.contains(id) => any_token(quote!(#owner #sig), &mut is_there),
            _ => false,
        });
        culprit.is_some_and(|(_, &id)| self.refused.insert(id))
    }

    pub fn surroundings(&mut self, gathered: &Gathered) -> Surroundings {
        self.names.surroundings(self.code, &gathered.items)
    }

    fn spell(&mut self, tokens: TokenStream) -> TokenStream {
        respell(tokens, &mut |id| self.names.path(self.code, id))
    }

    fn spell_all<T: syn::parse::Parse + ToTokens>(&mut self, all: &[T]) -> syn::Result<Vec<T>> {
        let spelt = all.iter().map(|one| self.spell(one.to_token_stream()));
        spelt.map(syn::parse2).collect()
    }

    fn item(&mut self, id: ItemId) -> Result<Item, Diagnostic> {
        if !self.items.contains_key(&id) {
            let item = self.read(id);
            self.items.insert(id, item);
        }
        self.items[&id].clone()
    }

    fn read(&mut self, id: ItemId) -> Result<Item, Diagnostic> {
        let tokens = self.code.resolved(id).tokens.clone();
        let (function, owner) = match syn::parse2(self.spell(tokens))? {
            syn::Item::Enum(item) => return Ok(Item::Enum(item)),
            syn::Item::Struct(item) => return Ok(Item::Struct(item)),
            syn::Item::Type(item) => return Ok(Item::Alias(item)),
            syn::Item::Const(item) => return Ok(Item::Const(item)),
            syn::Item::Impl(block) => (
                block.items.last().to_token_stream(),
                Some(Owner::of(&block)),
            ),
            function => (function.to_token_stream(), None),
        };
        let function: Function = syn::parse2(function)?;
        match id == self.stub {
            // The options follow, once they are known.
            true => function.to_stub(owner.as_ref(), quote!(examples = [true])),
            false => function.to_helper(owner.as_ref()),
        }
    }

    fn access(&self, id: ItemId) -> Access {
        let scopes = &self.code.scopes;
        let (here, there) = (self.code[self.stub].scope, self.code[id].scope);
        if scopes.sees(here, Some(scopes.module_of(there))) {
            Access::Module
        } else if scopes.root_of(here) == scopes.root_of(there) {
            Access::Crate
        } else {
            Access::Outside
        }
    }
}
