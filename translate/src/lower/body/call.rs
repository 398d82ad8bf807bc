//! Calls of helpers, stubs and closures, and closures themselves.

use quote::ToTokens;
use syn::{Expr, ExprCall, ExprClosure, Pat, ReturnType};
use unstub_core::{Binding, Collect, Pattern, Term};
use unstub_print::model::{FnType, Returns, RustType};

use super::{Body, Frame, bind};
use crate::diagnostic::Diagnostic;
use crate::lower::types::{DISPLAYING, fn_type, has_bound};
use crate::lower::{Lowering, bare, count, unborrowed};
use crate::source::{DefId, text};

/// An argument of a call. A receiver is lowered before its method is known.
pub(super) struct Argument<'e> {
    pub expr: Option<&'e Expr>,
    pub lowered: Option<(Term, RustType)>,
    /// Whether it is Rust of the parameter's type as it stands.
    pub exact: bool,
    /// Whether it would be exact if it were borrowed or dereferenced, as a receiver is.
    pub adjusted: bool,
}

impl<'e> Argument<'e> {
    pub fn written(expr: &'e Expr) -> Self {
        Self {
            expr: Some(expr),
            lowered: None,
            exact: true,
            adjusted: false,
        }
    }

    pub fn made(term: Term, ty: RustType) -> Self {
        Self {
            expr: None,
            lowered: Some((term, ty)),
            exact: true,
            adjusted: false,
        }
    }

    fn is_closure(&self) -> bool {
        matches!(self.expr.map(unborrowed), Some(Expr::Closure(_)))
    }
}

/// A call, apart from what is called.
pub(super) struct Site<'e> {
    pub arguments: Vec<Argument<'e>>,
    pub expected: &'e RustType,
    /// The whole call.
    pub place: &'e dyn ToTokens,
    /// The name of what is called.
    pub callee: &'e dyn ToTokens,
    /// The types after `::<`.
    pub turbofish: Vec<RustType>,
    /// Whether the first argument stands before a dot.
    pub has_receiver: bool,
}

impl<'e> Site<'e> {
    pub fn new(
        arguments: Vec<Argument<'e>>,
        expected: &'e RustType,
        place: &'e dyn ToTokens,
    ) -> Self {
        Self {
            arguments,
            expected,
            place,
            callee: place,
            turbofish: Vec::new(),
            has_receiver: false,
        }
    }

    /// The terms of the arguments, once all are lowered.
    pub fn terms(self) -> Vec<Term> {
        let lowered = self
            .arguments
            .into_iter()
            .filter_map(|argument| argument.lowered);
        lowered.map_vec(|entry| entry.0)
    }
}

/// A parameter of a function or a closure.
pub(super) enum Input<'e> {
    Receiver(&'e syn::Receiver),
    Pattern(&'e Pat),
}

impl Body<'_, '_> {
    pub(super) fn call(&mut self, call: &ExprCall, expected: &RustType) -> Lowering<Term> {
        let arguments = call.args.iter().map_vec(Argument::written);
        let site = Site {
            callee: &call.func,
            ..Site::new(arguments, expected, call)
        };
        if let Expr::Path(path) = bare(&call.func) {
            let meaning = self
                .resolver()
                .meaning(path.qself.as_ref(), &path.path, expected)?;
            return self.apply(meaning, &path.path, site);
        }
        let (callee, ty) = self.sealed(&mut |body| body.infer(&call.func))?;
        self.call_value(callee, &ty, site)
    }

    /// Calls a closure or a function parameter.
    pub(super) fn call_value(
        &mut self,
        callee: Term,
        ty: &RustType,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let RustType::Function(function) = self.known(ty, site.callee)? else {
            let message = format!("expected a function, found `{}`", self.describe(ty));
            return Err(Diagnostic::at(site.callee, message)
                .help("remove the arguments, or call a helper or a closure"));
        };
        self.pass(&mut site, &function.params, &function.result)?;
        Ok(callee.apply(site.terms()))
    }

    /// Calls a helper or a stub. `owner` is the type written before `::`.
    pub(super) fn call_marked(
        &mut self,
        definition: DefId,
        owner: Option<&RustType>,
        mut site: Site<'_>,
    ) -> Lowering<Term> {
        let declared = self.context.declared(definition)?;
        let signature = &declared.signature;
        let arguments = signature.generics.iter().map_vec(|_| self.fresh());
        if let (Some(owner), Some(self_type)) = (owner, &signature.self_type) {
            self.demand(owner, &self_type.substitute(&arguments), site.callee)?;
        }
        for (variable, written) in arguments[declared.inherited..].iter().zip(&site.turbofish) {
            self.demand(variable, written, site.callee)?;
        }
        let params = signature
            .params
            .iter()
            .map(|param| param.ty.substitute(&arguments));
        let (params, result) = (
            Vec::from_iter(params),
            signature.result.substitute(&arguments),
        );
        let written = match (&signature.returns, signature.own_result()) {
            (Returns::Receiver, _) => params[0].clone(),
            (_, own) => own
                .map(|own| own.substitute(&arguments))
                .unwrap_or_default(),
        };
        self.lend_arguments(signature, &params, &mut site)?;
        self.pass(&mut site, &params, &written)?;
        let (place, places) = (
            site.place,
            site.arguments.iter().map_vec(|argument| argument.expr),
        );
        if definition == self.context.stub && self.reading.is_some() {
            let written = site.arguments.into_iter().zip(params).collect_vec();
            let call = self.stub_call(written, arguments, result, place)?;
            return self.write_back(signature, &places, call, place);
        }
        for (param, ty) in signature.generics.iter().zip(&arguments) {
            // Values do not know their types, so a helper would display a variant as its number.
            if has_bound(param, &DISPLAYING) {
                self.shown(Term::Hole, ty, site.place)?;
            }
        }
        let call = Term::Helper(self.context.helper(definition)).apply(site.terms());
        self.write_back(signature, &places, call, place)
    }

    /// Checks a call against a signature, and lowers the arguments that are not lowered yet.
    pub(super) fn pass(
        &mut self,
        site: &mut Site<'_>,
        params: &[RustType],
        result: &RustType,
    ) -> Lowering<()> {
        if params.len() != site.arguments.len() {
            return Err(self.miscounted(site, params));
        }
        for (argument, param) in site.arguments.iter_mut().zip(params) {
            if let Some((_, ty)) = &argument.lowered {
                let lapses = self.types.lapses;
                self.demand(param, ty, argument.expr.map_or(site.place, |expr| expr))?;
                argument.adjusted = argument.exact && self.types.lapses != lapses;
                argument.exact &= self.types.lapses == lapses;
            }
        }
        self.demand(site.expected, result, site.place)?;
        // Functions come last, since the other arguments decide the types of their parameters.
        for functions in [false, true] {
            for (argument, param) in site.arguments.iter_mut().zip(params) {
                if let (Some(expr), None) = (argument.expr, &argument.lowered)
                    && (functions
                        || !(argument.is_closure()
                            || matches!(self.types.peel(param), RustType::Function(_))))
                {
                    let departures = self.departures(expr);
                    argument.lowered = Some((self.operand(expr, param)?, param.clone()));
                    argument.exact = self.departures(expr) == departures;
                }
            }
        }
        Ok(())
    }

    fn miscounted(&self, site: &Site<'_>, params: &[RustType]) -> Diagnostic {
        let skipped = usize::from(site.has_receiver).min(params.len());
        let (params, given) = (&params[skipped..], site.arguments.len() - skipped);
        let (name, wanted) = (text(site.callee), count(params.len(), "argument"));
        let verb = if given == 1 { "was" } else { "were" };
        let types = params.iter().map_vec(|ty| self.describe(ty));
        Diagnostic::at(
            site.place,
            format!("`{name}` takes {wanted}, but {given} {verb} given"),
        )
        .help(format!("call it as `{name}({})`", types.join(", ")))
    }

    /// The function type that `expected` is, made up if it is not known yet.
    pub(super) fn expected_function(
        &mut self,
        expected: &RustType,
        arity: usize,
        place: &dyn ToTokens,
    ) -> Lowering<FnType> {
        if self.types.openness(expected).is_some() {
            let params = (0..arity).map_vec(|_| self.fresh());
            let function = fn_type(params, self.fresh());
            self.demand(expected, &function, place)?;
        }
        match self.types.peel(expected) {
            RustType::Function(function) if function.params.len() == arity => {
                let function = (**function).clone();
                if self.types.head(expected) != self.types.peel(expected) {
                    self.note_shorthand();
                }
                Ok(function)
            }
            _ => {
                let found = format!("a function of {}", count(arity, "argument"));
                Err(self.demands().mismatch(expected, &found, place))
            }
        }
    }

    pub(super) fn closure(&mut self, closure: &ExprClosure, expected: &RustType) -> Lowering<Term> {
        if let Some(keyword) = &closure.asyncness {
            return Err(
                Diagnostic::at(keyword, "unstub does not support `async` code")
                    .help("keep helpers pure and synchronous"),
            );
        }
        let function = self.expected_function(expected, closure.inputs.len(), closure)?;
        if let ReturnType::Type(_, written) = &closure.output {
            let ty = self.resolver().written_type(written)?;
            self.demand(&function.result, &ty, written)?;
        }
        let inputs = closure
            .inputs
            .iter()
            .map(Input::Pattern)
            .zip(&function.params);
        self.function(&Vec::from_iter(inputs), &function.result, &mut |body| {
            body.expr(&closure.body, &function.result)
        })
    }

    /// A lambda with these parameters around what `lower` gives.
    pub(super) fn function(
        &mut self,
        inputs: &[(Input<'_>, &RustType)],
        result: &RustType,
        lower: &mut dyn FnMut(&mut Self) -> Lowering<Term>,
    ) -> Lowering<Term> {
        let outer_locals = self.locals.len();
        let frame = Frame {
            result: Some(result.clone()),
            assignable_from: outer_locals,
            own_from: outer_locals,
            innermost_loop: None,
            outputs: Vec::new(),
            ..self.frame
        };
        let outer = std::mem::replace(&mut self.frame, frame);
        let (mut params, mut patterns) = (Vec::new(), Vec::new());
        for (input, ty) in inputs {
            let pattern = match input {
                Input::Pattern(pattern) => self.pattern(pattern, ty)?,
                Input::Receiver(receiver) => {
                    let is_mutable = receiver.mutability.is_some();
                    Pattern::Bind(
                        self.locals
                            .declare("self".into(), (*ty).clone(), is_mutable),
                    )
                }
            };
            let var = match pattern {
                Pattern::Bind(var) => var,
                pattern => {
                    let var = self.locals.declare(String::new(), (*ty).clone(), false);
                    patterns.push((pattern, var));
                    var
                }
            };
            params.push(Binding::erased(var));
        }
        let mut body = lower(self)?;
        for (pattern, var) in patterns {
            body = bind(pattern, Term::Var(var), body);
        }
        self.locals.truncate(outer_locals);
        self.frame = outer;
        Ok(Term::lambda(params, body))
    }
}
