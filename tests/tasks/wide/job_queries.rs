//! Traversals that end in a set, a map, an error or a joined text.
use std::collections::{BTreeSet, HashMap, HashSet};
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
    commands(&Seq([Shell { cmd: "b", .. }, Try(Shell { cmd: "a", .. }, Noop)])) == BTreeSet::from(["a", "b"]),
    commands(&Named("n", Par([Shell { cmd: "c", .. }, Shell { cmd: "c", .. }]))) == BTreeSet::from(["c"]),
])]
fn commands(job: &Job) -> BTreeSet<String> {
    todo!()
}

#[synthesize(examples = [
    pauses(&Seq([Sleep(3), Try(Sleep(8), Sleep(3))])) == HashMap::from([(3, 2), (8, 1)]),
    pauses(&Retry { times: 4, job: Sleep(5) }) == HashMap::from([(5, 1)]),
])]
fn pauses(job: &Job) -> HashMap<u32, usize> {
    todo!()
}

#[synthesize(examples = [
    { let mut all = HashSet::new(); note(&Seq([Sleep(3), Try(Sleep(8), Sleep(3))]), &mut all); all == HashSet::from([3, 8]) },
    { let mut all = HashSet::from([9]); note(&Retry { times: 4, job: Sleep(5) }, &mut all); all == HashSet::from([9, 5]) },
])]
fn note(job: &Job, all: &mut HashSet<u32>) {
    todo!()
}

#[synthesize(examples = [
    awake(&Seq([Noop])) == Ok(()),
    awake(&Try(Noop, Named(_, Sleep(3)))) == Err(3),
    awake(&Par([Sleep(5), Sleep(6)])) == Err(5),
])]
fn awake(job: &Job) -> Result<(), u32> {
    todo!()
}

#[synthesize(examples = [
    script(&Seq([Shell { cmd: "a", .. }, Retry { job: Shell { cmd: "b", .. }, .. }])) == "a && b",
    script(&Named(_, Shell { cmd: "c", .. })) == "c",
])]
fn script(job: &Job) -> String {
    todo!()
}

#[synthesize(examples = [
    first(&Try(Named(_, Shell { cmd: "a", .. }), Shell { cmd: "b", .. })) == Some("a"),
    first(&Seq([Par([]), Shell { cmd: "c", .. }])) == Some("c"),
    first(&Noop) == None,
])]
fn first(job: &Job) -> Option<&str> {
    todo!()
}

#[synthesize(examples = [
    kinds(&Named(_, Noop)) == ["named", "noop"],
    kinds(&Seq([Sleep(_), Par([])])) == ["seq", "sleep", "par"],
])]
fn kinds(job: &Job) -> Vec<&'static str> {
    todo!()
}

#[synthesize(examples = [
    flat(Seq([Seq([Noop, Sleep(1)]), Sleep(2)])) == Seq([Noop, Sleep(1), Sleep(2)]),
    flat(Named("n", Par([Seq([Seq([])])]))) == Named("n", Par([Seq([])])),
])]
fn flat(job: Job) -> Job {
    todo!()
}

#[synthesize(examples = [
    scoped(Try(Shell { cmd: "ls", .. }, Noop), "box") == Try(Shell { cmd: "box: ls", .. }, Noop),
    scoped(Par([Shell { cmd: "top", .. }]), "vm") == Par([Shell { cmd: "vm: top", .. }]),
])]
fn scoped(job: Job, host: &str) -> Job {
    todo!()
}
