//! A loop that carries its last two or three values, and makes the next from them.

use super::fold::SAMPLES;
use super::loops::{Table, elements, sources};
use super::{Effort, Found, Goal, Solver, integer, parameter};
use crate::formula::bank::calculator::{FAULT, Form};
use crate::formula::bank::universe::element;
use crate::formula::bank::{ExprId, Row};
use crate::ordered::Sort;
use crate::{Collect, Int, IntType, Op, Term, Type, ValueId};

/// What the values may be at first, oldest first.
const STARTS: [&[i128]; 11] = [
    &[0, 1],
    &[1, 1],
    &[0, 0],
    &[1, 2],
    &[2, 1],
    &[1, 0],
    &[0, 0, 1],
    &[0, 1, 1],
    &[1, 1, 1],
    &[1, 1, 2],
    &[1, 0, 0],
];

/// The loop over one sequence.
struct Walk<'w> {
    goal: &'w Goal,
    int: IntType,
    source: ExprId,
    /// Whether it goes through `0..n`. Its result is then the oldest value, and else the newest.
    is_counted: bool,
    items: Table,
    /// The rows, those that tell most for their work first.
    order: Vec<usize>,
}

pub fn recur(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let mut found = Vec::new();
    let is_outermost = solver.scope(goal).outer.is_none();
    let (&Type::Int(int), true) = (
        solver.shape(goal.ty),
        effort >= 8 && goal.values.len() > 3 && is_outermost,
    ) else {
        return found;
    };
    let mut all = sources(solver, goal, 5);
    all.retain(|&source| {
        let expr = solver.bank.expr(source);
        let is_zero = |start| {
            solver.int(solver.bank.value(start, 0)) == Some(0)
                && solver.bank.expr(start).is_constant
        };
        expr.is_simple || expr.action.form == Form::Op(Op::Range) && is_zero(expr.operands[0])
    });
    for source in all.into_iter().take(2) {
        let items = elements(solver, goal, source);
        let is_counted = !solver.bank.expr(source).is_simple;
        let mut order = Vec::from_iter(0..items.len());
        order.order_by_key(|&at| items[at].len().abs_diff(5));
        let walk = Walk {
            goal,
            int,
            source,
            is_counted,
            items,
            order,
        };
        for width in 2..3 + usize::from(is_counted) {
            let reach = (effort - 1 - width as Effort).min(9);
            found.extend(walk.of_width(solver, width, reach).unwrap_or_default());
        }
    }
    found
}

impl Walk<'_> {
    fn of_width(&self, solver: &mut Solver, width: usize, cost: Effort) -> Option<Vec<Found>> {
        let (goal, mut found) = (self.goal, Vec::new());
        let number =
            |solver: &mut Solver, number| solver.values().int(Int::wrapping(self.int, number));
        let rows = (0..SAMPLES).try_map_vec(|sample| {
            let at = self.order[sample % 2];
            let state = |age: usize| (sample + 2) * (2 * age + 3) * (age + sample + 1) % 11;
            let mut values = (0..width).map_vec(|age| number(solver, state(age) as i128));
            values.push(*self.items[at].get(sample % self.items[at].len().max(1))?);
            Some(Row {
                outer: goal.view.rows[at],
                values,
            })
        })?;
        let item = element(solver.types(), solver.bank.ty(self.source))?;
        let types = [&[goal.ty].repeat(width)[..], &[item]].concat();
        let scope = solver.bank.scope(Some(goal.view.scope), &types, rows);
        let starts = STARTS
            .iter()
            .filter(|start| start.len() == width && (self.is_counted || **start == [0, 0]));
        let starts =
            starts.map_vec(|start| (*start, start.iter().map_vec(|&first| number(solver, first))));
        for step in solver.bodies(scope, goal.ty, cost) {
            // Without the oldest value and another, a narrower loop would do.
            let (uses, newer) = (solver.bank.expr(step).uses, (1 << width) - 2);
            if uses & 1 == 0 || uses & newer == 0 || found.len() > 4 || solver.is_spent() {
                continue;
            }
            for (start, values) in &starts {
                if self
                    .order
                    .iter()
                    .all(|&at| self.result(solver, step, values, at) == goal.values[at])
                {
                    let written = self.written(solver, step, start);
                    found.extend(solver.meets(goal, &written.term).then_some(written));
                }
            }
        }
        Some(found)
    }

    fn result(&self, solver: &mut Solver, step: ExprId, start: &[ValueId], at: usize) -> ValueId {
        let (mut values, width) = ([FAULT; 4], start.len());
        values[..width].copy_from_slice(start);
        for &item in &self.items[at] {
            values[width] = item;
            values[width] = solver.bank.run(step, self.goal.view.rows[at], &values);
            values = [values[1], values[2], values[3], FAULT];
            solver.spend(4);
        }
        values[if self.is_counted { 0 } else { width - 1 }]
    }

    fn written(&self, solver: &mut Solver, step: ExprId, start: &[i128]) -> Found {
        let (width, scope) = (start.len(), solver.bank.expr(step).scope);
        let vars = solver.bank.scopes[scope.0].vars.clone();
        let ty = solver.types_mut().tuple([self.goal.ty].repeat(width));
        let (state, whole) = parameter(solver, ty);
        let (items, mut next) = (solver.bank.term(self.source), solver.bank.term(step));
        let age = |var| (0..width).find(|&age| vars[age].var == var);
        next.term
            .substitute(&|var| Some(whole.clone().proj(age(var)?)));
        let kept = (1..width).map(|age| whole.clone().proj(age));
        let step = Term::lambda(
            vec![state, vars[width]],
            Term::Tuple(kept.chain([next.term]).collect_vec()),
        );
        let start = Term::Tuple(start.iter().map_vec(|&first| integer(self.int, first)));
        let all = Term::Op(Op::Fold, ty, vec![items.term, start, step]);
        Found {
            cost: 6 + items.cost + next.cost,
            term: all.proj(if self.is_counted { 0 } else { width - 1 }),
        }
    }
}
