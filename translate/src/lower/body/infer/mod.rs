//! Type inference, and what it needs to know of the user's items.

mod constructor;
mod example;
mod mismatch;
mod path;

pub use constructor::{Constructor, check_shape, field_index, projection};
pub use example::{Found, Reading, found_call, stub_call};
pub use mismatch::no_variant;
pub use path::{Meaning, Resolver};

use std::rc::Rc;

use quote::ToTokens;
use syn::{Expr, ItemFn, PathArguments};
use unstub_core::{Collect, Op, Term, Type};
use unstub_print::model::{ForeignId, Model, RustType, Signature};

use crate::diagnostic::Diagnostic;
use crate::lower::body::base::operate;
use crate::lower::body::prelude::Receiver;
use crate::lower::sketch::{KeyTypes, Sketching};
use crate::lower::types::{Catalog, Declared, Scope};
use crate::lower::unify::{Kind, Unifier};
use crate::lower::{Context, Lowering, unborrowed};
use crate::source::{DefId, Source};
use mismatch::{misfit, mismatch};

/// The types of one reading, and the marked items that the code being read can see.
pub struct Typer<'t, 's> {
    context: &'t mut Context<'s>,
    scope: Scope,
    types: Unifier,
    /// The types that the first reading found, during the second.
    solution: Option<&'t Unifier>,
    /// Whether a term was chosen without knowing a type that it depends on.
    has_guessed: bool,
    /// What is gathered about the stub's call, in an example.
    example: Option<Reading>,
}

/// What [`Typer::enter_prelude`] has set aside.
pub struct Outside(Scope, Option<Reading>, usize);

impl<'t, 's> Typer<'t, 's> {
    pub fn new(context: &'t mut Context<'s>, scope: &Scope, solution: Option<&'t Unifier>) -> Self {
        let mut scope = scope.clone();
        scope.infers = true;
        Self {
            context,
            scope,
            types: Unifier::default(),
            solution,
            has_guessed: false,
            example: None,
        }
    }

    /// The types for a second reading, if this one had to guess.
    pub fn hindsight(mut self) -> Option<Unifier> {
        self.has_guessed.then(|| {
            self.types.apply_defaults();
            self.types
        })
    }

    pub fn model(&self) -> &Model {
        &self.context.catalog.model
    }

    pub fn catalog(&self) -> &Catalog<'s> {
        &self.context.catalog
    }

    pub fn source(&self) -> &'s Source {
        self.context.source
    }

    pub fn stub(&self) -> DefId {
        self.context.stub
    }

    /// The stub's examples, as they are written.
    pub fn examples(&self) -> &[Expr] {
        &self.context.syntax().options.examples
    }

    pub fn declared(&mut self, id: DefId) -> Lowering<Rc<Declared>> {
        self.context.declared(id)
    }

    pub fn helper(&mut self, id: DefId) -> Term {
        Term::Helper(self.context.helper(id))
    }

    pub fn prelude(&mut self, receiver: Receiver, name: &str) -> Option<Rc<ItemFn>> {
        self.context.prelude.function(receiver, name)
    }

    /// The marked functions that stand in an `impl`, with their names. The prelude sees none.
    pub fn methods(&self) -> &[(String, DefId)] {
        match self.is_prelude() {
            true => &[],
            false => &self.context.methods,
        }
    }

    /// What is gathered of a written body, if one is being lowered.
    pub fn sketching(&mut self) -> &mut Option<Sketching> {
        &mut self.context.sketching
    }

    pub fn key_types(&mut self) -> Option<&mut KeyTypes> {
        self.context.keys.as_mut()
    }

    pub fn scope(&mut self) -> &mut Scope {
        &mut self.scope
    }

    pub fn is_prelude(&self) -> bool {
        self.scope.is_prelude
    }

    /// Starts on the body of a function of the prelude, which is no part of an example.
    pub fn enter_prelude(&mut self, scope: Scope) -> Outside {
        let scope = std::mem::replace(&mut self.scope, scope);
        Outside(scope, self.example.take(), self.types.lapses)
    }

    pub fn leave_prelude(&mut self, outside: Outside) {
        Outside(self.scope, self.example, self.types.lapses) = outside;
    }

    pub fn types(&self) -> &Unifier {
        &self.types
    }

    pub fn types_mut(&mut self) -> &mut Unifier {
        &mut self.types
    }

    /// The fullest types at hand.
    pub fn best_types(&self) -> &Unifier {
        self.solution.unwrap_or(&self.types)
    }

    pub fn fresh(&mut self) -> RustType {
        self.types.fresh(Kind::Any)
    }

    pub fn unify(&mut self, expected: &RustType, found: &RustType) -> bool {
        (self.types).unify(&self.context.catalog.model, expected, found)
    }

    /// Whether each of the types that a function declares could be its partner, at some type arguments.
    pub fn could_fit(&mut self, signature: &Signature, pairs: &[(&RustType, &RustType)]) -> bool {
        let model = &self.context.catalog.model;
        self.types.trial(&mut |types| {
            let arguments = signature
                .generics
                .iter()
                .map_vec(|_| types.fresh(Kind::Any));
            (pairs.iter()).all(|(own, ty)| types.unify(model, &own.substitute(&arguments), ty))
        })
    }

    /// Requires that what stands at `place`, of type `found`, fits where `expected` is wanted.
    pub fn demand(
        &mut self,
        expected: &RustType,
        found: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        match self.unify(expected, found) {
            true => Ok(()),
            false => Err(misfit(
                &self.context.catalog,
                &mut self.types,
                expected,
                found,
                place,
            )),
        }
    }

    /// The error for finding what `found` describes.
    pub fn mismatch(&self, expected: &RustType, found: &str, place: &dyn ToTokens) -> Diagnostic {
        mismatch(self.catalog(), &self.types, expected, found, place)
    }

    /// The error for doing more with a foreign value than carrying it.
    pub fn looked_into(&self, id: ForeignId, place: &dyn ToTokens) -> Diagnostic {
        Diagnostic {
            place: crate::diagnostic::Place::of(place),
            ..self.catalog().unseen(id)
        }
    }

    pub fn describe(&self, ty: &RustType) -> String {
        self.types().describe(self.model(), ty)
    }

    /// The type behind all references, which must be known by now.
    pub fn known(&self, ty: &RustType, place: &dyn ToTokens) -> Lowering<RustType> {
        if self.types().openness(ty) == Some(Kind::Any) {
            return Err(Diagnostic::at(place, "type annotations needed")
                .help("give the type, as in `|x: &u32|`, `let x: Vec<u32>` or `sum::<u32>()`"));
        }
        Ok(self.types().peel(ty).clone())
    }

    /// What the type behind all references turns out to be, for choosing a term. It is `None`
    /// where the first reading cannot tell yet.
    pub fn settled(&mut self, ty: &RustType) -> Option<RustType> {
        let is_open = self.best_types().openness(ty).is_some();
        self.has_guessed |= is_open;
        (!is_open).then(|| self.best_types().peel(ty).clone())
    }

    pub fn has_guessed(&self) -> bool {
        self.has_guessed
    }

    /// An operation whose meaning may depend on the type of its result.
    pub fn typed_op(&mut self, op: Op, result: &RustType, operands: Vec<Term>) -> Term {
        let ty = match self.settled(result) {
            Some(RustType::Int(kind)) => Type::Int(kind),
            Some(RustType::Float(kind)) => Type::Float(kind),
            Some(RustType::Char) => Type::Char,
            _ => return operate(op, operands),
        };
        Term::Op(op, self.context.library.types.intern(ty), operands)
    }

    /// A type that the user wrote in an expression.
    pub fn written_type(&mut self, ty: &syn::Type) -> Lowering<RustType> {
        let ty = self.context.catalog.ty(&mut self.scope, ty)?;
        Ok(self.types.fill(&ty))
    }

    /// A type in the signature of a function of the prelude.
    pub fn type_in(&mut self, scope: &mut Scope, ty: &syn::Type) -> Lowering<RustType> {
        self.context.catalog.ty(scope, ty)
    }

    pub fn turbofish(&mut self, arguments: &PathArguments) -> Lowering<Vec<RustType>> {
        match arguments {
            PathArguments::AngleBracketed(list) => self.type_arguments(list),
            _ => Ok(Vec::new()),
        }
    }

    pub fn type_arguments(
        &mut self,
        list: &syn::AngleBracketedGenericArguments,
    ) -> Lowering<Vec<RustType>> {
        let types = list.args.iter().filter_map(|argument| match argument {
            syn::GenericArgument::Type(ty) => Some(ty),
            _ => None,
        });
        types.try_map_vec(|ty| self.written_type(ty))
    }

    pub fn is_example(&self) -> bool {
        self.example.is_some()
    }

    pub fn example(&mut self) -> &mut Option<Reading> {
        &mut self.example
    }

    /// How often types have agreed only leniently.
    pub fn lapses(&self) -> usize {
        self.types.lapses
    }

    /// Notes a departure from Rust that the types alone would not show.
    pub fn note_shorthand(&mut self) {
        self.types.lapses += 1;
        if let Some(reading) = &mut self.example {
            reading.shorthands += 1;
        }
    }

    /// A count that rises wherever `expr` is not Rust as it stands.
    ///
    /// Types are only approximate inside a closure, where operators and methods take and give
    /// references freely, so there only shorthand counts.
    pub fn departures(&self, expr: &Expr) -> usize {
        match (unborrowed(expr), &self.example) {
            (Expr::Closure(_), Some(reading)) => reading.shorthands,
            _ => self.lapses(),
        }
    }
}
