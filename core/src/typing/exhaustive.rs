//! Whether the patterns of a match cover their type, by splitting a matrix column by column.

use crate::{Collect, Pattern, Type, TypeId, Types, Variant};

/// One pattern for each column. The next column to split is the last.
type Row<'p> = Vec<&'p Pattern>;

/// One of the ways in which a value can begin.
#[derive(Clone, Copy)]
enum Head {
    Tuple,
    Ctor(Variant),
    Length,
    /// A number, a character or a string that no pattern lists. Listing them all does not count.
    Unlisted,
}

/// Whether every value of `ty` fits one of these well-typed patterns.
pub(crate) fn covers<'p>(
    types: &Types,
    ty: TypeId,
    patterns: impl Iterator<Item = &'p Pattern>,
) -> bool {
    rows_cover(types, &[ty], patterns.map_vec(|pattern| vec![pattern]))
}

fn rows_cover(types: &Types, columns: &[TypeId], rows: Vec<Row<'_>>) -> bool {
    if rows
        .iter()
        .any(|row| row.iter().all(|pattern| is_wild(pattern)))
    {
        return true;
    }
    let (Some((&ty, others)), false) = (columns.split_last(), rows.is_empty()) else {
        return false;
    };
    let mut split = Vec::new();
    for row in &rows {
        if let Some((pattern, rest)) = row.split_last() {
            for_each_case(pattern, &mut |case| split.push((case, rest)));
        }
    }
    // Sorted by variant, so that each variant of a wide type looks at its own rows alone.
    let variant = |pattern: &Pattern| match pattern {
        Pattern::Ctor(variant, _) => variant.0 + 1,
        _ => 0,
    };
    crate::ordered::Sort::order_by_key(&mut split[..], |row| variant(row.0));
    let start = |key: usize| split.partition_point(|row| variant(row.0) < key);
    heads(types, ty, &split).into_iter().all(|(head, parts)| {
        let own = match head {
            Head::Ctor(Variant(at)) => start(at + 1)..start(at + 2),
            _ => 0..0,
        };
        let fitting = split[..start(1)]
            .iter()
            .chain(&split[own])
            .filter_map(|&(pattern, rest)| {
                Some([rest, &inside(pattern, head, parts.len())?].concat())
            });
        rows_cover(types, &[others, &parts].concat(), fitting.collect_vec())
    })
}

fn is_wild(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Wild | Pattern::Bind(_))
}

fn for_each_case<'p>(pattern: &'p Pattern, visit: &mut dyn FnMut(&'p Pattern)) {
    match pattern {
        Pattern::At(_, inner) => for_each_case(inner, visit),
        Pattern::Or(cases) => cases.iter().for_each(|case| for_each_case(case, visit)),
        _ => visit(pattern),
    }
}

/// The heads that the column's patterns tell apart, each with the types of its parts.
fn heads(
    types: &Types,
    ty: TypeId,
    column: &[(&Pattern, &[&Pattern])],
) -> Vec<(Head, Vec<TypeId>)> {
    let looked_into = column.iter().any(|(pattern, _)| !is_wild(pattern));
    match types.get(ty) {
        Type::Tuple(fields) if looked_into => vec![(Head::Tuple, fields.clone())],
        Type::Data(_) if looked_into => (types.arguments(ty).iter().enumerate())
            .map_vec(|(index, &argument)| (Head::Ctor(Variant(index)), vec![argument])),
        Type::Seq(element) if looked_into => {
            // Beyond this length, more elements change nothing that a pattern looks at.
            let (mut front, mut back) = (0, 0);
            for (pattern, _) in column {
                if let Pattern::Seq(first, _, last) = pattern {
                    (front, back) = (front.max(first.len()), back.max(last.len()));
                }
            }
            (0..=front + back + 1).map_vec(|length| (Head::Length, vec![*element; length]))
        }
        _ => vec![(Head::Unlisted, Vec::new())],
    }
}

/// The patterns for the `count` parts of a value with this head, if it can fit `pattern`.
fn inside(pattern: &Pattern, head: Head, count: usize) -> Option<Row<'_>> {
    let wild = |count| std::iter::repeat_n(&Pattern::Wild, count);
    match (pattern, head) {
        _ if is_wild(pattern) => Some(wild(count).collect_vec()),
        (Pattern::Tuple(fields), Head::Tuple) => Some(fields.iter().collect_vec()),
        (Pattern::Ctor(variant, inner), Head::Ctor(wanted)) if *variant == wanted => {
            Some(vec![inner])
        }
        (Pattern::Seq(first, between, last), Head::Length) => {
            let spare = count.checked_sub(first.len() + last.len())?;
            let fits = between.as_deref().map_or(spare == 0, is_wild);
            fits.then(|| first.iter().chain(wild(spare)).chain(last).collect_vec())
        }
        _ => None,
    }
}
