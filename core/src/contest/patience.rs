//! How long to go on looking for a better program than the best.

use super::{Contest, Steps};
use crate::Library;
use crate::score::{Bits, evidence};

impl Contest<'_> {
    /// What may still be spent, unless a better program turns up.
    pub fn steps_left(&self) -> Steps {
        Steps(self.limit.saturating_sub(self.steps))
    }

    /// The effort at which to give up on beating the best program, if that took `effort`.
    pub fn patience(&self, effort: u64) -> u64 {
        effort * (3 + self.unease) / 2 + (6000 << (self.unease / 2))
    }

    /// The more a program pays for other things than its terms, the likelier it is that a better one exists.
    pub(super) fn reset_limit(&mut self, library: &Library) {
        let score = self.entries[0].score;
        let excess = score.total() - evidence(library, self.problem);
        let capped = |bits: Bits| bits.min(Bits::whole(24));
        let bits = (score.neglect + score.thinness) * 6 + capped(score.literals) + capped(excess);
        self.unease = u64::from(bits.0 / Bits::whole(16).0).min(14);
        self.limit = (self.patience(self.steps) + 2 * self.patience(0)).min(self.options.budget.0);
    }
}
