//! `cargo unstub solve`, as a user's script would run it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub struct Solver {
    binary: PathBuf,
    file: PathBuf,
}

/// A task whose stubs all have bodies.
#[derive(Clone)]
pub struct Attempt {
    source: String,
    pub solved: String,
    pub is_in_doubt: bool,
    /// That of the first stub that has one.
    pub question: Option<Question>,
}

#[derive(Clone)]
pub struct Question {
    /// The example that the body itself would give.
    pub example: String,
    /// The line of the stub's name.
    line: usize,
}

impl Solver {
    pub fn new(binary: Option<PathBuf>, scratch: &Path) -> Self {
        Solver {
            binary: binary.unwrap_or_else(build),
            file: scratch.join("task.rs"),
        }
    }

    pub fn solve(&self, source: &str) -> Option<Attempt> {
        fs::write(&self.file, source).expect("a scratch file");
        let mut solve = Command::new(&self.binary);
        solve
            .args(["unstub", "solve", "--format=json"])
            .arg(&self.file);
        let output = solve
            .env("UNSTUB_CACHE", "off")
            .output()
            .expect("the solver starts");
        let json: Value = serde_json::from_slice(&output.stdout).ok()?;
        let stubs = json["stubs"]
            .as_array()
            .filter(|_| output.status.success())?;
        Some(Attempt {
            source: source.to_owned(),
            solved: json["files"][0]["contents"].as_str()?.to_owned(),
            is_in_doubt: stubs.iter().any(|stub| stub["verdict"] == "in doubt"),
            question: stubs.iter().find_map(|stub| {
                Some(Question {
                    example: stub["question"]["answers"][0].as_str()?.to_owned(),
                    line: stub["line"].as_u64()?.try_into().ok()?,
                })
            }),
        })
    }
}

impl Attempt {
    /// The task with more examples for the stub that asks, or else for its last.
    pub fn with_examples(&self, examples: &[String]) -> String {
        let line = self.question.as_ref().map_or(usize::MAX, |it| it.line);
        let lines = self.source.split_inclusive('\n').take(line);
        let above = &self.source[..lines.map(str::len).sum()];
        let options = above.rfind("synthesize(").expect("an attribute") + "synthesize(".len();
        let added: String = examples.iter().map(|it| format!("{it}, ")).collect();
        let mut source = self.source.clone();
        match above[options..].find("examples = [") {
            Some(at) => source.insert_str(options + at + "examples = [".len(), &added),
            None => source.insert_str(options, &format!("examples = [{added}], ")),
        }
        source
    }
}

fn build() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--release",
        "-p",
        "cargo-unstub",
        "--message-format=json",
    ]);
    let built = cargo
        .stderr(Stdio::inherit())
        .output()
        .expect("cargo starts");
    let messages = String::from_utf8_lossy(&built.stdout);
    let executable = messages.lines().rev().find_map(|line| {
        let message: Value = serde_json::from_str(line).ok()?;
        Some(message["executable"].as_str()?.into())
    });
    executable.expect("cargo-unstub builds")
}
