//! The elements as the digits of a number, each moved by one constant. In base 1 this is a sum.

use super::arithmetic::number;
use super::loops::{elements, sources};
use super::{Effort, Found, Goal, Solver, integer, parameter};
use crate::formula::bank::ExprId;
use crate::formula::bank::constants::price;
use crate::formula::bank::universe::element;
use crate::{Collect, Int, IntType, Literal, Op, Term, Type, TypeId};

const BASES: [f64; 7] = [1.0, 10.0, 2.0, 16.0, 26.0, 8.0, 256.0];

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
        let digits = elements(solver, goal, source)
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
    let item = element(solver.types(), solver.bank.ty(source))?;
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
