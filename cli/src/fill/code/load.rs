//! The walk over a crate's modules, which notes its items, its names and its tests.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Block, Ident, ImplItem, Item, ItemFn, ItemImpl, ItemMod, Stmt, Visibility};
use unstub_translate::source::tokens::plain;

use super::{BOTH, Code, Crate, Entry, Expectation, ItemId, Namespace, Rules, ScopeId, Target};
use super::{Test, doctests, last_name};

/// Modules and macros nest no deeper, so that one which includes itself comes to an end.
const DEEPEST: usize = 48;

/// Where the walk is.
#[derive(Clone)]
struct At {
    scope: ScopeId,
    krate: Rc<Crate>,
    /// The folder of this module's children.
    folder: PathBuf,
    /// The folder that `#[path]` starts from.
    path_folder: PathBuf,
    is_for_tests: bool,
    in_macro: bool,
    in_block: bool,
    depth: usize,
}

impl Code {
    pub(super) fn load_root(&mut self, root: ScopeId, file: &Path, is_for_tests: bool) {
        let Some(syntax) = self.parse(file) else {
            return;
        };
        let mut released = syntax.attrs.clone();
        let mut krate = Crate::clone(&self.crates[&root]);
        krate.cfg.clone().without("test").keeps(&mut released);
        krate.is_no_std = released.iter().any(|a| a.path().is_ident("no_std"));
        self.crates.insert(root, Rc::new(krate));
        let folder = file.parent().unwrap_or(file).to_owned();
        let at = At {
            folder: folder.clone(),
            path_folder: folder,
            is_for_tests,
            in_block: false,
            ..self.at(root)
        };
        self.load_module(&at, syntax.attrs, syntax.items, "");
    }

    /// Takes the items out of a block, and gives the scope of what is left.
    pub fn load_block(&mut self, parent: ScopeId, statements: &mut Vec<Stmt>) -> ScopeId {
        let is_item = |statement: &mut Stmt| matches!(statement, Stmt::Item(_));
        let items = Vec::from_iter(statements.extract_if(.., is_item));
        if items.is_empty() {
            return parent;
        }
        let scope = self.scopes.add_block(parent);
        let at = self.at(scope);
        for statement in items {
            if let Stmt::Item(item) = statement {
                self.load_item(&at, item);
            }
        }
        self.scopes.resolve_imports();
        scope
    }

    fn at(&self, scope: ScopeId) -> At {
        At {
            scope,
            krate: self.crate_of(scope).clone(),
            folder: PathBuf::new(),
            path_folder: PathBuf::new(),
            is_for_tests: true,
            in_macro: false,
            in_block: true,
            depth: 0,
        }
    }

    fn parse(&mut self, file: &Path) -> Option<syn::File> {
        // A file that is reached in two ways is still edited once.
        let file = file.canonicalize().unwrap_or_else(|_| file.to_owned());
        let parsed = self.files.parse(&file);
        parsed.map_err(|error| self.unread.push(error)).ok()
    }

    fn load_module(&mut self, at: &At, mut inner: Vec<Attribute>, items: Vec<Item>, name: &str) {
        if at.depth < DEEPEST && at.krate.cfg.keeps(&mut inner) {
            let at = at.under(&inner);
            self.load_doctests(&at, &inner, name);
            items.into_iter().for_each(|item| self.load_item(&at, item));
        }
    }

    fn load_item(&mut self, at: &At, mut item: Item) {
        let Some((attributes, name)) = head(&mut item) else {
            return;
        };
        let cfg = &at.krate.cfg;
        if !cfg.keeps(attributes) {
            return;
        }
        let (at, attributes) = (&at.under(attributes), attributes.clone());
        self.load_doctests(at, &attributes, &name.unwrap_or_default());
        match item {
            Item::Enum(mut item) => {
                let variants = std::mem::take(&mut item.variants).into_iter();
                item.variants = variants.filter(|v| cfg.allows(&v.attrs)).collect();
                for variant in &mut item.variants {
                    cfg.strip_fields(&mut variant.fields);
                    self.load_doctests(at, &variant.attrs, &plain(&variant.ident));
                }
                let names = item.variants.iter().map(|v| plain(&v.ident)).collect();
                let id = self.define(at, &BOTH[..1], Item::Enum(item));
                self.scopes.add_variants(at.scope, id, names);
            }
            Item::Struct(mut item) => {
                cfg.strip_fields(&mut item.fields);
                let is_value = !matches!(item.fields, syn::Fields::Named(_));
                self.define(at, &BOTH[..1 + usize::from(is_value)], Item::Struct(item));
            }
            Item::Type(_) => drop(self.define(at, &BOTH[..1], item)),
            Item::Const(_) => drop(self.define(at, &BOTH[1..], item)),
            Item::Static(item) if matches!(item.mutability, syn::StaticMutability::None) => {
                let (vis, name, ty, value) = (item.vis, item.ident, item.ty, item.expr);
                let constant = syn::parse_quote!(#vis const #name: #ty = #value;);
                self.define(at, &BOTH[1..], constant);
            }
            Item::Fn(function) if is_test(&function) => self.load_test(at, function),
            Item::Fn(_) => drop(self.define(at, &BOTH[1..], item)),
            Item::Impl(block) => self.load_impl(at, block),
            Item::Mod(module) => self.load_mod(at, module),
            Item::Use(item) => {
                let privacy = self.scopes.privacy(at.scope, &item.vis);
                self.scopes.add_use(at.scope, &[], &item.tree, privacy);
            }
            Item::ExternCrate(item) => {
                let root = self.scopes.root_of(at.scope);
                let known = self.scopes.external(root, &plain(&item.ident));
                if let Some(other) = known.or((item.ident == "self").then_some(root)) {
                    let name = item.rename.map_or(item.ident, |(_, name)| name);
                    self.scopes.add_extern(root, &plain(&name), other);
                    self.name(at, BOTH[0], &name, Target::Module(other), &item.vis);
                }
            }
            Item::Macro(item) => match item.ident {
                Some(name) => {
                    let rules = Rc::new(Rules::parse(item.mac.tokens));
                    self.macros.push((plain(&name), at.scope, rules));
                }
                None => self.load_macro(at, item.mac),
            },
            Item::Trait(item) => {
                self.name(at, BOTH[0], &item.ident, Target::Other, &item.vis);
                for member in &item.items {
                    if let syn::TraitItem::Fn(method) = member {
                        self.load_doctests(at, &method.attrs, &plain(&method.sig.ident));
                    }
                }
            }
            Item::Union(item) => self.name(at, BOTH[0], &item.ident, Target::Other, &item.vis),
            _ => {}
        }
    }

    fn load_mod(&mut self, at: &At, module: ItemMod) {
        let name = plain(&module.ident);
        let privacy = self.scopes.privacy(at.scope, &module.vis);
        let written = module.attrs.iter().find_map(path_attribute);
        let written = written.map(|path| at.path_folder.join(path));
        let mut inner = At {
            scope: self.scopes.add_module(at.scope, &module.ident, privacy),
            folder: at.folder.join(&name),
            depth: at.depth + 1,
            ..at.clone()
        };
        if let Some((_, items)) = module.content {
            inner.folder = written.unwrap_or(inner.folder);
            inner.path_folder = inner.folder.clone();
            return self.load_module(&inner, Vec::new(), items, &name);
        }
        let beside = at.folder.join(format!("{name}.rs"));
        let file = match written {
            Some(file) => {
                inner.folder = file.parent().unwrap_or(&file).to_owned();
                file
            }
            None if inner.folder.join("mod.rs").is_file() => inner.folder.join("mod.rs"),
            None => beside,
        };
        inner.path_folder = file.parent().unwrap_or(&file).to_owned();
        inner.in_macro = false;
        if !at.in_block
            && let Some(syntax) = self.parse(&file)
        {
            self.load_module(&inner, syntax.attrs, syntax.items, &name);
        }
    }

    fn load_macro(&mut self, at: &At, call: syn::Macro) {
        let mut inner = At {
            in_macro: true,
            depth: at.depth + 1,
            ..at.clone()
        };
        let included = call.parse_body::<syn::LitStr>().ok();
        let parsed = match included.filter(|_| call.path.is_ident("include")) {
            _ if inner.depth >= DEEPEST => None,
            Some(name) => {
                inner.in_macro = false;
                let around = self.files.region(name.span());
                around.and_then(|around| self.parse(&around.file.with_file_name(name.value())))
            }
            None => (self.expand(at.scope, &call)).and_then(|tokens| syn::parse2(tokens).ok()),
        };
        match parsed {
            Some(syntax) => self.load_module(&inner, Vec::new(), syntax.items, ""),
            None if at.krate.is_chosen => self.opaque.push(call),
            None => {}
        }
    }

    fn load_impl(&mut self, at: &At, mut block: ItemImpl) {
        let is_type = |member: &mut ImplItem| matches!(member, ImplItem::Type(_));
        let members = Vec::from_iter(block.items.extract_if(.., |member| !is_type(member)));
        let (is_conditional, is_of_trait) = (has_cfg(&block.attrs), block.trait_.is_some());
        block.attrs.clear();
        let owner = Rc::new(block);
        for member in members {
            let Ok(mut item @ (Item::Fn(_) | Item::Const(_))) =
                syn::parse2(member.into_token_stream())
            else {
                continue;
            };
            if let Some((attributes, Some(name))) = head(&mut item)
                && at.krate.cfg.keeps(attributes)
            {
                let at = at.under(attributes);
                self.load_doctests(&at, attributes, &name);
                let id = self.define(&at, &[], item);
                let entry = &mut self.entries[id.0];
                entry.owner = Some(owner.clone());
                entry.is_conditional |= is_conditional;
                entry.privacy = entry.privacy.filter(|_| !is_of_trait);
                self.members.entry(name).or_default().push(id);
            }
        }
    }

    fn load_test(&mut self, at: &At, function: ItemFn) {
        let has = |name| function.attrs.iter().any(|a| a.path().is_ident(name));
        let expectation = match (has("ignore"), has("should_panic")) {
            (true, _) => Expectation::NotRun,
            (_, true) => Expectation::Panics,
            _ => Expectation::Passes,
        };
        let mut path = self.scopes.modules(at.scope);
        path.push(function.sig.ident.to_string());
        if at.krate.runs_tests && !at.in_block {
            self.tests.push(Rc::new(Test {
                name: path.join("::"),
                is_doctest: false,
                expectation,
                scope: at.scope,
                function,
            }));
        }
    }

    fn load_doctests(&mut self, at: &At, attributes: &[Attribute], name: &str) {
        let Some(scope) = at.krate.doctest_root else {
            return;
        };
        if at.is_for_tests {
            return;
        }
        let statements = |input: ParseStream| {
            input.call(Attribute::parse_inner)?;
            input.call(Block::parse_within)
        };
        for block in doctests::code_blocks(attributes, &mut self.files) {
            let tokens = self.files.lex(&block.text, &block.file, block.lines);
            let tokens: TokenStream = tokens.unwrap_or_default();
            let Ok(mut stmts) = statements.parse2(tokens) else {
                continue;
            };
            let is_main = |s: &Stmt| matches!(s, Stmt::Item(Item::Fn(f)) if f.sig.ident == "main");
            if stmts.iter().any(is_main) {
                stmts.push(syn::parse_quote!(main();));
            }
            let mut function: ItemFn = syn::parse_quote!(
                fn doctest() {}
            );
            function.block.stmts = stmts;
            self.tests.push(Rc::new(Test {
                name: name.to_owned(),
                is_doctest: true,
                expectation: block.expectation,
                scope,
                function,
            }));
        }
    }

    fn define(&mut self, at: &At, namespaces: &[Namespace], mut syntax: Item) -> ItemId {
        let (name, vis, attributes) = match &mut syntax {
            Item::Enum(item) => (&item.ident, &item.vis, &mut item.attrs),
            Item::Struct(item) => (&item.ident, &item.vis, &mut item.attrs),
            Item::Type(item) => (&item.ident, &item.vis, &mut item.attrs),
            Item::Const(item) => (&item.ident, &item.vis, &mut item.attrs),
            Item::Fn(item) => (&item.sig.ident, &item.vis, &mut item.attrs),
            _ => unreachable!("no other item has an entry"),
        };
        attributes.retain(|attribute| !attribute.path().is_ident("doc"));
        let id = ItemId(self.entries.len());
        for &namespace in namespaces {
            self.name(at, namespace, name, Target::Item(id), vis);
        }
        self.entries.push(Entry {
            name: name.clone(),
            scope: at.scope,
            privacy: self.scopes.privacy(at.scope, vis),
            owner: None,
            is_for_tests: at.is_for_tests,
            is_editable: !at.in_macro && !at.in_block,
            is_conditional: has_cfg(attributes),
            resolved: None,
            syntax,
        });
        id
    }

    fn name(&mut self, at: &At, space: Namespace, name: &Ident, target: Target, vis: &Visibility) {
        let privacy = self.scopes.privacy(at.scope, vis);
        (self.scopes).define(at.scope, space, &plain(name), target, privacy);
    }
}

impl At {
    /// The same place, inside something that has these attributes.
    fn under(&self, attributes: &[Attribute]) -> Self {
        let needs_tests = || !self.krate.cfg.clone().without("test").allows(attributes);
        At {
            is_for_tests: self.is_for_tests || (has_cfg(attributes) && needs_tests()),
            ..self.clone()
        }
    }
}

/// The attributes of an item, and the name under which rustdoc lists its doctests.
fn head(item: &mut Item) -> Option<(&mut Vec<Attribute>, Option<String>)> {
    let (attributes, name) = match item {
        Item::Const(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&mut item.attrs, Some(&item.ident)),
        Item::ExternCrate(item) => (&mut item.attrs, None),
        Item::Fn(item) => (&mut item.attrs, Some(&item.sig.ident)),
        Item::Impl(item) => (&mut item.attrs, None),
        Item::Macro(item) => (&mut item.attrs, item.ident.as_ref()),
        Item::Mod(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Static(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Type(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Union(item) => (&mut item.attrs, Some(&item.ident)),
        Item::Use(item) => (&mut item.attrs, None),
        _ => return None,
    };
    Some((attributes, name.map(plain)))
}

fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|a| a.path().is_ident("cfg"))
}

/// The attributes of test frameworks count too.
fn is_test(function: &ItemFn) -> bool {
    let marks = ["test", "rstest", "test_case", "quickcheck", "proptest"];
    let mut names = function.attrs.iter().map(|a| last_name(a.path()));
    names.any(|name| marks.contains(&name.as_str()))
}

fn path_attribute(attribute: &Attribute) -> Option<String> {
    let pair = attribute.meta.require_name_value().ok()?;
    let text: syn::LitStr = syn::parse2(pair.value.to_token_stream()).ok()?;
    pair.path.is_ident("path").then(|| text.value())
}
