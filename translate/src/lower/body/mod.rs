//! Expressions and patterns: one example, or the body of one helper.
//!
//! Lowering and type inference go together, with the expected type handed down. Where the term
//! for an expression depends on a type that only later code decides, as for `1` in `1 + x`, the
//! whole is read a second time with the first reading's types at hand. Nothing but the choice of
//! terms may depend on those, so both readings number their variables alike.
//!
//! [`Body`] walks the syntax, a kind of expression to a file. What it knows is kept in parts that
//! never see the walk:
//!
//! | Part | Knows |
//! | --- | --- |
//! | `locals` | The variables in scope, and what an assignment to each does |
//! | `hindsight` | The types of the first reading, and whether a second is needed |
//! | `path` | What a name stands for |
//! | `mismatch` | Whether a type is the one wanted, and the cure if not |
//! | `sugar` | The idioms that are plainer Rust in disguise |
//! | `depth` | How much of the stack is in use |
//! | `prelude` | The methods of `std`, as Rust |
//! | `unify`, beside this folder | The types so far |

mod assertion;
mod blanks;
mod block;
mod call;
mod cast;
mod conditional;
mod construct;
mod convert;
mod depth;
mod foreign;
mod hindsight;
mod holes;
mod index;
mod law;
mod lending;
mod literal;
mod locals;
mod loops;
mod macros;
mod method;
mod mismatch;
mod mutation;
mod named;
mod operator;
mod path;
mod pattern;
mod prelude;
mod receiver;
mod sugar;

use std::sync::Arc;

use quote::ToTokens;
use syn::{Expr, FnArg};
use unstub_core::{Arm, Collect, Helper, Op, Pattern, Term, Type, TypeId, Var, Variant};
use unstub_print::model::{Model, Notation, RustType};

pub(super) use assertion::{RESULT, assertion};
pub(super) use blanks::FILLING;
pub(super) use block::covers;
pub(super) use law::law;
pub(super) use prelude::{Prelude, Receiver};

use self::assertion::Reading;
use self::depth::{Depth, LEVELS_PER_EXPRESSION};
use self::hindsight::Hindsight;
use self::locals::{Access, Locals};
use self::mismatch::Demands;
use self::path::Resolver;
use self::sugar::Sugar;
use super::types::Scope;
use super::unify::{Kind, Unifier};
use super::{Context, Lowering};
use crate::diagnostic::Diagnostic;
use crate::source::{DefId, Item};

/// The state of one reading.
struct Body<'b, 's> {
    context: &'b mut Context<'s>,
    scope: Scope,
    types: Unifier,
    hindsight: Hindsight<'b>,
    locals: Locals,
    frame: Frame,
    depth: Depth,
    /// What is gathered about the stub's call, in an example.
    reading: Option<Reading>,
}

/// What the innermost function or closure allows.
#[derive(Clone, Default)]
struct Frame {
    /// The type that `return` takes. An example has none.
    result: Option<RustType>,
    /// The first local of the function or closure itself.
    own_from: usize,
    /// The first local that may be assigned to here.
    assignable_from: usize,
    innermost_loop: Option<loops::Loop>,
    /// The parts of the pure result: these variables, and `None` for what is returned. It is empty
    /// if that is all.
    outputs: Vec<Option<Var>>,
    /// The trait, inside a `fmt`.
    notation: Option<Notation>,
}

/// Lowers a helper function or a constant.
pub(super) fn helper(context: &mut Context<'_>, definition: DefId) -> Lowering<Helper> {
    let block = match &context.source[definition].item {
        Item::Helper(helper) => Some(&helper.body),
        _ => None,
    };
    code(context, definition, block)
}

/// Lowers a function with this body, or a constant.
pub(super) fn code(
    context: &mut Context<'_>,
    definition: DefId,
    block: Option<&syn::Block>,
) -> Lowering<Helper> {
    let declared = context.declared(definition)?;
    let item = &context.source[definition].item;
    let signature = &declared.signature;
    let term = Body::read(context, &declared.scope, &mut |body| {
        for param in &signature.generics {
            body.types.rigid(param.name.clone());
        }
        let term = match (item, item.head().zip(block)) {
            (_, Some((head, block))) => {
                let inputs = head.sig.inputs.iter().map(|input| match input {
                    FnArg::Receiver(receiver) => call::Input::Receiver(receiver),
                    FnArg::Typed(input) => call::Input::Pattern(&input.pat),
                });
                let types = signature.params.iter().map(|param| &param.ty);
                body.function(
                    &inputs.zip(types).collect_vec(),
                    &signature.result,
                    &mut |body| body.pure_body(signature, block),
                )
            }
            (Item::Const(constant), _) => body.expr(&constant.expr, &signature.result),
            _ => unreachable!("only functions and constants have code"),
        };
        body.settle_holes();
        term
    })?;
    Ok(match term {
        Term::Lambda(lambda) if !declared.is_constant => Helper::Function(lambda),
        term => Helper::Constant(Arc::new(term)),
    })
}

/// A function of the prelude as a helper.
pub(super) fn standard(
    context: &mut Context<'_>,
    receiver: Receiver,
    name: &str,
) -> Lowering<Helper> {
    let scope = Scope::new(context.stub);
    Body::read(context, &scope, &mut |body| {
        let function = body
            .context
            .prelude
            .function(receiver, name)
            .expect("the prelude has it");
        let (mut params, mut arguments) = (Vec::new(), Vec::new());
        for _ in &function.sig.inputs {
            let ty = body.fresh();
            let var = body.locals.declare(String::new(), ty.clone(), false);
            params.push(unstub_core::Binding::erased(var));
            arguments.push(call::Argument::made(Term::Var(var), ty));
        }
        let result = body.fresh();
        let body = body.inline(
            &function,
            call::Site::new(arguments, &result, &function.sig),
        )?;
        Ok(Helper::Function(Arc::new(unstub_core::Lambda {
            params,
            body,
        })))
    })
}

impl<'s> Body<'_, 's> {
    /// Runs `read` once, and again if it had to guess.
    fn read<T>(
        context: &mut Context<'s>,
        scope: &Scope,
        read: &mut dyn FnMut(&mut Body<'_, 's>) -> Lowering<T>,
    ) -> Lowering<T> {
        let mut solution = None;
        loop {
            let mut body = Body {
                context: &mut *context,
                scope: Scope {
                    infers: true,
                    ..scope.clone()
                },
                types: Unifier::default(),
                hindsight: Hindsight::new(solution.as_ref()),
                locals: Locals::default(),
                frame: Frame::default(),
                depth: Depth::default(),

                reading: None,
            };
            let result = read(&mut body)?;
            if !body.hindsight.has_guessed() {
                return Ok(result);
            }
            let mut types = body.types;
            types.apply_defaults();
            solution = Some(types);
        }
    }

    /// Lowers an expression that must have the type `expected`.
    fn expr(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        if let Some(plainer) = self.desugared(expr) {
            return self.expr(&plainer, expected);
        }
        if let Some(term) = self.sketched(expr, expected) {
            return Ok(term);
        }
        self.depth.descend(LEVELS_PER_EXPRESSION, expr)?;
        let assignable_from = self.frame.assignable_from;
        if !mutation::passes_on_assignments(expr) {
            self.frame.assignable_from = self.locals.len();
        }
        let foreign = match self.types.peel(expected) {
            RustType::Foreign(id) => Some(*id),
            _ => None,
        };
        let term = match foreign {
            Some(id) if self.is_associated_value(id, expr) || self.makes_foreign(expr) => {
                self.foreign(expr, id)
            }
            _ => self.form(expr, expected),
        };
        self.frame.assignable_from = assignable_from;
        self.depth.ascend(LEVELS_PER_EXPRESSION);
        term
    }

    fn form(&mut self, expr: &Expr, expected: &RustType) -> Lowering<Term> {
        match expr {
            Expr::Paren(inner) => self.expr(&inner.expr, expected),
            Expr::Group(inner) => self.expr(&inner.expr, expected),
            Expr::Lit(literal) => self.literal(&literal.lit, false, expected, expr),
            Expr::Path(path) => self.path(path, expected),
            Expr::Call(call) => self.call(call, expected),
            Expr::MethodCall(call) => self.method_call(call, expected),
            Expr::Closure(closure) => self.closure(closure, expected),
            Expr::Macro(call) => self.macro_call(&call.mac, expected),
            Expr::Struct(literal) => self.struct_literal(literal, expected),
            Expr::Infer(_) => self.blank(expected, expr),
            Expr::Tuple(tuple) => self.tuple(tuple, expected),
            Expr::Array(array) => {
                self.sequence(&Vec::from_iter(&array.elems), false, expected, expr)
            }
            Expr::Repeat(repeat) => self.repeat(&repeat.expr, &repeat.len, expected, expr),
            Expr::Range(range) => self.range(range, expected),
            Expr::Field(field) => self.field(field, expected),
            Expr::Index(index) => self.index(index, expected),
            Expr::Reference(reference) => self.borrow(reference, expected),
            Expr::Unary(unary) => self.unary(unary, expected),
            Expr::Binary(binary) => self.binary(binary, expected),
            Expr::Cast(cast) => self.cast(cast, expected),
            Expr::Block(block) if block.label.is_none() => self.block(&block.block, expected),
            Expr::Const(block) => self.block(&block.block, expected),
            Expr::If(branch) => self.branch(branch, expected),
            Expr::Match(choice) => self.choice(choice, expected),
            Expr::Return(exit) => self.exit(exit),
            Expr::Try(attempt) => self.attempt(attempt, expected),
            Expr::Assign(assign) => self.assign(assign, expected),
            Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => self.any_loop(expr, expected),
            Expr::Break(jump) if jump.label.is_none() => {
                self.jump(true, jump.expr.as_deref(), expr)
            }
            Expr::Continue(jump) if jump.label.is_none() => self.jump(false, None, expr),
            _ => Err(unsupported(expr)),
        }
    }

    /// Lowers an expression whose type nothing else decides.
    fn infer(&mut self, expr: &Expr) -> Lowering<(Term, RustType)> {
        let ty = self.fresh();
        Ok((self.expr(expr, &ty)?, ty))
    }

    fn resolver(&mut self) -> Resolver<'_, 's> {
        Resolver {
            context: self.context,
            scope: &mut self.scope,
            types: &mut self.types,
            locals: &self.locals,
            is_example: self.reading.is_some(),
        }
    }

    fn demands(&mut self) -> Demands<'_, 's> {
        Demands {
            catalog: &self.context.catalog,
            types: &mut self.types,
        }
    }

    fn demand(
        &mut self,
        expected: &RustType,
        found: &RustType,
        place: &dyn ToTokens,
    ) -> Lowering<()> {
        self.demands().demand(expected, found, place)
    }

    /// What `expr` stands for, if it is an idiom. The prelude has none.
    fn desugared(&self, expr: &Expr) -> Option<Expr> {
        let sugar = Sugar {
            locals: &self.locals,
            notation: self.frame.notation,
        };
        if self.scope.is_prelude {
            None
        } else {
            sugar.desugared(expr)
        }
    }

    fn model(&self) -> &Model {
        &self.context.catalog.model
    }

    fn fresh(&mut self) -> RustType {
        self.types.fresh(Kind::Any)
    }

    fn describe(&self, ty: &RustType) -> String {
        self.types.describe(self.model(), ty)
    }

    /// The type behind all references, which must be known by now.
    fn known(&self, ty: &RustType, place: &dyn ToTokens) -> Lowering<RustType> {
        if self.types.openness(ty) == Some(Kind::Any) {
            return Err(Diagnostic::at(place, "type annotations needed")
                .help("give the type, as in `|x: &u32|`, `let x: Vec<u32>` or `sum::<u32>()`"));
        }
        Ok(self.types.peel(ty).clone())
    }

    /// What the type behind all references turns out to be, for choosing a term. It is `None`
    /// where the first reading cannot tell yet.
    fn settled(&mut self, ty: &RustType) -> Option<RustType> {
        self.hindsight.settled(&self.types, ty)
    }

    /// An operation whose meaning may depend on the type of its result.
    fn typed_op(&mut self, op: Op, result: &RustType, operands: Vec<Term>) -> Term {
        let ty = match self.settled(result) {
            Some(RustType::Int(kind)) => Type::Int(kind),
            Some(RustType::Float(kind)) => Type::Float(kind),
            Some(RustType::Char) => Type::Char,
            _ => return operate(op, operands),
        };
        Term::Op(op, self.context.library.types.intern(ty), operands)
    }
}

fn operate(op: Op, operands: Vec<Term>) -> Term {
    Term::Op(op, TypeId::ERASED, operands)
}

fn ctor(variant: Variant, fields: Vec<Term>) -> Term {
    Term::ctor(TypeId::ERASED, variant, fields)
}

/// The opposite of a truth.
pub(super) fn not(term: Term) -> Term {
    operate(Op::Not, vec![term])
}

fn unit() -> Term {
    Term::Tuple(Vec::new())
}

/// `let pattern = value; body`
fn bind(pattern: Pattern, value: Term, body: Term) -> Term {
    value.matching(vec![Arm::new(pattern, body)])
}

fn unsupported(expr: &Expr) -> Diagnostic {
    let (what, cure) = match expr {
        Expr::Async(_) | Expr::Await(_) => ("`async` code", "keep helpers pure and synchronous"),
        Expr::Unsafe(_) | Expr::RawAddr(_) => ("`unsafe` code", "use safe operations"),
        Expr::Block(_) | Expr::Break(_) | Expr::Continue(_) => (
            "labels",
            "move the inner part to another `#[helper]`, and `return` from it",
        ),

        Expr::Let(_) => (
            "`let` here",
            "use it as the condition of an `if`, or use `matches!`",
        ),
        _ => (
            "this kind of expression",
            "write it with `match`, `if` and calls of helpers",
        ),
    };
    Diagnostic::at(expr, format!("unstub does not support {what}")).help(cure)
}
