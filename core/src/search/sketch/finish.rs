//! Judging a whole sketch.

use super::fill::Settled;
use super::plan::Plan;
use super::support::support;
use super::suspicion::{ignored_fields, neglect, reductions};
use super::unreached::fill_unreached;
use crate::search::base::{Base, ExprId, Form, NodeId, Role, StageId, cost};
use crate::search::rules::Rules;
use crate::{Collect, Judge, Program, StopReason};

pub enum Verdict {
    Accepted {
        program: Program,
        cost: u32,
        /// The part of the cost that is for signs of memorizing, and a little of the rest.
        suspicion: u32,
    },
    /// It costs at least this much, which is too much.
    Outclassed(u32),
    Rejected(StopReason, Program),
    /// Some arm has no term at all, or the program fails its check.
    Incomplete,
}

/// Judges a sketch that settles every stage. Only one that costs less than `ceiling` is accepted.
pub fn finish(
    cx: &mut Base,
    rules: &mut Rules,
    judge: &dyn Judge,
    plan: &Plan,
    answer: Settled,
    ceiling: u32,
) -> Verdict {
    cx.tree.switch_to(answer.sketch);
    cx.tree.roots = plan.roots.clone();
    let functions = cx.called_functions(&plan.roots);
    let mut nodes = Vec::new();
    functions.iter().for_each(|function| {
        cx.tree
            .walk(plan.roots[function.0], &mut |node| nodes.push(node))
    });
    cx.meter.spend(60 * nodes.len() as u64);
    let neglect = if cx.role == Role::Whole {
        neglect(cx, rules, plan, &nodes)
    } else {
        0
    };
    let mut cost = answer.cost
        + neglect
        + cost::LOCAL_FUNCTION * (functions.len() as u32 - 1)
        + cost::FURTHER_REDUCTION * reductions(cx, &nodes).saturating_sub(1);
    if cost >= ceiling {
        return Verdict::Outclassed(cost);
    }
    let support = support(cx, rules, &nodes);
    cost += support.cost();
    if cost >= ceiling {
        return Verdict::Outclassed(cost);
    }
    if !functions
        .iter()
        .all(|function| fill_unreached(cx, rules, plan.roots[function.0]))
    {
        return Verdict::Incomplete;
    }
    let program = cx.program(plan.family, &plan.roots);
    cx.meter.spend(150 * nodes.len() as u64);
    let recurses = terms_under(cx, &nodes).any(|term| cx.exprs.get(term).recurses);
    // A walk that takes no step has only looked at the first elements of its examples.
    let stands_still = cx.scopes.families[plan.family.0].walks && !recurses;
    if stands_still || support.is_memorized(cx.evidence.cases.len(), recurses) {
        return Verdict::Rejected(StopReason::Memorized, program);
    }
    // An answer is not charged for its ruling, which would only lengthen the search for a better one.
    let ruling = judge.rule(&cx.library, &program);
    let Some(surcharge) = ruling.surcharge else {
        cx.meter.spend(ruling.effort.0);
        return Verdict::Rejected(StopReason::Refused, program);
    };
    cost += surcharge.0;
    if cost >= ceiling {
        cx.meter.spend(ruling.effort.0);
        return Verdict::Outclassed(cost);
    }
    if crate::verify(&mut cx.library, &cx.problem, &program).is_err() {
        return Verdict::Incomplete;
    }
    let arms = plan
        .stages
        .iter()
        .flat_map(|stage| &stage.arms)
        .copied()
        .collect_vec();
    let peeking: u32 = nodes
        .iter()
        .filter(|&&node| cx.tree.node(node).settles > StageId(0))
        .filter_map(|&node| cx.tree.arms(node))
        .map(|(split, _)| split.surcharge)
        .sum();
    let suspicion = neglect
        + support.cost()
        + peeking
        + lone_numbers(cx, &nodes)
        + ignored_fields(cx, &arms)
        + cost / (6 + arms.len() as u32);
    Verdict::Accepted {
        program,
        cost,
        suspicion,
    }
}

/// A part of what these nodes pay for numbers copied from one example.
pub(super) fn lone_numbers(cx: &Base, nodes: &[NodeId]) -> u32 {
    let mut excess = 0;
    for term in terms_under(cx, nodes) {
        cx.exprs.walk(term, &mut |part| {
            let expr = cx.exprs.get(part);
            if matches!(expr.form, Form::Literal(_)) {
                excess += expr.cost.saturating_sub(cost::SHARED_LITERAL);
            }
        });
    }
    excess
}

fn terms_under(cx: &Base, nodes: &[NodeId]) -> impl Iterator<Item = ExprId> {
    nodes.iter().flat_map(|&node| cx.tree.terms_at(node))
}
