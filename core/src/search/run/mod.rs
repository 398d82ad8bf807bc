//! Evaluation, where a program has holes and a recursive call may have no value yet. It knows no cost.

mod check;
mod evaluate;
mod invert;
mod rows;
mod samples;
#[cfg(test)]
mod tests;
mod trial;

pub use invert::Side;
pub use rows::{RowId, World};
pub use samples::sample_count;
pub use trial::Block;

use crate::ValueId;
use crate::eval::Memo;
use crate::flat::{Flat, Index};
use crate::ordered::Map;
use crate::search::base::ExprId;
use crate::value::CodeId;
use rows::Row;
use samples::Samples;
use trial::{CallRecord, Log};

/// Runs terms and sketches.
#[derive(Default)]
pub struct Runner {
    mode: Mode,
    /// Frames, and the operands of terms under way.
    stack: Flat<ValueId>,
    /// The recursive calls under way.
    depth: u32,
    applied: Memo,
    helper_calls: Memo,
    closures: Map<ExprId, CodeId>,
    samples: Samples,
    pub memory: Memory,
    pub trial: Log,
}

/// The results that hold for as long as the finished arms stay the same.
#[derive(Default)]
pub struct Memory {
    rows: Vec<Row>,
    row_index: Index,
    calls: Flat<CallRecord>,
    call_index: Index,
}

/// What a recursive call means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Some value that depends on the arguments alone.
    Sample,
    /// What the examples and the finished arms say.
    #[default]
    Settled,
    /// What the whole sketch says, noting the holes that get in the way.
    Trial,
}

/// The position on the stack of a scope's first slot.
#[derive(Clone, Copy, Debug)]
pub struct Frame(pub usize);
