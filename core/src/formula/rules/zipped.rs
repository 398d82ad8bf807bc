//! A sequence of numbers that is made from two others, position by position.

use super::elements::table;
use super::{Effort, Found, Goal, Solver, operation, parameter};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::{Action, FAULT};
use crate::formula::bank::universe::element;
use crate::op::Class;
use crate::{Collect, Op, Term, TypeId, ValueId};

const JOINTS: [Op; 5] = [Op::Add, Op::Sub, Op::Mul, Op::Min, Op::Max];

pub fn zip_with(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let item =
        element(solver.types(), goal.ty).filter(|&item| Class::Number.admits(solver.types(), item));
    let is_outermost = solver.bank.scopes[goal.view.scope.0].outer.is_none();
    let Some(item) = item.filter(|_| effort >= 7 && is_outermost) else {
        return found;
    };
    let wanted = table(solver, &goal.values);
    let longest = (0..wanted.len())
        .max_by_key(|&at| wanted[at].len())
        .unwrap_or(0);
    let sample = &wanted[longest][..];
    if sample.len() < 3 {
        return found;
    }
    // The sequences that are long enough on one row, with their elements there.
    let mut sides: Vec<(ExprId, Vec<ValueId>)> = Vec::new();
    for side in solver.known(goal, goal.ty, effort - 2) {
        let items = solver
            .bank
            .calculator
            .elements(solver.bank.value(side, goal.view.rows[longest]));
        sides.extend(
            items
                .filter(|items| items.len() >= sample.len() && items[..] != *sample)
                .map(|items| (side, items.to_vec())),
        );
        solver.spend(6);
    }
    for (at, (first, firsts)) in sides.iter().enumerate() {
        let room = effort - solver.cost(*first);
        for (second, seconds) in &sides[at + 1..] {
            if solver.cost(*second) > room || found.len() > 4 {
                break;
            }
            solver.spend(3);
            if firsts.len().min(seconds.len()) != sample.len() {
                continue;
            }
            for (op, is_swapped) in JOINTS
                .map(|op| (op, false))
                .into_iter()
                .chain([(Op::Sub, true)])
            {
                let (action, mut next) = (Action::op(op, item), sample.len());
                let (a, b) = if is_swapped {
                    (seconds, firsts)
                } else {
                    (firsts, seconds)
                };
                while next > 0
                    && solver
                        .bank
                        .calculator
                        .binary(&action, a[next - 1], b[next - 1])
                        .0
                        == sample[next - 1].0
                {
                    next -= 1;
                }
                if next == 0 && !solver.column(goal, *second).contains(&FAULT) {
                    let mut terms =
                        zipped(solver, goal.ty, item, [*first, *second], op, is_swapped);
                    terms.retain(|found| solver.meets(goal, &found.term));
                    found.extend(terms);
                }
            }
        }
    }
    found
}

fn zipped(
    solver: &mut Solver,
    ty: TypeId,
    item: TypeId,
    sides: [ExprId; 2],
    op: Op,
    is_swapped: bool,
) -> Vec<Found> {
    let pair = solver.types_mut().tuple(vec![item; 2]);
    let (param, both) = parameter(solver, pair);
    let operands = [is_swapped, !is_swapped]
        .iter()
        .map_vec(|&at| both.clone().proj(at.into()));
    let term = Term::lambda(vec![param], Term::Op(op, item, operands));
    let [first, second] = sides.map(|side| solver.bank.terms(side, 0));
    let pairs = operation(Op::Zip, solver.types_mut().seq(pair), &[&first, &second]);
    operation(Op::Map, ty, &[&pairs, &[Found { cost: 3, term }]])
}
