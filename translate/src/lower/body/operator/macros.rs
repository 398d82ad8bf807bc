//! The macros of `std` that helpers and examples may use.

use syn::parse::ParseStream;
use syn::{Expr, Macro, Pat, Token};
use unstub_core::{Arm, Op, Pattern, Term, Variant};
use unstub_print::model::RustType;

use super::format::{arguments, format_of, string_literal};
use crate::diagnostic::Diagnostic;
use crate::lower::Lowering;
use crate::lower::body::base::{PANICS, last_segment, operate, unit};
use crate::lower::body::data::{list, primitive, repeat};
use crate::lower::body::walk::Body;
use crate::source::text;
use crate::source::tokens::plain;

/// Those that give a value, for suggestions.
const KNOWN: [&str; 6] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "format",
    "matches",
    "vec",
];

pub fn macro_call(walk: &mut Body<'_, '_>, call: &Macro, expected: &RustType) -> Lowering<Term> {
    let name = plain(&last_segment(&call.path).ident);
    match name.trim_start_matches("debug_") {
            "vec" => vector(walk, call, expected),
            "matches" => matches_of(walk, call, expected),
            "format" => format_of(walk, call, expected),
            kind if PANICS.contains(&kind) => {
                let message = match arguments(call)?.first().and_then(string_literal) {
                    Some(message) => message.value(),
                    None => format!("{name}!()"),
                };
                Ok(Term::Panic(message.into()))
            }
            kind @ ("assert" | "assert_eq" | "assert_ne") => assert_of(walk, kind, call, expected),
            "op" if walk.typer().is_prelude() => primitive(walk, &arguments(call)?, expected),
            _ => Err(Diagnostic::at(&call.path, format!("unstub does not support the macro `{name}!`")).suggest(&name, KNOWN.iter().chain(&PANICS)).help("write out what it stands for; `vec!`, `format!`, `matches!` and the panicking macros work")),
        }
}

fn vector(walk: &mut Body<'_, '_>, call: &Macro, expected: &RustType) -> Lowering<Term> {
    let (items, length) = call.parse_body_with(|input: ParseStream<'_>| {
        let mut items = Vec::new();
        while !input.is_empty() {
            items.push(input.parse::<Expr>()?);
            if items.len() == 1 && input.parse::<Option<Token![;]>>()?.is_some() {
                return Ok((items, Some(input.parse::<Expr>()?)));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok((items, None))
    })?;
    match length {
        Some(length) => repeat(walk, &items[0], &length, expected, call),
        None => list(walk, &Vec::from_iter(&items), true, expected, call),
    }
}

fn matches_of(walk: &mut Body<'_, '_>, call: &Macro, expected: &RustType) -> Lowering<Term> {
    let (value, pattern, guard) = call.parse_body_with(|input: ParseStream<'_>| {
        let value: Expr = input.parse()?;
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = input
            .parse::<Option<Token![if]>>()?
            .map(|_| input.parse::<Expr>());
        input.parse::<Option<Token![,]>>()?;
        Ok((value, pattern, guard.transpose()?))
    })?;
    walk.demand(expected, &RustType::Bool, call)?;
    let ty = walk.fresh();
    let value = walk.effect(&value, &ty)?;
    let outer_locals = walk.locals().len();
    let fits = Arm {
        pattern: walk.pattern(&pattern, &ty)?,
        guard: guard
            .map(|guard| walk.operand(&guard, &RustType::Bool))
            .transpose()?,
        body: Term::bool(true),
    };
    walk.locals_mut().truncate(outer_locals);
    Ok(value.matching(vec![fits, Arm::new(Pattern::Wild, Term::bool(false))]))
}

fn assert_of(
    walk: &mut Body<'_, '_>,
    kind: &str,
    call: &Macro,
    expected: &RustType,
) -> Lowering<Term> {
    if walk.typer().is_example() && walk.frame().is_outermost() {
        let message = "an example is an assertion already";
        return Err(Diagnostic::at(&call.path, message)
            .help("write only what is asserted: `f(input) == output`"));
    }
    walk.demand(expected, &RustType::default(), call)?;
    let test = match (kind, &arguments(call)?[..]) {
        ("assert", [test, ..]) => walk.expr(test, &RustType::Bool)?,
        (_, [left, right, ..]) => {
            let (left, ty) = walk.infer(left)?;
            let op = if kind == "assert_eq" { Op::Eq } else { Op::Ne };
            operate(op, vec![left, walk.expr(right, &ty)?])
        }
        _ => {
            return Err(Diagnostic::at(call, format!("`{kind}!` lacks an argument"))
                .help("say what is asserted"));
        }
    };
    Ok(test.matching(vec![
        Arm::new(Pattern::ctor(Variant::TRUE, Vec::new()), unit()),
        Arm::new(
            Pattern::Wild,
            Term::Panic(format!("{} failed", text(call)).into()),
        ),
    ]))
}
