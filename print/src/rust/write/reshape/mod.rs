//! Questions about nodes, and other nodes that mean the same. Nothing here writes Rust.

mod equality;
mod matches;
mod operands;
mod sequences;

pub use equality::by_parts;
pub use matches::{as_pattern, on_first_element, rebuilt, spelt_out};
pub use operands::{
    as_choice, by_pieces, competing_parts, hoisted, identity, is_only_projected, name_operand,
    repeats_operand,
};
pub use sequences::{Reach, is_chain, is_slice, keeps_keys, reach_of, single_char, until_error};
