//! Finding the signs of memorizing that the ranking charges for.

use super::expr::{ExprId, Form, slot_bit};
use super::plan::Plan;
use super::scope::{Origin, Slot};
use super::sketch::{Fill, NodeId};
use super::split::{Split, Test};
use super::{Engine, rank};
use crate::ordered::Set;
use crate::{Collect, TypeId, Value};

/// What some nodes do with their slots, a bit for each.
#[derive(Default)]
struct Uses {
    read: u64,
    /// Matched, looped over or passed to a recursive call.
    descended: u64,
    recurses: bool,
}

impl Engine<'_> {
    /// The slots of an outermost arm that hold values to recurse on.
    pub(super) fn recursive_slots(&mut self, arm: NodeId) -> Vec<usize> {
        let id = self.sketch.node(arm).scope;
        let (scope, Some(shrinking)) = (self.scopes.get(id), self.scopes.family_of(id).shrinking)
        else {
            return Vec::new();
        };
        let is_recursive = |&at: &usize| {
            scope.slots[at].origin.is_inside(shrinking)
                && self.holds(scope.slots[at].ty, scope.slots[shrinking].ty)
        };
        (0..scope.slots.len()).filter(is_recursive).collect_vec()
    }

    /// What counts against these arms for the fields that they never look at, or leave untouched.
    pub(super) fn ignored_fields(&mut self, arms: &[NodeId]) -> u32 {
        arms.iter()
            .map(|&arm| {
                self.ignored_by_arm(arm)
                    + self.ignored_twins(arm)
                    + self.matches_under_keys(arm)
                    + self.ignored_by_inner_matches(arm)
            })
            .sum()
    }

    fn ignored_by_arm(&mut self, arm: NodeId) -> u32 {
        let (node, recursive) = (*self.sketch.node(arm), self.recursive_slots(arm));
        self.steps += 30;
        if recursive.is_empty() || matches!(node.fill, Fill::Hole) {
            return 0;
        }
        let builds = self.is_recursive(node.ty);
        let (mut uses, mut abandoned) = (Uses::default(), 0);
        self.sketch.walk(arm, &mut |node| {
            self.note_slots(node, &mut uses);
            let is_condition =
                |split: &Split| self.exprs.get(split.scrutinees[0]).ty == TypeId::BOOL;
            let Some((split, branches)) = self.sketch.arms(node) else {
                return;
            };
            for branch in branches {
                if let Fill::Leaf(term) = self.sketch.node(branch).fill {
                    let expr = self.exprs.get(term);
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
        let fields = self.problem.params.len()..self.scopes.get(node.scope).slots.len();
        let payload = fields
            .filter(|slot| !recursive.contains(slot))
            .collect_vec();
        let per_field = if uses.recurses {
            rank::SKIPPED_RECURSIVE_FIELD
        } else {
            rank::IGNORED_RECURSIVE_FIELD
        };
        per_field * count(&recursive, !uses.read)
            + rank::IGNORED_PAYLOAD
                * u32::from(!payload.is_empty() && count(&payload, uses.read) == 0)
            + rank::ABANDONED_RECURSION
                * (abandoned * u32::from(uses.recurses)
                    + count(&recursive, uses.read & !uses.descended))
    }

    fn matches_under_keys(&self, arm: NodeId) -> u32 {
        let Some((_, branches)) = self
            .sketch
            .arms(arm)
            .filter(|(split, _)| matches!(split.test, Test::Keys(..)))
        else {
            return 0;
        };
        let is_on_enum = |split: &Split| {
            split.is_plain && self.exprs.get(split.scrutinees[0]).ty != TypeId::BOOL
        };
        let inner = branches
            .into_iter()
            .filter_map(|branch| self.sketch.arms(branch));
        rank::MATCH_UNDER_KEY * inner.filter(|(split, _)| is_on_enum(split)).count() as u32
    }

    /// Such a match most likely spells out a comparison with the one value that the examples give the field.
    fn ignored_twins(&mut self, arm: NodeId) -> u32 {
        let Some((split, _)) = self.sketch.arms(arm).filter(|(split, _)| split.is_plain) else {
            return 0;
        };
        let (mut uses, ty) = (Uses::default(), self.exprs.get(split.scrutinees[0]).ty);
        self.sketch
            .walk(arm, &mut |node| self.note_slots(node, &mut uses));
        let scope = self.scopes.get(self.sketch.node(arm).scope);
        let mut fields = self.problem.params.len()..scope.slots.len();
        rank::IGNORED_TWIN
            * u32::from(fields.any(|at| scope.slots[at].ty == ty && uses.read & slot_bit(at) == 0))
    }

    /// The same for the recursive fields of a parameter that is matched further in.
    fn ignored_by_inner_matches(&mut self, arm: NodeId) -> u32 {
        let mut ignored = 0;
        self.sketch.walk(arm, &mut |node| {
            let Some((split, branches)) = self.sketch.arms(node) else {
                return;
            };
            let outer = self.scopes.get(self.sketch.node(node).scope).slots.len();
            let is_whole = |slot: &Slot| {
                split
                    .scrutinees
                    .iter()
                    .map(|&id| self.exprs.get(id))
                    .any(|whole| {
                        matches!(whole.origin, Origin::Whole(_))
                            && whole.ty == slot.ty
                            && whole.origin.part() == slot.origin
                    })
            };
            for branch in branches
                .into_iter()
                .filter(|&branch| !matches!(self.sketch.node(branch).fill, Fill::Hole))
            {
                let mut uses = Uses::default();
                self.sketch
                    .walk(branch, &mut |node| self.note_slots(node, &mut uses));
                let scope = self.scopes.get(self.sketch.node(branch).scope);
                ignored += (outer..scope.slots.len())
                    .filter(|&at| is_whole(&scope.slots[at]) && uses.read & slot_bit(at) == 0)
                    .count() as u32;
            }
        });
        ignored * rank::IGNORED_RECURSIVE_FIELD
    }

    fn note_slots(&self, node: NodeId, uses: &mut Uses) {
        let is_match = matches!(self.sketch.node(node).fill, Fill::Match(..));
        for term in self.sketch.terms_at(node) {
            uses.read |= self.exprs.get(term).slots;
            uses.recurses |= self.exprs.get(term).recurses;
            self.exprs.walk(term, &mut |part| {
                let expr = self.exprs.get(part);
                if is_match
                    || matches!(expr.form, Form::Call(_))
                    || self.closure_operand(part).is_some()
                {
                    uses.descended |= expr.slots;
                }
            });
        }
    }

    /// Whether conditions under these arms only lead each example to its own result, as they can for any function.
    pub(super) fn lists_numbers(&self, arms: &[NodeId]) -> bool {
        let mut listed = 0;
        for &arm in arms {
            self.sketch.walk(arm, &mut |node| {
                if let Some((split, branches)) = self.sketch.arms(node)
                    && !split.is_plain
                    && self.exprs.get(split.scrutinees[0]).ty == TypeId::BOOL
                {
                    let is_leaf =
                        |branch: &&NodeId| matches!(self.sketch.node(**branch).fill, Fill::Leaf(_));
                    listed += branches
                        .iter()
                        .filter(is_leaf)
                        .filter(|&&leaf| self.lone_numbers(&[leaf]) > 0)
                        .count();
                }
            });
        }
        listed > rank::MOST_LISTED_NUMBERS
    }

    /// The inner matches under these arms that have a term in one arm only.
    pub(super) fn one_armed_matches(&self, arms: &[NodeId]) -> u32 {
        let is_filled = |arm: &&NodeId| !matches!(self.sketch.node(**arm).fill, Fill::Hole);
        let mut count = 0;
        for &arm in arms {
            self.sketch.walk(arm, &mut |node| {
                count += u32::from(
                    self.sketch
                        .arms(node)
                        .is_some_and(|(_, arms)| arms.iter().filter(is_filled).count() < 2),
                )
            });
        }
        count
    }

    /// The different ways in which these nodes boil a sequence down.
    pub(super) fn reductions(&self, nodes: &[NodeId]) -> u32 {
        let mut ops = Set::new();
        for term in nodes.iter().flat_map(|&node| self.sketch.terms_at(node)) {
            self.exprs.walk(term, &mut |part| {
                if let Form::Op(op) = self.exprs.get(part).form
                    && matches!(op.entry().spelling, crate::op::Spelling::Consumer(_))
                {
                    ops.insert(op);
                }
            });
        }
        ops.len() as u32
    }

    fn holds(&mut self, outer: TypeId, inner: TypeId) -> bool {
        self.scopes
            .inside
            .entry(outer)
            .or_insert_with(|| self.library.types.reachable(&[outer]))
            .contains(&inner)
    }

    /// What counts against a program for the parameters and helpers that it leaves unused.
    pub(super) fn neglect(&self, plan: &Plan, nodes: &[NodeId]) -> u32 {
        let (mut read, mut used) = (0, Set::new());
        for &node in nodes {
            // A match whose arms are all alike, and use nothing that it binds, does not depend on its scrutinee.
            let outer_slots =
                slot_bit(self.scopes.get(self.sketch.node(node).scope).slots.len()) - 1;
            let shape = |arm: &NodeId| match self.sketch.node(*arm).fill {
                Fill::Hole => None,
                Fill::Leaf(term) if self.exprs.get(term).slots & !outer_slots == 0 => {
                    Some(self.exprs.get(term).shape)
                }
                _ => Some(arm.0 as u64),
            };
            let shapes = self
                .sketch
                .arms(node)
                .map(|(_, arms)| arms.iter().filter_map(shape).collect_vec());
            if !shapes.is_some_and(|shapes| {
                shapes.len() > 1 && shapes.iter().all(|&shape| shape == shapes[0])
            }) {
                self.sketch
                    .terms_at(node)
                    .into_iter()
                    .for_each(|term| self.note_uses(term, &mut read, &mut used));
            }
        }
        let params = 0..self.problem.params.len();
        let ignored_params = params.filter(|&at| read & slot_bit(at) == 0).count() as u32;
        let arguments = self
            .evidence
            .cases
            .iter()
            .flat_map(|case| &case.claims)
            .flat_map(|claim| &claim.arguments);
        used.extend(arguments.filter_map(|&argument| {
            if let Value::Helper(helper) = self.library.values.get(argument) {
                Some(helper)
            } else {
                None
            }
        }));
        let offered: Set<_> = self
            .problem
            .components
            .iter()
            .map(|component| component.helper)
            .collect();
        let is_identity = matches!(self.sketch.node(plan.roots[0]).fill, Fill::Leaf(term) if matches!(self.exprs.get(term).form, Form::Slot(_)))
            && self.library.types.is_recursive(self.problem.result);
        rank::IGNORED_PARAMETER * ignored_params
            + rank::BLIND_ARM * self.blind_arms(plan)
            + rank::IGNORED_HELPER * offered.difference(&used).count() as u32
            + rank::IDENTITY * u32::from(is_identity)
    }

    fn blind_arms(&self, plan: &Plan) -> u32 {
        let (Some((split, arms)), Some(shrinking)) = (
            self.sketch.arms(plan.roots[0]),
            self.scopes.families[plan.family.0].shrinking,
        ) else {
            return 0;
        };
        let (types, ty) = (&self.library.types, self.problem.params[shrinking]);
        let is_record = types.projections(ty).is_some() && !types.is_recursive(ty);
        if is_record
            || split
                .scrutinees
                .iter()
                .any(|&id| self.exprs.get(id).slots & slot_bit(shrinking) != 0)
        {
            return 0;
        }
        let is_blind = |&&arm: &&NodeId| {
            let mut uses = Uses::default();
            self.sketch
                .walk(arm, &mut |node| self.note_slots(node, &mut uses));
            !matches!(self.sketch.node(arm).fill, Fill::Hole)
                && uses.read & slot_bit(shrinking) == 0
        };
        // One such arm is a base case or a guard.
        (arms.iter().filter(is_blind).count() as u32).saturating_sub(1)
    }

    fn note_uses(&self, id: ExprId, read: &mut u64, helpers: &mut Set<crate::HelperId>) {
        let form = self.exprs.get(id).form;
        match form {
            Form::Slot(slot) => *read |= slot_bit(slot),
            Form::Component(component, _) => {
                helpers.insert(self.problem.components[component.0].helper);
            }
            _ => {}
        }
        for (at, &operand) in self.exprs.operands(id).iter().enumerate() {
            // Passing a parameter on to oneself is no use of it.
            if !matches!(form, Form::Call(_)) || self.exprs.get(operand).origin != Origin::Whole(at)
            {
                self.note_uses(operand, read, helpers);
            }
        }
    }
}
