//! EGuess-App: a function, an operation or a constructor, applied to cheaper terms.

use super::Bank;
use super::producer::{Operand, Producer};
use super::shelves::Kind;
use crate::search::base::{Base, ExprId, Form, ScopeId, cost};
use crate::{Collect, ComponentId, Term, Type, TypeId};

const DEAREST_CLOSURE: u32 = 10;

impl Bank {
    /// Shares `left` among the operands after those `chosen`, in every way.
    pub(super) fn distribute(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        producer: &Producer,
        left: u32,
        chosen: &mut Vec<(u32, Vec<ExprId>)>,
        level: &mut Vec<ExprId>,
    ) {
        cx.meter.spend(3);
        let Some((operand, later)) = producer.operands[chosen.len()..].split_first() else {
            if left == 0 {
                let cost = producer.cost + chosen.iter().map(|(cost, _)| cost).sum::<u32>();
                self.apply_to_all(cx, scope, (producer, cost), chosen, &mut Vec::new(), level);
            }
            return;
        };
        let Some(most) = left.checked_sub(later.iter().map(Operand::least_cost).sum()) else {
            return;
        };
        let least = match (later.is_empty(), producer.commutes()) {
            (true, _) => most,
            (false, true) => left.div_ceil(2),
            (false, false) => 0,
        };
        for cost in least.max(operand.least_cost())..=most {
            let options = self.options_for(cx, scope, operand, cost);
            cx.meter.spend(4 + options.len() as u64);
            if !options.is_empty() && !cx.meter.is_spent() {
                chosen.push((cost, options));
                self.distribute(cx, scope, producer, left - cost, chosen, level);
                chosen.pop();
            }
        }
    }

    fn options_for(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        operand: &Operand,
        cost: u32,
    ) -> Vec<ExprId> {
        let mut options = match *operand {
            Operand::Given(ref exprs) => {
                return exprs
                    .iter()
                    .copied()
                    .filter(|&expr| cx.exprs.get(expr).cost == cost)
                    .collect_vec();
            }
            Operand::Callee(expr) => return if cost == 0 { vec![expr] } else { Vec::new() },
            Operand::Carried(param, _) if cost == 0 => return vec![param],
            Operand::Carried(param, may_grow) => {
                return self.changed_arguments(cx, scope, param, may_grow, cost);
            }
            Operand::Closure(..) if cost > DEAREST_CLOSURE => return Vec::new(),
            Operand::Closure(ty, inner) => return self.closures(cx, scope, inner, ty, cost),
            Operand::Any(ty) => match cx.library.types.get(ty) {
                Type::Fun(..) => return self.function_arguments(cx, scope, ty, cost),
                _ => self.guess_any(cx, scope, ty, cost),
            },
            Operand::Eliminated(ty, _) => {
                self.guess(cx, scope, ty, Kind::Elimination, cost).to_vec()
            }
        };
        options.retain(|&expr| !cx.exprs.get(expr).walks && operand.takes(&cx.exprs, expr));
        options
    }

    /// EGuess-App: applies `producer` to every choice of operands.
    fn apply_to_all(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        (producer, cost): (&Producer, u32),
        chosen: &[(u32, Vec<ExprId>)],
        operands: &mut Vec<ExprId>,
        level: &mut Vec<ExprId>,
    ) {
        if let Some((_, options)) = chosen.get(operands.len()) {
            for &option in options {
                if cx.meter.is_spent() {
                    return;
                }
                operands.push(option);
                self.apply_to_all(cx, scope, (producer, cost), chosen, operands, level);
                operands.pop();
            }
            return;
        }
        cx.meter.spend(4);
        if producer.is_pointless(&cx.exprs, operands) {
            return;
        }
        let id = cx.exprs.add(producer.form, producer.ty, 0, operands);
        cx.exprs.edit(id, |expr| expr.cost = cost);
        if self.admit(cx, scope, id) {
            level.push(id)
        } else {
            cx.exprs.discard(id)
        }
    }

    /// Components and function variables, named or called.
    pub(super) fn applications(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        ty: TypeId,
    ) -> Vec<Producer> {
        let mut producers = Vec::new();
        let mut callees = self.atoms(cx, scope).to_vec();
        for (at, component) in cx.problem.clone().components.iter().enumerate() {
            if component.ty == ty
                || matches!(cx.library.types.get(component.ty), Type::Fun(_, result) if *result == ty)
            {
                let name = Term::Component(ComponentId(at));
                let Ok(value) = self
                    .run
                    .with_evaluator(cx, |evaluator| evaluator.eval(&name, &[]))
                else {
                    continue;
                };
                let form = Form::Component(ComponentId(at), value);
                if component.ty == ty {
                    producers.push(Producer::new(form, ty, cost::NODE, Vec::new()));
                }
                callees.push(cx.exprs.add(form, component.ty, cost::NODE, &[]));
            }
        }
        for callee in callees {
            if let Type::Fun(params, result) = cx.library.types.get(cx.exprs.get(callee).ty)
                && *result == ty
            {
                let arguments = params.iter().map(|&ty| Operand::Any(ty));
                let operands = [Operand::Callee(callee)]
                    .into_iter()
                    .chain(arguments)
                    .collect_vec();
                producers.push(Producer::new(Form::Apply, ty, cost::NODE, operands));
            }
        }
        producers
    }
}
