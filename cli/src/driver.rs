//! Runs `cargo check` and gathers what the macro reports, so that rustc resolves every name.

use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};
use cargo_metadata::{Message, Package};
use indicatif::ProgressBar;
use unstub_translate::store::{Finding, Report, Request, Task};

use crate::args::CargoArgs;
use crate::output::{Output, Stop};
use crate::stub::Stub;
use crate::{workspace, wrapper};

/// What one run of `cargo check` showed.
pub struct Survey {
    /// The packages that were asked about.
    pub packages: Vec<Package>,
    /// Their solved stubs, in source order.
    pub stubs: Vec<Stub>,
    /// Whether everything compiled. If not, stubs may be missing.
    pub compiled: bool,
    /// What rustc said if not.
    pub errors: Vec<Diagnostic>,
    /// For [`Task::Eject`], its warnings about unused imports.
    pub unused_imports: Vec<Diagnostic>,
}

impl Survey {
    /// Checks the chosen packages, and shows rustc's errors.
    pub fn take(task: Task, args: &CargoArgs, output: &mut Output) -> Result<Self, Stop> {
        let survey = Self::of(workspace::chosen_packages(args)?, task, args, output)?;
        for error in &survey.errors {
            output.compiler_error(error);
        }
        Ok(survey)
    }

    /// Checks the same packages again, and shows nothing.
    pub fn again(&self, task: Task, args: &CargoArgs, output: &Output) -> Result<Self, Stop> {
        Self::of(self.packages.clone(), task, args, output)
    }

    fn of(
        packages: Vec<Package>,
        task: Task,
        args: &CargoArgs,
        output: &Output,
    ) -> Result<Self, Stop> {
        let run = Run::of(task, args, &packages, output)?;
        let mut stubs = Vec::new();
        for text in &run.reports {
            let report = Report::decode(text).ok_or_else(|| {
                Finding::new("this `cargo unstub` cannot read what the `unstub` in use reports")
                    .help("install the `cargo-unstub` of the same version as that dependency")
            })?;
            let owns = |package: &&Package| workspace::root(package) == report.package;
            if let Some(package) = packages.iter().find(owns) {
                stubs.push(Stub::new(package, report));
            }
        }
        stubs.sort_by(|a, b| a.report.cmp(&b.report));
        // A library is compiled again for its tests, and the second time is served by the cache.
        stubs.dedup_by(|a, b| {
            (&a.report.region, &a.report.entry) == (&b.report.region, &b.report.entry)
        });
        Ok(Survey {
            packages,
            stubs,
            compiled: run.succeeded,
            errors: run.errors,
            unused_imports: run.unused_imports,
        })
    }

    /// Stops a command that must see every stub before it writes.
    pub fn require_compiled(&self, command: &str) -> Result<(), Stop> {
        if self.compiled {
            return Ok(());
        }
        let message = format!("`cargo unstub {command}` needs a package that compiles");
        Err(Finding::new(message).note("nothing was written").into())
    }
}

struct Run {
    succeeded: bool,
    errors: Vec<Diagnostic>,
    unused_imports: Vec<Diagnostic>,
    /// What cargo itself said.
    log: String,
    reports: Vec<String>,
}

impl Run {
    fn of(
        task: Task,
        args: &CargoArgs,
        packages: &[Package],
        output: &Output,
    ) -> Result<Self, Stop> {
        let run = check(task, args, packages, output.progress())
            .map_err(|error| Finding::new(format!("cannot run `cargo check`: {error}")))?;
        if !run.succeeded && run.errors.is_empty() {
            return Err(cargo_failure(&run.log));
        }
        Ok(run)
    }
}

fn check(
    task: Task,
    args: &CargoArgs,
    packages: &[Package],
    progress: ProgressBar,
) -> io::Result<Run> {
    let folder = tempfile::Builder::new().prefix("unstub-").tempdir()?;
    let mut cargo = workspace::cargo();
    cargo.args(["check", "--keep-going", "--color=never"]);
    cargo.arg("--message-format=json-diagnostic-rendered-ansi");
    cargo.args(args.for_check());
    for package in packages {
        cargo.args(["--package", &package.id.repr]);
    }
    let request = Request {
        task,
        folder: folder.path().into(),
    };
    wrapper::install(&mut cargo, &request)?;
    let mut child = cargo
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let (Some(stdout), Some(stderr)) = (child.stdout.take(), child.stderr.take()) else {
        unreachable!("both streams are piped");
    };

    progress.enable_steady_tick(Duration::from_millis(100));
    let logger = thread::spawn({
        let progress = progress.clone();
        move || {
            let lines = BufReader::new(stderr).lines().map_while(Result::ok);
            let shown = lines.inspect(|line| progress.set_message(line.trim().to_owned()));
            shown.collect::<Vec<_>>().join("\n")
        }
    });
    let (mut errors, mut unused_imports) = (Vec::<Diagnostic>::new(), Vec::new());
    for message in Message::parse_stream(BufReader::new(stdout)) {
        let Message::CompilerMessage(found) = message? else {
            continue;
        };
        let found = found.message;
        let code = found.code.as_ref().map(|code| code.code.as_str());
        match found.level {
            _ if errors.iter().any(|known| known.rendered == found.rendered) => {}
            DiagnosticLevel::Error | DiagnosticLevel::Ice => errors.push(found),
            _ if code == Some("unused_imports") => unused_imports.push(found),
            _ => {}
        }
    }
    let succeeded = child.wait()?.success();
    let log = logger.join().unwrap_or_default();
    progress.finish_and_clear();
    Ok(Run {
        succeeded,
        errors,
        unused_imports,
        log,
        reports: read_all(folder.path())?,
    })
}

fn read_all(folder: &Path) -> io::Result<Vec<String>> {
    let files = fs::read_dir(folder)?;
    files.map(|file| fs::read_to_string(file?.path())).collect()
}

/// Cargo's own complaint. If it compiled nothing, it refused the call: an unknown feature, say.
pub fn cargo_failure(log: &str) -> Stop {
    let (before, complaint) = log.split_once("error: ").unwrap_or(("", log));
    let finding = Finding::new(complaint.trim());
    if before.contains("Compiling") || before.contains("Checking") {
        Stop::Failed(finding)
    } else {
        Stop::WrongCall(finding)
    }
}
