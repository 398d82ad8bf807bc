//! Translation between Rust and unstub's calculus.

pub mod store;
