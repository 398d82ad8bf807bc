//! `&&` and `||`: one side settles some rows, and the other is a goal on the rest.

use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::FAULT;

use crate::ordered::Sort;
use crate::{Op, TypeId, ValueId};

/// `a && b` or `a || b`, where both are in the bank, or `a` is and settles the most rows for its cost.
pub fn connect(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    const TRIES: usize = 3;
    const MOST_PAIRED: usize = 80;
    let mut found = Vec::new();
    if goal.ty != TypeId::BOOL || goal.is_constant() || effort < 6 {
        return found;
    }
    let known = solver.known(goal, TypeId::BOOL, effort - 2);
    for (op, decisive) in [(Op::And, ValueId::FALSE), (Op::Or, ValueId::TRUE)] {
        let mut best: Vec<(Effort, ExprId)> = Vec::new();
        // Those that never settle a row wrongly, with a bit for each row that they leave open and
        // for each outer variable that they use. Two of a kind are enough.
        let mut sound: Vec<(ExprId, u128, u32)> = Vec::new();
        for &expr in &known {
            let (rows, mut settled, mut at) = (&*goal.view.rows, 0, 0);
            while at < rows.len() && settled >= 0 {
                let value = solver.bank.value(expr, rows[at]).0;
                if value == FAULT.0 || value == decisive.0 {
                    settled = if value == goal.values[at].0 {
                        settled + 1
                    } else {
                        -1
                    };
                }
                at += 1;
            }
            solver.spend(1 + at / 2);
            if settled > 0 && sound.len() < MOST_PAIRED && rows.len() <= 128 {
                let is_open = |&at: &usize| {
                    goal.values[at] == decisive && solver.bank.value(expr, rows[at]) != decisive
                };
                let open = (0..rows.len())
                    .filter(is_open)
                    .fold(0, |open, at| open | 1 << at);
                let uses = solver.bank.outer_uses(expr);
                if sound
                    .iter()
                    .filter(|other| (other.1, other.2) == (open, uses))
                    .count()
                    < 2
                {
                    sound.push((expr, open, uses));
                }
                solver.spend(10 + 2 * rows.len() + sound.len());
            }
            if settled > 0 {
                let merit = 3 * settled.min(4) + settled / 2 - 2 * solver.cost(expr);
                best.insert(
                    best.partition_point(|known| known.0 >= merit),
                    (merit, expr),
                );
                best.truncate(TRIES);
            }
        }
        let mut pairs = Vec::new();
        for (at, &(first, open, uses)) in sound.iter().enumerate().filter(|entry| entry.1.1 != 0) {
            let closing = sound[at + 1..]
                .iter()
                .filter(|second| second.1 != 0 && second.1 & open == 0);
            pairs.extend(closing.map(|second| ([first, second.0], uses | second.2)));
            solver.spend(sound.len() - at);
        }
        pairs.order_by_key(|(pair, _)| solver.cost(pair[0]) + solver.cost(pair[1]));
        // The score will hold an unused parameter against a pair, so each choice of them gets its turn.
        let mut tried = Vec::new();
        for (pair, uses) in pairs {
            solver.spend(6);
            if tried.len() >= 2 && tried.contains(&uses) {
                continue;
            }
            tried.push(uses);
            let [first, second] = pair.map(|side| solver.bank.terms(side, 1));
            found.extend(operation(op, goal.ty, &[&first, &second]));
        }
        for (rank, (_, expr)) in best.into_iter().enumerate() {
            let column = solver.column(goal, expr);
            let rest = solver.part(goal, goal.ty, &|at| {
                (column[at] != decisive).then(|| goal.values[at])
            });
            if !rest.is_constant() {
                let second = solver.solve(&rest, effort - 2 - rank as Effort);
                found.extend(operation(
                    op,
                    goal.ty,
                    &[&solver.bank.terms(expr, 1), &second],
                ));
            }
        }
    }
    found
}
