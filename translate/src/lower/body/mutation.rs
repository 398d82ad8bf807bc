//! Assignment to local variables, in a calculus that has none.
//!
//! `x = value` binds the variable of `x` again. That binding ends with its branch, so a statement
//! that assigns gives the mutable variables along with its value, and what follows binds them
//! once more.

use quote::ToTokens;
use syn::{Expr, ExprAssign};
use unstub_core::{Arm, Collect, Pattern, Term, Var, Variant};
use unstub_print::model::RustType;

use super::call::{Argument, Site};
use super::locals::Access;
use super::{Body, bind, ctor, unit};
use crate::diagnostic::Diagnostic;
use crate::lower::{Lowering, bare};
use crate::source::text;
use crate::source::tokens::plain;

/// A lowered expression, with the variables that it may have changed.
pub(super) struct Effect {
    term: Term,
    changed: Vec<Var>,
    /// A variable that is free to hold the value.
    scratch: Var,
}

impl Effect {
    pub fn pure(term: Term) -> Self {
        Self {
            term,
            changed: Vec::new(),
            scratch: Var(0),
        }
    }

    /// Whether it never gives a value.
    pub fn diverges(&self) -> bool {
        fn diverges(term: &Term) -> bool {
            match term {
                Term::Match(value, arms) => {
                    diverges(value) || arms.iter().all(|arm| diverges(&arm.body))
                }
                term => matches!(term, Term::Return(_) | Term::Panic(_)),
            }
        }
        diverges(&self.term)
    }

    /// A match on the value, whose arms see the changes.
    pub fn matching(mut self, arms: Vec<Arm>) -> Term {
        if self.changed.is_empty() {
            return self.term.matching(arms);
        }
        map_results(&mut self.term, &|value| {
            Term::Tuple(
                [value]
                    .into_iter()
                    .chain(self.changed.iter().copied().map(Term::Var))
                    .collect_vec(),
            )
        });
        let vars = [self.scratch].into_iter().chain(self.changed);
        let pattern = Pattern::Tuple(vars.map_vec(Pattern::Bind));
        bind(pattern, self.term, Term::Var(self.scratch).matching(arms))
    }
}

/// Changes the term at the end of each branch, where that branch's bindings are in scope.
pub(super) fn map_results(term: &mut Term, change: &dyn Fn(Term) -> Term) {
    match term {
        Term::Match(_, arms) => arms
            .iter_mut()
            .for_each(|arm| map_results(&mut arm.body, change)),
        Term::Return(_) | Term::Panic(_) => {}
        _ => *term = change(std::mem::replace(term, Term::Hole)),
    }
}

/// Whether an assignment by this expression, or by a branch of it, is seen by what follows.
pub(super) fn passes_on_assignments(expr: &Expr) -> bool {
    use Expr::*;
    matches!(
        expr,
        Binary(_)
            | Unary(_)
            | Call(_)
            | Return(_)
            | Assign(_)
            | MethodCall(_)
            | Paren(_)
            | Group(_)
            | Block(_)
            | If(_)
            | Match(_)
            | Try(_)
            | ForLoop(_)
            | While(_)
            | Loop(_)
    )
}

/// Whether nothing sees what becomes of a value, as in `text.chars().next()`.
pub(super) fn is_temporary(expr: &Expr) -> bool {
    matches!(
        bare(expr),
        Expr::MethodCall(_)
            | Expr::Call(_)
            | Expr::Range(_)
            | Expr::Macro(_)
            | Expr::Struct(_)
            | Expr::Array(_)
            | Expr::Lit(_)
    )
}

impl Body<'_, '_> {
    /// The variables that may be assigned to here.
    pub(super) fn assignable(&self) -> Vec<Var> {
        let indices = self.frame.assignable_from..self.locals.len();
        let indices = indices.filter(|&index| self.locals[index].is_mutable());
        indices.map_vec(|index| Var(index as u32))
    }

    /// Lowers an expression whose assignments what follows must see.
    pub(super) fn effect(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Effect> {
        let assignments = self.locals.assignments();
        let term = self.expr(expr, expected)?;
        if self.locals.assignments() == assignments {
            return Ok(Effect::pure(term));
        }
        Ok(Effect {
            term,
            changed: self.assignable(),
            scratch: self.locals.scratch(0),
        })
    }

    /// Lowers `first`, which may assign, and then the `rest` of an expression around its value.
    pub(super) fn after(
        &mut self,
        first: &Expr,
        ty: &RustType,
        rest: &mut dyn FnMut(&mut Self, Term) -> Lowering<Term>,
    ) -> Lowering<Term> {
        let first = self.effect(first, ty)?;
        if first.changed.is_empty() {
            let mut term = Some(first.term);
            return self.sealed(&mut |body| rest(body, term.take().expect("it runs once")));
        }
        let var = self.locals.declare(String::new(), ty.clone(), false);
        let rest = self.sealed(&mut |body| rest(body, Term::Var(var)))?;
        self.locals.pop();
        Ok(first.matching(vec![Arm::new(Pattern::Bind(var), rest)]))
    }

    /// Runs `lower` where nothing outside may be assigned to.
    pub(super) fn sealed<T>(&mut self, lower: &mut dyn FnMut(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.frame.assignable_from, self.locals.len());
        let result = lower(self);
        self.frame.assignable_from = outer;
        result
    }

    /// Lowers a part of an expression in which nothing outside may be assigned to.
    pub(super) fn operand(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        self.sealed(&mut |body| body.expr(expr, expected))
    }

    /// `place = value`
    pub(super) fn assign(&mut self, assign: &ExprAssign, expected: &RustType) -> Lowering<Term> {
        if self.reading.is_some() && self.frame.result.is_none() && self.locals.is_empty() {
            return Err(Diagnostic::at(&assign.eq_token, "expected `==`, found `=`")
                .help("an example is an assertion: `f(input) == output`"));
        }
        self.demand(expected, &RustType::default(), assign)?;
        let ty = self.fresh();
        self.operand(&assign.left, &ty)?;
        let value = self.operand(&assign.right, &ty)?;
        self.store(&assign.left, value, unit())
    }

    /// Gives `place` a new value, and then is `then`. Scratch variables that either mentions
    /// must be declared.
    pub(super) fn store(&mut self, place: &Expr, value: Term, then: Term) -> Lowering<Term> {
        let ty = self.fresh();
        match bare(place) {
            Expr::Field(field) => {
                let base = self.operand(&field.base, &ty)?;
                let (index, types) = self.projection(&ty, field)?;
                let mut fields = vec![None; types.len()];
                fields[index] = Some(value);
                let is_tuple = matches!(self.types.peel(&ty), RustType::Tuple(_));
                let updated = self.updated(base, fields, &|fields| match is_tuple {
                    true => Term::Tuple(fields),
                    false => ctor(Variant(0), fields),
                });
                self.store(&field.base, updated, then)
            }
            Expr::Unary(syn::ExprUnary {
                op: syn::UnOp::Deref(_),
                expr,
                ..
            }) => self.store(expr, value, then),
            Expr::Index(index) => {
                let whole = self.sealed(&mut |body| body.infer(&index.expr))?;
                let is_map = self
                    .types
                    .peel(&whole.1)
                    .collection()
                    .is_some_and(|kind| kind.is_map());
                let item = Argument::made(value, self.fresh());
                let arguments = vec![
                    Argument::made(whole.0, whole.1),
                    Argument::written(&index.index),
                    item,
                ];
                let updated = self.intrinsic(
                    if is_map { "with_key" } else { "with_element" },
                    Site::new(arguments, &ty, place),
                )?;
                self.store(&index.expr, updated, then)
            }
            _ if self.lender_of(place).is_some() => {
                let lender = self.lender_of(place).expect("it was just found");
                self.store(
                    lender,
                    Term::Var(crate::lower::WRITE_THROUGH).apply(vec![value]),
                    then,
                )
            }
            Expr::Tuple(places) => {
                let whole = self.locals.declare(String::new(), ty, false);
                let mut then = then;
                for (index, place) in places.elems.iter().enumerate().rev() {
                    then = self.store(place, Term::Var(whole).proj(index), then)?;
                }
                self.locals.pop();
                Ok(bind(Pattern::Bind(whole), value, then))
            }
            place => {
                self.locals.note_assignment();
                let var = self.assigned(place)?;
                let then = match self.locals[var.0 as usize].access.clone() {
                    Access::Alias(lender) => lender
                        .map(|lender| self.return_loan(var, &lender, then))
                        .transpose()?
                        .flatten()
                        .ok_or_else(|| {
                            Diagnostic::at(place, "unstub cannot tell what this refers to")
                                .help("assign to the variable, field or element itself")
                        })?,
                    _ => then,
                };
                Ok(bind(Pattern::Bind(var), value, then))
            }
        }
    }

    fn assigned(&self, place: &Expr) -> Lowering<Var> {
        let name = match place {
            Expr::Path(path) => path.path.get_ident().map(plain),
            _ => None,
        };
        let refusal = |why: &str| {
            let place: &dyn ToTokens = place;
            Diagnostic::at(
                place,
                format!("unstub cannot change `{}` {why}", text(place)),
            )
        };
        match name.and_then(|name| self.locals.find(&name)) {
            Some(index) if !self.locals[index].is_mutable() => {
                Err(refusal("here, as it is not `mut`").help("declare it with `let mut`"))
            }
            Some(index) if index >= self.frame.assignable_from => Ok(Var(index as u32)),
            Some(_) => Err(refusal("from inside a closure or a larger expression")
                .help("make the change a statement of its own, or use a `for` loop")),
            None => Err(refusal("in place").help("put the value in a `let mut` variable first")),
        }
    }
}
