//! A sequence that is made from another element by element, which gives a goal for the closure.

use super::fold::scan;
use super::loops::{closures, elements, table};
use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::Form;

use crate::formula::bank::ExprId;
use crate::formula::bank::universe::{element, is_scalar};
use crate::{Op, ValueId};

/// How many sequences that fit a goal are tried.
pub const MOST_SOURCES: usize = 6;

/// Whether `holds` for the elements of a formula and those that are wanted, on every row.
pub fn fits(
    solver: &mut Solver,
    goal: &Goal,
    expr: ExprId,
    wanted: &[Vec<ValueId>],
    holds: fn(&[ValueId], &[ValueId]) -> bool,
) -> bool {
    let (rows, mut at) = (&*goal.view.rows, 0);
    while at < rows.len() {
        solver.spend(3);
        match solver.items(solver.bank.value(expr, rows[at])) {
            Some(given) if holds(given, &wanted[at]) => at += 1,
            _ => return false,
        }
    }
    true
}

/// What it takes to try a source that fits, after `rank` others of which the first cost `least`.
pub fn price(solver: &Solver, source: ExprId, rank: usize, least: &mut Option<Effort>) -> Effort {
    let cost = solver.cost(source);
    1 + (rank as Effort).max((cost - *least.get_or_insert(cost) + 1) / 2) + cost / 6
}

pub fn map(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let Some(item) = element(solver.types(), goal.ty).filter(|_| effort >= 3) else {
        return found;
    };
    let wanted = table(solver, &goal.values);
    let (mut rank, mut least) = (0, None);
    for source in solver.known_where(goal, effort - 2, &|types, ty| element(types, ty).is_some()) {
        let is_mapped = matches!(
            solver.bank.form(source),
            Form::Op(
                Op::Map | Op::Reverse | Op::Swap | Op::SetAt | Op::RunningMax | Op::RunningMin
            )
        );
        let is_as_long = |given: &[ValueId], wanted: &[ValueId]| given.len() == wanted.len();
        if is_mapped || !fits(solver, goal, source, &wanted, is_as_long) {
            continue;
        }
        let effort = effort - price(solver, source, rank, &mut least);
        if effort < 1 || rank == MOST_SOURCES {
            break;
        }
        let given = elements(solver, goal, source);
        let scope = solver.bank.scope_within(source).filter(|_| given != wanted);
        let mapped =
            scope.and_then(|scope| closures(solver, goal, scope, item, [&given, &wanted], effort));
        if let Some(closures) = &mapped {
            found.extend(operation(
                Op::Map,
                goal.ty,
                &[&solver.bank.terms(source, 2), closures],
            ));
        }
        if rank == 0 && is_scalar(solver.types(), item) && effort >= 5 {
            found.extend(
                scan(solver, goal, source, [&given, &wanted], effort - 2).unwrap_or_default(),
            );
        }
        rank += usize::from(mapped.is_some() || rank == 0);
    }
    found
}
