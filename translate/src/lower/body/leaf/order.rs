//! The discriminants of an enum, on which its order and its casts depend.

use quote::ToTokens;
use syn::ExprCast;
use unstub_core::{Arm, Collect, IntType, Pattern, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::integer;
use crate::lower::body::infer::Typer;
use crate::lower::types::discriminants;
use crate::source::Item;

/// Refuses to order an enum whose discriminants are out of sight.
pub fn check_order(typer: &Typer<'_, '_>, ty: &RustType, place: &dyn ToTokens) -> Lowering<()> {
    let mut is_unordered = |ty: &RustType| {
        let RustType::Adt(adt, _) = ty else {
            return false;
        };
        let definition = typer.model().adt(*adt).definition;
        let item = definition.map(|id| &typer.source()[id].item);
        matches!(item, Some(Item::Enum(item)) if discriminants(item).is_none())
    };
    match typer.types().resolve(ty).find(&mut is_unordered) {
        Some(ty) => Err(Diagnostic::at(
            place,
            format!(
                "unstub cannot tell the order of `{}`, whose discriminants are computed",
                typer.describe(ty)
            ),
        )
        .help("write the discriminants as numbers, or use a `match`")),
        None => Ok(()),
    }
}

/// The number that `as` gives for each variant of an enum.
pub fn discriminant(
    typer: &Typer<'_, '_>,
    adt: AdtId,
    value: Term,
    cast: &ExprCast,
) -> Lowering<Term> {
    let definition = typer.model().adt(adt).definition;
    let numbers = match definition.map(|id| &typer.source()[id].item) {
        Some(Item::Enum(item)) if item.variants.iter().all(|it| it.fields.is_empty()) => {
            discriminants(item)
        }
        None if adt == AdtId::ORDERING => Some(vec![-1, 0, 1]),
        _ => {
            let message = "only an enum without fields can be cast to a number";
            return Err(Diagnostic::at(cast, message).help("use a `match`"));
        }
    };
    let numbers = numbers.ok_or_else(|| {
        let message = "unstub does not support casting an enum with computed discriminants";
        Diagnostic::at(cast, message).help("write the discriminants as numbers, or use a `match`")
    })?;
    let variants = typer.model().adt(adt).variants.iter().enumerate();
    Ok(value.matching(variants.map_vec(|(index, variant)| {
        let number = Term::Literal(integer(IntType::I128, numbers[variant.position]));
        Arm::new(Pattern::ctor(Variant(index), Vec::new()), number)
    })))
}
