//! Calls of every kind, and functions as values.

mod closure;
mod convert;
mod marked;
mod method;
mod named;
mod receiver;

pub use closure::{closure_of, lambda};
pub use convert::conversion;
pub use marked::{call_marked, shown};
pub use method::method;
pub use named::{call_of, path_of};
pub use receiver::method_call;
