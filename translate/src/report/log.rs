//! The trace that `UNSTUB_LOG=1` prints on standard error. Other text in place of the `1` picks lines.

use super::Reporter;
use unstub_core::{Judge, Library, Program, Ruling, Watcher};
use unstub_print::rust::Printer;

/// The printer as a judge, who also tells what it sees if asked to.
pub struct Watched<'w> {
    printer: &'w Printer<'w>,
    /// What a line must hold to be printed.
    filter: Option<String>,
}

impl<'r> Reporter<'r> {
    /// The judge for this stub's search.
    pub fn watched(&self) -> Watched<'r> {
        let filter = std::env::var("UNSTUB_LOG")
            .ok()
            .filter(|value| value != "0" && !value.is_empty());
        let filter = filter.map(|value| if value == "1" { String::new() } else { value });
        Watched {
            printer: self.printer,
            filter,
        }
    }
}

impl Judge for Watched<'_> {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        self.printer.rule(library, program)
    }

    fn watcher(&self) -> Option<&dyn Watcher> {
        self.filter.is_some().then_some(self)
    }
}

impl Watcher for Watched<'_> {
    fn note(&self, library: &Library, line: &str, program: Option<&Program>) {
        if !self
            .filter
            .as_ref()
            .is_some_and(|filter| line.contains(filter))
        {
            return;
        }
        let body = program.map(|program| self.printer.partial(library, program));
        let words: Vec<_> = body
            .iter()
            .flat_map(|body| body.split_whitespace())
            .collect();
        eprintln!("{line} {}", words.join(" "));
    }
}
