//! Translation between Rust and unstub's calculus.

mod carrier;
pub mod diagnostic;
pub mod expand;
mod inquiry;
pub mod limits;
pub mod lower;
pub mod model;
pub mod pipeline;
pub mod print;
pub mod report;
pub mod source;
pub mod store;
