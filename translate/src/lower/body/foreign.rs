//! Values of types without `Mirror`. Such a value is known only by the text that made it.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use unstub_core::{Op, Term, TypeId, Var};
use unstub_print::model::{ForeignId, RustType};

use super::literal::string;
use super::macros::PANICS;
use super::path::{Meaning, last_segment};
use super::{Body, operate};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::{is_punct, plain};

/// Stands for a local variable in the text, until the text is cut there.
const MARK: &str = "__unstub_local";

impl Body<'_, '_> {
    /// Whether an expression of a foreign type makes a new value, and does not just carry one.
    pub(super) fn makes_foreign(&mut self, expr: &Expr) -> bool {
        match bare(expr) {
            Expr::Binary(_) => true,
            Expr::Macro(call) => !PANICS
                .iter()
                .any(|name| last_segment(&call.mac.path).ident == name),
            Expr::Path(path) => self.is_unseen(path.qself.as_ref(), &path.path),
            Expr::Struct(literal) => self.is_unseen(literal.qself.as_ref(), &literal.path),
            Expr::Call(call) => self.makes_foreign(&call.func),
            Expr::MethodCall(call) if self.marked_methods(&plain(&call.method)).is_empty() => {
                let local = match bare(&call.receiver) {
                    Expr::Lit(_) => return true,
                    Expr::Path(path) => path
                        .path
                        .get_ident()
                        .and_then(|name| self.locals.find(&plain(name))),
                    _ => None,
                };
                match local.map(|index| self.types.peel(&self.locals[index].ty)) {
                    Some(RustType::Foreign(_)) => {
                        call.method != "clone" && call.method != "to_owned"
                    }
                    Some(ty) => is_quotable(ty),
                    None => self.makes_foreign(&call.receiver),
                }
            }
            _ => false,
        }
    }

    /// Whether `expr` is written out as a value of an associated type, which could be any type.
    pub(super) fn is_associated_value(&self, id: ForeignId, expr: &Expr) -> bool {
        let ty = &self.model().foreign[id.0].text;
        let owner = ty.split_once("::").map_or("", |(owner, _)| owner);
        let is_value = match bare(expr) {
            Expr::Lit(_) => true,
            Expr::Path(path) => path
                .path
                .get_ident()
                .is_none_or(|name| self.locals.find(&plain(name)).is_none()),
            _ => self.reading.is_some(),
        };
        let is_type = owner.starts_with(char::is_uppercase) && !owner.contains('<');
        is_value && (is_type || owner.starts_with('<'))
    }

    fn is_unseen(&mut self, qself: Option<&syn::QSelf>, path: &syn::Path) -> bool {
        let anything = self.fresh();
        match self.resolver().meaning(qself, path, &anything) {
            Ok(Meaning::Associated(Some(RustType::Pointer(..) | RustType::Adt(..)))) => false,
            Ok(Meaning::Associated(_)) | Err(_) => true,
            Ok(_) => false,
        }
    }

    /// The value that `expr` makes.
    pub(super) fn foreign(&mut self, expr: &Expr, id: ForeignId) -> Lowering<Term> {
        let mut mentioned = Vec::new();
        let marked = text(&self.mark_locals(expr.to_token_stream(), &mut mentioned));
        let mut pieces = Vec::new();
        let mut mentioned = mentioned.into_iter();
        for piece in marked.split(MARK) {
            pieces.push(string(piece));
            if let Some((index, name)) = mentioned.next() {
                pieces.push(self.quoted(index, &name, id)?);
            }
        }
        let whole = operate(
            Op::Join,
            vec![Term::Seq(TypeId::ERASED, pieces), string("")],
        );
        Ok(operate(Op::Foreign, vec![whole]))
    }

    /// A local's value as Rust text.
    fn quoted(&mut self, index: usize, name: &Ident, id: ForeignId) -> Lowering<Term> {
        match self.settled(&self.locals[index].ty.clone()) {
            Some(ty) if !is_quotable(&ty) => Err(self.looked_into(id, name)),
            _ => Ok(operate(Op::Quote, vec![Term::Var(Var(index as u32))])),
        }
    }

    fn mark_locals(&self, tokens: TokenStream, mentioned: &mut Vec<(usize, Ident)>) -> TokenStream {
        let mut trees = Vec::from_iter(tokens);
        for at in 0..trees.len() {
            let is_member = at > 0
                && is_punct(&trees[at - 1], '.')
                && !(at > 1 && is_punct(&trees[at - 2], '.'));
            let is_segment =
                at > 1 && is_punct(&trees[at - 1], ':') && is_punct(&trees[at - 2], ':');
            let is_label = trees.get(at + 1).is_some_and(|next| is_punct(next, ':'));
            match &trees[at] {
                TokenTree::Group(group) => {
                    let inner = self.mark_locals(group.stream(), mentioned);
                    trees[at] = Group::new(group.delimiter(), inner).into();
                }
                TokenTree::Ident(name) if !(is_member || is_segment || is_label) => {
                    if let Some(index) = self.locals.find(&plain(name)) {
                        mentioned.push((index, name.clone()));
                        trees[at] = Ident::new(MARK, name.span()).into();
                    }
                }
                _ => {}
            }
        }
        trees.into_iter().collect()
    }

    /// The error for doing more with a foreign value than carrying it.
    pub(super) fn looked_into(&self, id: ForeignId, place: &dyn ToTokens) -> Diagnostic {
        Diagnostic {
            place: crate::diagnostic::Place::of(place),
            ..self.context.catalog.unseen(id)
        }
    }
}

/// Whether [`Op::Quote`] can write the values of a type.
fn is_quotable(ty: &RustType) -> bool {
    use RustType::{Bool, Char, Float, Foreign, Int, Str, String};
    matches!(
        ty,
        Bool | Char | Float(_) | Int(_) | Str | String | Foreign(_)
    )
}
