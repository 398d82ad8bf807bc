//! Pins and packages under cargo's less common ways.

use std::fs;
use std::process::Command;

use crate::project::{PICK, Project, checkout, manifest};

/// `app` uses a stub of `base`, whose pin is not what a search would find.
fn app_and_base(name: &str) -> Project {
    let project = Project::empty(name);
    let members = "[workspace]\nmembers = [\"app\", \"base\"]\nresolver = \"3\"\n";
    project.write("Cargo.toml", members);
    let package = |part: &str, version: &str| {
        let manifest = manifest(&format!("{name}_{part}"));
        manifest.replace("edition", &format!("version = \"{version}\"\nedition"))
    };
    let dependency = format!("base = {{ package = \"{name}_base\", path = \"../base\" }}\n");
    project.write("app/Cargo.toml", package("app", "0.10.0") + &dependency);
    project.write("base/Cargo.toml", package("base", "0.1.0"));
    let second = PICK.replace("examples = [", "examples = [pick(3, 4) == 4, ");
    project.write("base/src/lib.rs", second);
    project.write(
        "app/src/lib.rs",
        "use base::pick;
        #[unstub::synthesize(examples = [same(pick(1, 2)) == 2, same(7) == 7, same(40) == 40])]
        pub fn same(n: u8) -> u8;
        #[test] fn the_pin_holds() { assert_eq!((same(1), pick(1, 2)), (1, 2)); }",
    );
    project.unstub(&format!("lock -p {name}_base")).exits(0);
    project.write("base/src/lib.rs", PICK);
    project
}

#[test]
fn cargo_resolves_package_specs_and_profiles() {
    let project = app_and_base("specs");
    let shown = |flags: &str| project.unstub(&format!("show --format json {flags}"));
    shown("-p specs_app@0.1").exits(2);
    assert_eq!(shown("-p specs_app@0.10").each_stub("name"), ["same"]);
    assert_eq!(shown("-p spec*ase").each_stub("name"), ["pick"]);
    let others = shown("--workspace --exclude specs_base@0.1.0");
    assert_eq!(others.each_stub("name"), ["same"]);
    shown("-p unstub").exits(2).prints("not a member");
    shown("--profile test").exits(0);
    shown("--profile nonsense").exits(2).prints("nonsense");
    shown("--release --profile test").exits(2);
}

#[test]
fn a_dependency_keeps_its_pins_when_paths_are_remapped() {
    let project = app_and_base("remapped");
    // As a wrapper, so that nothing outside the workspace is built again.
    let script = "#!/bin/sh\nexec \"$@\" \"--remap-path-prefix=$PWD=/nowhere\"\n";
    project.write("remap", script);
    let wrapper = project.root.join("remap");
    fs::set_permissions(
        &wrapper,
        std::os::unix::fs::PermissionsExt::from_mode(0o755),
    )
    .unwrap();
    let line = format!(
        "RUSTC_WORKSPACE_WRAPPER={} test --lib -p remapped_app",
        wrapper.display()
    );
    project.cargo(&line).exits(0).prints("the_pin_holds ... ok");
}

#[test]
fn links_and_dots_in_paths_change_no_pin() {
    let project = app_and_base("linked");
    let lock = project.read("base/unstub.lock");
    std::os::unix::fs::symlink(".", project.root.join("link")).unwrap();
    project
        .unstub("lock --manifest-path link/base/Cargo.toml")
        .exits(0);
    assert_eq!(project.read("base/unstub.lock"), lock);

    project.write("loose.rs", PICK);
    project
        .unstub("solve app/../base/src/lib.rs")
        .exits(0)
        .prints("\n    b\n}");
    project
        .unstub("solve base/../loose.rs")
        .exits(0)
        .prints("\n    a\n}");
}

#[test]
fn a_published_crate_keeps_its_pins() {
    let project = app_and_base("published");
    project.edit(
        "base/Cargo.toml",
        "unstub = {",
        "unstub = { version = \"*\",",
    );
    project.edit("base/Cargo.toml", "edition", "include = [\"src\"]\nedition");
    fs::write(
        project.root.join("base/unstub.lock"),
        project.read("base/unstub.lock") + "# \n",
    )
    .unwrap();
    project
        .unstub("lock -p published_base")
        .exits(0)
        .says("would leave `base/unstub.lock` out");
    project.edit("base/Cargo.toml", "\"src\"", "\"src\", \"unstub.lock\"");
    let package = "package -p published_base --no-verify --allow-dirty --exclude-lockfile --target-dir packed";
    project.cargo(package).exits(0);

    let mut tar = Command::new("tar");
    tar.args(["-xzf", "packed/package/published_base-0.1.0.crate"]);
    assert!(tar.current_dir(&project.root).status().unwrap().success());
    fs::remove_dir_all(project.root.join("base")).unwrap();
    project.edit("app/Cargo.toml", "../base", "../published_base-0.1.0");
    project.write(
        "Cargo.toml",
        format!(
            "[workspace]\nmembers = [\"app\"]\nresolver = \"3\"\n[patch.crates-io]\nunstub.path = {:?}\n",
            checkout().join("runtime"),
        ),
    );
    project
        .cargo("test --lib -p published_app")
        .exits(0)
        .prints("the_pin_holds ... ok");
}

#[test]
fn a_vendored_engine_is_named_after_all_of_its_crates() {
    let project = Project::empty("vendored");
    let mut rustc = Command::new("rustc");
    rustc
        .arg("--edition=2024")
        .arg(checkout().join("translate/build.rs"));
    assert!(rustc.current_dir(&project.root).status().unwrap().success());
    for (vendor, suffix) in [("plain", ""), ("versioned", "-1.2.3")] {
        let folder = |part: &str| format!("{vendor}/unstub-{part}{suffix}");
        let mut names = Vec::new();
        for part in ["translate", "core", "print", "expand"] {
            project.write(&format!("{}/src/lib.rs", folder(part)), part);
            let mut script = Command::new(project.root.join("build"));
            script.current_dir(project.root.join(folder("translate")));
            let said = script
                .env("CARGO_PKG_VERSION", "1.2.3")
                .output()
                .unwrap()
                .stdout;
            let name = String::from_utf8(said)
                .unwrap()
                .lines()
                .last()
                .unwrap()
                .to_owned();
            assert!(!names.contains(&name), "{} is overlooked", folder(part));
            names.push(name);
        }
    }
}
