//! Runs one step of a formula on values, remembers the result and counts the work.

use crate::flat::Flat;
use crate::op::Machine;
use crate::{Evaluator, Fault, Fuel, Library, Op, Problem, Program, Term, TypeId};
use crate::{Value, ValueId, Var, Variant};

/// Stands for the result of what panics, or would take too long.
pub const FAULT: ValueId = ValueId(u32::MAX);
pub const MOST_OPERANDS: usize = 4;
/// Those that a form does not take are [`ValueId::UNIT`].
pub type Operands = [ValueId; MOST_OPERANDS];

/// The elements or bytes that one operation may build, and the terms that a helper may run.
const OPERATION_FUEL: usize = 3000;
const HELPER_FUEL: Fuel = Fuel {
    steps: 5000,
    depth: 200,
};
const LONGEST_RANGE: i128 = 300;
const MOST_REMEMBERED: usize = 1 << 18;

/// The outermost part of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The variable of its scope that has this position.
    Var(usize),
    Constant(ValueId),
    /// A formula of the enclosing scope.
    Outer,
    Field(usize),
    /// The element at this position of a sequence that always has one.
    Item(usize),
    /// A field of what an `Option` holds.
    FieldIfAny(usize),
    /// What an `Option` holds, or else this.
    OrElse(ValueId),
    Is(Variant),
    Build(Variant),
    /// A sequence with one more element, at its start if this is set.
    Push(bool),
    Op(Op),
    Helper(usize),
    /// A call of the first operand.
    Call,
}

/// A form at one type, with the number under which its results are remembered.
#[derive(Clone, Copy, Debug)]
pub struct Action {
    pub form: Form,
    pub ty: TypeId,
    pub arity: usize,
    key: u64,
}

impl Action {
    pub fn new(form: Form, ty: TypeId, arity: usize) -> Self {
        let (kind, detail) = match form {
            Form::Op(op) => (1, op as u64),
            Form::Field(at) | Form::Item(at) => (2, at as u64),
            Form::FieldIfAny(at) => (3, at as u64),
            Form::OrElse(value) => (4, value.0.into()),
            Form::Is(variant) => (5, variant.0 as u64),
            Form::Build(variant) => (6, variant.0 as u64),
            Form::Helper(at) => (7, at as u64),
            Form::Push(is_first) => (9, is_first.into()),
            _ => (8, arity as u64),
        };
        let key = (detail << 24) | (u64::from(ty.0) << 4) | kind;
        Self {
            form,
            ty,
            arity,
            key,
        }
    }

    pub fn op(op: Op, ty: TypeId) -> Self {
        Self::new(Form::Op(op), ty, op.entry().scheme.params.len())
    }
}

pub struct Calculator {
    /// The shared one, on loan for a turn.
    pub library: Library,
    pub problem: Problem,
    pub steps: u64,
    /// Past this many steps every loop ends early.
    pub limit: u64,
    /// What the closure of the running operation gives for each element.
    pub answers: Flat<(ValueId, ValueId)>,
    next_answer: usize,
    fuel: usize,
    /// Each slot has the latest result that fell into it.
    remembered: Box<[(u64, Operands, ValueId)]>,
    misses: usize,
}

impl Calculator {
    pub fn new(problem: &Problem) -> Self {
        Self {
            library: Library::default(),
            problem: problem.clone(),
            steps: 0,
            limit: u64::MAX,
            answers: Flat::default(),
            next_answer: 0,
            fuel: 0,
            remembered: slots(1 << 10),
            misses: 0,
        }
    }

    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.steps >= self.limit
    }

    /// The result of an action that takes no closure.
    pub fn apply(&mut self, action: &Action, operands: Operands) -> ValueId {
        let [ValueId(a), ValueId(b), ValueId(c), ValueId(d)] = operands;
        if a == FAULT.0 || b == FAULT.0 || c == FAULT.0 || d == FAULT.0 {
            return FAULT;
        }
        self.steps += 1;
        let hash = (action.key % 65_521) * 40_503
            + a as u64 * 0x3779_B185
            + b as u64 * 0x1EBC_A77B
            + (c as u64 + 7 * d as u64) * 0x02B2_AE3D;
        let at = (hash ^ (hash >> 17)) as usize & (self.remembered.len() - 1);
        let (key, [w, x, y, z], result) = self.remembered[at];
        if key == action.key && w.0 == a && x.0 == b && y.0 == c && z.0 == d {
            return result;
        }
        let result = self.compute(action, &operands[..action.arity]);
        self.remembered[at] = (action.key, operands, result);
        self.misses += 1;
        if self.misses == self.remembered.len() && self.misses < MOST_REMEMBERED {
            self.remembered = slots(4 * self.misses);
        }
        result
    }

    pub fn unary(&mut self, action: &Action, a: ValueId) -> ValueId {
        self.binary(action, a, ValueId::UNIT)
    }

    #[inline(always)]
    pub fn binary(&mut self, action: &Action, a: ValueId, b: ValueId) -> ValueId {
        self.apply(action, [a, b, ValueId::UNIT, ValueId::UNIT])
    }

    /// The result of an operation on a sequence and the closure in [`Self::answers`].
    pub fn with_answers(&mut self, action: &Action, sequence: ValueId) -> ValueId {
        self.next_answer = 0;
        if sequence.0 == FAULT.0 {
            return FAULT;
        }
        self.compute(action, &[sequence, ValueId::UNIT])
    }

    fn compute(&mut self, action: &Action, operands: &[ValueId]) -> ValueId {
        self.steps += 8;
        let (values, first) = (&mut self.library.values, operands[0]);
        match action.form {
            Form::Field(at) => values.part(first, at),
            Form::Item(at) => values.parts(first).get(at).copied().unwrap_or(FAULT),
            Form::FieldIfAny(_) if first == ValueId::NONE => first,
            Form::FieldIfAny(at) => values.option(Some(values.part(values.part(first, 0), at))),
            Form::OrElse(otherwise) if first == ValueId::NONE => otherwise,
            Form::OrElse(_) => values.part(first, 0),
            Form::Is(variant) => ValueId::bool(values.variant(first) == variant),
            Form::Build(variant) => values.ctor(variant, operands),
            Form::Push(is_first) => {
                let mut items = values.parts(first).to_vec();
                items.insert(if is_first { 0 } else { items.len() }, operands[1]);
                self.steps += 2 * items.len() as u64;
                values.seq(&items)
            }
            Form::Op(op) => self.operate(op, action.ty, operands),
            Form::Helper(at) => {
                let helper = values.helper(self.problem.components[at].helper);
                self.evaluate(&|evaluator| evaluator.apply(helper, operands))
            }
            _ => self.evaluate(&|evaluator| evaluator.apply(first, &operands[1..])),
        }
    }

    fn operate(&mut self, op: Op, ty: TypeId, operands: &[ValueId]) -> ValueId {
        if matches!(op, Op::Range | Op::RangeInclusive)
            && let (Some(start), Some(end)) = (self.int(operands[0]), self.int(operands[1]))
            && end.saturating_sub(start) > LONGEST_RANGE
        {
            return FAULT;
        }
        // That zero is a multiple of zero would only hide the formula that was meant.
        if matches!(op, Op::Divides) && self.int(operands[1]) == Some(0) {
            return FAULT;
        }
        self.fuel = OPERATION_FUEL;
        let result = op.apply(self, ty, operands).unwrap_or(FAULT);
        self.steps += 6 + 2 * (OPERATION_FUEL - self.fuel) as u64;
        result
    }

    fn evaluate(&mut self, run: &dyn Fn(&mut Evaluator) -> Result<ValueId, Fault>) -> ValueId {
        let program = Program {
            functions: Vec::new(),
        };
        let mut evaluator =
            Evaluator::new(&mut self.library, HELPER_FUEL).running(&self.problem, &program);
        let result = run(&mut evaluator);
        self.steps += 10 + 6 * (HELPER_FUEL.steps - evaluator.fuel.steps);
        result.unwrap_or(FAULT)
    }

    /// The value of a term by the reference evaluator.
    pub fn eval(&mut self, term: &Term, bound: &[(Var, ValueId)]) -> ValueId {
        self.evaluate(&|evaluator| evaluator.eval(term, bound))
    }

    /// The outermost layer of a value, unless it is a fault.
    #[inline(always)]
    pub fn get(&self, value: ValueId) -> Option<Value<'_>> {
        if value.0 == FAULT.0 {
            None
        } else {
            Some(self.library.values.get(value))
        }
    }

    pub fn int(&self, value: ValueId) -> Option<i128> {
        match self.get(value) {
            Some(Value::Int(int)) => Some(int.bits()),
            _ => None,
        }
    }

    pub fn text(&self, value: ValueId) -> Option<&str> {
        match self.get(value) {
            Some(Value::Str(text)) => Some(text),
            _ => None,
        }
    }

    pub fn elements(&self, value: ValueId) -> Option<&[ValueId]> {
        match self.get(value) {
            Some(Value::Seq(elements)) => Some(elements),
            _ => None,
        }
    }
}

fn slots(count: usize) -> Box<[(u64, Operands, ValueId)]> {
    [(0, [FAULT; MOST_OPERANDS], FAULT)].repeat(count).into()
}

impl Machine for Calculator {
    fn library(&mut self) -> &mut Library {
        &mut self.library
    }

    fn call(&mut self, _: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let (count, mut tries) = (self.answers.len(), 0);
        while tries < count {
            let (element, answer) = self.answers.get((self.next_answer + tries) % count);
            tries += 1;
            if element.0 == arguments[0].0 {
                self.next_answer += tries;
                self.steps += 1 + tries as u64 / 4;
                return if answer.0 == FAULT.0 {
                    Err(Fault::Arithmetic)
                } else {
                    Ok(answer)
                };
            }
        }
        Err(Fault::Stuck)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        if steps > self.fuel {
            return Err(Fault::OutOfSteps);
        }
        self.fuel -= steps;
        Ok(())
    }
}
