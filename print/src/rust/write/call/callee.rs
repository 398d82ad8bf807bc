//! Calls of the stub, of local functions, of helpers and of parameters.

use super::closure::same_function;
use super::local::local_signature;
use crate::model::{FnTrait, Lifetime, Model, RustType, Signature};
use crate::rust::node::{Kind, Node};
use crate::rust::spelling::Symbol;
use crate::rust::syntax::Expr;
use crate::rust::write::base::loans::{self, Contract, Loan, Loans};
use crate::rust::write::base::types::{UNIT, is_exclusive, is_iterator};
use crate::rust::write::base::{Goal, Live, Val, exprs, is_vague};
use crate::rust::write::data::hole;
use crate::rust::write::ownership::read;
use crate::rust::write::walk::Writer;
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

pub fn call_of(walk: &mut Writer<'_>, node: &Node, live: Live<'_>) -> Val {
    let (callee, arguments) = (&node.args[0], &node.args[1..]);
    let model = walk.model();
    match callee.kind {
        Kind::Function(FunctionId::MAIN) => {
            call_item(walk, &model.stub, Symbol::Stub, arguments, live)
        }
        Kind::Function(id) => call_local(walk, id, arguments, live),
        Kind::Component(id) => {
            let signature = &model.components[id.0].signature;
            if !signature.is_const {
                walk.bill().not_const("call a function that is not `const`");
            }
            call_item(walk, signature, Symbol::Component(id), arguments, live)
        }
        _ => call_value(walk, callee, arguments, live),
    }
}

pub fn constant(walk: &mut Writer<'_>, id: ComponentId) -> Val {
    let signature = &walk.model().components[id.0].signature;
    let path = walk.paths().item_path(signature, Symbol::Component(id));
    Val::new(path, loans::erase(&signature.result))
}

fn call_item(
    walk: &mut Writer<'_>,
    signature: &Signature,
    symbol: Symbol<'_>,
    arguments: &[Node],
    live: Live<'_>,
) -> Val {
    let contract = Contract::of(signature);
    let coercions = walk.bill().coercions();
    let (vals, loans) = pass(walk, &contract, arguments, symbol == Symbol::Stub, live);
    let is_ambiguous =
        walk.typing().is_hygienic() || PRELUDE_METHODS.contains(&signature.name.as_str());
    let mut written = exprs(vals);
    let expr = if signature.has_receiver && !is_ambiguous {
        walk.bill().set_coercions(coercions);
        let receiver = written.remove(0).receiver();
        receiver.method(&walk.typing().dialect.spell(symbol), written)
    } else {
        walk.paths().item_path(signature, symbol).call(written)
    };
    walk.made(expr, loans::erase(&contract.result), loans)
}

fn call_local(walk: &mut Writer<'_>, id: FunctionId, arguments: &[Node], live: Live<'_>) -> Val {
    let (name, mut contract) = local_signature(walk, id, arguments, live);
    let fills = walk.functions().routine(id).fills;
    let (given, buffer) = arguments.split_at(arguments.len() - usize::from(fills));
    contract.params.truncate(given.len());
    let (vals, loans) = pass(walk, &contract, given, true, live);
    let mut call = Expr::var(name).call(exprs(vals));
    let [buffer] = buffer else {
        return walk.made(call, loans::erase(&contract.result), loans);
    };
    let buffer = walk.filled_buffer(&buffer.args[0], loans);
    call.args.push(match buffer.ty {
        RustType::Ref(..) => buffer.expr,
        _ => buffer.expr.prefix("&mut "),
    });
    Val::new(call, UNIT)
}

fn call_value(walk: &mut Writer<'_>, callee: &Node, arguments: &[Node], live: Live<'_>) -> Val {
    walk.bill().not_const("call a function that it is given");
    let before = walk.vars().before(arguments, live);
    let function = walk.value(callee, Goal::ANY, &before);
    let RustType::Function(ty) = function.ty.peeled().clone() else {
        walk.bill().unsupported("a call of a computed function");
        return hole(walk.typing(), Goal::ANY);
    };
    let held = function.live(live);
    match (ty.calls, callee.place()) {
        (FnTrait::FnOnce, _) => drop(read(walk.bill(), function.clone(), &before)),
        (FnTrait::FnMut, Some(place)) => {
            // The callee is borrowed before its arguments run.
            if arguments.iter().any(|argument| argument.touches(&place)) {
                walk.bill().contest(place.var);
                walk.bill().lacks(&function.ty, "Fn");
            }
            if !is_exclusive(&function.ty) {
                walk.vars_mut().need_mut(place.var);
            }
        }
        _ => {}
    }
    let contract = Contract::new(ty.params.iter().cloned(), &ty.result, false);
    let (vals, loans) = pass(walk, &contract, arguments, false, &held);
    let call = function.expr.call(exprs(vals));
    walk.made(call, loans::erase(&contract.result), loans)
}

/// The arguments of a call, and the loans that its result takes over from them.
fn pass(
    walk: &mut Writer<'_>,
    contract: &Contract,
    nodes: &[Node],
    is_recursive: bool,
    live: Live<'_>,
) -> (Vec<Val>, Loans) {
    let vals = walk.in_order(nodes, live, &mut |walk, index, live| {
        let ty = loans::erase(&contract.params[index]);
        match ty.peeled() {
            RustType::Function(_) if is_recursive => same_function(walk, &nodes[index], &ty, live),
            _ => walk.value(&nodes[index], Goal::known(&ty), live),
        }
    });
    // rustc infers each type parameter anew at a recursive call.
    for index in (0..walk.model().stub.generics.len()).filter(|_| is_recursive) {
        let passed = contract.params.iter().zip(nodes);
        let mut telling = passed
            .filter(|(ty, _)| ty.mentions(index))
            .map(|(_, node)| node);
        if let Some(first) = telling.next()
            && !contract.result.mentions(index)
            && telling.all(|node| is_vague(walk.model(), node))
        {
            walk.bill().check_inferable(first);
        }
    }
    let loans = inherited(walk.model(), contract, &vals);
    (vals, loans)
}

/// The loans that the result of a call takes over from its arguments.
fn inherited(model: &Model, contract: &Contract, arguments: &[Val]) -> Loans {
    let kept = loans::lifetimes(&contract.result);
    let keeps_any = loans::borrows_within(model, &contract.result)
        || kept.iter().any(|name| name == loans::INNER);
    let shares = |ty: &RustType| loans::lifetimes(ty).iter().any(|name| kept.contains(name));
    let mut result = Vec::new();
    for (val, param) in arguments.iter().zip(&contract.params) {
        let is_lender =
            matches!(param, RustType::Ref(Lifetime::Named(name), _) if kept.contains(name));
        // The result borrows what the argument borrows, and not the argument itself.
        if !is_lender && loans::borrows_within(model, param) && (keeps_any || !kept.is_empty()) {
            result.push(Loan::Lifetime(loans::INNER.into()));
        } else if keeps_any || shares(param) || is_iterator(&contract.result) {
            result.extend(val.loans.clone());
        }
    }
    result
}
