//! `value as Type`.

use syn::{BinOp, Expr, ExprCast, Lit, UnOp};
use unstub_core::{Arm, Collect, IntType, Op, Pattern, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use super::Body;
use super::literal::integer;
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::Item;

impl Body<'_, '_> {
    pub(super) fn cast(&mut self, cast: &ExprCast, expected: &RustType) -> Lowering<Term> {
        use RustType::{Adt, Bool, Char, Float, Int};
        let target = self.written_type(&cast.ty)?;
        self.demand(expected, &target, cast)?;
        let is_literal = matches!(bare(&cast.expr), Expr::Lit(syn::ExprLit { lit: Lit::Int(n), .. }) if n.suffix().is_empty());
        let source = match self.types.head(&target) {
            Int(_) if is_literal => target.clone(),
            Char if is_literal => Int(IntType::U8),
            Int(_) | Float(_) | Char | RustType::Param(_) => self.fresh(),
            _ => return self.expr(&cast.expr, &target),
        };
        let term = self.expr(&cast.expr, &source)?;
        let term = match (self.settled(&source), self.settled(&target)) {
            (None, _) | (_, None) => term,
            (Some(Int(_) | Float(_)), Some(Int(_) | Float(_)))
            | (Some(Char | Bool), Some(Int(_)))
            | (Some(Int(IntType::U8)), Some(Char)) => term,
            (Some(Char), Some(Char)) => return Ok(term),
            (Some(Adt(adt, _)), Some(Int(_))) => self.discriminant(adt, term, cast)?,
            _ => {
                let (from, to) = (self.describe(&source), self.describe(&target));
                return Err(
                    Diagnostic::at(cast, format!("cannot cast `{from}` as `{to}`"))
                        .help("cast to an integer first, or use a `match`"),
                );
            }
        };
        Ok(self.typed_op(Op::Cast, &target, vec![term]))
    }

    /// The number that `as` gives for each variant of an enum.
    fn discriminant(&self, adt: AdtId, value: Term, cast: &ExprCast) -> Lowering<Term> {
        let definition = self.model().adt(adt).definition;
        let written: Vec<_> = match definition.map(|id| &self.context.source[id].item) {
            Some(Item::Enum(item))
                if item
                    .variants
                    .iter()
                    .all(|variant| variant.fields.is_empty()) =>
            {
                item.variants
                    .iter()
                    .map_vec(|variant| variant.discriminant.as_ref())
            }
            None if adt == AdtId::ORDERING => vec![None; 3],
            _ => {
                return Err(Diagnostic::at(
                    cast,
                    "only an enum without fields can be cast to a number",
                )
                .help("use a `match`"));
            }
        };
        let mut next = if adt == AdtId::ORDERING { -1 } else { 0i128 };
        let mut arms = Vec::new();
        for (index, written) in written.into_iter().enumerate() {
            let number = written
                .map_or(Some(next), |(_, expr)| plain_number(expr))
                .ok_or_else(|| {
                    Diagnostic::at(
                        cast,
                        "unstub does not support casting an enum with computed discriminants",
                    )
                    .help("write the discriminants as numbers, or use a `match`")
                })?;
            next = number.wrapping_add(1);
            let number = Term::Literal(integer(IntType::I128, number));
            arms.push(Arm::new(Pattern::ctor(Variant(index), Vec::new()), number));
        }
        Ok(value.matching(arms))
    }
}

fn plain_number(expr: &Expr) -> Option<i128> {
    match bare(expr) {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Int(number),
            ..
        }) => number.base10_parse().ok(),
        Expr::Lit(syn::ExprLit {
            lit: Lit::Byte(byte),
            ..
        }) => Some(byte.value().into()),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            plain_number(&unary.expr)?.checked_neg()
        }
        Expr::Binary(shift) if matches!(shift.op, BinOp::Shl(_)) => {
            plain_number(&shift.left)?.checked_shl(plain_number(&shift.right)?.try_into().ok()?)
        }
        _ => None,
    }
}
