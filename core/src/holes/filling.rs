//! Finding bodies for one open function: by posing its facts as examples, or by guessing.

use super::checks::{Assuming, Call, Check, End, Runner};
use super::facts::Facts;
use super::guesses::Guesses;
use super::posing::{Posed, Posing};
use super::recursion::{self, WholeArm};
use crate::score::{Bits, Scorer};
use crate::{
    Collect, Entry, Example, Failure, FunctionId, Judge, Options, Partial, Program, Role, Source,
    Steps, StopReason, Term, TypeId, Var, laws, synthesize,
};

/// The facts to pose at first. Counterexamples add to them.
const FIRST_EXAMPLES: usize = 16;
const MOST_ROUNDS: usize = 10;
const MOST_ANSWERS: usize = 6;
/// Guessing goes first for this long.
const FIRST_GUESSING: u64 = 1_500_000;
/// How much larger than the first guess that fits a rival may be, and the steps to look for one.
const GUESS_MARGIN: u32 = 2;
const RIVAL_GUESSING: u64 = 100_000;
const MOST_ROWS: usize = 12;

pub struct Filling<'f, 'r> {
    pub runner: &'f mut Runner<'r>,
    pub facts: &'f mut Facts<'f>,
    /// Every check. One that fails moves to the front.
    pub checks: &'f mut Vec<Check>,
    pub program: &'f Program,
    pub function: FunctionId,
    pub judge: &'f dyn Judge,
    pub limit: u64,
    /// The attempt that came nearest.
    pub failure: &'f mut Option<Failure>,
    /// The calls whose results are a choice among several, and no facts.
    pub chosen: Vec<Call>,
}

impl<'f> Filling<'f, '_> {
    /// Whole programs in which the function has a body that fails no check, best first. Their
    /// scores are those of that body.
    pub fn answers(&mut self, is_deduced: bool) -> Vec<Entry> {
        let problem = self.runner.problem;
        let unknown = self
            .function
            .0
            .checked_sub(1)
            .map(|at| &problem.given.unknowns[at]);
        let mut found = Vec::new();
        let role = unknown.map_or(&Role::Stub, |unknown| &unknown.role);
        if let Role::Rest(param, covered) = role {
            found = self.behind(*param, covered.clone(), None, 2);
        } else if *role == Role::Stub {
            found = self.mirrored();
        }
        if !found.is_empty() {
            return found;
        }
        let (calls, direct) = match role {
            Role::Stub => (Vec::new(), Posed::Stub),
            _ => {
                let calls =
                    recursion::calls(self.runner.library, problem, self.program, self.function);
                (calls.clone(), Posed::Scope(calls))
            }
        };
        let is_direct =
            is_deduced && self.examples(&direct, usize::MAX).len() >= self.facts_of().len();
        let mut guesses = None;
        if !is_direct {
            let limit = self.limit.min(self.runner.steps + FIRST_GUESSING);
            found = self.guess(&calls, &mut guesses, limit);
        }
        let code = recursion::written(self.runner.library, problem);
        let arm = code.and_then(|code| WholeArm::of(&code, self.function));
        if let Some(arm) = arm.filter(|_| found.is_empty() && !is_direct && !calls.is_empty()) {
            found = self.behind(arm.param, Vec::new(), Some(arm), 3);
        }
        if found.is_empty() {
            found = self.refine(direct, if is_direct { 1 } else { 2 });
        }
        if found.is_empty() && !calls.is_empty() {
            found = self.refine(Posed::Scope(Vec::new()), 2);
        }
        if found.is_empty() {
            found = self.guess(&calls, &mut guesses, self.limit);
        }
        found
    }

    fn posing(&self, posed: Posed) -> Posing<'f>
    where
        Self: 'f,
    {
        Posing {
            whole: self.runner.problem,
            program: self.program,
            function: self.function,
            posed,
            judge: self.judge,
        }
    }

    fn facts_of(&self) -> Vec<Call> {
        let calls = self.facts.order.iter().copied();
        calls.filter(|call| call.0 == self.function).collect_vec()
    }

    fn behind(
        &mut self,
        param: usize,
        covered: Vec<crate::Variant>,
        arm: Option<WholeArm>,
        share: u64,
    ) -> Vec<Entry> {
        let (library, problem) = (&mut *self.runner.library, self.runner.problem);
        match recursion::arms(
            library,
            problem,
            self.program,
            self.function,
            (param, covered),
        ) {
            Some(arms) => self.refine(Posed::Behind(arms, arm), share),
            None => Vec::new(),
        }
    }

    /// The inverse that the facts spell out, if they do.
    fn mirrored(&mut self) -> Vec<Entry> {
        let posing = self.posing(Posed::Stub);
        let part = posing.problem(self.examples(&Posed::Stub, usize::MAX));
        self.runner.steps += 1_000 * part.examples.len() as u64;
        let answer = laws::inverse(self.runner.library, &part);
        Vec::from_iter(answer.and_then(|answer| self.admit(&posing, &answer, Source::Inverse)))
    }

    /// The entry for an answer that no contest has seen, if it fails no check and can be printed.
    fn admit(&mut self, posing: &Posing<'_>, answer: &Program, source: Source) -> Option<Entry> {
        let program = posing.embed(answer)?;
        if self.first_failure(&program).is_some() {
            return None;
        }
        let (library, part) = (&mut *self.runner.library, posing.problem(Vec::new()));
        let mut score = Scorer::new(&part).prior(library, answer)?;
        crate::check_termination(&library.types, answer).ok()?;
        let ruling = posing.rule(library, answer);
        self.runner.steps += ruling.effort.0 + 5_000;
        posing
            .watcher()
            .iter()
            .for_each(|it| it.note(library, &format!("tried: {score}"), Some(answer)));
        score.size += Bits::of_cost(ruling.surcharge?);
        Some(Entry {
            program,
            score,
            rule: None,
            source,
        })
    }

    fn first_failure(&mut self, program: &Program) -> Option<Check> {
        let fails =
            |check: &Check| self.runner.verdict(program, check, self.facts.assuming()) == End::Fail;
        let at = self.checks.iter().position(fails)?;
        self.checks[..=at].rotate_right(1);
        Some(self.checks[0].clone())
    }

    fn example(&mut self, posed: &Posed, call: Call) -> Option<Example> {
        let result = *self.facts.known.get(&call)?;
        let mut arguments = self.runner.library.values.parts(call.1).to_vec();
        match posed {
            Posed::Stub => {}
            Posed::Behind(_, None) => arguments.truncate(self.runner.problem.params.len()),
            Posed::Behind(..) => return None,
            Posed::Scope(calls) => {
                let bound = (0..).map(Var).zip(arguments.iter().copied()).collect_vec();
                for (call, _) in calls {
                    let assuming = self.facts.assuming();
                    arguments.push(
                        self.runner
                            .value(self.program, call, &bound, assuming)
                            .ok()?,
                    );
                }
            }
        }
        Some(Example::equal(arguments, result))
    }

    /// The user's examples, if they are about what is posed, and at most `most` facts.
    fn examples(&mut self, posed: &Posed, most: usize) -> Vec<Example> {
        let problem = self.runner.problem;
        let mut examples = Vec::new();
        for (index, example) in problem.examples.iter().enumerate() {
            let is_about = match posed {
                Posed::Stub => self.function == FunctionId::MAIN,
                Posed::Scope(_) => false,
                // To cut one arm from a whole body, the search must be shown the others.
                Posed::Behind(_, Some(_)) => true,
                Posed::Behind(_, None) => {
                    let run =
                        self.runner
                            .run(self.program, &Check::Example(index), Assuming::default());
                    run.end != End::Pass
                }
            };
            examples.extend(is_about.then(|| example.clone()));
        }
        let most = if problem.given.laws.is_empty() {
            usize::MAX
        } else {
            most
        };
        let facts = laws::most_telling(self.runner.library, self.program, self.facts_of(), most);
        for call in facts {
            let example = self.example(posed, call);
            examples.extend(example.filter(|example| !examples.contains(example)));
        }
        examples
    }

    /// Poses the facts, and adds to them for as long as the best answer fails a check. It spends
    /// one part in `share` of the steps that are left.
    fn refine(&mut self, posed: Posed, share: u64) -> Vec<Entry> {
        let limit = self.runner.steps + self.limit.saturating_sub(self.runner.steps) / share;
        let mut examples = self.examples(&posed, FIRST_EXAMPLES);
        let posing = self.posing(posed);
        for _ in 0..MOST_ROUNDS {
            if examples.is_empty() || self.runner.steps >= limit {
                break;
            }
            let options = Options {
                budget: Steps(limit - self.runner.steps),
                ..Options::default()
            };
            let part = posing.problem(examples);
            let outcome = synthesize(self.runner.library, &part, &options, &posing);
            self.runner.steps += outcome.steps.0;
            examples = part.examples;
            let solution = match outcome.result {
                Ok(solution) => solution,
                Err(Failure { reason, partial }) => {
                    let program = partial.filter(|_| reason == StopReason::Refused);
                    self.note_failure(reason, program.and_then(|it| posing.embed(&it.program)));
                    break;
                }
            };
            let (mut found, mut broken) = (Vec::new(), Vec::new());
            for entry in [solution.best]
                .into_iter()
                .chain(solution.rivals)
                .take(MOST_ANSWERS)
            {
                let Some(program) = posing.embed(&entry.program) else {
                    continue;
                };
                match self.first_failure(&program) {
                    Some(check) => broken.push((check, program)),
                    None => found.push(Entry { program, ..entry }),
                }
            }
            if !found.is_empty() {
                return found;
            }
            let posed = examples.len();
            for (check, program) in broken.iter().take(3) {
                for call in self.counterexamples(check, program) {
                    let example = self.example(&posing.posed, call);
                    examples.extend(example.filter(|example| !examples.contains(example)));
                }
            }
            self.note_failure(
                StopReason::Exhausted,
                broken.into_iter().next().map(|it| it.1),
            );
            if examples.len() == posed {
                break;
            }
        }
        Vec::new()
    }

    fn note_failure(&mut self, reason: StopReason, attempt: Option<Program>) {
        let earlier = self.failure.take().and_then(|failure| failure.partial);
        let partial = attempt.map(|program| Partial {
            program,
            examples: Vec::new(),
        });
        let is_stale = partial.is_none() && reason == StopReason::Refused;
        let reason = if is_stale {
            StopReason::Exhausted
        } else {
            reason
        };
        *self.failure = Some(Failure {
            reason,
            partial: partial.or(earlier),
        });
    }

    /// The calls on which `attempt` must do otherwise to pass `check`.
    fn counterexamples(&mut self, check: &Check, attempt: &Program) -> Vec<Call> {
        // The smallest input that it fails has the fewest calls to deduce.
        let mut failed = self.runner.checks();
        failed.retain({
            let mut wanted = 0..4;
            let (runner, assuming) = (&mut *self.runner, self.facts.assuming());
            move |it| {
                !wanted.is_empty()
                    && runner.verdict(attempt, it, assuming) == End::Fail
                    && wanted.next().is_some()
            }
        });
        failed.push(check.clone());
        for may_choose in [false, true] {
            for check in &failed {
                while let Some(call) = self.facts.learn(self.runner, check, self.limit)
                    && may_choose
                    && let Some(&result) = self.facts.options(call).first()
                {
                    self.facts.add(call, result);
                    self.chosen.push(call);
                }
                let mut calls = self
                    .runner
                    .run(self.program, check, self.facts.assuming())
                    .calls;
                calls.retain(|&call| {
                    let known = self
                        .facts
                        .known
                        .get(&call)
                        .filter(|_| call.0 == self.function);
                    known.is_some_and(|&known| self.runner.result(attempt, call) != Ok(known))
                });
                if !calls.is_empty() {
                    return calls;
                }
            }
        }
        Vec::new()
    }

    /// The smallest terms that fail no check. `state` lets a later call go on where this one stops.
    fn guess(
        &mut self,
        calls: &[(Term, TypeId)],
        state: &mut Option<Guesses>,
        mut limit: u64,
    ) -> Vec<Entry> {
        let is_stub = self.function == FunctionId::MAIN;
        let posing = self.posing(if is_stub {
            Posed::Stub
        } else {
            Posed::Scope(calls.to_vec())
        });
        let mut answer = super::blank(&posing.problem(Vec::new()));
        let guesses = match state {
            Some(state) => state,
            None => state.insert(self.guesses(&posing)),
        };
        let (mut found, mut dearest) = (Vec::new(), u32::MAX);
        while let Some(term) = guesses.next(self.runner, dearest, limit)
            && found.len() < MOST_ANSWERS
        {
            answer.functions[0].body = term;
            self.runner.steps += 150;
            let entry = self.admit(&posing, &answer, Source::Formula);
            if found.is_empty() && entry.is_some() {
                dearest = guesses.cost + GUESS_MARGIN;
                limit = limit.min(self.runner.steps + self.runner.steps / 2 + RIVAL_GUESSING);
            }
            found.extend(entry);
        }
        crate::ordered::Sort::order_by_key(&mut found[..], |entry| entry.score.total());
        found
    }

    fn guesses(&mut self, posing: &Posing<'_>) -> Guesses {
        let (mut rows, mut wanted) = (Vec::new(), Vec::new());
        for call in self.facts_of() {
            if let Some(example) = self.example(&posing.posed, call)
                && rows.len() < MOST_ROWS / 2
                && !self.chosen.contains(&call)
            {
                rows.push(example.alternatives[0].arguments.clone());
                wanted.push(self.facts.known[&call]);
            }
        }
        // The other rows only tell terms apart, so they may come from runs that went astray.
        let mut seen = Vec::new();
        for (at, check) in self.checks.iter().take(MOST_ROWS).enumerate() {
            for otherwise in &self.facts.probes {
                let assuming = Assuming {
                    otherwise,
                    ..Assuming::default()
                };
                let calls = self.runner.run(self.program, check, assuming).calls;
                let own = calls.iter().filter(|call| call.0 == self.function);
                seen.extend(own.rev().enumerate().map(|(late, call)| (late, at, call.1)));
            }
        }
        crate::ordered::Sort::order(&mut seen[..]);
        let part = posing.problem(Vec::new());
        let types = part.params.clone();
        let library = &mut *self.runner.library;
        let results = self
            .runner
            .problem
            .examples
            .iter()
            .flat_map(|it| &it.alternatives);
        let seeds = results.filter_map(|claim| match claim.expectation {
            crate::Expectation::Equal(result) => Some((self.runner.problem.result, result)),
            _ => None,
        });
        let mut seeds = seeds.collect_vec();
        for (_, _, arguments) in &seen {
            seeds.extend(
                types
                    .iter()
                    .copied()
                    .zip(library.values.parts(*arguments).iter().copied()),
            );
        }
        let mut inputs = crate::inputs::Inputs::of_types(library, &types, &[], &seeds);
        for at in 0..MOST_ROWS - rows.len() {
            let Some(mut row) = inputs.next(library).map(|input| input.arguments) else {
                break;
            };
            if let Some((_, _, real)) = seen.get(at).filter(|_| at % 3 != 2) {
                let real = library.values.parts(*real);
                row[..real.len()].copy_from_slice(real);
            }
            rows.push(row);
        }
        self.runner.steps += 20_000;
        let most = self.limit.saturating_sub(self.runner.steps) / 2;
        Guesses::new(self.runner, part, rows, wanted, most)
    }
}
