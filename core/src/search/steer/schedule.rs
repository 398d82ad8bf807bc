//! The outermost loop: run tasks, and offer what they finish to the contest.

use super::Search;
use super::agenda::{Task, TaskId};
use crate::contest::{Candidate, Contest, Progress, Rejection};
use crate::score::Bits;
use crate::search::base::{Base, ChoiceId, StageId, cost};
use crate::search::sketch::{Plan, Settled, StageSearch, one_armed_matches};
use std::rc::Rc;

/// The extra cost of an answer that acts like an earlier one, as far as can be told.
const REDUNDANCY: u32 = 10;
/// About the least that one unit of cost adds to a score.
const LEAST_BITS: Bits = Bits(24);
/// Programs that cost less than this much more than the best are offered too, as its rivals.
const MARGIN: u32 = 2;

impl Search {
    /// Runs tasks until the meter shows `end`.
    pub(super) fn work(&mut self, contest: &mut Contest, end: u64) -> Progress {
        while self.cx.meter.steps() < end {
            if self.mend_a_fold(contest) {
                continue;
            }
            let Some(id) = self.agenda.next(self.most_effort) else {
                return Progress::Done;
            };
            let ceiling = self.ceiling.saturating_sub(self.agenda.cost_to_come(id));
            if self.agenda.tasks[id.0]
                .bound()
                .is_some_and(|bound| bound >= ceiling)
            {
                continue;
            }
            let start = self.cx.meter.steps();
            self.run_task(contest, id, ceiling);
            self.cx.meter.spend(40);
            self.agenda.tasks[id.0].effort += self.cx.meter.steps() - start;
            self.agenda.enqueue(id);
            // A task that was cut short has left tables incomplete.
            if self.cx.meter.is_spent() {
                return Progress::Done;
            }
        }
        Progress::More
    }

    fn run_task(&mut self, contest: &mut Contest, id: TaskId, ceiling: u32) {
        let Self {
            cx, rules, agenda, ..
        } = self;
        let task = &mut agenda.tasks[id.0];
        let (owner, stage, slice) = (task.attempt, task.stage, task.slice());
        let attempt = &mut agenda.attempts[owner.0];
        let plan = attempt
            .plan
            .get_or_insert_with(|| {
                let plan = Plan::new(cx, rules, attempt.skeleton);
                let line = || format!("plan {}, in {} stages", owner.0, plan.stages.len());
                log(cx, contest, &plan, plan.start, &line);
                Rc::new(plan)
            })
            .clone();
        let opened = Settled {
            sketch: plan.start,
            cost: plan.cost,
        };
        let (before, search) = task
            .start
            .get_or_insert_with(|| (opened, Box::new(StageSearch::new(opened))));
        let (before, next) = (*before, StageId(stage.0 + 1));
        (cx.tree.roots, cx.tree.stage) = (plan.roots.clone(), stage);
        let Some(answer) = search.next_answer(cx, rules, &plan, ceiling, slice) else {
            return agenda.reach(owner, &plan, stage, before);
        };
        cx.meter.spend(cx.tree.switch_to(answer.sketch) as u64);
        let arms = &plan.stages[stage.0].arms;

        // Asking the judge is slow, so it sees parts of programs only for a share of the steps.
        if let Some(screening) = self
            .screening
            .as_mut()
            .filter(|steps| **steps < cx.meter.steps() / 3)
            && is_refused(cx, contest, &plan, answer, screening)
        {
            if is_refused(cx, contest, &plan, before, screening) {
                search.abandon();
            }
            return;
        }
        if plan.stages[stage.0].needs.len() == 1 {
            let least = attempt.least_added.entry(stage).or_insert(u32::MAX);
            *least = (answer.cost - before.cost).min(*least);
        }
        if next.0 == plan.stages.len() {
            self.finish(contest, &plan, answer);
        } else {
            let line = || {
                format!(
                    "plan {}, stage {} at cost {}",
                    owner.0, stage.0, answer.cost
                )
            };
            log(cx, contest, &plan, answer.sketch, &line);
            let is_redundant = search.is_redundant(cx, rules, &plan, answer);
            let extra_cost = task.extra_cost_at(answer.cost)
                + REDUNDANCY * u32::from(is_redundant)
                + cost::IDLE_MATCH * one_armed_matches(cx, arms);
            task.cheapest = task.cheapest.min(answer.cost);
            task.answers += u32::from(!is_redundant);
            let is_redone = attempt
                .furthest
                .is_some_and(|(furthest, _)| furthest >= next)
                && task.extra_cost > attempt.skeleton.rarity;
            let inherited = if is_redone {
                task.inherited + task.effort.min(4000) + 200
            } else {
                0
            };
            agenda.add(Task {
                inherited,
                ..Task::new(owner, next, Some(answer), extra_cost)
            });
        }
        self.agenda.reach(owner, &plan, next, answer);
    }

    /// Takes one step towards a fold, unless folds have had their third of the work.
    fn mend_a_fold(&mut self, contest: &mut Contest) -> bool {
        let start = self.cx.meter.steps();
        let Some((repairs, steps)) = self
            .repairs
            .as_mut()
            .filter(|(repairs, steps)| *steps < start / 3 && !repairs.is_done())
        else {
            return false;
        };
        let fold = repairs.advance(&mut self.cx);
        *steps += self.cx.meter.steps() - start;
        if let Some(fold) = fold {
            self.offer(contest, fold, None);
        }
        true
    }

    fn finish(&mut self, contest: &mut Contest, plan: &Plan, answer: Settled) {
        // Finishing is never cut short.
        self.cx.meter.limit = u64::MAX;
        if let Some(program) = plan.finish(&mut self.cx, &mut self.rules, answer.sketch) {
            let cost = answer.cost + cost::LOCAL_FUNCTION * (program.functions.len() as u32 - 1);
            if cost < self.ceiling {
                self.offer(contest, program.into(), Some(cost));
            }
        }
        self.book(contest);
    }

    fn offer(&mut self, contest: &mut Contest, candidate: Candidate, cost: Option<u32>) {
        self.book(contest);
        let start = contest.steps().0;
        if contest.offer(&mut self.cx.library, candidate) == Err(Rejection::Refused) {
            self.screening.get_or_insert(0);
        }
        // The check counts towards the effort of the task that asked for it.
        self.cx.meter.spend(contest.steps().0 - start);
        self.booked = self.cx.meter.steps();
        self.book(contest);
        self.take_stock(contest, cost);
    }

    /// Lowers its sights if the contest has a new best program. `cost` is that of the search's own last offer.
    pub(super) fn take_stock(&mut self, contest: &Contest, cost: Option<u32>) {
        let Some(best) = contest
            .best()
            .map(|best| best.score)
            .filter(|&best| Some(best) != self.to_beat)
        else {
            return;
        };
        // A larger program can win by what the best one pays for other things than its size.
        let bits = match cost {
            Some(_) => best.neglect + best.thinness,
            None => best.total(),
        };
        self.ceiling = cost.unwrap_or(0) + bits.0 / LEAST_BITS.0 + MARGIN;
        self.most_effort = contest.patience(self.agenda.difficulty);
        self.to_beat = Some(best);
    }
}

fn is_refused(
    cx: &mut Base,
    contest: &Contest,
    plan: &Plan,
    part: Settled,
    screening: &mut u64,
) -> bool {
    cx.meter
        .spend(100 * (cx.tree.switch_to(part.sketch) + cx.tree.stage.0) as u64);
    let program = plan.program(cx, part.sketch);
    let ruling = contest.judge.rule(&cx.library, &program);
    cx.meter.spend(ruling.effort.0);
    *screening += ruling.effort.0;
    ruling.surcharge.is_none()
}

/// Shows the sketch that is laid out to whoever is watching.
fn log(cx: &mut Base, contest: &Contest, plan: &Plan, sketch: ChoiceId, line: &dyn Fn() -> String) {
    if contest.judge.watcher().is_some() {
        let program = plan.program(cx, sketch);
        contest.log(&cx.library, line, Some(&program));
    }
}
