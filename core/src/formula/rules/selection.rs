//! A sequence that tells which elements of another pass a test, and holds something else of them.

use super::aggregate::sources;
use super::elements::{Table, by_position, closures, is_subsequence, kept, table};
use super::{Effort, Found, Goal, Solver, integer, operation};
use crate::formula::bank::universe::element;
use crate::{Collect, Op, Term, Type, TypeId, ValueId};

/// The positions of those elements, from 0 or from 1.
pub fn positions(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let item = element(solver.types(), goal.ty).filter(|_| effort >= 6);
    let Some((item, &Type::Int(int))) = item.map(|item| (item, solver.shape(item))) else {
        return found;
    };
    let wanted = table(solver, &goal.values).iter().map_vec(|row| {
        row.iter()
            .filter_map(|&at| solver.bank.calculator.int(at))
            .collect_vec()
    });
    if !wanted.iter().all(|row| row.is_sorted_by(|a, b| a < b)) || wanted.iter().all(Vec::is_empty)
    {
        return found;
    }
    for source in sources(solver, goal, 2).into_iter().take(2) {
        let column = solver.column(goal, source);
        let given = table(solver, &column);
        for first in 0..2 {
            let tests = given.iter().zip(&wanted).try_map_vec(|(items, wanted)| {
                let places = first..first + items.len() as i128;
                wanted
                    .iter()
                    .all(|at| places.contains(at))
                    .then(|| places.map_vec(|at| ValueId::bool(wanted.contains(&at))))
            });
            let position = |pair: Term| {
                let at = if item == TypeId::USIZE {
                    pair.proj(0)
                } else {
                    Term::Op(Op::Cast, item, vec![pair.proj(0)])
                };
                if first == 0 {
                    at
                } else {
                    Term::Op(Op::Add, item, vec![at, integer(int, 1)])
                }
            };
            found.extend(
                tests
                    .and_then(|tests| {
                        by_position(solver, goal, source, &tests, &position, effort - 1)
                    })
                    .unwrap_or_default(),
            );
        }
    }
    found
}

/// A formula of each of those elements, where the test needs more of them than that.
pub fn filter_then_map(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    const TRIES: usize = 3;
    let mut found = Vec::new();
    let Some(item) = element(solver.types(), goal.ty).filter(|_| effort >= 8) else {
        return found;
    };
    let wanted = table(solver, &goal.values);
    if wanted.iter().map(Vec::len).sum::<usize>() < 4 {
        return found;
    }
    let mut tried: Vec<Table> = Vec::new();
    for source in sources(solver, goal, 4).into_iter().take(3) {
        let column = solver.column(goal, source);
        let (given, ty) = (table(solver, &column), solver.bank.expr(source).action.ty);
        let lengths = || {
            given
                .iter()
                .zip(&wanted)
                .map(|(given, wanted)| given.len().cmp(&wanted.len()))
        };
        let is_longer =
            lengths().all(|order| order.is_ge()) && lengths().any(|order| order.is_gt());
        let Some(scope) = solver.bank.scope_within(source).filter(|_| is_longer) else {
            continue;
        };
        let members = given
            .iter()
            .zip(&*goal.view.rows)
            .map_vec(|(items, &outer)| {
                items
                    .iter()
                    .filter_map(|&item| solver.bank.scopes[scope.0].row_of(outer, item))
                    .collect_vec()
            });
        for body in solver.bank.up_to(scope, item, effort as u32 - 2).to_vec() {
            let expr = solver.bank.expr(body);
            if expr.uses == 0 || expr.is_simple && ty == goal.ty || tried.len() == TRIES {
                continue;
            }
            let tests = members.iter().zip(&wanted).try_map_vec(|(rows, wanted)| {
                solver.spend(6 + 2 * rows.len());
                let mapped = rows.iter().map_vec(|&row| solver.bank.value(body, row));
                is_subsequence(&mapped, wanted).then(|| kept(&mapped, wanted))
            });
            let Some(tests) = tests.filter(|tests| !tried.contains(tests)) else {
                continue;
            };
            let closure = closures(
                solver,
                goal,
                scope,
                TypeId::BOOL,
                [&given, &tests],
                effort - 2 - tried.len() as Effort,
            );
            tried.push(tests);
            let passed = operation(
                Op::Filter,
                ty,
                &[&solver.bank.terms(source, 1), &closure.unwrap_or_default()],
            );
            let bodies = solver.bank.terms(body, 1);
            found.extend(operation(
                Op::Map,
                goal.ty,
                &[&passed, &solver.bank.closures(scope, bodies)],
            ));
        }
    }
    found
}
