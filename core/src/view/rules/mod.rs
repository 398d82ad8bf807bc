//! The rules. Each file draws up those of one kind that a problem's types allow.
//!
//! | File | Rule |
//! | --- | --- |
//! | `fold` | Combine the children's results. |
//! | `rebuild` | Rebuild from the children's results, as the same type or as its `twin`. |
//! | `fallible` | Either of those, up to the first failure. |
//! | `field` | The field of this name or type. |
//! | `label` | The variant's name or position, and a variant a few places on. |
//! | `order` | Variants compared by position, or listed in order. |
//! | `class` | Whether a variant has some field, or some word in its name. |
//! | `parse` | The inverse of a label. |
//! | `fieldwise` | The same operation on every field. |
//! | `summary` | One value from all fields. |

mod access;
mod class;
mod fallible;
mod field;
mod fieldwise;
mod fold;
mod label;
mod monoid;
mod order;
mod parse;
mod rebuild;
mod summary;
mod table;
mod twin;

use super::context::Context;
use super::draft::Draft;
use super::shape::{is_declared, is_enum};
use super::trial::seen;
use crate::score::Bits;
use crate::{Problem, TypeId, Types};

/// What it takes to say that the body is a rule, and of which kind.
const RULE: Bits = Bits::whole(5);
/// The most that a fixed text adds to a table of names. Any body would have to spell it.
const TEXT: Bits = Bits::whole(12);
/// The fewest variants or fields for which a rule is shorter than its cases.
const NARROWEST: usize = 3;
/// So many variants are too many to search one by one, even if the examples have them all.
pub const WIDE: usize = 7;

/// The variants of all enums in a type, and the fields of its widest struct.
fn widths(types: &Types, root: TypeId) -> (usize, usize) {
    let (mut variants, mut fields) = (0, 0);
    for ty in types.reachable(&[root]) {
        if is_enum(types, ty) {
            variants += types.arguments(ty).len();
        } else if is_declared(types, ty) {
            fields = fields.max(types.parts(ty).len());
        }
    }
    (variants, fields)
}

/// The most variants or fields that a parameter or the result has.
pub fn width(types: &Types, problem: &Problem) -> usize {
    let roots = problem.params.iter().chain([&problem.result]);
    roots
        .map(|&root| widths(types, root))
        .map(|it| it.0.max(it.1))
        .max()
        .unwrap_or(0)
}

/// Whether a parameter has variants that no example shows, which only a rule can then cover.
pub fn lacks_variants(cx: &mut Context) -> bool {
    (0..cx.problem.params.len()).any(|at| {
        let ty = cx.problem.params[at];
        let count = cx.library.types.arguments(ty).len();
        count >= NARROWEST && seen(cx, at).iter().filter(|case| case.0 == ty).count() < count
    })
}

/// Offers the programs that need no exception, and gives the drafts of the others.
/// Gives `None` if no type is wide.
pub fn propose(cx: &mut Context) -> Option<Vec<Draft>> {
    let (problem, mut drafts) = (cx.problem, Vec::new());
    let written = problem.given.arms.as_ref().map(|arms| arms.param);
    let types = &cx.library.types;
    let roots = [&problem.params[..], &[problem.result]].concat();
    let has_wide_part = |&root: &TypeId| {
        let (variants, fields) = widths(types, root);
        let is_wide_enum =
            |&ty: &TypeId| is_enum(types, ty) && types.arguments(ty).len() >= NARROWEST;
        variants >= WIDE || fields >= NARROWEST || types.reachable(&[root]).iter().any(is_wide_enum)
    };
    // A few enums of two variants each are the search's own ground.
    if written.is_none() && !roots.iter().any(has_wide_part) {
        return None;
    }
    let (variants, fields) = widths(&cx.library.types, problem.result);
    let mut is_wide = variants.max(fields) >= NARROWEST;
    for (subject, &ty) in problem.params.iter().enumerate() {
        let (variants, fields) = widths(&cx.library.types, ty);
        if variants.max(fields) < NARROWEST || written.is_some_and(|at| at != subject) {
            continue;
        }
        is_wide = true;
        let seen = seen(cx, subject);
        let types = &cx.library.types;
        let mut enums = types.reachable(&[ty]);
        enums.retain(|&ty| is_enum(types, ty));
        // The enums that a recursive one only carries do not make it wide.
        if enums.iter().any(|&ty| types.is_recursive(ty)) {
            enums.retain(|&own| own == ty || types.is_recursive(own));
        }
        let sizes = enums.iter().map(|&ty| types.arguments(ty).len());
        let (variants, widest) = (sizes.clone().sum::<usize>(), sizes.max());
        let has_unseen = seen.iter().filter(|it| enums.contains(&it.0)).count() < variants;
        let is_traversable =
            variants >= WIDE || widest > Some(NARROWEST) && has_unseen || written.is_some();
        if cx.effort == 0 && is_traversable {
            fold::propose(cx, subject, &seen, &mut drafts);
        }
        rebuild::propose(cx, subject, &seen, is_traversable, &mut drafts);
        if is_enum(&cx.library.types, ty) && cx.library.types.arguments(ty).len() >= NARROWEST {
            if cx.effort == 0 {
                class::propose(cx, subject, &mut drafts);
                label::propose(cx, subject, &mut drafts);
            }
            if has_unseen || variants >= WIDE {
                field::propose(cx, subject, &mut drafts);
            }
        }
    }
    if is_wide && cx.effort == 0 {
        parse::propose(cx);
    }
    if is_wide && written.is_none() {
        fieldwise::propose(cx);
        if cx.effort == 0 {
            order::propose(cx);
            summary::propose(cx);
        }
    }
    is_wide.then_some(drafts)
}
