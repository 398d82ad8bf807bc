//! What a build does after an edit, and what the generated tests catch and leave behind.

use std::fs;

use crate::workspace::{Workspace, runtime, scratch};

#[test]
fn a_change_in_another_file_or_crate_gives_a_new_body() {
    let workspace = Workspace::at(scratch().join("changes"));
    let unstub = format!("unstub = {{ path = \"{}\" }}", runtime());
    workspace.manifest(
        "changes",
        &format!("{unstub}\nrates = {{ path = \"rates\" }}"),
    );
    workspace.write(
        "rates/Cargo.toml",
        &format!("[package]\nname = \"rates\"\nedition = \"2024\"\n[dependencies]\n{unstub}"),
    );
    workspace.write(
        "src/main.rs",
        "mod pair;
        use pair::Pair;
        #[unstub::synthesize(examples = [pick(rates::pair(3, 8)) == 3, pick(rates::pair(9, 4)) == 9])]
        fn pick(pair: (u8, u8)) -> u8;
        #[unstub::synthesize(examples = [field(pair::make(3, 8)) == 3, field(pair::make(9, 4)) == 9])]
        fn field(pair: Pair) -> u8;
        fn main() { print!(\"{} {}\", pick((1, 2)), field(pair::make(5, 6))) }",
    );
    let run = |tuple: &str, [first, second]: [&str; 2]| {
        workspace.write(
            "rates/src/lib.rs",
            &format!("#[unstub::helper] pub fn pair(a: u8, b: u8) -> (u8, u8) {{ {tuple} }}"),
        );
        workspace.write(
            "src/pair.rs",
            &format!(
                "#[derive(unstub::Mirror)] pub struct Pair {{ pub {first}: u8, pub {second}: u8 }}
                #[unstub::helper] pub fn make({first}: u8, {second}: u8) -> Pair {{ Pair {{ {first}, {second} }} }}"
            ),
        );
        workspace.cargo("run")
    };
    assert_eq!(run("(a, b)", ["left", "right"]), "1 5");
    assert_eq!(run("(b, a)", ["top", "bottom"]), "2 5");
}

/// The helper means one thing to unstub and another to rustc, so only a test can tell.
#[test]
fn a_generated_test_fails_if_the_compiled_function_disagrees() {
    let workspace = Workspace::package("disagrees");
    workspace.write(
        "src/main.rs",
        r#"
        macro_rules! vec { ($($item:expr),*) => { std::vec![$($item),*, 0] } }
        #[unstub::helper]
        fn size(number: u8) -> usize { vec![number, number].len() * 1000 + number as usize }
        #[unstub::synthesize(examples = [weigh(137) == 2137, weigh(59) == 2059], using = [size])]
        fn weigh(number: u8) -> usize;
        fn main() { assert_eq!(weigh(1), 3001); }
        "#,
    );
    let output = workspace.try_cargo("test");
    let report = String::from_utf8(output.stdout).unwrap();
    assert!(report.contains("weigh_meets_its_examples"), "{report}");
    assert!(
        report.contains("fails its example `weigh(137) == 2137`"),
        "{report}"
    );
}

#[test]
fn examples_leave_nothing_in_the_binary() {
    let workspace = Workspace::package("leftovers");
    workspace.write(
        "src/main.rs",
        r#"
        #[unstub::synthesize(examples = [last("only in an example", "b") == "b", last("c", "d") == "d"])]
        fn last<'a>(first: &str, second: &'a str) -> &'a str;
        fn main() { print!("{}", last("", "in the program")); }
        "#,
    );
    assert_eq!(workspace.cargo("run"), "in the program");
    let name = format!("target/debug/leftovers{}", std::env::consts::EXE_SUFFIX);
    let binary = fs::read(scratch().join(name)).unwrap();
    let holds = |text: &str| {
        binary
            .windows(text.len())
            .any(|bytes| bytes == text.as_bytes())
    };
    assert!(holds("in the program") && !holds("only in an example"));
}
