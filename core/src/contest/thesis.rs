//! The thesis's search as a proposer with a single turn.

use super::{Contest, Failure, Options, Progress, Proposer, Steps};
use crate::{Library, search};

#[derive(Default)]
pub struct Thesis(Option<Failure>);

impl Proposer for Thesis {
    fn advance(&mut self, library: &mut Library, contest: &mut Contest, _: Steps) -> Progress {
        let left = contest.options.budget.0.saturating_sub(contest.steps().0);
        let budget = Steps(if contest.best().is_some() {
            left / 100
        } else {
            left
        });
        let options = Options {
            budget,
            ..*contest.options
        };
        let outcome = search::synthesize(library, contest.problem, &options, contest.judge);
        contest.spend(outcome.steps);
        match outcome.result {
            Ok(found) => {
                for program in [found.program].into_iter().chain(found.rivals) {
                    let _ = contest.offer(library, program.into());
                }
            }
            Err(failure) => self.0 = Some(failure),
        }
        Progress::Done
    }

    fn failure(&mut self, _: &mut Library, _: &mut Contest) -> Option<Failure> {
        self.0.take()
    }
}
