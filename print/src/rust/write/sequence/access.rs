//! The length of a sequence, and single elements of it.

use super::chain::chain_of;
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::negate;
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{is_scalar, option, same};
use crate::rust::write::base::{Goal, Home, Live, Val, loans};
use crate::rust::write::data::scalar;
use crate::rust::write::reshape::{Reach, as_pattern, is_chain, reach_of};
use crate::rust::write::walk::Writer;
use unstub_core::Op;

pub fn measure(
    walk: &mut Writer<'_>,
    op: Op,
    name: &str,
    sequence: &Node,
    ty: &RustType,
    live: Live<'_>,
) -> Val {
    let expr = match (op, sequence.op()) {
        (_, Some(Op::Map | Op::Reverse)) => {
            return measure(walk, op, name, &sequence.args[0], ty, live);
        }
        (Op::IsEmpty, Some(Op::Filter)) => {
            let any = Node::test(Op::Any, sequence.args.clone());
            return walk.value(&negate(any), Goal::exactly(ty), live);
        }
        _ if is_chain(sequence) => measured(chain_of(walk, sequence, None, live).expr, op),
        _ => walk.look(sequence, live).expr.receiver().method(name, []),
    };
    Val::new(expr, ty.clone())
}

/// The length of an iterator, or whether it is empty.
pub fn measured(items: Expr, op: Op) -> Expr {
    match op {
        Op::Len => items.method("count", []),
        _ => items.method("next", []).method("is_none", []),
    }
}

/// The first or the last element.
pub fn first_or_last(walk: &mut Writer<'_>, source: &Node, op: Op, live: Live<'_>) -> Val {
    let sequence = (!is_chain(source)).then(|| walk.attempt(&|walk| walk.look(source, live)));
    match sequence {
        Some(sequence)
            if !sequence.0.is_movable(live)
                || walk.typing().is_copy(&shapes::element(&sequence.0.ty)) =>
        {
            let mut sequence = walk.commit(sequence);
            if walk.typing().is_const() && matches!(sequence.ty, RustType::Vec(_)) {
                sequence.expr = sequence.expr.receiver().method("as_slice", []);
            }
            let ty = option(reference(shapes::element(&sequence.ty)));
            let loans = sequence.lending();
            let method = if op == Op::First { "first" } else { "last" };
            walk.made(sequence.expr.receiver().method(method, []), ty, loans)
        }
        _ if op == Op::First && source.op() == Some(Op::Filter) => {
            let ty = option(shapes::element(&walk.shape(source)));
            let find = Kind::Op(Op::Find, ty).of(source.args.clone());
            walk.value(&find, Goal::ANY, live)
        }
        _ => {
            let chain = chain_of(walk, source, None, live);
            let method = match reach_of(walk.vars_mut(), source) {
                _ if op == Op::First => "next",
                Reach::Forwards => "last",
                _ => "next_back",
            };
            chain.pick(walk.model(), method, None)
        }
    }
}

/// `items[at]`, unread.
pub fn indexed(walk: &mut Writer<'_>, operands: &[Node], live: Live<'_>) -> Val {
    let (sequence, at) = sequence_and_position(walk, operands, live);
    if matches!(sequence.ty, RustType::Vec(_)) {
        walk.bill().not_const("index a `Vec`");
    }
    if matches!((&sequence.ty, &at.form), (RustType::Array(_, length), Form::Literal(text)) if text.parse().is_ok_and(|at: usize| at >= *length))
    {
        walk.bill().unsupported("an index that is out of bounds");
    }
    let home = Home::Shared(sequence.holder());
    let expr = Form::Index.of([sequence.expr.receiver(), at]);
    walk.made(expr, shapes::element(&sequence.ty), sequence.loans)
        .at(home)
}

fn sequence_and_position(walk: &mut Writer<'_>, operands: &[Node], live: Live<'_>) -> (Val, Expr) {
    let sequence = walk.look(&operands[0], &walk.vars().before(&operands[1..], live));
    let at = scalar(walk, &operands[1], &sequence.live(live));
    (sequence, at)
}

/// `items.get(at)`, or `nth` where there is no slice or the element can be moved.
pub fn element_at(walk: &mut Writer<'_>, operands: &[Node], live: Live<'_>) -> Val {
    walk.bill().not_const("call `get`");
    if !is_chain(&operands[0]) {
        let direct = walk.attempt(&|walk| sequence_and_position(walk, operands, live));
        let held = shapes::element(&direct.0.0.ty);
        if !direct.0.0.is_movable(live) || is_scalar(&held) {
            let (sequence, at) = walk.commit(direct);
            let loans = sequence.lending();
            let expr = sequence.expr.receiver().method("get", [at]);
            return walk.made(expr, option(reference(held)), loans);
        }
    }
    let chain = chain_of(
        walk,
        &operands[0],
        None,
        &walk.vars().before(&operands[1..], live),
    );
    let at = scalar(walk, &operands[1], &chain.live(live));
    chain.pick(walk.model(), "nth", Some(at))
}

/// Whether a sequence has an element.
pub fn contains(walk: &mut Writer<'_>, source: &Node, sought: &Node, live: Live<'_>) -> Val {
    // A variant is better sought with `matches!`, which needs no `PartialEq`.
    if !is_chain(source) && as_pattern(walk.model(), sought).is_none() {
        let direct = walk.attempt(&|walk| slice_contains(walk, source, sought, live));
        if let (Some(expr), price) = direct {
            walk.bill().not_const("search a sequence");
            return Val::new(walk.commit((expr, price)), RustType::Bool);
        }
    }
    let (item, wanted) = (walk.vars_mut().fresh(), walk.vars_mut().fresh());
    let any = |sought: Node| {
        let test = Kind::Lambda(vec![item]).of([Node::test(Op::Eq, [Node::var(item), sought])]);
        Node::test(Op::Any, [source.clone(), test])
    };
    let is_work = sought.any(&|node| matches!(node.kind, Kind::Call | Kind::Op(..)));
    let node = if is_work {
        Kind::Let(wanted).of([sought.clone(), any(Node::var(wanted))])
    } else {
        any(sought.clone())
    };
    walk.value(&node, Goal::exactly(&RustType::Bool), live)
}

/// `items.contains(&sought)`, if the types allow it.
fn slice_contains(
    walk: &mut Writer<'_>,
    source: &Node,
    sought: &Node,
    live: Live<'_>,
) -> Option<Expr> {
    let before = walk.vars().before(std::slice::from_ref(sought), live);
    let sequence = walk.look(source, &before);
    let (held, live) = (shapes::element(&sequence.ty), &sequence.live(live));
    let (mut natural, _) = walk.attempt(&|walk| walk.value(sought, Goal::ANY, live));
    if !matches!(held, RustType::Ref(..)) {
        natural = natural.descend(walk.model(), &|ty| same(ty, &held));
    }
    let is_users = walk.bill().charge_comparison(&held);
    let sought = walk.value(sought, Goal::known(&reference(loans::erase(&held))), live);
    (same(&natural.ty, &held) && !(is_users && walk.typing().is_hygienic()))
        .then(|| sequence.expr.receiver().method("contains", [sought.expr]))
}
