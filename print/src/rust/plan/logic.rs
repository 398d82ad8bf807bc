//! Conditions in their plainest form.

use crate::model::RustType;
use crate::rust::node::{Kind, Node, Pattern};
use unstub_core::{Literal, Op, Var};

/// Rewrites one node whose arguments are simplified already.
pub fn simplify(node: &mut Node) {
    let is_zero =
        |node: &Node| matches!(node.kind, Kind::Literal(Literal::Int(int)) if int.bits() == 0);
    let is_one =
        |node: &Node| matches!(node.kind, Kind::Literal(Literal::Int(int)) if int.bits() == 1);
    let is_len = |node: &Node| node.op() == Some(Op::Len);
    let is_empty = |len: &mut Node| Node::test(Op::IsEmpty, [len.args[0].take()]);
    let Some(op) = node.op() else {
        if let (Kind::Proj(index), [whole]) = (&node.kind, &mut node.args[..])
            && matches!(whole.kind, Kind::Tuple | Kind::Build(..))
        {
            *node = whole.args[*index].take();
        } else if let (Kind::If, [condition, then, otherwise]) = (&node.kind, &mut node.args[..]) {
            *node = branch(condition.take(), then.take(), otherwise.take());
        } else if let Some(conditional) = two_way_order(node) {
            *node = conditional;
        }
        return;
    };
    if let Some(mirrored) = mirrored(op)
        && is_constant(&node.args[0])
        && !is_constant(&node.args[1])
    {
        swap(node, mirrored);
        return simplify(node);
    }
    *node = match (op, &mut node.args[..]) {
        (Op::Not, [operand]) => negate(operand.take()),
        (Op::And | Op::Or, [a, b]) if negate(a.clone()) == *b => Kind::Bool(op == Op::Or).leaf(),
        (Op::Concat, [empty, other] | [other, empty]) if empty.is_empty_literal() => other.take(),
        (Op::Eq | Op::Le, [len, zero]) if is_len(len) && is_zero(zero) => is_empty(len),
        (Op::Lt, [len, one]) if is_len(len) && is_one(one) => is_empty(len),
        (Op::Ne | Op::Gt, [len, zero]) if is_len(len) && is_zero(zero) => negate(is_empty(len)),
        (Op::Ge, [len, one]) if is_len(len) && is_one(one) => negate(is_empty(len)),
        (Op::Eq | Op::Ne, [a, b]) if b.is_empty_literal() || matches!(b.kind, Kind::Bool(_)) => {
            let (test, holds) = match b.kind {
                Kind::Bool(truth) => (a.take(), truth),
                _ => (Node::test(Op::IsEmpty, [a.take()]), true),
            };
            if holds == (op == Op::Eq) {
                test
            } else {
                negate(test)
            }
        }
        _ => return,
    };
}

/// Writes `item.age > limit` for `limit < item.age`: what varies comes before a bare parameter.
pub fn subject_first(node: &mut Node, params: &[Var]) {
    let is_local = |node: &Node| {
        node.any(&|node| matches!(node.kind, Kind::Var(var) if !params.contains(&var)))
    };
    if let Some(mirrored) = node
        .op()
        .filter(|op| !matches!(op, Op::Max | Op::Min))
        .and_then(mirrored)
        && params.iter().any(|&param| node.args[0].is_var(param))
        && is_local(&node.args[1])
    {
        swap(node, mirrored);
    }
}

fn swap(node: &mut Node, mirrored: Op) {
    node.args.swap(0, 1);
    if let Kind::Op(op, _) = &mut node.kind {
        *op = mirrored;
    }
}

/// A match on `a.cmp(b)` as an `if`, where two of its three arms are alike.
fn two_way_order(node: &Node) -> Option<Node> {
    let order = node
        .args
        .first()
        .filter(|order| order.op() == Some(Op::Cmp))?;
    let arm = |variant| {
        node.rows()
            .find(|row| row.0.overlaps(&Pattern::Parts(variant, Vec::new())))
            .filter(|row| row.0.binders().is_empty())
            .map(|row| row.1)
    };
    let (less, equal, greater) = (arm(0)?, arm(1)?, arm(2)?);
    let (op, then, otherwise) = if equal.like(greater) {
        (Op::Lt, less, equal)
    } else if equal.like(less) {
        (Op::Gt, greater, equal)
    } else if less.like(greater) {
        (Op::Eq, equal, less)
    } else {
        return None;
    };
    let mut test = Node::test(op, order.args.clone());
    simplify(&mut test);
    Some(branch(test, then.clone(), otherwise.clone()))
}

fn is_constant(node: &Node) -> bool {
    let is_data = matches!(
        node.kind,
        Kind::Literal(_) | Kind::Bool(_) | Kind::Build(..) | Kind::Seq(_)
    );
    is_data && node.args.iter().all(is_constant)
}

/// The operation that gives the same result with its operands swapped.
fn mirrored(op: Op) -> Option<Op> {
    Some(match op {
        Op::Eq | Op::Ne | Op::Max | Op::Min => op,
        Op::Lt => Op::Gt,
        Op::Le => Op::Ge,
        Op::Gt => Op::Lt,
        Op::Ge => Op::Le,
        _ => return None,
    })
}

/// The opposite of a condition. An order is left to the writer, which knows if it is total.
pub fn negate(mut condition: Node) -> Node {
    match condition.kind {
        Kind::Bool(truth) => Kind::Bool(!truth).leaf(),
        Kind::Op(Op::Not, _) => condition.args[0].take(),
        Kind::Op(Op::Eq, _) => Node::test(Op::Ne, condition.args),
        Kind::Op(Op::Ne, _) => Node::test(Op::Eq, condition.args),
        _ => Kind::Op(Op::Not, RustType::Bool).of([condition]),
    }
}

/// A choice on a condition, as `&&` or `||` where a branch is `true` or `false`.
pub fn branch(mut condition: Node, then: Node, otherwise: Node) -> Node {
    let is_simple = |node: &Node| !matches!(node.kind, Kind::Let(_) | Kind::If);
    match (&then.kind, &otherwise.kind) {
        _ if then.like(&otherwise) => then,
        (Kind::Bool(true), Kind::Bool(false)) => condition,
        (Kind::Bool(false), Kind::Bool(true)) => negate(condition),
        (Kind::Bool(true), _) if is_simple(&otherwise) => {
            Node::test(Op::Or, [condition, otherwise])
        }
        (Kind::Bool(false), _) if is_simple(&otherwise) => {
            Node::test(Op::And, [negate(condition), otherwise])
        }
        (_, Kind::Bool(true)) if is_simple(&then) => Node::test(Op::Or, [negate(condition), then]),
        (_, Kind::Bool(false)) if is_simple(&then) => Node::test(Op::And, [condition, then]),
        _ if then == Node::skip() => branch(negate(condition), otherwise, then),
        (Kind::If, _) if then.args[2].like(&otherwise) => {
            let mut inner = then;
            let both = Node::test(Op::And, [condition, inner.args[0].take()]);
            branch(both, inner.args[1].take(), otherwise)
        }
        (_, Kind::If) if otherwise.args[1].like(&then) => {
            let mut inner = otherwise;
            let either = Node::test(Op::Or, [condition, inner.args[0].take()]);
            branch(either, then, inner.args[2].take())
        }
        _ if condition.op() == Some(Op::Not) && otherwise != Node::skip() => {
            Kind::If.of([condition.args[0].take(), otherwise, then])
        }
        _ => Kind::If.of([condition, then, otherwise]),
    }
}
