//! Blocks, `let` and `if`.

use super::binding::let_in;
use super::matching::write_match;
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{self, UNIT, payload};
use crate::rust::write::base::{Goal, Live, Val, loans};
use crate::rust::write::data::as_statement;
use crate::rust::write::idiom::difference;
use crate::rust::write::ownership::{convert, settle};
use crate::rust::write::reshape::repeats_operand;
use crate::rust::write::sequence::with_buffer;
use crate::rust::write::walk::Writer;
use unstub_core::{Op, Var};

/// A node that holds blocks. All of them must give one type, and borrow nothing of their own.
pub fn compound(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let owned = loans::erase(&walk.shape(node));
    let as_owned = |walk: &mut Writer<'_>| scoped(walk, node, Goal::exactly(&owned), live);
    match goal.ty {
        None if walk.typing().is_copy(&owned) => as_owned(walk),
        None => {
            let mut best = walk.attempt(&as_owned);
            if best.1.weight() != Default::default() {
                let borrowed = match payload(&owned) {
                    Some(item) => types::option(reference(types::referent(item))),
                    None => reference(types::referent(&owned)),
                };
                walk.retry(&mut best, &|walk| {
                    scoped(walk, node, Goal::exactly(&borrowed), live)
                });
            }
            walk.commit(best)
        }
        Some(RustType::Ref(..)) if !goal.returns => {
            walk.either(&|walk| scoped(walk, node, goal, live), &|walk| {
                let val = as_owned(walk);
                convert(walk.bill(), val, goal, live)
            })
        }
        Some(_) => scoped(walk, node, goal, live),
    }
}

fn scoped(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    match node.kind {
        Kind::If => conditional(walk, &node.args, goal, live),
        Kind::Let(var) => {
            let (value, body) = (&node.args[0], &node.args[1]);
            let mut best = walk.attempt(&|walk| binding(walk, var, value, body, goal, live));
            // Computing a value twice needs no `Clone`.
            // Code that has its operand twice would only name it again.
            let needs_name = |user: &Node| {
                let is_twice = |op| repeats_operand(op) || matches!(op, Op::Take | Op::Skip);
                user.op().is_some_and(is_twice) && user.args[0].is_var(var)
            };
            let is_dear = !best.1.faults.is_empty() || best.1.dear_clones > 0;
            if is_dear && best.1.contested.contains(&var) && !body.any(&needs_name) {
                let inlined = body.replacing(&Node::var(var), value);
                walk.retry(&mut best, &|walk| walk.value(&inlined, goal, live));
            }
            walk.commit(best)
        }
        Kind::Buffer(var) => with_buffer(walk, var, &node.args, goal, live),
        Kind::Steps => in_sequence(walk, &node.args, goal, live),
        _ => write_match(walk, node, goal, live),
    }
}

fn conditional(walk: &mut Writer<'_>, args: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
    if args[1] == Node::skip() && args[2] != Node::skip() {
        let flipped = plan::branch(args[0].clone(), args[1].clone(), args[2].clone());
        return walk.value(&flipped, goal, live);
    }
    let before = walk.vars().before(&args[1..], live);
    let condition = walk.value(&args[0], Goal::exactly(&RustType::Bool), &before);
    let (mut exprs, mut loans) = (vec![condition.expr], Vec::new());
    for branch in args[1..].iter().filter(|branch| **branch != Node::skip()) {
        let val = walk.block(branch, goal, live);
        walk.bill().check_escape(&val, &[]);
        exprs.push(goal.tail(val.expr));
        loans.extend(val.loans);
    }
    let expr = if exprs.len() == 1 {
        Expr::block([])
    } else {
        Form::If.of(exprs)
    };
    let ty = goal.or_unit();
    // A comparison may be of two references, which the methods do not take.
    let is_by_value =
        |operand: &Expr| !matches!(operand.form, Form::Var(var) if walk.vars().is_reference(var));
    let short = difference(&expr, &ty).filter(|call| is_by_value(&call.args[1]));
    walk.made(short.unwrap_or(expr), ty, loans)
}

fn binding(
    walk: &mut Writer<'_>,
    var: Var,
    value: &Node,
    body: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let before = walk.vars().before(std::slice::from_ref(body), live);
    let val = walk.value(value, Goal::ANY, &before);
    let val = settle(walk.bill(), val, &before);
    let names = walk.hints().value_names(value, &val.ty);
    let_in(walk, var, val, names, body, goal, live)
}

fn in_sequence(walk: &mut Writer<'_>, steps: &[Node], goal: Goal<'_>, live: Live<'_>) -> Val {
    let Some((first, rest)) = steps.split_first() else {
        return Val::new(Expr::block([]), UNIT);
    };
    // As a step, `next()` has a value that nobody wants, so it needs its semicolon even at the end.
    if rest.is_empty() && first.kind != Kind::Next {
        return walk.block(first, goal, live);
    }
    let first = as_statement(walk, first, &walk.vars().before(rest, live));
    let rest = in_sequence(walk, rest, goal, live);
    if first.is_empty_block() {
        return rest;
    }
    let expr = Expr::block([first, goal.tail(rest.expr)]);
    walk.made(expr, rest.ty, rest.loans)
}
