//! Problems that give no examples of the functions to find: a written body with holes, or laws.
//! `docs/holes.md` explains it.
//!
//! | File | Job |
//! | --- | --- |
//! | `checks` | Runs an example or a law while some functions have no body |
//! | `values`, `facts` | Deduce what the calls of those functions must give |
//! | `recursion` | The calls of the stub that a hole may make |
//! | `elements` | The elements of a window, which it may name |
//! | `guesses`, `paths`, `guessing` | Try small terms, for when nothing can be deduced |
//! | `posing`, `filling` | Make a problem of one function, and refine it by counterexamples |
//! | `completion` | One function after another |

pub(crate) mod checks;
mod completion;
mod elements;
mod facts;
mod filling;
mod guesses;
mod guessing;
mod paths;
mod posing;
mod recursion;
pub(crate) mod values;

pub(crate) use recursion::written;

use crate::inputs::parts;
use crate::score::{self, Bits};
use crate::{
    Binding, Collect, Example, ExampleId, Failure, Fault, Function, FunctionId, Judge, Library,
    Options, Outcome, Problem, Program, StopReason, Term, TypeId, ValueId, Var, on_large_stack,
};
use checks::{Check, End, NOTHING, Runner};

/// Looks for the functions that `problem` leaves open.
pub(crate) fn solve(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Outcome {
    let mut outcome = completion::solve(library, problem, options, judge);
    // A hole that spells out results in order to stay clear of a panic hides the real mistake.
    if outcome
        .result
        .as_ref()
        .is_ok_and(|it| filling::is_suspect(it.best.score))
        && problem.given.written.is_some()
        && inner_obstacle(&mut Runner::new(library, problem), &blank(problem)).is_some()
    {
        outcome.result = Err(Failure {
            reason: StopReason::Memorized,
            partial: None,
        });
    }
    outcome
}

/// The program in which every function that is to be found is a hole.
pub(crate) fn blank(problem: &Problem) -> Program {
    let function = |params: &[TypeId], result| Function {
        params: ((0..).zip(params)).map_vec(|(at, &ty)| Binding { var: Var(at), ty }),
        result,
        body: Term::Hole,
    };
    let mut main = function(&problem.params, problem.result);
    main.body = written_call(problem, &main.params);
    let others = problem.given.unknowns.iter();
    let others = others.map(|unknown| function(&unknown.params, unknown.result));
    Program {
        functions: [main].into_iter().chain(others).collect_vec(),
    }
}

/// The body of the main function, if the user has written one: a call of that.
pub(crate) fn written_call(problem: &Problem, params: &[Binding]) -> Term {
    let arguments = params.iter().map_vec(|param| Term::Var(param.var));
    let written = problem.given.written.map(Term::Component);
    written.map_or(Term::Hole, |written| written.apply(arguments))
}

/// An example that the written code fails, whatever is in its holes.
#[derive(Clone, Debug)]
pub struct Obstacle {
    /// The example.
    pub example: ExampleId,
    /// Why it has no result, unless it has a wrong one.
    pub fault: Option<Fault>,
}

/// The first example that fails before it reaches a hole. With `beyond_holes`, also one that panics
/// for the values that are tried there, or on a part of its input.
pub fn obstacle(library: &mut Library, problem: &Problem, beyond_holes: bool) -> Option<Obstacle> {
    problem.given.written?;
    on_large_stack(|| {
        let (program, runner) = (blank(problem), &mut Runner::new(library, problem));
        let probes = facts::Facts::new(runner, &program).probes;
        let tried = if beyond_holes {
            &probes[..]
        } else {
            &[Vec::new()]
        };
        (0..problem.examples.len())
            .find_map(|index| {
                let fault = tried.iter().find_map(|otherwise| {
                    let assuming = NOTHING.or(otherwise);
                    let run = runner.run(&program, &Check::Example(index), assuming);
                    match run.end {
                        End::Fault(Fault::OutOfSteps) => None,
                        End::Fault(fault @ Fault::Panic(_)) => Some(Some(fault)),
                        End::Fault(fault) if run.calls.is_empty() => Some(Some(fault)),
                        End::Fail if run.calls.is_empty() => Some(None),
                        _ => None,
                    }
                })?;
                let example = ExampleId(index);
                Some(Obstacle { example, fault })
            })
            .or_else(|| beyond_holes.then(|| inner_obstacle(runner, &program))?)
    })
}

/// An example with a part on which the written code panics, where a hole would recurse on that part.
fn inner_obstacle(runner: &mut Runner<'_>, blank: &Program) -> Option<Obstacle> {
    let problem = runner.problem;
    let claims = problem.examples.iter().enumerate();
    let claims =
        claims.flat_map(|(index, it)| it.alternatives.iter().map(move |claim| (index, claim)));
    for ((index, claim), at) in
        claims.flat_map(|it| (0..problem.params.len()).map(move |at| (it, at)))
    {
        let (ty, mut arguments) = (problem.params[at], claim.arguments.clone());
        let mut waiting = vec![arguments[at]];
        while let Some(value) = waiting.pop() {
            arguments[at] = value;
            let call = (FunctionId::MAIN, runner.library.values.tuple(&arguments));
            match runner.result(blank, call) {
                Err(End::Fault(fault @ Fault::Panic(_))) => {
                    return Some(Obstacle {
                        example: ExampleId(index),
                        fault: Some(fault),
                    });
                }
                Err(End::Stopped(_)) => waiting.extend(children(runner.library, ty, value)),
                _ => {}
            }
        }
    }
    None
}

/// The nearest values of its own type that `value` holds.
fn children(library: &Library, ty: TypeId, value: ValueId) -> Vec<ValueId> {
    let inside = |value| {
        let parts = parts::of(library, &[ty], &[value], &[]).into_iter().skip(1);
        parts
            .filter(|part| part.ty == ty)
            .map_vec(|part| part.value)
    };
    let (mut all, mut nearest) = (inside(value), Vec::new());
    while let Some(&child) = all.first() {
        let deeper = inside(child);
        all.retain(|it| *it != child && !deeper.contains(it));
        nearest.push(child);
    }
    nearest
}

/// The evidence for each hole of a finished program: what the results of its calls take to write
/// down. It is `None` if no example reaches the hole.
pub(crate) fn evidence(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
) -> Vec<Option<Bits>> {
    let mut runner = Runner::new(library, problem);
    let mut calls = Vec::new();
    for index in (0..problem.examples.len()).filter(|_| problem.given.written.is_some()) {
        calls.extend(runner.run(program, &Check::Example(index), NOTHING).calls);
    }
    let holes = problem.given.unknowns.iter().enumerate();
    let holes = holes.filter(|(_, unknown)| unknown.role != crate::Role::Stub);
    holes.map_vec(|(index, unknown)| {
        let own = calls.iter().filter(|call| call.0 == FunctionId(index + 1));
        let examples = own.take(40).filter_map(|&call| {
            let result = runner.result(program, call).ok()?;
            Some(Example::equal(
                runner.library.values.parts(call.1).to_vec(),
                result,
            ))
        });
        let part = Problem {
            params: unknown.params.clone(),
            result: unknown.result,
            components: Vec::new(),
            examples: examples.collect_vec(),
            given: Default::default(),
        };
        (!part.examples.is_empty()).then(|| score::evidence(runner.library, &part))
    })
}
