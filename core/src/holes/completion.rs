//! Filling the open functions one after another, the best known first.

use super::checks::{Assuming, Call, Check, End, Runner, is_open};
use super::facts::Facts;
use super::filling::Filling;
use crate::ordered::Sort;
use crate::score::{Bits, Score};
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
/// No body scores less.
const LEAST_BODY: Bits = Bits::whole(2);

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
    let mut loops = false;
    if let Some(code) = super::written(runner.library, problem) {
        code.body
            .walk(&mut |term| loops |= matches!(term, Term::Op(crate::Op::Repeat, ..)));
    }
    if loops {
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
        let role = |id: FunctionId| Some(&problem.given.unknowns[id.0.checked_sub(1)?].role);
        let is_rest = |id| matches!(role(id), Some(Role::Rest(..)));
        let mut facts = Facts::new(&mut self.runner, program);
        let mut stuck = Vec::new();
        // The rules for the remaining arms need no facts, if there are examples.
        if !(open.iter().all(|&id| is_rest(id)) && problem.given.laws.is_empty()) {
            stuck = self.deduce(&mut facts, program);
        }
        let count = |id| facts.order.iter().filter(|call| call.0 == id).count();
        let order = |&&id: &&FunctionId| {
            let is_witness = role(id) == Some(&Role::Stub);
            (
                is_witness,
                is_rest(id), // Of those that are not settled, the one that runs first decides what the others get.
                stuck.iter().position(|it| *it == id),
                usize::MAX - count(id),
            )
        };
        let Some(&function) = open.iter().min_by_key(order) else {
            return Vec::new();
        };
        // The stub's body has left another stub no result for some calls.
        if role(function) == Some(&Role::Stub) && facts.dead_ends() >= DEAD_ENDS {
            return Vec::new();
        }
        let is_deduced = count(function) > 0 && !stuck.contains(&function)
            || count(function) >= 6 && !problem.given.laws.is_empty();
        let spare = self.budget.saturating_sub(self.runner.steps);
        let mut filling = Filling {
            limit: self.runner.steps + if open.len() > 1 { spare / 3 * 2 } else { spare },
            runner: &mut self.runner,
            facts: &mut facts,
            checks: &mut self.checks,
            program,
            function,
            judge: self.judge,
            failure: &mut self.failure,
            chosen: Vec::new(),
        };
        let answers = filling.answers(is_deduced);
        let facts = filling.facts.order.iter();
        self.settled
            .extend(facts.filter(|call| !filling.chosen.contains(call)));
        if open.len() == 1 {
            return answers;
        }
        // Where this body is a guess, the rest may fit a wrong one too, so several are tried briefly.
        let (budget, mut found) = (self.budget, Vec::<Entry>::new());
        let brief = (0..answers.len().min(MOST_GUESSED))
            .filter(|_| !is_deduced)
            .map(|at| (at, BRIEFLY));
        let full = (0..answers.len().min(MOST_RETRIES)).map(|at| (at, u64::MAX));
        for (at, steps) in brief.chain(full) {
            let best = found.first().map(|best| best.score.total());
            if self.runner.steps >= budget || best.is_some() && steps > BRIEFLY {
                break;
            }
            if best.is_some_and(|best| answers[at].score.total() + LEAST_BODY > best) {
                continue;
            }
            self.budget = budget.min(self.runner.steps.saturating_add(steps));
            found.extend(self.complete_after(function, &answers, at));
            found.order_by_key(|entry| entry.score.total());
        }
        self.budget = budget;
        found.dedup_by(|later, earlier| later.program == earlier.program);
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
            if checks.all(|it| self.runner.verdict(&program, it, Assuming::default()) != End::Fail)
            {
                found.push(joined(rival, best, program));
            }
        }
        found
    }

    /// Learns what it can from the checks, and gives the functions at which some stay stuck.
    fn deduce(&mut self, facts: &mut Facts<'_>, program: &Program) -> Vec<FunctionId> {
        const MOST_PASSES: usize = 4;
        let limit = self.budget.min(self.runner.steps + self.deducing);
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
                let calls = self
                    .runner
                    .run(
                        program,
                        check,
                        Assuming {
                            otherwise,
                            ..facts.assuming()
                        },
                    )
                    .calls;
                stuck.extend(
                    calls
                        .iter()
                        .filter(|it| !facts.known.contains_key(it))
                        .map(|it| it.0),
                );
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

/// The entry for a program that has the bodies of two.
fn joined(first: &Entry, rest: &Entry, program: Program) -> Entry {
    let (a, b) = (first.score, rest.score);
    Entry {
        program,
        score: Score {
            size: a.size + b.size,
            literals: a.literals + b.literals,
            neglect: a.neglect + b.neglect,
            thinness: a.thinness + b.thinness,
        },
        steps: first.steps.max(rest.steps),
        rule: rest.rule.clone().or(first.rule.clone()),
        source: rest.source,
    }
}
