//! Holes in functions that change an argument, write text or can fail.
use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
enum Job {
    Noop,
    Shell {
        cmd: String,
        secs: u32,
    },
    Sleep(u32),
    Seq(Vec<Job>),
    Par(Vec<Job>),
    Retry {
        times: u32,
        job: Box<Job>,
    },
    If {
        cond: String,
        then: Box<Job>,
        other: Option<Box<Job>>,
    },
    Named(String, Box<Job>),
    Try(Box<Job>, Box<Job>),
}
use Job::*;

#[synthesize(examples = [
    { let mut job = Seq(vec![Sleep(1), Named("n", Sleep(5))]); slow(&mut job); job == Seq(vec![Sleep(2), Named("n", Sleep(10))]) },
])]
fn slow(job: &mut Job) {
    match job {
        Sleep(secs) => *secs *= 2,
        _ => todo!(),
    }
}

#[synthesize(examples = [
    { let mut all = vec![9]; pauses(&Try(Sleep(1), Par(vec![Noop, Sleep(4)])), &mut all); all == [9, 1, 4] },
])]
fn pauses(job: &Job, all: &mut Vec<u32>) {
    match job {
        Sleep(secs) => all.push(*secs),
        _ => todo!(),
    }
}

#[synthesize(examples = [
    safe(Try(Noop, Par([Sleep(2)]))) == Ok(Try(Noop, Par([Sleep(2)]))),
    safe(Named(_, Seq([Shell { cmd: "rm", .. }]))) == Err("rm"),
])]
fn safe(job: Job) -> Result<Job, String> {
    match job {
        Shell { cmd, .. } => Err(cmd),
        _ => todo!(),
    }
}

#[synthesize(examples = [
    { let mut job = Retry { times: 2, job: Noop }; insist(&mut job, 5); job == Retry { times: 7, job: Noop } },
    { let mut job = Retry { times: 9, job: Noop }; insist(&mut job, 1); job == Retry { times: 10, job: Noop } },
])]
fn insist(job: &mut Job, more: u32) {
    if let Retry { times, .. } = job {
        todo!();
    }
}

#[synthesize]
impl std::fmt::Display for Job {
    #[synthesize(examples = [
    Noop.to_string() == "noop",
    Seq(_).to_string() == "seq",
    Sleep(4).to_string() == "4s",
    Sleep(70).to_string() == "70s",
])]
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Sleep(secs) => todo!(),
            _ => todo!(),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Run {
    name: String,
    secs: u32,
}

#[synthesize(examples = [
    longest(&[Run { name: "a", secs: 3 }, Run { name: "b", secs: 50 }, Run { name: "c", secs: 4 }]) == Some("b"),
    longest(&[Run { name: "d", secs: 9 }, Run { name: "ee", secs: 1 }]) == Some("d"),
])]
fn longest(runs: &[Run]) -> Option<&str> {
    let run = runs.iter().max_by_key(|run| todo!())?;
    Some(&run.name)
}

#[synthesize(examples = [
    period(12, 18) == 6,
    period(7, 0) == 7,
    period(35, 14) == 7,
    period(9, 4) == 1,
])]
fn period(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        let rest = todo!();
        a = b;
        b = rest;
    }
    a
}
