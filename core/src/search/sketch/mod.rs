//! Programs with holes, and filling them one at a time. It knows no budget.

mod fill;
mod fold;
mod holes;
mod irefine_fix;
mod plan;
mod repair;
mod skeleton;
mod stage;
mod staging;
#[cfg(test)]
mod tests;
mod tiers;
mod unreached;
mod unused;

pub use fill::Settled;
pub use plan::Plan;
pub use repair::Repairs;
pub use skeleton::{SELDOM, Skeleton, skeletons};
pub use stage::StageSearch;
pub use unused::one_armed_matches;
