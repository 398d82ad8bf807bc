//! `&mut` parameters, in a function and at its calls.

use quote::ToTokens;
use syn::{Expr, ItemFn};
use unstub_core::{Collect, Pattern, Term, Var};
use unstub_print::model::{AdtId, Passing, Returns, RustType, Signature};

use super::store::store;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Access, Locals, Site, bind, lent, map_results, string, unit};
use crate::lower::body::data::inline;
use crate::lower::body::leaf::changed_place;
use crate::lower::body::walk::Body;

/// The code of a helper whose parameters are declared, as a function to its pure result.
pub fn pure_body(
    walk: &mut Body<'_, '_>,
    signature: &Signature,
    code: &syn::Block,
) -> Lowering<Term> {
    let (outputs, written) = match &signature.returns {
        Returns::Text(name, _) => {
            let name = name.trim_start_matches("r#").into();
            let text = walk.locals_mut().declare(name, RustType::String, true);
            let units = vec![RustType::default(); 2];
            (vec![Some(text)], RustType::Adt(AdtId::RESULT, units))
        }
        _ if signature.changed().is_empty() => {
            walk.typer_mut().scope().lends = signature.returns == Returns::Borrow;
            return walk.block(code, &signature.result);
        }
        _ => {
            let mut var = |index| exclusive(walk.locals_mut(), signature, index, code);
            let outputs = signature.outputs().into_iter();
            let outputs = outputs.try_map_vec(|it| it.map(&mut var).transpose())?;
            (outputs, written_result(signature))
        }
    };
    walk.frame_mut()
        .give(outputs, written.clone(), signature.notation());
    let mut term = walk.block(code, &written)?;
    map_results(&mut term, &|value| {
        walk.frame().with_outputs(walk.locals(), value)
    });
    Ok(match walk.frame().text() {
        Some(text) => bind(Pattern::Bind(text), string(""), term),
        _ => term,
    })
}

/// The result of a function as Rust sees it.
pub fn written_result(signature: &Signature) -> RustType {
    match signature.returns {
        Returns::Receiver => signature.params[0].ty.clone(),
        _ => signature.own_result().cloned().unwrap_or_default(),
    }
}

/// Makes a `&mut` parameter assignable.
fn exclusive(
    locals: &mut Locals,
    signature: &Signature,
    index: usize,
    code: &syn::Block,
) -> Lowering<Var> {
    let name = signature.params[index].name.as_deref();
    let Some(local) = name.and_then(|name| locals.find(name.trim_start_matches("r#"))) else {
        return Err(Diagnostic::at(code, "a `&mut` parameter has no name")
            .help("give it one, such as `_items`"));
    };
    locals[local].access = Access::Exclusive;
    Ok(Var(local as u32))
}

/// Lowers each argument for a `&mut` parameter as the value that it lends.
pub fn lend_arguments(
    walk: &mut Body<'_, '_>,
    signature: &Signature,
    params: &[RustType],
    site: &mut Site<'_>,
) -> Lowering<()> {
    for ((argument, param), ty) in site.arguments.iter_mut().zip(&signature.params).zip(params) {
        if let (Some(place), None) = (argument.expr.and_then(lent), &argument.lowered)
            && (param.passing == Passing::Mut || matches!(ty.peeled(), RustType::Function(_)))
        {
            let departures = walk.typer().departures(place);
            let term = walk.operand(place, ty.children().first().unwrap_or(&ty))?;
            argument.lowered = Some((term, ty.clone()));
            argument.exact = walk.typer().departures(place) == departures;
        }
    }
    Ok(())
}

/// Stores the parts of a call's pure result in the places of its `arguments`, and gives the
/// result that Rust sees.
pub fn write_back(
    walk: &mut Body<'_, '_>,
    signature: &Signature,
    arguments: &[Option<&Expr>],
    call: Term,
    site: &dyn ToTokens,
) -> Lowering<Term> {
    if signature.changed().is_empty() {
        return Ok(call);
    }
    let outputs = signature.outputs();
    let whole = Term::Var(walk.locals_mut().temporary(RustType::default()));
    let part = |at: usize| match outputs.len() {
        1 => whole.clone(),
        _ => whole.clone().proj(at),
    };
    let mut term = match (outputs[0], &signature.returns) {
        (None, _) | (_, Returns::Receiver) => part(0),
        _ => unit(),
    };
    for (at, output) in outputs.iter().enumerate() {
        let Some(index) = *output else { continue };
        let argument = arguments[index].ok_or_else(|| {
            let message = format!(
                "`{}` changes its argument, so it cannot be passed on",
                signature.name
            );
            Diagnostic::at(site, message).help("call it in a `for` loop")
        })?;
        let (typer, locals, _) = walk.parts();
        if let Some(place) = changed_place(typer, locals, argument) {
            term = store(walk, place, part(at), term)?;
        }
    }
    walk.locals_mut().pop();
    Ok(bind(Pattern::Bind(walk.locals().scratch()), call, term))
}

/// Calls a method that changes its receiver, and so gives the new receiver beside its result.
pub fn mutate(walk: &mut Body<'_, '_>, function: &ItemFn, site: Site<'_>) -> Lowering<Term> {
    let Some(place) = site.arguments[0].expr else {
        let message = "unstub cannot change this value in place";
        return Err(
            Diagnostic::at(site.callee, message).help("call the method on a `let mut` variable")
        );
    };
    let pair = RustType::Tuple(vec![walk.fresh(), site.expected.clone()]);
    let expected = &pair;
    let call = inline(walk, function, Site { expected, ..site })?;
    let (typer, locals, _) = walk.parts();
    let Some(place) = changed_place(typer, locals, place) else {
        return Ok(call.proj(1));
    };
    let var = walk.locals_mut().temporary(pair);
    let stored = store(walk, place, Term::Var(var).proj(0), Term::Var(var).proj(1))?;
    walk.locals_mut().pop();
    Ok(bind(Pattern::Bind(var), call, stored))
}
