//! `cargo unstub fill`: bodies for the `todo!()` functions of any crate, from its tests.
//!
//! | Stage | Job |
//! | --- | --- |
//! | `code` | Reads the workspace's modules, and resolves their names. |
//! | `blanks` | Finds the functions to fill. |
//! | `reading` | Turns each test into assertions that stand alone. |
//! | `schedule`, `attempt` | Choose each function's examples, and search. |
//! | `gather`, `names` | Make the function a stub, in the names of its own module. |
//! | `patch`, `imports` | Put the bodies into the files' text. |
//! | `trial` | Writes the files, runs the tests, and puts back what fails. |
//! | `summary`, `wording` | Say what happened. |

mod attempt;
mod blanks;
mod code;
mod gather;
mod imports;
mod names;
mod patch;
mod reading;
mod schedule;
mod summary;
mod trial;
mod wording;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use indicatif::{ProgressBar, ProgressStyle};
use unstub_translate::store::{Cache, Finding, Store};

use self::attempt::{Attempt, Means};
use self::code::{Code, ItemId};
use self::patch::{Change, Patch};
use self::reading::Reading;
use self::summary::Summary;
use self::trial::{Cargo, Journal, Trial, Verdicts};
use crate::args::CargoArgs;
use crate::output::{Output, Stop, shorten};
use crate::workspace;

#[derive(clap::Args)]
pub struct Args {
    /// The one function to fill
    name: Option<String>,
    /// A function or constant that the bodies may use
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    using: Vec<String>,
    /// Write a body even if its tests do not back it
    #[arg(long)]
    even_in_doubt: bool,
    /// Write nothing, run no test, and show the change as a diff
    #[arg(long)]
    dry_run: bool,
    /// The limit of each search
    #[arg(long, value_name = "STEPS", value_parser = steps)]
    budget: Option<u64>,
    #[command(flatten)]
    cargo: CargoArgs,
}

pub fn run(args: &Args, output: &mut Output) -> Result<(), Stop> {
    let metadata = workspace::metadata(&args.cargo)?;
    let packages = workspace::chosen_among(&metadata, &args.cargo)?;
    let root = metadata.workspace_root.as_std_path();
    let target = metadata.target_directory.as_std_path();
    let folder = args
        .cargo
        .target_dir
        .as_deref()
        .unwrap_or(target)
        .join("unstub");
    let journal = folder.join(format!("fill-{:x}.json", digest(root)));
    if !args.dry_run {
        for file in Journal::recover(journal.clone())? {
            let message = format!(
                "put `{}` back as it was before a run that was killed",
                shorten(&file)
            );
            output.warning(&Finding::new(message));
        }
    }

    let mut code = Code::read(&metadata.packages, &packages, &args.cargo);
    let mut unread = std::mem::take(&mut code.unread);
    unread.sort();
    unread.dedup();
    unread.iter().for_each(|error| output.error(error));
    let (functions, using) = choose(&code, args)?;
    let reading = match functions.is_empty() {
        true => Reading::default(),
        false => Reading::of(&mut code, &functions),
    };
    let mut store = Store::default();
    if !args.dry_run && !functions.is_empty() {
        store = store.with_cache(prepare(&folder)?);
    }
    let means = Means {
        using: &using,
        budget: args.budget,
        store: &store,
    };
    let progress = progress_bar(output);
    let attempts = schedule::attempt_all(
        &mut code,
        &functions,
        &reading,
        &means,
        args.even_in_doubt,
        &progress,
    );
    let (changes, failures) = changes(&code, &attempts, args.even_in_doubt);
    let verdicts = if args.dry_run || changes.is_empty() {
        Ok(Verdicts {
            kept: changes,
            ..Verdicts::default()
        })
    } else {
        let trial = Trial {
            code: &mut code,
            reading: &reading,
            cargo: Cargo::new(&args.cargo, &packages),
            journal: Journal::new(journal),
            root,
            progress: &progress,
        };
        trial.run(changes)
    };
    progress.finish_and_clear();
    let verdicts = verdicts?;
    if !verdicts.errors.is_empty() {
        verdicts
            .errors
            .iter()
            .for_each(|e| output.compiler_error(e));
        let error = Finding::new("`cargo unstub fill` needs tests that compile");
        return Err(error.note("no body was written").into());
    }
    let mut summary = Summary {
        code: &code,
        reading: &reading,
        output,
        patch: &Patch::new(&code, &verdicts.kept),
        is_dry_run: args.dry_run,
        counts: BTreeMap::new(),
    };
    for function in once_each(&code, &functions, &attempts) {
        let attempt = attempts.get(&function).filter(|a| a.result.is_some());
        match attempt {
            Some(attempt) => {
                summary.attempted(function, attempt, failures.get(&function), &verdicts)
            }
            None if args.name.is_some() => summary.untested(function, true),
            None if blanks::may_be_meant(&code, function) => {}
            None => summary.untested(function, false),
        }
    }
    summary.finish();
    Ok(())
}

/// The functions to fill, and the items that their bodies may use.
fn choose(code: &Code, args: &Args) -> Result<(Vec<ItemId>, Vec<ItemId>), Stop> {
    let mut functions = blanks::find(code);
    if let Some(name) = &args.name {
        functions = blanks::named(code, &functions, name, "function with a `todo!()`")?;
    }
    let is_usable = |&id: &ItemId| !code[id].is_type() && !code[id].is_for_tests;
    let usable = Vec::from_iter(code.ids().filter(is_usable));
    let mut using = Vec::new();
    for name in &args.using {
        using.extend(blanks::named(code, &usable, name, "function or constant")?);
    }
    Ok((functions, using))
}

/// The bodies to write, and why others that were found cannot be.
fn changes(
    code: &Code,
    attempts: &BTreeMap<ItemId, Attempt>,
    even_in_doubt: bool,
) -> (Vec<Change>, BTreeMap<ItemId, Finding>) {
    let (mut changes, mut failures) = (Vec::new(), BTreeMap::new());
    for (&function, attempt) in attempts {
        if let Some(body) = attempt
            .body()
            .filter(|b| even_in_doubt || b.doubt.is_none())
        {
            match Change::new(code, function, body) {
                Ok(change) => changes.push(change),
                Err(error) => drop(failures.insert(function, error)),
            }
        }
    }
    (changes, failures)
}

/// The functions in source order. Of those that two crates share, the one that came furthest.
fn once_each(
    code: &Code,
    functions: &[ItemId],
    attempts: &BTreeMap<ItemId, Attempt>,
) -> Vec<ItemId> {
    let mut functions = functions.to_vec();
    functions.sort_by_key(|id| {
        let attempt = attempts.get(id);
        let body = attempt.and_then(Attempt::body);
        let progress = (
            body.map(|b| b.doubt.is_none()),
            attempt.map(|a| a.result.is_some()),
        );
        (blanks::region(code, *id), std::cmp::Reverse(progress))
    });
    let mut places = BTreeSet::new();
    functions.retain(|&id| places.insert(blanks::region(code, id)));
    functions
}

/// Makes the folder for the journal, and gives a cache in it for this build of the program.
fn prepare(folder: &Path) -> Result<Cache, Finding> {
    let target = folder.parent().unwrap_or(folder);
    let is_new = !target.exists();
    let failure = |error| Finding::new(format!("cannot make `{}`: {error}", shorten(folder)));
    fs::create_dir_all(folder).map_err(failure)?;
    if is_new {
        // Cargo leaves this mark, which keeps the folder out of backups, only in one that it makes.
        let tag = "Signature: 8a477f597d28d172789f06886806bc55\n";
        fs::write(target.join("CACHEDIR.TAG"), tag).map_err(failure)?;
    }
    let program = env::current_exe().and_then(fs::metadata).ok();
    let build = digest(program.map(|file| (file.len(), file.modified().ok())));
    Ok(Cache::at(
        PathBuf::from(folder).join(format!("fill-{build:x}")),
    ))
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn progress_bar(output: &Output) -> ProgressBar {
    let template = "{spinner}    Filling [{bar:25}] {pos}/{len}: {wide_msg}";
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    let progress = output.progress().with_style(style.progress_chars("=> "));
    progress.enable_steady_tick(Duration::from_millis(100));
    progress
}

fn steps(numeral: &str) -> Result<u64, std::num::ParseIntError> {
    numeral.replace('_', "").parse()
}
