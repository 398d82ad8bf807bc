//! The limit on how deep lowering may go, which keeps it within the stack.

use quote::ToTokens;

use crate::diagnostic::Diagnostic;
use crate::limits::MAX_CODE_DEPTH;
use crate::lower::Lowering;

/// A nested expression takes this many times the stack of a statement.
pub const LEVELS_PER_EXPRESSION: usize = 3;

/// The statements and expressions that the code being read comes after or stands in.
#[derive(Clone, Copy, Default)]
pub struct Depth(usize);

impl Depth {
    pub fn descend(&mut self, levels: usize, place: &dyn ToTokens) -> Lowering<()> {
        self.0 += levels;
        if self.0 <= MAX_CODE_DEPTH {
            return Ok(());
        }
        Err(Diagnostic::at(place, "this code is too long for unstub").note(format!(
                "the limit is {MAX_CODE_DEPTH} statements, where a nested expression counts as {LEVELS_PER_EXPRESSION}"
            )).help("move a part of it to another `#[helper]`"))
    }

    pub fn ascend(&mut self, levels: usize) {
        self.0 -= levels;
    }
}
