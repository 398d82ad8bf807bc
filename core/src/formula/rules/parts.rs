//! A result that lies within a formula of the bank. Where it lies is then a goal of its own.

use super::elements::{Table, table};
use super::{Effort, Found, Goal, Solver, combine, literal, operation};
use crate::formula::bank::calculator::Form;
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, Row, keep_best};
use crate::{Collect, Literal, Op, Term, TypeId, ValueId};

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
    use Op::*;
    let mut all = Vec::new();
    for source in solver.known(goal, ty, cost) {
        let is_cut = matches!(
            solver.bank.expr(source).action.form,
            Form::Push(true)
                | Form::Op(
                    Take | Skip
                        | TakeLast
                        | SkipLast
                        | Reverse
                        | Concat
                        | Range
                        | RangeInclusive
                        | Swap
                        | InsertAt
                        | SetAt
                        | RemoveAt
                        | Copies
                )
        );
        let has_it = |(at, &row): (usize, &usize)| {
            solver
                .bank
                .calculator
                .elements(solver.bank.value(source, row))
                .is_some_and(|items| holds(items, at))
        };
        if !is_cut && all.len() < MOST_SOURCES && goal.view.rows.iter().enumerate().all(has_it) {
            let column = solver.column(goal, source);
            all.push((source, table(solver, &column)));
        }
        solver.spend(8);
    }
    all
}

/// `items[i]`, and `items.get(i)` where the type has a zero to fall back on.
pub fn index(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (mut found, ty) = (Vec::new(), solver.types_mut().seq(goal.ty));
    if effort < 6 || goal.values.len() < 3 || solver.bank.universe.standing(ty).is_none() {
        return found;
    }
    let sources = holders(solver, goal, ty, effort - 4, &|items, at| {
        items.contains(&goal.values[at])
    });
    for (rank, (source, given)) in sources.into_iter().enumerate() {
        let places = given.iter().zip(&goal.values).map_vec(|(items, value)| {
            let first = items.iter().position(|item| item == value);
            first.filter(|_| first == items.iter().rposition(|item| item == value))
        });
        let positions = counts(solver, goal, &places, effort - 1 - rank as Effort);
        let operands = [&solver.bank.terms(source, 1)[..], &positions];
        let mut terms = operation(Op::Index, goal.ty, &operands);
        let library = &mut solver.bank.calculator.library;
        if let Some((term, _)) =
            zero(library, goal.ty).and_then(|zero| written(library, zero, goal.ty))
        {
            let item = operation(Op::Element, library.types.option(goal.ty), &operands);
            terms.extend(combine(0, &[&item], &|mut item| {
                Term::Op(Op::UnwrapOr, goal.ty, vec![item.remove(0), term.clone()])
            }));
        }
        terms.retain(|found| solver.meets(goal, &found.term));
        found.extend(terms);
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
    let sources = holders(solver, goal, goal.ty, effort - 3, &|items, at| {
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
            let mut ends = operation(
                Op::TakeLast,
                goal.ty,
                &[&terms, &counts(solver, goal, &lengths, effort)],
            );
            ends.retain(|end| solver.meets(goal, &end.term));
            found.extend(ends);
        }
        if starts.iter().flatten().any(|&start| start > 0) {
            terms = operation(
                Op::Skip,
                goal.ty,
                &[&terms, &counts(solver, goal, &starts, effort)],
            );
        }
        if !is_end && !terms.is_empty() {
            terms = operation(
                Op::Take,
                goal.ty,
                &[&terms, &counts(solver, goal, &lengths, effort)],
            );
        }
        terms.retain(|found| solver.meets(goal, &found.term));
        found.extend(terms);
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
        let (calculator, expr) = (&solver.bank.calculator, solver.bank.expr(source));
        let is_part = expr.cost > 3
            && matches!(
                expr.action.form,
                Form::OrElse(_) | Form::Op(Op::UnwrapOr | Op::Trim | Op::Collect)
            );
        let all = |test: fn(&str, &str) -> bool| {
            let texts = goal.view.rows.iter().zip(&goal.values);
            texts.into_iter().all(|(&row, &part)| matches!((calculator.text(solver.bank.value(source, row)), calculator.text(part)), (Some(whole), Some(part)) if test(whole, part)))
        };
        let is_aligned = is_part
            && (all(|whole, part| whole.starts_with(part))
                || all(|whole, part| whole.ends_with(part)))
            && !all(|whole, part| whole == part);
        solver.spend(2 + 10 * usize::from(is_part));
        if !is_aligned || rank == MOST_SOURCES {
            continue;
        }
        let column = solver.column(goal, source);
        let rows = goal
            .view
            .rows
            .iter()
            .zip(column)
            .map_vec(|(&outer, text)| Row {
                outer,
                values: vec![text],
            });
        let scope = solver.bank.scope(Some(goal.view.scope), &[goal.ty], rows);
        let inner = solver.goal(
            scope,
            goal.ty,
            goal.values.iter().copied().enumerate().collect_vec(),
        );
        let name = Term::Var(solver.bank.scopes[scope.0].vars[0].var);
        // Only a plain cut is worth the guess.
        let mut cuts = solver.look_up(&inner, REACH.min(effort - rank as Effort));
        cuts.extend(super::pieces::replace(solver, &inner, 5));
        keep_best(&mut cuts);
        cuts.retain(|cut| cut.term.mentions(solver.bank.scopes[scope.0].vars[0].var));
        found.extend(combine(
            0,
            &[&solver.bank.terms(source, 1), &cuts],
            &|mut terms| {
                let mut cut = terms.remove(1);
                cut.rewrite(&mut |term| {
                    if *term == name {
                        *term = terms[0].clone();
                    }
                });
                cut
            },
        ));
        rank += 1;
    }
    found
}

/// `"-".repeat(n)`
pub fn repeat(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    if goal.ty != TypeId::STR || effort < 4 || goal.is_constant() {
        return Vec::new();
    }
    let texts = goal
        .values
        .iter()
        .map_vec(|&value| solver.bank.calculator.text(value).unwrap_or_default());
    let unit = texts
        .iter()
        .find_map(|text| text.chars().next())
        .unwrap_or_default();
    let Some(lengths) = texts.iter().try_map_vec(|text| {
        text.chars()
            .all(|c| c == unit)
            .then(|| Some(text.chars().count()))
    }) else {
        return Vec::new();
    };
    let counts = counts(solver, goal, &lengths, effort);
    operation(
        Op::RepeatText,
        goal.ty,
        &[&literal(Literal::Str(unit.to_string().into())), &counts],
    )
}
