//! The proposers take turns to offer programs, and the one with the least score wins.

mod outcome;
mod patience;
mod share;
mod turns;

pub use outcome::*;
pub use turns::synthesize;

use crate::score::{Bits, Odds, Origin, Score, Scorer, evidence};
use crate::{Library, Problem, Program, TypeId, Variant, verify};
use share::Share;

/// A program this far behind the best has no weight left.
const RIVALRY: Bits = Bits::whole(10);
/// Formulas are drawn from far more terms of each size, so one of them fits by chance more often.
const FORMULA: Bits = Bits::whole(6);
/// What a rule costs beyond this counts twice: with so many exceptions it explains little.
const PLAIN_RULE: Bits = Bits::whole(24);
const MOST_ENTRIES: usize = 40;
/// Checking and scoring, for each term of a program.
const STEPS_A_TERM: u64 = 200;
/// The most that checking a rule adds to the effort of its proposer.
const RULE_CHECK: u64 = 30_000;

/// One way to look for programs.
pub(crate) trait Proposer {
    /// Looks on from where it stopped, for about `steps`, which it books by [`Contest::spend`].
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, steps: Steps) -> Progress;

    /// What it has to show when nobody has found an answer.
    fn failure(&mut self, _: &mut Library, _: &mut Contest) -> Option<Failure> {
        None
    }
}

/// Whether a proposer wants another turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    More,
    /// It has nothing left that could win or be a rival.
    Done,
}

/// The proposer that a program came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A rule over the generic view of a wide type.
    View,
    /// The thesis's refinement.
    Search,
    /// The same, with more operations of `std`.
    Extended,
    /// A formula of `std` operations.
    Formula,
    /// The inverse of an encoder.
    Inverse,
}

/// A finished program that should satisfy the examples.
pub(crate) struct Candidate {
    pub program: Program,
    pub rule: Option<Rule>,
}

impl From<Program> for Candidate {
    fn from(program: Program) -> Self {
        Self {
            program,
            rule: None,
        }
    }
}

/// The short description of which a long program is the specialization.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Rule {
    /// The rule, once, and each exception. It takes the place of the program's own score.
    pub bits: Bits,
    /// The variants that it settles, whether or not an example has them.
    pub covers: Vec<(TypeId, Variant)>,
    /// The variants of a shape for which it had to guess.
    pub open: Vec<(TypeId, Variant)>,
}

/// A program that satisfies the examples and can be written in Rust.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The program.
    pub program: Program,
    /// Its score.
    pub score: Score,
    /// What it was specialized from.
    pub rule: Option<Rule>,
    /// Who found it.
    pub source: Source,
    /// The effort of its proposer until then, which tells from how many programs it was chosen.
    pub steps: Steps,
}

impl Entry {
    /// The odds that it fits by luck, where the examples' results are worth `evidence`.
    pub(crate) fn odds(&self, library: &mut Library, problem: &Problem, evidence: Bits) -> Odds {
        let origin = match self.rule {
            Some(_) => Origin::Rule,
            None => Origin::Searched(self.steps),
        };
        Odds::new(
            library,
            problem,
            &self.program,
            self.score,
            origin,
            evidence,
        )
    }
}

/// Why a candidate is no entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rejection {
    /// It is too far behind the best to matter, or is known already.
    Outclassed,
    /// The [`Judge`] refuses it.
    Refused,
    /// It is ill-typed, may not end, or fails an example.
    Faulty,
}

/// What the proposers of one problem share: the meter and the standings.
pub(crate) struct Contest<'c> {
    pub problem: &'c Problem,
    pub options: &'c Options,
    pub judge: &'c dyn Judge,
    pub scorer: Scorer<'c>,
    /// See [`evidence`].
    pub evidence: Bits,
    /// Best first. Of equal scores the earlier stands first.
    entries: Vec<Entry>,
    /// The first program that the judge refused.
    refused: Option<Program>,
    /// Whose turn it is.
    share: Share,
    steps: u64,
    /// The effort at which to stop. Each new best program moves it.
    limit: u64,
    /// How likely it is that the best program can be beaten, from 0 up.
    unease: u64,
}

impl<'c> Contest<'c> {
    pub fn new(
        library: &Library,
        problem: &'c Problem,
        options: &'c Options,
        judge: &'c dyn Judge,
    ) -> Self {
        Self {
            problem,
            options,
            judge,
            scorer: Scorer::new(problem),
            evidence: evidence(library, problem),
            entries: Vec::new(),
            refused: None,
            share: Share::ALONE,
            steps: 0,
            limit: u64::MAX,
            unease: 0,
        }
    }

    pub fn spend(&mut self, steps: Steps) {
        self.steps += steps.0;
        self.share.steps += steps.0;
    }

    /// The work of all proposers so far.
    pub fn steps(&self) -> Steps {
        Steps(self.steps)
    }

    pub fn best(&self) -> Option<&Entry> {
        self.entries.first()
    }

    /// The score above which a program is not even a rival.
    pub fn ceiling(&self) -> Option<Bits> {
        Some(self.best()?.score.total() + RIVALRY)
    }

    /// Tells whoever is watching. `line` runs only then.
    pub fn log(&self, library: &Library, line: &dyn Fn() -> String, program: Option<&Program>) {
        if let Some(watcher) = self.judge.watcher() {
            let line = format!("{:>9} {:?}: {}", self.steps, self.share.source, line());
            watcher.note(library, &line, program);
        }
    }

    /// Scores and checks a program, and books the steps that this takes.
    pub fn offer(
        &mut self,
        library: &mut Library,
        candidate: Candidate,
    ) -> Result<Score, Rejection> {
        let Candidate { program, rule } = candidate;
        let share = self.share;
        let result = self.assess(library, &program, rule.as_ref());
        // Checking a rule takes longer for a wider type, which is no reason to look on for longer.
        if rule.is_some() {
            self.share.steps = self.share.steps.min(share.steps + RULE_CHECK);
        }
        let line = || match result {
            Ok(score) => score.to_string(),
            Err(rejection) => format!("{rejection:?}"),
        };
        self.log(library, &line, Some(&program));
        if result == Err(Rejection::Refused) && self.refused.is_none() {
            self.refused = Some(program);
            return result;
        }
        let (score, source) = (result?, self.share.source);
        let place = self
            .entries
            .partition_point(|entry| entry.score.total() <= score.total());
        self.entries.insert(
            place,
            Entry {
                program,
                score,
                rule,
                source,
                steps: Steps(self.share.effort()),
            },
        );
        let ceiling = self.ceiling();
        self.entries
            .retain(|entry| Some(entry.score.total()) <= ceiling);
        self.entries.truncate(MOST_ENTRIES);
        if place == 0 {
            self.reset_limit(library);
        }
        result
    }

    /// The cheap tests come first, since most candidates lose.
    fn assess(
        &mut self,
        library: &mut Library,
        program: &Program,
        rule: Option<&Rule>,
    ) -> Result<Score, Rejection> {
        let mut terms = 0;
        for function in &program.functions {
            function.body.walk(&mut |_| terms += 1);
        }
        self.spend(Steps(STEPS_A_TERM * terms / 2));
        let mut score = match rule {
            Some(rule) => Score {
                size: rule.bits,
                ..Score::default()
            },
            None => self
                .scorer
                .prior(library, program)
                .ok_or(Rejection::Faulty)?,
        };
        score.size += match self.share.source {
            Source::Formula => FORMULA,
            Source::View => score.size - PLAIN_RULE,
            _ => Bits(0),
        };
        let ceiling = self.ceiling();
        let is_outclassed = |score: Score| ceiling.is_some_and(|most| score.total() > most);
        if is_outclassed(score) || self.entries.iter().any(|entry| entry.program == *program) {
            return Err(Rejection::Outclassed);
        }
        self.spend(Steps(STEPS_A_TERM * terms));
        verify(library, self.problem, program).map_err(|_| Rejection::Faulty)?;
        score.thinness = match rule {
            // A rule pays little for its texts, so it counts twice if one only repeats an example.
            Some(_) => score.size * usize::from(self.scorer.echoes(library, program) > Bits(0)),
            None => self.scorer.thinness(library, program),
        };
        if is_outclassed(score) {
            return Err(Rejection::Outclassed);
        }
        let ruling = self.judge.rule(library, program);
        self.spend(ruling.effort);
        score.size += Bits::of_cost(ruling.surcharge.ok_or(Rejection::Refused)?) / 2;
        Ok(score)
    }

    /// The programs for a smaller problem, best first, within `budget`. Nobody judges their ownership.
    pub fn solve_part(
        &mut self,
        library: &mut Library,
        part: &Problem,
        budget: Steps,
    ) -> Vec<Entry> {
        let options = Options { budget };
        let mut contest = Contest::new(library, part, &options, &AnyProgram);
        turns::run(library, &mut contest, turns::Scope::Part);
        self.spend(contest.steps());
        contest.entries
    }
}
