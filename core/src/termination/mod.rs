//! Structural recursion, checked by the size-change principle.
//!
//! A program ends if every endless chain of calls would make some value smaller for ever. That
//! admits any argument as the one that shrinks, accumulators, lexicographic descent, swapped
//! arguments and functions that call each other. Helpers are trusted to end.

mod calls;
mod origin;

use crate::{Flaw, FunctionId, Program, Types};
use std::collections::BTreeSet;

/// Chains to follow before a program is refused as too tangled to check.
const MOST_CHAINS: usize = 200_000;

/// What a call does to a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    NoLarger,
    Smaller,
}

/// A call, or several in a row.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    caller: FunctionId,
    callee: FunctionId,
    /// For each input of the callee, how it compares with each input of the caller, if that is known.
    changes: Vec<Vec<Option<Change>>>,
}

impl Chain {
    fn then(&self, next: &Self) -> Self {
        let sources = self.changes.first().map_or(0, Vec::len);
        let mut changes = vec![vec![None; sources]; next.changes.len()];
        for (best, seconds) in changes.iter_mut().zip(&next.changes) {
            for (&second, firsts) in seconds
                .iter()
                .zip(&self.changes)
                .filter(|(second, _)| second.is_some())
            {
                for (best, &first) in best.iter_mut().zip(firsts) {
                    *best = first.and(first.max(second)).max(*best);
                }
            }
        }
        Self {
            caller: self.caller,
            callee: next.callee,
            changes,
        }
    }

    /// Whether the chain can repeat for ever with nothing getting smaller.
    fn may_loop(&self) -> bool {
        let descends =
            |input: usize| self.changes[input].get(input) == Some(&Some(Change::Smaller));
        self.caller == self.callee
            && !(0..self.changes.len()).any(descends)
            && self.then(self) == *self
    }
}

/// Checks that a well-typed `program` ends on every input.
pub fn check_termination(types: &Types, program: &Program) -> Result<(), Flaw> {
    let calls = calls::of_program(types, program);
    let (mut pending, mut seen) = (calls.concat(), BTreeSet::new());
    while let Some(chain) = pending.pop() {
        if !seen.insert(chain.clone()) {
            continue;
        }
        if chain.may_loop() || seen.len() > MOST_CHAINS {
            return Err(Flaw::NotStructural(chain.caller));
        }
        for call in &calls[chain.callee.0] {
            pending.push(chain.then(call));
        }
    }
    Ok(())
}
