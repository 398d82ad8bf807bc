//! `let`, and the function's result.

use crate::rust::node::Node;
use crate::rust::price::Unprintable;
use crate::rust::syntax::Expr;
use crate::rust::write::base::loans::Loan;
use crate::rust::write::base::{Argument, Goal, Live, Val};
use crate::rust::write::idiom::{declared, inline_scrutinee};
use crate::rust::write::ownership::{Mode, Scope};
use crate::rust::write::walk::Writer;
use unstub_core::Var;

/// `let var = val;`, then `body`.
pub fn let_in(
    walk: &mut Writer<'_>,
    var: Var,
    mut val: Val,
    names: Vec<String>,
    body: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    walk.bill().check_escape(&val, &[]);
    let (mut scope, argument) = (Scope::new(body), Argument::of(&val, names));
    let pat = walk.patterns(&mut scope).binder(var, argument, Mode::Move);
    let rest = walk.block(&scope.body, goal, live);
    walk.bill().check_escape(&rest, &scope.bound);
    if rest.expr.needs_types() && val.expr.is_untyped() {
        val.expr.give_type(&walk.typing().spell(&val.ty));
    }
    let expr = match inline_scrutinee(&pat, &val.expr, &rest.expr) {
        Some(inlined) => inlined,
        None if pat.is_wild() => Expr::block([val.expr.statement(), goal.tail(rest.expr)]),
        None => {
            let (declaration, rest) = declared(pat, val.expr, rest.expr);
            Expr::block([declaration, goal.tail(rest)])
        }
    };
    walk.made(expr, rest.ty, rest.loans)
}

/// `node` as the result of the function being written.
pub fn returned(walk: &mut Writer<'_>, node: &Node) -> Expr {
    let val = walk.block(node, Goal::result(&walk.functions().result()), &[]);
    if !val.loans.iter().all(|it| matches!(it, Loan::Lifetime(_))) {
        walk.bill().fault(Unprintable::Lifetime);
    }
    val.expr
}
