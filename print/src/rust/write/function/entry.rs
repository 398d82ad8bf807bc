//! How the stub's parameters become the variables that its body reads.

use crate::model::{AdtId, Lifetime, Model, Passing, Returns, RustType, Signature};
use crate::rust::node::Place;
use crate::rust::syntax::{Expr, Form, Pat};
use crate::rust::write::base::loans::{self, Contract, Loan, Loans};
use crate::rust::write::state::{Hint, Role, Variables};
use unstub_core::Var;

/// The contract of the stub's own body, and its `Formatter`. The body reads a `&mut` parameter as
/// what that refers to, and gives only the result that is written.
pub fn enter(vars: &mut Variables<'_>, params: &[Var]) -> (Contract, Option<Var>) {
    let stub = &vars.model().stub;
    let (mut contract, mut formatter) = (Contract::of(stub), None);
    contract.result = match (&stub.returns, stub.outputs().len(), &contract.result) {
        (Returns::Text(name, _), ..) => {
            let var = *formatter.insert(vars.fresh());
            vars.suggest(var, Hint::Param(params.len(), name.clone()));
            RustType::Adt(AdtId::RESULT, vec![RustType::default(); 2])
        }
        (Returns::Receiver, ..) => contract.params[0].clone(),
        _ if stub.own_result().is_none() => RustType::default(),
        (_, 1, own) => own.clone(),
        (_, _, outputs) => outputs.children()[0].clone(),
    };
    for (index, (&var, param)) in params.iter().zip(&stub.params).enumerate() {
        let name = param.name.clone().unwrap_or_default();
        vars.suggest(var, Hint::Param(index, name));
        let ty = &mut contract.params[index];
        if let (Passing::Mut, RustType::Ref(lifetime, to)) = (param.passing, ty.clone()) {
            let name = match lifetime {
                Lifetime::Named(name) => name,
                _ => loans::INNER.into(),
            };
            vars.give_role(var, Role::Exclusive(vec![Loan::Lifetime(name)]));
            *ty = *to;
        }
    }
    (contract, formatter)
}

/// What the stub's parameter `var`, at `index`, borrows besides its lifetimes.
pub fn own_loans(stub: &Signature, index: usize, var: Var) -> Loans {
    let is_converted = stub.params[index].passing == Passing::AsRef;
    let mut loans = Vec::from_iter(is_converted.then(|| Loan::Local(Place::whole(var))));
    let short = stub.short_lived.iter().filter(|it| it.param == index);
    loans.extend(short.map(|it| Loan::short(it.adt, &it.lifetime)));
    loans
}

/// `body`, with each `impl Into` and `impl AsRef` parameter converted.
pub fn with_conversions(model: &Model, mut body: Expr, params: &[Var]) -> Expr {
    for (&var, param) in params.iter().zip(&model.stub.params).rev() {
        let converted = match param.passing {
            Passing::Into => Expr::var(var).method("into", []),
            Passing::AsRef => Expr::var(var).method("as_ref", []),
            _ => continue,
        };
        let uses = body.uses(var);
        match only_use(&mut body, var).filter(|_| uses == 1) {
            Some(place) => *place = converted,
            None if uses == 0 => {}
            None => body = Expr::block([Form::Let(Pat::bind(var)).of([converted]), body]),
        }
    }
    body
}

/// The use of `var`, if it is a whole operand that runs at most once.
fn only_use(expr: &mut Expr, var: Var) -> Option<&mut Expr> {
    if expr.form == Form::Var(var) {
        return Some(expr);
    }
    let (is_operand, is_repeated) = match expr.form {
        Form::Struct(..)
        | Form::Call
        | Form::Tuple
        | Form::List(_)
        | Form::Method(_)
        | Form::Infix("=")
        | Form::Block => (true, false),
        _ => (
            false,
            matches!(
                expr.form,
                Form::Closure(_) | Form::For(_) | Form::While | Form::Loop
            ),
        ),
    };
    let user = expr.args.iter_mut().find(|arg| arg.uses(var) > 0)?;
    if is_repeated || !is_operand && user.form == Form::Var(var) {
        None
    } else {
        only_use(user, var)
    }
}
