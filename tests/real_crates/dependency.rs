//! `unstub` as a dependency of a crate outside the checkout.

use std::process::{self, Command};
use std::{env, fs};

use crate::workspace::{Workspace, checkout, runtime, scratch};

fn run_outside(name: &str, dependency: &str) {
    let folder = env::temp_dir().join(format!("unstub-{name}-{}", process::id()));
    let workspace = Workspace::at(folder);
    workspace.manifest(name, dependency);
    workspace.write(
        "src/main.rs",
        "#[unstub::synthesize(examples = [swap((1, 'a')) == ('a', 1), swap((7, 'z')) == ('z', 7)])]
        fn swap(pair: (u8, char)) -> (char, u8) { todo!() }
        fn main() { print!(\"{:?}\", swap((3, 'q'))) }",
    );
    assert_eq!(workspace.cargo("run"), "('q', 3)");
    fs::remove_dir_all(workspace.0).unwrap();
}

#[test]
fn by_path() {
    run_outside(
        "by_path",
        &format!("unstub = {{ path = \"{}\" }}", runtime()),
    );
}

/// The repository is made from the files on disk, so that it has the changes under test.
#[test]
fn by_git_url() {
    let folder = scratch().join("repository");
    fs::remove_dir_all(&folder).ok();
    let repository = Workspace::at(folder);
    for member in [
        "cli",
        "core",
        "expand",
        "macros",
        "print",
        "runtime",
        "src",
        "translate",
    ] {
        repository.copy(&checkout().join(member), member);
    }
    let manifest = fs::read_to_string(checkout().join("Cargo.toml")).unwrap();
    repository.write("Cargo.toml", &manifest);
    let commit = "-c user.name=test -c user.email=test -c commit.gpgsign=false commit -qm test";
    for arguments in ["init -q", "add .", commit] {
        let mut git = Command::new("git");
        git.args(arguments.split(' ')).current_dir(&repository.0);
        // The same files give the same commit, which cargo then has no need to build again.
        let dates =
            ["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "2000-01-01T00:00:00Z"));
        // Inside a git hook these would point at the checkout.
        git.envs(dates)
            .env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE")
            .env_remove("GIT_WORK_TREE");
        assert!(git.status().unwrap().success());
    }
    let url = repository.0.display().to_string().replace('\\', "/");
    run_outside(
        "by_git_url",
        &format!("unstub = {{ git = \"file://{url}\" }}"),
    );
}
