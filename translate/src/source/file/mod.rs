//! Gathers sources from one self-contained file, without rustc.

mod cfg;
mod collect;
mod names;
mod scopes;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use self::collect::{Collector, Marked};
use super::mentions::{Mentions, sibling_link};
use super::{Access, Item, Options, Source, Surroundings, check_nesting};
use crate::diagnostic::Diagnostic;
use crate::source::tokens::plain;

/// A stub found in a file.
pub struct FileStub {
    /// The function's name, which also tells where it is.
    pub name: Ident,
    /// The stub and what it reaches, or what is wrong with how one of them is written.
    pub source: Result<Source, Diagnostic>,
    /// The names around it.
    pub surroundings: Surroundings,
}

/// Finds every stub in the text of a file.
///
/// # Errors
/// If the text is not Rust, or is nested too deeply.
pub fn read_file(text: &str) -> Result<Vec<FileStub>, Diagnostic> {
    let tokens = lex(text)?;
    check_nesting(&tokens)?;
    let syntax: syn::File = syn::parse2(tokens)?;
    let is_no_std = syntax
        .attrs
        .iter()
        .any(|attr| attr.path().is_ident("no_std"));
    let mut file = Collector::collect(syntax.items);
    let around = std::mem::take(&mut file.names).into_surroundings(is_no_std);
    let links: Vec<_> = file
        .marked
        .iter()
        .map(|marked| file.links(marked))
        .collect();
    let stubs = (0..file.marked.len()).filter(|&index| file.marked[index].is_stub);
    Ok(stubs
        .map(|index| file.stub(index, &links, &around))
        .collect())
}

/// Lexes a file so that byte offsets stay true: a `#!` line becomes spaces.
fn lex(text: &str) -> Result<TokenStream, Diagnostic> {
    let tokens = match text.strip_prefix("#!") {
        Some(rest) if !rest.trim_start().starts_with('[') => {
            let end = text.find('\n').unwrap_or(text.len());
            (" ".repeat(end) + &text[end..]).parse()
        }
        _ => text.parse(),
    };
    tokens.map_err(|error: proc_macro2::LexError| {
        Diagnostic::new(error.span(), "this is not valid Rust")
            .help("look for an unclosed bracket, string or comment")
    })
}

impl Collector {
    fn stub(
        &self,
        index: usize,
        links: &[Vec<(String, usize)>],
        around: &Surroundings,
    ) -> FileStub {
        let stub = &self.marked[index];
        let read = |key: usize| {
            let marked = &self.marked[key];
            let access = if self.scopes.is_within(stub.scope, marked.scope) {
                Access::Module
            } else {
                Access::Crate
            };
            Ok((marked.item.clone()?, access, links[key].clone()))
        };
        let (source, keys) = match Source::assemble(index, read) {
            Ok((mut source, keys)) => {
                source.neighbours = self
                    .marked
                    .iter()
                    .map(|marked| marked.name.to_string())
                    .collect();
                (Ok(source), keys)
            }
            Err(error) => (Err(error), Vec::new()),
        };
        FileStub {
            name: stub.name.clone(),
            source,
            surroundings: Surroundings {
                paths: keys.iter().map(|&key| self.path_to(key, stub)).collect(),
                beside: (1..keys.len())
                    .filter(|&id| self.marked[keys[id]].scope == stub.scope)
                    .map(super::DefId)
                    .collect(),
                ..around.clone()
            },
        }
    }

    fn links(&self, from: &Marked) -> Vec<(String, usize)> {
        let Ok(item) = &from.item else {
            return Vec::new();
        };
        let mut links = Vec::new();
        for mention in Mentions::of(item).list {
            let path: Vec<String> = mention.key.split("::").map(str::to_owned).collect();
            if mention.is_looked_up && !mention.is_global {
                let target = self.scopes.resolve(from.scope, &path);
                links.extend(target.map(|target| (mention.key, target)));
            }
        }
        if from.block.is_some() {
            let code = code(item);
            for (index, sibling) in self.marked.iter().enumerate() {
                if sibling.block == from.block {
                    links.extend(sibling_link(&code, &sibling.name).map(|key| (key, index)));
                }
            }
        }
        if let Item::Stub(stub) = item {
            links.extend(
                stub.options
                    .using
                    .iter()
                    .filter_map(|path| self.method_link(from, path)),
            );
        }
        links
    }

    /// The marked method that `Type::method` in `using` names.
    fn method_link(&self, from: &Marked, path: &syn::Path) -> Option<(String, usize)> {
        let names: Vec<String> = path
            .segments
            .iter()
            .map(|segment| plain(&segment.ident))
            .collect();
        let (name, owner) = names.split_last()?;
        let owner = self
            .scopes
            .resolve(from.scope, owner)
            .filter(|_| names.len() > 1)?;
        let is_it = |method: &Marked| {
            let head = method.item.as_ref().ok().and_then(Item::head);
            let Some(syn::Type::Path(ty)) = head
                .and_then(|head| head.owner.as_ref())
                .filter(|owner| owner.names_its_methods())
                .map(|owner| &owner.self_ty)
            else {
                return false;
            };
            let ty: Vec<String> = ty
                .path
                .segments
                .iter()
                .map(|segment| plain(&segment.ident))
                .collect();
            plain(&method.name) == *name && self.scopes.resolve(method.scope, &ty) == Some(owner)
        };
        Some((names.join("::"), self.marked.iter().position(is_it)?))
    }

    /// The item's own name if that reaches it, and otherwise a path through the modules.
    fn path_to(&self, key: usize, stub: &Marked) -> String {
        let Marked { name, scope, .. } = &self.marked[key];
        let mut path = Vec::new();
        if self.scopes.resolve(stub.scope, &[plain(name)]) != Some(key) {
            path = self.scopes.route(stub.scope, *scope);
        }
        path.push(name.to_string());
        path.join("::")
    }
}

/// The body of a helper, or what a stub's options say.
fn code(item: &Item) -> TokenStream {
    match item {
        Item::Helper(helper) => helper.body.to_token_stream(),
        Item::Stub(stub) => {
            let Options {
                examples, using, ..
            } = &stub.options;
            quote!(#(#using)* #(#examples)*)
        }
        _ => TokenStream::new(),
    }
}
