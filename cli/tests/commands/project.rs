//! A user's crate on disk. All of them share a target directory, so the macro is built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub struct Project {
    pub root: PathBuf,
}

/// A command that has run.
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    /// An empty folder.
    pub fn empty(name: &str) -> Self {
        let root = scratch().join("commands").join(name);
        let _ = fs::remove_dir_all(&root);
        fs::create_dir_all(&root).unwrap();
        fs::copy(checkout().join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
        Project { root }
    }

    /// A library that depends on unstub and has a feature `extra`.
    pub fn new(name: &str, source: &str) -> Self {
        let project = Project::empty(name);
        project.write("Cargo.toml", manifest(name) + "[workspace]\n");
        project.write("src/lib.rs", source);
        project
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        let path = self.root.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.root.join(file)).unwrap()
    }

    pub fn edit(&self, file: &str, old: &str, new: &str) {
        let text = self.read(file);
        assert!(text.contains(old), "no `{old}` in:\n{text}");
        self.write(file, text.replace(old, new));
    }

    /// Runs `cargo unstub`. Leading words like `NAME=value` set variables, as in a shell.
    pub fn unstub(&self, line: &str) -> Ran {
        Ran::of(self.unstub_command(line))
    }

    pub fn unstub_command(&self, line: &str) -> Command {
        self.command(
            env!("CARGO_BIN_EXE_cargo-unstub"),
            &format!("unstub {line}"),
        )
    }

    pub fn cargo(&self, line: &str) -> Ran {
        Ran::of(self.command(env!("CARGO"), line))
    }

    fn command(&self, program: &str, line: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.root);
        command.env("CARGO_TARGET_DIR", scratch().join("target"));
        command.env("CARGO_PROFILE_DEV_DEBUG", "0");
        command.env("CARGO_NET_OFFLINE", "true");
        for name in [
            "UNSTUB_CACHE",
            "NO_COLOR",
            "CLICOLOR_FORCE",
            "CARGO_TERM_COLOR",
        ] {
            command.env_remove(name);
        }
        for word in line.split_whitespace() {
            match word.split_once('=') {
                Some((name, value)) => command.env(name, value),
                None => command.arg(word),
            };
        }
        command
    }
}

impl Ran {
    fn of(mut command: Command) -> Self {
        let output = command.output().unwrap();
        Ran {
            status: output.status.code().expect("it was killed"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}\n{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text),
            "no `{text}` in:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.stderr.contains(text),
            "no `{text}` in:\n{}",
            self.stderr
        );
        self
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// One field of each stub in the JSON output.
    pub fn each_stub(&self, field: &str) -> Vec<String> {
        let text = |stub: &Value| stub[field].as_str().unwrap().to_owned();
        self.json()["stubs"]
            .as_array()
            .unwrap()
            .iter()
            .map(text)
            .collect()
    }
}

pub fn manifest(name: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n[features]\nextra = []\n\
         [dependencies]\nunstub = {{ path = {:?} }}\n",
        checkout().join("runtime"),
    )
}

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

/// A list and two stubs, as rustfmt would have them.
pub const LISTS: &str = "\
use unstub::{Mirror, synthesize};

#[derive(Mirror)]
pub enum List {
    Nil,
    Cons(u32, Box<List>),
}

#[synthesize(examples = [
    append([], [1]) == [1],
    append([1, 2], [3, 4]) == [1, 2, 3, 4],
])]
pub fn append(front: List, back: List) -> List {
    todo!()
}

#[synthesize]
impl List {
    /// The total.
    #[synthesize(examples = [
        List::Nil.sum() == 0,
        List::sum(&[5]) == 5,
        List::sum(&[7, 2, 4]) == 13,
    ])]
    pub fn sum(&self) -> u32 {
        todo!()
    }
}
";

/// What `append` in [`LISTS`] becomes.
pub const APPEND: &str = "\
fn append(front: List, back: List) -> List {
    match front {
        List::Nil => back,
        List::Cons(head, tail) => List::Cons(head, Box::new(append(*tail, back))),
    }
}
";

/// A stub whose one example fits both `a` and `b`.
pub const PICK: &str = "\
#[unstub::synthesize(examples = [pick(7, 7) == 7, pick(9, 9) == 9])]
pub fn pick<T>(a: T, b: T) -> T {
    todo!()
}
";
