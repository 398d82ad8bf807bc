//! The reference evaluator: call by value, with fuel.

use crate::flat::{Flat, Index, mix};
use crate::op::Machine;
use crate::ordered::Map;
use crate::problem::WrittenArms;
use crate::{
    Arm, Binding, Component, Example, Expectation, FunctionId, Helper, HelperId, Lambda, Library,
    Op, Problem, Program, Term, TypeId, Value, ValueId, Var,
};
use std::sync::Arc;

/// How much an evaluator may still do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fuel {
    /// Terms to evaluate, and elements or bytes to build.
    pub steps: u64,
    /// Terms to nest, counting through calls. A level takes up to 2 KiB of stack unoptimized.
    pub depth: u32,
}

/// Why a term has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// [`Fuel::steps`] ran out.
    OutOfSteps,
    /// [`Fuel::depth`] ran out.
    TooDeep,
    /// Arithmetic overflowed, or divided by zero.
    Arithmetic,
    /// No arm of a match fits: a partial function was called outside its domain.
    NoArm,
    /// [`Term::Panic`] was reached, or an operation would panic in Rust.
    Panic(Box<str>),
    /// [`Term::Hole`] was reached.
    Hole,
    /// The term is ill-typed.
    Stuck,
}

enum Exit {
    Return(ValueId),
    Fault(Fault),
}

impl From<Fault> for Exit {
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

/// The results of calls, by the tuple of callee and arguments.
#[derive(Debug, Default)]
pub(crate) struct Memo {
    calls: Flat<(ValueId, ValueId)>,
    index: Index,
}

impl Memo {
    #[inline(always)]
    pub fn get(&self, call: ValueId) -> Option<ValueId> {
        let at = self.index.find(mix(0, call.0), |at| {
            self.calls.at(at as usize).0.0 == call.0
        })?;
        Some(self.calls.at(at as usize).1)
    }

    pub fn insert(&mut self, call: ValueId, result: ValueId) {
        self.index.insert(mix(0, call.0), self.calls.len() as u32);
        self.calls.push((call, result));
    }
}

/// Stands in for functions that have no body yet.
pub(crate) trait Oracle {
    /// What a call gives, or `None` to run the function's body.
    fn answer(
        &mut self,
        library: &mut Library,
        function: FunctionId,
        arguments: &[ValueId],
    ) -> Option<Result<ValueId, Fault>>;

    /// Told of the two sides of each `==` and `!=`.
    fn compared(&mut self, _left: ValueId, _right: ValueId) {}
}

/// Runs terms, helpers and programs.
///
/// ```
/// use unstub_core::{Evaluator, Fuel, Library, Op, Term, TypeId, ValueId};
///
/// let mut library = Library::default();
/// let term = Term::Op(Op::Not, TypeId::BOOL, vec![Term::bool(false)]);
/// let mut evaluator = Evaluator::new(&mut library, Fuel { steps: 10, depth: 10 });
/// assert_eq!(evaluator.eval(&term, &[]), Ok(ValueId::TRUE));
/// ```
pub struct Evaluator<'e> {
    /// Where values are interned.
    pub library: &'e mut Library,
    /// What is left. It is shared by every call on this evaluator.
    pub fuel: Fuel,
    /// After a fault, the innermost helper that was running.
    pub culprit: Option<HelperId>,
    components: &'e [Component],
    program: Option<&'e Program>,
    arms: Option<&'e WrittenArms>,
    pub(crate) oracle: Option<&'e mut dyn Oracle>,
    memo: Option<&'e mut Memo>,
    log: Option<(FunctionId, &'e mut Vec<ValueId>)>,
    bound: Vec<(Var, ValueId)>,
}

impl<'e> Evaluator<'e> {
    /// An evaluator for helpers and closed terms.
    pub fn new(library: &'e mut Library, fuel: Fuel) -> Self {
        Self {
            library,
            fuel,
            culprit: None,
            components: &[],
            program: None,
            arms: None,
            oracle: None,
            memo: None,
            log: None,
            bound: Vec::new(),
        }
    }

    /// Lets terms refer to the functions of `program` and the components of `problem`.
    pub fn running(self, problem: &'e Problem, program: &'e Program) -> Self {
        Self {
            components: &problem.components,
            program: Some(program),
            arms: problem.given.arms.as_ref(),
            ..self
        }
    }

    /// Remembers the results of helpers, for the search. Checking an answer never does.
    pub(crate) fn memoizing(self, problem: &'e Problem, memo: &'e mut Memo) -> Self {
        Self {
            components: &problem.components,
            memo: Some(memo),
            ..self
        }
    }

    /// Appends the arguments of each call of `function` to `log`.
    pub(crate) fn logging(self, function: FunctionId, log: &'e mut Vec<ValueId>) -> Self {
        let log = Some((function, log));
        Self { log, ..self }
    }

    /// The value of `term` with these variables bound.
    pub fn eval(&mut self, term: &Term, bound: &[(Var, ValueId)]) -> Result<ValueId, Fault> {
        let mark = self.bound.len();
        self.bound.extend_from_slice(bound);
        self.enter(&[], &[], term, mark)
    }

    /// The result of the program's main function.
    pub fn run(&mut self, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let main = self.library.values.function(FunctionId::MAIN);
        self.apply(main, arguments)
    }

    /// Whether `result` is as expected.
    pub fn meets(&mut self, expectation: &Expectation, result: ValueId) -> Result<bool, Fault> {
        let values = &mut self.library.values;
        Ok(match expectation {
            Expectation::Equal(value) => result == *value,
            Expectation::Differ(value) => result != *value,
            Expectation::Match(pattern) => values.fits(pattern, result, &mut Vec::new()),
            Expectation::Mismatch(pattern) => !values.fits(pattern, result, &mut Vec::new()),
            Expectation::Satisfy(test) => self.apply(*test, &[result])? == ValueId::TRUE,
        })
    }

    /// Whether the program satisfies `example`.
    pub fn satisfies(&mut self, example: &Example) -> Result<bool, Fault> {
        for assertion in &example.alternatives {
            let result = self.run(&assertion.arguments)?;
            if self.meets(&assertion.expectation, result)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The result of calling a function value.
    pub fn apply(&mut self, callee: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let mark = self.bound.len();
        match self.library.values.get(callee) {
            Value::Closure(lambda, vars, captured) => {
                let lambda = lambda.clone();
                self.bound
                    .extend(vars.iter().copied().zip(captured.iter().copied()));
                self.enter(&lambda.params, arguments, &lambda.body, mark)
            }
            Value::Helper(id) => self.call_helper(id, arguments),
            Value::Function(id) => {
                if let Some((logged, log)) = &mut self.log
                    && *logged == id
                {
                    log.extend_from_slice(arguments);
                }
                if let Some(oracle) = &mut self.oracle
                    && let Some(result) = oracle.answer(self.library, id, arguments)
                {
                    return result;
                }
                if let (Some(WrittenArms { code, .. }), FunctionId::MAIN) = (self.arms, id) {
                    match self.enter(&code.params, arguments, &code.body, mark) {
                        Err(Fault::Hole) => {}
                        result => return result,
                    }
                }
                let function = self.program.and_then(|program| program.functions.get(id.0));
                let function = function.ok_or(Fault::Stuck)?;
                self.enter(&function.params, arguments, &function.body, mark)
            }
            _ => Err(Fault::Stuck),
        }
    }

    fn call_helper(&mut self, id: HelperId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        let Some(Helper::Function(lambda)) = self.library.helpers.get(id.0).cloned() else {
            return Err(Fault::Stuck);
        };
        let mut call = ValueId::UNIT;
        if let Some(memo) = &self.memo {
            call = self.library.values.ctor(crate::Variant(id.0), arguments);
            if let Some(result) = memo.get(call) {
                return Ok(result);
            }
        }
        let result = self.enter(&lambda.params, arguments, &lambda.body, self.bound.len());
        match (&result, &mut self.memo) {
            (Ok(value), Some(memo)) => memo.insert(call, *value),
            (Ok(_), None) => {}
            (Err(_), _) => self.culprit = self.culprit.or(Some(id)),
        }
        result
    }

    fn enter(
        &mut self,
        params: &[Binding],
        arguments: &[ValueId],
        body: &Term,
        mark: usize,
    ) -> Result<ValueId, Fault> {
        let mut result = Err(Exit::Fault(Fault::Stuck));
        if params.len() == arguments.len() {
            for (param, &argument) in params.iter().zip(arguments) {
                self.bound.push((param.var, argument));
            }
            result = self.term(body, mark);
        }
        self.bound.truncate(mark);
        match result {
            Ok(value) | Err(Exit::Return(value)) => Ok(value),
            Err(Exit::Fault(fault)) => Err(fault),
        }
    }

    /// Evaluates `term`, whose variables are those bound from `frame` on.
    fn term(&mut self, term: &Term, frame: usize) -> Result<ValueId, Exit> {
        if self.fuel.steps == 0 {
            return Err(Fault::OutOfSteps.into());
        }
        if self.fuel.depth == 0 {
            return Err(Fault::TooDeep.into());
        }
        self.fuel.steps -= 1;
        self.fuel.depth -= 1;
        let result = match term {
            Term::Var(var) => self.lookup(*var, frame).ok_or(Exit::Fault(Fault::Stuck)),
            Term::Apply(callee, arguments) => self.call(callee, arguments, frame),
            Term::Match(scrutinee, arms) => self.choose(scrutinee, arms, frame),
            Term::Op(op, ty, operands) => self.operate(*op, *ty, operands, frame),
            _ => self.build(term, frame),
        };
        self.fuel.depth += 1;
        result
    }

    fn lookup(&self, var: Var, frame: usize) -> Option<ValueId> {
        let bound: &[(Var, ValueId)] = &self.bound;
        let mut at = bound.len();
        while at > frame {
            at -= 1;
            if bound[at].0.0 == var.0 {
                return Some(bound[at].1);
            }
        }
        None
    }

    fn terms(&mut self, terms: &[Term], frame: usize) -> Result<Vec<ValueId>, Exit> {
        let mut values = Vec::with_capacity(terms.len());
        for term in terms {
            values.push(self.term(term, frame)?);
        }
        Ok(values)
    }

    fn call(&mut self, callee: &Term, arguments: &[Term], frame: usize) -> Result<ValueId, Exit> {
        let callee = self.term(callee, frame)?;
        let arguments = self.terms(arguments, frame)?;
        Ok(self.apply(callee, &arguments)?)
    }

    fn choose(&mut self, scrutinee: &Term, arms: &[Arm], frame: usize) -> Result<ValueId, Exit> {
        let value = self.term(scrutinee, frame)?;
        let mark = self.bound.len();
        for arm in arms {
            let taken = self
                .library
                .values
                .fits(&arm.pattern, value, &mut self.bound)
                && match &arm.guard {
                    Some(guard) => self.term(guard, frame)? == ValueId::TRUE,
                    None => true,
                };
            let result = taken.then(|| self.term(&arm.body, frame));
            self.bound.truncate(mark);
            if let Some(result) = result {
                return result;
            }
        }
        Err(Fault::NoArm.into())
    }

    fn operate(
        &mut self,
        op: Op,
        ty: TypeId,
        operands: &[Term],
        frame: usize,
    ) -> Result<ValueId, Exit> {
        if let (Some(decisive), [left, right]) = (op.short_circuit(), operands) {
            let left = self.term(left, frame)?;
            return if left == decisive {
                Ok(left)
            } else {
                self.term(right, frame)
            };
        }
        let operands = self.terms(operands, frame)?;
        if let (Some(oracle), Op::Eq | Op::Ne, [left, right]) = (&mut self.oracle, op, &*operands) {
            oracle.compared(*left, *right);
        }
        Ok(op.apply(self, ty, &operands)?)
    }

    fn build(&mut self, term: &Term, frame: usize) -> Result<ValueId, Exit> {
        Ok(match term {
            Term::Literal(literal) => self.library.values.literal(literal),
            Term::Tuple(fields) => {
                let fields = self.terms(fields, frame)?;
                self.library.values.tuple(&fields)
            }
            Term::Seq(_, elements) => {
                let elements = self.terms(elements, frame)?;
                self.library.values.seq(&elements)
            }
            Term::Ctor(_, variant, argument) => {
                let argument = self.term(argument, frame)?;
                self.library.values.wrap(*variant, argument)
            }
            Term::Proj(product, index) => {
                let product = self.term(product, frame)?;
                *self
                    .library
                    .values
                    .parts(product)
                    .get(*index)
                    .ok_or(Fault::Stuck)?
            }
            Term::Lambda(lambda) => self.close(lambda, frame),
            Term::Function(id) => self.library.values.function(*id),
            Term::Component(id) => {
                self.helper(self.components.get(id.0).ok_or(Fault::Stuck)?.helper)?
            }
            Term::Helper(id) => self.helper(*id)?,
            Term::Return(result) => return Err(Exit::Return(self.term(result, frame)?)),
            Term::Panic(message) => return Err(Fault::Panic(message.clone()).into()),
            Term::Hole => return Err(Fault::Hole.into()),
            Term::Var(_) | Term::Apply(..) | Term::Match(..) | Term::Op(..) => {
                self.term(term, frame)?
            }
        })
    }

    fn helper(&mut self, id: HelperId) -> Result<ValueId, Fault> {
        match self.library.helpers.get(id.0).ok_or(Fault::Stuck)? {
            Helper::Function(_) => Ok(self.library.values.helper(id)),
            Helper::Constant(term) => {
                let result = self.eval(&term.clone(), &[]);
                result.inspect_err(|_| self.culprit = self.culprit.or(Some(id)))
            }
        }
    }

    fn close(&mut self, lambda: &Arc<Lambda>, frame: usize) -> ValueId {
        let mut captures = Map::new();
        lambda.body.walk(&mut |term| {
            if let Term::Var(var) = *term
                && let Some(value) = self.lookup(var, frame)
            {
                captures.insert(var, value);
            }
        });
        let (vars, captured): (Vec<_>, Vec<_>) = captures.into_iter().unzip();
        let code = self.library.values.code(lambda, vars);
        self.library.values.closure(code, &captured)
    }
}

impl Machine for Evaluator<'_> {
    fn library(&mut self) -> &mut Library {
        self.library
    }

    fn call(&mut self, callee: ValueId, arguments: &[ValueId]) -> Result<ValueId, Fault> {
        self.apply(callee, arguments)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Fault> {
        self.fuel.steps = self
            .fuel
            .steps
            .checked_sub(steps as u64)
            .ok_or(Fault::OutOfSteps)?;
        Ok(())
    }
}
