//! A count or a sum over the elements that pass a test, where the closures are too large to try one
//! by one. Their parts are put together in plain numbers, with a bit for each element.

use super::loops::{members, sources};
use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::Form;
use crate::formula::bank::{ExprId, ScopeId, keep_best};
use crate::ordered::Sort;
use crate::{Collect, Op, TypeId, ValueId};

/// How many tests are joined in pairs, and the most that each may cost.
const MOST_JOINED: usize = 140;
const DEAREST_JOINED: Effort = 8;

/// The loop over one sequence.
struct Totals {
    source: ExprId,
    scope: ScopeId,
    /// For each row of the goal, those of its elements and their total.
    rows: Vec<(Vec<usize>, i128)>,
    found: Vec<Found>,
}

pub fn totals(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let wanted = goal.values.iter().try_map_vec(|&value| solver.int(value));
    let Some(wanted) = wanted.filter(|all| effort >= 9 && all.len() > 2 && !goal.is_constant())
    else {
        return found;
    };
    for (rank, source) in sources(solver, goal, effort - 3).into_iter().enumerate() {
        let Some((scope, rows)) = members(solver, goal, source) else {
            continue;
        };
        let mut rows = rows.into_iter().zip(wanted.clone()).collect_vec();
        rows.order_by_key(|row| row.1 == 0);
        let mut totals = Totals {
            source,
            scope,
            rows,
            found,
        };
        let effort = effort - solver.crowding(scope);
        if solver.bank.scopes[scope.0].rows.len() <= 128 {
            totals.of_joined_tests(solver, goal, effort, rank);
            if rank < 3 && solver.cost(source) + 8 <= effort + solver.crowding(scope) {
                totals.of_formulas(solver, goal, effort - rank as Effort);
            }
        }
        found = totals.found;
    }
    found
}

/// A bit for each row of a test's scope on which it holds.
fn passing(solver: &mut Solver, test: ExprId) -> (ExprId, u128) {
    let (column, mut bits, mut row) = (solver.bank.column(test), 0, 0);
    while row < column.len() {
        bits |= ((column[row].0 == ValueId::TRUE.0) as u128) << row;
        row += 1;
    }
    solver.spend(5 + row);
    (test, bits)
}

impl Totals {
    fn numbers(solver: &mut Solver, part: ExprId) -> Vec<i128> {
        let column = solver.bank.column(part);
        solver.spend(4 * column.len());
        column
            .into_iter()
            .map_vec(|value| solver.int(value).map_or(0, |it| it as i32 as i128))
    }

    fn adds_up(&self, solver: &mut Solver, passing: u128, numbers: &[i128]) -> bool {
        let (all, mut next) = (&self.rows[..], 0);
        while next < all.len() {
            let (rows, mut left, mut at) = (&all[next].0[..], all[next].1, 0);
            while at < rows.len() {
                left -= (passing >> rows[at] & 1) as i128 * numbers[rows[at]];
                at += 1;
            }
            solver.spend(3 + at / 2);
            if left != 0 {
                return false;
            }
            next += 1;
        }
        true
    }

    /// The sum of a formula, where one test holds.
    fn of_formulas(&mut self, solver: &mut Solver, goal: &Goal, reach: Effort) {
        let tests = solver
            .bodies(self.scope, TypeId::BOOL, reach - 3)
            .into_iter()
            .map_vec(|test| passing(solver, test));
        for part in solver.bodies(self.scope, goal.ty, reach - 3) {
            let (numbers, most) = (Self::numbers(solver, part), reach + 1 - solver.cost(part));
            for &(test, bits) in &tests {
                if solver.cost(test) > most || self.found.len() > 6 {
                    break;
                }
                if self.adds_up(solver, bits, &numbers) {
                    let test = solver.bank.terms(test, 1);
                    self.keep(solver, goal, test, Some(part));
                }
            }
        }
    }

    /// The count or the sum of the elements, where both of two tests hold, or either.
    fn of_joined_tests(&mut self, solver: &mut Solver, goal: &Goal, effort: Effort, rank: usize) {
        let reach = effort - 3 - (rank + 1).ilog2() as Effort;
        let mut parts = solver
            .bodies(self.scope, goal.ty, 1)
            .into_iter()
            .map_vec(|part| (Some(part), Self::numbers(solver, part)));
        if self
            .rows
            .iter()
            .all(|(rows, total)| (0..=rows.len() as i128).contains(total))
        {
            parts.insert(0, (None, vec![1; 128]));
        }
        let reach = if parts.is_empty() {
            0
        } else {
            reach.min(DEAREST_JOINED)
        };
        let tests = solver
            .bodies(self.scope, TypeId::BOOL, reach)
            .into_iter()
            .take(MOST_JOINED / (1 + rank.min(2)))
            .map_vec(|test| passing(solver, test));
        let mut joined = Vec::new();
        for (part, numbers) in &parts {
            for (at, &(second, own)) in tests.iter().enumerate() {
                for &(first, other) in &tests[..at] {
                    for (op, bits) in [(Op::And, own & other), (Op::Or, own | other)] {
                        if bits != own
                            && bits != other
                            && joined.len() < 8
                            && self.adds_up(solver, bits, numbers)
                        {
                            joined.push((op, [first, second], *part));
                        }
                    }
                }
            }
        }
        for (op, sides, part) in joined {
            let [first, second] = sides.map(|side| vec![solver.bank.term(side)]);
            self.keep(
                solver,
                goal,
                operation(op, TypeId::BOOL, &[&first, &second]),
                part,
            );
        }
        keep_best(&mut self.found);
    }

    /// Keeps the sum of `part` where `test` holds, or else the count.
    fn keep(&mut self, solver: &mut Solver, goal: &Goal, test: Vec<Found>, part: Option<ExprId>) {
        let operands = [
            &solver.bank.terms(self.source, 1)[..],
            &solver.bank.closures(self.scope, test),
        ];
        let mut terms = operation(Op::Filter, solver.bank.ty(self.source), &operands);
        if let Some(part) = part.filter(|&part| !matches!(solver.bank.form(part), Form::Var(_))) {
            terms = operation(
                Op::Map,
                solver.types_mut().seq(goal.ty),
                &[&terms, &solver.bank.closure(part, 1)],
            );
        }
        terms = match part {
            Some(_) => operation(Op::Sum, goal.ty, &[&terms]),
            None if goal.ty == TypeId::USIZE => operation(Op::Len, goal.ty, &[&terms]),
            None => operation(
                Op::Cast,
                goal.ty,
                &[&operation(Op::Len, TypeId::USIZE, &[&terms])],
            ),
        };
        self.found.extend(solver.checked(goal, terms));
    }
}
