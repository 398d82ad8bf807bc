//! Closures, and functions that are passed on.

use super::loans::{self, Loans};
use super::types::{is_exclusive, same};
use super::{Goal, Live, Val, Writer};
use crate::model::{FnKind, FnTrait, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::as_lambda;
use crate::rust::spelling::Std;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::Collect;

/// What a closure is handed.
#[derive(Clone)]
pub struct Argument {
    pub ty: RustType,
    pub loans: Loans,
    /// Names for it, best first.
    pub names: Vec<String>,
}

/// Whether `closure` is `|x| x`.
pub fn is_identity(closure: &Expr) -> bool {
    matches!((&closure.form, &closure.args[..]), (Form::Closure(pats), [Expr { form: Form::Var(var), .. }]) if *pats == [Pat::bind(*var)])
}

impl Writer<'_> {
    pub fn identity(&mut self) -> Node {
        let var = self.plan.fresh.var();
        Kind::Lambda(vec![var]).of([Node::var(var)])
    }

    /// A closure that may run many times, and so moves nothing from outside. The type and loans
    /// are those of its result.
    pub fn closure(
        &mut self,
        lambda: &Node,
        arguments: Vec<Argument>,
        result: Option<&RustType>,
        live: Live<'_>,
    ) -> Val {
        let captured = self.vars.captures(lambda, live);
        self.closure_with(lambda, arguments, result, &captured)
    }

    /// A closure that may move what is not `live`.
    pub fn closure_with(
        &mut self,
        lambda: &Node,
        arguments: Vec<Argument>,
        result: Option<&RustType>,
        live: Live<'_>,
    ) -> Val {
        self.not_const("call a closure");
        let Kind::Lambda(params) = &lambda.kind else {
            unreachable!("function operands are imported as lambdas")
        };
        let live = &self.vars.with_lenders(lambda, live);
        let (mut body, mut bound) = (lambda.args[0].clone(), Vec::new());
        let pats = params
            .iter()
            .zip(arguments)
            .map_vec(|(&var, argument)| self.parameter(var, argument, &mut body, &mut bound));
        let coercions = self.coercions;
        let mut val = self.block(&body, Goal::maybe(result), live);
        if result.is_none() {
            val = self.settle(val, live);
        }
        self.check_escape(&val, &bound);
        let function = (coercions == self.coercions)
            .then(|| self.forwarded(&pats, &val.expr))
            .flatten();
        let expr = function.unwrap_or_else(|| Form::Closure(pats).of([val.expr]));
        self.made(expr, val.ty, val.loans)
    }

    /// The function, if a closure does nothing but hand it its parameters.
    fn forwarded(&self, pats: &[Pat], body: &Expr) -> Option<Expr> {
        let (callee, arguments) = body
            .args
            .split_first()
            .filter(|_| body.form == Form::Call)?;
        let is_handed = |(pat, argument): (&Pat, &Expr)| matches!(argument.form, Form::Var(var) if *pat == Pat::bind(var));
        if pats.len() != arguments.len() || !pats.iter().zip(arguments).all(is_handed) {
            return None;
        }
        let callee = callee.clone();
        match callee.form {
            Form::Path(_) => Some(callee),
            Form::Var(var) if pats.contains(&Pat::bind(var)) => None,
            Form::Var(var) => Some(match self.vars.get(&var) {
                Some((ty, _)) if is_exclusive(ty) => callee.prefix("*").prefix("&mut "),
                Some((RustType::Pointer(..), _)) => return None,
                Some((RustType::Function(function), _)) if function.calls == FnTrait::FnOnce => {
                    callee
                }
                Some((ty, _)) if !self.typing.is_copy(ty) => {
                    callee.prefix(if self.vars.needs_mut(var) {
                        "&mut "
                    } else {
                        "&"
                    })
                }
                _ => callee,
            }),
            _ => None,
        }
    }

    /// A function for a recursive call. It keeps its type, or rustc would instantiate without end.
    pub fn same_function(&mut self, node: &Node, want: &RustType, live: Live<'_>) -> Val {
        let is_generic = matches!(want.peeled(), RustType::Function(function) if function.kind == FnKind::Generic);
        let Some(place) = node.place() else {
            if is_generic {
                self.fault(Unprintable::Unsupported(
                    "a new closure at each level of a recursion",
                ));
            }
            return self.function_value(node, Goal::known(want), live);
        };
        let val = self.value(node, Goal::ANY, live);
        if is_exclusive(want) && !is_exclusive(&val.ty) {
            self.vars.need_mut(place.var);
            let loans = val.holder();
            return self.made(val.expr.prefix("&mut "), want.clone(), loans);
        }
        if is_generic {
            self.convert(val, Goal::known(want), live)
        } else {
            self.function_value(node, Goal::known(want), live)
        }
    }

    /// A function as an argument or a field.
    pub fn function_value(&mut self, node: &Node, goal: Goal<'_>, live: Live<'_>) -> Val {
        let want = goal.ty.expect("only a goal can ask for a function");
        let RustType::Function(function) = want.peeled() else {
            unreachable!("the goal is a function")
        };
        if node.place().is_some() {
            let val = self.value(node, Goal::ANY, live);
            if same(&val.ty, want) && (self.typing.is_copy(want) || val.is_movable(live)) {
                return self.read(val, live);
            }
        }
        if node.place().is_none()
            && !matches!(
                node.kind,
                Kind::Lambda(_) | Kind::Component(_) | Kind::Function(_)
            )
        {
            self.fault(Unprintable::Unsupported("a computed function"));
            return self.hole(goal);
        }
        let lambda = as_lambda(node.clone(), function.params.len(), &mut self.plan.fresh);
        let captured = self.vars.captures(&lambda, &[]);
        let must_own = function.kind == FnKind::Pointer || matches!(want, RustType::Pointer(..));
        if must_own && !captured.is_empty() {
            self.fault(Unprintable::Inconvertible(self.model.describe(want)));
        }
        let argument = |ty: &RustType| Argument {
            ty: loans::erase(ty),
            loans: Vec::new(),
            names: self.naming.type_names(ty),
        };
        let arguments = function.params.iter().map_vec(argument);
        let closure = self
            .closure(
                &lambda,
                arguments,
                Some(&loans::erase(&function.result)),
                live,
            )
            .expr;
        let expr = match want {
            RustType::Ref(..) if matches!(closure.form, Form::Prefix(_)) => closure,
            RustType::Ref(..) => closure.prefix(if function.calls == FnTrait::FnMut {
                "&mut "
            } else {
                "&"
            }),
            RustType::Pointer(kind, _) => {
                Expr::path(format!("{}::new", self.dialect.std(Std::of_pointer(*kind))))
                    .call([closure])
            }
            _ => closure,
        };
        let loans = captured.into_iter().map_vec(loans::Loan::Local);
        Val {
            loans,
            ..self.made(expr, want.clone(), Vec::new())
        }
    }

    /// `receiver.map(closure)` on an iterator or an `Option`, in its shortest spelling.
    pub fn mapped(&self, mut receiver: Expr, closure: Expr) -> Expr {
        if closure == self.std(Std::CloneOf) && !self.dialect.is_hygienic() {
            return receiver.method("cloned", []);
        }
        let (Form::Closure(pats), [body]) = (&closure.form, &closure.args[..]) else {
            return receiver.method("map", [closure]);
        };
        let [Pat::Bind(before, var, _)] = pats[..] else {
            return receiver.method("map", [closure]);
        };
        let is_param = |expr: &Expr| expr.form == Form::Var(var);
        let is_as_ref = receiver.form == Form::Method("as_ref".into());
        match (before, &body.form, &body.args[..]) {
            _ if is_identity(&closure) => receiver,
            ("&", ..) if is_param(body) => receiver.method("copied", []),
            ("", Form::Prefix("*"), [param])
                if is_param(param) && matches!(self.vars[&var].0, RustType::Ref(..)) =>
            {
                receiver.method("copied", [])
            }
            ("", Form::Method(name), [param]) if is_param(param) && name == "clone" => {
                receiver.method("cloned", [])
            }
            ("", Form::Method(name), [param])
                if is_param(param) && is_as_ref && self.derefs_once(var, name) =>
            {
                receiver.args.remove(0).method("as_deref", [])
            }
            _ => receiver.method("map", [closure]),
        }
    }

    /// Whether calling `method` on the reference `var` is one step of `Deref`.
    fn derefs_once(&self, var: unstub_core::Var, method: &str) -> bool {
        let RustType::Ref(_, to) = &self.vars[&var].0 else {
            return false;
        };
        matches!(
            (&**to, method),
            (RustType::String, "as_str")
                | (RustType::Vec(_), "as_slice")
                | (RustType::Pointer(..), "as_ref")
        )
    }
}
