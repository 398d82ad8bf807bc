//! The arguments of a call, against its parameters.

use unstub_core::Collect;
use unstub_print::model::RustType;

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::Site;
use crate::lower::body::infer::Typer;
use crate::lower::body::walk::Body;
use crate::lower::{Lowering, count};
use crate::source::text;

/// Lowers the first argument, if it is not lowered yet, and gives its type.
pub fn lower_receiver(
    walk: &mut Body<'_, '_>,
    site: &mut Site<'_>,
    hint: Option<RustType>,
) -> Lowering<RustType> {
    let Some(receiver) = site.arguments.first_mut() else {
        let name = text(site.callee);
        let message = format!("unstub cannot see the definition of `{name}`");
        return Err(
            Diagnostic::at(site.callee, message).help("call a `#[helper]` function in its place")
        );
    };
    if let Some((_, ty)) = &receiver.lowered {
        return Ok(ty.clone());
    }
    let expr = receiver.expr.expect("an argument is written or lowered");
    let ty = hint.unwrap_or_else(|| walk.fresh());
    let lapses = walk.typer().lapses();
    receiver.lowered = Some((walk.operand(expr, &ty)?, ty.clone()));
    receiver.exact = walk.typer().lapses() == lapses;
    Ok(ty)
}

/// Checks a call against a signature, and lowers the arguments that are not lowered yet.
pub fn pass(
    walk: &mut Body<'_, '_>,
    site: &mut Site<'_>,
    params: &[RustType],
    result: &RustType,
) -> Lowering<()> {
    if params.len() != site.arguments.len() {
        return Err(miscounted(walk.typer(), site, params));
    }
    for (argument, param) in site.arguments.iter_mut().zip(params) {
        if let Some((_, ty)) = &argument.lowered {
            let lapses = walk.typer().lapses();
            walk.demand(param, ty, argument.expr.map_or(site.place, |expr| expr))?;
            argument.adjusted = argument.exact && walk.typer().lapses() != lapses;
            argument.exact &= walk.typer().lapses() == lapses;
        }
    }
    walk.demand(site.expected, result, site.place)?;
    // Functions come last, since the other arguments decide the types of their parameters.
    for functions in [false, true] {
        for (argument, param) in site.arguments.iter_mut().zip(params) {
            let is_function = matches!(walk.types().peel(param), RustType::Function(_));
            if let (Some(expr), None) = (argument.expr, &argument.lowered)
                && (functions || !(is_function || argument.is_closure()))
            {
                let departures = walk.typer().departures(expr);
                argument.lowered = Some((walk.operand(expr, param)?, param.clone()));
                argument.exact = walk.typer().departures(expr) == departures;
            }
        }
    }
    Ok(())
}

fn miscounted(typer: &Typer<'_, '_>, site: &Site<'_>, params: &[RustType]) -> Diagnostic {
    let skipped = usize::from(site.has_receiver).min(params.len());
    let (params, given) = (&params[skipped..], site.arguments.len() - skipped);
    let (name, wanted) = (text(site.callee), count(params.len(), "argument"));
    let verb = if given == 1 { "was" } else { "were" };
    let types = params.iter().map_vec(|ty| typer.describe(ty));
    let message = format!("`{name}` takes {wanted}, but {given} {verb} given");
    Diagnostic::at(site.place, message).help(format!("call it as `{name}({})`", types.join(", ")))
}
