//! Loops. The body becomes a function from the mutable variables to what happens next.

use syn::{Block, Expr, ExprForLoop};
use unstub_core::{Arm, Binding, Op, Pattern, Term};
use unstub_print::model::RustType;

use super::subject::condition_of;
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{
    BREAK, CONTINUE, Loop, RETURN, Site, bind, map_results, operate, unit,
};
use crate::lower::body::call::method;
use crate::lower::body::data::lower_receiver;
use crate::lower::body::walk::Body;

pub fn any_loop(walk: &mut Body<'_, '_>, expr: &Expr, expected: &RustType) -> Lowering<Term> {
    if !matches!(expr, Expr::Loop(_)) {
        walk.demand(expected, &RustType::default(), expr)?;
    }
    let items = match expr {
        Expr::ForLoop(each) => Some(loop_items(walk, each)?),
        _ => None,
    };
    let outer_locals = walk.locals().len();
    let signal = walk.locals_mut().temporary(RustType::default());
    let item = walk.locals_mut().temporary(RustType::default());
    let this = Loop {
        state: walk.assignable(),
        result: expected.clone(),
        has_break: false,
    };
    let outer = walk.frame_mut().innermost_loop().replace(this.clone());
    let round = match (expr, &items) {
        (Expr::ForLoop(each), Some((_, ty))) => {
            let pattern = walk.pattern(&each.pat, ty)?;
            bind(
                pattern,
                Term::Var(item),
                one_round(walk, &each.body, &this)?,
            )
        }
        (Expr::While(until), _) => {
            let condition = condition_of(walk, &until.cond)?;
            condition.choose(
                one_round(walk, &until.body, &this)?,
                this.signal(BREAK, unit()),
            )
        }
        (Expr::Loop(forever), _) => one_round(walk, &forever.body, &this)?,
        _ => unreachable!("only loops are passed"),
    };
    let finished = std::mem::replace(walk.frame_mut().innermost_loop(), outer);
    walk.locals_mut().truncate(outer_locals);

    let step = Term::Var(signal).matching(vec![
        Arm::new(this.pattern(CONTINUE, signal), round),
        Arm::new(Pattern::Wild, Term::Var(signal)),
    ]);
    let start = this.signal(CONTINUE, unit());
    let run = match items {
        Some((items, _)) => {
            let step = Term::lambda(vec![Binding::erased(signal), Binding::erased(item)], step);
            operate(Op::Fold, vec![items, start, step])
        }
        None => operate(
            Op::Repeat,
            vec![start, Term::lambda(vec![Binding::erased(signal)], step)],
        ),
    };
    let returned = Pattern::ctor(RETURN, vec![Pattern::Bind(signal)]);
    let mut arms = vec![Arm::new(returned, walk.frame().leave(Term::Var(signal)))];
    if !matches!(expr, Expr::Loop(_)) || finished.is_some_and(|it| it.has_break) {
        let ended = [CONTINUE, BREAK].map(|variant| this.pattern(variant, signal));
        arms.push(Arm::new(Pattern::Or(ended.to_vec()), Term::Var(signal)));
    }
    Ok(run.matching(arms))
}

/// What a `for` goes through, and the type of each item.
fn loop_items(walk: &mut Body<'_, '_>, each: &ExprForLoop) -> Lowering<(Term, RustType)> {
    let item = walk.fresh();
    let whole = RustType::Slice(Box::new(item.clone()));
    let mut site = Site::written(&[&each.expr], &whole, &each.expr);
    lower_receiver(walk, &mut site, None)?;
    Ok((method(walk, "into_iter", site)?, item))
}

fn one_round(walk: &mut Body<'_, '_>, body: &Block, this: &Loop) -> Lowering<Term> {
    let mut term = walk.block(body, &RustType::default())?;
    map_results(&mut term, &|value| this.signal(CONTINUE, value));
    Ok(term)
}

/// `break value` or `continue`
pub fn jump_of(
    walk: &mut Body<'_, '_>,
    is_break: bool,
    value: Option<&Expr>,
    place: &Expr,
) -> Lowering<Term> {
    let Some(this) = walk.frame_mut().innermost_loop() else {
        return Err(Diagnostic::at(place, "there is no loop to leave here")
            .help("use `return` to leave a function or a closure"));
    };
    this.has_break |= is_break;
    let this = this.clone();
    let value = match value {
        Some(value) => walk.expr(value, &this.result)?,
        None if is_break => walk
            .demand(&this.result, &RustType::default(), place)
            .map(|()| unit())?,
        None => unit(),
    };
    let variant = if is_break { BREAK } else { CONTINUE };
    Ok(Term::Return(Box::new(this.signal(variant, value))))
}
