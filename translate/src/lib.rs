//! Translation between Rust and unstub's calculus.
