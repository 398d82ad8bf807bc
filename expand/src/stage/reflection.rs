//! The derived implementation of the `Mirror` trait.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Fields, Generics, Member, Type, parse_quote};
use unstub_core::Collect;
use unstub_translate::source::Item;

use super::attributes::mentions_word;
use crate::carrier::naming::Datatype;
use crate::carrier::{Runtime, as_generated};

/// A packed struct's fields cannot be borrowed, so they are copied, as the standard derives do.
///
/// What is expected to be dead code is neither read nor built, so that it stays dead.
pub fn mirror_impl(
    runtime: &Runtime,
    item: &Item,
    attrs: &[Attribute],
    is_sealed: bool,
) -> Option<TokenStream> {
    let is_packed = attrs.iter().any(|attr| {
        attr.path().is_ident("repr") && mentions_word(std::slice::from_ref(attr), &["packed"])
    });
    let is_dead = expects_dead_code(attrs);
    let variants: Vec<(TokenStream, &Fields, bool)> = match item {
        Item::Enum(item) => item.variants.iter().map_vec(|variant| {
            let (name, attrs) = (as_generated(&variant.ident), &variant.attrs);
            (
                quote!(Self::#name),
                &variant.fields,
                is_dead || expects_dead_code(attrs),
            )
        }),
        Item::Struct(item) => vec![(quote!(Self), &item.fields, is_dead)],
        _ => return None,
    };
    let datatype = Datatype::of(item)?;
    let mut generics = datatype.generics.clone();
    let is_unsized = variants.iter().any(|(_, fields, _)| {
        let last = fields.iter().last();
        last.is_some_and(|last| is_unsized(&last.ty, &generics))
    });
    for parameter in generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#runtime::Mirror));
        parameter.bounds.extend(
            is_packed.then(|| -> syn::TypeParamBound { parse_quote!(::core::marker::Copy) }),
        );
    }
    let (by_ref, borrow) = if is_packed {
        (None, Some(quote!(&)))
    } else {
        (Some(quote!(ref)), None)
    };
    let mut to_value = TokenStream::new();
    let mut from_value = TokenStream::new();
    for (index, (path, fields, is_dead)) in variants.into_iter().enumerate() {
        let members = fields.members().map_vec(as_generated_member);
        let names = (0..members.len())
            .map_vec(|n| format_ident!("__unstub_{n}", span = Span::mixed_site()));
        let types = fields.iter().map_vec(|field| &field.ty);
        let (mut bindings, mut values) = (TokenStream::new(), TokenStream::new());
        for ((field, member), name) in fields.iter().zip(&members).zip(&names) {
            let ty = &field.ty;
            if is_dead || expects_dead_code(&field.attrs) {
                values.extend(quote!(#runtime::Value::Foreign,));
            } else {
                bindings.extend(quote!(#member: #by_ref #name,));
                values.extend(quote!(<__UnstubField<#ty>>::to_value(#borrow #name),));
            }
        }
        to_value.extend(quote! {
            #path { #bindings .. } => #runtime::__private::variant(#index, [#values]),
        });
        if is_dead {
            continue;
        }
        from_value.extend(quote! {
            (#index, [#(#names),*]) => ::core::option::Option::Some(
                #path { #(#members: <__UnstubField<#types>>::from_value(#names)?),* }
            ),
        });
    }
    let name = as_generated(datatype.name);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    // The trait's own `from_value` gives `None`.
    let from_value = (!is_sealed && !is_unsized).then(|| {
        quote! {
            #[inline]
            fn from_value(__unstub_value: &#runtime::Value) -> ::core::option::Option<Self> {
                match #runtime::__private::parts(__unstub_value)? {
                    #from_value
                    _ => ::core::option::Option::None,
                }
            }
        }
    });
    Some(quote! {
        const _: () = {
            use #runtime::__private::{Field as __UnstubField, Foreign as _};

            #[automatically_derived]
            impl #parameters #runtime::Mirror for #name #arguments #bounds {
                #[inline]
                fn to_value(&self) -> #runtime::Value {
                    match *self { #to_value }
                }

                #from_value
            }
        };
    })
}

fn expects_dead_code(attrs: &[Attribute]) -> bool {
    attrs.iter().any(|attr| {
        let lints = ["dead_code", "unused"];
        attr.path().is_ident("expect") && mentions_word(std::slice::from_ref(attr), &lints)
    })
}

/// Whether a type has no size, as far as its spelling shows.
fn is_unsized(ty: &Type, generics: &Generics) -> bool {
    match ty {
        Type::Slice(_) | Type::TraitObject(_) => true,
        Type::Group(ty) => is_unsized(&ty.elem, generics),
        Type::Paren(ty) => is_unsized(&ty.elem, generics),
        Type::Path(ty) => ty.path.segments.last().is_some_and(|last| {
            let is_std = matches!(&*last.ident.to_string(), "str" | "OsStr" | "CStr");
            let is_path = last.ident == "Path" && ty.path.segments.len() == 3;
            let clause = generics.where_clause.to_token_stream().to_string();
            let is_relaxed = |parameter: &syn::TypeParam| {
                let bounds = parameter.bounds.to_token_stream().to_string();
                parameter.ident == last.ident && (bounds.contains('?') || clause.contains('?'))
            };
            is_std || is_path || generics.type_params().any(is_relaxed)
        }),
        _ => false,
    }
}

fn as_generated_member(member: Member) -> Member {
    match member {
        Member::Named(name) => Member::Named(as_generated(&name)),
        Member::Unnamed(index) => Member::from(index.index as usize),
    }
}
