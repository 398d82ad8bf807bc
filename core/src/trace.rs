//! Which terms of a program a run reaches, and the values that they take.

use crate::verify::EXAMPLE_FUEL;
use crate::{
    Binding, Collect, Evaluator, ExampleId, Fuel, Function, FunctionId, Int, IntType, Library,
    Literal, Problem, Program, Term, TypeId, Value, ValueId, Var,
};

/// An example that reaches a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct World {
    /// The example.
    pub example: ExampleId,
    /// The term's value, in the outermost call that reaches it.
    pub value: ValueId,
    /// Whether the example's own call reaches it, and not only a recursive one.
    pub direct: bool,
}

/// The worlds of each term.
pub(crate) fn worlds(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
    terms: usize,
) -> Vec<Vec<World>> {
    let tracer = Tracer::new(program);
    let mut worlds = vec![Vec::<World>::new(); terms];
    for (index, example) in problem.examples.iter().enumerate() {
        let example_id = ExampleId(index);
        for assertion in &example.alternatives {
            for visit in tracer.run(library, problem, &assertion.arguments, EXAMPLE_FUEL) {
                let here = &mut worlds[visit.position];
                let world = World {
                    example: example_id,
                    value: visit.value,
                    direct: visit.direct,
                };
                match here.last_mut().filter(|last| last.example == example_id) {
                    Some(last) if last.direct => {}
                    Some(last) => *last = world,
                    None => here.push(world),
                }
            }
        }
    }
    worlds
}

/// One evaluation of one term.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Visit {
    /// The term's position in the program, function by function, in the order of [`Term::walk`].
    pub position: usize,
    pub value: ValueId,
    /// The tuple of the arguments of the call in which it happened.
    pub call: ValueId,
    /// Whether it happened in the first call, and not in a recursive one.
    pub direct: bool,
}

/// A program in which each term passes its value through a probe: an identity function whose
/// calls the evaluator logs. Tracing thus runs on the reference evaluator as it is.
pub(crate) struct Tracer {
    probed: Program,
    probe: FunctionId,
    main_terms: usize,
}

impl Tracer {
    pub fn new(program: &Program) -> Self {
        Self::at(program, &|_| true)
    }

    /// Probes only the terms at these positions.
    pub fn at(program: &Program, is_watched: &dyn Fn(usize) -> bool) -> Self {
        let mut probed = program.clone();
        let probe = FunctionId(program.functions.len());
        let mut position = 0;
        for function in &mut probed.functions {
            let params = function.params.iter().map(|param| Term::Var(param.var));
            add_probes(
                &mut function.body,
                probe,
                &Term::Tuple(params.collect_vec()),
                &mut position,
                is_watched,
            );
        }
        probed.functions.push(Function {
            params: (0..3).map_vec(|index| Binding::erased(Var(index))),
            result: TypeId::ERASED,
            body: Term::Var(Var(0)),
        });
        let mut main_terms = 0;
        program.main().body.walk(&mut |_| main_terms += 1);
        Self {
            probed,
            probe,
            main_terms,
        }
    }

    /// The visits of a run, each listed as its term finishes. A run that fails gives those so far.
    pub fn run(
        &self,
        library: &mut Library,
        problem: &Problem,
        arguments: &[ValueId],
        fuel: Fuel,
    ) -> Vec<Visit> {
        let mut log = Vec::new();
        let evaluator = Evaluator::new(library, fuel).running(problem, &self.probed);
        let _ = evaluator.logging(self.probe, &mut log).run(arguments);
        let first_call = library.values.tuple(arguments);
        let visit = |call: &[ValueId]| match library.values.get(call[1]) {
            Value::Int(position) => {
                let position = position.bits() as usize;
                let direct = position < self.main_terms && call[2] == first_call;
                Some(Visit {
                    position,
                    value: call[0],
                    call: call[2],
                    direct,
                })
            }
            _ => None,
        };
        log.chunks(3).filter_map(visit).collect_vec()
    }
}

fn add_probes(
    term: &mut Term,
    probe: FunctionId,
    params: &Term,
    position: &mut usize,
    is_watched: &dyn Fn(usize) -> bool,
) {
    let is_probed = is_watched(*position);
    let label = Literal::Int(Int::wrapping(IntType::Usize, *position as i128));
    *position += 1;
    for child in term.children_mut() {
        add_probes(child, probe, params, position, is_watched);
    }
    if !is_probed {
        return;
    }
    let inner = std::mem::replace(term, Term::Hole);
    *term = Term::Function(probe).apply(vec![inner, Term::Literal(label), params.clone()]);
}
