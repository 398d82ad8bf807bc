//! Loops whose state is a plain integer, and which are so tried without the calculator.

use super::aggregate::sources;
use super::arithmetic::number;
use super::elements::table;
use super::{Effort, Found, Goal, Solver, conditional, integer, parameter};
use crate::formula::bank::ExprId;
use crate::formula::bank::constants::price;
use crate::formula::bank::universe::element;
use crate::{Collect, Int, IntType, Literal, Op, Term, Type, TypeId, ValueId};

const BASES: [f64; 7] = [1.0, 10.0, 2.0, 16.0, 26.0, 8.0, 256.0];

/// The elements as the digits of a number, each moved by one constant. In base 1 this is a sum.
pub fn positional(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let totals = goal
        .values
        .iter()
        .try_map_vec(|&value| number(solver, value));
    let (Type::Int(int), Some(totals)) = (solver.shape(goal.ty).clone(), totals) else {
        return found;
    };
    if effort < 8 || totals.len() < 3 || goal.is_constant() {
        return found;
    }
    for source in sources(solver, goal, effort - 3) {
        let column = solver.column(goal, source);
        let digits = table(solver, &column)
            .iter()
            .try_map_vec(|row| row.iter().try_map_vec(|&item| number(solver, item)));
        let Some(digits) =
            digits.filter(|rows| rows.iter().filter(|row| !row.is_empty()).count() > 2)
        else {
            continue;
        };
        solver.spend(30 * digits.len() + 200);
        for base in BASES {
            let mut shift = None;
            let fits = digits.iter().zip(&totals).all(|(row, &total)| {
                let (plain, ones) = row.iter().fold((0.0, 0.0), |(plain, ones), digit| {
                    (plain * base + digit, ones * base + 1.0)
                });
                ones == 0.0 && total == 0.0
                    || *shift.get_or_insert((total - plain) / ones) == (total - plain) / ones
            });
            if let Some(shift) = shift.filter(|shift| fits && shift.fract() == 0.0) {
                let written = in_base(solver, (goal.ty, int), source, base as i128, shift as i128);
                found.extend(written.filter(|found| solver.meets(goal, &found.term)));
            }
        }
    }
    found
}

fn in_base(
    solver: &mut Solver,
    (ty, int): (TypeId, IntType),
    source: ExprId,
    base: i128,
    shift: i128,
) -> Option<Found> {
    let item = element(solver.types(), solver.bank.expr(source).action.ty)?;
    let ((state, total), (param, mut digit)) = (parameter(solver, ty), parameter(solver, item));
    let Found {
        mut cost,
        term: items,
    } = solver.bank.term(source);
    if item != ty {
        digit = Term::Op(Op::Cast, ty, vec![digit]);
    }
    if shift != 0 {
        let amount = Literal::Int(Int::new(int, shift.abs())?);
        cost += price(&amount);
        digit = Term::Op(
            if shift < 0 { Op::Sub } else { Op::Add },
            ty,
            vec![digit, Term::Literal(amount)],
        );
    }
    let term = if base == 1 {
        let mapped = vec![items, Term::lambda(vec![param], digit)];
        Term::Op(
            Op::Sum,
            ty,
            vec![Term::Op(Op::Map, solver.types_mut().seq(ty), mapped)],
        )
    } else {
        let moved = Term::Op(Op::Mul, ty, vec![total, integer(int, base)]);
        let step = Term::lambda(
            vec![state, param],
            Term::Op(Op::Add, ty, vec![moved, digit]),
        );
        Term::Op(Op::Fold, ty, vec![items, integer(int, 0), step])
    };
    Some(Found {
        cost: cost + 8,
        term,
    })
}

/// What becomes of a count at an element that does not raise it.
#[derive(Clone, Copy)]
enum Otherwise {
    Restart,
    Fall,
    FallIf(ExprId),
}

/// A count that the elements raise and lower. The goal is its peak, or whether it stays at or above
/// zero and ends there.
pub fn counter(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let is_count = |&value: &ValueId| {
        goal.ty == TypeId::BOOL
            || solver
                .bank
                .calculator
                .int(value)
                .is_some_and(|n| (0..30).contains(&n))
    };
    if effort < 9
        || goal.values.len() < 4
        || goal.is_constant()
        || !goal.values.iter().all(is_count)
    {
        return found;
    }
    for source in sources(solver, goal, 4).into_iter().take(2) {
        let Some(scope) = solver.bank.scope_within(source) else {
            continue;
        };
        let column = solver.column(goal, source);
        let members =
            table(solver, &column)
                .iter()
                .zip(&*goal.view.rows)
                .map_vec(|(items, &outer)| {
                    let rows = items
                        .iter()
                        .filter_map(|&item| solver.bank.scopes[scope.0].row_of(outer, item));
                    rows.collect_vec()
                });
        let mut tests = solver.bank.up_to(scope, TypeId::BOOL, 5).to_vec();
        tests.retain(|&test| solver.bank.expr(test).uses != 0);
        tests.truncate(24);
        for &up in &tests {
            let downs = tests.iter().map(|&down| Otherwise::FallIf(down));
            for otherwise in downs.chain([Otherwise::Restart, Otherwise::Fall]) {
                let fits = |(rows, &wanted): (&Vec<usize>, _)| {
                    solver.spend(5 + rows.len());
                    let [least, peak, last] = run(solver, rows, up, otherwise);
                    match solver.bank.calculator.int(wanted) {
                        Some(wanted) => peak == wanted,
                        None => wanted == ValueId::bool(least == 0 && last == 0),
                    }
                };
                if found.len() < 4 && members.iter().zip(&goal.values).all(fits) {
                    let counted = counted(solver, goal, source, up, otherwise);
                    found.extend(solver.meets(goal, &counted.term).then_some(counted));
                }
            }
        }
    }
    found
}

/// The least count, the greatest and the last.
fn run(solver: &Solver, rows: &[usize], up: ExprId, otherwise: Otherwise) -> [i128; 3] {
    let (mut least, mut peak, mut count) = (0, 0, 0);
    for &row in rows {
        let holds = |test| solver.bank.value(test, row) == ValueId::TRUE;
        count = match otherwise {
            _ if holds(up) => count + 1,
            Otherwise::Restart => 0,
            Otherwise::Fall => count - 1,
            Otherwise::FallIf(down) => count - i128::from(holds(down)),
        };
        (least, peak) = (count.min(least), count.max(peak));
    }
    [least, peak, count]
}

fn counted(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
    up: ExprId,
    otherwise: Otherwise,
) -> Found {
    let int = match *solver.shape(goal.ty) {
        Type::Int(int) => int,
        _ => IntType::I32,
    };
    let ty = solver.types_mut().intern(Type::Int(int));
    let (state, count) = parameter(solver, ty);
    let moved = |op| Term::Op(op, ty, vec![count.clone(), integer(int, 1)]);
    let (items, test) = (solver.bank.term(source), solver.bank.term(up));
    let other = match otherwise {
        Otherwise::Restart => integer(int, 0),
        Otherwise::Fall => moved(Op::Sub),
        Otherwise::FallIf(down) => {
            conditional(solver.bank.term(down).term, moved(Op::Sub), count.clone())
        }
    };
    let item = solver.bank.scopes[solver.bank.expr(up).scope.0].vars[0];
    let step = Term::lambda(
        vec![state, item],
        conditional(test.term, moved(Op::Add), other),
    );
    let counts = Term::Op(
        Op::Scan,
        solver.types_mut().seq(ty),
        vec![items.term, integer(int, 0), step],
    );
    let optional = solver.types_mut().option(ty);
    let picked = |op| {
        Term::Op(
            Op::UnwrapOr,
            ty,
            vec![
                Term::Op(op, optional, vec![counts.clone()]),
                integer(int, 0),
            ],
        )
    };
    let truth = |op, operands| Term::Op(op, TypeId::BOOL, operands);
    let term = if goal.ty == TypeId::BOOL {
        let (param, each) = parameter(solver, ty);
        let is_valid = Term::lambda(vec![param], truth(Op::Le, vec![integer(int, 0), each]));
        let ends_even = truth(Op::Eq, vec![picked(Op::Last), integer(int, 0)]);
        truth(
            Op::And,
            vec![truth(Op::All, vec![counts.clone(), is_valid]), ends_even],
        )
    } else {
        picked(Op::Greatest)
    };
    Found {
        cost: 8 + items.cost + test.cost,
        term,
    }
}
