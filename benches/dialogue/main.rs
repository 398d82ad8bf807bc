//! How often the questions lead to the right body. A compiled reference answers each one.
//!
//! ```text
//! cargo bench --bench dialogue                              the suites that have references here
//! cargo bench --bench dialogue -- TASKS REFERENCES ..       pairs of folders
//!     --solver BINARY    a built cargo-unstub; else one is built, optimized
//!     --only TEXT        the tasks whose names hold this
//!     --verbose          print each example that is added
//! ```
//!
//! All tasks take each turn together, so rustc runs about five times however many there are.

mod batch;
mod oracle;
mod solver;
#[path = "../../tests/tasks/list.rs"]
#[allow(dead_code, reason = "other benchmarks use the rest")]
mod tasks;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use solver::{Attempt, Solver};

const MOST_QUESTIONS: usize = 4;

/// A task that was in doubt, and how far its dialogue has come.
struct Dialogue {
    name: String,
    reference: String,
    check: String,
    /// The task as it was written, solved.
    first: Attempt,
    /// With the examples so far. There is none if they made it unsolvable.
    last: Option<Attempt>,
    added: Vec<String>,
    /// Whether a question had no answer: the reference panics there, or gives no plain value.
    is_stuck: bool,
}

#[derive(Default)]
struct Options {
    solver: Option<PathBuf>,
    only: String,
    is_verbose: bool,
    folders: Vec<PathBuf>,
}

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs benchmarks too, with no arguments.
    if words.is_empty() {
        return ExitCode::SUCCESS;
    }
    let Some(options) = Options::read(words) else {
        eprintln!(
            "usage: dialogue [--solver BINARY] [--only TEXT] [--verbose] [TASKS REFERENCES].."
        );
        return ExitCode::from(2);
    };
    let scratch =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("dialogue-{}", std::process::id()));
    fs::create_dir_all(&scratch).expect("a scratch folder");
    let solver = Solver::new(options.solver.clone(), &scratch);

    let (count, mut dialogues) = open(&options, &solver);
    for _ in 0..MOST_QUESTIONS {
        take_turn(&mut dialogues, &solver, &scratch);
    }
    report(count, &dialogues, &options, &solver, &scratch);
    let _ = fs::remove_dir_all(&scratch);
    ExitCode::SUCCESS
}

impl Options {
    fn read(words: Vec<String>) -> Option<Self> {
        let (mut options, mut words) = (Options::default(), words.into_iter());
        while let Some(word) = words.next() {
            match word.as_str() {
                "--bench" => {}
                "--solver" => options.solver = Some(words.next()?.into()),
                "--only" => options.only = words.next()?,
                "--verbose" => options.is_verbose = true,
                _ => options.folders.push(word.into()),
            }
        }
        if options.folders.is_empty() {
            let root = Path::new(env!("CARGO_MANIFEST_DIR"));
            for suite in fs::read_dir(root.join("benches/dialogue/references")).ok()? {
                let suite = suite.ok()?;
                let tasks = root.join("tests/tasks").join(suite.file_name());
                options.folders.extend([tasks, suite.path()]);
            }
        }
        let are_pairs = options.folders.len() % 2 == 0;
        (are_pairs && options.folders.iter().all(|it| it.is_dir())).then_some(options)
    }
}

/// How many tasks have a reference, and a dialogue for each of them that is in doubt.
fn open(options: &Options, solver: &Solver) -> (usize, Vec<Dialogue>) {
    let (mut count, mut dialogues) = (0, Vec::new());
    for pair in options.folders.chunks(2) {
        for task in tasks::in_folder(&pair[0]) {
            let reference = fs::read_to_string(pair[1].join(task.path.file_name().unwrap()));
            let (true, Ok(reference)) = (task.name().contains(&options.only), reference) else {
                continue;
            };
            count += 1;
            if let Some(first) = solver.solve(&task.source).filter(|it| it.is_in_doubt) {
                dialogues.push(Dialogue {
                    name: task.name(),
                    reference,
                    check: fs::read_to_string(task.path.with_extension("check.rs"))
                        .expect("a check"),
                    last: Some(first.clone()),
                    first,
                    added: Vec::new(),
                    is_stuck: false,
                });
            }
        }
    }
    dialogues.sort_by(|a, b| a.name.cmp(&b.name));
    (count, dialogues)
}

fn take_turn(dialogues: &mut [Dialogue], solver: &Solver, scratch: &Path) {
    let mut asking = Vec::new();
    for dialogue in dialogues.iter_mut().filter(|it| !it.is_stuck) {
        let question = dialogue.last.as_ref().and_then(|it| it.question.as_ref());
        if let Some(question) = question.and_then(|it| oracle::Question::read(&it.example)) {
            asking.push((dialogue, question));
        }
    }
    let programs = asking
        .iter()
        .map(|(it, question)| question.program(&it.reference));
    let outputs = batch::run(&programs.collect::<Vec<_>>(), scratch);
    for ((dialogue, question), output) in asking.into_iter().zip(outputs) {
        let Some(example) = output.and_then(|output| question.answered(&output)) else {
            dialogue.is_stuck = true;
            continue;
        };
        let last = dialogue.last.as_ref().expect("it has asked");
        dialogue.last = solver.solve(&last.with_examples(std::slice::from_ref(&example)));
        dialogue.added.push(example);
    }
}

fn report(
    count: usize,
    dialogues: &[Dialogue],
    options: &Options,
    solver: &Solver,
    scratch: &Path,
) {
    let are_right = |attempts: Vec<Option<&Attempt>>| -> Vec<bool> {
        let programs = attempts.iter().zip(dialogues).map(|(attempt, dialogue)| {
            attempt.map_or(String::new(), |it| {
                oracle::checking(&it.solved, &dialogue.check)
            })
        });
        let outputs = batch::run(&programs.collect::<Vec<_>>(), scratch);
        outputs.iter().map(Option::is_some).collect()
    };
    let ended_right = are_right(dialogues.iter().map(|it| it.last.as_ref()).collect());
    // A function is within reach if it came out right, or does once its checks are examples too.
    // That body must be backed, since one that memorizes would pass.
    let tutored = dialogues
        .iter()
        .zip(&ended_right)
        .map(|(dialogue, &is_right)| {
            let source = dialogue
                .first
                .with_examples(&oracle::examples_in(&dialogue.check));
            (!is_right)
                .then(|| solver.solve(&source))?
                .filter(|it| !it.is_in_doubt)
        });
    let tutored: Vec<_> = tutored.collect();
    let can_be_right = are_right(tutored.iter().map(Option::as_ref).collect());

    let (mut within_reach, mut settled, mut questions, mut misled) = (0, 0, 0, 0);
    for (index, dialogue) in dialogues.iter().enumerate() {
        let (is_right, asked) = (ended_right[index], dialogue.added.len());
        let is_reachable = is_right || can_be_right[index];
        let is_backed = dialogue.last.as_ref().is_some_and(|it| !it.is_in_doubt);
        within_reach += usize::from(is_reachable);
        misled += usize::from(is_backed && !is_right);
        if is_right && is_backed {
            settled += 1;
            questions += asked;
        }
        let outcome = match (&dialogue.last, is_right, is_backed) {
            (None, ..) => "unsolved",
            (_, true, true) => "right, backed",
            (_, true, false) => "right, in doubt",
            (_, false, true) => "wrong, backed",
            (_, false, false) => "wrong, in doubt",
        };
        let remarks = [
            (!is_reachable, "  beyond reach"),
            (dialogue.is_stuck, "  no answer"),
        ];
        let remarks: String = remarks.iter().filter(|it| it.0).map(|it| it.1).collect();
        println!("{:40}{asked} asked  {outcome}{remarks}", dialogue.name);
        if options.is_verbose {
            dialogue
                .added
                .iter()
                .for_each(|example| println!("    {example}"));
        }
    }
    println!(
        "{} of {count} tasks in doubt, {within_reach} of them within reach: {settled} ({:.0}%) right \
         and backed after at most {MOST_QUESTIONS} questions, {:.1} on average; {misled} wrong and backed",
        dialogues.len(),
        100.0 * settled as f64 / within_reach.max(1) as f64,
        questions as f64 / settled.max(1) as f64,
    );
}
