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
    Arm, Assertion, Collect, Fuel, Library, Pattern, Term, Type, TypeId, Value, ValueId, Variant,
    check_types,
};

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

/// A set of variants, kept in order.
#[derive(Default)]
struct Variants(Vec<(TypeId, Variant)>);

impl Variants {
    fn insert(&mut self, ty: TypeId, variant: Variant) {
        if let Err(place) = self.0.binary_search(&(ty, variant)) {
            self.0.insert(place, (ty, variant));
        }
    }
}

pub(super) fn unreached(trial: &mut Trial<'_>, inputs: &[Input]) -> Vec<Unreached> {
    let Some(matches) = Matches::of(trial) else {
        return Vec::new();
    };
    let (mut matched, mut given) = (Variants::default(), Variants::default());
    for example in &trial.problem.examples {
        for Assertion { arguments, .. } in &example.alternatives {
            matches.watch(trial, arguments, EXAMPLE_FUEL, &mut matched);
            note_variants(trial, arguments, &mut given);
        }
    }
    let params = trial.problem.params.iter().map_vec(|&ty| (Vec::new(), ty));
    let own = Contexts::new(params).focus(&trial.library.types).focused;
    let mut missing = Vec::new();
    for ty in trial.library.types.reachable(&trial.problem.params) {
        let is_matched = matched.0.iter().any(|&(seen, _)| seen == ty);
        let is_own = ty != TypeId::BOOL && own.iter().any(|&(_, param)| param == ty);
        let reached = match (is_matched, is_own) {
            (true, _) => &matched,
            (false, true) => &given,
            (false, false) => continue,
        };
        for variant in (0..trial.library.types.arguments(ty).len()).map(Variant) {
            if !reached.0.contains(&(ty, variant)) && can_exist(trial.library, ty, variant) {
                let inputs = if missing.len() < MOST_INPUTS {
                    inputs
                } else {
                    &[]
                };
                let call =
                    call_reaching(trial, (ty, variant), is_matched.then_some(&matches), inputs);
                missing.push(Unreached { ty, variant, call });
            }
        }
    }
    missing
}

/// A small input that has the variant, and that brings it to one of the `matches` if they count.
fn call_reaching(
    trial: &mut Trial<'_>,
    wanted: (TypeId, Variant),
    matches: Option<&Matches<'_>>,
    inputs: &[Input],
) -> Option<(Input, ValueId)> {
    let mut reaches = |trial: &mut Trial<'_>, arguments: &[ValueId]| {
        let mut seen = Variants::default();
        note_variants(trial, arguments, &mut seen);
        if let Some(matches) = matches.filter(|_| seen.0.contains(&wanted)) {
            seen.0.clear();
            matches.watch(trial, arguments, TRIAL_FUEL, &mut seen);
        }
        seen.0.contains(&wanted) && trial.run(trial.answer, arguments).is_some()
    };
    let witness = inputs
        .iter()
        .find(|input| reaches(trial, &input.arguments))?;
    let input = trial.shrink(witness.clone(), &mut reaches);
    let result = trial.run(trial.answer, &input.arguments)?;
    Some((input, result))
}

/// No example can have a variant that holds an enum without variants.
fn can_exist(library: &Library, ty: TypeId, variant: Variant) -> bool {
    let types = &library.types;
    let is_empty =
        |&field: &TypeId| types.as_data(field).is_some() && types.arguments(field).is_empty();
    !types.fields(ty, variant).iter().any(is_empty)
}

fn note_variants(trial: &Trial<'_>, arguments: &[ValueId], seen: &mut Variants) {
    for part in parts::of(trial.library, &trial.problem.params, arguments, &[]) {
        if let Value::Ctor(variant, _) = trial.library.values.get(part.value) {
            seen.insert(part.ty, variant);
        }
    }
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
            terms: types.into_iter().zip(arms).collect_vec(),
        })
    }

    /// Notes the variants that patterns are tested against in a run.
    fn watch(&self, trial: &mut Trial<'_>, arguments: &[ValueId], fuel: Fuel, seen: &mut Variants) {
        for visit in self
            .tracer
            .run(trial.library, trial.problem, arguments, fuel)
        {
            let (ty, arms) = self.terms[visit.position];
            for arm in arms {
                note_tests(trial.library, &arm.pattern, visit.value, ty, seen);
            }
        }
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
            seen.insert(ty, variant);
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
