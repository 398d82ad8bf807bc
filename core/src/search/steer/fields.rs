//! IRefine-Tuple at the very top: a search of its own for each field of the result.
//!
//! A sketch matches before it builds, so a decision that concerns one field repeats all the others in
//! every arm, where each has fewer examples to go by. Apart, every field has all of them.

use super::schedule::solve;
use crate::search::base::{Role, cost};
use crate::search::{Outcome, Solution};
use crate::{
    AnyProgram, Collect, Cost, Example, Expectation, Function, Judge, Library, Options, Problem,
    Program, Steps, Term, Variant, verify,
};

/// Puts a program built field by field in place of the outcome's, if that one is cheaper.
pub fn improve(
    outcome: &mut Outcome,
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
) -> Option<()> {
    let fields = library
        .types
        .projections(problem.result)
        .filter(|fields| fields.len() > 1)?
        .to_vec();
    let whole = outcome.result.as_ref().ok();
    let is_plain = |whole: &Solution| {
        !matches!(whole.program.main().body, Term::Match(..)) || recurses(&whole.program)
    };
    if whole.is_some_and(is_plain) {
        return None;
    }
    let left = options.budget.0.saturating_sub(outcome.steps.0);
    let budget = Steps(left.min(options.budget.0 / SHARE_OF_BUDGET) / fields.len() as u64);
    let mut parts = Vec::new();
    for (index, &result) in fields.iter().enumerate() {
        let examples = problem
            .examples
            .iter()
            .filter_map(|example| field_example(library, example, index))
            .collect_vec();
        let part = Problem {
            result,
            examples,
            ..problem.clone()
        };
        let found = solve(
            library,
            &part,
            &Options { budget, ..*options },
            &AnyProgram,
            Role::Field(index),
        );
        outcome.steps.0 += found.steps.0;
        parts.push(found.result.ok()?);
    }
    let is_data = library.types.as_data(problem.result).is_some();
    let assemble = |swap: Option<(usize, &Program)>| {
        let body = |(at, part): (usize, &Solution)| {
            swap.filter(|swap| swap.0 == at)
                .map_or(&part.program, |swap| swap.1)
                .main()
                .body
                .clone()
        };
        let bodies = parts.iter().enumerate().map_vec(body);
        let body = if is_data {
            Term::ctor(problem.result, Variant(0), bodies)
        } else {
            Term::Tuple(bodies)
        };
        let params = parts[0].program.main().params.clone();
        Program {
            functions: vec![Function {
                params,
                result: problem.result,
                body,
            }],
        }
    };
    let program = assemble(None);
    let ignored = program
        .main()
        .params
        .iter()
        .filter(|param| !program.main().body.mentions(param.var))
        .count() as u32;
    let size = cost::NODE + parts.iter().map(|part| part.cost.0).sum::<u32>();
    let cost =
        Cost(size + cost::IGNORED_PARAMETER * ignored + judge.surcharge(library, &program)?.0);
    if whole.is_some_and(|whole| whole.cost <= cost) || verify(library, problem, &program).is_err()
    {
        return None;
    }
    let swaps = parts
        .iter()
        .enumerate()
        .flat_map(|(at, part)| part.rivals.iter().map(move |rival| (at, rival)));
    let mut rivals = swaps.map_vec(|swap| assemble(Some(swap)));
    rivals.retain(|rival| {
        judge.surcharge(library, rival).is_some() && verify(library, problem, rival).is_ok()
    });
    let is_close = |whole: &&Solution| options.rivals && whole.cost.0 <= cost.0 + cost::RIVALRY;
    rivals.extend(whole.filter(is_close).map(|whole| whole.program.clone()));
    outcome.result = Ok(Solution {
        program,
        cost,
        rivals,
    });
    Some(())
}

/// The fields together get one part in this many of the budget.
const SHARE_OF_BUDGET: u64 = 4;

/// The options for the search of the whole, which leave the fields their share.
pub fn options_for_whole(library: &Library, problem: &Problem, options: &Options) -> Options {
    let has_fields = library
        .types
        .projections(problem.result)
        .is_some_and(|fields| fields.len() > 1);
    let share = if has_fields {
        options.budget.0 / SHARE_OF_BUDGET
    } else {
        0
    };
    Options {
        budget: Steps(options.budget.0 - share),
        ..*options
    }
}

fn recurses(program: &Program) -> bool {
    let mut calls = false;
    program
        .main()
        .body
        .walk(&mut |term| calls |= matches!(term, Term::Function(_)));
    calls
}

/// What an exact example says of one field. The others are checked on the finished program.
fn field_example(library: &Library, example: &Example, index: usize) -> Option<Example> {
    let [assertion] = &*example.alternatives else {
        return None;
    };
    let Expectation::Equal(result) = assertion.expectation else {
        return None;
    };
    Some(Example::equal(
        assertion.arguments.clone(),
        *library.values.parts(result).get(index)?,
    ))
}
