//! A loop that carries one value, and gives the last, the greatest or the least that it had.
//! Its steps are told apart on sample states, and then each is run.

use super::aggregate::sources;
use super::elements::starts;
use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::FAULT;
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, Row};
use crate::op::Class;
use crate::ordered::Sort;
use crate::{Collect, Op, Term, TypeId, ValueId};

/// How many rows tell the steps apart.
pub const SAMPLES: usize = 6;

pub fn fold(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let is_outermost = solver.bank.scopes[goal.view.scope.0].outer.is_none();
    if effort < 8
        || goal.values.len() < 3
        || !is_outermost
        || !Class::Number.admits(solver.types(), goal.ty)
    {
        return found;
    }
    for (rank, source) in sources(solver, goal, effort - 4)
        .into_iter()
        .take(3)
        .enumerate()
    {
        let effort = effort - 2 - rank as Effort - solver.cost(source) / 3;
        found.extend(over(solver, goal, source, effort).unwrap_or_default());
    }
    found
}

fn over(solver: &mut Solver, goal: &Goal, source: ExprId, effort: Effort) -> Option<Vec<Found>> {
    let ty = solver.bank.expr(source).action.ty;
    let item: TypeId = element(solver.types(), ty)?;
    let column = solver.column(goal, source);
    let forwards = column
        .iter()
        .map_vec(|&items| solver.values().parts(items).to_vec());
    let backwards = forwards
        .iter()
        .map_vec(|items| items.iter().rev().copied().collect_vec());
    let mut order = Vec::from_iter(0..column.len());
    order.order_by_key(|&at| forwards[at].len().abs_diff(3));
    let mut rows = Vec::new();
    for &at in &order {
        for &value in backwards[at].iter().take(2) {
            let state = goal.values[(at + rows.len()) % column.len()];
            rows.push(Row {
                outer: goal.view.rows[at],
                values: vec![state, value],
            });
        }
    }
    rows.truncate(SAMPLES);
    rows.get(2)?;
    let scope = solver
        .bank
        .scope(Some(goal.view.scope), &[goal.ty, item], rows);
    let (mut found, starts) = (Vec::new(), starts(solver, goal.ty, &Term::Hole));
    for step in solver
        .bank
        .up_to(scope, goal.ty, effort.max(0) as u32)
        .to_vec()
    {
        if solver.bank.expr(step).uses != 0b11
            || found.len() > 6
            || solver.bank.calculator.is_spent()
        {
            continue;
        }
        for (start, first) in &starts {
            let body = |solver: &mut Solver| {
                let body = vec![solver.bank.term(step)];
                solver.bank.closures(scope, body)
            };
            // Whether each row's result is the last state, and whether it is any.
            let fits = |solver: &mut Solver, table: &[Vec<ValueId>], mut is_passed: bool| {
                let (mut is_last, mut rows) = (true, order.iter());
                while let Some(&at) = rows.next().filter(|_| is_last || is_passed) {
                    let (mut state, mut next, items) = (*start, 0, &table[at][..]);
                    let mut is_met = state.0 == goal.values[at].0;
                    while next < items.len() && state.0 != FAULT.0 {
                        state = solver
                            .bank
                            .run(step, goal.view.rows[at], &[state, items[next]]);
                        is_met |= state.0 == goal.values[at].0;
                        next += 1;
                    }
                    solver.spend(4);
                    is_last &= state.0 == goal.values[at].0;
                    is_passed &= is_met;
                }
                (is_last, is_passed)
            };
            let (is_last, is_passed) = fits(solver, &forwards, true);
            let first = std::slice::from_ref(first);
            if is_last || fits(solver, &backwards, false).0 {
                let mut items = solver.bank.terms(source, 1);
                if !is_last {
                    items = operation(Op::Reverse, ty, &[&items]);
                }
                found.extend(operation(
                    Op::Fold,
                    goal.ty,
                    &[&items, first, &body(solver)],
                ));
            } else if is_passed {
                let operands = [&[solver.bank.term(source)], first, &body(solver)];
                let states = operation(Op::Scan, solver.types_mut().seq(goal.ty), &operands);
                for op in [Op::Greatest, Op::Least] {
                    let picked = operation(op, solver.types_mut().option(goal.ty), &[&states]);
                    let mut peaks = operation(Op::UnwrapOr, goal.ty, &[&picked, first]);
                    peaks.retain(|peak| solver.meets(goal, &peak.term));
                    found.extend(peaks);
                }
            }
        }
    }
    Some(found)
}
