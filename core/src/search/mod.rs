//! The search. `docs/search.md` explains it; these are its layers, lowest first.
//!
//! | Layer | Files | Question |
//! | --- | --- | --- |
//! | Guessing | `scope`, `producer`, `operations`, `pairing`, `guess`, `equivalence`, `sample` | Which terms of this type and cost are there? |
//! | Refining | `query`, `refine`, `backwards`, `sequences`, `elements`, `subsets`, `simple`, `guards`, `split`, `tables`, `branch` | Which of them could meet these goals? |
//! | Filling | `sketch`, `trial`, `fill`, `nesting`, `stage` | Which survive when the program runs as its own definition? |
//! | Steering | `opening`, `plan`, `staging`,  `agenda`, `schedule`, `fields`, `failure` | Which arms come next? |
//! | Judging | `rank`, `suspicion`, `support`, `unreached`, `finish`, `emit` | Which answer is best? |
//!
//! All of them stand on `evidence`, `expr` and `evaluate`.

mod agenda;
mod backwards;
mod branch;
mod elements;
mod emit;
mod equivalence;
mod evaluate;
mod evidence;
mod expr;
mod failure;
mod fields;
mod fill;
mod finish;
mod guards;
mod guess;
mod nesting;
mod opening;
mod operations;
mod outcome;
mod pairing;
mod plan;
mod producer;
mod query;
mod rank;
mod refine;
mod sample;
mod schedule;
mod scope;
mod sequences;
mod simple;
mod sketch;
mod split;
mod stage;
mod staging;
mod subsets;
mod support;
mod suspicion;
mod tables;
mod trial;
mod unreached;

pub use outcome::*;

use crate::{Library, Problem, on_large_stack};

/// Searches for the cheapest program that satisfies `problem`, on a thread with a large stack.
pub fn synthesize(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Outcome {
    on_large_stack(|| {
        let for_whole = fields::options_for_whole(library, problem, options);
        let mut outcome =
            Engine::new(library, problem, &for_whole, judge, fields::Role::Whole).search();
        fields::improve(&mut outcome, library, problem, options, judge);
        outcome
    })
}

/// The state of one search. Each file adds the methods of its layer.
struct Engine<'s> {
    library: &'s mut Library,
    problem: &'s Problem,
    options: &'s Options,
    judge: &'s dyn Judge,
    role: fields::Role,
    evidence: evidence::Evidence,
    exprs: expr::Exprs,
    scopes: scope::Scopes,
    samples: sample::Samples,
    splits: split::Splits,
    machine: evaluate::Registers,
    sketch: sketch::Sketch,
    /// What follows from the finished arms of the running task.
    knowledge: query::Knowledge,
    steps: u64,
    /// Past this many steps every loop ends early, and what it leaves in a table may be incomplete.
    limit: u64,
}

impl<'s> Engine<'s> {
    fn new(
        library: &'s mut Library,
        problem: &'s Problem,
        options: &'s Options,
        judge: &'s dyn Judge,
        role: fields::Role,
    ) -> Self {
        Self {
            evidence: evidence::Evidence::gather(library, problem),
            library,
            problem,
            options,
            judge,
            role,
            exprs: Default::default(),
            scopes: Default::default(),
            samples: Default::default(),
            splits: Default::default(),
            machine: Default::default(),
            sketch: Default::default(),
            knowledge: Default::default(),
            steps: 0,
            limit: options.budget.0,
        }
    }

    #[inline(always)]
    fn is_spent(&self) -> bool {
        self.steps >= self.limit
    }
}
