//! Operations that take a sequence to another, as iterator chains.

use crate::model::{RustType, reference};
use crate::rust::node::{Kind, Node, Place};
use crate::rust::price::Unprintable;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::{is_scalar, option, payload, same, vector};
use crate::rust::write::base::{Argument, Chain, Goal, Live, Val, loans, type_names, words};
use crate::rust::write::call::{optional_closure, repeated_closure};
use crate::rust::write::data::{scalar, template_items};
use crate::rust::write::idiom::{assignment, is_identity, iterable, mapped};
use crate::rust::write::ownership::iterate;
use crate::rust::write::reshape::{Reach, identity, reach_of};
use crate::rust::write::walk::Writer;
use crate::rust::{plan, shapes};
use unstub_core::op::Spelling;
use unstub_core::{Collect, IntType, Op};

/// An iterator over the sequence `node`, whose items are `element`s if that is given.
pub fn chain_of(
    walk: &mut Writer<'_>,
    node: &Node,
    element: Option<&RustType>,
    live: Live<'_>,
) -> Chain {
    walk.bill().not_const("iterate");
    let chain = match node.op().map(|op| (op, op.entry().spelling)) {
        Some((Op::Zip | Op::Neighbours, _)) => zip(walk, &node.args, element, live),
        Some((Op::Scan, _)) => scan(walk, &node.args, live),
        Some((op, Spelling::Adaptor(name))) => adaptor(walk, node, op, name, element, live),
        Some((_, Spelling::Items(code))) => template_items(walk, node, code, live),
        _ => source(walk, node, element, live),
    };
    match element {
        Some(element) if !same(&chain.item.ty, element) => {
            let identity = identity(walk.vars_mut());
            map_items(walk, chain, &identity, Some(element), live)
        }
        Some(element) if !loans::outlives(&chain.item.loans, element) => {
            walk.bill().fault(Unprintable::Lifetime);
            chain
        }
        _ => chain,
    }
}

/// An iterator over `node` that has this reach, if need be by way of a vector.
pub fn reaching(walk: &mut Writer<'_>, node: &Node, reach: Reach, live: Live<'_>) -> Chain {
    if reach_of(walk.vars_mut(), node) >= reach {
        chain_of(walk, node, None, live)
    } else {
        source(walk, node, None, live)
    }
}

fn source(walk: &mut Writer<'_>, node: &Node, element: Option<&RustType>, live: Live<'_>) -> Chain {
    let sequence = walk.look_at(node, live);
    let held = shapes::element(&sequence.ty);
    let names = walk.hints().element_names(node, &held);
    let wants_refs =
        matches!(element, Some(RustType::Ref(..))) && !matches!(held, RustType::Ref(..));
    iterate(walk.bill(), sequence, names, !wants_refs, live)
}

/// Two sequences in step, or one in step with its own rest.
fn zip(
    walk: &mut Writer<'_>,
    operands: &[Node],
    element: Option<&RustType>,
    live: Live<'_>,
) -> Chain {
    let wanted = |at: usize| match element {
        Some(RustType::Tuple(items)) => items.get(at),
        _ => None,
    };
    let other = &operands[operands.len() - 1];
    let before = walk.vars().before(std::slice::from_ref(other), live);
    let first = chain_of(walk, &operands[0], wanted(0), &before);
    let live = &walk.vars().before(&operands[..1], &first.live(live));
    let Chain { expr, item } = chain_of(walk, other, wanted(1), live);
    let ty = RustType::Tuple(vec![first.item.ty, item.ty]);
    let item = Argument::typed(walk.model(), ty, [first.item.loans, item.loans].concat());
    let second = match operands {
        [_] => expr.method("skip", [Expr::path("1")]),
        _ => iterable(expr),
    };
    Chain::new(first.expr.method("zip", [second]), item)
}

fn map_items(
    walk: &mut Writer<'_>,
    chain: Chain,
    lambda: &Node,
    element: Option<&RustType>,
    live: Live<'_>,
) -> Chain {
    let closure = repeated_closure(walk, lambda, vec![chain.item], element, live);
    let expr = mapped(walk.vars(), walk.typing(), chain.expr, closure.expr);
    Chain::new(
        expr,
        Argument::typed(walk.model(), closure.ty, closure.loans),
    )
}

fn adaptor(
    walk: &mut Writer<'_>,
    node: &Node,
    op: Op,
    name: &str,
    element: Option<&RustType>,
    live: Live<'_>,
) -> Chain {
    let is_lambda = |operand: &&Node| matches!(operand.kind, Kind::Lambda(_));
    let Some(lambda) = node.args.get(1).filter(is_lambda) else {
        return plain_adaptor(walk, node, op, name, live);
    };
    let inner = chain_of(
        walk,
        &node.args[0],
        None,
        &walk.vars().captures(lambda, live),
    );
    let live = &inner.live(live);
    let (closure, item) = match op {
        Op::Map => return map_items(walk, inner, lambda, element, live),
        Op::FilterMap => {
            let wanted = element.cloned().map(option);
            let closure = optional_closure(walk, lambda, inner.item, wanted.as_ref(), live);
            let ty = payload(&closure.ty).cloned().unwrap_or_default();
            (
                closure.expr,
                Argument::typed(walk.model(), ty, closure.loans),
            )
        }
        Op::FlatMap => {
            if element.is_none() {
                walk.bill().check_inferable(&lambda.args[0]);
            }
            let own = shapes::element(&walk.shape(node));
            if let Kind::Lambda(params) = &lambda.kind {
                walk.vars_mut()
                    .shapes_mut()
                    .declare(params[0], inner.item.ty.clone());
            }
            // A map lends its pairs by halves, and what is hashed has no order.
            let kind = walk.shape(&lambda.args[0]).collection();
            let is_plain = lambda.args[0].place().is_some()
                && !kind.is_some_and(|kind| kind.is_map() || kind.is_hashed());
            let wanted = (!is_plain).then(|| vector(element.cloned().unwrap_or(own)));
            let closure = repeated_closure(walk, lambda, vec![inner.item], wanted.as_ref(), live);
            let ty = match closure.ty {
                RustType::Ref(..) => reference(shapes::element(&closure.ty)),
                _ => shapes::element(&closure.ty),
            };
            (
                closure.expr,
                Argument::typed(walk.model(), ty, closure.loans),
            )
        }
        _ => {
            let item = vec![inner.by_reference()];
            let test = repeated_closure(walk, lambda, item, Some(&RustType::Bool), live);
            (test.expr, inner.item)
        }
    };
    let flattens = matches!(op, Op::FilterMap | Op::FlatMap) && is_identity(&closure);
    let expr = if flattens {
        inner.expr.method("flatten", [])
    } else {
        inner.expr.method(name, [closure])
    };
    Chain { expr, item }
}

/// Puts `place`, which is `*var`, for each `var` in `expr`.
fn dereference(expr: &mut Expr, place: &Expr) {
    match *expr == place.args[0] {
        true => *expr = place.clone(),
        false => expr.args.iter_mut().for_each(|arg| dereference(arg, place)),
    }
}

/// `items.scan(start, |acc, x| { *acc = ..; Some(*acc) })`
fn scan(walk: &mut Writer<'_>, operands: &[Node], live: Live<'_>) -> Chain {
    let (ty, lambda) = (walk.shape(&operands[1]), &operands[2]);
    let live = &walk.vars().captures(lambda, live);
    let chain = chain_of(
        walk,
        &operands[0],
        None,
        &walk.vars().before(&operands[1..2], live),
    );
    let live = &chain.live(live);
    let mut start = walk.value(&operands[1], Goal::exactly(&ty), live).expr;
    start.give_type(&walk.typing().spell(&ty));
    let state = Argument::new(ty.clone(), Vec::new(), vec!["acc".into()]);
    // The state is behind `&mut`, so nothing moves out of it.
    let mut live = live.clone();
    if let Kind::Lambda(params) = &lambda.kind {
        live.push(Place::whole(params[0]));
    }
    let given = vec![state.clone(), chain.item];
    let mut step = repeated_closure(walk, lambda, given, Some(&ty), &live).expr;
    let (Form::Closure(pats), true) = (&mut step.form, is_scalar(&ty) || ty == RustType::String)
    else {
        walk.bill().unsupported("such a state in a loop");
        return Chain::new(step, state);
    };
    let var = match pats[0] {
        Pat::Bind(_, var, _) => var,
        _ => walk.vars_mut().fresh_named("acc"),
    };
    pats[0] = Pat::bind(var);
    let (place, mut next) = (Expr::var(var).prefix("*"), step.args.remove(0));
    dereference(&mut next, &place);
    let copy = if is_scalar(&ty) {
        place.clone()
    } else {
        Expr::var(var).method("clone", [])
    };
    let given = walk.typing().std(Std::Some).call([copy]);
    let change = assignment(place, next).statement();
    step.args.push(Expr::block([change, given]));
    let item = Argument::typed(walk.model(), ty, Vec::new());
    Chain::new(chain.expr.method("scan", [start, step]), item)
}

/// An adaptor that takes a count, or nothing.
fn plain_adaptor(walk: &mut Writer<'_>, node: &Node, op: Op, name: &str, live: Live<'_>) -> Chain {
    let reach = if op == Op::Reverse {
        Reach::BothEnds
    } else {
        Reach::Forwards
    };
    let before = walk.vars().before(&node.args[1..], live);
    let mut chain = reaching(walk, &node.args[0], reach, &before);
    let live = &chain.live(live);
    let count = node.args.get(1).map(|count| scalar(walk, count, live));
    chain.expr = chain.expr.method(name, count);
    if op == Op::Enumerate {
        chain.item.ty = RustType::Tuple(vec![RustType::Int(IntType::Usize), chain.item.ty]);
        chain.item.names = type_names(walk.model(), &chain.item.ty);
    }
    chain
}

/// A chain, collected into a `Vec`.
pub fn collect_vector(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let chain = chain_of(walk, node, goal.ty.map(shapes::element).as_ref(), live);
    if let (Form::Method(copies), [inner]) = (&chain.expr.form, &chain.expr.args[..])
        && ["cloned", "copied"].contains(&copies.as_str())
        && inner.form == Form::Method("iter".into())
    {
        let expr = inner.args[0].clone().method("to_vec", []);
        return walk.made(expr, vector(chain.item.ty), chain.item.loans);
    }
    chain.vector(walk.typing(), goal)
}

/// `array.map(..)`, which unlike an iterator keeps the length that the goal names.
pub fn map_array(walk: &mut Writer<'_>, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
    let (source, lambda) = (&node.args[0], &node.args[1]);
    if let (Some(Op::Zip), true) = (source.op(), goal.is_known)
        && let Some(val) = zip_arrays(walk, &source.args, lambda, goal, live)
    {
        return val;
    }
    let captured = walk.vars().captures(lambda, live);
    let array = walk.look_at(source, &captured);
    let (RustType::Array(held, have), Some(want @ RustType::Array(item, length))) =
        (array.ty.clone(), goal.ty)
    else {
        return collect_vector(walk, node, goal, live);
    };
    if have != *length {
        walk.bill().inconvertible(want);
    }
    let names = walk.hints().element_names(source, &held);
    let chain = if walk.typing().is_copy(&held) || array.is_movable(&captured) {
        Chain::new(
            array.expr.receiver(),
            Argument::new(*held, array.loans, names),
        )
    } else {
        let item = Argument::new(reference(*held), array.lending(), names);
        Chain::new(array.expr.receiver().method("each_ref", []), item)
    };
    let live = &chain.live(live);
    let closure = repeated_closure(walk, lambda, vec![chain.item], Some(item), live);
    let expr = chain.expr.method("map", [closure.expr]);
    walk.made(expr, want.clone(), closure.loans)
}

/// `std::array::from_fn(|i| ..)`, for `lambda` on the pairs of two arrays as long as the goal.
fn zip_arrays(
    walk: &mut Writer<'_>,
    arrays: &[Node],
    lambda: &Node,
    goal: Goal<'_>,
    live: Live<'_>,
) -> Option<Val> {
    let (want @ RustType::Array(item, length), Kind::Lambda(params)) = (goal.ty?, &lambda.kind)
    else {
        return None;
    };
    let at = walk.vars_mut().fresh();
    let items = arrays.iter().try_map_vec(|array| match walk.shape(array) {
        RustType::Array(held, own) if own == *length && array.place().is_some() => {
            Some(Kind::Op(Op::Index, *held).of([array.clone(), Node::var(at)]))
        }
        _ => None,
    })?;
    let mut body = lambda.args[0].replacing(&Node::var(params[0]), &Kind::Tuple.of(items));
    body.rewrite(&mut plan::simplify);
    let position = Argument::new(
        RustType::Int(IntType::Usize),
        Vec::new(),
        words(&["i", "index"]),
    );
    let lambda = Kind::Lambda(vec![at]).of([body]);
    let closure = repeated_closure(walk, &lambda, vec![position], Some(item), live);
    let expr = walk
        .typing()
        .function("array::from_fn")
        .call([closure.expr]);
    Some(walk.made(expr, want.clone(), closure.loans))
}
