//! How many calls stand behind each arm of a finished sketch.

use super::Engine;
use super::evidence::{CaseId, texts};
use super::expr::{ExprId, Form, slot_bit};
use super::rank::{self, Support};
use super::scope::{Origin, ScopeId};
use super::sketch::{Fill, NodeId, StageId};
use super::split::Test;
use crate::ordered::Set;
use crate::{Collect, Op, Type, ValueId};

impl Engine<'_> {
    /// Runs the examples, and counts what is thinly supported among these nodes.
    pub(super) fn support(&mut self, nodes: &[NodeId]) -> Support {
        let is_inner = |node: &NodeId| {
            self.sketch.node(*node).settles > StageId(0)
                && matches!(self.sketch.node(*node).fill, Fill::Match(..))
        };
        let inner = nodes.iter().copied().filter(is_inner).collect_vec();
        let copying = nodes
            .iter()
            .copied()
            .filter(|&node| !self.copied_literals(node).is_empty())
            .collect_vec();
        let picks = nodes
            .iter()
            .map(|&node| self.picks(node))
            .max()
            .unwrap_or(0);
        let mut support = Support {
            picks,
            ..Support::default()
        };
        if inner.is_empty() && copying.is_empty() {
            return support;
        }
        self.sketch.trial.visits = Some(Vec::new());
        for case in 0..self.evidence.cases.len() {
            self.try_case(CaseId(case));
        }
        let visits = self.sketch.trial.visits.take().into_iter().flatten();
        let visits: Set<_> = visits.map(|(node, env)| (node.0, env.0)).collect();
        self.steps += 10 * visits.len() as u64;
        let calls = |node: NodeId| {
            visits
                .range((node.0, 0)..(node.0 + 1, 0))
                .map(|visit| ValueId(visit.1))
        };
        let is_lone = |node: NodeId| calls(node).take(2).count() == 1;
        let (mut keyed, mut looks_away) = (Vec::<NodeId>::new(), false);
        for node in inner {
            let Some((split, arms)) = self.sketch.arms(node) else {
                continue;
            };
            support.idle_matches += u32::from(
                arms.iter()
                    .filter(|&&arm| calls(arm).next().is_some())
                    .count()
                    < 2,
            );
            let scope = self.sketch.node(node).scope;
            if let Test::Keys(..) = split.test
                && let Some(shrinking) = self.scopes.family_of(scope).shrinking
            {
                // Keys that stand in for data of any size tell the examples apart just as well.
                keyed.extend(&arms);
                looks_away |= arms
                    .last()
                    .is_some_and(|&other| is_lone(other) && copying.contains(&other));
                looks_away |= nodes
                    .iter()
                    .flat_map(|&node| self.sketch.terms_at(node))
                    .all(|term| self.exprs.get(term).slots & slot_bit(shrinking) == 0);
            }
            if !looks_away
                && !split
                    .scrutinees
                    .iter()
                    .any(|&scrutinee| self.reads_unbounded_data(scope, scrutinee))
            {
                continue;
            }
            for arm in arms.into_iter().filter(|&arm| is_lone(arm)) {
                if let Fill::Leaf(term) = self.sketch.node(arm).fill {
                    let expr = self.exprs.get(term);
                    support.lone_arms += 1;
                    support.lone_constants += u32::from(
                        copying.contains(&arm) || expr.slots == 0 && expr.cost > 2 * rank::NODE,
                    );
                }
            }
        }
        for node in copying {
            let (recursive, read) = (
                self.recursive_slots(node),
                self.exprs.get(self.sketch.terms_at(node)[0]).slots,
            );
            let is_blind =
                is_lone(node) || recursive.iter().all(|&slot| read & slot_bit(slot) == 0);
            if is_lone(node) && keyed.contains(&node) || is_blind && !recursive.is_empty() {
                let mut inputs = Vec::new();
                let shrinking = self
                    .scopes
                    .family_of(self.sketch.node(node).scope)
                    .shrinking
                    .unwrap_or_default();
                let values = &self.library.values;
                calls(node).for_each(|env| texts(values, values.part(env, shrinking), &mut inputs));
                let mut literals = Vec::new();
                self.copied_literals(node)
                    .into_iter()
                    .for_each(|literal| texts(&self.library.values, literal, &mut literals));
                support.echoes +=
                    u32::from(literals.iter().any(|literal| inputs.contains(literal)));
            }
        }
        support
    }

    /// See [`Support::picks`].
    fn picks(&self, node: NodeId) -> u32 {
        let is_copied = |part: ExprId| matches!(self.exprs.get(part).form, Form::Literal(literal) if !self.is_plain_constant(literal));
        let mut picks = 0;
        for term in self.sketch.terms_at(node) {
            self.exprs.walk(term, &mut |part| {
                if self.exprs.get(part).form == Form::Op(Op::Filter) {
                    self.exprs.walk(self.exprs.operand(part, 1), &mut |inner| {
                        picks += u32::from(is_copied(inner))
                    });
                }
            });
        }
        picks
    }

    /// The literals in a leaf that came from the examples.
    fn copied_literals(&self, node: NodeId) -> Vec<ValueId> {
        let mut literals = Vec::new();
        if let Fill::Leaf(term) = self.sketch.node(node).fill {
            self.exprs
                .walk(term, &mut |part| match self.exprs.get(part).form {
                    Form::Literal(literal) if !self.is_plain_constant(literal) => {
                        literals.push(literal)
                    }
                    _ => {}
                });
        }
        literals
    }

    /// Whether a term looks at data of any size, or at an element of such data. A finite enum does not
    /// count, since a table over it is a fine answer.
    fn reads_unbounded_data(&mut self, scope: ScopeId, id: ExprId) -> bool {
        let expr = *self.exprs.get(id);
        if !expr.is_atom {
            return self
                .exprs
                .operands(id)
                .to_vec()
                .into_iter()
                .any(|operand| self.reads_unbounded_data(scope, operand));
        }
        let is_element = match expr.origin {
            Origin::Part(param) if self.library.types.arguments(expr.ty).len() < 3 => {
                let whole = self.scopes.get(scope).slots[param].ty;
                self.is_recursive(whole) || matches!(self.library.types.get(whole), Type::Seq(_))
            }
            _ => false,
        };
        is_element || self.is_unbounded(expr.ty)
    }
}
