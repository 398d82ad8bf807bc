//! A package's `unstub.lock` on disk.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use unstub_translate::store::{Finding, LOCK_FILE, Lock, LockEntry, LockError};

use crate::output::shorten;
use crate::source;
use crate::stub::Stub;

/// The file as it is, or its absence.
pub struct LockFile {
    pub path: PathBuf,
    text: Option<String>,
    /// What a build would object to.
    pub fault: Option<LockError>,
    /// What can be read of it.
    pub lock: Lock,
}

impl LockFile {
    /// Reads the file of the package in `root`.
    pub fn open(root: &Path) -> Result<Self, Finding> {
        let path = root.join(LOCK_FILE);
        let bytes = match fs::read(&path) {
            Ok(bytes) => Some(bytes),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => {
                let message = format!("cannot read `{}`: {error}", shorten(&path));
                return Err(Finding::new(message));
            }
        };
        Ok(LockFile {
            lock: Lock::salvage(bytes.as_deref().unwrap_or_default())
                .map_err(|error| describe(&path, &error))?,
            fault: bytes.as_deref().and_then(|bytes| Lock::parse(bytes).err()),
            text: bytes.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()),
            path,
        })
    }

    pub fn exists(&self) -> bool {
        self.text.is_some()
    }

    /// Whether it says all that `new` says, and no more.
    pub fn equals(&self, new: &Lock) -> bool {
        self.tidy_text() == tidy(&new.to_string())
    }

    /// Whether it pins the same bodies as `new`. The lists of variants and fields may differ,
    /// since an older release wrote none and most changes to a type concern no body.
    pub fn pins_the_same(&self, new: &Lock) -> bool {
        let bodies = |text: String| {
            let lines = text.lines().filter(|line| !line.starts_with("type = "));
            lines.collect::<Vec<_>>().join("\n")
        };
        bodies(self.tidy_text()) == bodies(tidy(&new.to_string()))
    }

    /// The change to `new`, as a patch.
    pub fn diff(&self, new: &Lock) -> String {
        source::diff(&self.path, &self.tidy_text(), &tidy(&new.to_string()))
    }

    /// Its entries, less those that a build would try for `stub` in the stub's own file.
    pub fn without(&self, stub: &Stub) -> Vec<LockEntry> {
        let own = &stub.report.entry;
        let examples = || own.examples.clone();
        let tried = self.lock.candidates(&own.name, &own.file, &examples);
        let is_other = |entry: &&LockEntry| entry.file != own.file || !tried.contains(entry);
        self.lock
            .entries()
            .iter()
            .filter(is_other)
            .cloned()
            .collect()
    }

    /// Why `lock --check` fails.
    pub fn complaint(&self) -> Finding {
        let state = match (&self.text, &self.fault) {
            (_, Some(fault)) => return describe(&self.path, fault),
            (Some(_), None) => "is out of date",
            (None, None) => "does not exist",
        };
        Finding::new(format!("`{}` {state}", shorten(&self.path))).help("run `cargo unstub lock`")
    }

    /// Writes `new`, with the line endings that the file has. `stubs` are those of the package.
    pub fn write(&self, new: &Lock, stubs: &[&Stub]) -> Result<(), Finding> {
        let text = match &self.text {
            Some(old) if old.contains("\r\n") => new.to_string().replace('\n', "\r\n"),
            _ => new.to_string(),
        };
        source::write_atomically(&self.path, &text)?;
        if !self.exists() {
            // Cargo watches only the files that a build has read, so it would overlook this
            // one, and every later change to it, until the stubs are compiled again.
            for stub in stubs {
                let _ = touch(&stub.report.region.file);
            }
        }
        Ok(())
    }

    fn tidy_text(&self) -> String {
        tidy(self.text.as_deref().unwrap_or_default())
    }
}

/// A text without what git and editors change unasked: the mark, line endings and trailing blanks.
fn tidy(text: &str) -> String {
    let lines = text.trim_start_matches('\u{feff}').trim_end().lines();
    lines.flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn describe(path: &Path, error: &LockError) -> Finding {
    Finding::new(format!("`{}` {error}", shorten(path))).help(error.cure())
}

fn touch(path: &Path) -> io::Result<()> {
    fs::File::options()
        .append(true)
        .open(path)?
        .set_modified(SystemTime::now())
}
