//! The thesis's search, in layers. Each uses only those above it here. `docs/search.md` explains them.
//!
//! | Layer | Question |
//! | --- | --- |
//! | `base` | What are the types, terms, scopes and examples, and how much work has been done? |
//! | `run` | What does this term, or this program with holes, come to? |
//! | `bank` | Which terms of this type and cost are there? |
//! | `rules` | Which terms and matches could meet these goals? |
//! | `sketch` | Which of them survive when the program runs as its own definition? |
//! | `steer` | Which arms come next? |

mod bank;
mod base;
mod outcome;
mod rules;
mod run;
mod sketch;
mod steer;

pub use outcome::*;

use crate::{Library, Problem, on_large_stack};
use base::Role;
use steer::{improve, options_for_whole, solve};

/// Searches for the cheapest program that satisfies `problem`, on a thread with a large stack.
pub fn synthesize(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Outcome {
    on_large_stack(|| {
        let for_whole = options_for_whole(library, problem, options);
        let mut outcome = solve(library, problem, &for_whole, judge, Role::Whole);
        improve(&mut outcome, library, problem, options, judge);
        outcome
    })
}
