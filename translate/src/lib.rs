//! Translation between Rust and unstub's calculus.

pub mod store;

pub mod diagnostic;
pub mod limits;
pub mod lower;
pub mod model;
pub mod source;
pub mod print;
