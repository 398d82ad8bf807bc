//! `unstub.lock`: the programs that a package has pinned. `docs/lock.md` describes the format.

use std::fmt;

use super::record::Record;
use unstub_core::Collect;
use unstub_core::ordered::Sort;

/// The name of the file, which stands beside `Cargo.toml`.
pub const LOCK_FILE: &str = "unstub.lock";

const VERSION: u64 = 1;
const HEADER: &str = "unstub-lock";
const PREAMBLE: &str = "\
# The bodies that unstub has written for this package. Keep this file in version control.
# `cargo unstub lock` writes it: do not edit it by hand.
";

/// The contents of a lock file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lock {
    entries: Vec<LockEntry>,
}

/// One pinned stub. Entries sort by their fields, in this order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct LockEntry {
    /// Its file, from the package's root and with `/` between folders.
    pub file: String,
    /// Its name, after that of its type if it is a method.
    pub name: String,
    /// The function as Rust. It is there to be reviewed; builds use `program`.
    pub rust: String,
    /// The program, in the form that survives upgrades.
    pub program: String,
    /// A hash of each example, kept only to tell apart stubs of one name in one file.
    pub examples: Vec<String>,
    /// For a `strict` stub, a hash of the inputs with which the program passed that analysis.
    pub strict: Option<String>,
    /// The variants and fields of each type that the stub reached when it was pinned.
    pub types: Vec<String>,
}

/// Why a lock file cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LockError {
    /// A later release wrote it, in this version of the format.
    Newer(u64),
    /// It still holds the markers of a merge conflict, the first on this line.
    Conflict(usize),
    /// Anything else, in words that follow the file's name.
    Malformed(String),
}

impl LockError {
    /// What the user should do.
    pub fn cure(&self) -> &'static str {
        match self {
            Self::Newer(_) => "upgrade `unstub` and `cargo-unstub`",
            Self::Conflict(_) => {
                "run `cargo unstub lock`, which keeps from either side each body that still fits"
            }
            Self::Malformed(_) => {
                "restore it from version control, or run `cargo unstub lock` to write it afresh"
            }
        }
    }
}

impl fmt::Display for LockError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Newer(version) => write!(
                f,
                "has format version {version}, and this release of unstub reads up to {VERSION}"
            ),
            Self::Conflict(line) => write!(f, "has an unresolved merge conflict at line {line}"),
            Self::Malformed(reason) => write!(f, "is malformed: {reason}"),
        }
    }
}

impl Lock {
    /// A lock of these entries, sorted and without repeats.
    pub fn new(mut entries: Vec<LockEntry>) -> Self {
        for entry in &mut entries {
            entry.examples.order();
        }
        entries.order();
        entries.dedup();
        let same_stub = |a: &LockEntry, b: &LockEntry| (&a.file, &a.name) == (&b.file, &b.name);
        for namesakes in entries.chunk_by_mut(same_stub) {
            if let [alone] = namesakes {
                alone.examples.clear();
            }
        }
        Lock { entries }
    }

    /// Its entries.
    pub fn entries(&self) -> &[LockEntry] {
        &self.entries
    }

    /// Reads a file that must be well formed.
    pub fn parse(bytes: &[u8]) -> Result<Self, LockError> {
        let text = str::from_utf8(bytes)
            .map_err(|_| LockError::Malformed("it is not UTF-8 text".into()))?
            .trim_start_matches('\u{feff}');
        // The version comes first, since a later format may not be made of records at all.
        let version = version(text);
        if let Some(newer) = version.filter(|&version| version > VERSION) {
            return Err(LockError::Newer(newer));
        }
        let records = Record::parse_all(text).map_err(|stray| match marker(&stray.text) {
            Some(_) => LockError::Conflict(stray.number),
            None => LockError::Malformed(format!("line {} cannot be read", stray.number)),
        })?;
        match records.split_first() {
            Some((header, entries)) if header.title == HEADER && version == Some(VERSION) => {
                let entries = entries.iter().try_map_vec(LockEntry::from_record)?;
                Ok(Lock { entries })
            }
            _ => Err(LockError::Malformed(format!(
                "it does not begin with `[{HEADER}]` and `version = {VERSION}`"
            ))),
        }
    }

    /// Reads only the entries of one name, from a file that is known to be well formed.
    pub(super) fn parse_only(name: &str, bytes: &[u8]) -> Option<Self> {
        let text = str::from_utf8(bytes).ok()?;
        let mut entries = Vec::new();
        for (start, _) in text.match_indices(&format!("\n[{name}]")) {
            let rest = &text[start + 1..];
            let entry = &rest[..rest.find("\n[").unwrap_or(rest.len())];
            for record in Record::parse_all(entry).ok()? {
                entries.push(LockEntry::from_record(&record).ok()?);
            }
        }
        Some(Lock { entries })
    }

    /// Reads what can be read of a damaged file, and both sides of a merge conflict, ours first.
    pub fn salvage(bytes: &[u8]) -> Result<Self, LockError> {
        match Self::parse(bytes) {
            Err(LockError::Conflict(_) | LockError::Malformed(_)) => {}
            settled => return settled,
        }
        let text = String::from_utf8_lossy(bytes);
        let mut entries = Vec::new();
        for side in ['<', '='] {
            for piece in side_of_conflicts(&text, side).split("\n[") {
                let records = Record::parse_all(&format!("[{piece}")).unwrap_or_default();
                entries.extend(records.iter().flat_map(LockEntry::from_record));
            }
        }
        Ok(Lock { entries })
    }

    /// The entries that may belong to a stub.
    ///
    /// A stub that has none in its own file may have moved, so then those of other files count.
    pub fn candidates(
        &self,
        name: &str,
        file: &str,
        examples: &dyn Fn() -> Vec<String>,
    ) -> Vec<&LockEntry> {
        let mut found = self.entries.iter().filter(|e| e.name == name).collect_vec();
        if found.iter().any(|entry| entry.file == file) {
            found.retain(|entry| entry.file == file);
        }
        if found.iter().any(|entry| !entry.examples.is_empty()) {
            let own = examples();
            // The entry that shares most examples, and of those the one with fewest others.
            let likeness = |entry: &LockEntry| {
                let shared = entry.examples.iter().filter(|e| own.contains(e)).count();
                (shared, std::cmp::Reverse(entry.examples.len()))
            };
            let best = found.iter().map(|entry| likeness(entry)).max();
            found.retain(|entry| Some(likeness(entry)) == best);
        }
        found
    }
}

impl fmt::Display for Lock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{PREAMBLE}[{HEADER}]\nversion = {VERSION}\n")?;
        let mut records = self.entries.iter().map(LockEntry::to_record);
        records.try_for_each(|record| write!(f, "\n{record}"))
    }
}

impl LockEntry {
    pub(super) fn from_record(record: &Record) -> Result<Self, LockError> {
        let required = |key| {
            let lacking = || format!("the entry `[{}]` has no `{key}`", record.title);
            let value = record.get(key).map(str::to_owned);
            value.ok_or_else(|| LockError::Malformed(lacking()))
        };
        let examples = record.get("examples").unwrap_or_default();
        Ok(LockEntry {
            name: record.title.clone(),
            file: required("file")?,
            rust: required("rust")?,
            program: required("program")?,
            examples: examples.split_whitespace().map_vec(str::to_owned),
            strict: record.get("strict").map(str::to_owned),
            types: record.get_all("type"),
        })
    }

    pub(super) fn to_record(&self) -> Record {
        let mut record = Record::new(&self.name);
        record.push("file", &self.file);
        if !self.examples.is_empty() {
            record.push("examples", &self.examples.join(" "));
        }
        if let Some(inputs) = &self.strict {
            record.push("strict", inputs);
        }
        record.push("rust", &self.rust);
        record.push("program", &self.program);
        record.push_all("type", &self.types);
        record
    }
}

fn version(text: &str) -> Option<u64> {
    let line = text
        .lines()
        .find_map(|line| line.trim().strip_prefix("version"))?;
    line.trim_start().strip_prefix('=')?.trim().parse().ok()
}

/// The character of git's conflict marker, if the line is one.
fn marker(line: &str) -> Option<char> {
    let markers = ["<<<<<<<", "|||||||", "=======", ">>>>>>>"];
    let found = markers.iter().find(|marker| line.starts_with(**marker))?;
    found.chars().next()
}

/// The text with each conflict settled for the side that follows the marker `side`.
fn side_of_conflicts(text: &str, side: char) -> String {
    let mut settled = String::new();
    let mut keeping = true;
    for line in text.split_inclusive('\n') {
        match marker(line) {
            Some(marker) => keeping = marker == side || marker == '>',
            None if keeping => settled.push_str(line),
            None => {}
        }
    }
    settled
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(file: &str, name: &str, program: &str, examples: &[&str]) -> LockEntry {
        LockEntry {
            file: file.into(),
            name: name.into(),
            rust: format!("fn {name}() {{\n    ..\n}}"),
            program: program.into(),
            examples: examples.iter().map(|hash| hash.to_string()).collect(),
            ..LockEntry::default()
        }
    }

    fn programs(entries: Vec<&LockEntry>) -> Vec<&str> {
        entries.iter().map(|entry| &*entry.program).collect()
    }

    #[test]
    fn the_text_does_not_depend_on_the_order_of_entries() {
        let (a, b) = (entry("a.rs", "z", "1", &[]), entry("b.rs", "f", "2", &[]));
        let lock = Lock::new(vec![b.clone(), a.clone(), b.clone()]);
        assert_eq!(lock.entries(), [a, b]);
        let windows = format!("\u{feff}{}", lock.to_string().replace('\n', "\r\n"));
        assert_eq!(Lock::parse(windows.as_bytes()), Ok(lock));
    }

    #[test]
    fn the_entries_of_one_name_can_be_read_alone() {
        let entries = [("a.rs", "f"), ("a.rs", "ff"), ("b.rs", "f")];
        let lock = Lock::new(
            entries
                .map(|(file, name)| entry(file, name, "()", &[]))
                .into(),
        );
        let text = lock.to_string().replace('\n', "\r\n");
        let found = Lock::parse_only("f", text.as_bytes()).unwrap().entries;
        assert_eq!(found, [0, 2].map(|index| lock.entries[index].clone()));
    }

    #[test]
    fn faults_are_told_apart() {
        let parse = |text: &str| Lock::parse(text.as_bytes()).unwrap_err();
        assert_eq!(parse("version = 2\n{ anything }"), LockError::Newer(2));
        assert_eq!(
            parse("[unstub-lock]\nversion = 1\n<<<<<<< HEAD"),
            LockError::Conflict(3)
        );
        for text in [
            "",
            "[unstub-lock]\nversion = one",
            "[unstub-lock]\nversion = 1\n[f]",
        ] {
            assert!(matches!(parse(text), LockError::Malformed(_)), "{text}");
        }
        assert_eq!(Lock::salvage(b"version = 2"), Err(LockError::Newer(2)));
    }

    #[test]
    fn both_sides_of_a_conflict_are_salvaged() {
        let lock = Lock::new(vec![entry("a.rs", "f", "ours", &[])]).to_string();
        let conflict = "<<<<<<< HEAD\nprogram = ours\n||||||| base\nprogram = old\n\
                        =======\nprogram = theirs\n>>>>>>> topic\n\n[broken]\n???\n";
        let text = lock.replace("program = ours\n", conflict);
        let salvaged = Lock::salvage(text.as_bytes()).unwrap();
        assert_eq!(
            programs(salvaged.candidates("f", "a.rs", &Vec::new)),
            ["ours", "theirs"]
        );
    }

    #[test]
    fn namesakes_are_told_apart_by_file_and_then_by_examples() {
        let lock = Lock::new(vec![
            entry("a.rs", "f", "first", &["1", "2"]),
            entry("a.rs", "f", "second", &["1", "3"]),
            entry("b.rs", "f", "third", &["1"]),
            entry("b.rs", "g", "moved", &["1"]),
        ]);
        let own = || vec!["1".into(), "3".into(), "4".into()];
        assert_eq!(programs(lock.candidates("f", "a.rs", &own)), ["second"]);
        assert_eq!(programs(lock.candidates("f", "b.rs", &own)), ["third"]);
        assert_eq!(programs(lock.candidates("g", "c.rs", &own)), ["moved"]);
    }
}
