//! How long to go on looking for a better program than the best.

use super::{Contest, Entry, Source, Steps};
use crate::score::{Bits, Odds, evidence};
use crate::{Library, Term};

/// The work that even the plainest answer waits for its rivals.
const LEAST_PATIENCE: u64 = 6_000;
/// Each this much that the best program is short of being believed doubles the wait.
const DOUBLING: Bits = Bits::whole(2);
/// It is believed beyond question if its backing is this much more than its luck.
const ASSURANCE: Bits = Bits::whole(9);

/// Only a program that leans on literals and thin arms is waited on for longer than this.
const FEW_DOUBLINGS: u32 = 8;
const MOST_DOUBLINGS: u32 = 11;

impl Contest<'_> {
    /// What may still be spent, unless a better program turns up.
    pub fn steps_left(&self) -> Steps {
        Steps(self.limit.saturating_sub(self.steps))
    }

    /// The effort at which to give up on beating the best program, if that took `effort`.
    pub fn patience(&self, effort: u64) -> u64 {
        effort * (3 + self.unease.min(8)) / 2 + (LEAST_PATIENCE << self.unease)
    }

    /// The less the examples back the best program, and the more it pays for other things than its
    /// terms, the likelier it is that a better one exists.
    pub(super) fn reset_limit(&mut self, library: &Library) {
        let Entry {
            program,
            score,
            source,
            ..
        } = &self.entries[0];
        let evidence = evidence(library, self.problem);
        let odds = Odds::new(
            &library.types,
            self.problem,
            program,
            *score,
            self.steps(),
            evidence,
        );
        let mut shortfall = (odds.luck + ASSURANCE - odds.backing).max(score.neglect + odds.rote);
        // A formula or a rule with arms comes early, and the search may know a plainer way to write them.
        if *source != Source::Search && matches!(program.main().body, Term::Match(..)) {
            shortfall = shortfall.max(score.total() / 3);
        }
        // Few programs are shorter than a short one.
        let doublings = shortfall.min(score.total() / 2).0 / DOUBLING.0;
        self.unease = doublings
            .min(FEW_DOUBLINGS + (score.neglect + odds.rote).0 / DOUBLING.0 / 3)
            .min(MOST_DOUBLINGS)
            .into();
        self.limit = (self.patience(self.steps) + 2 * self.patience(0)).min(self.options.budget.0);
    }
}
