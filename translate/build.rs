//! Names this build of the engine, so that it never uses what another one has cached.
//!
//! The version alone will not do: a path or git dependency changes while its version stays.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{fs, io};

fn main() -> io::Result<()> {
    let mut hasher = DefaultHasher::new();
    // In a published package `core` and `print` are elsewhere, and pinned to this package's version.
    for sources in ["src", "../core/src", "../print/src"] {
        if Path::new(sources).is_dir() {
            println!("cargo::rerun-if-changed={sources}");
            hash_tree(Path::new(sources), &mut hasher)?;
        }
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
