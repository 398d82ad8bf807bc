//! The syntax of a method call, and the receivers and arguments that are no ordinary values.

use syn::{Expr, ExprMethodCall, ExprRange, RangeLimits};
use unstub_core::{Arm, Collect, Op, Pattern, Term};
use unstub_print::model::RustType;

use super::method::method;
use crate::lower::body::base::{
    Argument, Locals, Site, bind, final_name, is_temporary, lent, map_results, operate,
    sequence_of, unit,
};
use crate::lower::body::data::{intrinsic, lower_receiver, slice};
use crate::lower::body::leaf::marked_methods;
use crate::lower::body::mutation::store;
use crate::lower::body::walk::Body;
use crate::lower::chain::Chain;
use crate::lower::{Lowering, bare};
use crate::source::tokens::plain;

pub fn method_call(
    walk: &mut Body<'_, '_>,
    call: &ExprMethodCall,
    expected: &RustType,
) -> Lowering<Term> {
    let name = plain(&call.method);
    let arguments = [&*call.receiver].into_iter().chain(&call.args);
    let arguments = arguments.map_vec(Argument::written);
    let mut site = Site {
        callee: &call.method,
        has_receiver: true,
        ..Site::new(arguments, expected, call)
    };
    if let Some(list) = &call.turbofish {
        site.turbofish = walk.typer_mut().type_arguments(list)?;
    }
    let only_argument = call.args.first().filter(|_| call.args.len() == 1);
    // Ranges and endless iterators are never built where only a part of them is needed.
    match (bare(&call.receiver), name.as_str(), only_argument.map(bare)) {
        (Expr::Range(range), "contains", Some(value)) => range_contains(walk, range, value, site),
        (_, "get", Some(Expr::Range(range))) => {
            site.arguments.truncate(1);
            slice(walk, "get_slice", range, site)
        }
        (_, "zip", Some(other)) if endless_from(other).is_some() => {
            site.arguments[1].expr = endless_from(other);
            intrinsic(walk, "zip_with_count", site)
        }
        (receiver, "zip", Some(_)) if endless_from(receiver).is_some() => {
            site.arguments[0].expr = endless_from(receiver);
            intrinsic(walk, "count_with_zip", site)
        }
        (Expr::Call(endless), "take", Some(_))
            if endless.args.len() == 1
                && final_name(&endless.func).is_some_and(|name| name == "repeat") =>
        {
            site.arguments[0] = Argument::written(&endless.args[0]);
            intrinsic(walk, "repeated", site)
        }
        (_, "append", Some(Expr::Reference(other))) if other.mutability.is_some() => {
            append(walk, &other.expr, site)
        }
        (receiver, ..) if may_change(walk.locals(), receiver) && !walk.assignable().is_empty() => {
            after_change(walk, &name, &call.receiver, site)
        }
        _ => {
            let hint = receiver_hint(walk, &name, &call.receiver)?;
            lower_receiver(walk, &mut site, hint)?;
            method(walk, &name, site)
        }
    }
}

/// The `start` of `start..`.
fn endless_from(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Range(range) if range.end.is_none() => range.start.as_deref(),
        _ => None,
    }
}

/// `items.append(&mut other)`, which leaves `other` empty.
fn append<'e>(walk: &mut Body<'_, '_>, other: &'e Expr, mut site: Site<'e>) -> Lowering<Term> {
    site.arguments[1] = Argument::written(other);
    let mut term = method(walk, "extend", site)?;
    if !is_temporary(other) {
        let emptied = store(walk, other, sequence_of(Vec::new()), unit())?;
        map_results(&mut term, &|_| emptied.clone());
    }
    Ok(term)
}

fn may_change(locals: &Locals, receiver: &Expr) -> bool {
    let is_lent = |argument: &Expr| lent(argument).is_some() || locals.is_exclusive(argument);
    match receiver {
        Expr::Call(call) => call.args.iter().any(is_lent),
        _ => matches!(
            receiver,
            Expr::MethodCall(_) | Expr::Try(_) | Expr::Macro(_)
        ),
    }
}

/// A method of a receiver that may change a variable, as in `stack.pop().unwrap()`.
fn after_change(
    walk: &mut Body<'_, '_>,
    name: &str,
    receiver: &Expr,
    mut site: Site<'_>,
) -> Lowering<Term> {
    let ty = walk.fresh();
    let value = walk.effect(receiver, &ty)?;
    let var = walk.locals_mut().temporary(ty.clone());
    site.arguments[0].lowered = Some((Term::Var(var), ty));
    let rest = method(walk, name, site)?;
    walk.locals_mut().pop();
    Ok(value.matching(vec![Arm::new(Pattern::Bind(var), rest)]))
}

/// The type of a marked method's `self`, for a receiver that is shorthand or a bare variant.
fn receiver_hint(
    walk: &mut Body<'_, '_>,
    name: &str,
    receiver: &Expr,
) -> Lowering<Option<RustType>> {
    let [only] = marked_methods(walk.typer(), name)[..] else {
        return Ok(None);
    };
    let declared = walk.typer_mut().declared(only)?;
    let Some(ty @ RustType::Adt(adt, _)) = &declared.signature.self_type else {
        return Ok(None);
    };
    let head = match bare(receiver) {
        Expr::Call(call) => bare(&call.func),
        other => other,
    };
    let is_variant = |path: &syn::Path| {
        let name = path.get_ident().map(plain);
        name.is_some_and(|name| walk.typer().catalog().variant(*adt, &name).is_some())
    };
    let is_about_stub = only == walk.typer().stub() && walk.frame().is_outermost();
    let needs_hint = match head {
        Expr::Lit(_) => is_about_stub && Chain::peano(walk.model(), ty).is_some(),
        Expr::Array(_) => is_about_stub && Chain::list(walk.model(), ty).is_some(),
        Expr::Path(path) => is_variant(&path.path),
        Expr::Struct(literal) => is_variant(&literal.path),
        _ => false,
    };
    Ok(needs_hint.then(|| ty.map_params(&mut |_| walk.fresh())))
}

/// `(low..high).contains(&value)`, without building the range.
fn range_contains(
    walk: &mut Body<'_, '_>,
    range: &ExprRange,
    value: &Expr,
    site: Site<'_>,
) -> Lowering<Term> {
    walk.demand(site.expected, &RustType::Bool, site.place)?;
    let ty = walk.fresh();
    let value = walk.operand(value, &ty)?;
    let var = walk.locals_mut().temporary(ty.clone());
    let upper = match range.limits {
        RangeLimits::HalfOpen(_) => Op::Lt,
        RangeLimits::Closed(_) => Op::Le,
    };
    let mut test = Term::bool(true);
    for (op, end) in [(Op::Ge, &range.start), (upper, &range.end)] {
        if let Some(end) = end {
            let within = operate(op, vec![Term::Var(var), walk.operand(end, &ty)?]);
            test = operate(Op::And, vec![test, within]);
        }
    }
    walk.locals_mut().pop();
    Ok(bind(Pattern::Bind(var), value, test))
}
