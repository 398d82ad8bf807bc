//! Runs an operation backwards, by the inverse in its row, and asks for the operand that this gives.

use super::{Effort, Found, Goal, Solver, combine, literal, operation};
use crate::formula::bank::calculator::{Action, FAULT, Form};
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::keep_best;
use crate::formula::bank::producer::Producer;
use crate::formula::bank::universe::Standing;
use crate::op::{Class, Inverse, Shape};
use crate::{Collect, Int, IntType, Literal, Op, Term, TypeId, ValueId};

/// The producers of the goal's type that have an inverse.
fn invertible(solver: &mut Solver, ty: TypeId) -> Vec<(Op, Producer)> {
    let all = solver.bank.invertible(ty);
    solver.spend(4 + all.len());
    all
}

pub fn unary(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    for (op, producer) in invertible(solver, goal.ty) {
        let (Inverse::By(inverse), ty) = (op.entry().inverse, producer.operands[0].0) else {
            continue;
        };
        let is_near =
            solver.bank.universe.standing(ty) == Some(Standing::Native) || ty == TypeId::USIZE;
        let price = match op {
            Op::Collect if is_near => 0,
            Op::Cast if !Class::Number.admits(solver.types(), ty) => continue,
            Op::Show if !Class::Number.admits(solver.types(), ty) => continue,
            Op::Cast | Op::Show | Op::Collect => 1 + Effort::from(!is_near),
            _ => producer.bits as Effort,
        };
        // `!` and `-` gain nothing on a formula that is only looked up.
        if effort < price + 2 * Effort::from(matches!(op, Op::Not | Op::Neg)) || op == Op::Chars {
            continue;
        }
        let is_optional = matches!(inverse.entry().scheme.result, Shape::Option(_));
        let undo = Action::op(
            inverse,
            if is_optional {
                solver.types_mut().option(ty)
            } else {
                ty
            },
        );
        let calculator = &mut solver.bank.calculator;
        let mut padded = None;
        let operands = goal.values.iter().try_map_vec(|&result| {
            let mut operand = calculator.unary(&undo, result);
            if is_optional && operand != FAULT {
                operand = *calculator.library.values.parts(operand).first()?;
            }
            if operand != FAULT
                && op == Op::Show
                && calculator.unary(&producer.action, operand) != result
            {
                padded = calculator.text(result).map(str::len);
                return Some(operand);
            }
            (calculator.unary(&producer.action, operand) == result).then_some(operand)
        });
        let Some(operands) = operands.filter(|operands| ty != goal.ty || *operands != goal.values)
        else {
            continue;
        };
        let Some(width) = padded else {
            let inner = solver.solve(&goal.with(ty, operands), effort - price);
            found.extend(combine(producer.bits, &[&inner], &|terms| {
                Term::Op(op, goal.ty, terms)
            }));
            continue;
        };
        if Class::Integer.admits(solver.types(), ty) {
            let inner = solver.solve(&goal.with(ty, operands), effort - price);
            let width = literal(Literal::Int(Int::wrapping(IntType::Usize, width as i128)));
            let padded = operation(Op::ZeroPadded, goal.ty, &[&inner, &width]);
            if padded
                .first()
                .is_some_and(|best| solver.meets(goal, &best.term))
            {
                found.extend(padded);
            }
        }
    }
    found
}

/// Takes one operand from the bank, and works out the other.
pub fn binary(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    if goal.values.len() < 2 {
        return found;
    }
    for (op, producer) in invertible(solver, goal.ty) {
        let (left, right) = match op.entry().inverse {
            Inverse::Left(left) | Inverse::Commuted(left) => (left, None),
            Inverse::Sides(left, right) => (left, Some(right)),
            _ => continue,
        };
        let [(first, _), (second, _), ..] = producer.operands;
        let is_join = op == Op::Join;
        let reach = if is_join {
            effort.min(4)
        } else {
            effort - producer.bits as Effort
        };
        for known in solver.known(goal, second, reach) {
            let expr = *solver.bank.expr(known);
            // The same sum has its parts in another order, with a simpler one here.
            let is_regrouped = matches!(
                (op, expr.action.form),
                (Op::Add | Op::Sub, Form::Op(Op::Add | Op::Sub | Op::Neg))
                    | (Op::Mul, Form::Op(Op::Mul))
            );
            if is_regrouped
                || is_join && !expr.is_simple
                || found.len() > 12
                || solver.bank.calculator.is_spent()
            {
                continue;
            }
            let column = solver.column(goal, known);
            let rest = if is_join {
                effort + 1 - expr.cost as Effort
            } else {
                reach - expr.cost as Effort
            };
            for (inverse, is_first) in [(Some(left), true), (right, false)] {
                let Some(values) = inverse.and_then(|inverse| {
                    other_operand(
                        solver,
                        goal,
                        &producer,
                        Action::op(inverse, first),
                        &column,
                        is_first,
                    )
                }) else {
                    continue;
                };
                let other = solver.solve(&goal.with(first, values), rest);
                if other.is_empty() {
                    continue;
                }
                let known = solver.bank.terms(known, 2);
                let is_swapped = !is_first || producer.commutes && !expr.is_constant;
                let operands: [&[Found]; 2] = if is_swapped {
                    [&known, &other]
                } else {
                    [&other, &known]
                };
                found.extend(combine(producer.bits, &operands, &|terms| {
                    Term::Op(op, goal.ty, terms)
                }));
            }
        }
    }
    found
}

/// The values of the first operand or of the second, if the operation then gives the goal.
fn other_operand(
    solver: &mut Solver,
    goal: &Goal,
    producer: &Producer,
    undo: Action,
    known: &[ValueId],
    is_first: bool,
) -> Option<Vec<ValueId>> {
    let (calculator, wanted) = (&mut solver.bank.calculator, &goal.values[..]);
    let (mut others, mut at, mut is_new, mut is_split) =
        (Vec::with_capacity(wanted.len()), 0, false, false);
    let is_exact = matches!(producer.action.form, Form::Op(Op::BitXor));
    while at < wanted.len() {
        let mut other = match is_first {
            true => calculator.binary(&undo, wanted[at], known[at]),
            false => calculator.binary(&undo, known[at], wanted[at]),
        };
        if let Form::Op(Op::Join) = producer.action.form {
            is_split |=
                calculator.elements(other)?.len() > 1 && calculator.text(known[at]) != Some("");
            if calculator.text(wanted[at]) == Some("") {
                other = calculator.library.values.seq(&[]);
            }
        }
        let (a, b) = if is_first {
            (other, known[at])
        } else {
            (known[at], other)
        };
        if other.0 == FAULT.0
            || !is_exact && calculator.binary(&producer.action, a, b).0 != wanted[at].0
        {
            return None;
        }
        is_new |= other.0 != wanted[at].0;
        others.push(other);
        at += 1;
    }
    (is_new && (is_split || !matches!(producer.action.form, Form::Op(Op::Join)))).then_some(others)
}

/// `option.unwrap_or(c)`, where `c` is the zero of the type or a result that stands out.
pub fn or_else(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let Some(zero) = zero(&mut solver.bank.calculator.library, goal.ty).filter(|_| effort >= 7)
    else {
        return found;
    };
    let optional = solver.types_mut().option(goal.ty);
    if solver.bank.universe.standing(optional).is_none() || goal.is_constant() {
        return found;
    }
    let mut others = goal.values.iter().filter(|&&value| value != zero);
    let negative = others
        .clone()
        .find(|&&value| solver.bank.calculator.int(value) == Some(-1));
    let recurs = |value: &&ValueId| goal.values.iter().filter(|other| other == value).count() > 1;
    let other = negative.or_else(|| others.find(recurs));
    for (fallback, price) in [(zero, 0)]
        .into_iter()
        .chain(other.map(|&other| (other, 1)))
    {
        let values = goal
            .values
            .iter()
            .map_vec(|&value| solver.values().option((value != fallback).then_some(value)));
        let inner = goal.with(optional, values);
        let mut options = solver.look_up(&inner, effort - price);
        let held = solver.values().option(Some(fallback));
        options.extend(super::aggregate::reduce_or(
            solver,
            &inner,
            effort - price,
            held,
        ));
        keep_best(&mut options);
        if let Some((term, cost)) = written(&solver.bank.calculator.library, fallback, goal.ty) {
            let fallback = [Found {
                cost: cost * price as u32,
                term,
            }];
            found.extend(combine(1, &[&options, &fallback], &|terms| {
                Term::Op(Op::UnwrapOr, goal.ty, terms)
            }));
        }
    }
    found
}

/// `text.parse().unwrap_or(0)`, where the goal's digits are a goal for the text.
pub fn parsed(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let price = match solver.bank.universe.standing(TypeId::STR) {
        Some(Standing::Native) => 1,
        _ => 3,
    };
    let is_long = |&value: &ValueId| {
        solver
            .bank
            .calculator
            .int(value)
            .is_some_and(|number| number > 9)
    };
    let is_outermost =
        solver.bank.scopes[goal.view.scope.0].outer.is_none() && goal.values.len() > 2;
    if effort < price + 6
        || !is_outermost
        || !goal.values.iter().any(is_long)
        || solver.bank.universe.standing(TypeId::STR).is_none()
    {
        return Vec::new();
    }
    let library = &mut solver.bank.calculator.library;
    let Some((zero, _)) = zero(library, goal.ty).and_then(|zero| written(library, zero, goal.ty))
    else {
        return Vec::new();
    };
    let (optional, show) = (
        library.types.option(goal.ty),
        Action::op(Op::Show, TypeId::STR),
    );
    let texts = goal
        .values
        .iter()
        .map_vec(|&value| solver.bank.calculator.unary(&show, value));
    let texts = goal.with(TypeId::STR, texts);
    let mut found = solver.look_up(&texts, effort - price);
    found.extend(super::parts::narrow(solver, &texts, effort - price));
    keep_best(&mut found);
    combine(2, &[&found], &|text| {
        let number = Term::Op(Op::ParseNumber, optional, text);
        Term::Op(Op::UnwrapOr, goal.ty, vec![number, zero.clone()])
    })
}
