//! A sequence that always has one length, as a window does, is as good as that many variables.

use super::checks::{Check, NOTHING, Runner};
use super::facts::Facts;
use crate::inputs::Inputs;
use crate::{
    Collect, Example, FunctionId, Int, IntType, Literal, Op, Problem, Program, Term, Type, TypeId,
    ValueId,
};

const LONGEST: usize = 4;
/// The made-up inputs on which the length must stay the same, and the calls that must show it.
const INPUTS: usize = 24;
const FEWEST_CALLS: usize = 4;

/// The elements of each such variable of `hole`, as terms.
pub fn fixed(
    runner: &mut Runner<'_>,
    facts: &Facts,
    program: &Program,
    hole: FunctionId,
) -> Vec<(Term, TypeId)> {
    let (problem, scope) = (runner.problem, &program.functions[hole.0].params);
    let assuming = NOTHING.or(&facts.probes[0]);
    let calls = |runner: &mut Runner<'_>, checks: Vec<Check>| {
        let calls = checks
            .iter()
            .take(INPUTS)
            .flat_map(|it| runner.run(program, it, assuming).calls);
        calls.filter(|call| call.0 == hole).map_vec(|call| call.1)
    };
    let sequences = scope.iter().enumerate().filter_map(|(at, param)| {
        match *runner.library.types.get(param.ty) {
            Type::Seq(element) => Some((at, element)),
            _ => None,
        }
    });
    let mut sequences = sequences.collect_vec();
    let length = |runner: &Runner<'_>, calls: &[ValueId], at| {
        let values = &runner.library.values;
        let mut lengths = calls
            .iter()
            .map(|&call| values.parts(values.part(call, at)).len());
        let first = lengths
            .next()
            .filter(|first| (1..=LONGEST).contains(first))?;
        lengths.all(|other| other == first).then_some(first)
    };
    let checks = if sequences.is_empty() {
        Vec::new()
    } else {
        runner.checks()
    };
    let mut seen = calls(runner, checks);
    sequences.retain(|it| length(runner, &seen, it.0).is_some());
    if sequences.is_empty() {
        return Vec::new();
    }
    let mut inputs = Inputs::of_types(runner.library, &problem.params, &[], &[]);
    let made_up = (0..INPUTS).map_while(|_| inputs.next(runner.library));
    let trial = Problem {
        examples: made_up.map_vec(|input| Example::equal(input.arguments, ValueId::UNIT)),
        ..problem.clone()
    };
    let mut other = Runner::new(runner.library, &trial);
    let (real, checks) = (seen.len(), other.checks());
    seen.extend(calls(&mut other, checks));
    runner.steps += other.steps;
    let mut terms = Vec::new();
    for (at, element) in sequences
        .into_iter()
        .filter(|_| seen.len() >= FEWEST_CALLS.max(real + 1))
    {
        for index in 0..length(runner, &seen, at).unwrap_or(0) {
            let index = Term::Literal(Literal::Int(Int::wrapping(IntType::Usize, index as i128)));
            terms.push((
                Term::Op(Op::Index, element, vec![Term::Var(scope[at].var), index]),
                element,
            ));
        }
    }
    terms
}
