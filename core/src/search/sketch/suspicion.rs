//! Finding the signs of memorizing that the ranking charges for.

use super::finish::lone_numbers;
use super::plan::{Plan, recursive_slots};
use crate::ordered::Set;
use crate::search::base::{
    Base, ExprId, Fill, Form, NodeId, Origin, Slot, Split, Test, cost, slot_bit,
};
use crate::search::rules::Rules;
use crate::{Collect, TypeId, Value};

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
        let is_condition = |split: &Split| cx.exprs.get(split.scrutinees[0]).ty == TypeId::BOOL;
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
    let is_on_enum =
        |split: &Split| split.is_plain && cx.exprs.get(split.scrutinees[0]).ty != TypeId::BOOL;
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
    let (mut uses, ty) = (Uses::default(), cx.exprs.get(split.scrutinees[0]).ty);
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
                && cx.exprs.get(split.scrutinees[0]).ty == TypeId::BOOL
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

/// The different ways in which these nodes boil a sequence down.
pub(super) fn reductions(cx: &Base, nodes: &[NodeId]) -> u32 {
    let mut ops = Set::new();
    for term in nodes.iter().flat_map(|&node| cx.tree.terms_at(node)) {
        cx.exprs.walk(term, &mut |part| {
            if let Form::Op(op) = cx.exprs.get(part).form
                && matches!(op.entry().spelling, crate::op::Spelling::Consumer(_))
            {
                ops.insert(op);
            }
        });
    }
    ops.len() as u32
}

/// What counts against a program for the parameters and helpers that it leaves unused.
pub(super) fn neglect(cx: &Base, rules: &Rules, plan: &Plan, nodes: &[NodeId]) -> u32 {
    let (mut read, mut used) = (0, Set::new());
    for &node in nodes {
        // A match whose arms are all alike, and use nothing that it binds, does not depend on its scrutinee.
        let outer_slots = slot_bit(cx.scopes.get(cx.tree.node(node).scope).slots.len()) - 1;
        let shape = |arm: &NodeId| match cx.tree.node(*arm).fill {
            Fill::Hole => None,
            Fill::Leaf(term) if cx.exprs.get(term).slots & !outer_slots == 0 => {
                Some(cx.exprs.get(term).shape)
            }
            _ => Some(arm.0 as u64),
        };
        let shapes = cx
            .tree
            .arms(node)
            .map(|(_, arms)| arms.iter().filter_map(shape).collect_vec());
        if !shapes.is_some_and(|shapes| {
            shapes.len() > 1 && shapes.iter().all(|&shape| shape == shapes[0])
        }) {
            cx.tree
                .terms_at(node)
                .into_iter()
                .for_each(|term| note_uses(cx, rules, term, &mut read, &mut used));
        }
    }
    let params = 0..cx.problem.params.len();
    let ignored_params = params.filter(|&at| read & slot_bit(at) == 0).count() as u32;
    let arguments = cx
        .evidence
        .cases
        .iter()
        .flat_map(|case| &case.claims)
        .flat_map(|claim| &claim.arguments);
    used.extend(arguments.filter_map(|&argument| {
        if let Value::Helper(helper) = cx.library.values.get(argument) {
            Some(helper)
        } else {
            None
        }
    }));
    let offered: Set<_> = cx
        .problem
        .components
        .iter()
        .map(|component| component.helper)
        .collect();
    let is_identity = matches!(cx.tree.node(plan.roots[0]).fill, Fill::Leaf(term) if matches!(cx.exprs.get(term).form, Form::Slot(_)))
        && cx.library.types.is_recursive(cx.problem.result);
    cost::IGNORED_PARAMETER * ignored_params
        + cost::BLIND_ARM * blind_arms(cx, plan)
        + cost::IGNORED_HELPER * offered.difference(&used).count() as u32
        + cost::IDENTITY * u32::from(is_identity)
}

fn blind_arms(cx: &Base, plan: &Plan) -> u32 {
    let (Some((split, arms)), Some(shrinking)) = (
        cx.tree.arms(plan.roots[0]),
        cx.scopes.families[plan.family.0].shrinking,
    ) else {
        return 0;
    };
    let (types, ty) = (&cx.library.types, cx.problem.params[shrinking]);
    let is_record = types.projections(ty).is_some() && !types.is_recursive(ty);
    if is_record
        || split
            .scrutinees
            .iter()
            .any(|&id| cx.exprs.get(id).slots & slot_bit(shrinking) != 0)
    {
        return 0;
    }
    let is_blind = |&&arm: &&NodeId| {
        let mut uses = Uses::default();
        cx.tree
            .walk(arm, &mut |node| note_slots(cx, node, &mut uses));
        !matches!(cx.tree.node(arm).fill, Fill::Hole) && uses.read & slot_bit(shrinking) == 0
    };
    // One such arm is a base case or a guard.
    (arms.iter().filter(is_blind).count() as u32).saturating_sub(1)
}

fn note_uses(
    cx: &Base,
    rules: &Rules,
    id: ExprId,
    read: &mut u64,
    helpers: &mut Set<crate::HelperId>,
) {
    let form = cx.exprs.get(id).form;
    match form {
        Form::Slot(slot) => *read |= slot_bit(slot),
        Form::Component(component, _) => {
            helpers.insert(cx.problem.components[component.0].helper);
        }
        _ => {}
    }
    for (at, &operand) in cx.exprs.operands(id).iter().enumerate() {
        // Passing a parameter on to oneself is no use of it.
        if !matches!(form, Form::Call(_)) || cx.exprs.get(operand).origin != Origin::Whole(at) {
            note_uses(cx, rules, operand, read, helpers);
        }
    }
}
