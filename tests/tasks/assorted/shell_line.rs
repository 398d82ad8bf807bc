//! `shell_line`: writes a shell command as it would be typed.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Shell {
    Run(String),
    Pipe(Box<Shell>, Box<Shell>),
    Redirect(Box<Shell>, String),
    Subshell(Box<Shell>),
}

#[helper]
fn run(program: &str) -> Shell {
    Shell::Run(program.to_string())
}

#[helper]
fn pipe(a: Shell, b: Shell) -> Shell {
    Shell::Pipe(Box::new(a), Box::new(b))
}

#[helper]
fn to_file(command: Shell, path: &str) -> Shell {
    Shell::Redirect(Box::new(command), path.to_string())
}

#[helper]
fn sub(command: Shell) -> Shell {
    Shell::Subshell(Box::new(command))
}

#[synthesize(examples = [
    shell_line(&run("ls")) == "ls",
    shell_line(&pipe(run("ps"), run("sort"))) == "ps | sort",
    shell_line(&to_file(run("date"), "now.txt")) == "date > now.txt",
    shell_line(&sub(run("pwd"))) == "(pwd)",
    shell_line(&to_file(sub(pipe(pipe(run("du"), run("head")), sub(run("wc")))), "out"))
        == "(du | head | (wc)) > out",
])]
fn shell_line(command: &Shell) -> String {
    todo!()
}
