//! The rules that take a goal apart, or read a constant off it. Each gives terms that meet the goal.

mod aggregate;
mod arithmetic;
mod backwards;
mod cases;
mod elements;
pub mod fold;
mod matching;
mod parts;
mod pieces;
mod predicate;
mod shape;
mod spread;

use super::bank::constants::price;
use super::bank::{Found, combine};
use super::goal::{Effort, Goal, Solver};
use crate::{Arm, Literal, Op, Pattern, Term, TypeId, Variant};

pub type Rule = fn(&mut Solver, &Goal, Effort) -> Vec<Found>;

/// Those that guess least come first, since a term that is found lowers the effort of the rest.
pub const RULES: [Rule; 24] = [
    shape::build,
    predicate::compare,
    arithmetic::fit,
    backwards::unary,
    pieces::concatenate,
    pieces::replace,
    parts::repeat,
    parts::narrow,
    parts::cut,
    parts::index,
    elements::map,
    elements::filter,
    spread::flat_map,
    matching::take_apart,
    cases::by_result,
    backwards::binary,
    aggregate::reduce,
    backwards::or_else,
    aggregate::sum_where,
    backwards::parsed,
    predicate::connect,
    cases::by_arm,
    arithmetic::weigh,
    fold::fold,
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
