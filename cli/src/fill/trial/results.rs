//! What the test harness printed.

use crate::fill::code::Test;

/// One test that ran.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// As the harness shows it.
    pub name: String,
    pub is_doctest: bool,
    pub failure: Option<Failure>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Failure {
    /// The file and the line of its panic.
    pub place: Option<(String, usize)>,
    pub message: String,
}

impl Outcome {
    /// The name without a doctest's line, which moves when a body is written.
    pub fn stem(&self) -> &str {
        self.name.split("(line ").next().unwrap_or_default().trim()
    }

    /// Whether the same test fails with the same message in another run.
    pub fn recurs_in(&self, others: &[Outcome]) -> bool {
        let message = |outcome: &Outcome| outcome.failure.as_ref().map(|it| it.message.clone());
        let is_same =
            |other: &Outcome| other.stem() == self.stem() && message(other) == message(self);
        others.iter().any(is_same)
    }

    /// Whether it may be of this test. The doctests of one item are not told apart.
    pub fn is_of(&self, test: &Test) -> bool {
        if self.is_doctest != test.is_doctest {
            return false;
        }
        if self.is_doctest {
            let item = self.stem().rsplit([' ', ':']).next().unwrap_or_default();
            return test.name.is_empty() || item.trim_start_matches("r#") == test.name;
        }
        let rest = self.name.strip_prefix(&test.name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    }
}

impl Failure {
    /// Whether the test came to a `todo!()`.
    pub fn is_unwritten(&self) -> bool {
        let beginnings = ["not yet implemented", "not implemented"];
        beginnings.iter().any(|b| self.message.starts_with(b))
    }

    fn parse(output: &str) -> Self {
        let is_telling = |line: &&str| !line.trim().is_empty() && !line.contains("RUST_BACKTRACE");
        let (place, rest) = match output.rsplit_once(" panicked at ") {
            Some((_, after)) => after.split_once('\n').unwrap_or((after, "")),
            None => ("", output),
        };
        let mut parts = place
            .trim_end()
            .trim_end_matches(':')
            .rsplitn(3, ':')
            .skip(1);
        let (line, file) = (parts.next(), parts.next());
        let lines = rest.lines().filter(is_telling).take(6);
        Failure {
            place: file
                .zip(line.and_then(|n| n.parse().ok()))
                .map(|(f, n)| (f.into(), n)),
            message: Vec::from_iter(lines).join("\n"),
        }
    }
}

pub fn parse(stdout: &str, is_doctest: bool) -> Vec<Outcome> {
    let stdout = stdout.replace("\r\n", "\n");
    let mut outcomes = Vec::new();
    // Each program begins by saying how many tests it has.
    for program in stdout.split("\nrunning ") {
        let (list, details) = program.split_once("\nfailures:\n").unwrap_or((program, ""));
        let details = details.split("\nfailures:\n").next().unwrap_or_default();
        let entries = Vec::from_iter(list.split("\ntest ").skip(1));
        for (index, entry) in entries.iter().enumerate() {
            let Some((name, verdict)) = entry.split_once(" ... ") else {
                continue;
            };
            let name = name.trim_end_matches(" - should panic");
            let heading = format!("---- {name} stdout ----\n");
            let is_last = index + 1 == entries.len();
            let failure = match details.split_once(&heading) {
                Some((_, rest)) => rest.split("\n---- ").next().map(Failure::parse),
                None if verdict.starts_with("ignored") => continue,
                None if verdict.trim_end().ends_with("FAILED") => Some(Failure::default()),
                None if is_last && !verdict.trim_end().ends_with("ok") => Some(Failure {
                    place: None,
                    message: "it brought down the program that ran it".into(),
                }),
                None => None,
            };
            outcomes.push(Outcome {
                name: name.to_owned(),
                is_doctest,
                failure,
            });
        }
    }
    outcomes
}

#[test]
fn failures_have_their_places_and_a_crash_counts() {
    let stdout = "\nrunning 3 tests\ntest a ... ok\ntest m::b ... FAILED\n\
        test c - should panic ... FAILED\n\nfailures:\n\n---- m::b stdout ----\n\n\
        thread 'm::b' (7) panicked at C:\\x.rs:12:5:\nwrong\nnote: run with `RUST_BACKTRACE=1`\n\n\
        ---- c stdout ----\nnote: test did not panic\n\nfailures:\n    c\n    m::b\n\n\
        test result: FAILED\n\n\nrunning 2 tests\ntest d ... ";
    let outcomes = parse(stdout, false);
    let summary = Vec::from_iter(outcomes.iter().map(|outcome| {
        let failure = outcome.failure.as_ref();
        (outcome.name.as_str(), failure.map(|f| &f.message[..4]))
    }));
    let expected = [
        ("m::b", Some("wron")),
        ("c", Some("note")),
        ("d", Some("it b")),
    ];
    assert_eq!((summary[0], &summary[1..]), (("a", None), &expected[..]));
    let place = &outcomes[1].failure.as_ref().unwrap().place;
    assert_eq!(*place, Some(("C:\\x.rs".into(), 12)));
}
