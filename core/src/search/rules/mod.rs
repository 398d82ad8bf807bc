//! Refining: which terms and matches can meet the goals of a query. It knows no sketch and no schedule.

mod backwards;
mod bound;
mod guards;
mod indicators;
mod irefine_ctor;
mod irefine_fix;
mod irefine_guess;
mod irefine_match;
mod irefine_tuple;
mod leaves;
mod query;
mod room;
mod scrutinees;
mod sequences;
mod simple;
mod subsets;
mod tables;
#[cfg(test)]
mod tests;

pub use irefine_match::Branching;
pub use query::{QueryId, Reach};
pub use room::Room;
pub use scrutinees::split;

use crate::ordered::Map;
use crate::search::bank::Bank;
use crate::search::run::{Memory, Side};
use crate::{Op, TypeId};
use query::Queries;
use scrutinees::Splits;
use std::rc::Rc;

/// The IRefine rules, and all that they have worked out.
#[derive(Default)]
pub struct Rules {
    pub bank: Bank,
    pub splits: Splits,
    operators: Map<TypeId, Rc<[(Op, Side)]>>,
    queries: Queries,
}

/// All that follows from one set of finished arms.
#[derive(Default)]
pub struct Knowledge {
    memory: Memory,
    queries: Queries,
}

impl Rules {
    /// Puts aside what follows from one set of finished arms, and takes up what follows from another.
    pub fn exchange(&mut self, other: &mut Knowledge) {
        std::mem::swap(&mut self.bank.run.memory, &mut other.memory);
        std::mem::swap(&mut self.queries, &mut other.queries);
    }
}
