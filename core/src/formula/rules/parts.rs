//! A result that lies within a formula of the bank. Where it lies is then a goal of its own.

use super::loops::{Table, elements, table};
use super::{Effort, Found, Goal, Solver, combine, operation};
use crate::formula::bank::calculator::Form;
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, keep_best};
use crate::op::Family;
use crate::{Collect, Op, Term, TypeId, ValueId};

const MOST_SOURCES: usize = 3;

/// The terms for these numbers. A row without one is free.
fn counts(
    solver: &mut Solver,
    goal: &Goal,
    numbers: &[Option<usize>],
    effort: Effort,
) -> Vec<Found> {
    let values = numbers
        .iter()
        .map_vec(|number| Some(solver.values().usize((*number)?)));
    if values.iter().all(Option::is_none) {
        return Vec::new();
    }
    let part = solver.part(goal, TypeId::USIZE, &|at| values[at]);
    solver.solve(&part, effort)
}

/// The cheapest sequences of a type that hold each row's result, with their elements.
fn holders(
    solver: &mut Solver,
    goal: &Goal,
    ty: TypeId,
    cost: Effort,
    holds: &dyn Fn(&[ValueId], usize) -> bool,
) -> Vec<(ExprId, Table)> {
    let mut all = Vec::new();
    for source in solver.known(goal, ty, cost) {
        let is_cut = match solver.bank.form(source) {
            Form::Op(op) => {
                matches!(
                    op.family(),
                    Family::Cutting | Family::Editing | Family::Span
                ) && op != Op::StepBy
                    || matches!(op, Op::Reverse | Op::Concat)
            }
            form => form == Form::Push(true),
        };
        let has_it = |(at, &row): (usize, &usize)| {
            solver
                .items(solver.bank.value(source, row))
                .is_some_and(|items| holds(items, at))
        };
        if !is_cut && all.len() < MOST_SOURCES && goal.view.rows.iter().enumerate().all(has_it) {
            all.push((source, elements(solver, goal, source)));
        }
        solver.spend(8);
    }
    all
}

/// `items.get(i)`, and `items[i]` or else the type's zero.
pub fn index(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let held = solver.types().option_item(goal.ty);
    let (mut found, ty) = (Vec::new(), solver.types_mut().seq(held.unwrap_or(goal.ty)));
    if effort < 6 || goal.values.len() < 3 || solver.standing(ty).is_none() {
        return found;
    }
    let wanted = goal.values.iter().map_vec(|&value| match held {
        Some(_) => solver.values().parts(value).first().copied(),
        None => Some(value),
    });
    let holds = |items: &[ValueId], at: usize| wanted[at].is_none_or(|it| items.contains(&it));
    for (rank, (source, given)) in holders(solver, goal, ty, effort - 4, &holds)
        .into_iter()
        .enumerate()
    {
        let places = given.iter().zip(&wanted).map_vec(|(items, &value)| {
            let first = items.iter().position(|&item| Some(item) == value);
            first.filter(|_| first == items.iter().rposition(|&item| Some(item) == value))
        });
        let positions = counts(solver, goal, &places, effort - 1 - rank as Effort);
        let operands = [&solver.bank.terms(source, 1)[..], &positions];
        let optional = solver.types_mut().option(held.unwrap_or(goal.ty));
        let mut terms = operation(Op::Element, optional, &operands);
        if held.is_none() {
            let library = &mut solver.bank.calculator.library;
            let zero = zero(library, goal.ty).and_then(|zero| written(library, zero, goal.ty));
            let zero = Vec::from_iter(zero.map(|(term, _)| Found { cost: 0, term }));
            terms = combine(0, &[&terms, &zero], &|it| {
                Term::Op(Op::UnwrapOr, goal.ty, it)
            });
            terms.splice(0..0, operation(Op::Index, goal.ty, &operands));
        }
        found.extend(solver.checked(goal, terms));
    }
    found
}

fn offset(items: &[ValueId], run: &[ValueId]) -> Option<usize> {
    (0..=items.len().checked_sub(run.len())?).find(|&at| items[at..].starts_with(run))
}

/// `items.skip(a).take(b)`, or one of the two.
pub fn cut(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if effort < 5 || goal.values.len() < 2 || element(solver.types(), goal.ty).is_none() {
        return found;
    }
    let wanted = table(solver, &goal.values);
    let sources = holders(solver, goal, goal.ty, effort - 2, &|items, at| {
        offset(items, &wanted[at]).is_some()
    });
    for (rank, (source, given)) in sources
        .into_iter()
        .enumerate()
        .filter(|source| source.1.1 != wanted)
    {
        let rows = || given.iter().zip(&wanted);
        let is_end = rows().all(|(items, run)| items.ends_with(run));
        let starts = rows().map_vec(|(items, run)| {
            if is_end {
                Some(items.len() - run.len())
            } else {
                offset(items, run)
            }
            .filter(|_| !run.is_empty())
        });
        // A run that goes to the end may have been meant to be longer.
        let lengths = rows().map_vec(|(items, run)| {
            Some(run.len()).filter(|_| {
                !items.ends_with(run)
                    || run.is_empty()
                        && starts.iter().flatten().all(|&start| start == 0)
                        && !items.is_empty()
            })
        });
        let (mut terms, effort) = (
            solver.bank.terms(source, 1),
            effort - 1 - 2 * rank as Effort,
        );
        // A run that is all there is may be as long as was asked, or shorter.
        for is_exact in [true, false].into_iter().filter(|_| is_end) {
            let lengths = rows()
                .map_vec(|(items, run)| (is_exact || run.len() < items.len()).then_some(run.len()));
            let counts = counts(solver, goal, &lengths, effort);
            found
                .extend(solver.checked(goal, operation(Op::TakeLast, goal.ty, &[&terms, &counts])));
        }
        if starts.iter().flatten().any(|&start| start > 0) {
            let starts = counts(solver, goal, &starts, effort);
            terms = operation(Op::Skip, goal.ty, &[&terms, &starts]);
        }
        if !is_end && !terms.is_empty() {
            let lengths = counts(solver, goal, &lengths, effort);
            terms = operation(Op::Take, goal.ty, &[&terms, &lengths]);
        }
        found.extend(solver.checked(goal, terms));
    }
    found
}

/// A text that starts or ends another formula's is looked for again, with that formula as a name.
pub fn narrow(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    /// Enough for one more split, and a piece of it.
    const REACH: Effort = 9;
    let mut found = Vec::new();
    if goal.ty != TypeId::STR || effort < 7 || goal.values.len() < 2 || goal.is_constant() {
        return found;
    }
    let mut rank = 0;
    for source in solver.known(goal, goal.ty, effort) {
        let form = solver.bank.form(source);
        let is_part = solver.cost(source) > 3
            && matches!(
                form,
                Form::OrElse(_) | Form::Op(Op::UnwrapOr | Op::Trim | Op::Collect)
            );
        let all = |test: fn(&str, &str) -> bool| {
            goal.view
                .rows
                .iter()
                .zip(&goal.values)
                .all(|(&row, &part)| {
                    let texts = solver
                        .text(solver.bank.value(source, row))
                        .zip(solver.text(part));
                    texts.is_some_and(|(whole, part)| test(whole, part))
                })
        };
        let is_aligned = is_part
            && (all(|whole, part| whole.starts_with(part))
                || all(|whole, part| whole.ends_with(part)))
            && !all(|whole, part| whole == part);
        solver.spend(2 + 10 * usize::from(is_part));
        if !is_aligned || rank == MOST_SOURCES {
            continue;
        }
        let texts = solver
            .column(goal, source)
            .into_iter()
            .map_vec(|text| vec![text]);
        let inner = solver.with_names(goal, &[goal.ty], texts);
        let name = solver.vars(inner.view.scope)[0];
        // Only a plain cut is worth the guess.
        let mut cuts = solver.look_up(&inner, REACH.min(effort - rank as Effort));
        cuts.extend(super::replacing::replace(solver, &inner, 5));
        keep_best(&mut cuts);
        cuts.retain(|cut| cut.term.mentions(name));
        let build = |mut terms: Vec<Term>| {
            let mut cut = terms.remove(1);
            cut.substitute(&|var| (var == name).then(|| terms[0].clone()));
            cut
        };
        found.extend(combine(0, &[&solver.bank.terms(source, 1), &cuts], &build));
        rank += 1;
    }
    found
}
