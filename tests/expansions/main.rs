//! What each kind of stub expands to, and that the compiled expansion means what its program does.
//!
//! `NAME.rs` holds stubs and `expanded/NAME.rs` the same file with their bodies. Both are modules of
//! this test, so the bodies also pass the project's `cargo fmt --check` and clippy.
//! `BLESS=1 cargo test --test expansions` writes the expansions anew.

#![allow(missing_docs, reason = "the stubs are examples")]

mod agreement;
pub mod borrowed;
pub mod collections;
pub mod constants;
pub mod effects;
pub mod local_functions;
pub mod owned;
pub mod sequences;
pub mod standard;
#[path = "../random_bodies/values.rs"]
mod values;

pub mod expanded {
    pub mod borrowed;
    pub mod collections;
    pub mod constants;
    pub mod effects;
    pub mod local_functions;
    pub mod owned;
    pub mod sequences;
    pub mod standard;
}

use std::fs;
use std::path::{Path, PathBuf};

use unstub_translate::pipeline::{FileResult, solve_file};
use unstub_translate::store::Store;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/expansions")
}

/// The text of a file, and its stubs.
fn solve(name: &str) -> (String, Vec<FileResult>) {
    let text = fs::read_to_string(folder().join(name).with_extension("rs")).unwrap();
    let stubs = solve_file(&text, &Store::default()).unwrap();
    (text, stubs)
}

/// The file with a body for each `todo!()`, and without its examples and what only they use.
fn expand(name: &str) -> String {
    let (text, stubs) = solve(name);
    let (mut stubs, mut lines, mut expanded) = (stubs.into_iter(), text.lines(), String::new());
    while let Some(line) = lines.next() {
        let code = line.trim_start();
        if code.starts_with("#[unstub::synthesize") && !code.ends_with(']') {
            lines.find(|line| line.ends_with(")]"));
        } else if code == "todo!()" {
            expanded.truncate(expanded.len() - "{\n".len());
            expanded += &stubs
                .next()
                .unwrap()
                .result
                .unwrap()
                .text(line.len() - code.len() - 4);
            expanded += "\n";
            lines.next();
        } else if !code.starts_with("#[unstub::synthesize")
            && (!code.starts_with("use ")
                || code.starts_with("use unstub")
                || code.starts_with("use std"))
        {
            expanded += line;
            expanded += "\n";
        }
    }
    expanded
}

#[test]
fn each_file_expands_to_its_snapshot() {
    for name in [
        "borrowed",
        "collections",
        "constants",
        "effects",
        "local_functions",
        "owned",
        "sequences",
        "standard",
    ] {
        let (path, expanded) = (
            folder().join("expanded").join(name).with_extension("rs"),
            expand(name),
        );
        if std::env::var_os("BLESS").is_some() {
            fs::write(&path, &expanded).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap() == expanded,
            "{name} now expands to:\n{expanded}"
        );
    }
}
