//! Nodes that hold blocks: bindings, branches, matches and loops.

mod binding;
mod block;
mod combinator;
mod descent;
mod fallback;
mod loops;
mod matching;

pub use binding::returned;
pub use block::compound;
pub use descent::descend_number;
pub use fallback::unwrap_or;
pub use loops::statement_of;
