//! What a build says of doubts and of pins, and what ends it.

use crate::project::{PICK, Project, Ran};

#[track_caller]
fn warns_once(ran: Ran, text: &str) -> Ran {
    let lines = ran
        .stderr
        .lines()
        .filter(|line| line.starts_with("warning"));
    assert_eq!(
        lines.filter(|line| line.contains(text)).count(),
        1,
        "{}",
        ran.stderr
    );
    ran.exits(0)
}

#[track_caller]
fn is_silent(ran: Ran) {
    assert!(!ran.stderr.contains("warning"), "{}", ran.stderr);
    ran.exits(0);
}

#[test]
fn a_doubt_warns_under_every_lint_level_and_is_never_fatal() {
    let project = Project::new("doubt_levels", PICK);
    // All but the first come from the cache.
    for lints in [
        "",
        "#![deny(warnings)]",
        "#![deny(deprecated, unused)]",
        "#![allow(deprecated)]",
        "#![forbid(warnings)]",
        "#![forbid(unused, deprecated)]",
    ] {
        project.write("src/lib.rs", format!("{lints}\n{PICK}"));
        warns_once(project.cargo("check"), "`pick` is in doubt")
            .says("src/lib.rs:3:8")
            .says("add the example that you mean");
    }
    project.write("src/lib.rs", PICK);
    for flag in ["-Dwarnings", "-Fdeprecated"] {
        let line = format!("rustc --lib --profile check -- {flag}");
        warns_once(project.cargo(&line), "`pick` is in doubt");
    }
    project.write("src/lib.rs", "pub mod outer;");
    project.write("src/outer.rs", "#![forbid(deprecated)]\npub mod inner;");
    project.write("src/outer/inner.rs", PICK);
    warns_once(project.cargo("check"), "`pick` is in doubt");
}

#[test]
fn the_commands_carry_the_verdict_and_a_pin_ends_the_doubt() {
    let project = Project::new("doubt_pinned", PICK);
    project
        .unstub("show")
        .exits(0)
        .prints("): in doubt")
        .prints("// What should `pick(");
    for command in ["show", "solve src/lib.rs"] {
        let json = project
            .unstub(&format!("{command} --format json"))
            .exits(0)
            .json();
        let stub = &json["stubs"][0];
        assert_eq!(stub["verdict"], "in doubt");
        let (call, answers) = (&stub["question"]["call"], &stub["question"]["answers"]);
        assert!(
            answers[1]
                .as_str()
                .unwrap()
                .starts_with(call.as_str().unwrap())
        );
    }
    warns_once(project.unstub("lock"), "pinned 1 stub in doubt").says("`pick` at src/lib.rs:2");
    is_silent(project.cargo("check"));
    is_silent(project.unstub("check"));
    is_silent(project.unstub("lock"));
}

const PLANS: &str = "\
#![deny(warnings)]
#[derive(unstub::Mirror)]
pub enum Plan { Free, Team, Business }
#[unstub::helper]
pub const SEATS: u32 = 12;
#[unstub::synthesize(using = [SEATS], examples = [places(1) == 12, places(3) == 36, places(7) == 84])]
pub fn places(tables: u32) -> u32;
#[unstub::synthesize(examples = [is_free(&Plan::Free), !is_free(&Plan::Team), !is_free(&Plan::Business)])]
pub fn is_free(plan: &Plan) -> bool;
";

#[test]
fn an_outdated_pin_warns_until_lock_runs() {
    let project = Project::new("pin_outdated", PLANS);
    project.unstub("lock").exits(0);
    project.edit("src/lib.rs", "u32 = 12", "u32 = 14");
    project.edit("src/lib.rs", "Business }", "Business, Campus }");
    let built = warns_once(project.cargo("check"), "the pin of `places` is out of date");
    warns_once(built, "does not allow for `Plan::Campus`")
        .says("- tables * SEATS")
        .says("+ tables * ");
    project
        .unstub("check")
        .exits(1)
        .says("2 pins are out of date");
    project.unstub("lock --check").exits(1);
    project
        .unstub("lock")
        .exits(0)
        .says("Updated `places`")
        .prints("-    tables * SEATS");
    is_silent(project.cargo("check"));
}

const RULES: &str = r#"
#[derive(unstub::Mirror)]
pub enum Key { PageUp, PageDown, CapsLock, NumLock, Home, End, Tab, Escape }
#[derive(unstub::Mirror)]
pub struct Costs { pub rent: u32, pub food: u32, pub fuel: u32, pub tax: u32, pub fees: u32 }
#[unstub::helper]
pub fn costs(a: u32, b: u32) -> Costs {
    Costs { rent: a, food: b, fuel: a * 3, tax: b * 7, fees: 100 }
}
#[unstub::synthesize(examples = [name(&Key::PageUp) == "page-up", name(&Key::Tab) == "tab", name(&Key::NumLock) == "num-lock"])]
pub fn name(key: &Key) -> &'static str;
#[unstub::synthesize(examples = [total(&costs(1, 2)) == 120, total(&costs(10, 3)) == 164, total(&costs(5, 50)) == 520])]
pub fn total(costs: &Costs) -> u32;
#[unstub::synthesize(examples = [rent(&costs(11, 2)) == 11, rent(&costs(40, 3)) == 40])]
pub fn rent(costs: &Costs) -> u32;
#[unstub::synthesize(examples = [number("one") == 1, number("") == 0, number("ten") == 10, number("no") == 0])]
pub fn number(word: &str) -> u8;
#[unstub::synthesize(examples = [parse("page-up") == Some(Key::PageUp), parse("tab") == Some(Key::Tab), parse("end") == Some(Key::End), parse("x") == None])]
pub fn parse(text: &str) -> Option<Key>;
"#;

#[test]
fn a_pinned_rule_follows_its_type_and_shows_the_difference() {
    let project = Project::new("pin_rules", RULES);
    project.unstub("lock").exits(0);
    project.edit("src/lib.rs", "Escape }", "Escape, ScrollLock }");
    project.edit(
        "src/lib.rs",
        "pub fees: u32",
        "pub fees: u32, pub gifts: u32",
    );
    // The pinned sum still fits every example.
    project.edit("src/lib.rs", "fees: 100", "fees: 100, gifts: 0");
    let built = warns_once(project.cargo("check"), "`name` is out of date")
        .says("+     Key::ScrollLock => \"scroll-lock\",")
        .says("`parse` is out of date: its rule now covers `Key::ScrollLock`")
        .says("`total` is out of date: its rule now covers `Costs.gifts`");
    assert!(!built.stderr.contains("`rent`") && !built.stderr.contains("`number`"));
    project.unstub("lock").exits(0);
    is_silent(project.cargo("check"));
}

#[test]
fn a_wildcard_swallows_no_variant_in_silence() {
    let project = Project::new("pin_wildcard", PLANS);
    project.unstub("lock").exits(0);
    let lock = project.read("unstub.lock");
    let program = lock
        .lines()
        .find(|line| line.contains("(v0 Plan)"))
        .unwrap();
    let wildcard = "program = ((fn ((v0 Plan)) bool (match Plan v0 ((is Free) (new bool true)) (_ (new bool false)))))";
    project.edit("unstub.lock", program, wildcard);
    is_silent(project.cargo("check"));
    project.edit("src/lib.rs", "Business }", "Business, Campus }");
    warns_once(project.cargo("check"), "swallows `Plan::Campus`").says("the body is still");
    project.edit(
        "src/lib.rs",
        "[is_free",
        "[!is_free(&Plan::Campus), is_free",
    );
    is_silent(project.cargo("check"));
}

#[test]
fn a_new_namesake_is_not_taken_for_a_changed_stub() {
    let conversion = |ty: &str, examples: &str| {
        format!(
            "#[unstub::synthesize] impl From<{ty}> for Input {{
                #[unstub::synthesize(examples = [{examples}])] fn from(value: {ty}) -> Self;
            }}\n"
        )
    };
    let source = "#[derive(unstub::Mirror)] pub enum Input { Code(u8), Key(char) }\n".to_owned()
        + &conversion(
            "u8",
            "Input::from(7) == Input::Code(7), Input::from(90) == Input::Code(90)",
        );
    let project = Project::new("pin_namesake", &source);
    project.unstub("lock").exits(0);
    let keys = "Input::from('a') == Input::Key('a'), Input::from('z') == Input::Key('z')";
    project.write("src/lib.rs", source + &conversion("char", keys));
    let built = project.cargo("check").exits(0);
    assert!(!built.stderr.contains("out of date"), "{}", built.stderr);
}
