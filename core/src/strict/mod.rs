//! Whether the examples pin the answer down.

mod ambiguity;
mod coverage;
mod maker;
mod neighbours;
mod parts;
mod pools;
mod sample;

pub use ambiguity::Difference;
pub use coverage::Unreached;

use crate::{
    Evaluator, ExampleId, Fuel, Judge, Library, Problem, Program, TypeId, ValueId, on_large_stack,
};

/// What a run on a made-up input may take. One that needs more proves nothing, and is passed over.
const TRIAL_FUEL: Fuel = Fuel {
    steps: 20_000,
    depth: 2_000,
};

/// The cheapest of the search's rivals to try.
const MOST_RIVALS: usize = 24;

/// Smaller inputs to try for one finding.
const MOST_SHRINKS: usize = 300;

/// Arguments that no example has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// One value for each parameter.
    pub arguments: Vec<ValueId>,
    /// The example and the alternative whose functions and opaque values it uses. It is thus at
    /// the same types, if the stub is generic.
    pub like: (ExampleId, usize),
}

/// What the examples leave open.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Doubts {
    /// Inputs that tell the answer from its rivals.
    pub differences: Vec<Difference>,
    /// Variants that no example reaches.
    pub unreached: Vec<Unreached>,
}

impl Doubts {
    /// Whether nothing was found.
    pub fn is_empty(&self) -> bool {
        self.differences.is_empty() && self.unreached.is_empty()
    }
}

/// Compares a verified `answer` with its `rivals` and its neighbours, on a bounded, fixed series
/// of small inputs.
///
/// Values of the `sealed` types are taken from the examples, with at most an element changed: the
/// calculus does not know of an array's length or of private fields.
pub fn doubts(
    library: &mut Library,
    problem: &Problem,
    answer: &Program,
    rivals: &[Program],
    sealed: &[TypeId],
    judge: &dyn Judge,
) -> Doubts {
    on_large_stack(|| {
        let inputs = sample::inputs(library, problem, sealed);
        let mut trial = Trial {
            library,
            problem,
            answer,
            sealed,
        };
        let neighbours = neighbours::fitting(&mut trial, judge);
        let rivals = rivals.iter().take(MOST_RIVALS).chain(&neighbours);
        Doubts {
            differences: ambiguity::differences(&mut trial, rivals, &inputs),
            unreached: coverage::unreached(&mut trial, &inputs),
        }
    })
}

/// The answer under examination.
struct Trial<'t> {
    library: &'t mut Library,
    problem: &'t Problem,
    answer: &'t Program,
    sealed: &'t [TypeId],
}

impl Trial<'_> {
    /// The result, unless the run overflows, leaves a partial function's domain or takes too long.
    fn run(&mut self, program: &Program, arguments: &[ValueId]) -> Option<ValueId> {
        let evaluator = Evaluator::new(self.library, TRIAL_FUEL);
        evaluator.running(self.problem, program).run(arguments).ok()
    }

    /// Takes parts out of `input` for as long as it stays of interest.
    fn shrink(
        &mut self,
        mut input: Input,
        is_of_interest: &mut dyn FnMut(&mut Self, &[ValueId]) -> bool,
    ) -> Input {
        let mut attempts = 0..MOST_SHRINKS;
        loop {
            let smaller = parts::smaller(
                self.library,
                &self.problem.params,
                &input.arguments,
                self.sealed,
            );
            let mut tried = smaller.into_iter().zip(&mut attempts);
            match tried.find(|(arguments, _)| is_of_interest(self, arguments)) {
                Some((arguments, _)) => input.arguments = arguments,
                None => return input,
            }
        }
    }
}
