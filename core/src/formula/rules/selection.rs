//! A result that tells which elements of a sequence pass a test, and holds something else of them.

use super::filtering::{by_position, is_subsequence, kept};
use super::loops::{Table, closures, elements, members, sources, table};
use super::{Effort, Found, Goal, Solver, combine, integer, operation};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, field_if_any};
use crate::{Collect, Op, Term, Type, TypeId, ValueId};
use std::cmp::Ordering::{Greater, Less};

/// The positions of those elements, from 0 or from 1.
pub fn positions(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let item = element(solver.types(), goal.ty).filter(|_| effort >= 6);
    let Some((item, &Type::Int(int))) = item.map(|item| (item, solver.shape(item))) else {
        return found;
    };
    let wanted = table(solver, &goal.values)
        .iter()
        .map_vec(|row| row.iter().filter_map(|&at| solver.int(at)).collect_vec());
    if !wanted.iter().all(|row| row.is_sorted_by(|a, b| a < b)) || wanted.iter().all(Vec::is_empty)
    {
        return found;
    }
    for source in sources(solver, goal, 2).into_iter().take(2) {
        let given = elements(solver, goal, source);
        for first in 0..2 {
            let tests = given.iter().zip(&wanted).try_map_vec(|(items, wanted)| {
                let places = first..first + items.len() as i128;
                wanted
                    .iter()
                    .all(|at| places.contains(at))
                    .then(|| places.map_vec(|at| ValueId::bool(wanted.contains(&at))))
            });
            let position = |pair: Term| {
                let mut at = pair.proj(0);
                if item != TypeId::USIZE {
                    at = Term::Op(Op::Cast, item, vec![at]);
                }
                match first {
                    0 => at,
                    _ => Term::Op(Op::Add, item, vec![at, integer(int, 1)]),
                }
            };
            let kept = |tests| by_position(solver, goal, source, &tests, &position, effort - 1);
            found.extend(tests.and_then(kept).unwrap_or_default());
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
        let (given, ty) = (elements(solver, goal, source), solver.bank.ty(source));
        let orders = given
            .iter()
            .zip(&wanted)
            .map_vec(|it| it.0.len().cmp(&it.1.len()));
        let is_longer = orders.contains(&Greater) && !orders.contains(&Less);
        let Some((scope, members)) = is_longer.then(|| members(solver, goal, source)).flatten()
        else {
            continue;
        };
        for body in solver.bodies(scope, item, effort - 2) {
            if solver.bank.expr(body).is_simple && ty == goal.ty || tried.len() == TRIES {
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
            let effort = effort - 2 - tried.len() as Effort;
            let test = closures(solver, goal, scope, TypeId::BOOL, [&given, &tests], effort);
            tried.push(tests);
            let operands = [&solver.bank.terms(source, 1)[..], &test.unwrap_or_default()];
            let operands = [
                &operation(Op::Filter, ty, &operands)[..],
                &solver.bank.closure(body, 1),
            ];
            found.extend(operation(Op::Map, goal.ty, &operands));
        }
    }
    found
}

/// What a search gives of the element that it finds.
#[derive(Clone, Copy)]
enum Told {
    Whole,
    Field(usize),
    Position,
}

/// The first of those elements, a field of it or its position. Those before it must have failed.
pub fn first(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (mut found, mut rank) = (Vec::new(), 0);
    let held = solver.types().option_item(goal.ty);
    let Some(held) = held.filter(|_| effort >= 6 && !goal.is_constant()) else {
        return found;
    };
    for source in sources(solver, goal, (effort - 3).min(4)) {
        let item = element(solver.types(), solver.bank.ty(source)).unwrap_or(held);
        let fields = solver.types().projections(item).unwrap_or_default();
        let mut ways = vec![(Told::Whole, item), (Told::Position, TypeId::USIZE)];
        ways.extend(
            fields
                .iter()
                .enumerate()
                .map(|(at, &ty)| (Told::Field(at), ty)),
        );
        for (told, _) in ways.into_iter().filter(|way| way.1 == held) {
            let effort = effort - 1 - rank;
            let Some(test) = (rank < 3)
                .then(|| finding(solver, goal, source, told, effort))
                .flatten()
            else {
                continue;
            };
            let (operands, whole) = (
                [&solver.bank.terms(source, 1)[..], &test],
                solver.types_mut().option(item),
            );
            found.extend(match told {
                Told::Whole => operation(Op::Find, goal.ty, &operands),
                Told::Position => operation(Op::Position, goal.ty, &operands),
                Told::Field(at) => {
                    combine(1, &[&operation(Op::Find, whole, &operands)], &|mut it| {
                        field_if_any(goal.ty, it.remove(0), at)
                    })
                }
            });
            rank += 1;
        }
    }
    found
}

/// The tests that fail up to the element which each row tells of, and hold there.
fn finding(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
    told: Told,
    effort: Effort,
) -> Option<Vec<Found>> {
    let given = elements(solver, goal, source);
    let tests = given
        .iter()
        .zip(&goal.values)
        .try_map_vec(|(items, &wanted)| {
            let values = &solver.bank.calculator.library.values;
            let place = match (values.parts(wanted), told) {
                ([], _) => items.len(),
                ([held, ..], Told::Whole) => items.iter().position(|item| item == held)?,
                ([held, ..], Told::Field(at)) => {
                    items.iter().position(|&it| values.part(it, at) == *held)?
                }
                (&[held, ..], Told::Position) => {
                    (0..items.len()).find(|&at| solver.int(held) == Some(at as i128))?
                }
            };
            Some((0..=place).map_vec(|at| ValueId::bool(at == place)))
        })?;
    let scope = solver.bank.scope_within(source)?;
    closures(solver, goal, scope, TypeId::BOOL, [&given, &tests], effort)
}
