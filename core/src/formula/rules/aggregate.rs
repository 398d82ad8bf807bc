//! A loop over a plain sequence that ends in the goal, with a larger closure than the bank affords.
//!
//! A sum or a count tells nothing of each element, so each closure is tried, one row at a time.

use super::{Effort, Found, Goal, Solver, combine, operation};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::producer::Producer;
use crate::formula::bank::universe::{Standing, element};
use crate::ordered::Sort;
use crate::{Collect, Op, Term, TypeId, ValueId};

const MOST_SOURCES: usize = 16;

/// A loop, and each way from its result to the goal's type.
struct Ending {
    looping: Producer,
    consumers: Vec<Option<Producer>>,
}

fn endings(solver: &mut Solver, ty: TypeId) -> Vec<Ending> {
    let mut all: Vec<Ending> = Vec::new();
    let mut add = |looping: Producer, consumer| {
        let is_same = |known: &&mut Ending| {
            (
                known.looping.action.form,
                known.looping.action.ty,
                known.looping.operands,
            ) == (looping.action.form, looping.action.ty, looping.operands)
        };
        match all.iter_mut().find(is_same) {
            Some(known) => known.consumers.push(consumer),
            None => all.push(Ending {
                looping,
                consumers: vec![consumer],
            }),
        }
    };
    for last in solver.bank.producers(ty) {
        let Form::Op(op) = last.action.form else {
            continue;
        };
        // The rules for elements find these from the goal.
        if last.takes_closure() && !matches!(op, Op::Map | Op::Filter) {
            add(last, None);
        }
        if matches!(
            op,
            Op::Sum | Op::Product | Op::Len | Op::Greatest | Op::Least
        ) {
            for looping in solver.bank.producers(last.operands[0].0) {
                let is_plain = matches!(looping.action.form, Form::Op(Op::Map | Op::Filter));
                if is_plain && !last.is_needless_on(looping.action.form) {
                    add(looping, Some(last));
                }
            }
            solver.spend(100);
        }
    }
    all
}

/// The sequences that are worth a loop, cheapest first.
pub fn sources(solver: &mut Solver, goal: &Goal, cost: Effort) -> Vec<ExprId> {
    use Op::*;
    let mut all = solver.known_where(goal, cost.min(7), &|types, ty| element(types, ty).is_some());
    all.retain(|&source| match solver.bank.expr(source).action.form {
        Form::Op(op) => matches!(
            op,
            Chars
                | Words
                | Lines
                | Split
                | Digits
                | Range
                | RangeInclusive
                | Zip
                | Neighbours
                | Enumerate
                | Flatten
                | Bytes
                | Runs
                | Rises
                | Chunks
                | Pairs
                | Places
                | RunningSum
                | Skip
        ),
        Form::Push(_) => false,
        _ => true,
    });
    all.retain(|&source| {
        let column = solver.column(goal, source);
        !column.contains(&FAULT)
            && column
                .iter()
                .any(|&items| solver.values().parts(items).len() > 1)
    });
    // Beside a sequence that is given, the many ranges, zips and numerals must not crowd out all else.
    let form = |source| solver.bank.expr(source).action.form;
    let has_text = solver.bank.universe.standing(TypeId::STR) == Some(Standing::Native);
    let is_given = all
        .first()
        .is_some_and(|&first| solver.cost(first) <= 1 + 2 * Effort::from(has_text));
    for at in (0..all.len()).rev().filter(|_| is_given) {
        let alike = all[..at]
            .iter()
            .filter(|&&other| form(other) == form(all[at]));
        let most = match form(all[at]) {
            Form::Op(Chars | Digits | Bytes | Places) if !has_text => 0,
            Form::Op(Zip | Chars) => 3,
            Form::Op(Range | RangeInclusive | Skip | Chunks) => 2,
            _ => MOST_SOURCES,
        };
        if alike.count() >= most {
            all.remove(at);
        }
    }
    all
}

pub fn reduce(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    reduce_or(solver, goal, effort, ValueId::NONE)
}

/// Like [`reduce`], where `fallback` is as good as a `None` in the goal.
pub fn reduce_or(
    solver: &mut Solver,
    goal: &Goal,
    effort: Effort,
    fallback: ValueId,
) -> Vec<Found> {
    let mut found = Vec::new();
    if effort < 8 || goal.values.len() < 2 {
        return found;
    }
    let endings = endings(solver, goal.ty);
    if endings.is_empty() {
        return found;
    }
    let mut scopes = Vec::new();
    for source in sources(solver, goal, effort - 4)
        .into_iter()
        .take(MOST_SOURCES)
    {
        let Some(scope) = solver.bank.scope_within(source) else {
            continue;
        };
        // The closures of a scope are made once, however many sequences share it.
        if !scopes.contains(&scope) {
            scopes.push(scope);
        }
        let rank = scopes.iter().take_while(|&&known| known != scope).count();
        let price = 2
            + (rank + 1).ilog2()
            + solver.bank.scopes[scope.0].crowding()
            + solver.bank.expr(source).cost / 3;
        let column = solver.column(goal, source);
        // A row with a few elements tells most for its work.
        let mut order = Vec::from_iter(0..column.len());
        order.order_by_key(|&at| {
            solver
                .bank
                .calculator
                .library
                .values
                .parts(column[at])
                .len()
                .abs_diff(4)
        });
        let ty = solver.bank.expr(source).action.ty;
        for ending in endings
            .iter()
            .filter(|ending| ending.looping.operands[0].0 == ty)
        {
            let reach = effort + 2 - (price + ending.looping.bits) as Effort;
            let body_ty = ending.looping.operands[1].0;
            for body in solver
                .bank
                .up_to(scope, body_ty, reach.max(0) as u32)
                .to_vec()
            {
                if solver.bank.expr(body).uses == 0
                    || found.len() > 12
                    || solver.bank.calculator.is_spent()
                {
                    continue;
                }
                for consumer in survivors(solver, goal, ending, [source, body], &order, fallback) {
                    let bodies = solver.bank.terms(body, 2);
                    let operands = [
                        &solver.bank.terms(source, 1)[..],
                        &solver.bank.closures(scope, bodies),
                    ];
                    let looped = apply(&ending.looping, &operands);
                    found.extend(
                        consumer.map_or_else(|| looped.clone(), |last| apply(&last, &[&looped])),
                    );
                }
            }
        }
    }
    found
}

fn apply(producer: &Producer, operands: &[&[Found]]) -> Vec<Found> {
    let Form::Op(op) = producer.action.form else {
        return Vec::new();
    };
    combine(producer.bits, operands, &|terms| {
        Term::Op(op, producer.action.ty, terms)
    })
}

/// The consumers with which this loop meets the goal.
fn survivors(
    solver: &mut Solver,
    goal: &Goal,
    ending: &Ending,
    [source, body]: [ExprId; 2],
    order: &[usize],
    fallback: ValueId,
) -> Vec<Option<Producer>> {
    let mut results: Vec<ValueId> = Vec::new();
    solver.spend(5);
    let meets = |consumer: &&Option<Producer>| {
        let mut next = 0;
        while next < order.len() {
            if next == results.len() {
                let row = goal.view.rows[order[next]];
                results.push(
                    solver
                        .bank
                        .apply_closure(&ending.looping.action, source, body, row),
                );
            }
            let result = match consumer {
                Some(last) => solver.bank.calculator.unary(&last.action, results[next]),
                None => results[next],
            };
            let wanted = goal.values[order[next]].0;
            if result.0 != wanted && (result.0 != fallback.0 || wanted != ValueId::NONE.0) {
                return false;
            }
            next += 1;
        }
        true
    };
    ending.consumers.iter().filter(meets).copied().collect_vec()
}

/// The sum of a formula over the elements that pass a test. Each pair is tried in plain numbers.
pub fn sum_where(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let totals = goal
        .values
        .iter()
        .try_map_vec(|&value| solver.bank.calculator.int(value));
    let Some(totals) = totals.filter(|totals| effort >= 9 && totals.len() > 2) else {
        return found;
    };
    for (rank, source) in sources(solver, goal, effort - 8)
        .into_iter()
        .take(3)
        .enumerate()
    {
        let Some(scope) = solver.bank.scope_within(source) else {
            continue;
        };
        let mut members = Vec::new();
        for (at, items) in solver.column(goal, source).into_iter().enumerate() {
            let rows = &solver.bank.scopes[scope.0];
            let items = solver
                .bank
                .calculator
                .elements(items)
                .unwrap_or_default()
                .iter();
            members.push((
                items
                    .filter_map(|&item| rows.row_of(goal.view.rows[at], item))
                    .collect_vec(),
                totals[at],
            ));
        }
        members.order_by_key(|(_, total)| *total == 0);
        let reach = (effort - rank as Effort) as u32 - solver.bank.scopes[scope.0].crowding();
        for part in solver.bank.up_to(scope, goal.ty, reach - 3).to_vec() {
            let expr = *solver.bank.expr(part);
            let numbers = solver.bank.column(part).into_iter().map_vec(|value| {
                solver
                    .bank
                    .calculator
                    .int(value)
                    .map_or(0, |number| number as i32 as i128)
            });
            solver.spend(4 * numbers.len());
            if expr.uses == 0 || matches!(expr.action.form, Form::Var(_)) || found.len() > 6 {
                continue;
            }
            for test in solver
                .bank
                .up_to(scope, TypeId::BOOL, (reach + 1 - expr.cost).min(reach - 3))
                .to_vec()
            {
                let adds_up = |(rows, total): &(Vec<usize>, i128)| {
                    let (rows, numbers, mut sum, mut at) = (&rows[..], &numbers[..], 0, 0);
                    while at < rows.len() {
                        sum += if solver.bank.value(test, rows[at]).0 == ValueId::TRUE.0 {
                            numbers[rows[at]]
                        } else {
                            0
                        };
                        at += 1;
                    }
                    sum == *total
                };
                let holds = solver.bank.expr(test).uses != 0 && members.iter().all(adds_up);
                solver.spend(8);
                if !holds {
                    continue;
                }
                let [tests, parts] = [test, part].map(|body| {
                    let bodies = solver.bank.terms(body, 1);
                    solver.bank.closures(scope, bodies)
                });
                let (ty, mapped) = (
                    solver.bank.expr(source).action.ty,
                    solver.types_mut().seq(goal.ty),
                );
                let kept = operation(Op::Filter, ty, &[&solver.bank.terms(source, 1), &tests]);
                let mut sums = operation(
                    Op::Sum,
                    goal.ty,
                    &[&operation(Op::Map, mapped, &[&kept, &parts])],
                );
                sums.retain(|sum| solver.meets(goal, &sum.term));
                found.extend(sums);
            }
        }
    }
    found
}
