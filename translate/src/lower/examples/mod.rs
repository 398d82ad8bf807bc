//! The examples: from assertions in Rust to calls and expectations on values.

mod consistency;
mod evaluate;
mod expectation;
mod staged;

use std::sync::Arc;

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::{BinOp, Expr};
use unstub_core::ordered::{Map, Sort};
use unstub_core::{Arm, Collect, Helper, HelperId, Lambda, Op, Pattern, Term, Variant};
use unstub_print::model::RustType;

pub(crate) use evaluate::misbehaviour;

use super::body::{self, RESULT};
use super::{Context, Lowering, bare, unborrowed};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_EXAMPLES;
use crate::source::text;
use crate::source::tokens::any_token;

/// One alternative of an example, as it was written.
#[derive(Clone)]
pub struct Claim {
    /// The whole alternative.
    pub expr: Expr,
    /// The arguments of its call, the receiver first.
    pub arguments: Vec<Written>,
    /// The other side of `==` or `!=`.
    pub expected: Option<Written>,
    /// The type of the call.
    pub result: RustType,
    /// The type that each of the stub's type parameters has in the call.
    pub type_arguments: Vec<RustType>,
    /// Whether all of it is free of shorthand.
    pub exact: bool,
    /// Whether its call comes after statements, or changes an argument. Its result is then not all
    /// that it is about.
    pub is_staged: bool,
}

/// A value in an example, as it was written.
#[derive(Clone)]
pub struct Written {
    /// The user's tokens.
    pub expr: Expr,
    /// The type wanted of it, without type parameters.
    pub ty: RustType,
    /// Whether the tokens have that type as they stand, with no shorthand and no `&` left out.
    pub exact: bool,
    /// Whether all that they lack is what Rust itself does to the receiver of a method.
    pub adjusted: bool,
    /// Whether they use a variable of the example's block.
    pub is_local: bool,
}

/// An alternative whose values are still to be computed.
#[derive(Clone)]
pub(super) struct Unevaluated {
    claim: Claim,
    arguments: Vec<Term>,
    test: Test,
}

/// What is asked of a call's result.
#[derive(Clone)]
enum Test {
    /// That it equals this, or that it does not.
    Equals(Term, bool),
    /// That it fits this, or that it does not.
    Fits(Pattern, bool),
    /// That this is true, where it is [`RESULT`].
    Holds(Term),
    /// That this is true, where the call is [`RESULT`] applied to its arguments.
    Staged(Term),
}

/// The closures that examples pass to the stub, each made a helper once.
type Closures = Map<Arc<Lambda>, HelperId>;

impl Context<'_> {
    /// Type-checks and lowers each alternative of each example.
    pub(super) fn read_examples(&mut self) -> Lowering<Vec<Vec<Unevaluated>>> {
        let examples = &self.syntax().options.examples;
        if let Some(extra) = examples.get(MAX_EXAMPLES) {
            return Err(Diagnostic::at(extra, "this stub has too many examples")
                .note(format!("the limit is {MAX_EXAMPLES} examples"))
                .help("keep a few for each case, and move the rest to a test"));
        }
        // Functions are ordered by when they are first met, which the order of the examples
        // must not decide.
        let mut order = Vec::from_iter(0..examples.len());
        let is_function = |ty: &RustType| matches!(ty, RustType::Function(_));
        let mut params = self.catalog.model.stub.params.iter();
        if params.any(|param| param.ty.find(&mut |ty| is_function(ty)).is_some()) {
            let texts = examples.iter().map_vec(|example| text(example));
            order.order_by_key(|&index| &texts[index]);
        }
        let mut read = examples.iter().map_vec(|_| Vec::new());
        let mut closures = Closures::new();
        for index in order {
            for alternative in alternatives(&examples[index]) {
                read[index].push(self.read_alternative(alternative, &mut closures)?);
            }
        }

        Ok(read)
    }

    fn read_alternative(&mut self, expr: &Expr, closures: &mut Closures) -> Lowering<Unevaluated> {
        let (term, claim, mut arguments) = match body::assertion(self, expr) {
            Ok((term, Some((claim, arguments)))) => (term, claim, arguments),
            Err(error) if self.may_call_stub(expr) => return Err(error),
            _ => return Err(self.about_another(expr)),
        };
        for (term, written) in arguments.iter_mut().zip(&claim.arguments) {
            if matches!(written.ty.peeled(), RustType::Function(_)) && !written.is_local {
                self.name_function(closures, term, &written.expr);
            }
        }
        let returns_bool = self.catalog.model.stub.result.peeled() == &RustType::Bool;
        if claim.is_staged {
            return Ok(Unevaluated {
                claim,
                arguments,
                test: Test::Staged(term),
            });
        }
        let empty = match self.catalog.model.stub.result.peeled().item() {
            Some(_) => Term::Seq(unstub_core::TypeId::ERASED, Vec::new()),
            None => Term::Literal(unstub_core::Literal::Str("".into())),
        };
        let test = match test_of(term, true) {
            Test::Holds(term) if says_empty(&term) => Test::Equals(empty, true),
            Test::Equals(other, false) if returns_bool => Test::Equals(body::not(other), true),
            test => test,
        };
        Ok(Unevaluated {
            claim,
            arguments,
            test,
        })
    }

    /// Makes a function that is passed to the stub a helper, so that messages can show its text.
    fn name_function(&mut self, closures: &mut Closures, term: &mut Term, written: &Expr) {
        let id = match term {
            Term::Helper(id) => *id,
            Term::Lambda(lambda) => *closures
                .entry(lambda.clone())
                .or_insert_with(|| self.library.add_helper(Helper::Function(lambda.clone()))),
            _ => return,
        };
        let texts = &mut self.catalog.model.function_texts;
        if let Err(at) = texts.binary_search_by_key(&id, |entry| entry.0) {
            texts.insert(at, (id, text(unborrowed(written))));
        }
        *term = Term::Helper(id);
    }

    fn may_call_stub(&self, expr: &Expr) -> bool {
        let head = &self.syntax().head;
        let mut is_name =
            |tree: &TokenTree| matches!(tree, TokenTree::Ident(name) if *name == head.sig.ident);
        // An operator or a conversion calls a trait's method without naming it.
        head.owner
            .as_ref()
            .is_some_and(|owner| owner.trait_path.is_some())
            || any_token(expr.to_token_stream(), &mut is_name)
    }

    fn about_another(&self, expr: &Expr) -> Diagnostic {
        let name = self.syntax().head.sig.ident.to_string();
        let error = match callee(expr) {
            Some(other) if *other != name => Diagnostic::at(
                other,
                format!("this example is about `{other}`, not `{name}`"),
            )
            .suggest(&other.to_string(), [&name]),
            _ => Diagnostic::at(expr, format!("this example does not call `{name}`")),
        };
        let call = if self.catalog.model.stub.has_receiver {
            "value."
        } else {
            ""
        };
        error.help(format!(
            "an example says what one call gives: `{call}{name}(..) == result`"
        ))
    }
}

/// The parts of `a || b || c`.
fn alternatives(expr: &Expr) -> Vec<&Expr> {
    match bare(expr) {
        Expr::Binary(either) if matches!(either.op, BinOp::Or(_)) => {
            [alternatives(&either.left), alternatives(&either.right)].concat()
        }
        expr => vec![expr],
    }
}

/// The function that an assertion seems to be about.
fn callee(expr: &Expr) -> Option<&syn::Ident> {
    match bare(expr) {
        Expr::Binary(binary) => callee(&binary.left).or_else(|| callee(&binary.right)),
        Expr::Unary(unary) => callee(&unary.expr),
        Expr::MethodCall(call) => Some(&call.method),
        Expr::Call(call) => match bare(&call.func) {
            Expr::Path(path) => {
                let name = &path.path.segments.last()?.ident;
                (!name.to_string().starts_with(char::is_uppercase)).then_some(name)
            }
            _ => None,
        },
        _ => None,
    }
}

/// The most telling form of the test that `term` comes out as `truth`.
fn test_of(term: Term, truth: bool) -> Test {
    let result = Term::Var(RESULT);
    match &term {
        Term::Var(RESULT) => return Test::Equals(Term::bool(truth), true),
        Term::Op(Op::Not, _, operands) => return test_of(operands[0].clone(), !truth),
        Term::Op(op @ (Op::Eq | Op::Ne), _, sides) if sides.contains(&result) => {
            let other = &sides[usize::from(sides[0] == result)];
            if !other.mentions(RESULT) {
                return Test::Equals(other.clone(), truth == (*op == Op::Eq));
            }
        }
        Term::Match(scrutinee, arms) if **scrutinee == result => {
            if let Some((pattern, fits)) = pattern_test(arms) {
                return Test::Fits(pattern.clone(), truth == fits);
            }
        }
        _ => {}
    }
    Test::Holds(if truth { term } else { body::not(term) })
}

/// Whether `term` is `result.is_empty()`, or says that the length is 0.
fn says_empty(term: &Term) -> bool {
    // The prelude binds the arguments of a method before its body.
    let is_measure = |term: &Term, op: Op| matches!(term, Term::Match(arguments, arms) if **arguments == Term::Tuple(vec![Term::Var(RESULT)]) && matches!(&arms[0].body, Term::Op(own, _, operands) if *own == op && matches!(operands[0], Term::Var(_))));
    match term {
        Term::Op(Op::Eq, _, sides) => {
            is_measure(&sides[0], Op::Len)
                && matches!(sides[1], Term::Literal(unstub_core::Literal::Int(int)) if int.bits() == 0)
        }
        _ => is_measure(term, Op::IsEmpty),
    }
}

/// The pattern of `matches!`, and the truth that it gives for a value that fits.
fn pattern_test(arms: &[Arm]) -> Option<(&Pattern, bool)> {
    let [
        Arm {
            pattern,
            guard: None,
            body,
        },
        otherwise,
    ] = arms
    else {
        return None;
    };
    let fits = matches!(body, Term::Ctor(_, Variant::TRUE, _));
    let is_test =
        *body == Term::bool(fits) && *otherwise == Arm::new(Pattern::Wild, Term::bool(!fits));
    is_test.then_some((pattern, fits))
}
