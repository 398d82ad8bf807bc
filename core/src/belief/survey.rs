//! Running the answer and its rivals on small inputs, to see where they part ways and what to ask.

use super::unshown::{Case, Coverage};
use super::{Question, Rival, TRIAL_FUEL, Trial};
use crate::inputs::{Input, Inputs};
use crate::ordered::Set;
use crate::score::{Bits, of_results};
use crate::{Assertion, Collect, Expectation, Literal, Term, TypeId, ValueId};

/// Inputs to try however little is allowed, and however much.
const FEWEST_INPUTS: usize = 24;
const MOST_INPUTS: usize = 400;
/// Making one input, in steps of the evaluator.
const STEPS_AN_INPUT: u64 = 60;

/// Rivals with less than one in so many of the weight do not choose the question.
const SMALL_SHARE: u64 = 16;
/// A result that takes this much to write tests a body well enough.
const GOOD_TEST: Bits = Bits::whole(7);

/// What an input would settle.
struct Finding {
    input: Input,
    result: ValueId,
    /// The unshown cases that it comes upon.
    cases: Vec<Case>,
    /// The rivals that give another result.
    dissent: Vec<usize>,
}

pub struct Survey<'s> {
    inputs: Inputs<'s>,
    findings: Vec<Finding>,
}

impl<'s> Survey<'s> {
    /// Marks the rivals that differ from the answer on some input.
    pub fn take(
        trial: &mut Trial<'s>,
        sealed: &'s [TypeId],
        coverage: &Coverage<'_>,
        rivals: &mut [Rival],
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
        let limit = trial.spent + allowance;
        for drawn in 0..MOST_INPUTS {
            let is_open = !unreached.is_empty() || rivals.iter().any(|rival| !rival.differs);
            if drawn >= FEWEST_INPUTS && (trial.spent > limit || !is_open) {
                break;
            }
            let Some(input) = inputs.next(trial.library) else {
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
            for (at, rival) in rivals.iter_mut().enumerate() {
                if trial
                    .run(&rival.program, &input.arguments)
                    .is_some_and(|other| other != result)
                {
                    rival.differs = true;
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

    /// The share of the inputs on which a rival gives another result.
    pub fn percent_disputed(&self, rival: usize) -> u64 {
        let disputed = self
            .findings
            .iter()
            .filter(|it| it.dissent.contains(&rival));
        (100 * disputed.count() / self.findings.len().max(1)) as u64
    }

    /// Whether some input comes upon `case`.
    pub fn reaches(&self, case: Case) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.cases.contains(&case))
    }

    /// The smallest input that comes upon one of the `cases` and that tells most: by the rivals that
    /// dispute it, or else by how hard its result would be to guess.
    pub fn question(
        &self,
        trial: &mut Trial<'_>,
        coverage: &Coverage<'_>,
        cases: &[Case],
        rivals: &[Rival],
    ) -> Option<Question> {
        let Trial {
            problem,
            answer,
            judge,
            ..
        } = *trial;
        let shown = |finding: &Finding| {
            finding
                .cases
                .iter()
                .find(|case| cases.contains(case))
                .copied()
        };
        let results = problem
            .examples
            .iter()
            .filter_map(|it| match it.alternatives[..] {
                [
                    Assertion {
                        expectation: Expectation::Equal(result),
                        ..
                    },
                ] => Some(result),
                _ => None,
            });
        let results = results.collect_vec();
        let weight = |rival: &Rival| rival.gap.weight();
        let all = Bits(0).weight() + rivals.iter().map(weight).sum::<u64>();
        let best = self.findings.iter().min_by_key(|finding| {
            let disputed: u64 = finding.dissent.iter().map(|&at| weight(&rivals[at])).sum();
            // What a small share disputes would most likely be confirmed, and so tell little.
            let split = disputed.min(all - disputed);
            let split = if split < all / SMALL_SHARE {
                0
            } else {
                split.ilog2()
            };
            let repeats = results.iter().filter(|&&it| it == finding.result).count();
            let news = match split {
                0 if shown(finding).is_none() => {
                    let call = [(&finding.input.arguments[..], finding.result)];
                    let written = of_results(trial.library, &problem.params, problem.result, &call);
                    written.min(GOOD_TEST).0 / (1 + repeats as u32)
                }
                _ => 0,
            };
            let clumsiness = self.inputs.clumsiness(trial.library, &finding.input);
            (
                shown(finding).is_none(),
                u32::MAX - split,
                (GOOD_TEST.0 - news) / 2 + clumsiness,
            )
        })?;
        let case = shown(best);
        let disputed: u64 = best.dissent.iter().map(|&at| weight(&rivals[at])).sum();
        let is_telling = case.is_some() || disputed >= all / SMALL_SHARE;
        let input = self.inputs.shrink(
            trial.library,
            best.input.clone(),
            &mut |library, arguments| {
                let trial = &mut Trial {
                    library,
                    problem,
                    answer,
                    judge,
                    spent: 0,
                };
                let Some(result) = trial.run(&answer.program, arguments).filter(|_| is_telling)
                else {
                    return false;
                };
                let disputes = |&at: &usize| {
                    trial
                        .run(&rivals[at].program, arguments)
                        .is_some_and(|other| other != result)
                };
                best.dissent.iter().all(disputes)
                    && case.is_none_or(|case| {
                        let mut seen = Set::new();
                        coverage.run(trial, arguments, TRIAL_FUEL, &mut seen);
                        seen.contains(&case)
                    })
            },
        );
        let mut results = vec![trial.run(&answer.program, &input.arguments)?];
        for &at in &best.dissent {
            let other = trial.run(&rivals[at].program, &input.arguments);
            results.extend(other.filter(|other| results.len() < 3 && !results.contains(other)));
        }
        let rival = best.dissent.first().map(|&at| rivals[at].program.clone());
        Some(Question {
            input,
            results,
            rival,
        })
    }
}
