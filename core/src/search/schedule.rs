//! The outermost loop: run tasks, keep the best program, and decide when to stop.

use super::agenda::{Agenda, Task, TaskId};
use super::fill::Settled;
use super::finish::Verdict;
use super::plan::Plan;
use super::sketch::StageId;
use super::stage::StageSearch;
use super::{Cost, Engine, Outcome, Solution, Steps, StopReason, rank};
use crate::ordered::Sort;
use crate::{Collect, Program};
use std::rc::Rc;

/// The regret added to an answer that acts like an earlier one, as far as can be told.
const REDUNDANCY: u32 = 10;
const MOST_RIVALS: usize = 40;
/// Rivals are sought as long as a better answer would be, were this much held against the best.
const SUSPICION_FOR_RIVALS: u32 = 8;

/// The effort at which to give up on beating an answer that took `steps`. The more is held against the
/// answer, the likelier it is that a better one exists.
fn patience(steps: u64, suspicion: u32) -> u64 {
    let suspicion = u64::from(suspicion.min(14));
    steps * (3 + suspicion) / 2 + (6000 << (suspicion / 2))
}

#[derive(Default)]
struct Results {
    /// Every program accepted, with its cost, in the order found.
    found: Vec<(u32, Program)>,
    /// Only cheaper programs are wanted.
    ceiling: Option<u32>,
    /// The weighted effort past which no task is expected to do better.
    most_effort: Option<u64>,
    /// Whether the answer is fixed, and what is found now are its rivals.
    is_decided: bool,
    /// Tasks that cannot beat the best answer, but could find its rivals.
    outclassed: Vec<TaskId>,
    /// Whole sketches that came close to the best answer of their time.
    near_misses: Vec<(Rc<Plan>, Settled)>,
    rejected: Option<(StopReason, Program)>,
    has_refused: bool,
    /// The steps that went to rulings on parts of programs.
    screening: u64,
}

impl Engine<'_> {
    pub(super) fn search(mut self) -> Outcome {
        let (mut agenda, mut results) = <(Agenda, Results)>::default();
        self.openings()
            .into_iter()
            .for_each(|opening| agenda.attempt(opening));
        self.work_through(&mut agenda, &mut results);
        let steps = Steps(self.steps.min(self.options.budget.0));
        let result = match results.found.pop() {
            Some((cost, program)) => {
                let rivals = if self.options.rivals {
                    self.rivals(agenda, results, cost)
                } else {
                    Vec::new()
                };
                Ok(Solution {
                    program,
                    cost: Cost(cost),
                    rivals,
                })
            }
            None => Err(self.failure(&agenda, results.rejected)),
        };
        Outcome { result, steps }
    }

    fn work_through(&mut self, agenda: &mut Agenda, results: &mut Results) {
        while let Some(id) = agenda.next(results.most_effort.unwrap_or(u64::MAX)) {
            let ceiling = results.ceiling.map_or(u32::MAX, |ceiling| {
                ceiling.saturating_sub(agenda.cost_to_come(id))
            });
            if agenda.tasks[id.0]
                .bound()
                .is_some_and(|bound| bound >= ceiling)
            {
                results.outclassed.push(id);
                continue;
            }
            let start = self.steps;
            self.run_task(agenda, results, id, ceiling);
            self.steps += 40;
            agenda.tasks[id.0].effort += self.steps - start;
            agenda.enqueue(id);
            if self.is_spent() || results.is_decided && results.found.len() > MOST_RIVALS * 4 {
                return;
            }
        }
    }

    fn run_task(&mut self, agenda: &mut Agenda, results: &mut Results, id: TaskId, ceiling: u32) {
        let task = &mut agenda.tasks[id.0];
        let (owner, stage, slice) = (task.attempt, task.stage, task.slice());
        let attempt = &mut agenda.attempts[owner.0];
        let plan = attempt
            .plan
            .get_or_insert_with(|| Rc::new(self.plan(attempt.opening)))
            .clone();
        let opened = Settled {
            sketch: plan.start,
            cost: plan.cost,
        };
        let (before, search) = task
            .start
            .get_or_insert_with(|| (opened, Box::new(StageSearch::new(opened))));
        let (before, next) = (*before, StageId(stage.0 + 1));
        (self.sketch.roots, self.sketch.stage) = (plan.roots.clone(), stage);
        let Some(answer) = self.next_answer(&plan, search, ceiling, slice) else {
            return agenda.reach(owner, &plan, stage, before);
        };
        self.steps += self.sketch.switch_to(answer.sketch) as u64;
        if self.lists_numbers(&plan.stages[stage.0].arms) {
            return;
        }
        // Asking the judge is slow, so parts of programs are only shown to it once it has refused a whole,
        // and only for a share of the steps.
        let may_screen = results.has_refused && results.screening < self.steps / 3;
        if may_screen && self.is_refused(results, &plan, answer) {
            if self.is_refused(results, &plan, before) {
                search.abandon();
            }
            return;
        }
        if plan.stages[stage.0].needs.len() == 1 {
            let least = attempt.least_added.entry(stage).or_insert(u32::MAX);
            *least = (answer.cost - before.cost).min(*least);
        }
        if next.0 == plan.stages.len() {
            self.consider(results, &plan, answer, agenda.difficulty);
        } else {
            let is_redundant = self.is_redundant(&plan, search, answer);
            let idle_matches = self.one_armed_matches(&plan.stages[stage.0].arms);
            let regret = task.regret_at(answer.cost)
                + REDUNDANCY * u32::from(is_redundant)
                + rank::IDLE_MATCH * idle_matches;
            task.cheapest = task.cheapest.min(answer.cost);
            task.answers += u32::from(!is_redundant);
            let is_redone = attempt
                .furthest
                .is_some_and(|(furthest, _)| furthest >= next)
                && task.regret > attempt.opening.handicap;
            let inherited = if is_redone {
                task.inherited + task.effort.min(4000) + 200
            } else {
                0
            };
            agenda.add(Task {
                inherited,
                ..Task::new(owner, next, Some(answer), regret)
            });
        }
        agenda.reach(owner, &plan, next, answer);
    }

    fn is_refused(&mut self, results: &mut Results, plan: &Plan, part: Settled) -> bool {
        self.steps += 100 * (self.sketch.switch_to(part.sketch) + self.sketch.stage.0) as u64;
        let ruling = self.judge.rule(self.library, &self.program(plan));
        self.steps += ruling.effort.0;
        results.screening += ruling.effort.0;
        ruling.surcharge.is_none()
    }

    fn consider(
        &mut self,
        results: &mut Results,
        plan: &Rc<Plan>,
        answer: Settled,
        difficulty: u64,
    ) {
        let ceiling = results.ceiling.unwrap_or(u32::MAX);
        // Finishing is never cut short.
        let limit = std::mem::replace(&mut self.limit, u64::MAX);
        let verdict = self.finish(plan, answer, ceiling);
        self.limit = limit;
        results.has_refused |= matches!(verdict, Verdict::Rejected(StopReason::Refused, _));
        match verdict {
            Verdict::Accepted {
                program,
                cost,
                suspicion,
            } => {
                results.found.push((cost, program));
                if !results.is_decided {
                    results.ceiling = Some(cost);
                    results.most_effort = Some(patience(difficulty, suspicion));
                    self.limit = self
                        .options
                        .budget
                        .0
                        .min(patience(self.steps, suspicion) + 2 * patience(0, suspicion));
                }
            }
            Verdict::Outclassed(cost) if !results.is_decided && cost - ceiling <= rank::RIVALRY => {
                results.near_misses.push((plan.clone(), answer));
            }
            Verdict::Rejected(reason, program) if results.rejected.is_none() => {
                results.rejected = Some((reason, program))
            }
            _ => {}
        }
    }

    /// Goes on searching, for programs that cost little more than `best`.
    fn rivals(&mut self, mut agenda: Agenda, mut results: Results, best: u32) -> Vec<Program> {
        let ceiling = best + rank::RIVALRY + 1;
        (results.ceiling, results.is_decided) = (Some(ceiling), true);
        std::mem::take(&mut results.outclassed)
            .into_iter()
            .for_each(|task| agenda.enqueue(task));
        for (plan, answer) in std::mem::take(&mut results.near_misses)
            .into_iter()
            .rev()
            .take(MOST_RIVALS)
        {
            self.consider(&mut results, &plan, answer, agenda.difficulty);
        }
        results.most_effort = Some(patience(agenda.difficulty, SUSPICION_FOR_RIVALS));
        self.limit = (patience(self.steps, SUSPICION_FOR_RIVALS) * 2)
            .min(self.steps.saturating_add(self.options.budget.0));
        self.work_through(&mut agenda, &mut results);
        results.found.retain(|(cost, _)| *cost < ceiling);
        results.found.order_by_key(|(cost, _)| *cost);
        results
            .found
            .into_iter()
            .take(MOST_RIVALS)
            .map_vec(|(_, program)| program)
    }
}
