//! Which sketch comes next, and when to stop. It knows nothing of how a hole is filled.

mod agenda;
mod failure;
mod fields;
mod schedule;

pub use fields::{improve, options_for_whole};
pub use schedule::solve;
