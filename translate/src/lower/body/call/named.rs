//! Uses of what a path stands for: as a value, as a function to pass on, or in a call.

use syn::{Expr, ExprCall, ExprPath, Path};
use unstub_core::{Binding, Collect, Term, Var};
use unstub_print::model::{RustType, Shape};

use super::closure::expected_function;
use super::marked::call_marked;
use super::method::associated_call;
use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Access, Argument, Site, ctor, last_segment};
use crate::lower::body::data::{construct, pass};
use crate::lower::body::infer::{Meaning, check_shape};
use crate::lower::body::leaf::associated_constant;
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, bare};

pub fn call_of(walk: &mut Body<'_, '_>, call: &ExprCall, expected: &RustType) -> Lowering<Term> {
    let arguments = call.args.iter().map_vec(Argument::written);
    let site = Site {
        callee: &call.func,
        ..Site::new(arguments, expected, call)
    };
    if let Expr::Path(path) = bare(&call.func) {
        let meaning = (walk.resolver()).meaning(path.qself.as_ref(), &path.path, expected)?;
        return apply(walk, meaning, &path.path, site);
    }
    let (callee, ty) = walk.sealed(&mut |walk| walk.infer(&call.func))?;
    call_value(walk, callee, &ty, site)
}

/// Calls a closure or a function parameter.
fn call_value(
    walk: &mut Body<'_, '_>,
    callee: Term,
    ty: &RustType,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let RustType::Function(function) = walk.typer().known(ty, site.callee)? else {
        let message = format!("expected a function, found `{}`", walk.typer().describe(ty));
        return Err(Diagnostic::at(site.callee, message)
            .help("remove the arguments, or call a helper or a closure"));
    };
    pass(walk, &mut site, &function.params, &function.result)?;
    Ok(callee.apply(site.terms()))
}

/// A path that is not called.
pub fn path_of(walk: &mut Body<'_, '_>, expr: &ExprPath, expected: &RustType) -> Lowering<Term> {
    let (wanted, arity) = match walk.types().peel(expected) {
        RustType::Function(function) => (function.result.clone(), Some(function.params.len())),
        _ => (expected.clone(), None),
    };
    let meaning = (walk.resolver()).meaning(expr.qself.as_ref(), &expr.path, &wanted)?;
    let arity = match &meaning {
        Meaning::Local(_) | Meaning::Constant(_) => None,
        Meaning::Function(id) => Some(walk.typer_mut().declared(*id)?.signature.params.len()),
        Meaning::Constructor(constructor) => {
            let variant = constructor.definition(walk.model());
            let is_function = arity.is_some() || walk.types().openness(expected).is_some();
            (is_function && variant.shape == Shape::Tuple).then_some(variant.fields.len())
        }
        Meaning::Associated(_) => arity,
    };
    match arity {
        Some(arity) => function_value(walk, meaning, expr, arity, expected),
        None => named_value(walk, meaning, &expr.path, expected),
    }
}

/// A local, a constant or a constructor without fields.
fn named_value(
    walk: &mut Body<'_, '_>,
    meaning: Meaning,
    path: &Path,
    expected: &RustType,
) -> Lowering<Term> {
    let (term, ty) = match meaning {
        Meaning::Local(index) if matches!(walk.locals()[index].access, Access::Spent) => {
            let message = "unstub cannot tell how far this iterator has advanced";
            return Err(Diagnostic::at(path, message)
                .help("advance it in a `let` of its own, and not inside a larger expression"));
        }
        Meaning::Local(index) => (
            Term::Var(Var(index as u32)),
            walk.locals()[index].ty.clone(),
        ),
        Meaning::Constant(id) => {
            let ty = walk.typer_mut().declared(id)?.signature.result.clone();
            (walk.typer_mut().helper(id), ty)
        }
        Meaning::Constructor(constructor) => {
            check_shape(walk.typer(), &constructor, Shape::Unit, path)?;
            (ctor(constructor.variant, Vec::new()), constructor.ty())
        }
        Meaning::Associated(Some(owner)) => {
            let (literal, ty) = associated_constant(walk.typer_mut(), &owner, path)?;
            (Term::Literal(literal), ty)
        }
        _ => return Err(walk.typer().mismatch(expected, "a function", path)),
    };
    walk.demand(expected, &ty, path)?;
    Ok(term)
}

/// A function that is named where a closure could stand: `f` is read as `|x| f(x)`.
fn function_value(
    walk: &mut Body<'_, '_>,
    meaning: Meaning,
    expr: &ExprPath,
    arity: usize,
    expected: &RustType,
) -> Lowering<Term> {
    let function = expected_function(walk.typer_mut(), expected, arity, expr)?;
    let outer_locals = walk.locals().len();
    let (mut params, mut arguments) = (Vec::new(), Vec::new());
    for ty in &function.params {
        let var = walk.locals_mut().temporary(ty.clone());
        params.push(Binding::erased(var));
        arguments.push(Argument::made(Term::Var(var), ty.clone()));
    }
    let lapses = walk.typer().lapses();
    let site = Site::new(arguments, &function.result, expr);
    let body = apply(walk, meaning, &expr.path, site)?;
    if walk.typer().lapses() > lapses {
        walk.typer_mut().note_shorthand();
    }
    walk.locals_mut().truncate(outer_locals);
    let passed = params.iter().map_vec(|param| Term::Var(param.var));
    Ok(match body {
        Term::Apply(callee, terms) if terms == passed => *callee,
        body => Term::lambda(params, body),
    })
}

/// Calls what a path stands for.
fn apply(
    walk: &mut Body<'_, '_>,
    meaning: Meaning,
    path: &Path,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let segment = last_segment(path);
    match meaning {
        Meaning::Constructor(constructor) => construct(walk, &constructor, site),
        Meaning::Function(id) => {
            site.turbofish = walk.typer_mut().turbofish(&segment.arguments)?;
            call_marked(walk, id, None, site)
        }
        Meaning::Associated(owner) => {
            site.turbofish = walk.typer_mut().turbofish(&segment.arguments)?;
            associated_call(walk, owner, segment, site)
        }
        Meaning::Local(_) | Meaning::Constant(_) => {
            let ty = walk.fresh();
            let callee = named_value(walk, meaning, path, &ty)?;
            call_value(walk, callee, &ty, site)
        }
    }
}
