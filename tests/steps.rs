//! Holds the search to the steps in `tasks/steps.txt`, which are the same on every machine.
//! `BLESS=1 cargo test --test steps` records today's.

#[path = "tasks/list.rs"]
mod tasks;

use std::collections::BTreeMap;
use std::fs;
use unstub_translate::pipeline::solve_file;
use unstub_translate::store::Store;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tasks/steps.txt");

/// A change to the search may cost a stub this many percent more.
const TOLERANCE: u64 = 10;

fn measured() -> BTreeMap<String, u64> {
    let (mut steps, mut unsolved) = (BTreeMap::new(), Vec::new());
    for task in tasks::all().iter().filter(|task| !task.is_failing()) {
        for stub in solve_file(&task.source, &Store::default()).unwrap() {
            let label = task.label(&stub.name.to_string());
            match stub.result {
                Ok(body) => drop(steps.insert(label, body.solved.answer.steps.unwrap().0)),
                Err(error) => unsolved.push(format!("{label}: {}", error.message)),
            }
        }
    }
    assert!(unsolved.is_empty(), "unsolved:\n{}", unsolved.join("\n"));
    steps
}

fn recorded() -> BTreeMap<String, u64> {
    let entry = |line: &str| {
        let (label, steps) = line.split_once(' ').unwrap();
        (label.to_string(), steps.trim().parse().unwrap())
    };
    fs::read_to_string(RECORD)
        .unwrap()
        .lines()
        .map(entry)
        .collect()
}

#[test]
fn no_task_takes_more_steps_than_it_did() {
    let measured = measured();
    if std::env::var_os("BLESS").is_some() {
        let lines = measured
            .iter()
            .map(|(label, steps)| format!("{label:48} {steps:>9}\n"));
        fs::write(RECORD, lines.collect::<String>()).unwrap();
    }
    let recorded = recorded();
    assert!(
        measured.keys().eq(recorded.keys()),
        "the tasks have changed: run this with BLESS=1"
    );
    let slower: Vec<_> = (measured.iter().zip(recorded.values()))
        .filter(|&((_, now), before)| now * 100 > before * (100 + TOLERANCE))
        .map(|((label, now), before)| format!("{label}: {before} steps, now {now}"))
        .collect();
    assert!(slower.is_empty(), "{}", slower.join("\n"));
}

#[test]
fn a_budget_that_sufficed_for_the_first_release_still_does() {
    let sufficed = [
        (include_str!("tasks/everyday/is_retryable.rs"), 16_000),
        (include_str!("tasks/everyday/content_type.rs"), 128_000),
        (include_str!("tasks/everyday/visible_messages.rs"), 256_000),
    ];
    for (source, budget) in sufficed {
        let source = source.replace("examples = [", &format!("budget = {budget}, examples = ["));
        let stubs = solve_file(&source, &Store::default()).unwrap();
        assert!(
            matches!(&stubs[..], [stub] if stub.result.is_ok()),
            "{source}"
        );
    }
}
