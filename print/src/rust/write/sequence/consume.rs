//! Operations that take a whole sequence to one value.

use super::chain::{chain_of, reaching};
use crate::model::RustType;
use crate::rust::node::Node;
use crate::rust::shapes;
use crate::rust::syntax::{Expr, Form};
use crate::rust::write::base::types::{is_scalar, option, payload, vector};
use crate::rust::write::base::{Argument, Chain, Goal, Live, Val, is_vague};
use crate::rust::write::call::{key_closure, optional_closure, repeated_closure};
use crate::rust::write::reshape::{Reach, is_chain, until_error};
use crate::rust::write::walk::Writer;
use unstub_core::Op;

/// An operation that ends a chain, and has the result `ty`.
pub fn consume(
    walk: &mut Writer<'_>,
    node: &Node,
    name: &str,
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let (op, source) = (node.op(), &node.args[0]);
    let Some(lambda) = node.args[1..].last() else {
        return reduce(walk, source, name, ty, goal, live);
    };
    let captured = walk.vars().captures(lambda, live);
    let before = walk
        .vars()
        .before(&node.args[1..node.args.len() - 1], &captured);
    let reach = if op == Some(Op::LastPosition) {
        Reach::Counted
    } else {
        Reach::Forwards
    };
    let chain = reaching(walk, source, reach, &before);
    let live = &chain.live(live);
    let wanted = goal.ty.map(shapes::owned);
    if let Some((each, is_kept)) = until_error(node) {
        let ty = wanted.as_ref().unwrap_or(ty);
        let mut result = ty.clone();
        if let (RustType::Adt(_, parts), true) = (&mut result, is_kept) {
            parts[0] = shapes::element(&parts[0]);
        }
        let step = repeated_closure(walk, &each, vec![chain.item], Some(&result), live);
        let expr = match is_kept {
            true => {
                let results = chain.expr.method("map", [step.expr]);
                walk.typing().turbofished(results, "collect", ty, Goal::ANY)
            }
            false => chain.expr.method("try_for_each", [step.expr]),
        };
        return walk.made(expr, ty.clone(), step.loans);
    }
    let (closure, ty, loans) = match op {
        Some(Op::Fold) => return fold(walk, node, chain, ty, goal, live),
        Some(Op::FindMap) => {
            let closure = optional_closure(walk, lambda, chain.item, wanted.as_ref(), live);
            (closure.expr, closure.ty, closure.loans)
        }
        Some(Op::Find | Op::GreatestBy | Op::LeastBy) => {
            let test = key_closure(walk, lambda, chain.by_reference(), live);
            return chain.pick(walk.model(), name, Some(test.expr));
        }
        _ => {
            let test =
                repeated_closure(walk, lambda, vec![chain.item], Some(&RustType::Bool), live);
            (test.expr, ty.clone(), Vec::new())
        }
    };
    walk.made(chain.expr.method(name, [closure]), ty, loans)
}

fn fold(
    walk: &mut Writer<'_>,
    node: &Node,
    chain: Chain,
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    let (typing, first, lambda) = (walk.typing(), &node.args[1], &node.args[2]);
    let ty = goal.ty.filter(|_| !goal.is_lent()).unwrap_or(ty);
    let captured = walk.vars().captures(lambda, live);
    let waiting = walk.vars().before(&node.args[..1], &captured);
    let mut start = walk.value(first, Goal::exactly(ty), &waiting);
    let total = Argument::new(ty.clone(), start.loans, vec!["acc".into()]);
    let mut step = repeated_closure(walk, lambda, vec![total, chain.item], Some(ty), live);
    // The closure is checked before anything else tells rustc what `None` or `[]` holds.
    if let (Form::Closure(pats), true) = (&mut step.expr.form, is_vague(typing.model, first)) {
        pats[0] = typing.annotated(pats[0].clone(), ty);
    }
    let needs_types = step.expr.needs_types();
    if start.expr.form == Form::Tuple {
        // One field of the result tells rustc nothing until it is used.
        let count = if needs_types {
            usize::MAX
        } else {
            goal.ty.is_none().into()
        };
        for (item, ty) in start.expr.args.iter_mut().zip(ty.children()).take(count) {
            item.give_type(&typing.spell(ty));
        }
    } else if needs_types {
        start.expr.give_type(&typing.spell(ty));
    }
    let expr = chain.expr.method("fold", [start.expr, step.expr]);
    walk.made(expr, step.ty, step.loans)
}

/// A sum, a product, a string of characters, or the greatest or least element.
fn reduce(
    walk: &mut Writer<'_>,
    source: &Node,
    name: &str,
    ty: &RustType,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Val {
    if name == "is_sorted" {
        walk.bill().not_const("iterate");
        let items = match is_chain(source) {
            true => chain_of(walk, source, None, live).expr,
            false => walk.look(source, live).expr.receiver(),
        };
        return Val::new(items.method(name, []), RustType::Bool);
    }
    let Some(item) = payload(ty) else {
        let item = shapes::element(&walk.shape(source));
        let mut chain = chain_of(walk, source, Some(&item), live).expr;
        if chain.form == Form::Method("copied".into()) {
            chain = chain.args.remove(0);
        }
        // A hole may be an operand, where rustc infers nothing.
        let goal = if walk.model().is_hole {
            Goal::ANY
        } else {
            goal
        };
        return Val::new(walk.typing().turbofished(chain, name, ty, goal), ty.clone());
    };
    let chain = chain_of(
        walk,
        source,
        Some(item).filter(|item| is_scalar(item)),
        live,
    );
    if let RustType::Float(float) = item {
        let function = Expr::path(format!("{}::{name}", float.name()));
        return chain.pick(walk.model(), "reduce", Some(function));
    }
    chain.pick(walk.model(), name, None)
}

/// `items.collect::<Option<Vec<_>>>()`
pub fn all_present(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let own = walk.shape(node);
    let all = payload(goal.ty.unwrap_or(&own))
        .cloned()
        .unwrap_or_default();
    let element = shapes::element(&all);
    let chain = chain_of(walk, &node.args[0], Some(&option(element.clone())), live);
    let ty = option(vector(element));
    let expr = walk.typing().turbofished(chain.expr, "collect", &ty, goal);
    walk.made(expr, ty, chain.item.loans)
}
