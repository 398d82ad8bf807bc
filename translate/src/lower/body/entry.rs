//! A whole helper, example or property.

use std::sync::Arc;

use syn::{Expr, FnArg, PatType};
use unstub_core::{Binding, Collect, Helper, Lambda, Term};
use unstub_print::model::{RustType, Signature};

use super::dispatch::dispatch;
use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Argument, Input, Site};
use crate::lower::body::call::lambda;
use crate::lower::body::control::block_of;
use crate::lower::body::data::inline;
use crate::lower::body::hole::settle_holes;
use crate::lower::body::infer::{Found, Reading, Typer, found_call};
use crate::lower::body::mutation::pure_body;
use crate::lower::body::prelude::Receiver;
use crate::lower::body::walk::Body;
use crate::lower::types::{HOLE, Scope, fn_type};
use crate::lower::{Context, Lowering};
use crate::source::{DefId, Item};

/// Lowers a helper function or a constant.
pub fn helper(context: &mut Context<'_>, definition: DefId) -> Lowering<Helper> {
    let block = match &context.source[definition].item {
        Item::Helper(helper) => Some(&helper.body),
        _ => None,
    };
    code(context, definition, block)
}

/// Lowers a function with this body, or a constant.
pub fn code(
    context: &mut Context<'_>,
    definition: DefId,
    block: Option<&syn::Block>,
) -> Lowering<Helper> {
    let declared = context.declared(definition)?;
    let item = &context.source[definition].item;
    let signature = &declared.signature;
    let term = read(context, &declared.scope, &mut |body| {
        for param in &signature.generics {
            body.typer_mut().types_mut().rigid(param.name.clone());
        }
        let term = match (item, item.head().zip(block)) {
            (_, Some((head, block))) => {
                let inputs = head.sig.inputs.iter().map(|input| match input {
                    FnArg::Receiver(receiver) => Input::Receiver(receiver),
                    FnArg::Typed(input) => Input::Pattern(&input.pat),
                });
                let types = signature.params.iter().map(|param| &param.ty);
                lambda(
                    body,
                    &inputs.zip(types).collect_vec(),
                    &signature.result,
                    &mut |body| pure_body(body, signature, block),
                )
            }
            (Item::Const(constant), _) => body.expr(&constant.expr, &signature.result),
            _ => unreachable!("only functions and constants have code"),
        };
        settle_holes(body.typer_mut());
        term
    })?;
    Ok(match term {
        Term::Lambda(function) if !declared.is_constant => Helper::Function(function),
        term => Helper::Constant(Arc::new(term)),
    })
}

/// A function of the prelude as a helper.
pub fn standard(context: &mut Context<'_>, receiver: Receiver, name: &str) -> Lowering<Helper> {
    let scope = Scope::new(context.stub);
    read(context, &scope, &mut |body| {
        let function = body.typer_mut().prelude(receiver, name);
        let function = function.expect("the prelude has it");
        let (mut params, mut arguments) = (Vec::new(), Vec::new());
        for _ in &function.sig.inputs {
            let ty = body.fresh();
            let var = body.locals_mut().temporary(ty.clone());
            params.push(Binding::erased(var));
            arguments.push(Argument::made(Term::Var(var), ty));
        }
        let result = body.fresh();
        let site = Site::new(arguments, &result, &function.sig);
        let body = inline(body, &function, site)?;
        Ok(Helper::Function(Arc::new(Lambda { params, body })))
    })
}

/// Lowers one alternative of an example.
pub fn assertion(context: &mut Context<'_>, expr: &Expr) -> Lowering<(Term, Found)> {
    let scope = attribute_scope(context.stub, &context.catalog.model.stub);
    read(context, &scope, &mut |body| {
        *body.typer_mut().example() = Some(Reading::default());
        let (term, ty) = body.infer(expr)?;
        if body.demand(&RustType::Bool, &ty, expr).is_err() {
            let message = format!(
                "expected an assertion, found `{}`",
                body.typer().describe(&ty)
            );
            return Err(Diagnostic::at(expr, message)
                .help("say what the call gives, by adding `== result`"));
        }
        Ok((term, found_call(body.typer_mut(), expr)))
    })
}

/// Lowers a closure in the attribute of `stub`, and gives the types of its `inputs`.
pub fn law(
    context: &mut Context<'_>,
    stub: DefId,
    closure: &Expr,
    inputs: &[&PatType],
) -> Lowering<(Term, Vec<RustType>)> {
    let scope = attribute_scope(stub, &context.declared(stub)?.signature);
    read(context, &scope, &mut |body| {
        let types = inputs
            .iter()
            .try_map_vec(|it| body.typer_mut().written_type(&it.ty))?;
        let term = body.expr(closure, &fn_type(types.clone(), RustType::Bool))?;
        let mut is_open = |ty: &RustType| matches!(ty, RustType::Param(_) | RustType::Function(_));
        let types = types.iter().zip(inputs).try_map_vec(|(ty, input)| {
            let ty = body.types().resolve(ty);
            match ty.find(&mut is_open) {
                None => Ok(ty),
                Some(_) => Err(
                    Diagnostic::at(&input.ty, "unstub cannot make values of this type").help(
                        "write a type that is fully known and holds no function, such as `Vec<u8>`",
                    ),
                ),
            }
        })?;
        Ok((term, types))
    })
}

/// The scope of the attribute on `stub`, where `Self` has no fixed type arguments.
fn attribute_scope(stub: DefId, signature: &Signature) -> Scope {
    let mut scope = Scope::new(stub);
    if let Some(self_type) = &signature.self_type {
        let self_type = self_type.map_params(&mut |_| HOLE);
        scope.names.push(("Self".into(), self_type));
    }
    scope
}

/// Runs `lower` once, and again if it had to guess.
fn read<'s, T>(
    context: &mut Context<'s>,
    scope: &Scope,
    lower: &mut dyn FnMut(&mut Body<'_, 's>) -> Lowering<T>,
) -> Lowering<T> {
    let mut solution = None;
    loop {
        let typer = Typer::new(context, scope, solution.as_ref());
        let mut body = Body::new(typer, dispatch, block_of);
        let result = lower(&mut body)?;
        solution = body.finish().hindsight();
        if solution.is_none() {
            return Ok(result);
        }
    }
}
