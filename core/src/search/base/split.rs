//! A match without its arms: what it asks, and which arm a value takes.

use super::Base;
use super::expr::ExprId;
use super::goal::{FAULT, UNKNOWN, is_value};
use super::scope::ScopeId;
use crate::{TypeId, Types, ValueId, Variant};
use std::rc::Rc;

/// What a match asks.
#[derive(Clone, Debug)]
pub enum Test {
    /// Which case it is: an arm for each.
    Cases(ExprId),
    /// Whether each is that case: an arm for yes, and one for no.
    Fits(Vec<(ExprId, Variant)>),
    /// Which literal it is: an arm for each, which several may share, and a last one for none.
    Keys(ExprId, Vec<Key>),
    /// Nothing: every arm is taken, and gives one field of this constructor or tuple.
    Fields(Variant),
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub literal: ValueId,
    pub arm: usize,
}

#[derive(Debug)]
pub struct Split {
    pub test: Test,
    pub scrutinees: Vec<ExprId>,
    /// For each scrutinee, whether it is a sequence.
    pub is_seq: [bool; 2],
    pub cost: u32,

    /// The scope of each arm.
    pub arms: Vec<ScopeId>,
    /// Whether it is worth trying even if it tells no two known worlds apart.
    pub is_hopeful: bool,
    /// Whether it only takes apart variables of finite types.
    pub is_plain: bool,
    /// Equal for splits that are written alike.
    pub shape: u64,
    /// Stands for the scrutinees in [`Matched`].
    pub mark: u64,
}

/// A set of scrutinees that enclosing matches have looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Matched(pub u32);

impl Matched {
    pub const NOTHING: Self = Self(0);
}

impl Base {
    /// The arm that these values of the scrutinees take, or why there is none.
    pub fn choose_arm(&self, split: &Split, scrutinized: [ValueId; 2]) -> Result<usize, ValueId> {
        let values = &self.library.values;
        let case = |at: usize| match split.is_seq[at] {
            true => !values.parts(scrutinized[at]).is_empty() as usize,
            false => values.variant(scrutinized[at]).0,
        };
        match (&split.test, scrutinized) {
            (_, [FAULT, _] | [_, FAULT]) => Err(FAULT),
            (Test::Fits(wanted), _) => {
                let fails = (0..wanted.len())
                    .any(|at| is_value(scrutinized[at]) && case(at) != wanted[at].1.0);
                if fails || is_value(scrutinized[0]) && is_value(scrutinized[1]) {
                    Ok(fails as usize)
                } else {
                    Err(UNKNOWN)
                }
            }
            (_, [UNKNOWN, _]) => Err(UNKNOWN),
            (Test::Cases(_) | Test::Fields(_), _) => Ok(case(0)),
            (Test::Keys(_, keys), _) => Ok(keys
                .iter()
                .find(|key| key.literal.0 == scrutinized[0].0)
                .map_or(split.arms.len() - 1, |key| key.arm)),
        }
    }

    pub fn is_plain_scrutinee(&mut self, id: ExprId) -> bool {
        let expr = *self.exprs.get(id);
        expr.is_atom
            && self.library.types.arguments(expr.ty).len() > 1
            && !self.is_recursive(expr.ty)
    }
}

impl Split {
    /// A constructor or a tuple with a hole for each of `count` fields.
    pub fn fields(scope: ScopeId, variant: Variant, count: usize) -> Rc<Self> {
        Rc::new(Self {
            test: Test::Fields(variant),
            scrutinees: Vec::new(),
            is_seq: [false; 2],
            cost: super::cost::MATCH_IN_FIELD,
            arms: vec![scope; count],
            is_hopeful: false,
            is_plain: false,
            shape: variant.0 as u64 + 1,
            mark: 0,
        })
    }
}

/// The types of the fields of a tuple, or of this variant.
pub fn fields_of(types: &Types, ty: TypeId, variant: Variant) -> &[TypeId] {
    types.projections(ty).unwrap_or(types.fields(ty, variant))
}
