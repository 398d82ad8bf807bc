//! Variants of the input types for which the answer is a guess.
//!
//! Where the answer matches on a type, a variant counts once some match has seen it. Where it does
//! not, only the parameters' own types matter: the variants of a type that is merely carried along
//! inside another need no example each.

use super::{Input, TRIAL_FUEL, Trial, parts};
use crate::focus::Contexts;
use crate::trace::Tracer;
use crate::verify::EXAMPLE_FUEL;
use crate::{
    Arm, Fuel, Library, Pattern, Term, Type, TypeId, Value, ValueId, Variant, check_types,
};
use std::collections::BTreeSet;

/// The variants to find an input for. The others are only named.
const MOST_INPUTS: usize = 8;

/// A variant that no example reaches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreached {
    /// Its type.
    pub ty: TypeId,
    /// The variant.
    pub variant: Variant,
    /// An input that would reach it, with the answer's result.
    pub call: Option<(Input, ValueId)>,
}

type Variants = BTreeSet<(TypeId, Variant)>;

pub(super) fn unreached(trial: &mut Trial<'_>, inputs: &[Input]) -> Vec<Unreached> {
    let Some(matches) = Matches::of(trial) else {
        return Vec::new();
    };
    let (mut matched, mut given) = (Variants::new(), Variants::new());
    for assertion in trial
        .problem
        .examples
        .iter()
        .flat_map(|example| &example.alternatives)
    {
        matched.extend(matches.seen(trial, &assertion.arguments, EXAMPLE_FUEL));
        given.extend(variants_in(trial, &assertion.arguments));
    }
    let types = &trial.library.types;
    let params = trial.problem.params.iter().map(|&ty| (Vec::new(), ty));
    let own = Contexts::new(params.collect()).focus(types).focused;
    let mut missing = Vec::new();
    for ty in types.reachable(&trial.problem.params) {
        let is_matched = matched.iter().any(|&(seen, _)| seen == ty);
        let is_own = ty != TypeId::BOOL && own.iter().any(|&(_, param)| param == ty);
        let reached = if is_matched { &matched } else { &given };
        let variants = (0..types.arguments(ty).len()).map(|index| (ty, Variant(index)));
        let open = variants.filter(|key| (is_matched || is_own) && !reached.contains(key));
        missing.extend(
            open.filter(|&(ty, variant)| can_exist(trial.library, ty, variant))
                .map(|key| (key, is_matched)),
        );
    }
    let describe = |(index, (key, is_matched)): (usize, (_, bool))| {
        let mut reaches = |trial: &mut Trial<'_>, arguments: &[ValueId]| {
            variants_in(trial, arguments).contains(&key)
                && (!is_matched || matches.seen(trial, arguments, TRIAL_FUEL).contains(&key))
                && trial.run(trial.answer, arguments).is_some()
        };
        let inputs = if index < MOST_INPUTS { inputs } else { &[] };
        let witness = inputs.iter().find(|input| reaches(trial, &input.arguments));
        let call = witness.and_then(|witness| {
            let input = trial.shrink(witness.clone(), &mut reaches);
            trial
                .run(trial.answer, &input.arguments)
                .map(|result| (input, result))
        });
        Unreached {
            ty: key.0,
            variant: key.1,
            call,
        }
    };
    missing.into_iter().enumerate().map(describe).collect()
}

/// No example can have a variant that holds an enum without variants.
fn can_exist(library: &Library, ty: TypeId, variant: Variant) -> bool {
    let types = &library.types;
    let is_empty =
        |&field: &TypeId| types.as_data(field).is_some() && types.arguments(field).is_empty();
    !types.fields(ty, variant).iter().any(is_empty)
}

fn variants_in(trial: &Trial<'_>, arguments: &[ValueId]) -> Variants {
    let parts = parts::of(trial.library, &trial.problem.params, arguments, &[]);
    let variant = |part: &parts::Part| match trial.library.values.get(part.value) {
        Value::Ctor(variant, _) => Some((part.ty, variant)),
        _ => None,
    };
    parts.iter().filter_map(variant).collect()
}

/// The answer's matches, ready to be watched.
struct Matches<'p> {
    tracer: Tracer,
    /// For each term: its type, and the arms that it is the scrutinee of.
    terms: Vec<(TypeId, &'p [Arm])>,
}

impl<'p> Matches<'p> {
    fn of(trial: &mut Trial<'p>) -> Option<Self> {
        let types = check_types(&mut trial.library.types, trial.problem, trial.answer).ok()?;
        // A scrutinee comes straight after its match.
        let mut arms: Vec<&[Arm]> = vec![&[]];
        for function in &trial.answer.functions {
            function.body.walk(&mut |term| {
                arms.push(if let Term::Match(_, arms) = term {
                    arms
                } else {
                    &[]
                });
            });
        }
        Some(Self {
            tracer: Tracer::new(trial.answer),
            terms: types.into_iter().zip(arms).collect(),
        })
    }

    /// The variants that patterns are tested against in a run.
    fn seen(&self, trial: &mut Trial<'_>, arguments: &[ValueId], fuel: Fuel) -> Variants {
        let mut seen = Variants::new();
        for visit in self
            .tracer
            .run(trial.library, trial.problem, arguments, fuel)
        {
            let (ty, arms) = self.terms[visit.position];
            for arm in arms {
                note_tests(trial.library, &arm.pattern, visit.value, ty, &mut seen);
            }
        }
        seen
    }
}

fn note_tests(
    library: &Library,
    pattern: &Pattern,
    value: ValueId,
    ty: TypeId,
    seen: &mut Variants,
) {
    match (pattern, library.values.get(value), library.types.get(ty)) {
        (Pattern::At(_, inner), ..) => note_tests(library, inner, value, ty, seen),
        (Pattern::Or(cases), ..) => {
            cases
                .iter()
                .for_each(|case| note_tests(library, case, value, ty, seen));
        }
        (Pattern::Ctor(wanted, inner), Value::Ctor(variant, argument), _) => {
            seen.insert((ty, variant));
            if variant == *wanted {
                note_tests(
                    library,
                    inner,
                    argument,
                    library.types.arguments(ty)[variant.0],
                    seen,
                );
            }
        }
        (Pattern::Tuple(patterns), Value::Tuple(fields), Type::Tuple(types)) => {
            for ((pattern, &field), &ty) in patterns.iter().zip(fields).zip(types) {
                note_tests(library, pattern, field, ty, seen);
            }
        }
        (Pattern::Seq(first, _, last), Value::Seq(elements), Type::Seq(element)) => {
            let ends = first
                .iter()
                .zip(elements)
                .chain(last.iter().rev().zip(elements.iter().rev()));
            ends.for_each(|(pattern, &value)| note_tests(library, pattern, value, *element, seen));
        }
        _ => {}
    }
}
