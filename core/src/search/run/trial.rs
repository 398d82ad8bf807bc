//! Running a sketch as its own definition.
//!
//! A run carries its goal inwards, through constructors, operators and recursive calls. It stops at
//! the first constructor that disagrees, and where it reaches a hole it leaves a new world there.

use super::{Frame, Mode, Runner};
use crate::flat::mix;
use crate::search::base::{
    Base, CaseId, FAULT, Fill, Node, NodeId, Split, Test, UNKNOWN, call_key, is_value,
};
use crate::{FunctionId, ValueId};

/// What is known about one recursive call.
#[derive(Clone, Copy)]
pub struct CallRecord {
    pub key: ValueId,
    /// By the finished arms, once asked.
    pub settled: Option<ValueId>,
    /// By the whole sketch, in the run with this number.
    pub tried: (u64, ValueId),
}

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
}

impl Runner {
    /// Pushes what the pattern of an arm binds.
    pub(super) fn bind(
        &mut self,
        cx: &mut Base,
        split: &Split,
        arm: usize,
        scrutinized: [ValueId; 2],
    ) {
        let count = match &split.test {
            Test::Cases(_) => 1,
            Test::Fits(wanted) if arm == 0 => wanted.len(),
            _ => 0,
        };
        let mut at = 0;
        while at < count {
            match (split.is_seq[at], cx.library.values.parts(scrutinized[at])) {
                (true, [first, rest @ ..]) => {
                    self.stack.push(*first);
                    let rest = rest.to_vec();
                    cx.meter.spend(3 + rest.len() as u64 / 4);
                    self.stack.push(cx.library.values.seq(&rest));
                }
                (_, fields) => {
                    let mut field = 0;
                    while field < fields.len() {
                        self.stack.push(fields[field]);
                        field += 1;
                    }
                }
            }
            at += 1;
        }
    }

    /// Runs one example, and tells whether it may still hold. If it waits, its blocks are logged.
    pub fn try_case(&mut self, cx: &mut Base, id: CaseId) -> bool {
        let cases = cx.evidence.cases.clone();
        let claims = &cases[id.0].claims;
        self.mode = Mode::Trial;
        self.trial.run += 1;
        self.trial.case = id.0;
        cx.meter.spend(6);
        let (start, mut open) = (self.trial.blocks.len(), 0);
        for claim in claims {
            let mark = self.trial.blocks.len();
            let value = self.enter(cx, FunctionId::MAIN, &claim.arguments, claim.goal);
            let holds = is_value(value)
                && claim.residue.as_ref().is_none_or(|residue| {
                    self.with_evaluator(cx, |evaluator| evaluator.meets(residue, value)) == Ok(true)
                });
            if holds {
                self.trial.blocks.truncate(start);
                open = 1;
                break;
            } else if value == UNKNOWN {
                open += 1;
            } else {
                self.trial.blocks.truncate(mark);
                self.trial.run += 1;
            }
        }
        if open > 1 {
            // Any one claim would do, so none of their goals is binding.
            self.trial.blocks[start..]
                .iter_mut()
                .for_each(|block| block.goal = ValueId::ANY);
        }
        self.mode = Mode::Settled;
        open > 0
    }

    /// What the sketch makes of this tuple of arguments.
    pub fn probe(&mut self, cx: &mut Base, function: FunctionId, arguments: ValueId) -> ValueId {
        let arguments = cx.library.values.parts(arguments).to_vec();
        self.mode = Mode::Trial;
        self.trial.run += 1;
        let value = self.enter(cx, function, &arguments, ValueId::ANY);
        self.mode = Mode::Settled;
        value
    }

    /// The result of a recursive call, or a fault if it cannot be `goal`.
    pub(super) fn call(
        &mut self,
        cx: &mut Base,
        function: FunctionId,
        arguments: &[ValueId],
        goal: ValueId,
    ) -> ValueId {
        cx.meter.spend(4);
        let key = call_key(&mut cx.library.values, function, arguments);
        if let Some(fact) = cx.evidence.facts.get(key) {
            return cx.meet(fact, goal);
        }
        let (calls, hash) = (&mut self.memory.calls, mix(0, key.0));
        let at = match self
            .memory
            .call_index
            .find(hash, |at| calls.at(at as usize).key.0 == key.0)
        {
            Some(at) => at as usize,
            None => {
                self.memory.call_index.insert(hash, calls.len() as u32);
                calls.push(CallRecord {
                    key,
                    settled: None,
                    tried: (0, UNKNOWN),
                });
                calls.len() - 1
            }
        };
        let (mut record, run) = (calls.get(at), self.trial.run);
        let value = match (self.mode, record.settled) {
            (Mode::Trial, _)
                if record.tried.0 == run
                    && (record.tried.1.0 != UNKNOWN.0 || goal.0 == ValueId::ANY.0) =>
            {
                record.tried.1
            }
            (Mode::Trial, Some(value)) if is_value(value) => value,
            (Mode::Trial, _) => {
                let value = self.enter(cx, function, arguments, goal);
                if value.0 != FAULT.0 {
                    record.tried = (run, value);
                }
                value
            }
            (_, Some(value)) => value,
            (_, None) => *record
                .settled
                .insert(self.enter(cx, function, arguments, ValueId::ANY)),
        };
        self.memory.calls.set(at, record);
        cx.meet(value, goal)
    }

    /// The tuple of the slots from `frame` to the top of the stack.
    pub(super) fn env_from(&mut self, cx: &mut Base, frame: Frame) -> ValueId {
        cx.meter.spend(3);
        cx.library
            .values
            .tuple(self.stack.slice(frame.0, self.stack.len() - frame.0))
    }

    fn enter(
        &mut self,
        cx: &mut Base,
        function: FunctionId,
        arguments: &[ValueId],
        goal: ValueId,
    ) -> ValueId {
        // Every run ends, but one that recurses on what it has built can be as deep as Ackermann's function.
        let depth = self.depth;
        if cx.meter.is_spent() || depth > DEEPEST_RUN || depth / 4 > cx.evidence.largest + 16 {
            return FAULT;
        }
        self.depth += 1;
        let (frame, mut at) = (Frame(self.stack.len()), 0);
        while at < arguments.len() {
            self.stack.push(arguments[at]);
            at += 1;
        }
        let value = self.descend(cx, cx.tree.roots[function.0], frame, goal);
        self.stack.truncate(frame.0);
        self.depth = depth;
        value
    }
}

impl Runner {
    /// The value of the sketch from node `id` down. Leaves what its patterns bind on the stack.
    fn descend(&mut self, cx: &mut Base, mut id: NodeId, frame: Frame, goal: ValueId) -> ValueId {
        let is_trial = matches!(self.mode, Mode::Trial);
        loop {
            cx.meter.spend(3);
            let node = cx.tree.node(id);
            let (split, first_arm) = match node.fill {
                _ if !is_trial && node.settles.0 > cx.tree.stage.0 => return UNKNOWN,
                Fill::Hole => {
                    if is_trial {
                        let (case, env) = (CaseId(self.trial.case), self.env_from(cx, frame));
                        self.trial.blocks.push(Block {
                            case,
                            node: id,
                            env,
                            goal,
                        });
                    }
                    return UNKNOWN;
                }
                Fill::Leaf(term) => return self.check(cx, term, frame, goal),
                Fill::Match(split, first_arm) => (cx.tree.splits[split].clone(), first_arm),
            };
            let scrutinized = match *split.scrutinees {
                [] => return self.build(cx, id, &split, frame, goal),
                [only] => [self.eval(cx, only, frame); 2],
                [first, second, ..] => [self.eval(cx, first, frame), self.eval(cx, second, frame)],
            };
            match cx.choose_arm(&split, scrutinized) {
                Ok(arm) => {
                    self.bind(cx, &split, arm, scrutinized);
                    id = NodeId(first_arm.0 + arm);
                }
                Err(missing) => return missing,
            }
        }
    }

    /// The value of a node whose arms are the fields of a constructor.
    fn build(
        &mut self,
        cx: &mut Base,
        id: NodeId,
        split: &Split,
        frame: Frame,
        goal: ValueId,
    ) -> ValueId {
        let (
            &Node {
                ty,
                fill: Fill::Match(_, first),
                ..
            },
            &Test::Fields(variant),
        ) = (cx.tree.node(id), &split.test)
        else {
            return FAULT;
        };
        if goal != ValueId::ANY && cx.library.values.variant(goal) != variant {
            return FAULT;
        }
        let (mut fields, bound) = (Vec::new(), self.stack.len());
        for at in 0..split.arms.len() {
            let field = self.descend(cx, NodeId(first.0 + at), frame, cx.goal_of_part(goal, at));
            self.stack.truncate(bound);
            if field == FAULT {
                return FAULT;
            }
            fields.push(field);
        }
        match cx.library.types.as_data(ty) {
            _ if fields.contains(&UNKNOWN) => UNKNOWN,
            Some(_) => cx.library.values.ctor(variant, &fields),
            None => cx.library.values.tuple(&fields),
        }
    }
}
