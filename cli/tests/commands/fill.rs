//! `cargo unstub fill`, on crates that know nothing of unstub.

mod reading;
mod safety;
mod workspace;

use std::collections::BTreeMap;

use crate::project::{Project, Ran};

/// A library with no dependencies.
fn plain(name: &str, source: &str) -> Project {
    let project = Project::empty(name);
    let manifest = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
    project.write("Cargo.toml", manifest);
    project.write("src/lib.rs", source);
    project
}

/// One field of each function in the JSON output, by the function's name.
fn each(ran: &Ran, field: &str) -> BTreeMap<String, String> {
    let json = ran.json();
    let text = |value: &serde_json::Value| value.as_str().map_or(value.to_string(), str::to_owned);
    let functions = json["stubs"].as_array().unwrap().iter();
    functions
        .map(|f| (text(&f["name"]), text(&f[field])))
        .collect()
}

const SHAPES: &str = "\
pub fn swap(pair: (u8, char)) -> (char, u8) {
    todo!()
}

pub fn pick<T>(a: T, b: T) -> T {
    todo!()
}

pub fn later() {
    todo!()
}

pub fn never() {
    unimplemented!()
}

#[test]
fn swaps() {
    assert_eq!(swap((1, 'a')), ('a', 1));
    assert_eq!(swap((27, 'k')), ('k', 27));
}

#[test]
fn picks() {
    assert_eq!(pick(7, 7), 7);
}
";

#[test]
fn a_body_in_doubt_waits_for_an_answer() {
    let project = plain("fill_doubt", SHAPES);
    (project.unstub("fill --dry-run").exits(1))
        .prints("-    todo!()\n+    let (n, c) = pair;\n")
        .says("Would fill `swap`");
    assert_eq!(project.read("src/lib.rs"), SHAPES);

    (project.unstub("fill").exits(1))
        .says("Filled `swap` at src/lib.rs:1, from 2 assertions")
        .says("the body of `pick` is in doubt")
        .says("assert_eq!(pick(")
        .says("1 filled, 1 in doubt, 1 without tests");
    let swapped = SHAPES.replacen("todo!()", "let (n, c) = pair;\n    (c, n)", 1);
    assert_eq!(project.read("src/lib.rs"), swapped);

    let ran = project.unstub("fill pick --format json").exits(1);
    let answer = ran.json()["stubs"][0]["assertions"][1].clone();
    let answered = format!("7);\n    {}\n}}\n", answer.as_str().unwrap());
    project.write(
        "src/lib.rs",
        swapped.strip_suffix("7);\n}\n").unwrap().to_owned() + &answered,
    );
    project.unstub("fill").exits(0).says("Filled `pick`");

    project.write("src/lib.rs", SHAPES);
    (project.unstub("fill pick --even-in-doubt").exits(0)).says("is in doubt");
    assert_eq!(project.read("src/lib.rs").matches("todo!()").count(), 2);
}

#[test]
fn a_name_must_fit() {
    let project = plain("fill_names", SHAPES);
    project
        .unstub("fill swop")
        .exits(2)
        .says("did you mean `swap`?");
    project
        .unstub("fill --using nothing")
        .exits(2)
        .says("no function or constant");
    project
        .unstub("fill later")
        .exits(0)
        .says("no assertion calls `later`");
    project
        .unstub("fill src/lib.rs:1 --dry-run")
        .exits(0)
        .says("1 filled;");
}
