//! How many calls stand behind each arm of a finished sketch.

use super::plan::recursive_slots;
use crate::ordered::Set;
use crate::search::base::{
    Base, CaseId, ExprId, Fill, Form, NodeId, Origin, ScopeId, StageId, Test, cost, slot_bit, texts,
};
use crate::search::rules::Rules;
use crate::{Collect, Op, Type, ValueId};

/// Runs the examples, and counts what is thinly supported among these nodes.
pub(super) fn support(cx: &mut Base, rules: &mut Rules, nodes: &[NodeId]) -> cost::Support {
    let is_inner = |node: &NodeId| {
        cx.tree.node(*node).settles > StageId(0)
            && matches!(cx.tree.node(*node).fill, Fill::Match(..))
    };
    let inner = nodes.iter().copied().filter(is_inner).collect_vec();
    let copying = nodes
        .iter()
        .copied()
        .filter(|&node| !copied_literals(cx, node).is_empty())
        .collect_vec();
    let picks = nodes.iter().map(|&node| picks(cx, node)).max().unwrap_or(0);
    let mut support = cost::Support {
        picks,
        ..cost::Support::default()
    };
    if inner.is_empty() && copying.is_empty() {
        return support;
    }
    rules.bank.run.trial.visits = Some(Vec::new());
    for case in 0..cx.evidence.cases.len() {
        rules.bank.run.try_case(cx, CaseId(case));
    }
    let visits = rules.bank.run.trial.visits.take().into_iter().flatten();
    let visits: Set<_> = visits.map(|(node, env)| (node.0, env.0)).collect();
    cx.meter.spend(10 * visits.len() as u64);
    let calls = |node: NodeId| {
        visits
            .range((node.0, 0)..(node.0 + 1, 0))
            .map(|visit| ValueId(visit.1))
    };
    let is_lone = |node: NodeId| calls(node).take(2).count() == 1;
    let (mut keyed, mut looks_away) = (Vec::<NodeId>::new(), false);
    for node in inner {
        let Some((split, arms)) = cx.tree.arms(node) else {
            continue;
        };
        support.idle_matches += u32::from(
            arms.iter()
                .filter(|&&arm| calls(arm).next().is_some())
                .count()
                < 2,
        );
        let scope = cx.tree.node(node).scope;
        if let Test::Keys(..) = split.test
            && let Some(shrinking) = cx.scopes.family_of(scope).shrinking
        {
            // Keys that stand in for data of any size tell the examples apart just as well.
            keyed.extend(&arms);
            looks_away |= arms
                .last()
                .is_some_and(|&other| is_lone(other) && copying.contains(&other));
            looks_away |= nodes
                .iter()
                .flat_map(|&node| cx.tree.terms_at(node))
                .all(|term| cx.exprs.get(term).slots & slot_bit(shrinking) == 0);
        }
        if !looks_away
            && !split
                .scrutinees
                .iter()
                .any(|&scrutinee| reads_unbounded_data(cx, rules, scope, scrutinee))
        {
            continue;
        }
        for arm in arms.into_iter().filter(|&arm| is_lone(arm)) {
            if let Fill::Leaf(term) = cx.tree.node(arm).fill {
                let expr = cx.exprs.get(term);
                support.lone_arms += 1;
                support.lone_constants += u32::from(
                    copying.contains(&arm) || expr.slots == 0 && expr.cost > 2 * cost::NODE,
                );
            }
        }
    }
    for node in copying {
        let (recursive, read) = (
            recursive_slots(cx, node),
            cx.exprs.get(cx.tree.terms_at(node)[0]).slots,
        );
        let is_blind = is_lone(node) || recursive.iter().all(|&slot| read & slot_bit(slot) == 0);
        if is_lone(node) && keyed.contains(&node) || is_blind && !recursive.is_empty() {
            let mut inputs = Vec::new();
            let shrinking = cx
                .scopes
                .family_of(cx.tree.node(node).scope)
                .shrinking
                .unwrap_or_default();
            let values = &cx.library.values;
            calls(node).for_each(|env| texts(values, values.part(env, shrinking), &mut inputs));
            let mut literals = Vec::new();
            copied_literals(cx, node)
                .into_iter()
                .for_each(|literal| texts(&cx.library.values, literal, &mut literals));
            support.echoes += u32::from(literals.iter().any(|literal| inputs.contains(literal)));
        }
    }
    support
}

/// See [`cost::Support::picks`].
fn picks(cx: &Base, node: NodeId) -> u32 {
    let is_copied = |part: ExprId| matches!(cx.exprs.get(part).form, Form::Literal(literal) if !cx.is_plain_constant(literal));
    let mut picks = 0;
    for term in cx.tree.terms_at(node) {
        cx.exprs.walk(term, &mut |part| {
            if cx.exprs.get(part).form == Form::Op(Op::Filter) {
                cx.exprs.walk(cx.exprs.operand(part, 1), &mut |inner| {
                    picks += u32::from(is_copied(inner))
                });
            }
        });
    }
    picks
}

/// The literals in a leaf that came from the examples.
fn copied_literals(cx: &Base, node: NodeId) -> Vec<ValueId> {
    let mut literals = Vec::new();
    if let Fill::Leaf(term) = cx.tree.node(node).fill {
        cx.exprs
            .walk(term, &mut |part| match cx.exprs.get(part).form {
                Form::Literal(literal) if !cx.is_plain_constant(literal) => literals.push(literal),
                _ => {}
            });
    }
    literals
}

/// Whether a term looks at data of any size, or at an element of such data. A finite enum does not
/// count, since a table over it is a fine answer.
fn reads_unbounded_data(cx: &mut Base, rules: &mut Rules, scope: ScopeId, id: ExprId) -> bool {
    let expr = *cx.exprs.get(id);
    if !expr.is_atom {
        return cx
            .exprs
            .operands(id)
            .to_vec()
            .into_iter()
            .any(|operand| reads_unbounded_data(cx, rules, scope, operand));
    }
    let is_element = match expr.origin {
        Origin::Part(param) if cx.library.types.arguments(expr.ty).len() < 3 => {
            let whole = cx.scopes.get(scope).slots[param].ty;
            cx.is_recursive(whole) || matches!(cx.library.types.get(whole), Type::Seq(_))
        }
        _ => false,
    };
    is_element || cx.is_unbounded(expr.ty)
}
