//! Finding the signs of memorizing that the ranking charges for.

use super::plan::recursive_slots;
use crate::search::base::{
    Base, ExprId, Fill, Form, NodeId, Origin, Slot, Split, Test, cost, slot_bit,
};
use crate::{Collect, TypeId};

/// What some nodes do with their slots, a bit for each.
#[derive(Default)]
struct Uses {
    read: u64,
    /// Matched, looped over or passed to a recursive call.
    descended: u64,
    recurses: bool,
}

/// What counts against these arms for the fields that they never look at, or leave untouched.
pub(super) fn ignored_fields(cx: &mut Base, arms: &[NodeId]) -> u32 {
    arms.iter()
        .map(|&arm| {
            ignored_by_arm(cx, arm)
                + ignored_twins(cx, arm)
                + matches_under_keys(cx, arm)
                + ignored_by_inner_matches(cx, arm)
        })
        .sum()
}

fn ignored_by_arm(cx: &mut Base, arm: NodeId) -> u32 {
    let (node, recursive) = (*cx.tree.node(arm), recursive_slots(cx, arm));
    cx.meter.spend(30);
    if recursive.is_empty() || matches!(node.fill, Fill::Hole) {
        return 0;
    }
    let builds = cx.is_recursive(node.ty);
    let (mut uses, mut abandoned) = (Uses::default(), 0);
    cx.tree.walk(arm, &mut |node| {
        note_slots(cx, node, &mut uses);
        let is_condition = |split: &Split| cx.subject_type(split) == TypeId::BOOL;
        let Some((split, branches)) = cx.tree.arms(node) else {
            return;
        };
        for branch in branches {
            if let Fill::Leaf(term) = cx.tree.node(branch).fill {
                let expr = cx.exprs.get(term);
                let is_returned =
                    matches!(expr.form, Form::Slot(slot) if recursive.contains(&slot));
                abandoned +=
                    u32::from(is_returned || builds && expr.slots == 0 && is_condition(&split));
            }
        }
    });
    let count = |slots: &[usize], mask: u64| {
        slots
            .iter()
            .filter(|&&slot| mask & slot_bit(slot) != 0)
            .count() as u32
    };
    let fields = cx.problem.params.len()..cx.scopes.get(node.scope).slots.len();
    let payload = fields
        .filter(|slot| !recursive.contains(slot))
        .collect_vec();
    let per_field = if uses.recurses {
        cost::SKIPPED_RECURSIVE_FIELD
    } else {
        cost::IGNORED_RECURSIVE_FIELD
    };
    per_field * count(&recursive, !uses.read)
        + cost::IGNORED_PAYLOAD * u32::from(!payload.is_empty() && count(&payload, uses.read) == 0)
        + cost::ABANDONED_RECURSION
            * (abandoned * u32::from(uses.recurses)
                + count(&recursive, uses.read & !uses.descended))
}

fn matches_under_keys(cx: &Base, arm: NodeId) -> u32 {
    let Some((_, branches)) = cx
        .tree
        .arms(arm)
        .filter(|(split, _)| matches!(split.test, Test::Keys(..)))
    else {
        return 0;
    };
    let is_on_enum = |split: &Split| split.is_plain && cx.subject_type(split) != TypeId::BOOL;
    let inner = branches
        .into_iter()
        .filter_map(|branch| cx.tree.arms(branch));
    cost::MATCH_UNDER_KEY * inner.filter(|(split, _)| is_on_enum(split)).count() as u32
}

/// Such a match most likely spells out a comparison with the one value that the examples give the field.
fn ignored_twins(cx: &mut Base, arm: NodeId) -> u32 {
    let Some((split, _)) = cx.tree.arms(arm).filter(|(split, _)| split.is_plain) else {
        return 0;
    };
    let (mut uses, ty) = (Uses::default(), cx.subject_type(&split));
    cx.tree
        .walk(arm, &mut |node| note_slots(cx, node, &mut uses));
    let scope = cx.scopes.get(cx.tree.node(arm).scope);
    let mut fields = cx.problem.params.len()..scope.slots.len();
    cost::IGNORED_TWIN
        * u32::from(fields.any(|at| scope.slots[at].ty == ty && uses.read & slot_bit(at) == 0))
}

/// The same for the recursive fields of a parameter that is matched further in.
fn ignored_by_inner_matches(cx: &mut Base, arm: NodeId) -> u32 {
    let mut ignored = 0;
    cx.tree.walk(arm, &mut |node| {
        let Some((split, branches)) = cx.tree.arms(node) else {
            return;
        };
        let outer = cx.scopes.get(cx.tree.node(node).scope).slots.len();
        let is_whole = |slot: &Slot| {
            split
                .scrutinees
                .iter()
                .map(|&id| cx.exprs.get(id))
                .any(|whole| {
                    matches!(whole.origin, Origin::Whole(_))
                        && whole.ty == slot.ty
                        && whole.origin.part() == slot.origin
                })
        };
        for branch in branches
            .into_iter()
            .filter(|&branch| !matches!(cx.tree.node(branch).fill, Fill::Hole))
        {
            let mut uses = Uses::default();
            cx.tree
                .walk(branch, &mut |node| note_slots(cx, node, &mut uses));
            let scope = cx.scopes.get(cx.tree.node(branch).scope);
            ignored += (outer..scope.slots.len())
                .filter(|&at| is_whole(&scope.slots[at]) && uses.read & slot_bit(at) == 0)
                .count() as u32;
        }
    });
    ignored * cost::IGNORED_RECURSIVE_FIELD
}

fn note_slots(cx: &Base, node: NodeId, uses: &mut Uses) {
    let is_match = matches!(cx.tree.node(node).fill, Fill::Match(..));
    for term in cx.tree.terms_at(node) {
        uses.read |= cx.exprs.get(term).slots;
        uses.recurses |= cx.exprs.get(term).recurses;
        cx.exprs.walk(term, &mut |part| {
            let expr = cx.exprs.get(part);
            if is_match
                || matches!(expr.form, Form::Call(_))
                || cx.exprs.closure_operand(part).is_some()
            {
                uses.descended |= expr.slots;
            }
        });
    }
}

/// Whether conditions under these arms only lead each example to its own result, as they can for any function.
pub fn lists_numbers(cx: &Base, arms: &[NodeId]) -> bool {
    let mut listed = 0;
    for &arm in arms {
        cx.tree.walk(arm, &mut |node| {
            if let Some((split, branches)) = cx.tree.arms(node)
                && !split.is_plain
                && cx.subject_type(&split) == TypeId::BOOL
            {
                let is_leaf =
                    |branch: &&NodeId| matches!(cx.tree.node(**branch).fill, Fill::Leaf(_));
                listed += branches
                    .iter()
                    .filter(is_leaf)
                    .filter(|&&leaf| lone_numbers(cx, &[leaf]) > 0)
                    .count();
            }
        });
    }
    listed > cost::MOST_LISTED_NUMBERS
}

/// The inner matches under these arms that have a term in one arm only.
pub fn one_armed_matches(cx: &Base, arms: &[NodeId]) -> u32 {
    let is_filled = |arm: &&NodeId| !matches!(cx.tree.node(**arm).fill, Fill::Hole);
    let mut count = 0;
    for &arm in arms {
        cx.tree.walk(arm, &mut |node| {
            count += u32::from(
                cx.tree
                    .arms(node)
                    .is_some_and(|(_, arms)| arms.iter().filter(is_filled).count() < 2),
            )
        });
    }
    count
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
