//! Divides the rows between two arms, and then asks for the condition.

use super::{Effort, Found, Goal, Solver, choice};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::FAULT;
use crate::formula::bank::universe::is_scalar;
use crate::ordered::Sort;
use crate::{Collect, DataKind, Type, TypeId, ValueId, Variant};

/// The type whose variant tells how a call went: the goal's, or the first of a result and a state.
fn outcome_type(solver: &Solver, ty: TypeId) -> Option<TypeId> {
    match solver.shape(ty) {
        Type::Data(_) => Some(ty),
        Type::Tuple(fields) => outcome_type(solver, *fields.first()?)
            .filter(|&first| solver.types().arguments(first).len() > 1),
        _ => None,
    }
}

/// A number for that variant. Each kind of error has its own.
fn outcome(solver: &mut Solver, ty: TypeId, value: ValueId) -> usize {
    if let Type::Tuple(fields) = solver.shape(ty) {
        let (first, value) = (fields[0], solver.values().part(value, 0));
        return outcome(solver, first, value);
    }
    let (kind, variant) = (
        solver.types().as_data(ty).map(|id| solver.types().kind(id)),
        solver.values().variant(value),
    );
    match kind {
        Some(DataKind::Result(_, error))
            if variant == Variant::ERR && solver.types().as_data(error).is_some() =>
        {
            let error = solver.values().part(value, 0);
            variant.0 + solver.values().variant(error).0
        }
        _ => variant.0,
    }
}

/// Sets apart the rows with one variant or, where a few values recur, with one value.
pub fn by_result(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let is_data = outcome_type(solver, goal.ty).is_some();
    if effort < 5 || goal.ty == TypeId::BOOL || !is_data && !is_scalar(solver.types(), goal.ty) {
        return found;
    }
    let keys = goal.values.iter().map_vec(|&value| {
        if is_data {
            outcome(solver, goal.ty, value)
        } else {
            value.0 as usize
        }
    });
    let mut classes: Vec<usize> = Vec::new();
    for &key in &keys {
        if !classes.contains(&key) {
            classes.push(key);
        }
    }
    solver.spend(3 * keys.len());
    if classes.len() < 2 || classes.len() > 8 || !is_data && 3 * classes.len() > 2 * keys.len() {
        return found;
    }
    let price = 1 + classes.len().ilog2() as Effort - Effort::from(is_data);
    let mut splits = Vec::new();
    for &class in &classes[..if classes.len() == 2 { 1 } else { classes.len() }] {
        let test = goal.with(
            TypeId::BOOL,
            keys.iter().map_vec(|&key| ValueId::bool(key == class)),
        );
        let tests = solver.solve(&test, effort - price);
        let size = keys.iter().filter(|&&key| key == class).count() as Effort;
        if let Some(best) = tests.first() {
            splits.push((best.cost as Effort - size.min(3), class, tests));
        }
    }
    splits.order_by_key(|split| split.0);
    for (rank, (_, class, tests)) in splits.into_iter().take(2).enumerate() {
        let effort = effort - 1 - 2 * rank as Effort;
        let mut arm = |is_own| {
            let part = solver.part(goal, goal.ty, &|at| {
                ((keys[at] == class) == is_own).then(|| goal.values[at])
            });
            solver.solve(&part, effort)
        };
        let then = arm(true);
        if !then.is_empty() {
            found.extend(choice(&tests, &then, &arm(false)));
        }
    }
    found
}

/// Takes a formula that is right on many rows for one arm, and asks for the other.
pub fn by_arm(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    const TRIES: usize = 3;
    let (mut found, rows) = (Vec::new(), &*goal.view.rows);
    if effort < 7 || rows.len() < 3 || goal.ty == TypeId::BOOL {
        return found;
    }
    // The cheapest formula for each set of rows, by what it gains.
    let mut best: Vec<(Effort, ExprId, Vec<bool>)> = Vec::new();
    for expr in solver.known(goal, goal.ty, effort - 1) {
        let (mut right, mut at, wanted) = (0, 0, &goal.values[..]);
        while at < rows.len() {
            right += (solver.bank.value(expr, rows[at]).0 == wanted[at].0) as usize;
            at += 1;
        }
        solver.spend(1 + at / 2);
        let cost = solver.cost(expr);
        if right == 0 || right == rows.len() || right == 1 && cost > 2 {
            continue;
        }
        let merit = (24 * right / rows.len()) as Effort - cost;
        if best.len() < TRIES || merit > best[TRIES - 1].0 {
            let column = solver.column(goal, expr);
            let is_right = column.iter().zip(wanted).map_vec(|(a, b)| a == b);
            if !best.iter().any(|known| known.2 == is_right) {
                best.insert(
                    best.partition_point(|known| known.0 >= merit),
                    (merit, expr, is_right),
                );
                best.truncate(TRIES);
            }
        }
    }
    for (rank, (_, expr, is_right)) in best.into_iter().enumerate() {
        let effort = effort - 3 - rank as Effort;
        let rest = solver.part(goal, goal.ty, &|at| {
            (!is_right[at]).then(|| goal.values[at])
        });
        let mut others = solver.solve(&rest, effort);
        // An arm for a single row shows nothing, unless it is a name or the plainest constant.
        others.retain(|other| {
            other.cost <= 1 + 4 * rest.values.len() as u32 * rest.values.len() as u32
        });
        let Some(other) = others.first().cloned() else {
            continue;
        };
        let mut reach = |other: &Found| {
            (0..rows.len()).map_vec(|at| !is_right[at] || solver.meets_at(goal, &other.term, at))
        };
        let is_also = reach(&other);
        others.truncate(3);
        others.retain(|rival| {
            rival.term == other.term || reach(rival).iter().zip(&is_also).all(|(a, b)| a >= b)
        });
        let test = solver.part(goal, TypeId::BOOL, &|at| {
            (!is_right[at] || !is_also[at]).then(|| ValueId::bool(!is_right[at]))
        });
        if !test.is_constant() {
            let mut tests = solver.solve(&test, effort + 1);
            // The rows that either arm suits must still get past the test.
            let free = (0..rows.len()).filter(|&at| is_right[at] && is_also[at]);
            tests.retain(|test| {
                free.clone()
                    .all(|at| solver.value_at(goal, &test.term, at) != FAULT)
            });
            found.extend(choice(&tests, &others, &solver.bank.terms(expr, 2)));
        }
    }
    found
}
