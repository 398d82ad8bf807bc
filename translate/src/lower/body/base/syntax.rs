//! Questions that the syntax alone answers.

use syn::{Attribute, BinOp, Expr, Path, PathSegment, Stmt};
use unstub_core::Op;

use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::tokens::plain;

pub fn last_segment(path: &Path) -> &PathSegment {
    path.segments.last().expect("a path has a segment")
}

/// The name that `expr` is, if it is just one.
pub fn single_name(expr: &Expr) -> Option<String> {
    match bare(expr) {
        Expr::Path(path) => path.path.get_ident().map(plain),
        _ => None,
    }
}

/// The last name in the path that `expr` is.
pub fn final_name(expr: &Expr) -> Option<String> {
    match bare(expr) {
        Expr::Path(path) => Some(plain(&last_segment(&path.path).ident)),
        _ => None,
    }
}

/// The `value` of `value.unwrap()` or `value.expect(..)`.
pub fn unwrapped(expr: &Expr) -> Option<&Expr> {
    match bare(expr) {
        Expr::MethodCall(call) if call.method == "unwrap" || call.method == "expect" => {
            Some(&call.receiver)
        }
        _ => None,
    }
}

/// What stands behind `&mut`.
pub fn lent(expr: &Expr) -> Option<&Expr> {
    match bare(expr) {
        Expr::Reference(reference) if reference.mutability.is_some() => Some(&reference.expr),
        _ => None,
    }
}

/// Whether nothing sees what becomes of a value, as in `text.chars().next()`.
pub fn is_temporary(expr: &Expr) -> bool {
    matches!(
        bare(expr),
        Expr::MethodCall(_)
            | Expr::Call(_)
            | Expr::Range(_)
            | Expr::Macro(_)
            | Expr::Struct(_)
            | Expr::Array(_)
            | Expr::Lit(_)
    )
}

/// Whether an assignment by this expression, or by a branch of it, is seen by what follows.
pub fn passes_on_assignments(expr: &Expr) -> bool {
    use Expr::*;
    matches!(expr, Macro(call) if last_segment(&call.mac.path).ident == "matches")
        || matches!(
            expr,
            Binary(_)
                | Tuple(_)
                | Unary(_)
                | Call(_)
                | Return(_)
                | Assign(_)
                | MethodCall(_)
                | Paren(_)
                | Group(_)
                | Block(_)
                | If(_)
                | Match(_)
                | Try(_)
                | ForLoop(_)
                | While(_)
                | Loop(_)
        )
}

/// Whether `expr` is a lone `..`.
pub fn is_rest(expr: &Expr) -> bool {
    matches!(bare(expr), Expr::Range(range) if range.start.is_none() && range.end.is_none())
}

/// The macros that never give a value.
pub const PANICS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

/// The operation of `+=` and its kind.
pub fn compound_assignment(op: BinOp) -> Option<Op> {
    Some(match op {
        BinOp::AddAssign(_) => Op::Add,
        BinOp::SubAssign(_) => Op::Sub,
        BinOp::MulAssign(_) => Op::Mul,
        BinOp::DivAssign(_) => Op::Div,
        BinOp::RemAssign(_) => Op::Rem,
        BinOp::BitAndAssign(_) => Op::BitAnd,
        BinOp::BitOrAssign(_) => Op::BitOr,
        BinOp::BitXorAssign(_) => Op::BitXor,
        BinOp::ShlAssign(_) => Op::Shl,
        BinOp::ShrAssign(_) => Op::Shr,
        _ => return None,
    })
}

/// A macro cannot decide a `#[cfg]`. An arm or a field under one counts if what it names exists,
/// since definitions arrive with their own conditions decided. A statement gives no such sign.
pub fn has_cfg(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .any(|attribute| attribute.path().is_ident("cfg"))
}

pub fn refuse_cfg(statement: &Stmt) -> Lowering<()> {
    let attributes = match statement {
        Stmt::Local(local) => &local.attrs[..],
        Stmt::Macro(call) => &call.attrs,
        Stmt::Expr(expr, _) => attributes_of(expr),
        Stmt::Item(_) => &[],
    };
    if !has_cfg(attributes) {
        return Ok(());
    }
    let message = "unstub does not support `#[cfg]` on a statement";
    Err(Diagnostic::at(statement, message)
        .help("write one helper for each case, and put the `#[cfg]` on those"))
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
