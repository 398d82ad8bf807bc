//! `let`, assignment and `&mut`.

use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::Var;

pub fn let_mut(var: Var, value: Expr) -> Expr {
    Form::Let(Pat::Bind("mut ", var, "")).of([value])
}

/// The variable that a block declares as `mut` and then gives.
pub fn built_variable(block: &Expr) -> Option<Var> {
    let (Form::Block, Form::Var(var)) = (&block.form, &block.args.last()?.form) else {
        return None;
    };
    let wanted = Pat::Bind("mut ", *var, "");
    let declares = |item: &Expr| match &item.form {
        Form::Let(Pat::Typed(pat, _)) => **pat == wanted,
        Form::Let(pat) => *pat == wanted,
        _ => false,
    };
    block.args.iter().any(declares).then_some(*var)
}

/// `let pat = value;` and the `rest`. The statements of a block that gives the value come first.
pub fn declared(pat: Pat, mut value: Expr, mut rest: Expr) -> (Expr, Expr) {
    if value.form != Form::Block {
        return (Form::Let(pat).of([value]), rest);
    }
    match (built_variable(&value), value.args.pop(), pat) {
        (Some(built), _, Pat::Bind("", var, _)) => rest.rewrite(&mut |expr| {
            if expr.form == Form::Var(var) {
                expr.form = Form::Var(built);
            }
        }),
        (_, last, pat) => value.args.push(Form::Let(pat).of(Vec::from_iter(last))),
    }
    (value, rest)
}

/// `match value { .., x => .. }` for `let x = value; match x { .., _ => .. }`.
pub fn inline_scrutinee(pat: &Pat, value: &Expr, body: &Expr) -> Option<Expr> {
    let Pat::Bind("", var, _) = *pat else {
        return None;
    };
    let mut body = body.clone();
    if body.form == Form::Var(var) {
        return Some(value.clone());
    }
    let uses = body.uses(var);
    if matches!(body.form, Form::Match(_)) && body.args[0].form == Form::Tuple {
        let parts = &mut body.args[0].args;
        let is_var = |part: &Expr| uses == 1 && part.form == Form::Var(var);
        let index = parts.iter().position(is_var)?;
        // The value now runs after the parts before it have been moved.
        let is_unaffected = parts[..index]
            .iter()
            .all(|part| matches!(part.form, Form::Var(other) if value.uses(other) == 0));
        parts[index] = value.clone();
        return is_unaffected.then_some(body);
    }
    if body.args.first()?.form != Form::Var(var) {
        return None;
    }
    match &mut body.form {
        Form::Match(pats) => {
            for (pat, _) in pats
                .iter_mut()
                .zip(&body.args[1..])
                .filter(|arm| arm.1.uses(var) > 0)
            {
                if !pat.is_wild() {
                    return None;
                }
                *pat = Pat::bind(var);
            }
        }
        Form::Matches(..) | Form::If
            if body.args[1..].iter().all(|branch| branch.uses(var) == 0) => {}
        _ => return None,
    }
    body.args[0] = value.clone();
    Some(body)
}

/// `target = value`, or `target += ..` and its kind.
pub fn assignment(target: Expr, mut value: Expr) -> Expr {
    const OPERATORS: [&str; 10] = ["+=", "*=", "|=", "&=", "^=", "-=", "/=", "%=", "<<=", ">>="];
    const COMMUTING: usize = 5;
    let Form::Infix(operator) = value.form else {
        return target.infix("=", value);
    };
    let found = OPERATORS
        .iter()
        .position(|own| own.strip_suffix('=') == Some(operator));
    let side = value.args.iter().position(|operand| *operand == target);
    match (found, side) {
        (Some(at), Some(side)) if side == 0 || at < COMMUTING => {
            target.infix(OPERATORS[at], value.args.remove(1 - side))
        }
        _ => target.infix("=", value),
    }
}

/// Assignments that all happen at once.
pub fn assignments(mut targets: Vec<Expr>, mut values: Vec<Expr>) -> Expr {
    match targets.len() {
        1 => assignment(targets.remove(0), values.remove(0)),
        _ => Form::Tuple.of(targets).infix("=", Form::Tuple.of(values)),
    }
}

/// `&mut place`, where a `&mut` variable is that already.
pub fn exclusively(mut place: Expr) -> Expr {
    match (&place.form, place.args.first().map(|inner| &inner.form)) {
        (Form::Prefix("*"), Some(Form::Var(_))) => place.args.remove(0),
        _ => place.prefix("&mut "),
    }
}

/// A field of a packed struct without its braces, where it is read by value anyway.
pub fn unbraced(mut expr: Expr) -> Expr {
    match &expr.args[..] {
        [only] if expr.form == Form::Block && matches!(only.form, Form::Field(_)) => {
            expr.args.remove(0)
        }
        _ => expr,
    }
}
