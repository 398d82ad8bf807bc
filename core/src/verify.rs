//! The check that every answer passes before it is used, whether searched for or stored.

use crate::stack::on_large_stack;
use crate::{
    Evaluator, ExampleId, Fault, Fuel, FunctionId, Library, Problem, Program, Term,
    check_termination, check_types,
};
use std::fmt;

/// What one example may take to run.
pub(crate) const EXAMPLE_FUEL: Fuel = Fuel {
    steps: 20_000_000,
    depth: 50_000,
};

/// Why a program is no answer to a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// The main function has other parameters or another result.
    Signature,
    /// This term has no type, or not the one that its place needs.
    IllTyped(Term),
    /// This match lacks an arm.
    NotExhaustive(Term),
    /// This function may call itself for ever.
    NotStructural(FunctionId),
    /// The result is not what this example expects.
    Wrong(ExampleId),
    /// Running this example gives no result.
    Faulty(ExampleId, Fault),
    /// The law at this position does not hold on some input.
    Breaks(usize),
}

impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Signature => write!(f, "it has another signature"),
            Self::IllTyped(_) => write!(f, "it is ill-typed"),
            Self::NotExhaustive(_) => write!(f, "a `match` in it lacks an arm"),
            Self::NotStructural(_) => write!(f, "its recursion may never end"),
            Self::Wrong(id) => write!(f, "it fails example {}", id.0 + 1),
            Self::Breaks(law) => write!(f, "it breaks property {}", law + 1),
            Self::Faulty(id, _) => write!(f, "it gives no result on example {}", id.0 + 1),
        }
    }
}

impl std::error::Error for Flaw {}

/// Checks that `program` is well typed, ends on every input and satisfies every example and law.
///
/// It shares nothing with the search but the reference evaluator.
pub fn verify(library: &mut Library, problem: &Problem, program: &Program) -> Result<(), Flaw> {
    on_large_stack(|| {
        check_types(&mut library.types, problem, program)?;
        check_termination(&library.types, program)?;
        for (index, example) in problem.examples.iter().enumerate() {
            let mut evaluator = Evaluator::new(library, EXAMPLE_FUEL).running(problem, program);
            match evaluator.satisfies(example) {
                Ok(true) => {}
                Ok(false) => return Err(Flaw::Wrong(ExampleId(index))),
                Err(fault) => return Err(Flaw::Faulty(ExampleId(index), fault)),
            }
        }
        let breach = crate::laws::breach(library, problem, Some(program));
        breach.map_or(Ok(()), |breach| Err(Flaw::Breaks(breach.law)))
    })
}
