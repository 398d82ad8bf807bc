//! Syntax that stands for an operation or for a call: operators, casts, indexing and macros.

mod arithmetic;
mod format;
mod macros;
mod postfix;

pub use arithmetic::{binary_of, unary_of};
pub use macros::macro_call;
pub use postfix::{cast_of, index_of};
