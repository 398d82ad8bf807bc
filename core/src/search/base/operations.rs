//! The rows of the table of operations that the search writes, found by their laws.

use crate::op::{Law, Shape};
use crate::{Collect, Op, ValueId};
use std::rc::Rc;

pub struct Operations {
    /// In the order of the table.
    pub all: Rc<[Op]>,
    /// Further ones, on scalars alone. See [`Operations::extend`].
    pub scalars: Rc<[Op]>,
    pub equates: Op,
    pub appends: Op,
    pub maps: Op,
    pub filters: Op,
    pub finds: Op,
    pub counts: Op,
    /// Adds up elements.
    pub sums: Op,
    /// Gives a number for a truth. The bank does not write it.
    pub converts: Op,
    /// Those that stop at the first element to decide a truth, with that truth.
    pub quantifiers: Rc<[(Op, ValueId)]>,
    /// Those that skip their second operand, with the first operand that makes them.
    pub junctions: Rc<[(Op, ValueId)]>,
}

impl Default for Operations {
    fn default() -> Self {
        let all = Op::ALL
            .iter()
            .copied()
            .filter(|op| op.entry().cost.is_some())
            .collect_vec();
        let with = |law| {
            *all.iter()
                .find(|op| op.entry().law == law)
                .expect("the table has a row for each law")
        };
        let converts = |op: &&Op| {
            matches!(
                (op.entry().scheme.params, op.entry().scheme.result),
                ([Shape::A], Shape::B)
            )
        };
        let (mut quantifiers, mut junctions) = (Vec::new(), Vec::new());
        for &op in &all {
            junctions.extend(op.short_circuit().map(|decisive| (op, decisive)));
            if let Law::Folds(link) = op.entry().law {
                quantifiers.extend(link.short_circuit().map(|decisive| (op, decisive)));
            }
        }
        Self {
            equates: with(Law::Equates),
            appends: with(Law::Appends),
            maps: with(Law::Maps),
            filters: with(Law::Filters),
            finds: with(Law::Finds),
            counts: with(Law::Counts),
            sums: with(Law::Folds(with(Law::Adds))),
            converts: *Op::ALL
                .iter()
                .find(converts)
                .expect("the table has a conversion"),
            quantifiers: quantifiers.into(),
            junctions: junctions.into(),
            all: all.into(),
            scalars: Rc::default(),
        }
    }
}

impl Operations {
    /// Adds the common operations of formulas that take one or two scalars and give one.
    pub fn extend(&mut self) {
        const RAREST: u32 = 4;
        let is_scalar = |shape: &Shape| {
            !matches!(
                shape,
                Shape::Seq(_) | Shape::Option(_) | Shape::Pair(..) | Shape::Fun(..)
            )
        };
        let is_wanted = |op: &Op| {
            let entry = op.entry();
            entry.cost.is_none()
                && entry.bits.is_some_and(|bits| bits <= RAREST)
                && entry.scheme.params.len() <= 2
                && entry.scheme.params.iter().all(is_scalar)
                && is_scalar(&entry.scheme.result)
        };
        self.scalars = Op::ALL.iter().copied().filter(is_wanted).collect();
    }
}

pub fn cost_of(op: Op) -> u32 {
    op.entry().cost.unwrap_or_default().0
}

/// Whether it says how two values of one type stand to each other.
pub fn compares(op: Op) -> bool {
    let scheme = &op.entry().scheme;
    matches!(
        (scheme.params, scheme.result),
        ([Shape::A, Shape::A], Shape::Bool)
    )
}

/// Whether it makes a sequence of pairs.
pub fn pairs(op: Op) -> bool {
    matches!(op.entry().scheme.result, Shape::Seq(Shape::Pair(..)))
}

/// Whether it gives a sequence of the very elements that it takes.
pub fn keeps_elements(op: Op) -> bool {
    let scheme = &op.entry().scheme;
    matches!(
        (scheme.params, scheme.result),
        ([Shape::Seq(Shape::A), ..], Shape::Seq(Shape::A))
    )
}
