//! Sharing the budget among plans, stages and second thoughts.
//!
//! A task fills one stage, given one answer to the stages before. The task that has had the least
//! effort goes next, where effort counts for more the further a task strays from the cheapest
//! choices. So a wrong early arm is revisited, but only if the stage in trouble can depend on it.

use super::fill::{Frontier, Settled};
use super::finish::Verdict;
use super::plan::{Opening, Plan};
use super::query::Knowledge;
use super::sketch::StageId;
use super::{Cost, Engine, Failure, Outcome, Partial, Solution, Steps, StopReason, rank};
use crate::Program;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::rc::Rc;

/// The effort that a task counts as having had before it starts.
const HEAD_START: u64 = 1500;
/// Once there is an answer, the search for a better one goes on until the steps have grown by this
/// factor and then by this number, and for longer if the answer shows signs of memorizing.
const PATIENCE: (u64, u64) = (2, 20_000);
const PATIENCE_IN_DOUBT: (u64, u64) = (4, 200_000);
const MOST_RIVALS: usize = 40;

/// One opening and how far it has come.
struct Attempt {
    opening: Opening,
    plan: Option<Rc<Plan>>,
    /// The latest stage that a task has reached, and the sketch before it.
    furthest: Option<(StageId, Settled)>,
    /// The stages on which that one depends, directly or not.
    relevant: BTreeSet<StageId>,
    /// Tasks that have answered a stage that does not matter at present.
    parked: BTreeMap<StageId, Vec<usize>>,
}

struct Task {
    attempt: usize,
    stage: StageId,
    before: Option<Settled>,
    work: Option<(Frontier, Knowledge)>,
    /// How far the earlier stages stray from their first answers.
    regret: u32,
    effort: u64,
    answers: u32,
    first_cost: u32,
}

impl Task {
    fn new(attempt: usize, stage: StageId, before: Option<Settled>, regret: u32) -> Self {
        Self {
            attempt,
            stage,
            before,
            work: None,
            regret,
            effort: 0,
            answers: 0,
            first_cost: 0,
        }
    }

    fn bound(&self) -> Option<u32> {
        self.work
            .as_ref()
            .map_or(Some(self.before.map_or(0, |before| before.cost)), |work| {
                work.0.bound()
            })
    }

    /// The regret of its next answer, if that costs `cost`.
    fn regret_at(&self, cost: u32) -> u32 {
        match self.answers {
            0 => self.regret,
            answers => self.regret + cost.saturating_sub(self.first_cost) + answers.ilog2() + 1,
        }
    }
}

#[derive(Default)]
struct Agenda {
    attempts: Vec<Attempt>,
    tasks: Vec<Task>,
    /// By weighted effort, then latest stage, then oldest.
    queue: BinaryHeap<Reverse<(u64, Reverse<StageId>, usize)>>,
    /// Tasks that cannot beat the best answer, but could find its rivals.
    outclassed: Vec<usize>,
    /// Whole sketches that came close to the best answer of their time.
    near_misses: Vec<(Rc<Plan>, Settled)>,
    /// Every program accepted, with its cost, in the order found.
    found: Vec<(u32, Program)>,
    best: Option<usize>,
    rejected: Option<(StopReason, Program)>,
}

impl Agenda {
    fn add(&mut self, task: Task) {
        self.tasks.push(task);
        self.enqueue(self.tasks.len() - 1);
    }

    fn enqueue(&mut self, at: usize) {
        let task = &mut self.tasks[at];
        let Some(bound) = task.bound() else {
            return task.work = Some(Default::default());
        };
        // Each point of regret makes effort count about 1.4 times as much.
        let regret = task.regret_at(bound).min(50);
        let weighted = ((task.effort + HEAD_START) * if regret.is_multiple_of(2) { 5 } else { 7 })
            .saturating_mul(1 << (regret / 2));
        self.queue
            .push(Reverse((weighted, Reverse(task.stage), at)));
    }

    fn best_cost(&self) -> Option<u32> {
        self.best.map(|best| self.found[best].0)
    }

    /// Notes that a task has reached `stage`, and wakes the tasks that it depends on.
    fn reach(&mut self, attempt: usize, plan: &Plan, stage: StageId, before: Settled) {
        let attempt = &mut self.attempts[attempt];
        if attempt
            .furthest
            .is_some_and(|(furthest, _)| furthest >= stage)
        {
            return;
        }
        attempt.furthest = Some((stage, before));
        // Past the last stage, any arm may be what keeps the whole from being the best.
        let mut waiting: Vec<_> = if stage.0 < plan.stages.len() {
            vec![stage]
        } else {
            (0..stage.0).map(StageId).collect()
        };
        attempt.relevant.clear();
        while let Some(needed) = waiting.pop() {
            if attempt.relevant.insert(needed) {
                waiting.extend(&plan.stages[needed.0].needs);
            }
        }
        let woken: Vec<_> = attempt
            .relevant
            .iter()
            .filter_map(|stage| attempt.parked.remove(stage))
            .flatten()
            .collect();
        woken.into_iter().for_each(|task| self.enqueue(task));
    }
}

impl Engine<'_> {
    pub(super) fn search(mut self) -> Outcome {
        let mut agenda = Agenda::default();
        for opening in self.openings() {
            agenda.add(Task::new(
                agenda.attempts.len(),
                StageId(0),
                None,
                opening.handicap,
            ));
            agenda.attempts.push(Attempt {
                opening,
                plan: None,
                furthest: None,
                relevant: BTreeSet::new(),
                parked: BTreeMap::new(),
            });
        }
        self.work_through(&mut agenda, None);
        let steps = Steps(self.steps.min(self.options.budget.0));
        let result = match agenda.best {
            Some(best) => {
                let (cost, program) = agenda.found[best].clone();
                let rivals = if self.options.rivals {
                    self.rivals(&mut agenda, best)
                } else {
                    Vec::new()
                };
                Ok(Solution {
                    program,
                    cost: Cost(cost),
                    rivals,
                })
            }
            None => Err(self.failure(agenda)),
        };
        Outcome { result, steps }
    }

    /// Runs tasks until none can come in under the best answer, or under `ceiling` if one is given.
    fn work_through(&mut self, agenda: &mut Agenda, ceiling: Option<u32>) {
        while let Some(Reverse((_, _, at))) = agenda.queue.pop() {
            let task = &agenda.tasks[at];
            let attempt = &mut agenda.attempts[task.attempt];
            if task.answers > 0 && !attempt.relevant.contains(&task.stage) {
                attempt.parked.entry(task.stage).or_default().push(at);
                continue;
            }
            let ceiling_now = ceiling.or(agenda.best_cost()).unwrap_or(u32::MAX);
            if task.bound().is_some_and(|bound| bound >= ceiling_now) {
                agenda.outclassed.push(at);
                continue;
            }
            self.run_task(agenda, at, ceiling_now, ceiling.is_some());
            agenda.enqueue(at);
            if self.is_spent() || ceiling.is_some() && agenda.found.len() > MOST_RIVALS * 4 {
                return;
            }
        }
    }

    fn run_task(&mut self, agenda: &mut Agenda, at: usize, ceiling: u32, wants_rivals: bool) {
        let start = self.steps;
        let task = &mut agenda.tasks[at];
        let attempt = &mut agenda.attempts[task.attempt];
        let plan = attempt
            .plan
            .get_or_insert_with(|| Rc::new(self.plan(attempt.opening)))
            .clone();
        let before = *task.before.get_or_insert(Settled {
            sketch: plan.start,
            cost: plan.cost,
        });
        let (attempt, stage, slice) = (task.attempt, task.stage, task.effort / 8 + HEAD_START / 4);
        (self.sketch.roots, self.sketch.stage) = (plan.roots.clone(), stage);
        let mut frontier;
        (frontier, self.knowledge) = task.work.take().unwrap_or_else(|| {
            self.knowledge = Knowledge::default();
            (
                self.open_stage(&plan.stages[stage.0].cases, before),
                std::mem::take(&mut self.knowledge),
            )
        });
        let (mut answer, first_bound) = (None, frontier.bound());
        // A task that has an answer yields when its bound rises, since its regret rises with it.
        let may_go_on =
            |bound| bound < ceiling && (task.answers == 0 || Some(bound) == first_bound);
        while answer.is_none()
            && !self.is_spent()
            && self.steps - start < slice
            && frontier.bound().is_some_and(may_go_on)
        {
            answer = self.advance(&plan, &mut frontier);
        }
        let (next, regret) = (
            StageId(stage.0 + 1),
            answer.map_or(0, |answer| task.regret_at(answer.cost)),
        );
        let is_last = next.0 == plan.stages.len();
        // Whole programs have nothing after them to wait for, so they carry no regret.
        if let Some(answer) = answer.filter(|_| !is_last) {
            task.first_cost = if task.answers == 0 {
                answer.cost
            } else {
                task.first_cost
            };
            task.answers += 1;
        }
        agenda.reach(attempt, &plan, stage, before);
        match answer {
            Some(answer) if is_last => {
                agenda.reach(attempt, &plan, next, answer);
                self.consider(agenda, &plan, answer, ceiling, wants_rivals);
            }
            Some(answer) => {
                agenda.reach(attempt, &plan, next, answer);
                agenda.add(Task::new(attempt, next, Some(answer), regret));
            }
            None => {}
        }
        self.steps += 40;
        let task = &mut agenda.tasks[at];
        task.effort += self.steps - start;
        task.work = Some((frontier, std::mem::take(&mut self.knowledge)));
    }

    fn consider(
        &mut self,
        agenda: &mut Agenda,
        plan: &Rc<Plan>,
        answer: Settled,
        ceiling: u32,
        wants_rivals: bool,
    ) {
        // Finishing is never cut short.
        let limit = std::mem::replace(&mut self.limit, u64::MAX);
        let verdict = self.finish(plan, answer, ceiling);
        self.limit = limit;
        match verdict {
            Verdict::Accepted {
                program,
                cost,
                is_doubtful,
            } => {
                agenda.found.push((cost, program));
                if !wants_rivals {
                    agenda.best = Some(agenda.found.len() - 1);
                    let (factor, more) = if is_doubtful {
                        PATIENCE_IN_DOUBT
                    } else {
                        PATIENCE
                    };
                    self.limit = self.options.budget.0.min(self.steps * factor + more);
                }
            }
            Verdict::Outclassed(cost)
                if !wants_rivals && cost <= ceiling.saturating_add(rank::RIVALRY) =>
            {
                agenda.near_misses.push((plan.clone(), answer));
            }
            Verdict::Rejected(reason, program) => {
                agenda.rejected.get_or_insert((reason, program));
            }
            Verdict::Outclassed(_) | Verdict::Incomplete => {}
        }
    }

    /// Goes on searching, for programs that cost little more than the answer.
    fn rivals(&mut self, agenda: &mut Agenda, best: usize) -> Vec<Program> {
        let ceiling = agenda.found[best].0 + rank::RIVALRY + 1;
        std::mem::take(&mut agenda.outclassed)
            .into_iter()
            .for_each(|task| agenda.enqueue(task));
        for (plan, answer) in std::mem::take(&mut agenda.near_misses)
            .into_iter()
            .rev()
            .take(MOST_RIVALS)
        {
            self.consider(agenda, &plan, answer, ceiling, true);
        }
        let (factor, more) = PATIENCE_IN_DOUBT;
        self.limit = self.steps + self.options.budget.0.min(self.steps * (factor - 1) + more);
        self.work_through(agenda, Some(ceiling));
        let mut rivals = std::mem::take(&mut agenda.found);
        rivals.remove(best);
        rivals.retain(|(cost, _)| *cost < ceiling);
        rivals.sort_by_key(|(cost, _)| *cost);
        rivals
            .into_iter()
            .take(MOST_RIVALS)
            .map(|(_, program)| program)
            .collect()
    }

    fn failure(&mut self, agenda: Agenda) -> Failure {
        let stop = if self.is_spent() {
            StopReason::Budget
        } else {
            StopReason::Exhausted
        };
        if let Some((reason, program)) = agenda.rejected {
            return Failure {
                reason,
                partial: (reason == StopReason::Refused).then(|| Partial {
                    program,
                    examples: Vec::new(),
                }),
            };
        }
        let progress = agenda
            .attempts
            .iter()
            .rev()
            .filter_map(|attempt| Some((attempt.plan.clone()?, attempt.furthest?)));
        let furthest = progress.max_by_key(|(plan, (stage, _))| (stage.0, plan.cost));
        let partial = furthest.map(|(plan, (stage, before))| {
            self.sketch.switch_to(before.sketch);
            let cases = plan
                .stages
                .get(stage.0)
                .map_or(&[][..], |stage| &stage.cases);
            let examples = cases
                .iter()
                .map(|case| self.evidence.cases[case.0].id)
                .collect();
            Partial {
                program: self.program(&plan),
                examples,
            }
        });
        Failure {
            reason: stop,
            partial,
        }
    }
}
