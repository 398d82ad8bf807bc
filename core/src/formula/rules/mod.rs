//! The rules that take a goal apart, or read a constant off it. Each gives terms that meet the goal.

mod aggregate;
mod arithmetic;
mod backwards;
mod cases;
mod connectives;
mod digits;
mod elements;
mod filtering;
pub mod fold;
mod keyed;
mod loops;
mod matching;
mod order;
mod parts;
mod pieces;
mod predicate;
mod recurrence;
mod replacing;
pub mod selection;
mod shape;
mod spread;
pub mod symmetry;
pub mod totals;
mod weights;

use super::bank::constants::price;
use super::bank::{Found, combine};
use super::goal::{Effort, Goal, Solver};
use crate::{Arm, Binding, Int, IntType, Literal, Op, Pattern, Term, TypeId, Variant};

pub type Rule = fn(&mut Solver, &Goal, Effort) -> Vec<Found>;

/// Those that guess least come first, since a term that is found lowers the effort of the rest.
pub const RULES: [Rule; 31] = [
    shape::build,
    predicate::compare,
    order::by_fields,
    arithmetic::fit,
    backwards::unary,
    pieces::concatenate,
    replacing::replace,
    parts::narrow,
    parts::cut,
    parts::index,
    elements::map,
    filtering::filter,
    selection::first,
    selection::positions,
    selection::filter_then_map,
    spread::flat_map,
    backwards::ok_or,
    matching::take_apart,
    keyed::by_key,
    cases::by_result,
    backwards::binary,
    aggregate::reduce,
    backwards::or_else,
    totals::totals,
    symmetry::alike,
    connectives::connect,
    cases::by_arm,
    weights::weigh,
    digits::positional,
    fold::fold,
    recurrence::recur,
];

/// What a choice between two arms costs.
const IF: u32 = 3;

fn bits(op: Op) -> u32 {
    op.entry().bits.unwrap_or(2)
}

fn operation(op: Op, ty: TypeId, operands: &[&[Found]]) -> Vec<Found> {
    combine(bits(op), operands, &|terms| Term::Op(op, ty, terms))
}

fn literal(literal: Literal) -> [Found; 1] {
    let cost = price(&literal);
    [Found {
        cost,
        term: Term::Literal(literal),
    }]
}

pub fn integer(ty: IntType, number: i128) -> Term {
    Term::Literal(Literal::Int(Int::wrapping(ty, number)))
}

/// A new variable for a closure that no scope stands for.
pub fn parameter(solver: &mut Solver, ty: TypeId) -> (Binding, Term) {
    let var = solver.bank.fresh_var();
    (Binding { var, ty }, Term::Var(var))
}

pub fn conditional(test: Term, then: Term, otherwise: Term) -> Term {
    test.matching(vec![
        Arm::new(Pattern::ctor(Variant::TRUE, Vec::new()), then),
        Arm::new(Pattern::ctor(Variant::FALSE, Vec::new()), otherwise),
    ])
}

fn choice(test: &[Found], then: &[Found], otherwise: &[Found]) -> Vec<Found> {
    combine(IF, &[test, then, otherwise], &|mut terms| {
        conditional(terms.remove(0), terms.remove(0), terms.remove(0))
    })
}
