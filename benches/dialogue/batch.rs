//! Compiles many small programs as one, and runs each.

use std::fs;
use std::path::Path;
use std::process::Command;

/// What each program's `pub fn run()` prints, unless it fails to compile, panics or does not end.
pub fn run(programs: &[String], scratch: &Path) -> Vec<Option<String>> {
    let mut sound: Vec<usize> = (0..programs.len()).collect();
    sound.retain(|&index| !programs[index].is_empty());
    for &index in &sound {
        fs::write(scratch.join(format!("m{index}.rs")), &programs[index]).expect("a scratch file");
    }
    while !sound.is_empty() {
        let Err(errors) = compile(&sound, scratch) else {
            break;
        };
        let count = sound.len();
        sound.retain(|index| !errors.contains(&format!("\nm{index}.rs:")));
        assert!(sound.len() < count, "rustc failed:{errors}");
    }
    let output = |index: usize| {
        let mut program = Command::new(scratch.join("batch"));
        let output = program.arg(index.to_string()).output().ok()?;
        String::from_utf8(output.stdout)
            .ok()
            .filter(|_| output.status.success())
    };
    let indices = 0..programs.len();
    indices
        .map(|index| sound.contains(&index).then(|| output(index))?)
        .collect()
}

fn compile(modules: &[usize], scratch: &Path) -> Result<(), String> {
    let each = |line: fn(&usize) -> String| modules.iter().map(line).collect::<String>();
    let main = format!(
        "{}
        fn main() {{
            std::thread::spawn(|| {{
                std::thread::sleep(std::time::Duration::from_secs(20));
                std::process::exit(1);
            }});
            match &*std::env::args().nth(1).unwrap() {{ {} _ => panic!() }}
        }}",
        each(|index| format!("mod m{index};\n")),
        each(|index| format!("\"{index}\" => m{index}::run(),\n")),
    );
    fs::write(scratch.join("batch.rs"), main).expect("a scratch file");
    let mut rustc = Command::new("rustc");
    rustc.args([
        "--edition=2024",
        "--cap-lints=allow",
        "--error-format=short",
        "batch.rs",
    ]);
    let output = rustc.current_dir(scratch).output().expect("rustc starts");
    match output.status.success() {
        true => Ok(()),
        false => Err(format!("\n{}", String::from_utf8_lossy(&output.stderr))),
    }
}
