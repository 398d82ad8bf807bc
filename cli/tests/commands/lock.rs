use crate::project::{LISTS, PICK, Project};

/// A test that passes only if `pick` gives its second argument, which the search never prefers.
const PICKS_SECOND: &str = "#[test]\nfn picks_second() {\n    assert_eq!(pick(1, 2), 2);\n}\n";
const EXAMPLE_OF_SECOND: &str = "pick(3, 4) == 4, ";

/// A project whose locked body is not the one that a search would find.
fn locked_to_second(name: &str) -> Project {
    let source = PICK.replace("examples = [", &format!("examples = [{EXAMPLE_OF_SECOND}"));
    let project = Project::new(name, &(source + PICKS_SECOND));
    project.unstub("lock").exits(0);
    project.edit("src/lib.rs", EXAMPLE_OF_SECOND, "");
    project
}

#[test]
fn lock_writes_checks_and_prunes() {
    let project = Project::new("lock", &format!("{LISTS}{PICK}"));
    project.cargo("check").exits(0);
    project
        .unstub("lock --check")
        .exits(1)
        .says("`unstub.lock` does not exist");
    assert!(!project.root.join("unstub.lock").exists());

    project.unstub("lock").exits(0).says("Locked 3 stubs");
    let lock = project.read("unstub.lock");
    let titles: Vec<_> = lock.lines().filter(|line| line.starts_with('[')).collect();
    assert_eq!(
        titles,
        ["[unstub-lock]", "[List::sum]", "[append]", "[pick]"]
    );
    assert!(lock.contains("  |         List::Nil => back,\n"), "{lock}");
    // The last build knew of no lock file, and must not stay fresh now that there is one.
    project.cargo("check").exits(0).says("Checking lock");

    project.write("unstub.lock", lock.replace('\n', "\r\n"));
    project.edit(
        "src/lib.rs",
        "append([], [1]) == [1],",
        "append([], [1]) == [1], append([5], []) == [5],",
    );
    project.unstub("lock --check").exits(0);

    project.write("src/lib.rs", LISTS);
    project
        .unstub("lock --check")
        .exits(1)
        .says("out of date")
        .prints("-[pick]");
    project.unstub("lock").exits(0);
    let (kept, _) = lock.split_once("\n[pick]").unwrap();
    assert_eq!(project.read("unstub.lock"), kept.replace('\n', "\r\n"));
}

#[test]
fn a_locked_body_stays_while_it_fits() {
    let project = locked_to_second("lock_stays");
    project
        .cargo("test --lib")
        .exits(0)
        .prints("picks_second ... ok");
    project
        .unstub("solve src/lib.rs")
        .exits(0)
        .prints("\n    b\n}");
    project
        .cargo("UNSTUB_CACHE=off test --lib")
        .exits(101)
        .prints("picks_second ... FAILED");

    project.edit(
        "src/lib.rs",
        "examples = [",
        "examples = [pick(5, 6) == 5, ",
    );
    let shown = project.unstub("show --format json").exits(0);
    assert_ne!(shown.each_stub("origin"), ["lock"]);
    assert!(shown.each_stub("function")[0].ends_with("\n    a\n}"));
}

#[test]
fn a_lock_does_not_get_a_body_past_strict() {
    let project = locked_to_second("lock_strict");
    project.edit(
        "src/lib.rs",
        "examples = [",
        &format!("strict, examples = [{EXAMPLE_OF_SECOND}"),
    );
    project.unstub("lock").exits(0);
    assert!(project.read("unstub.lock").contains("\nstrict = "));
    project.cargo("check").exits(0);
    project.edit("src/lib.rs", EXAMPLE_OF_SECOND, "");
    project.cargo("check").exits(101).says("pick(");
}

#[test]
fn a_bad_lock_file_fails_the_build_with_its_cure() {
    let project = locked_to_second("lock_bad");
    project.cargo("check").exits(0);
    let lock = project.read("unstub.lock");

    let newer = lock.replace("version = 1", "version = 2");
    project.write("unstub.lock", &newer);
    project
        .cargo("check")
        .exits(101)
        .says("unstub.lock` has format version 2")
        .says("upgrade");
    project.unstub("lock").exits(1).says("upgrade");
    assert_eq!(project.read("unstub.lock"), newer);

    project.write(
        "unstub.lock",
        lock.replace("[pick]", "<<<<<<< HEAD\n=======\n[pick]") + ">>>>>>> topic\n",
    );
    project
        .cargo("check")
        .exits(101)
        .says("merge conflict")
        .says("run `cargo unstub lock`");
    project
        .unstub("lock --check")
        .exits(1)
        .says("merge conflict");
    project.unstub("lock").exits(0);
    assert_eq!(project.read("unstub.lock"), lock);

    project.write("unstub.lock", &lock[..lock.len() - 4]);
    project
        .cargo("check")
        .exits(101)
        .says("unstub.lock` is malformed");
    project.unstub("lock").exits(0);
    project.cargo("check").exits(0);
}

#[test]
fn namesakes_keep_their_own_bodies() {
    let second = PICK.replace("examples = [", &format!("examples = [{EXAMPLE_OF_SECOND}"));
    let source = format!("pub mod one {{\n{second}}}\npub mod two {{\n{PICK}}}\n");
    let project = Project::new("lock_namesakes", &source);
    let before = project.unstub("show --format json").each_stub("function");
    assert_ne!(before[0], before[1]);
    project.unstub("lock").exits(0);
    let after = project.unstub("show --format json").exits(0);
    assert_eq!(after.each_stub("origin"), ["lock", "lock"]);
    assert_eq!(after.each_stub("function"), before);
}

#[test]
fn a_lock_of_the_first_release_opens_whole() {
    let old = include_str!("../../../translate/tests/store/version_1/unstub.lock");
    let source = include_str!("../../../translate/tests/store/version_1/lib.rs");
    let project = Project::new("lock_version_1", source);
    project.write("unstub.lock", old);
    let built = project.cargo("check").exits(0);
    assert!(!built.stderr.contains("warning"), "{}", built.stderr);
    assert_eq!(
        project.unstub("show --format json").each_stub("origin"),
        ["lock"; 8]
    );

    // Editors add and strip blanks.
    project.write("unstub.lock", old.replace('\n', " \n").trim_end());
    project.unstub("lock --check").exits(0);

    project.unstub("lock").exits(0);
    let new = project.read("unstub.lock");
    let (added, kept): (Vec<_>, Vec<_>) = new.lines().partition(|line| line.starts_with("type = "));
    assert_eq!(kept, old.lines().collect::<Vec<_>>());
    assert!(
        added.contains(&"type = Tree: Leaf Node(left,value,right)"),
        "{new}"
    );
}
