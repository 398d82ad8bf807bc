//! How long to go on looking for a better program than the best.

use super::{Contest, Entry, Source, Steps};
use crate::score::Bits;
use crate::{Library, Term};

/// The effort that even the plainest answer waits for its rivals.
const LEAST_PATIENCE: u64 = 6_000;
/// However hard the best program was to find, that adds no more than this before the doublings.
const MOST_PATIENCE: u64 = 600_000;
/// An answer that took more effort than this may have overtaken a shorter one, however well it is backed.
const QUICK: u64 = 300_000;
/// Each this much that the best program is short of being believed doubles the wait.
const DOUBLING: Bits = Bits::whole(2);
/// It is believed beyond question if its backing is this much more than its luck.
const ASSURANCE: Bits = Bits::whole(7);
/// A longer formula may well be a roundabout way to write a shorter one.
const PLAIN_FORMULA: Bits = Bits::whole(22);

/// Only a program that leans on literals and thin arms is waited on for longer than this.
const FEW_DOUBLINGS: u32 = 8;
const MOST_DOUBLINGS: u32 = 11;

impl Contest<'_> {
    /// What the proposer whose turn it is may still spend, unless a better program turns up.
    pub fn steps_left(&self) -> Steps {
        let own = (self.limit / self.share.weight).saturating_sub(self.share.steps);
        Steps(own.min(self.options.budget.0.saturating_sub(self.steps)))
    }

    /// The effort at which to give up on beating the best program, if that took `effort`.
    pub fn patience(&self, effort: u64) -> u64 {
        effort * (3 + self.unease.min(8)) / 2 + (LEAST_PATIENCE << self.unease)
    }

    /// The less the examples back the best program, and the more it pays for other things than its
    /// terms, the likelier it is that a better one exists.
    pub(super) fn reset_limit(&mut self, library: &mut Library) {
        let best = &self.entries[0];
        let odds = best.odds(library, self.problem, self.evidence);
        let Entry {
            program,
            score,
            source,
            ..
        } = best;
        let mut shortfall = (odds.luck + ASSURANCE - odds.backing).max(score.neglect + odds.rote);
        // A formula or a rule with arms comes early, and the search may know a plainer way to write them.
        if !matches!(source, Source::Search | Source::Extended)
            && matches!(program.main().body, Term::Match(..))
        {
            shortfall = shortfall.max(score.total() / 3);
        }
        if *source == Source::Formula {
            shortfall = shortfall.max((score.total() - PLAIN_FORMULA) / 2);
        }
        // Few programs are shorter than a short one.
        let doublings = shortfall.min(score.total() / 2).0 / DOUBLING.0;
        self.unease = doublings
            .min(FEW_DOUBLINGS + (score.neglect + odds.rote).0 / DOUBLING.0 / 3)
            .min(MOST_DOUBLINGS)
            .into();
        let effort = self.share.effort();
        let doubted = (effort * self.unease.min(6)).max(effort.saturating_sub(QUICK));
        let more = (doubted * 3 / 4).min(MOST_PATIENCE << self.unease);
        self.limit = effort + more + 3 * self.patience(0);
    }
}
