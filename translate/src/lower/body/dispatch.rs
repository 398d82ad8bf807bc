//! Which job lowers each kind of expression.

use syn::Expr;
use unstub_core::Term;
use unstub_print::model::RustType;

use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{LEVELS_PER_EXPRESSION, Sugar, passes_on_assignments};
use crate::lower::body::call::{call_of, closure_of, method_call, path_of};
use crate::lower::body::control::{any_loop, if_of, jump_of, match_of, return_of, try_of};
use crate::lower::body::data::{
    borrowed, field_of, list, range_of, repeat, struct_literal, tuple_of,
};
use crate::lower::body::hole::sketched;
use crate::lower::body::leaf::{blank, foreign_value, literal_term};
use crate::lower::body::mutation::assignment;
use crate::lower::body::operator::{binary_of, cast_of, index_of, macro_call, unary_of};
use crate::lower::body::walk::Body;

pub fn dispatch(walk: &mut Body<'_, '_>, expr: &Expr, expected: &RustType) -> Lowering<Term> {
    let sugar = Sugar {
        locals: walk.locals(),
        methods: walk.typer().methods(),
        notation: walk.frame().notation(),
    };
    if !walk.typer().is_prelude()
        && let Some(plainer) = sugar.desugared(expr)
    {
        return dispatch(walk, &plainer, expected);
    }
    if let Some(term) = sketched(walk, expr, expected) {
        return Ok(term);
    }
    walk.depth().descend(LEVELS_PER_EXPRESSION, expr)?;
    let (typer, locals, _) = walk.parts();
    let term = match foreign_value(typer, locals, expr, expected).transpose() {
        Some(term) => term,
        None if passes_on_assignments(expr) => form(walk, expr, expected),
        None => walk.sealed(&mut |walk| form(walk, expr, expected)),
    };
    walk.depth().ascend(LEVELS_PER_EXPRESSION);
    term
}

fn form(walk: &mut Body<'_, '_>, expr: &Expr, expected: &RustType) -> Lowering<Term> {
    match expr {
        Expr::Paren(inner) => walk.expr(&inner.expr, expected),
        Expr::Group(inner) => walk.expr(&inner.expr, expected),
        Expr::Lit(literal) => literal_term(walk.typer_mut(), &literal.lit, false, expected, expr),
        Expr::Path(path) => path_of(walk, path, expected),
        Expr::Call(call) => call_of(walk, call, expected),
        Expr::MethodCall(call) => method_call(walk, call, expected),
        Expr::Closure(closure) => closure_of(walk, closure, expected),
        Expr::Macro(call) => macro_call(walk, &call.mac, expected),
        Expr::Struct(literal) => struct_literal(walk, literal, expected),
        Expr::Infer(_) => blank(walk.typer_mut(), expected, expr),
        Expr::Tuple(tuple) => tuple_of(walk, tuple, expected),
        Expr::Array(array) => list(walk, &Vec::from_iter(&array.elems), false, expected, expr),
        Expr::Repeat(copies) => repeat(walk, &copies.expr, &copies.len, expected, expr),
        Expr::Range(range) => range_of(walk, range, expected),
        Expr::Field(field) => field_of(walk, field, expected),
        Expr::Index(index) => index_of(walk, index, expected),
        Expr::Reference(reference) => borrowed(walk, reference, expected),
        Expr::Unary(unary) => unary_of(walk, unary, expected),
        Expr::Binary(binary) => binary_of(walk, binary, expected),
        Expr::Cast(cast) => cast_of(walk, cast, expected),
        Expr::Block(block) if block.label.is_none() => walk.block(&block.block, expected),
        Expr::Const(block) => walk.block(&block.block, expected),
        Expr::If(branch) => if_of(walk, branch, expected),
        Expr::Match(choice) => match_of(walk, choice, expected),
        Expr::Return(exit) => return_of(walk, exit),
        Expr::Try(attempt) => try_of(walk, attempt, expected),
        Expr::Assign(assign) => assignment(walk, assign, expected),
        Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => any_loop(walk, expr, expected),
        Expr::Break(jump) if jump.label.is_none() => {
            jump_of(walk, true, jump.expr.as_deref(), expr)
        }
        Expr::Continue(jump) if jump.label.is_none() => jump_of(walk, false, None, expr),
        _ => Err(unsupported(expr)),
    }
}

fn unsupported(expr: &Expr) -> Diagnostic {
    let (what, cure) = match expr {
        Expr::Async(_) | Expr::Await(_) => ("`async` code", "keep helpers pure and synchronous"),
        Expr::Unsafe(_) | Expr::RawAddr(_) => ("`unsafe` code", "use safe operations"),
        Expr::Block(_) | Expr::Break(_) | Expr::Continue(_) => (
            "labels",
            "move the inner part to another `#[helper]`, and `return` from it",
        ),

        Expr::Let(_) => (
            "`let` here",
            "use it as the condition of an `if`, or use `matches!`",
        ),
        _ => (
            "this kind of expression",
            "write it with `match`, `if` and calls of helpers",
        ),
    };
    Diagnostic::at(expr, format!("unstub does not support {what}")).help(cure)
}
