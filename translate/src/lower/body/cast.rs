//! `value as Type`.

use syn::{Expr, ExprCast, Lit};
use unstub_core::{Arm, Collect, IntType, Op, Pattern, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use super::Body;
use super::literal::integer;
use crate::diagnostic::Diagnostic;
use crate::lower::types::discriminants;
use crate::lower::{Lowering, bare};
use crate::source::Item;

impl Body<'_, '_> {
    pub(super) fn cast(&mut self, cast: &ExprCast, expected: &RustType) -> Lowering<Term> {
        use RustType::{Adt, Bool, Char, Float, Int};
        let target = self.resolver().written_type(&cast.ty)?;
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

    /// Refuses to order an enum whose discriminants are out of sight.
    pub(super) fn check_order(&self, ty: &RustType, place: &dyn quote::ToTokens) -> Lowering<()> {
        let mut is_unordered = |ty: &RustType| {
            let RustType::Adt(adt, _) = ty else {
                return false;
            };
            let item = self
                .model()
                .adt(*adt)
                .definition
                .map(|id| &self.context.source[id].item);
            matches!(item, Some(Item::Enum(item)) if discriminants(item).is_none())
        };
        match self.types.resolve(ty).find(&mut is_unordered) {
            Some(ty) => Err(Diagnostic::at(
                place,
                format!(
                    "unstub cannot tell the order of `{}`, whose discriminants are computed",
                    self.describe(ty)
                ),
            )
            .help("write the discriminants as numbers, or use a `match`")),
            None => Ok(()),
        }
    }

    /// The number that `as` gives for each variant of an enum.
    fn discriminant(&self, adt: AdtId, value: Term, cast: &ExprCast) -> Lowering<Term> {
        let definition = self.model().adt(adt).definition;
        let numbers = match definition.map(|id| &self.context.source[id].item) {
            Some(Item::Enum(item))
                if item
                    .variants
                    .iter()
                    .all(|variant| variant.fields.is_empty()) =>
            {
                discriminants(item)
            }
            None if adt == AdtId::ORDERING => Some(vec![-1, 0, 1]),
            _ => {
                return Err(Diagnostic::at(
                    cast,
                    "only an enum without fields can be cast to a number",
                )
                .help("use a `match`"));
            }
        };
        let numbers = numbers.ok_or_else(|| {
            Diagnostic::at(
                cast,
                "unstub does not support casting an enum with computed discriminants",
            )
            .help("write the discriminants as numbers, or use a `match`")
        })?;
        let variants = self.model().adt(adt).variants.iter().enumerate();
        Ok(value.matching(variants.map_vec(|(index, variant)| {
            let number = Term::Literal(integer(IntType::I128, numbers[variant.position]));
            Arm::new(Pattern::ctor(Variant(index), Vec::new()), number)
        })))
    }
}
