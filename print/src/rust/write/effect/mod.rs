//! Statements that change a place, and references that let others do so.

mod action;
mod change;
mod scope;

pub use action::{effect_of, lending_call};
pub use scope::around_effect;
