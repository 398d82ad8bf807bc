//! The thesis's search, in layers. Each uses only those above it here. `docs/search.md` explains them.
//!
//! | Layer | Question |
//! | --- | --- |
//! | `base` | What are the types, terms, scopes and examples, and how much work has been done? |
//! | `run` | What does this term, or this program with holes, come to? |
//! | `bank` | Which terms of this type and cost are there? |
//! | `rules` | Which terms and matches could meet these goals? |
//! | `sketch` | Which of them survive when the program runs as its own definition? |
//! | `steer` | Which arms come next? |

mod bank;
mod base;
#[cfg(test)]
mod fixture;
mod rules;
mod run;
mod sketch;
mod steer;

pub(crate) use steer::{Extended, Search};
