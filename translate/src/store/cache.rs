//! The cache: a file for each problem solved, under cargo's target directory.
//!
//! Nothing here reports a failure. A file that cannot be read or written costs only a search.

use std::fs;
use std::hash::Hasher;
use std::path::{Path, PathBuf};

use super::digest::Digest;
use super::record::Record;

/// A folder of records, each named by the digest of what it answers.
#[derive(Clone, Debug)]
pub struct Cache {
    folder: PathBuf,
}

impl Cache {
    /// The cache in the target directory where this macro was built, unless that has moved.
    ///
    /// Each build of unstub has a folder of its own, since another may find other programs.
    pub fn in_target_directory() -> Option<Self> {
        let out_dir = Path::new(env!("OUT_DIR"));
        if !out_dir.is_dir() {
            return None;
        }
        // Cargo's layout is TARGET/PROFILE/build/.., and all profiles can share the cache.
        let build = out_dir.ancestors().find(|folder| folder.ends_with("build"));
        let target = build.and_then(|build| build.parent()?.parent());
        let engine = concat!(env!("CARGO_PKG_VERSION"), "-", env!("UNSTUB_ENGINE"));
        Some(Self::at(
            target.unwrap_or(out_dir).join("unstub").join(engine),
        ))
    }

    /// The cache in `folder`, which is made when first written to.
    pub fn at(folder: PathBuf) -> Self {
        Cache { folder }
    }

    /// The record saved under `key`, if it is still exactly as it was saved.
    pub(super) fn read(&self, key: Digest) -> Option<Record> {
        Record::parse_all(&self.read_text(key)?).ok()?.pop()
    }

    pub(super) fn read_text(&self, key: Digest) -> Option<String> {
        let text = fs::read_to_string(self.folder.join(key.to_string())).ok()?;
        let (first_line, rest) = text.split_once('\n')?;
        (first_line == seal(key, rest)).then(|| rest.to_owned())
    }

    /// Saves a record. Writers that race write the same bytes, and a reader that sees only
    /// some of them finds the seal broken.
    pub(super) fn write(&self, key: Digest, record: &Record) {
        self.write_text(key, &record.to_string());
    }

    pub(super) fn write_text(&self, key: Digest, text: &str) {
        let sealed = format!("{}\n{text}", seal(key, text));
        let _ = fs::create_dir_all(&self.folder)
            .and_then(|()| fs::write(self.folder.join(key.to_string()), sealed));
    }
}

/// Damage could turn a program into another that also fits the examples, so checking the
/// program is not enough.
fn seal(mut key: Digest, text: &str) -> String {
    key.write(text.as_bytes());
    format!("# {key}")
}
