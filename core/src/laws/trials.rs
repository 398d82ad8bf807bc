//! Making the inputs of each law, and running a finished program on them.

use crate::holes::blank;
use crate::holes::checks::{Check, End, NOTHING, Runner, is_extreme};
use crate::inputs::{Input, Inputs, parts};
use crate::ordered::Sort;
use crate::{
    Collect, ExampleId, Expectation, Fault, Helper, Int, Library, Literal, Pattern, Problem,
    Program, Steps, Term, Type, TypeId, Value, ValueId, Variant, on_large_stack,
};

/// For each law: the inputs of plain values, those with edge values, and the draws for each one kept.
const PLAIN: usize = 90;
const EDGY: usize = 24;
/// The inputs whose sequences are as long as those of two others.
const LONG: usize = 10;
const MOST_DRAWS: usize = 12;
const STEPS_A_DRAW: u64 = 600;
const MOST_LITERALS: usize = 32;

/// Gives each law of `problem` its inputs. It spends at most a quarter of `budget`. Values of the
/// `sealed` types are only taken from the examples.
pub fn make_inputs(library: &mut Library, problem: &mut Problem, sealed: &[TypeId], budget: Steps) {
    if problem.given.laws.is_empty() {
        return;
    }
    on_large_stack(|| {
        let mut program = blank(problem);
        // A law is exercised by a call of the stub, even one that reaches no hole.
        program.functions[0].body = Term::Hole;
        let mut bare = problem.clone();
        bare.given.written = None;
        let allowance = budget.0 / 4 / bare.given.laws.len() as u64;
        let seeds = seeds(library, problem);
        for (index, law) in problem.given.laws.iter_mut().enumerate() {
            let mut runner = Runner::new(library, &bare);
            let keep = |runner: &mut Runner<'_>, input: Vec<ValueId>, kept: &mut Vec<_>| {
                runner.steps += STEPS_A_DRAW;
                let run = runner.run(&program, &Check::Law(index, input.clone()), NOTHING);
                // One that fails with no call is kept, for the error that it gives.
                if matches!(run.end, End::Stopped(_) | End::Fail) && !kept.contains(&input) {
                    kept.push(input);
                }
            };
            let edges = edges(runner.library, &law.params);
            for (seeds, wanted) in [(&seeds, PLAIN), (&edges, PLAIN + EDGY)] {
                let mut stream = Inputs::of_types(runner.library, &law.params, sealed, seeds);
                for _ in 0..MOST_DRAWS * wanted.saturating_sub(law.inputs.len()) {
                    let is_wanted = law.inputs.len() < wanted && runner.steps < allowance;
                    let next = is_wanted.then(|| stream.next(runner.library)).flatten();
                    let Some(Input { arguments, .. }) = next else {
                        break;
                    };
                    keep(&mut runner, arguments, &mut law.inputs);
                }
            }
            let mut stream = Inputs::of_types(runner.library, &law.params, sealed, &seeds);
            let (mut lacking, mut ends) = (every_variant(runner.library, &law.params), 0);
            for input in &law.inputs {
                strike(runner.library, &law.params, input, &mut lacking);
            }
            for _ in 0..MOST_DRAWS * PLAIN {
                runner.steps += STEPS_A_DRAW;
                match (!lacking.is_empty() && runner.steps < allowance && ends < 4)
                    .then(|| stream.next(runner.library))
                {
                    Some(Some(input))
                        if strike(runner.library, &law.params, &input.arguments, &mut lacking) =>
                    {
                        keep(&mut runner, input.arguments, &mut law.inputs);
                    }
                    Some(next) => ends += usize::from(next.is_none()),
                    None => break,
                }
            }
            // A sealed sequence is an array, whose length is fixed.
            let plain = if law.params.iter().any(|it| sealed.contains(it)) {
                0
            } else {
                law.inputs.len().min(PLAIN)
            };
            let most = law.inputs.len() + LONG;
            for at in 1..plain {
                let longer = joined(runner.library, &law.inputs[at - 1], &law.inputs[at]);
                if let Some(longer) =
                    longer.filter(|_| law.inputs.len() < most && runner.steps < allowance)
                {
                    keep(&mut runner, longer, &mut law.inputs);
                }
            }
            law.effort = runner.steps;
            let mut ranked = law.inputs.drain(..).map_vec(|input| {
                let size: u32 = input.iter().map(|&value| library.values.size(value)).sum();
                ((is_extreme(library, &law.params, &input), size), input)
            });
            ranked.order_by_key(|entry| entry.0);
            law.inputs = ranked.into_iter().map_vec(|entry| entry.1);
        }
    });
}

/// Each variant that inputs can hold, and one with fields twice: chance may miss some of a wide type.
fn every_variant(library: &Library, params: &[TypeId]) -> Vec<(TypeId, Variant)> {
    let mut all = Vec::new();
    for ty in library.types.reachable(params) {
        for (at, &fields) in library.types.arguments(ty).iter().enumerate() {
            all.extend(vec![
                (ty, Variant(at));
                1 + usize::from(fields != TypeId::UNIT)
            ]);
        }
    }
    all
}

/// Takes the variants in `input` off the list, and tells whether there were any.
fn strike(
    library: &Library,
    params: &[TypeId],
    input: &[ValueId],
    lacking: &mut Vec<(TypeId, Variant)>,
) -> bool {
    let before = lacking.len();
    let held = (before > 0).then(|| parts::of(library, params, input, &[]));
    for part in held.unwrap_or_default() {
        let own = (part.ty, library.values.variant(part.value));
        if let Some(at) = lacking.iter().position(|it| *it == own) {
            lacking.swap_remove(at);
        }
    }
    lacking.len() < before
}

/// `first` with the elements of `second` added to its sequences, if that makes one of them long.
fn joined(library: &mut Library, first: &[ValueId], second: &[ValueId]) -> Option<Vec<ValueId>> {
    let (values, mut is_long) = (&mut library.values, false);
    let input = first
        .iter()
        .zip(second)
        .map_vec(|(&first, &second)| match values.get(first) {
            Value::Seq(items) => {
                let items = [items, values.parts(second)].concat();
                is_long |= items.len() > 4;
                values.seq(&items)
            }
            _ => first,
        });
    is_long.then_some(input)
}

/// The constants in the laws, the helpers and the written code.
pub fn literals(library: &Library, problem: &Problem) -> Vec<Literal> {
    let helpers = library.helpers.iter().map(|helper| match helper {
        Helper::Function(lambda) => &lambda.body,
        Helper::Constant(term) => &**term,
    });
    let laws = problem.given.laws.iter().map(|law| &law.test.body);
    literals_in(&laws.chain(helpers).collect_vec())
}

/// The first constants in some code, those of its patterns included.
pub fn literals_in(code: &[&Term]) -> Vec<Literal> {
    fn in_pattern(pattern: &Pattern, add: &mut dyn FnMut(&Literal)) {
        match pattern {
            Pattern::Literal(literal) => add(literal),
            Pattern::Range(low, high) => [low, high].into_iter().for_each(add),
            Pattern::At(_, inner) | Pattern::Ctor(_, inner) => in_pattern(inner, add),
            Pattern::Tuple(parts) | Pattern::Or(parts) | Pattern::Seq(parts, ..) => {
                parts.iter().for_each(|part| in_pattern(part, add));
            }
            Pattern::Wild | Pattern::Bind(_) => {}
        }
    }
    let mut found = Vec::new();
    let mut add = |literal: &Literal| {
        if found.len() < MOST_LITERALS && !found.contains(literal) {
            found.push(literal.clone());
        }
    };
    for code in code {
        code.walk(&mut |term| match term {
            Term::Literal(literal) => add(literal),
            Term::Match(_, arms) => arms
                .iter()
                .for_each(|arm| in_pattern(&arm.pattern, &mut add)),
            _ => {}
        });
    }
    found
}

/// What inputs are made from: the examples, the constants, and a few values that no slip fits.
fn seeds(library: &mut Library, problem: &Problem) -> Vec<(TypeId, ValueId)> {
    let mut seeds = Vec::new();
    for claim in problem.examples.iter().flat_map(|it| &it.alternatives) {
        seeds.extend(
            problem
                .params
                .iter()
                .copied()
                .zip(claim.arguments.iter().copied()),
        );
        if let Expectation::Equal(result) = claim.expectation {
            seeds.push((problem.result, result));
        }
    }
    let mut literals = literals(library, problem);
    let params = problem.given.laws.iter().flat_map(|law| &law.params);
    for ty in library.types.reachable(&params.copied().collect_vec()) {
        match *library.types.get(ty) {
            Type::Int(kind) => {
                // Twice a constant is where a quotient first tells.
                let written = literals.iter().filter_map(|literal| match literal {
                    Literal::Int(int) if int.bits() > 5 => Some(int.bits()),
                    _ => None,
                });
                let larger = written
                    .take(3)
                    .flat_map(|it| [it, it.saturating_mul(2).saturating_add(5)]);
                let numbers = [-7, 8, 14, 37].into_iter().chain(larger).collect_vec();
                literals.extend(
                    numbers
                        .into_iter()
                        .filter_map(|it| Int::new(kind, it))
                        .map(Literal::Int),
                );
            }
            Type::Str => {
                literals.extend(["fox", "Old Oak", "k9"].map(|it| Literal::Str(it.into())))
            }
            Type::Char => literals.extend(['m', 'Q', '7', ' '].map(Literal::Char)),
            _ => {}
        }
    }
    let typed = |it: &Literal| (library.types.of_literal(it), library.values.literal(it));
    seeds.extend(literals.iter().map(typed));
    seeds
}

/// The least and the greatest of each number, and text that is more than letters.
fn edges(library: &mut Library, params: &[TypeId]) -> Vec<(TypeId, ValueId)> {
    let mut edges = Vec::new();
    for ty in library.types.reachable(params) {
        let literals = match *library.types.get(ty) {
            // These have another range on another target.
            Type::Int(kind) if kind.name().ends_with("size") => {
                Vec::from_iter(Int::new(kind, 1_000).map(Literal::Int))
            }
            Type::Int(kind) => vec![
                Literal::Int(kind.min_value()),
                Literal::Int(kind.max_value()),
            ],
            Type::Char => ['é', '\n', 'z', 'Z'].map(Literal::Char).to_vec(),
            Type::Str => ["é", " a  B "].map(|it| Literal::Str(it.into())).to_vec(),
            _ => Vec::new(),
        };
        edges.extend(literals.iter().map(|it| (ty, library.values.literal(it))));
    }
    edges
}

/// An input on which a law does not hold.
#[derive(Clone, Debug)]
pub struct Breach {
    /// The position of the law.
    pub law: usize,
    /// A value for each of its parameters.
    pub input: Vec<ValueId>,
    /// Why the law has no value there, unless it is false.
    pub fault: Option<Fault>,
}

/// The smallest input that is found to break a law. Without a program, one that breaks it whatever
/// the body is. A call of a function that has no body breaks nothing.
pub fn breach(
    library: &mut Library,
    problem: &Problem,
    program: Option<&Program>,
) -> Option<Breach> {
    problem.given.laws.first()?;
    on_large_stack(|| {
        let blank = blank(problem);
        let (program, mut runner) = (program.unwrap_or(&blank), Runner::new(library, problem));
        let fails = |runner: &mut Runner<'_>, check: &Check| runner.fails(program, check, NOTHING);
        let mut checks = runner.checks().into_iter().skip(problem.examples.len());
        let Check::Law(law, arguments) = checks.find(|check| fails(&mut runner, check))? else {
            return None;
        };
        let like = (ExampleId(0), 0);
        let inputs = Inputs::of_types(runner.library, &problem.given.laws[law].params, &[], &[]);
        let input = inputs.shrink(
            runner.library,
            Input { arguments, like },
            &mut |library, it| {
                fails(
                    &mut Runner::new(library, problem),
                    &Check::Law(law, it.to_vec()),
                )
            },
        );
        let input = input.arguments;
        let run = runner.run(program, &Check::Law(law, input.clone()), NOTHING);
        let fault = match run.end {
            End::Fault(fault) => Some(fault),
            _ => None,
        };
        Some(Breach { law, input, fault })
    })
}

/// For each law, the inputs on which it holds of `program`.
pub fn passing(
    library: &mut Library,
    problem: &Problem,
    program: &Program,
) -> Vec<Vec<Vec<ValueId>>> {
    on_large_stack(|| {
        let mut runner = Runner::new(library, problem);
        let laws = problem.given.laws.iter().enumerate();
        laws.map_vec(|(index, law)| {
            let holds = |input: &&Vec<ValueId>| {
                let check = Check::Law(index, input.to_vec());
                runner.run(program, &check, NOTHING).end == End::Pass
            };
            law.inputs.iter().filter(holds).cloned().collect_vec()
        })
    })
}
