//! Runs `cargo test`, and stops it when the user interrupts.

use std::io::{self, Read, Seek};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use cargo_metadata::{Message, Package};
use unstub_translate::store::Finding;

use super::results::{self, Outcome};
use crate::args::CargoArgs;
use crate::fill::code::Test;
use crate::output::Stop;

/// With more names than fit a command line everywhere, all the tests run.
const LONGEST_FILTER: usize = 20_000;

const POLL: Duration = Duration::from_millis(2);

pub struct Cargo<'a> {
    args: &'a CargoArgs,
    packages: &'a [Package],
    is_interrupted: Arc<AtomicBool>,
}

struct Ran {
    succeeded: bool,
    stdout: String,
    stderr: String,
}

impl<'a> Cargo<'a> {
    /// From here on an interrupt does not end the process, but fails the command that is running.
    pub fn new(args: &'a CargoArgs, packages: &'a [Package]) -> Self {
        let is_interrupted = Arc::new(AtomicBool::new(false));
        #[cfg(unix)]
        let hangup = [signal_hook::consts::SIGHUP];
        #[cfg(not(unix))]
        let hangup = [];
        for &signal in signal_hook::consts::TERM_SIGNALS.iter().chain(&hangup) {
            // Without the handler, the journal still lets the next run put the files back.
            let _ = signal_hook::flag::register(signal, is_interrupted.clone());
        }
        Cargo {
            args,
            packages,
            is_interrupted,
        }
    }

    /// Builds the tests, and gives rustc's errors.
    pub fn build(&self) -> Result<Vec<Diagnostic>, Stop> {
        let mut command = self.command();
        command.args(["--no-run", "--message-format=json-diagnostic-rendered-ansi"]);
        let ran = self.run(command.args(self.chosen_targets()))?;
        let mut errors: Vec<Diagnostic> = Vec::new();
        for message in Message::parse_stream(ran.stdout.as_bytes()).flatten() {
            if let Message::CompilerMessage(found) = message
                && matches!(
                    found.message.level,
                    DiagnosticLevel::Error | DiagnosticLevel::Ice
                )
                && errors.iter().all(|e| e.rendered != found.message.rendered)
            {
                errors.push(found.message);
            }
        }
        if !ran.succeeded && errors.is_empty() {
            return Err(crate::driver::cargo_failure(&ran.stderr));
        }
        Ok(errors)
    }

    /// Runs these tests, and maybe others.
    pub fn test(&self, tests: &[&Test]) -> Result<Vec<Outcome>, Stop> {
        let mut outcomes = Vec::new();
        for is_doctest in [false, true] {
            let tests = tests.iter().filter(|test| test.is_doctest == is_doctest);
            let mut names = Vec::from_iter(tests.clone().map(|test| test.name.as_str()));
            if names.is_empty() {
                continue;
            }
            let mut command = self.command();
            match (is_doctest, self.chosen_targets()) {
                (true, _) => command.arg("--doc"),
                (_, chosen) if chosen.is_empty() => command.arg("--tests"),
                (_, chosen) => command.args(chosen),
            };
            command.args(["--no-fail-fast", "--", "--color=never"]);
            if !is_doctest {
                // Then a test that brings down its process is the last one named.
                command.arg("--test-threads=1");
                // A framework that passes arguments adds to the name.
                let is_plain = |test: &&Test| test.function.sig.inputs.is_empty();
                command.args(tests.clone().all(is_plain).then_some("--exact"));
            }
            names.sort_unstable();
            names.dedup();
            if !names.contains(&"") && names.concat().len() < LONGEST_FILTER {
                command.args(names);
            }
            outcomes.extend(results::parse(&self.run(&mut command)?.stdout, is_doctest));
        }
        Ok(outcomes)
    }

    fn chosen_targets(&self) -> Vec<&'static str> {
        let flags = [("--lib", self.args.lib), ("--bins", self.args.bins)];
        Vec::from_iter(flags.iter().filter(|flag| flag.1).map(|flag| flag.0))
    }

    fn command(&self) -> Command {
        let mut cargo = crate::workspace::cargo();
        cargo.args(["test", "--color=never"]);
        let is_target = |word: &std::ffi::OsString| {
            ["--all-targets", "--lib", "--bins"]
                .iter()
                .any(|t| word == t)
        };
        cargo.args(self.args.for_check().iter().filter(|word| !is_target(word)));
        for package in self.packages {
            cargo.args(["--package", &package.id.repr]);
        }
        // Each of these would change what the test harness prints.
        cargo.env("CARGO_TERM_QUIET", "false");
        cargo.env("RUST_BACKTRACE", "0");
        cargo.env_remove("RUST_TEST_NOCAPTURE");
        cargo
    }

    fn run(&self, command: &mut Command) -> Result<Ran, Stop> {
        let ran = self.wait_for(command);
        if self.is_interrupted.load(Ordering::Relaxed) {
            return Err(Finding::new("interrupted").into());
        }
        Ok(ran.map_err(|error| Finding::new(format!("cannot run `cargo test`: {error}")))?)
    }

    /// The output goes to files, since a pipe stays open for as long as any test's child lives.
    fn wait_for(&self, command: &mut Command) -> io::Result<Ran> {
        let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
        command.stdin(std::process::Stdio::null());
        command
            .stdout(stdout.try_clone()?)
            .stderr(stderr.try_clone()?);
        let mut child = command.spawn()?;
        let status = loop {
            match child.try_wait()? {
                Some(status) => break status,
                None if self.is_interrupted.load(Ordering::Relaxed) => child.kill()?,
                None => {}
            }
            thread::sleep(POLL);
        };
        let read = |mut file: std::fs::File| {
            let mut bytes = Vec::new();
            file.rewind().and_then(|()| file.read_to_end(&mut bytes))?;
            io::Result::Ok(String::from_utf8_lossy(&bytes).into_owned())
        };
        Ok(Ran {
            succeeded: status.success(),
            stdout: read(stdout)?,
            stderr: read(stderr)?,
        })
    }
}
