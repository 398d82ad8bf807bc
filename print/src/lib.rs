//! Writes the programs of `unstub`'s calculus in the user's names: as Rust, in the form that is
//! stored, and as derivations.
//!
//! This crate is plumbing, and its interface may change in any release. It reads no Rust, so a
//! cold build compiles it without waiting for `syn`.

pub mod derivation;
pub mod model;
pub mod rust;
mod sketch;
pub mod stored;

pub use sketch::Sketch;
