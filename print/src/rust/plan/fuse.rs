//! Merges several passes over one sequence into one loop, so that each element is moved once.

use crate::model::{AdtId, RustType};
use crate::rust::node::{Fresh, Kind, Node, Pattern};
use unstub_core::{Collect, Op, Var, Variant};

/// The tuple or constructor `block` with one loop for all its passes over a sequence, if it has several.
pub fn fuse(block: &Node, fresh: &mut Fresh) -> Option<Node> {
    if !matches!(block.kind, Kind::Tuple | Kind::Build(..)) {
        return None;
    }
    let mut passes = block
        .args
        .iter()
        .filter(|node| source(node).is_some())
        .collect_vec();
    let shares = |a: &Node, b: &Node| source(a) == source(b);
    let first = *passes
        .iter()
        .find(|a| passes.iter().filter(|b| shares(a, b)).count() > 1)?;
    let sequence = source(first)?;
    passes.retain(|pass| {
        shares(pass, first)
            && !pass
                .args
                .last()
                .is_some_and(|lambda| lambda.any(&|node| node == sequence))
    });
    if passes.len() < 2 {
        return None;
    }

    let item = fresh.var();
    let (mut step, mut result, mut buffers) = (Node::skip(), block.clone(), Vec::new());
    for pass in passes {
        let Kind::Op(_, RustType::Vec(element)) = &pass.kind else {
            return None;
        };
        let out = fresh.var();
        let push = |value: Node| {
            Kind::Append.of([Node::var(out), Kind::Seq((**element).clone()).of([value])])
        };
        step = then(&step, &elements(pass, &Node::var(item), &push), fresh);
        result = result.replacing(pass, &Node::var(out));
        buffers.push((out, Kind::Seq((**element).clone()).leaf()));
    }
    let body = Kind::Steps.of([Kind::For(item).of([sequence.clone(), step]), result]);
    let declare = |body, (out, empty): (Var, Node)| Kind::Buffer(out).of([empty, body]);
    Some(buffers.into_iter().rev().fold(body, declare))
}

/// The place that a chain of filters and maps starts from.
fn source(pass: &Node) -> Option<&Node> {
    let (Op::Map | Op::Filter | Op::FilterMap) = pass.op()? else {
        return None;
    };
    let inner = &pass.args[0];
    inner.place().map_or_else(|| source(inner), |_| Some(inner))
}

/// The statement that runs `keep` on what `pass` makes of the element `item`.
fn elements(pass: &Node, item: &Node, keep: &dyn Fn(Node) -> Node) -> Node {
    let (Some(op), [inner, lambda]) = (pass.op(), &pass.args[..]) else {
        return keep(item.clone());
    };
    let Kind::Lambda(params) = &lambda.kind else {
        unreachable!("function operands are imported as lambdas")
    };
    elements(inner, item, &|element| {
        let result = lambda.args[0].replacing(&Node::var(params[0]), &element);
        match op {
            Op::Map => keep(result),
            Op::Filter => leaves(&result, &|test| match test.kind {
                Kind::Bool(true) => keep(element.clone()),
                Kind::Bool(false) => Node::skip(),
                _ => Kind::If.of([test.clone(), keep(element.clone()), Node::skip()]),
            }),
            _ => leaves(&result, &|option| match (&option.kind, &option.args[..]) {
                (Kind::Build(RustType::Adt(AdtId::OPTION, _), _), []) => Node::skip(),
                (Kind::Build(..), [value]) => keep(value.clone()),
                _ => {
                    let some = Pattern::Parts(Variant::SOME.0, vec![Pattern::Bind(params[0])]);
                    let rows = [
                        (some, keep(Node::var(params[0]))),
                        (Pattern::Wild, Node::skip()),
                    ];
                    option.clone().matching(rows)
                }
            }),
        }
    })
}

fn leaves(tree: &Node, change: &dyn Fn(&Node) -> Node) -> Node {
    if !matches!(tree.kind, Kind::Match(_) | Kind::If | Kind::Let(_)) {
        return change(tree);
    }
    let mut tree = tree.clone();
    for body in &mut tree.args[1..] {
        *body = leaves(body, change);
    }
    tree
}

/// `first` and then `second`, which does not test again what `first` has found out.
fn then(first: &Node, second: &Node, fresh: &mut Fresh) -> Node {
    match (&first.kind, &first.args[..]) {
        _ if *first == Node::skip() => second.renamed(fresh),
        _ if *second == Node::skip() => first.clone(),
        (Kind::If, [test, yes, no]) => {
            let yes = then(
                yes,
                &knowing(second, test, &Pattern::Parts(1, Vec::new())),
                fresh,
            );
            let no = then(
                no,
                &knowing(second, test, &Pattern::Parts(0, Vec::new())),
                fresh,
            );
            Kind::If.of([test.clone(), yes, no])
        }
        (Kind::Match(patterns), [scrutinee, ..]) => {
            let mut rows = Vec::new();
            for (pattern, body) in first.rows() {
                // What fell through to a wildcard is still open to the arms of `second`.
                let is_open = |other: &Pattern| {
                    other.is_catch_all() || !patterns.iter().any(|own| same_variant(own, other))
                };
                if pattern.is_catch_all()
                    && matches!(second.kind, Kind::Match(_))
                    && second.args[0].like(scrutinee)
                {
                    let open = second.rows().filter(|row| is_open(row.0));
                    rows.extend(
                        open.map_vec(|(other, rest)| (other.clone(), then(body, rest, fresh))),
                    );
                    continue;
                }
                let mut pattern = pattern.clone();
                if let Pattern::Parts(_, fields) = &mut pattern {
                    fields
                        .iter_mut()
                        .filter(|field| **field == Pattern::Wild)
                        .for_each(|field| *field = Pattern::Bind(fresh.var()));
                }
                let body = then(body, &knowing(second, scrutinee, &pattern), fresh);
                rows.push((pattern, body));
            }
            scrutinee.clone().matching(rows)
        }
        _ => Kind::Steps.of([first.clone(), second.renamed(fresh)]),
    }
}

fn same_variant(a: &Pattern, b: &Pattern) -> bool {
    let is_flat = a.children().into_iter().all(Pattern::is_catch_all);
    is_flat && !a.is_catch_all() && a.overlaps(b)
}

/// `tree` where `scrutinee` is known to fit `pattern`.
fn knowing(tree: &Node, scrutinee: &Node, pattern: &Pattern) -> Node {
    let (Pattern::Parts(variant, fields), Some(test)) = (pattern, tree.args.first()) else {
        return tree.clone();
    };
    let is_opposite = super::negate(test.clone()).like(scrutinee);
    match tree.kind {
        Kind::If if test.like(scrutinee) => tree.args[2 - variant].clone(),
        Kind::If if is_opposite => tree.args[1 + variant].clone(),
        Kind::Match(_) if is_opposite => {
            knowing(tree, test, &Pattern::Parts(1 - variant, Vec::new()))
        }
        Kind::Match(_) if test.like(scrutinee) => {
            let Some((own, body)) = tree.rows().find(|row| row.0.overlaps(pattern)) else {
                return tree.clone();
            };
            let mut body = body.clone();
            for (own, known) in own.children().into_iter().zip(fields) {
                match (own, known) {
                    (Pattern::Wild, _) => {}
                    (Pattern::Bind(own), Pattern::Bind(known)) => {
                        body = body.replacing(&Node::var(*own), &Node::var(*known))
                    }
                    _ => return tree.clone(),
                }
            }
            body
        }
        _ => tree.clone(),
    }
}
