//! Conditions: a comparison with a constant that is read off the rows.

use super::arithmetic::{constant, gcd, number, numbers, roundest};
use super::{Effort, Found, Goal, Solver, literal, operation};
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::universe::{Standing, is_scalar};
use crate::formula::bank::{ExprId, keep_best};
use crate::ordered::Sort;

use crate::{Collect, Literal, Op, TypeId, ValueId};

pub fn compare(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found: Vec<Found> = Vec::new();
    if goal.ty != TypeId::BOOL || goal.is_constant() {
        return found;
    }
    let near = solver
        .bank
        .universe
        .types
        .iter()
        .filter(|entry| entry.1 == Standing::Native || entry.0 == TypeId::USIZE)
        .map_vec(|entry| entry.0);
    for expr in solver.known_where(goal, effort - 3, &|types, ty| {
        is_scalar(types, ty) && near.contains(&ty)
    }) {
        if found
            .first()
            .is_some_and(|best| best.cost < solver.bank.expr(expr).cost + 2)
        {
            break;
        }
        let column = solver.column(goal, expr);
        // A number compares alike at any type.
        if column.contains(&FAULT) || solver.bank.form(expr) == Form::Op(Op::Cast) {
            continue;
        }
        let before = found.len();
        for truth in [ValueId::TRUE, ValueId::FALSE] {
            found.extend(equality(solver, goal, expr, &column, truth));
            if solver.cost(expr) > 1 {
                found.extend(
                    like_outer(solver, goal, expr, &column, truth, effort).unwrap_or_default(),
                );
            }
        }
        if solver.bank.ty(expr) != TypeId::STR {
            found.extend(bounds(solver, goal, expr).unwrap_or_default());
            found.extend(multiples(solver, goal, expr, &column).unwrap_or_default());
        }
        if found.len() > before {
            keep_best(&mut found);
        }
    }
    found
}

/// `x == c`, if the rows with this truth have one value and no other has it. Or `"+-".contains(x)`.
fn equality(
    solver: &mut Solver,
    goal: &Goal,
    expr: ExprId,
    column: &[ValueId],
    truth: ValueId,
) -> Vec<Found> {
    let is_char = solver.bank.ty(expr) == TypeId::CHAR && solver.bank.expr(expr).is_simple;
    let (mut members, mut count, mut at) = (Vec::new(), 0, 0);
    while at < column.len() {
        if goal.values[at].0 == truth.0 {
            count += 1;
            if !members.contains(&column[at]) {
                members.push(column[at]);
            }
            if members.len() > 1 && !is_char {
                return Vec::new();
            }
        }
        at += 1;
    }
    solver.spend(2 * at);
    let others = column
        .iter()
        .filter(|value| members.contains(value))
        .count()
        - count;
    if others > 0 || members.len() > 1 && 2 * count > column.len() + 2 {
        return Vec::new();
    }
    let literals = members
        .iter()
        .filter_map(|&value| solver.values().as_literal(value))
        .collect_vec();
    let subject = solver.bank.terms(expr, 2);
    if let [only] = &literals[..] {
        return operation(
            equating(truth),
            TypeId::BOOL,
            &[&subject, &literal(only.clone())],
        );
    }
    let mut set = members
        .iter()
        .map_vec(|&it| number(solver, it).unwrap_or(0.0) as u32);
    set.order();
    let mut text = literal(Literal::Str(
        String::from_iter(set.into_iter().filter_map(char::from_u32)).into(),
    ));
    text[0].cost += literals.len() as u32;
    let among = operation(Op::IsAmong, TypeId::BOOL, &[&text, &subject]);
    if truth == ValueId::TRUE {
        among
    } else {
        operation(Op::Not, TypeId::BOOL, &[&among])
    }
}

/// `x == y` in a closure, where the elements with this truth show what `y` is for each outer row.
fn like_outer(
    solver: &mut Solver,
    goal: &Goal,
    expr: ExprId,
    column: &[ValueId],
    truth: ValueId,
    effort: Effort,
) -> Option<Vec<Found>> {
    let (scope, own) = (solver.scope(goal), *solver.bank.expr(expr));
    let outer = scope
        .outer
        .filter(|_| !scope.starts.is_empty() && own.uses != 0)?;
    let (mut shown, mut count, mut at) = (Vec::<(usize, ValueId)>::new(), 0, 0);
    while at < column.len() {
        let entry = (scope.rows[goal.view.rows[at]].outer, column[at]);
        match shown.last() {
            _ if goal.values[at].0 != truth.0 => {}
            Some(last) if last.0 != entry.0 => shown.push(entry),
            Some(last) if last.1.0 == entry.1.0 => count += 1,
            Some(_) => return None,
            None => shown.push(entry),
        }
        at += 1;
    }
    let is_apart = |at: usize| {
        goal.values[at] == truth
            || !shown.contains(&(scope.rows[goal.view.rows[at]].outer, column[at]))
    };
    // Elements that differ must share the value, or any formula would do.
    (count > 1 && (0..column.len()).all(is_apart)).then_some(())?;
    let other =
        Some(solver.goal(outer, own.action.ty, shown)).filter(|other| !other.is_constant())?;
    let others = solver.solve(&other, effort - 2);
    let operands = [&solver.bank.terms(expr, 1)[..], &others];
    Some(solver.checked(goal, operation(equating(truth), TypeId::BOOL, &operands)))
}

fn equating(truth: ValueId) -> Op {
    [Op::Ne, Op::Eq][usize::from(truth == ValueId::TRUE)]
}

/// `x < c` and its kin, with the roundest constant and with the two that the rows just allow.
fn bounds(solver: &mut Solver, goal: &Goal, expr: ExprId) -> Option<Vec<Found>> {
    let (given, ty) = (
        numbers(solver, goal, expr)?,
        solver.shape(solver.bank.ty(expr)).clone(),
    );
    // The least and the greatest value where it is false, and where it is true.
    let (mut spans, mut at) = ([(f64::MAX, f64::MIN); 2], 0);
    while at < given.len() {
        let (span, x) = (
            &mut spans[(goal.values[at].0 == ValueId::TRUE.0) as usize],
            given[at],
        );
        *span = (
            if x < span.0 { x } else { span.0 },
            if x > span.1 { x } else { span.1 },
        );
        at += 1;
    }
    let [fails, holds] = spans;
    let is_inside = |span: (f64, f64), truth| {
        (0..given.len())
            .all(|at| goal.values[at] == truth || given[at] < span.0 || given[at] > span.1)
    };
    let is_threshold = holds.1 < fails.0 || holds.0 > fails.1;
    let is_range = !is_threshold
        && holds.0 < holds.1
        && solver.bank.expr(expr).cost <= 3
        && is_inside(holds, ValueId::TRUE);
    if !is_threshold && !is_range {
        return None;
    }
    let subject = solver.bank.terms(expr, 2);
    // The tests that hold at `inside` and fail at `outside`.
    let between = |inside: f64, outside: f64| {
        let (low, high) = (inside.min(outside), inside.max(outside));
        let round = roundest(low.ceil(), high.floor());
        let mut all = Vec::new();
        for limit in [round, inside, outside]
            .into_iter()
            .filter(|limit| (low..=high).contains(limit))
        {
            let Some(literal) = constant(&ty, limit).map(literal) else {
                continue;
            };
            let operands: [&[Found]; 2] = if inside < outside {
                [&subject, &literal]
            } else {
                [&literal, &subject]
            };
            if limit != outside {
                all.extend(operation(Op::Le, TypeId::BOOL, &operands));
            }
            if limit != inside {
                all.extend(operation(Op::Lt, TypeId::BOOL, &operands));
            }
        }
        keep_best(&mut all);
        all
    };
    if is_threshold {
        return Some(if holds.1 < fails.0 {
            between(holds.1, fails.0)
        } else {
            between(holds.0, fails.1)
        });
    }
    let (mut below, mut above) = (f64::MIN, f64::MAX);
    for x in given {
        below = if x < holds.0 { below.max(x) } else { below };
        above = if x > holds.1 { above.min(x) } else { above };
    }
    let sides = [&between(holds.0, below)[..], &between(holds.1, above)];
    Some(operation(Op::And, TypeId::BOOL, &sides))
}

/// `x % c == 0`, if it holds for several multiples of `c` and for nothing else.
fn multiples(
    solver: &mut Solver,
    goal: &Goal,
    expr: ExprId,
    column: &[ValueId],
) -> Option<Vec<Found>> {
    if solver.cost(expr) > 3 {
        return None;
    }
    let numbers = column
        .iter()
        .try_map_vec(|&value| solver.int(value).map(i128::unsigned_abs))?;
    let holding = (0..numbers.len()).filter(|&at| goal.values[at] == ValueId::TRUE);
    let (divisor, count) = holding.fold((0, 0), |it, at| (gcd(it.0, numbers[at]), it.1 + 1));
    solver.spend(10 * numbers.len());
    let multiples = numbers.iter().filter(|it| it.is_multiple_of(divisor));
    let least = 3 - usize::from(divisor.is_multiple_of(100));
    (count >= least && divisor >= 3 && multiples.count() == count).then_some(())?;
    let divisor = constant(solver.shape(solver.bank.ty(expr)), divisor as f64)?;
    let operands = [&solver.bank.terms(expr, 1)[..], &literal(divisor)];
    Some(operation(Op::Divides, TypeId::BOOL, &operands))
}
