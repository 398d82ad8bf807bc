//! Finds examples that no function could satisfy together.

use unstub_core::ordered::Map;
use unstub_core::{Evaluator, Example, Expectation, Fuel, Library, Pattern, ValueId};

use crate::diagnostic::{Diagnostic, Place};
use crate::lower::{Context, Lowering};

/// Enough for the tests that examples make of a result. One that needs more is given the
/// benefit of the doubt.
const FUEL: Fuel = Fuel {
    steps: 10_000,
    depth: 128,
};

/// How many claims about one call the later ones are compared with, which keeps the check linear.
const REMEMBERED: usize = 16;

impl Context<'_> {
    /// Refuses an example that contradicts another, and points at both.
    pub(in crate::lower) fn check_consistency(&mut self, examples: &[Example]) -> Lowering<()> {
        let written = &self.syntax().options.examples;
        let Some((first, second)) = contradiction(&mut self.library, &examples[..written.len()])
        else {
            return Ok(());
        };
        let (earlier, later) = (&written[first.min(second)], &written[first.max(second)]);
        let error = Diagnostic::at(later, "this example contradicts an earlier one")
            .label(
                Place::of(earlier),
                "the earlier example, which has the same arguments",
            )
            .help("no function can satisfy both: correct or remove one of them");
        let has_constants = self.catalog.model.adts.iter().any(|adt| adt.has_constants);
        Err(match has_constants {
true => error.help("a body cannot read a const parameter: if they differ in one, pass it as an argument"),
false => error,
})
    }
}

fn contradiction(library: &mut Library, examples: &[Example]) -> Option<(usize, usize)> {
    let mut facts: Map<&[ValueId], Vec<(usize, &Expectation)>> = Map::new();
    for (index, example) in examples.iter().enumerate() {
        if let [only] = &example.alternatives[..] {
            let known = facts.entry(&only.arguments).or_default();
            let is_exact = |claim: &Expectation| matches!(claim, Expectation::Equal(_));
            if is_exact(&only.expectation) && !known.first().is_some_and(|fact| is_exact(fact.1)) {
                known.insert(0, (index, &only.expectation));
            } else if known.len() < REMEMBERED {
                known.push((index, &only.expectation));
            }
        }
    }
    examples.iter().enumerate().find_map(|(index, example)| {
        let mut refuter = None;
        for assertion in &example.alternatives {
            let mut known = facts.get(&assertion.arguments[..])?.iter();
            refuter = Some(
                known
                    .find(|fact| excludes(library, fact.1, &assertion.expectation))?
                    .0,
            );
        }
        Some((refuter?, index))
    })
}

/// Whether no result can meet both, as far as is plain to see.
fn excludes(library: &mut Library, fact: &Expectation, claim: &Expectation) -> bool {
    match (fact, claim) {
        (Expectation::Equal(result), _) => {
            Evaluator::new(library, FUEL).meets(claim, *result) == Ok(false)
        }
        (Expectation::Match(a), Expectation::Match(b)) => are_disjoint(a, b),
        (Expectation::Match(a), Expectation::Mismatch(b)) => a == b,
        _ => false,
    }
}

fn are_disjoint(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::At(_, a), b) | (b, Pattern::At(_, a)) => are_disjoint(a, b),
        (Pattern::Or(cases), b) | (b, Pattern::Or(cases)) => {
            cases.iter().all(|case| are_disjoint(case, b))
        }
        (Pattern::Literal(a), Pattern::Literal(b)) => a != b,
        (Pattern::Ctor(this, a), Pattern::Ctor(that, b)) => this != that || are_disjoint(a, b),
        (Pattern::Tuple(a), Pattern::Tuple(b)) => a.iter().zip(b).any(|(a, b)| are_disjoint(a, b)),
        _ => false,
    }
}
