//! The ways in which tests are written.

use super::{each, plain};

#[test]
fn tests_of_every_style_are_read() {
    let project = plain("fill_styles", include_str!("styles/lib.rs"));
    project.write("tests/outside.rs", include_str!("styles/outside.rs"));
    let ran = project
        .unstub("fill --even-in-doubt --format json")
        .exits(0);
    let read = each(&ran, "read");
    let read = Vec::from_iter(read.iter().map(|(name, count)| format!("{name} {count}")));
    assert_eq!(
        read,
        [
            "Color::fmt 3",
            "Point::flipped 4",
            "Point::new 4",
            "Stack::push 3",
            "Stack::size 3",
            "add 12",
            "cost 4",
            "documented 3",
            "first 4",
            "times 6",
            "total 3",
        ]
    );
    assert!(each(&ran, "unread").values().all(|unread| unread == "[]"));
    assert!(
        each(&ran, "status")
            .values()
            .all(|status| status == "filled")
    );
    let source = project.read("src/lib.rs");
    assert!(
        source.contains("// By hand.\n        Plan::Sort(inner) => cost(inner).pow(2) % LIMIT,\n")
    );
    for body in [
        "a + b",
        "a * b",
        "self.items.len()",
        "self.items.push(item);",
        "n + 1",
    ] {
        assert!(
            source.contains(&format!("    {body}\n")),
            "no `{body}` in:\n{source}"
        );
    }
}

#[test]
fn what_cannot_be_read_is_listed() {
    let source = "\
pub fn add(a: u32, b: u32) -> u32 { todo!() }
pub fn clock(a: u32) -> u32 { todo!() }
pub async fn wait(a: u32) -> u32 { todo!() }

#[test]
fn adds() {
    assert_eq!(add(2, 5), 7);
    assert_eq!(add(30, 11), 41);
    assert_eq!(add(1, 2), add(2, 1));
    for n in std::env::args().map(|word| word.len() as u32) {
        assert_eq!(add(n, 0), n);
    }
    let mut n = 0;
    while n < 3 {
        assert!(add(n, 1) > n);
        n += 1;
    }
    assert_eq!(clock(std::process::id()), 1);
    assert_eq!(size_of_val(&wait(1)), 8);
}

#[test]
#[ignore]
fn slow() { assert_eq!(add(1, 1), 3); }
";
    let project = plain("fill_unread", source);
    let ran = (project.unstub("fill --dry-run --even-in-doubt").exits(1))
        .prints("a + b")
        .says("Would fill `add` at src/lib.rs:1, from 3 assertions")
        .says("not read: the source does not spell out the value of `n`")
        .says("not read: unstub cannot tell when it is reached")
        .says("not read: its test is not run")
        .says("no assertion about `clock` could be read")
        .says("`wait` cannot be filled");
    assert!(!ran.stderr.contains("#[helper]") && !ran.stderr.contains("Mirror"));
}

#[test]
fn cases_in_attributes_are_read() {
    let source = "\
pub fn add(a: u32, b: u32) -> u32 { todo!() }

#[rstest]
#[case(2, 5, 7)]
#[case::large(30, 11, 41)]
fn adds(#[case] a: u32, #[case] b: u32, #[case] sum: u32) { assert_eq!(add(a, b), sum); }

#[test_case(8, 100 => 108; \"named\")]
fn returns(a: u32, b: u32) -> u32 { add(a, b) }

#[quickcheck]
fn grows(a: u32) -> bool { add(a, 1) > a }

proptest! { #[test] fn law(a in 0..9u32) { prop_assert_eq!(add(a, 0), a); } }
";
    (plain("fill_cases", source)
        .unstub("fill --dry-run")
        .exits(0))
    .says("from 3 assertions")
    .says("a test framework checks its result")
    .says("it is inside a macro that cannot be expanded");
}
