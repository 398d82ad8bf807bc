//! Carrying a goal inwards, through constructors, operators and closures, to the recursive calls.

use super::invert::Side;
use super::{Frame, Runner};
use crate::op::Law;
use crate::search::base::{Base, ExprId, FAULT, Form, UNKNOWN, is_exact, is_value};
use crate::{Op, Type, ValueId};

impl Runner {
    /// The value of a term, or a fault if it cannot be `goal`.
    pub(super) fn check(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        frame: Frame,
        goal: ValueId,
    ) -> ValueId {
        let expr = cx.exprs.get(id);
        let (form, arity, ty) = (expr.form, expr.arity, expr.ty);
        let value = match form {
            _ if !expr.recurses || goal.0 == ValueId::ANY.0 => self.eval(cx, id, frame),
            Form::Ctor(variant) if cx.library.values.variant(goal).0 != variant.0 => FAULT,
            Form::Seq if cx.library.values.parts(goal).len() != arity => FAULT,
            Form::Ctor(_) | Form::Tuple | Form::Seq => self.check_parts(cx, id, frame, goal),
            Form::Call(function) => {
                let mut arguments = Vec::with_capacity(arity);
                while arguments.len() < arity {
                    match self.eval(cx, cx.exprs.operand(id, arguments.len()), frame) {
                        missing @ (FAULT | UNKNOWN) => return missing,
                        argument => arguments.push(argument),
                    }
                }
                self.call(cx, function, &arguments, goal)
            }
            Form::Proj(index) => self.check_projection(cx, id, index, frame, goal),
            Form::Op(_) if arity == 1 && form.law() == Law::Negates => match self.check(
                cx,
                cx.exprs.operand(id, 0),
                frame,
                ValueId::bool(goal == ValueId::FALSE),
            ) {
                missing @ (FAULT | UNKNOWN) => missing,
                _ => goal,
            },
            // Rounding makes a float's inverse inexact.
            Form::Op(_) if matches!(cx.library.types.get(ty), Type::Float(_)) => {
                self.eval(cx, id, frame)
            }
            Form::Op(op) => self.check_operation(cx, id, op, frame, goal),
            _ => self.eval(cx, id, frame),
        };
        cx.meet(value, goal)
    }

    /// Checks the fields that do not recurse first, since they are cheap to refute.
    fn check_parts(&mut self, cx: &mut Base, id: ExprId, frame: Frame, goal: ValueId) -> ValueId {
        let (arity, mark) = (cx.exprs.get(id).arity, self.stack.len());
        while self.stack.len() < mark + arity {
            self.stack.push(UNKNOWN);
        }
        let mut turn = 0;
        while turn < 2 * arity {
            let (at, field) = (turn % arity, cx.exprs.operand(id, turn % arity));
            if cx.exprs.get(field).recurses == (turn >= arity) {
                let value = self.check(cx, field, frame, cx.goal_of_part(goal, at));
                self.stack.set(mark + at, value);
                if value.0 == FAULT.0 {
                    break;
                }
            }
            turn += 1;
        }
        self.combine(cx, id, mark)
    }

    fn check_projection(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        index: usize,
        frame: Frame,
        goal: ValueId,
    ) -> ValueId {
        let whole = cx.exprs.operand(id, 0);
        let ty = cx.exprs.get(whole).ty;
        let mut fields = vec![ValueId::ANY; cx.library.types.projections(ty).map_or(0, <[_]>::len)];
        fields[index] = goal;
        let outline = match cx.library.types.as_data(ty) {
            Some(_) => cx.library.values.ctor(crate::Variant(0), &fields),
            None => cx.library.values.tuple(&fields),
        };
        let value = self.check(cx, whole, frame, outline);
        if is_value(value) {
            cx.library.values.part(value, index)
        } else {
            value
        }
    }

    fn check_operation(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        op: Op,
        frame: Frame,
        goal: ValueId,
    ) -> ValueId {
        let value = self.eval(cx, id, frame);
        if value != UNKNOWN || !is_exact(&cx.library.values, goal) {
            return value;
        }
        let mut may_hold = true;
        match (op.entry().law, cx.exprs.operands(id)) {
            (Law::Maps | Law::Folds(_), [_, _]) => {
                may_hold = self.check_elements(cx, id, op, frame, goal)
            }
            (Law::Folds(_), &[mapped]) if cx.exprs.get(mapped).form.law() == Law::Maps => {
                may_hold = self.check_elements(cx, mapped, op, frame, goal);
            }
            (_, &[left, right]) if cx.exprs.closure_operand(id).is_none() => {
                for (side, known, other) in [(Side::Left, left, right), (Side::Right, right, left)]
                {
                    if may_hold && cx.exprs.get(other).recurses {
                        let known = self.eval(cx, known, frame);
                        let wanted = self.invert(cx, op, side, known, goal);
                        may_hold = wanted == ValueId::ANY
                            || wanted != FAULT && self.check(cx, other, frame, wanted) != FAULT;
                    }
                }
            }
            _ => {}
        }
        if may_hold { UNKNOWN } else { FAULT }
    }

    /// Carries the goal of `op` into the closure of `id`, for each element whose share of it is clear.
    fn check_elements(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        op: Op,
        frame: Frame,
        goal: ValueId,
    ) -> bool {
        let (source, closure) = (
            self.eval(cx, cx.exprs.operand(id, 0), frame),
            cx.exprs.operand(id, 1),
        );
        let (true, Form::Lambda(first)) = (is_value(source), cx.exprs.get(closure).form) else {
            return true;
        };
        let elements = cx.library.values.parts(source).to_vec();
        let run = |this: &mut Self, cx: &mut Base, element, goal| {
            let inner = this.copy_frame(frame, first);
            this.stack.push(element);
            let value = this.check(cx, cx.exprs.operand(closure, 0), inner, goal);
            this.stack.truncate(inner.0);
            value
        };
        let Law::Folds(link) = op.entry().law else {
            let goals = cx.library.values.parts(goal).to_vec();
            return goals.len() == elements.len()
                && elements
                    .iter()
                    .zip(goals)
                    .all(|(&element, goal)| run(self, cx, element, goal) != FAULT);
        };
        if link
            .short_circuit()
            .is_some_and(|decisive| decisive != goal)
        {
            return elements
                .iter()
                .all(|&element| run(self, cx, element, goal) != FAULT);
        }

        let (mut wanted, mut unknown) = (goal, Vec::new());
        for element in elements {
            match run(self, cx, element, ValueId::ANY) {
                UNKNOWN => unknown.push(element),
                value => wanted = self.invert(cx, link, Side::Left, value, wanted),
            }
            if wanted == FAULT {
                return false;
            }
        }
        !matches!(*unknown, [only] if run(self, cx, only, wanted) == FAULT)
    }
}
