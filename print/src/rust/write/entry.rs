//! How the stub's parameters become the variables that its body reads.

use super::loans::{self, Contract, Loan};
use super::order::Settler;
use super::variables::Role;
use super::{Hint, Writer};
use crate::model::{AdtId, Lifetime, Passing, Returns, RustType};
use crate::rust::node::Place;
use crate::rust::syntax::{Expr, Form, Pat};
use unstub_core::{Collect, Var};

impl Writer<'_> {
    /// The contract of the stub's own body. It reads a `&mut` parameter as what that refers to,
    /// and gives only the result that is written.
    pub fn enter(&mut self, mut contract: Contract, params: &[Var]) -> Contract {
        let stub = &self.model.stub;
        contract.result = match (&stub.returns, stub.outputs().len(), &contract.result) {
            (Returns::Text(name, _), ..) => {
                let formatter = self.plan.fresh.var();
                self.naming
                    .suggest(formatter, Hint::Param(params.len(), name.clone()));
                self.formatter = Some(formatter);
                RustType::Adt(AdtId::RESULT, vec![RustType::default(); 2])
            }
            (Returns::Receiver, ..) => contract.params[0].clone(),
            _ if stub.own_result().is_none() => RustType::default(),
            (_, 1, own) => own.clone(),
            (_, _, outputs) => outputs.children()[0].clone(),
        };
        for ((&var, param), ty) in params.iter().zip(&stub.params).zip(&mut contract.params) {
            if let (Passing::Mut, RustType::Ref(lifetime, to)) = (param.passing, ty.clone()) {
                let name = if let Lifetime::Named(name) = lifetime {
                    name
                } else {
                    loans::INNER.into()
                };
                self.vars
                    .give_role(var, Role::Exclusive(vec![Loan::Lifetime(name)]));
                *ty = *to;
            }
        }
        contract
    }

    /// What the stub's parameter `var` borrows besides its lifetimes.
    pub fn own_loan(&self, var: Var) -> Option<Loan> {
        let at = self.plan.routines[0]
            .params
            .iter()
            .position(|&param| param == var)?;
        (self.model.stub.params[at].passing == Passing::AsRef)
            .then(|| Loan::Local(Place::whole(var)))
    }

    /// The finished body, with its iterators settled and each generic parameter converted.
    pub fn leave(&mut self, body: &mut Expr, functions: &mut [Expr], params: &[Var]) {
        let stub = &self.model.stub;
        let borrowers = stub
            .params
            .iter()
            .filter(|param| !self.is_free_standing(&param.ty))
            .count();
        // Which lifetimes a returned iterator may hold is plain only where there is just one.
        let is_copy = |pair: &(&Var, &crate::model::Param)| {
            self.typing.is_copy(&pair.1.ty)
                && pair.1.passing == Passing::Plain
                && (borrowers < 2 || self.is_free_standing(&pair.1.ty))
        };
        let copies = params
            .iter()
            .zip(&stub.params)
            .filter(is_copy)
            .map_vec(|pair| *pair.0);
        let mut settler = Settler {
            dialect: self.dialect,
            params: params.to_vec(),
            copies,
            iterators: Vec::new(),
            advanced: Vec::new(),
            fault: None,
        };
        functions
            .iter_mut()
            .chain([&mut *body])
            .for_each(|code| settler.settle(code));
        self.toll.faults.extend(settler.fault);
        body.rewrite(&mut |expr| {
            if let Form::Let(Pat::Bind(before, var, _)) = &mut expr.form
                && settler.advanced.contains(var)
            {
                *before = "mut ";
            }
        });
        settler
            .advanced
            .iter()
            .for_each(|&var| self.vars.need_mut(var));
        for (&var, param) in params.iter().zip(&stub.params).rev() {
            let converted = match param.passing {
                Passing::Into => Expr::var(var).method("into", []),
                Passing::AsRef => Expr::var(var).method("as_ref", []),
                _ => continue,
            };
            let uses = body.uses(var);
            match only_use(body, var).filter(|_| uses == 1) {
                Some(place) => *place = converted,
                None if uses == 0 => {}
                None => {
                    *body = Expr::block([Form::Let(Pat::bind(var)).of([converted]), body.clone()])
                }
            }
        }
    }

    fn is_free_standing(&self, ty: &RustType) -> bool {
        !loans::borrows_within(self.model, ty)
            && ty.find(&mut |ty| matches!(ty, RustType::Ref(..))).is_none()
    }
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
