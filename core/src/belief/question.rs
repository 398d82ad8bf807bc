//! Which input to ask about.

use super::survey::{Finding, Survey};
use super::unshown::{Case, Coverage};
use super::{Question, Rival, TRIAL_FUEL, Trial, evidence_for, total_weight};
use crate::inputs::Input;
use crate::ordered::{Set, Sort};
use crate::score::{Bits, Score, Scorer};
use crate::{Collect, Entry, Example, Problem};

/// Rivals with less than one in so many of the weight do not choose the question.
const SMALL_SHARE: u64 = 16;
/// The inputs whose worth as an example is worked out, neatest first.
const MOST_WEIGHED: usize = 24;
/// What a unit of clumsiness takes from that worth.
const CLUMSY: Bits = Bits(2);

/// The smallest input that comes upon one of the `cases` and that divides the weight most evenly.
/// Where there is neither a case nor a dispute, it is the one that would back the answer most.
pub fn choose(
    trial: &mut Trial<'_>,
    survey: &Survey<'_>,
    coverage: &Coverage<'_>,
    cases: &[Case],
    rivals: &[Rival],
) -> Option<Question> {
    let case = |finding: &Finding| finding.cases.iter().copied().find(|it| cases.contains(it));
    let weight = |rival: &Rival| rival.gap.weight();
    let all = total_weight(rivals);
    let split = |finding: &Finding| {
        let disputed: u64 = finding.dissent.iter().map(|&at| weight(&rivals[at])).sum();
        (disputed.min(all - disputed) * SMALL_SHARE / all + 1).ilog2()
    };
    let mut ranked = survey.findings.iter().map_vec(|finding| {
        let clumsiness = survey.inputs.clumsiness(trial.library, &finding.input);
        (
            case(finding).is_none(),
            u32::MAX - split(finding),
            clumsiness,
            finding,
        )
    });
    ranked.order_by_key(|it| (it.0, it.1, it.2));
    let mut best = ranked.first()?.3;
    let input = if case(best).is_some() || split(best) > 0 {
        shrunk(
            trial,
            survey,
            best,
            case(best).map(|it| (coverage, it)),
            rivals,
        )
    } else {
        ranked.truncate(MOST_WEIGHED);
        let doubt =
            |it: &&(_, _, u32, &Finding)| shortfall_with(trial, it.3) + (CLUMSY.0 * it.2) as i64;
        best = ranked.iter().min_by_key(doubt)?.3;
        best.input.clone()
    };
    let answer = trial.answer;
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

/// By how much luck would outweigh the answer if its result for one more input were confirmed.
fn shortfall_with(trial: &mut Trial<'_>, finding: &Finding) -> i64 {
    let added = Example::equal(finding.input.arguments.clone(), finding.result);
    let examples = [&[added][..], &trial.problem.examples].concat();
    let problem = Problem {
        examples,
        ..trial.problem.clone()
    };
    let mut entry: Entry = trial.answer.clone();
    if entry.score.thinness > Bits(0) {
        let thinness = Scorer::new(&problem).thinness(trial.library, &entry.program);
        entry.score = Score {
            thinness,
            ..entry.score
        };
    }
    let holes = crate::holes::evidence(trial.library, &problem, &entry.program);
    let shown = evidence_for(trial.library, &problem, &holes);
    let odds = entry.odds(trial.library, &problem, shown);
    i64::from(odds.luck.0) - i64::from(odds.backing.0)
}

/// The finding's input, without the parts that neither its case nor its dispute needs.
fn shrunk(
    trial: &mut Trial<'_>,
    survey: &Survey<'_>,
    finding: &Finding,
    case: Option<(&Coverage<'_>, Case)>,
    rivals: &[Rival],
) -> Input {
    let Trial {
        problem,
        answer,
        judge,
        ..
    } = *trial;
    survey.inputs.shrink(
        trial.library,
        finding.input.clone(),
        &mut |library, arguments| {
            let trial = &mut Trial {
                library,
                problem,
                answer,
                judge,
                spent: 0,
            };
            let Some(result) = trial.run(&answer.program, arguments) else {
                return false;
            };
            let disputes = |&at: &usize| {
                let other = trial.run(&rivals[at].program, arguments);
                other.is_some_and(|other| other != result)
            };
            finding.dissent.iter().all(disputes)
                && case.is_none_or(|(coverage, case)| {
                    let mut seen = Set::new();
                    coverage.run(trial, arguments, TRIAL_FUEL, &mut seen);
                    seen.contains(&case)
                })
        },
    )
}
