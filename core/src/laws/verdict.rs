//! Whether laws back an answer. What follows from them counts as examples, and a rival must keep them.

use super::{about, breach};
use crate::belief::{self, Doubt, Reason};
use crate::holes::checks::{NOTHING, Runner};
use crate::{
    FunctionId, Judge, Library, Problem, Program, Ruling, Solution, Source, Steps, TypeId, ValueId,
    Watcher,
};

/// Laws that fix the results of this many calls leave nothing to chance.
const TIGHT: usize = 12;

/// Refuses the programs that break a law.
struct Lawful<'l>(&'l Problem, &'l dyn Judge);

impl Judge for Lawful<'_> {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        let mut ruling = self.1.rule(library, program);
        let keeps_laws = |_: &_| breach(&mut library.clone(), self.0, Some(program)).is_none();
        ruling.surcharge = ruling.surcharge.filter(keeps_laws);
        ruling
    }

    fn watcher(&self) -> Option<&dyn Watcher> {
        self.1.watcher()
    }
}

/// As [`belief::doubt`], for a problem with laws.
pub fn doubt(
    library: &mut Library,
    problem: &Problem,
    solution: &Solution,
    steps: Steps,
    sealed: &[TypeId],
    judge: &dyn Judge,
) -> Option<Doubt> {
    let unexercised = |reason| Doubt {
        reason,
        question: None,
        is_plain: true,
    };
    let holding = super::passing(library, problem, &solution.best.program);
    if let Some(law) = holding.iter().position(Vec::is_empty) {
        return Some(unexercised(Reason::Unexercised(law)));
    }
    let mut deduced = problem.clone();
    deduced.given.laws.clear();
    let new = solution
        .deduced
        .iter()
        .filter(|it| !problem.examples.contains(it));
    deduced.examples.extend(new.cloned());
    if deduced.examples.is_empty() {
        return Some(Doubt {
            is_plain: false,
            ..unexercised(Reason::Loose)
        });
    }
    let doubt = belief::doubt(
        library,
        &deduced,
        solution,
        steps,
        sealed,
        &Lawful(problem, judge),
    )?;
    let tried = holding.iter().map(Vec::len).max().unwrap_or(0);
    let is_tight = solution.deduced.len() >= TIGHT.min(tried);
    let asked = doubt.question.as_ref().map(|it| &it.input.arguments[..]);
    let mut speaks = || speak_of(library, problem, &solution.best.program, asked?);
    let is_answered = match doubt.reason {
        // It has passed on inputs that it was not made from, or on all that there are.
        Reason::Memorized | Reason::Chance => is_tight,
        // An inverse has no case but those of the encoder, and failure for the rest.
        Reason::Variants(_) | Reason::Unshown if solution.best.source == Source::Inverse => true,
        Reason::Variants(_) | Reason::Unshown => is_tight && speaks().is_some(),
        Reason::Rival => is_tight && speaks() == Some(false),
        _ => false,
    };
    (!is_answered).then_some(doubt)
}

/// Whether a law tests this call, or else their preconditions all rule it out. It is `None` if no
/// law is about such a call.
fn speak_of(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
    arguments: &[ValueId],
) -> Option<bool> {
    let mut bare = problem.clone();
    bare.given.written = None;
    let call = (FunctionId::MAIN, library.values.tuple(arguments));
    let runner = &mut Runner::new(library, &bare);
    let checks = about(runner, program, call);
    let is_tested = |check| runner.run(program, check, NOTHING).calls.contains(&call);
    checks.first().and(Some(checks.iter().any(is_tested)))
}
