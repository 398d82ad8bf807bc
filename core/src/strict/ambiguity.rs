//! Inputs on which the answer and a rival part ways.

use super::{Input, Trial};
use crate::{Program, ValueId};

/// More would bury the user, and the examples that settle these may well settle the rest.
const MOST_DIFFERENCES: usize = 3;

/// An input with two possible results.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The input.
    pub input: Input,
    /// What the answer gives.
    pub chosen: ValueId,
    /// What the rival gives.
    pub other: ValueId,
    /// The rival.
    pub rival: Program,
}

pub(super) fn differences<'p>(
    trial: &mut Trial<'_>,
    rivals: impl Iterator<Item = &'p Program>,
    inputs: &[Input],
) -> Vec<Difference> {
    let mut found: Vec<Difference> = Vec::new();
    // Filled as needed, since a rival that differs mostly does so on one of the first inputs.
    let mut results = vec![None; inputs.len()];
    for rival in rivals {
        let is_settled =
            |known: &Difference| disagreement(trial, rival, &known.input.arguments).is_some();
        if found.len() == MOST_DIFFERENCES || found.iter().any(is_settled) {
            continue;
        }
        let witness = inputs.iter().zip(&mut results).find_map(|(input, result)| {
            let chosen =
                (*result.get_or_insert_with(|| trial.run(trial.answer, &input.arguments)))?;
            (trial.run(rival, &input.arguments)? != chosen).then_some(input)
        });
        let Some(witness) = witness else { continue };
        let input = trial.shrink(witness.clone(), &mut |trial, arguments| {
            disagreement(trial, rival, arguments).is_some()
        });
        if let Some((chosen, other)) = disagreement(trial, rival, &input.arguments) {
            found.push(Difference {
                input,
                chosen,
                other,
                rival: rival.clone(),
            });
        }
    }
    found
}

fn disagreement(
    trial: &mut Trial<'_>,
    rival: &Program,
    arguments: &[ValueId],
) -> Option<(ValueId, ValueId)> {
    let (chosen, other) = (
        trial.run(trial.answer, arguments)?,
        trial.run(rival, arguments)?,
    );
    (chosen != other).then_some((chosen, other))
}
