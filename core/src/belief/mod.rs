//! Whether the examples back an answer. `docs/score.md` explains it.
//!
//! The answer is weighed against every rival that behaves otherwise, and against the chance that
//! the function is beyond reach and the answer fits by luck.

mod neighbours;
mod question;
mod survey;
mod unshown;

use crate::inputs::Input;
use crate::ordered::Sort;
use crate::score::{Bits, evidence};
use crate::typing::type_terms;
use crate::{
    Collect, Entry, Evaluator, Example, Fault, Fuel, Judge, Library, Problem, Program, Solution,
    Source, Steps, TypeId, ValueId, Variant, check_termination, on_large_stack,
};
use survey::Survey;
use unshown::{Case, Coverage};

/// What a run on a made-up input may take. One that needs more proves nothing, and is passed over.
const TRIAL_FUEL: Fuel = Fuel {
    steps: 5_000,
    depth: 1_000,
};
/// The depth that is enough for nearly every example.
const SHALLOW: u32 = 60;
/// A step of the evaluator takes as long as this many of the search.
const STEPS_A_TERM: u64 = 5;
/// The evaluator's steps for each of the two kinds of trial, however quick the search was.
const LEAST_ALLOWANCE: u64 = 5_000;
const MOST_RIVALS: usize = 8;
/// A rival this far behind weighs too little to be worth running.
const NEGLIGIBLE: Bits = Bits::whole(6);
/// What it adds to the odds of luck if rivals that differ on every input have all the weight.
const DISSENT: Bits = Bits::whole(58);
/// With this percentage of the weight they are reason enough, and with half of it the reason to give.
const DISPUTED: u64 = 45;
/// An answer that loses by this much, and by rote, is not worth a second look.
const HOPELESS: Bits = Bits::whole(16);

/// Why the examples do not back an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It spells its examples out, and explains none.
    Memorized,
    /// No example has these variants where it matters.
    Variants(Vec<(TypeId, Variant)>),
    /// Another program fits about as well, and behaves otherwise.
    Rival,
    /// It has an arm or a case that no example reaches.
    Unshown,
    /// The examples are so few or so plain that a program of its size could fit them by luck.
    Chance,
    /// No example reaches this hole of a written body.
    Hole(usize),
    /// No input got as far as a call in this law.
    Unexercised(usize),
    /// The laws fix the result for no input.
    Loose,
}

/// The input whose result would tell most.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    /// The input.
    pub input: Input,
    /// What the answer gives, and then what its rivals do.
    pub results: Vec<ValueId>,
    /// The rival that gives the second result.
    pub rival: Option<Program>,
}

/// What stands against an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Doubt {
    /// The weightiest reason.
    pub reason: Reason,
    /// What to ask, if an input could be made.
    pub question: Option<Question>,
    /// Whether `strict` refuses it: a variant has no example, or a program of the same size differs.
    pub is_plain: bool,
}

/// Another program that satisfies the examples.
struct Rival {
    program: Program,
    /// By how much its score is worse.
    gap: Bits,
    /// See [`Doubt::is_plain`].
    is_plain: bool,
}

impl Rival {
    fn new(program: Program, gap: Bits, is_plain: bool) -> Self {
        Self {
            program,
            gap,
            is_plain,
        }
    }
}

/// The weight of the answer and all its rivals.
fn total_weight(rivals: &[Rival]) -> u64 {
    Bits(0).weight() + rivals.iter().map(|rival| rival.gap.weight()).sum::<u64>()
}

/// The answer under examination.
struct Trial<'t> {
    library: &'t mut Library,
    problem: &'t Problem,
    answer: &'t Entry,
    judge: &'t dyn Judge,
    /// In steps of the evaluator.
    spent: u64,
}

impl Trial<'_> {
    /// The result, unless the run overflows, leaves a partial function's domain or takes too long.
    fn run(&mut self, program: &Program, arguments: &[ValueId]) -> Option<ValueId> {
        let mut evaluator = Evaluator::new(self.library, TRIAL_FUEL).running(self.problem, program);
        let result = evaluator.run(arguments);
        self.spent += TRIAL_FUEL.steps - evaluator.fuel.steps;
        result.ok()
    }

    /// A program that nests deep may never end, and it takes less to ask that than to run on.
    fn satisfies(&mut self, program: &Program, example: &Example) -> bool {
        let within = |trial: &mut Self, depth| {
            let fuel = Fuel {
                depth,
                ..TRIAL_FUEL
            };
            let mut evaluator = Evaluator::new(trial.library, fuel).running(trial.problem, program);
            let result = evaluator.satisfies(example);
            trial.spent += (fuel.steps - evaluator.fuel.steps).min(100);
            result
        };
        match within(self, SHALLOW) {
            Err(Fault::TooDeep) if check_termination(&self.library.types, program).is_ok() => {
                within(self, TRIAL_FUEL.depth) == Ok(true)
            }
            result => result == Ok(true),
        }
    }
}

/// The bits of the examples' results. What written code explains of them says nothing for its `holes`.
fn evidence_for(library: &Library, problem: &Problem, holes: &[Option<Bits>]) -> Bits {
    let shown = evidence(library, problem);
    match holes {
        [] => shown,
        _ => shown.min(Bits(holes.iter().flatten().map(|hole| hole.0).sum())),
    }
}

/// What stands against a solution that took `steps` to find, unless its examples back it.
/// See [`Inputs::new`](crate::inputs::Inputs::new) for `sealed`.
pub fn doubt(
    library: &mut Library,
    problem: &Problem,
    solution: &Solution,
    steps: Steps,
    sealed: &[TypeId],
    judge: &dyn Judge,
) -> Option<Doubt> {
    if !problem.given.laws.is_empty() {
        return crate::laws::doubt(library, problem, solution, steps, sealed, judge);
    }
    on_large_stack(|| {
        let answer = &solution.best;
        let typed = type_terms(&mut library.types, problem, &answer.program).ok()?;
        let trial = &mut Trial {
            library,
            problem,
            answer,
            judge,
            spent: 0,
        };
        let allowance = LEAST_ALLOWANCE + steps.0.min(3_000_000) / STEPS_A_TERM / 8;
        let coverage = Coverage::of(trial, &typed.iter().map_vec(|term| term.ty));
        let mut rivals = solution.rivals.iter().map_vec(|rival| {
            let gap = rival.score.total() - answer.score.total();
            let is_plain =
                [answer.source, rival.source] == [Source::Search; 2] && gap < Bits::whole(1);
            Rival::new(rival.program.clone(), gap, is_plain)
        });
        // A rule's rivals are other rules, and one arm of it does not change alone.
        if answer.rule.is_none() {
            for neighbour in neighbours::fitting(trial, &typed, allowance) {
                rivals.retain(|rival| rival.program != neighbour.program);
                rivals.push(neighbour);
            }
        }
        rivals.retain(|rival| rival.gap < NEGLIGIBLE);
        rivals.order_by_key(|rival| rival.gap);
        rivals.truncate(MOST_RIVALS);
        let holes = crate::holes::evidence(trial.library, problem, &answer.program);
        let unreached = holes.iter().position(Option::is_none);
        let shown = evidence_for(trial.library, problem, &holes);
        let odds = answer.odds(trial.library, problem, shown);
        let log = |trial: &Trial, rest: &str| {
            if let Some(watcher) = judge.watcher() {
                let line = format!(
                    "verdict: {}; evidence {shown}; {odds}; {rest}",
                    answer.score
                );
                watcher.note(trial.library, &line, None);
            }
        };
        if unreached.is_none()
            && odds.luck <= odds.backing
            && rivals.is_empty()
            && coverage.unshown.is_empty()
        {
            log(trial, "no rival");
            return None;
        }
        let survey = Survey::take(trial, sealed, &coverage, &rivals, allowance);
        let mut variants = Vec::new();
        let mut cases = coverage.unshown.clone();
        cases.retain(|&case| match case {
            Case::Matched(ty, variant) | Case::Given(ty, variant) => {
                variants.push((ty, variant));
                true
            }
            _ => survey.reaches(case),
        });
        // Both are percentages of the weight. A rival that seldom differs counts for less in the second.
        let (mut dissent, mut discord) = (0, 0);
        let mut has_plain_rival = false;
        for (at, rival) in rivals.iter().enumerate() {
            if let Some(percent) = survey.percent_disputed(at) {
                dissent += rival.gap.weight() * 100;
                discord += rival.gap.weight() * (100 * percent).isqrt();
                has_plain_rival |= rival.is_plain;
            }
        }
        let all = total_weight(&rivals);
        let (dissent, discord) = (dissent / all, discord / all);
        log(
            trial,
            &format!(
                "dissent {dissent}%; discord {discord}%; unshown {cases:?}; exhausted {}",
                survey.is_empty()
            ),
        );
        let shortfall = odds.luck + DISSENT * discord as usize / 100 - odds.backing;
        let is_disputed = dissent >= DISPUTED || dissent >= DISPUTED / 2 && shortfall > Bits(0);
        let is_plain =
            !variants.is_empty() && answer.rule.is_none() || is_disputed && has_plain_rival;
        let reason = match () {
            () if survey.is_empty() && variants.is_empty() => return None,
            () if unreached.is_some() => Reason::Hole(unreached?),
            () if shortfall.min(odds.rote) > HOPELESS => Reason::Memorized,
            () if !variants.is_empty() => Reason::Variants(variants),
            () if is_disputed => Reason::Rival,
            () if !cases.is_empty() => Reason::Unshown,
            () if shortfall > Bits(0) => Reason::Chance,
            () => return None,
        };
        if let Reason::Variants(variants) = &reason {
            cases.truncate(variants.len());
        } else if reason == Reason::Rival {
            cases.clear();
        }
        let question = question::choose(trial, &survey, &coverage, &cases, &rivals);
        Some(Doubt {
            reason,
            question,
            is_plain,
        })
    })
}
