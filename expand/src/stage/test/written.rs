//! Values and types as Rust.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use unstub_core::{Collect, Value, ValueId, Variant};
use unstub_print::model::{AdtId, GENERIC_LENGTH, PointerKind, RustType};
use unstub_print::rust::{Std, Symbol};

use super::Writer;
use crate::carrier::as_generated;

/// A larger value, such as a Peano numeral in the thousands, is too deep to write out.
const MAX_WRITTEN_SIZE: u32 = 1000;

impl Writer<'_> {
    /// An expression of exactly this type, unless it would need a function, a foreign value or a
    /// field that is hidden here.
    pub(super) fn value(&self, value: ValueId, ty: &RustType) -> Option<TokenStream> {
        let items = |item: &RustType| {
            let items = self.values.parts(value).iter();
            items.try_map_vec(|&part| self.value(part, item))
        };
        Some(match (ty, self.view(value)?) {
            (RustType::Ref(_, to), _) => match (&**to, self.value(value, to)?) {
                (RustType::Str, text) => text,
                (RustType::Slice(_), items) => quote!((&#items as &[_])),
                (_, value) => quote!(&#value),
            },
            (RustType::Pointer(kind, to), _) => {
                let (pointer, inner) = (self.pointer(*kind), self.value(value, to)?);
                match **to {
                    RustType::Str => quote!(#pointer::<str>::from(#inner)),
                    _ if kind.is_cow() => {
                        let owned = self.value(value, &to.to_owning())?;
                        let to = self.ty(to);
                        quote!(#pointer::<#to>::Owned(#owned))
                    }
                    RustType::Slice(_) => quote!(#pointer::<[_]>::from(#inner)),
                    _ => quote!(#pointer::new(#inner)),
                }
            }
            (RustType::Bool, Value::Ctor(variant, _)) => {
                (variant == Variant::TRUE).into_token_stream()
            }
            (_, Value::Char(character)) => character.into_token_stream(),
            (_, Value::Int(int)) => format!("{int}{}", int.ty().name()).parse().ok()?,
            (_, Value::Float(float)) => {
                let (kind, bits) = (self.ty(ty), float.get().to_bits());
                quote!((::core::primitive::f64::from_bits(#bits) as #kind))
            }
            (RustType::Str, Value::Str(text)) => text.into_token_stream(),
            (RustType::String, Value::Str(text)) => {
                let string = self.speller.standard(Std::String);
                quote!(#string::from(#text))
            }
            (RustType::Tuple(types), Value::Tuple(parts)) => {
                let parts = self.values_of(parts, types)?;
                quote!((#(#parts,)*))
            }
            (RustType::Vec(item), Value::Seq(_)) => {
                let (vec, items) = (self.speller.standard(Std::Vec), items(item)?);
                quote!(#vec::from([#(#items),*]))
            }
            (RustType::Slice(item) | RustType::Array(item, _), Value::Seq(_)) => {
                let items = items(item)?;
                quote!([#(#items),*])
            }
            (RustType::Collection(kind, item), Value::Seq(_)) => {
                let (items, ty) = (items(item)?, self.ty(ty));
                if kind.is_iterator() {
                    let (vec, item) = (self.speller.standard(Std::Vec), self.ty(item));
                    quote!(#vec::<#item>::from([#(#items),*]).into_iter())
                } else {
                    quote!(<#ty>::from([#(#items),*]))
                }
            }
            (RustType::Adt(id, arguments), Value::Ctor(variant, fields)) => {
                self.constructed(*id, arguments, variant, fields)?
            }
            _ => return None,
        })
    }

    /// The outermost layer of a value that is small enough to write out.
    pub(super) fn view(&self, value: ValueId) -> Option<Value<'_>> {
        let is_nested = matches!(self.values.get(value), Value::Ctor(..));
        (!is_nested || self.values.size(value) <= MAX_WRITTEN_SIZE).then(|| self.values.get(value))
    }

    fn values_of(&self, parts: &[ValueId], types: &[RustType]) -> Option<Vec<TokenStream>> {
        parts
            .iter()
            .zip(types)
            .try_map_vec(|(&part, ty)| self.value(part, ty))
    }

    fn constructed(
        &self,
        id: AdtId,
        arguments: &[RustType],
        variant: Variant,
        fields: ValueId,
    ) -> Option<TokenStream> {
        let model = self.speller.model;
        let (adt, types, index) = (
            model.adt(id),
            model.field_types(id, arguments, variant.0),
            variant.0,
        );
        let variant = &adt.variants[variant.0];
        if variant.non_exhaustive || variant.fields.iter().any(|field| !field.visible) {
            return None;
        }
        let values = self.values_of(self.values.parts(fields), &types)?;
        Some(self.with_fields(id, index, &values))
    }

    /// A variant with these fields, as an expression or a pattern.
    pub(super) fn with_fields(
        &self,
        id: AdtId,
        variant: usize,
        values: &[TokenStream],
    ) -> TokenStream {
        let adt = self.speller.model.adt(id);
        let variant = &adt.variants[variant];
        let members = variant
            .fields
            .iter()
            .enumerate()
            .map(|(index, field)| match &field.name {
                Some(name) => word(name).into_token_stream(),
                None => Literal::usize_unsuffixed(index).into_token_stream(),
            });
        let ty = self.speller.spell(Symbol::Constructor(id));
        let name = (!adt.is_struct).then(|| word(&variant.name)).into_iter();
        quote!(#ty #(::#name)* { #(#members: #values),* })
    }

    /// A type, with `_` for the parts that have no name here.
    pub(super) fn ty(&self, ty: &RustType) -> TokenStream {
        let parts = ty.children().into_iter().map_vec(|part| self.ty(part));
        let applied = |name: TokenStream| quote!(#name<#(#parts),*>);
        match ty {
            RustType::Bool
            | RustType::Char
            | RustType::Int(_)
            | RustType::Float(_)
            | RustType::Str => word(&self.speller.model.describe(ty)).into_token_stream(),
            RustType::String => self.speller.standard(Std::String),
            RustType::Tuple(_) => quote!((#(#parts,)*)),
            RustType::Ref(..) => quote!(&#(#parts)*),
            RustType::Pointer(kind, _) => applied(self.pointer(*kind)),
            RustType::Collection(kind, item) if !kind.is_iterator() => {
                let name = self.speller.standard(Std::of_collection(*kind));
                let arguments = kind.arguments(item).iter().map(|ty| self.ty(ty));
                quote!(#name<#(#arguments),*>)
            }
            RustType::Array(_, GENERIC_LENGTH..) | RustType::Adt(AdtId::PHANTOM, _) => quote!(_),
            RustType::Adt(id, _) if self.speller.model.adt(*id).has_constants => quote!(_),
            RustType::Vec(_) => applied(self.speller.standard(Std::Vec)),
            RustType::Slice(_) => quote!([#(#parts)*]),
            RustType::Array(_, length) => quote!([#(#parts)*; #length]),
            RustType::Adt(id, _) => applied(self.speller.spell(Symbol::Type(*id))),
            RustType::Collection(..)
            | RustType::Param(_)
            | RustType::Function(_)
            | RustType::Foreign(_) => quote!(_),
        }
    }

    fn pointer(&self, kind: PointerKind) -> TokenStream {
        self.speller.standard(Std::of_pointer(kind))
    }
}

fn word(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(name) => Ident::new_raw(name, Span::call_site()),
        None => as_generated(&Ident::new(name, Span::call_site())),
    }
}
