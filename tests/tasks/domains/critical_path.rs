//! `critical_path`: the seconds that a target takes to build if its dependencies build in parallel.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
struct Target {
    name: String,
    seconds: u32,
    deps: Vec<Target>,
}

#[helper]
fn target(name: &str, seconds: u32, deps: Vec<Target>) -> Target {
    Target { name: name.to_string(), seconds, deps }
}

#[synthesize(examples = [
    critical_path(&target("libc", 12, vec![])) == 12,
    critical_path(&target("app", 5, vec![target("core", 30, vec![])])) == 35,
    critical_path(&target("cli", 4, vec![
        target("log", 7, vec![]), target("syn", 20, vec![]), target("hex", 2, vec![]),
    ])) == 24,
    critical_path(&target("server", 3, vec![
        target("tls", 10, vec![target("ring", 40, vec![])]), target("http", 25, vec![]),
    ])) == 53,
])]
fn critical_path(goal: &Target) -> u32 {
    todo!()
}
