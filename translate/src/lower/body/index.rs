//! Indexing and slicing.

use syn::{Expr, ExprIndex, ExprRange, RangeLimits};
use unstub_core::{IntType, Op, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use super::call::{Argument, Site};
use super::literal::integer;
use super::{Body, ctor, operate};
use crate::lower::{Lowering, bare};

impl Body<'_, '_> {
    /// `items[index]` or `items[from..to]`
    pub(super) fn index(&mut self, index: &ExprIndex, expected: &RustType) -> Lowering<Term> {
        let mut site = Site::new(vec![Argument::written(&index.expr)], expected, index);
        let whole = self.lower_receiver(&mut site, None)?;
        let whole = self.types.peel(&whole).clone();
        if let Some(id) = self.marked_method("index", &whole, &site)? {
            site.arguments.push(Argument::written(&index.index));
            return self.call_marked(id, None, site);
        }
        if let Expr::Range(range) = bare(&index.index) {
            return self.slice("slice", range, site);
        }
        if whole.collection().is_some_and(|kind| kind.is_map()) {
            site.arguments.push(Argument::written(&index.index));
            return self.intrinsic("value_of_key", site);
        }
        let (position, ty) = self.sealed(&mut |body| body.infer(&index.index))?;
        let is_range = matches!(self.types.peel(&ty), RustType::Adt(AdtId::RANGE, _));
        site.arguments.push(Argument {
            lowered: Some((position, ty)),
            ..Argument::written(&index.index)
        });
        self.intrinsic(if is_range { "slice_by" } else { "element" }, site)
    }

    /// Calls an intrinsic on the site's receiver and the ends of a range of positions.
    pub(super) fn slice(
        &mut self,
        name: &str,
        range: &ExprRange,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let position = RustType::Int(IntType::Usize);
        let number = |number| Term::Literal(integer(IntType::Usize, number));
        let mut end = |end: &Option<Box<Expr>>| {
            end.as_ref()
                .map(|end| self.operand(end, &position))
                .transpose()
        };
        let (start, end) = (end(&range.start)?, end(&range.end)?);
        let end = end.map(|end| match range.limits {
            RangeLimits::HalfOpen(_) => end,
            RangeLimits::Closed(_) => operate(Op::Add, vec![end, number(1)]),
        });
        let variant = Variant(end.is_some().into());
        let end = ctor(variant, Vec::from_iter(end));
        site.arguments.push(Argument::made(
            start.unwrap_or_else(|| number(0)),
            position.clone(),
        ));
        site.arguments.push(Argument::made(
            end,
            RustType::Adt(AdtId::OPTION, vec![position]),
        ));
        self.intrinsic(name, site)
    }
}
