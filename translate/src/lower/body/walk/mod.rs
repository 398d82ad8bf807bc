//! The recursion through the syntax. It knows no kind of expression: it is handed the functions
//! that do.

use quote::ToTokens;
use syn::{Block, Expr, Pat};
use unstub_core::{Arm, Pattern, Term, Var};
use unstub_print::model::{Model, RustType};

use crate::lower::Lowering;
use crate::lower::body::base::{Depth, Effect, Frame, Locals};
use crate::lower::body::infer::{Resolver, Typer};
use crate::lower::body::leaf::Patterns;
use crate::lower::unify::Unifier;

/// Lowers a piece of syntax that must have a type.
type Rule<T> = fn(&mut Body<'_, '_>, &T, &RustType) -> Lowering<Term>;

/// Lowers something in a setting that a door of the [`Body`] has made.
pub type Inside<'a, 'b, 's, T> = &'a mut dyn FnMut(&mut Body<'b, 's>) -> T;

/// One reading: what a job lowers an expression's children with, and reaches the state through.
pub struct Body<'b, 's> {
    rules: (Rule<Expr>, Rule<Block>),
    typer: Typer<'b, 's>,
    locals: Locals,
    frame: Frame,
    depth: Depth,
}

impl<'b, 's> Body<'b, 's> {
    pub fn new(typer: Typer<'b, 's>, expr: Rule<Expr>, block: Rule<Block>) -> Self {
        let (rules, (locals, frame, depth)) = ((expr, block), Default::default());
        Self {
            rules,
            typer,
            locals,
            frame,
            depth,
        }
    }

    pub fn finish(self) -> Typer<'b, 's> {
        self.typer
    }

    /// Lowers an expression that must have the type `expected`.
    pub fn expr(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        self.rules.0(self, expr, expected)
    }

    pub fn block(&mut self, block: &Block, expected: &RustType) -> Lowering<Term> {
        self.rules.1(self, block, expected)
    }

    /// Lowers an expression whose type nothing else decides.
    pub fn infer(&mut self, expr: &Expr) -> Lowering<(Term, RustType)> {
        let ty = self.fresh();
        Ok((self.expr(expr, &ty)?, ty))
    }

    /// Lowers an expression whose assignments what follows must see.
    pub fn effect(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Effect> {
        let assignments = self.locals.assignments();
        let term = self.expr(expr, expected)?;
        if self.locals.assignments() == assignments {
            return Ok(Effect::pure(term));
        }
        Ok(Effect::new(term, self.assignable(), self.locals.scratch()))
    }

    /// Lowers `first`, which may assign, and then the `rest` of an expression around its value.
    pub fn after(
        &mut self,
        first: &Expr,
        ty: &RustType,
        rest: &mut dyn FnMut(&mut Self, Term) -> Lowering<Term>,
    ) -> Lowering<Term> {
        let first = self.effect(first, ty)?.into_pure();
        let outer = self.frame.seal(self.locals.len());
        let term = match first {
            Ok(term) => rest(self, term),
            Err(first) => {
                let var = self.locals.temporary(ty.clone());
                let rest = rest(self, Term::Var(var))?;
                self.locals.pop();
                Ok(first.matching(vec![Arm::new(Pattern::Bind(var), rest)]))
            }
        };
        self.frame.seal(outer);
        term
    }

    /// Runs `lower` where nothing outside may be assigned to.
    pub fn sealed<T>(&mut self, lower: Inside<'_, 'b, 's, T>) -> T {
        let outer = self.frame.seal(self.locals.len());
        let result = lower(self);
        self.frame.seal(outer);
        result
    }

    /// Lowers a part of an expression in which nothing outside may be assigned to.
    pub fn operand(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        self.sealed(&mut |this| this.expr(expr, expected))
    }

    /// Runs `lower` in another function, whose variables end with it.
    pub fn within(
        &mut self,
        frame: Frame,
        lower: Inside<'_, 'b, 's, Lowering<Term>>,
    ) -> Lowering<Term> {
        let (locals, depth) = (self.locals.len(), self.depth);
        let outer = std::mem::replace(&mut self.frame, frame);
        let term = lower(self);
        self.locals.truncate(locals);
        (self.frame, self.depth) = (outer, depth);
        term
    }

    pub fn pattern(&mut self, pattern: &Pat, ty: &RustType) -> Lowering<Pattern> {
        let mut patterns = Patterns {
            typer: &mut self.typer,
            locals: &mut self.locals,
            depth: self.depth,
        };
        patterns.lower(pattern, ty)
    }

    /// The variables that may be assigned to here.
    pub fn assignable(&self) -> Vec<Var> {
        self.frame.assignable(&self.locals)
    }

    pub fn demand(
        &mut self,
        expected: &RustType,
        found: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        self.typer.demand(expected, found, place)
    }

    pub fn fresh(&mut self) -> RustType {
        self.typer.fresh()
    }

    pub fn model(&self) -> &Model {
        self.typer.model()
    }

    pub fn types(&self) -> &Unifier {
        self.typer.types()
    }

    pub fn typer(&self) -> &Typer<'b, 's> {
        &self.typer
    }

    pub fn typer_mut(&mut self) -> &mut Typer<'b, 's> {
        &mut self.typer
    }

    /// For what infers types and only looks at the variables.
    pub fn parts(&mut self) -> (&mut Typer<'b, 's>, &Locals, &Frame) {
        (&mut self.typer, &self.locals, &self.frame)
    }

    pub fn resolver(&mut self) -> Resolver<'_, 'b, 's> {
        Resolver::new(&mut self.typer, &self.locals)
    }

    pub fn locals(&self) -> &Locals {
        &self.locals
    }

    pub fn locals_mut(&mut self) -> &mut Locals {
        &mut self.locals
    }

    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    pub fn frame_mut(&mut self) -> &mut Frame {
        &mut self.frame
    }

    pub fn depth(&mut self) -> &mut Depth {
        &mut self.depth
    }
}
