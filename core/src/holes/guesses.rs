//! Formulas in order of cost, for a hole whose results cannot be deduced. There is no goal to work
//! back from, so each is tried in the user's code.

use super::checks::{Assuming, Check, End, Runner};
use super::filling::{Filling, IGNORING};
use super::posing::{Posed, Posing};
use crate::formula::bank::{Bank, Row, ScopeId};
use crate::ordered::Sort;
use crate::{
    Collect, Entry, Example, FunctionId, Problem, Source, Term, TypeId, ValueId, Variant, laws,
};

const DEAREST: u32 = 24;
const MOST_GUESSES: usize = 60;
const MOST_ROWS: usize = 12;
/// How much larger than the first guess that fits a rival may be, and the steps to look, for each bit of that.
const GUESS_MARGIN: u32 = 2;
const RIVAL_GUESSING: u64 = 50_000;

/// The formulas over a problem's parameters, one for each behaviour on some rows of their values.
pub struct Guesses {
    bank: Bank,
    scope: ScopeId,
    goal: TypeId,
    /// The values that a guess must have in the first rows.
    wanted: Vec<ValueId>,
    /// The cost that has been reached, and how many formulas have been looked at.
    pub cost: u32,
    seen: usize,
    /// The pairs of that cost which are still to come.
    pairs: Vec<Term>,
}

impl Guesses {
    /// It builds formulas for at most `most` steps in all.
    pub fn new(
        runner: &mut Runner<'_>,
        mut part: Problem,
        rows: Vec<Vec<ValueId>>,
        wanted: Vec<ValueId>,
        most: u64,
    ) -> Self {
        let library = &mut *runner.library;
        // The bank takes its constants from examples, and those of the user's code are likely ones.
        let written = laws::literals(library, runner.problem);
        let written = written.iter().map_vec(|it| library.values.literal(it));
        let written = library.values.tuple(&written);
        part.examples = rows
            .iter()
            .map_vec(|row| Example::equal(row.clone(), written));
        let mut bank = Bank::new(library, &part);
        bank.calculator.limit = most;
        std::mem::swap(library, &mut bank.calculator.library);
        let rows = rows.into_iter().map_vec(|values| Row { outer: 0, values });
        let scope = bank.scope(None, &part.params, rows);
        std::mem::swap(library, &mut bank.calculator.library);
        Self {
            bank,
            scope,
            goal: part.result,
            wanted,
            cost: 1,
            seen: 0,
            pairs: Vec::new(),
        }
    }

    /// The values of a tuple or a struct of two whose parts cost this much together. The bank builds none.
    fn pair_up(&mut self) {
        const MOST_PAIRS: usize = 4_000;
        let types = &self.bank.calculator.library.types;
        let Some(&[first, second]) = types.projections(self.goal) else {
            return;
        };
        let is_tuple = types.as_data(self.goal).is_none();
        let mut costing = |ty, cost: u32| {
            let cheaper = self.bank.up_to(self.scope, ty, cost - 1).len();
            let all = self.bank.up_to(self.scope, ty, cost)[cheaper..].to_vec();
            all.into_iter()
                .take(200)
                .map_vec(|id| self.bank.term(id).term)
        };
        for cost in 1..self.cost {
            let (lefts, rights) = (costing(first, cost), costing(second, self.cost - cost));
            let pairs = lefts.iter().flat_map(|left| {
                rights
                    .iter()
                    .map(move |right| vec![left.clone(), right.clone()])
            });
            self.pairs.extend(pairs.take(MOST_PAIRS).map(|parts| {
                if is_tuple {
                    Term::Tuple(parts)
                } else {
                    Term::ctor(self.goal, Variant(0), parts)
                }
            }));
        }
    }

    /// The next one that costs at most `dearest`, unless the runner's steps reach `limit` first.
    pub fn next(&mut self, runner: &mut Runner<'_>, dearest: u32, limit: u64) -> Option<Term> {
        let mut found = None;
        std::mem::swap(runner.library, &mut self.bank.calculator.library);
        while found.is_none() && runner.steps < limit && self.cost <= dearest.min(DEAREST) {
            let bank = &mut self.bank;
            let before = bank.calculator.steps;
            match bank
                .up_to(self.scope, self.goal, self.cost)
                .get(self.seen)
                .copied()
            {
                Some(id) => {
                    self.seen += 1;
                    let mut wanted = self.wanted.iter().enumerate();
                    if wanted.all(|(row, &value)| bank.value(id, row) == value) {
                        found = Some(bank.term(id).term);
                    }
                }
                None if !self.pairs.is_empty() => found = self.pairs.pop(),
                None => {
                    self.cost += 1;
                    self.pair_up();
                    runner.steps += 20 * self.pairs.len() as u64;
                }
            }
            runner.steps += 5 + self.bank.calculator.steps - before;
        }
        std::mem::swap(runner.library, &mut self.bank.calculator.library);
        found
    }
}

impl Filling<'_, '_> {
    /// The smallest terms that fail no check. `state` lets a later call go on where this one stops.
    pub fn guess(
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
        // A guess that leads a run into another hole has passed nothing yet, so more are tried.
        let is_alone = self.is_alone();
        let margin = if is_alone {
            GUESS_MARGIN
        } else {
            3 * GUESS_MARGIN
        };
        while let Some(term) = guesses.next(self.runner, dearest, limit)
            && found.len() < MOST_GUESSES
        {
            answer.functions[0].body = term;
            self.runner.steps += 150;
            let entry = self.admit(&posing, &answer, Source::Formula);
            // One that ignores a variable which is there for it is no reason to stop.
            if dearest == u32::MAX && entry.as_ref().is_some_and(|it| it.score.neglect < IGNORING) {
                dearest = guesses.cost + margin;
                limit = limit.min(
                    self.runner.steps + self.runner.steps / 2 + RIVAL_GUESSING * u64::from(margin),
                );
            }
            found.extend(entry);
        }
        let mut ranked = found.into_iter().map_vec(|entry| {
            let checks = self.checks.iter().filter(|_| !is_alone).take(MOST_ROWS);
            let stops = |it: &&Check| {
                matches!(
                    self.runner
                        .run(&entry.program, it, self.facts.assuming())
                        .end,
                    End::Stopped(_)
                )
            };
            ((checks.filter(stops).count(), entry.score.total()), entry)
        });
        ranked.order_by_key(|entry| entry.0);
        ranked.into_iter().map_vec(|entry| entry.1)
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
        seen.order();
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
