//! Translation between Rust and unstub's calculus.

pub mod store;

mod carrier;
pub mod diagnostic;
pub mod expand;
pub mod limits;
pub mod lower;
pub mod model;
pub mod pipeline;
pub mod print;
pub mod report;
pub mod source;
