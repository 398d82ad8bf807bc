//! Running cargo on crates that are written to disk.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// A workspace outside the checkout's own. All share one target directory.
pub struct Workspace(pub PathBuf);

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn scratch() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
}

/// The path of the `unstub` package, as a manifest writes it.
pub fn runtime() -> String {
    checkout()
        .join("runtime")
        .display()
        .to_string()
        .replace('\\', "/")
}

impl Workspace {
    /// An empty workspace that will use the checkout's versions of every dependency.
    pub fn at(folder: PathBuf) -> Self {
        fs::create_dir_all(&folder).unwrap();
        fs::copy(checkout().join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self(folder)
    }

    /// A workspace of one package, which depends on `unstub` by path.
    pub fn package(name: &str) -> Self {
        let workspace = Self::at(scratch().join(name));
        workspace.manifest(name, &format!("unstub = {{ path = \"{}\" }}", runtime()));
        workspace
    }

    pub fn manifest(&self, name: &str, dependencies: &str) {
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n");
        self.write(
            "Cargo.toml",
            &format!("{package}[workspace]\n[dependencies]\n{dependencies}\n"),
        );
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.0.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Copies a folder in, with the path of `unstub` filled in.
    pub fn copy(&self, from: &Path, to: &str) {
        for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
            let to = format!("{to}/{}", entry.file_name().to_str().unwrap());
            if entry.path().is_dir() {
                self.copy(&entry.path(), &to);
            } else if let Ok(text) = fs::read_to_string(entry.path()) {
                self.write(&to, &text.replace("@RUNTIME@", &runtime()));
            }
        }
    }

    pub fn try_cargo(&self, arguments: &str) -> Output {
        Command::new(env!("CARGO"))
            .args(arguments.split(' '))
            .arg("--quiet")
            .current_dir(&self.0)
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env("CARGO_PROFILE_DEV_DEBUG", "0")
            .output()
            .unwrap()
    }

    /// Runs cargo, which must succeed without a word on stderr, and returns its stdout.
    #[track_caller]
    pub fn cargo(&self, arguments: &str) -> String {
        let output = self.try_cargo(arguments);
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(
            output.status.success() && stderr.is_empty(),
            "cargo {arguments}\n{stdout}\n{stderr}"
        );
        stdout
    }

    /// Runs a program, which prints nothing, and then the tests that its stubs generate.
    #[track_caller]
    pub fn run_and_test(&self, target: &str, tests: usize) {
        assert_eq!(self.cargo(&format!("run {target}")), "");
        let report = self.cargo(&format!("test {target}"));
        assert!(report.contains(&format!("ok. {tests} passed")), "{report}");
    }
}
