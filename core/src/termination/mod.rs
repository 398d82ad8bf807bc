//! Structural recursion, checked by the size-change principle.
//!
//! A program ends if every endless chain of calls would make some value smaller for ever. That
//! admits any argument as the one that shrinks, accumulators, lexicographic descent, swapped
//! arguments and functions that call each other. Helpers are trusted to end.

mod calls;
mod origin;

use crate::{Flaw, FunctionId, Program, Types};
use std::collections::{BTreeMap, BTreeSet};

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
    /// From the position of an input of the caller to that of an input of the callee.
    changes: BTreeMap<(usize, usize), Change>,
}

impl Chain {
    fn then(&self, next: &Self) -> Self {
        let mut changes = BTreeMap::new();
        for (&(from, via), &first) in &self.changes {
            for (&(_, to), &second) in next.changes.range((via, 0)..(via + 1, 0)) {
                let best = changes.entry((from, to)).or_insert(Change::NoLarger);
                *best = first.max(second).max(*best);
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
        let descends = |(&(from, to), &change)| from == to && change == Change::Smaller;
        self.caller == self.callee && !self.changes.iter().any(descends) && self.then(self) == *self
    }
}

/// Checks that a well-typed `program` ends on every input.
pub fn check_termination(types: &Types, program: &Program) -> Result<(), Flaw> {
    let calls = calls::of_program(types, program);
    let mut seen: BTreeSet<Chain> = calls.iter().flatten().cloned().collect();
    let mut pending: Vec<Chain> = seen.iter().cloned().collect();
    while let Some(chain) = pending.pop() {
        if chain.may_loop() || seen.len() > MOST_CHAINS {
            return Err(Flaw::NotStructural(chain.caller));
        }
        for call in &calls[chain.callee.0] {
            let longer = chain.then(call);
            if seen.insert(longer.clone()) {
                pending.push(longer);
            }
        }
    }
    Ok(())
}
