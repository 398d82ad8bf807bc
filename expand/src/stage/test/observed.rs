//! The runtime's `Value` of what a call has given.
//!
//! `Mirror` takes a standard collection for a foreign value, and has no `impl` for a type that
//! holds one of those. Such types are taken apart here.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use unstub_core::Collect;
use unstub_print::model::{AdtId, RustType};

use super::Writer;

/// How deep a recursive type is taken apart.
const MAX_DEPTH: usize = 3;

impl Writer<'_> {
    /// The `Value` of what `reference` refers to.
    pub(super) fn observed(&self, reference: &TokenStream, ty: &RustType) -> TokenStream {
        self.observed_at(reference, ty, &[])
    }

    /// `outer` has the user's types that are being taken apart.
    fn observed_at(&self, reference: &TokenStream, ty: &RustType, outer: &[AdtId]) -> TokenStream {
        let runtime = self.speller.runtime;
        let part = |ty: &RustType| self.observed_at(&quote!(__unstub_part), ty, outer);
        let is_plain = ty.find(&mut |ty| self.lacks_mirror(ty)).is_none();
        match ty {
            RustType::Adt(id, arguments)
                if self.is_open(*id, outer) && (!is_plain || self.hides_items(ty, MAX_DEPTH)) =>
            {
                self.by_variant(reference, *id, arguments, outer)
            }
            _ if is_plain
                && (matches!(ty, RustType::Adt(..)) || !self.hides_items(ty, MAX_DEPTH)) =>
            {
                quote!(#runtime::Mirror::to_value(#reference))
            }
            RustType::Ref(_, to) | RustType::Pointer(_, to) => {
                self.observed_at(&quote!(&**#reference), to, outer)
            }
            RustType::Tuple(types) => {
                let parts = types.iter().enumerate().map(|(index, ty)| {
                    let index = syn::Index::from(index);
                    self.observed_at(&quote!(&__unstub_part.#index), ty, outer)
                });
                quote!(match #reference { __unstub_part => #runtime::Value::Tuple([#(#parts),*].into()) })
            }
            _ if ty.item().is_some() && !ty.collection().is_some_and(|kind| kind.is_iterator()) => {
                let item = ty.item().cloned().unwrap_or_default();
                let each = match ty.collection().filter(|kind| kind.is_map()) {
                    Some(kind) => {
                        let pair = RustType::Tuple(
                            kind.arguments(&item)
                                .iter()
                                .cloned()
                                .map_vec(unstub_print::model::reference),
                        );
                        let pair = self.observed_at(&quote!(&__unstub_pair), &pair, outer);
                        quote!(|__unstub_pair| #pair)
                    }
                    None => {
                        let item = part(&item);
                        quote!(|__unstub_part| #item)
                    }
                };

                self.sequence(ty, &quote!((#reference).iter().map(#each).collect()))
            }
            _ => quote!({ let _ = #reference; #runtime::Value::Foreign }),
        }
    }

    /// The `Value` of a sequence, given the `Vec` of its items.
    pub(super) fn sequence(&self, ty: &RustType, items: &TokenStream) -> TokenStream {
        let runtime = self.speller.runtime;
        match ty.collection().is_some_and(|kind| kind.is_hashed()) {
            true => quote!(#runtime::__private::unordered(#items)),
            false => quote!(#runtime::Value::Seq(#items)),
        }
    }

    fn by_variant(
        &self,
        reference: &TokenStream,
        id: AdtId,
        arguments: &[RustType],
        outer: &[AdtId],
    ) -> TokenStream {
        let (model, make) = (self.speller.model, self.speller.runtime.private("variant"));
        let outer = [outer, &Vec::from_iter(model.adt(id).definition.map(|_| id))].concat();
        let arms = model
            .adt(id)
            .variants
            .iter()
            .enumerate()
            .map(|(index, variant)| {
                let names = (0..variant.fields.len()).map_vec(|at| format_ident!("__unstub_{at}"));
                let types = model.field_types(id, arguments, index);
                let parts = names
                    .iter()
                    .zip(&types)
                    .map(|(name, ty)| self.observed_at(&quote!(#name), ty, &outer));
                let (pattern, position) = (
                    self.with_fields(id, index, &names.iter().map_vec(|name| quote!(#name))),
                    variant.position,
                );
                quote!(#pattern => #make(#position, [#(#parts),*]),)
            });
        quote!(match #reference { #(#arms)* })
    }

    /// Whether a `match` can name all that a type has.
    fn is_open(&self, id: AdtId, outer: &[AdtId]) -> bool {
        let adt = self.speller.model.adt(id);
        let mut variants = adt.variants.iter();
        let is_seen = variants.all(|variant| {
            !variant.non_exhaustive && variant.fields.iter().all(|field| field.visible)
        });
        is_seen
            && !adt.non_exhaustive
            && !adt.variants.is_empty()
            && id != AdtId::PHANTOM
            && outer.len() < MAX_DEPTH
    }

    fn lacks_mirror(&self, ty: &RustType) -> bool {
        match ty {
            RustType::Ref(..) => self.speller.model.stub.lends(),
            RustType::Pointer(kind, _) => kind.is_cow(),
            RustType::Adt(id, _) => matches!(*id, AdtId::RANGE | AdtId::PHANTOM | AdtId::COW),
            _ => matches!(
                ty,
                RustType::Foreign(_) | RustType::Function(_) | RustType::Collection(..)
            ),
        }
    }

    /// Whether `Mirror` would leave out a part of `ty` that the examples say something about.
    fn hides_items(&self, ty: &RustType, depth: usize) -> bool {
        let model = self.speller.model;
        let mut hides = |ty: &RustType| match ty {
            RustType::Adt(id, _) if depth > 0 && model.adt(*id).definition.is_some() => {
                let mut fields = model
                    .adt(*id)
                    .variants
                    .iter()
                    .flat_map(|variant| &variant.fields);
                fields.any(|field| {
                    !matches!(field.ty.peeled(), RustType::Adt(own, _) if own == id)
                        && self.hides_items(&field.ty, depth - 1)
                })
            }
            RustType::Pointer(kind, _) => kind.is_cow(),
            _ => matches!(
                ty,
                RustType::Collection(..) | RustType::Adt(AdtId::RANGE | AdtId::COW, _)
            ),
        };
        ty.find(&mut hides).is_some()
    }
}
