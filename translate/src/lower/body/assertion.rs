//! An example as an expression: a truth in which the stub's one call is a variable.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::Expr;
use unstub_core::{Term, Var};
use unstub_print::model::RustType;

use super::Body;
use super::call::Argument;
use crate::diagnostic::Diagnostic;
use crate::lower::types::{HOLE, Scope};
use crate::lower::unify::Kind;
use crate::lower::{Claim, Context, Lowering, Written, unborrowed};
use crate::source::tokens::any_token;

/// Stands for the result of the stub's call.
pub const RESULT: Var = Var(u32::MAX);

/// What has been seen of an example so far.
#[derive(Default)]
pub(super) struct Reading {
    call: Option<Call>,
    expected: Option<Written>,
    /// How many numerals and lists stood for enums, and how many boxes were left out.
    pub shorthands: usize,
    has_blanks: bool,
}

impl Reading {
    /// Takes note of a `_` or a `..`, unless it comes after a call that had none.
    pub fn leave_blank(&mut self) -> bool {
        self.has_blanks |= self.call.is_none();
        self.has_blanks
    }
}

struct Call {
    terms: Vec<Term>,
    arguments: Vec<Written>,
    type_arguments: Vec<RustType>,
    result: RustType,
    is_staged: bool,
}

/// The stub's call in an alternative, and the terms for its arguments.
type Found = Option<(Claim, Vec<Term>)>;

/// Lowers one alternative of an example.
pub fn assertion(context: &mut Context<'_>, expr: &Expr) -> Lowering<(Term, Found)> {
    let mut scope = Scope::new(context.stub);
    if let Some(self_type) = &context.catalog.model.stub.self_type {
        scope
            .names
            .push(("Self".into(), self_type.map_params(&mut |_| HOLE)));
    }
    Body::read(context, &scope, &mut |body| {
        body.reading = Some(Reading::default());
        let (term, ty) = body.infer(expr)?;
        if body.demand(&RustType::Bool, &ty, expr).is_err() {
            let message = format!("expected an assertion, found `{}`", body.describe(&ty));
            return Err(Diagnostic::at(expr, message)
                .help("say what the call gives, by adding `== result`"));
        }
        Ok((term, body.found(expr)))
    })
}

impl Body<'_, '_> {
    fn found(&mut self, expr: &Expr) -> Found {
        let Reading {
            call,
            mut expected,
            shorthands,
            ..
        } = self.reading.take()?;
        let Call {
            terms,
            mut arguments,
            mut type_arguments,
            mut result,
            is_staged,
        } = call?;
        // A bounded parameter that this example leaves open is settled from the others.
        let (model, mut open) = (&self.context.catalog.model, Vec::new());
        for (index, (ty, param)) in type_arguments.iter().zip(&model.stub.generics).enumerate() {
            if !param.bound_texts.is_empty() && self.types.openness(ty) == Some(Kind::Any) {
                let rigid = self.types.rigid(param.name.clone());
                self.types.unify(model, ty, &rigid);
                open.push((rigid, RustType::Param(index)));
            }
        }
        self.types.apply_defaults();
        let written = arguments
            .iter_mut()
            .chain(&mut expected)
            .map(|written| &mut written.ty);
        for ty in written.chain(&mut type_arguments).chain([&mut result]) {
            *ty = self.types.resolve(ty).map_params(&mut |variable| {
                let found = open.iter().find(|pair| pair.0 == RustType::Param(variable));
                found.map(|pair| pair.1.clone()).unwrap_or_default()
            });
        }
        let claim = Claim {
            expr: expr.clone(),
            exact: shorthands == 0
                && arguments
                    .iter()
                    .all(|argument| argument.exact || argument.adjusted && is_staged),
            is_staged,
            arguments,
            expected,
            result,
            type_arguments,
        };
        Some((claim, terms))
    }

    /// Notes a departure from Rust that the types alone would not show.
    pub(super) fn note_shorthand(&mut self) {
        self.types.lapses += 1;
        if let Some(reading) = &mut self.reading {
            reading.shorthands += 1;
        }
    }

    /// A count that rises wherever `expr` is not Rust as it stands.
    ///
    /// Types are only approximate inside a closure, where operators and methods take and give
    /// references freely, so there only shorthand counts.
    pub(super) fn departures(&self, expr: &Expr) -> usize {
        match (unborrowed(expr), &self.reading) {
            (Expr::Closure(_), Some(reading)) => reading.shorthands,
            _ => self.types.lapses,
        }
    }

    /// Takes note of the stub's call, whose arguments are lowered.
    pub(super) fn stub_call(
        &mut self,
        arguments: Vec<(Argument<'_>, RustType)>,
        type_arguments: Vec<RustType>,
        result: RustType,
        place: &dyn ToTokens,
    ) -> Lowering<Term> {
        let stub = &self.context.catalog.model.stub;
        let (name, is_staged) = (
            &stub.name,
            !self.locals.is_empty() || !stub.changed().is_empty(),
        );
        let locals = self.locals.iter().map(|local| local.name.as_str());
        let mut is_local = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if locals.clone().any(|name| word == name));
        let is_direct = self.frame.result.is_none() && self.frame.innermost_loop.is_none();
        let unwritten = arguments.iter().any(|entry| entry.0.expr.is_none());
        let (Some(reading), true) = (&mut self.reading, is_direct && !unwritten) else {
            let message = format!("`{name}` cannot be called from inside a closure or a loop");
            return Err(Diagnostic::at(place, message)
                .help("write one example for each call, with its arguments spelt out"));
        };
        let (mut terms, mut written) = (Vec::new(), Vec::new());
        for (
            Argument {
                expr,
                lowered,
                exact,
                adjusted,
            },
            ty,
        ) in arguments
        {
            terms.extend(lowered.map(|lowered| lowered.0));
            written.extend(expr.map(|expr| Written {
                expr: expr.clone(),
                is_local: any_token(expr.to_token_stream(), &mut is_local),
                ty,
                exact,
                adjusted,
            }));
        }
        let call = if is_staged {
            Term::Var(RESULT).apply(terms.clone())
        } else {
            Term::Var(RESULT)
        };
        match &reading.call {
            None => {
                reading.call = Some(Call {
                    terms,
                    arguments: written,
                    type_arguments,
                    result,
                    is_staged,
                })
            }
            // Terms that were guessed may yet turn out to be the same.
            Some(first) if first.terms == terms || self.hindsight.has_guessed() => {}
            Some(_) => {
                return Err(
                    Diagnostic::at(place, format!("this example calls `{name}` twice"))
                        .help("write one example for each call, with its result spelt out"),
                );
            }
        }
        Ok(call)
    }

    /// Takes note of what the stub's call is compared with.
    pub(super) fn note_expected(&mut self, expr: &Expr, ty: &RustType, exact: bool) {
        if let Some(reading) = &mut self.reading {
            reading.expected = Some(Written {
                expr: expr.clone(),
                ty: ty.clone(),
                exact,
                adjusted: false,
                is_local: false,
            });
        }
    }
}
