//! The error for a search that ends without an answer.

use super::{Reporter, listing};
use crate::diagnostic::Diagnostic;
use crate::source::{Stub, text};
use unstub_core::{
    Collect, ExampleId, Failure, Library, Options, Partial, Program, Steps, StopReason, Term,
};
use unstub_print::rust::Unprintable;

const MOST_EXAMPLES_SHOWN: usize = 4;

const HELPER_ADVICE: &str = "if the body needs a step that is beyond the search, such as a loop of its own, write it as a `#[helper]` and name it in `using = [..]`";

impl Reporter<'_> {
    /// Says why the search stopped, how far it got and what to try.
    pub fn no_program(&self, library: &Library, failure: &Failure, budget: Steps) -> Diagnostic {
        let Self { stub, printer, .. } = *self;
        let body = |program| self.body(library, program);
        let name = &stub.head.sig.ident;
        let mut error = Diagnostic::at(
            name,
            match failure.reason {
                StopReason::Budget => format!(
                    "no body for `{name}` was found before the budget of {} steps ran out",
                    grouped(budget.0)
                ),
                StopReason::Exhausted => {
                    format!("no body that unstub can write fits the examples of `{name}`")
                }
                StopReason::Memorized => {
                    format!("the only bodies found for `{name}` merely list its examples")
                }
                StopReason::Refused => {
                    format!("the body that fits the examples of `{name}` would not compile")
                }
            },
        );
        if let (StopReason::Refused, Some(partial)) = (failure.reason, &failure.partial) {
            error = error.note(listing("the body is:", &body(&partial.program)));
            let Some(refusal) = printer.refusal(library, &partial.program) else {
                return error.help(HELPER_ADVICE);
            };
            return error.note(refusal.to_string()).help(cure(&refusal));
        }

        let partial = failure
            .partial
            .as_ref()
            .filter(|partial| has_progress(&partial.program));
        if let Some(Partial { program, examples }) = partial {
            error = error.note(listing(
                "this much was found, with `todo!()` for what is missing:",
                &body(program),
            ));
            if !examples.is_empty() {
                error = error.note(listing(
                    "the examples that reach what is missing:",
                    &quote(stub, examples),
                ));
            }
        }
        let suspect = match partial {
            Some(partial) if !partial.examples.is_empty() => "those examples",
            _ => "the examples",
        };
        error = error.help(HELPER_ADVICE).help(match failure.reason {
            StopReason::Exhausted => format!("check {suspect} for a wrong result"),
            _ => format!(
                "check {suspect} for a wrong result, and add a smaller one that shows a single step"
            ),
        });
        if failure.reason == StopReason::Memorized {
            error = error.help("if a table is what you mean, let it take a number, a string or an enum that is not recursive");
        }
        if failure.reason == StopReason::Budget {
            let larger = grouped(budget.0.saturating_mul(3).max(Options::default().budget.0));
            error = error.help(format!(
                "or let the search go on for longer: `budget = {larger}`"
            ));
        }
        error
    }
}

/// Whether there is more to the program than a hole.
fn has_progress(program: &Program) -> bool {
    program.main().body != Term::Hole
}

fn quote(stub: &Stub, examples: &[ExampleId]) -> String {
    let written = |id: &ExampleId| stub.options.examples.get(id.0);
    let examples = examples.iter().filter_map(written).collect_vec();
    let shown = examples.iter().take(MOST_EXAMPLES_SHOWN);
    let mut lines = shown.map_vec(|example| text(example));
    if examples.len() > lines.len() {
        lines.push(format!("and {} more", examples.len() - lines.len()));
    }
    lines.join("\n")
}

fn cure(refusal: &Unprintable) -> String {
    match refusal {
        Unprintable::MissingBound(ty, bound) => format!("add `{ty}: {bound}` to the signature"),
        Unprintable::Lifetime => {
            "return an owned value, or give the result the lifetime of the input that it comes from"
                .into()
        }
        Unprintable::NotLent => "check that each example finds its result in the argument, or else write this body yourself".into(),
        Unprintable::NotConst(_) => "remove `const`".into(),
        Unprintable::Private(ty) => format!(
            "move the function into the module of `{ty}`, or give it a `#[helper]` from there in `using = [..]`"
        ),
        Unprintable::Inconvertible(ty) => {
            format!("write a `#[helper]` that makes a `{ty}`, and name it in `using = [..]`")
        }
        _ => "write that step as a `#[helper]`, and name it in `using = [..]`".into(),
    }
}

/// The number as a literal with underscores.
fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{}_{:03}", grouped(number / 1000), number % 1000),
    }
}
