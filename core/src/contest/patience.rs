//! How long to go on looking for a better program than the best.

use super::{Contest, Steps};
use crate::Library;
use crate::score::{Bits, evidence};

/// The work that even the plainest answer waits for its rivals.
const LEAST_PATIENCE: u64 = 6_000;
/// Each this much that the best program is short of being believed doubles the wait.
const DOUBLING: Bits = Bits(36);
/// It is believed beyond question if it beats being beyond reach by this much.
const ASSURANCE: Bits = Bits::whole(10);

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
        let score = self.entries[0].score;
        let shortfall =
            score.total() + ASSURANCE - (Bits::whole(20) + evidence(library, self.problem));
        let unease = shortfall.max(score.neglect + score.thinness);
        self.unease = u64::from(unease.0 / DOUBLING.0).min(11);
        self.limit = (self.patience(self.steps) + 2 * self.patience(0)).min(self.options.budget.0);
    }
}
