//! `cargo unstub lock`.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use cargo_metadata::Package;
use serde_json::json;
use unstub_translate::store::{Finding, LOCK_FILE, Lock, LockEntry, LockError, Task};

use super::count;
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::output::{Output, Stop, shorten};
use crate::source::{self, Site, SourceFile};
use crate::stub::{Stub, last_segment};
use crate::workspace;

pub fn run(only_check: bool, cargo: &CargoArgs, output: &mut Output) -> Result<(), Stop> {
    let survey = Survey::take(Task::Lock, cargo, output)?;
    survey.require_compiled("lock")?;
    // Every file is read before any is written.
    let mut updates = Vec::new();
    for package in &survey.packages {
        updates.extend(Update::plan(package, &survey.stubs)?);
    }
    if updates.is_empty() {
        output.status("Finished", "with no stubs to lock");
    }
    for update in &updates {
        let (name, new) = (shorten(&update.path), update.new.to_string());
        // Git may have checked the file out with other line endings.
        let old = update
            .old
            .as_deref()
            .unwrap_or_default()
            .trim_start_matches('\u{feff}');
        let old = old.replace("\r\n", "\n");
        let diff = source::diff(&update.path, &old, &new);
        let stubs = count(update.new.entries().len(), "stub");
        if old == new {
            output.status("Fresh", &format!("{name} ({stubs})"));
        } else if only_check {
            output.print_diff(&diff);
            output.error(&update.complaint());
        } else {
            update.write(&new)?;
            if let Some(fault @ LockError::Malformed(_)) = &update.fault {
                let loss = "a body that could not be read from it was searched for again";
                output.warning(&Finding::new(format!("the old `{name}` {fault}")).note(loss));
            }
            output.status("Locked", &format!("{stubs} in {name}"));
        }
        let path = update.path.to_string_lossy();
        output.record(
            "files",
            || json!({ "file": path, "changed": old != new, "diff": diff }),
        );
    }
    Ok(())
}

/// A package's lock file as it is and as it should be.
struct Update<'a> {
    path: PathBuf,
    old: Option<String>,
    fault: Option<LockError>,
    new: Lock,
    stubs: Vec<&'a Stub>,
}

impl<'a> Update<'a> {
    /// A package with neither stubs nor a lock file needs none.
    fn plan(package: &Package, stubs: &'a [Stub]) -> Result<Option<Self>, Finding> {
        let root = workspace::root(package);
        let path = root.join(LOCK_FILE);
        let stubs: Vec<_> = stubs
            .iter()
            .filter(|stub| stub.report.package == root)
            .collect();
        let bytes = match fs::read(&path) {
            Ok(bytes) => Some(bytes),
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(Finding::new(format!(
                    "cannot read `{}`: {error}",
                    shorten(&path)
                )));
            }
            Err(_) if stubs.is_empty() => return Ok(None),
            Err(_) => None,
        };
        let old = Lock::salvage(bytes.as_deref().unwrap_or_default())
            .map_err(|error| describe(&path, &error))?;
        let mut entries: Vec<_> = stubs.iter().map(|stub| stub.lock_entry()).collect();
        let dormant = old
            .entries()
            .iter()
            .filter(|old| is_dormant(old, &entries, &root));
        entries.extend(dormant.cloned().collect::<Vec<_>>());
        Ok(Some(Update {
            path,
            fault: bytes.as_deref().and_then(|bytes| Lock::parse(bytes).err()),
            old: bytes.map(|bytes| String::from_utf8_lossy(&bytes).into_owned()),
            new: Lock::new(entries),
            stubs,
        }))
    }

    fn complaint(&self) -> Finding {
        let state = match (&self.old, &self.fault) {
            (_, Some(fault)) => return describe(&self.path, fault),
            (Some(_), None) => "is out of date",
            (None, None) => "does not exist",
        };
        Finding::new(format!("`{}` {state}", shorten(&self.path))).help("run `cargo unstub lock`")
    }

    fn write(&self, text: &str) -> Result<(), Finding> {
        match &self.old {
            Some(old) if old.contains("\r\n") => {
                source::write_atomically(&self.path, &text.replace('\n', "\r\n"))
            }
            Some(_) => source::write_atomically(&self.path, text),
            None => {
                source::write_atomically(&self.path, text)?;
                // Cargo watches only the files that a build has read, so it would overlook this
                // one, and every later change to it, until the stubs are compiled again.
                for stub in &self.stubs {
                    let _ = touch(&stub.report.region.file);
                }
                Ok(())
            }
        }
    }
}

/// Whether an entry belongs to a stub that is still in the source, but that a `cfg` kept out of
/// this build. Locking with one set of features must not unlock the others.
fn is_dormant(entry: &LockEntry, built: &[LockEntry], root: &Path) -> bool {
    let neighbours = || built.iter().filter(|other| other.file == entry.file);
    if neighbours().any(|other| other.name == entry.name) {
        return false;
    }
    let function = last_segment(&entry.name);
    let seen = neighbours().filter(|other| last_segment(&other.name) == function);
    SourceFile::read(&root.join(&entry.file)).is_ok_and(|file| {
        let written = Site::all(&file)
            .into_iter()
            .filter(|site| site.name == function);
        written.count() > seen.count()
    })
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
