//! The steps, time and memory of each search.
//!
//! ```text
//! cargo bench --bench search                    optimized
//! cargo bench --bench search --profile dev      as a default build runs the macro
//! cargo bench --bench search -- growth          one part: tasks, growth or giving-up
//! cargo bench --bench search -- FOLDER          the stubs in any folder
//! ```

mod generated;
mod measure;
#[path = "../../tests/tasks/list.rs"]
mod tasks;

use measure::Measurement;
use std::path::Path;
use std::time::Duration;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, index] = arguments.as_slice()
        && flag == measure::CHILD_FLAG
    {
        return measure::as_child(index.parse().expect("the position of a stub"));
    }
    let mut parts: Vec<&str> = arguments
        .iter()
        .map(String::as_str)
        .filter(|word| *word != "--bench")
        .collect();
    // `cargo test --all-targets` runs benchmarks too, but without that flag.
    if parts.len() == arguments.len() {
        return;
    }
    if parts.is_empty() {
        parts = vec!["tasks", "growth", "giving-up"];
    }
    println!("{:48}{:>12}{:>12}{:>12}", "", "steps", "time", "memory");
    for part in parts {
        match part {
            "tasks" => suite(&tasks::all()),
            "growth" => {
                growth("examples", generated::with_examples);
                growth("variants", generated::with_variants);
                growth("variants under a query", generated::with_query);
                growth("variants under a rewrite", generated::with_rewrite);
                growth("variants with names", generated::with_names);
            }
            "giving-up" => {
                for (name, text) in generated::HOPELESS {
                    println!(
                        "{:48}{}",
                        format!("giving up: {name}"),
                        Measurement::of(text, 0)
                    );
                }
            }
            folder => suite(&tasks::in_folder(Path::new(folder))),
        }
    }
}

fn suite(tasks: &[tasks::Task]) {
    let mut times = Vec::new();
    for task in tasks {
        let stubs = unstub_translate::source::read_file(&task.source).expect("a task is Rust");
        for (index, stub) in stubs.iter().enumerate() {
            let measurement = Measurement::of(&task.source, index);
            println!("{:48}{measurement}", task.label(&stub.name.to_string()));
            times.push(measurement.time);
        }
    }
    times.sort();
    let (Some(median), Some(slowest)) = (times.get(times.len() / 2), times.last()) else {
        return println!("no stubs\n");
    };
    let total: Duration = times.iter().sum();
    println!(
        "{} stubs: median {median:.1?}, slowest {slowest:.1?}, total {total:.1?}\n",
        times.len()
    );
}

fn growth(what: &str, task: fn(usize) -> String) {
    let mut previous: Option<Measurement> = None;
    for count in [6, 60, 600] {
        let measurement = Measurement::of(&task(count), 0);
        let factors = previous.map(|smaller| measurement.relative_to(&smaller));
        println!(
            "{:48}{measurement}{}",
            format!("{count} {what}"),
            factors.unwrap_or_default()
        );
        previous = Some(measurement);
    }
    println!();
}
