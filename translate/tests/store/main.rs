//! The cache and the lock file, without rustc.

use std::path::{Path, PathBuf};
use std::{fs, thread};

use unstub_translate::pipeline::solve_file;
use unstub_translate::store::{Cache, LOCK_FILE, Lock, Origin, Store};

const SOURCE: &str = include_str!("version_1/lib.rs");
const LOCK: &str = include_str!("version_1/unstub.lock");

/// For each stub, its body or its error, and where its program came from.
fn solve(source: &str, store: &Store) -> (Vec<String>, Vec<Option<Origin>>) {
    let results = solve_file(source, store).unwrap().into_iter();
    let told = results.map(|stub| match stub.result {
        Ok(body) => (body.text(0), Some(body.solved.answer.origin)),
        Err(error) => (error.to_string(), None),
    });
    told.unzip()
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("store")
        .join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

fn cache_at(folder: &Path) -> Store {
    Store::default().with_cache(Cache::at(folder.into()))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect()
}

fn locked_by(name: &str, lock: &str) -> Store {
    let folder = empty_folder(name);
    fs::write(folder.join("Cargo.toml"), "").unwrap();
    fs::write(folder.join(LOCK_FILE), lock).unwrap();
    Store::for_file(&folder.join("src/lib.rs"))
}

/// The names of the fixture's stubs whose programs do not come from its lock after these edits.
fn unlocked_by(name: &str, edits: &[(&str, &str)]) -> Vec<String> {
    let edited = edits.iter().fold(SOURCE.to_owned(), |source, (old, new)| {
        assert!(source.contains(old), "{old}");
        source.replace(old, new)
    });
    // With no budget, only the lock can solve a stub.
    let edited = edited.replace("examples = [", "budget = 1, examples = [");
    let results = solve_file(&edited, &locked_by(name, LOCK))
        .unwrap()
        .into_iter();
    results
        .filter(|stub| stub.result.is_err())
        .map(|stub| stub.name.to_string())
        .collect()
}

const PICK: &str = "#[synthesize(examples = [pick(7, 7) == 7])] fn pick<T>(a: T, b: T) -> T;";

#[test]
fn the_cache_gives_what_the_search_gave() {
    let store = cache_at(&empty_folder("same"));
    let (bodies, origins) = solve(SOURCE, &store);
    assert_eq!(origins, [Some(Origin::Search); 8]);
    let edited = format!("// An edit elsewhere.\n{SOURCE}\nstruct Other;").replace(
        "impl Item {",
        "impl Item { #[helper] fn free(&self) -> bool { self.price == 0 }",
    );
    assert_eq!(
        solve(&edited, &store),
        (bodies, vec![Some(Origin::Cache); 8])
    );
}

#[test]
fn a_change_to_anything_that_the_search_sees_is_a_miss() {
    let store = cache_at(&empty_folder("miss"));
    let source = "#[derive(Mirror)] enum Bit { Off, On }
        #[helper] fn next(n: u8) -> u8 { n + 3 }
        #[synthesize(examples = [f(&Bit::On, 1) == 4, f(&Bit::Off, 9) == 12], using = [next])]
        fn f(bit: &Bit, n: u8) -> u8;";
    solve(source, &store);
    for (old, new) in [
        ("On }", "On, Unknown }"),
        ("n + 3", "3 + n"),
        ("9) == 12", "8) == 11"),
        ("bit: &Bit", "_: &Bit"),
        (", using = [next]", ""),
        ("using", "budget = 999999, using"),
    ] {
        let (_, origins) = solve(&source.replace(old, new), &store);
        assert_eq!(origins, [Some(Origin::Search)], "{new}");
    }
}

#[test]
fn failures_and_doubts_are_searched_once_and_never_forgiven() {
    let hopeless =
        "#[synthesize(examples = [f(3) == 77, f(4) == 12], budget = 50)] fn f(n: u8) -> u8;";
    for source in [hopeless, &PICK.replace("examples", "strict, examples")] {
        let folder = empty_folder("failures");
        let store = cache_at(&folder);
        let first = solve(source, &store);
        assert_eq!(first.1, [None]);
        let [file] = &files(&folder)[..] else {
            panic!("one search leaves one file");
        };
        let written = || fs::metadata(file).unwrap().modified().unwrap();
        fs::File::options()
            .append(true)
            .open(file)
            .unwrap()
            .set_modified(std::time::UNIX_EPOCH)
            .unwrap();
        assert_eq!(solve(source, &store), first);
        assert_eq!(written(), std::time::UNIX_EPOCH);
    }
}

#[test]
fn a_damaged_cache_changes_nothing() {
    let folder = empty_folder("damaged");
    let store = cache_at(&folder);
    let first = solve(PICK, &store);
    let file = files(&folder).remove(0);
    let good = fs::read_to_string(&file).unwrap();
    // The other argument fits the example too.
    let plausible = good.replace(" v0))", " v1))");
    assert_ne!(plausible, good);
    for damaged in [
        plausible.as_bytes(),
        &good.as_bytes()[..good.len() - 3],
        b"",
        b"\xff\0",
    ] {
        fs::write(&file, damaged).unwrap();
        assert_eq!(solve(PICK, &store), first);
        assert_eq!(fs::read_to_string(&file).unwrap(), good);
    }
    // No folder can be made inside a file.
    assert_eq!(solve(PICK, &cache_at(&file.join("cache"))), first);
}

#[test]
fn builds_that_share_a_cache_agree() {
    let (folder, (expected, _)) = (empty_folder("shared"), solve(PICK, &Store::default()));
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                for _ in 0..20 {
                    assert_eq!(solve(PICK, &cache_at(&folder)).0, expected);
                    let _ = fs::remove_dir_all(&folder);
                }
            });
        }
    });
}

#[test]
fn a_version_1_lock_needs_no_search() {
    assert_eq!(unlocked_by("version_1", &[]), [""; 0]);
    assert_eq!(Lock::parse(LOCK.as_bytes()).unwrap().to_string(), LOCK);
}

#[test]
fn a_lock_goes_by_names_and_not_by_positions() {
    let edits = [
        ("    Leaf,\n", ""),
        (
            "{ left: Box<Tree<T>>, value: T, right: Box<Tree<T>> },",
            "{ right: Box<Tree<T>>, left: Box<Tree<T>>, value: T }, Leaf",
        ),
        ("pub name: String,", "pub id: i64, pub name: String,"),
        ("Item { name:", "Item { id: price, name:"),
        ("(word: &str)", "(text: &str)"),
        ("using = [halve]", "using = [item, halve]"),
    ];
    assert_eq!(unlocked_by("renamed", &edits), [""; 0]);
}

#[test]
fn a_locked_program_that_no_longer_fits_is_not_used() {
    let edits = [
        ("== 28", "== 29"),
        ("n / 2", "n / 3"),
        (
            "Result<(u8, bool), i8>) -> Result<i8,",
            "Result<(u8, bool), i16>) -> Result<i16,",
        ),
        ("(tree: Tree<T>)", "(tree: &Tree<T>)"),
    ];
    assert_eq!(
        unlocked_by("unfit", &edits),
        ["mirror", "total", "swap", "sale"]
    );
}

#[test]
fn a_locked_program_must_be_well_typed_and_must_end() {
    for body in [
        "(call (function 0) v0 v1)",
        "(u8 7)",
        "v9",
        "?",
        "(op Unheard u8 v0)",
    ] {
        let lock = format!(
            "[unstub-lock]\nversion = 1\n[pick]\nfile = src/lib.rs\nrust = ..\n\
             program = ((fn ((v0 (param 0)) (v1 (param 0))) (param 0) {body}))"
        );
        let origin = |lock: &str| solve(PICK, &locked_by("unsound", lock)).1[0];
        assert_eq!(origin(&lock), Some(Origin::Search), "{body}");
        assert_eq!(origin(&lock.replace(body, "v1")), Some(Origin::Lock));
    }
}
