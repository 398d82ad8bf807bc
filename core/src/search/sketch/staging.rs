//! The order in which to solve a plan's arms.
//!
//! An example can only reach the arms for the variants that its input holds. So the arms fall into
//! stages, each of which some examples settle without any later one.

use super::plan::Outermost;
use crate::ordered::{Map, Set};
use crate::search::base::{Base, CaseId, Family, NodeId, Parts, StageId, Test, is_value};
use crate::search::rules::Rules;
use crate::{Collect, FunctionId, Type, ValueId};
use std::cmp::Reverse;

const MOST_PROBES: usize = 16;

#[derive(Default)]
pub struct Stage {
    pub arms: Vec<NodeId>,
    /// The examples that this stage settles, and the others that begin in its arms.
    pub cases: Vec<CaseId>,
    /// The earlier stages whose arms those examples can reach.
    pub needs: Set<StageId>,
    /// Calls that the examples are likely to make in its arms: the function, and the tuple of arguments.
    pub probes: Vec<(FunctionId, ValueId)>,
}

/// The arms, by position, that an example can reach.
#[derive(Default)]
pub struct Reached {
    first: Vec<usize>,
    all: Set<usize>,
    calls: Vec<(usize, FunctionId, ValueId)>,
}

/// Makes a stage of the new arms of whichever example has the fewest, until none has any.
/// Examples that cannot recurse go first, then those whose arms the most others need.
pub fn stages(arms: &[NodeId], is_base: &[bool], reaches: &[Reached]) -> Vec<Stage> {
    let mut reached_by = vec![Vec::new(); arms.len()];
    for (case, reach) in reaches.iter().enumerate() {
        reach.all.iter().for_each(|&arm| reached_by[arm].push(case));
    }
    let mut missing = reaches.iter().map_vec(|reach| reach.all.len());
    let keys = (0..reaches.len()).map_vec(|case| {
        let own = reaches[case]
            .first
            .iter()
            .map(|&arm| reached_by[arm].len())
            .max();
        (
            !reaches[case].all.iter().all(|&arm| is_base[arm]),
            Reverse(own),
            case,
        )
    });
    let mut waiting: Set<_> = missing.iter().copied().zip(keys.iter().copied()).collect();
    let (mut stages, mut stage_of) = (Vec::<Stage>::new(), Map::new());
    while let Some(&(_, (.., next))) = waiting.first() {
        let (mut stage, mut cases) = (Stage::default(), Set::new());
        for &arm in &reaches[next].all {
            if stage_of.contains_key(&arm) {
                continue;
            }
            stage_of.insert(arm, StageId(stages.len()));
            stage.arms.push(arms[arm]);
            for &case in &reached_by[arm] {
                waiting.remove(&(missing[case], keys[case]));
                missing[case] -= 1;
                waiting.extend((missing[case] > 0).then_some((missing[case], keys[case])));
                cases.extend(
                    (missing[case] == 0 || reaches[case].first.contains(&arm)).then_some(case),
                );
            }
        }
        waiting.remove(&(0, keys[next]));
        stage.needs = cases
            .iter()
            .flat_map(|&case| &reaches[case].all)
            .filter_map(|arm| stage_of.get(arm).copied())
            .collect();
        stage.cases = cases.into_iter().map_vec(CaseId);
        stages.push(stage);
    }
    for &(arm, function, arguments) in reaches.iter().flat_map(|reach| &reach.calls) {
        let probes = &mut stages[stage_of[&arm].0].probes;
        if probes.len() < MOST_PROBES && !probes.contains(&(function, arguments)) {
            probes.push((function, arguments));
        }
    }
    if stages.is_empty() {
        stages.push(Stage::default());
    }
    stages
}

/// These arguments with other values for those that a recursive call may change freely, if any.
fn varied(
    cx: &mut Base,
    rules: &mut Rules,
    family: &Family,
    arguments: ValueId,
) -> Option<ValueId> {
    let mut varied = cx.library.values.parts(arguments).to_vec();
    for (at, &ty) in cx.problem.clone().params.iter().enumerate() {
        if Some(at) != family.shrinking && !matches!(cx.library.types.get(ty), Type::Fun(..)) {
            varied[at] = Some(rules.bank.run.draw(cx, ty)).filter(|&value| is_value(value))?;
        }
    }
    Some(cx.library.values.tuple(&varied)).filter(|&varied| varied != arguments)
}

pub(super) fn arms_in_reach(
    cx: &mut Base,
    rules: &mut Rules,
    case: CaseId,
    family: &Family,
    heads: &[Outermost],
) -> Reached {
    let mut reach = Reached::default();
    let cases = cx.evidence.cases.clone();
    for claim in &cases[case.0].claims {
        let mut calls = vec![(0, cx.library.values.tuple(&claim.arguments))];
        if let Some(shrinking) = family.shrinking {
            let mut parts = Parts::default();
            parts.add(
                &cx.library,
                cx.problem.params[shrinking],
                claim.arguments[shrinking],
            );
            for (at, member) in family.members.iter().enumerate() {
                for &part in parts
                    .by_type
                    .get(&member.params[shrinking])
                    .into_iter()
                    .flatten()
                {
                    let mut arguments: Vec<ValueId> = claim.arguments.clone();
                    arguments[shrinking] = part;
                    calls.push((at, cx.library.values.tuple(&arguments)));
                }
            }
        }
        cx.meter.spend(20 * calls.len() as u64);
        for (turn, (function, env)) in calls.into_iter().enumerate() {
            let Outermost { split, first_arm } = &heads[function];
            let mut arm = *first_arm;
            if let Some(split) = split {
                let ends = [0, split.scrutinees.len() - 1]
                    .map(|at| rules.bank.run.eval_in(cx, split.scrutinees[at], env));
                arm += cx.choose_arm(split, ends).unwrap_or_default();
                // Sequences that are walked run out in the end.
                let run_out = first_arm + usize::from(matches!(split.test, Test::Fits(_)));
                reach.all.extend(family.walks.then_some(run_out));
            }
            reach.first.extend((turn == 0).then_some(arm));
            reach.all.insert(arm);
            if turn > 0 && reach.calls.len() < 2 * MOST_PROBES {
                reach.calls.push((arm, FunctionId(function), env));
                reach.calls.extend(
                    varied(cx, rules, family, env).map(|env| (arm, FunctionId(function), env)),
                );
            }
        }
    }
    reach
}
