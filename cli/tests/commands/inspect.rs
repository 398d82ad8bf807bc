//! `show`, `explain` and `check`, and the cache that they reveal.

use crate::project::{APPEND, LISTS, PICK, Project, manifest};

#[test]
fn show_prints_what_solve_prints_and_searches_once() {
    let project = Project::new("show", LISTS);
    project
        .unstub("UNSTUB_CACHE=off show")
        .exits(0)
        .prints("// append at src/lib.rs:13 (found in ")
        .prints(APPEND)
        .prints("// List::sum at src/lib.rs:25");

    let first = project.unstub("show --format json").exits(0);
    project.edit(
        "src/lib.rs",
        "#[derive(Mirror)]",
        "pub struct New;\n\n/// A list.\n#[derive(Mirror)]",
    );
    let second = project.unstub("show --format json").exits(0);
    assert_eq!(second.each_stub("origin"), ["cache", "cache"]);
    assert_eq!(second.each_stub("function"), first.each_stub("function"));
    assert_eq!(second.json()["stubs"][0]["line"], 16);

    let afresh = project
        .unstub("UNSTUB_CACHE=off show sum --format json")
        .exits(0);
    assert_eq!(afresh.each_stub("origin"), ["search"]);
    assert_eq!(
        afresh.json()["stubs"][0]["steps"],
        second.json()["stubs"][1]["steps"]
    );
}

#[test]
fn commands_leave_ordinary_builds_fresh() {
    let project = Project::new("fresh", PICK);
    project.cargo("check").exits(0);
    project.unstub("show").exits(0).prints("fn pick");
    project.unstub("show").exits(0).prints("fn pick");
    project
        .cargo("check --verbose")
        .exits(0)
        .says("Fresh fresh");
}

#[test]
fn explain_draws_the_rules() {
    Project::new("explain", LISTS)
        .unstub("explain append")
        .exits(0)
        .prints("IRefine-Fix")
        .prints("└─ IRefine-Match")
        .prints("append([1, 2], [3, 4]) == [1, 2, 3, 4]");
}

#[test]
fn check_asks_for_the_example_that_settles_a_doubt() {
    let project = Project::new("check", PICK);
    project
        .unstub("check")
        .exits(1)
        .says("--> src/lib.rs:")
        .says("1 of 1 stub in doubt");
    let found = project.unstub("check --format json").exits(1).json();
    assert_eq!(found["stubs"][0]["ambiguous"], true);

    let help = found["diagnostics"][0]["helps"][0].as_str().unwrap();
    let example = help.lines().last().unwrap();
    project.edit(
        "src/lib.rs",
        "examples = [",
        &format!("examples = [{example}"),
    );
    project.unstub("check").exits(0).says("no doubt");
}

#[test]
fn errors_are_rustcs_own_and_hide_no_other_stub() {
    let bad = "#[unstub::synthesize(examples = [f(1) == 1, f(1) == 2])]\npub fn f(n: u8) -> u8;\n";
    let project = Project::new("errors", &format!("{bad}{PICK}"));
    project
        .unstub("show")
        .exits(1)
        .says("--> src/lib.rs:1:")
        .prints("fn pick");
    let json = project.unstub("show --format json").exits(1).json();
    assert_eq!(json["success"], false);
    assert_eq!(json["diagnostics"][0]["spans"][0]["line"], 1);
    project.unstub("lock").exits(1).says("nothing was written");
    assert!(!project.root.join("unstub.lock").exists());
}

#[test]
fn packages_features_and_names_choose_stubs() {
    let project = Project::empty("workspace");
    project.write(
        "Cargo.toml",
        "[workspace]\nmembers = [\"app\", \"base\"]\nresolver = \"3\"\n",
    );
    project.write(
        "app/Cargo.toml",
        manifest("app") + "base.path = \"../base\"\n",
    );
    project.write(
        "app/src/lib.rs",
        format!("#[cfg(feature = \"extra\")]\npub mod extra {{\n{PICK}}}\n"),
    );
    project.write("base/Cargo.toml", manifest("base"));
    project.write("base/src/lib.rs", PICK);
    let packages = |flags: &str| {
        let shown = project.unstub(&format!("show --format json {flags}"));
        shown.exits(0).each_stub("package")
    };
    assert_eq!(packages("-p app --features extra"), ["app"]);
    assert_eq!(packages(""), ["base"]);
    assert_eq!(packages("--manifest-path app/Cargo.toml"), [""; 0]);
    assert_eq!(packages("extra::pick --workspace --all-features"), ["app"]);
    assert_eq!(packages("base/src/lib.rs:2 --all-features"), ["base"]);

    project
        .unstub("explain pick --all-features")
        .exits(2)
        .says("app::extra::pick  app/src/lib.rs:4")
        .says("base::pick  base/src/lib.rs:2");
    project
        .unstub("show pikc")
        .exits(2)
        .says("did you mean `pick`?");
    project
        .unstub("show -p bsae")
        .exits(2)
        .says("did you mean `base`?");
    project
        .unstub("show --features nonsense")
        .exits(2)
        .says("nonsense");

    project.unstub("lock --all-features").exits(0);
    assert!(
        project
            .read("app/unstub.lock")
            .contains("file = src/lib.rs")
    );
    assert!(project.read("base/unstub.lock").contains("[pick]"));
    // The stub behind the feature keeps its entry.
    project.unstub("lock --check").exits(0);
}
