//! Values that are made of their operands alone.

mod build;
mod compare;
mod operator;
mod template;

pub use build::build;
pub use compare::{compare, ordering};
pub use operator::{cast, extreme, negation, on_values};
pub use template::{template, template_items};

use crate::model::RustType;
use crate::rust::node::Node;
use crate::rust::spelling::Std;
use crate::rust::syntax::Expr;
use crate::rust::write::base::types::UNIT;
use crate::rust::write::base::{Goal, Live, Typing, Val};
use crate::rust::write::walk::Writer;
use unstub_core::Var;

/// What stands for a value that cannot be written.
pub fn hole(typing: Typing<'_>, goal: Goal<'_>) -> Val {
    Val::new(typing.panic(Std::TodoMacro), goal.or_unit())
}

/// A number, a character or a truth, at its own type.
pub fn scalar(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Expr {
    let ty = walk.shape(node);
    walk.value(node, Goal::exactly(&ty), live).expr
}

/// The values of `nodes`, each as a `ty`.
pub fn each_as(walk: &mut Writer<'_>, nodes: &[Node], ty: &RustType, live: Live<'_>) -> Vec<Val> {
    walk.in_order(nodes, live, &mut |walk, at, live| {
        walk.value(&nodes[at], Goal::exactly(ty), live)
    })
}

/// `node`, which is run for its effect.
pub fn as_statement(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Expr {
    let val = walk.block(node, Goal::exactly(&UNIT), live);
    val.expr.statement()
}

/// The `let` of `var`, and then `body`.
pub fn after_let(
    walk: &mut Writer<'_>,
    (var, declaration): (Var, Expr),
    body: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let rest = walk.block(body, goal, live);
    walk.bill().check_escape(&rest, &[var]);
    let expr = Expr::block([declaration, goal.tail(rest.expr)]);
    walk.made(expr, rest.ty, rest.loans)
}
