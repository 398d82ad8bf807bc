//! `#[synthesize]` on an `impl`.
//!
//! An attribute on a method can neither see `Self` nor emit items, so this one does their work.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{GenericArgument, ImplItem, ItemImpl, Path, PathArguments, Type};
use unstub_core::Collect;
use unstub_translate::source::Owner;
use unstub_translate::source::attribute::parse_crate_option;
use unstub_translate::source::function::{Function, Mark, arguments};
use unstub_translate::source::mentions::sibling_link;
use unstub_translate::source::tokens::plain;

use super::attributes::{allowances, configurations, hoist_inner, unfold_marks};
use super::error::to_compile_error;
use super::{helper, stub};
use crate::carrier::publish::Publication;
use crate::carrier::wire::{Openness, Pointer};
use crate::carrier::{Runtime, Site, generated_path};
use crate::page::File;

/// What a marked method knows of its `impl`.
pub struct Method<'a> {
    pub runtime: &'a Runtime,
    pub owner: &'a Owner,
    /// The marked methods.
    siblings: &'a [(Ident, Pointer)],
}

impl Method<'_> {
    /// Puts the `impl` into a method's entry, with a link to each sibling that `code` names.
    pub fn describe(&self, method: &mut Publication, name: &Ident, code: &TokenStream) {
        method.entry.owner = self.owner.to_token_stream();
        for (sibling, at) in self.siblings {
            let link = sibling_link(code, sibling).map(|key| (key, at.clone()));
            method.entry.links.extend(link);
        }
        method.method = self.sole_type().map(|ty| (ty, plain(name)));
    }

    /// Whether a path in `using` means a marked method of this `impl`.
    pub fn is_sibling(&self, path: &Path) -> bool {
        let mut names = path.segments.iter().rev().map(|part| &part.ident);
        let (Some(method), Some(ty)) = (names.next(), names.next()) else {
            return false;
        };
        let own = type_path(&self.owner.self_ty).and_then(|path| path.segments.last());
        own.is_none_or(|own| own.ident == *ty) && self.siblings.iter().any(|(s, _)| s == method)
    }

    /// The key of the type, if no other `impl` can give it a method of the same name.
    fn sole_type(&self) -> Option<String> {
        let path = type_path(&self.owner.self_ty).filter(|_| self.owner.names_its_methods())?;
        if let PathArguments::AngleBracketed(list) = &path.segments.last()?.arguments {
            let generics = &self.owner.generics;
            let types = list.args.iter();
            let types = types.filter(|argument| !matches!(argument, GenericArgument::Lifetime(_)));
            let mut names = generics.type_params().map_vec(|p| p.ident.to_string());
            names.extend(generics.const_params().map(|p| p.ident.to_string()));
            for ty in types {
                let text = ty.to_token_stream().to_string();
                names.remove(names.iter().position(|name| *name == text)?);
            }
        }
        let names = path.segments.iter().map_vec(|part| plain(&part.ident));
        Some(names.join("::"))
    }
}

fn type_path(ty: &Type) -> Option<&Path> {
    match ty {
        Type::Group(group) => type_path(&group.elem),
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

pub fn expand(options: TokenStream, mut block: ItemImpl) -> TokenStream {
    // The methods are expanded even after an error, lest each give one of its own.
    let (krate, mut beside) = match parse_crate_option(options) {
        Ok(krate) => (krate, TokenStream::new()),
        Err(error) => (
            None,
            to_compile_error(&error.help("examples go on the methods"), None),
        ),
    };
    let (runtime, owner) = (Runtime::new(krate.as_ref()), Owner::of(&block));
    let file = File::of(block.impl_token.span, "impl");
    let site = Site::new(&file);
    let (mut marked, mut items) = (Vec::new(), Vec::new());
    for item in std::mem::take(&mut block.items) {
        let Some(function) = Function::of_impl_item(&item) else {
            items.push(item);
            continue;
        };
        for mut function in unfold_marks(function) {
            match Mark::take(&mut function.attrs) {
                Some((mark, attribute)) => marked.push((items.len(), function, mark, attribute)),
                None => {
                    let Function {
                        attrs,
                        vis,
                        sig,
                        body,
                    } = function;
                    let end = body.map_or(quote!(;), ToTokens::into_token_stream);
                    items.push(ImplItem::Verbatim(quote!(#(#attrs)* #vis #sig #end)));
                    continue;
                }
            }
            items.push(ImplItem::Verbatim(TokenStream::new()));
        }
    }
    let siblings = marked.iter().map_vec(|(_, function, ..)| {
        let name = &function.sig.ident;
        let at = Pointer::local(&site.compilation, name, Openness::Narrow);
        (name.clone(), at)
    });
    let method = Method {
        runtime: &runtime,
        owner: &owner,
        siblings: &siblings,
    };
    let inherited = allowances(&block.attrs);
    for (index, mut function, mark, attribute) in marked {
        hoist_inner(&mut function);
        function.attrs.splice(..0, inherited.clone());
        let mut functions = TokenStream::new();
        for (mut function, options) in configurations(function, arguments(&attribute)) {
            let (runtime, method) = (Ok(runtime.clone()), Some(&method));
            let mut expansion = match mark {
                Mark::Stub => stub::expand(&site, options, &mut function, method),
                Mark::Helper => helper::expand_function(&site, runtime, &function, method),
            };
            // The attribute is gone, and its import must not look unused.
            let path = generated_path(attribute.path());
            let import = quote!(const _: () = { use #path as _; };);
            expansion.beside.push(import);
            beside.extend(expansion.beside(&site, &function.attrs));
            functions.extend(expansion.function);
        }
        items[index] = ImplItem::Verbatim(functions);
    }
    block.items = items;
    quote!(#block #beside)
}
