//! Trying guesses in the user's code, for functions whose results cannot be deduced. Those for
//! several functions are tried together, in the order of the product of their ranks.

use super::checks::is_open;
use super::filling::{Filling, IGNORING, joined};
use super::guesses::Guesses;
use super::paths::{Paths, Stand};
use super::posing::Posed;
use super::values;
use crate::formula::bank::combine;
use crate::inputs::Inputs;
use crate::ordered::Sort;
use crate::{Collect, Entry, Expectation, FunctionId, Program, Source, Steps, Term, TypeId};

const MOST_FOUND: usize = 60;
/// The rows that tell formulas apart. A truth says less on each, and gets twice as many.
const ROWS: usize = 12;
const MOST_CHECKS: usize = 24;
/// The terms that are scored for guesses that fit.
const MOST_TWINS: usize = 3;
/// Once guesses fit, rivals are sought this many times as far, and for at most so many more steps.
const RIVAL_REACH: usize = 8;
const RIVAL_STEPS: u64 = 150_000;

/// The verdict asks for the effort of a search that chose among as many terms.
const STEPS_A_GUESS: u64 = 100;

/// The state of one search among guesses.
struct Guessing<'g, 'f, 'r> {
    filling: &'g mut Filling<'f, 'r>,
    /// The functions to guess, in the order of the lists in `paths`.
    targets: &'g [(FunctionId, Posed)],
    paths: Paths<'g>,
    /// For each target, the function whose calls it answers.
    callees: Vec<FunctionId>,
    /// How many guesses have been judged.
    tried: u64,
    limit: u64,
    /// Whether the targets are all that is open.
    is_whole: bool,
    /// Whether some guesses fit and use their variables.
    is_content: bool,
    /// Each with the number of checks that it leaves undecided.
    found: Vec<(usize, Entry)>,
}

impl Filling<'_, '_> {
    /// The likeliest terms for the `targets` that fail no check, as far as `limit` goes.
    pub fn guess(&mut self, targets: &[(FunctionId, Posed)], limit: u64) -> Vec<Entry> {
        let (mut program, mut lists) = (self.program.clone(), Vec::new());
        let callees = targets.iter().map_vec(|(function, posed)| {
            lists.push(self.guesses(*function, posed, limit));
            widen(&mut program, *function, posed)
        });
        let stands = program.functions.iter().map_vec(|function| {
            let library = &mut *self.runner.library;
            values::every(&library.types, &mut library.values, function.result)
                .map_or(Stand::Nothing, Stand::Any)
        });
        let checks = self.checks.iter().take(MOST_CHECKS).cloned().collect_vec();
        let open = (0..program.functions.len()).filter(|&at| is_open(&program, FunctionId(at)));
        let mut guessing = Guessing {
            is_whole: open.count() == targets.len(),
            tried: 0,
            filling: self,
            targets,
            paths: Paths::new(&program, &checks, lists, stands),
            callees,
            limit,
            is_content: false,
            found: Vec::new(),
        };
        let (mut done, mut bound, mut last) = (0, 4, 1 << 24);
        while bound <= last && !guessing.is_over() {
            guessing.assign(0, done, bound);
            if guessing.is_content && guessing.is_whole {
                last = last.min(bound * RIVAL_REACH);
            }
            (done, bound) = (bound, 2 * bound);
        }
        let mut found = guessing.found;
        // A hole that is still open may yet use the variables that a guess leaves alone.
        let excused =
            |entry: &Entry| (entry.score.neglect - IGNORING / 4) * usize::from(!guessing.is_whole);
        found.order_by_key(|(undecided, entry)| (*undecided, entry.score.total() - excused(entry)));
        found.into_iter().map_vec(|found| found.1)
    }

    fn guesses(&mut self, function: FunctionId, posed: &Posed, limit: u64) -> Guesses {
        let part = self
            .posing_of(self.program, function, posed.clone())
            .problem(Vec::new());
        // The rows only tell terms apart, so they may come from runs that went astray.
        let mut seen = Vec::new();
        for (at, check) in self.checks.iter().take(ROWS).enumerate() {
            for otherwise in &self.facts.probes {
                let assuming = self.facts.assuming().or(otherwise);
                let calls = self.runner.run(self.program, check, assuming).calls;
                for (early, call) in calls.iter().filter(|call| call.0 == function).enumerate() {
                    seen.extend(
                        (!seen.iter().any(|it: &(_, _, _)| it.2 == call.1))
                            .then_some((early, at, call.1)),
                    );
                }
            }
        }
        seen.order();
        let (problem, library) = (self.runner.problem, &mut *self.runner.library);
        let mut seeds = Vec::new();
        for claim in problem.examples.iter().flat_map(|it| &it.alternatives) {
            if let Expectation::Equal(result) = claim.expectation {
                seeds.push((problem.result, result));
            }
        }
        for (_, _, arguments) in &seen {
            seeds.extend(
                part.params
                    .iter()
                    .copied()
                    .zip(library.values.parts(*arguments).iter().copied()),
            );
        }
        let mut inputs = Inputs::of_types(library, &part.params, &[], &seeds);
        let (mut rows, mut real) = (Vec::new(), seen.iter());
        for at in 0..ROWS << usize::from(part.result == TypeId::BOOL) {
            let Some(mut row) = inputs.next(library).map(|input| input.arguments) else {
                break;
            };
            // What panics on most rows is dropped, and made-up ones need not suit an index.
            if let Some((_, _, arguments)) = (at % 3 != 2).then(|| real.next()).flatten() {
                let arguments = library.values.parts(*arguments);
                row[..arguments.len()].copy_from_slice(arguments);
            }
            rows.push(row);
        }
        self.runner.steps += 20_000;
        let most = limit.saturating_sub(self.runner.steps);
        Guesses::new(self.runner, part, rows, most)
    }
}

/// The function whose calls have all that a guess for `hole` may use. If that is more than its
/// variables, it is a new one, which the hole calls.
fn widen(program: &mut Program, hole: FunctionId, posed: &Posed) -> FunctionId {
    let more = match posed {
        Posed::Scope(more) if !more.is_empty() => more,
        _ => return hole,
    };
    let (wider, own) = (
        FunctionId(program.functions.len()),
        &mut program.functions[hole.0],
    );
    let blank = own.clone();
    let names = own.params.iter().map(|it| Term::Var(it.var));
    own.body = Term::Function(wider).apply(
        names
            .chain(more.iter().map(|it| it.0.clone()))
            .collect_vec(),
    );
    program.functions.push(blank);
    wider
}

impl Guessing<'_, '_, '_> {
    fn is_over(&self) -> bool {
        self.filling.runner.steps >= self.limit || self.found.len() >= MOST_FOUND
    }

    /// Tries the guesses for the targets from `at` on whose ranks multiply to more than `done` and at
    /// most `bound`. A guess that fails whatever the later ones are takes up no rank.
    fn assign(&mut self, at: usize, done: usize, bound: usize) {
        let (callee, is_last) = (self.callees[at].0, at + 1 == self.targets.len());
        let before = std::mem::replace(&mut self.paths.stands[callee], Stand::Nothing);
        let (mut next, mut rank) = (if is_last { done } else { 0 }, 0);
        while next < bound
            && !self.is_over()
            && self.paths.lists[at].has(self.filling.runner.library, next)
        {
            self.paths.stands[callee] = Stand::Guess(at, next);
            if let Some(undecided) = self.paths.undecided(self.filling.runner) {
                rank += 1;
                match is_last {
                    true => self.take(undecided),
                    false => self.assign(
                        at + 1,
                        if next < done { done / rank } else { 0 },
                        bound / rank,
                    ),
                }
            }
            self.filling.runner.steps += self.paths.lists[at].take_steps();
            (next, self.tried) = (next + 1, self.tried + 1);
        }
        self.paths.stands[callee] = before;
    }

    /// Keeps the guesses at hand, if they stand the full checks and can be printed.
    fn take(&mut self, undecided: usize) {
        let mut terms = Vec::new();
        for callee in &self.callees {
            if let Stand::Guess(list, rank) = self.paths.stands[callee.0] {
                terms.push(self.paths.lists[list].terms(self.filling.runner.library, rank));
            }
        }
        let ways = combine(0, &terms.iter().map_vec(Vec::as_slice), &Term::Tuple);
        for way in ways.iter().take(if self.is_whole { MOST_TWINS } else { 1 }) {
            let Some(mut entry) = self.entry(&way.term.children()) else {
                continue;
            };
            entry.steps = Steps(STEPS_A_GUESS * self.tried);
            if !self.is_content && entry.score.neglect < IGNORING {
                let steps = self.filling.runner.steps;
                self.limit = self.limit.min(
                    steps
                        + steps / 2
                        + RIVAL_STEPS
                            * if self.is_whole && self.targets.len() == 1 {
                                1
                            } else {
                                4
                            },
                );
                self.is_content = true;
            }
            self.found
                .push((if self.is_whole { 0 } else { undecided }, entry));
        }
    }

    fn entry(&mut self, bodies: &[&Term]) -> Option<Entry> {
        let (filling, mut answers) = (&mut *self.filling, Vec::new());
        let mut program = filling.program.clone();
        for ((function, posed), &body) in self.targets.iter().zip(bodies) {
            let posing = filling.posing_of(&program, *function, posed.clone());
            let mut answer = super::blank(&posing.problem(Vec::new()));
            answer.functions[0].body = body.clone();
            program = posing.embed(&answer)?;
            answers.push(answer);
        }
        if filling.first_failure(&program).is_some() {
            return None;
        }
        // Each is scored among the others, which may have used a variable that it leaves alone.
        let entries =
            self.targets
                .iter()
                .zip(&answers)
                .try_map_vec(|((function, posed), answer)| {
                    filling.posing_of(&program, *function, posed.clone()).entry(
                        filling.runner,
                        answer,
                        Source::Formula,
                    )
                })?;
        entries
            .into_iter()
            .reduce(|first, next| joined(&first, &next, program.clone()))
    }
}
