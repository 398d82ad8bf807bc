//! The calculus and the search behind `unstub`.
//!
//! This crate is plumbing: it knows no Rust syntax, and its interface may change in any release.
//! The calculus is that of Frankle's *Type-Directed Synthesis of Products*, with machine numbers,
//! strings and sequences added.

pub mod belief;
mod collect;
mod contest;
pub mod derivation;
mod eval;
mod flat;
pub mod focus;
mod formula;
pub mod holes;
pub mod inputs;
pub mod laws;
mod library;
mod literal;
pub mod op;
pub mod ordered;
mod problem;
pub mod score;
mod search;
mod stack;
mod term;
mod termination;
mod trace;
mod types;
mod typing;
mod value;
mod verify;
mod view;

pub use collect::{Collect, Fallible};
pub use contest::{
    AnyProgram, Cost, Entry, Failure, Judge, Options, Outcome, Partial, Rule, Ruling, Solution,
    Source, Steps, StopReason, Watcher, synthesize,
};
pub use eval::{Evaluator, Fault, Fuel};
pub use library::{Helper, HelperId, Library};
pub use literal::{Float, FloatType, Int, IntType, Literal};
pub use op::Op;
pub use problem::*;
pub use stack::on_large_stack;
pub use term::{Arm, Binding, Function, FunctionId, Lambda, Pattern, Program, Term, Var};
pub use termination::check_termination;
pub use types::{Abilities, DataId, DataKind, OpaqueId, Type, TypeId, Types, Variant};
pub use typing::check_types;
pub use value::{Value, ValueId, Values};
pub use verify::{Flaw, verify};
