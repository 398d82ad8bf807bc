//! The stubs of a whole file, solved without rustc.

use syn::Ident;

use super::{Solved, solve};
use crate::diagnostic::{Diagnostic, guarded};
use crate::source::{FileStub, Source, Surroundings, read_file};
use crate::store::Store;

/// One stub of a file.
pub struct FileResult {
    /// The function's name, which also tells where it is.
    pub name: Ident,
    /// Its body, or why it has none.
    pub result: Result<FileBody, Diagnostic>,
}

/// A solved stub of a file.
pub struct FileBody {
    /// The stub and what it reaches.
    pub source: Source,
    /// Its problem and its answer.
    pub solved: Solved,
    surroundings: Surroundings,
}

impl FileBody {
    /// The body as plain Rust, from `{` to `}`, for a `fn` that stands `indent` columns in.
    pub fn text(&self, indent: usize) -> String {
        self.solved.text(&self.source, &self.surroundings, indent)
    }
}

/// Solves every stub in the text of a file.
///
/// # Errors
/// If the text is not Rust, or is nested too deeply.
pub fn solve_file(text: &str, store: &Store) -> Result<Vec<FileResult>, Diagnostic> {
    let solve_stub = |FileStub {
                          name,
                          source,
                          surroundings,
                      }| {
        let result = source.and_then(|source| {
            let solved = guarded(name.span(), || solve(&source, store))?;
            Ok(FileBody {
                source,
                solved,
                surroundings,
            })
        });
        FileResult { name, result }
    };
    Ok(read_file(text)?.into_iter().map(solve_stub).collect())
}
