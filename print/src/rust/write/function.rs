//! The stub's body as a whole, and the local functions in it.

use super::call::contract_of;
use super::loans::{self, Contract, Loan};
use super::pattern::is_only_projected;
use super::types::{self, UNIT, is_scalar};
use super::{Draft, Goal, Hint, Home, Live, Val, Writer};
use crate::model::{FnTrait, Lifetime, RustType, reference};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::Lending;
use crate::rust::spelling::Symbol;
use crate::rust::syntax::{Expr, Form, Header, Pat};
use crate::rust::toll::Unprintable;
use unstub_core::{Collect, ComponentId, FunctionId, Var};

/// `let _ = var;`
fn ignore(var: Var) -> Expr {
    Form::Let(Pat::wild()).of([Expr::var(var)])
}

impl Writer<'_> {
    pub fn stub(mut self) -> Draft {
        let (stub, params) = (&self.model.stub, self.plan.routines[0].params.clone());
        let contract = self.enter(contract_of(stub), &params);
        for (index, (&var, param)) in params.iter().zip(&stub.params).enumerate() {
            let name = param.name.clone().unwrap_or_default();
            self.naming.suggest(var, Hint::Param(index, name));
        }
        self.locals[0] = Some((self.plan.fresh.var(), contract.clone()));
        let mut body = self.routine(FunctionId::MAIN, &contract);

        let mut items = Vec::new();
        let mut written = vec![FunctionId::MAIN];
        while let Some(id) = (0..self.locals.len())
            .map(FunctionId)
            .find(|id| self.locals[id.0].is_some() && !written.contains(id))
        {
            written.push(id);
            items.push(self.local_function(id));
        }
        self.leave(&mut body, &mut items, &params);
        items.extend(
            self.formatter
                .filter(|&var| body.uses(var) == 0)
                .map(ignore),
        );
        for (&var, param) in params.iter().zip(&stub.params) {
            match (body.uses(var), param.name.as_deref()) {
                (1.., None) => self.fault(Unprintable::Unsupported(
                    "a name for each parameter that it uses",
                )),
                (uses, Some(name))
                    if uses == self.passes(FunctionId::MAIN, var, &body)
                        && (uses > 0 || name != "self")
                        && !name.starts_with('_') =>
                {
                    items.push(ignore(var))
                }
                (1.., _) if self.vars.needs_mut(var) => {
                    items.push(Form::Let(Pat::Bind("mut ", var, "")).of([Expr::var(var)]))
                }
                _ => {}
            }
        }
        items.push(body);
        self.toll.faults.extend(self.plan.fault.take());
        let components =
            (0..self.model.components.len()).map(|index| Symbol::Component(ComponentId(index)));
        let free = components
            .zip(
                self.model
                    .components
                    .iter()
                    .map(|component| &component.signature),
            )
            .chain([(Symbol::Stub, stub)]);
        let reserved = free
            .filter(|item| item.1.self_type.is_none())
            .map_vec(|item| self.dialect.spell(item.0));
        Draft {
            attempts: self.effort.attempts(),
            body: Expr::block(items),
            params: params.into_iter().chain(self.formatter).collect_vec(),
            hints: self.naming.into_hints(),
            reserved,
            toll: self.toll,
        }
    }

    /// How often a function hands its parameter `var` straight back to itself. If that is all it does
    /// with it, clippy warns as rustc does of an unused one.
    fn passes(&self, id: FunctionId, var: Var, written: &Expr) -> usize {
        let routine = &self.plan.routines[id.0];
        let slot = routine
            .params
            .iter()
            .position(|param| *param == var)
            .expect("it is a parameter");
        let passes = routine
            .body
            .count(&|node| node.callee() == Some(id) && node.args[slot + 1].is_var(var));
        if passes == routine.body.count(&|node| node.is_var(var)) && !routine.body.changes(var) {
            written.uses(var)
        } else {
            0
        }
    }

    /// Whether the function being written may have borrowed what the stub owns.
    pub fn lends_owned_arguments(&self) -> bool {
        self.current != FunctionId::MAIN
            && matches!(self.plan.lending, Lending::Whole | Lending::Everything)
    }

    pub fn result_type(&self) -> RustType {
        self.locals[self.current.0]
            .as_ref()
            .map(|local| local.1.result.clone())
            .unwrap_or_default()
    }

    /// `node` as the function's result.
    pub fn returned(&mut self, node: &Node, ty: &RustType) -> Val {
        let val = self.block(node, Goal::result(ty), &[]);
        if val
            .loans
            .iter()
            .any(|loan| !matches!(loan, Loan::Lifetime(_)))
        {
            self.fault(Unprintable::Lifetime);
        }
        val
    }

    fn routine(&mut self, id: FunctionId, contract: &Contract) -> Expr {
        self.current = id;
        let routine = &self.plan.routines[id.0];
        let (params, fills, mut body) =
            (routine.params.clone(), routine.fills, routine.body.clone());
        for (index, (&var, ty)) in params.iter().zip(&contract.params).enumerate().rev() {
            let inner =
                loans::borrows_within(self.model, ty).then(|| Loan::Lifetime(loans::INNER.into()));
            let mut held = Vec::from_iter(inner);
            held.extend(self.own_loan(var));
            for short in &self.model.stub.short_lived {
                if id == FunctionId::MAIN && short.param == index {
                    held.push(Loan::short(short.adt, &short.lifetime));
                }
            }
            self.declare(var, ty.clone(), held);
            // A tuple whose items are all that is used is taken apart first.
            let is_spread =
                body.count(&|node| node.is_var(var)) > 1 && is_only_projected(&body, var);
            if matches!(ty.peeled(), RustType::Tuple(_))
                && is_spread
                && !body.any(&|node| matches!(node.kind, Kind::Loop(_) | Kind::Effect(..)))
            {
                let whole = self.plan.fresh.var();
                body = Kind::Let(whole).of([
                    Node::var(var),
                    body.replacing(&Node::var(var), &Node::var(whole)),
                ]);
            }
        }
        if fills {
            return self
                .block(&body, Goal::exactly(&UNIT), &[])
                .expr
                .statement();
        }
        let body = self.returned(&body, &contract.result).expr;
        match body.form {
            Form::Tuple if body.args.is_empty() => Expr::block([]),
            _ if contract.result == UNIT && !self.model.stub.changed().is_empty() => {
                body.statement()
            }
            _ => body,
        }
    }

    /// The name and the signature of a local function. Its first call decides them.
    pub fn local(&mut self, id: FunctionId, arguments: &[Node], live: Live<'_>) -> (Var, Contract) {
        if let Some(known) = &self.locals[id.0] {
            return known.clone();
        }
        let routine = &self.plan.routines[id.0];
        let (vars, fills) = (routine.params.clone(), routine.fills);
        let stub = contract_of(&self.model.stub);
        let result = if routine.result == self.model.stub.result {
            stub.result
        } else {
            routine.result.clone()
        };
        let mut params = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            let (ty, hint) = if argument.kind == Kind::Lend {
                (reference(result.clone()), Hint::Names(vec!["out".into()]))
            } else {
                let later = self.vars.before(&arguments[index + 1..], live);
                let ty = self.param_type(argument, &result, self.plan.lends(id, index), &later);
                let mut names = self.hints().value_names(argument, &ty);
                names.retain(|name| name != "self");
                (ty, Hint::Names(names))
            };
            self.naming.suggest(vars[index], hint);
            params.push(ty);
        }
        let name = self.plan.fresh.var();
        self.naming
            .suggest(name, self.naming.function_names(&params[0], fills));
        self.locals[id.0] = Some((name, Contract { params, result }));
        self.local(id, arguments, live)
    }

    fn param_type(
        &mut self,
        argument: &Node,
        result: &RustType,
        is_lent: bool,
        live: Live<'_>,
    ) -> RustType {
        let val = self
            .attempt(&|this| this.value(argument, Goal::ANY, live))
            .0;
        let core = self.core(val.clone());
        let is_owned = core.is_movable(live)
            || matches!(core.home, Home::Owned(_)) && self.typing.is_copy(&core.ty);
        let (ty, held) = match &core.ty {
            RustType::Function(function)
                if function.calls == FnTrait::FnOnce
                    || self.typing.is_copy(&val.ty)
                    || types::is_exclusive(&val.ty) =>
            {
                (val.ty, Vec::new())
            }
            RustType::Function(_) => (reference(core.ty), Vec::new()),
            ty if is_scalar(ty) => (core.ty, Vec::new()),
            RustType::Str | RustType::Slice(_) if is_owned && !is_lent => (val.ty, val.loans),
            ty if is_owned && (!is_lent || self.typing.is_copy(ty)) => (core.ty, core.loans),
            ty => (reference(types::referent(ty)), core.holder()),
        };
        // A reference gets the result's lifetime if the argument can have it.
        let kept = loans::lifetimes(result).into_iter().next();
        let is_kept = loans::borrows_within(self.model, result)
            || kept.is_some() && loans::outlives(&held, result);
        let name = kept.filter(|_| is_kept).unwrap_or_else(|| {
            if is_kept {
                loans::INNER.into()
            } else {
                "#lent".into()
            }
        });
        loans::relabel(&ty, &mut |lifetime| loans::or_named(lifetime, &name))
    }

    fn local_function(&mut self, id: FunctionId) -> Expr {
        let (name, contract) = self.locals[id.0].clone().expect("it has been called");
        let body = self.routine(id, &contract);
        let routine = &self.plan.routines[id.0];

        let mut has_constants = |ty: &RustType| {
            matches!(ty, RustType::Array(_, crate::model::GENERIC_LENGTH..))
                || matches!(ty, RustType::Adt(id, _) if self.model.adt(*id).has_constants || *id == crate::model::AdtId::PHANTOM)
        };
        if contract
            .params
            .iter()
            .chain([&contract.result])
            .any(|ty| ty.find(&mut has_constants).is_some())
        {
            self.toll.faults.push(Unprintable::Unsupported(
                "a local function over a const parameter",
            ));
        }
        let mut named = loans::lifetimes(&contract.result);
        if loans::borrows_within(self.model, &contract.result) {
            named.push(loans::INNER.into());
        }
        let references = contract
            .params
            .iter()
            .flat_map(loans::lifetimes)
            .collect_vec();
        let is_elidable = matches!(&references[..], [only] if named.contains(only));
        let has_inner = contract
            .params
            .iter()
            .any(|ty| loans::borrows_within(self.model, ty));
        if is_elidable && !routine.fills && !has_inner && !named.contains(&loans::INNER.to_string())
        {
            named.clear();
        }
        let mut generics = Vec::from_iter((!named.is_empty()).then(|| "'a".to_string()));
        generics.extend(self.generics_of(&contract));

        let mut params = Vec::new();
        for (index, (&var, ty)) in routine.params.iter().zip(&contract.params).enumerate() {
            let text = if routine.fills && index + 1 == routine.params.len() {
                format!("&mut {}", self.typing.spell_type(&contract.result, &named))
            } else {
                self.spell_param(ty, &named)
            };
            params.push((
                if body.uses(var) > 0 {
                    Pat::bind(var)
                } else {
                    Pat::wild()
                },
                text,
            ));
        }
        let result = (!routine.fills).then(|| self.typing.spell_type(&contract.result, &named));
        let header = Header {
            is_const: self.model.stub.is_const,
            name,
            generics,
            params,
            result,
        };
        let is_idle = |&var: &Var| self.passes(id, var, &body) > 0;
        let idle = routine
            .params
            .iter()
            .copied()
            .filter(is_idle)
            .map_vec(ignore);
        Form::Function(Box::new(header)).of([Expr::block(idle.into_iter().chain([body]))])
    }

    /// The type of a parameter. A reference to a type that borrows need not last as long as that does.
    fn spell_param(&self, ty: &RustType, named: &[String]) -> String {
        match ty {
            RustType::Ref(Lifetime::Named(name), to)
                if name == loans::INNER && loans::borrows_within(self.model, to) =>
            {
                self.typing.spell_type(&reference((**to).clone()), named)
            }
            _ => self.typing.spell_type(ty, named),
        }
    }

    /// The stub's type parameters that a signature mentions, with their bounds.
    fn generics_of(&self, contract: &Contract) -> Vec<String> {
        let is_used = |&index: &usize| {
            contract
                .params
                .iter()
                .chain([&contract.result])
                .any(|ty| ty.mentions(index))
        };
        let declare = |index: usize| {
            let bounds = &self.model.stub.generics[index].bound_texts;
            let bounds = bounds
                .iter()
                .filter(|bound| !bound.starts_with('\'') || *bound == "'static")
                .cloned()
                .collect_vec();
            let name = self.typing.param_name(index);
            if bounds.is_empty() {
                name
            } else {
                format!("{name}: {}", bounds.join(" + "))
            }
        };
        (0..self.model.stub.generics.len())
            .filter(is_used)
            .map_vec(declare)
    }
}
