//! Whose turn it is, and when to stop.

use super::{
    Contest, Failure, Judge, Options, Outcome, Partial, Progress, Proposer, Solution, Source,
    Steps, StopReason,
};
use crate::formula::Formulas;
use crate::search::Search;
use crate::{Library, Problem, on_large_stack};

/// The shortest turn. Later ones grow with the work done, so that turns are few.
const FIRST_TURN: u64 = 10_000;

/// Whether a problem is the user's, or one that a proposer has posed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Whole,
    Part,
}

pub struct Seat {
    source: Source,
    proposer: Box<dyn Proposer>,
    steps: u64,
    progress: Progress,
}

/// Looks for the likeliest program that satisfies `problem`, on a thread with a large stack.
///
/// ```
/// use unstub_core::{AnyProgram, Example, Library, Options, Problem, TypeId, ValueId, synthesize};
///
/// let examples = vec![
///     Example::equal(vec![ValueId::TRUE], ValueId::FALSE),
///     Example::equal(vec![ValueId::FALSE], ValueId::TRUE),
/// ];
/// let problem =
///     Problem { params: vec![TypeId::BOOL], result: TypeId::BOOL, components: vec![], examples };
/// let outcome = synthesize(&mut Library::default(), &problem, &Options::default(), &AnyProgram);
/// assert!(outcome.result.is_ok());
/// ```
pub fn synthesize(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Outcome {
    on_large_stack(|| {
        if problem.given.is_indirect() {
            return crate::holes::solve(library, problem, options, judge);
        }
        let mut contest = Contest::new(problem, options, judge);
        let mut seats = run(library, &mut contest, Scope::Whole);
        let steps = contest.steps().min(options.budget);
        let result = if contest.entries.is_empty() {
            Err(failure(library, &mut contest, &mut seats))
        } else {
            let best = contest.entries.remove(0);
            Ok(Solution {
                deduced: Vec::new(),
                best,
                rivals: contest.entries,
            })
        };
        Outcome { result, steps }
    })
}

/// The proposers, in the order of their first turns.
fn seats(library: &mut Library, contest: &Contest, scope: Scope) -> Vec<Seat> {
    let seat = |source, proposer| Seat {
        source,
        proposer,
        steps: 0,
        progress: Progress::More,
    };
    let mut seats = Vec::new();
    if scope == Scope::Whole {
        seats.push(seat(Source::View, Box::new(crate::view::View::default())));
    }
    let search = Search::new(library, contest.problem, contest.options.budget);
    seats.push(seat(Source::Search, Box::new(search)));
    seats.push(seat(Source::Formula, Box::new(Formulas::default())));
    seats
}

/// Gives the next turn to the proposer that has worked least, until it is time to stop.
pub fn run(library: &mut Library, contest: &mut Contest, scope: Scope) -> Vec<Seat> {
    let mut seats = seats(library, contest, scope);
    while contest.steps < contest.limit {
        let waiting = seats
            .iter_mut()
            .filter(|seat| seat.progress == Progress::More);
        let Some(seat) = waiting.min_by_key(|seat| seat.steps) else {
            break;
        };
        let start = contest.steps;
        let turn = Steps((FIRST_TURN + start / 8).min(contest.limit - start));
        contest.source = seat.source;
        seat.progress = seat.proposer.advance(library, contest, turn);
        contest.steps = contest.steps.max(start + 1);
        seat.steps += contest.steps - start;
    }
    seats
}

fn failure(library: &mut Library, contest: &mut Contest, seats: &mut [Seat]) -> Failure {
    if let Some(program) = contest.refused.take() {
        let partial = Some(Partial {
            program,
            examples: Vec::new(),
        });
        return Failure {
            reason: StopReason::Refused,
            partial,
        };
    }
    let reason = if contest.steps() >= contest.options.budget {
        StopReason::Budget
    } else {
        StopReason::Exhausted
    };
    let told = seats
        .iter_mut()
        .find_map(|seat| seat.proposer.failure(library, contest));
    told.unwrap_or(Failure {
        reason,
        partial: None,
    })
}
