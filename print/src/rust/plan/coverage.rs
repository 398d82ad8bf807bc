//! Finds the arms that no value reaches, of which rustc would warn.

use super::rows::Row;
use crate::model::RustType;
use crate::rust::node::Pattern;
use crate::rust::shapes::{self, Shapes};
use unstub_core::{Collect, Literal};

/// The outermost test of a pattern. A sequence is empty, or a first element and a rest.
#[derive(Clone, Copy, PartialEq)]
enum Head<'p> {
    Variant(usize),
    Literal(&'p Literal),
}

/// Drops each row that the rows before it leave nothing to match.
pub fn drop_unreachable(rows: &mut Vec<Row>, ty: &RustType, shapes: &Shapes<'_>) {
    let mut earlier: Vec<Vec<Pattern>> = Vec::new();
    // Arms mostly come in the order of their variants, and then need no comparing.
    let mut unseen = 0;
    rows.retain(|(pattern, _)| {
        let is_new = matches!(pattern, Pattern::Parts(variant, _) if *variant >= unseen);
        unseen = match pattern {
            Pattern::Parts(variant, _) => unseen.max(variant + 1),
            _ => usize::MAX,
        };
        let rivals = earlier[..if is_new { 0 } else { earlier.len() }]
            .iter()
            .filter(|row| row[0].overlaps(pattern))
            .cloned()
            .collect_vec();
        earlier.push(vec![pattern.clone()]);
        is_useful(
            rivals,
            &earlier[earlier.len() - 1],
            std::slice::from_ref(ty),
            shapes,
        )
    });
}

fn split(pattern: &Pattern) -> Option<(Head<'_>, Vec<Pattern>)> {
    match pattern {
        Pattern::Literal(literal) => Some((Head::Literal(literal), Vec::new())),
        Pattern::Parts(variant, parts) => Some((Head::Variant(*variant), parts.clone())),
        Pattern::Seq(items, rest) => match items.split_first() {
            Some((first, others)) => Some((
                Head::Variant(1),
                vec![first.clone(), Pattern::Seq(others.to_vec(), rest.clone())],
            )),
            None => rest.is_none().then_some((Head::Variant(0), Vec::new())),
        },
        Pattern::Wild | Pattern::Bind(_) => None,
    }
}

/// Whether some values of these `types` fit `row` and none of the `earlier` rows.
fn is_useful(
    earlier: Vec<Vec<Pattern>>,
    row: &[Pattern],
    types: &[RustType],
    shapes: &Shapes<'_>,
) -> bool {
    let Some(ty) = types
        .first()
        .map(shapes::owned)
        .filter(|_| !earlier.is_empty())
    else {
        return earlier.is_empty();
    };
    // With no head, for the values that no pattern names.
    let is_useful_for = |head: Option<Head<'_>>| {
        let fields = match (&head, &ty) {
            (
                Some(Head::Variant(1)),
                RustType::Vec(_) | RustType::Array(..) | RustType::Collection(..),
            ) => {
                vec![shapes::element(&ty), ty.clone()]
            }
            (Some(Head::Variant(variant)), _) => shapes.fields(&ty, *variant),
            _ => Vec::new(),
        };
        let specialize = |row: &[Pattern]| {
            let mut parts = match split(&row[0]) {
                Some((own, parts)) => Some(parts).filter(|_| Some(own) == head)?,
                None => Vec::new(),
            };
            parts.resize(fields.len(), Pattern::Wild);
            Some([&parts, &row[1..]].concat())
        };
        let rivals = earlier
            .iter()
            .filter_map(|row| specialize(row))
            .collect_vec();
        specialize(row)
            .is_some_and(|row| is_useful(rivals, &row, &[&fields, &types[1..]].concat(), shapes))
    };
    let variants = match &ty {
        RustType::Adt(id, _) if !shapes.model.adt(*id).non_exhaustive => {
            shapes.model.adt(*id).variants.len()
        }
        RustType::Bool | RustType::Vec(_) | RustType::Array(..) | RustType::Collection(..) => 2,
        RustType::Tuple(_) => 1,
        _ => 0,
    };
    match split(&row[0]) {
        Some((head, _)) => is_useful_for(Some(head)),
        None if variants == 0 || earlier.iter().all(|row| split(&row[0]).is_none()) => {
            is_useful_for(None)
        }
        None => (0..variants).any(|variant| is_useful_for(Some(Head::Variant(variant)))),
    }
}
