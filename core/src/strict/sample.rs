//! Small inputs that the examples do not have, the same on every run.

use super::maker::{Dice, Maker};
use super::pools::Pools;
use super::{Input, parts};
use crate::{Example, ExampleId, Expectation, Library, Problem, TypeId, Value, Values};

/// Inputs to draw. Those that repeat are dropped.
const DRAWS: usize = 1_200;
/// The examples to draw on, simplest first.
const MOST_MODELS: usize = 24;
/// An example with more parts than this is no start for a small input.
const LARGEST_VARIED: usize = 80;

/// Inputs for `problem`, smallest first. Half are made up, and half are examples with one change.
pub(super) fn inputs(library: &mut Library, problem: &Problem, sealed: &[TypeId]) -> Vec<Input> {
    let params = &problem.params;
    let mut models = Ranking::default();
    let mut common = Pools::new(library, params, sealed);
    for (index, example) in problem.examples.iter().enumerate() {
        for (at, assertion) in example.alternatives.iter().enumerate() {
            common.gather(library, params, &assertion.arguments);
            let (arguments, like) = (assertion.arguments.clone(), (ExampleId(index), at));
            models.add(library, params, Input { arguments, like });
        }
    }
    models.0.truncate(MOST_MODELS);

    let mut drawn = Ranking::default();
    let mut dice = Dice::default();
    for (_, model) in &models.0 {
        let pools = common.at_the_types_of(library, params, &model.arguments);
        let model_parts = parts::of(library, params, &model.arguments, sealed);
        drawn.add(library, params, model.clone());
        let mut maker = Maker::new(library, params, pools, &mut dice);
        for draw in 0..DRAWS / models.0.len() {
            let arguments = if draw % 2 == 0 && model_parts.len() <= LARGEST_VARIED {
                maker.vary(&model.arguments, &model_parts)
            } else {
                maker.make_up(params)
            };
            if let Some(arguments) = arguments {
                drawn.add(
                    maker.library,
                    params,
                    Input {
                        arguments,
                        like: model.like,
                    },
                );
            }
        }
    }
    let mut inputs = Vec::new();
    for (_, input) in drawn.0 {
        if !problem
            .examples
            .iter()
            .any(|example| settles(example, &input))
        {
            inputs.push(input);
        }
    }
    inputs
}

/// Whether the example leaves only one result for the input.
fn settles(example: &Example, input: &Input) -> bool {
    matches!(&*example.alternatives, [only] if matches!(only.expectation, Expectation::Equal(_)) && only.arguments == input.arguments)
}

/// Distinct inputs: the smallest first, and among those the ones that make the best examples.
#[derive(Default)]
struct Ranking(Vec<((usize, usize), Input)>);

impl Ranking {
    fn add(&mut self, library: &Library, params: &[TypeId], input: Input) {
        let parts = parts::of(library, params, &input.arguments, &[]);
        let rank = (parts.len(), coincidences(&library.values, &parts));
        let place = self.0.binary_search_by(|(known_rank, known)| {
            let mut order = known_rank.cmp(&rank);
            for (&left, &right) in known.arguments.iter().zip(&input.arguments) {
                order = order.then_with(|| library.values.compare(left, right));
            }
            order
        });
        if let Err(place) = place {
            self.0.insert(place, (rank, input));
        }
    }
}

/// Counts the scalars that repeat or are trivial. `area(0, 1) == 0` would settle little.
fn coincidences(values: &Values, parts: &[parts::Part]) -> usize {
    let mut seen = Vec::new();
    let is_coincidence = |part: &&parts::Part| {
        let is_trivial = match values.get(part.value) {
            Value::Int(int) => int.bits() < 2,
            Value::Float(float) => float.get() < 2.0,
            Value::Str(text) => text.is_empty(),
            Value::Char(_) => false,
            _ => return false,
        };
        let repeats = seen.contains(&part.value);
        seen.push(part.value);
        is_trivial || repeats
    };
    parts
        .iter()
        .take(LARGEST_VARIED)
        .filter(is_coincidence)
        .count()
}
