//! Wide types: a body is one rule over the generic view of a type, and its exceptions.
//!
//! | Layer | Files | Question |
//! | --- | --- | --- |
//! | View | `shape`, `words`, `template`, `terms` | What are a type's variants, fields, children and names? |
//! | Terms | `bank`, `explain` | Which small term gives these values? |
//! | Drafts | `draft`, `trial`, `conditions`, `mismatch` | Which exception brings a rule closer to the examples? |
//! | Rules | `rules/` | Which rules do the types allow and the examples suggest? |
//!
//! This file only keeps the agenda.

mod bank;
mod conditions;
mod context;
mod draft;
mod explain;
mod mismatch;
mod rules;
pub(crate) mod shape;
pub(crate) mod template;
pub(crate) mod terms;
mod trial;
mod words;

use crate::contest::{Contest, Progress, Proposer};
use crate::score::Bits;
use crate::{Library, Steps};
use context::Context;
use draft::Draft;
use trial::Trial;

/// The most work to put into one problem.
const BUDGET: u64 = 8_000_000;
/// Enough to draw up the rules and try the plainest.
const FIRST_TURN: u64 = 100_000;
/// What each variant adds to that.
const STEPS_A_VARIANT: u64 = 1_500;
/// Up to this much work, an answer does not end the turn while as plain a draft is waiting.
const THOROUGH: u64 = 400_000;
/// No exception costs less.
const LEAST_EXCEPTION: Bits = Bits::whole(4);
/// What makes each effort wait its turn.
const HARDER: Bits = Bits::whole(30);

/// How soon a description with failing examples may come to an answer: less is sooner.
fn promise(bits: Bits, failing: u32) -> Bits {
    bits + Bits::whole(3 * failing.min(8) + 8 * failing.min(1))
}

struct Task {
    /// With none, the task is to draw up the rules.
    draft: Option<Draft>,
    effort: u32,
    rank: Bits,
}

pub(crate) struct View {
    agenda: Vec<Task>,
    /// The effort that the first answer took. Rivals get no more.
    sufficient: Option<u32>,
    /// Whether the other proposers stand little chance, so that the view may keep them waiting.
    is_wide: bool,
    steps: u64,
}

impl Default for View {
    fn default() -> Self {
        let start = Task {
            draft: None,
            effort: 0,
            rank: Bits(0),
        };
        Self {
            agenda: vec![start],
            sufficient: None,
            is_wide: false,
            steps: 0,
        }
    }
}

impl View {
    /// The contest soon stops once it has an answer, and the first need not be the best.
    fn has_rivals_due(&self, contest: &Contest) -> bool {
        let most = if self.is_wide { THOROUGH } else { FIRST_TURN };
        contest.best().is_some_and(|best| best.rule.is_some()) && self.steps < most
    }

    fn add(&mut self, draft: Draft, effort: u32, failing: u32) {
        let rank = promise(draft.burden(), failing) + HARDER * effort as usize;
        let draft = Some(draft);
        self.agenda.push(Task {
            draft,
            effort,
            rank,
        });
    }

    fn perform(&mut self, cx: &mut Context, task: Task) {
        let effort = task.effort;
        match &task.draft {
            None => {
                let Some(drafts) = rules::propose(cx) else {
                    return;
                };
                for draft in drafts {
                    self.add(draft, 0, 0);
                }
            }
            Some(draft) if cx.is_worthwhile(draft.bits) => {
                let mut trial = Trial::new(cx, draft);
                let failing = trial.gaps.iter().filter(|&&gap| gap > 0).count() as u32;
                if failing == 0 {
                    return trial.finish(cx);
                }
                if !cx.is_worthwhile(draft.bits + LEAST_EXCEPTION) {
                    return;
                }
                if task.rank < promise(draft.burden(), failing) + HARDER * effort as usize {
                    // It was only just drawn up, and now takes its proper place.
                    return self.add(draft.clone(), effort, failing);
                }
                for (repaired, failing) in trial.repairs(cx) {
                    self.add(repaired, 0, failing);
                }
            }
            Some(_) => return,
        }
        if effort < explain::ASKING {
            self.agenda.push(Task {
                effort: effort + 1,
                rank: task.rank + HARDER,
                ..task
            });
        }
    }
}

impl Proposer for View {
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, steps: Steps) -> Progress {
        let (start, problem) = (contest.steps().0, contest.problem);
        let mut cx = Context {
            library,
            contest,
            problem,
            effort: 0,
        };
        let mut turn = steps.0;
        if self.steps == 0 {
            let width = rules::width(&cx.library.types, problem);
            self.is_wide = width >= rules::WIDE
                || problem.given.arms.is_some()
                || rules::lacks_variants(&mut cx);
            if self.is_wide {
                turn = turn.max(FIRST_TURN + STEPS_A_VARIANT * width as u64);
            }
        }
        while cx.contest.steps().0 - start < turn || self.has_rivals_due(cx.contest) {
            let most = self.sufficient.unwrap_or(u32::MAX);
            self.agenda.retain(|task| task.effort <= most);
            let next = (0..self.agenda.len()).min_by_key(|&at| self.agenda[at].rank);
            let Some(next) = next.filter(|_| self.steps < BUDGET) else {
                return Progress::Done;
            };
            let (task, before) = (self.agenda.remove(next), cx.contest.steps().0);
            cx.effort = task.effort;
            cx.spend(5 * self.agenda.len());
            self.perform(&mut cx, task);
            self.steps += cx.contest.steps().0 - before;
            let best = cx.contest.best().and_then(|best| best.rule.as_ref());
            if best.is_some_and(|rule| rule.open.is_empty()) && self.sufficient.is_none() {
                self.sufficient = Some(cx.effort);
            }
        }
        Progress::More
    }
}
