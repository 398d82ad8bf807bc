//! One module for each command.

pub mod check;
pub mod eject;
pub mod explain;
pub mod lock;
pub mod review;
pub mod show;
pub mod solve;

/// A number with its noun, such as `1 stub` or `2 stubs`.
fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
