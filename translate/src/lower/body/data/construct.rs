//! Building values of compound types, and reading their parts.

use syn::{ExprField, ExprReference, ExprStruct, ExprTuple};
use unstub_core::{Arm, Collect, Pattern, Term};
use unstub_print::model::{RustType, Shape, reference};

use super::arguments::pass;
use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Argument, Site, ctor, has_cfg, is_rest, updated};
use crate::lower::body::infer::{Constructor, Typer, check_shape, field_index, projection};
use crate::lower::body::leaf::{blank, changed_place};
use crate::lower::body::walk::Body;
use crate::lower::unify::Kind;
use crate::lower::{Lowering, bare};
use crate::source::text;

/// `Variant(a, b)`
pub fn construct(
    walk: &mut Body<'_, '_>,
    constructor: &Constructor,
    mut site: Site<'_>,
) -> Lowering<Term> {
    check_shape(walk.typer(), constructor, Shape::Tuple, site.place)?;
    let fields = constructor.field_types(walk.model());
    let rest = (site.arguments.iter()).position(|it| it.expr.is_some_and(is_rest));
    if let Some(at) = rest.filter(|_| site.arguments.len() <= fields.len() + 1) {
        walk.demand(site.expected, &constructor.ty(), site.place)?;
        let left_out = &fields[at..at + fields.len() + 1 - site.arguments.len()];
        let blanks = left_out.iter().try_map_vec(|ty| {
            blank(walk.typer_mut(), ty, site.place).map(|term| Argument::made(term, ty.clone()))
        })?;
        walk.typer_mut().note_shorthand();
        site.arguments.splice(at..=at, blanks);
    }
    pass(walk, &mut site, &fields, &constructor.ty())?;
    for (argument, ty) in site.arguments.iter().zip(&fields) {
        note_missing_box(walk.typer_mut(), argument.exact, ty);
    }
    Ok(ctor(constructor.variant, site.terms()))
}

fn note_missing_box(typer: &mut Typer<'_, '_>, is_exact: bool, field: &RustType) {
    if !is_exact && matches!(field, RustType::Pointer(..)) {
        typer.note_shorthand();
    }
}

/// `Name { field: value, ..base }`
pub fn struct_literal(
    walk: &mut Body<'_, '_>,
    literal: &ExprStruct,
    expected: &RustType,
) -> Lowering<Term> {
    let constructor =
        walk.resolver()
            .constructor(literal.qself.as_ref(), &literal.path, expected)?;
    let types = constructor.field_types(walk.model());
    let mut fields: Vec<Option<Term>> = vec![None; types.len()];
    for field in &literal.fields {
        let index = match field_index(walk.typer(), &constructor, &field.member) {
            Err(_) if has_cfg(&field.attrs) => continue,
            index => index?,
        };

        let lapses = walk.typer().lapses();
        let value = walk.expr(&field.expr, &types[index])?;
        if fields[index].replace(value).is_some() {
            let message = format!("the field `{}` is given twice", text(&field.member));
            return Err(Diagnostic::at(&field.member, message).help("remove one of them"));
        }
        let is_exact = walk.typer().lapses() == lapses;
        note_missing_box(walk.typer_mut(), is_exact, &types[index]);
    }
    let build = |fields| ctor(constructor.variant, fields);
    if let Some(base) = &literal.rest {
        let base = walk.expr(base, &constructor.ty())?;
        return Ok(updated(walk.locals(), base, fields, &build));
    }
    if let Some(rest) = &literal.dot2_token {
        walk.typer_mut().note_shorthand();
        for (field, ty) in fields.iter_mut().zip(&types).filter(|it| it.0.is_none()) {
            *field = Some(blank(walk.typer_mut(), ty, rest)?);
        }
    }
    let variant = constructor.definition(walk.model());
    let Some(missing) = fields.iter().position(Option::is_none) else {
        return Ok(build(fields.into_iter().flatten().collect_vec()));
    };
    let name = (variant.fields[missing].name.clone()).unwrap_or(missing.to_string());
    let ty = walk.typer().describe(&types[missing]);
    let message = format!("missing field `{name}` in `{}`", variant.name);
    Err(Diagnostic::at(&literal.path, message).help(format!("add `{name}`, of type `{ty}`")))
}

pub fn tuple_of(walk: &mut Body<'_, '_>, tuple: &ExprTuple, expected: &RustType) -> Lowering<Term> {
    let types = tuple.elems.iter().map_vec(|_| walk.fresh());
    walk.demand(expected, &RustType::Tuple(types.clone()), tuple)?;
    let items = tuple.elems.iter().zip(&types);
    if walk.assignable().is_empty() {
        return Ok(Term::Tuple(
            items.try_map_vec(|(item, ty)| walk.expr(item, ty))?,
        ));
    }
    // An item may change what the next one reads, as in `(stack.pop(), stack.pop())`.
    let (first, mut steps) = (walk.locals().len(), Vec::new());
    for (item, ty) in items {
        steps.push((
            walk.effect(item, ty)?,
            walk.locals_mut().temporary(ty.clone()),
        ));
    }
    walk.locals_mut().truncate(first);
    let whole = Term::Tuple(steps.iter().map_vec(|step| Term::Var(step.1)));
    Ok(steps.into_iter().rfold(whole, |rest, (item, var)| {
        item.matching(vec![Arm::new(Pattern::Bind(var), rest)])
    }))
}

/// `base.name` or `base.0`
pub fn field_of(walk: &mut Body<'_, '_>, field: &ExprField, expected: &RustType) -> Lowering<Term> {
    let (base, ty) = walk.infer(&field.base)?;
    let (index, types) = projection(walk.typer(), &ty, field)?;
    walk.demand(expected, &types[index], field)?;
    Ok(base.proj(index))
}

/// `&value`
pub fn borrowed(
    walk: &mut Body<'_, '_>,
    borrow: &ExprReference,
    expected: &RustType,
) -> Lowering<Term> {
    let (typer, locals, _) = walk.parts();
    let is_seen = borrow.mutability.is_some()
        && !typer.scope().lends
        && changed_place(typer, locals, &borrow.expr).is_some();
    if is_seen {
        let message = "unstub does not support `&mut` here";
        return Err(Diagnostic::at(borrow, message)
            .help("pass it to a helper or a stub, match on it, or bind it with `let`"));
    }
    let is_open = walk.types().openness(expected) == Some(Kind::Any);
    let target = match walk.types().head(expected).clone() {
        RustType::Ref(_, target) => *target,
        RustType::Param(_) if is_open => {
            let target = walk.fresh();
            walk.demand(expected, &reference(target.clone()), borrow)?;
            target
        }
        other => {
            walk.typer_mut().types_mut().lapses += 1;
            other
        }
    };
    walk.expr(bare(&borrow.expr), &target)
}
