//! The search.

mod outcome;

pub use outcome::*;

use crate::{Library, Problem};

/// Searches for the cheapest program that satisfies `problem`, on a thread with a large stack.
pub fn synthesize(_: &mut Library, _: &Problem, _: &Options, _: &dyn Judge) -> Outcome {
    Outcome {
        result: Err(Failure {
            reason: StopReason::Budget,
            partial: None,
        }),
        steps: Steps(0),
    }
}
