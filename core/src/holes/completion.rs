//! Filling the open functions one after another, the best known first.

use super::checks::{Call, Check, NOTHING, Runner, is_open};
use super::facts::Facts;
use super::filling::{Filling, is_sound, joined};
use crate::ordered::Sort;
use crate::score::Bits;
use crate::{
    Collect, Entry, Example, Failure, FunctionId, Judge, Library, Options, Outcome, Problem,
    Program, Role, Solution, Steps, StopReason, Term, laws,
};

/// The facts to deduce from laws before anything is posed, and the steps that this may take.
const ENOUGH_FACTS: usize = 48;
const DEDUCING: u64 = 1_200_000;
/// The answers for one function that the later ones are tried with.
const MOST_RETRIES: usize = 3;
/// Fewer calls for which nothing was found may only be large ones.
const DEAD_ENDS: usize = 6;
/// The same for answers that are guesses, and the steps that each gets.
const MOST_GUESSED: usize = 16;
const BRIEFLY: u64 = 700_000;
/// The steps for a start on one hole among several, and for guessing them all together.
const APART: u64 = 3_000_000;
const TOGETHER: [u64; 2] = [1_000_000, 6_000_000];
/// So many facts are worth posing, even if other calls stay open.
const TELLING: usize = 3;
/// No body scores less.
const LEAST_BODY: Bits = Bits::whole(2);

/// A way to start on the open functions.
#[derive(Clone, Copy)]
enum Opening<'o> {
    /// Look for the best known one by all means. This is set if its facts are all there.
    Pose(bool),
    /// Guess these.
    Guess(&'o [FunctionId]),
}

struct Completion<'c> {
    runner: Runner<'c>,
    checks: Vec<Check>,
    judge: &'c dyn Judge,
    budget: u64,
    /// The steps for deducing before anything is posed.
    deducing: u64,
    /// Whether to take only two inputs of each size, and so come to the larger ones.
    is_eager: bool,
    failure: Option<Failure>,
    /// The calls whose results follow from the checks.
    settled: Vec<Call>,
}

/// Looks for the functions that `problem` leaves open.
pub fn solve(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Outcome {
    let mut runner = Runner::new(library, problem);
    runner.steps = problem.given.laws.iter().map(|law| law.effort).sum();
    let blank = super::blank(problem);

    if let Some(code) = super::written(runner.library, problem) {
        code.body
            .walk(&mut |term| runner.loops |= matches!(term, Term::Op(crate::Op::Repeat, ..)));
    }
    if runner.loops {
        let probes = Facts::new(&mut runner, &blank).probes;
        runner.ration(&blank, &probes);
    }
    let mut completion = Completion {
        checks: runner.checks(),
        runner,
        judge,
        budget: options.budget.0,
        deducing: DEDUCING,
        is_eager: false,
        failure: None,
        settled: Vec::new(),
    };
    let mut entries = completion.complete(&blank);
    // Small inputs let a stub take too little on itself, and only its partner then fails.
    if entries.is_empty()
        && problem
            .given
            .unknowns
            .iter()
            .any(|it| it.role == Role::Stub)
    {
        (completion.deducing, completion.is_eager) = (options.budget.0 / 3, true);
        entries = completion.complete(&blank);
    }
    let steps = Steps(completion.runner.steps.min(options.budget.0));
    if entries.is_empty() {
        let (mut reason, partial) = (completion.failure)
            .map_or((StopReason::Exhausted, None), |it| (it.reason, it.partial));
        if steps == options.budget && reason == StopReason::Exhausted {
            reason = StopReason::Budget;
        }
        let result = Err(Failure { reason, partial });
        return Outcome { result, steps };
    }
    let best = entries.remove(0);
    let deduced = completion.deduced(&best.program);
    let result = Ok(Solution {
        best,
        rivals: entries,
        deduced,
    });
    Outcome { result, steps }
}

impl Completion<'_> {
    /// The finished programs that have the bodies of `program`, best first.
    fn complete(&mut self, program: &Program) -> Vec<Entry> {
        let problem = self.runner.problem;
        let all = (0..=problem.given.unknowns.len()).map(FunctionId);
        let open = all.filter(|&id| is_open(program, id)).collect_vec();
        let role = |id| problem.given.role(id);
        let is_rest = |id| matches!(role(id), Role::Rest(..));
        let is_partner = |id| id != FunctionId::MAIN && *role(id) == Role::Stub;
        let mut facts = Facts::new(&mut self.runner, program);
        let mut stuck = Vec::new();
        // The rules for the remaining arms need no facts, if there are examples.
        if !(open.iter().all(|&id| is_rest(id)) && problem.given.laws.is_empty()) {
            stuck = self.deduce(&mut facts, program);
        }
        let count = |id| facts.order.iter().filter(|call| call.0 == id).count();
        let order = |&&id: &&FunctionId| {
            (
                is_partner(id),
                is_rest(id),
                // Of those that are not settled, the one that runs first decides what the others get.
                stuck.iter().position(|it| *it == id),
                usize::MAX - count(id),
            )
        };
        let Some(&function) = open.iter().min_by_key(order) else {
            return Vec::new();
        };
        // The stub's body has left another stub no result for some calls.
        if is_partner(function) && facts.dead_ends() >= DEAD_ENDS {
            return Vec::new();
        }
        let is_deduced = count(function) > 0 && !stuck.contains(&function)
            || count(function) >= 6 && !problem.given.laws.is_empty();
        let mut openings = vec![(Opening::Pose(is_deduced), u64::MAX)];
        // Holes that hide each other's results are guessed together, and then each in turn.
        let mut holes = open.clone();
        if open.len() > 1 && open.iter().all(|&id| *role(id) == Role::Hole) {
            // A hole with few results can wait: all of them are tried for the guesses before it.
            holes.order_by_key(|&id| facts.is_finite(id));
            let together = TOGETHER.map(|most| (Opening::Guess(&holes), most));
            let mut first = vec![together[0], together[1]];
            if is_deduced || count(function) >= TELLING {
                first.insert(
                    usize::from(!stuck.is_empty()),
                    (Opening::Pose(true), 3 * APART),
                );
            }
            let unknown = holes
                .chunks(1)
                .rev()
                .filter(|hole| count(hole[0]) < TELLING || facts.is_finite(hole[0]));
            first.extend(unknown.map(|hole| (Opening::Guess(hole), APART)));
            openings.splice(0..0, first);
        }
        let budget = self.budget;
        let mut found: Vec<Entry> = Vec::new();
        for (opening, most) in openings {
            if found.first().is_some_and(is_sound) || self.runner.steps >= budget {
                break;
            }
            let spare = most.min(budget - self.runner.steps);
            self.budget = self.runner.steps + spare;
            let share = match opening {
                Opening::Guess(holes) if holes.len() < open.len() => spare / 4,
                Opening::Pose(_) if most < u64::MAX => spare / 3,
                Opening::Pose(_) if open.len() > 1 => spare / 3 * 2,
                _ => spare,
            };
            // A guess may be tried because the facts have misled.
            let mut none =
                matches!(opening, Opening::Guess(_)).then(|| Facts::new(&mut self.runner, program));
            let mut filling = Filling {
                limit: self.runner.steps + share,
                runner: &mut self.runner,
                facts: none.as_mut().unwrap_or(&mut facts),
                checks: &mut self.checks,
                program,
                function,
                judge: self.judge,
                failure: &mut self.failure,
                chosen: Vec::new(),
            };
            let (answers, filled) = match opening {
                Opening::Pose(is_deduced) => {
                    (filling.answers(is_deduced), std::slice::from_ref(&function))
                }
                Opening::Guess(holes) => {
                    let targets = holes.iter().map_vec(|&hole| (hole, filling.direct(hole)));
                    (filling.guess(&targets, filling.limit), holes)
                }
            };
            let calls = filling.facts.order.iter();
            self.settled
                .extend(calls.filter(|call| !filling.chosen.contains(call)));
            if open.len() == 1 {
                self.budget = budget;
                return answers;
            }
            found.extend(match filled.len() == open.len() {
                true => answers,
                false => self.complete_each(filled[0], &answers, opening),
            });
            found.order_by_key(|entry| entry.score.total());
        }
        self.budget = budget;
        found.dedup_by(|later, earlier| later.program == earlier.program);
        found
    }

    /// The finished programs with the best few `answers` for `function`.
    fn complete_each(
        &mut self,
        function: FunctionId,
        answers: &[Entry],
        opening: Opening<'_>,
    ) -> Vec<Entry> {
        // Where this body is a guess, the rest may fit a wrong one too, so several are tried briefly.
        let (budget, mut found) = (self.budget, Vec::<Entry>::new());
        let (guessed, retried) = match opening {
            Opening::Pose(true) => (0, MOST_RETRIES),
            Opening::Pose(false) => (MOST_GUESSED, MOST_RETRIES),
            Opening::Guess(_) => (MOST_GUESSED / 2, 0),
        };
        let brief = (0..answers.len().min(guessed)).map(|at| (at, BRIEFLY));
        let full = (0..answers.len().min(retried)).map(|at| (at, u64::MAX));
        for (at, steps) in brief.chain(full) {
            let best = found.first().map(|best| best.score.total());
            if self.runner.steps >= budget || best.is_some() && steps > BRIEFLY {
                break;
            }
            if best.is_some_and(|best| answers[at].score.total() + LEAST_BODY > best) {
                continue;
            }
            self.budget = budget.min(self.runner.steps.saturating_add(steps));
            found.extend(self.complete_after(function, answers, at));
            found.order_by_key(|entry| entry.score.total());
        }
        self.budget = budget;
        found
    }

    /// The finished programs with one of the `answers` for `function`, and the best of them with
    /// each later answer in its place.
    fn complete_after(&mut self, function: FunctionId, answers: &[Entry], at: usize) -> Vec<Entry> {
        let later = self.complete(&answers[at].program);
        let mut found = later
            .iter()
            .map_vec(|rest| joined(&answers[at], rest, rest.program.clone()));
        let Some(best) = later.first() else {
            return found;
        };
        for rival in &answers[at + 1..] {
            let part = rival
                .program
                .part(function, &Term::Function(FunctionId::MAIN));
            let program = best.program.with_part(function, &part, FunctionId::MAIN);
            let mut checks = self.checks.iter();
            if checks.all(|it| !self.runner.fails(&program, it, NOTHING)) {
                found.push(joined(rival, best, program));
            }
        }
        found
    }

    /// Learns what it can from the checks, and gives the functions at which some stay stuck.
    fn deduce(&mut self, facts: &mut Facts, program: &Program) -> Vec<FunctionId> {
        const MOST_PASSES: usize = 4;
        let spare = self.budget.saturating_sub(self.runner.steps);
        let limit = self.runner.steps + self.deducing.min(spare / 2);
        let (mut waiting, mut stuck) = (self.runner.checks(), Vec::new());
        if std::mem::take(&mut self.is_eager) {
            let (values, mut sizes) = (&self.runner.library.values, Vec::new());
            waiting.reverse();
            waiting.retain(|check| {
                let Check::Law(law, input) = check else {
                    return true;
                };
                let size = (*law, input.iter().map(|&it| values.size(it)).sum::<u32>());
                sizes.push(size);
                sizes.iter().filter(|&&it| it == size).count() <= 2
            });
            waiting.reverse();
        }
        laws::spread(&mut waiting);
        for _ in 0..MOST_PASSES {
            let known = facts.order.len();
            // What follows from the facts at hand comes cheapest.
            let mut checks = laws::recombined(&mut self.runner, program, &facts.order);
            checks.append(&mut waiting);
            let (start, share) = (
                self.runner.steps,
                limit.saturating_sub(self.runner.steps) / 2,
            );
            stuck.clear();
            for check in checks {
                let is_enough =
                    facts.order.len() >= ENOUGH_FACTS || self.runner.steps > start + share;
                if is_enough && matches!(check, Check::Law(..)) {
                    waiting.push(check);
                } else if let Some(call) = facts.learn(&mut self.runner, &check, limit) {
                    stuck.push(call.0);
                    waiting.push(check);
                }
            }
            if facts.order.len() == known || waiting.is_empty() {
                break;
            }
        }
        let count = stuck.len();
        for check in waiting.iter().filter(|it| matches!(it, Check::Example(_))) {
            for otherwise in &facts.probes {
                let run = self
                    .runner
                    .run(program, check, facts.assuming().or(otherwise));
                let unknown = run.calls.iter().filter(|it| !facts.known.contains_key(it));
                stuck.extend(unknown.map(|it| it.0));
            }
        }
        if let Some(watcher) = self.judge.watcher() {
            let (steps, known, stuck) = (self.runner.steps, facts.order.len(), count);
            let line = format!("{steps:>9} deduced {known} calls; {stuck} checks leave one open");
            watcher.note(self.runner.library, &line, None);
        }
        stuck
    }

    /// The examples of the stub that follow from its laws.
    fn deduced(&mut self, program: &Program) -> Vec<Example> {
        let problem = self.runner.problem;
        let mut calls = self.settled.clone();
        if problem.given.written.is_some() {
            calls = laws::stub_calls(&mut self.runner, program, &calls);
        }
        calls.retain(|call| call.0 == FunctionId::MAIN && !problem.given.laws.is_empty());
        let example = |&call: &Call| {
            let result = self.runner.result(program, call).ok()?;
            Some(Example::equal(
                self.runner.library.values.parts(call.1).to_vec(),
                result,
            ))
        };
        calls.iter().filter_map(example).collect_vec()
    }
}
