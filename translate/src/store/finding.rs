//! A diagnostic that can leave the compiler: it has lines and columns in place of spans.

use proc_macro2::Span;

use super::Region;
use crate::diagnostic::{Diagnostic, Place};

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
