//! Stands between cargo and rustc for the members of the workspace, as `cargo clippy` does.
//!
//! Cargo keeps what a wrapper builds apart from ordinary builds, so `cargo unstub` shares the
//! dependencies of `cargo check` and makes none of its work stale. And since the macro sees a
//! variable that cargo does not, cargo compiles each crate with stubs anew, and they all report.

use std::env;
use std::io;
use std::process::{Command, ExitCode};

use unstub_translate::store::{REPORT_VARIABLE, Request, Task};

/// Carries the request through cargo to the wrapper.
const RELAY_VARIABLE: &str = "UNSTUB_RELAY";

/// Makes `cargo` compile the workspace through this program.
pub fn install(cargo: &mut Command, request: &Request) -> io::Result<()> {
    cargo.env("RUSTC_WORKSPACE_WRAPPER", env::current_exe()?);
    cargo.env(RELAY_VARIABLE, request.encode());
    Ok(())
}

/// Runs rustc, if that is what this process was started for.
pub fn run_if_called_by_cargo() -> Option<ExitCode> {
    let request = env::var_os(RELAY_VARIABLE)?;
    let words: Vec<_> = env::args_os().skip(1).collect();
    let (rustc, arguments) = words.split_first()?;
    let mut command = Command::new(rustc);
    command.args(arguments).env(REPORT_VARIABLE, &request);
    // A lint that the user denies is no reason to withhold a body.
    let has = |flag: &str| {
        arguments
            .iter()
            .any(|word| word.to_string_lossy().starts_with(flag))
    };
    if has("--crate-name") && !has("--cap-lints") {
        command.arg("--cap-lints=allow");
    }
    let request = request.to_str().and_then(Request::decode);
    if has("--crate-name") && request.is_some_and(|request| request.task == Task::Eject) {
        command.arg("--force-warn=unused_imports");
    }
    Some(match command.status() {
        Ok(status) if status.success() => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: cannot run `{}`: {error}", rustc.display());
            ExitCode::FAILURE
        }
    })
}
