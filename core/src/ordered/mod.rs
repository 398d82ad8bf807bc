//! Ordered maps, sets and sorting that cost little to compile.
//!
//! Every user builds unstub from source. `BTreeMap` is some 70 functions for each type of key, and
//! `sort_by` some 30 for each closure. Here each is a handful.
//!
//! A map or a set is a sorted vector. An insertion shifts what follows it, so they suit tens of
//! thousands of items and not millions.

mod map;
mod set;
mod sort;

use std::cmp::Ordering;

pub use map::{Entry, Map};
pub use set::Set;
pub use sort::Sort;

/// The place below `len` that compares as equal, or else the first that compares as greater.
fn search(len: usize, compare: &dyn Fn(usize) -> Ordering) -> Result<usize, usize> {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low + (high - low) / 2;
        match compare(middle) {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => high = middle,
        }
    }
    Err(low)
}
