//! What unstub adds to a build: `cargo bench --bench build_time [-- recheck|cold]`.
//!
//! Each pair of crates is timed in turns, so that a busy machine slows both alike.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A type and five stubs. Twenty copies, each with its own number, make the large crate.
const MODULE: &str = r#"
pub mod part_NUMBER {
    use unstub::{Mirror, synthesize};

    #[derive(Debug, Clone, PartialEq, Mirror)]
    pub enum List {
        Nil,
        Cons(u32, Box<List>),
    }

    #[synthesize(examples = [len(&[]) == 0, len(&[NUMBER]) == 1, len(&[7, NUMBER, 5]) == 3])]
    pub fn len(list: &List) -> usize;

    #[synthesize(examples = [sum(&[]) == 0, sum(&[NUMBER]) == NUMBER, sum(&[7, 2, 5]) == 14])]
    pub fn sum(list: &List) -> u32;

    #[synthesize(examples = [append([], [NUMBER]) == [NUMBER], append([1, 2], [3, 4]) == [1, 2, 3, 4]])]
    pub fn append(front: List, back: List) -> List;

    #[synthesize(examples = [last(&[]) == None, last(&[NUMBER]) == Some(NUMBER), last(&[7, 2, 5]) == Some(5)])]
    pub fn last(list: &List) -> Option<u32>;

    #[synthesize(examples = [!has(&[], NUMBER), has(&[7, 2, 5], 5), has(&[3, 9], 3), !has(&[7, 2], 6)])]
    pub fn has(list: &List, wanted: u32) -> bool;
}
"#;

const ONE_STUB: &str = r#"
#[derive(unstub::Mirror)]
pub enum List {
    Nil,
    Cons(u32, Box<List>),
}

#[unstub::synthesize(examples = [append([], [1]) == [1], append([1, 2], [3, 4]) == [1, 2, 3, 4]])]
pub fn append(front: List, back: List) -> List;
"#;

const EMPTY_MACRO: &str = r#"
use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn nothing(_: TokenStream, item: TokenStream) -> TokenStream {
    item
}
"#;

fn main() {
    let parts: Vec<String> = env::args()
        .skip(1)
        .filter(|a| !a.starts_with('-'))
        .collect();
    let wanted = |part: &str| parts.is_empty() || parts.iter().any(|name| name == part);
    println!("{:34}{:>10}{:>10}", "median seconds", "wall", "cpu");
    if wanted("recheck") {
        recheck();
    }
    if wanted("cold") {
        cold();
    }
}

fn recheck() {
    let modules = (100..120).map(|number| MODULE.replace("NUMBER", &number.to_string()));
    let stubs = Crate::new("stubs", &on_unstub(), &modules.collect::<String>());
    let solved = stubs.unstub(&["solve", "src/lib.rs"]);
    let plain = solved.replace("use unstub::{Mirror, synthesize};", "");
    let written = Crate::new("written", "", &plain.replace(", Mirror", ""));
    let after_an_edit = |subject: &Crate| {
        let source = fs::read_to_string(subject.source()).unwrap();
        fs::write(subject.source(), source + "// An edit.\n").unwrap();
        subject.time("check")
    };
    written.time("check");
    let compare_with_written = |label| {
        stubs.time("check");
        compare(
            15,
            (label, &|| after_an_edit(&stubs)),
            ("re-check, bodies written out", &|| after_an_edit(&written)),
        );
    };
    compare_with_written("re-check, 100 cached stubs");
    stubs.unstub(&["lock", "--lib", "--offline", "--target-dir", "target"]);
    compare_with_written("re-check, 100 locked stubs");
}

fn cold() {
    let dependencies = "syn = { version = \"3\", features = [\"full\"] }\ndarling = \"0.24\"\n";
    Crate::new(
        "empty",
        &format!("{dependencies}[lib]\nproc-macro = true"),
        EMPTY_MACRO,
    );
    let user = "#[empty::nothing]\npub fn f() {}\n";
    let baseline = Crate::new("baseline", "empty = { path = \"../empty\" }", user);
    // unstub does not use `darling`, so nothing has downloaded it yet.
    run(Command::new(env!("CARGO"))
        .arg("fetch")
        .current_dir(&baseline.0));
    let one_stub = Crate::new("one_stub", &on_unstub(), ONE_STUB);
    let from_nothing = |subject: &Crate| {
        let _ = fs::remove_dir_all(subject.0.join("target"));
        // Cargo would compile unstub incrementally, which it does not do to a released package.
        subject.time("build --config build.incremental=false")
    };
    compare(
        5,
        ("cold build, one stub", &|| from_nothing(&one_stub)),
        ("cold build, an empty macro", &|| from_nothing(&baseline)),
    );
}

fn on_unstub() -> String {
    format!(
        "unstub = {{ path = {:?} }}",
        Path::new(ROOT).join("runtime")
    )
}

/// Seconds by the clock, and of processor time in all the processes started.
type Seconds = [f64; 2];
type Contender<'a> = (&'a str, &'a dyn Fn() -> Seconds);

fn compare(rounds: usize, ours: Contender<'_>, theirs: Contender<'_>) {
    let samples: Vec<_> = (0..rounds).map(|_| [ours.1(), theirs.1()]).collect();
    let [a, b] = [0, 1].map(|side| {
        [0, 1].map(|kind| {
            let mut values: Vec<f64> = samples.iter().map(|round| round[side][kind]).collect();
            values.sort_by(f64::total_cmp);
            values[rounds / 2]
        })
    });
    println!("{:34}{:10.3}{:10.2}", ours.0, a[0], a[1]);
    println!("{:34}{:10.3}{:10.2}", theirs.0, b[0], b[1]);
    println!("{:34}{:9.2}x{:9.2}x", "", a[0] / b[0], a[1] / b[1]);
}

/// A user's crate, with no profile settings and a target directory of its own.
struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, dependencies: &str, source: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("build_time")
            .join(name);
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\
             [workspace]\n[dependencies]\n{dependencies}\n"
        );
        fs::create_dir_all(folder.join("src")).unwrap();
        let _ = fs::remove_file(folder.join("unstub.lock"));
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(
            Path::new(ROOT).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )
        .unwrap();
        fs::write(folder.join("src/lib.rs"), source).unwrap();
        Crate(folder)
    }

    fn source(&self) -> PathBuf {
        self.0.join("src/lib.rs")
    }

    fn unstub(&self, arguments: &[&str]) -> String {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .current_dir(&self.0)
            .args(["run", "--quiet", "--manifest-path"]);
        run(cargo
            .arg(Path::new(ROOT).join("cli/Cargo.toml"))
            .arg("--")
            .args(arguments))
    }

    fn time(&self, command: &str) -> Seconds {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&self.0);
        cargo.args(command.split(' '));
        cargo.args(["--offline", "--quiet", "--target-dir", "target"]);
        for (name, _) in env::vars().filter(|(name, _)| name.starts_with("CARGO_PROFILE_")) {
            cargo.env_remove(name);
        }
        let (start, used) = (Instant::now(), cpu_seconds_of_children());
        run(&mut cargo);
        [
            start.elapsed().as_secs_f64(),
            cpu_seconds_of_children() - used,
        ]
    }
}

fn run(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// Linux counts it in hundredths of a second. Elsewhere it is not a number.
fn cpu_seconds_of_children() -> f64 {
    let stat = fs::read_to_string("/proc/self/stat").unwrap_or_default();
    stat.rsplit_once(')').map_or(f64::NAN, |(_, fields)| {
        let user_and_system = fields.split_whitespace().skip(13).take(2);
        user_and_system.flat_map(str::parse::<f64>).sum::<f64>() / 100.0
    })
}
