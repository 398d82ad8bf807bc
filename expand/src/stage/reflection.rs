//! The derived implementation of the `Mirror` trait.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Fields, Member, parse_quote};
use unstub_core::Collect;
use unstub_translate::source::Item;

use crate::carrier::naming::Datatype;
use crate::carrier::{Runtime, as_generated};

/// A packed struct's fields cannot be borrowed, so they are copied, as the standard derives do.
pub fn mirror_impl(runtime: &Runtime, item: &Item, is_packed: bool) -> Option<TokenStream> {
    let variants: Vec<(TokenStream, &Fields)> = match item {
        Item::Enum(item) => {
            let variants = item
                .variants
                .iter()
                .map(|v| (as_generated(&v.ident), &v.fields));
            variants.map_vec(|(name, fields)| (quote!(Self::#name), fields))
        }
        Item::Struct(item) => vec![(quote!(Self), &item.fields)],
        _ => return None,
    };
    let datatype = Datatype::of(item)?;
    let mut generics = datatype.generics.clone();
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
    for (index, (path, fields)) in variants.into_iter().enumerate() {
        let members = fields.members().map_vec(as_generated_member);
        let names = (0..members.len())
            .map_vec(|n| format_ident!("__unstub_{n}", span = Span::mixed_site()));
        let types = fields.iter().map_vec(|field| &field.ty);
        to_value.extend(quote! {
            #path { #(#members: #by_ref #names),* } =>
                #runtime::__private::variant(#index, [#(<__UnstubField<#types>>::to_value(#borrow #names)),*]),
        });
        from_value.extend(quote! {
            (#index, [#(#names),*]) => ::core::option::Option::Some(
                #path { #(#members: <__UnstubField<#types>>::from_value(#names)?),* }
            ),
        });
    }
    let name = as_generated(datatype.name);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    Some(quote! {
        const _: () = {
            use #runtime::__private::{Field as __UnstubField, Foreign as _};

            #[automatically_derived]
            impl #parameters #runtime::Mirror for #name #arguments #bounds {
                #[inline]
                fn to_value(&self) -> #runtime::Value {
                    match *self { #to_value }
                }

                #[inline]
                fn from_value(__unstub_value: &#runtime::Value) -> ::core::option::Option<Self> {
                    match #runtime::__private::parts(__unstub_value)? {
                        #from_value
                        _ => ::core::option::Option::None,
                    }
                }
            }
        };
    })
}

fn as_generated_member(member: Member) -> Member {
    match member {
        Member::Named(name) => Member::Named(as_generated(&name)),
        Member::Unnamed(index) => Member::from(index.index as usize),
    }
}
