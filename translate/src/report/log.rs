//! The trace that `UNSTUB_LOG=1` prints on standard error.

use super::Reporter;
use unstub_core::{Judge, Library, Program, Ruling, Watcher};
use unstub_print::rust::Printer;

/// The printer as a judge, who also tells what it sees if asked to.
pub struct Watched<'w> {
    printer: &'w Printer<'w>,
    is_logging: bool,
}

impl<'r> Reporter<'r> {
    /// The judge for this stub's search.
    pub fn watched(&self) -> Watched<'r> {
        let is_logging =
            std::env::var_os("UNSTUB_LOG").is_some_and(|value| value != "0" && !value.is_empty());
        Watched {
            printer: self.printer,
            is_logging,
        }
    }
}

impl Judge for Watched<'_> {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        self.printer.rule(library, program)
    }

    fn watcher(&self) -> Option<&dyn Watcher> {
        self.is_logging.then_some(self)
    }
}

impl Watcher for Watched<'_> {
    fn note(&self, library: &Library, line: &str, program: Option<&Program>) {
        let body = program.map(|program| self.printer.partial(library, program));
        let words: Vec<_> = body
            .iter()
            .flat_map(|body| body.split_whitespace())
            .collect();
        eprintln!("{line} {}", words.join(" "));
    }
}
