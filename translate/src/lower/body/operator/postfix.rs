//! `value as Type`, indexing and slicing.

use syn::{Expr, ExprCast, ExprIndex, Lit};
use unstub_core::{IntType, Op, Term};
use unstub_print::model::{AdtId, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Argument, Site};
use crate::lower::body::call::call_marked;
use crate::lower::body::data::{intrinsic, lower_receiver, slice};
use crate::lower::body::leaf::{discriminant, marked_method};
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, bare};

pub fn cast_of(walk: &mut Body<'_, '_>, cast: &ExprCast, expected: &RustType) -> Lowering<Term> {
    use RustType::{Adt, Bool, Char, Float, Int};
    let target = walk.typer_mut().written_type(&cast.ty)?;
    walk.demand(expected, &target, cast)?;
    let is_literal = matches!(bare(&cast.expr), Expr::Lit(syn::ExprLit { lit: Lit::Int(n), .. }) if n.suffix().is_empty());
    let source = match walk.types().head(&target) {
        Int(_) if is_literal => target.clone(),
        Char if is_literal => Int(IntType::U8),
        Int(_) | Float(_) | Char | RustType::Param(_) => walk.fresh(),
        _ => return walk.expr(&cast.expr, &target),
    };
    let term = walk.expr(&cast.expr, &source)?;
    let term = match (
        walk.typer_mut().settled(&source),
        walk.typer_mut().settled(&target),
    ) {
        (None, _) | (_, None) => term,
        (Some(Int(_) | Float(_)), Some(Int(_) | Float(_)))
        | (Some(Char | Bool), Some(Int(_)))
        | (Some(Int(IntType::U8)), Some(Char)) => term,
        (Some(Char), Some(Char)) => return Ok(term),
        (Some(Adt(adt, _)), Some(Int(_))) => discriminant(walk.typer(), adt, term, cast)?,
        _ => {
            let (from, to) = (
                walk.typer().describe(&source),
                walk.typer().describe(&target),
            );
            let message = format!("cannot cast `{from}` as `{to}`");
            return Err(
                Diagnostic::at(cast, message).help("cast to an integer first, or use a `match`")
            );
        }
    };
    Ok(walk.typer_mut().typed_op(Op::Cast, &target, vec![term]))
}

/// `items[index]` or `items[from..to]`
pub fn index_of(walk: &mut Body<'_, '_>, index: &ExprIndex, expected: &RustType) -> Lowering<Term> {
    let mut site = Site::written(&[&index.expr], expected, index);
    let whole = lower_receiver(walk, &mut site, None)?;
    let whole = walk.types().peel(&whole).clone();
    if let Some(id) = marked_method(walk.typer_mut(), "index", &whole, &site)? {
        site.arguments.push(Argument::written(&index.index));
        return call_marked(walk, id, None, site);
    }
    if let Expr::Range(range) = bare(&index.index) {
        return slice(walk, "slice", range, site);
    }
    if whole.collection().is_some_and(|kind| kind.is_map()) {
        site.arguments.push(Argument::written(&index.index));
        return intrinsic(walk, "value_of_key", site);
    }
    let (position, ty) = walk.sealed(&mut |walk| walk.infer(&index.index))?;
    let is_range = matches!(walk.types().peel(&ty), RustType::Adt(AdtId::RANGE, _));
    site.arguments
        .push(Argument::new(Some(&index.index), Some((position, ty))));
    intrinsic(walk, if is_range { "slice_by" } else { "element" }, site)
}
