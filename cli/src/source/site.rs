//! Where a stub stands in its file.

use std::ops::Range;

use unstub_translate::store::{Position, Region};

use super::SourceFile;

/// The byte ranges of a stub's parts.
#[derive(Clone, Debug)]
pub struct Site {
    /// The function's name.
    pub name: String,
    pub(super) position: Position,
    /// The whole function, with its attributes.
    pub item: Range<usize>,
    /// `#[synthesize(..)]`.
    pub attribute: Range<usize>,
    /// What lies before each example and after the last: commas, blanks and comments.
    pub gaps: Vec<Range<usize>>,
    /// The same for its properties.
    pub law_gaps: Vec<Range<usize>>,
    /// Its `#[cfg(..)]` attributes, and those of its `impl`.
    pub conditions: Vec<Range<usize>>,
    /// The keyword `fn`.
    pub keyword: usize,
    /// The keyword `where`.
    pub where_clause: Option<usize>,
    /// The block or the semicolon.
    pub body: Range<usize>,
    /// The tokens within the block.
    pub placeholder: Option<Range<usize>>,
    /// The inline modules around it, outermost first.
    pub modules: Vec<String>,
    /// What else is around it.
    pub context: Context,
}

/// What holds a stub, apart from modules.
#[derive(Clone, Debug, Default)]
pub struct Context {
    /// The `impl` that it is directly in.
    pub owner: Option<Owner>,
    /// Whether it is inside a function or another block of statements.
    pub in_block: bool,
    /// Whether it is inside the definition of a macro.
    pub in_macro: bool,
}

/// An `impl` block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Owner {
    /// The whole block, with its attributes.
    pub item: Range<usize>,
    /// Its bare `#[synthesize]`.
    pub attribute: Option<Range<usize>>,
    /// Whether it has a `#[helper]` method.
    pub has_helpers: bool,
    pub(super) conditions: Vec<Range<usize>>,
}

impl Site {
    /// Where the function's name is.
    pub fn region(&self, file: &SourceFile) -> Region {
        let (start, mut end) = (self.position, self.position);
        end.column += self.name.chars().count();
        let file = file.path.clone();
        Region { file, start, end }
    }

    /// Whether the function's name starts at `position`.
    pub fn is_at(&self, position: Position) -> bool {
        self.position == position
    }
}
