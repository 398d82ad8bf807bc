//! The texts that have been lexed, and the way from a span back to its file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use proc_macro2::{LineColumn, Span, TokenStream};
use unstub_translate::diagnostic::{Diagnostic, Place};
use unstub_translate::source::check_nesting;
use unstub_translate::store::{Finding, Position, Region};

use crate::output::Stop;
use crate::source::{SourceFile, position_of};

#[derive(Default)]
pub struct Files {
    read: BTreeMap<PathBuf, SourceFile>,
    /// By the name that the lexer gave each text.
    origins: BTreeMap<String, Origin>,
}

/// Where a text came from.
struct Origin {
    file: PathBuf,
    /// Where each of its lines starts, if it was cut out of comments.
    lines: Vec<Position>,
}

impl Files {
    /// A file as it was when it was first asked for.
    pub fn read(&mut self, path: &Path) -> Result<&SourceFile, Finding> {
        if !self.read.contains_key(path) {
            let file = SourceFile::read(path)
                .map_err(|(Stop::Failed(finding) | Stop::WrongCall(finding))| finding)?;
            self.read.insert(path.to_owned(), file);
        }
        Ok(&self.read[path])
    }

    pub fn get(&self, path: &Path) -> &SourceFile {
        &self.read[path]
    }

    pub fn parse(&mut self, path: &Path) -> Result<syn::File, Finding> {
        // As for rustc, a string of several lines is the same whatever the line endings.
        let mut text = self.read(path)?.text.replace("\r\n", "\n");
        if text.starts_with("#!") && !text[2..].trim_start().starts_with('[') {
            text.replace_range(..2, "//");
        }
        let tokens = self.lex(&text, path, Vec::new());
        let parsed = tokens.and_then(|tokens| Ok(syn::parse2(tokens)?));
        parsed.map_err(|error| {
            let whole = Region {
                file: path.to_owned(),
                ..Region::default()
            };
            Finding::locate(&error, &|span| self.region(span).unwrap_or(whole.clone()))
        })
    }

    /// The tokens of a text, whose lines start at these places in the file if any are given.
    pub fn lex(
        &mut self,
        text: &str,
        file: &Path,
        lines: Vec<Position>,
    ) -> Result<TokenStream, Diagnostic> {
        let lexed: Result<TokenStream, _> = text.parse();
        let any_span = match &lexed {
            Ok(tokens) => tokens.clone().into_iter().next().map(|tree| tree.span()),
            Err(error) => Some(error.span()),
        };
        if let Some(span) = any_span {
            let file = file.to_owned();
            self.origins.insert(span.file(), Origin { file, lines });
        }
        let tokens =
            lexed.map_err(|error| Diagnostic::new(error.span(), "this is not valid Rust"))?;
        check_nesting(&tokens)?;
        Ok(tokens)
    }

    /// Where a token is, unless it was made up.
    pub fn region(&self, span: Span) -> Option<Region> {
        let origin = self.origins.get(&span.file())?;
        let place = |point: LineColumn| match origin.lines.get(point.line.saturating_sub(1)) {
            Some(start) => Position {
                line: start.line,
                column: start.column + point.column,
            },
            None => position_of(point),
        };
        Some(Region {
            file: origin.file.clone(),
            start: place(span.start()),
            end: place(span.end()),
        })
    }

    /// Where a run of tokens is. If its ends lie apart, as after a substitution, it is the first.
    pub fn extent(&self, place: Place) -> Option<Region> {
        let mut region = self.region(place.start)?;
        if let Some(last) = self.region(place.end)
            && last.file == region.file
        {
            region.end = region.end.max(last.end);
        }
        Some(region)
    }
}
