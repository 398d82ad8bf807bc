//! Finding bodies for one open function: by posing its facts as examples, or by guessing.

use super::checks::{Call, Check, End, NOTHING, Run, Runner, is_open};
use super::elements;
use super::facts::Facts;

use super::posing::{Behind, Posed, Posing};
use super::recursion::{self, WholeArm};
use crate::inputs::parts;
use crate::ordered::Sort;
use crate::score::{Bits, Score};
use crate::{
    AnyProgram, Collect, Entry, Example, Failure, FunctionId, Judge, Op, Options, Partial, Problem,
    Program, Role, Solution, Source, Steps, StopReason, Term, Var, Variant, laws, synthesize,
};

/// The facts to pose at first. Counterexamples add to them.
const FIRST_EXAMPLES: usize = 16;
const MOST_ROUNDS: usize = 12;
const MOST_ANSWERS: usize = 6;

/// Guessing goes first for this long.
const FIRST_GUESSING: u64 = 1_500_000;
/// What an answer pays at least for a variable that is there for it, and that it leaves unused.
pub const IGNORING: Bits = Bits::whole(8);
/// An answer that pays this much for other things than its terms may only memorize.
const SUSPECT: Bits = Bits::whole(20);
/// No guess beats an answer that is no larger.
const SHORT: Bits = Bits::whole(20);
/// The steps for a better answer than such a one.
const SECOND_THOUGHTS: u64 = 8_000_000;

pub struct Filling<'f, 'r> {
    pub runner: &'f mut Runner<'r>,
    pub facts: &'f mut Facts,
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

pub fn is_suspect(score: Score) -> bool {
    score.literals + score.neglect + score.thinness >= SUSPECT
}

/// Whether an answer does more than spell its examples out, and uses its variables.
pub fn is_sound(entry: &Entry) -> bool {
    entry.source == Source::Inverse
        || !is_suspect(entry.score) && entry.score.neglect < IGNORING * 3 / 2
}

/// The entry for a program that has the bodies of two.
pub fn joined(first: &Entry, rest: &Entry, program: Program) -> Entry {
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

impl<'f> Filling<'f, '_> {
    /// Whole programs in which the function has a body that fails no check, best first. Their
    /// scores are those of that body.
    pub fn answers(&mut self, is_deduced: bool) -> Vec<Entry> {
        let problem = self.runner.problem;
        let (role, mut found) = (problem.given.role(self.function), Vec::new());
        if let Role::Rest(param, covered) = role {
            found = self.rest(*param, covered);
        } else if *role == Role::Stub {
            found = self.mirrored();
        }
        if self.is_content(&mut found) {
            return found;
        }
        let direct = self.direct(self.function);
        let target = [(self.function, direct.clone())];
        let recurses = matches!(&direct, Posed::Scope(terms) if terms.iter().any(|it| !matches!(it.0, Term::Op(Op::Index, ..))));
        let is_direct =
            is_deduced && self.examples(&direct, usize::MAX).len() >= self.facts_of().len();
        if !is_direct && (*role != Role::Stub || self.facts_of().len() + problem.examples.len() < 2)
        {
            let limit = self.limit.min(self.runner.steps + FIRST_GUESSING);
            found.extend(self.guess(&target, limit));
        }
        let code = recursion::written(self.runner.library, problem);
        let arm = code.and_then(|code| WholeArm::of(&code, self.function));
        if arm.is_some() && recurses && !is_direct && !self.is_content(&mut found) {
            let behind = self.behind(arm.as_ref().map_or(0, |it| it.param), &[], arm);
            found.extend(behind.map_or(Vec::new(), |it| {
                self.refine(Posed::Behind(it), 3, FIRST_EXAMPLES)
            }));
        }
        if !self.is_content(&mut found) {
            let share = 2 - u64::from(is_direct && problem.given.laws.is_empty());
            found.extend(self.refine(direct, share, FIRST_EXAMPLES));
        }
        // Small examples show single steps, and even a wrong answer to them is one to show in an error.
        if found.is_empty() && *role == Role::Stub {
            found = self.refine(Posed::Stub, 1, 1);
        }

        if found.is_empty() || !is_direct && !self.is_content(&mut found) {
            found.extend(self.guess(&target, self.limit));
        } else if is_direct && *role == Role::Hole && self.is_alone() && found[0].score.size > SHORT
        {
            // A search keeps few of the terms that agree on the facts, and guesses are told apart on more.
            let limit = self.runner.steps + (self.runner.steps / 2).min(FIRST_GUESSING);
            found.extend(self.guess(&target, limit.min(self.limit)));
        }
        self.is_content(&mut found);
        found
    }

    /// Puts the best first, and tells whether it does more than spell its examples out. If it does
    /// not, other ways get a little longer.
    fn is_content(&mut self, found: &mut [Entry]) -> bool {
        if self.is_alone() {
            found.order_by_key(|entry| entry.score.total());
        }
        if !found.is_empty() {
            self.limit = self.limit.min(self.runner.steps + SECOND_THOUGHTS);
        }
        found.first().is_some_and(is_sound)
    }

    /// The limit that leaves all but one of so many parts of the steps.
    fn share(&self, parts: u64) -> u64 {
        self.runner.steps + self.limit.saturating_sub(self.runner.steps) / parts
    }

    /// Whether every other function has its body.
    pub fn is_alone(&self) -> bool {
        let mut all = (0..=self.runner.problem.given.unknowns.len()).map(FunctionId);
        all.all(|id| id == self.function || !is_open(self.program, id))
    }

    fn posing(&self, posed: Posed) -> Posing<'f> {
        self.posing_of(self.program, self.function, posed)
    }

    pub fn posing_of<'p>(
        &self,
        program: &'p Program,
        function: FunctionId,
        posed: Posed,
    ) -> Posing<'p>
    where
        'f: 'p,
    {
        let params = &program.functions[function.0].params;
        let has_parts = |&at: &usize| !self.runner.library.types.parts(params[at].ty).is_empty();
        Posing {
            wholes: (0..params.len()).filter(has_parts).collect_vec(),
            whole: self.runner.problem,
            program,
            function,
            posed,
            code: recursion::written(self.runner.library, self.runner.problem),
            judge: self.judge,
        }
    }

    /// A function as a problem over all that it may use.
    pub fn direct(&mut self, function: FunctionId) -> Posed {
        let problem = self.runner.problem;
        if *problem.given.role(function) == Role::Stub {
            return Posed::Stub;
        }
        let mut terms = recursion::calls(self.runner.library, problem, self.program, function);
        terms.extend(elements::fixed(
            self.runner,
            self.facts,
            self.program,
            function,
        ));
        Posed::Scope(terms)
    }

    pub fn facts_of(&self) -> Vec<Call> {
        let calls = self.facts.order.iter().copied();
        calls.filter(|call| call.0 == self.function).collect_vec()
    }

    fn behind(
        &mut self,
        param: usize,
        covered: &[Variant],
        arm: Option<WholeArm>,
    ) -> Option<Behind> {
        let (library, problem) = (&mut *self.runner.library, self.runner.problem);
        Some(Behind {
            arms: recursion::arms(
                library,
                problem,
                self.program,
                self.function,
                (param, covered.to_vec()),
            )?,
            variants: library.types.arguments(problem.params[param]).len(),
            arm,
            stand_in: None,
        })
    }

    /// The remaining arms of a `match`. Only rules for wide types see past the written arms, so for
    /// the other proposers those become a component, which recurses into an answer from the
    /// examples that have none of them.
    fn rest(&mut self, param: usize, covered: &[Variant]) -> Vec<Entry> {
        let Some(behind) = self.behind(param, covered, None) else {
            return Vec::new();
        };
        let posing = self.posing(Posed::Behind(behind.clone()));
        let mut part = posing.problem(self.examples(&posing.posed, FIRST_EXAMPLES));
        let (library, all) = (&*self.runner.library, part.examples.len());
        part.examples.retain(|example| {
            let claims = example.alternatives.iter();
            let mut parts =
                claims.flat_map(|it| parts::of(library, &part.params, &it.arguments, &[]));
            !parts.any(|it| {
                it.ty == part.params[param] && covered.contains(&library.values.variant(it.value))
            })
        });
        let is_mixed = part.examples.len() < all;
        let mut found = self.refine(posing.posed, if is_mixed { 12 } else { 2 }, FIRST_EXAMPLES);
        let is_rule = found.first().is_some_and(|it| it.source == Source::View);
        if !is_mixed || is_rule && self.is_content(&mut found) {
            return found;
        }
        let posing = self.posing(Posed::Behind(behind.clone()));
        let limit = self.share(6);
        let earlier = (!part.examples.is_empty()).then(|| self.search(&part, &posing, limit).ok());
        let earlier = earlier.flatten().map(|it| it.best.program);
        let stand_in = recursion::stand_in(self.runner.library, &part, earlier.as_ref());
        found.extend(self.refine(
            Posed::Behind(Behind { stand_in, ..behind }),
            2,
            FIRST_EXAMPLES,
        ));
        found
    }

    fn search(
        &mut self,
        part: &Problem,
        judge: &dyn Judge,
        limit: u64,
    ) -> Result<Solution, Failure> {
        let options = Options {
            budget: Steps(limit.saturating_sub(self.runner.steps)),
        };
        let outcome = synthesize(self.runner.library, part, &options, judge);
        self.runner.steps += outcome.steps.0;
        outcome.result
    }

    /// The inverse that the facts spell out, if they do.
    fn mirrored(&mut self) -> Vec<Entry> {
        let posing = self.posing(Posed::Stub);
        let limit = self.share(3);
        let mut attempt = || {
            let part = posing.problem(self.examples(&Posed::Stub, usize::MAX));
            self.runner.steps += 1_000 * part.examples.len() as u64;
            let inverse = laws::inverse(self.runner.library, &part)?;
            let answers = inverse.computed.iter().try_map_vec(|field| {
                Some(self.search(field, &AnyProgram, limit).ok()?.best.program)
            })?;
            let answer = inverse.with(&answers)?;
            let (whole, known) = (posing.embed(&answer)?, self.facts.order.len());
            if self.first_failure(&whole).is_none() {
                return posing
                    .entry(self.runner, &answer, Source::Inverse)
                    .map(Some);
            }
            for check in self.runner.checks() {
                if self.runner.fails(&whole, &check, self.facts.assuming()) {
                    self.facts.learn(self.runner, &check, limit);
                }
            }
            (self.facts.order.len() > known).then_some(None)
        };
        Vec::from_iter((0..4).map_while(|_| attempt()).flatten().next())
    }

    /// A check that `program` fails, where the functions that it leaves open give what is known of them.
    pub fn first_failure(&mut self, program: &Program) -> Option<Check> {
        let fails = |check: &Check| self.runner.fails(program, check, self.facts.assuming());
        let at = self.checks.iter().position(fails)?;
        self.checks[..=at].rotate_right(1);
        Some(self.checks[0].clone())
    }

    pub fn example(&mut self, posed: &Posed, call: Call) -> Option<Example> {
        let result = *self.facts.known.get(&call)?;
        let mut arguments = self.runner.library.values.parts(call.1).to_vec();
        match posed {
            Posed::Stub => {}
            Posed::Behind(Behind { arm: None, .. }) => {
                arguments.truncate(self.runner.problem.params.len())
            }
            Posed::Behind(..) => return None,
            Posed::Scope(calls) => {
                let bound = (0..).map(Var).zip(arguments.iter().copied()).collect_vec();
                for (call, _) in calls {
                    let value =
                        self.runner
                            .value(self.program, call, &bound, self.facts.assuming());
                    arguments.push(value.ok()?);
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
                Posed::Behind(Behind { arm: Some(_), .. }) => true,
                Posed::Behind(_) => {
                    let run = self
                        .runner
                        .run(self.program, &Check::Example(index), NOTHING);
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

    /// Poses this many of the facts, and adds to them for as long as the best answer fails a check. It spends
    /// one part in `share` of the steps that are left.
    fn refine(&mut self, posed: Posed, share: u64, facts: usize) -> Vec<Entry> {
        let limit = self.share(share);
        // While another function is open, few checks can fail, so there will be no counterexamples.
        let most = if self.is_alone() { facts } else { usize::MAX };
        let mut examples = self.examples(&posed, most);
        let posing = self.posing(posed);
        for _ in 0..MOST_ROUNDS {
            if examples.is_empty() || self.runner.steps >= limit {
                break;
            }
            let part = posing.problem(examples);
            let result = self.search(&part, &posing, limit);
            examples = part.examples;
            let solution = match result {
                Ok(solution) => solution,
                Err(Failure { reason, partial }) => {
                    let program = partial.filter(|_| reason == StopReason::Refused);
                    let attempt = program.and_then(|it| posing.embed(&it.program));
                    self.note_failure(reason, attempt);
                    break;
                }
            };
            let (mut found, mut broken) = (Vec::new(), Vec::new());
            for entry in [solution.best].into_iter().chain(solution.rivals) {
                if found.len() == MOST_ANSWERS {
                    break;
                }
                let Some(program) = posing.embed(&entry.program) else {
                    continue;
                };
                match self.first_failure(&program) {
                    Some(check) => broken.push((check, program)),
                    None => found.push(posing.in_context(Entry { program, ..entry })),
                }
            }
            if !found.is_empty() {
                return found;
            }
            let posed = examples.len();
            for (check, program) in broken.iter().take(if facts == 1 { 1 } else { 3 }) {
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

    fn note_failure(&mut self, mut reason: StopReason, attempt: Option<Program>) {
        let earlier = self.failure.take().and_then(|failure| failure.partial);
        let partial = attempt.map(|program| Partial {
            program,
            examples: Vec::new(),
        });
        if partial.is_none() && reason == StopReason::Refused {
            reason = StopReason::Exhausted;
        }
        *self.failure = Some(Failure {
            reason,
            partial: partial.or(earlier),
        });
    }

    /// The calls on which `attempt` must do otherwise to pass `check`.
    fn counterexamples(&mut self, check: &Check, attempt: &Program) -> Vec<Call> {
        // The smallest input that it fails has the fewest calls to deduce.
        let all = self.runner.checks().into_iter();
        let fails = |it: &Check| self.runner.fails(attempt, it, self.facts.assuming());
        let mut failed = all.filter(fails).take(4).collect_vec();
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
                let Run { mut calls, .. } =
                    self.runner.run(self.program, check, self.facts.assuming());
                calls.retain(|&call| match self.facts.known.get(&call) {
                    Some(&known) if call.0 == self.function => {
                        self.runner.result(attempt, call) != Ok(known)
                    }
                    _ => false,
                });
                if !calls.is_empty() {
                    return calls;
                }
            }
        }
        Vec::new()
    }
}
