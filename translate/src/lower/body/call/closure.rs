//! Closures and functions.

use quote::ToTokens;
use syn::{ExprClosure, ReturnType};
use unstub_core::{Binding, Collect, Pattern, Term};
use unstub_print::model::{FnType, RustType};

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Input, bind};
use crate::lower::body::infer::Typer;
use crate::lower::body::walk::Body;
use crate::lower::types::fn_type;
use crate::lower::{Lowering, count};

/// The function type that `expected` is, made up if it is not known yet.
pub fn expected_function(
    typer: &mut Typer<'_, '_>,
    expected: &RustType,
    arity: usize,
    place: &dyn ToTokens,
) -> Lowering<FnType> {
    if typer.types().openness(expected).is_some() {
        let params = (0..arity).map_vec(|_| typer.fresh());
        let function = fn_type(params, typer.fresh());
        typer.demand(expected, &function, place)?;
    }
    match typer.types().peel(expected) {
        RustType::Function(function) if function.params.len() == arity => {
            let function = (**function).clone();
            if typer.types().head(expected) != typer.types().peel(expected) {
                typer.note_shorthand();
            }
            Ok(function)
        }
        _ => {
            let found = format!("a function of {}", count(arity, "argument"));
            Err(typer.mismatch(expected, &found, place))
        }
    }
}

pub fn closure_of(
    walk: &mut Body<'_, '_>,
    closure: &ExprClosure,
    expected: &RustType,
) -> Lowering<Term> {
    if let Some(keyword) = &closure.asyncness {
        let message = "unstub does not support `async` code";
        return Err(Diagnostic::at(keyword, message).help("keep helpers pure and synchronous"));
    }
    let function = expected_function(walk.typer_mut(), expected, closure.inputs.len(), closure)?;
    if let ReturnType::Type(_, written) = &closure.output {
        let ty = walk.typer_mut().written_type(written)?;
        walk.demand(&function.result, &ty, written)?;
    }
    let inputs = closure.inputs.iter().map(Input::Pattern);
    let inputs = inputs.zip(&function.params);
    lambda(
        walk,
        &Vec::from_iter(inputs),
        &function.result,
        &mut |walk| walk.expr(&closure.body, &function.result),
    )
}

/// A lambda with these parameters around what `lower` gives.
pub fn lambda(
    walk: &mut Body<'_, '_>,
    inputs: &[(Input<'_>, &RustType)],
    result: &RustType,
    lower: &mut dyn FnMut(&mut Body<'_, '_>) -> Lowering<Term>,
) -> Lowering<Term> {
    let frame = walk.frame().inner(result, walk.locals().len());
    walk.within(frame, &mut |walk| {
        let (mut params, mut patterns) = (Vec::new(), Vec::new());
        for (input, ty) in inputs {
            let pattern = match input {
                Input::Pattern(pattern) => walk.pattern(pattern, ty)?,
                Input::Receiver(receiver) => {
                    let is_mutable = receiver.mutability.is_some();
                    let locals = walk.locals_mut();
                    Pattern::Bind(locals.declare("self".into(), (*ty).clone(), is_mutable))
                }
            };
            let var = match pattern {
                Pattern::Bind(var) => var,
                pattern => {
                    let var = walk.locals_mut().temporary((*ty).clone());
                    patterns.push((pattern, var));
                    var
                }
            };
            params.push(Binding::erased(var));
        }
        let mut body = lower(walk)?;
        for (pattern, var) in patterns {
            body = bind(pattern, Term::Var(var), body);
        }
        Ok(Term::lambda(params, body))
    })
}
