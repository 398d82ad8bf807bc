//! A rule whose arms are worked out beforehand, since none of them visits a child.

use crate::score::Bits;
use crate::view::conditions::Site;
use crate::view::context::Context;
use crate::view::draft::{Draft, Exception, Scheme, Writer};
use crate::view::mismatch::{self, Mismatch};
use crate::view::shape::Case;
use crate::view::trial::Trial;
use crate::{Collect, Term, TypeId, Types};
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
        let subject = trial.draft.subject;
        let all = cx.calls().into_iter().map_vec(|call| {
            let (value, arguments) = (call.arguments[subject], call.arguments);
            Mismatch {
                case: (cx.problem.params[subject], cx.library.values.variant(value)),
                site: Site { value, arguments },
                wanted: call.result,
                ty: self.result,
            }
        });
        let claims = &cx.problem.examples[example].alternatives;
        let is_focus = |it: &&Mismatch| it.site.arguments == claims[0].arguments;
        match all.iter().find(is_focus) {
            Some(&focus) => mismatch::exceptions(cx, trial, focus, &all, &Term::Hole),
            None => Vec::new(),
        }
    }
}
