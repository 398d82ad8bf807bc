//! Fills in `todo!()` from tests, and shows, checks, locks and ejects what unstub writes.

mod args;
mod command;
mod driver;
mod fill;
mod layout;
mod lock_file;
mod output;
mod question;
mod select;
mod source;
mod stub;
mod workspace;
mod wrapper;

use std::process::ExitCode;

use args::{Args, Command};
use output::Output;

fn main() -> ExitCode {
    if let Some(status) = wrapper::run_if_called_by_cargo() {
        return status;
    }
    // Otherwise each search and each check would start a thread of its own.
    unstub_core::on_large_stack(run)
}

fn run() -> ExitCode {
    let args = Args::from_command_line();
    let mut output = Output::new(args.format, args.color);
    let out = &mut output;
    let result = match &args.command {
        Command::Fill(args) => fill::run(args, out),
        Command::Solve { file } => command::solve::run(file, out),
        Command::Show { name, cargo } => command::show::run(name.as_deref(), cargo, out),
        Command::Explain { name, cargo } => command::explain::run(name, cargo, out),
        Command::Check { cargo } => command::check::run(cargo, out),
        Command::Review { cargo } => command::review::run(cargo, out),
        Command::Lock { check, cargo } => command::lock::run(*check, cargo, out),
        Command::Eject {
            name,
            dry_run,
            cargo,
        } => command::eject::run(name, *dry_run, cargo, out),
    };
    output.finish(result)
}
