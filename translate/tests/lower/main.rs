//! Lowering, from the text of a file to a problem or an error.

mod examples;
mod helpers;
mod limits;
mod mutants;
mod signatures;

use unstub_core::{AnyProgram, Options, Steps, synthesize};
use unstub_translate::diagnostic::Diagnostic;
use unstub_translate::lower::{Lowered, lower};
use unstub_translate::source::read_file;

/// Lowers the last stub of a file.
fn try_lower(text: &str) -> Result<Lowered, Diagnostic> {
    let mut stubs = read_file(text)?;
    let Some(stub) = stubs.pop() else {
        return Err(Diagnostic::new(proc_macro2::Span::call_site(), "no stub"));
    };
    lower(&stub.source?, &mut |other| {
        let options = Options {
            budget: Steps(100_000),
        };
        let outcome = synthesize(&mut other.library, &other.problem, &options, &AnyProgram);
        let unsolved = |_| Diagnostic::new(stub.name.span(), "unsolved");
        Ok(outcome.result.map_err(unsolved)?.best.program)
    })
}

#[track_caller]
fn lowered(text: &str) -> Lowered {
    try_lower(text).unwrap_or_else(|error| panic!("{error}\n\nin {text}"))
}

/// The error for a file, with its notes and helps.
#[track_caller]
fn refusal(text: &str) -> String {
    match try_lower(text) {
        Ok(_) => panic!("this was accepted: {text}"),
        Err(error) => error.to_string(),
    }
}

/// Whether two expressions give the same value, as arguments of this type.
#[track_caller]
fn same_value(items: &str, ty: &str, left: &str, right: &str) -> bool {
    let stub = format!("#[synthesize(examples = [both({left}, {right})])]");
    let lowered = lowered(&format!(
        "{items}\n{stub} fn both(a: {ty}, b: {ty}) -> bool {{}}"
    ));
    let arguments = &lowered.problem.examples[0].alternatives[0].arguments;
    arguments[0] == arguments[1]
}
