//! Lines the fields of a result up with what the parameters have for them.

use crate::view::bank::Piece;
use crate::view::context::Context;
use crate::view::rules::twin::sources;
use crate::view::shape::{element, fields, is_struct};
use crate::view::terms::{Slot, lambda, number, op, text};
use crate::view::words::{field_names, namesakes, variant_names};
use crate::{Collect, Op, Term, TypeId, Types, ValueId, Variant};

/// A field of the result, with the fields of the same name in the parameters.
pub struct Column {
    pub ty: TypeId,
    pub sources: Vec<Piece>,
    /// By call.
    pub results: Vec<ValueId>,
}

/// What a value has for each field of `record`, by the field's name or position.
pub fn parts(
    types: &mut Types,
    (value, ty): (&Term, TypeId),
    record: TypeId,
) -> Vec<Option<(Term, TypeId)>> {
    let (case, wanted) = ((record, Variant(0)), fields(types, (record, Variant(0))));
    let names = field_names(types, record, case.1);
    if is_struct(types, ty) {
        let (own, places) = (
            fields(types, (ty, Variant(0))),
            sources(types, (ty, Variant(0)), case),
        );
        let mut found = places
            .iter()
            .map_vec(|&at| Some((value.clone().proj(at?), own[at?])));
        for (at, &inner) in own
            .iter()
            .enumerate()
            .filter(|it| !places.contains(&Some(it.0)))
        {
            if is_record(types, inner) {
                let inner = parts(types, (&value.clone().proj(at), inner), record);
                found
                    .iter_mut()
                    .zip(inner)
                    .for_each(|(found, inner)| *found = found.take().or(inner));
            }
        }
        return found;
    }
    let (item, var) = (element(types, ty), Slot::Local.var(1));
    if let Some(item) = item.filter(|&item| is_record(types, item)) {
        return parts(types, (&Term::Var(var), item), record)
            .into_iter()
            .map_vec(|part| {
                let (part, ty) = part?;
                let ty = types.seq(ty);
                Some((
                    Term::Op(Op::Map, ty, vec![value.clone(), lambda(var, item, part)]),
                    ty,
                ))
            });
    }
    // A field is the item at its position, or counts its namesakes in a list. A flag may be one bit.
    let variants = namesakes(&names, &variant_names(types, item.unwrap_or(TypeId::UNIT)));
    (0..wanted.len()).map_vec(|at| {
        let variant = |item| Some(Term::ctor(item, Variant((*variants.get(at)?)?), Vec::new()));
        match item {
            Some(item) if item == wanted[at] && item != TypeId::STR => {
                return Some((
                    op(
                        Op::Index,
                        item,
                        &[value, &number(types, TypeId::USIZE, at as i128)?],
                    ),
                    item,
                ));
            }
            Some(item) if wanted[at] != TypeId::BOOL => {
                return Some((
                    op(Op::CountOf, TypeId::USIZE, &[value, &variant(item)?]),
                    TypeId::USIZE,
                ));
            }
            _ => (wanted[at] == TypeId::BOOL).then_some(())?,
        }
        let test = |how, left: &Term, right: &Term| {
            Some((op(how, TypeId::BOOL, &[left, right]), TypeId::BOOL))
        };
        match item {
            Some(TypeId::STR) => test(Op::Contains, value, &text(names.get(at)?)),
            Some(item) => test(Op::Contains, value, &variant(item)?),
            None => {
                let bit = number(types, ty, 2i128.checked_pow(at as u32)?)?;
                test(
                    Op::Ne,
                    &op(Op::BitAnd, ty, &[value, &bit]),
                    &number(types, ty, 0)?,
                )
            }
        }
    })
}

/// Whether `ty` is a struct with names for its fields, that does not hold itself.
fn is_record(types: &Types, ty: TypeId) -> bool {
    is_struct(types, ty) && types.field_name(ty, Variant(0), 0).is_some() && !types.is_recursive(ty)
}

/// Adds the columns within `whole`. Gives the term that builds it, with a [`Slot::Field`] for each.
pub fn split(
    cx: &mut Context,
    whole: Column,
    (depth, rows): (u32, &[&[ValueId]]),
    columns: &mut Vec<Column>,
) -> Term {
    let (case, none) = ((whole.ty, Variant(0)), cx.program(Term::Hole));
    let found = whole
        .sources
        .iter()
        .map_vec(|it| parts(&mut cx.library.types, (&it.term, it.ty), whole.ty));
    let parts = fields(&cx.library.types, case)
        .into_iter()
        .enumerate()
        .map_vec(|(at, ty)| {
            let sources =
                found
                    .iter()
                    .filter_map(|parts| parts[at].clone())
                    .map_vec(|(term, ty)| {
                        let values = rows
                            .iter()
                            .map_vec(|row| cx.eval_in(&none, &term, row).unwrap_or(ValueId::ANY));
                        Piece::slot(term, ty, values)
                    });
            let results = whole
                .results
                .iter()
                .map_vec(|&value| cx.library.values.part(value, at));
            let (mut column, types) = (
                Column {
                    ty,
                    sources,
                    results,
                },
                &cx.library.types,
            );
            let is_merged =
                column.sources.len() > 1 && column.sources.iter().all(|it| is_struct(types, it.ty));
            // The fields of a new inner struct come from the outer one.
            let is_gathered = column.sources.is_empty() && is_record(types, ty);
            if depth < 2 && is_struct(types, ty) && (is_merged || is_gathered) {
                if is_gathered {
                    column.sources.clone_from(&whole.sources);
                }
                return split(cx, column, (depth + 1, rows), columns);
            }
            columns.push(column);
            Slot::Field.term(columns.len() - 1)
        });
    Term::ctor(whole.ty, Variant(0), parts)
}
