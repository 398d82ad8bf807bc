//! Answers `cargo unstub` from inside the compiler, where every name is resolved.

mod assertion;
mod laws;
mod structural;

use unstub_core::Collect;
use unstub_print::rust::Printer;
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::lower::Lowered;
use unstub_translate::pipeline::Solved;
use unstub_translate::report::Reporter;
use unstub_translate::source::{DefId, Item, Source, Surroundings};
use unstub_translate::store::{Region, Slot, Store, Task};

/// Reports a solved stub, if `cargo unstub` started this build.
pub fn answer(source: &Source, solved: &mut Solved, store: &Store) -> Result<(), Diagnostic> {
    let Some(task) = store.task() else {
        return Ok(());
    };
    let stub = source.stub();
    let name = &stub.head.sig.ident;
    let rust = solved.text(source, &Surroundings::default(), 0);
    let laws = if task == Task::Eject {
        laws::assertions(stub, solved)
    } else {
        Vec::new()
    };
    let Solved { lowered, answer } = solved;
    let region = |id: DefId| Region::of_compiler_span(source[id].item.name().span());
    let needs = lowered
        .called()
        .filter(|&id| matches!(source[id].item, Item::Stub(_)));
    let needs = needs.map_vec(region);

    let Lowered {
        library,
        problem,
        model,
        claims,
        ..
    } = lowered;
    let printer = Printer::new(model);
    let slot = Slot::new(store, library, problem, model, &printer);
    let is_refused = answer.doubt.as_ref().is_some_and(|doubt| doubt.is_plain);
    let passed_strict = stub.options.strict && !is_refused;
    let program = slot
        .text(library, &answer.program)
        .ok_or_else(|| Diagnostic::internal(name.span(), "the program has no stored form"))?;
    let mut report = store.start_report(source, program, passed_strict);
    report.entry.types = slot.outlines();
    report.entry.rust = rust;
    report.origin = answer.origin;
    report.steps = answer.steps.map(|steps| steps.0);
    report.needs = needs;
    report.strict = stub.options.strict;
    report.doubt = answer.doubt.clone();
    report.change = answer.change.clone();
    if task == Task::Explain {
        let reporter = Reporter::new(stub, model, problem, claims, &printer);
        report.derivation = reporter.explain(library, &answer.program)
            + &reporter.standings(library, &answer.program);
    } else if task == Task::Eject {
        let writer = assertion::Writer {
            model,
            library,
            printer: &printer,
            runtime: stub.options.krate.as_ref(),
        };
        // One with blanks comes again after the written ones, and is tested once.
        let written = problem.examples.iter().take(stub.options.examples.len());
        for (example, claims) in written.zip(claims.iter()) {
            report
                .assertions
                .push(writer.with_equality(example, claims));
            report
                .structural_assertions
                .push(writer.without_equality(example, claims));
        }
        report.assertions.extend(laws.clone());
        report.structural_assertions.extend(laws);
        report.compared = writer.compared(claims).into_iter().map_vec(region);
    }
    store
        .send(&report)
        .map_err(|error| Diagnostic::at(name, format!("cannot report to `cargo unstub`: {error}")))
}
