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
use crate::ordered::Sort;
use crate::{Collect, IntType, Op, Term, Type, TypeId, ValueId};
use stage::{BINARY, Stage, UNARY, combined};

/// The efforts at which three steps are tried, and four.
const EFFORTS: [Effort; 2] = [9, 11];
const LONGEST: usize = 24;
const MOST_LISTS: usize = 40_000;
/// How many chains that suit both examples are run on the others.
const MOST_CHECKS: usize = 100;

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
    /// The result on each example. A number counts as a list of one.
    wanted: [Vec<i64>; 2],
    lists: Vec<List>,
    numbers: Vec<i64>,
    seen: Index,
    checks: usize,
    found: Vec<Found>,
}

fn plain(solver: &Solver, value: ValueId) -> Option<Vec<i64>> {
    let (calculator, alone) = (&solver.bank.calculator, [value]);
    let items = calculator.elements(value).unwrap_or(&alone).iter();
    items
        .try_map_vec(|&item| i64::try_from(calculator.int(item)?).ok())
        .filter(|items| items.len() <= LONGEST)
}

pub fn solve(solver: &mut Solver, goal: &Goal, effort: Effort) -> Option<Vec<Found>> {
    let steps = 3 + EFFORTS.iter().position(|&own| own == effort)?;
    let item = element(solver.types(), goal.ty).unwrap_or(goal.ty);
    let (&Type::Int(int), false) = (solver.shape(item), goal.is_constant()) else {
        return None;
    };
    let ty = solver.types_mut().seq(item);
    let mut given = solver.known_where(goal, 1, &|_, other| other == ty);
    given.truncate(2);
    let size = |at: usize| {
        let input = plain(
            solver,
            solver.bank.value(*given.first()?, goal.view.rows[at]),
        )?;
        Some(
            input.len()
                + 4 * plain(solver, goal.values[at])?
                    .iter()
                    .filter(|&&number| number != 0)
                    .count(),
        )
    };
    let mut order = (0..goal.values.len())
        .filter_map(|at| Some((size(at)?, at)))
        .collect_vec();
    order.order_by_key(|row| row.0);
    let rows = [order.pop()?.1, order.pop()?.1];
    let wanted = rows.map(|at| plain(solver, goal.values[at]).unwrap_or_default());
    let (lists, numbers, seen, checks, found) = Default::default();
    let mut pipes = Pipes {
        solver,
        goal,
        int,
        wanted,
        lists,
        numbers,
        seen,
        checks,
        found,
    };
    for source in given {
        let [first, second] = rows.map(|at| {
            plain(
                pipes.solver,
                pipes.solver.bank.value(source, goal.view.rows[at]),
            )
        });
        pipes.keep(Origin::Given(source), [&first?, &second?]);
    }
    // Where the lists of each number of steps start.
    let (mut levels, is_reduced) = (vec![0, pipes.lists.len()], item == goal.ty);
    for level in 1..=steps - usize::from(is_reduced) {
        let is_last = level == steps;
        for at in levels[level - 1]..levels[level] {
            UNARY
                .iter()
                .for_each(|&stage| pipes.step(stage, at, at, is_last));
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
        if is_signed && !self.int.is_signed() || self.solver.bank.calculator.is_spent() {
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
            let Some(len) = stage.apply(
                self.items(first, row),
                self.items(second, row),
                &mut out[row],
                wanted,
            ) else {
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
        for (op, joint) in [
            (Op::Sum, Op::Add),
            (Op::Greatest, Op::Max),
            (Op::Least, Op::Min),
        ] {
            let total = |row: &[i64]| {
                row.iter()
                    .copied()
                    .reduce(|a, b| combined(joint, a, b))
                    .unwrap_or(0)
            };
            if !is_list
                && total(rows[0]) == self.wanted[0][0]
                && total(rows[1]) == self.wanted[1][0]
            {
                self.check(origin, Some(op));
            }
            self.solver.spend(if is_list { 0 } else { 10 });
        }
    }

    /// Runs a chain, and what ends it, on all examples.
    fn check(&mut self, origin: Origin, ending: Option<Op>) {
        self.checks += 1;
        if self.checks > MOST_CHECKS || self.found.len() > 5 {
            return;
        }
        let (mut found, ty) = (self.written(origin), self.goal.ty);
        found.term = match ending {
            None => found.term,
            Some(Op::Sum) => Term::Op(Op::Sum, ty, vec![found.term]),
            Some(op) => self.or_zero(op, ty, found.term),
        };
        if self.solver.meets(self.goal, &found.term) {
            self.found.push(found);
        }
    }

    fn or_zero(&mut self, op: Op, ty: TypeId, items: Term) -> Term {
        let picked = Term::Op(op, self.solver.types_mut().option(ty), vec![items]);
        Term::Op(Op::UnwrapOr, ty, vec![picked, integer(self.int, 0)])
    }

    fn written(&mut self, origin: Origin) -> Found {
        let (stage, first, second) = match origin {
            Origin::Given(source) => return self.solver.bank.term(source),
            Origin::Made(stage, first, second) => (stage, first, second),
        };
        let Found { cost, term } = self.written(self.lists[first].origin);
        let mut operands = vec![term];
        operands.extend((first != second).then(|| self.written(self.lists[second].origin).term));
        Found {
            cost: cost + 4,
            term: stage.term(self.solver, self.int, operands),
        }
    }
}
