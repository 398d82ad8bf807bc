//! A sequence that is made from another element by element, which gives a goal for the closure.

use super::{Effort, Found, Goal, Solver, operation};
use crate::formula::bank::calculator::{Action, FAULT, Form};
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::universe::{element, is_scalar};
use crate::formula::bank::{ExprId, Row, ScopeId};
use crate::{Collect, Op, Term, Type, TypeId, ValueId};

/// How many sequences that fit a goal are tried.
const MOST_SOURCES: usize = 6;

/// The elements of each row.
pub type Table = Vec<Vec<ValueId>>;

pub fn table(solver: &mut Solver, column: &[ValueId]) -> Table {
    solver.spend(4 * column.len());
    column.iter().map_vec(|&value| {
        solver
            .bank
            .calculator
            .elements(value)
            .unwrap_or_default()
            .to_vec()
    })
}

/// Whether `holds` for the elements of a formula and those that are wanted, on every row.
fn fits(
    solver: &mut Solver,
    goal: &Goal,
    expr: ExprId,
    wanted: &[Vec<ValueId>],
    holds: fn(&[ValueId], &[ValueId]) -> bool,
) -> bool {
    let (rows, mut at) = (&*goal.view.rows, 0);
    while at < rows.len() {
        solver.spend(3);
        match solver
            .bank
            .calculator
            .elements(solver.bank.value(expr, rows[at]))
        {
            Some(given) if holds(given, &wanted[at]) => at += 1,
            _ => return false,
        }
    }
    true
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
    let bodies = solver.solve(
        &inner,
        effort - solver.bank.scopes[scope.0].crowding() as Effort,
    );
    Some(solver.bank.closures(scope, bodies))
}

/// What it takes to try a source that fits, after `rank` others of which the first cost `least`.
fn price(solver: &Solver, source: ExprId, rank: usize, least: &mut Option<Effort>) -> Effort {
    let cost = solver.cost(source);
    1 + (rank as Effort).max((cost - *least.get_or_insert(cost) + 1) / 2) + cost / 6
}

pub fn map(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let Some(item) = element(solver.types(), goal.ty).filter(|_| effort >= 3) else {
        return found;
    };
    let wanted = table(solver, &goal.values);
    let (mut rank, mut least) = (0, None);
    for source in solver.known_where(goal, effort - 2, &|types, ty| element(types, ty).is_some()) {
        let is_mapped = matches!(
            solver.bank.expr(source).action.form,
            Form::Op(
                Op::Map | Op::Reverse | Op::Swap | Op::SetAt | Op::RunningMax | Op::RunningMin
            )
        );
        if is_mapped
            || !fits(solver, goal, source, &wanted, |given, wanted| {
                given.len() == wanted.len()
            })
        {
            continue;
        }
        let effort = effort - price(solver, source, rank, &mut least);
        if effort < 1 || rank == MOST_SOURCES {
            break;
        }
        let column = solver.column(goal, source);
        let given = table(solver, &column);
        let scope = solver.bank.scope_within(source).filter(|_| given != wanted);
        let mapped =
            scope.and_then(|scope| closures(solver, goal, scope, item, [&given, &wanted], effort));
        if let Some(closures) = &mapped {
            found.extend(operation(
                Op::Map,
                goal.ty,
                &[&solver.bank.terms(source, 2), closures],
            ));
        }
        if rank == 0 && is_scalar(solver.types(), item) && effort >= 5 {
            found.extend(
                scan(solver, goal, source, [&given, &wanted], effort - 2).unwrap_or_default(),
            );
        }
        rank += usize::from(mapped.is_some() || rank == 0);
    }
    found
}

/// Each result from the one before it and the next element.
fn scan(
    solver: &mut Solver,
    goal: &Goal,
    source: ExprId,
    tables: [&Table; 2],
    effort: Effort,
) -> Option<Vec<Found>> {
    let [state, item] =
        [goal.ty, solver.bank.expr(source).action.ty].map(|ty| element(solver.types(), ty));
    let (mut rows, mut results) = (Vec::new(), Vec::new());
    for (at, (given, wanted)) in tables[0].iter().zip(tables[1]).enumerate() {
        for next in 1..given.len() {
            results.push((rows.len(), wanted[next]));
            rows.push(Row {
                outer: goal.view.rows[at],
                values: vec![wanted[next - 1], given[next]],
            });
        }
    }
    if !(3..100).contains(&rows.len()) {
        return None;
    }
    let (state, scope) = (
        state?,
        solver
            .bank
            .scope(Some(goal.view.scope), &[state?, item?], rows),
    );
    let step = solver.goal(scope, state, results);
    let (mut found, before) = (Vec::new(), solver.bank.scopes[scope.0].vars[0].var);
    for body in solver
        .solve(&step, effort)
        .into_iter()
        .filter(|body| body.term.mentions(before))
        .take(3)
    {
        let mut starts = starts(solver, state, &body.term)
            .into_iter()
            .map_vec(|start| start.1);
        for name in solver.known_where(goal, 1, &|_, ty| ty == state) {
            starts.push(solver.bank.term(name));
        }
        let (source, step) = (
            [solver.bank.term(source)],
            solver.bank.closures(scope, vec![body]),
        );
        let mut scans = starts
            .into_iter()
            .flat_map(|start| operation(Op::Scan, goal.ty, &[&source, &[start], &step]));
        found.extend(scans.find(|scan| solver.meets(goal, &scan.term)));
    }
    Some(found)
}

/// What a state may start as, likeliest first, if `step` changes it.
pub fn starts(solver: &mut Solver, ty: TypeId, step: &Term) -> Vec<(ValueId, Found)> {
    let library = &mut solver.bank.calculator.library;
    let mut values = Vec::from_iter(zero(library, ty));
    match *library.types.get(ty) {
        Type::Int(int) => {
            values.push(library.values.int(crate::Int::wrapping(int, 1)));
            match step {
                Term::Op(Op::Max, ..) => values.insert(0, library.values.int(int.min_value())),
                Term::Op(Op::Min, ..) => values.insert(0, library.values.int(int.max_value())),
                _ => {}
            }
        }
        Type::Float(float) => values.push(library.values.float(crate::Float::new(float, 1.0))),
        _ => {}
    }
    let start = |value| {
        Some((
            value,
            Found {
                cost: 2,
                term: written(library, value, ty)?.0,
            },
        ))
    };
    values.into_iter().filter_map(start).collect_vec()
}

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
            solver.bank.expr(source).action.form,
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
            found.extend(by_boundary(
                solver,
                goal,
                (source, scope),
                [&given, &wanted],
                effort - 1,
            ));
        }
        // A signature that has a position is likely to be about positions.
        let toll = if solver.bank.universe.is_declared(TypeId::USIZE) {
            0
        } else {
            2
        };
        if rank == 0 && effort >= 4 + toll {
            found.extend(
                by_position(
                    solver,
                    goal,
                    source,
                    &tests,
                    &|pair| pair.proj(1),
                    effort - toll,
                )
                .unwrap_or_default(),
            );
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
    let item = element(solver.types(), solver.bank.expr(source).action.ty)?;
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
    let term = keep(Term::Var(solver.bank.scopes[scope.0].vars[0].var));
    let kept = solver.bank.closures(scope, vec![Found { cost: 0, term }]);
    Some(operation(
        Op::Map,
        goal.ty,
        &[&operation(Op::Filter, ty, &[&pairs, &tests]), &kept],
    ))
}
