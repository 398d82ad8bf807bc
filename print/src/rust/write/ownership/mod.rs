//! What is moved, borrowed or cloned, once a value is written. No node is written here.

mod convert;
mod parts;
mod pattern;

pub use convert::{convert, lend, read, settle};
pub use parts::{field_of, iterate, refilled};
pub use pattern::{Mode, Patterns, Scope};
