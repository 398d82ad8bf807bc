//! What the search tells.

use crate::Program;
pub use crate::contest::{AnyProgram, Cost, Failure, Judge, Options, Partial, Steps, StopReason};

/// How a search ended.
pub struct Outcome {
    pub result: Result<Solution, Failure>,
    pub steps: Steps,
}

/// The cheapest program found, and others of about that cost.
pub struct Solution {
    pub program: Program,
    pub cost: Cost,
    pub rivals: Vec<Program>,
}
