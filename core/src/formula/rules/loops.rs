//! What the rules for loops share: the sequences to go through, and the goals for their closures.

use super::{Effort, Found, Goal, Solver};
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::universe::{Standing, element};
use crate::formula::bank::{ExprId, ScopeId};
use crate::op::Family;
use crate::{Collect, Op, TypeId, ValueId};

pub const MOST_SOURCES: usize = 16;

/// The elements of each row.
pub type Table = Vec<Vec<ValueId>>;

pub fn table(solver: &mut Solver, column: &[ValueId]) -> Table {
    solver.spend(4 * column.len());
    column
        .iter()
        .map_vec(|&value| solver.items(value).unwrap_or_default().to_vec())
}

/// The elements of a formula on the goal's rows.
pub fn elements(solver: &mut Solver, goal: &Goal, source: ExprId) -> Table {
    let column = solver.column(goal, source);
    table(solver, &column)
}

/// The scope of the closures on a formula, and the row that it has for each of those elements.
pub fn members(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
) -> Option<(ScopeId, Vec<Vec<usize>>)> {
    let (id, given) = (
        solver.bank.scope_within(source)?,
        elements(solver, goal, source),
    );
    let scope = &solver.bank.scopes[id.0];
    let rows = given
        .iter()
        .zip(&*goal.view.rows)
        .try_map_vec(|(items, &outer)| items.iter().try_map_vec(|&item| scope.row_of(outer, item)));
    Some((id, rows?))
}

/// The sequences that are worth a loop, cheapest first.
pub fn sources(solver: &mut Solver, goal: &Goal, cost: Effort) -> Vec<ExprId> {
    use Op::*;
    let mut all = solver.known_where(goal, cost.min(7), &|types, ty| element(types, ty).is_some());
    all.retain(|&source| match solver.bank.form(source) {
        Form::Op(op) => {
            matches!(op.family(), Family::Grouping | Family::Span)
                || matches!(
                    op,
                    Chars
                        | Words
                        | Lines
                        | Split
                        | Digits
                        | Flatten
                        | Bytes
                        | Places
                        | RunningSum
                        | Skip
                )
        }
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
    let form = |source| solver.bank.form(source);
    let has_text = solver.standing(TypeId::STR) == Some(Standing::Native);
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
            Form::Op(Windows) => 1,
            _ => MOST_SOURCES,
        };
        if alike.count() >= most {
            all.remove(at);
        }
    }
    all
}

/// The closures of `scope` that give each of these elements its result, unless one has two.
pub fn closures(
    solver: &mut Solver,
    goal: &Goal,
    scope: ScopeId,
    ty: TypeId,
    tables: [&Table; 2],
    effort: Effort,
) -> Option<Vec<Found>> {
    let mut results = vec![FAULT; solver.bank.scopes[scope.0].rows.len()];
    for (at, (given, wanted)) in tables[0].iter().zip(tables[1]).enumerate() {
        solver.spend(6 * given.len());
        for (&item, &result) in given.iter().zip(wanted) {
            let row = solver.bank.scopes[scope.0].row_of(goal.view.rows[at], item)?;
            if ![FAULT, result].contains(&std::mem::replace(&mut results[row], result)) {
                return None;
            }
        }
    }
    let wanted = results
        .into_iter()
        .enumerate()
        .filter(|entry| entry.1 != FAULT)
        .collect_vec();
    wanted.first()?;
    let inner = solver.goal(scope, ty, wanted);
    let bodies = solver.solve(&inner, effort - solver.crowding(scope));
    Some(solver.bank.closures(scope, bodies))
}
