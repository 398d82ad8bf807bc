//! Runs the tests, and tells the failures that a new body causes from those that it does not.

use std::collections::BTreeSet;

use super::results::Outcome;
use super::{Refusal, Trial, Verdicts};
use crate::fill::code::{Expectation, ItemId, References, Test};
use crate::fill::patch::{Change, Patch};
use crate::output::Stop;

/// A test that may come to a new body.
struct Witness<'a> {
    index: usize,
    test: &'a Test,
    reached: BTreeSet<ItemId>,
    /// Those that it calls itself.
    called: Vec<ItemId>,
}

impl<'a> Trial<'a> {
    /// The bodies that fail a test. `baseline` is how the tests fare with none, once that is known.
    pub(super) fn test(
        &mut self,
        patch: &Patch,
        verdicts: &mut Verdicts,
        baseline: &mut Option<Vec<Outcome>>,
    ) -> Result<Vec<(ItemId, Refusal)>, Stop> {
        self.progress.set_message("running the tests");
        let filled = BTreeSet::from_iter(verdicts.kept.iter().map(|change| change.function));
        let witnesses = self.witnesses(&filled);
        let tests = Vec::from_iter(witnesses.iter().map(|witness| witness.test));
        let outcomes = self.cargo.test(&tests)?;
        verdicts.unconfirmed = unconfirmed(&witnesses, &outcomes);
        let mut blamed = Vec::new();
        for outcome in &outcomes {
            let Some(failure) = outcome.failure.as_ref().filter(|it| !it.is_unwritten()) else {
                continue;
            };
            let own = witnesses.iter().filter(|it| outcome.is_of(it.test));
            let indices = Vec::from_iter(own.clone().map(|witness| witness.index));
            let suspects = self.suspects(patch, outcome, &indices, &filled);
            let suspects =
                suspects.unwrap_or_else(|| own.clone().flat_map(|it| it.reached.clone()).collect());
            if suspects.is_empty() {
                continue;
            }
            if baseline.is_none() {
                let compiles = self.build(&[])?.1.is_empty();
                *baseline = Some(self.cargo.test(if compiles { &tests } else { &[] })?);
                self.journal.write(self.code, patch)?;
            }
            if outcome.recurs_in(baseline.as_deref().unwrap_or_default()) {
                continue;
            }
            let tests = Vec::from_iter(own.map(|witness| witness.test));
            let refusal = Refusal::Test {
                name: outcome.stem().to_owned(),
                message: failure.message.clone(),
            };
            let culprits = self.narrow(suspects, outcome, &tests, &verdicts.kept)?;
            blamed.extend(culprits.into_iter().map(|id| (id, refusal.clone())));
        }
        Ok(blamed)
    }

    /// Suspects are found by name. One without which the test fails just the same was never run.
    /// Some always remain, so the files are written again after this.
    fn narrow(
        &mut self,
        suspects: BTreeSet<ItemId>,
        outcome: &Outcome,
        tests: &[&Test],
        changes: &[Change],
    ) -> Result<BTreeSet<ItemId>, Stop> {
        let mut culprits = BTreeSet::new();
        for &suspect in suspects.iter().filter(|_| suspects.len() > 1) {
            let others = changes.iter().filter(|it| it.function != suspect);
            let compiles = self.build(&Vec::from_iter(others.cloned()))?.1.is_empty();
            if !compiles || !outcome.recurs_in(&self.cargo.test(tests)?) {
                culprits.insert(suspect);
            }
        }
        Ok(if culprits.is_empty() {
            suspects
        } else {
            culprits
        })
    }

    fn witnesses(&mut self, filled: &BTreeSet<ItemId>) -> Vec<Witness<'a>> {
        let mut witnesses = Vec::new();
        for (index, read) in self.reading.tests.iter().enumerate() {
            let reached = self.reached(&read.references, filled);
            let is_called = |id: &ItemId| self.code.is_named_in(*id, &read.references);
            if !reached.is_empty() && read.test.expectation != Expectation::NotRun {
                witnesses.push(Witness {
                    index,
                    test: &read.test,
                    called: reached.iter().copied().filter(is_called).collect(),
                    reached,
                });
            }
        }
        witnesses
    }

    /// The functions that a failure may be the fault of, if its place tells.
    fn suspects(
        &mut self,
        patch: &Patch,
        outcome: &Outcome,
        tests: &[usize],
        filled: &BTreeSet<ItemId>,
    ) -> Option<BTreeSet<ItemId>> {
        let (file, line) = outcome.failure.as_ref()?.place.as_ref()?;
        let file = self.file(file);
        if let Some(function) = patch.function_at(&file, *line) {
            return Some(BTreeSet::from([function]));
        }
        let mut references: Option<References> = None;
        // rustdoc's lines are those of a program that it has made up.
        for assertion in self
            .reading
            .assertions
            .iter()
            .filter(|_| !outcome.is_doctest)
        {
            if assertion.test.is_some_and(|test| tests.contains(&test))
                && let Some(site) = self
                    .code
                    .files
                    .extent(assertion.site)
                    .map(|at| patch.moved(at))
                && site.file == file
                && (site.start.line..=site.end.line).contains(line)
            {
                // An unknown value may have come from anything in the test.
                if assertion.references.unknown.is_some() {
                    return None;
                }
                references
                    .get_or_insert_default()
                    .extend(&assertion.references);
            }
        }
        Some(self.reached(&references?, filled))
    }

    fn reached(&mut self, references: &References, filled: &BTreeSet<ItemId>) -> BTreeSet<ItemId> {
        &self.code.reach(references, None) & filled
    }
}

/// Each function that is called by a test which did not pass, with what became of the test.
fn unconfirmed(witnesses: &[Witness], outcomes: &[Outcome]) -> Vec<(ItemId, String)> {
    let mut found = Vec::new();
    for Witness { test, called, .. } in witnesses {
        let own = Vec::from_iter(outcomes.iter().filter(|outcome| outcome.is_of(test)));
        let failed = own
            .iter()
            .find_map(|it| Some((it.stem(), it.failure.as_ref()?)));
        let reason = match failed {
            Some((name, failure)) if failure.is_unwritten() => {
                format!("`{name}` stops at another function that is not written yet")
            }
            Some((name, _)) => format!("`{name}` fails for another reason"),
            None if !own.is_empty() => continue,
            None if test.is_doctest => "a doctest did not run".to_owned(),
            None => format!("`{}` did not run", test.name),
        };
        found.extend(called.iter().map(|&id| (id, reason.clone())));
    }
    found.sort();
    found.dedup();
    found
}
