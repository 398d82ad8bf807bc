//! What a search has to tell the user: why it failed, what is in doubt, and how it succeeded.

mod calls;
mod deduced;
mod derivation;
mod doubt;
mod log;
mod no_program;
mod pin;
mod unmet;

pub use doubt::Doubt;
pub(crate) use doubt::sealed_types;
pub use pin::PinChange;
pub(crate) use unmet::{check_possible, unmet};

use crate::lower::Claim;
use crate::source::Stub;
use unstub_core::{Collect, Failure, Library, Problem, Program, Steps};
use unstub_print::model::Model;
use unstub_print::rust::Printer;

/// What is kept of a search.
pub struct Conclusion {
    /// The program, or why there is none.
    pub result: Result<Program, Failure>,
    /// What stands against the program.
    pub doubt: Option<Doubt>,
    /// Whether the program is one rule over a wide type, and so follows that type.
    pub is_rule: bool,
    /// The work that the search took.
    pub steps: Steps,
}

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
