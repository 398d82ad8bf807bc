//! What is gathered of an example while it is lowered: the stub's one call, and what it must give.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::Expr;
use unstub_core::Term;
use unstub_print::model::RustType;

use super::Typer;
use crate::diagnostic::Diagnostic;
use crate::lower::body::base::{Argument, Frame, Locals, RESULT};
use crate::lower::unify::Kind;
use crate::lower::{Claim, Lowering, Written};
use crate::source::tokens::any_token;

/// What has been seen of an example so far.
#[derive(Default)]
pub struct Reading {
    call: Option<Call>,
    expected: Option<Written>,
    /// How many numerals and lists stood for enums, and how many boxes were left out.
    pub shorthands: usize,
    has_blanks: bool,
}

pub struct Call {
    terms: Vec<Term>,
    arguments: Vec<Written>,
    type_arguments: Vec<RustType>,
    result: RustType,
    is_staged: bool,
}

/// The stub's call in an alternative, and the terms for its arguments.
pub type Found = Option<(Claim, Vec<Term>)>;

impl Reading {
    /// Takes note of a `_` or a `..`, unless it comes after a call that had none.
    pub fn leave_blank(&mut self) -> bool {
        self.has_blanks |= self.call.is_none();
        self.has_blanks
    }

    /// Takes note of what the stub's call is compared with.
    pub fn expect(&mut self, expr: &Expr, ty: &RustType, exact: bool) {
        self.expected = Some(Written {
            expr: expr.clone(),
            ty: ty.clone(),
            exact,
            adjusted: false,
            is_local: false,
        });
    }
}

/// Takes note of the stub's call, whose arguments are lowered.
pub fn stub_call(
    typer: &mut Typer<'_, '_>,
    locals: &Locals,
    frame: &Frame,
    arguments: Vec<(Argument<'_>, RustType)>,
    type_arguments: Vec<RustType>,
    result: RustType,
    place: &dyn ToTokens,
) -> Lowering<Term> {
    let (stub, has_guessed) = (&typer.model().stub, typer.has_guessed());
    let name = stub.name.clone();
    let is_staged = !locals.is_empty() || !stub.changed().is_empty();
    let mut is_local = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if locals.iter().any(|it| *word == it.name));
    let unwritten = arguments.iter().any(|entry| entry.0.expr.is_none());
    let (Some(reading), true) = (typer.example(), frame.is_direct() && !unwritten) else {
        let message = format!("`{name}` cannot be called from inside a closure or a loop");
        return Err(Diagnostic::at(place, message)
            .help("write one example for each call, with its arguments spelt out"));
    };
    let (mut terms, mut written) = (Vec::new(), Vec::new());
    for (argument, ty) in arguments {
        terms.extend(argument.lowered.map(|lowered| lowered.0));
        written.extend(argument.expr.map(|expr| Written {
            expr: expr.clone(),
            is_local: any_token(expr.to_token_stream(), &mut is_local),
            ty,
            exact: argument.exact,
            adjusted: argument.adjusted,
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
        Some(first) if first.terms == terms || has_guessed => {}
        Some(_) => {
            let message = format!("this example calls `{name}` twice");
            return Err(Diagnostic::at(place, message)
                .help("write one example for each call, with its result spelt out"));
        }
    }
    Ok(call)
}

/// The call in the example `expr`, which has been lowered.
pub fn found_call(typer: &mut Typer<'_, '_>, expr: &Expr) -> Found {
    let mut reading = typer.example().take()?;
    let mut call = reading.call?;
    // A bounded parameter that this example leaves open is settled from the others.
    let mut open = Vec::new();
    let generics = typer.model().stub.generics.clone();
    for (index, (ty, param)) in call.type_arguments.iter().zip(generics).enumerate() {
        if !param.bound_texts.is_empty() && typer.types().openness(ty) == Some(Kind::Any) {
            let rigid = typer.types_mut().rigid(param.name);
            typer.unify(ty, &rigid);
            open.push((rigid, RustType::Param(index)));
        }
    }
    typer.types_mut().apply_defaults();
    let written = call.arguments.iter_mut().chain(&mut reading.expected);
    let others = call.type_arguments.iter_mut().chain([&mut call.result]);
    for ty in written.map(|written| &mut written.ty).chain(others) {
        *ty = typer.types().resolve(ty).map_params(&mut |variable| {
            let found = open.iter().find(|pair| pair.0 == RustType::Param(variable));
            found.map(|pair| pair.1.clone()).unwrap_or_default()
        });
    }
    let is_exact = |it: &Written| it.exact || it.adjusted && call.is_staged;
    let claim = Claim {
        expr: expr.clone(),
        exact: reading.shorthands == 0 && call.arguments.iter().all(is_exact),
        is_staged: call.is_staged,
        arguments: call.arguments,
        expected: reading.expected,
        result: call.result,
        type_arguments: call.type_arguments,
    };
    Some((claim, call.terms))
}
