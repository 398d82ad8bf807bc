//! A loop that carries one value, and gives each, the last, the greatest or the least that it had.
//! Unless the goal shows every state, the steps are told apart on samples, and then each is run.

use super::loops::{Table, elements, sources};
use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::FAULT;
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, Row};
use crate::op::Class;
use crate::ordered::Sort;
use crate::{Collect, Op, Term, Type, TypeId, ValueId};

/// How many rows tell the steps apart.
pub const SAMPLES: usize = 6;

pub fn fold(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let is_outermost = solver.scope(goal).outer.is_none();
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
    let ty = solver.bank.ty(source);
    let item: TypeId = element(solver.types(), ty)?;
    let forwards = elements(solver, goal, source);
    let backwards = forwards
        .iter()
        .map_vec(|items| items.iter().rev().copied().collect_vec());
    let mut order = Vec::from_iter(0..forwards.len());
    order.order_by_key(|&at| forwards[at].len().abs_diff(3));
    let mut rows = Vec::new();
    for &at in &order {
        for &value in backwards[at].iter().take(2) {
            let state = goal.values[(at + rows.len()) % forwards.len()];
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
    for step in solver.bodies(scope, goal.ty, effort) {
        if solver.bank.expr(step).uses != 0b11 || found.len() > 6 || solver.is_spent() {
            continue;
        }
        for (start, first) in &starts {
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
                    &[&items, first, &solver.bank.closure(step, 0)],
                ));
            } else if is_passed {
                let operands = [
                    &[solver.bank.term(source)],
                    first,
                    &solver.bank.closure(step, 0),
                ];
                let states = operation(Op::Scan, solver.types_mut().seq(goal.ty), &operands);
                for op in [Op::Greatest, Op::Least] {
                    let picked = operation(op, solver.types_mut().option(goal.ty), &[&states]);
                    found.extend(
                        solver.checked(goal, operation(Op::UnwrapOr, goal.ty, &[&picked, first])),
                    );
                }
            }
        }
    }
    Some(found)
}

/// Each result from the one before it and the next element.
pub fn scan(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
    tables: [&Table; 2],
    effort: Effort,
) -> Option<Vec<Found>> {
    let [state, item] = [goal.ty, solver.bank.ty(source)].map(|ty| element(solver.types(), ty));
    let (mut rows, mut results) = (Vec::new(), Vec::new());
    for (at, (given, wanted)) in tables[0].iter().zip(tables[1]).enumerate() {
        for next in 1..given.len() {
            results.push((rows.len(), wanted[next]));
            rows.push(Row {
                outer: goal.view.rows[at],
                values: vec![wanted[next - 1], given[next]],
            });
        }
    }
    if !(3..100).contains(&rows.len()) {
        return None;
    }
    let (state, item) = (state?, item?);
    let scope = solver
        .bank
        .scope(Some(goal.view.scope), &[state, item], rows);
    let step = solver.goal(scope, state, results);
    let (mut found, before) = (Vec::new(), solver.vars(scope)[0]);
    for body in solver
        .solve(&step, effort)
        .into_iter()
        .filter(|body| body.term.mentions(before))
        .take(3)
    {
        let mut starts = starts(solver, state, &body.term)
            .into_iter()
            .map_vec(|start| start.1);
        for name in solver.known_where(goal, 1, &|_, ty| ty == state) {
            starts.push(solver.bank.term(name));
        }
        let (source, step) = (
            [solver.bank.term(source)],
            solver.bank.closures(scope, vec![body]),
        );
        let mut scans = starts
            .into_iter()
            .flat_map(|start| operation(Op::Scan, goal.ty, &[&source, &[start], &step]));
        found.extend(scans.find(|scan| solver.meets(goal, &scan.term)));
    }
    Some(found)
}

/// What a state may start as, likeliest first, if `step` changes it.
fn starts(solver: &mut Solver, ty: TypeId, step: &Term) -> Vec<(ValueId, Found)> {
    let library = &mut solver.bank.calculator.library;
    let mut values = Vec::from_iter(zero(library, ty));
    match *library.types.get(ty) {
        Type::Int(int) => {
            values.push(library.values.int(crate::Int::wrapping(int, 1)));
            match step {
                Term::Op(Op::Max, ..) => values.insert(0, library.values.int(int.min_value())),
                Term::Op(Op::Min, ..) => values.insert(0, library.values.int(int.max_value())),
                _ => {}
            }
        }
        Type::Float(float) => values.push(library.values.float(crate::Float::new(float, 1.0))),
        _ => {}
    }
    let start = |value| {
        Some((
            value,
            Found {
                cost: 2,
                term: written(library, value, ty)?.0,
            },
        ))
    };
    values.into_iter().filter_map(start).collect_vec()
}
