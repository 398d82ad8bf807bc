//! Running the search's terms, where a recursive call may have no value yet.

use super::{Frame, Mode, Runner};
use crate::op::Machine;
use crate::search::base::{Base, ExprId, FAULT, Form, UNKNOWN, call_key, is_value};
use crate::{Collect, Evaluator, Fault, Fuel, Library, Op, Term, ValueId, Var};

#[inline(always)]
fn or_missing(result: Result<ValueId, Fault>) -> ValueId {
    match result {
        Ok(value) => value,
        Err(Fault::Hole) => UNKNOWN,
        Err(_) => FAULT,
    }
}

const HELPER_DEPTH: u32 = 10_000;
/// One step of the reference evaluator takes about as long as this many of the search.
const HELPER_STEP: u64 = 2;

/// Runs an operation's closure for it.
struct Closure<'c> {
    run: &'c mut Runner,
    cx: &'c mut Base,
    closure: Option<(ExprId, Frame)>,
}

impl Machine for Closure<'_> {
    fn library(&mut self) -> &mut Library {
        &mut self.cx.library
    }

    fn call(&mut self, _: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let Some((closure, outer)) = self.closure else {
            return Err(Fault::Stuck);
        };
        let Form::Lambda(first) = self.cx.exprs.get(closure).form else {
            return Err(Fault::Stuck);
        };
        let frame = self.run.copy_frame(outer, first);
        for &argument in arguments {
            self.run.stack.push(argument);
        }
        let value = self
            .run
            .eval(self.cx, self.cx.exprs.operand(closure, 0), frame);
        self.run.stack.truncate(frame.0);
        match value {
            UNKNOWN => Err(Fault::Hole),
            FAULT => Err(Fault::Stuck),
            _ => Ok(value),
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.cx.meter.spend(3 + steps as u64);
        let is_huge = steps / 8 > self.cx.evidence.largest as usize + 64;
        if is_huge {
            Err(Fault::OutOfSteps)
        } else {
            Ok(())
        }
    }
}

impl Runner {
    /// Pushes the slots of `env`, a tuple.
    pub(super) fn open_frame(&mut self, cx: &mut Base, env: ValueId) -> Frame {
        let frame = Frame(self.stack.len());
        let (slots, mut at) = (cx.library.values.parts(env), 0);
        while at < slots.len() {
            self.stack.push(slots[at]);
            at += 1;
        }
        frame
    }

    /// Pushes the first `len` slots of `outer` again, for a closure to add its own to.
    pub(super) fn copy_frame(&mut self, outer: Frame, len: usize) -> Frame {
        let stack = &mut self.stack;
        let (frame, mut at) = (Frame(stack.len()), 0);
        while at < len {
            stack.push(stack.get(outer.0 + at));
            at += 1;
        }
        frame
    }

    pub fn eval_in(&mut self, cx: &mut Base, id: ExprId, env: ValueId) -> ValueId {
        let frame = self.open_frame(cx, env);
        let value = self.eval(cx, id, frame);
        self.stack.truncate(frame.0);
        value
    }

    pub(super) fn eval(&mut self, cx: &mut Base, id: ExprId, frame: Frame) -> ValueId {
        cx.meter.spend(1);
        let expr = cx.exprs.get(id);
        let (form, mut arity) = (expr.form, expr.arity);
        match form {
            Form::Slot(slot) => return self.stack.get(frame.0 + slot),
            Form::Lambda(first) => return self.close(cx, id, first, frame),
            _ => {}
        }
        // An operation runs its closure itself, so that the closure may recurse.
        let closure = cx.exprs.closure_operand(id);
        arity -= closure.is_some() as usize;
        let (mark, mut at) = (self.stack.len(), 0);
        while at < arity {
            let operand = self.eval(cx, cx.exprs.operand(id, at), frame);
            if operand.0 == FAULT.0 || operand.0 == form.decisive().0 {
                self.stack.truncate(mark);
                return operand;
            }
            self.stack.push(operand);
            at += 1;
        }
        match closure {
            Some(closure) => {
                self.stack.push(ValueId::UNIT);
                self.combine_with(cx, id, mark, Some((closure, frame)))
            }
            None => self.combine(cx, id, mark),
        }
    }

    /// The value of a term whose operands are on the stack from `mark` on. Pops them.
    #[inline(always)]
    pub(super) fn combine(&mut self, cx: &mut Base, id: ExprId, mark: usize) -> ValueId {
        self.combine_with(cx, id, mark, None)
    }

    fn combine_with(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        mark: usize,
        closure: Option<(ExprId, Frame)>,
    ) -> ValueId {
        let stack = &mut self.stack;
        let (len, mut at, mut missing) = (stack.len() - mark, 0, ValueId::UNIT);
        let mut few = [ValueId::UNIT; 4];
        while at < len {
            let operand = stack.get(mark + at);
            if !is_value(operand) && missing.0 != FAULT.0 {
                missing = operand;
            }
            few[at & 3] = operand;
            at += 1;
        }
        if !is_value(missing) {
            stack.truncate(mark);
            let decisive = cx.exprs.get(id).form.decisive();
            let is_decided =
                few[0].0 == decisive.0 || few[0].0 == UNKNOWN.0 && few[1].0 == decisive.0;
            return if is_decided { decisive } else { missing };
        }
        let many;
        let operands: &[ValueId] = match (len, &few) {
            (0, _) => &[],
            (1, [one @ .., _, _, _]) => one,
            (2, [two @ .., _, _]) => two,
            (3, [three @ .., _]) => three,
            _ => {
                many = stack.slice(mark, len).to_vec();
                &many
            }
        };
        stack.truncate(mark);
        self.compute(cx, id, operands, closure)
    }

    fn compute(
        &mut self,
        cx: &mut Base,
        id: ExprId,
        operands: &[ValueId],
        closure: Option<(ExprId, Frame)>,
    ) -> ValueId {
        let expr = cx.exprs.get(id);
        let (ty, values) = (expr.ty, &mut cx.library.values);
        cx.meter.spend(2);
        match expr.form {
            Form::Literal(value) | Form::Component(_, value) => value,
            Form::Proj(index) => values.part(operands[0], index),
            Form::Tuple => values.tuple(operands),
            Form::Ctor(variant) => values.ctor(variant, operands),
            Form::Seq => values.seq(operands),
            Form::Is(variant) => ValueId::bool(values.variant(operands[0]).0 == variant.0),
            Form::Payload(variant, field) => {
                let item = (values.variant(operands[0]) == variant)
                    .then(|| values.part(operands[0], field));
                values.option(item)
            }
            Form::Guard(variant, otherwise) if values.variant(operands[0]) != variant => {
                ValueId::bool(otherwise)
            }
            Form::Guard(..) => {
                let fields = values.parts(operands[0]).to_vec();
                let run = self;
                or_missing(Closure { run, cx, closure }.call(operands[1], &fields))
            }
            Form::Op(op) => {
                let run = self;
                or_missing(op.apply(&mut Closure { run, cx, closure }, ty, operands))
            }
            Form::Call(function) => match self.mode {
                Mode::Sample => {
                    let call = call_key(values, function, operands);
                    self.imagine(cx, ty, call)
                }
                _ => self.call(cx, function, operands, ValueId::ANY),
            },
            Form::Apply => {
                let call = values.tuple(operands);
                if matches!(self.mode, Mode::Sample)
                    && cx.exprs.get(cx.exprs.operand(id, 0)).is_atom
                {
                    return self.imagine(cx, ty, call);
                }
                match self.applied.get(call) {
                    Some(value) => value,
                    None => self.apply_helper(cx, call, operands),
                }
            }
            Form::Slot(_) | Form::Lambda(_) => FAULT,
        }
    }

    fn apply_helper(&mut self, cx: &mut Base, call: ValueId, operands: &[ValueId]) -> ValueId {
        let value = self
            .with_evaluator(cx, |evaluator| evaluator.apply(operands[0], &operands[1..]))
            .unwrap_or(FAULT);
        // A value that dwarfs every example is not on the way to a goal, and makes later calls slow.
        let is_huge =
            is_value(value) && cx.library.values.size(value) / 4 > cx.evidence.largest + 16;
        let value = if is_huge { FAULT } else { value };
        self.applied.insert(call, value);
        value
    }

    /// Runs the user's code, with fuel in proportion to the examples.
    pub fn with_evaluator<T>(
        &mut self,
        cx: &mut Base,
        run: impl FnOnce(&mut Evaluator<'_>) -> T,
    ) -> T {
        let share = cx.meter.budget() / 2000;
        let fuel = Fuel {
            steps: share.max(2000) + 200 * u64::from(cx.evidence.largest),
            depth: HELPER_DEPTH,
        };
        let mut evaluator =
            Evaluator::new(&mut cx.library, fuel).memoizing(&cx.problem, &mut self.helper_calls);
        let result = run(&mut evaluator);
        cx.meter
            .spend(4 + (fuel.steps - evaluator.fuel.steps) * HELPER_STEP);
        result
    }

    /// A closure that a helper can call.
    fn close(&mut self, cx: &mut Base, id: ExprId, first: usize, frame: Frame) -> ValueId {
        if !self.closures.contains_key(&id) {
            let captures = (0..first as u32).map_vec(Var);
            let Term::Lambda(lambda) = cx.term_over(id, &captures) else {
                return FAULT;
            };
            self.closures
                .insert(id, cx.library.values.code(&lambda, captures));
            cx.meter.spend(100);
        }
        cx.library
            .values
            .closure(self.closures[&id], self.stack.slice(frame.0, first))
    }

    /// An operation without a closure, on values.
    pub fn operate(&mut self, cx: &mut Base, op: Op, operands: &[ValueId]) -> ValueId {
        cx.meter.spend(2);
        op.apply(
            &mut Closure {
                run: self,
                cx,
                closure: None,
            },
            crate::TypeId::ERASED,
            operands,
        )
        .unwrap_or(FAULT)
    }
}
