//! Formulas in order of cost, for a hole whose results cannot be deduced. There is no goal to work
//! back from, so each is tried in the user's code.

use super::checks::Runner;
use crate::formula::bank::{Bank, Row, ScopeId};
use crate::{Collect, Example, Problem, Term, TypeId, ValueId, laws};

const DEAREST: u32 = 24;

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
        }
    }

    /// The next one that costs at most `dearest`, unless the runner's steps reach `limit` first.
    pub fn next(&mut self, runner: &mut Runner<'_>, dearest: u32, limit: u64) -> Option<Term> {
        let (bank, mut found) = (&mut self.bank, None);
        std::mem::swap(runner.library, &mut bank.calculator.library);
        while found.is_none() && runner.steps < limit && self.cost <= dearest.min(DEAREST) {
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
                None => self.cost += 1,
            }
            runner.steps += 5 + bank.calculator.steps - before;
        }
        std::mem::swap(runner.library, &mut bank.calculator.library);
        found
    }
}
