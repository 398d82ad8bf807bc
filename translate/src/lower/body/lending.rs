//! `&mut`, in a calculus that has no references.
//!
//! A function gives the new value of each `&mut` parameter along with its result, and its caller
//! stores them. A name that a pattern binds through `&mut` is a copy, which each assignment
//! writes back to where it came from.

use std::rc::Rc;

use syn::{Expr, parse_quote};
use unstub_core::{Arm, Collect, Pattern, Term, TypeId, Var, Variant};
use unstub_print::model::{Passing, Returns, RustType, Signature};

use super::call::Site;
use super::locals::{Access, Lender};
use super::mutation::{is_temporary, map_results};
use super::{Body, bind, sugar, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::plain;

/// What a pattern is matched against.
pub(super) struct Subject {
    /// Its value, without `&mut`.
    pub value: Expr,
    /// Where it is, or where its payload is if it is `Some` of a place.
    place: Expr,
    is_exclusive: bool,
    is_optional: bool,
}

/// What stands behind `&mut`.
fn lent(expr: &Expr) -> Option<&Expr> {
    match bare(expr) {
        Expr::Reference(reference) if reference.mutability.is_some() => Some(&reference.expr),
        _ => None,
    }
}

impl Body<'_, '_> {
    /// The code of a helper whose parameters are declared, as a function to its pure result.
    pub(super) fn pure_body(&mut self, signature: &Signature, code: &syn::Block) -> Lowering<Term> {
        let written = match &signature.returns {
            Returns::Text(name, notation) => {
                let text = self.locals.declare(
                    name.trim_start_matches("r#").into(),
                    RustType::String,
                    true,
                );
                (self.frame.outputs, self.frame.notation) = (vec![Some(text)], Some(*notation));
                RustType::Adt(
                    unstub_print::model::AdtId::RESULT,
                    vec![RustType::default(); 2],
                )
            }
            _ if signature.changed().is_empty() => {
                self.scope.lends = signature.returns == Returns::Borrow;
                return self.block(code, &signature.result);
            }
            returns => {
                let var = |output: Option<usize>| {
                    output
                        .map(|index| self.exclusive(signature, index, code))
                        .transpose()
                };
                self.frame.outputs = signature.outputs().into_iter().try_map_vec(var)?;
                match returns {
                    Returns::Receiver => signature.params[0].ty.clone(),
                    _ => signature.own_result().cloned().unwrap_or_default(),
                }
            }
        };
        self.frame.result = Some(written.clone());
        let mut term = self.block(code, &written)?;
        map_results(&mut term, &|value| self.with_outputs(value));
        Ok(match (&self.frame.outputs[..], self.frame.notation) {
            ([Some(text)], Some(_)) => bind(Pattern::Bind(*text), super::literal::string(""), term),
            _ => term,
        })
    }

    /// Makes a `&mut` parameter assignable.
    fn exclusive(
        &mut self,
        signature: &Signature,
        index: usize,
        code: &syn::Block,
    ) -> Lowering<Var> {
        let name = signature.params[index].name.as_deref();
        let Some(local) = name.and_then(|name| self.locals.find(name.trim_start_matches("r#")))
        else {
            return Err(Diagnostic::at(code, "a `&mut` parameter has no name")
                .help("give it one, such as `_items`"));
        };
        self.locals[local].access = Access::Exclusive;
        Ok(Var(local as u32))
    }

    /// The pure result of the function being read, where it returns `value`.
    pub(super) fn with_outputs(&self, value: Term) -> Term {
        let own = self.locals.scratch(0);
        let mut outputs = self
            .frame
            .outputs
            .iter()
            .map_vec(|var| Term::Var(var.unwrap_or(own)));
        let result = match outputs.len() {
            0 => return value,
            1 => outputs.remove(0),
            _ => Term::Tuple(outputs),
        };
        bind(Pattern::Bind(own), value, result)
    }

    /// Lowers each argument for a `&mut` parameter as the value that it lends.
    pub(super) fn lend_arguments(
        &mut self,
        signature: &Signature,
        params: &[RustType],
        site: &mut Site<'_>,
    ) -> Lowering<()> {
        for ((argument, param), ty) in site.arguments.iter_mut().zip(&signature.params).zip(params)
        {
            if let (Some(place), None) = (argument.expr.and_then(lent), &argument.lowered)
                && (param.passing == Passing::Mut || matches!(ty.peeled(), RustType::Function(_)))
            {
                let departures = self.departures(place);
                argument.lowered = Some((
                    self.operand(place, ty.children().first().unwrap_or(&ty))?,
                    ty.clone(),
                ));
                argument.exact = self.departures(place) == departures;
            }
        }
        Ok(())
    }

    /// Stores the parts of a call's pure result in the places of its `arguments`, and gives the
    /// result that Rust sees.
    pub(super) fn write_back(
        &mut self,
        signature: &Signature,
        arguments: &[Option<&Expr>],
        call: Term,
        site: &dyn quote::ToTokens,
    ) -> Lowering<Term> {
        if signature.changed().is_empty() {
            return Ok(call);
        }
        let outputs = signature.outputs();
        let whole = Term::Var(
            self.locals
                .declare(String::new(), RustType::default(), false),
        );
        let part = |at: usize| {
            if outputs.len() == 1 {
                whole.clone()
            } else {
                whole.clone().proj(at)
            }
        };
        let mut term = match (outputs[0], &signature.returns) {
            (None, _) | (_, Returns::Receiver) => part(0),
            _ => unit(),
        };
        for (at, output) in outputs.iter().enumerate() {
            let Some(index) = *output else { continue };
            let argument = arguments[index].ok_or_else(|| {
                Diagnostic::at(
                    site,
                    format!(
                        "`{}` changes its argument, so it cannot be passed on",
                        signature.name
                    ),
                )
                .help("call it in a `for` loop")
            })?;
            if let Some(place) = self.changed_place(argument) {
                term = self.store(place, part(at), term)?;
            }
        }
        self.locals.pop();
        Ok(bind(Pattern::Bind(self.locals.scratch(0)), call, term))
    }

    /// The place that a change to `expr` reaches, unless nothing sees what becomes of it.
    pub(super) fn changed_place<'e>(&mut self, expr: &'e Expr) -> Option<&'e Expr> {
        match bare(expr) {
            Expr::Reference(reference) => self.changed_place(&reference.expr),
            Expr::MethodCall(call) if call.method == "unwrap" || call.method == "expect" => self
                .changed_place(&call.receiver)
                .filter(|_| is_temporary(&call.receiver))
                .map(|_| expr),
            Expr::MethodCall(call) => match self.returns_of(&plain(&call.method)) {
                Returns::Receiver => self.changed_place(&call.receiver),
                Returns::Borrow => Some(expr),
                _ => None,
            },
            Expr::Call(call) => {
                let name = text(&call.func);
                (self.returns_of(name.rsplit(':').next().unwrap_or_default()) == Returns::Borrow)
                    .then_some(expr)
            }
            Expr::Path(path) => {
                let name = path
                    .path
                    .get_ident()
                    .and_then(|name| self.locals.find(&plain(name)));
                name.map(|_| expr)
            }
            _ => (!is_temporary(expr)).then_some(expr),
        }
    }

    /// What the marked functions of this name return, if that is more than a value.
    fn returns_of(&mut self, name: &str) -> Returns {
        let source = self.context.source;
        for (id, definition) in source.definitions() {
            if !self.scope.is_prelude
                && definition
                    .item
                    .head()
                    .is_some_and(|head| head.sig.ident == name)
                && let Ok(declared) = self.context.declared(id)
                && declared.signature.returns != Returns::Value
            {
                return declared.signature.returns.clone();
            }
        }
        Returns::Value
    }

    /// In an example, for a call of a stub that returns `&mut`: the argument that it borrows from.
    pub(super) fn lender_of<'e>(&self, call: &'e Expr) -> Option<&'e Expr> {
        let stub = &self.model().stub;
        let at = stub
            .params
            .iter()
            .position(|param| param.passing == Passing::Mut)?;
        let argument = match bare(call) {
            _ if self.reading.is_none() || stub.returns != Returns::Borrow => return None,
            Expr::MethodCall(call) if call.method == "unwrap" || call.method == "expect" => {
                return self.lender_of(&call.receiver);
            }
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
    pub(super) fn subject(&self, expr: &Expr) -> Option<Subject> {
        let whole = |place: &Expr, is_exclusive| Subject {
            value: place.clone(),
            place: place.clone(),
            is_exclusive,
            is_optional: false,
        };
        if let Some(place) = lent(expr) {
            return Some(whole(place, true));
        }
        if self.lender_of(expr).is_some() {
            return Some(whole(expr, true));
        }
        if let Some((_, place)) = sugar::entry(expr) {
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
            return is_place.then(|| whole(expr, self.locals.is_exclusive(expr)));
        };
        let (items, key) = (&call.receiver, &call.args);
        let (value, place) = match plain(&call.method).as_str() {
            "as_mut" | "as_deref_mut" => return Some(whole(items, true)),
            "get_mut" => (parse_quote!(#items.get(#key)), parse_quote!(#items[#key])),
            "first_mut" => (parse_quote!(#items.first()), parse_quote!(#items[0])),
            "last_mut" => (
                parse_quote!(#items.last()),
                parse_quote!(#items[#items.len() - 1]),
            ),
            _ => return None,
        };
        Some(Subject {
            value,
            place,
            is_exclusive: true,
            is_optional: true,
        })
    }

    /// Lowers a pattern, and ties the `&mut` references that it binds to its subject.
    pub(super) fn pattern_on(
        &mut self,
        written: &syn::Pat,
        ty: &RustType,
        subject: Option<&Subject>,
    ) -> Lowering<Pattern> {
        let first_local = self.locals.len();
        let pattern = self.pattern(written, ty)?;
        let Some(subject) = subject else {
            return Ok(pattern);
        };
        let inner = match &pattern {
            Pattern::Ctor(Variant::SOME, fields) if subject.is_optional => match &**fields {
                Pattern::Tuple(fields) => fields[0].clone(),
                _ => Pattern::Wild,
            },
            _ if subject.is_optional => Pattern::Wild,
            _ => pattern.clone(),
        };
        let is_whole = matches!(pattern, Pattern::Bind(_));
        let mut lender = None;
        for local in self.locals.since(first_local) {
            let borrows = match local.access {
                Access::Alias(_) => true,
                // Inside a pattern, `mut` binds a copy.
                Access::Mutable => subject.is_exclusive && is_whole,
                _ => subject.is_exclusive,
            };
            if borrows {
                let made = || {
                    Rc::new(Lender {
                        place: subject.place.clone(),
                        pattern: inner.clone(),
                        first_local,
                    })
                };
                local.access = Access::Alias(Some(lender.get_or_insert_with(made).clone()));
            }
        }
        Ok(pattern)
    }

    /// Writes the alias `var` back to its lender, and then is `then`.
    pub(super) fn return_loan(
        &mut self,
        var: Var,
        lender: &Lender,
        then: Term,
    ) -> Lowering<Option<Term>> {
        let (ty, new) = (
            self.fresh(),
            self.locals
                .declare(String::new(), RustType::default(), false),
        );
        // The lender was written before the later names could hide any of its own.
        let hidden = self
            .locals
            .since(lender.first_local)
            .iter_mut()
            .map_vec(|local| std::mem::take(&mut local.name));
        let old = self.operand(&lender.place, &ty)?;
        let stored = replaced(&lender.pattern, &old, var, new)
            .map(|value| self.store(&lender.place, value, then))
            .transpose()?;
        for (local, name) in self.locals.since(lender.first_local).iter_mut().zip(hidden) {
            local.name = name;
        }
        self.locals.pop();
        Ok(stored.map(|stored| bind(Pattern::Bind(new), Term::Var(var), stored)))
    }
}

/// `whole`, which fits `pattern`, with `new` where that binds `var`.
fn replaced(pattern: &Pattern, whole: &Term, var: Var, new: Var) -> Option<Term> {
    match pattern {
        Pattern::Bind(own) | Pattern::At(own, _) if *own == var => Some(Term::Var(new)),
        Pattern::At(_, inner) => replaced(inner, whole, var, new),
        Pattern::Ctor(variant, fields) => Some(Term::Ctor(
            TypeId::ERASED,
            *variant,
            Box::new(replaced(fields, whole, var, new)?),
        )),
        Pattern::Tuple(items) => {
            let mut parts = (0..items.len()).map_vec(|at| whole.clone().proj(at));
            let (at, part) = (0..items.len())
                .find_map(|at| Some((at, replaced(&items[at], &parts[at], var, new)?)))?;
            parts[at] = part;
            Some(Term::Tuple(parts))
        }
        Pattern::Or(cases) => {
            let arm =
                |case: &Pattern| Some(Arm::new(case.clone(), replaced(case, whole, var, new)?));
            Some(whole.clone().matching(cases.iter().try_map_vec(arm)?))
        }
        _ => None,
    }
}
