//! The imports that an ejection needs, and those that it strands. Only rustc knows either.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticSpan};
use unstub_translate::store::Position;

use super::{Draft, Ejection, mentions};
use crate::driver::Survey;
use crate::source::{Change, Imports, SourceFile};

/// What rustc has said so far.
pub struct Mending {
    body: BTreeSet<String>,
    test: BTreeSet<String>,
    /// By position among the file's imports.
    fates: BTreeMap<usize, Fate>,
    /// Whether other code turned out to need a stranded import, under `cfg(test)`.
    is_shared: bool,
}

/// What becomes of an import that the build does not use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    /// It was unused already, which is the user's affair.
    Untouched,
    Removed,
    /// Only the examples used it, so it goes into their test.
    Moved,
    /// Other tests use it too.
    Gated,
}

impl Mending {
    pub fn new(ejection: &Ejection, before: &Survey) -> Self {
        let unused = unused(ejection.file, before);
        let imports = ejection.imports.list.iter().enumerate();
        let idle = imports.filter(|(_, it)| unused.iter().any(|span| holds(span, it.end)));
        Mending {
            body: BTreeSet::new(),
            test: BTreeSet::new(),
            fates: idle.map(|(index, _)| (index, Fate::Untouched)).collect(),
            is_shared: false,
        }
    }

    pub fn for_body(&self) -> Vec<&str> {
        self.body.iter().map(String::as_str).collect()
    }

    pub fn for_test<'a>(&'a self, imports: &'a Imports) -> Vec<&'a str> {
        let moved = self.fates.iter().filter(|(_, fate)| **fate == Fate::Moved);
        let moved = moved.map(|(&index, _)| &imports.list[index].path);
        let all: BTreeSet<&String> = self.test.iter().chain(moved).collect();
        all.into_iter().map(String::as_str).collect()
    }

    pub fn change(&self, import: usize) -> Option<Change> {
        match self.fates.get(&import)? {
            Fate::Untouched => None,
            Fate::Removed | Fate::Moved => Some(Change::Remove),
            Fate::Gated => Some(Change::Gate),
        }
    }

    /// Takes in what rustc made of a draft, and tells whether the next would differ.
    pub fn learn(&mut self, ejection: &Ejection, draft: &Draft, after: &Survey) -> bool {
        if after.compiled {
            self.drop_unused(ejection, draft, after)
        } else {
            self.add_missing(ejection, draft, after) || self.share()
        }
    }

    fn add_missing(&mut self, ejection: &Ejection, draft: &Draft, after: &Survey) -> bool {
        let mut is_new = false;
        for error in &after.errors {
            let mut spans = error.spans.iter().filter(|span| span.is_primary);
            let imports = match spans.find_map(|span| locate(&draft.file, span)) {
                Some(span) if draft.body.contains(&span.start) => &mut self.body,
                Some(span) if draft.test.contains(&span.start) => &mut self.test,
                _ => continue,
            };
            if let Some(path) = suggested_import(error, ejection) {
                is_new |= imports.insert(path);
            }
        }
        is_new
    }

    /// Puts back, for tests only, what was taken out. What they do not use then goes for good.
    fn share(&mut self) -> bool {
        let was_shared = std::mem::replace(&mut self.is_shared, true);
        let taken = self.fates.values_mut();
        let taken = taken.filter(|fate| !was_shared && **fate != Fate::Untouched);
        taken.map(|fate| *fate = Fate::Gated).count() > 0
    }

    fn drop_unused(&mut self, ejection: &Ejection, draft: &Draft, after: &Survey) -> bool {
        let unused = unused(&draft.file, after);
        let before = (self.fates.clone(), self.test.len());
        for import in Imports::of(&draft.file).list {
            if !unused.iter().any(|span| holds(span, import.end)) {
                continue;
            }
            let is_in_test = draft.test.contains(&import.end);
            if is_in_test {
                self.test.remove(&import.path);
            }
            // Several modules of the file may import the same path.
            let originals = ejection.imports.list.iter().enumerate();
            let Some((index, _)) = originals
                .filter(|(_, original)| original.path == import.path)
                .filter(|(index, _)| is_in_test == (self.fates.get(index) == Some(&Fate::Moved)))
                .min_by_key(|(index, _)| draft.import_ends[*index].abs_diff(import.end))
            else {
                continue;
            };
            let name = import.name();
            let may_serve = ["*", "_"].contains(&name) || mentions(&ejection.assertions, name);
            let fate = match self.fates.get(&index) {
                Some(Fate::Untouched) => continue,
                Some(_) => Fate::Removed,
                None if self.is_shared => Fate::Gated,
                None if !may_serve => Fate::Removed,
                None if import.head.is_empty() => Fate::Moved,
                None => Fate::Gated,
            };
            self.fates.insert(index, fate);
        }
        before != (self.fates.clone(), self.test.len())
    }
}

fn holds(span: &Range<usize>, end: usize) -> bool {
    span.start < end && end <= span.end
}

/// The stretches of `file` that rustc calls unused imports.
fn unused(file: &SourceFile, survey: &Survey) -> Vec<Range<usize>> {
    let spans = survey.unused_imports.iter().flat_map(|lint| &lint.spans);
    spans.filter_map(|span| locate(file, span)).collect()
}

/// Where a span is in `file`, or the call of the macro that made it.
fn locate(file: &SourceFile, span: &DiagnosticSpan) -> Option<Range<usize>> {
    let offset = |line, column| file.offset(Position { line, column });
    let start = offset(span.line_start, span.column_start);
    // The name is relative to the workspace or remapped, and any package may have a `src/lib.rs`.
    let line = span.text.first().map(|line| line.text.trim_end());
    if file.path.file_name() == std::path::Path::new(&span.file_name).file_name()
        && line == Some(file.text[file.line_around(start)].trim_end())
    {
        return Some(start..offset(span.line_end, span.column_end));
    }
    locate(file, &span.expansion.as_ref()?.span)
}

/// The path that rustc offers to import. Of several, one that the file names is the likeliest.
fn suggested_import(error: &Diagnostic, ejection: &Ejection) -> Option<String> {
    let spans = error.children.iter().flat_map(|child| &child.spans);
    let paths = spans.filter_map(|span| {
        let line = span.suggested_replacement.as_deref()?.trim();
        line.strip_prefix("use ")?.strip_suffix(';')
    });
    let unknown = |path: &&str| {
        let segments = path.split("::").filter(|segment| *segment != "crate");
        segments
            .filter(|it| !mentions(&ejection.file.text, it))
            .count()
    };
    paths.min_by_key(unknown).map(str::to_owned)
}
