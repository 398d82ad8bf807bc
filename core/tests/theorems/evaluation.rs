//! Well-typed programs do not go wrong, and those that pass the recursion check end.

use crate::random::{Random, is_recursive};
use unstub_core::{Fault, check_termination, check_types};

#[test]
fn evaluation_preserves_types() {
    let mut results = 0;
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let (problem, program) = random.program(3);
        let verdict = check_types(&mut random.library.types, &problem, &program);
        assert_eq!(verdict.err(), None, "seed {seed}");
        for depth in 0..4 {
            let arguments = random.values(&problem.params, depth);
            match random.run(&problem, &program, &arguments) {
                Ok(value) => {
                    assert!(random.has_type(value, problem.result), "seed {seed}");
                    results += 1;
                }
                Err(Fault::TooDeep | Fault::Arithmetic) => {}
                Err(fault) => panic!("seed {seed}: {fault:?}"),
            }
        }
    }
    assert!(results > 1_000, "only {results} runs ended");
}

#[test]
fn structural_recursion_ends() {
    let (mut accepted, mut endless) = (0, 0);
    for seed in 0..3_000 {
        let mut random = Random::new(seed);
        let (problem, program) = random.program(2);
        if !is_recursive(&program) {
            continue;
        }
        let ends = (0..8).all(|round| {
            let arguments = random.values(&problem.params, round % 4);
            random.run(&problem, &program, &arguments).is_ok()
        });
        if check_termination(&random.library.types, &program).is_ok() {
            assert!(ends, "seed {seed}: {program:?}");
            accepted += 1;
        }
        endless += usize::from(!ends);
    }
    assert!(
        accepted > 100 && endless > 100,
        "{accepted} accepted, {endless} endless"
    );
}
