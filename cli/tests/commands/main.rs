//! Runs each command on a real crate.

mod eject;
mod inspect;
mod lock;
mod project;
mod solve;
