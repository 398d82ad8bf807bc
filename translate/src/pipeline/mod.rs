//! From a source to a checked program. The macro and `cargo unstub solve` both come this way.

#[cfg(feature = "file")]
mod file;
mod spelling;

use unstub_core::{Library, Options, Outcome, Program, Solution, Steps, synthesize};
use unstub_print::rust::Printer;

#[cfg(feature = "file")]
pub use self::file::{FileBody, FileResult, solve_file};
use self::spelling::PlainNames;
use crate::diagnostic::Diagnostic;
use crate::lower::{self, Lowered};
use crate::report::{Conclusion, Doubt, Reporter};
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
    /// What stands against it, unless its examples back it or it is pinned.
    pub doubt: Option<Doubt>,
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
    let name = &stub.head.sig.ident;
    let defaults = Options::default();
    let options = Options {
        budget: stub.options.budget.map_or(defaults.budget, Steps),
        ..defaults
    };
    // Another stub answers for its own doubts.
    let is_strict =
        stub.options.strict && lowered.stub == DefId::STUB && store.task() != Some(Task::Check);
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
    let pinned = slot.locked(library, source, *id)?;
    let as_pinned = |program| Answer {
        program,
        origin: Origin::Lock,
        steps: None,
        doubt: None,
    };
    let pinned = match pinned {
        Some(pinned) if !is_strict || pinned.passed_strict(source) => {
            return Ok(as_pinned(pinned.program));
        }
        other => other.map(|pinned| pinned.program),
    };
    let run = |library: &mut Library| {
        let Outcome { mut result, steps } =
            synthesize(library, problem, &options, &reporter.watched());
        if let Some(program) = &pinned {
            result = Ok(Solution::led_by(program.clone(), result.ok()));
        }
        let doubt = result
            .as_ref()
            .ok()
            .and_then(|found| reporter.doubt(library, found, steps));
        let result = result.map(|found| found.best.program);
        Conclusion {
            result,
            doubt,
            steps,
        }
    };
    let (
        Conclusion {
            result,
            doubt,
            steps,
        },
        origin,
    ) = slot.conclude(library, (options, pinned.as_ref()), &run);
    match (result, doubt) {
        (Err(failure), _) => {
            let error = reporter.no_program(library, &failure, options.budget);
            Err(lower::suspects(lowered)
                .into_iter()
                .fold(error, Diagnostic::note))
        }
        (_, Some(doubt)) if is_strict && doubt.is_plain => Err(doubt.warning(name)),
        (Ok(program), _) if pinned.is_some() => Ok(as_pinned(program)),
        (Ok(program), doubt) => Ok(Answer {
            program,
            origin,
            steps: Some(steps),
            doubt,
        }),
    }
}
