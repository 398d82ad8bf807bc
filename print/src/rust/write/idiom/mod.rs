//! Shorter spellings of Rust that is written already. No node is read here.

mod arithmetic;
mod arms;
mod closures;
mod order;
mod statements;
mod template;

pub use arithmetic::{associate, clamp, difference, negated, range_test};
pub use arms::{Arm, assemble};
pub use closures::{
    as_option, eager_or_lazy, is_identity, iterable, mapped, reversed, shortened, with_default,
};
pub use order::{Mark, holds_sorted_items, settle_iterators};
pub use statements::{
    assignment, assignments, built_variable, declared, exclusively, inline_scrutinee, let_mut,
    unbraced,
};
pub use template::filled_in;
