//! `requeue_task`: puts a task back for another attempt, keeping its timeout.
use unstub::{Mirror, helper, synthesize};

use std::time::Duration;

#[derive(Debug, PartialEq, Mirror)]
struct Task {
    name: String,
    timeout: Duration,
    attempts: u16,
    worker: Option<u32>,
}

#[helper]
fn task(name: &str, timeout: Duration, attempts: u16, worker: Option<u32>) -> Task {
    Task { name: name.into(), timeout, attempts, worker }
}

#[synthesize(examples = [
    requeue_task(task("sync", Duration::from_secs(30), 0, Some(7)))
        == task("sync", Duration::from_secs(30), 1, None),
    requeue_task(task("mail", Duration::from_secs(5), 4, Some(12)))
        == task("mail", Duration::from_secs(5), 5, None),
    requeue_task(task("scan", Duration::from_secs(90), 8, None))
        == task("scan", Duration::from_secs(90), 9, None),
])]
fn requeue_task(task: Task) -> Task {
    todo!()
}
