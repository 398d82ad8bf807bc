//! Judging a whole sketch.

use super::expr::{ExprId, Form};
use super::fill::Settled;
use super::plan::Plan;
use super::sketch::{NodeId, StageId};
use super::{Engine, StopReason, rank};
use crate::{Collect, FunctionId, Program};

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
        let neglect = if self.role == super::fields::Role::Whole {
            self.neglect(plan, &nodes)
        } else {
            0
        };
        let mut cost = answer.cost
            + neglect
            + rank::LOCAL_FUNCTION * (functions.len() as u32 - 1)
            + rank::FURTHER_REDUCTION * self.reductions(&nodes).saturating_sub(1);
        if cost >= ceiling {
            return Verdict::Outclassed(cost);
        }
        let support = self.support(&nodes);
        cost += support.cost();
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
        // A walk that takes no step has only looked at the first elements of its examples.
        let stands_still = self.scopes.families[plan.family.0].walks && !recurses;
        if stands_still || support.is_memorized(self.evidence.cases.len(), recurses) {
            return Verdict::Rejected(StopReason::Memorized, program);
        }
        // An answer is not charged for its ruling, which would only lengthen the search for a better one.
        let ruling = self.judge.rule(self.library, &program);
        let Some(surcharge) = ruling.surcharge else {
            self.steps += ruling.effort.0;
            return Verdict::Rejected(StopReason::Refused, program);
        };
        cost += surcharge.0;
        if cost >= ceiling {
            self.steps += ruling.effort.0;
            return Verdict::Outclassed(cost);
        }
        if crate::verify(self.library, self.problem, &program).is_err() {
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
            .filter(|&&node| self.sketch.node(node).settles > StageId(0))
            .filter_map(|&node| self.sketch.arms(node))
            .map(|(split, _)| split.surcharge)
            .sum();
        let suspicion = neglect
            + support.cost()
            + peeking
            + self.lone_numbers(&nodes)
            + self.ignored_fields(&arms)
            + cost / (6 + arms.len() as u32);
        Verdict::Accepted {
            program,
            cost,
            suspicion,
        }
    }

    /// A part of what these nodes pay for numbers copied from one example.
    pub(super) fn lone_numbers(&self, nodes: &[NodeId]) -> u32 {
        let mut excess = 0;
        for term in self.terms_under(nodes) {
            self.exprs.walk(term, &mut |part| {
                let expr = self.exprs.get(part);
                if matches!(expr.form, Form::Literal(_)) {
                    excess += expr.cost.saturating_sub(rank::SHARED_LITERAL);
                }
            });
        }
        excess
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
}
