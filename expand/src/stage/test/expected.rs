//! Results as the runtime's `Value`, in which `Foreign` fits anything.

use proc_macro2::TokenStream;
use quote::quote;
use unstub_core::{Collect, Literal, Pattern, Value, ValueId, Variant};
use unstub_print::model::RustType;

use super::Writer;

/// A pattern with more alternatives than this is left to the user's own `matches!`.
const MAX_ALTERNATIVES: usize = 64;

impl Writer<'_> {
    /// The `Value` that a result of this type must have.
    pub(super) fn expected(&self, value: ValueId, ty: &RustType) -> Option<TokenStream> {
        if let Some(literal) = self.values.as_literal(value) {
            return self.scalar(&literal);
        }
        let (variant, parts) = match self.view(value)? {
            Value::Ctor(variant, fields) => (variant, self.values.parts(fields)),
            Value::Tuple(parts) | Value::Seq(parts) => (Variant(0), parts),
            _ => return Some(self.anything()),
        };
        let parts = parts.iter().zip(self.part_types(ty, variant, parts.len()));
        let parts = parts.map(|(&part, ty)| self.expected(part, &ty));
        self.compound(ty, variant, &parts.try_collect_vec()?)
    }

    /// The `Value`s that a pattern stands for, unless it has a range or a `..` in a slice.
    pub(super) fn fitting(&self, pattern: &Pattern, ty: &RustType) -> Option<Vec<TokenStream>> {
        let (variant, parts) = match pattern {
            Pattern::Wild | Pattern::Bind(_) => return Some(vec![self.anything()]),
            Pattern::At(_, inner) => return self.fitting(inner, ty),
            Pattern::Literal(literal) => return Some(vec![self.scalar(literal)?]),
            Pattern::Or(cases) => {
                let cases = cases.iter().map(|case| self.fitting(case, ty));
                return Some(cases.try_collect_vec()?.concat());
            }
            Pattern::Ctor(variant, fields) => match &**fields {
                Pattern::Tuple(parts) => (*variant, &parts[..]),
                _ => (*variant, &[][..]),
            },
            Pattern::Tuple(parts) => (Variant(0), &parts[..]),
            Pattern::Seq(parts, None, last) if last.is_empty() => (Variant(0), &parts[..]),
            Pattern::Seq(..) | Pattern::Range(..) => return None,
        };
        let mut rows = vec![Vec::new()];
        for (index, ty) in self.part_types(ty, variant, parts.len()).iter().enumerate() {
            let cases = self.fitting(parts.get(index).unwrap_or(&Pattern::Wild), ty)?;
            if rows.len() * cases.len() > MAX_ALTERNATIVES {
                return None;
            }
            let extended = |row: &Vec<_>| {
                cases
                    .iter()
                    .map_vec(|case| [&row[..], std::slice::from_ref(case)].concat())
            };
            rows = rows.iter().flat_map(extended).collect_vec();
        }
        rows.iter()
            .try_map_vec(|row| self.compound(ty, variant, row))
    }

    pub(super) fn holds_foreign(&self, value: ValueId) -> bool {
        match self.values.get(value) {
            Value::Foreign(_) | Value::Closure(..) | Value::Helper(_) => true,
            Value::Ctor(_, fields) => self.holds_foreign(fields),
            Value::Tuple(parts) | Value::Seq(parts) => {
                parts.iter().any(|&part| self.holds_foreign(part))
            }
            _ => false,
        }
    }

    fn part_types(&self, ty: &RustType, variant: Variant, length: usize) -> Vec<RustType> {
        match ty.peeled() {
            RustType::Tuple(types) => types.clone(),
            RustType::Adt(id, arguments) => {
                self.speller.model.field_types(*id, arguments, variant.0)
            }
            ty => ty
                .item()
                .map_or(Vec::new(), |item| vec![item.clone(); length]),
        }
    }

    fn compound(
        &self,
        ty: &RustType,
        variant: Variant,
        parts: &[TokenStream],
    ) -> Option<TokenStream> {
        let (runtime, truth) = (self.speller.runtime, variant == Variant::TRUE);
        Some(match ty.peeled() {
            RustType::Bool => quote!(#runtime::Value::Bool(#truth)),
            RustType::Tuple(_) => quote!(#runtime::Value::Tuple([#(#parts),*].into())),
            RustType::Adt(id, _) => {
                let index = self.speller.model.adt(*id).variants[variant.0].position;
                quote!(#runtime::__private::variant(#index, [#(#parts),*]))
            }
            ty if ty.item().is_some() => self.sequence(ty, &quote!([#(#parts),*].into())),
            _ => return None,
        })
    }

    fn scalar(&self, literal: &Literal) -> Option<TokenStream> {
        let value = match literal {
            Literal::Int(int) => {
                let number: TokenStream = int.to_string().parse().ok()?;
                if int.ty().is_signed() {
                    quote!(Signed(#number))
                } else {
                    quote!(Unsigned(#number))
                }
            }
            Literal::Float(float) => {
                let bits = float.get().to_bits();
                quote!(Float(::core::primitive::f64::from_bits(#bits)))
            }
            Literal::Char(character) => quote!(Char(#character)),
            Literal::Str(text) => quote!(Str(#text.into())),
        };
        let runtime = self.speller.runtime;
        Some(quote!(#runtime::Value::#value))
    }

    fn anything(&self) -> TokenStream {
        let runtime = self.speller.runtime;
        quote!(#runtime::Value::Foreign)
    }
}
