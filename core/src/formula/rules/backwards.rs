//! Runs an operation backwards, by the inverse in its row, and asks for the operand that this gives.

use super::{Effort, Found, Goal, Solver, combine, literal, operation, parameter};
use crate::formula::bank::calculator::{Action, FAULT, Form};
use crate::formula::bank::constants::{written, zero};
use crate::formula::bank::keep_best;
use crate::formula::bank::producer::Producer;
use crate::formula::bank::universe::Standing;
use crate::op::{Class, Inverse, Shape};
use crate::{
    Arm, Collect, DataKind, Int, IntType, Literal, Op, Pattern, Term, TypeId, ValueId, Variant,
};

/// The operations that give this type and have an inverse.
fn invertible(solver: &mut Solver, ty: TypeId) -> Vec<(Op, Producer)> {
    let all = solver.bank.stock(ty).invertible.clone();
    solver.spend(4 + all.len());
    all
}

pub fn unary(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    for (op, producer) in invertible(solver, goal.ty) {
        let (Inverse::By(inverse), ty) = (op.entry().inverse, producer.operands[0].0) else {
            continue;
        };
        let is_near = solver.standing(ty) == Some(Standing::Native) || ty == TypeId::USIZE;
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
        let optional = is_optional.then(|| solver.types_mut().option(ty));
        let undo = Action::op(inverse, optional.unwrap_or(ty));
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
        if padded.is_some() && !Class::Integer.admits(solver.types(), ty) {
            continue;
        }
        let inner = solver.solve(&goal.with(ty, operands), effort - price);
        found.extend(match padded {
            None => combine(producer.bits, &[&inner], &|it| Term::Op(op, goal.ty, it)),
            Some(width) => {
                let width = literal(Literal::Int(Int::wrapping(IntType::Usize, width as i128)));
                solver.checked(goal, operation(Op::ZeroPadded, goal.ty, &[&inner, &width]))
            }
        });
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
            if is_regrouped || is_join && !expr.is_simple || found.len() > 12 || solver.is_spent() {
                continue;
            }
            let column = solver.column(goal, known);
            let rest = if is_join { effort + 1 } else { reach } - expr.cost as Effort;
            for (inverse, is_first) in [(Some(left), true), (right, false)] {
                let undo = inverse.map(|inverse| Action::op(inverse, first));
                let other = |undo| other_operand(solver, goal, &producer, undo, &column, is_first);
                let Some(values) = undo.and_then(other) else {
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
    if solver.standing(optional).is_none() || goal.is_constant() {
        return found;
    }
    let mut others = goal.values.iter().filter(|&&value| value != zero);
    let negative = others.clone().find(|&&value| solver.int(value) == Some(-1));
    let recurs = |value: &&ValueId| goal.values.iter().filter(|other| other == value).count() > 1;
    let other = negative.or_else(|| others.find(recurs));
    for (fallback, price) in [(zero, 0)]
        .into_iter()
        .chain(other.map(|&other| (other, 1)))
    {
        let inner = solver.converted(goal, optional, &|values, it| {
            values.option((it != fallback).then_some(it))
        });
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

/// `option.ok_or(error)`, with a goal for the `Option` and one for the errors.
pub fn ok_or(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let kind = solver
        .types()
        .as_data(goal.ty)
        .map(|id| solver.types().kind(id));
    let Some(DataKind::Result(held, _)) = kind.filter(|_| effort >= 5) else {
        return Vec::new();
    };
    let optional = solver.types_mut().option(held);
    let inner = solver.converted(goal, optional, &|values, it| {
        values.option((values.variant(it) == Variant::OK).then(|| values.part(it, 0)))
    });
    let failed = solver.part(goal, goal.ty, &|at| {
        (inner.values[at] == ValueId::NONE).then(|| goal.values[at])
    });
    if failed.values.is_empty() || inner.is_constant() {
        return Vec::new();
    }
    let mut options = solver.solve(&inner, effort - 2);
    // A choice between `Some` and `None` is better made between `Ok` and `Err`.
    options.retain(|it| !matches!(&it.term, Term::Match(subject, _) if !matches!(**subject, Term::Op(Op::Find, ..))));
    let errors = solver.solve(&failed, if options.is_empty() { -1 } else { effort - 1 });
    let (binding, item) = parameter(solver, held);
    combine(1, &[&options, &errors], &|mut terms| {
        let some = Pattern::ctor(Variant::SOME, vec![Pattern::Bind(binding.var)]);
        terms.remove(0).matching(vec![
            Arm::new(Pattern::ctor(Variant::NONE, Vec::new()), terms.remove(0)),
            Arm::new(some, Term::ctor(goal.ty, Variant::OK, vec![item.clone()])),
        ])
    })
}
