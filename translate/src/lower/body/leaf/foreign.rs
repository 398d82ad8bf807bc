//! Values of types without `Mirror`. Such a value is known only by the text that made it.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use unstub_core::{Op, Term, Var};
use unstub_print::model::{ForeignId, RustType};

use super::members::marked_methods;
use crate::lower::body::base::{
    Locals, PANICS, joined, last_segment, operate, sequence_of, string,
};
use crate::lower::body::infer::{Meaning, Resolver, Typer};
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::{is_punct, plain};

/// Stands for a local variable in the text, until the text is cut there.
const MARK: &str = "__unstub_local";

/// The value that `expr` makes, if a foreign one is `expected` and it does not just carry one.
pub fn foreign_value(
    typer: &mut Typer<'_, '_>,
    locals: &Locals,
    expr: &Expr,
    expected: &RustType,
) -> Lowering<Option<Term>> {
    let &RustType::Foreign(id) = typer.types().peel(expected) else {
        return Ok(None);
    };
    if !is_associated_value(typer, locals, id, expr) && !makes_foreign(typer, locals, expr) {
        return Ok(None);
    }
    let (mut mentioned, mut pieces) = (Vec::new(), Vec::new());
    let marked = text(&mark_locals(locals, expr.to_token_stream(), &mut mentioned));
    for (at, piece) in marked.split(MARK).enumerate() {
        pieces.push(string(piece));
        let Some((index, name)) = mentioned.get(at) else {
            continue;
        };
        if (typer.settled(&locals[*index].ty)).is_some_and(|ty| !is_quotable(&ty)) {
            return Err(typer.looked_into(id, name));
        }
        pieces.push(operate(Op::Quote, vec![Term::Var(Var(*index as u32))]));
    }
    Ok(Some(operate(
        Op::Foreign,
        vec![joined(sequence_of(pieces))],
    )))
}

/// Whether an expression of a foreign type makes a new value, and does not just carry one.
fn makes_foreign(typer: &mut Typer<'_, '_>, locals: &Locals, expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Binary(_) => true,
        Expr::Macro(call) => !PANICS
            .iter()
            .any(|name| last_segment(&call.mac.path).ident == name),
        Expr::Path(path) => is_unseen(typer, locals, path.qself.as_ref(), &path.path),
        Expr::Struct(literal) => is_unseen(typer, locals, literal.qself.as_ref(), &literal.path),
        Expr::Call(call) => makes_foreign(typer, locals, &call.func),
        Expr::MethodCall(call) if marked_methods(typer, &plain(&call.method)).is_empty() => {
            if let Expr::Lit(_) = bare(&call.receiver) {
                return true;
            }
            let local = locals.named(&call.receiver);
            match local.map(|index| typer.types().peel(&locals[index].ty)) {
                Some(RustType::Foreign(_)) => call.method != "clone" && call.method != "to_owned",
                Some(ty) => is_quotable(ty),
                None => makes_foreign(typer, locals, &call.receiver),
            }
        }
        _ => false,
    }
}

/// Whether `expr` is written out as a value of an associated type, which could be any type.
fn is_associated_value(typer: &Typer<'_, '_>, locals: &Locals, id: ForeignId, expr: &Expr) -> bool {
    let ty = &typer.model().foreign[id.0].text;
    let owner = ty.split_once("::").map_or("", |(owner, _)| owner);
    let is_value = match bare(expr) {
        Expr::Lit(_) => true,
        Expr::Path(_) => locals.named(expr).is_none(),
        _ => typer.is_example(),
    };
    let is_type = owner.starts_with(char::is_uppercase) && !owner.contains('<');
    is_value && (is_type || owner.starts_with('<'))
}

fn is_unseen(
    typer: &mut Typer<'_, '_>,
    locals: &Locals,
    qself: Option<&syn::QSelf>,
    path: &syn::Path,
) -> bool {
    let anything = typer.fresh();
    match Resolver::new(typer, locals).meaning(qself, path, &anything) {
        Ok(Meaning::Associated(Some(RustType::Pointer(..) | RustType::Adt(..)))) => false,
        Ok(Meaning::Associated(_)) | Err(_) => true,
        Ok(_) => false,
    }
}

fn mark_locals(
    locals: &Locals,
    tokens: TokenStream,
    mentioned: &mut Vec<(usize, Ident)>,
) -> TokenStream {
    let mut trees = Vec::from_iter(tokens);
    for at in 0..trees.len() {
        let is_member =
            at > 0 && is_punct(&trees[at - 1], '.') && !(at > 1 && is_punct(&trees[at - 2], '.'));
        let is_segment = at > 1 && is_punct(&trees[at - 1], ':') && is_punct(&trees[at - 2], ':');
        let is_label = trees.get(at + 1).is_some_and(|next| is_punct(next, ':'));
        match &trees[at] {
            TokenTree::Group(group) => {
                let inner = mark_locals(locals, group.stream(), mentioned);
                trees[at] = Group::new(group.delimiter(), inner).into();
            }
            TokenTree::Ident(name) if !(is_member || is_segment || is_label) => {
                if let Some(index) = locals.find(&plain(name)) {
                    mentioned.push((index, name.clone()));
                    trees[at] = Ident::new(MARK, name.span()).into();
                }
            }
            _ => {}
        }
    }
    trees.into_iter().collect()
}

/// Whether [`Op::Quote`] can write the values of a type.
fn is_quotable(ty: &RustType) -> bool {
    use RustType::{Bool, Char, Float, Foreign, Int, Str, String};
    matches!(
        ty,
        Bool | Char | Float(_) | Int(_) | Str | String | Foreign(_)
    )
}
