//! Uses of what a path stands for: as a value, as a function to pass on, or in a call.

use syn::{ExprPath, Path};
use unstub_core::{Binding, Term, Var};
use unstub_print::model::{RustType, Shape};

use super::call::{Argument, Site};
use super::path::{Meaning, last_segment};
use super::{Body, ctor};
use crate::lower::Lowering;

impl Body<'_, '_> {
    /// A path that is not called.
    pub(super) fn path(&mut self, expr: &ExprPath, expected: &RustType) -> Lowering<Term> {
        let (wanted, arity) = match self.types.peel(expected) {
            RustType::Function(function) => (function.result.clone(), Some(function.params.len())),
            _ => (expected.clone(), None),
        };
        let meaning = self
            .resolver()
            .meaning(expr.qself.as_ref(), &expr.path, &wanted)?;
        let arity = match &meaning {
            Meaning::Local(_) | Meaning::Constant(_) => None,
            Meaning::Function(id) => Some(self.context.declared(*id)?.signature.params.len()),
            Meaning::Constructor(constructor) => {
                let variant = self.variant(constructor);
                let is_function = arity.is_some() || self.types.openness(expected).is_some();
                (is_function && variant.shape == Shape::Tuple).then_some(variant.fields.len())
            }
            Meaning::Associated(_) => arity,
        };
        match arity {
            Some(arity) => self.function_value(meaning, expr, arity, expected),
            None => self.value(meaning, &expr.path, expected),
        }
    }

    /// A local, a constant or a constructor without fields.
    fn value(&mut self, meaning: Meaning, path: &Path, expected: &RustType) -> Lowering<Term> {
        let (term, ty) = match meaning {
            Meaning::Local(index) if matches!(self.locals[index].access, super::Access::Spent) => {
                return Err(crate::diagnostic::Diagnostic::at(
                    path,
                    "unstub cannot tell how far this iterator has advanced",
                )
                .help("advance it in a `let` of its own, and not inside a larger expression"));
            }
            Meaning::Local(index) => (Term::Var(Var(index as u32)), self.locals[index].ty.clone()),
            Meaning::Constant(id) => {
                let ty = self.context.declared(id)?.signature.result.clone();
                (Term::Helper(self.context.helper(id)), ty)
            }
            Meaning::Constructor(constructor) => {
                self.check_shape(&constructor, Shape::Unit, path)?;
                (ctor(constructor.variant, Vec::new()), constructor.ty())
            }
            Meaning::Associated(Some(owner)) => {
                let (literal, ty) = self.associated_constant(&owner, path)?;
                (Term::Literal(literal), ty)
            }
            _ => return Err(self.demands().mismatch(expected, "a function", path)),
        };
        self.demand(expected, &ty, path)?;
        Ok(term)
    }

    /// A function that is named where a closure could stand: `f` is read as `|x| f(x)`.
    fn function_value(
        &mut self,
        meaning: Meaning,
        expr: &ExprPath,
        arity: usize,
        expected: &RustType,
    ) -> Lowering<Term> {
        let function = self.expected_function(expected, arity, expr)?;
        let outer_locals = self.locals.len();
        let (mut params, mut arguments) = (Vec::new(), Vec::new());
        for ty in &function.params {
            let var = self.locals.declare(String::new(), ty.clone(), false);
            params.push(Binding::erased(var));
            arguments.push(Argument::made(Term::Var(var), ty.clone()));
        }
        let lapses = self.types.lapses;
        let body = self.apply(
            meaning,
            &expr.path,
            Site::new(arguments, &function.result, expr),
        )?;
        if self.types.lapses > lapses {
            self.note_shorthand();
        }
        self.locals.truncate(outer_locals);
        let is_plain = |terms: &[Term]| {
            terms
                .iter()
                .cloned()
                .eq(params.iter().map(|param| Term::Var(param.var)))
        };
        Ok(match body {
            Term::Apply(callee, terms) if is_plain(&terms) => *callee,
            body => Term::lambda(params, body),
        })
    }

    /// Calls what a path stands for.
    pub(super) fn apply(
        &mut self,
        meaning: Meaning,
        path: &Path,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let segment = last_segment(path);
        match meaning {
            Meaning::Constructor(constructor) => self.construct(&constructor, site),
            Meaning::Function(id) => {
                site.turbofish = self.resolver().turbofish(&segment.arguments)?;
                self.call_marked(id, None, site)
            }
            Meaning::Associated(owner) => {
                site.turbofish = self.resolver().turbofish(&segment.arguments)?;
                self.associated_call(owner, segment, site)
            }
            Meaning::Local(_) | Meaning::Constant(_) => {
                let ty = self.fresh();
                let callee = self.value(meaning, path, &ty)?;
                self.call_value(callee, &ty, site)
            }
        }
    }
}
