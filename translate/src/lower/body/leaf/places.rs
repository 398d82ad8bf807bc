//! Which place an expression refers to, where a change through it must be seen.

use std::rc::Rc;

use syn::{Expr, parse_quote};
use unstub_core::{Pattern, Variant};
use unstub_print::model::{AdtId, Passing, Returns, RustType};

use super::members::returns_of;
use crate::lower::bare;
use crate::lower::body::base::{
    Access, Lender, Locals, Sugar, final_name, is_temporary, lent, optional_place, unwrapped,
};
use crate::lower::body::infer::Typer;
use crate::source::text;
use crate::source::tokens::plain;

/// What a pattern is matched against.
pub struct Subject {
    /// Its value, without `&mut`.
    pub value: Expr,
    /// Where it is, or where its payload is if it is `Some` of a place.
    place: Expr,
    is_exclusive: bool,
    is_optional: bool,
}

/// The place that a change to `expr` reaches, unless nothing sees what becomes of it.
pub fn changed_place<'e>(
    typer: &mut Typer<'_, '_>,
    locals: &Locals,
    expr: &'e Expr,
) -> Option<&'e Expr> {
    if let Some(inner) = unwrapped(expr) {
        return changed_place(typer, locals, inner).and(is_temporary(inner).then_some(expr));
    }
    match bare(expr) {
        Expr::Reference(reference) => changed_place(typer, locals, &reference.expr),
        Expr::MethodCall(call) => match returns_of(typer, &plain(&call.method)) {
            Returns::Receiver => changed_place(typer, locals, &call.receiver),
            Returns::Borrow => Some(expr),
            _ => None,
        },
        Expr::Call(call) => {
            (returns_of(typer, &final_name(&call.func)?) == Returns::Borrow).then_some(expr)
        }
        Expr::Path(_) => locals.named(expr).map(|_| expr),
        _ => (!is_temporary(expr)).then_some(expr),
    }
}

/// In an example, for a call of a stub that returns `&mut`: the argument that it borrows from.
pub fn lender_of<'e>(typer: &Typer<'_, '_>, call: &'e Expr) -> Option<&'e Expr> {
    let stub = &typer.model().stub;
    let at = (stub.params.iter()).position(|it| it.passing == Passing::Mut)?;
    let argument = match bare(unwrapped(call).unwrap_or(call)) {
        _ if !typer.is_example() || stub.returns != Returns::Borrow => return None,

        Expr::MethodCall(call) if call.method == stub.name => {
            [&*call.receiver].into_iter().chain(&call.args).nth(at)?
        }
        Expr::Call(call) if text(&call.func).rsplit(':').next() == Some(&stub.name) => {
            call.args.get(at)?
        }
        _ => return None,
    };
    Some(lent(argument).unwrap_or(argument))
}

/// What a pattern is matched against, if its names may come to be `&mut` references.
pub fn subject_of(typer: &Typer<'_, '_>, locals: &Locals, expr: &Expr) -> Option<Subject> {
    let whole = |place: &Expr, is_exclusive| Subject {
        value: place.clone(),
        place: place.clone(),
        is_exclusive,
        is_optional: false,
    };
    if let Some(place) = lent(expr) {
        return Some(whole(place, true));
    }
    if lender_of(typer, expr).is_some() {
        let mut subject = whole(expr, true);
        if let (RustType::Adt(AdtId::OPTION, _), None) =
            (&typer.model().stub.result, unwrapped(expr))
        {
            (subject.place, subject.is_optional) = (parse_quote!(#expr.unwrap()), true);
        }
        return Some(subject);
    }
    let sugar = Sugar {
        locals,
        methods: typer.methods(),
        notation: None,
    };
    if let Some((_, place)) = sugar.sure_place(expr) {
        return Some(Subject {
            place,
            ..whole(expr, true)
        });
    }
    let Expr::MethodCall(call) = bare(expr) else {
        let is_place = matches!(
            bare(expr),
            Expr::Path(_) | Expr::Field(_) | Expr::Unary(_) | Expr::Index(_)
        );
        return is_place.then(|| whole(expr, locals.is_exclusive(expr)));
    };
    if call.method == "as_mut" || call.method == "as_deref_mut" {
        return Some(whole(&call.receiver, true));
    }
    let (value, place) = optional_place(call)?;
    Some(Subject {
        value,
        place,
        is_exclusive: true,
        is_optional: true,
    })
}

impl Subject {
    /// Ties the `&mut` references that `pattern` has bound, from `first_local` on, to this.
    pub fn lend_to(&self, locals: &mut Locals, pattern: &Pattern, first_local: usize) {
        let inner = match pattern {
            _ if !self.is_optional => pattern.clone(),
            Pattern::Ctor(Variant::SOME, fields) => match &**fields {
                Pattern::Tuple(fields) => fields[0].clone(),
                _ => Pattern::Wild,
            },
            _ => Pattern::Wild,
        };
        let mut lender = None;
        for local in locals.since(first_local) {
            let borrows = match local.access {
                Access::Alias(_) => true,
                // Inside a pattern, `mut` binds a copy.
                Access::Mutable => self.is_exclusive && matches!(pattern, Pattern::Bind(_)),
                _ => self.is_exclusive,
            };
            if borrows {
                let made = || {
                    Rc::new(Lender {
                        place: self.place.clone(),
                        pattern: inner.clone(),
                        first_local,
                    })
                };
                local.access = Access::Alias(Some(lender.get_or_insert_with(made).clone()));
            }
        }
    }
}
