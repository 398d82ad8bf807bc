//! Assignment and `&mut`, in a calculus that has neither.
//!
//! `x = value` binds the variable of `x` again. That binding ends with its branch, so a statement
//! that assigns gives the mutable variables along with its value, and what follows binds them
//! once more.
//!
//! A function gives the new value of each `&mut` parameter along with its result, and its caller
//! stores them. A name that a pattern binds through `&mut` is a copy, which each assignment
//! writes back to where it came from.

mod lending;
mod store;

pub use lending::{lend_arguments, mutate, pure_body, write_back, written_result};
pub use store::{assignment, return_loan, store};
