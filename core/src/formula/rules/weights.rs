//! A sum of the names, or of the numbers that a text spells, each times its own constant.

use super::arithmetic::{constant, number, numbers, plus, tidy};
use super::{Effort, Found, Goal, Solver, literal, operation};
use crate::formula::bank::ExprId;
use crate::formula::bank::calculator::Form;
use crate::{Collect, Op, Type, TypeId, ValueId};

pub fn weigh(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let ty = solver.shape(goal.ty).clone();
    if effort < 7 || !matches!(ty, Type::Int(_) | Type::Float(_)) {
        return Vec::new();
    }
    let mut names = solver.known(goal, goal.ty, 2);
    names.retain(|&name| !solver.bank.expr(name).is_constant);
    if names.is_empty() && solver.bank.universe.is_declared(TypeId::STR) {
        names = solver.known(goal, goal.ty, effort.min(8));
        names.retain(|&name| is_reading(solver, goal, name));
        names.truncate(2);
    }
    if names.len() < 2 || names.len() >= goal.values.len() {
        return Vec::new();
    }
    let Some(mut columns) = names
        .iter()
        .try_map_vec(|&name| numbers(solver, goal, name))
    else {
        return Vec::new();
    };
    if names.len() + 1 < goal.values.len() {
        columns.push(vec![1.0; goal.values.len()]);
    }
    columns.push(
        goal.values
            .iter()
            .map_vec(|&value| number(solver, value).unwrap_or(f64::NAN)),
    );
    solver.spend(10 * columns.len().pow(2) * goal.values.len());
    let Some(weights) = eliminate(&columns) else {
        return Vec::new();
    };
    let mut sum: Option<Vec<Found>> = None;
    let positive_first = (0..weights.len())
        .filter(|&at| weights[at] > 0.0)
        .chain((0..weights.len()).filter(|&at| weights[at] < 0.0));
    for at in positive_first {
        let Some(weight) = constant(&ty, weights[at].abs()).map(literal) else {
            return Vec::new();
        };
        let part = match names.get(at).map(|&name| solver.bank.term(name)) {
            Some(name) if weights[at].abs() == 1.0 => vec![name],
            Some(name) => operation(Op::Mul, goal.ty, &[&[name], &weight]),
            None => weight.to_vec(),
        };
        sum = Some(match sum {
            Some(sum) => operation(plus(weights[at]).0, goal.ty, &[&sum, &part]),
            None => part,
        });
    }
    solver.checked(goal, sum.unwrap_or_default())
}

/// Whether a formula is the number that a text spells, on every row.
fn is_reading(solver: &mut Solver, goal: &Goal, expr: ExprId) -> bool {
    let parsed = solver.bank.expr(expr).operands[0];
    matches!(solver.bank.form(expr), Form::OrElse(_))
        && solver.bank.form(parsed) == Form::Op(Op::ParseNumber)
        && !solver.column(goal, parsed).contains(&ValueId::NONE)
}

/// The weights with which the other columns add up to the last, by Gauss's method.
fn eliminate(columns: &[Vec<f64>]) -> Option<Vec<f64>> {
    let unknowns = columns.len() - 1;
    let mut rows =
        (0..columns[0].len()).map_vec(|row| columns.iter().map_vec(|column| column[row]));
    for at in 0..unknowns {
        let pivot = (at..rows.len()).find(|&row| rows[row][at].abs() > 1e-9)?;
        rows.swap(at, pivot);
        let pivot = rows[at].iter().map_vec(|cell| cell / rows[at][at]);
        for row in &mut rows {
            let factor = row[at];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(cell, by)| *cell -= factor * by);
        }
        rows[at] = pivot;
    }
    let is_exact = rows[unknowns..]
        .iter()
        .all(|row| row[unknowns].abs() < 1e-6);
    is_exact.then(|| rows[..unknowns].iter().map_vec(|row| tidy(row[unknowns])))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_must_fit_every_row() {
        let columns = |last| {
            [
                vec![1.0, 0.0, 2.0],
                vec![0.0, 1.0, 5.0],
                vec![60.0, 1.0, last],
            ]
        };
        assert_eq!(eliminate(&columns(125.0)), Some(vec![60.0, 1.0]));
        assert_eq!(eliminate(&columns(126.0)), None);
    }
}
