//! One step of a pipeline: what it does to plain numbers, and its term.

use crate::formula::goal::Solver;
use crate::formula::rules::{integer, parameter};
use crate::{IntType, Op, Term, Type, TypeId};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// Each element and a constant.
    Map(Op, i64),
    /// Each element by itself.
    Each(Op),
    /// The elements that pass a test against zero, or of their parity.
    Filter(Op),
    Running(Op),
    Whole(Op),
    /// The first so many elements or the rest, where the count is this one of the chain's.
    Cut(Op, usize),
    /// Each element and that of another sequence, which comes first if this is set.
    Zip(Op, bool),
}

use Stage::*;

pub const UNARY: [Stage; 24] = [
    Whole(Op::Reverse),
    Whole(Op::Sort),
    Filter(Op::Gt),
    Filter(Op::Lt),
    Filter(Op::IsEven),
    Filter(Op::IsOdd),
    Map(Op::Add, 1),
    Map(Op::Sub, 1),
    Map(Op::Mul, 2),
    Map(Op::Div, 2),
    Each(Op::Neg),
    Each(Op::Square),
    Running(Op::Add),
    Running(Op::Max),
    Running(Op::Min),
    Map(Op::Mul, 3),
    Map(Op::Div, 3),
    Map(Op::Mul, 4),
    Map(Op::Div, 4),
    Map(Op::Div, 10),
    Map(Op::Rem, 10),
    Each(Op::Abs),
    Whole(Op::Dedup),
    Running(Op::Mul),
];

pub const BINARY: [Stage; 6] = [
    Zip(Op::Add, false),
    Zip(Op::Sub, false),
    Zip(Op::Sub, true),
    Zip(Op::Mul, false),
    Zip(Op::Min, false),
    Zip(Op::Max, false),
];

/// What makes a number of a list.
pub const ENDINGS: [Op; 5] = [Op::Sum, Op::Greatest, Op::Least, Op::Len, Op::Last];

pub fn ended(op: Op, items: &[i64]) -> Option<i64> {
    let joint = match op {
        Op::Len => return Some(items.len() as i64),
        Op::Last => return items.last().copied(),
        Op::Greatest => Op::Max,
        Op::Least => Op::Min,
        _ => Op::Add,
    };
    items.iter().copied().reduce(|a, b| combined(joint, a, b))
}

/// What overflows here is caught when the term is run.
fn combined(op: Op, a: i64, b: i64) -> i64 {
    match op {
        Op::Add => a.wrapping_add(b),
        Op::Sub => a.wrapping_sub(b),
        Op::Mul | Op::Square => a.wrapping_mul(b),
        Op::Div => a / b,
        Op::Rem => a % b,
        Op::Neg => a.wrapping_neg(),
        Op::Abs => a.wrapping_abs(),
        Op::Max if a < b => b,
        Op::Min if a > b => b,
        _ => a,
    }
}

impl Stage {
    /// Writes the result to `out`, and gives its length. It stops at the first element that is not
    /// the `wanted` one, if there are any.
    pub fn apply(
        self,
        items: &[i64],
        others: &[i64],
        out: &mut [i64],
        wanted: Option<&[i64]>,
    ) -> Option<usize> {
        let (mut at, mut len, mut end) = (0, 0, items.len());
        if let Zip(..) = self {
            end = end.min(others.len());
        }
        while at < end {
            let x = items[at];
            at += 1;
            let result = match self {
                Map(op, constant) => combined(op, x, constant),
                Each(op) => combined(op, x, x),
                Filter(Op::Gt) if x <= 0 => continue,
                Filter(Op::Lt) if x >= 0 => continue,
                Filter(Op::IsEven) if x & 1 == 1 => continue,
                Filter(Op::IsOdd) if x & 1 == 0 => continue,
                Running(op) if len > 0 => combined(op, out[len - 1], x),
                Whole(Op::Dedup) if len > 0 && out[len - 1] == x => continue,
                Whole(Op::Reverse) => items[end - at],
                Zip(op, false) => combined(op, x, others[len]),
                Zip(op, true) => combined(op, others[len], x),
                _ => x,
            };
            let mut place = len;
            if let Whole(Op::Sort) = self {
                while place > 0 && out[place - 1] > result {
                    out[place] = out[place - 1];
                    place -= 1;
                }
            } else if matches!(wanted, Some(wanted) if len == wanted.len() || wanted[len] != result)
            {
                return None;
            }
            out[place] = result;
            len += 1;
        }
        match wanted {
            Some(wanted) if out[..len] != *wanted => None,
            _ => Some(len),
        }
    }

    pub fn term(self, solver: &mut Solver, int: IntType, mut operands: Vec<Term>) -> Term {
        let ty = solver.types_mut().intern(Type::Int(int));
        let (list, (param, x)) = (solver.types_mut().seq(ty), parameter(solver, ty));
        let each = |adaptor, op, operands| {
            let ty = if adaptor == Op::Map { ty } else { TypeId::BOOL };
            (
                adaptor,
                vec![Term::lambda(vec![param], Term::Op(op, ty, operands))],
            )
        };
        let (op, more) = match self {
            Map(op, by) => each(Op::Map, op, vec![x, integer(int, by.into())]),
            Each(op) => each(Op::Map, op, vec![x]),
            Filter(Op::Gt) => each(Op::Filter, Op::Lt, vec![integer(int, 0), x]),
            Filter(Op::Lt) => each(Op::Filter, Op::Lt, vec![x, integer(int, 0)]),
            Filter(op) => each(Op::Filter, op, vec![x]),
            Running(Op::Add) => (Op::RunningSum, Vec::new()),
            Running(Op::Max) => (Op::RunningMax, Vec::new()),
            Running(Op::Min) => (Op::RunningMin, Vec::new()),
            Running(op) => {
                let (state, before) = parameter(solver, ty);
                let step = Term::lambda(vec![state, param], Term::Op(op, ty, vec![before, x]));
                (Op::Scan, vec![integer(int, 1), step])
            }
            Whole(op) | Cut(op, _) => (op, Vec::new()),
            Zip(op, is_swapped) => {
                let pair = solver.types_mut().tuple(vec![ty; 2]);
                let (param, both) = parameter(solver, pair);
                let halves = vec![
                    both.clone().proj(is_swapped.into()),
                    both.proj((!is_swapped).into()),
                ];
                operands = vec![Term::Op(Op::Zip, solver.types_mut().seq(pair), operands)];
                let body = Term::Op(op, ty, halves);
                (Op::Map, vec![Term::lambda(vec![param], body)])
            }
        };
        Term::Op(op, list, [operands, more].concat())
    }
}
