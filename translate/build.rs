//! Names this build of the engine, so that it never uses what another one has cached.
//!
//! The version alone will not do: a path or git dependency changes while its version stays.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let version = env::var("CARGO_PKG_VERSION").unwrap_or_default();
    let mut folders = vec!["src".to_owned()];
    for part in ["core", "print", "expand"] {
        // As `cargo vendor` names a crate's folder, with and without its version, and as a
        // checkout does. Where it is none of these, it comes from a registry and cannot change.
        let names = [
            format!("../unstub-{part}-{version}/src"),
            format!("../unstub-{part}/src"),
            format!("../{part}/src"),
        ];
        folders.extend(names.into_iter().find(|name| Path::new(name).is_dir()));
    }
    let mut hasher = DefaultHasher::new();
    for folder in folders {
        println!("cargo::rerun-if-changed={folder}");
        hash_tree(Path::new(&folder), &mut hasher)?;
    }
    println!("cargo::rustc-env=UNSTUB_ENGINE={:016x}", hasher.finish());
    Ok(())
}

fn hash_tree(folder: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    paths.sort();
    for path in paths {
        if path.is_dir() {
            hash_tree(&path, hasher)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            fs::read(path)?.hash(hasher);
        }
    }
    Ok(())
}
