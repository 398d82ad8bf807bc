//! The walk that finds a file's marked items and fills its scopes.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, Block, Ident, ItemImpl, Path, Stmt, Token, Visibility};

use super::cfg;
use super::names::FileNames;
use super::scopes::{ScopeId, Scopes};
use crate::diagnostic::Diagnostic;
use crate::source::function::{Function, Mark, arguments};
use crate::source::tokens::any_token;
use crate::source::{Item, Owner};

/// An item with `Mirror`, `#[helper]` or `#[synthesize]`.
pub struct Marked {
    pub name: Ident,
    pub is_stub: bool,
    pub item: Result<Item, Diagnostic>,
    pub scope: ScopeId,
    /// For a method, the first marked method of its `impl`.
    pub block: Option<usize>,
}

pub struct Collector {
    pub scopes: Scopes,
    pub names: FileNames,
    pub marked: Vec<Marked>,
}

impl Collector {
    pub fn collect(items: Vec<syn::Item>) -> Self {
        let mut collector = Self {
            scopes: Scopes::new(),
            names: FileNames::default(),
            marked: Vec::new(),
        };
        collector.items(Scopes::ROOT, items);
        collector.scopes.resolve_imports();
        collector
    }

    /// Items under a false `cfg` come last: they are solved too, but yield their names.
    fn items(&mut self, scope: ScopeId, mut items: Vec<syn::Item>) {
        note_impls(&mut items);
        let (enabled, disabled): (Vec<_>, Vec<_>) = items.into_iter().partition(|item| {
            cfg::is_enabled(match item {
                syn::Item::Const(item) => &item.attrs,
                syn::Item::Enum(item) => &item.attrs,
                syn::Item::Fn(item) => &item.attrs,
                syn::Item::Mod(item) => &item.attrs,
                syn::Item::Struct(item) => &item.attrs,
                syn::Item::Type(item) => &item.attrs,
                syn::Item::Use(item) => &item.attrs,
                _ => &[],
            })
        });
        for item in enabled.into_iter().chain(disabled) {
            self.names.note(&item);
            self.item(scope, item);
        }
    }

    fn item(&mut self, scope: ScopeId, item: syn::Item) {
        let is_helper =
            |attrs: &[Attribute]| attrs.iter().any(|a| Mark::of(a) == Some(Mark::Helper));
        let (is_marked, vis, item) = match item {
            syn::Item::Enum(mut item) => {
                cfg::strip_enum(&mut item);
                (
                    derives_mirror(&item.attrs),
                    item.vis.clone(),
                    Item::Enum(item),
                )
            }
            syn::Item::Struct(mut item) => {
                cfg::strip_fields(&mut item.fields);
                (
                    derives_mirror(&item.attrs),
                    item.vis.clone(),
                    Item::Struct(item),
                )
            }
            syn::Item::Type(item) => (is_helper(&item.attrs), item.vis.clone(), Item::Alias(item)),
            syn::Item::Const(item) => {
                self.blocks_in(scope, item.expr.to_token_stream());
                (is_helper(&item.attrs), item.vis.clone(), Item::Const(item))
            }
            other => return self.container(scope, other),
        };
        let name = item.name().clone();
        let index = is_marked.then_some(self.marked.len());
        self.scopes.add_item(scope, &name, index, is_private(&vis));
        if is_marked {
            self.marked.push(Marked {
                name,
                is_stub: false,
                item: Ok(item),
                scope,
                block: None,
            });
        }
    }

    /// An item that may hold others, or bring them into scope.
    fn container(&mut self, scope: ScopeId, item: syn::Item) {
        match item {
            syn::Item::Use(item) => {
                self.scopes
                    .add_use(scope, &[], &item.tree, is_private(&item.vis))
            }
            syn::Item::Mod(item) => {
                let module = self
                    .scopes
                    .add_module(scope, &item.ident, is_private(&item.vis));
                self.items(
                    module,
                    item.content.map(|(_, items)| items).unwrap_or_default(),
                );
            }
            syn::Item::Impl(block) => self.impl_block(scope, &block),
            syn::Item::Fn(_) | syn::Item::Verbatim(_) => {
                if let Ok(function) = syn::parse2::<Function>(item.to_token_stream()) {
                    let (name, is_private) =
                        (function.sig.ident.clone(), is_private(&function.vis));
                    let index = self.function(scope, function, Context::Free);
                    self.scopes.add_item(scope, &name, index, is_private);
                }
            }
            other => self.refuse_stubs_in(scope, other.to_token_stream()),
        }
    }

    fn impl_block(&mut self, scope: ScopeId, block: &ItemImpl) {
        let owner = Owner::of(block);
        let is_marked = block
            .attrs
            .iter()
            .any(|attr| Mark::of(attr) == Some(Mark::Stub));
        let context = if is_marked {
            Context::MarkedImpl(&owner)
        } else {
            Context::UnmarkedImpl
        };
        let functions = block.items.iter().filter_map(Function::of_impl_item);
        let methods: Vec<usize> = functions
            .filter_map(|f| self.function(scope, f, context))
            .collect();
        for &method in &methods {
            self.marked[method].block = Some(methods[0]);
        }
    }

    /// The function's index, if it is marked.
    fn function(
        &mut self,
        scope: ScopeId,
        mut function: Function,
        context: Context,
    ) -> Option<usize> {
        let Some((mark, attribute)) = Mark::take(&mut function.attrs) else {
            self.blocks_in(scope, function.body.to_token_stream());
            return None;
        };
        let read = |owner| match mark {
            Mark::Helper => function.to_helper(owner),
            Mark::Stub => function.to_stub(owner, arguments(&attribute)),
        };
        let item = match context {
            Context::Free => read(None),
            Context::MarkedImpl(owner) => read(Some(owner)),
            Context::UnmarkedImpl => Err(function.outside_marked_impl()),
        };
        let (name, is_stub) = (function.sig.ident, mark == Mark::Stub);
        self.marked.push(Marked {
            name,
            is_stub,
            item,
            scope,
            block: None,
        });
        Some(self.marked.len() - 1)
    }

    /// Looks for blocks with stubs in them among the tokens of some code.
    fn blocks_in(&mut self, scope: ScopeId, code: TokenStream) {
        for tree in code {
            let TokenTree::Group(group) = tree else {
                continue;
            };
            if find_stub_attribute(group.stream()).is_none() {
                continue;
            }
            match syn::parse2::<Block>(group.to_token_stream()) {
                Ok(block) => self.block(scope, block),
                Err(_) => self.blocks_in(scope, group.stream()),
            }
        }
    }

    fn block(&mut self, parent: ScopeId, block: Block) {
        let scope = self.scopes.add_block(parent);
        let mut items = Vec::new();
        for statement in block.stmts {
            match statement {
                Stmt::Item(item) => items.push(item),
                other => self.blocks_in(scope, other.to_token_stream()),
            }
        }
        self.items(scope, items);
    }

    /// A stub in a macro or a trait must not pass for solved.
    fn refuse_stubs_in(&mut self, scope: ScopeId, tokens: TokenStream) {
        if let Some(name) = find_stub_attribute(tokens) {
            let error = Diagnostic::at(&name, "`solve` cannot reach a stub in a macro or a trait")
                .help("move the stub out, or see a macro's stubs with `cargo unstub show`");
            self.marked.push(Marked {
                name,
                is_stub: true,
                item: Err(error),
                scope,
                block: None,
            });
        }
    }
}

#[derive(Clone, Copy)]
enum Context<'a> {
    Free,
    MarkedImpl(&'a Owner),
    UnmarkedImpl,
}

/// The word `synthesize` in the first attribute that has it, at any depth.
fn find_stub_attribute(tokens: TokenStream) -> Option<Ident> {
    let mut found = None;
    any_token(tokens, &mut |tree| {
        if let TokenTree::Group(group) = tree
            && group.delimiter() == Delimiter::Bracket
        {
            found = group.stream().into_iter().find_map(|tree| match tree {
                TokenTree::Ident(word) if word == "synthesize" => Some(word),
                _ => None,
            });
        }
        found.is_some()
    });
    found
}

fn derives_mirror(attrs: &[Attribute]) -> bool {
    let parser = Punctuated::<Path, Token![,]>::parse_terminated;
    attrs
        .iter()
        .filter(|attr| attr.path().is_ident("derive"))
        .flat_map(|attr| attr.parse_args_with(parser).unwrap_or_default())
        .any(|path| {
            path.segments
                .last()
                .is_some_and(|last| last.ident == "Mirror")
        })
}

fn is_private(vis: &Visibility) -> bool {
    matches!(vis, Visibility::Inherited)
}

/// Gives each type the attributes that stand for the impls beside it, as the derive does.
fn note_impls(items: &mut [syn::Item]) {
    let last = |path: &Path| Some(path.segments.last()?.ident.clone());
    let header = |item: &syn::Item| match item {
        syn::Item::Impl(block) => match &*block.self_ty {
            syn::Type::Path(ty) => Some((last(&ty.path)?, last(&block.trait_.as_ref()?.0)?)),
            _ => None,
        },
        _ => None,
    };
    let impls: Vec<(Ident, Ident)> = items.iter().filter_map(header).collect();
    for item in items {
        let (name, attrs) = match item {
            syn::Item::Enum(item) => (&item.ident, &mut item.attrs),
            syn::Item::Struct(item) => (&item.ident, &mut item.attrs),
            _ => continue,
        };
        for (_, implemented) in impls.iter().filter(|(ty, _)| ty == name) {
            attrs.extend(crate::source::attribute::for_impl(&implemented.to_string()));
        }
    }
}
