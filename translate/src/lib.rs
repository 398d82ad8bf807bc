//! Translates Rust to unstub's calculus, and expands its macros.

mod carrier;
pub mod diagnostic;
pub mod expand;
mod inquiry;
pub mod limits;
pub mod lower;
pub mod pipeline;
pub mod report;
pub mod source;
pub mod store;
