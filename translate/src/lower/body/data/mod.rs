//! Arguments, functions of the prelude, and the values that are built from their parts.

mod arguments;
mod construct;
mod inline;
mod sequence;

pub use arguments::{lower_receiver, pass};
pub use construct::{borrowed, construct, field_of, struct_literal, tuple_of};
pub use inline::{inline, intrinsic, primitive};
pub use sequence::{list, range_of, repeat, slice, sorted};
