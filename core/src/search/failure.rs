//! What a search without an answer has to show.

use super::agenda::Agenda;
use super::fill::Settled;
use super::opening::SELDOM;
use super::plan::Plan;
use super::sketch::StageId;
use super::stage::StageSearch;
use super::{Engine, Failure, Partial, StopReason};
use crate::ordered::Set;
use crate::{Collect, Program};

/// The steps beyond the budget for the stages that the search never came to: for each, and for all.
const STEPS_A_STAGE: u64 = 100_000;
const STEPS_TO_SALVAGE: u64 = 1_000_000;

impl Engine<'_> {
    /// `rejected` is the first program that fitted the examples, and why it would not do.
    pub(super) fn failure(
        &mut self,
        agenda: &Agenda,
        rejected: Option<(StopReason, Program)>,
    ) -> Failure {
        if let Some((reason, program)) = rejected {
            let examples = Vec::new();
            let partial = (reason == StopReason::Refused).then_some(Partial { program, examples });
            return Failure { reason, partial };
        }
        let reason = if self.is_spent() {
            StopReason::Budget
        } else {
            StopReason::Exhausted
        };
        let progress = agenda
            .attempts
            .iter()
            .rev()
            .filter(|attempt| attempt.opening.handicap < SELDOM)
            .filter_map(|attempt| Some((attempt.plan.as_ref()?, attempt.furthest?)));
        let furthest = progress.max_by_key(|(plan, (stage, _))| (stage.0, plan.cost));
        let partial = furthest.map(|(plan, (stuck, before))| {
            let salvaged = self.salvage(plan, stuck, before);
            self.sketch.switch_to(salvaged.sketch);
            let cases = plan
                .stages
                .get(stuck.0)
                .map_or(&[][..], |stage| &stage.cases);
            Partial {
                program: self.program(plan),
                examples: cases.iter().map_vec(|case| self.evidence.cases[case.0].id),
            }
        });
        Failure { reason, partial }
    }

    /// Settles the easy stages that come after `stuck` but do not need it, so that only what is
    /// really missing shows as missing.
    fn salvage(&mut self, plan: &Plan, stuck: StageId, mut settled: Settled) -> Settled {
        let mut missing = Set::from_iter([stuck]);
        self.limit = self.steps + STEPS_TO_SALVAGE;
        for stage in (stuck.0 + 1..plan.stages.len()).map(StageId) {
            (self.sketch.roots, self.sketch.stage) = (plan.roots.clone(), stage);
            let is_free = plan.stages[stage.0].needs.is_disjoint(&missing);
            let search = &mut StageSearch::new(settled);
            match is_free
                .then(|| self.next_answer(plan, search, u32::MAX, STEPS_A_STAGE))
                .flatten()
            {
                Some(answer) => settled = answer,
                None => drop(missing.insert(stage)),
            }
        }
        settled
    }
}
