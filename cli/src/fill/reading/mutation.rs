//! Which variables a statement may change, going by its syntax.

use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, ReceiverKind, Stmt};
use unstub_translate::source::tokens::plain;

use super::{arguments, bare};
use crate::fill::code::{Code, last_name, visit_arguments};

/// The methods of `std` that both change their receiver and give something to assert on. One that
/// gives nothing stands as a statement, and is known by that.
#[rustfmt::skip]
const CHANGING: [&str; 24] = [
    "all", "any", "by_ref", "drain", "entry", "find", "first_mut", "get_mut", "get_or_insert",
    "insert", "iter_mut", "last_mut", "next", "next_back", "nth", "pop", "pop_back", "pop_front",
    "position", "remove", "replace", "split_off", "swap_remove", "take",
];

/// The names at the root of every place that the statement assigns to or lends mutably.
pub fn changed_by(code: &Code, statement: &Stmt) -> Vec<String> {
    let names = Vec::new();
    let mut finder = Finder { code, names };
    finder.visit_stmt_mut(&mut statement.clone());
    finder.names
}

struct Finder<'a> {
    code: &'a Code,
    names: Vec<String>,
}

impl Finder<'_> {
    fn note(&mut self, place: &Expr) {
        match bare(place) {
            Expr::Path(path) => self.names.extend(path.path.get_ident().map(plain)),
            Expr::Field(field) => self.note(&field.base),
            Expr::Index(index) => self.note(&index.expr),
            Expr::MethodCall(call) => self.note(&call.receiver),
            Expr::Reference(inner) => self.note(&inner.expr),
            Expr::Try(inner) => self.note(&inner.expr),
            Expr::Unary(inner) => self.note(&inner.expr),
            _ => {}
        }
    }

    fn changes_receiver(&self, method: &str) -> bool {
        let mut functions = self.code.members_named(method);
        CHANGING.contains(&method)
            || functions.any(|id| {
                let receiver = self.code[id].function().and_then(|f| f.sig.receiver());
                receiver.is_some_and(|r| matches!(r.kind, ReceiverKind::Reference(_, _, Some(_))))
            })
    }
}

impl VisitMut for Finder<'_> {
    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        if let Stmt::Expr(call @ Expr::MethodCall(_), Some(_)) = statement {
            self.note(call);
        }
        visit_mut::visit_stmt_mut(self, statement);
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        use BinOp::*;
        match &*expr {
            Expr::Assign(assign) => self.note(&assign.left),
            Expr::Reference(loan) if loan.mutability.is_some() => self.note(&loan.expr),
            Expr::MethodCall(call) if self.changes_receiver(&plain(&call.method)) => {
                self.note(&call.receiver);
            }
            Expr::Binary(binary) => match binary.op {
                AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_)
                | BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_) | ShlAssign(_)
                | ShrAssign(_) => self.note(&binary.left),
                _ => {}
            },
            _ => {}
        }
        visit_mut::visit_expr_mut(self, expr);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if last_name(&call.path).starts_with("write")
            && let Some([buffer, ..]) = arguments(call).as_deref()
        {
            self.note(buffer);
        }
        visit_arguments(self, call);
    }
}
