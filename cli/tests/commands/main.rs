//! Runs each command on a real crate.

#[cfg(unix)]
mod cargo;
mod eject;
mod fill;
mod given;
mod inspect;
mod lock;
mod project;
#[cfg(unix)]
mod review;
mod solve;
mod warnings;
