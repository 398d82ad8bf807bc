//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ColorChoice, Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
A NAME is a function's name, `Type::method`, either after its modules, or `FILE:LINE`.

The exit status is 0 for success, 1 for a finding, and 2 for a wrong call.";

/// Fills in `todo!()` from tests, and shows, checks, locks and ejects what unstub writes
#[derive(Parser)]
#[command(bin_name = "cargo unstub", version, after_help = AFTER_HELP)]
pub struct Args {
    #[command(subcommand)]
    pub command: Command,
    /// Write for people, or one JSON object for programs
    #[arg(long, global = true, value_enum, default_value_t)]
    pub format: Format,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value_t)]
    pub color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write the bodies of `todo!()` functions from their tests, in any crate
    Fill(crate::fill::Args),
    /// Print the synthesized functions, with their places, search costs and verdicts
    Show {
        /// The one stub to show
        name: Option<String>,
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// Draw a stub's derivation: each rule, its goal and the examples that reached it
    Explain {
        /// The stub to explain
        name: String,
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// List the bodies in doubt, with the examples to add, and the pins that are out of date
    Check {
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// Settle doubts and changed pins one by one, at the terminal
    Review {
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// Pin the bodies in unstub.lock, beside each package's Cargo.toml
    Lock {
        /// Write nothing, and fail if a lock file is out of date
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// Replace a stub by its body, and its examples by a plain test
    Eject {
        /// The stub to eject
        name: String,
        /// Write nothing, and show the change as a diff
        #[arg(long)]
        dry_run: bool,
        #[command(flatten)]
        cargo: CargoArgs,
    },
    /// Print a self-contained file with its stubs filled in, without running rustc
    Solve {
        /// A Rust file that defines every type and helper that its stubs use
        file: PathBuf,
    },
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Json,
}

/// The flags that mean what they mean to `cargo check`.
#[derive(clap::Args)]
#[command(next_help_heading = "Cargo options")]
pub struct CargoArgs {
    /// The package to work on
    #[arg(short, long, value_name = "SPEC")]
    pub package: Vec<String>,
    /// Work on every package of the workspace
    #[arg(long)]
    pub workspace: bool,
    /// Leave a package out of --workspace
    #[arg(long, value_name = "SPEC", requires = "workspace")]
    pub exclude: Vec<String>,
    /// The path of Cargo.toml
    #[arg(long, value_name = "PATH")]
    pub manifest_path: Option<PathBuf>,
    /// Features to turn on, separated by spaces or commas
    #[arg(short = 'F', long)]
    pub features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    pub all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    pub no_default_features: bool,
    /// Look at the library, not at every target
    #[arg(long)]
    pub lib: bool,
    /// Look at the binaries, not at every target
    #[arg(long)]
    pub bins: bool,
    /// Use the release profile
    #[arg(short, long, conflicts_with = "profile")]
    pub release: bool,
    /// The profile to use
    #[arg(long, value_name = "PROFILE-NAME")]
    pub profile: Option<String>,
    /// The platform to check for
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// The directory for cargo's output
    #[arg(long, value_name = "DIRECTORY")]
    pub target_dir: Option<PathBuf>,
    /// Fail if Cargo.lock would change
    #[arg(long)]
    locked: bool,
    /// Do not use the network
    #[arg(long)]
    offline: bool,
    /// Both --locked and --offline
    #[arg(long)]
    frozen: bool,
}

impl Args {
    /// Reads the arguments, or exits with help or a usage error.
    pub fn from_command_line() -> Self {
        let mut words: Vec<OsString> = env::args_os().collect();
        // Cargo passes the subcommand's name, and a direct call need not.
        if words.get(1).is_some_and(|word| word == "unstub") {
            words.remove(1);
        }
        match &words[..] {
            // Setting up the parser takes longer than solving a small file.
            [_, solve, file] if solve == "solve" && !file.as_encoded_bytes().starts_with(b"-") => {
                Args {
                    command: Command::Solve { file: file.into() },
                    format: Format::default(),
                    color: ColorChoice::default(),
                }
            }
            _ => Args::parse_from(words),
        }
    }
}

impl CargoArgs {
    /// The arguments of `cargo check`, apart from the choice of packages.
    pub fn for_check(&self) -> Vec<OsString> {
        let switches = [
            ("--all-features", self.all_features),
            ("--no-default-features", self.no_default_features),
            ("--lib", self.lib),
            ("--bins", self.bins),
            ("--all-targets", !self.lib && !self.bins),
            ("--release", self.release),
        ];
        let on = switches.into_iter().filter(|&(_, on)| on);
        let mut words: Vec<OsString> = on.map(|(flag, _)| flag.into()).collect();
        let mut option = |flag: &str, value: OsString| words.extend([flag.into(), value]);
        for features in &self.features {
            option("--features", features.into());
        }
        if let Some(triple) = &self.target {
            option("--target", triple.into());
        }
        if let Some(folder) = &self.target_dir {
            option("--target-dir", folder.into());
        }
        if let Some(profile) = &self.profile {
            option("--profile", profile.into());
        }
        words.extend(self.for_resolving());
        words
    }

    /// The arguments that say where the workspace is and how its dependencies are found.
    pub fn for_resolving(&self) -> Vec<OsString> {
        let switches = [
            ("--locked", self.locked),
            ("--offline", self.offline),
            ("--frozen", self.frozen),
        ];
        let on = switches.into_iter().filter(|&(_, on)| on);
        let mut words: Vec<OsString> = on.map(|(flag, _)| flag.into()).collect();
        if let Some(manifest) = &self.manifest_path {
            words.extend(["--manifest-path".into(), manifest.into()]);
        }
        words
    }
}
