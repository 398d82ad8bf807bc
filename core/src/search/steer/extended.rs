//! A second search, with the operations of `std` on scalars, for recursive functions.
//!
//! No formula recurses on data. But so many operations would slow every search, so this one starts
//! late, and its work has a bound of its own.

use super::Search;
use crate::contest::{Contest, Progress, Proposer};
use crate::search::base::is_scalar;
use crate::{Library, Problem, Steps, Types};

/// It takes at most one in so many steps of the budget.
const SHARE: u64 = 8;

#[derive(Default)]
pub struct Extended(Option<Search>);

impl Extended {
    /// Whether the parameters hold something to recurse on, and scalars.
    pub fn suits(types: &Types, problem: &Problem) -> bool {
        let held = types.reachable(&problem.params);
        held.iter().any(|&ty| is_scalar(types.get(ty)))
            && held.iter().any(|&ty| types.is_recursive(ty))
    }
}

impl Proposer for Extended {
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, steps: Steps) -> Progress {
        let budget = contest.options.budget;
        let search = self.0.get_or_insert_with(|| {
            let mut search = Search::new(library, contest.problem, budget);
            search.cx.ops.extend();
            search
        });
        if search.cx.meter.steps() > budget.0 / SHARE {
            return Progress::Done;
        }
        search.advance(library, contest, steps)
    }
}
