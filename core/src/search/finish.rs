//! Judging a whole sketch: filling the arms that no example reaches, and applying the ranking's penalties.

use super::evidence::CaseId;
use super::expr::{ExprId, Form, slot_bit};
use super::fill::Settled;
use super::guess::{DEAREST_GUESS, Kind};
use super::plan::Plan;
use super::scope::Origin;
use super::sketch::{Fill, NodeId, StageId};
use super::split::Test;
use super::{Engine, StopReason, rank};
use crate::{FunctionId, Program, Type, TypeId, Value};
use std::collections::{BTreeMap, BTreeSet};

pub enum Verdict {
    Accepted {
        program: Program,
        cost: u32,
        is_doubtful: bool,
    },
    /// It costs at least this much, which is too much.
    Outclassed(u32),
    Rejected(StopReason, Program),
    /// Some arm has no term at all, or the program fails its check.
    Incomplete,
}

impl Engine<'_> {
    /// Judges a sketch that settles every stage. Only one that costs less than `ceiling` is accepted.
    pub(super) fn finish(&mut self, plan: &Plan, answer: Settled, ceiling: u32) -> Verdict {
        self.sketch.switch_to(answer.sketch);
        self.sketch.roots = plan.roots.clone();
        let functions = self.called_functions(plan);
        let mut nodes = Vec::new();
        functions.iter().for_each(|function| {
            self.sketch
                .walk(plan.roots[function.0], &mut |node| nodes.push(node))
        });
        self.steps += 60 * nodes.len() as u64;
        let mut cost = answer.cost
            + rank::LOCAL_FUNCTION * (functions.len() as u32 - 1)
            + self.neglect(plan, &nodes);
        if cost >= ceiling {
            return Verdict::Outclassed(cost);
        }
        let (idle_matches, lone_arms) = self.thin_support(plan, &nodes);
        cost += rank::IDLE_MATCH * idle_matches + rank::LONE_ARM * lone_arms;
        if cost >= ceiling {
            return Verdict::Outclassed(cost);
        }
        if !functions
            .iter()
            .all(|function| self.fill_unreached(plan.roots[function.0]))
        {
            return Verdict::Incomplete;
        }
        let program = self.program(plan);
        self.steps += 150 * nodes.len() as u64;
        let recurses = self
            .terms_under(&nodes)
            .any(|term| self.exprs.get(term).recurses);
        if rank::is_memorized(lone_arms as usize, self.evidence.cases.len(), recurses) {
            return Verdict::Rejected(StopReason::Memorized, program);
        }
        let Some(surcharge) = self.judge.surcharge(self.library, &program) else {
            return Verdict::Rejected(StopReason::Refused, program);
        };
        cost += surcharge.0;
        if cost >= ceiling {
            return Verdict::Outclassed(cost);
        }
        if crate::verify(self.library, self.problem, &program).is_err() {
            return Verdict::Incomplete;
        }
        Verdict::Accepted {
            program,
            cost,
            is_doubtful: idle_matches > 0 || lone_arms > 1,
        }
    }

    fn terms_under(&self, nodes: &[NodeId]) -> impl Iterator<Item = ExprId> {
        nodes.iter().flat_map(|&node| self.sketch.terms_at(node))
    }

    /// The main function and those that it calls, directly or not.
    pub(super) fn called_functions(&self, plan: &Plan) -> Vec<FunctionId> {
        let (mut called, mut next) = (vec![FunctionId::MAIN], 0);
        while let Some(&function) = called.get(next).filter(|_| plan.roots.len() > 1) {
            self.sketch.walk(plan.roots[function.0], &mut |node| {
                for term in self.sketch.terms_at(node) {
                    self.exprs
                        .walk(term, &mut |part| match self.exprs.get(part).form {
                            Form::Call(callee) if !called.contains(&callee) => called.push(callee),
                            _ => {}
                        });
                }
            });
            next += 1;
        }
        called
    }

    /// What counts against these arms for the recursive fields that they never look at.
    pub(super) fn ignored_recursive_fields(&mut self, arms: &[NodeId]) -> u32 {
        let mut ignored = 0;
        for &arm in arms {
            let node = *self.sketch.node(arm);
            let (scope, family) = (
                self.scopes.get(node.scope),
                self.scopes.family_of(node.scope),
            );
            let Some(shrinking) = family
                .shrinking
                .filter(|_| !matches!(node.fill, Fill::Hole))
            else {
                continue;
            };
            let mut read = 0;
            self.sketch.walk(arm, &mut |node| {
                self.sketch
                    .terms_at(node)
                    .iter()
                    .for_each(|&term| read |= self.exprs.get(term).slots)
            });
            self.steps += 30;
            for (at, slot) in scope.slots.iter().enumerate() {
                if slot.origin.is_inside(shrinking)
                    && read & slot_bit(at) == 0
                    && self.holds(slot.ty, scope.slots[shrinking].ty)
                {
                    ignored += 1;
                }
            }
        }
        ignored * rank::IGNORED_RECURSIVE_FIELD
    }

    fn holds(&self, outer: TypeId, inner: TypeId) -> bool {
        outer == inner || self.library.types.reachable(&[outer]).contains(&inner)
    }

    /// What counts against a program for the parameters and helpers that it leaves unused.
    fn neglect(&self, plan: &Plan, nodes: &[NodeId]) -> u32 {
        let (mut read, mut used) = (0, BTreeSet::new());
        for &node in nodes {
            // A match whose arms are all alike does not depend on its scrutinee.
            let shape = |arm: &NodeId| match self.sketch.node(*arm).fill {
                Fill::Hole => None,
                Fill::Leaf(term) => Some(self.exprs.get(term).shape),
                Fill::Match(split, _) => Some(split as u64),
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
        let is_identity = matches!(self.sketch.node(plan.roots[0]).fill, Fill::Leaf(term) if matches!(self.exprs.get(term).form, Form::Slot(_)));
        rank::IGNORED_PARAMETER * ignored_params
            + rank::IGNORED_HELPER * offered.difference(&used).count() as u32
            + rank::IDENTITY * u32::from(is_identity)
    }

    fn note_uses(&self, id: ExprId, read: &mut u64, helpers: &mut BTreeSet<crate::HelperId>) {
        let form = self.exprs.get(id).form;
        match form {
            Form::Slot(slot) => *read |= slot_bit(slot),
            Form::Component(component, _) => {
                drop(helpers.insert(self.problem.components[component.0].helper))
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

    /// Counts the inner matches that the examples leave by one arm only, and the arms that a single
    /// call reaches by looking into unbounded data.
    fn thin_support(&mut self, plan: &Plan, nodes: &[NodeId]) -> (u32, u32) {
        let is_inner = |node: &NodeId| {
            self.sketch.node(*node).settles > StageId(0)
                && matches!(self.sketch.node(*node).fill, Fill::Match(..))
        };
        let inner: Vec<_> = nodes.iter().copied().filter(is_inner).collect();
        if inner.is_empty() {
            return (0, 0);
        }
        self.sketch.trial.visits = Some(Vec::new());
        for case in 0..self.evidence.cases.len() {
            self.try_case(CaseId(case));
        }
        let visits: BTreeSet<_> = self
            .sketch
            .trial
            .visits
            .take()
            .into_iter()
            .flatten()
            .map(|(node, env)| (node.0, env.0))
            .collect();
        self.steps += 10 * visits.len() as u64;
        let support = |node: NodeId| visits.range((node.0, 0)..(node.0 + 1, 0)).take(2).count();
        let (mut idle, mut lone) = (0, BTreeSet::new());
        let has_unbounded_input = self.scopes.families[plan.family.0].shrinking.is_some();
        for node in inner {
            let Some((split, arms)) = self.sketch.arms(node) else {
                continue;
            };
            idle += u32::from(arms.iter().filter(|&&arm| support(arm) > 0).count() < 2);
            let is_table = |&id: &ExprId| {
                let expr = *self.exprs.get(id);
                let is_keyword = matches!(self.library.types.get(expr.ty), Type::Str | Type::Char)
                    && expr.origin != Origin::Other;
                expr.is_atom
                    && (is_keyword && matches!(expr.origin, Origin::Whole(_))
                        || !matches!(split.test, Test::Keys(..)) && !self.is_unbounded(expr.ty))
            };
            if has_unbounded_input && !split.scrutinees.iter().all(is_table) {
                lone.extend(arms.into_iter().filter(|&arm| {
                    support(arm) == 1 && matches!(self.sketch.node(arm).fill, Fill::Leaf(_))
                }));
            }
        }
        (idle, lone.len() as u32)
    }

    /// Gives a term to each hole under `id`, unless some hole has none.
    fn fill_unreached(&mut self, id: NodeId) -> bool {
        let Some((split, arms)) = self.sketch.arms(id) else {
            return !matches!(self.sketch.node(id).fill, Fill::Hole) || self.fill_with(id, None);
        };
        let node = *self.sketch.node(id);
        let outer_slots = slot_bit(self.scopes.get(node.scope).slots.len()) - 1;
        // The term that most other arms share is what a programmer would put after `_`.
        let mut counts = BTreeMap::<u64, usize>::new();
        let mut shared = Vec::new();
        for &arm in &arms {
            if let Fill::Leaf(term) = self.sketch.node(arm).fill
                && self.exprs.get(term).slots & !outer_slots == 0
            {
                *counts.entry(self.exprs.get(term).shape).or_default() += 1;
                shared.push(term);
            }
        }
        let rank = |term: &ExprId| {
            let expr = self.exprs.get(*term);
            let is_neutral = matches!(expr.form, Form::Ctor(crate::Variant(0))) && expr.arity == 0;
            (
                counts[&expr.shape],
                expr.is_atom,
                is_neutral,
                std::cmp::Reverse(expr.cost),
            )
        };
        let common = shared
            .iter()
            .rev()
            .copied()
            .max_by_key(rank)
            .map(|term| (term, counts[&self.exprs.get(term).shape]));
        let unchanged = split
            .scrutinees
            .first()
            .copied()
            .filter(|&term| self.exprs.get(term).ty == node.ty && node.ty != TypeId::BOOL);
        let default = match common {
            Some((term, count)) if count > 1 => Some(term),
            _ if unchanged.is_some() => unchanged,
            Some((term, _))
                if self.exprs.get(term).cost == rank::NODE && self.exprs.get(term).slots != 0 =>
            {
                Some(term)
            }
            _ => None,
        };
        let fallback = common.map(|(term, _)| term);
        arms.into_iter()
            .all(|arm| match self.sketch.node(arm).fill {
                Fill::Hole => self.fill_with(arm, default) || self.fill_with(arm, fallback),
                _ => self.fill_unreached(arm),
            })
    }

    /// Fills a hole with `term`, or else with the simplest term there is.
    fn fill_with(&mut self, id: NodeId, term: Option<ExprId>) -> bool {
        let node = *self.sketch.node(id);
        let simplest = |this: &mut Self, (cost, kind)| {
            this.guess(node.scope, node.ty, kind, cost)
                .iter()
                .copied()
                .find(|&term| !this.exprs.get(term).walks)
        };
        let mut shelves = (1..=DEAREST_GUESS)
            .flat_map(|cost| [(cost, Kind::Introduction), (cost, Kind::Elimination)]);
        let term = term.or_else(|| shelves.find_map(|shelf| simplest(self, shelf)));
        term.inspect(|&term| self.sketch.choose(id, Fill::Leaf(term), node.opens))
            .is_some()
    }
}
