//! What a search without an answer has to show.

use super::agenda::Agenda;
use crate::ordered::Set;
use crate::search::base::{Base, StageId};
use crate::search::rules::Rules;
use crate::search::sketch::{Plan, SELDOM, Settled, StageSearch};
use crate::{Collect, Partial};

/// The steps beyond the budget for the stages that the search never came to: for each, and for all.
const STEPS_A_STAGE: u64 = 100_000;
const STEPS_TO_SALVAGE: u64 = 1_000_000;

/// The sketch that came furthest, and the examples that it stuck at.
pub(super) fn furthest(cx: &mut Base, rules: &mut Rules, agenda: &Agenda) -> Option<Partial> {
    let progress = agenda
        .attempts
        .iter()
        .rev()
        .filter(|attempt| attempt.skeleton.rarity < SELDOM)
        .filter_map(|attempt| Some((attempt.plan.as_ref()?, attempt.furthest?)));
    let (plan, (stuck, before)) = progress.max_by_key(|(plan, (stage, _))| (stage.0, plan.cost))?;
    let salvaged = salvage(cx, rules, plan, stuck, before);
    let cases = plan
        .stages
        .get(stuck.0)
        .map_or(&[][..], |stage| &stage.cases);
    Some(Partial {
        program: plan.program(cx, salvaged.sketch),
        examples: cases.iter().map_vec(|case| cx.evidence.cases[case.0].id),
    })
}

/// Settles the easy stages that come after `stuck` but do not need it, so that only what is
/// really missing shows as missing.
fn salvage(
    cx: &mut Base,
    rules: &mut Rules,
    plan: &Plan,
    stuck: StageId,
    mut settled: Settled,
) -> Settled {
    let mut missing = Set::from_iter([stuck]);
    cx.meter.limit = cx.meter.steps() + STEPS_TO_SALVAGE;
    for stage in (stuck.0 + 1..plan.stages.len()).map(StageId) {
        (cx.tree.roots, cx.tree.stage) = (plan.roots.clone(), stage);
        let is_free = plan.stages[stage.0].needs.is_disjoint(&missing);
        let search = &mut StageSearch::new(settled);
        match is_free
            .then(|| search.next_answer(cx, rules, plan, u32::MAX, STEPS_A_STAGE))
            .flatten()
        {
            Some(answer) => settled = answer,
            None => drop(missing.insert(stage)),
        }
    }
    settled
}
