//! `#[cfg]` inside a helper, which a macro sees and cannot decide.
//!
//! An arm or a field under one counts if what it names exists, since definitions arrive with
//! their own conditions decided. A statement gives no such sign.

use syn::{Attribute, Expr, Stmt};

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;

pub(super) fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|attribute| attribute.path().is_ident("cfg"))
}

pub(super) fn refuse_cfg(statement: &Stmt) -> Lowering<()> {
    let attributes = match statement {
        Stmt::Local(local) => &local.attrs[..],
        Stmt::Macro(call) => &call.attrs,
        Stmt::Expr(expr, _) => attributes_of(expr),
        Stmt::Item(_) => &[],
    };
    if !has_cfg(attributes) {
        return Ok(());
    }
    Err(
        Diagnostic::at(statement, "unstub does not support `#[cfg]` on a statement")
            .help("write one helper for each case, and put the `#[cfg]` on those"),
    )
}

fn attributes_of(expr: &Expr) -> &[Attribute] {
    match expr {
        Expr::Assign(assign) => attributes_of(&assign.left),
        Expr::Binary(binary) => attributes_of(&binary.left),
        Expr::Block(block) => &block.attrs,
        Expr::Call(call) => &call.attrs,
        Expr::Field(field) => &field.attrs,
        Expr::ForLoop(each) => &each.attrs,
        Expr::If(branch) => &branch.attrs,
        Expr::Match(choice) => &choice.attrs,
        Expr::MethodCall(call) => &call.attrs,
        Expr::Path(path) => &path.attrs,
        Expr::Return(exit) => &exit.attrs,
        Expr::While(until) => &until.attrs,
        _ => &[],
    }
}
