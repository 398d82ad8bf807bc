//! Theorems 2.2 to 4.2, on random contexts focused in random orders.

use crate::random::Random;
use unstub_core::focus::{Contexts, Rule};
use unstub_core::{Binding, Function, Problem, Program, Term, Type, TypeId, Types, check_types};

const SEEDS: std::ops::Range<u64> = 0..300;

fn context(random: &mut Random) -> (Vec<Binding>, Contexts<Term>) {
    let mut types = random.some_types(1..=4);
    let function = Type::Fun(random.some_types(1..=2), random.ty());
    let function = random.library.types.intern(function);
    let nested = vec![function, random.library.types.tuple(types.clone())];
    types.push(random.library.types.tuple(nested));
    let bindings = random.bindings(&types);
    let forms = bindings
        .iter()
        .map(|binding| (Term::Var(binding.var), binding.ty));
    let contexts = Contexts::new(forms.collect());
    (bindings, contexts)
}

fn step_anywhere(random: &mut Random, contexts: &mut Contexts<Term>) -> Option<Rule> {
    let index = random.rng.choice(0..contexts.focusing.len())?;
    contexts.step(&random.library.types, index)
}

fn sorted(mut forms: Vec<(Term, TypeId)>) -> Vec<(Term, TypeId)> {
    forms.sort();
    forms
}

#[test]
fn focusing_makes_progress() {
    let mut used = Vec::new();
    for seed in SEEDS {
        let mut random = Random::new(seed);
        let (_, mut contexts) = context(&mut random);
        while !contexts.focusing.is_empty() {
            used.push(
                step_anywhere(&mut random, &mut contexts).unwrap_or_else(|| panic!("seed {seed}")),
            );
        }
    }
    for rule in [
        Rule::FocusUnit,
        Rule::FocusBase,
        Rule::FocusFun,
        Rule::FocusTuple,
    ] {
        assert!(used.contains(&rule), "{rule:?} was never tried");
    }
}

#[test]
fn focusing_preserves_types() {
    for seed in SEEDS {
        let mut random = Random::new(seed);
        let (bindings, mut contexts) = context(&mut random);
        while step_anywhere(&mut random, &mut contexts).is_some() {
            let all = [&contexts.focused, &contexts.auxiliary, &contexts.focusing];
            let (forms, types) = all.into_iter().flatten().cloned().unzip();
            let result = random.library.types.tuple(types);
            let params = bindings.iter().map(|binding| binding.ty).collect();
            let problem = Problem {
                params,
                result,
                components: Vec::new(),
                examples: Vec::new(),
                given: Default::default(),
            };
            let functions = vec![Function {
                params: bindings.clone(),
                result,
                body: Term::Tuple(forms),
            }];
            let verdict = check_types(&mut random.library.types, &problem, &Program { functions });
            assert_eq!(verdict.err(), None, "seed {seed}");
        }
    }
}

/// Lemma 2.4: each step lowers the potential by one.
#[test]
fn focusing_terminates() {
    fn potential(types: &Types, ty: TypeId) -> usize {
        let fields = types.projections(ty).unwrap_or_default();
        1 + fields
            .iter()
            .map(|&field| potential(types, field))
            .sum::<usize>()
    }
    for seed in SEEDS {
        let mut random = Random::new(seed);
        let (bindings, mut contexts) = context(&mut random);
        let expected = bindings
            .iter()
            .map(|binding| potential(&random.library.types, binding.ty))
            .sum();
        let steps = std::iter::from_fn(|| step_anywhere(&mut random, &mut contexts));
        assert_eq!(steps.take(expected + 1).count(), expected, "seed {seed}");
    }
}

#[test]
fn focusing_ends_the_same_in_any_order() {
    for seed in SEEDS {
        let mut random = Random::new(seed);
        let (_, mut contexts) = context(&mut random);
        let in_order = contexts.clone().focus(&random.library.types);
        while step_anywhere(&mut random, &mut contexts).is_some() {}
        assert_eq!(
            sorted(contexts.focused),
            sorted(in_order.focused),
            "seed {seed}"
        );
        assert_eq!(
            sorted(contexts.auxiliary),
            sorted(in_order.auxiliary),
            "seed {seed}"
        );
    }
}

/// Theorems 4.1 and 4.2: focusing yields just the forms that EGuess-Proj can reach.
#[test]
fn focusing_is_sound_and_complete_for_projection() {
    for seed in SEEDS {
        let mut random = Random::new(seed);
        let (_, contexts) = context(&mut random);
        let types = &random.library.types;
        let (mut reachable, mut pending) = (Vec::new(), contexts.focusing.clone());
        while let Some((form, ty)) = pending.pop() {
            let fields = types.projections(ty).unwrap_or_default().iter().enumerate();
            pending.extend(fields.map(|(index, &field)| (form.clone().proj(index), field)));
            reachable.push((form, ty));
        }
        let Contexts {
            focused, auxiliary, ..
        } = contexts.focus(types);
        assert!(
            focused
                .iter()
                .all(|(_, ty)| types.projections(*ty).is_none_or(<[_]>::is_empty))
        );
        assert_eq!(
            sorted([focused, auxiliary].concat()),
            sorted(reachable),
            "seed {seed}"
        );
    }
}
