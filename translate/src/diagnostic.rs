//! An error in the user's input, with the places to point at and what to do next.

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

use proc_macro2::Span;
use quote::ToTokens;

/// A run of the user's tokens. It keeps both ends because stable Rust cannot join spans.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// The first token.
    pub start: Span,
    /// The last token.
    pub end: Span,
}

impl Place {
    /// The place of a piece of syntax.
    pub fn of(syntax: &dyn ToTokens) -> Self {
        let mut spans = syntax.to_token_stream().into_iter().map(|tree| tree.span());
        let start = spans.next().unwrap_or_else(Span::call_site);
        let end = spans.last().unwrap_or(start);
        Self { start, end }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self {
            start: span,
            end: span,
        }
    }
}

/// A second place that takes part in an error, such as the other of two contradictory examples.
#[derive(Clone, Debug)]
pub struct Label {
    /// Where it is.
    pub place: Place,
    /// What part it plays.
    pub message: String,
}

/// One mistake.
#[derive(Clone)]
pub struct Diagnostic {
    /// What is wrong: one line, in lower case and without a full stop, as rustc writes it.
    pub message: String,
    /// The offending tokens.
    pub place: Place,
    /// Other places involved.
    pub labels: Vec<Label>,
    /// Facts that explain the error. A note may span several lines.
    pub notes: Vec<String>,
    /// What to do next.
    pub helps: Vec<String>,
    /// An unmarked name that may not exist at all, which only rustc can tell.
    pub unless_misspelt: Option<Box<syn::Path>>,
}

impl Diagnostic {
    /// An error at a span or a [`Place`].
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            place: place.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
            unless_misspelt: None,
        }
    }

    /// An error that underlines a whole piece of syntax.
    pub fn at(syntax: &dyn ToTokens, message: impl Into<String>) -> Self {
        Self::new(Place::of(syntax), message)
    }

    /// An error that is no fault of the user's.
    pub fn internal(span: Span, cause: impl Into<String>) -> Self {
        Self::new(span, "internal error in unstub")
            .note(cause)
            .help("this is a bug: please report it, with this item and the types that it uses")
    }

    /// Points at one more place.
    #[must_use]
    pub fn label(mut self, place: impl Into<Place>, message: impl Into<String>) -> Self {
        self.labels.push(Label {
            place: place.into(),
            message: message.into(),
        });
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

    /// Suggests the candidate nearest to a misspelt name, if one is near.
    #[must_use]
    pub fn suggest<S: AsRef<str>>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = S>,
    ) -> Self {
        match nearest(name, candidates) {
            Some(near) => self.help(format!("did you mean `{}`?", near.as_ref())),
            None => self,
        }
    }
}

/// The message with its notes and helps, one to a line.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for note in &self.notes {
            write!(f, "\nnote: {note}")?;
        }
        for help in &self.helps {
            write!(f, "\nhelp: {help}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// Turns a panic into an error at `span` that asks for a report.
pub fn guarded<T>(
    span: Span,
    work: impl FnOnce() -> Result<T, Diagnostic>,
) -> Result<T, Diagnostic> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Err(Diagnostic::internal(span, text.unwrap_or("it panicked")))
    })
}

/// The candidate that `name` is most likely a misspelling of. The first wins a tie.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let mut best = None;
    for candidate in candidates {
        if let Some(distance) = misspelling(name, candidate.as_ref())
            && !matches!(best, Some((least, _)) if least <= distance)
        {
            best = Some((distance, candidate));
        }
    }
    Some(best?.1)
}

/// How many edits `name` is from `candidate`, if it may be a misspelling of it.
fn misspelling(name: &str, candidate: &str) -> Option<usize> {
    let tolerance = name.chars().count().max(3) / 3;
    let distance = strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase());
    (candidate != name && distance <= tolerance).then_some(distance)
}

#[cfg(test)]
mod tests {
    use super::{Span, guarded, nearest};

    #[test]
    fn a_panic_becomes_an_error_that_asks_for_a_report() {
        let error =
            guarded::<()>(Span::call_site(), || panic!("index {} is missing", 3)).unwrap_err();
        assert_eq!(error.notes, ["index 3 is missing"]);
        assert!(error.helps[0].contains("report"));
    }

    #[test]
    fn a_swap_or_a_change_of_case_is_near() {
        assert_eq!(nearest("Nmu", ["Neg", "Num"]), Some("Num"));
        assert_eq!(nearest("LEAF", ["Node", "Leaf"]), Some("Leaf"));
        assert_eq!(nearest("Branch", ["Node", "Leaf"]), None);
    }
}
