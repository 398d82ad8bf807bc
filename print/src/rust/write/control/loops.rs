//! `for`, and the `loop` that a recursion has become.

use super::binding::returned;
use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node, Place};
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{self, same};
use crate::rust::write::base::{Goal, Live, exprs, loans};
use crate::rust::write::data::as_statement;
use crate::rust::write::idiom::{assignment, assignments, iterable, let_mut};
use crate::rust::write::ownership::{Scope, lend};
use crate::rust::write::sequence::{advance, append, chain_of};
use crate::rust::write::state::{Hint, Role, Variables};
use crate::rust::write::walk::Writer;
use crate::rust::{plan, shapes};
use unstub_core::{Collect, Var};

pub fn statement_of(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Expr {
    match &node.kind {
        Kind::Append => append(walk, &node.args[0], &node.args[1], live),
        Kind::For(var) => for_each(walk, *var, node, live),
        Kind::Loop(assigned) => walk.either(
            &|walk| repeat(walk, assigned, &node.args[0], false),
            &|walk| repeat(walk, assigned, &node.args[0], true),
        ),
        Kind::Again => again(walk, &node.args),
        Kind::Next => advance(node),
        _ => Form::Return.of(node.args.iter().map_vec(|value| returned(walk, value))),
    }
}

fn for_each(walk: &mut Writer<'_>, var: Var, node: &Node, live: Live<'_>) -> Expr {
    let repeated = Kind::Lambda(vec![var]).of([node.args[1].clone()]);
    let live = walk.vars().captures(&repeated, live);
    let mut chain = chain_of(walk, &node.args[0], None, &live);
    let live = chain.live(&live);
    if chain.expr.form == Form::Method("iter".into()) {
        let sequence = walk
            .attempt(&|walk| walk.value(&node.args[0], Goal::ANY, &live))
            .0;
        match &sequence.ty {
            RustType::Ref(_, to) if to.peeled() == &**to => chain.expr = sequence.expr,
            ty if ty.peeled() == ty => chain.expr = sequence.expr.prefix("&"),
            _ => {}
        }
    }
    let mut scope = Scope::new(&node.args[1]);
    let pat = walk.patterns(&mut scope).parameter(var, chain.item);
    Form::For(pat).of([iterable(chain.expr), as_statement(walk, &scope.body, &live)])
}

/// `loop`, after a `let mut` for each parameter that changes. If it `drains`, it moves the
/// elements out of the sequences that it owns.
fn repeat(walk: &mut Writer<'_>, assigned: &[Var], body: &Node, drains: bool) -> Expr {
    let (mut body, mut items) = (body.clone(), Vec::new());
    let functions = walk.functions();
    let mut params = functions.routine(functions.current()).params.clone();
    for &param in assigned {
        let var = walk.vars_mut().fresh();
        let mut start = walk.vars().val(param);
        let slot = params.iter().position(|own| *own == param);
        let slot = slot.expect("it is a parameter");
        let is_owned = drains
            && matches!(&start.ty, RustType::Vec(element) if fits_buffers(walk.vars(), element, &body));
        if let Some(draining) = is_owned.then(|| plan::drain(&body, param, slot)).flatten() {
            body = draining;
            walk.vars_mut().give_role(var, Role::Drained);
            let loans = [start.loans, vec![loans::Loan::Local(Place::whole(var))]].concat();
            let ty = reference(types::referent(&start.ty));
            start = walk.made(start.expr.method("into_iter", []), ty, loans);
        } else if types::is_sequence(&start.ty) && is_walked(param, &body) {
            let slice = types::referent(&start.ty);
            if !same(&start.ty, &reference(slice.clone())) {
                start = lend(walk.bill(), start, &slice, false, &[]);
            }
        }
        walk.vars_mut().declare(var, start.ty, start.loans);
        walk.vars_mut().suggest(var, Hint::Like(param));
        items.push(let_mut(var, start.expr));
        body = body.replacing(&Node::var(param), &Node::var(var));
        params[slot] = var;
    }
    walk.functions_mut().start_loop(params);
    items.push(Form::Loop.of([as_statement(walk, &body, &[])]));
    Expr::block(items)
}

/// Whether the elements of a drained sequence could go into the buffers of `body` as they are.
fn fits_buffers(vars: &Variables<'_>, element: &RustType, body: &Node) -> bool {
    let differs = |buffer: &Node| {
        let ty = buffer.place().and_then(|place| vars.ty(place.var));
        ty.is_some_and(|ty| !same(&shapes::element(ty), element))
    };
    !body.any(&|node| node.kind == Kind::Append && differs(&node.args[0]))
}

/// Whether the loop matches on `param`, and so needs it as a slice.
fn is_walked(param: Var, body: &Node) -> bool {
    let is_subject = |scrutinee: &Node| {
        scrutinee.is_var(param)
            || scrutinee.kind == Kind::Tuple && scrutinee.args.iter().any(|part| part.is_var(param))
    };
    body.any(&|node| matches!(node.kind, Kind::Match(_)) && is_subject(&node.args[0]))
}

/// Gives the parameters of the loop their next values.
fn again(walk: &mut Writer<'_>, values: &[Node]) -> Expr {
    let all = walk.functions().loop_params().iter().copied().zip(values);
    let (kept, changed): (Vec<_>, Vec<_>) = all.partition(|(var, value)| value.is_var(*var));
    let live = kept.into_iter().map_vec(|(var, _)| Place::whole(var));
    let nodes = changed.iter().map_vec(|change| change.1.clone());
    let vals = walk.in_order(&nodes, &live, &mut |walk, index, live| {
        let ty = walk.vars()[&changed[index].0].0.clone();
        let val = walk.value(&nodes[index], Goal::exactly(&ty), live);
        walk.bill().check_escape(&val, &[]);
        val
    });
    let (targets, values) = (changed.iter().map_vec(|it| Expr::var(it.0)), exprs(vals));
    let is_read_later = |at: usize| values[at + 1..].iter().any(|it| it.uses(changed[at].0) > 0);
    if changed.len() == 1 || (0..changed.len()).any(is_read_later) {
        return assignments(targets, values);
    }
    let pairs = targets.into_iter().zip(values);
    Expr::block(pairs.map(|(target, value)| assignment(target, value).statement()))
}
