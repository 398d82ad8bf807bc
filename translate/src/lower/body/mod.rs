//! Expressions and patterns: one example, or the body of one helper.
//!
//! Lowering and type inference go together, with the expected type handed down. Where the term
//! for an expression depends on a type that only later code decides, as for `1` in `1 + x`, the
//! whole is read a second time with the first reading's types at hand. Nothing but the choice of
//! terms may depend on those, so both readings number their variables alike.
//!
//! Each layer uses only those above it here, and only what their `mod.rs` exports.
//!
//! | Layer | Job |
//! | --- | --- |
//! | `prelude` | The methods of `std`, as Rust |
//! | `base` | Terms, call sites, the variables in scope and the innermost function. It infers nothing. |
//! | `infer` | The `Typer`: the types so far, what a path stands for, and the errors for both |
//! | `leaf` | What holds no expression to lower: patterns, literals, blanks, foreign values, lookups |
//! | `walk` | The `Body`, through which the layers below lower an expression's children |
//! | `data` | Arguments, functions of the prelude, constructors and sequences |
//! | `mutation` | Assignment and `&mut` |
//! | `call` | Calls, methods, conversions and closures |
//! | `operator` | Operators, casts, indexing and macros |
//! | `control` | Blocks, branches, loops and early exits |
//! | `hole` | The holes of a body that is partly written |
//! | `dispatch` | Which of those lowers each kind of expression |
//! | `entry` | A whole helper, example or property |

mod base;
mod call;
mod control;
mod data;
mod dispatch;
mod entry;
mod hole;
mod infer;
mod leaf;
mod mutation;
mod operator;
mod prelude;
mod walk;

pub use base::{FILLING, RESULT, WRITE_THROUGH, covers, not};
pub use entry::{assertion, code, helper, law, standard};
pub use prelude::{Prelude, Receiver};
