//! Keeping one term for each behaviour, by its column of values over the samples.

use super::Bank;
use super::producer::DEAREST_OPERATOR;
use super::shelves::Stock;
use crate::flat::mix;
use crate::op::{Class, Law, Scheme, Shape};
use crate::search::base::{Base, ExprId, FAULT, Form, NO_PLACE, ScopeId, is_value};
use crate::search::run::sample_count;
use crate::{Collect, Type, ValueId};

impl Bank {
    /// Puts a term in the bank, unless one that costs no more behaves alike.
    pub(super) fn admit(&mut self, cx: &mut Base, scope: ScopeId, id: ExprId) -> bool {
        let expr = *cx.exprs.get(id);
        let operands = cx.exprs.operands(id).to_vec();
        // Running a closure on every sample costs more than keeping its few duplicates.
        let is_opaque = |(at, &operand): (usize, &ExprId)| {
            let operand = cx.exprs.get(operand);
            let is_callee = at == 0 && matches!(expr.form, Form::Apply);
            !is_callee
                && (operand.place == NO_PLACE
                    || matches!(cx.library.types.get(operand.ty), Type::Fun(..)))
        };
        if operands.iter().enumerate().any(is_opaque) {
            self.admit_unlike_any(cx, scope, id);
            return true;
        }
        let column = self.column(cx, scope, id, &operands);
        let column: &[ValueId] = &column;
        let (mut hash, mut faults, mut is_constant, mut at) = (mix(0, expr.ty.0), 0, true, 0);
        while at < column.len() {
            hash = mix(hash, column[at].0);
            faults += !is_value(column[at]) as usize;
            is_constant &= column[at].0 == column[0].0;
            at += 1;
        }
        // Two comparisons seldom hold at once, and then agree with many a term by chance.
        let is_rarely_true = expr.form.decisive() == ValueId::FALSE && expr.cost > DEAREST_OPERATOR;
        if is_rarely_true || is_constant && may_hide_a_rare_case(cx, id, &operands) {
            self.admit_unlike_any(cx, scope, id);
            return true;
        }
        let bank = &self.stocks[scope.0];
        let twin = bank.by_column.find(hash, |place| {
            let twin = cx.exprs.get(bank.terms.get(place as usize));
            twin.ty.0 == expr.ty.0 && twin.cost <= expr.cost
        });
        // Terms that fail on nearly every sample agree for no good reason.
        let has_twin = twin.is_some() && faults + 3 <= column.len();
        if has_twin && is_irreducible(cx, id, &operands) {
            self.admit_unlike_any(cx, scope, id);
            return true;
        }
        if has_twin || faults == column.len() {
            return false;
        }
        self.shelve(cx, scope, id, column, hash);
        true
    }

    fn column(
        &mut self,
        cx: &mut Base,
        scope: ScopeId,
        id: ExprId,
        operands: &[ExprId],
    ) -> Vec<ValueId> {
        let count = sample_count(cx);
        let mut given = [FAULT].repeat(operands.len()).into_boxed_slice();
        let mut column = [FAULT].repeat(count);
        let (cells, mut sample): (&mut [ValueId], _) = (&mut column, 0);
        while sample < count {
            let banks: &[Stock] = &self.stocks;
            let mut at = 0;
            while at < operands.len() {
                let operand = cx.exprs.get(operands[at]);
                given[at] = match operand.form {
                    Form::Component(_, value) => value,
                    _ => banks[scope.0].columns.get(operand.place * count + sample),
                };
                at += 1;
            }
            cells[sample] = self.run.on_sample(cx, id, sample, &given);
            sample += 1;
        }

        cx.meter.spend(10);
        column
    }

    /// Puts a term in the bank as if it were a variable of its own.
    pub(super) fn admit_unlike_any(&mut self, cx: &mut Base, scope: ScopeId, id: ExprId) {
        let expr = *cx.exprs.get(id);
        let column = (0..sample_count(cx)).map_vec(|_| self.run.draw(cx, expr.ty));
        let hash = column
            .iter()
            .fold(mix(0, expr.ty.0), |hash, value| mix(hash, value.0));
        self.shelve(cx, scope, id, &column, hash);
    }

    fn shelve(&mut self, cx: &mut Base, scope: ScopeId, id: ExprId, column: &[ValueId], hash: u64) {
        let bank = &mut self.stocks[scope.0];
        let place = bank.terms.len();
        bank.terms.push(id);
        for &value in column {
            bank.columns.push(value);
        }
        bank.by_column.insert(hash, place as u32);
        cx.exprs.edit(id, |expr| expr.place = place);
    }
}

/// An operator on two different unknowns equals no other term, whatever the samples happen to show.
fn is_irreducible(cx: &Base, id: ExprId, operands: &[ExprId]) -> bool {
    let is_unknown =
        |id| cx.exprs.get(id).is_atom || matches!(cx.exprs.get(id).form, Form::Call(_));
    matches!((cx.exprs.get(id).form, operands), (Form::Op(op), &[left, right])
        if op.entry().law != Law::Differs && left != right && is_unknown(left) && is_unknown(right))
}

/// Whether a term tests its variables in a way that the samples may all have failed by chance.
fn may_hide_a_rare_case(cx: &Base, id: ExprId, operands: &[ExprId]) -> bool {
    let arguments = match cx.exprs.get(id).form {
        Form::Apply => &operands[1..],
        Form::Is(_) | Form::Payload(..) => operands,
        Form::Op(op)
            if matches!(
                op.entry().scheme,
                Scheme {
                    class: Class::Equatable | Class::Sequence,
                    result: Shape::Bool,
                    ..
                }
            ) =>
        {
            operands
        }
        _ => return false,
    };
    let is_fresh = |at: usize| {
        let argument = cx.exprs.get(arguments[at]);
        let is_simple =
            argument.is_atom || matches!(argument.form, Form::Literal(_) | Form::Call(_));
        is_simple && !arguments[..at].contains(&arguments[at])
    };
    (0..arguments.len()).all(is_fresh)
}
