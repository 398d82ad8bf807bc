//! What an example leaves out: `_` and `..`.
//!
//! A blank has two stand-ins, and its example must hold with each. They depend on the type alone,
//! so a result can leave out what its input did.

use proc_macro2::TokenTree;
use quote::ToTokens;
use unstub_core::ordered::Sort;
use unstub_core::{Arm, Collect, Float, Literal, Op, Pattern, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{FILLING, ctor, integer, operate, sequence_of, string};
use crate::lower::body::infer::Typer;
use crate::source::tokens::any_token;

/// How deep a value may be that is made up or left to `Default`.
pub const DEEPEST: usize = 12;

/// The value of `_`, or of a field that `..` stands for.
pub fn blank(typer: &mut Typer<'_, '_>, ty: &RustType, place: &dyn ToTokens) -> Lowering<Term> {
    let Some(reading) = typer.example() else {
        let message = "only an example can leave a value out";
        return Err(
            Diagnostic::at(place, message).help("write the value, or use `..Default::default()`")
        );
    };
    if !reading.leave_blank() {
        let message = "this result leaves out what its input does not";
        return Err(
            Diagnostic::at(place, message).help("to leave a part of a result open, use `matches!`")
        );
    }
    typer.note_shorthand();
    let arms = [false, true].into_iter().try_map_vec(|is_second| {
        let pattern = Pattern::ctor(Variant(is_second.into()), Vec::new());
        Some(Arm::new(pattern, stand_in(typer, ty, is_second, &[])?))
    });
    arms.map(|arms| Term::Var(FILLING).matching(arms))
        .ok_or_else(|| {
            let message = format!("unstub cannot make up a `{}`", typer.describe(ty));
            Diagnostic::at(place, message).help("write this value out")
        })
}

/// A small value of `ty` that holds none of the `outer` types.
fn stand_in(
    typer: &mut Typer<'_, '_>,
    ty: &RustType,
    is_second: bool,
    outer: &[AdtId],
) -> Option<Term> {
    let Some(ty) = typer.settled(ty) else {
        return Some(Term::Hole);
    };
    let number = if is_second { 47 } else { 0 };
    let all = |typer: &mut Typer<'_, '_>, types: &[RustType], outer: &[AdtId]| {
        (types.iter()).try_map_vec(|ty| stand_in(typer, ty, is_second, outer))
    };
    // A child would count for something in most functions, so none is made up needlessly.
    let is_filled = |typer: &Typer<'_, '_>, item: &RustType| {
        let mut is_own = |ty: &RustType| matches!(ty, RustType::Adt(id, _) if typer.model().adt(*id).definition.is_some());
        is_second && item.find(&mut is_own).is_none()
    };
    Some(match &ty {
        RustType::Bool => Term::bool(is_second),
        RustType::Char => Term::Literal(Literal::Char(if is_second { 'Z' } else { 'a' })),
        RustType::Int(kind) => Term::Literal(integer(*kind, number)),
        RustType::Float(kind) => Term::Literal(Literal::Float(Float::new(*kind, number as f64))),
        RustType::Str | RustType::String => string(if is_second { "any" } else { "" }),
        RustType::Tuple(items) => Term::Tuple(all(typer, items, outer)?),
        RustType::Foreign(_) => operate(Op::Foreign, vec![string("Default::default()")]),
        RustType::Adt(AdtId::OPTION, item) if is_filled(typer, &item[0]) => {
            ctor(Variant::SOME, all(typer, item, outer)?)
        }
        RustType::Adt(id, _) if outer.contains(id) || outer.len() > DEEPEST => return None,
        RustType::Adt(id, arguments) => {
            let mut outer = outer.to_vec();
            outer.extend(typer.model().adt(*id).definition.map(|_| *id));
            let variants = plainest(typer, *id, is_second);
            return variants.into_iter().find_map(|variant| {
                let types = typer.model().field_types(*id, arguments, variant);
                Some(ctor(Variant(variant), all(typer, &types, &outer)?))
            });
        }
        _ => {
            let item = ty.item()?;
            let length = match ty {
                RustType::Array(_, length @ ..1000) => length,
                RustType::Array(..) => return None,
                _ => is_filled(typer, item).into(),
            };
            sequence_of(all(typer, &vec![item.clone(); length], outer)?)
        }
    })
}

/// The few variants that are least likely to matter: those that no example names come first.
fn plainest(typer: &Typer<'_, '_>, id: AdtId, is_second: bool) -> Vec<usize> {
    let variants = &typer.model().adt(id).variants;
    let mut named = unstub_core::ordered::Set::new();
    for example in typer.examples() {
        any_token(example.to_token_stream(), &mut |tree| {
            if let TokenTree::Ident(word) = tree {
                named.insert(word.to_string());
            }
            false
        });
    }
    let mut order = Vec::from_iter(0..variants.len());
    order.order_by_key(|&at| {
        let variant = &variants[at];
        let mut is_adt = |ty: &RustType| matches!(ty, RustType::Adt(own, _) if *own == id);
        let mut types = variant.fields.iter();
        let is_branch = types.any(|field| field.ty.find(&mut is_adt).is_some());
        let is_named = named.contains(&variant.name);
        (is_branch, is_named, variant.fields.len())
    });
    if is_second && id != AdtId::OPTION && variants.iter().all(|it| it.fields.is_empty()) {
        order.reverse();
    }
    order.truncate(4);
    order
}
