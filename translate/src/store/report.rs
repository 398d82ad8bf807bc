//! What the macro tells `cargo unstub` about a stub.
//!
//! The command runs `cargo check` with [`REPORT_VARIABLE`] naming a task and a folder, and each
//! stub leaves a file there.

use std::hash::Hasher;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Region;
use super::digest::Digest;
use super::lock::LockEntry;
use super::record::Record;
use crate::report::{Doubt, PinChange};
#[cfg(feature = "file")]
use unstub_core::Collect;

/// The environment variable that holds a [`Request`].
pub const REPORT_VARIABLE: &str = "UNSTUB_REPORT";

/// Changes whenever the command and the macro would no longer understand each other.
const PROTOCOL: &str = "2";

/// The command that is asking. Each needs work of the macro that the others do not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    /// The bodies alone.
    Show,
    /// Derivations.
    Explain,
    /// The doubts, which then fail no `strict` stub.
    Check,
    /// The bodies, from whatever can be read of the lock file.
    Lock,
    /// The examples as plain assertions.
    Eject,
}

/// What `cargo unstub` wants, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// What it wants.
    pub task: Task,
    /// The folder for the reports.
    pub folder: PathBuf,
}

impl Request {
    /// The value to give [`REPORT_VARIABLE`].
    #[cfg(feature = "file")]
    pub fn encode(&self) -> String {
        format!("{:?} {}", self.task, self.folder.display())
    }

    /// The request that `encode` gave this text.
    pub fn decode(text: &str) -> Option<Self> {
        let (name, folder) = text.split_once(' ')?;
        let tasks = [Task::Explain, Task::Check, Task::Lock, Task::Eject];
        let task = tasks.into_iter().find(|task| format!("{task:?}") == name);
        Some(Request {
            task: task.unwrap_or(Task::Show),
            folder: folder.into(),
        })
    }
}

/// Where a program came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// A search in this build.
    #[default]
    Search,
    /// The cache.
    Cache,
    /// `unstub.lock`.
    Lock,
}

impl Origin {
    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Search => "search",
            Self::Cache => "cache",
            Self::Lock => "lock",
        }
    }
}

/// A solved stub.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Report {
    /// The function's name in its source.
    pub region: Region,
    /// The folder of its package.
    pub package: PathBuf,
    /// Its entry for the lock file, with only the body in `rust`.
    pub entry: LockEntry,
    /// The tokens of its signature.
    pub signature: String,
    /// Where its program came from.
    pub origin: Origin,
    /// The steps that the search took. None are known for a locked program.
    pub steps: Option<u64>,
    /// Where the other stubs are named that its examples or its body may call.
    pub needs: Vec<Region>,
    /// For [`Task::Explain`], the derivation as a tree.
    pub derivation: String,
    /// Whether it has the option `strict`.
    pub strict: bool,
    /// What stands against its body.
    pub doubt: Option<Doubt>,
    /// Why its pin is out of date, if it is.
    pub change: Option<PinChange>,
    /// For [`Task::Eject`], a statement for each example.
    pub assertions: Vec<String>,
    /// The names of the user's types of which `assertions` need `PartialEq` and `Debug`.
    pub compared: Vec<Region>,
    /// The same statements in a form that needs neither.
    pub structural_assertions: Vec<String>,
}

impl Report {
    /// Leaves the report in `folder`. A stub that is compiled twice leaves it once.
    pub fn send(&self, folder: &Path) -> io::Result<()> {
        let text = self.encode();
        let mut name = Digest::default();
        name.write(text.as_bytes());
        fs::write(folder.join(name.to_string()), text)
    }

    fn encode(&self) -> String {
        let mut record = Record::new("report");
        record.push("protocol", &PROTOCOL);
        record.push("region", &self.region);
        record.push("package", &self.package.display());
        record.push("signature", &self.signature);
        record.push("origin", &self.origin.name());
        if let Some(steps) = self.steps {
            record.push("steps", &steps);
        }
        for region in &self.needs {
            record.push("needs", region);
        }
        record.push("derivation", &self.derivation);
        record.push_all("assertion", &self.assertions);
        for region in &self.compared {
            record.push("compared", region);
        }
        record.push_all("structural", &self.structural_assertions);
        record.push("strict", &self.strict);
        if let Some(doubt) = &self.doubt {
            doubt.write(&mut record);
        }
        if let Some(change) = &self.change {
            record.push("change", &change.reason);
            record.push("pinned", &change.pinned);
        }
        format!("{record}{}", self.entry.to_record())
    }

    /// Reads a report, unless a release that speaks another protocol wrote it.
    #[cfg(feature = "file")]
    pub fn decode(text: &str) -> Option<Self> {
        let records = Record::parse_all(text).ok()?;
        let [record, entry] = &records[..] else {
            return None;
        };
        record.get("protocol").filter(|&found| found == PROTOCOL)?;
        let regions = |key| -> Option<Vec<Region>> {
            let texts = record.get_all(key);
            texts.iter().try_map_vec(|text| Region::parse(text))
        };
        let mut origins = [Origin::Search, Origin::Cache, Origin::Lock].into_iter();
        Some(Report {
            region: Region::parse(record.get("region")?)?,
            package: record.get("package")?.into(),
            entry: LockEntry::from_record(entry).ok()?,
            signature: record.get("signature")?.to_owned(),
            origin: origins.find(|origin| record.get("origin") == Some(origin.name()))?,
            steps: record.get("steps").and_then(|steps| steps.parse().ok()),
            needs: regions("needs")?,
            derivation: record.get("derivation")?.to_owned(),
            strict: record.get("strict")? == "true",
            doubt: Doubt::read(record),
            change: record.get("change").map(|reason| PinChange {
                reason: reason.into(),
                pinned: record.get("pinned").unwrap_or_default().into(),
            }),
            assertions: record.get_all("assertion"),
            compared: regions("compared")?,
            structural_assertions: record.get_all("structural"),
        })
    }
}
