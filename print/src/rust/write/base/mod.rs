//! What holds of any body: types, loans, goals, written values and the words for names.

pub mod loans;
mod paths;
pub mod types;
mod typing;
mod val;
mod words;

pub use paths::Paths;
pub use typing::{Typing, is_vague};
pub use val::{Argument, Chain, Goal, Home, Live, Val, all_loans, exprs};
pub use words::{destination, function_names, part_names, singular, type_names, words};
