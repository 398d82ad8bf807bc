//! Running examples and laws while some of the functions that they call have no body.

use crate::eval::Oracle;
use crate::inputs::parts;
use crate::ordered::Map;
use crate::{
    Collect, Evaluator, Expectation, Fault, Fuel, FunctionId, Library, Problem, Program, Term,
    TypeId, Value, ValueId, Var,
};

/// A law's input that needs more is dropped.
const LAW_FUEL: Fuel = Fuel {
    steps: 30_000,
    depth: 2_000,
};
const EXAMPLE_FUEL: Fuel = Fuel {
    steps: 300_000,
    depth: 10_000,
};
/// A step of the evaluator takes as long as this many of the search, and so does starting a run.
const STEPS_A_TERM: u64 = 4;
const STEPS_A_RUN: u64 = 60;

/// Something that must come out true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Check {
    Example(usize),
    /// A law, on this input.
    Law(usize, Vec<ValueId>),
}

/// A function, and the tuple of its arguments.
pub type Call = (FunctionId, ValueId);

/// How a run of a check ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    Pass,
    Fail,
    Fault(Fault),
    /// It needs the result of this call.
    Stopped(Call),
}

pub struct Run {
    pub end: End,
    /// The calls of unknown functions, each once and in order.
    pub calls: Vec<Call>,
    /// The last two values that were compared.
    pub compared: Option<[ValueId; 2]>,
}

/// What to take for the results of calls.
#[derive(Clone, Copy)]
pub struct Assuming<'a> {
    pub known: Option<&'a Map<Call, ValueId>>,
    pub supposed: &'a [(Call, ValueId)],
    /// A result for every other call of each open function. Without one, the run stops.
    pub otherwise: &'a [Option<ValueId>],
}

impl<'a> Assuming<'a> {
    pub fn supposing(self, supposed: &'a [(Call, ValueId)]) -> Self {
        Self { supposed, ..self }
    }

    pub fn or(self, otherwise: &'a [Option<ValueId>]) -> Self {
        Self { otherwise, ..self }
    }
}

/// Nothing is taken for granted.
pub const NOTHING: Assuming<'_> = Assuming {
    known: None,
    supposed: &[],
    otherwise: &[],
};

struct Table<'t> {
    program: &'t Program,
    /// The functions whose calls are of interest.
    unknown: std::ops::Range<usize>,
    assuming: Assuming<'t>,
    run: Run,
}

impl<'t> Table<'t> {
    fn new(problem: &Problem, program: &'t Program, assuming: Assuming<'t>) -> Self {
        let given = &problem.given;
        Self {
            program,
            unknown: usize::from(given.written.is_some())..given.unknowns.len() + 1,
            assuming,
            run: Run {
                end: End::Pass,
                calls: Vec::new(),
                compared: None,
            },
        }
    }

    fn finish(mut self, result: Result<bool, Fault>) -> Run {
        match result {
            Ok(false) => self.run.end = End::Fail,
            Err(fault) if self.run.end == End::Pass => self.run.end = End::Fault(fault),
            _ => {}
        }
        self.run
    }
}

impl Oracle for Table<'_> {
    fn answer(
        &mut self,
        library: &mut Library,
        function: FunctionId,
        arguments: &[ValueId],
    ) -> Option<Result<ValueId, Fault>> {
        const MOST_CALLS: usize = 64;
        if !self.unknown.contains(&function.0) {
            return None;
        }
        let call = (function, library.values.tuple(arguments));
        if self.run.calls.len() < MOST_CALLS && !self.run.calls.contains(&call) {
            self.run.calls.push(call);
        }
        if let Some((_, result)) = self.assuming.supposed.iter().find(|it| it.0 == call) {
            return Some(Ok(*result));
        }
        if !is_open(self.program, function) {
            return None;
        }
        let known = self.assuming.known.and_then(|known| known.get(&call));
        let otherwise = self.assuming.otherwise.get(function.0).copied().flatten();
        let result = known.copied().or(otherwise);
        if result.is_none() {
            self.run.end = End::Stopped(call);
        }
        Some(result.ok_or(Fault::Hole))
    }

    fn compared(&mut self, left: ValueId, right: ValueId) {
        self.run.compared = Some([left, right]);
    }
}

pub fn is_open(program: &Program, function: FunctionId) -> bool {
    matches!(program.functions[function.0].body, Term::Hole)
}

/// Runs the checks of one problem, and counts the work.
pub struct Runner<'r> {
    pub library: &'r mut Library,
    pub problem: &'r Problem,
    pub steps: u64,
    /// What one example may take.
    pub fuel: Fuel,
    /// Whether the written code has a loop that need not end.
    pub loops: bool,
}

impl<'r> Runner<'r> {
    pub fn new(library: &'r mut Library, problem: &'r Problem) -> Self {
        Self {
            library,
            problem,
            steps: 0,
            fuel: EXAMPLE_FUEL,
            loops: false,
        }
    }

    /// A wrong guess in a loop never ends, so a run gets only some times what these runs take.
    pub fn ration(&mut self, program: &Program, probes: &[Vec<Option<ValueId>>]) {
        const LEAST: u64 = 10_000;
        let mut most = 0;
        self.fuel.steps = EXAMPLE_FUEL.steps / 4;
        for index in 0..self.problem.examples.len() {
            for otherwise in probes {
                let before = self.steps;
                let run = self.run(program, &Check::Example(index), NOTHING.or(otherwise));
                if run.end != End::Fault(Fault::OutOfSteps) {
                    most = most.max(self.steps - before);
                }
            }
        }
        self.fuel.steps = (LEAST + 10 * most).min(EXAMPLE_FUEL.steps);
    }

    /// The examples, and then each law on each of its inputs, the smallest first.
    pub fn checks(&self) -> Vec<Check> {
        let mut checks = (0..self.problem.examples.len()).map_vec(Check::Example);
        let laws = &self.problem.given.laws;
        for at in 0..laws.iter().map(|law| law.inputs.len()).max().unwrap_or(0) {
            let inputs = laws.iter().map(|law| law.inputs.get(at)).enumerate();
            checks.extend(inputs.filter_map(|(law, input)| Some(Check::Law(law, input?.clone()))));
        }
        checks
    }

    pub fn run(&mut self, program: &Program, check: &Check, assuming: Assuming<'_>) -> Run {
        let mut table = Table::new(self.problem, program, assuming);
        let result = self.holds(program, check, &mut table);
        table.finish(result)
    }

    /// Whether a check passes, where `oracle` answers for the open functions.
    pub fn holds(
        &mut self,
        program: &Program,
        check: &Check,
        oracle: &mut dyn Oracle,
    ) -> Result<bool, Fault> {
        let problem = self.problem;
        match check {
            Check::Example(index) => {
                let (example, mut compared) = (&problem.examples[*index], None);
                let result = self.watch(program, oracle, self.fuel, &mut |evaluator| {
                    let [only] = &example.alternatives[..] else {
                        return evaluator.satisfies(example);
                    };
                    let found = evaluator.run(&only.arguments)?;
                    if let Expectation::Equal(wanted) = only.expectation {
                        compared = Some((found, wanted));
                    }
                    evaluator.meets(&only.expectation, found)
                });
                if let Some((found, wanted)) = compared {
                    oracle.compared(found, wanted);
                }
                result
            }
            Check::Law(index, input) => {
                let test = &problem.given.laws[*index].test;
                let vars = test.params.iter().map(|param| param.var);
                let bound = vars.zip(input.iter().copied()).collect_vec();
                self.watch(program, oracle, LAW_FUEL, &mut |evaluator| {
                    Ok(evaluator.eval(&test.body, &bound)? == ValueId::TRUE)
                })
            }
        }
    }

    /// The value of a term that may call the program's functions.
    pub fn value(
        &mut self,
        program: &Program,
        term: &Term,
        bound: &[(Var, ValueId)],
        assuming: Assuming<'_>,
    ) -> Result<ValueId, End> {
        let (mut value, mut table) = (ValueId::UNIT, Table::new(self.problem, program, assuming));
        let result = self.watch(program, &mut table, LAW_FUEL, &mut |evaluator| {
            value = evaluator.eval(term, bound)?;
            Ok(true)
        });
        let end = table.finish(result).end;
        (end == End::Pass).then_some(value).ok_or(end)
    }

    fn watch(
        &mut self,
        program: &Program,
        oracle: &mut dyn Oracle,
        fuel: Fuel,
        work: &mut dyn FnMut(&mut Evaluator<'_>) -> Result<bool, Fault>,
    ) -> Result<bool, Fault> {
        let mut evaluator = Evaluator::new(self.library, fuel).running(self.problem, program);
        evaluator.oracle = Some(oracle);
        let result = work(&mut evaluator);
        self.steps += STEPS_A_RUN + STEPS_A_TERM * (fuel.steps - evaluator.fuel.steps);
        result
    }

    /// The result of a call of a function that has a body.
    pub fn result(&mut self, program: &Program, call: Call) -> Result<ValueId, End> {
        let arguments = self.library.values.parts(call.1).iter().copied();
        let bound = (0..).map(Var).zip(arguments).collect_vec();
        let term = Term::Function(call.0).apply(bound.iter().map_vec(|it| Term::Var(it.0)));
        self.value(program, &term, &bound, NOTHING)
    }

    /// Whether a check fails. A law's fault counts if the body is to blame for it.
    pub fn fails(&mut self, program: &Program, check: &Check, assuming: Assuming<'_>) -> bool {
        let run = self.run(program, check, assuming);
        match (&run.end, check) {
            (End::Fail, _) | (End::Fault(_), Check::Example(_)) => true,
            (
                End::Fault(Fault::Arithmetic | Fault::Panic(_) | Fault::NoArm),
                Check::Law(law, input),
            ) => self.is_to_blame(program, check, &run, (*law, input)) == Some(true),
            _ => false,
        }
    }

    /// Whether a call fails where the law's own code would not. Sums and products do overflow on
    /// numbers near the end of their range, so there it counts only if the law names the result.
    fn is_to_blame(
        &mut self,
        program: &Program,
        check: &Check,
        run: &Run,
        (law, input): (usize, &[ValueId]),
    ) -> Option<bool> {
        let mut calls = run.calls.iter().copied();
        let call = calls.find(|&it| matches!(self.result(program, it), Err(End::Fault(_))))?;
        let probe = super::values::probe(self.library, program.functions[call.0.0].result, 0)?;
        let far = super::values::far(&mut self.library.values, probe).unwrap_or(probe);
        let [again, with_far] =
            [probe, far].map(|it| self.run(program, check, NOTHING.supposing(&[(call, it)])));
        let is_named =
            again.calls.len() == 1 && with_far.compared.is_some_and(|it| it.contains(&far));
        let types = &self.problem.given.laws[law].params;
        let is_plain = is_named || !is_extreme(self.library, types, input);
        Some(is_plain && matches!(again.end, End::Pass | End::Fail))
    }
}

/// Whether some number in the values needs more than half of its type's bits.
pub fn is_extreme(library: &Library, types: &[TypeId], values: &[ValueId]) -> bool {
    let parts = parts::of(library, types, values, &[]);
    parts
        .iter()
        .any(|part| match library.values.get(part.value) {
            Value::Int(int) => int.bits().unsigned_abs() >> (int.ty().bits() / 2).max(6) > 0,
            _ => false,
        })
}
