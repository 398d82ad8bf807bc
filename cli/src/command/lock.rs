//! `cargo unstub lock`.

use std::path::Path;

use cargo_metadata::Package;
use serde_json::json;
use unstub_translate::store::{Finding, LOCK_FILE, Lock, LockEntry, LockError, Task};

use super::count;
use crate::args::CargoArgs;
use crate::driver::Survey;
use crate::lock_file::LockFile;
use crate::output::{Output, Stop, shorten};
use crate::source::{Site, SourceFile};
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
        let Update { file, new, .. } = update;
        let is_fresh = if only_check {
            let is_unchanged = |stub: &&Stub| stub.report.change.is_none();
            file.pins_the_same(new) && update.stubs.iter().all(is_unchanged)
        } else {
            file.equals(new)
        };
        let diff = if is_fresh {
            String::new()
        } else {
            file.diff(new)
        };
        let (name, stubs) = (shorten(&file.path), count(new.entries().len(), "stub"));
        if is_fresh {
            output.status("Fresh", &format!("{name} ({stubs})"));
        } else if only_check {
            output.print_diff(&diff);
            output.error(&file.complaint());
        } else {
            file.write(new, &update.stubs)?;
            update.own_up(output);
            output.status("Locked", &format!("{stubs} in {name}"));
        }
        for stub in &update.stubs {
            output.record("stubs", || stub.to_json());
        }
        let path = file.path.to_string_lossy();
        output.record(
            "files",
            || json!({ "file": path, "changed": !is_fresh, "diff": diff }),
        );
    }
    Ok(())
}

/// A package's lock file as it is and as it should be.
struct Update<'a> {
    package: &'a Package,
    file: LockFile,
    new: Lock,
    stubs: Vec<&'a Stub>,
}

impl<'a> Update<'a> {
    /// A package with neither stubs nor a lock file needs none.
    fn plan(package: &'a Package, stubs: &'a [Stub]) -> Result<Option<Self>, Finding> {
        let root = workspace::root(package);
        let is_own = |stub: &&Stub| stub.report.package == root;
        let stubs: Vec<_> = stubs.iter().filter(is_own).collect();
        let file = LockFile::open(&root)?;
        if stubs.is_empty() && !file.exists() {
            return Ok(None);
        }
        let mut entries: Vec<_> = stubs.iter().map(|stub| stub.lock_entry()).collect();
        let old = file.lock.entries().iter();
        let dormant = old.filter(|old| is_dormant(old, &entries, &root));
        entries.extend(dormant.cloned().collect::<Vec<_>>());
        Ok(Some(Update {
            package,
            file,
            new: Lock::new(entries),
            stubs,
        }))
    }

    /// Says what the new file holds that nobody has vouched for, since builds no longer will.
    fn own_up(&self, output: &mut Output) {
        let name = shorten(&self.file.path);
        if let Some(fault @ LockError::Malformed(_)) = &self.file.fault {
            let loss = "a body that could not be read from it was searched for again";
            output.warning(&Finding::new(format!("the old `{name}` {fault}")).note(loss));
        }
        for stub in &self.stubs {
            if let Some(change) = &stub.report.change {
                output.status("Updated", &format!("`{}`: {}", stub.name(), change.reason));
                output.print_diff(&stub.pin_diff().unwrap_or_default());
            }
        }
        let doubtful = self.stubs.iter().filter_map(|stub| {
            let reason = &stub.report.doubt.as_ref()?.reason;
            Some(format!("`{}` at {}: {reason}", stub.name(), stub.place()))
        });
        let doubtful: Vec<_> = doubtful.collect();
        if !doubtful.is_empty() {
            let message = format!("pinned {} in doubt", count(doubtful.len(), "stub"));
            let warning = doubtful
                .into_iter()
                .fold(Finding::new(message), Finding::note);
            let cure = format!("builds no longer warn of these, so read them in `{name}`");
            output.warning(&warning.help(cure));
        }
        if workspace::is_published_without(self.package, LOCK_FILE) {
            let warning = Finding::new(format!("`cargo package` would leave `{name}` out"))
                .note("crates that depend on this one would search for bodies of their own")
                .help("list it under `include` in Cargo.toml, or take it out of `exclude`");
            output.warning(&warning);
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
