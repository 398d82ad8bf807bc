//! Closures that need not be written, and values that are better computed in one.

use super::order::Mark;
use crate::model::{FnTrait, RustType, reference};
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::types::{is_exclusive, option, payload};
use crate::rust::write::base::{Typing, Val};
use crate::rust::write::state::Variables;

/// The iterator where any `IntoIterator` will do.
pub fn iterable(mut items: Expr) -> Expr {
    match items.form == Form::Method("into_iter".into()) {
        true => items.args.remove(0),
        false => items,
    }
}

/// Whether `closure` is `|x| x`.
pub fn is_identity(closure: &Expr) -> bool {
    matches!((&closure.form, &closure.args[..]), (Form::Closure(pats), [Expr { form: Form::Var(var), .. }]) if *pats == [Pat::bind(*var)])
}

/// `|pats| body`, or the function that it only hands its parameters to.
pub fn shortened(vars: &Variables<'_>, typing: Typing<'_>, pats: Vec<Pat>, mut body: Expr) -> Expr {
    if let [Pat::Tuple(_, pair)] = &pats[..]
        && let [side, other] = &pair[..]
        && let Some(side) = [(side, other), (other, side)]
            .iter()
            .find(|it| it.1.is_wild())
        && let Some(function) = forwarded(vars, typing, std::slice::from_ref(side.0), &body)
    {
        body = Form::Marked(Mark::Forwards).of([body, function]);
    }
    forwarded(vars, typing, &pats, &body).unwrap_or_else(|| Form::Closure(pats).of([body]))
}

fn forwarded(vars: &Variables<'_>, typing: Typing<'_>, pats: &[Pat], body: &Expr) -> Option<Expr> {
    let (callee, arguments) = body
        .args
        .split_first()
        .filter(|_| body.form == Form::Call)?;
    let is_handed = |(pat, argument): (&Pat, &Expr)| matches!(argument.form, Form::Var(var) if *pat == Pat::bind(var));
    if pats.len() != arguments.len() || !pats.iter().zip(arguments).all(is_handed) {
        return None;
    }
    let callee = callee.clone();
    match callee.form {
        Form::Path(_) => Some(callee),
        Form::Var(var) if pats.contains(&Pat::bind(var)) => None,
        Form::Var(var) => Some(match vars.ty(var) {
            Some(ty) if is_exclusive(ty) => callee.prefix("*").prefix("&mut "),
            Some(RustType::Pointer(..)) => return None,
            Some(RustType::Function(function)) if function.calls == FnTrait::FnOnce => callee,
            Some(ty) if typing.is_copy(ty) => callee,
            Some(_) if vars.needs_mut(var) => callee.prefix("&mut "),
            Some(_) => callee.prefix("&"),
            None => callee,
        }),
        _ => None,
    }
}

/// `receiver.map(closure)` on an iterator or an `Option`, in its shortest spelling.
pub fn mapped(vars: &Variables<'_>, typing: Typing<'_>, mut receiver: Expr, closure: Expr) -> Expr {
    if closure == typing.std(Std::CloneOf) && !typing.is_hygienic() {
        return receiver.method("cloned", []);
    }
    let (Form::Closure(pats), [body]) = (&closure.form, &closure.args[..]) else {
        return receiver.method("map", [closure]);
    };
    let [Pat::Bind(before, var, _)] = pats[..] else {
        return receiver.method("map", [closure]);
    };
    let is_param = |expr: &Expr| expr.form == Form::Var(var);
    let is_as_ref = receiver.form == Form::Method("as_ref".into());
    match (before, &body.form, &body.args[..]) {
        _ if is_identity(&closure) => receiver,
        ("&", ..) if is_param(body) => receiver.method("copied", []),
        ("", Form::Prefix("*"), [param]) if is_param(param) && vars.is_reference(var) => {
            receiver.method("copied", [])
        }
        ("", Form::Method(name), [param]) if is_param(param) && name == "clone" => {
            receiver.method("cloned", [])
        }
        ("", Form::Method(name), [param])
            if is_param(param) && is_as_ref && derefs_once(&vars[&var].0, name) =>
        {
            receiver.args.remove(0).method("as_deref", [])
        }
        _ => receiver.method("map", [closure]),
    }
}

/// Whether calling `method` on a `ty` is one step of `Deref` behind a reference.
fn derefs_once(ty: &RustType, method: &str) -> bool {
    let RustType::Ref(_, to) = ty else {
        return false;
    };
    matches!(
        (&**to, method),
        (RustType::String, "as_str")
            | (RustType::Vec(_), "as_slice")
            | (RustType::Pointer(..), "as_ref")
    )
}

/// A closure that gives an `Option`, where it came to give a reference to one.
pub fn as_option(mut closure: Val) -> Val {
    let (RustType::Ref(_, to), Form::Closure(_)) = (&closure.ty, &closure.expr.form) else {
        return closure;
    };
    closure.ty = option(reference(payload(to).cloned().unwrap_or_default()));
    let body = closure.expr.args.remove(0);
    closure.expr.args.push(body.receiver().method("as_ref", []));
    closure
}

/// A closure that gives the key of `closure` in the opposite order.
pub fn reversed(vars: &mut Variables<'_>, typing: Typing<'_>, mut closure: Expr) -> Expr {
    if !matches!(closure.form, Form::Closure(_)) {
        let var = vars.fresh_named("item");
        closure = Form::Closure(vec![Pat::bind(var)]).of([closure.call([Expr::var(var)])]);
    }
    let key = closure.args.remove(0);
    let reverse = typing.function("cmp::Reverse");
    closure.args.push(reverse.call([key]));
    closure
}

/// `receiver.name(value)`, or `receiver.name_else(|| value)` if the value takes work.
pub fn eager_or_lazy(receiver: Expr, name: &str, value: Expr) -> Expr {
    fn is_free(expr: &Expr) -> bool {
        let is_variant = |callee: &Expr| matches!(&callee.form, Form::Path(path) if path.rsplit("::").next().is_some_and(|last| last.starts_with(char::is_uppercase)));
        match expr.form {
            Form::Method(ref name) => {
                (name.starts_with("as_") || name == "len" || name == "is_empty")
                    && is_free(&expr.args[0])
            }
            Form::Infix(operator) => {
                !["+", "-", "*"].contains(&operator) && expr.args.iter().all(is_free)
            }
            Form::Call => is_variant(&expr.args[0]) && expr.args[1..].iter().all(is_free),
            Form::Var(_)
            | Form::Path(_)
            | Form::Literal(_)
            | Form::Field(_)
            | Form::Prefix(_)
            | Form::Tuple
            | Form::Struct(..) => expr.args.iter().all(is_free),
            _ => false,
        }
    }
    let lazy = format!("{name}_else");
    match &value.args[..] {
        _ if is_free(&value) => receiver.method(name, [value]),
        [function] if value.form == Form::Call => receiver.method(&lazy, [function.clone()]),
        _ => receiver.method(&lazy, [Form::Closure(Vec::new()).of([value])]),
    }
}

/// `receiver.name(value)`, or `name_with` if the value takes work. Before edition 2021 a closure
/// would borrow all of the argument that it `is_within`.
pub fn with_default(receiver: Expr, name: &str, value: Expr, is_within: bool) -> Expr {
    if is_within {
        return receiver.method(name, [value]);
    }
    let mut call = eager_or_lazy(receiver, name, value);
    if let Form::Method(name) = &mut call.form {
        *name = name.replace("_else", "_with");
    }
    call
}
