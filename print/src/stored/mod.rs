//! Programs as text that outlives the release which wrote it. `docs/lock.md` gives the grammar.
//!
//! Types, variants, fields, helpers and operations go by name, and variables are numbered as they
//! are bound. So the text depends on no arena, no table's order and nothing in the search.

mod names;
mod read;
mod sexp;
mod write;

use unstub_core::{Problem, Program, Types};

use crate::model::Model;
use names::Names;
use sexp::Sexp;

/// Turns the programs of one problem into text and back.
pub struct Codec<'a> {
    names: Names<'a>,
}

impl<'a> Codec<'a> {
    /// The codec for `problem`, whose Rust side is `model`.
    pub fn new(types: &Types, problem: &'a Problem, model: &'a Model) -> Self {
        let names = Names::new(types, problem, model);
        Codec { names }
    }

    /// The text of a program, on one line. A program that is not well typed may have none.
    pub fn write(&self, types: &mut Types, program: &Program) -> Option<String> {
        let functions = write::program(&self.names, types, program)?;
        Some(Sexp::List(functions).to_string())
    }

    /// The program that `text` stands for, if everything that it names still exists.
    ///
    /// Nothing else about it is checked.
    pub fn read(&self, types: &mut Types, text: &str) -> Option<Program> {
        read::program(&self.names, types, Sexp::parse(text)?.items()?)
    }
}

/// Whether `text` has the outward form of a program, whatever it names.
pub fn is_well_formed(text: &str) -> bool {
    matches!(Sexp::parse(text), Some(Sexp::List(_)))
}
