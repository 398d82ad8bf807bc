//! The functions that are still to be written, and the names that choose among them.

use proc_macro2::TokenTree;
use quote::ToTokens;
use unstub_translate::diagnostic::nearest;
use unstub_translate::source::function::Mark;
use unstub_translate::source::holes::holes;
use unstub_translate::store::{Finding, Region};

use super::code::{Code, ItemId, last_name};
use crate::output::{Stop, shorten};
use crate::select;

/// The functions of the chosen crates that are `todo!()` or have holes, in source order.
pub fn find(code: &Code) -> Vec<ItemId> {
    let is_blank = |&id: &ItemId| {
        let entry = &code[id];
        entry.function().is_some_and(|function| {
            let is_marked = function
                .attrs
                .iter()
                .any(|a| Mark::of(a) == Some(Mark::Stub));
            code.crate_of(entry.scope).is_chosen
                && !is_marked
                && (placeholder(&function.block).is_some() || has_hole(&function.block))
        })
    };
    code.ids().filter(is_blank).collect()
}

/// Whether a function is `unimplemented!()`, which is often meant to stay so.
pub fn may_be_meant(code: &Code, id: ItemId) -> bool {
    let body = code[id].function().map(|function| &*function.block);
    body.and_then(placeholder)
        .is_some_and(|name| name != "todo")
}

/// Where a function's name is.
pub fn region(code: &Code, id: ItemId) -> Region {
    code.files.region(code[id].name.span()).unwrap_or_default()
}

/// The one among `items` that a name on the command line means. `what` says what they are.
pub fn named(code: &Code, items: &[ItemId], name: &str, what: &str) -> Result<Vec<ItemId>, Stop> {
    let fits = |&id: &ItemId| {
        select::fits(name, &region(code, id), &code[id].name.to_string(), &|| {
            code.path_of(id)
        })
    };
    let fitting = Vec::from_iter(items.iter().copied().filter(fits));
    // A file that two crates include has each of its functions twice.
    let mut choices = Vec::from_iter(fitting.iter().map(|&id| {
        let Region { file, start, .. } = region(code, id);
        let place = format!("{}:{}", shorten(&file), start.line);
        (place, code.path_of(id).join("::"))
    }));
    choices.sort();
    choices.dedup_by(|a, b| a.0 == b.0);
    let error = match choices.len() {
        1 => return Ok(fitting),
        0 => {
            let unknown = Finding::new(format!("no {what} is named `{name}`"));
            let names = items.iter();
            let names = names.flat_map(|&id| [code.name_of(id), code[id].name.to_string()]);
            unknown.help(match nearest(name, names) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "one behind a feature needs `--features`".into(),
            })
        }
        count => {
            let lines = choices.iter().map(|(at, path)| format!("\n  {path}  {at}"));
            let lines = String::from_iter(lines);
            Finding::new(format!("`{name}` fits {count} functions"))
                .help(format!("give one of these paths or places:{lines}"))
        }
    };
    Err(Stop::WrongCall(error))
}

/// The macro that a whole body is, if that is `todo` or `unimplemented`.
pub fn placeholder(body: &syn::Block) -> Option<String> {
    let name = match &body.stmts[..] {
        [syn::Stmt::Macro(call)] => last_name(&call.mac.path),
        [syn::Stmt::Expr(syn::Expr::Macro(call), _)] => last_name(&call.mac.path),
        _ => return None,
    };
    (name == "todo" || name == "unimplemented").then_some(name)
}

fn has_hole(body: &syn::Block) -> bool {
    let mut trees = body.to_token_stream().into_iter();
    matches!(trees.next(), Some(TokenTree::Group(body)) if !holes(&body).is_empty())
}
