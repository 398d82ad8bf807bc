//! The cases that the answer tells apart and no example shows.
//!
//! Where the answer matches on a type, a variant counts once some match has seen it. Where it does
//! not, only a parameter that it ignores matters: the variants of a value that is carried along or
//! handed to a helper need no example each. An operation has arms too, though none is written: one for
//! each variant of a truth, `Option` or `Result` that it is given.

use super::Trial;
use crate::inputs::parts;
use crate::ordered::Set;
use crate::trace::Tracer;
use crate::verify::EXAMPLE_FUEL;
use crate::{
    Arm, Binding, Collect, DataKind, Fuel, Library, Op, Pattern, Term, Type, TypeId, Value,
    ValueId, Variant,
};

/// Something that a run may come upon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    /// A match sees this variant.
    Matched(TypeId, Variant),
    /// The arguments hold this variant.
    Given(TypeId, Variant),
    /// The arm whose body is at this position is taken.
    Arm(usize),
    /// The operand at this position is this variant.
    Operand(usize, Variant),
}

/// Why a term is watched.
#[derive(Clone, Copy, Default)]
struct Watch<'p> {
    scrutinee_of: &'p [Arm],
    is_arm: bool,
    /// For the arm of one variant: the position of its scrutinee, and that variant.
    arm_for: Option<(usize, Variant)>,
    is_operand: bool,
}

pub struct Coverage<'p> {
    tracer: Tracer,
    terms: Vec<(TypeId, Watch<'p>)>,
    /// The variants first.
    pub unshown: Vec<Case>,
}

impl<'p> Coverage<'p> {
    /// `typed` has the type of each term of the answer.
    pub fn of(trial: &mut Trial<'p>, typed: &[TypeId]) -> Self {
        let mut watches = Vec::new();
        for function in &trial.answer.program.functions {
            watch(&function.body, Watch::default(), &mut watches);
        }
        let types = &trial.library.types;
        let is_standard = |ty| {
            types.as_data(ty).is_some_and(|id| {
                !matches!(types.kind(id), DataKind::Declared | DataKind::Ordering)
            })
        };
        let terms = typed
            .iter()
            .zip(watches)
            .map_vec(|(&ty, mut watch): (_, Watch)| {
                watch.is_operand &= is_standard(ty);
                (ty, watch)
            });
        let tracer = Tracer::at(&trial.answer.program, &|at| {
            let watch = terms[at].1;
            watch.is_arm || watch.is_operand || !watch.scrutinee_of.is_empty()
        });
        let mut coverage = Self {
            tracer,
            terms,
            unshown: Vec::new(),
        };
        let mut shown = Set::new();
        for claim in trial
            .problem
            .examples
            .iter()
            .flat_map(|example| &example.alternatives)
        {
            coverage.run(trial, &claim.arguments, EXAMPLE_FUEL, &mut shown);
        }
        coverage.unshown = variants(trial, &shown);
        // A rule has settled its arms, whichever of them the examples reach.
        for (at, (_, watch)) in coverage
            .terms
            .iter()
            .enumerate()
            .filter(|_| trial.answer.rule.is_none())
        {
            let operand = [0, 1].map(|variant| {
                watch
                    .is_operand
                    .then_some(Case::Operand(at, Variant(variant)))
            });
            let cases = [
                watch.is_arm.then_some(Case::Arm(at)),
                operand[0],
                operand[1],
            ];
            coverage.unshown.extend(
                cases
                    .into_iter()
                    .flatten()
                    .filter(|case| !shown.contains(case)),
            );
        }
        // An example of a deprecated variant would only trade this warning for rustc's.
        let (types, terms) = (&trial.library.types, &coverage.terms);
        coverage.unshown.retain(|&case| match case {
            Case::Matched(ty, variant) | Case::Given(ty, variant) => !types.is_retired(ty, variant),
            Case::Arm(at) => (terms[at].1.arm_for)
                .is_none_or(|(scrutinee, variant)| !types.is_retired(terms[scrutinee].0, variant)),
            Case::Operand(..) => true,
        });
        coverage
    }

    /// Adds the cases that a run comes upon to `seen`.
    pub fn run(
        &self,
        trial: &mut Trial<'_>,
        arguments: &[ValueId],
        fuel: Fuel,
        seen: &mut Set<Case>,
    ) {
        for part in parts::of(trial.library, &trial.problem.params, arguments, &[]) {
            if let Value::Ctor(variant, _) = trial.library.values.get(part.value) {
                seen.insert(Case::Given(part.ty, variant));
            }
        }
        for visit in self
            .tracer
            .run(trial.library, trial.problem, arguments, fuel)
        {
            trial.spent += 10;
            let (ty, watch) = self.terms[visit.position];
            for arm in watch.scrutinee_of {
                note_tests(trial.library, &arm.pattern, visit.value, ty, seen);
            }
            if watch.is_arm {
                seen.insert(Case::Arm(visit.position));
            }
            if watch.is_operand {
                seen.insert(Case::Operand(
                    visit.position,
                    trial.library.values.variant(visit.value),
                ));
            }
        }
    }
}

/// Lists the reasons to watch `term` and each term inside it, in the order of [`Term::walk`].
fn watch<'p>(term: &'p Term, reason: Watch<'p>, watches: &mut Vec<Watch<'p>>) {
    watches.push(reason);
    let plain = Watch::default();
    match term {
        Term::Match(scrutinee, arms) => {
            let position = watches.len();
            watch(
                scrutinee,
                Watch {
                    scrutinee_of: arms,
                    ..plain
                },
                watches,
            );
            for arm in arms {
                arm.guard
                    .iter()
                    .for_each(|guard| watch(guard, plain, watches));
                watch(
                    &arm.body,
                    Watch {
                        is_arm: true,
                        arm_for: match arm.pattern {
                            Pattern::Ctor(variant, _) => Some((position, variant)),
                            _ => None,
                        },
                        ..plain
                    },
                    watches,
                );
            }
        }
        _ => {
            // Two values are compared whole, with no case for either.
            let is_operand = matches!(term, Term::Op(op, ..) if !matches!(op, Op::Eq | Op::Ne));
            for child in term.children() {
                watch(
                    child,
                    Watch {
                        is_operand,
                        ..plain
                    },
                    watches,
                );
            }
        }
    }
}

fn variants(trial: &Trial<'_>, shown: &Set<Case>) -> Vec<Case> {
    let types = &trial.library.types;
    let main = trial.answer.program.main();
    let rule = trial.answer.rule.as_ref();
    let mut missing = Vec::new();
    for ty in types.reachable(&trial.problem.params) {
        let all = (0..types.arguments(ty).len()).map(Variant);
        let is_matched = all
            .clone()
            .any(|variant| shown.contains(&Case::Matched(ty, variant)));
        let is_ignored = |param: &Binding| param.ty == ty && !main.body.mentions(param.var);
        let is_own = ty != TypeId::BOOL
            && trial.problem.given.written.is_none()
            && main.params.iter().any(is_ignored);
        for variant in all {
            let case = if is_matched {
                Case::Matched(ty, variant)
            } else {
                Case::Given(ty, variant)
            };
            let is_settled = shown.contains(&case)
                || !(is_matched || is_own)
                || !can_exist(trial.library, ty, variant)
                || rule.is_some_and(|rule| rule.covers.contains(&(ty, variant)))
                || is_written(trial, ty, variant);
            if !is_settled || rule.is_some_and(|rule| rule.open.contains(&(ty, variant))) {
                missing.push(case);
            }
        }
    }
    missing
}

fn is_written(trial: &Trial<'_>, ty: TypeId, variant: Variant) -> bool {
    trial.problem.given.unknowns.iter().any(|unknown| matches!(&unknown.role, crate::Role::Rest(param, covered) if trial.problem.params[*param] == ty && covered.contains(&variant)))
}

/// No example can have a variant that holds an enum without variants.
fn can_exist(library: &Library, ty: TypeId, variant: Variant) -> bool {
    let types = &library.types;
    let is_empty =
        |&field: &TypeId| types.as_data(field).is_some() && types.arguments(field).is_empty();
    !types.fields(ty, variant).iter().any(is_empty)
}

fn note_tests(
    library: &Library,
    pattern: &Pattern,
    value: ValueId,
    ty: TypeId,
    seen: &mut Set<Case>,
) {
    match (pattern, library.values.get(value), library.types.get(ty)) {
        (Pattern::At(_, inner), ..) => note_tests(library, inner, value, ty, seen),
        (Pattern::Or(cases), ..) => {
            cases
                .iter()
                .for_each(|case| note_tests(library, case, value, ty, seen));
        }
        (Pattern::Ctor(wanted, inner), Value::Ctor(variant, argument), _) => {
            seen.insert(Case::Matched(ty, variant));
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
