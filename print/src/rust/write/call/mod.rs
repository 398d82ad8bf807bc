//! Closures, calls, and the signatures of local functions.

mod callee;
mod closure;
mod local;

pub use callee::{call_of, constant};
pub use closure::{closure_once, function_value, key_closure, optional_closure, repeated_closure};
