//! A loop over a plain sequence that ends in the goal, with a larger closure than the bank affords.
//!
//! A sum or a count tells nothing of each element, so each closure is tried, one row at a time.

use super::loops::{MOST_SOURCES, sources};
use super::{Effort, Found, Goal, Solver, combine};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::Form;
use crate::formula::bank::producer::Producer;

use crate::ordered::Sort;
use crate::{Collect, Op, Term, TypeId, ValueId};

/// A loop, and each way from its result to the goal's type.
struct Ending {
    looping: Producer,
    consumers: Vec<Option<Producer>>,
}

fn endings(solver: &mut Solver, ty: TypeId) -> Vec<Ending> {
    let mut all: Vec<Ending> = Vec::new();
    let mut add = |looping: Producer, consumer| {
        let key = |it: &Producer| (it.action.form, it.action.ty, it.operands);
        match all
            .iter_mut()
            .find(|known| key(&known.looping) == key(&looping))
        {
            Some(known) => known.consumers.push(consumer),
            None => all.push(Ending {
                looping,
                consumers: vec![consumer],
            }),
        }
    };
    for &last in &solver.bank.stock(ty).producers {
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
            for &looping in &solver.bank.stock(last.operands[0].0).producers {
                let is_plain = matches!(looping.action.form, Form::Op(Op::Map | Op::Filter));
                if is_plain && (op != Op::Len || looping.action.form != Form::Op(Op::Map)) {
                    add(looping, Some(last));
                }
            }
            solver.spend(100);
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
        let price =
            2 + (rank + 1).ilog2() as Effort + solver.crowding(scope) + solver.cost(source) / 3;
        let column = solver.column(goal, source);
        // A row with a few elements tells most for its work.
        let mut order = Vec::from_iter(0..column.len());
        order.order_by_key(|&at| solver.items(column[at]).map_or(0, <[_]>::len).abs_diff(4));
        // What fits by chance on one sequence must leave room for the next.
        let (ty, most) = (solver.bank.ty(source), found.len() + 8);
        for ending in endings
            .iter()
            .filter(|ending| ending.looping.operands[0].0 == ty)
        {
            let reach = effort + 2 - price - ending.looping.bits as Effort;
            for body in solver.bodies(scope, ending.looping.operands[1].0, reach) {
                if found.len() > most || solver.is_spent() {
                    break;
                }
                for consumer in survivors(solver, goal, ending, [source, body], &order, fallback) {
                    let operands = [
                        &solver.bank.terms(source, 1)[..],
                        &solver.bank.closure(body, 2),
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
