//! Translation between Rust and unstub's calculus.

pub mod store;

pub mod diagnostic;
pub mod model;
pub mod source;
