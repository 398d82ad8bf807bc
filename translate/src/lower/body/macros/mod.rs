//! The macros of `std` that helpers and examples may use.

mod format;

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, LitStr, Macro, Pat, Token};
use unstub_core::{Arm, Collect, Op, Pattern, Term, Variant};
use unstub_print::model::RustType;

use super::path::last_segment;
use super::{Body, operate, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::plain;

/// The macros that never give a value.
pub(super) const PANICS: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];

/// The others, for suggestions.
const KNOWN: [&str; 6] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "format",
    "matches",
    "vec",
];

impl Body<'_, '_> {
    pub(super) fn macro_call(&mut self, call: &Macro, expected: &RustType) -> Lowering<Term> {
        let name = plain(&last_segment(&call.path).ident);
        match name.trim_start_matches("debug_") {
            "vec" => self.vector(call, expected),
            "matches" => self.matches(call, expected),
            "format" => self.format(call, expected),
            kind if PANICS.contains(&kind) => {
                let message = match arguments(call)?.first().and_then(string_literal) {
                    Some(message) => message.value(),
                    None => format!("{name}!()"),
                };
                Ok(Term::Panic(message.into()))
            }
            kind @ ("assert" | "assert_eq" | "assert_ne") => self.assert(kind, call, expected),
            "op" if self.scope.is_prelude => self.primitive(&arguments(call)?, expected),
            _ => Err(Diagnostic::at(&call.path, format!("unstub does not support the macro `{name}!`"))
                .suggest(&name, KNOWN.iter().chain(&PANICS))
                .help("write out what it stands for; `vec!`, `format!`, `matches!` and the panicking macros work")),
        }
    }

    fn vector(&mut self, call: &Macro, expected: &RustType) -> Lowering<Term> {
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
            Some(length) => self.repeat(&items[0], &length, expected, call),
            None => self.sequence(&Vec::from_iter(&items), true, expected, call),
        }
    }

    fn matches(&mut self, call: &Macro, expected: &RustType) -> Lowering<Term> {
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
        self.demand(expected, &RustType::Bool, call)?;
        let (value, ty) = self.infer(&value)?;
        let outer_locals = self.locals.len();
        let fits = Arm {
            pattern: self.pattern(&pattern, &ty)?,
            guard: guard
                .map(|guard| self.operand(&guard, &RustType::Bool))
                .transpose()?,
            body: Term::bool(true),
        };
        self.locals.truncate(outer_locals);
        Ok(value.matching(vec![fits, Arm::new(Pattern::Wild, Term::bool(false))]))
    }

    fn assert(&mut self, kind: &str, call: &Macro, expected: &RustType) -> Lowering<Term> {
        if self.reading.is_some() && self.frame.result.is_none() {
            return Err(
                Diagnostic::at(&call.path, "an example is an assertion already")
                    .help("write only what is asserted: `f(input) == output`"),
            );
        }
        self.demand(expected, &RustType::default(), call)?;
        let test = match (kind, &arguments(call)?[..]) {
            ("assert", [test, ..]) => self.expr(test, &RustType::Bool)?,
            (_, [left, right, ..]) => {
                let (left, ty) = self.infer(left)?;
                let op = if kind == "assert_eq" { Op::Eq } else { Op::Ne };
                operate(op, vec![left, self.expr(right, &ty)?])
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
}

fn arguments(call: &Macro) -> Lowering<Vec<Expr>> {
    let list = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
    Ok(list.into_iter().collect_vec())
}

fn string_literal(expr: &Expr) -> Option<&LitStr> {
    match bare(expr) {
        Expr::Lit(syn::ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Some(text),
        _ => None,
    }
}
