//! What may be behind a failed search, besides the examples and the budget.

use std::collections::{BTreeMap, BTreeSet};

use unstub_core::{Evaluator, Expectation, Fault, Fuel, Library, Problem, Type, TypeId, Value};
use unstub_core::{ValueId, on_large_stack};

use super::Lowered;
use super::examples::misbehaviour;
use crate::limits::MAX_EVALUATION_DEPTH;
use crate::model::RustType;

/// Calls to try of each helper.
const TRIALS: usize = 32;

/// Steps that one of those calls may take.
const STEPS: u64 = 100_000;

/// Notes for the error that no body was found: helpers in `using` that loop or panic on the
/// examples' values, and fields that the search could not look into.
pub fn suspects(lowered: &mut Lowered) -> Vec<String> {
    let Lowered {
        library,
        problem,
        model,
        ..
    } = lowered;
    let faults = on_large_stack(|| faults(library, problem));
    let mut notes = Vec::new();
    for (component, fault) in model.components.iter().zip(faults) {
        let name = &component.signature.name;
        let note = |verb| format!("the helper `{name}` {verb} on values from the examples");
        notes.extend(
            fault
                .as_ref()
                .filter(|fault| **fault != Fault::Stuck)
                .map(misbehaviour)
                .map(note),
        );
    }
    notes.dedup();
    for (_, ty) in &model.types {
        if matches!(ty, RustType::Foreign(_)) {
            let name = model.describe(ty);
            notes.push(format!(
                "`{name}` does not derive `Mirror`, so a body cannot look into it"
            ));
        }
    }
    notes
}

/// For each component, the first fault that it gives on values of the examples.
fn faults(library: &mut Library, problem: &Problem) -> Vec<Option<Fault>> {
    let pool = values_by_type(library, problem);
    let mut first_fault = |helper, ty| {
        let Type::Fun(params, _) = library.types.get(ty).clone() else {
            return None;
        };
        let choices: Option<Vec<_>> = params.iter().map(|ty| pool.get(ty)).collect();
        let callee = library.values.helper(helper);
        let choices = choices?;
        (0..TRIALS).find_map(|trial| {
            let mut rest = trial;
            let arguments = Vec::from_iter(choices.iter().map(|values| {
                let value = values[rest % values.len()];
                rest /= values.len();
                value
            }));
            let fuel = Fuel {
                steps: STEPS,
                depth: MAX_EVALUATION_DEPTH,
            };
            Evaluator::new(library, fuel)
                .apply(callee, &arguments)
                .err()
        })
    };
    let components = problem.components.iter();
    components
        .map(|component| first_fault(component.helper, component.ty))
        .collect()
}

fn values_by_type(library: &Library, problem: &Problem) -> BTreeMap<TypeId, Vec<ValueId>> {
    let mut waiting = Vec::new();
    for assertion in problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives)
    {
        waiting.extend(
            problem
                .params
                .iter()
                .copied()
                .zip(assertion.arguments.iter().copied()),
        );
        if let Expectation::Equal(result) = assertion.expectation {
            waiting.push((problem.result, result));
        }
    }
    let mut seen = BTreeSet::new();
    let mut pool: BTreeMap<_, Vec<_>> = BTreeMap::new();
    while let Some((ty, value)) = waiting.pop() {
        // Values of a type parameter come from examples at different types, and do not mix.
        if matches!(library.types.get(ty), Type::Opaque(_)) || !seen.insert((ty, value)) {
            continue;
        }
        pool.entry(ty).or_default().push(value);
        let parts = library.values.parts(value).iter().copied();
        match (library.types.get(ty), library.values.get(value)) {
            (Type::Seq(item), _) => waiting.extend(parts.map(|part| (*item, part))),
            (Type::Tuple(types), _) => waiting.extend(types.iter().copied().zip(parts)),
            (_, Value::Ctor(variant, _)) => {
                waiting.extend(library.types.fields(ty, variant).iter().copied().zip(parts));
            }
            _ => {}
        }
    }
    pool
}
