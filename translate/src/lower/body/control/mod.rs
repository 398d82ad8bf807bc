//! Expressions that hold statements or leave them: blocks, branches, loops and early exits.

mod block;
mod loops;
mod subject;

pub use block::{block_of, if_of, match_of, return_of, try_of};
pub use loops::{any_loop, jump_of};
