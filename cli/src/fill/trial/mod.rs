//! Writes the bodies, compiles and runs the tests, and puts back each body that is to blame.

mod cargo;
mod journal;
mod results;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cargo_metadata::diagnostic::Diagnostic;
use indicatif::ProgressBar;
use unstub_translate::store::Finding;

pub use self::cargo::Cargo;
pub use self::journal::Journal;
use self::results::{Failure, Outcome};
use super::code::{Code, Expectation, ItemId, References};
use super::patch::{Change, Patch};
use super::reading::Reading;
use crate::output::Stop;

pub struct Trial<'a> {
    pub code: &'a mut Code,
    pub reading: &'a Reading,
    pub cargo: Cargo<'a>,
    pub journal: Journal,
    /// The folder that rustc's paths start from.
    pub root: &'a Path,
    pub progress: &'a ProgressBar,
}

/// What became of the changes.
#[derive(Default)]
pub struct Verdicts {
    pub kept: Vec<Change>,
    /// Each function whose body was put back, with the reason.
    pub refused: Vec<(ItemId, Refusal)>,
    /// Each function that was kept though a test of it fails, with the test and why it does.
    pub unconfirmed: Vec<(ItemId, String)>,
    /// rustc's errors, if the tests do not compile whatever is put back.
    pub errors: Vec<Diagnostic>,
}

#[derive(Clone)]
pub enum Refusal {
    Error(Box<Diagnostic>),
    Test { name: String, message: String },
}

impl Trial<'_> {
    /// On any failure the files are as they were.
    pub fn run(mut self, changes: Vec<Change>) -> Result<Verdicts, Stop> {
        let mut verdicts = Verdicts {
            kept: changes,
            ..Verdicts::default()
        };
        let result = self.settle(&mut verdicts);
        match result {
            Ok(()) if !verdicts.kept.is_empty() => self.journal.keep(),
            _ => self.journal.undo()?,
        }
        let undone = |finding: Finding| finding.note("no body was written");
        match result {
            Ok(()) => Ok(verdicts),
            Err(Stop::Failed(finding)) => Err(Stop::Failed(undone(finding))),
            Err(Stop::WrongCall(finding)) => Err(Stop::WrongCall(undone(finding))),
        }
    }

    fn settle(&mut self, verdicts: &mut Verdicts) -> Result<(), Stop> {
        let mut baseline = None;
        while !verdicts.kept.is_empty() {
            let (patch, errors) = self.build(&verdicts.kept)?;
            let blamed = match errors.is_empty() {
                true => self.test(&patch, verdicts, &mut baseline)?,
                false => self.blame_errors(&patch, errors, verdicts)?,
            };
            if blamed.is_empty() {
                break;
            }
            for (function, refusal) in blamed {
                let put_back = verdicts.kept.extract_if(.., |c| c.function == function);
                let refused = put_back.map(|_| (function, refusal.clone()));
                verdicts.refused.extend(refused);
            }
        }
        Ok(())
    }

    fn build(&mut self, changes: &[Change]) -> Result<(Patch, Vec<Diagnostic>), Stop> {
        self.progress.set_message("compiling the tests");
        let patch = Patch::new(self.code, changes);
        self.journal.write(self.code, &patch)?;
        Ok((patch, self.cargo.build()?))
    }

    fn blame_errors(
        &mut self,
        patch: &Patch,
        errors: Vec<Diagnostic>,
        verdicts: &mut Verdicts,
    ) -> Result<Vec<(ItemId, Refusal)>, Stop> {
        let mut blamed = Vec::new();
        for error in &errors {
            let spans = error.spans.iter().flat_map(|span| {
                std::iter::successors(Some(span), |span| Some(&span.expansion.as_ref()?.span))
            });
            let mut owners =
                spans.map(|s| patch.function_at(&self.file(&s.file_name), s.line_start));
            let owner = owners.find_map(|owner| owner);
            blamed.extend(owner.map(|id| (id, Refusal::Error(Box::new(error.clone())))));
        }
        if !blamed.is_empty() {
            return Ok(blamed);
        }
        // The error is elsewhere, so it is the fault of the first body with which it appears.
        for count in 0..=verdicts.kept.len() {
            let errors = self.build(&verdicts.kept[..count])?.1;
            match (errors.first(), count.checked_sub(1)) {
                (None, _) => {}
                (Some(error), Some(last)) => {
                    let refusal = Refusal::Error(Box::new(error.clone()));
                    return Ok(vec![(verdicts.kept[last].function, refusal)]);
                }
                (Some(_), None) => {
                    verdicts.errors = errors;
                    break;
                }
            }
        }
        verdicts.kept.clear();
        Ok(Vec::new())
    }

    /// Runs each test that may come to a new body. `baseline` is how they fare with none.
    fn test(
        &mut self,
        patch: &Patch,
        verdicts: &mut Verdicts,
        baseline: &mut Option<Vec<Outcome>>,
    ) -> Result<Vec<(ItemId, Refusal)>, Stop> {
        self.progress.set_message("running the tests");
        let filled = BTreeSet::from_iter(verdicts.kept.iter().map(|change| change.function));
        let mut relevant = Vec::new();
        for (index, read) in self.reading.tests.iter().enumerate() {
            let reached = self.reached(&read.references, &filled);
            if !reached.is_empty() && read.test.expectation != Expectation::NotRun {
                relevant.push((index, &*read.test, reached));
            }
        }
        let tests = Vec::from_iter(relevant.iter().map(|entry| entry.1));
        let outcomes = self.cargo.test(&tests)?;
        let mut blamed = Vec::new();
        verdicts.unconfirmed.clear();
        let mut is_disturbed = false;
        for outcome in &outcomes {
            let Some(failure) = &outcome.failure else {
                continue;
            };
            let own = Vec::from_iter(relevant.iter().filter(|entry| outcome.is_of(entry.1)));
            let reached = BTreeSet::from_iter(own.iter().flat_map(|e| e.2.iter().copied()));
            let indices = Vec::from_iter(own.iter().map(|entry| entry.0));
            let mut suspects = match failure.is_unwritten() {
                true => BTreeSet::new(),
                false => {
                    (self.suspects(patch, outcome, &indices, &filled)).unwrap_or(reached.clone())
                }
            };
            if !suspects.is_empty() {
                if baseline.is_none() {
                    is_disturbed = true;
                    let compiles = self.build(&[])?.1.is_empty();
                    *baseline = Some(if compiles {
                        self.cargo.test(&tests)?
                    } else {
                        Vec::new()
                    });
                }
                let is_same = |old: &Outcome| {
                    let message = old.failure.as_ref().map(|old| &old.message);
                    old.stem() == outcome.stem() && message == Some(&failure.message)
                };
                suspects.retain(|_| !baseline.iter().flatten().any(is_same));
            }
            let refusal = Refusal::Test {
                name: outcome.stem().to_owned(),
                message: failure.message.clone(),
            };
            blamed.extend(suspects.iter().map(|&id| (id, refusal.clone())));
            let reason = excuse(outcome, failure);
            let is_direct = |id: &ItemId| {
                let mut tests = indices.iter().map(|&index| &self.reading.tests[index]);
                tests.any(|test| self.code.is_named_in(*id, &test.references))
            };
            let direct = reached.into_iter().filter(is_direct);
            verdicts
                .unconfirmed
                .extend(direct.map(|id| (id, reason.clone())));
        }
        if is_disturbed && blamed.is_empty() {
            self.journal.write(self.code, patch)?;
        }
        Ok(blamed)
    }

    /// The functions that a failure may be the fault of, if its place tells.
    fn suspects(
        &mut self,
        patch: &Patch,
        outcome: &Outcome,
        tests: &[usize],
        filled: &BTreeSet<ItemId>,
    ) -> Option<BTreeSet<ItemId>> {
        let (file, line) = outcome.failure.as_ref()?.place.as_ref()?;
        let file = self.file(file);
        if let Some(function) = patch.function_at(&file, *line) {
            return Some(BTreeSet::from([function]));
        }
        let mut references: Option<References> = None;
        // rustdoc's lines are those of a program that it has made up.
        for assertion in self
            .reading
            .assertions
            .iter()
            .filter(|_| !outcome.is_doctest)
        {
            if assertion.test.is_some_and(|test| tests.contains(&test))
                && let Some(site) = self
                    .code
                    .files
                    .extent(assertion.site)
                    .map(|at| patch.moved(at))
                && site.file == file
                && (site.start.line..=site.end.line).contains(line)
            {
                // An unknown value may have come from anything in the test.
                if assertion.references.unknown.is_some() {
                    return None;
                }
                references
                    .get_or_insert_default()
                    .extend(&assertion.references);
            }
        }
        Some(self.reached(&references?, filled))
    }

    fn reached(&mut self, references: &References, filled: &BTreeSet<ItemId>) -> BTreeSet<ItemId> {
        &self.code.reach(references, None) & filled
    }

    fn file(&self, name: &str) -> PathBuf {
        let path = self.root.join(name);
        path.canonicalize().unwrap_or(path)
    }
}

/// Why a failure is not held against a body.
fn excuse(outcome: &Outcome, failure: &Failure) -> String {
    let name = outcome.stem();
    match failure.is_unwritten() {
        true => format!("`{name}` stops at another function that is not written yet"),
        false => format!("`{name}` fails for another reason"),
    }
}
