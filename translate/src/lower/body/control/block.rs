//! Blocks, branches and early exits.

use syn::{Block, ExprIf, ExprMatch, ExprReturn, ExprTry, Pat, Stmt};
use unstub_core::{Arm, Collect, Pattern, Term, Variant};
use unstub_print::model::{AdtId, RustType};

use super::subject::{Scrutinee, condition_of};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{
    Argument, Effect, Site, covers, ctor, has_cfg, map_results, refuse_cfg, unit,
};
use crate::lower::body::call::conversion;
use crate::lower::body::infer::Typer;
use crate::lower::body::operator::macro_call;
use crate::lower::body::walk::Body;
use crate::source::tokens::plain;

/// A statement, waiting for those after it.
struct Step {
    value: Effect,
    pattern: Pattern,
    /// The `else` of a `let`.
    otherwise: Option<Term>,
}

impl Step {
    fn new(value: Effect, pattern: Pattern) -> Self {
        Self {
            value,
            pattern,
            otherwise: None,
        }
    }
}

pub fn block_of(walk: &mut Body<'_, '_>, block: &Block, expected: &RustType) -> Lowering<Term> {
    let (outer_locals, outer_depth) = (walk.locals().len(), *walk.depth());
    let mut steps = Vec::new();
    let mut tail = None;
    for (index, statement) in block.stmts.iter().enumerate() {
        let is_last = index + 1 == block.stmts.len();
        walk.depth().descend(1, statement)?;
        refuse_cfg(statement)?;
        let value = match statement {
            Stmt::Expr(expr, None) if is_last => {
                tail = Some(walk.expr(expr, expected)?);
                break;
            }
            Stmt::Macro(call) if is_last && call.semi_token.is_none() => {
                tail = Some(walk.sealed(&mut |walk| macro_call(walk, &call.mac, expected))?);
                break;
            }
            Stmt::Local(local) => {
                steps.push(let_statement(walk, local)?);
                continue;
            }
            Stmt::Item(syn::Item::Use(_)) => continue,
            Stmt::Item(syn::Item::Const(constant)) => {
                let ty = walk.typer_mut().written_type(&constant.ty)?;
                let value = Effect::pure(walk.operand(&constant.expr, &ty)?);
                let var = walk.locals_mut().declare(plain(&constant.ident), ty, false);
                steps.push(Step::new(value, Pattern::Bind(var)));
                continue;
            }
            Stmt::Item(item) => {
                let message = "unstub does not support items inside a helper";
                return Err(
                    Diagnostic::at(item, message).help("move it outside, and mark it `#[helper]`")
                );
            }
            Stmt::Expr(expr, _) => {
                let ty = walk.fresh();
                walk.effect(expr, &ty)?
            }
            Stmt::Macro(call) => {
                let ty = walk.fresh();
                Effect::pure(walk.sealed(&mut |walk| macro_call(walk, &call.mac, &ty))?)
            }
        };
        steps.push(Step::new(value, Pattern::Wild));
    }
    if tail.is_none() && !steps.iter().any(|step| step.value.diverges()) {
        walk.demand(expected, &RustType::default(), block)?;
    }
    walk.locals_mut().truncate(outer_locals);
    *walk.depth() = outer_depth;
    Ok(steps
        .into_iter()
        .rfold(tail.unwrap_or_else(unit), |rest, step| {
            let mut arms = vec![Arm::new(step.pattern, rest)];
            arms.extend(step.otherwise.map(|term| Arm::new(Pattern::Wild, term)));
            step.value.matching(arms)
        }))
}

fn let_statement(walk: &mut Body<'_, '_>, local: &syn::Local) -> Lowering<Step> {
    let (pattern, ty) = match &local.pat {
        Pat::Type(annotated) => (
            &*annotated.pat,
            walk.typer_mut().written_type(&annotated.ty)?,
        ),
        pattern => (pattern, walk.fresh()),
    };
    let Some(init) = &local.init else {
        let Pat::Ident(name) = pattern else {
            let message = "unstub does not support this `let` without a value";
            return Err(Diagnostic::at(local, message).help("give it its value here"));
        };
        // The assignment that gives it its value comes later.
        let var = walk.locals_mut().declare(plain(&name.ident), ty, true);
        return Ok(Step::new(Effect::pure(unit()), Pattern::Bind(var)));
    };
    let scrutinee = Scrutinee::new(walk, &init.expr, ty)?;
    let (never, diverge) = (walk.fresh(), init.diverge.as_ref());
    Ok(Step {
        otherwise: diverge.map(|it| walk.expr(&it.1, &never)).transpose()?,
        pattern: scrutinee.pattern(walk, pattern)?,
        value: scrutinee.value,
    })
}

pub fn if_of(walk: &mut Body<'_, '_>, branch: &ExprIf, expected: &RustType) -> Lowering<Term> {
    let outer_locals = walk.locals().len();
    let condition = condition_of(walk, &branch.cond)?;
    let then = walk.block(&branch.then_branch, expected)?;
    walk.locals_mut().truncate(outer_locals);
    let otherwise = match &branch.else_branch {
        Some((_, otherwise)) => walk.expr(otherwise, expected)?,
        None => {
            walk.demand(expected, &RustType::default(), branch)?;
            unit()
        }
    };
    Ok(condition.choose(then, otherwise))
}

pub fn match_of(
    walk: &mut Body<'_, '_>,
    choice: &ExprMatch,
    expected: &RustType,
) -> Lowering<Term> {
    let ty = walk.fresh();
    let scrutinee = Scrutinee::new(walk, &choice.expr, ty.clone())?;
    let mut arms = Vec::new();
    for arm in &choice.arms {
        let outer_locals = walk.locals().len();
        let (pattern, guard) = match &arm.pat {
            Pat::Guard(guarded) => (&*guarded.pat, Some(&*guarded.guard)),
            pattern => (pattern, None),
        };
        let pattern = match scrutinee.pattern(walk, pattern) {
            // The variant is gone from its enum, so the arm's `cfg` is false as well.
            Err(_) if has_cfg(&arm.attrs) => {
                walk.locals_mut().truncate(outer_locals);
                continue;
            }
            pattern => pattern?,
        };
        arms.push(Arm {
            pattern,
            guard: guard
                .map(|guard| walk.operand(guard, &RustType::Bool))
                .transpose()?,
            body: walk.expr(&arm.body, expected)?,
        });
        walk.locals_mut().truncate(outer_locals);
    }
    if walk.typer().is_example() && !is_plainly_exhaustive(walk.typer(), &arms, &ty) {
        walk.typer_mut().note_shorthand();
    }
    Ok(scrutinee.value.matching(arms))
}

/// Whether rustc is sure to accept a `match`. One that lacks arms is a partial function.
fn is_plainly_exhaustive(typer: &Typer<'_, '_>, arms: &[Arm], ty: &RustType) -> bool {
    let variants = match typer.types().peel(ty) {
        RustType::Bool => 2,
        RustType::Adt(adt, _) => typer.model().adt(*adt).variants.len(),
        _ => 1,
    };
    let unguarded = arms.iter().filter(|arm| arm.guard.is_none());
    let is_covered = |at| (unguarded.clone()).any(|arm| covers(&arm.pattern, Some(Variant(at))));
    (0..variants).all(is_covered)
}

/// `return value`
pub fn return_of(walk: &mut Body<'_, '_>, exit: &ExprReturn) -> Lowering<Term> {
    let result = walk.frame().result_type(exit)?;
    let mut value = match &exit.expr {
        Some(value) => walk.expr(value, &result)?,
        None => walk
            .demand(&result, &RustType::default(), exit)
            .map(|()| unit())?,
    };
    map_results(&mut value, &|value| {
        walk.frame().returning(walk.locals(), value)
    });
    Ok(value)
}

/// `value?`
pub fn try_of(walk: &mut Body<'_, '_>, attempt: &ExprTry, expected: &RustType) -> Lowering<Term> {
    let result = walk.frame().result_type(&attempt.question_token)?;
    let ty = walk.fresh();
    let value = walk.effect(&attempt.expr, &ty)?;
    let RustType::Adt(adt @ (AdtId::OPTION | AdtId::RESULT), arguments) =
        walk.typer().known(&ty, &attempt.expr)?
    else {
        let message = format!(
            "`?` needs an `Option` or a `Result`, not `{}`",
            walk.typer().describe(&ty)
        );
        return Err(Diagnostic::at(attempt, message).help("remove the `?`"));
    };
    let returned = arguments.iter().map_vec(|_| walk.fresh());
    walk.demand(&result, &RustType::Adt(adt, returned.clone()), attempt)?;
    walk.demand(expected, &arguments[0], attempt)?;
    let var = walk.locals().scratch();
    let (success, failure, fields) = match adt {
        AdtId::OPTION => (Variant::SOME, Variant::NONE, Vec::new()),
        _ => {
            let error = Argument::made(Term::Var(var), arguments[1].clone());
            walk.locals_mut().temporary(arguments[1].clone());
            let error = conversion(walk, Site::new(vec![error], &returned[1], attempt))?;
            walk.locals_mut().pop();
            (Variant::OK, Variant::ERR, vec![error])
        }
    };
    let failed = Pattern::ctor(failure, fields.iter().map_vec(|_| Pattern::Bind(var)));
    Ok(value.matching(vec![
        Arm::new(
            Pattern::ctor(success, vec![Pattern::Bind(var)]),
            Term::Var(var),
        ),
        Arm::new(
            failed,
            walk.frame().returning(walk.locals(), ctor(failure, fields)),
        ),
    ]))
}
