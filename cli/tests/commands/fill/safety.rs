//! No crate is left broken.

use super::{each, plain};

#[test]
fn a_body_that_fails_is_put_back_and_the_others_stay() {
    let source = "\
pub fn sum(a: u32, b: u32) -> u32 {
    todo!()
}
pub fn capped(a: u32, b: u32) -> u32 {
    todo!()
}
pub fn checked(a: u32, b: u32) -> u32 {
    todo!()
}
#[deprecated]
pub struct Old(pub u32);
#[allow(deprecated)]
pub type Wrapped = Option<Old>;
#[deny(deprecated)]
pub fn wrap(n: u32) -> Wrapped {
    todo!()
}
pub fn product(a: u32, b: u32) -> u32 {
    todo!()
}
pub fn unwritten() -> u32 {
    todo!()
}
pub fn through(a: u32) -> u32 {
    if a == 0 { sum(a, a) } else { capped(a, a) }
}

#[test]
fn sums() {
    for (a, b) in [(2, 5), (30, 11)] {
        assert_eq!(sum(a, b), a + b);
        assert_eq!(capped(a, b), a + b);
        assert_eq!(checked(a, b), a + b);
    }
}
#[test]
fn caps() {
    assert_eq!(through(70), 100);
}
#[test]
#[should_panic]
fn checks() {
    checked(0, 0);
}
#[test]
fn fails_anyway() {
    assert_eq!(sum(1, 3), 4);
    assert_eq!(1 + 1, 3);
}
#[test]
fn stops_short() {
    unwritten();
    assert_eq!(product(3, 7), 21);
    assert_eq!(product(12, 10), 120);
}
#[test]
fn wraps() {
    assert!(matches!(wrap(3), Some(Old(3))));
    assert!(matches!(wrap(17), Some(Old(17))));
}
";
    let project = plain("fill_put_back", source);
    let ran = project
        .unstub("fill --even-in-doubt --format json")
        .exits(1);
    let status = each(&ran, "status");
    let status = Vec::from_iter(
        status
            .iter()
            .map(|(name, status)| format!("{name} {status}")),
    );
    assert_eq!(
        status.join(", "),
        "capped put_back, checked put_back, product filled, sum filled, unwritten untested, \
         wrap put_back"
    );
    ran.prints("the test `caps` fails")
        .prints("the test `checks` fails")
        .prints("it does not compile")
        .prints("`stops_short` stops at another function that is not written yet");
    let fill = |text: &str, name: &str, body: &str| {
        let head = format!("{name}(a: u32, b: u32) -> u32 {{\n    ");
        text.replace(&format!("{head}todo!()"), &format!("{head}{body}"))
    };
    let expected = fill(&fill(source, "sum", "a + b"), "product", "a * b");
    assert_eq!(project.read("src/lib.rs"), expected);
}

const SUM: &str = "\
pub fn sum(a: u32, b: u32) -> u32 { todo!() }

#[test]
fn sums() {
    assert_eq!(sum(2, 5), 7);
    assert_eq!(sum(30, 11), 41);
    assert_eq!(sum(8, 100), 108);
    // WAIT
}
";

#[test]
fn a_crate_that_does_not_compile_is_left_as_it_was() {
    let source = format!("{SUM}fn broken() -> u8 {{ \"\" }}\n");
    let project = plain("fill_broken", &source);
    let ran = project.unstub("fill").exits(1);
    ran.says("mismatched types").says("no body was written");
    assert_eq!(project.read("src/lib.rs"), source);

    project.write("src/lib.rs", format!("mod missing;\nmod bad;\n{SUM}"));
    project.write("src/bad.rs", "fn f( {");
    let ran = project.unstub("fill").exits(1);
    ran.says("cannot read `src/missing.rs`")
        .says("src/bad.rs:1");
    assert!(project.read("src/lib.rs").contains("todo!()"));
}

/// The crate's test signals the `fill` that runs it.
#[cfg(unix)]
#[test]
fn an_interrupt_loses_nothing() {
    let signalling = |signal: &str| {
        let script = format!("kill -{signal} $(cat pid)");
        let call =
            format!("std::process::Command::new(\"sh\").args([\"-c\", {script:?}]).status()");
        SUM.replace("// WAIT", &format!("{call}.unwrap();"))
    };
    let project = plain("fill_interrupted", &signalling("INT"));
    // The shell becomes `fill`, so the number that it writes is that of `fill`.
    let run = || {
        let mut shell = std::process::Command::new("sh");
        shell.args([
            "-c",
            "echo $$ >pid; exec \"$0\" fill",
            env!("CARGO_BIN_EXE_cargo-unstub"),
        ]);
        let shell = shell
            .current_dir(&project.root)
            .env("CARGO_TARGET_DIR", "target");
        String::from_utf8(shell.output().unwrap().stderr).unwrap()
    };
    assert!(run().contains("interrupted"));
    assert_eq!(project.read("src/lib.rs"), signalling("INT"));

    project.write("src/lib.rs", signalling("KILL"));
    run();
    assert!(project.read("src/lib.rs").contains("a + b"));
    let ran = project.unstub("fill nothing --target-dir target").exits(2);
    ran.says("before a run that was killed");
    assert_eq!(project.read("src/lib.rs"), signalling("KILL"));
}

#[test]
fn an_edit_made_meanwhile_is_kept() {
    let edit = "std::fs::write(\"src/lib.rs\", \"// mine\").unwrap(); assert_eq!(sum(1, 1), std::process::id());";
    let project = plain("fill_edited", &SUM.replace("// WAIT", edit));
    project
        .unstub("fill")
        .exits(1)
        .says("was edited while `fill` ran");
    assert_eq!(project.read("src/lib.rs"), "// mine");
}
