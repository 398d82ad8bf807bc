//! Translates Rust to unstub's calculus, and finds or recalls each stub's program.

pub mod diagnostic;
pub mod limits;
pub mod lower;
pub mod pipeline;
pub mod report;
pub mod source;
pub mod store;
