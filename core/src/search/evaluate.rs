//! Running the search's terms, where a recursive call may have no value yet.

use super::Engine;
use super::evidence::call_key;
use super::expr::{ExprId, Form};
use crate::eval::Memo;
use crate::flat::Flat;
use crate::op::Machine;
use crate::ordered::Map;
use crate::value::CodeId;
use crate::{Collect, Evaluator, Fault, Fuel, Library, Op, Term, ValueId, Var};

/// The value depends on an arm that is not written yet.
pub const UNKNOWN: ValueId = ValueId(u32::MAX);
/// There is no value, or not the one that was wanted.
pub const FAULT: ValueId = ValueId(u32::MAX - 1);

#[inline(always)]
pub fn is_value(value: ValueId) -> bool {
    value.0 < FAULT.0
}

#[inline(always)]
fn or_missing(result: Result<ValueId, Fault>) -> ValueId {
    match result {
        Ok(value) => value,
        Err(Fault::Hole) => UNKNOWN,
        Err(_) => FAULT,
    }
}

/// What a recursive call means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Some value that depends on the arguments alone.
    Sample,
    /// What the examples and the finished arms say.
    #[default]
    Settled,
    /// What the whole sketch says, noting the holes that get in the way.
    Trial,
}

/// The position on the stack of a scope's first slot.
#[derive(Clone, Copy, Debug)]
pub struct Frame(pub usize);

#[derive(Default)]
pub struct Registers {
    pub mode: Mode,
    /// Frames, and the operands of terms under way.
    pub stack: Flat<ValueId>,
    /// The recursive calls under way.
    pub depth: u32,
    applied: Memo,
    helper_calls: Memo,
    closures: Map<ExprId, CodeId>,
}

const HELPER_DEPTH: u32 = 10_000;
/// One step of the reference evaluator takes about as long as this many of the search.
const HELPER_STEP: u64 = 2;

impl Engine<'_> {
    /// Pushes the slots of `env`, a tuple.
    pub(super) fn open_frame(&mut self, env: ValueId) -> Frame {
        let frame = Frame(self.machine.stack.len());
        let (slots, mut at) = (self.library.values.parts(env), 0);
        while at < slots.len() {
            self.machine.stack.push(slots[at]);
            at += 1;
        }
        frame
    }

    /// Pushes the first `len` slots of `outer` again, for a closure to add its own to.
    pub(super) fn copy_frame(&mut self, outer: Frame, len: usize) -> Frame {
        let stack = &mut self.machine.stack;
        let (frame, mut at) = (Frame(stack.len()), 0);
        while at < len {
            stack.push(stack.get(outer.0 + at));
            at += 1;
        }
        frame
    }

    pub(super) fn eval_in(&mut self, id: ExprId, env: ValueId) -> ValueId {
        let frame = self.open_frame(env);
        let value = self.eval(id, frame);
        self.machine.stack.truncate(frame.0);
        value
    }

    pub(super) fn eval(&mut self, id: ExprId, frame: Frame) -> ValueId {
        self.steps += 1;
        let expr = self.exprs.get(id);
        let (form, mut arity) = (expr.form, expr.arity);
        match form {
            Form::Slot(slot) => return self.machine.stack.get(frame.0 + slot),
            Form::Lambda(first) => return self.close(id, first, frame),
            _ => {}
        }
        // An operation runs its closure itself, so that the closure may recurse.
        let closure = self.closure_operand(id);
        arity -= closure.is_some() as usize;
        let (mark, mut at) = (self.machine.stack.len(), 0);
        while at < arity {
            let operand = self.eval(self.exprs.operand(id, at), frame);
            if let (FAULT, _)
            | (ValueId::FALSE, Form::Op(Op::And))
            | (ValueId::TRUE, Form::Op(Op::Or)) = (operand, form)
            {
                self.machine.stack.truncate(mark);
                return operand;
            }
            self.machine.stack.push(operand);
            at += 1;
        }
        match closure {
            Some(closure) => {
                self.machine.stack.push(ValueId::UNIT);
                self.combine_with(id, mark, Some((closure, frame)))
            }
            None => self.combine(id, mark),
        }
    }

    /// The closure that an operation takes, if it takes one.
    #[inline(always)]
    pub(super) fn closure_operand(&self, id: ExprId) -> Option<ExprId> {
        let expr = self.exprs.get(id);
        let (Form::Op(_) | Form::Guard(..)) = expr.form else {
            return None;
        };
        let last = self.exprs.operand(id, expr.arity - 1);
        if let Form::Lambda(_) = self.exprs.get(last).form {
            Some(last)
        } else {
            None
        }
    }

    /// The value of a term whose operands are on the stack from `mark` on. Pops them.
    #[inline(always)]
    pub(super) fn combine(&mut self, id: ExprId, mark: usize) -> ValueId {
        self.combine_with(id, mark, None)
    }

    fn combine_with(
        &mut self,
        id: ExprId,
        mark: usize,
        closure: Option<(ExprId, Frame)>,
    ) -> ValueId {
        let stack = &mut self.machine.stack;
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
            return match (self.exprs.get(id).form, few) {
                (Form::Op(Op::And), [ValueId::FALSE, ..] | [UNKNOWN, ValueId::FALSE, ..]) => {
                    ValueId::FALSE
                }
                (Form::Op(Op::Or), [ValueId::TRUE, ..] | [UNKNOWN, ValueId::TRUE, ..]) => {
                    ValueId::TRUE
                }
                _ => missing,
            };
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
        self.compute(id, operands, closure)
    }

    fn compute(
        &mut self,
        id: ExprId,
        operands: &[ValueId],
        closure: Option<(ExprId, Frame)>,
    ) -> ValueId {
        let expr = self.exprs.get(id);
        let (ty, values) = (expr.ty, &mut self.library.values);
        self.steps += 2;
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
                let engine = self;
                or_missing(Closure { engine, closure }.call(operands[1], &fields))
            }
            Form::Op(op) => {
                let engine = self;
                or_missing(op.apply(&mut Closure { engine, closure }, ty, operands))
            }
            Form::Call(function) => match self.machine.mode {
                Mode::Sample => {
                    let call = call_key(values, function, operands);
                    self.imagine(ty, call)
                }
                _ => self.call(function, operands, ValueId::ANY),
            },
            Form::Apply => {
                let call = values.tuple(operands);
                if matches!(self.machine.mode, Mode::Sample)
                    && self.exprs.get(self.exprs.operand(id, 0)).is_atom
                {
                    return self.imagine(ty, call);
                }
                match self.machine.applied.get(call) {
                    Some(value) => value,
                    None => self.apply_helper(call, operands),
                }
            }
            Form::Slot(_) | Form::Lambda(_) => FAULT,
        }
    }

    fn apply_helper(&mut self, call: ValueId, operands: &[ValueId]) -> ValueId {
        let value = self
            .with_evaluator(|evaluator| evaluator.apply(operands[0], &operands[1..]))
            .unwrap_or(FAULT);
        // A value that dwarfs every example is not on the way to a goal, and makes later calls slow.
        let is_huge =
            is_value(value) && self.library.values.size(value) / 4 > self.evidence.largest + 16;
        let value = if is_huge { FAULT } else { value };
        self.machine.applied.insert(call, value);
        value
    }

    /// Runs the user's code, with fuel in proportion to the examples.
    pub(super) fn with_evaluator<T>(&mut self, run: impl FnOnce(&mut Evaluator<'_>) -> T) -> T {
        let share = self.options.budget.0 / 2000;
        let fuel = Fuel {
            steps: share.max(2000) + 200 * u64::from(self.evidence.largest),
            depth: HELPER_DEPTH,
        };
        let mut evaluator = Evaluator::new(self.library, fuel)
            .memoizing(self.problem, &mut self.machine.helper_calls);
        let result = run(&mut evaluator);
        self.steps += 4 + (fuel.steps - evaluator.fuel.steps) * HELPER_STEP;
        result
    }

    /// A closure that a helper can call.
    fn close(&mut self, id: ExprId, first: usize, frame: Frame) -> ValueId {
        if !self.machine.closures.contains_key(&id) {
            let captures = (0..first as u32).map_vec(Var);
            let Term::Lambda(lambda) = self.term_over(id, &captures) else {
                return FAULT;
            };
            self.machine
                .closures
                .insert(id, self.library.values.code(&lambda, captures));
            self.steps += 100;
        }
        self.library.values.closure(
            self.machine.closures[&id],
            self.machine.stack.slice(frame.0, first),
        )
    }

    /// An operation without a closure, on values.
    pub(super) fn operate(&mut self, op: Op, operands: &[ValueId]) -> ValueId {
        self.steps += 2;
        op.apply(
            &mut Closure {
                engine: self,
                closure: None,
            },
            crate::TypeId::ERASED,
            operands,
        )
        .unwrap_or(FAULT)
    }
}

/// Runs an operation's closure for it.
struct Closure<'c, 's> {
    engine: &'c mut Engine<'s>,
    closure: Option<(ExprId, Frame)>,
}

impl Machine for Closure<'_, '_> {
    fn library(&mut self) -> &mut Library {
        self.engine.library
    }

    fn call(&mut self, _: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let Some((closure, outer)) = self.closure else {
            return Err(Fault::Stuck);
        };
        let Form::Lambda(first) = self.engine.exprs.get(closure).form else {
            return Err(Fault::Stuck);
        };
        let frame = self.engine.copy_frame(outer, first);
        for &argument in arguments {
            self.engine.machine.stack.push(argument);
        }
        let value = self
            .engine
            .eval(self.engine.exprs.operand(closure, 0), frame);
        self.engine.machine.stack.truncate(frame.0);
        match value {
            UNKNOWN => Err(Fault::Hole),
            FAULT => Err(Fault::Stuck),
            _ => Ok(value),
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.engine.steps += 3 + steps as u64;
        let is_huge = steps / 8 > self.engine.evidence.largest as usize + 64;
        if is_huge {
            Err(Fault::OutOfSteps)
        } else {
            Ok(())
        }
    }
}
