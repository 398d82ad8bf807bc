//! Warnings from a macro on stable Rust, which no lint level may turn into errors.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use unstub_translate::diagnostic::Diagnostic;

/// What every expansion with a warning holds.
pub const MARK: &str = "deprecated";

/// The lints that an expansion with a warning sets to `warn`.
const LINTS: [&str; 2] = ["deprecated", "warnings"];

/// Items that make rustc give each warning at `name`. Each uses something deprecated, under a
/// `warn` that outranks any `deny`.
pub fn items(warnings: &[Diagnostic], name: Span) -> TokenStream {
    let (mut items, usage) = (TokenStream::new(), Ident::new("unstub", name));
    // rustc quotes the place that sets the level, and the name is the shortest.
    let lint = Ident::new("deprecated", name);
    for warning in warnings {
        let message = warning.to_string();
        items.extend(quote! {
            #[warn(warnings, #lint)]
            const _: () = {
                #[deprecated(note = #message)]
                macro_rules! unstub { () => {} }
                #usage! {}
            };
        });
    }
    items
}

/// Gives the warnings behind rustc's back. Cargo shows them, and again when the crate is fresh.
pub fn print(warnings: &[Diagnostic], name: Span) {
    // These come from a dependency, or from `cargo unstub`, which has its own words.
    if env::args_os().any(|word| word.as_encoded_bytes().starts_with(b"--cap-lints")) {
        return;
    }
    let (file, start) = (name.unwrap().file(), name.unwrap().start());
    let (line, column) = (start.line(), start.column());
    for warning in warnings {
        let text = warning.to_string();
        let (title, rest) = text.split_at(warning.message.len());
        eprintln!("warning: {title}\n --> {file}:{line}:{column}{rest}\n");
    }
}

/// Whether one of [`LINTS`] may be forbidden in `file`, which no `warn` outranks.
///
/// A macro cannot ask for a lint's level. So this looks wherever one is set: the command line,
/// the crate's root, and the files of the modules around the stub.
pub fn must_print(file: Option<PathBuf>) -> bool {
    let (mut flags, mut files) = (String::new(), Vec::new());
    for word in env::args_os() {
        flags.push_str(&word.to_string_lossy());
        if flags.ends_with(".rs") {
            files.push(PathBuf::from(word));
        }
    }
    for module in file.iter().flat_map(|file| file.ancestors()) {
        files.extend([module.with_extension("rs"), module.join("mod.rs")]);
    }
    files.dedup();
    let flags = flags.replace("--forbid=", "-F").replace("--forbid", "-F");
    let is_flagged = |lint: &&str| flags.contains(&format!("-F{lint}"));
    LINTS.iter().any(is_flagged) || files.iter().any(|file| has_forbid(file))
}

fn has_forbid(file: &Path) -> bool {
    let text = fs::read_to_string(file).unwrap_or_default();
    text.split("forbid").skip(1).any(|rest| {
        let lints = rest.split(')').next().unwrap_or_default();
        lints.trim_start().starts_with('(') && LINTS.iter().any(|lint| lints.contains(lint))
    })
}
