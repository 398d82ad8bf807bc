//! What the process that runs the macros says about the crate.

use std::env;
use std::hash::{DefaultHasher, Hasher};

/// The crate that rustc is compiling.
pub struct Compilation {
    /// Tells it from every other crate that it links.
    pub krate: u64,
    /// A procedural macro's crate may export no `macro_rules!`.
    pub can_export: bool,
    /// Whether `cfg(test)` may hold.
    pub may_test: bool,
    /// Whether the paths of imports are relative, as they are from edition 2018 on.
    pub has_relative_paths: bool,
    /// Whether other crates may be told false paths for its files.
    pub may_remap: bool,
}

impl Compilation {
    pub fn current() -> Self {
        let mut identity = Vec::new();
        for variable in ["CARGO_PKG_NAME", "CARGO_PKG_VERSION", "CARGO_CRATE_NAME"] {
            identity.extend(env::var_os(variable).unwrap_or_default().as_encoded_bytes());
            identity.push(0);
        }
        let (mut can_export, mut is_test, mut is_named) = (true, false, false);
        let (mut is_value, mut may_remap, mut has_relative_paths) = (false, false, false);
        for argument in env::args_os() {
            let argument = argument.as_encoded_bytes();
            // A package's library, binaries and doctests may agree in all of the variables.
            if std::mem::take(&mut is_value) {
                identity.extend(argument);
            }
            may_remap |= argument.starts_with(b"--remap-path") || argument.starts_with(b"@");
            match argument {
                b"--crate-name" => (is_value, is_named) = (true, true),
                b"--crate-type" => is_value = true,
                // Cargo passes the last to such a crate's tests too, which should test its bodies.
                b"proc-macro" | b"--crate-type=proc-macro" | b"proc_macro" => can_export = false,
                b"--test" | b"test" | b"--cfg=test" | [b'@', ..] => is_test = true,
                b"--edition=2015" | b"2015" => has_relative_paths = false,
                _ => has_relative_paths |= argument.starts_with(b"--edition"),
            }
        }
        Self {
            krate: hash(&identity),
            can_export,
            may_test: is_test || !is_named,
            has_relative_paths,
            may_remap,
        }
    }
}

/// Whether the macros run in rust-analyzer's server, which other editors use too.
pub fn is_editor() -> bool {
    let program = env::args_os().next().unwrap_or_default();
    let name = std::path::Path::new(&program).file_name();
    let name = name.unwrap_or_default().as_encoded_bytes();
    name.starts_with(b"rust-analyzer") || name.starts_with(b"proc-macro-srv")
}

pub fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
