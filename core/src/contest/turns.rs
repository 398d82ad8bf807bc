//! Whose turn it is, and when to stop.

use super::share::{Share, Weights};
use super::{
    Contest, Failure, Judge, Options, Outcome, Partial, Progress, Proposer, Solution, Source,
    Steps, StopReason,
};
use crate::formula::Formulas;
use crate::ordered::Sort;
use crate::search::{Extended, Search};
use crate::{Collect, Example, ExampleId, Expectation, Library, Problem, on_large_stack};

/// The shortest turn. Later ones grow with the work done, so that turns are few.
const FIRST_TURN: u64 = 10_000;

/// Whether a problem is the user's, or one that a proposer has posed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Whole,
    Part,
}

pub struct Seat {
    share: Share,
    proposer: Box<dyn Proposer>,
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
///     Problem { params: vec![TypeId::BOOL], result: TypeId::BOOL, components: vec![], examples, given: Default::default() };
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
        let order = canonical_order(library, problem);
        let examples = order.iter().map_vec(|id| problem.examples[id.0].clone());
        let sorted = Problem {
            examples,
            ..problem.clone()
        };
        let mut contest = Contest::new(library, &sorted, options, judge);
        let mut seats = run(library, &mut contest, Scope::Whole);
        let steps = contest.steps().min(options.budget);
        let result = if contest.entries.is_empty() {
            let mut failure = failure(library, &mut contest, &mut seats);
            for id in failure
                .partial
                .iter_mut()
                .flat_map(|partial| &mut partial.examples)
            {
                *id = order[id.0];
            }
            Err(failure)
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

/// The examples from the smallest up, so that the order in which they are written changes nothing.
fn canonical_order(library: &mut Library, problem: &Problem) -> Vec<ExampleId> {
    let keys = problem.examples.iter().map_vec(|Example { alternatives }| {
        let mut parts = Vec::new();
        for claim in alternatives {
            parts.extend(&claim.arguments);
            if let Expectation::Equal(result) | Expectation::Differ(result) = claim.expectation {
                parts.push(result);
            }
        }
        library.values.seq(&parts)
    });
    let (values, mut order) = (&library.values, (0..keys.len()).map_vec(ExampleId));
    order.order_by(|a, b| {
        let (a, b) = (keys[a.0], keys[b.0]);
        values
            .size(a)
            .cmp(&values.size(b))
            .then_with(|| values.compare(a, b))
    });
    order
}

/// The proposers, in the order of their first turns.
fn seats(library: &mut Library, contest: &Contest, scope: Scope) -> Vec<Seat> {
    let weights = Weights::of(&library.types, contest.problem);
    let seat = |source, proposer: Box<dyn Proposer>| Seat {
        share: Share::new(source, &weights),
        proposer,
        progress: Progress::More,
    };
    let mut seats = Vec::new();
    if scope == Scope::Whole {
        seats.push(seat(Source::View, Box::<crate::view::View>::default()));
    }
    let search = Search::new(library, contest.problem, contest.options.budget);
    seats.push(seat(Source::Search, Box::new(search)));
    seats.push(seat(Source::Formula, Box::<Formulas>::default()));
    if Extended::suits(&library.types, contest.problem) {
        seats.push(seat(Source::Extended, Box::<Extended>::default()));
    }
    seats
}

/// Gives the next turn to the proposer with the least effort, until it is time to stop.
pub fn run(library: &mut Library, contest: &mut Contest, scope: Scope) -> Vec<Seat> {
    let mut seats = seats(library, contest, scope);
    while contest.steps < contest.options.budget.0 {
        let next = seats
            .iter_mut()
            .filter(|seat| seat.progress == Progress::More)
            .min_by_key(|seat| seat.share.due());
        let Some(seat) = next.filter(|seat| seat.share.due() < contest.limit) else {
            break;
        };
        contest.share = seat.share;
        let turn = Steps(FIRST_TURN + seat.share.steps / 8).min(contest.steps_left());
        seat.progress = seat.proposer.advance(library, contest, turn);
        contest.spend(Steps(u64::from(contest.share.steps == seat.share.steps)));
        seat.share = contest.share;
    }
    let told = |seat: &Seat| format!("{:?} {}", seat.share.source, seat.share.steps);
    let line = || format!("in all: {}", seats.iter().map_vec(told).join(", "));
    contest.log(library, &line, None);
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
