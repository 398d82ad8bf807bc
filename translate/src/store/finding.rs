//! A diagnostic that can leave the compiler: it has lines and columns in place of spans.

use std::fmt;
use std::path::PathBuf;

use proc_macro2::Span;

use crate::diagnostic::{Diagnostic, Place};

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

/// Something to tell the user.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    /// What is wrong.
    pub message: String,
    /// The places involved, the offending one first, each with the part that it plays.
    pub labels: Vec<(Region, String)>,
    /// Facts that explain it.
    pub notes: Vec<String>,
    /// What to do next.
    pub helps: Vec<String>,
}

impl Finding {
    /// A finding with no place.
    pub fn new(message: impl Into<String>) -> Self {
        Finding {
            message: message.into(),
            ..Finding::default()
        }
    }

    /// Points at a place.
    #[must_use]
    pub fn at(mut self, region: Region) -> Self {
        self.labels.push((region, String::new()));
        self
    }

    /// Adds an explanation.
    #[must_use]
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds a cure.
    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.helps.push(help.into());
        self
    }

    /// The diagnostic, with each span placed by `locate`.
    pub fn locate(diagnostic: &Diagnostic, locate: &dyn Fn(Span) -> Region) -> Self {
        let region = |place: Place| {
            let (mut first, last) = (locate(place.start), locate(place.end));
            // In what `macro_rules!` has written, the two ends may come from anywhere.
            if first.file == last.file && first.end < last.end {
                first.end = last.end;
            }
            first
        };
        let mut labels = vec![(region(diagnostic.place), String::new())];
        for label in &diagnostic.labels {
            labels.push((region(label.place), label.message.clone()));
        }
        Finding {
            message: diagnostic.message.clone(),
            labels,
            notes: diagnostic.notes.clone(),
            helps: diagnostic.helps.clone(),
        }
    }
}
