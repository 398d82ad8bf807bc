//! The way to an item whose name is also another macro's, as after `use thiserror::Error`.
//!
//! Such an item's carrier has a second name, which no `use` of the item takes along. So a mention
//! that seems unmarked is tried again under that name, in the module that it comes from.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use unstub_core::Collect;
use unstub_translate::source::mentions::Mention;
use unstub_translate::source::tokens::plain;

use super::identity::second_name;
use super::probe::{is_hidden_by_probe, standing};
use super::{Site, lex};
use crate::page::Standing;

/// The second name that a mention may have, and the import that brings it into scope.
pub fn detour(site: &Site, mention: &Mention) -> Option<(Ident, TokenStream)> {
    let page = &site.page;
    let mut path = match &mention.segments[..] {
        [_] if page.has_globs() => {
            let may_be_hidden = mention.is_type
                && !is_hidden_by_probe(mention)
                && standing(page, &mention.key) == Standing::Unknown;
            return may_be_hidden.then(|| (second_name(&mention.key), TokenStream::new()));
        }
        // A glob could bring the second name of another item.
        _ if page.has_globs() => return None,
        [_] => page.origin(&mention.key)?,
        segments => {
            let root = mention.is_global.then(String::new);
            root.into_iter()
                .chain(segments.iter().map(plain))
                .collect_vec()
        }
    };
    let name = path.pop()?;
    let is_keyword = |word: &str| matches!(word, "" | "crate" | "self" | "super");
    let is_module = |word: &String| {
        !matches!(word.as_str(), "std" | "core" | "alloc" | "$crate")
            && !word.starts_with(char::is_uppercase)
    };
    if !path.iter().all(is_module)
        || !site.compilation.has_relative_paths && !is_keyword(path.first()?)
        || matches!(standing(page, &name), Standing::Contested(_))
    {
        return None;
    }
    let raw = |word: &String| format!("{}{word}::", if is_keyword(word) { "" } else { "r#" });
    let module = lex(&path.iter().map_vec(raw).concat());
    Some((second_name(&name), quote!(use #module *;)))
}
