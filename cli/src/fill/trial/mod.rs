//! Writes the bodies, compiles and runs the tests, and puts back each body that is to blame.

mod blame;
mod cargo;
mod journal;
mod results;

use std::path::{Path, PathBuf};

use cargo_metadata::diagnostic::Diagnostic;
use indicatif::ProgressBar;
use unstub_translate::store::Finding;

pub use self::cargo::Cargo;
pub use self::journal::Journal;
use super::code::{Code, ItemId};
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

    fn file(&self, name: &str) -> PathBuf {
        let path = self.root.join(name);
        path.canonicalize().unwrap_or(path)
    }
}
