//! Which sketch comes next. It knows nothing of how a hole is filled.

mod agenda;
mod extended;
mod failure;
mod schedule;
#[cfg(test)]
mod tests;

use crate::contest::{Contest, Progress, Proposer};
use crate::score::Score;
use crate::search::base::Base;
use crate::search::rules::Rules;
use crate::search::sketch::{Repairs, skeletons};
use crate::{Failure, Library, Problem, Steps, StopReason};
use agenda::Agenda;
pub use extended::Extended;
use failure::furthest;

/// The steps that folds count as having had at the start, since most problems need none.
const FOLDS_WAIT: u64 = 50_000;

/// The thesis's search, as a proposer.
pub struct Search {
    cx: Base,
    rules: Rules,
    agenda: Agenda,
    /// The search for a fold, if the problem may have one, and the steps that it has had.
    repairs: Option<(Repairs, u64)>,
    /// The score of the contest's best program, when the search last looked.
    to_beat: Option<Score>,
    /// Only programs that cost less are offered.
    ceiling: u32,
    /// The weighted effort past which no task is expected to do better.
    most_effort: u64,
    /// The steps that went to rulings on parts of programs, once the judge has refused a whole one.
    screening: Option<u64>,
    /// The steps that the contest knows of.
    booked: u64,
}

impl Search {
    pub fn new(library: &mut Library, problem: &Problem, budget: Steps) -> Self {
        let mut search = Self {
            cx: Base::new(library, problem, budget),
            rules: Rules::default(),
            agenda: Agenda::default(),
            repairs: None,
            to_beat: None,
            ceiling: u32::MAX,
            most_effort: u64::MAX,
            screening: None,
            booked: 0,
        };
        search.cx.exchange(library);
        for skeleton in skeletons(&mut search.cx, &mut search.rules) {
            search.agenda.attempt(skeleton);
        }
        search.repairs = Repairs::new(&mut search.cx).map(|repairs| (repairs, FOLDS_WAIT));
        search.cx.exchange(library);
        search
    }

    /// Tells the contest of the work done, and learns how much more there may be.
    fn book(&mut self, contest: &mut Contest) {
        let meter = &mut self.cx.meter;
        contest.spend(Steps(meter.steps() - self.booked));
        self.booked = meter.steps();
        meter.limit = meter.steps().saturating_add(contest.steps_left().0);
    }
}

impl Proposer for Search {
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, steps: Steps) -> Progress {
        self.cx.exchange(library);
        self.book(contest);
        self.take_stock(contest, None);
        let progress = self.work(contest, self.cx.meter.steps() + steps.0);
        self.book(contest);
        self.cx.exchange(library);
        progress
    }

    fn failure(&mut self, library: &mut Library, contest: &mut Contest) -> Option<Failure> {
        let reason = if contest.steps_left().0 == 0 {
            StopReason::Budget
        } else {
            StopReason::Exhausted
        };
        self.cx.exchange(library);
        let partial = furthest(&mut self.cx, &mut self.rules, &self.agenda);
        self.cx.exchange(library);
        Some(Failure { reason, partial })
    }
}
