//! The signature of a local function, which its first call decides.

use crate::model::{FnTrait, RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::write::base::loans::{self, Contract};
use crate::rust::write::base::types::{self, is_scalar};
use crate::rust::write::base::{Goal, Home, Live, function_names, type_names};
use crate::rust::write::walk::Writer;
use unstub_core::{FunctionId, Var};

/// The name and the signature of a local function.
pub fn local_signature(
    walk: &mut Writer<'_>,
    id: FunctionId,
    arguments: &[Node],
    live: Live<'_>,
) -> (Var, Contract) {
    if let Some(known) = walk.functions().signature(id) {
        return known.clone();
    }
    let routine = walk.functions().routine(id);
    let (vars, fills) = (routine.params.clone(), routine.fills);
    let changes = routine.changes;
    let stub = &walk.model().stub;
    let result = if routine.result == stub.result {
        Contract::of(stub).result
    } else {
        routine.result.clone()
    };
    let mut params = Vec::new();
    for (index, argument) in arguments.iter().enumerate() {
        let (ty, names) = if argument.kind == Kind::Lend {
            (reference(result.clone()), vec!["out".into()])
        } else if changes == Some(index) {
            let ty = walk.shape(argument);
            let names = type_names(walk.model(), &ty);
            (reference(ty), names)
        } else {
            let later = walk.vars().before(&arguments[index + 1..], live);
            let is_lent = walk.functions().lends(id, index);
            let ty = param_type(walk, argument, &result, is_lent, &later);
            let mut names = walk.hints().value_names(argument, &ty);
            names.retain(|name| name != "self");
            (ty, names)
        };
        walk.vars_mut().name(vars[index], names);
        params.push(ty);
    }
    let name = walk.vars_mut().fresh();
    let names = function_names(walk.model(), &params[0], fills);
    walk.vars_mut().name(name, names);
    let contract = Contract { params, result };
    walk.functions_mut().decide(id, name, contract.clone());
    (name, contract)
}

fn param_type(
    walk: &mut Writer<'_>,
    argument: &Node,
    result: &RustType,
    is_lent: bool,
    live: Live<'_>,
) -> RustType {
    let val = walk
        .attempt(&|walk| walk.value(argument, Goal::ANY, live))
        .0;
    let core = val.clone().core(walk.model());
    let is_owned = core.is_movable(live)
        || matches!(core.home, Home::Owned(_)) && walk.typing().is_copy(&core.ty);
    let (ty, held) = match &core.ty {
        RustType::Function(function)
            if function.calls == FnTrait::FnOnce
                || walk.typing().is_copy(&val.ty)
                || types::is_exclusive(&val.ty) =>
        {
            (val.ty, Vec::new())
        }
        RustType::Function(_) => (reference(core.ty), Vec::new()),
        ty if is_scalar(ty) => (core.ty, Vec::new()),
        RustType::Str | RustType::Slice(_) if is_owned && !is_lent => (val.ty, val.loans),
        ty if is_owned && (!is_lent || walk.typing().is_copy(ty)) => (core.ty, core.loans),
        ty => (reference(types::referent(ty)), core.holder()),
    };
    // A reference gets the result's lifetime if the argument can have it.
    let kept = loans::lifetimes(result).into_iter().next();
    let is_kept = loans::borrows_within(walk.model(), result)
        || kept.is_some() && loans::outlives(&held, result);
    let name = match is_kept {
        true => kept.unwrap_or(loans::INNER.into()),
        false => "#lent".into(),
    };
    loans::relabel(&ty, &mut |lifetime| loans::or_named(lifetime, &name))
}
