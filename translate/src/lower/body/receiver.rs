//! The syntax of a method call, and the receivers and arguments that are no ordinary values.

use syn::{Expr, ExprMethodCall, ExprRange, RangeLimits};
use unstub_core::{Arm, Collect, Op, Pattern, Term, TypeId};
use unstub_print::model::RustType;

use super::call::{Argument, Site};
use super::mutation::{is_temporary, map_results};
use super::path::last_segment;
use super::{Body, Receiver, bind, operate, unit};
use crate::lower::chain::Chain;
use crate::lower::{Lowering, bare};
use crate::source::tokens::plain;

impl Body<'_, '_> {
    pub(super) fn method_call(
        &mut self,
        call: &ExprMethodCall,
        expected: &RustType,
    ) -> Lowering<Term> {
        let name = plain(&call.method);
        let arguments = [&*call.receiver].into_iter().chain(&call.args);
        let arguments = arguments.map_vec(Argument::written);
        let mut site = Site {
            callee: &call.method,
            has_receiver: true,
            ..Site::new(arguments, expected, call)
        };
        if let Some(list) = &call.turbofish {
            site.turbofish = self.resolver().type_arguments(list)?;
        }
        let only_argument = call.args.first().filter(|_| call.args.len() == 1);
        // Ranges and endless iterators are never built where only a part of them is needed.
        match (bare(&call.receiver), name.as_str(), only_argument.map(bare)) {
            (Expr::Range(range), "contains", Some(value)) => {
                self.range_contains(range, value, site)
            }
            (_, "get", Some(Expr::Range(range))) => {
                site.arguments.truncate(1);
                self.slice("get_slice", range, site)
            }
            (
                _,
                "zip",
                Some(Expr::Range(ExprRange {
                    start: Some(start),
                    end: None,
                    ..
                })),
            ) => {
                site.arguments[1] = Argument::written(start);
                self.intrinsic("zip_with_count", site)
            }
            (
                Expr::Range(ExprRange {
                    start: Some(start),
                    end: None,
                    ..
                }),
                "zip",
                Some(_),
            ) => {
                site.arguments[0] = Argument::written(start);
                self.intrinsic("count_with_zip", site)
            }
            (Expr::Call(endless), "take", Some(_))
                if endless.args.len() == 1 && is_named(&endless.func, "repeat") =>
            {
                site.arguments[0] = Argument::written(&endless.args[0]);
                self.intrinsic("repeated", site)
            }
            (_, "append", Some(Expr::Reference(other))) if other.mutability.is_some() => {
                self.append(&other.expr, site)
            }
            (receiver, ..) if self.may_change(receiver) && !self.assignable().is_empty() => {
                self.after_change(&name, &call.receiver, site)
            }
            _ => {
                let hint = self.receiver_hint(&name, &call.receiver)?;
                self.lower_receiver(&mut site, hint)?;
                self.method(&name, site)
            }
        }
    }

    /// `items.append(&mut other)`, which leaves `other` empty.
    fn append<'e>(&mut self, other: &'e Expr, mut site: Site<'e>) -> Lowering<Term> {
        site.arguments[1] = Argument::written(other);
        let mut term = self.method("extend", site)?;
        if !is_temporary(other) {
            let emptied = self.store(other, Term::Seq(TypeId::ERASED, Vec::new()), unit())?;
            map_results(&mut term, &|_| emptied.clone());
        }
        Ok(term)
    }

    fn may_change(&self, receiver: &Expr) -> bool {
        let is_lent = |argument: &Expr| {
            matches!(bare(argument), Expr::Reference(lent) if lent.mutability.is_some())
                || self.locals.is_exclusive(argument)
        };
        match receiver {
            Expr::Call(call) => call.args.iter().any(is_lent),
            _ => matches!(
                receiver,
                Expr::MethodCall(_) | Expr::Try(_) | Expr::Macro(_)
            ),
        }
    }

    /// A method of a receiver that may change a variable, as in `stack.pop().unwrap()`.
    fn after_change(&mut self, name: &str, receiver: &Expr, mut site: Site<'_>) -> Lowering<Term> {
        let ty = self.fresh();
        let value = self.effect(receiver, &ty)?;
        let var = self.locals.declare(String::new(), ty.clone(), false);
        site.arguments[0].lowered = Some((Term::Var(var), ty));
        let rest = self.method(name, site)?;
        self.locals.pop();
        Ok(value.matching(vec![Arm::new(Pattern::Bind(var), rest)]))
    }

    /// Which methods of strings apply, going by how the pattern after the receiver is written.
    pub(super) fn text_methods(&self, site: &Site<'_>) -> Receiver {
        let mut pattern = site
            .arguments
            .get(1)
            .and_then(|argument| argument.expr)
            .map(bare);
        if let Some(Expr::Reference(inner)) = pattern {
            pattern = Some(bare(&inner.expr));
        }
        let is_function = |path: &syn::Path| {
            let name = plain(&last_segment(path).ident);
            match self.locals.find(&name) {
                Some(index) => matches!(
                    self.types.peel(&self.locals[index].ty),
                    RustType::Function(_)
                ),
                None => name.starts_with(char::is_lowercase),
            }
        };
        match pattern {
            Some(Expr::Closure(_)) => Receiver::TextByTest,
            Some(Expr::Path(path)) if is_function(&path.path) => Receiver::TextByTest,
            Some(Expr::Array(_)) => Receiver::TextByChars,
            _ => Receiver::Text,
        }
    }

    /// The type of a marked method's `self`, for a receiver that is shorthand or a bare variant.
    fn receiver_hint(&mut self, name: &str, receiver: &Expr) -> Lowering<Option<RustType>> {
        let [only] = self.marked_methods(name)[..] else {
            return Ok(None);
        };
        let declared = self.context.declared(only)?;
        let Some(ty @ RustType::Adt(adt, _)) = &declared.signature.self_type else {
            return Ok(None);
        };
        let head = match bare(receiver) {
            Expr::Call(call) => bare(&call.func),
            other => other,
        };
        let is_variant = |path: &syn::Path| {
            let name = path.get_ident().map(plain);
            name.is_some_and(|name| self.context.catalog.variant(*adt, &name).is_some())
        };
        let is_about_stub = only == self.context.stub && self.frame.result.is_none();
        let needs_hint = match head {
            Expr::Lit(_) => is_about_stub && Chain::peano(self.model(), ty).is_some(),
            Expr::Array(_) => is_about_stub && Chain::list(self.model(), ty).is_some(),
            Expr::Path(path) => is_variant(&path.path),
            Expr::Struct(literal) => is_variant(&literal.path),
            _ => false,
        };
        Ok(needs_hint.then(|| ty.map_params(&mut |_| self.fresh())))
    }

    /// `(low..high).contains(&value)`, without building the range.
    fn range_contains(
        &mut self,
        range: &ExprRange,
        value: &Expr,
        site: Site<'_>,
    ) -> Lowering<Term> {
        self.demand(site.expected, &RustType::Bool, site.place)?;
        let ty = self.fresh();
        let value = self.operand(value, &ty)?;
        let var = self.locals.declare(String::new(), ty.clone(), false);
        let upper = match range.limits {
            RangeLimits::HalfOpen(_) => Op::Lt,
            RangeLimits::Closed(_) => Op::Le,
        };
        let mut test = Term::bool(true);
        for (op, end) in [(Op::Ge, &range.start), (upper, &range.end)] {
            if let Some(end) = end {
                let within = operate(op, vec![Term::Var(var), self.operand(end, &ty)?]);
                test = operate(Op::And, vec![test, within]);
            }
        }
        self.locals.pop();
        Ok(bind(Pattern::Bind(var), value, test))
    }
}

fn is_named(expr: &Expr, name: &str) -> bool {
    matches!(bare(expr), Expr::Path(path) if last_segment(&path.path).ident == name)
}
