//! Calls of the stub, of local functions, of helpers and of parameters.

use super::loans::{self, Contract, Loans};
use super::types::{self, is_exclusive};
use super::{Goal, Live, Val, Writer, exprs};
use crate::model::{FnTrait, Param, Passing, RustType, Signature};
use crate::rust::node::{Kind, Node};
use crate::rust::spelling::Symbol;
use crate::rust::syntax::Expr;
use crate::rust::toll::Unprintable;
use unstub_core::{ComponentId, FunctionId};

/// Methods that a reference or a `Box` may have itself, and that `x.name()` would find first.
const PRELUDE_METHODS: [&str; 17] = [
    "as_mut",
    "as_ref",
    "clamp",
    "clone",
    "cmp",
    "eq",
    "ge",
    "gt",
    "into",
    "le",
    "lt",
    "max",
    "min",
    "ne",
    "partial_cmp",
    "to_owned",
    "to_string",
];

pub fn contract_of(signature: &Signature) -> Contract {
    // An `impl AsRef` has no lifetime that a result could share.
    let is_lender = |param: &Param| param.passing != Passing::AsRef;
    let params = signature.params.iter().map(|param| {
        if is_lender(param) {
            param.ty.clone()
        } else {
            RustType::default()
        }
    });
    let mut contract = Contract::new(params, &signature.result, signature.has_receiver);
    for (ty, param) in contract
        .params
        .iter_mut()
        .zip(&signature.params)
        .filter(|pair| !is_lender(pair.1))
    {
        *ty = param.ty.clone();
    }
    contract
}

impl Writer<'_> {
    pub fn call(&mut self, node: &Node, live: Live<'_>) -> Val {
        let (callee, arguments) = (&node.args[0], &node.args[1..]);
        let model = self.model;
        match callee.kind {
            Kind::Function(FunctionId::MAIN) => {
                self.call_item(&model.stub, Symbol::Stub, arguments, live)
            }
            Kind::Function(id) => self.call_local(id, arguments, live),
            Kind::Component(id) => {
                let signature = &model.components[id.0].signature;
                if !signature.is_const {
                    self.not_const("call a function that is not `const`");
                }
                self.call_item(signature, Symbol::Component(id), arguments, live)
            }
            _ => self.call_value(callee, arguments, live),
        }
    }

    pub fn constant(&mut self, id: ComponentId) -> Val {
        let signature = &self.model.components[id.0].signature;
        let path = self.paths().item_path(signature, Symbol::Component(id));
        self.made(path, loans::erase(&signature.result), Vec::new())
    }

    fn call_item(
        &mut self,
        signature: &Signature,
        symbol: Symbol<'_>,
        arguments: &[Node],
        live: Live<'_>,
    ) -> Val {
        let contract = contract_of(signature);
        let coercions = self.coercions;
        let (vals, loans) = self.arguments(&contract, arguments, symbol == Symbol::Stub, live);
        let is_ambiguous =
            self.dialect.is_hygienic() || PRELUDE_METHODS.contains(&signature.name.as_str());
        let mut arguments = exprs(vals);
        let expr = if signature.has_receiver && !is_ambiguous {
            self.coercions = coercions;
            arguments
                .remove(0)
                .receiver()
                .method(&self.dialect.spell(symbol), arguments)
        } else {
            self.paths().item_path(signature, symbol).call(arguments)
        };
        self.made(expr, loans::erase(&contract.result), loans)
    }

    fn call_local(&mut self, id: FunctionId, arguments: &[Node], live: Live<'_>) -> Val {
        let (name, mut contract) = self.local(id, arguments, live);
        let Some((buffer, rest)) = arguments
            .split_last()
            .filter(|_| self.plan.routines[id.0].fills)
        else {
            let (vals, loans) = self.arguments(&contract, arguments, true, live);
            return self.made(
                Expr::var(name).call(exprs(vals)),
                loans::erase(&contract.result),
                loans,
            );
        };
        contract.params.pop();
        let (vals, loans) = self.arguments(&contract, rest, true, live);
        let buffer = self.filled_buffer(&buffer.args[0], loans);
        let buffer = if matches!(buffer.ty, RustType::Ref(..)) {
            buffer.expr
        } else {
            buffer.expr.prefix("&mut ")
        };
        self.made(
            Expr::var(name).call(exprs(vals).into_iter().chain([buffer])),
            types::UNIT,
            Vec::new(),
        )
    }

    fn call_value(&mut self, callee: &Node, arguments: &[Node], live: Live<'_>) -> Val {
        self.not_const("call a function that it is given");
        let before = self.vars.before(arguments, live);
        let function = self.value(callee, Goal::ANY, &before);
        let RustType::Function(ty) = function.ty.peeled().clone() else {
            self.fault(Unprintable::Unsupported("a call of a computed function"));
            return self.hole(Goal::ANY);
        };
        let held = [live, &function.held()].concat();
        match (ty.calls, callee.place()) {
            (FnTrait::FnOnce, _) => drop(self.read(function.clone(), &before)),
            (FnTrait::FnMut, Some(place)) => {
                // The callee is borrowed before its arguments run.
                if arguments.iter().any(|argument| argument.touches(&place)) {
                    self.toll.contested.push(place.var);
                    self.fault(Unprintable::MissingBound(
                        self.model.describe(&function.ty),
                        "Fn",
                    ));
                }
                if !is_exclusive(&function.ty) {
                    self.vars.need_mut(place.var);
                }
            }
            _ => {}
        }
        let contract = Contract::new(ty.params.iter().cloned(), &ty.result, false);
        let (vals, loans) = self.arguments(&contract, arguments, false, &held);
        self.made(
            function.expr.call(exprs(vals)),
            loans::erase(&contract.result),
            loans,
        )
    }

    /// The arguments of a call, and the loans that its result takes over from them.
    fn arguments(
        &mut self,
        contract: &Contract,
        nodes: &[Node],
        is_recursive: bool,
        live: Live<'_>,
    ) -> (Vec<Val>, Loans) {
        let vals = self.in_order(nodes, live, &mut |this, index, live| {
            let ty = loans::erase(&contract.params[index]);
            match ty.peeled() {
                RustType::Function(_) if is_recursive => {
                    this.same_function(&nodes[index], &ty, live)
                }
                _ => this.value(&nodes[index], Goal::known(&ty), live),
            }
        });
        // rustc infers each type parameter anew at a recursive call.
        for index in (0..self.model.stub.generics.len()).filter(|_| is_recursive) {
            let mut telling = contract
                .params
                .iter()
                .zip(nodes)
                .filter(|(ty, _)| ty.mentions(index))
                .map(|(_, node)| node);
            if let Some(first) = telling.next()
                && !contract.result.mentions(index)
                && telling.all(|node| self.is_vague(node))
            {
                self.check_inferable(first);
            }
        }
        let kept = loans::lifetimes(&contract.result);
        let keeps_any = loans::borrows_within(self.model, &contract.result)
            || kept.iter().any(|name| name == loans::INNER);
        let mut result = Vec::new();
        for (val, param) in vals.iter().zip(&contract.params) {
            let shares =
                |ty: &RustType| loans::lifetimes(ty).iter().any(|name| kept.contains(name));
            let inner = param.peeled();
            match param {
                RustType::Ref(outer, _)
                    if shares(&RustType::Ref(outer.clone(), Box::default())) =>
                {
                    result.extend(val.loans.clone())
                }
                // The result borrows what the argument borrows, and not the argument itself.
                _ if loans::borrows_within(self.model, inner)
                    && (keeps_any || !kept.is_empty()) =>
                {
                    result.push(loans::Loan::Lifetime(loans::INNER.into()));
                }
                // An iterator may hold on to any of its arguments.
                _ if contract
                    .result
                    .collection()
                    .is_some_and(|kind| kind.is_iterator()) =>
                {
                    result.extend(val.loans.clone())
                }
                _ if keeps_any || shares(param) => result.extend(val.loans.clone()),
                _ => {}
            }
        }
        (vals, result)
    }
}
