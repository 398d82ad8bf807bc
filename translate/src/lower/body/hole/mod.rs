//! The expressions of a body that the user has partly written.
//!
//! Such a body differs from a helper in three ways. A hole becomes a call of a function of the
//! program. Code that cannot be lowered becomes a panic, which matters only if an example gets
//! there. And each use that may move a variable is marked, for `sketch::ownership`.

mod notes;

pub use notes::settle_holes;

use syn::Expr;
use unstub_core::{Collect, FunctionId, Op, Pattern, Term, TypeId, Var, Variant};
use unstub_print::model::{AdtId, Returns, RustType};

use crate::lower::Lowering;
use crate::lower::body::base::{Access, bind, ctor, unit};
use crate::lower::body::mutation::return_loan;
use crate::lower::body::walk::Body;
use crate::lower::sketch::{Sighting, hole_number, moving, unread};
use crate::lower::unify::Kind;
use crate::source::holes::Position;
use notes::{address, base_of, choose_key, note_operands, sketching, usable};

/// Lowers `expr` if it is a part of a written body that has not been through here.
pub fn sketched(walk: &mut Body<'_, '_>, expr: &Expr, expected: &RustType) -> Option<Term> {
    let is_prelude = walk.typer().is_prelude();
    let state = walk.typer_mut().sketching().as_mut()?;
    if is_prelude || std::mem::take(&mut state.is_entered) {
        return None;
    }
    if let Some(number) = hole_number(expr) {
        return hole_call(walk, number, expected).ok();
    }
    let is_lent = state.is_in_macro || state.lent.contains(&address(expr));
    let outer = (state.lent.len(), state.busy.len(), state.is_in_macro);
    let before = (walk.locals().len(), *walk.depth(), walk.frame().clone());
    let (typer, locals, _) = walk.parts();
    note_operands(typer, locals, expr, is_lent);
    let scope = typer.scope().clone();
    sketching(typer).is_entered = true;
    let result = walk.expr(expr, expected);
    let (typer, locals, _) = walk.parts();
    let state = sketching(typer);
    state.lent.truncate(outer.0);
    state.busy.truncate(outer.1);
    state.is_in_macro = outer.2;
    let mut moved = |term| {
        state.moved.push(expected.clone());
        moving(term, state.moved.len() - 1)
    };
    let is_used = !is_lent && !matches!(expr, Expr::Paren(_) | Expr::Group(_));
    Some(
        match (result, base_of(expr).and_then(|it| locals.root_of(it))) {
            (Ok(term), _) if is_used && locals.root_of(expr).is_some() => moved(term),
            (Ok(term), Some(base)) => {
                Term::Tuple(vec![term, moved(Term::Var(Var(base as u32)))]).proj(0)
            }
            (Ok(term), None) => term,
            (Err(error), _) => {
                state.unread.push(error);
                let term = unread(state.unread.len() - 1);
                *typer.scope() = scope;
                walk.locals_mut().truncate(before.0);
                *walk.depth() = before.1;
                *walk.frame_mut() = before.2;
                term
            }
        },
    )
}

/// The call that a hole stands for, with what it changes stored.
fn hole_call(walk: &mut Body<'_, '_>, number: usize, expected: &RustType) -> Lowering<Term> {
    let (typer, locals, frame) = walk.parts();
    if sketching(typer).keys.contains(&number)
        && typer.types().openness(expected) == Some(Kind::Any)
    {
        choose_key(typer, locals, expected);
    }
    let (text, outputs) = (frame.text(), frame.outputs());
    let scope = usable(sketching(typer), locals, text);
    let is_statement = match sketching(typer).holes[number].position {
        Position::Statement => true,
        _ => *typer.types().peel(expected) == RustType::default(),
    };
    let stub = &typer.model().stub;
    let (pure, lends_receiver) = (stub.result.clone(), stub.returns == Returns::Receiver);
    // The remaining arms have the whole function's effects.
    let is_rest =
        sketching(typer).last_arm == Some(number) && !outputs.is_empty() && !lends_receiver;
    let writes = text
        .filter(|var| outputs.contains(&Some(*var)))
        .filter(|_| {
            is_statement
                || matches!(
                    typer.types().peel(expected),
                    RustType::Adt(AdtId::RESULT, _)
                )
        });
    let is_statement = is_statement && !is_rest && writes.is_none();
    let is_usable = |var: &Var| scope.iter().any(|it| it.var == *var);
    let mut assigned = frame.assignable(locals);
    assigned.retain(|var| is_statement && is_usable(var));
    // Where the written code has changed nothing, the changes are left to its last hole.
    let changed = outputs.iter().flatten().copied().collect_vec();
    let is_end = sketching(typer).tail == Some(number)
        && outputs.len() > changed.len()
        && !changed.is_empty()
        && locals.assignments() == 0
        && changed.iter().all(is_usable);
    let type_of = |var: &Var| locals[var.0 as usize].ty.clone();
    let (result, pattern) = match &assigned[..] {
        [] if is_rest || is_end || writes.is_some() => (pure, None),
        [] => (expected.clone(), None),
        [only] => (type_of(only), Some(Pattern::Bind(*only))),
        _ => (
            RustType::Tuple(assigned.iter().map_vec(type_of)),
            Some(Pattern::Tuple(
                assigned.iter().copied().map_vec(Pattern::Bind),
            )),
        ),
    };
    let arguments = scope.iter().map_vec(|variable| Term::Var(variable.var));
    let call = Term::Function(FunctionId(number + 1)).apply(arguments);
    sketching(typer).seen[number] = Some(Sighting {
        scope,
        result: Some(result),
        assigned: if is_end { changed } else { assigned.clone() },
        writes: writes.is_some(),
    });
    if is_rest || is_end {
        return Ok(walk.frame().leave(call));
    }
    if let Some(text) = writes {
        walk.locals_mut().note_assignment();
        let longer = Term::Op(Op::Concat, TypeId::STR, vec![Term::Var(text), call]);
        let done = ctor(Variant::OK, vec![unit()]);
        return Ok(bind(Pattern::Bind(text), longer, done));
    }
    let Some(pattern) = pattern else {
        return Ok(call);
    };
    walk.locals_mut().note_assignment();
    let mut then = unit();
    for var in assigned {
        if let Access::Alias(Some(lender)) = walk.locals()[var.0 as usize].access.clone() {
            then = return_loan(walk, var, &lender, then.clone())?.unwrap_or(then);
        }
    }
    Ok(bind(pattern, call, then))
}
