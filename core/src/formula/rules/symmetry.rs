//! Parameters of one type that are treated alike, so that one formula is there once for each.

use super::{Effort, Found, Goal, Solver, bits};
use crate::formula::bank::calculator::Action;
use crate::formula::bank::universe::Standing;
use crate::formula::bank::{ExprId, Row};
use crate::{Collect, Op, Term, TypeId, Var};

/// `key(a) == key(b)` and its kin, and `test(a, b) && test(b, a)` and its kin.
pub fn alike(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (mut found, scope) = (Vec::new(), solver.scope(goal));
    let params = scope.vars.iter().map_vec(|it| it.ty);
    let is_alike =
        matches!(params[..], [first, _] | [first, _, _] if params.iter().all(|&ty| ty == first));
    if effort < 7
        || !is_alike
        || goal.view.id != 0
        || ![TypeId::BOOL, TypeId::ORDERING].contains(&goal.ty)
        || goal.is_constant()
    {
        return found;
    }
    let (count, arguments) = (
        params.len(),
        scope.rows.iter().map_vec(|row| row.values.repeat(2)),
    );
    // Each row is followed by its rotations.
    let mut rotated = |width: usize| {
        let rows = arguments
            .iter()
            .flat_map(|all| (0..count).map(move |by| all[by..by + width].to_vec()));
        solver.bank.scope(
            None,
            &params[..width],
            rows.map_vec(|values| Row { outer: 0, values }),
        )
    };
    let (single, whole) = (rotated(1), rotated(count));
    let mut ways = Vec::new();
    if goal.ty == TypeId::BOOL {
        ways.push((whole, goal.ty, &[Op::And, Op::Or][..], effort - 2));
    }
    let comparisons = if goal.ty == TypeId::BOOL {
        &[Op::Eq, Op::Lt][..]
    } else {
        &[Op::Cmp]
    };
    for &(ty, standing) in solver.bank.universe.types.iter().filter(|_| count == 2) {
        ways.extend(
            (standing == Standing::Native || ty == TypeId::USIZE).then_some((
                single,
                ty,
                comparisons,
                effort - 3,
            )),
        );
    }
    for (scope, ty, ops, reach) in ways {
        let (mut ops, most) = (ops.to_vec(), found.len() + 12);
        ops.retain(|op| op.entry().scheme.class.admits(solver.types(), ty));
        for expr in solver.bodies(scope, ty, if ops.is_empty() { 0 } else { reach }) {
            for &op in &ops {
                if found.len() < most && holds(solver, goal, expr, op, count) {
                    found.extend(
                        solver
                            .bank
                            .terms(expr, 1)
                            .into_iter()
                            .map(|it| repeated(it, op, goal.ty, count)),
                    );
                }
            }
        }
    }
    found
}

/// Whether `op` makes the goal of a formula's values on the `count` rotations of each row.
fn holds(solver: &mut Solver, goal: &Goal, expr: ExprId, op: Op, count: usize) -> bool {
    let (action, bank) = (Action::op(op, goal.ty), &mut solver.bank);
    bank.calculator.steps += 8;
    goal.values.iter().enumerate().all(|(row, &wanted)| {
        let (mut result, mut by) = (bank.value(expr, row * count), 1);
        while by < count {
            let next = bank.value(expr, row * count + by);
            (result, by) = (bank.calculator.binary(&action, result, next), by + 1);
        }
        result.0 == wanted.0
    })
}

fn repeated(Found { cost, term }: Found, op: Op, ty: TypeId, count: usize) -> Found {
    let copies = (0..count as u32).map(|by| {
        let mut copy = term.clone();
        copy.substitute(&|Var(at)| {
            (at < count as u32).then(|| Term::Var(Var((at + by) % count as u32)))
        });
        copy
    });
    let term = copies.reduce(|all, next| Term::Op(op, ty, vec![all, next]));
    Found {
        cost: cost + bits(op) + 1,
        term: term.unwrap_or(Term::Hole),
    }
}
