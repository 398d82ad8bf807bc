//! Makes functions that concatenate their own results append to one buffer, in linear time.

use super::{Plan, looping};
use crate::model::RustType;
use crate::rust::node::{Kind, Node};
use unstub_core::{Collect, FunctionId, Literal, Op, Var};

pub fn introduce(plan: &mut Plan) {
    let is_sequence = |ty: &RustType| matches!(ty, RustType::String | RustType::Vec(_));
    let fillers = |plan: &Plan| -> Vec<FunctionId> {
        let ids = (0..plan.routines.len()).map(FunctionId);
        ids.filter(|&id| is_sequence(&plan.routines[id.0].result) && plan.calls_of(id) > 0)
            .collect_vec()
    };
    let mut group = fillers(plan);
    if !pays_off(plan, &group) {
        return;
    }
    if group == [FunctionId::MAIN]
        && looping::walks_sequence(&plan.routines[0].body, FunctionId::MAIN)
    {
        let (out, stub) = (plan.fresh.var(), &plan.routines[0]);
        let filling = append(&stub.body, out, &group);
        let body = looping::as_loop(&filling, FunctionId::MAIN, stub, Some(&Node::var(out)));
        if !body.any(&|node| node.callee() == Some(FunctionId::MAIN)) && plan.routines.len() == 1 {
            plan.routines[0].body = Kind::Buffer(out).of([empty(&stub.result), body]);
            return;
        }
    }
    if group.contains(&FunctionId::MAIN) {
        plan.delegate();
        group = fillers(plan);
    }
    let results = plan
        .routines
        .iter()
        .map_vec(|routine| routine.result.clone());
    for (index, routine) in plan.routines.iter_mut().enumerate() {
        if group.contains(&FunctionId(index)) {
            let out = plan.fresh.var();
            routine.body = append(&routine.body, out, &group);
            routine.params.push(out);
            routine.fills = true;
            continue;
        }
        let is_straight = !routine.body.any(&|node| {
            matches!(
                node.kind,
                Kind::If | Kind::Match(_) | Kind::Lambda(_) | Kind::Loop(_)
            ) && node.any(&|inner| inner.callee().is_some())
        });
        let mut calls = Vec::new();
        routine
            .body
            .clone()
            .rewrite(&mut |node| calls.extend(node.callee().map(|id| (node.clone(), id))));
        // A buffer that is only an operand is filled before the expression, and not inside it.
        if let [(call, id)] = &calls[..]
            && is_straight
            && group.contains(id)
            && call.args[1..].iter().all(|argument| {
                routine
                    .params
                    .iter()
                    .any(|&var| argument.is_var(var) && !routine.body.changes(var))
            })
        {
            let out = plan.fresh.var();
            let rest = routine.body.replacing(call, &Node::var(out));
            let steps = Kind::Steps.of([append(call, out, &group), rest]);
            routine.body = Kind::Buffer(out).of([empty(&results[id.0]), steps]);
            continue;
        }
        routine.body.rewrite(&mut |node| {
            if let Some(id) = node.callee().filter(|id| group.contains(id)) {
                let out = plan.fresh.var();
                let steps = Kind::Steps.of([append(node, out, &group), Node::var(out)]);
                *node = Kind::Buffer(out).of([empty(&results[id.0]), steps]);
            }
        });
    }
}

/// Whether the group concatenates its results, and uses them for nothing else.
fn pays_off(plan: &Plan, group: &[FunctionId]) -> bool {
    let names = |node: &Node| matches!(node.kind, Kind::Function(id) if group.contains(&id));
    let joins = |node: &Node| {
        matches!(node.op(), Some(Op::Concat | Op::FlatMap | Op::Join)) && node.any(&names)
    };
    let only_appends = |body: &Node| {
        let body = append(body, Var(0), group);
        body.count(&names) == body.count(&|node| node.kind == Kind::Lend)
    };
    let only_calls = |body: &Node| {
        body.count(&names)
            == body.count(&|node| node.callee().is_some_and(|id| group.contains(&id)))
    };
    let bodies = || group.iter().map(|id| &plan.routines[id.0].body);
    bodies().any(|body| body.any(&joins))
        && bodies().all(only_appends)
        && plan
            .routines
            .iter()
            .all(|routine| only_calls(&routine.body))
}

pub fn empty(ty: &RustType) -> Node {
    match ty {
        RustType::Vec(element) => Kind::Seq((**element).clone()).leaf(),
        _ => Kind::Literal(Literal::Str("".into())).leaf(),
    }
}

/// Whether `node` chooses or joins sequences that it builds, which statements can append instead.
pub fn is_composite(node: &Node) -> bool {
    let is_built = |leaf: &&Node| {
        matches!(leaf.kind, Kind::Seq(_)) || matches!(leaf.op(), Some(Op::Concat | Op::Map))
    };
    matches!(node.kind, Kind::Match(_) | Kind::If) && node.leaves().iter().all(is_built)
        || matches!(node.kind, Kind::Op(Op::Concat, RustType::Vec(_)))
}

/// The statement that appends the value of `node` to `out`.
pub fn append(node: &Node, out: Var, group: &[FunctionId]) -> Node {
    let inner = |node: &Node| append(node, out, group);
    let recurses = node.any(&|node| node.callee().is_some_and(|id| group.contains(&id)));
    let each = |source: &Node, lambda: &Node| match &lambda.kind {
        Kind::Lambda(params) => Kind::For(params[0]).of([source.clone(), inner(&lambda.args[0])]),
        _ => unreachable!("function operands are imported as lambdas"),
    };
    match (&node.kind, &node.args[..]) {
        _ if node.is_empty_literal() => Node::skip(),
        (Kind::Op(Op::Concat, _), _) => Kind::Steps.of(node.pieces().into_iter().map_vec(inner)),
        (Kind::Match(_) | Kind::If | Kind::Let(_), [first, bodies @ ..]) => {
            let args = [first.clone()].into_iter().chain(bodies.iter().map(inner));
            node.kind.clone().of(args.collect_vec())
        }
        (Kind::Op(Op::FlatMap, _), [source, lambda])
            if recurses || is_composite(&lambda.args[0]) =>
        {
            each(source, lambda)
        }
        (Kind::Op(Op::Join, _), [pieces, separator])
            if recurses && separator.is_empty_literal() && pieces.op() == Some(Op::Map) =>
        {
            each(&pieces.args[0], &pieces.args[1])
        }
        _ if node.callee().is_some_and(|id| group.contains(&id)) => {
            let mut call = node.clone();
            call.args.push(Kind::Lend.of([Node::var(out)]));
            call
        }
        _ => Kind::Append.of([Node::var(out), node.clone()]),
    }
}
