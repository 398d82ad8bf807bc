//! Values of types without `Mirror`. Such a value is known only by the text that made it.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use unstub_core::{Op, Term, TypeId, Var};

use super::literal::string;
use super::{Body, operate};
use crate::diagnostic::Diagnostic;
use crate::lower::types::plain;
use crate::lower::{Lowering, bare, text};
use crate::model::{ForeignId, RustType};
use crate::source::tokens::is_punct;

/// Stands for a local variable in the text, until the text is cut there.
const MARK: &str = "__unstub_local";

impl Body<'_, '_> {
    /// Lowers an expression of a foreign type: as code if it only carries a value, else as text.
    pub(super) fn foreign(
        &mut self,
        expr: &Expr,
        expected: &RustType,
        id: ForeignId,
    ) -> Lowering<Term> {
        let can_build = matches!(
            bare(expr),
            Expr::Call(_)
                | Expr::MethodCall(_)
                | Expr::Path(_)
                | Expr::Struct(_)
                | Expr::Macro(_)
                | Expr::Binary(_)
        );
        let (locals, depth, frame) = (self.locals.len(), self.depth, self.frame.clone());
        let (scope, lapses) = (self.scope.clone(), self.types.lapses);
        let error = match self.form(expr, expected) {
            Err(error) if can_build && !self.is_stub_call(expr) => error,
            carried => return carried,
        };
        self.locals.truncate(locals);
        (self.depth, self.frame, self.scope, self.types.lapses) = (depth, frame, scope, lapses);
        // What unstub can see and has another type is a mistake, not a foreign value.
        if error.message.starts_with(super::MISMATCH) {
            return Err(error);
        }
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
        use RustType::{Bool, Char, Float, Foreign, Int, Str, String};
        match self.settled(&self.locals[index].ty.clone()) {
            None | Some(Bool | Char | Float(_) | Int(_) | Str | String | Foreign(_)) => {
                Ok(operate(Op::Quote, vec![Term::Var(Var(index as u32))]))
            }
            Some(_) => Err(self.looked_into(id, name)),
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
                    if let Some(index) = self.local(&plain(name)) {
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
