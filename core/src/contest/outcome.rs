//! What a synthesis is told, and what it tells.

use super::{Entry, Source};
use crate::{ExampleId, Library, Program};

/// The size of a term, which orders the looking. A variable costs 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(pub u32);

/// Work done, counted the same way on every machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Steps(pub u64);

/// How to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Options {
    /// The most work to do.
    pub budget: Steps,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            budget: Steps(30_000_000),
        }
    }
}

/// What the calculus cannot see of a program, such as ownership.
pub trait Judge: Sync {
    /// Looks `program` over.
    fn rule(&self, library: &Library, program: &Program) -> Ruling;

    /// The ruling's [`surcharge`](Ruling::surcharge) alone.
    fn surcharge(&self, library: &Library, program: &Program) -> Option<Cost> {
        self.rule(library, program).surcharge
    }

    /// Where to tell what the search does, if anyone is watching.
    fn watcher(&self) -> Option<&dyn Watcher> {
        None
    }
}

/// Follows a search as it runs.
pub trait Watcher {
    /// Takes one line about what happened, and the program that it concerns, which may have holes.
    fn note(&self, library: &Library, line: &str, program: Option<&Program>);
}

/// What a [`Judge`] makes of a program.
#[derive(Clone, Copy, Debug)]
pub struct Ruling {
    /// What it costs beyond its size, or `None` if it cannot be used.
    pub surcharge: Option<Cost>,
    /// The steps of search that take as long as this ruling did.
    pub effort: Steps,
}

/// The judge that takes every program as it is.
#[derive(Clone, Copy, Debug)]
pub struct AnyProgram;

impl Judge for AnyProgram {
    fn rule(&self, _: &Library, _: &Program) -> Ruling {
        Ruling {
            surcharge: Some(Cost(0)),
            effort: Steps(0),
        }
    }
}

/// How a search ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The answer, or why there is none.
    pub result: Result<Solution, Failure>,
    /// The work done.
    pub steps: Steps,
}

/// A program that satisfies every example.
#[derive(Clone, Debug)]
pub struct Solution {
    /// The one with the least score.
    pub best: Entry,
    /// The others that came near, best first. They may all behave as it does.
    pub rivals: Vec<Entry>,
    /// The examples that follow from the laws, if there are any.
    pub deduced: Vec<crate::Example>,
}

impl Solution {
    /// `program` in the place of the best of `found`, which become its rivals.
    pub fn led_by(program: Program, found: Option<Self>) -> Self {
        let (mut rivals, mut deduced) = (Vec::new(), Vec::new());
        if let Some(found) = found {
            deduced = found.deduced;
            rivals.push(found.best);
            rivals.extend(found.rivals);
        }
        let best = match rivals.iter().position(|entry| entry.program == program) {
            Some(at) => rivals.remove(at),
            None => {
                let score = rivals.first().map(|entry| entry.score).unwrap_or_default();
                Entry {
                    program,
                    score,
                    rule: None,
                    source: Source::Search,
                    steps: Steps(0),
                }
            }
        };
        Self {
            best,
            rivals,
            deduced,
        }
    }
}

/// A search without an answer.
#[derive(Clone, Debug)]
pub struct Failure {
    /// Why it stopped.
    pub reason: StopReason,
    /// The furthest it got.
    pub partial: Option<Partial>,
}

/// Why a search stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopReason {
    /// [`Options::budget`] ran out.
    Budget,
    /// No program that the search can write fits.
    Exhausted,
    /// The programs that fit merely list the examples.
    Memorized,
    /// The [`Judge`] refused every program that fits. [`Failure::partial`] is the cheapest, with no hole.
    Refused,
}

/// A program with [`Term::Hole`](crate::Term::Hole) for the arms that were not found.
#[derive(Clone, Debug)]
pub struct Partial {
    /// The program.
    pub program: Program,
    /// The simplest examples that reach a hole for which nothing was found.
    pub examples: Vec<ExampleId>,
}
