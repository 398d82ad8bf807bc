//! Whose turn it is.
//!
//! A task answers one stage, given one answer to the stages before. The task that has had the least
//! effort goes next, where effort counts for more the further a task strays from the cheapest
//! choices. So a wrong early arm is revisited, but only if the stage in trouble can depend on it.

use crate::Collect;
use crate::ordered::{Map, Set};
use crate::search::base::StageId;
use crate::search::sketch::{Plan, Settled, Skeleton, StageSearch};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// The effort that a task counts as having had before it starts.
const HEAD_START: u64 = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TaskId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AttemptId(pub usize);

/// One skeleton and how far it has come.
pub struct Attempt {
    pub skeleton: Skeleton,
    pub plan: Option<Rc<Plan>>,
    /// The latest stage that a task has reached, and the sketch before it.
    pub furthest: Option<(StageId, Settled)>,
    /// The stages on which that one depends, directly or not.
    relevant: Set<StageId>,
    /// Tasks that have answered a stage that does not matter at present.
    parked: Map<StageId, Vec<TaskId>>,
    /// For each stage that needs no other, the least that an answer has added to the cost.
    pub least_added: Map<StageId, u32>,
}

pub struct Task {
    pub attempt: AttemptId,
    pub stage: StageId,
    /// What the stages before cost, and the search after them. The first stage's waits for its plan.
    pub start: Option<(Settled, Box<StageSearch>)>,
    /// How far the earlier stages stray from their cheapest answers.
    pub extra_cost: u32,
    pub effort: u64,
    /// The effort that went into redoing the stages before, which counts as its own.
    pub inherited: u64,
    pub answers: u32,
    pub cheapest: u32,
}

impl Task {
    pub fn new(
        attempt: AttemptId,
        stage: StageId,
        before: Option<Settled>,
        extra_cost: u32,
    ) -> Self {
        let start = before.map(|before| (before, Box::new(StageSearch::new(before))));
        Self {
            attempt,
            stage,
            start,
            extra_cost,
            effort: 0,
            inherited: 0,
            answers: 0,
            cheapest: u32::MAX,
        }
    }

    pub fn bound(&self) -> Option<u32> {
        self.start
            .as_ref()
            .map_or(Some(0), |(_, search)| search.bound())
    }

    /// The extra_cost of its next answer, if that costs `cost`.
    pub fn extra_cost_at(&self, cost: u32) -> u32 {
        self.extra_cost
            + cost
                .checked_sub(self.cheapest)
                .map_or(0, |excess| excess + self.answers.ilog2() * 3 / 2 + 1)
    }

    /// The steps to work before the others get a turn.
    pub fn slice(&self) -> u64 {
        self.effort / 8 + HEAD_START
    }
}

#[derive(Default)]
pub struct Agenda {
    pub attempts: Vec<Attempt>,
    pub tasks: Vec<Task>,
    /// The greatest weighted effort at which a task has been given a turn.
    pub difficulty: u64,
    /// By weighted effort, then latest stage, then oldest.
    queue: BinaryHeap<Reverse<(u64, Reverse<StageId>, TaskId)>>,
}

impl Agenda {
    pub fn attempt(&mut self, skeleton: Skeleton) {
        self.add(Task::new(
            AttemptId(self.attempts.len()),
            StageId(0),
            None,
            skeleton.rarity,
        ));
        let (relevant, parked, least_added) = Default::default();
        self.attempts.push(Attempt {
            skeleton,
            plan: None,
            furthest: None,
            relevant,
            parked,
            least_added,
        });
    }

    pub fn add(&mut self, task: Task) {
        self.tasks.push(task);
        self.enqueue(TaskId(self.tasks.len() - 1));
    }

    pub fn enqueue(&mut self, id: TaskId) {
        let task = &mut self.tasks[id.0];
        let Some(bound) = task.bound() else {
            return task.start = None;
        };
        // Each point of extra_cost makes effort count about 1.4 times as much.
        let extra_cost = task
            .extra_cost_at(if task.answers > 0 {
                bound.max(task.cheapest)
            } else {
                0
            })
            .min(50);
        let effort = task
            .start
            .as_ref()
            .map_or(0, |(_, search)| search.weighted_effort())
            + task.inherited
            + HEAD_START;
        let weighted = if extra_cost.is_multiple_of(2) {
            effort
        } else {
            effort * 7 / 5
        };
        self.queue.push(Reverse((
            weighted.saturating_mul(1 << (extra_cost / 2)),
            Reverse(task.stage),
            id,
        )));
    }

    /// The next task, unless its weighted effort is past `most`.
    pub fn next(&mut self, most: u64) -> Option<TaskId> {
        loop {
            let &Reverse((effort, stage, id)) =
                self.queue.peek().filter(|next| next.0.0 <= most)?;
            self.queue.pop();
            let attempt = &mut self.attempts[self.tasks[id.0].attempt.0];
            if self.tasks[id.0].answers == 0 || attempt.relevant.contains(&stage.0) {
                self.difficulty = self.difficulty.max(effort);
                return Some(id);
            }
            attempt.parked.entry(stage.0).or_default().push(id);
        }
    }

    /// What the stages after a task's own are sure to add.
    pub fn cost_to_come(&self, id: TaskId) -> u32 {
        let task = &self.tasks[id.0];
        self.attempts[task.attempt.0]
            .least_added
            .range(StageId(task.stage.0 + 1)..)
            .map(|(_, cost)| cost)
            .sum()
    }

    /// Notes that a task has reached `stage`, and wakes the tasks that it depends on.
    pub fn reach(&mut self, attempt: AttemptId, plan: &Plan, stage: StageId, before: Settled) {
        let attempt = &mut self.attempts[attempt.0];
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
            (0..stage.0).map_vec(StageId)
        };
        attempt.relevant.clear();
        while let Some(needed) = waiting.pop() {
            if attempt.relevant.insert(needed) {
                waiting.extend(&plan.stages[needed.0].needs);
            }
        }
        let woken = attempt
            .relevant
            .iter()
            .filter_map(|stage| attempt.parked.remove(stage))
            .flatten()
            .collect_vec();
        woken.into_iter().for_each(|task| self.enqueue(task));
    }
}
