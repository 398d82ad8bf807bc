//! A place in a file, in a form that can leave the compiler.

use std::fmt;
use std::path::PathBuf;

use proc_macro2::Span;

/// A point in a file. Both numbers count from 1, and columns count characters, as rustc's do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// A stretch of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Region {
    /// The file.
    pub file: PathBuf,
    /// Its first character.
    pub start: Position,
    /// The character after its last.
    pub end: Position,
}

impl Region {
    /// Where a span of the compiler's is. Only a running macro may ask.
    pub fn of_compiler_span(span: Span) -> Self {
        let span = span.unwrap();
        let file = span.local_file().unwrap_or_default();
        let [start, end] = [span.start(), span.end()].map(|point| Position {
            line: point.line(),
            column: point.column(),
        });
        let file = std::path::absolute(&file).unwrap_or(file);
        Region { file, start, end }
    }

    #[cfg(feature = "file")]
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut words = text.splitn(5, ' ');
        let mut position = || {
            Some(Position {
                line: words.next()?.parse().ok()?,
                column: words.next()?.parse().ok()?,
            })
        };
        let (start, end) = (position()?, position()?);
        let file = words.next().unwrap_or_default().into();
        Some(Region { file, start, end })
    }
}

/// The form that `Region::parse` reads.
impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Position { line, column } in [self.start, self.end] {
            write!(f, "{line} {column} ")?;
        }
        self.file.display().fmt(f)
    }
}
