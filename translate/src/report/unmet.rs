//! The errors for written code that fails an example, and for a law that no body keeps.

use unstub_core::holes::{Obstacle, obstacle};
use unstub_core::laws::{Breach, breach};
use unstub_core::{Collect, Failure, Fault, Program};
use unstub_print::rust::Printer;

use super::listing;
use crate::diagnostic::{Diagnostic, Place};
use crate::lower::{Lowered, misbehaviour, unread_number};
use crate::source::{Stub, text};

/// Refuses a stub for which no search could help.
///
/// # Errors
/// If an example or a law fails before it gets to anything that is to be found.
pub fn check_possible(stub: &Stub, lowered: &mut Lowered) -> Result<(), Diagnostic> {
    if let Some(found) = obstacle(&mut lowered.library, &lowered.problem, false) {
        return Err(in_written_code(stub, lowered, &found));
    }
    Ok(())
}

/// What the holes or the laws have to add to the `error` of a search that failed.
pub fn unmet(
    stub: &Stub,
    lowered: &mut Lowered,
    failure: &Failure,
    error: Diagnostic,
) -> Diagnostic {
    if let Some(found) = obstacle(&mut lowered.library, &lowered.problem, true) {
        return in_written_code(stub, lowered, &found);
    }
    let name = &stub.head.sig.ident;
    if let Some(found) = breach(&mut lowered.library, &lowered.problem, None) {
        let message = format!("this property is false whatever the body of `{name}` is");
        return broken(lowered, &found, &message, "it is false")
            .help("correct it, or add a precondition: `!holds(&x) || ..`");
    }
    let attempt: Option<&Program> = failure.partial.as_ref().map(|partial| &partial.program);
    let found = attempt.and_then(|it| breach(&mut lowered.library, &lowered.problem, Some(it)));
    let (Some(attempt), Some(found)) = (attempt, found) else {
        return error;
    };
    let block = Printer::new(&lowered.model).partial(&lowered.library, attempt);
    let body = block.lines().filter_map(|line| line.strip_prefix("    "));
    let outcome = match &found.fault {
        Some(fault) => format!("the best attempt {}", misbehaviour(fault)),
        None => "the best attempt breaks it".into(),
    };
    let message = format!("no body that was found for `{name}` keeps this property");
    let mut broken = broken(lowered, &found, &message, &outcome)
        .note(listing(
            "the best attempt is:",
            &body.collect_vec().join("\n"),
        ))
        .help("if the property is not meant for that input, add a precondition: `!holds(&x) || ..`")
        .help("or write the hard part of the body, and leave `todo!()` for the rest");
    broken.helps.extend(
        error
            .helps
            .into_iter()
            .filter(|help| help.contains("budget")),
    );
    broken
}

fn broken(lowered: &Lowered, breach: &Breach, message: &str, outcome: &str) -> Diagnostic {
    let (law, printer) = (
        &lowered.properties[breach.law],
        Printer::new(&lowered.model),
    );
    let input = law
        .params
        .iter()
        .zip(&breach.input)
        .map_vec(|((name, ty), &value)| {
            format!("{name} = {}", printer.value(&lowered.library, value, ty))
        });
    let error =
        Diagnostic::at(&law.expr, message).note(listing("the property is:", &text(&law.expr)));
    match input.is_empty() {
        true => error,
        false => error.note(listing(&format!("{outcome} on:"), &input.join("\n"))),
    }
}

fn in_written_code(stub: &Stub, lowered: &Lowered, obstacle: &Obstacle) -> Diagnostic {
    let example = &stub.options.examples[obstacle.example.0];
    let cure = "correct the example or the code, or put a `todo!()` in the place of what is wrong";
    let Some(fault) = &obstacle.fault else {
        return Diagnostic::at(example, "the written code fails this example")
            .note("the example reaches no hole")
            .help(cure);
    };
    let error = Diagnostic::at(
        example,
        format!("the written code {} on this example", misbehaviour(fault)),
    );
    let Fault::Panic(message) = fault else {
        return error.help(cure);
    };
    let Some(cause) = unread_number(message).and_then(|number| lowered.unread.get(number)) else {
        return error
            .note(format!(
                "it panics with: {}",
                message.trim_start_matches('\0')
            ))
            .help(cure);
    };
    let mut error = Diagnostic::new(
        Place::of(example),
        "this example reaches code that unstub cannot run",
    )
    .label(cause.place, &cause.message);
    error.helps.clone_from(&cause.helps);
    error.help("or move the example to a test: code that no example reaches may do anything")
}
