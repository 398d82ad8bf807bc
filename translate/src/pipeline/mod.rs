//! From a source to a checked program. The macro and `cargo unstub solve` both come this way.

#[cfg(feature = "file")]
mod file;
mod spelling;

use unstub_core::{Options, Program, Steps, verify};
use unstub_print::rust::Printer;

#[cfg(feature = "file")]
pub use self::file::{FileBody, FileResult, solve_file};
use self::spelling::PlainNames;
use crate::diagnostic::Diagnostic;
use crate::lower::{self, Lowered};
use crate::report::Reporter;
use crate::source::{DefId, Source, Surroundings};
use crate::store::{Origin, Slot, Store, Task};

/// A program that has been verified against its examples, and that can be printed.
pub struct Answer {
    /// The program.
    pub program: Program,
    /// Where it came from.
    pub origin: Origin,
    /// The work that finding it took, unless it was locked.
    pub steps: Option<Steps>,
    /// What the examples leave open, if `cargo unstub check` is asking.
    pub doubts: Option<Diagnostic>,
}

/// A stub with its answer.
pub struct Solved {
    /// The problem.
    pub lowered: Lowered,
    /// Its answer.
    pub answer: Answer,
}

impl Solved {
    /// The printer for its problem.
    pub fn printer(&self) -> Printer<'_> {
        Printer::new(&self.lowered.model)
    }

    /// The body as plain Rust, from `{` to `}`, for a `fn` that stands `indent` columns in.
    pub fn text(&self, source: &Source, surroundings: &Surroundings, indent: usize) -> String {
        let names = PlainNames::new(source, &self.lowered.model, surroundings);
        let text = self
            .printer()
            .text(&self.lowered.library, &self.answer.program, &names, indent);
        text.expect("the printer has judged this program")
    }
}

/// Finds the body of a source's stub.
///
/// # Errors
/// If the source is at fault, or no program is found.
pub fn solve(source: &Source, store: &Store) -> Result<Solved, Diagnostic> {
    let mut lowered = lower_with_dependencies(source, store)?;
    let answer = search(source, &mut lowered, store)?;
    Ok(Solved { lowered, answer })
}

/// Lowers a source's stub, solving the other stubs that it reaches on the way.
pub fn lower_with_dependencies(source: &Source, store: &Store) -> Result<Lowered, Diagnostic> {
    lower::lower(source, &mut |other| {
        Ok(search(source, other, store)?.program)
    })
}

fn search(source: &Source, lowered: &mut Lowered, store: &Store) -> Result<Answer, Diagnostic> {
    let stub = source.stub_at(lowered.stub);
    let defaults = Options::default();
    let is_checking = store.task() == Some(Task::Check);
    let options = Options {
        budget: stub.options.budget.map_or(defaults.budget, Steps),
        // Another stub answers for its own doubts.
        rivals: (stub.options.strict || is_checking) && lowered.stub == DefId::STUB,
    };
    let Lowered {
        stub: id,
        library,
        problem,
        model,
        claims,
        ..
    } = &mut *lowered;
    let printer = Printer::new(model);
    let reporter = Reporter::new(stub, model, problem, claims, &printer);

    let slot = Slot::new(store, library, problem, model, &printer);
    let locked = slot.locked(library, source, *id)?;
    let as_answer = |program| Answer {
        program,
        origin: Origin::Lock,
        steps: None,
        doubts: None,
    };
    let locked = match locked {
        Some(locked) if !options.rivals || locked.passed_strict(source) => {
            return Ok(as_answer(locked.program));
        }
        other => other.map(|locked| as_answer(locked.program)),
    };
    let (outcome, origin) = slot.search(library, &options);
    let (answer, rivals) = match (outcome.result, locked) {
        (Ok(found), Some(locked)) => (
            locked,
            [found.best]
                .into_iter()
                .chain(found.rivals)
                .map(|entry| entry.program)
                .collect(),
        ),
        (Err(_), Some(locked)) => (locked, Vec::new()),
        (Ok(found), None) => (
            Answer {
                program: found.best.program,
                origin,
                steps: Some(outcome.steps),
                doubts: None,
            },
            found
                .rivals
                .into_iter()
                .map(|entry| entry.program)
                .collect(),
        ),
        (Err(failure), None) => {
            let error = reporter.no_program(library, &failure, options.budget);
            return Err(lower::suspects(lowered)
                .into_iter()
                .fold(error, Diagnostic::note));
        }
    };
    // The store has verified what it gave.
    if answer.origin == Origin::Search {
        verify(library, problem, &answer.program).map_err(|flaw| {
            Diagnostic::internal(
                stub.head.sig.ident.span(),
                format!("the search found a faulty program: {flaw}"),
            )
        })?;
    }
    let analyse = |library: &mut _| reporter.doubts(library, &answer.program, &rivals);
    if !options.rivals {
        return Ok(answer);
    }
    match slot.doubts(library, &options, &answer.program, &analyse) {
        Some(doubts) if !is_checking => Err(doubts),
        doubts => Ok(Answer { doubts, ..answer }),
    }
}
