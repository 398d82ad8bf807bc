//! Functions that call themselves on a smaller number.
//!
//! How the arguments shrink fixes every call that an example makes. What is left to find is the
//! base case and the step, and each pair of those is run from the innermost call outwards.

use super::bank::calculator::{Action, FAULT};
use super::bank::universe::is_scalar;
use super::bank::{ExprId, Found, Row};
use super::goal::{Effort, Goal, Solver};
use super::rules::conditional;
use super::rules::fold::SAMPLES;
use crate::ordered::Sort;
use crate::{Collect, FunctionId, Int, IntType, Literal, Op, Term, Type, TypeId, ValueId, Var};

/// The most calls that one example may make.
const DEEPEST: usize = 100;

/// How the arguments get smaller.
#[derive(Clone, Copy, PartialEq)]
enum Descent {
    /// One is less by 1.
    Less,
    /// One is divided by this.
    Divided(i128),
    /// One is the remainder of another by it, and takes that one's place.
    Remainder(usize),
}

/// A way to recurse, which ends once the parameter `at` is less than `floor`.
#[derive(Clone, Copy)]
struct Scheme {
    at: usize,
    int: IntType,
    descent: Descent,
    floor: i128,
    price: u32,
}

fn schemes(solver: &Solver, params: &[TypeId]) -> Vec<Scheme> {
    let mut all = Vec::new();
    for (at, &ty) in params.iter().enumerate() {
        let Type::Int(int) = *solver.shape(ty) else {
            continue;
        };
        let mut add = |descent, floor, price| {
            all.push(Scheme {
                at,
                int,
                descent,
                floor,
                price,
            })
        };
        add(Descent::Less, 1, 2);
        for (base, price) in [(10, 1), (2, 1), (16, 3), (3, 4), (8, 4), (5, 3)] {
            add(Descent::Divided(base), 1, price);
            add(Descent::Divided(base), base, price);
        }
        for other in (0..at).filter(|&other| params[other] == ty) {
            add(Descent::Remainder(other), 1, 0);
        }
    }
    all
}

impl Scheme {
    fn literal(self, number: i128) -> Term {
        Term::Literal(Literal::Int(Int::wrapping(self.int, number)))
    }

    /// For each call that these arguments lead to, innermost first, the values of all names but the result.
    fn frames(
        self,
        solver: &mut Solver,
        ty: TypeId,
        arguments: &[ValueId],
    ) -> Option<Vec<Vec<ValueId>>> {
        let calculator = &mut solver.bank.calculator;
        let (mut frames, mut next) = (Vec::new(), arguments.to_vec());
        loop {
            frames.insert(0, next.clone());
            let number = calculator.int(next[self.at])?;
            if number < self.floor {
                frames[0].extend([FAULT; 2]);
                return Some(frames);
            }
            let smaller = match self.descent {
                Descent::Less => number - 1,
                Descent::Divided(base) => number / base,
                Descent::Remainder(other) => {
                    let dividend = std::mem::replace(&mut next[other], frames[0][self.at]);
                    let remainder =
                        calculator.binary(&Action::op(Op::Rem, ty), dividend, next[other]);
                    calculator.int(remainder)?
                }
            };
            next[self.at] = calculator.library.values.int(Int::new(self.int, smaller)?);
            let dropped = match self.descent {
                Descent::Divided(base) => number % base,
                _ => smaller,
            };
            frames[0].extend([
                next[self.at],
                calculator.library.values.int(Int::new(self.int, dropped)?),
            ]);
            calculator.steps += 25;
            if frames.len() > DEEPEST {
                return None;
            }
        }
    }

    /// What a step may name besides the parameters: the smaller argument, what it drops, and the result.
    fn names(self, ty: TypeId, params: usize) -> [Term; 3] {
        let var = |at: usize| Term::Var(Var(at as u32));
        let mut arguments = (0..params).map_vec(var);
        let (op, operands) = match self.descent {
            Descent::Less => (Op::Sub, vec![var(self.at), self.literal(1)]),
            Descent::Divided(base) => (Op::Div, vec![var(self.at), self.literal(base)]),
            Descent::Remainder(other) => {
                arguments[other] = var(self.at);
                (Op::Rem, vec![var(other), var(self.at)])
            }
        };
        let rest = Term::Op(
            if op == Op::Div { Op::Rem } else { op },
            ty,
            operands.clone(),
        );
        arguments[self.at] = Term::Op(op, ty, operands);
        [
            arguments[self.at].clone(),
            rest,
            Term::Function(FunctionId::MAIN).apply(arguments),
        ]
    }

    fn body(self, ty: TypeId, params: usize, base: Term, mut step: Term) -> Term {
        let names = self.names(ty, params);
        step.substitute(&|var| names.get((var.0 as usize).checked_sub(params)?).cloned());
        let is_exact = !self.int.is_signed() || matches!(self.descent, Descent::Remainder(_));
        let (op, limit) = match self.floor {
            1 if is_exact => (Op::Eq, 0),
            1 => (Op::Le, 0),
            floor => (Op::Lt, floor),
        };
        conditional(
            Term::Op(
                op,
                TypeId::BOOL,
                vec![Term::Var(Var(self.at as u32)), self.literal(limit)],
            ),
            base,
            step,
        )
    }
}

/// The bodies of the whole function that meet `goal`, which is that of the outermost scope.
pub fn solve(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let params = solver.bank.calculator.problem.params.clone();
    let mut found = Vec::new();
    if params.len() > 2 || goal.values.len() < 3 || !is_scalar(solver.types(), goal.ty) {
        return found;
    }
    for scheme in schemes(solver, &params) {
        let effort = effort - 4 - scheme.price as Effort;
        if effort >= 1 && !solver.is_spent() {
            found.extend(by_scheme(solver, goal, &params, scheme, effort).unwrap_or_default());
        }
    }
    found
}

fn by_scheme(
    solver: &mut Solver,
    goal: &Goal,
    params: &[TypeId],
    scheme: Scheme,
    effort: Effort,
) -> Option<Vec<Found>> {
    let mut runs = Vec::new();
    for (&row, &result) in goal.view.rows.iter().zip(&goal.values) {
        let arguments = solver.scope(goal).rows[row].values.clone();
        runs.push((
            scheme.frames(solver, params[scheme.at], &arguments)?,
            result,
        ));
    }
    runs.order_by_key(|run| run.0.len().abs_diff(3));
    let mut rows = Vec::new();
    for (frames, _) in &runs {
        for frame in frames[1..].iter().rev().take(2) {
            let result = goal.values[(rows.len() + 1) % goal.values.len()];
            rows.push(Row {
                outer: 0,
                values: [&frame[..], &[result]].concat(),
            });
        }
    }
    rows.truncate(SAMPLES);
    // Some example must go down more than once.
    runs.iter().find(|run| run.0.len() > 2)?;
    rows.get(2)?;
    let types = [params, &[params[scheme.at]; 2], &[goal.ty]].concat();
    let scope = solver.bank.scope(None, &types, rows);
    let mut bases = solver.bank.up_to(scope, goal.ty, 3).to_vec();
    bases.retain(|&base| {
        let (expr, mut ends) = (
            *solver.bank.expr(base),
            runs.iter().filter(|run| run.0.len() == 1),
        );
        expr.is_simple
            && expr.uses >> params.len() == 0
            && ends.all(|run| solver.bank.run(base, 0, &run.0[0]) == run.1)
    });
    bases.truncate(4);
    let mut found = Vec::new();
    for step in solver.bodies(scope, goal.ty, if bases.is_empty() { 0 } else { effort }) {
        if solver.bank.expr(step).uses >> (params.len() + 2) == 0
            || found.len() > 4
            || solver.is_spent()
        {
            continue;
        }
        for &base in &bases {
            if runs
                .iter()
                .all(|run| result(solver, &run.0, [base, step]) == run.1)
            {
                let (base, step) = (solver.bank.term(base), solver.bank.term(step));
                let term = scheme.body(params[scheme.at], params.len(), base.term, step.term);
                found.push(Found {
                    cost: 8 + scheme.price + base.cost + step.cost,
                    term,
                });
            }
        }
    }
    Some(found)
}

/// The result of the outermost of these calls, of which the first is the base case.
fn result(solver: &mut Solver, frames: &[Vec<ValueId>], [base, step]: [ExprId; 2]) -> ValueId {
    let (mut values, mut last, mut at) = ([FAULT; 5], FAULT, 0);
    while at < frames.len() && (at == 0 || last.0 != FAULT.0) {
        let frame = &frames[at][..];
        values[..frame.len()].copy_from_slice(frame);
        values[frame.len()] = last;
        last = solver
            .bank
            .run(if at == 0 { base } else { step }, 0, &values);
        solver.spend(2);
        at += 1;
    }
    last
}
