//! Builds the shape that all results share, field by field.

use super::{Effort, Found, Goal, Solver, combine};
use crate::{Collect, Term, Type, TypeId, Variant};

/// A longer sequence is not written out element by element.
const LONGEST_LIST: usize = 4;

pub fn build(solver: &mut Solver, goal: &Goal, effort: Effort) -> Vec<Found> {
    let (ty, library) = (goal.ty, &solver.bank.calculator.library);
    let (shape, values) = (library.types.get(ty), &library.values);
    let all_agree = |key: &dyn Fn(crate::ValueId) -> usize| {
        goal.values
            .iter()
            .all(|&value| key(value) == key(goal.values[0]))
    };
    let (fields, variant, price) = match shape {
        Type::Tuple(fields) => (fields.clone(), Variant(0), 0),
        Type::Data(_) if all_agree(&|value| values.variant(value).0) => {
            let variant = values.variant(goal.values[0]);
            // A recursive value could be copied out to any depth.
            let price = Effort::from(library.types.is_recursive(ty)) * 2;
            (library.types.fields(ty, variant).to_vec(), variant, price)
        }
        Type::Seq(element)
            if (*element != TypeId::CHAR || solver.bank.universe.is_declared(ty))
                && values.parts(goal.values[0]).len() <= LONGEST_LIST
                && all_agree(&|value| values.parts(value).len()) =>
        {
            (
                vec![*element; values.parts(goal.values[0]).len()],
                Variant(0),
                1,
            )
        }
        _ => return Vec::new(),
    };
    let shape = shape.clone();
    let mut parts = Vec::new();
    for (at, &field) in fields.iter().enumerate() {
        let values = goal
            .values
            .iter()
            .map_vec(|&value| solver.values().part(value, at));
        let found = solver.solve(&goal.with(field, values), effort - price);
        if found.is_empty() {
            return found;
        }
        parts.push(found);
    }
    combine(
        2,
        &parts.iter().map_vec(Vec::as_slice),
        &|terms| match shape {
            Type::Tuple(_) => Term::Tuple(terms),
            Type::Seq(element) => Term::Seq(element, terms),
            _ => Term::ctor(ty, variant, terms),
        },
    )
}
