//! Sequences, collections and strings: how they are iterated, read, built and filled.

mod access;
mod buffer;
mod chain;
mod collection;
mod consume;
mod text;

pub use access::{contains, element_at, first_or_last, indexed, measure};
pub use buffer::{advance, append, concatenate, copies, distinct, in_place, mutable, with_buffer};
pub use chain::{chain_of, collect_vector, map_array};
pub use collection::{gather, items_for, on_collection};
pub use consume::{all_present, consume};
pub use text::{formatted, join};
