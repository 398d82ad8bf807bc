//! Writes a plan as Rust that the borrow checker accepts.
//!
//! Each node is written for a goal, the type that its context wants, knowing which places are
//! *live*: used after it. An owned place that is not live is moved. Any other is borrowed, or
//! else cloned, which adds to the price. Where Rust offers several ways, such as matching by
//! value or by reference, each is tried until one is free.
//!
//! Each layer uses only those above it here, and only what their `mod.rs` exports.
//!
//! | Layer | Job |
//! | --- | --- |
//! | `base` | Types, loans, goals and written values. It knows nothing of this body. |
//! | `state` | The variables, the functions and the bill so far |
//! | `reshape` | Other nodes that mean the same |
//! | `idiom` | Shorter spellings of what is written already |
//! | `ownership` | Moves, borrows and clones: conversions, fields and patterns |
//! | `walk` | The `Writer`, through which the layers below write a node's children |
//! | `data` | Constructors, operators, comparisons and operations with a template |
//! | `call` | Closures and calls |
//! | `sequence` | Iterator chains, collections, strings and buffers |
//! | `control` | `let`, `if`, `match`, `?` and loops |
//! | `effect` | Statements that change a place |
//! | `dispatch` | Which of those writes each kind of node |
//! | `function` | The stub's body as a whole, and its local functions |

mod base;
mod call;
mod control;
mod data;
mod dispatch;
mod effect;
mod function;
mod idiom;
mod ownership;
mod reshape;
mod sequence;
mod state;
mod walk;

pub use function::{Draft, draft};
pub use idiom::Mark;
pub use state::Hint;
