//! A sequence that keeps some elements of another, which gives a goal for the test.

use super::elements::{MOST_SOURCES, fits, price};
use super::loops::{Table, closures, table};
use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::{Action, Form};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, ScopeId};
use crate::{Collect, Op, Term, TypeId, ValueId};

/// For each of the `given`, whether it is one of the `wanted`, which take the first that fits.
pub fn kept(given: &[ValueId], wanted: &[ValueId]) -> Vec<ValueId> {
    let mut next = 0;
    given.iter().map_vec(|item| {
        let is_kept = wanted.get(next) == Some(item);
        next += usize::from(is_kept);
        ValueId::bool(is_kept)
    })
}

pub fn is_subsequence(given: &[ValueId], wanted: &[ValueId]) -> bool {
    let (mut at, mut next) = (0, 0);
    while at < given.len() && next < wanted.len() {
        next += (given[at].0 == wanted[next].0) as usize;
        at += 1;
    }
    next == wanted.len()
}

pub fn filter(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if effort < 4 || element(solver.types(), goal.ty).is_none() {
        return found;
    }
    let wanted = table(solver, &goal.values);
    let (mut rank, mut least) = (0, None);
    for source in solver.known(goal, goal.ty, effort - 2) {
        let is_filtered = matches!(
            solver.bank.form(source),
            Form::Push(_) | Form::Op(Op::Filter | Op::Without | Op::Concat | Op::InsertAt)
        );
        if is_filtered || !fits(solver, goal, source, &wanted, is_subsequence) {
            continue;
        }
        let effort = effort - price(solver, source, rank, &mut least);
        let column = solver.column(goal, source);
        if effort < 2
            || rank == MOST_SOURCES
            || column == goal.values
            || wanted.iter().all(Vec::is_empty)
        {
            break;
        }
        let given = table(solver, &column);
        let tests = given
            .iter()
            .zip(&wanted)
            .map_vec(|(given, wanted)| kept(given, wanted));
        let scope = solver.bank.scope_within(source);
        let by_value = scope.and_then(|scope| {
            closures(solver, goal, scope, TypeId::BOOL, [&given, &tests], effort)
        });
        if let Some(closures) = &by_value {
            found.extend(operation(
                Op::Filter,
                goal.ty,
                &[&solver.bank.terms(source, 2), closures],
            ));
        }
        if let Some(scope) = scope.filter(|_| rank == 0) {
            let tables = [&given, &wanted];
            found.extend(by_boundary(
                solver,
                goal,
                (source, scope),
                tables,
                effort - 1,
            ));
        }
        // A signature that has a position is likely to be about positions.
        let effort = effort - 2 * Effort::from(!solver.bank.universe.is_declared(TypeId::USIZE));
        if rank == 0 && effort >= 4 {
            let kept = by_position(solver, goal, source, &tests, &|pair| pair.proj(1), effort);
            found.extend(kept.unwrap_or_default());
        }
        rank += usize::from(by_value.is_some() || rank == 0);
    }
    found
}

/// `take_while` or `skip_while`, whose test holds up to the boundary and fails at it.
fn by_boundary(
    solver: &mut Solver,
    goal: &Goal,
    (source, scope): (ExprId, ScopeId),
    [given, wanted]: [&Table; 2],
    effort: Effort,
) -> Vec<Found> {
    let mut found = Vec::new();
    for op in [Op::TakeWhile, Op::SkipWhile] {
        let tests = given.iter().zip(wanted).try_map_vec(|(given, wanted)| {
            let passed = match op {
                Op::TakeWhile => given.starts_with(wanted).then_some(wanted.len())?,
                _ => given
                    .ends_with(wanted)
                    .then(|| given.len() - wanted.len())?,
            };
            Some((0..=passed).map_vec(|at| ValueId::bool(at < passed)))
        });
        if let Some(tests) = tests
            .and_then(|tests| closures(solver, goal, scope, TypeId::BOOL, [given, &tests], effort))
        {
            found.extend(operation(
                op,
                goal.ty,
                &[&solver.bank.terms(source, 1), &tests],
            ));
        }
    }
    found
}

/// A filter that sees each element's position as well, and then what to `keep` of each such pair.
pub fn by_position(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
    tests: &Table,
    keep: &dyn Fn(Term) -> Term,
    effort: Effort,
) -> Option<Vec<Found>> {
    let item = element(solver.types(), solver.bank.ty(source))?;
    let pair = solver.types_mut().tuple(vec![TypeId::USIZE, item]);
    let ty = solver.types_mut().seq(pair);
    let enumerate = Action::op(Op::Enumerate, ty);
    let column = solver
        .bank
        .column(source)
        .into_iter()
        .map_vec(|items| solver.bank.calculator.unary(&enumerate, items));
    let scope = solver.bank.closure_scope(goal.view.scope, ty, &column)?;
    let given = table(solver, &goal.view.rows.iter().map_vec(|&row| column[row]));
    let tests = closures(solver, goal, scope, TypeId::BOOL, [&given, tests], effort)?;
    let pairs = operation(Op::Enumerate, ty, &[&solver.bank.terms(source, 1)]);
    let term = keep(Term::Var(solver.vars(scope)[0]));
    let kept = solver.bank.closures(scope, vec![Found { cost: 0, term }]);
    Some(operation(
        Op::Map,
        goal.ty,
        &[&operation(Op::Filter, ty, &[&pairs, &tests]), &kept],
    ))
}
