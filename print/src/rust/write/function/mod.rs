//! The stub's body as a whole, and the local functions in it.

mod entry;
mod header;

use crate::model::{Model, RustType};
use crate::rust::node::{Kind, Node};
use crate::rust::plan::{Plan, Routine};
use crate::rust::price::Price;
use crate::rust::shapes::Shapes;
use crate::rust::spelling::{Dialect, Symbol};
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::var_map::VarMap;
use crate::rust::write::base::Typing;
use crate::rust::write::base::loans::{self, Contract, Loan};
use crate::rust::write::base::types::UNIT;
use crate::rust::write::control::returned;
use crate::rust::write::data::as_statement;
use crate::rust::write::dispatch::dispatch;
use crate::rust::write::idiom::{let_mut, settle_iterators};
use crate::rust::write::reshape::{hoisted, is_only_projected};
use crate::rust::write::state::{Bill, Functions, Hint, Role, Variables};
use crate::rust::write::walk::Writer;
use entry::{enter, own_loans, with_conversions};
use header::header;
use unstub_core::{Collect, ComponentId, FunctionId, Var};

/// A body whose variables have no names yet.
pub struct Draft {
    pub body: Expr,
    /// The parameters of the stub.
    pub params: Vec<Var>,
    pub hints: VarMap<Hint>,
    /// The functions that it may call, whose names no variable may hide.
    pub reserved: Vec<String>,
    pub price: Price,
    /// How many expressions were written on the way to it, kept or not.
    pub attempts: u64,
}

pub fn draft(shapes: Shapes<'_>, dialect: Dialect<'_>, mut plan: Plan) -> Draft {
    let (model, params) = (shapes.model, plan.routines[0].params.clone());
    let size = plan.routines.iter().map(|it| it.body.size()).sum();
    let bill = Bill::new(Typing { model, dialect }, size);
    let mut vars = Variables::new(shapes, std::mem::take(&mut plan.fresh));
    let (contract, formatter) = enter(&mut vars, &params);
    let fault = plan.fault.take();
    let mut functions = Functions::new(plan, formatter);
    functions.decide(FunctionId::MAIN, vars.fresh(), contract.clone());
    let mut walk = Writer::new(dispatch, vars, functions, bill);

    let body = routine(&mut walk, FunctionId::MAIN, &contract);
    let (mut items, mut written) = (Vec::new(), vec![FunctionId::MAIN]);
    while let Some(&id) = (walk.functions().called().iter()).find(|id| !written.contains(id)) {
        written.push(id);
        items.push(local_function(&mut walk, id));
    }
    items.push(body);
    let advanced = settle_iterators(walk.bill(), &mut items, &params);
    let body = with_conversions(model, items.pop().expect("it was just pushed"), &params);

    items.extend(formatter.filter(|&var| body.uses(var) == 0).map(ignore));
    for (&var, param) in params.iter().zip(&model.stub.params) {
        let passes = passes(walk.functions(), FunctionId::MAIN, var, &body);
        match (body.uses(var), param.name.as_deref()) {
            (1.., None) => (walk.bill()).unsupported("a name for each parameter that it uses"),
            (0, Some("self")) => {}
            (uses, Some(name)) if uses == passes && !name.starts_with('_') => {
                items.push(ignore(var))
            }
            (1.., _) if advanced.contains(&var) || walk.vars().needs_mut(var) => {
                items.push(let_mut(var, Expr::var(var)))
            }
            _ => {}
        }
    }
    items.push(body);
    let (vars, bill) = walk.finish();
    let (mut price, attempts) = bill.total();
    price.faults.extend(fault);
    Draft {
        body: Expr::block(items),
        params: params.into_iter().chain(formatter).collect_vec(),
        hints: vars.into_hints(),
        reserved: free_functions(model).map_vec(|symbol| dialect.spell(symbol)),
        price,
        attempts,
    }
}

/// The functions that a body calls by their bare names.
fn free_functions(model: &Model) -> impl Iterator<Item = Symbol<'_>> {
    let components = model.components.iter().enumerate();
    let all = components.map(|(at, it)| (Symbol::Component(ComponentId(at)), &it.signature));
    let all = all.chain([(Symbol::Stub, &model.stub)]);
    all.filter(|it| it.1.self_type.is_none()).map(|it| it.0)
}

/// `let _ = var;`
fn ignore(var: Var) -> Expr {
    Form::Let(Pat::wild()).of([Expr::var(var)])
}

/// How often a function hands its parameter `var` straight back to itself. If that is all it does
/// with it, clippy warns as rustc does of an unused one.
fn passes(functions: &Functions, id: FunctionId, var: Var, written: &Expr) -> usize {
    let Routine { params, body, .. } = functions.routine(id);
    let slot = params.iter().position(|param| *param == var);
    let slot = slot.expect("it is a parameter");
    let passes = body.count(&|node| node.callee() == Some(id) && node.args[slot + 1].is_var(var));
    match passes == body.count(&|node| node.is_var(var)) && !body.changes(var) {
        true => written.uses(var),
        false => 0,
    }
}

fn routine(walk: &mut Writer<'_>, id: FunctionId, contract: &Contract) -> Expr {
    let borrows_owned = walk.functions_mut().enter(id);
    walk.bill().enter(borrows_owned);
    let (model, routine) = (walk.model(), walk.functions().routine(id));
    let (params, mut body) = (routine.params.clone(), routine.body.clone());
    let (is_statement, changes) = (routine.fills || routine.changes.is_some(), routine.changes);
    for (index, (&var, ty)) in params.iter().zip(&contract.params).enumerate().rev() {
        let inner = loans::borrows_within(model, ty).then(|| Loan::Lifetime(loans::INNER.into()));
        let mut held = Vec::from_iter(inner);
        if id == FunctionId::MAIN {
            held.extend(own_loans(&model.stub, index, var));
        }
        let mut ty = ty;
        if changes == Some(index) {
            let own = vec![Loan::Lifetime(loans::INNER.into())];
            walk.vars_mut().give_role(var, Role::Exclusive(own));
            ty = ty.peeled();
        }
        walk.vars_mut().declare(var, ty.clone(), held);
        // A tuple whose items are all that is used is taken apart first.
        let is_spread = body.count(&|node| node.is_var(var)) > 1 && is_only_projected(&body, var);
        if matches!(ty.peeled(), RustType::Tuple(_))
            && is_spread
            && !body.any(&|node| matches!(node.kind, Kind::Loop(_) | Kind::Effect(..)))
        {
            body = hoisted(walk.vars_mut(), &body, &Node::var(var));
        }
    }
    if is_statement {
        return as_statement(walk, &body, &[]);
    }
    let body = returned(walk, &body);
    match body.form {
        Form::Tuple if body.args.is_empty() => Expr::block([]),
        _ if contract.result == UNIT && !walk.model().stub.changed().is_empty() => body.statement(),
        _ => body,
    }
}

fn local_function(walk: &mut Writer<'_>, id: FunctionId) -> Expr {
    let signature = walk.functions().signature(id).cloned();
    let (name, contract) = signature.expect("it has been called");
    let body = routine(walk, id, &contract);
    let own = walk.functions().routine(id);
    let pat = |&var: &Var| match body.uses(var) {
        0 => Pat::wild(),
        _ => Pat::bind(var),
    };
    let (pats, passing) = (own.params.iter().map_vec(pat), (own.fills, own.changes));
    let is_idle = |&var: &Var| passes(walk.functions(), id, var, &body) > 0;
    let mut items = own.params.iter().copied().filter(is_idle).map_vec(ignore);
    items.push(body);
    let header = header(walk.bill(), name, &contract, pats, passing);
    Form::Function(Box::new(header)).of([Expr::block(items)])
}
