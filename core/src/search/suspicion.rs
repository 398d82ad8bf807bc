//! Finding the signs of memorizing that the ranking charges for.

use super::expr::{ExprId, Form, slot_bit};
use super::plan::Plan;
use super::scope::Origin;
use super::sketch::{Fill, NodeId};
use super::{Engine, rank};
use crate::{TypeId, Value};
use std::collections::BTreeSet;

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
        (0..scope.slots.len()).filter(is_recursive).collect()
    }

    /// What counts against these arms for the fields that they never look at, or hand back untouched.
    pub(super) fn ignored_fields(&mut self, arms: &[NodeId]) -> u32 {
        let mut cost = 0;
        for &arm in arms {
            let (node, recursive) = (*self.sketch.node(arm), self.recursive_slots(arm));
            self.steps += 30;
            if recursive.is_empty() || matches!(node.fill, Fill::Hole) {
                continue;
            }
            let (mut read, mut recurses, mut returned) = (0, false, 0);
            let builds = self.is_recursive(node.ty);
            self.sketch.walk(arm, &mut |node| {
if let Some((split, branches)) = self.sketch.arms(node) && builds && self.exprs.get(split.scrutinees[0]).ty == TypeId::BOOL {
    let is_constant = |branch: &&NodeId| matches!(self.sketch.node(**branch).fill, Fill::Leaf(term) if self.exprs.get(term).slots == 0);
    returned += branches.iter().filter(is_constant).count() as u32;
}
for term in self.sketch.terms_at(node) { let expr = self.exprs.get(term);
                read |= expr.slots;
                recurses |= expr.recurses;
                let is_leaf = matches!(self.sketch.node(node).fill, Fill::Leaf(_));
                returned += u32::from(is_leaf && matches!(expr.form, Form::Slot(slot) if recursive.contains(&slot)));
            }
        });
            let is_ignored = |slot: &usize| read & slot_bit(*slot) == 0;
            let fields = self.problem.params.len()..self.scopes.get(node.scope).slots.len();
            let payload: Vec<_> = fields.filter(|slot| !recursive.contains(slot)).collect();
            let per_field = if recurses {
                rank::SKIPPED_RECURSIVE_FIELD
            } else {
                rank::IGNORED_RECURSIVE_FIELD
            };
            cost += per_field * recursive.iter().filter(|slot| is_ignored(slot)).count() as u32
                + rank::IGNORED_PAYLOAD
                    * u32::from(!payload.is_empty() && payload.iter().all(is_ignored))
                + rank::ABANDONED_RECURSION * returned * u32::from(recurses);
        }
        cost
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
        let mut ops = BTreeSet::new();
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
        let (mut read, mut used) = (0, BTreeSet::new());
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
                .map(|(_, arms)| arms.iter().filter_map(shape).collect::<Vec<_>>());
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
        let offered: BTreeSet<_> = self
            .problem
            .components
            .iter()
            .map(|component| component.helper)
            .collect();
        let is_identity = matches!(self.sketch.node(plan.roots[0]).fill, Fill::Leaf(term) if matches!(self.exprs.get(term).form, Form::Slot(_)))
            && self.library.types.is_recursive(self.problem.result);
        rank::IGNORED_PARAMETER * ignored_params
            + rank::IGNORED_HELPER * offered.difference(&used).count() as u32
            + rank::IDENTITY * u32::from(is_identity)
    }

    fn note_uses(&self, id: ExprId, read: &mut u64, helpers: &mut BTreeSet<crate::HelperId>) {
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
