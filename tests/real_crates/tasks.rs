//! Every task is solved by the macro, compiled, and run on inputs that its examples lack. Those that
//! do not come out right must be the ones in `tasks/failing.txt`.

#[path = "../tasks/list.rs"]
#[allow(dead_code, reason = "shared with the test of steps and the benchmark")]
mod list;

use crate::workspace::Workspace;
use unstub_translate::pipeline::solve_file;
use unstub_translate::store::Store;

fn is_solved(task: &list::Task) -> bool {
    let stubs = solve_file(&task.source, &Store::default()).unwrap();
    stubs.iter().all(|stub| stub.result.is_ok())
}

#[test]
fn every_task_comes_out_right_unless_it_is_listed() {
    let workspace = Workspace::package("tasks");
    let mut tasks = list::all();
    // One without a body would keep all the others from compiling.
    tasks.retain(|task| !task.is_failing() || is_solved(task));
    let module = |task: &list::Task| task.name().replace('/', "_");
    let mut modules = String::from("#![allow(dead_code)]\n");
    for task in &tasks {
        let check = std::fs::read_to_string(task.path.with_extension("check.rs")).unwrap();
        let expected = if task.is_failing() {
            "#[should_panic]\n"
        } else {
            ""
        };
        let test = format!("#[test]\n{expected}fn unseen_inputs() {{\n    check();\n}}\n");
        let text = [&*task.source, &check, &test].join("\n");
        workspace.write(&format!("src/{}.rs", module(task)), &text);
        modules += &format!("mod {};\n", module(task));
    }
    workspace.write("src/lib.rs", &modules);
    // A body may be in doubt, so there may be warnings.
    let run = |arguments| {
        let output = workspace.try_cargo(arguments);
        let [report, errors] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{report}\n{errors}");
        assert!(
            errors
                .lines()
                .filter(|line| line.starts_with("warning"))
                .all(|line| line.contains("in doubt")),
            "{errors}"
        );
        report
    };
    run("test --lib");
    let report = run("test --lib unseen_inputs");
    assert!(
        report.contains(&format!("ok. {} passed", tasks.len())),
        "{report}"
    );
}
