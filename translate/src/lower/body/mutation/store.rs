//! Assignment to a place.

use syn::{Expr, ExprAssign, UnOp, parse_quote};
use unstub_core::{Collect, Pattern, Term, Var, Variant};
use unstub_print::model::RustType;

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{
    Access, Argument, Lender, Site, WRITE_THROUGH, bind, ctor, replaced, unit, updated,
};
use crate::lower::body::data::intrinsic;
use crate::lower::body::infer::projection;
use crate::lower::body::leaf::lender_of;
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, bare};

/// `place = value`
pub fn assignment(
    walk: &mut Body<'_, '_>,
    assign: &ExprAssign,
    expected: &RustType,
) -> Lowering<Term> {
    if walk.typer().is_example() && walk.frame().is_outermost() && walk.locals().is_empty() {
        return Err(Diagnostic::at(&assign.eq_token, "expected `==`, found `=`")
            .help("an example is an assertion: `f(input) == output`"));
    }
    walk.demand(expected, &RustType::default(), assign)?;
    let (ty, lent) = (walk.fresh(), by_index_mut(walk, &assign.left)?);
    let place = lent.as_ref().unwrap_or(&assign.left);
    walk.operand(place, &ty)?;
    let value = walk.operand(&assign.right, &ty)?;
    store(walk, place, value, unit())
}

/// `*whole.index_mut(at)` for `whole[at]`, in an example of that method.
fn by_index_mut(walk: &mut Body<'_, '_>, place: &Expr) -> Lowering<Option<Expr>> {
    let is_about_it = walk.typer().is_example() && walk.model().stub.name == "index_mut";
    let (Expr::Index(index), true) = (bare(place), is_about_it) else {
        return Ok(None);
    };
    let (whole, at) = (&index.expr, &index.index);
    let (_, ty) = walk.sealed(&mut |walk| walk.infer(whole))?;
    let is_own = matches!(walk.types().peel(&ty), RustType::Adt(..));
    Ok(is_own.then(|| parse_quote!(*#whole.index_mut(#at))))
}

/// Gives `place` a new value, and then is `then`. Scratch variables that either mentions
/// must be declared.
pub fn store(walk: &mut Body<'_, '_>, place: &Expr, value: Term, then: Term) -> Lowering<Term> {
    let ty = walk.fresh();
    match bare(place) {
        Expr::Field(field) => {
            let base = walk.operand(&field.base, &ty)?;
            let (index, types) = projection(walk.typer(), &ty, field)?;
            let mut fields = vec![None; types.len()];
            fields[index] = Some(value);
            let is_tuple = matches!(walk.types().peel(&ty), RustType::Tuple(_));
            let updated = updated(walk.locals(), base, fields, &|fields| match is_tuple {
                true => Term::Tuple(fields),
                false => ctor(Variant(0), fields),
            });
            store(walk, &field.base, updated, then)
        }
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => {
            store(walk, &unary.expr, value, then)
        }
        Expr::Index(index) => {
            let whole = walk.sealed(&mut |walk| walk.infer(&index.expr))?;
            let name = match walk.types().peel(&whole.1).collection() {
                Some(kind) if kind.is_map() => "with_key",
                _ => "with_element",
            };
            let arguments = vec![
                Argument::made(whole.0, whole.1),
                Argument::written(&index.index),
                Argument::made(value, walk.fresh()),
            ];
            let updated = intrinsic(walk, name, Site::new(arguments, &ty, place))?;
            store(walk, &index.expr, updated, then)
        }
        Expr::Tuple(places) => {
            let whole = walk.locals_mut().temporary(ty);
            let mut then = then;
            for (index, place) in places.elems.iter().enumerate().rev() {
                then = store(walk, place, Term::Var(whole).proj(index), then)?;
            }
            walk.locals_mut().pop();
            Ok(bind(Pattern::Bind(whole), value, then))
        }
        place => {
            if let Some(lender) = lender_of(walk.typer(), place) {
                let call = walk.operand(place, &ty)?;
                let written = Term::Var(WRITE_THROUGH).apply(vec![value]);
                return store(walk, lender, bind(Pattern::Wild, call, written), then);
            }
            walk.locals_mut().note_assignment();
            let var = walk.frame().assigned(walk.locals(), place)?;
            let then = match walk.locals()[var.0 as usize].access.clone() {
                Access::Alias(lender) => lender
                    .map(|lender| return_loan(walk, var, &lender, then))
                    .transpose()?
                    .flatten()
                    .ok_or_else(|| {
                        Diagnostic::at(place, "unstub cannot tell what this refers to")
                            .help("assign to the variable, field or element itself")
                    })?,
                _ => then,
            };
            Ok(bind(Pattern::Bind(var), value, then))
        }
    }
}

/// Writes the alias `var` back to its lender, and then is `then`.
pub fn return_loan(
    walk: &mut Body<'_, '_>,
    var: Var,
    lender: &Lender,
    then: Term,
) -> Lowering<Option<Term>> {
    let ty = walk.fresh();
    let new = walk.locals_mut().temporary(RustType::default());
    // The lender was written before the later names could hide any of its own.
    let later = walk.locals_mut().since(lender.first_local).iter_mut();
    let hidden = later.map_vec(|local| std::mem::take(&mut local.name));
    let old = walk.operand(&lender.place, &ty)?;
    let stored = replaced(&lender.pattern, &old, var, new)
        .map(|value| store(walk, &lender.place, value, then))
        .transpose()?;
    let later = walk.locals_mut().since(lender.first_local);
    for (local, name) in later.iter_mut().zip(hidden) {
        local.name = name;
    }
    walk.locals_mut().pop();
    Ok(stored.map(|stored| bind(Pattern::Bind(new), Term::Var(var), stored)))
}
