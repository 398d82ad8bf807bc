//! Sequences, ranges and slices.

use quote::ToTokens;
use syn::{Expr, ExprRange, RangeLimits};
use unstub_core::{Collect, IntType, Op, Term, Variant};
use unstub_print::model::{AdtId, CollectionKind, RustType};

use super::inline::intrinsic;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Argument, Site, ctor, integer, operate, sequence_of};
use crate::lower::body::leaf::{chained, check_chain};
use crate::lower::body::walk::Body;
use crate::lower::chain::Chain;

/// `[a, b]` or `vec![a, b]`
pub fn list(
    walk: &mut Body<'_, '_>,
    items: &[&Expr],
    is_vec: bool,
    expected: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    let wanted = walk.types().peel(expected).clone();
    if let RustType::Collection(kind, item) = &wanted
        && kind.is_keyed()
    {
        walk.typer_mut().note_shorthand();
        let terms = items.iter().try_map_vec(|expr| walk.expr(expr, item))?;
        return sorted(walk, *kind, sequence_of(terms), place);
    }
    let chain = Chain::list(walk.model(), &wanted);
    let item = match &chain {
        Some(chain) => {
            check_chain(walk.typer_mut(), items.len(), &wanted, place)?;
            chain.items[0].clone()
        }
        None => {
            let item = Box::new(walk.fresh());
            let ty = match is_vec {
                true => RustType::Vec(item.clone()),
                false => RustType::Array(item.clone(), items.len()),
            };
            walk.demand(expected, &ty, place)?;
            *item
        }
    };
    let terms = items.iter().try_map_vec(|expr| walk.expr(expr, &item))?;
    Ok(match chain {
        Some(chain) => chained(&chain, terms),
        None => sequence_of(terms),
    })
}

/// `[item; length]` or `vec![item; length]`
pub fn repeat(
    walk: &mut Body<'_, '_>,
    item: &Expr,
    length: &Expr,
    expected: &RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    let site = Site::written(&[item, length], expected, place);
    intrinsic(walk, "repeated", site)
}

/// `a..b` or `a..=b`, as the sequence of its numbers.
pub fn range_of(walk: &mut Body<'_, '_>, range: &ExprRange, expected: &RustType) -> Lowering<Term> {
    let (Some(start), Some(end)) = (&range.start, &range.end) else {
        let message = "unstub does not support a range without an end here";
        return Err(Diagnostic::at(range, message).help("give both ends, or use `enumerate`"));
    };
    if let (RustType::Adt(AdtId::RANGE, ends), RangeLimits::HalfOpen(_)) =
        (walk.types().peel(expected).clone(), range.limits)
    {
        let ends = [start, end]
            .into_iter()
            .try_map_vec(|end| walk.expr(end, &ends[0]))?;
        return Ok(ctor(Variant(0), ends));
    }
    let name = match range.limits {
        RangeLimits::HalfOpen(_) => "range",
        RangeLimits::Closed(_) => "range_inclusive",
    };
    intrinsic(walk, name, Site::written(&[start, end], expected, range))
}

/// Calls an intrinsic on the site's receiver and the ends of a range of positions.
pub fn slice(
    walk: &mut Body<'_, '_>,
    name: &str,
    range: &ExprRange,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let position = RustType::Int(IntType::Usize);
    let number = |number| Term::Literal(integer(IntType::Usize, number));
    let mut end = |end: &Option<Box<Expr>>| {
        end.as_ref()
            .map(|end| walk.operand(end, &position))
            .transpose()
    };
    let (start, end) = (end(&range.start)?, end(&range.end)?);
    let end = end.map(|end| match range.limits {
        RangeLimits::HalfOpen(_) => end,
        RangeLimits::Closed(_) => operate(Op::Add, vec![end, number(1)]),
    });
    let variant = Variant(end.is_some().into());
    let end = ctor(variant, Vec::from_iter(end));
    let start = Argument::made(start.unwrap_or_else(|| number(0)), position.clone());
    let end = Argument::made(end, RustType::Adt(AdtId::OPTION, vec![position]));
    site.arguments.extend([start, end]);
    intrinsic(walk, name, site)
}

/// The collection of this kind that has the items of a sequence.
pub fn sorted(
    walk: &mut Body<'_, '_>,
    kind: CollectionKind,
    items: Term,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    if !kind.is_keyed() {
        return Ok(items);
    }
    let (items, result) = (vec![Argument::made(items, walk.fresh())], walk.fresh());
    let name = ["sorted_set", "sorted_map"][usize::from(kind.is_map())];
    intrinsic(walk, name, Site::new(items, &result, place))
}
