//! Running the answer and its rivals on small inputs, to see where they part ways.

use super::unshown::{Case, Coverage};
use super::{Rival, TRIAL_FUEL, Trial};
use crate::inputs::{Input, Inputs};
use crate::ordered::Set;
use crate::{Collect, Literal, Term, TypeId, ValueId};

/// Inputs to try however little is allowed, and however much.
const FEWEST_INPUTS: usize = 24;
const MOST_INPUTS: usize = 400;
/// Making one input, in steps of the evaluator.
const STEPS_AN_INPUT: u64 = 60;

/// What an input would settle.
pub struct Finding {
    pub input: Input,
    pub result: ValueId,
    /// The unshown cases that it comes upon.
    pub cases: Vec<Case>,
    /// The rivals that give another result.
    pub dissent: Vec<usize>,
}

pub struct Survey<'s> {
    pub inputs: Inputs<'s>,
    pub findings: Vec<Finding>,
}

impl<'s> Survey<'s> {
    /// Goes on while some case is unreached or some rival has always agreed, as far as `allowance` goes.
    pub fn take(
        trial: &mut Trial<'s>,
        sealed: &'s [TypeId],
        coverage: &Coverage<'_>,
        rivals: &[Rival],
        allowance: u64,
    ) -> Self {
        let answer = &trial.answer.program;
        let mut literals: Vec<Literal> = Vec::new();
        for program in [answer]
            .into_iter()
            .chain(rivals.iter().map(|rival| &rival.program))
        {
            program.main().body.walk(&mut |term| match term {
                Term::Literal(literal) if !literals.contains(literal) => {
                    literals.push(literal.clone())
                }
                _ => {}
            });
        }
        let mut inputs = Inputs::new(trial.library, trial.problem, sealed, &literals);
        let (mut findings, mut unreached) = (Vec::<Finding>::new(), coverage.unshown.clone());
        let mut agreeing = (0..rivals.len()).collect_vec();
        let limit = trial.spent + allowance;
        for drawn in 0..MOST_INPUTS {
            let is_open = !unreached.is_empty() || !agreeing.is_empty();
            if drawn >= FEWEST_INPUTS && (trial.spent > limit || !is_open) {
                break;
            }
            let is_tiny = drawn >= FEWEST_INPUTS / 2 && drawn % 2 == 1 && !agreeing.is_empty();
            let tiny = is_tiny.then(|| inputs.next_tiny(trial.library)).flatten();
            let Some(input) = tiny.or_else(|| inputs.next(trial.library)) else {
                break;
            };
            trial.spent += STEPS_AN_INPUT;
            let Some(result) = trial.run(answer, &input.arguments) else {
                continue;
            };
            let mut cases = Vec::new();
            if !coverage.unshown.is_empty() {
                let mut seen = Set::new();
                coverage.run(trial, &input.arguments, TRIAL_FUEL, &mut seen);
                cases.extend(coverage.unshown.iter().filter(|case| seen.contains(*case)));
                unreached.retain(|case| !cases.contains(case));
            }
            let mut dissent = Vec::new();
            for (at, rival) in rivals.iter().enumerate() {
                if trial
                    .run(&rival.program, &input.arguments)
                    .is_some_and(|other| other != result)
                {
                    agreeing.retain(|&other| other != at);
                    dissent.push(at);
                }
            }
            findings.push(Finding {
                input,
                result,
                cases,
                dissent,
            });
        }
        Self { inputs, findings }
    }

    /// Whether the examples give the result for every input.
    pub fn is_empty(&self) -> bool {
        self.findings.is_empty()
    }

    /// The share of the inputs on which a rival gives another result, if it ever does.
    pub fn percent_disputed(&self, rival: usize) -> Option<u64> {
        let disputed = self
            .findings
            .iter()
            .filter(|it| it.dissent.contains(&rival));
        let count = disputed.count();
        (count > 0).then(|| (100 * count / self.findings.len()) as u64)
    }

    /// Whether some input comes upon `case`.
    pub fn reaches(&self, case: Case) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.cases.contains(&case))
    }
}
