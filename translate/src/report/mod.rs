//! What a search has to tell the user: why it failed, what is in doubt, and how it succeeded.

mod calls;
mod derivation;
mod doubts;
mod no_program;

use crate::lower::Claim;
use crate::source::Stub;
use unstub_core::{Collect, Library, Problem, Program};
use unstub_print::model::Model;
use unstub_print::rust::Printer;

/// Words the results of one stub's search.
pub struct Reporter<'r> {
    stub: &'r Stub,
    model: &'r Model,
    problem: &'r Problem,
    claims: &'r [Vec<Claim>],
    printer: &'r Printer<'r>,
}

impl<'r> Reporter<'r> {
    /// A reporter for a stub and what lowering made of it.
    pub fn new(
        stub: &'r Stub,
        model: &'r Model,
        problem: &'r Problem,
        claims: &'r [Vec<Claim>],
        printer: &'r Printer<'r>,
    ) -> Self {
        Self {
            stub,
            model,
            problem,
            claims,
            printer,
        }
    }

    /// A body for a message, without its braces.
    fn body(&self, library: &Library, program: &Program) -> String {
        let block = self.printer.partial(library, program);
        let inside = block.lines().filter_map(|line| line.strip_prefix("    "));
        inside.collect_vec().join("\n")
    }
}

/// A heading with lines set in beneath it, for a note or a help.
fn listing(heading: &str, lines: &str) -> String {
    let indented = lines.lines().map(|line| format!("\n    {line}"));
    heading.to_string() + &indented.collect::<String>()
}
