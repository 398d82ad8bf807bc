//! The macros of `std` that helpers and examples may use.

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Expr, Lit, LitStr, Macro, Pat, Token};
use unstub_core::{Arm, Collect, Op, Pattern, Term, TypeId, Variant};
use unstub_print::model::{Notation, RustType};

use super::call::{Argument, Site};
use super::literal::string;
use super::path::last_segment;
use super::{Body, operate, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare, count};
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

    fn format(&mut self, call: &Macro, expected: &RustType) -> Lowering<Term> {
        self.demand(expected, &RustType::String, call)?;
        let written = arguments(call)?;
        let Some(template) = written.first().and_then(string_literal) else {
            return Err(
                Diagnostic::at(call, "`format!` must start with a string literal")
                    .help("put a template such as `\"{}\"` first"),
            );
        };
        let parsed = parse_template(template)?;
        let mut values = Vec::new();
        for (index, argument) in written[1..].iter().enumerate() {
            let (name, expr) = match bare(argument) {
                Expr::Assign(named) => (text(&named.left), &*named.right),
                expr => (String::new(), expr),
            };
            let is_debugged = parsed
                .iter()
                .any(|piece| matches!(piece, Piece::Debugged(at) if *at == index));
            values.push((
                name,
                self.text_of(
                    expr,
                    if is_debugged {
                        Notation::Debug
                    } else {
                        Notation::Display
                    },
                )?,
            ));
        }
        // Each value is bound once, however often the template mentions it.
        let all = self.scratch(0);
        let mut pieces = Vec::new();
        for piece in parsed {
            pieces.push(match piece {
                Piece::Text(text) => string(&text),
                Piece::Position(index) | Piece::Debugged(index) if index < values.len() => {
                    Term::Var(all).proj(index)
                }
                Piece::Position(_) | Piece::Debugged(_) => {
                    let message = format!(
                        "this format string needs more than {}",
                        count(values.len(), "argument")
                    );
                    return Err(
                        Diagnostic::at(template, message).help("give one value for each `{}`")
                    );
                }
                Piece::Name(name) => match values.iter().position(|value| value.0 == name) {
                    Some(index) => Term::Var(all).proj(index),
                    None => self.captured(&name, template)?,
                },
            });
        }
        let joined = operate(
            Op::Join,
            vec![Term::Seq(TypeId::ERASED, pieces), string("")],
        );
        let values = Term::Tuple(values.into_iter().map_vec(|value| value.1));
        Ok(super::bind(Pattern::Bind(all), values, joined))
    }

    /// `{name}`
    fn captured(&mut self, name: &str, template: &LitStr) -> Lowering<Term> {
        if self.local(name).is_none() {
            return Err(Diagnostic::at(
                template,
                format!("cannot find the local variable `{name}`"),
            )
            .help(format!("write `{{}}`, and pass `{name}` as an argument")));
        }
        let variable = match name {
            "self" => syn::Ident::new(name, template.span()),
            _ => syn::Ident::new_raw(name, template.span()),
        };
        self.text_of(&syn::parse_quote!(#variable), Notation::Display)
    }

    /// The text of an argument.
    fn text_of(&mut self, expr: &Expr, notation: Notation) -> Lowering<Term> {
        let mut site = Site::new(vec![Argument::written(expr)], &RustType::String, expr);
        let ty = self.lower_receiver(&mut site, None)?;
        match (self.writer_of(&ty, notation), notation) {
            (Some(writer), _) => self.call_marked(writer, None, site),
            (None, Notation::Display) => self.shown(site.terms().remove(0), &ty, expr),
            (None, Notation::Debug) => Err(Diagnostic::at(
                expr,
                "unstub does not support the format `{:?}`",
            )
            .help("use a plain `{}`")),
        }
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

/// A part of a format string.
enum Piece {
    Text(String),
    Position(usize),
    /// `{:?}`, which stands for the next argument.
    Debugged(usize),
    Name(String),
}

fn parse_template(template: &LitStr) -> Lowering<Vec<Piece>> {
    let whole = template.value();
    let (mut rest, mut pieces, mut positions) = (whole.as_str(), Vec::new(), 0..);
    while let Some(at) = rest.find(['{', '}']) {
        pieces.push(Piece::Text(rest[..at].into()));
        let (brace, after) = rest[at..].split_at(1);
        if let Some(after) = after.strip_prefix(brace) {
            pieces.push(Piece::Text(brace.into()));
            rest = after;
            continue;
        }
        let Some((inside, after)) = after.split_once('}').filter(|_| brace == "{") else {
            return Err(Diagnostic::at(
                template,
                format!("unmatched `{brace}` in this format string"),
            )
            .help(format!("write `{brace}{brace}` for the brace itself")));
        };
        if inside.contains(':') && inside != ":?" {
            return Err(Diagnostic::at(
                template,
                format!("unstub does not support the format `{{{inside}}}`"),
            )
            .help("use a plain `{}`"));
        }
        pieces.push(match inside.trim() {
            ":?" => Piece::Debugged(positions.next().unwrap_or(usize::MAX)),
            "" => Piece::Position(positions.next().unwrap_or(usize::MAX)),
            name => name
                .parse()
                .map_or_else(|_| Piece::Name(name.into()), Piece::Position),
        });
        rest = after;
    }
    pieces.push(Piece::Text(rest.into()));
    Ok(pieces)
}
