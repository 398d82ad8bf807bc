//! The exhaustiveness check agrees with trying every value.

use fastrand::Rng;
use unstub_core::{
    Arm, Binding, Flaw, Function, Library, Pattern, Problem, Program, Term, TypeId, ValueId, Var,
    Variant, check_types,
};

fn truth(rng: &mut Rng) -> Pattern {
    match rng.usize(..4) {
        variant @ (0 | 1) => Pattern::ctor(Variant(variant), Vec::new()),
        _ => Pattern::Wild,
    }
}

/// A pattern for `(Option<bool>, Vec<bool>)`.
fn pattern(rng: &mut Rng) -> Pattern {
    let option = match rng.u8(..4) {
        0 => Pattern::ctor(Variant::NONE, Vec::new()),
        1 => Pattern::ctor(Variant::SOME, vec![truth(rng)]),
        _ => Pattern::Wild,
    };
    let sequence = |rng: &mut Rng| {
        let [first, last] =
            [2, 1].map(|most| (0..rng.usize(..=most)).map(|_| truth(rng)).collect());
        Pattern::Seq(first, (rng.u8(..3) > 0).then(|| Pattern::Wild.into()), last)
    };
    let cases = (0..rng.usize(1..=2)).map(|_| sequence(rng)).collect();
    Pattern::Tuple(vec![option, Pattern::Or(cases)])
}

/// Every value whose sequence is short, though longer than any pattern can tell.
fn every_value(library: &mut Library) -> Vec<ValueId> {
    let mut all = Vec::new();
    for option in [None, Some(ValueId::FALSE), Some(ValueId::TRUE)] {
        for length in 0..=5 {
            for bits in 0..1 << length {
                let elements: Vec<_> = (0..length)
                    .map(|at| ValueId::bool(bits >> at & 1 == 1))
                    .collect();
                let fields = [library.values.option(option), library.values.seq(&elements)];
                all.push(library.values.tuple(&fields));
            }
        }
    }
    all
}

#[test]
fn a_match_is_accepted_if_and_only_if_every_value_fits_an_arm() {
    let mut library = Library::default();
    let fields = vec![
        library.types.option(TypeId::BOOL),
        library.types.seq(TypeId::BOOL),
    ];
    let (ty, result) = (library.types.tuple(fields), TypeId::BOOL);
    let problem = Problem {
        params: vec![ty],
        result,
        components: Vec::new(),
        examples: Vec::new(),
        given: Default::default(),
    };
    let values = every_value(&mut library);
    let mut verdicts = [0; 2];
    for seed in 0..1_000 {
        let mut rng = Rng::with_seed(seed);
        let patterns: Vec<_> = (0..rng.usize(1..10)).map(|_| pattern(&mut rng)).collect();
        let mut fits = |value| {
            patterns
                .iter()
                .any(|each| library.values.fits(each, value, &mut Vec::new()))
        };
        let covered = values.iter().all(|&value| fits(value));
        let arms = patterns
            .into_iter()
            .map(|each| Arm::new(each, Term::bool(true)));
        let body = Term::Var(Var(0)).matching(arms.collect());
        let expected = (!covered).then(|| Flaw::NotExhaustive(body.clone()));
        let functions = vec![Function {
            params: vec![Binding { var: Var(0), ty }],
            result,
            body,
        }];
        let verdict = check_types(&mut library.types, &problem, &Program { functions });
        assert_eq!(verdict.err(), expected, "seed {seed}");
        verdicts[usize::from(covered)] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}
