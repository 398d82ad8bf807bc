//! From a source to a checked program. The macro and `cargo unstub solve` both come this way.

#[cfg(feature = "file")]
mod file;
mod pin;
mod spelling;
mod splice;

use unstub_core::{Library, Options, Outcome, Program, Solution, Steps, synthesize};
use unstub_print::rust::Printer;

#[cfg(feature = "file")]
pub use self::file::{FileBody, FileResult, solve_file};
use self::spelling::PlainNames;
use crate::diagnostic::Diagnostic;
use crate::lower::{self, Lowered};
use crate::report::{Conclusion, Doubt, PinChange, Reporter};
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
    /// Why the stub's pin is out of date, if it is.
    pub change: Option<PinChange>,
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
        if let Some(body) = &source.stub_at(self.lowered.stub).body {
            let (library, program) = (&self.lowered.library, &self.answer.program);
            return splice::splice(body, indent, &|hole, margin| {
                self.printer()
                    .fragment_text(library, program, hole, &names, margin)
            });
        }
        let text = self
            .printer()
            .text(&self.lowered.library, &self.answer.program, &names, indent);
        text.expect("the printer has judged this program")
    }

    /// What a build must say of the body.
    pub fn warnings(&self, source: &Source) -> Vec<Diagnostic> {
        let (name, mut warnings) = (&source.stub().head.sig.ident, Vec::new());
        if let Some(change) = &self.answer.change {
            warnings.push(change.warning(name, &self.text(source, &Surroundings::default(), 0)));
        }
        if let Some(doubt) = &self.answer.doubt {
            warnings.push(doubt.warning(name));
        }
        warnings
    }
}

/// Finds the body of a source's stub.
///
/// # Errors
/// If the source is at fault, or no program is found.
pub fn solve(source: &Source, store: &Store) -> Result<Solved, Diagnostic> {
    let mut lowered = lower_with_dependencies(source, store)?;
    let choices = 1..lowered.keys.count;
    let mut best = search(source, &mut lowered, store).map(|answer| Solved { lowered, answer });
    for key in choices {
        let solve = &mut |other: &mut Lowered| Ok(search(source, other, store)?.program);
        let rank = |it: &Result<Solved, _>| {
            it.as_ref().map_or(3, |it| {
                2 * u8::from(it.answer.change.is_some()) + u8::from(it.answer.doubt.is_some())
            })
        };
        if rank(&best) == 0 {
            break;
        }
        let mut lowered = lower::lower_again(source, solve, key)?;
        let next = search(source, &mut lowered, store).map(|answer| Solved { lowered, answer });
        if rank(&next) < rank(&best) {
            best = next;
        }
    }
    best
}

/// Lowers a source's stub, solving the other stubs that it reaches on the way.
pub fn lower_with_dependencies(source: &Source, store: &Store) -> Result<Lowered, Diagnostic> {
    lower::lower(source, &mut |other| {
        Ok(search(source, other, store)?.program)
    })
}

fn search(source: &Source, lowered: &mut Lowered, store: &Store) -> Result<Answer, Diagnostic> {
    let stub = source.stub_at(lowered.stub);
    crate::report::check_possible(stub, lowered)?;
    let options = Options {
        budget: Steps(stub.options.steps().0 / lowered.keys.count.max(1) as u64),
    };
    // Another stub answers for its own doubts.
    let is_strict = stub.options.strict && lowered.stub == DefId::STUB;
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
    let conclude = |library: &mut Library, pinned: Option<&Program>| {
        slot.conclude(library, (options, pinned), &|library| {
            let Outcome { mut result, steps } =
                synthesize(library, problem, &options, &reporter.watched());
            if let Some(program) = pinned {
                result = Ok(Solution::led_by(program.clone(), result.ok()));
            }
            let found = result.as_ref().ok();
            Conclusion {
                doubt: found.and_then(|found| reporter.doubt(library, found, steps)),
                is_rule: found.is_some_and(|found| found.best.rule.is_some()),
                result: result.map(|found| found.best.program),
                steps,
            }
        })
    };

    let (mut held, mut change) = (None, None);
    if let Some(pin) = slot.pin(library, source, *id)? {
        let rule = || {
            let mut trial = library.clone();
            let found = conclude(&mut trial, None).0;
            slot.text(&mut trial, &found.result.ok().filter(|_| found.is_rule)?)
        };
        let holds;
        (holds, change) = pin::weigh(&pin, &rule);
        let must_prove = is_strict && !pin.passed_strict(source);
        held = pin.fit.filter(|_| holds).map(|fit| (fit, must_prove));
    }
    let answer = if let Some(((program, with_its_types), must_prove)) = held {
        *library = with_its_types;
        let doubt = must_prove.then(|| conclude(library, Some(&program)).0.doubt);
        Answer {
            program,
            origin: Origin::Lock,
            steps: None,
            doubt: doubt.flatten().filter(|doubt| doubt.is_plain),
            change,
        }
    } else {
        let (found, origin) = conclude(library, None);
        match found.result {
            Ok(program) => Answer {
                program,
                origin,
                steps: Some(found.steps),
                doubt: found.doubt,
                change,
            },
            Err(failure) => {
                let error = reporter.no_program(library, &failure, stub.options.written_budget());
                let error = crate::report::unmet(stub, lowered, &failure, error);
                let mut notes = lower::suspects(lowered);
                notes.extend(change.map(|change| change.note()));
                return Err(notes.into_iter().fold(error, Diagnostic::note));
            }
        }
    };
    match &answer.doubt {
        Some(doubt) if is_strict && doubt.is_plain && store.task() != Some(Task::Check) => {
            Err(doubt.warning(&stub.head.sig.ident))
        }
        _ => Ok(answer),
    }
}
