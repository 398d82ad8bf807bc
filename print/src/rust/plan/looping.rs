//! Turns recursion on the rest of a sequence into a loop, so that no length overflows the stack.

use super::{Plan, Routine};
use crate::rust::node::{Kind, Node, Pattern};
use crate::rust::price::Unprintable;
use unstub_core::{Collect, FunctionId, Op};

pub fn introduce(plan: &mut Plan) {
    for (index, routine) in plan.routines.iter_mut().enumerate() {
        let id = FunctionId(index);
        if walks_sequence(&routine.body, id) {
            let nothing = Node::skip();
            routine.body = as_loop(
                &routine.body,
                id,
                routine,
                routine.fills.then_some(&nothing),
            );
            if walks_sequence(&routine.body, id) {
                plan.fault = Some(Unprintable::RecursesAlongSequence);
            }
        }
    }
}

/// Whether `body` passes the rest of a sequence to `function`.
pub fn walks_sequence(body: &Node, function: FunctionId) -> bool {
    fn passes_rest(pattern: &Pattern, body: &Node, function: FunctionId) -> bool {
        if let Pattern::Seq(_, Some(rest)) = pattern
            && let Pattern::Bind(rest) = **rest
        {
            return body.any(&|node| {
                node.callee() == Some(function) && node.args.iter().any(|arg| arg.is_var(rest))
            });
        }
        pattern
            .children()
            .iter()
            .any(|part| passes_rest(part, body, function))
    }
    body.any(&|node| {
        node.rows()
            .any(|(pattern, body)| passes_rest(pattern, body, function))
    })
}

/// `body` as a loop. If it is a statement, `result` is what to return once it is done.
pub fn as_loop(
    body: &Node,
    function: FunctionId,
    routine: &Routine,
    result: Option<&Node>,
) -> Node {
    let arity = routine.params.len() - usize::from(routine.fills);
    let mut body = turn(body, function, arity, result);
    // A parameter that only feeds its own next value is never read, and so is left as it is.
    for (index, &param) in routine.params[..arity].iter().enumerate() {
        let mut without = body.clone();
        let set = |body: &mut Node, value: Node| {
            body.rewrite(&mut |node| {
                if node.kind == Kind::Again {
                    node.args[index] = value.clone();
                }
            })
        };
        set(&mut without, Node::skip());
        if !without.mentions(param) {
            set(&mut body, Node::var(param));
        }
    }
    let mut assigned = routine.params[..arity].to_vec();
    let mut index = 0;
    assigned.retain(|&param| {
        index += 1;
        body.any(&|node| node.kind == Kind::Again && !node.args[index - 1].is_var(param))
    });
    Kind::Loop(assigned).of([body])
}

fn turn(node: &Node, function: FunctionId, arity: usize, result: Option<&Node>) -> Node {
    let inner = |node: &Node| turn(node, function, arity, result);
    let recurses = |node: &Node| node.any(&|node| node.callee() == Some(function));
    let give = |value: &Node| {
        Kind::Return.of(Vec::from_iter(
            (*value != Node::skip()).then(|| value.clone()),
        ))
    };
    match (&node.kind, &node.args[..]) {
        _ if node.callee() == Some(function) => Kind::Again.of(&node.args[1..=arity]),
        (Kind::Match(_) | Kind::If | Kind::Let(_), [first, bodies @ ..]) if recurses(node) => {
            let args = [first.clone()].into_iter().chain(bodies.iter().map(inner));
            node.kind.clone().of(args.collect_vec())
        }
        (Kind::Op(op @ (Op::And | Op::Or), _), [first, second]) if recurses(second) => {
            let (stop, go) = (give(&Kind::Bool(*op == Op::Or).leaf()), inner(second));
            let (then, otherwise) = if *op == Op::Or {
                (stop, go)
            } else {
                (go, stop)
            };
            Kind::If.of([first.clone(), then, otherwise])
        }
        (Kind::Steps, [first @ .., last]) => Kind::Steps.of([first, &[inner(last)]].concat()),
        _ => match result {
            Some(result) => Kind::Steps.of([node.clone(), give(result)]),
            None => give(node),
        },
    }
}
