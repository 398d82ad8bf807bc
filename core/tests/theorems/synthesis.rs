//! Theorem 5.1, on problems whose examples come from a random program.

use crate::random::{Random, is_recursive};
use std::sync::Mutex;
use unstub_core::{
    AnyProgram, Assertion, Example, Expectation, Fault, Judge, Library, Options, Outcome, Problem,
    Program, Ruling, Steps, Watcher, check_termination, synthesize, verify,
};

const OPTIONS: Options = Options {
    budget: Steps(100_000),
};

/// A problem that has an answer. Some of its examples only rule a result out, or leave a choice.
fn solvable(seed: u64) -> Option<(Random, Problem)> {
    let mut random = Random::new(seed);
    let (mut problem, program) = random.program(2);
    check_termination(&random.library.types, &program).ok()?;
    // Recursion is rare by chance, and it is where the search could most easily go wrong.
    if !is_recursive(&program) && !seed.is_multiple_of(10) {
        return None;
    }
    for round in 0..6 {
        let arguments = random.values(&problem.params, 1 + round % 3);
        let result = random.run(&problem, &program, &arguments).ok()?;
        let other = random.values(&[problem.result], 1)[0];
        let expectations = match random.rng.u8(..8) {
            0 if other != result => vec![Expectation::Differ(other)],
            1 => vec![Expectation::Equal(other), Expectation::Equal(result)],
            _ => vec![Expectation::Equal(result)],
        };
        let assert = |expectation| Assertion {
            arguments: arguments.clone(),
            expectation,
        };
        problem.examples.push(Example {
            alternatives: expectations.into_iter().map(assert).collect(),
        });
    }
    Some((random, problem))
}

fn search(random: &mut Random, problem: &Problem) -> Outcome {
    synthesize(&mut random.library, problem, &OPTIONS, &AnyProgram)
}

/// Keeps each program that the search offers, whatever the contest then makes of it.
#[derive(Default)]
struct Offers(Mutex<Vec<Program>>);

impl Watcher for Offers {
    fn note(&self, _: &Library, line: &str, program: Option<&Program>) {
        // The lines about plans show sketches, which have holes.
        if line.contains("Search: ") && !line.contains("Search: plan") {
            self.0.lock().unwrap().extend(program.cloned());
        }
    }
}

impl Judge for Offers {
    fn rule(&self, library: &Library, program: &Program) -> Ruling {
        AnyProgram.rule(library, program)
    }

    fn watcher(&self) -> Option<&dyn Watcher> {
        Some(self)
    }
}

#[test]
fn every_program_that_the_search_offers_is_well_typed_ends_and_satisfies_its_examples() {
    let (mut problems, mut solved, mut recursive) = (0, 0, 0);
    for (seed, (mut random, problem)) in (0..1_500).filter_map(|seed| Some((seed, solvable(seed)?)))
    {
        problems += 1;
        let offers = Offers::default();
        synthesize(&mut random.library, &problem, &OPTIONS, &offers);
        let offers = offers.0.into_inner().unwrap();
        solved += usize::from(!offers.is_empty());
        recursive += usize::from(offers.iter().any(is_recursive));
        for program in &offers {
            assert_eq!(
                verify(&mut random.library, &problem, program),
                Ok(()),
                "seed {seed}"
            );
            let unseen = random.values(&problem.params, 4);
            match random.run(&problem, program, &unseen) {
                Ok(value) => assert!(random.has_type(value, problem.result), "seed {seed}"),
                Err(fault) => assert_eq!(fault, Fault::Arithmetic, "seed {seed}"),
            }
        }
    }
    assert!(
        solved * 2 > problems && recursive >= 5,
        "{solved} of {problems} solved, {recursive} by recursion"
    );
}

#[test]
fn the_order_of_the_examples_changes_nothing() {
    for seed in 0..500 {
        let (Some((mut first, problem)), Some((mut second, mut shuffled))) =
            (solvable(seed), solvable(seed))
        else {
            continue;
        };
        second.rng.shuffle(&mut shuffled.examples);
        let summary = |outcome: Outcome| {
            let result = outcome
                .result
                .map(|solution| solution.best.program)
                .map_err(|failure| failure.reason);
            (result, outcome.steps)
        };
        let expected = summary(search(&mut first, &problem));
        assert_eq!(
            summary(search(&mut second, &shuffled)),
            expected,
            "seed {seed}"
        );
    }
}
