//! Calls of the functions of the prelude, which are lowered in place.

use syn::{Expr, FnArg, ItemFn, ReturnType};
use unstub_core::{Collect, IntType, Op, Pattern, Term};
use unstub_print::model::RustType;

use super::arguments::pass;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{Frame, Site, bind, operate};
use crate::lower::body::infer::Typer;
use crate::lower::body::prelude::Receiver;
use crate::lower::body::walk::Body;
use crate::lower::types::Scope;
use crate::source::text;

/// Calls a function of the prelude that stands for a piece of syntax.
pub fn intrinsic(walk: &mut Body<'_, '_>, name: &str, site: Site<'_>) -> Lowering<Term> {
    let function = walk.typer_mut().prelude(Receiver::Syntax, name);
    let function = function.expect("the prelude defines each intrinsic");
    inline(walk, &function, site)
}

/// Lowers a call of a function of the prelude to its body.
pub fn inline(walk: &mut Body<'_, '_>, function: &ItemFn, mut site: Site<'_>) -> Lowering<Term> {
    let mut scope = Scope::new(walk.typer_mut().scope().definition);
    (scope.infers, scope.is_prelude) = (true, true);
    for name in ["R", "T", "U", "E", "F", "N"] {
        scope.names.push((name.into(), walk.fresh()));
    }
    let unsigned = unsigned(walk.typer(), &site);
    scope.names.push(("Unsigned".into(), unsigned));
    if let Some(written) = site.turbofish.first() {
        walk.demand(&scope.names[0].1, written, site.callee)?;
    }
    let inputs = function.sig.inputs.iter().map_vec(|input| match input {
        FnArg::Typed(input) => input,
        FnArg::Receiver(_) => unreachable!("the prelude names its receivers"),
    });
    let typer = walk.typer_mut();
    let params = inputs
        .iter()
        .try_map_vec(|it| typer.type_in(&mut scope, &it.ty))?;
    let result = match &function.sig.output {
        ReturnType::Type(_, ty) => typer.type_in(&mut scope, ty)?,
        ReturnType::Default => RustType::default(),
    };
    pass(walk, &mut site, &params, &result)?;

    let (first, callee, mut frame) = (walk.locals().len(), site.callee, Frame::default());
    let mut arguments = site.terms();
    frame.seal(first);
    let outside = walk.typer_mut().enter_prelude(scope);
    let visible_from = walk.locals_mut().show_from(first);
    let term = walk.within(frame, &mut |walk| {
        let inputs = inputs.iter().zip(&params);
        let patterns = inputs.try_map_vec(|(input, ty)| walk.pattern(&input.pat, ty))?;
        let arguments = Term::Tuple(std::mem::take(&mut arguments));
        let body = walk.block(&function.block, &result)?;
        Ok(bind(Pattern::Tuple(patterns), arguments, body))
    });
    walk.locals_mut().show_from(visible_from);
    walk.typer_mut().leave_prelude(outside);
    match term {
        Err(error) if !walk.typer().is_prelude() => {
            let message = format!("unstub does not support this use of `{}`", text(callee));
            Err(Diagnostic::at(callee, message)
                .note(error.message)
                .help("write this step with `match`, a loop or another method"))
        }
        term => term,
    }
}

/// The unsigned type that is as wide as the receiver's.
fn unsigned(typer: &Typer<'_, '_>, site: &Site<'_>) -> RustType {
    let receiver = site.arguments.first().and_then(|it| it.lowered.as_ref());
    match receiver.map(|(_, ty)| typer.types().peel(ty)) {
        Some(RustType::Int(ty)) => RustType::Int(ty.unsigned()),
        _ => RustType::Int(IntType::U32),
    }
}

/// `op!(Name, operands..)`
pub fn primitive(
    walk: &mut Body<'_, '_>,
    arguments: &[Expr],
    expected: &RustType,
) -> Lowering<Term> {
    let name = text(&arguments[0]);
    let op = Op::ALL.iter().find(|op| op.entry().name == name);
    let op = *op.expect("the prelude names operations that exist");
    let operands = arguments[1..]
        .iter()
        .try_map_vec(|operand| Lowering::Ok(walk.infer(operand)?.0))?;
    Ok(match op {
        Op::Sum | Op::Product | Op::Cast => walk.typer_mut().typed_op(op, expected, operands),
        _ => operate(op, operands),
    })
}
