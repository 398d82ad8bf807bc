use std::process::Command;

use crate::project::{APPEND, LISTS, Project};

fn solve(name: &str, contents: impl AsRef<[u8]>) -> crate::project::Ran {
    let project = Project::empty(name);
    project.write("task.rs", contents);
    // With no `PATH`, it could start neither rustc nor rustfmt.
    project.unstub("PATH= solve task.rs")
}

#[test]
fn the_output_is_formatted_rust_that_needs_no_unstub() {
    let solved = solve("solve_plain", LISTS).exits(0).prints(APPEND).stdout;
    assert!(
        solved.contains("}\n\nimpl List {\n    /// The total.\n    pub fn sum("),
        "{solved}"
    );

    let project = Project::empty("solve_compiled");
    let plain = solved.replace("use unstub::{Mirror, synthesize};\n\n", "");
    project.write("task.rs", plain.replace("#[derive(Mirror)]\n", ""));
    for (tool, flags) in [("rustfmt", "--check"), ("rustc", "--crate-type=lib")] {
        let mut command = Command::new(tool);
        command
            .current_dir(&project.root)
            .args(["--edition=2024", flags, "task.rs"]);
        assert!(
            command.status().unwrap().success(),
            "{tool} refuses:\n{plain}"
        );
    }
}

#[test]
fn a_file_keeps_its_mark_tabs_and_line_endings() {
    let restyle = |text: &str| {
        let text = format!("\u{feff}// Größe ✓\n{text}");
        text.replace("    ", "\t").replace('\n', "\r\n")
    };
    let expected = restyle(&solve("solve_unix", LISTS).exits(0).stdout);
    assert_eq!(
        solve("solve_windows", restyle(LISTS)).exits(0).stdout,
        expected
    );
}

#[test]
fn an_unsolved_stub_is_an_error_and_stays_as_written() {
    let bad = "#[synthesize(examples = [f(1) == 1, f(1) == 2])]\nfn f(n: u8) -> u8;\n";
    solve("solve_unsolved", format!("{bad}{LISTS}"))
        .exits(1)
        .says("--> task.rs:1:")
        .prints(bad)
        .prints(APPEND);
}

#[test]
fn bad_files_are_explained() {
    solve("solve_latin", b"// caf\xe9\n")
        .exits(1)
        .says("`task.rs` is not UTF-8");
    solve("solve_syntax", "fn f( {")
        .exits(1)
        .says("not valid Rust");
    let deep = format!(
        "const N: u8 = {}1{};",
        "(".repeat(100_000),
        ")".repeat(100_000)
    );
    assert!(solve("solve_deep", deep).exits(1).stderr.len() < 2000);
    Project::empty("solve_missing")
        .unstub("solve no.rs")
        .exits(2)
        .says("cannot read `no.rs`");
}

#[test]
fn a_wrong_call_exits_with_two() {
    let project = Project::empty("wrong_call");
    for line in [
        "",
        "solve",
        "frobnicate",
        "show --format xml",
        "show --manifest-path no/Cargo.toml",
    ] {
        project.unstub(line).exits(2);
    }
}

#[test]
fn colour_is_for_terminals_and_those_who_ask() {
    let project = Project::empty("colour");
    let is_coloured = |line| project.unstub(line).stderr.contains('\u{1b}');
    assert!(!is_coloured("solve no.rs"));
    assert!(is_coloured("solve no.rs --color always"));
    assert!(is_coloured("CLICOLOR_FORCE=1 solve no.rs"));
    assert!(!is_coloured("CLICOLOR_FORCE=1 NO_COLOR=1 solve no.rs"));
}
