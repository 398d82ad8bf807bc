//! `failed_tests`: the names of the tests that failed, anywhere in a suite.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Mirror)]
enum Outcome {
    Passed,
    Failed,
    Skipped,
}
use Outcome::*;

#[derive(Debug, Mirror)]
enum Report {
    Case { name: String, outcome: Outcome },
    Suite(Vec<Report>),
}
use Report::Suite;

#[helper]
fn case(name: &str, outcome: Outcome) -> Report {
    Report::Case { name: name.to_string(), outcome }
}

#[synthesize(examples = [
    failed_tests(case("adds", Passed)) == Vec::<String>::new(),
    failed_tests(case("slow", Skipped)) == Vec::<String>::new(),
    failed_tests(case("parses", Failed)) == vec!["parses"],
    failed_tests(Suite(vec![case("b", Failed), case("c", Passed), case("a", Failed)]))
        == vec!["b", "a"],
    failed_tests(Suite(vec![Suite(vec![case("x", Skipped), case("y", Failed)]), case("z", Failed)]))
        == vec!["y", "z"],
])]
fn failed_tests(report: Report) -> Vec<String> {
    todo!()
}
