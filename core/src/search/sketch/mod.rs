//! Programs with holes, and filling them one at a time. It knows no budget.

mod fill;
mod plan;
mod skeleton;
mod stage;
mod staging;
mod suspicion;
mod tiers;
mod unreached;

pub use fill::Settled;
pub use plan::{Plan, plan};
pub use skeleton::{SELDOM, Skeleton, skeletons};
pub use stage::{StageSearch, is_redundant, next_answer};
pub use suspicion::{lists_numbers, one_armed_matches};
