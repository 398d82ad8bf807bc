//! What the macros of `unstub` expand to: all that runs only inside the compiler or the editor.
//!
//! This crate is plumbing, and its interface may change in any release. It is not part of
//! `unstub-macros`, since cargo starts on a procedural macro only when all its dependencies are done.

extern crate proc_macro;

mod carrier;
mod compilation;
mod inquiry;
mod page;
mod stage;

pub use stage::{body, gather, helper, mirror, publish, synthesize, test};
