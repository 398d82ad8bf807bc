//! Finds tasks: `NAME.rs` is what a user would write, and `NAME.check.rs` runs the result on
//! inputs that the examples lack. All are model-written.

use std::fs;
use std::path::{Path, PathBuf};

pub struct Task {
    pub path: PathBuf,
    pub source: String,
}

impl Task {
    /// Such as `everyday/eval`.
    pub fn name(&self) -> String {
        let suite = self
            .path
            .parent()
            .and_then(Path::file_name)
            .unwrap_or_default();
        format!(
            "{}/{}",
            suite.display(),
            self.path.file_stem().unwrap().display()
        )
    }

    /// Whether `failing.txt` lists it as unsolved or wrong today.
    #[allow(dead_code, reason = "the benchmark runs every task")]
    pub fn is_failing(&self) -> bool {
        include_str!("failing.txt")
            .lines()
            .any(|line| line == self.name())
    }

    /// The name of one of its stubs, such as `inductive/lists::append`.
    pub fn label(&self, stub: &str) -> String {
        let name = self.name();
        if name.ends_with(&format!("/{stub}")) {
            name
        } else {
            format!("{name}::{stub}")
        }
    }
}

/// The tasks of every suite in `tests/tasks`.
pub fn all() -> Vec<Task> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tasks");
    let suites = entries(&root).into_iter().filter(|path| path.is_dir());
    suites.flat_map(|suite| in_folder(&suite)).collect()
}

pub fn in_folder(folder: &Path) -> Vec<Task> {
    let is_task = |path: &PathBuf| {
        let name = path.to_string_lossy();
        name.ends_with(".rs") && !name.ends_with(".check.rs")
    };
    let paths = entries(folder).into_iter().filter(is_task);
    paths
        .map(|path| Task {
            source: fs::read_to_string(&path).unwrap(),
            path,
        })
        .collect()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}
