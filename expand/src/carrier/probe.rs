//! Asks whether names have carriers, without failing if they have none.
//!
//! Each name is imported under an alias, inside a block that gives the same alias to a macro that
//! answers "unmarked". The inner import hides the outer one only if it brings a macro along.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use unstub_core::Collect;
use unstub_translate::source::mentions::Mention;
use unstub_translate::source::tokens::plain;

use super::identity::private_alias;
use super::{Runtime, as_generated, chain};
use crate::page::{Page, Standing};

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
    is_built_in_name(&plain(name))
}

pub fn is_built_in_name(name: &str) -> bool {
    is_among(BUILT_IN_MACROS, name)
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

/// What a name means on a page.
pub fn standing(page: &Page, name: &str) -> Standing {
    let is_built_in = is_among(BUILT_IN_MACROS, name) || is_among(BUILT_IN_DERIVES, name);
    page.standing(name, is_built_in)
}

/// The questions about some mentions.
#[derive(Default)]
pub struct Probe {
    /// The mentions that get an answer, in order.
    pub asked: Vec<Mention>,
    /// Whether asking hides names that the user's code may mean.
    pub hides_names: bool,
    calls: Vec<TokenStream>,
    fallbacks: Vec<TokenStream>,
    /// The imports of names that are sure to exist.
    sure: Vec<TokenStream>,
    /// The other imports, each after its stand-in.
    unsure: Vec<TokenStream>,
    /// The imports of what is not looked up, so that the user's imports do not look unused.
    idle: Vec<TokenStream>,
}

impl Probe {
    /// Probes that stand in one another must differ in their `round`.
    pub fn new(runtime: &Runtime, page: &Page, round: &str, mentions: Vec<Mention>) -> Self {
        let mut probe = Self::default();
        for (index, mention) in mentions.into_iter().enumerate() {
            let alias = Ident::new(&format!("__unstub_{round}{index}"), Span::call_site());
            probe.add(runtime, page, alias, mention);
        }
        probe
    }

    /// Asks about names that a macro has made up.
    pub fn of_generated(runtime: &Runtime, round: &str, names: Vec<Ident>) -> Self {
        let mentions = names.into_iter().map_vec(Mention::generated);
        Self::new(runtime, &Page::default(), round, mentions)
    }

    fn add(&mut self, runtime: &Runtime, page: &Page, alias: Ident, mention: Mention) {
        let is_bare = mention.segments.len() == 1 && !mention.is_global;
        let standing = if is_bare {
            standing(page, &mention.key)
        } else {
            Standing::Present
        };
        let is_hidden = is_hidden_by_probe(&mention);
        if standing == Standing::Absent && is_hidden && mention.is_type {
            return;
        }
        let name = &as_generated(&mention.segments[mention.segments.len() - 1]);
        if standing == Standing::Mirrored && mention.is_looked_up {
            self.calls.push(name.into_token_stream());
            return self.asked.push(mention);
        }
        let is_looked_up = mention.is_looked_up && standing != Standing::Macro;
        let mut is_in_module = is_built_in_macro(name);
        // A name that does not exist would fail the import, and rustc's error would hide ours.
        // So it is also imported as a stand-in, in a namespace that the lookup has no use for.
        let with_stand_in = |stand_in: &str, name: &Ident| {
            let stand_in = runtime.private(stand_in);
            quote!(use #stand_in as #name; use #name as #alias;)
        };
        let is_derive = is_among(BUILT_IN_DERIVES, &mention.key);
        let is_sure = standing == Standing::Present || mention.written.is_some();
        let mut list = &mut self.sure;
        let import = if let Standing::Hiding(scope) | Standing::Contested(scope) = standing {
            (list, is_in_module) = (&mut self.unsure, false);
            with_stand_in("OnlyType", &private_alias(&mention.key, page.path, scope))
        } else if mention.written.is_some() && is_derive {
            quote!(use self::#name as #alias;)
        } else if !is_bare || is_sure && !(is_hidden || is_in_module || is_derive) {
            let path = path_of(&mention);
            quote!(use #path as #alias;)
        } else {
            list = &mut self.unsure;
            self.hides_names |= is_looked_up;
            let stand_in = if is_hidden {
                "TypeAndValue"
            } else if mention.is_type || is_in_module {
                "only_value"
            } else {
                "OnlyType"
            };
            with_stand_in(stand_in, name)
        };
        if !is_looked_up {
            return self.idle.push(import);
        }
        list.push(import);
        let unmarked = runtime.private("unmarked");
        self.fallbacks.push(quote!(use #unmarked as #alias;));
        self.calls.push(if is_in_module {
            quote!(#alias::__unstub_carrier)
        } else {
            alias.into_token_stream()
        });
        self.asked.push(mention);
    }

    /// Code that calls `last` with `state` and an answer for each of [`Self::asked`].
    pub fn ask(&self, last: &TokenStream, state: &TokenStream) -> TokenStream {
        let mut code = chain(&self.calls, last, state);
        if self.fallbacks.is_empty() {
            return code;
        }
        // An import waits for the macro calls of its own block, so the calls need one of their own.
        for imports in [&self.unsure, &self.sure] {
            if !imports.is_empty() {
                code = quote!(#(#imports)* { #code });
            }
        }
        let fallbacks = &self.fallbacks;
        quote!(#(#fallbacks)* { #code })
    }

    /// A block that imports what is not asked about, if there is any.
    pub fn idle_imports(&self) -> Option<TokenStream> {
        let idle = &self.idle;
        (!idle.is_empty()).then(|| quote!({ #(#idle)* }))
    }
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
