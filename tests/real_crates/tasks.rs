//! Every task that is not in `tasks/failing.txt` is solved by the macro, compiled, and run on
//! inputs that its examples lack.

#[path = "../tasks/list.rs"]
#[allow(dead_code, reason = "shared with the test of steps and the benchmark")]
mod list;

use crate::workspace::Workspace;

#[test]
fn every_task_comes_out_right() {
    let workspace = Workspace::package("tasks");
    let mut tasks = list::all();
    tasks.retain(|task| !task.is_failing());
    let mut modules = String::from("#![allow(dead_code)]\n");
    for task in &tasks {
        let module = task.name().replace('/', "_");
        let check = std::fs::read_to_string(task.path.with_extension("check.rs")).unwrap();
        let test = "#[test]\nfn unseen_inputs() {\n    check();\n}\n";
        workspace.write(
            &format!("src/{module}.rs"),
            &[&task.source, &check, test].join("\n"),
        );
        modules += &format!("mod {module};\n");
    }
    workspace.write("src/lib.rs", &modules);
    workspace.cargo("test --lib");
    let report = workspace.cargo("test --lib unseen_inputs");
    let all_ran = format!("ok. {} passed", tasks.len());
    assert!(report.contains(&all_ran), "{report}");
}
