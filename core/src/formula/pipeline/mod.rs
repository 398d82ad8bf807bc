//! Chains of up to four plain steps over lists of integers, such as a filter, a sort and a running sum.
//!
//! The bank pays for every type and closure at each step, and so gets through two or three. Here
//! the steps are few and the numbers unboxed, on two of the examples.

mod stage;

use super::bank::universe::element;
use super::bank::{ExprId, Found};
use super::goal::{Effort, Goal, Solver};
use super::rules::integer;
use crate::flat::{Index, mix};
use crate::op::Class;
use crate::ordered::Sort;
use crate::{Collect, IntType, Op, Term, Type, TypeId, Types, Value, ValueId};
use stage::{BINARY, ENDINGS, Stage, UNARY, ended};

/// The efforts at which three steps are tried, and four.
const EFFORTS: [Effort; 2] = [9, 11];
const LONGEST: usize = 24;
const MOST_LISTS: usize = 50_000;
/// How many chains that suit both examples are run on the others.
const MOST_CHECKS: usize = 200;

#[derive(Clone, Copy)]
enum Origin {
    Given(ExprId),
    /// A stage, on the lists at these positions.
    Made(Stage, usize, usize),
}

/// A chain, with where its numbers on each example start, and where the last end.
#[derive(Clone, Copy)]
struct List {
    origin: Origin,
    bounds: [usize; 3],
}

struct Pipes<'p> {
    solver: &'p mut Solver,
    goal: &'p Goal,
    int: IntType,
    /// The formulas by which a list may be cut, with their values on each example.
    counts: Vec<(ExprId, [usize; 2])>,
    /// The result on each example. A number counts as a list of one, and `None` as an empty one.
    wanted: [Vec<i64>; 2],
    lists: Vec<List>,
    numbers: Vec<i64>,
    seen: Index,
    checks: usize,
    found: Vec<Found>,
}

fn plain(solver: &Solver, value: ValueId) -> Option<Vec<i64>> {
    let values = &solver.bank.calculator.library.values;
    let items = match solver.bank.calculator.get(value)? {
        Value::Int(_) => &[value],
        _ => values.parts(value),
    };
    let numbers = items
        .iter()
        .try_map_vec(|&item| i64::try_from(solver.int(item)?).ok());
    numbers.filter(|numbers| numbers.len() <= LONGEST)
}

pub fn solve(solver: &mut Solver, goal: &Goal, effort: Effort) -> Option<Vec<Found>> {
    let steps = 3 + EFFORTS.iter().position(|&own| own == effort)?;
    let is_numbers =
        |types: &Types, ty| element(types, ty).is_some_and(|it| Class::Integer.admits(types, it));
    let mut given = solver.known_where(goal, 1, &is_numbers);
    let ty = solver.bank.ty(*given.first()?);
    let item = element(solver.types(), ty)?;
    let results = [ty, item, solver.types_mut().option(item), TypeId::USIZE];
    let (&Type::Int(int), true) = (
        solver.shape(item),
        results.contains(&goal.ty) && !goal.is_constant(),
    ) else {
        return None;
    };
    given.retain(|&source| solver.bank.ty(source) == ty);
    given.truncate(2);
    let numbers = |solver: &Solver, expr, at: usize| {
        plain(solver, solver.bank.value(expr, goal.view.rows[at]))
    };
    let size = |at: usize| {
        let telling = plain(solver, goal.values[at])?
            .iter()
            .filter(|&&it| it != 0)
            .count();
        Some(numbers(solver, given[0], at)?.len() + 4 * telling)
    };
    let mut order = (0..goal.values.len())
        .filter_map(|at| Some((size(at)?, at)))
        .collect_vec();
    order.order_by_key(|row| row.0);
    let rows = [order.pop()?.1, order.pop()?.1];
    let wanted = rows.map(|at| plain(solver, goal.values[at]).unwrap_or_default());
    let mut counts = Vec::new();
    for count in solver.known(goal, TypeId::USIZE, 3) {
        let values = rows.map(|at| numbers(solver, count, at).map_or(0, |it| it[0] as usize));
        let expr = solver.bank.expr(count);
        let is_small = expr.is_constant && (1..=3).contains(&values[0]);
        counts.extend((is_small || expr.is_simple && !expr.is_constant).then_some((count, values)));
    }
    let sources = given.iter().try_map_vec(|&it| {
        Some((
            it,
            [numbers(solver, it, rows[0])?, numbers(solver, it, rows[1])?],
        ))
    })?;
    let (lists, numbers, seen, checks, found) = Default::default();
    let mut pipes = Pipes {
        solver,
        goal,
        int,
        counts,
        wanted,
        lists,
        numbers,
        seen,
        checks,
        found,
    };
    for (source, [first, second]) in sources {
        pipes.keep(Origin::Given(source), [&first, &second]);
    }
    // Where the lists of each number of steps start.
    let (mut levels, is_reduced) = (vec![0, pipes.lists.len()], ty != goal.ty);
    for level in 1..=steps - usize::from(is_reduced) {
        let is_last = level == steps;
        for at in levels[level - 1]..levels[level] {
            UNARY
                .iter()
                .for_each(|&stage| pipes.step(stage, at, at, is_last));
            for count in 0..pipes.counts.len() {
                pipes.step(Stage::Cut(Op::Take, count), at, at, is_last);
                pipes.step(Stage::Cut(Op::Skip, count), at, at, is_last);
            }
            let mut partners = Vec::from_iter(0..levels[1]);
            let mut earlier = at;
            while let Origin::Made(_, before, _) = pipes.lists[earlier].origin {
                partners.extend((before >= levels[1]).then_some(before));
                earlier = before;
            }
            partners
                .into_iter()
                .for_each(|other| pipes.zip(at, other, is_last));
        }
        // Two branches that meet. Below three steps there are none.
        for at in levels[level.max(2) - 2]..levels[level - 1] {
            (levels[1]..levels[2].min(at)).for_each(|other| pipes.zip(at, other, is_last));
        }
        levels.push(pipes.lists.len());
        if !pipes.found.is_empty() {
            break;
        }
    }
    Some(pipes.found)
}

impl Pipes<'_> {
    fn items(&self, list: usize, row: usize) -> &[i64] {
        let bounds = self.lists[list].bounds;
        &self.numbers[bounds[row]..bounds[row + 1]]
    }

    fn zip(&mut self, first: usize, second: usize, is_last: bool) {
        for stage in BINARY.into_iter().filter(|_| first != second) {
            self.step(stage, first, second, is_last);
        }
    }

    /// Adds a stage to a list. The last of a chain is only compared with the goal.
    fn step(&mut self, stage: Stage, first: usize, second: usize, is_last: bool) {
        let is_signed = matches!(stage, Stage::Each(Op::Neg | Op::Abs));
        if is_signed && !self.int.is_signed() || self.solver.is_spent() {
            return;
        }
        self.solver.spend(if is_last { 4 } else { 30 });
        let (mut out, mut lens, mut row) = ([[0; LONGEST]; 2], [0; 2], 0);
        while row < 2 {
            let wanted = if is_last {
                Some(&self.wanted[row][..])
            } else {
                None
            };
            let mut items = self.items(first, row);
            if let Stage::Cut(op, count) = stage {
                let (front, back) = items.split_at(self.counts[count].1[row].min(items.len()));
                items = if op == Op::Take { front } else { back };
            }
            let Some(len) = stage.apply(items, self.items(second, row), &mut out[row], wanted)
            else {
                return;
            };
            lens[row] = len;
            row += 1;
        }
        self.keep(
            Origin::Made(stage, first, second),
            [&out[0][..lens[0]], &out[1][..lens[1]]],
        );
    }

    fn keep(&mut self, origin: Origin, rows: [&[i64]; 2]) {
        let is_list = element(self.solver.types(), self.goal.ty).is_some();
        if is_list && rows[0] == self.wanted[0] && rows[1] == self.wanted[1] {
            return self.check(origin, None);
        }
        let (mut hash, mut bounds) = (rows[0].len() as u64, [self.numbers.len(); 3]);
        for row in rows {
            let mut at = 0;
            while at < row.len() {
                if row[at] < 0 && !self.int.is_signed() {
                    return;
                }
                hash = mix(hash, row[at] as u32);
                at += 1;
            }
        }
        if self.lists.len() == MOST_LISTS || self.seen.find(hash, |_| true).is_some() {
            return;
        }
        self.seen.insert(hash, 0);
        for row in 0..2 {
            self.numbers.extend_from_slice(rows[row]);
            bounds[row + 1] = self.numbers.len();
        }
        self.lists.push(List { origin, bounds });
        self.solver.spend(20);
        for op in ENDINGS.into_iter().filter(|_| !is_list) {
            let fits = |row: usize| {
                let result = ended(op, rows[row]);
                result == self.wanted[row].first().copied()
                    || result.is_none() && self.wanted[row] == [0]
            };
            if fits(0) && fits(1) {
                self.check(origin, Some(op));
            }
            self.solver.spend(8);
        }
    }

    /// Runs a chain, and what ends it, on all examples.
    fn check(&mut self, origin: Origin, ending: Option<Op>) {
        self.checks += 1;
        if self.checks > MOST_CHECKS || self.found.len() > 5 {
            return;
        }
        let (mut found, ty) = (self.written(origin), self.goal.ty);
        if let Some(op) = ending {
            let item = self.solver.types_mut().intern(Type::Int(self.int));
            let (optional, zero) = (self.solver.types_mut().option(item), integer(self.int, 0));
            let end = |ty| Term::Op(op, ty, vec![found.term]);
            found.term = match op {
                Op::Len if ty == TypeId::USIZE => end(ty),
                Op::Len if ty == item => Term::Op(Op::Cast, ty, vec![end(TypeId::USIZE)]),
                Op::Sum if ty == item => end(ty),
                Op::Len | Op::Sum => return,
                _ if ty == optional => end(ty),
                _ if ty == item => Term::Op(Op::UnwrapOr, ty, vec![end(optional), zero]),
                _ => return,
            };
        }
        if self.solver.meets(self.goal, &found.term) {
            self.found.push(found);
        }
    }

    fn written(&mut self, origin: Origin) -> Found {
        let (stage, first, second) = match origin {
            Origin::Given(source) => return self.solver.bank.term(source),
            Origin::Made(stage, first, second) => (stage, first, second),
        };
        let Found { cost, term } = self.written(self.lists[first].origin);
        let mut operands = vec![term];
        operands.extend((first != second).then(|| self.written(self.lists[second].origin).term));
        if let Stage::Cut(_, count) = stage {
            operands.push(self.solver.bank.term(self.counts[count].0).term);
        }
        Found {
            cost: cost + 6,
            term: stage.term(self.solver, self.int, operands),
        }
    }
}
