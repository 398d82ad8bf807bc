//! `#[cfg]` as a plain `rustc FILE` on this platform would decide it: no features and no `test`.

use std::env::consts;

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Fields, Lit, LitBool, Meta, Token};

/// Whether no `cfg` among the attributes is false.
pub fn is_enabled(attrs: &[Attribute]) -> bool {
    let mut conditions = attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
    conditions.all(|attr| match attr.parse_args::<LitBool>() {
        Ok(literal) => literal.value,
        Err(_) => attr.parse_args().is_ok_and(|condition| holds(&condition)),
    })
}

/// Removes the variants and fields that a derive would not see.
pub fn strip_enum(item: &mut syn::ItemEnum) {
    let variants = std::mem::take(&mut item.variants).into_iter();
    item.variants = variants.filter(|v| is_enabled(&v.attrs)).collect();
    for variant in &mut item.variants {
        strip_fields(&mut variant.fields);
    }
}

/// Removes the fields that a derive would not see.
pub fn strip_fields(fields: &mut Fields) {
    let list = match fields {
        Fields::Named(fields) => &mut fields.named,
        Fields::Unnamed(fields) => &mut fields.unnamed,
        Fields::Unit => return,
    };
    let all = std::mem::take(list).into_iter();
    *list = all.filter(|field| is_enabled(&field.attrs)).collect();
}

fn holds(condition: &Meta) -> bool {
    let name = condition.path().get_ident().map(ToString::to_string);
    match (name.as_deref().unwrap_or_default(), condition) {
        (name, Meta::Path(_)) => name == consts::FAMILY || name == "debug_assertions",
        (name, Meta::List(list)) => {
            let parser = Punctuated::<Meta, Token![,]>::parse_terminated;
            let parts = list.parse_args_with(parser).unwrap_or_default();
            match name {
                "all" => parts.iter().all(holds),
                "any" => parts.iter().any(holds),
                _ => !parts.iter().any(holds),
            }
        }
        (name, Meta::NameValue(pair)) => {
            let Expr::Lit(ExprLit {
                lit: Lit::Str(value),
                ..
            }) = &pair.value
            else {
                return false;
            };
            match name {
                "target_os" => value.value() == consts::OS,
                "target_arch" => value.value() == consts::ARCH,
                "target_family" => value.value() == consts::FAMILY,
                "target_pointer_width" => value.value() == usize::BITS.to_string(),
                _ => false,
            }
        }
    }
}
