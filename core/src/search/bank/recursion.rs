//! The recursive calls that are sure to end.

use super::Bank;
use super::producer::{Operand, Producer};
use super::shelves::Kind;
use crate::search::base::{Base, ExprId, ExprList, Form, Origin, ScopeId, Setting, cost};
use crate::{Collect, FunctionId, Type, TypeId};

impl Bank {
    /// What a recursive call may pass in place of the parameter `param`.
    pub(super) fn changed_arguments(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        param: ExprId,
        may_grow: bool,
        cost: u32,
    ) -> Vec<ExprId> {
        let (ty, Form::Slot(position)) = (cx.exprs.get(param).ty, cx.exprs.get(param).form) else {
            return Vec::new();
        };
        let shrinks = cost == cost::NODE;
        let mut options = match (shrinks, may_grow) {
            (true, _) => self.guess(cx, scope, ty, Kind::Elimination, cost).to_vec(),
            (false, true) => self.guess_any(cx, scope, ty, cost - cost::ACCUMULATION),
            (false, false) => Vec::new(),
        };
        options.retain(|&id| {
            let expr = cx.exprs.get(id);
            id != param
                && !expr.walks
                && (expr.is_atom && expr.origin.is_inside(position)) == shrinks
        });
        options
    }

    pub(super) fn recursive_calls(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
    ) -> Vec<Producer> {
        let (family, atoms) = (cx.scopes.family_of(scope), self.atoms(cx, scope));
        let Some(shrinking) = family
            .shrinking
            .filter(|_| cx.scopes.get(scope).setting != Setting::HelperClosure)
        else {
            return Vec::new();
        };
        let is_param = |&atom: &ExprId| matches!(cx.exprs.get(atom).origin, Origin::Whole(_));
        let params = atoms.iter().copied().filter(is_param).collect_vec();
        let mut producers = Vec::new();
        for (at, member) in family
            .members
            .iter()
            .enumerate()
            .filter(|(_, member)| member.result == ty)
        {
            let (types, own) = (&cx.library.types, member.params[shrinking]);
            let is_walk = matches!(types.get(own), Type::Seq(_));
            // A local function that cannot call itself only stands for the body of a closure.
            let is_for_elements = at > 0 && !types.is_recursive(own);
            if is_for_elements && cx.scopes.get(scope).setting == Setting::Body {
                continue;
            }
            let call =
                |operands| Producer::new(Form::Call(FunctionId(at)), ty, cost::RECURSION, operands);
            let is_smaller = |&atom: &ExprId| {
                cx.exprs.get(atom).ty == member.params[shrinking]
                    && cx.exprs.get(atom).origin.is_inside(shrinking)
            };
            let smaller: ExprList = atoms.iter().copied().filter(is_smaller).collect();
            let carried = |may_grow: bool| {
                // A walk along one sequence seldom builds up another in a parameter.
                let is_fixed = |param| match cx.library.types.get(cx.exprs.get(param).ty) {
                    Type::Fun(..) => true,
                    Type::Seq(_) if is_walk => true,
                    _ => is_for_elements,
                };
                params
                    .iter()
                    .map_vec(|&param| Operand::Carried(param, may_grow && !is_fixed(param)))
            };
            if !smaller.is_empty() {
                let mut operands = carried(true);
                operands[shrinking] = Operand::Given(smaller);
                producers.push(call(operands));
            }
            if params.len() > 1 && cx.exprs.get(params[shrinking]).ty == member.params[shrinking] {
                producers.push(call(carried(false)));
            }
        }
        producers
    }
}
