//! What may be behind a failed search, besides the examples and the budget.

use unstub_core::{
    Collect, Evaluator, Expectation, Fault, Fuel, Library, Problem, Type, TypeId, Value,
};
use unstub_core::{ValueId, on_large_stack};
use unstub_print::model::RustType;

use super::Lowered;
use super::examples::misbehaviour;
use crate::limits::MAX_EVALUATION_DEPTH;

/// Values to choose arguments from.
const POOL: usize = 256;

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
    for (component, fault) in model
        .components
        .iter()
        .zip(faults)
        .filter(|pair| !pair.0.is_standard)
    {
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
    let pool = typed_values(library, problem);
    let mut first_fault = |helper, ty| {
        let Type::Fun(params, _) = library.types.get(ty).clone() else {
            return None;
        };

        let callee = library.values.helper(helper);
        (0..TRIALS).find_map(|trial| {
            let (mut arguments, mut rest) = (Vec::new(), trial);
            for param in &params {
                let mut choices = pool.iter().filter(|entry| entry.0 == *param);
                let count = choices.clone().count();
                arguments.push(choices.nth(rest.checked_rem(count)?)?.1);
                rest /= count;
            }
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
    components.map_vec(|component| first_fault(component.helper, component.ty))
}

/// Some of the examples' values and of their parts, with their types.
fn typed_values(library: &Library, problem: &Problem) -> Vec<(TypeId, ValueId)> {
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
    let mut pool = Vec::new();
    while let Some((ty, value)) = waiting.pop().filter(|_| pool.len() < POOL) {
        // Values of a type parameter come from examples at different types, and do not mix.
        if matches!(library.types.get(ty), Type::Opaque(_)) || pool.contains(&(ty, value)) {
            continue;
        }
        pool.push((ty, value));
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
