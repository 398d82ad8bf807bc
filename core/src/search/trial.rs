//! Running a sketch as its own definition.
//!
//! A run carries its goal inwards, through constructors, operators and recursive calls. It stops at
//! the first constructor that disagrees, and where it reaches a hole it leaves a new world there.

use super::Engine;
use super::backwards::Side;
use super::evaluate::{FAULT, Frame, Mode, UNKNOWN, is_value};
use super::evidence::{CaseId, call_key, is_exact};
use super::expr::{ExprId, Form};
use super::query::CallRecord;
use super::sketch::{Fill, NodeId};
use crate::flat::mix;
use crate::{FunctionId, Op, Type, ValueId};

/// The most recursive calls under way. The reference evaluator would not finish a deeper run.
const DEEPEST_RUN: u32 = crate::verify::EXAMPLE_FUEL.depth / 3;

/// A run that is waiting at a hole.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub case: CaseId,
    pub node: NodeId,
    pub env: ValueId,
    pub goal: ValueId,
}

#[derive(Default)]
pub struct Log {
    /// Counts runs, so that results remembered in one are not used in the next.
    run: u64,
    case: usize,
    pub blocks: Vec<Block>,
    /// While it is there, gathers each node that a run passes, with the slots at that time.
    pub visits: Option<Vec<(NodeId, ValueId)>>,
}

impl Engine<'_> {
    /// Runs one example, and tells whether it may still hold. If it waits, its blocks are logged.
    pub(super) fn try_case(&mut self, id: CaseId) -> bool {
        let cases = self.evidence.cases.clone();
        let claims = &cases[id.0].claims;
        self.machine.mode = Mode::Trial;
        self.sketch.trial.run += 1;
        self.sketch.trial.case = id.0;
        self.steps += 6;
        let (start, mut open) = (self.sketch.trial.blocks.len(), 0);
        for claim in claims {
            let mark = self.sketch.trial.blocks.len();
            let value = self.enter(FunctionId::MAIN, &claim.arguments, claim.goal);
            let holds = is_value(value)
                && claim.residue.as_ref().is_none_or(|residue| {
                    self.with_evaluator(|evaluator| evaluator.meets(residue, value)) == Ok(true)
                });
            if holds {
                self.sketch.trial.blocks.truncate(start);
                open = 1;
                break;
            } else if value == UNKNOWN {
                open += 1;
            } else {
                self.sketch.trial.blocks.truncate(mark);
                self.sketch.trial.run += 1;
            }
        }
        if open > 1 {
            // Any one claim would do, so none of their goals is binding.
            self.sketch.trial.blocks[start..]
                .iter_mut()
                .for_each(|block| block.goal = ValueId::ANY);
        }
        self.machine.mode = Mode::Settled;
        open > 0
    }

    /// What the sketch makes of this tuple of arguments.
    pub(super) fn probe(&mut self, function: FunctionId, arguments: ValueId) -> ValueId {
        let arguments = self.library.values.parts(arguments).to_vec();
        self.machine.mode = Mode::Trial;
        self.sketch.trial.run += 1;
        let value = self.enter(function, &arguments, ValueId::ANY);
        self.machine.mode = Mode::Settled;
        value
    }

    /// The result of a recursive call, or a fault if it cannot be `goal`.
    pub(super) fn call(
        &mut self,
        function: FunctionId,
        arguments: &[ValueId],
        goal: ValueId,
    ) -> ValueId {
        self.steps += 4;
        let key = call_key(&mut self.library.values, function, arguments);
        if let (Some(fact), None) = (self.evidence.facts.get(key), &self.sketch.trial.visits) {
            return self.meet(fact, goal);
        }
        let (calls, hash) = (&mut self.knowledge.calls, mix(0, key.0));
        let at = match self
            .knowledge
            .call_index
            .find(hash, |at| calls.at(at as usize).key.0 == key.0)
        {
            Some(at) => at as usize,
            None => {
                self.knowledge.call_index.insert(hash, calls.len() as u32);
                calls.push(CallRecord {
                    key,
                    settled: None,
                    tried: (0, UNKNOWN),
                });
                calls.len() - 1
            }
        };
        let (mut record, run) = (calls.get(at), self.sketch.trial.run);
        let value = match (self.machine.mode, record.settled) {
            (Mode::Trial, _)
                if record.tried.0 == run
                    && (record.tried.1.0 != UNKNOWN.0 || goal.0 == ValueId::ANY.0) =>
            {
                record.tried.1
            }
            (Mode::Trial, Some(value)) if is_value(value) && self.sketch.trial.visits.is_none() => {
                value
            }
            (Mode::Trial, _) => {
                let value = self.enter(function, arguments, goal);
                if value.0 != FAULT.0 {
                    record.tried = (run, value);
                }
                value
            }
            (_, Some(value)) => value,
            (_, None) => *record
                .settled
                .insert(self.enter(function, arguments, ValueId::ANY)),
        };
        self.knowledge.calls.set(at, record);
        self.meet(value, goal)
    }

    #[inline(always)]
    fn meet(&self, value: ValueId, goal: ValueId) -> ValueId {
        if goal.0 == ValueId::ANY.0 || self.admits(goal, value) {
            value
        } else {
            FAULT
        }
    }

    /// The tuple of the slots from `frame` to the top of the stack.
    pub(super) fn env_from(&mut self, frame: Frame) -> ValueId {
        self.steps += 3;
        self.library.values.tuple(
            self.machine
                .stack
                .slice(frame.0, self.machine.stack.len() - frame.0),
        )
    }

    fn enter(&mut self, function: FunctionId, arguments: &[ValueId], goal: ValueId) -> ValueId {
        // Every run ends, but one that recurses on what it has built can be as deep as Ackermann's function.
        let depth = self.machine.depth;
        if self.is_spent() || depth > DEEPEST_RUN || depth / 4 > self.evidence.largest + 16 {
            return FAULT;
        }
        self.machine.depth += 1;
        let (frame, mut at) = (Frame(self.machine.stack.len()), 0);
        while at < arguments.len() {
            self.machine.stack.push(arguments[at]);
            at += 1;
        }
        let (mut id, is_trial) = (
            self.sketch.roots[function.0],
            matches!(self.machine.mode, Mode::Trial),
        );
        let value = loop {
            self.steps += 3;
            if self.sketch.trial.visits.is_some() {
                let env = self.env_from(frame);
                self.sketch
                    .trial
                    .visits
                    .get_or_insert_default()
                    .push((id, env));
            }
            let node = self.sketch.node(id);
            match node.fill {
                _ if !is_trial && node.settles.0 > self.sketch.stage.0 => break UNKNOWN,
                Fill::Hole => {
                    if is_trial {
                        let (case, env) = (CaseId(self.sketch.trial.case), self.env_from(frame));
                        self.sketch.trial.blocks.push(Block {
                            case,
                            node: id,
                            env,
                            goal,
                        });
                    }
                    break UNKNOWN;
                }
                Fill::Leaf(term) => break self.check(term, frame, goal),
                Fill::Match(split, first_arm) => {
                    let split = self.sketch.splits[split].clone();
                    let scrutinees: &[ExprId] = &split.scrutinees;
                    let first = self.eval(scrutinees[0], frame);
                    let second = if scrutinees.len() > 1 {
                        self.eval(scrutinees[1], frame)
                    } else {
                        first
                    };
                    match self.choose_arm(&split, [first, second]) {
                        Ok(arm) => {
                            self.bind(&split, arm, [first, second]);
                            id = NodeId(first_arm.0 + arm);
                        }
                        Err(missing) => break missing,
                    }
                }
            }
        };
        self.machine.stack.truncate(frame.0);
        self.machine.depth = depth;
        value
    }

    /// The value of a term, or a fault if it cannot be `goal`.
    fn check(&mut self, id: ExprId, frame: Frame, goal: ValueId) -> ValueId {
        let expr = self.exprs.get(id);
        let (form, arity, ty) = (expr.form, expr.arity, expr.ty);
        let value = match form {
            _ if !expr.recurses || goal.0 == ValueId::ANY.0 => self.eval(id, frame),
            Form::Ctor(variant) if self.library.values.variant(goal).0 != variant.0 => FAULT,
            Form::Seq if self.library.values.parts(goal).len() != arity => FAULT,
            Form::Ctor(_) | Form::Tuple | Form::Seq => self.check_parts(id, frame, goal),
            Form::Call(function) => {
                let mut arguments = Vec::with_capacity(arity);
                while arguments.len() < arity {
                    match self.eval(self.exprs.operand(id, arguments.len()), frame) {
                        missing @ (FAULT | UNKNOWN) => return missing,
                        argument => arguments.push(argument),
                    }
                }
                self.call(function, &arguments, goal)
            }
            Form::Proj(index) => self.check_projection(id, index, frame, goal),
            Form::Op(Op::Not) => match self.check(
                self.exprs.operand(id, 0),
                frame,
                ValueId::bool(goal == ValueId::FALSE),
            ) {
                missing @ (FAULT | UNKNOWN) => missing,
                _ => goal,
            },
            // Rounding makes a float's inverse inexact.
            Form::Op(_) if matches!(self.library.types.get(ty), Type::Float(_)) => {
                self.eval(id, frame)
            }
            Form::Op(op) => self.check_operation(id, op, frame, goal),
            _ => self.eval(id, frame),
        };
        self.meet(value, goal)
    }

    /// Checks the fields that do not recurse first, since they are cheap to refute.
    fn check_parts(&mut self, id: ExprId, frame: Frame, goal: ValueId) -> ValueId {
        let (arity, mark) = (self.exprs.get(id).arity, self.machine.stack.len());
        while self.machine.stack.len() < mark + arity {
            self.machine.stack.push(UNKNOWN);
        }
        let mut turn = 0;
        while turn < 2 * arity {
            let (at, field) = (turn % arity, self.exprs.operand(id, turn % arity));
            if self.exprs.get(field).recurses == (turn >= arity) {
                let value = self.check(field, frame, self.goal_of_part(goal, at));
                self.machine.stack.set(mark + at, value);
                if value.0 == FAULT.0 {
                    break;
                }
            }
            turn += 1;
        }
        self.combine(id, mark)
    }

    fn check_projection(
        &mut self,
        id: ExprId,
        index: usize,
        frame: Frame,
        goal: ValueId,
    ) -> ValueId {
        let whole = self.exprs.operand(id, 0);
        let ty = self.exprs.get(whole).ty;
        let mut fields =
            vec![ValueId::ANY; self.library.types.projections(ty).map_or(0, <[_]>::len)];
        fields[index] = goal;
        let outline = match self.library.types.as_data(ty) {
            Some(_) => self.library.values.ctor(crate::Variant(0), &fields),
            None => self.library.values.tuple(&fields),
        };
        let value = self.check(whole, frame, outline);
        if is_value(value) {
            self.library.values.part(value, index)
        } else {
            value
        }
    }

    fn check_operation(&mut self, id: ExprId, op: Op, frame: Frame, goal: ValueId) -> ValueId {
        let value = self.eval(id, frame);
        if value != UNKNOWN || !is_exact(&self.library.values, goal) {
            return value;
        }
        let mut may_hold = true;
        match (op, self.exprs.operands(id)) {
            (Op::Map | Op::Any | Op::All, _) => may_hold = self.check_elements(id, op, frame, goal),
            (Op::Sum, &[mapped]) if self.exprs.get(mapped).form == Form::Op(Op::Map) => {
                may_hold = self.check_elements(mapped, op, frame, goal);
            }
            (_, &[left, right]) if self.closure_operand(id).is_none() => {
                for (side, known, other) in [(Side::Left, left, right), (Side::Right, right, left)]
                {
                    if may_hold && self.exprs.get(other).recurses {
                        let known = self.eval(known, frame);
                        let wanted = self.invert(op, side, known, goal);
                        may_hold = wanted == ValueId::ANY
                            || wanted != FAULT && self.check(other, frame, wanted) != FAULT;
                    }
                }
            }
            _ => {}
        }
        if may_hold { UNKNOWN } else { FAULT }
    }

    /// Carries the goal of `op` into the closure of `id`, for each element whose share of it is clear.
    fn check_elements(&mut self, id: ExprId, op: Op, frame: Frame, goal: ValueId) -> bool {
        let (source, closure) = (
            self.eval(self.exprs.operand(id, 0), frame),
            self.exprs.operand(id, 1),
        );
        let (true, Form::Lambda(first)) = (is_value(source), self.exprs.get(closure).form) else {
            return true;
        };
        let elements = self.library.values.parts(source).to_vec();
        let run = |this: &mut Self, element, goal| {
            let inner = this.copy_frame(frame, first);
            this.machine.stack.push(element);
            let value = this.check(this.exprs.operand(closure, 0), inner, goal);
            this.machine.stack.truncate(inner.0);
            value
        };
        if op == Op::Map {
            let goals = self.library.values.parts(goal).to_vec();
            return goals.len() == elements.len()
                && elements
                    .iter()
                    .zip(goals)
                    .all(|(&element, goal)| run(self, element, goal) != FAULT);
        }
        if (op, goal) == (Op::Any, ValueId::FALSE) || (op, goal) == (Op::All, ValueId::TRUE) {
            return elements
                .iter()
                .all(|&element| run(self, element, goal) != FAULT);
        }
        let link = match op {
            Op::Any => Op::Or,
            Op::All => Op::And,
            _ => Op::Add,
        };
        let (mut wanted, mut unknown) = (goal, Vec::new());
        for element in elements {
            match run(self, element, ValueId::ANY) {
                UNKNOWN => unknown.push(element),
                value => wanted = self.invert(link, Side::Left, value, wanted),
            }
            if wanted == FAULT {
                return false;
            }
        }
        !matches!(*unknown, [only] if run(self, only, wanted) == FAULT)
    }
}
