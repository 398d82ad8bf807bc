//! Writes bodies that are not yet tested, so that they can always be taken back.
//!
//! The old contents are kept under cargo's target directory until the trial ends. If the process is
//! killed, the next run finds them there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use unstub_translate::store::Finding;

use crate::fill::code::Code;
use crate::fill::patch::Patch;
use crate::output::shorten;
use crate::source::write_atomically;

pub struct Journal {
    path: PathBuf,
    files: BTreeMap<PathBuf, Versions>,
}

struct Versions {
    original: String,
    /// What has been written since. The file holds the last, or is about to.
    written: Vec<String>,
}

impl Journal {
    pub fn new(path: PathBuf) -> Self {
        let files = BTreeMap::new();
        Journal { path, files }
    }

    /// Undoes what a run that was killed has left, and gives the files that it put back.
    pub fn recover(path: PathBuf) -> Result<Vec<PathBuf>, Finding> {
        let mut journal = Journal::new(path);
        let saved = fs::read(&journal.path).unwrap_or_default();
        let saved: BTreeMap<PathBuf, (String, Vec<String>)> =
            serde_json::from_slice(&saved).unwrap_or_default();
        for (file, (original, written)) in saved {
            // A file that has been edited since is the user's.
            if written.contains(&current(&file)) {
                journal.files.insert(file, Versions { original, written });
            }
        }
        let files = journal.files.keys().cloned().collect();
        journal.undo().map(|()| files)
    }

    /// Makes the files as the patch has them, and those that it lacks as they were.
    pub fn write(&mut self, code: &Code, patch: &Patch) -> Result<(), Finding> {
        for (file, contents) in &patch.files {
            let versions = self.files.entry(file.clone()).or_insert_with(|| Versions {
                original: code.files.get(file).contents(),
                written: Vec::new(),
            });
            versions.written.push(contents.clone());
        }
        let entry = |(file, versions): (&PathBuf, &Versions)| {
            let versions = json!([versions.original, versions.written]);
            (file.to_string_lossy().into_owned(), versions)
        };
        let saved = Value::from_iter(self.files.iter().map(entry));
        write_atomically(&self.path, &saved.to_string())?;
        self.files.iter().try_for_each(|(file, versions)| {
            versions.set(file, patch.files.get(file).unwrap_or(&versions.original))
        })
    }

    /// Puts every file back, even if one of them cannot be.
    pub fn undo(&mut self) -> Result<(), Finding> {
        let files = std::mem::take(&mut self.files);
        let results = Vec::from_iter(files.iter().map(|(file, old)| old.set(file, &old.original)));
        results.into_iter().collect::<Result<(), _>>()?;
        self.keep();
        Ok(())
    }

    /// Leaves the files as they are.
    pub fn keep(&mut self) {
        self.files.clear();
        // If it stays, the next run takes back bodies that it will find again.
        let _ = fs::remove_file(&self.path);
    }
}

/// A panic leaves no untested body behind either.
impl Drop for Journal {
    fn drop(&mut self) {
        if !self.files.is_empty() {
            let _ = self.undo();
        }
    }
}

impl Versions {
    fn set(&self, file: &Path, contents: &str) -> Result<(), Finding> {
        let now = current(file);
        if now == contents {
            Ok(())
        } else if now == self.original || self.written.contains(&now) {
            write_atomically(file, contents)
        } else {
            Err(
                Finding::new(format!("`{}` was edited while `fill` ran", shorten(file)))
                    .note(
                        "it is left as you saved it, which may be with bodies that are not tested",
                    )
                    .help("run `cargo test`, and then `fill` again"),
            )
        }
    }
}

fn current(file: &Path) -> String {
    fs::read_to_string(file).unwrap_or_default()
}
