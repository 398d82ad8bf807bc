//! Asks whether names have carriers, without failing if they have none.
//!
//! Each name is imported under an alias, inside a block that gives the same alias to a macro that
//! answers "unmarked". The inner import hides the outer one only if it brings a macro along.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use unstub_translate::source::mentions::Mention;
use unstub_translate::source::tokens::plain;

use super::{Runtime, as_generated, chain};

/// Macros and attributes that are in scope everywhere. A carrier of such a name would clash.
#[rustfmt::skip]
const BUILT_IN_MACROS: &[&str] = &[
    "allow", "assert", "assert_eq", "assert_ne", "bench", "cfg", "cfg_attr", "cfg_eval",
    "cfg_select", "cold", "column", "compile_error", "concat", "concat_bytes", "coverage", "dbg",
    "debug_assert", "deny", "deprecated", "deref", "derive", "doc", "env", "eprint", "eprintln",
    "expect", "export_name", "feature", "file", "forbid", "format", "format_args", "fundamental",
    "helper", "ignore", "include", "include_bytes", "include_str", "inline", "lang", "line", "link",
    "link_name", "linkage", "marker", "matches", "module_path", "must_use", "naked", "optimize",
    "option_env", "panic", "path", "print", "println", "repr", "sanitize", "stable", "stringify",
    "synthesize", "test", "test_case", "thread_local", "todo", "try", "unimplemented",
    "unreachable", "unstable", "used", "vec", "warn", "write", "writeln",
];

/// Derives that are in scope everywhere, and that a type may well be named after.
#[rustfmt::skip]
const BUILT_IN_DERIVES: &[&str] = &[
    "Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd",
];

/// The types and traits of the prelude.
#[rustfmt::skip]
const PRELUDE_TYPES: &[&str] = &[
    "AsMut", "AsRef", "Box", "Clone", "Copy", "Default", "Drop", "Eq", "Extend", "Fn", "From",
    "Future", "Into", "Iterator", "Option", "Ord", "Result", "Send", "Sized", "String", "Sync",
    "Unpin", "Vec",
];

/// The functions of the prelude.
#[rustfmt::skip]
const PRELUDE_VALUES: &[&str] = &[
    "align_of", "align_of_val", "drop", "size_of", "size_of_val",
];

/// Whether an item of this name keeps its carrier in a module of that name.
pub fn is_built_in_macro(name: &Ident) -> bool {
    is_among(BUILT_IN_MACROS, &plain(name))
}

fn is_among(sorted: &[&str], name: &str) -> bool {
    sorted.binary_search(&name).is_ok()
}

/// Whether the probe hides the item of this name. To an import, a user's item that a macro
/// has touched is ambiguous with the prelude's (E0659), so only its carrier is imported.
pub fn is_hidden_by_probe(mention: &Mention) -> bool {
    is_among(
        if mention.is_type {
            PRELUDE_TYPES
        } else {
            PRELUDE_VALUES
        },
        &mention.key,
    )
}

/// The path as part of our expansion, without generic arguments.
pub fn path_of(mention: &Mention) -> TokenStream {
    let root = mention.is_global.then(|| quote!(::));
    let segments = mention.segments.iter().map(as_generated);
    quote!(#root #(#segments)::*)
}

/// A block that calls `last` with `state` and an answer for each mention that is looked up.
///
/// The others are imported all the same, so that the user's imports do not look unused.
pub fn probe(
    runtime: &Runtime,
    mentions: &[Mention],
    last: &TokenStream,
    state: &TokenStream,
) -> TokenStream {
    let mut fallbacks = Vec::new();
    let mut qualified = TokenStream::new();
    let (mut stand_ins, mut bare) = (Vec::new(), Vec::new());
    let mut calls = Vec::new();
    for (index, mention) in mentions.iter().enumerate() {
        let name = &as_generated(&mention.segments[mention.segments.len() - 1]);
        let alias = format_ident!("__unstub_{index}");
        let is_in_module = is_built_in_macro(name);
        if mention.segments.len() > 1 || mention.is_global {
            let path = path_of(mention);
            qualified.extend(quote!(use #path as #alias;));
        } else if mention.written.is_some() && is_among(BUILT_IN_DERIVES, &mention.key) {
            qualified.extend(quote!(use self::#name as #alias;));
        } else {
            // A name that does not exist would fail the import, and rustc's error would hide
            // ours. So it is also imported here, in a namespace that the lookup has no use for.
            let stand_in = if is_hidden_by_probe(mention) {
                quote!(TypeAndValue)
            } else if mention.is_type || is_in_module {
                quote!(only_value)
            } else {
                quote!(OnlyType)
            };
            stand_ins.push(quote!(#stand_in as #name));
            bare.push(quote!(#name as #alias));
        }
        if mention.is_looked_up {
            fallbacks.push(quote!(unmarked as #alias));
            calls.push(if is_in_module {
                quote!(#alias::__unstub_carrier)
            } else {
                quote!(#alias)
            });
        }
    }
    let calls = chain(&calls, last, state);
    // An import waits for the macro calls of its own block, so the calls need one of their own.
    let mut block = quote!({ #calls });
    if !bare.is_empty() {
        block = quote!({ use {#runtime::__private::{#(#stand_ins),*}, #(#bare),*}; #block });
    }
    if !qualified.is_empty() {
        block = quote!({ #qualified #block });
    }
    quote!({ use #runtime::__private::{#(#fallbacks),*}; #block })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_can_be_searched() {
        let lists = [
            BUILT_IN_MACROS,
            BUILT_IN_DERIVES,
            PRELUDE_TYPES,
            PRELUDE_VALUES,
        ];
        assert!(lists.iter().all(|list| list.is_sorted()));
    }
}
