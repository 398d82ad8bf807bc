//! Crates as users write them: each must build without a warning, run, and pass its stubs' tests.

mod changes;
mod dependency;
mod editor;
mod sizes;
mod tasks;
mod workspace;

use std::sync::LazyLock;

use workspace::{Workspace, checkout, scratch};

static FIXTURE: LazyLock<Workspace> = LazyLock::new(|| {
    let folder = scratch().join("real_crates");
    // A file that the fixture no longer has must not linger.
    std::fs::remove_dir_all(&folder).ok();
    let workspace = Workspace::at(folder);
    workspace.copy(&checkout().join("tests/real_crates/fixture"), ".");
    workspace
});

#[test]
fn no_std_with_alloc() {
    assert_eq!(FIXTURE.cargo("build -p bare"), "");
    assert!(FIXTURE.cargo("test -p bare --lib").contains("ok. 3 passed"));
}

#[test]
fn edition_2021_with_the_dependency_renamed() {
    FIXTURE.run_and_test("-p old", 2);
}

#[test]
fn denied_and_forbidden_lints() {
    FIXTURE.run_and_test("--bin lints", 2);
}

#[test]
fn pedantic_clippy() {
    assert_eq!(FIXTURE.cargo("clippy --bin lints"), "");
    assert_eq!(FIXTURE.cargo("clippy --bin lints --profile test"), "");
}

#[test]
fn items_in_function_bodies() {
    FIXTURE.run_and_test("--bin function_bodies", 0);
}

#[test]
fn the_users_own_prelude_and_constants() {
    FIXTURE.run_and_test("--bin own_prelude", 4);
}

#[test]
fn unusual_identifiers_and_cfg() {
    FIXTURE.run_and_test("--bin identifiers", 4);
}

#[test]
fn modules_renames_and_privacy() {
    FIXTURE.run_and_test("--bin modules", 4);
}

#[test]
fn types_and_helpers_of_other_crates() {
    FIXTURE.run_and_test("--bin other_crates", 3);
}

#[test]
fn items_written_by_macro_rules() {
    FIXTURE.run_and_test("--bin macro_rules", 5);
}

#[test]
fn methods_trait_impls_and_stubs_in_using() {
    FIXTURE.run_and_test("--bin signatures", 7);
}

#[test]
fn items_named_like_macros_or_like_one_another() {
    FIXTURE.run_and_test("--bin namesakes", 6);
}

#[test]
fn lints_deprecation_and_conditions() {
    FIXTURE.run_and_test("--bin attributes", 8);
}

#[test]
fn drop_packed_lifetimes_and_missing_traits() {
    FIXTURE.run_and_test("--bin layouts", 9);
}

#[test]
fn inside_a_procedural_macro() {
    assert!(
        FIXTURE
            .cargo("test -p tools --lib")
            .contains("ok. 3 passed")
    );
}

#[test]
fn beside_a_glob_export_and_without_the_prelude() {
    assert_eq!(FIXTURE.cargo("build -p facade"), "");
    assert!(
        FIXTURE
            .cargo("test -p facade --lib")
            .contains("ok. 3 passed")
    );
}

#[test]
fn edition_2015() {
    FIXTURE.run_and_test("-p ancient", 1);
    let errors = FIXTURE
        .try_cargo("check -p ancient --features mistake")
        .stderr;
    assert!(String::from_utf8_lossy(&errors).starts_with("error: this example contradicts"));
}

#[test]
fn private_documentation_shows_no_plumbing() {
    assert_eq!(FIXTURE.cargo("doc --no-deps --bin identifiers"), "");
    let folder = scratch().join("target/doc/identifiers");
    let index = std::fs::read_to_string(folder.join("index.html")).unwrap();
    assert!(index.contains("enum.Command.html"));
    assert!(
        !index.contains("unstub_") && !index.contains("href=\"macro."),
        "{index}"
    );
}
