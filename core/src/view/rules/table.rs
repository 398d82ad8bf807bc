//! A rule whose arms are worked out beforehand, since none of them visits a child.

use crate::score::Bits;
use crate::view::context::Context;
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::mismatch;
use crate::view::shape::Case;
use crate::view::trial::Trial;
use crate::{Literal, Term, TypeId, Types};
use std::rc::Rc;

struct Table {
    result: TypeId,
    /// By variant.
    arms: Vec<Option<Term>>,
}

pub fn draft(cx: &mut Context, subject: usize, arms: Vec<Option<Term>>, bits: Bits) -> Draft {
    cx.spend(100 * arms.len());
    let result = cx.problem.result;
    let scheme = Rc::new(Table { result, arms });
    Draft::new(cx.problem, subject, scheme, super::RULE + bits)
}

impl Scheme for Table {
    fn output(&self, _: &mut Types, _: TypeId) -> TypeId {
        self.result
    }

    fn arm(&self, _: &mut Writer, case: Case) -> Option<Term> {
        self.arms.get(case.1.0)?.clone()
    }

    fn is_traversal(&self) -> bool {
        false
    }

    fn exceptions(&self, cx: &mut Context, trial: &mut Trial, example: usize) -> Vec<Exception> {
        let mut found = mismatch::at_the_root(cx, trial, example);
        for exception in found
            .iter_mut()
            .filter(|it| it.is_total() && matches!(it.body, Term::Literal(Literal::Str(_))))
        {
            exception.bits = exception.bits.min(super::TEXT);
        }
        found
    }
}
