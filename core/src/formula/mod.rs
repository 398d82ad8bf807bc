//! Formulas of `std` operations, found from the values that they take on the examples.
//! `docs/formulas.md` explains it. These are its layers, lowest first.
//!
//! | Layer | Question |
//! | --- | --- |
//! | `bank` | Which formulas of this type and cost are there, and what are their values? |
//! | `view` | Which of them differ on these rows? |
//! | `goal`, `rules` | Which terms have these values? |
//! | `pipeline` | Which chains of plain steps over a list of integers do? |
//! | `recursion` | Which functions that call themselves on a smaller number do? |

pub(crate) mod bank;
mod goal;
mod pipeline;
mod recursion;
mod rules;
#[cfg(test)]
mod tests;
mod view;

use crate::contest::{Contest, Progress, Proposer, Steps};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::{Assertion, Collect, Expectation, Function, Library, Problem, Program, Term};
use bank::{Bank, Found, Row, behaviour};
use goal::{Effort, Goal, Solver};

/// More examples than this are left to the contest's check.
const MOST_ROWS: usize = 24;
/// The calculator counts in units this much smaller than the contest's steps.
pub(crate) const TICKS_A_STEP: u64 = 2;
const FIRST_EFFORT: Effort = 4;
/// A bank that is still small by now has nothing more to give.
const LAST_EFFORT: Effort = 30;

/// A formula that costs this much more than the best is not worth the contest's check.
const MARGIN: u32 = 8;

/// The proposer. Each turn looks with one more unit of effort.
#[derive(Default)]
pub(crate) struct Formulas {
    work: Option<(Solver, Goal)>,
    effort: Effort,
    offered: Vec<Term>,
    /// The cost of the cheapest formula that the contest took.
    best: Option<u32>,
}

/// The claims that a formula answers for, those with an exact result first.
fn claims<'p>(library: &Library, problem: &'p Problem) -> Vec<&'p Assertion> {
    let is_written = |claim: &Assertion| {
        let arms = problem.given.arms.as_ref();
        arms.is_some_and(|arms| {
            arms.covered
                .contains(&library.values.variant(claim.arguments[arms.param]))
        })
    };
    let mut claims: Vec<&Assertion> = Vec::new();
    for example in &problem.examples {
        if let [claim] = &example.alternatives[..]
            && !is_written(claim)
            && !claims.contains(&claim)
        {
            claims.push(claim);
        }
    }
    claims.order_by_key(|claim| !matches!(claim.expectation, Expectation::Equal(_)));
    claims.truncate(MOST_ROWS);
    claims
}

fn start(library: &mut Library, problem: &Problem) -> Option<(Solver, Goal)> {
    let claims = claims(library, problem);
    let wanted = claims
        .iter()
        .enumerate()
        .filter_map(|(row, claim)| match claim.expectation {
            Expectation::Equal(result) => Some((row, result)),
            _ => None,
        });
    let wanted = wanted.collect_vec();
    wanted.first()?;
    let mut solver = Solver::new(Bank::new(library, problem));
    solver.bank.swap_library(library);
    let rows = claims.iter().map_vec(|claim| Row {
        outer: 0,
        values: claim.arguments.clone(),
    });
    let scope = solver.bank.scope(None, &problem.params, rows);
    let goal = solver.goal(scope, problem.result, wanted);
    solver.bank.prized = behaviour(goal.view.id, goal.ty, &goal.values);
    solver.bank.swap_library(library);
    Some((solver, goal))
}

impl Proposer for Formulas {
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, _: Steps) -> Progress {
        let before = self
            .work
            .as_ref()
            .map_or(0, |work| work.0.bank.calculator.steps);
        if self.work.is_none() {
            self.work = start(library, contest.problem);
        }
        let Some((solver, goal)) = &mut self.work else {
            return Progress::Done;
        };
        self.effort = FIRST_EFFORT.max(self.effort + 1);
        // It takes at most half of the budget, which also bounds its memory.
        let most = contest.options.budget.0 / 2 * TICKS_A_STEP;
        solver.bank.calculator.limit =
            most.min(before.saturating_add(contest.steps_left().0.saturating_mul(TICKS_A_STEP)));
        solver.bank.swap_library(library);
        let mut found = solver.survey(goal, self.effort);
        found.extend(recursion::solve(solver, goal, self.effort));
        found.extend(pipeline::solve(solver, goal, self.effort).unwrap_or_default());
        solver.bank.swap_library(library);
        contest.spend(Steps(
            (solver.bank.calculator.steps - before) / TICKS_A_STEP,
        ));
        contest.log(library, &|| format!("effort {}", self.effort), None);

        found.order_by_key(|found| found.cost);
        // What is much longer than the results themselves explains nothing.
        let most = contest.evidence + Bits::whole(14);
        let params = &solver.scope(goal).vars;
        for Found { cost, term } in found {
            let is_outclassed = self.best.is_some_and(|best| cost > best + MARGIN);
            // The shape of the results is given, and so no guess.
            let mut shape = 0;
            term.walk(&mut |term| {
                shape += 2 * u32::from(matches!(term, Term::Tuple(fields) if !fields.is_empty()))
            });
            if is_outclassed
                || Bits::whole(cost.saturating_sub(shape)) > most
                || self.offered.contains(&term)
            {
                continue;
            }
            self.offered.push(term.clone());
            let main = Function {
                params: params.clone(),
                result: goal.ty,
                body: term,
            };
            if contest
                .offer(
                    library,
                    Program {
                        functions: vec![main],
                    }
                    .into(),
                )
                .is_ok()
            {
                self.best = Some(self.best.map_or(cost, |best| best.min(cost)));
            }
        }
        let is_settled = self
            .best
            .is_some_and(|best| self.effort >= (best + MARGIN / 2) as Effort);
        if is_settled || self.effort == LAST_EFFORT || solver.is_spent() {
            return Progress::Done;
        }
        Progress::More
    }
}
