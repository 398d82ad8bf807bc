//! Which references inside a stub's parameters cannot end up in its result.
//!
//! A type leaves out the lifetime arguments of the user's types, so they are compared here.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{FnArg, GenericArgument, PathArguments, ReceiverKind, Type};
use unstub_core::Collect;
use unstub_print::model::ShortLived;

use super::Catalog;
use crate::source::tokens::{any_token, is_punct};
use crate::source::{DefId, Head, Item};

impl Catalog<'_> {
    /// The lifetime arguments that are sure not to outlive those that the result names.
    pub(super) fn short_lived(&mut self, scope: DefId, head: &Head) -> Vec<ShortLived> {
        let wanted = lifetimes_in(head.sig.output.to_token_stream());
        let outer = head.owner.iter().map(|owner| &owner.generics);
        let is_bounded = outer.chain([&head.sig.generics]).any(|generics| {
            let clause = generics.where_clause.to_token_stream();
            generics.lifetimes().any(|p| !p.bounds.is_empty()) || !lifetimes_in(clause).is_empty()
        });
        let mut found = Vec::new();
        if wanted.is_empty() || wanted.iter().any(|name| name == "_") || is_bounded {
            return found;
        }
        for (param, input) in head.sig.inputs.iter().enumerate() {
            let mut pending = match (input, &head.owner) {
                (FnArg::Typed(input), _) => vec![&*input.ty],
                (FnArg::Receiver(receiver), Some(owner)) => match &receiver.kind {
                    ReceiverKind::Reference(_, Some(outer), _) if is_among(outer, &wanted) => {
                        continue;
                    }
                    _ => vec![&owner.self_ty],
                },
                _ => continue,
            };
            // A parameter may hold one type twice, and then the longer lifetime counts.
            let mut lasting = Vec::new();
            while let Some(ty) = pending.pop() {
                match ty {
                    // All that is behind a reference outlives it.
                    Type::Reference(ty) if ty.lifetime.iter().any(|l| is_among(l, &wanted)) => {}
                    Type::Reference(ty) => pending.push(&ty.elem),
                    Type::Group(ty) => pending.push(&ty.elem),
                    Type::Slice(ty) => pending.push(&ty.elem),
                    Type::Tuple(ty) => pending.extend(&ty.elems),
                    Type::Path(ty) => {
                        let mut given = Vec::new();
                        if let Some(PathArguments::AngleBracketed(list)) =
                            ty.path.segments.last().map(|last| &last.arguments)
                        {
                            for argument in &list.args {
                                match argument {
                                    GenericArgument::Type(ty) => pending.push(ty),
                                    GenericArgument::Lifetime(lifetime) => given.push(lifetime),
                                    _ => {}
                                }
                            }
                        }
                        let Some(id) = self.source.resolve_type(scope, &ty.path) else {
                            continue;
                        };
                        let generics = match &self.source[id].item {
                            Item::Enum(item) => &item.generics,
                            Item::Struct(item) => &item.generics,
                            _ => continue,
                        };
                        for (index, own) in generics.lifetimes().enumerate() {
                            let (adt, lifetime) =
                                (self.declare(id), own.lifetime.ident.to_string());
                            let list = match given.get(index) {
                                Some(given) if is_among(given, &wanted) => &mut lasting,
                                _ => &mut found,
                            };
                            list.push(ShortLived {
                                param,
                                adt,
                                lifetime,
                            });
                        }
                    }
                    _ => {}
                }
            }
            found = found
                .into_iter()
                .filter(|short| !lasting.contains(short))
                .collect_vec();
        }
        found
    }
}

fn is_among(lifetime: &syn::Lifetime, wanted: &[String]) -> bool {
    lifetime.ident == "static" || wanted.iter().any(|name| lifetime.ident == name)
}

/// The lifetimes that some syntax names. A reference without one counts as `'_`.
fn lifetimes_in(tokens: TokenStream) -> Vec<String> {
    let (mut names, mut last) = (Vec::new(), ' ');
    any_token(tokens, &mut |tree| {
        match last {
            '\'' => names.push(tree.to_string()),
            '&' if !is_punct(tree, '\'') => names.push("_".into()),
            _ => {}
        }
        last = match tree {
            TokenTree::Punct(punct) => punct.as_char(),
            _ => ' ',
        };
        false
    });
    names
}
