//! The outermost loop: run tasks, keep the best program, and decide when to stop.

use super::agenda::{Agenda, Task, TaskId};
use super::failure::failure;
use crate::ordered::Sort;
use crate::search::base::{Base, Role, StageId, cost};
use crate::search::rules::Rules;
use crate::search::sketch::{
    Plan, Settled, StageSearch, Verdict, finish, is_redundant, lists_numbers, next_answer,
    one_armed_matches, plan, skeletons,
};
use crate::search::{Outcome, Solution};
use crate::{Collect, Cost, Judge, Library, Options, Problem, Program, Steps, StopReason};
use std::rc::Rc;

/// The extra_cost added to an answer that acts like an earlier one, as far as can be told.
const REDUNDANCY: u32 = 10;
const MOST_RIVALS: usize = 40;
/// Rivals are sought as long as a better answer would be, were this much held against the best.
const SUSPICION_FOR_RIVALS: u32 = 8;

/// The effort at which to give up on beating an answer that took `steps`. The more is held against the
/// answer, the likelier it is that a better one exists.
fn patience(steps: u64, suspicion: u32) -> u64 {
    let suspicion = u64::from(suspicion.min(14));
    steps * (3 + suspicion) / 2 + (6000 << (suspicion / 2))
}

#[derive(Default)]
struct Results {
    /// Every program accepted, with its cost, in the order found.
    found: Vec<(u32, Program)>,
    /// Only cheaper programs are wanted.
    ceiling: Option<u32>,
    /// The weighted effort past which no task is expected to do better.
    most_effort: Option<u64>,
    /// Whether the answer is fixed, and what is found now are its rivals.
    is_decided: bool,
    /// Tasks that cannot beat the best answer, but could find its rivals.
    outclassed: Vec<TaskId>,
    /// Whole sketches that came close to the best answer of their time.
    near_misses: Vec<(Rc<Plan>, Settled)>,
    rejected: Option<(StopReason, Program)>,
    has_refused: bool,
    /// The steps that went to rulings on parts of programs.
    screening: u64,
}

pub fn solve(
    library: &mut Library,
    problem: &Problem,
    options: &Options,
    judge: &dyn Judge,
    role: Role,
) -> Outcome {
    let mut cx = Base::new(library, problem, role, options.budget);
    cx.exchange(library);
    let outcome = search(&mut cx, &mut Rules::default(), judge, options.rivals);
    cx.exchange(library);
    outcome
}

fn search(cx: &mut Base, rules: &mut Rules, judge: &dyn Judge, wants_rivals: bool) -> Outcome {
    let (mut agenda, mut results) = <(Agenda, Results)>::default();
    skeletons(cx, rules)
        .into_iter()
        .for_each(|skeleton| agenda.attempt(skeleton));
    work_through(cx, rules, judge, &mut agenda, &mut results);
    let steps = Steps(cx.meter.steps().min(cx.meter.budget()));
    let result = match results.found.pop() {
        Some((cost, program)) => {
            let rivals = if wants_rivals {
                rivals(cx, rules, judge, agenda, results, cost)
            } else {
                Vec::new()
            };
            Ok(Solution {
                program,
                cost: Cost(cost),
                rivals,
            })
        }
        None => Err(failure(cx, rules, &agenda, results.rejected)),
    };
    Outcome { result, steps }
}

fn work_through(
    cx: &mut Base,
    rules: &mut Rules,
    judge: &dyn Judge,
    agenda: &mut Agenda,
    results: &mut Results,
) {
    while let Some(id) = agenda.next(results.most_effort.unwrap_or(u64::MAX)) {
        let ceiling = results.ceiling.map_or(u32::MAX, |ceiling| {
            ceiling.saturating_sub(agenda.cost_to_come(id))
        });
        if agenda.tasks[id.0]
            .bound()
            .is_some_and(|bound| bound >= ceiling)
        {
            results.outclassed.push(id);
            continue;
        }
        let start = cx.meter.steps();
        run_task(cx, rules, judge, agenda, results, id, ceiling);
        cx.meter.spend(40);
        agenda.tasks[id.0].effort += cx.meter.steps() - start;
        agenda.enqueue(id);
        if cx.meter.is_spent() || results.is_decided && results.found.len() > MOST_RIVALS * 4 {
            return;
        }
    }
}

fn run_task(
    cx: &mut Base,
    rules: &mut Rules,
    judge: &dyn Judge,
    agenda: &mut Agenda,
    results: &mut Results,
    id: TaskId,
    ceiling: u32,
) {
    let task = &mut agenda.tasks[id.0];
    let (owner, stage, slice) = (task.attempt, task.stage, task.slice());
    let attempt = &mut agenda.attempts[owner.0];
    let plan = attempt
        .plan
        .get_or_insert_with(|| Rc::new(plan(cx, rules, attempt.skeleton)))
        .clone();
    let opened = Settled {
        sketch: plan.start,
        cost: plan.cost,
    };
    let (before, search) = task
        .start
        .get_or_insert_with(|| (opened, Box::new(StageSearch::new(opened))));
    let (before, next) = (*before, StageId(stage.0 + 1));
    (cx.tree.roots, cx.tree.stage) = (plan.roots.clone(), stage);
    let Some(answer) = next_answer(cx, rules, &plan, search, ceiling, slice) else {
        return agenda.reach(owner, &plan, stage, before);
    };
    cx.meter.spend(cx.tree.switch_to(answer.sketch) as u64);
    if lists_numbers(cx, &plan.stages[stage.0].arms) {
        return;
    }
    // Asking the judge is slow, so parts of programs are only shown to it once it has refused a whole,
    // and only for a share of the steps.
    let may_screen = results.has_refused && results.screening < cx.meter.steps() / 3;
    if may_screen && is_refused(cx, judge, results, &plan, answer) {
        if is_refused(cx, judge, results, &plan, before) {
            search.abandon();
        }
        return;
    }
    if plan.stages[stage.0].needs.len() == 1 {
        let least = attempt.least_added.entry(stage).or_insert(u32::MAX);
        *least = (answer.cost - before.cost).min(*least);
    }
    if next.0 == plan.stages.len() {
        consider(cx, rules, judge, results, &plan, answer, agenda.difficulty);
    } else {
        let is_redundant = is_redundant(cx, rules, &plan, search, answer);
        let idle_matches = one_armed_matches(cx, &plan.stages[stage.0].arms);
        let extra_cost = task.extra_cost_at(answer.cost)
            + REDUNDANCY * u32::from(is_redundant)
            + cost::IDLE_MATCH * idle_matches;
        task.cheapest = task.cheapest.min(answer.cost);
        task.answers += u32::from(!is_redundant);
        let is_redone = attempt
            .furthest
            .is_some_and(|(furthest, _)| furthest >= next)
            && task.extra_cost > attempt.skeleton.rarity;
        let inherited = if is_redone {
            task.inherited + task.effort.min(4000) + 200
        } else {
            0
        };
        agenda.add(Task {
            inherited,
            ..Task::new(owner, next, Some(answer), extra_cost)
        });
    }
    agenda.reach(owner, &plan, next, answer);
}

fn is_refused(
    cx: &mut Base,
    judge: &dyn Judge,
    results: &mut Results,
    plan: &Plan,
    part: Settled,
) -> bool {
    cx.meter
        .spend(100 * (cx.tree.switch_to(part.sketch) + cx.tree.stage.0) as u64);
    let ruling = judge.rule(&cx.library, &cx.program(plan.family, &plan.roots));
    cx.meter.spend(ruling.effort.0);
    results.screening += ruling.effort.0;
    ruling.surcharge.is_none()
}

fn consider(
    cx: &mut Base,
    rules: &mut Rules,
    judge: &dyn Judge,
    results: &mut Results,
    plan: &Rc<Plan>,
    answer: Settled,
    difficulty: u64,
) {
    let ceiling = results.ceiling.unwrap_or(u32::MAX);
    // Finishing is never cut short.
    let limit = std::mem::replace(&mut cx.meter.limit, u64::MAX);
    let verdict = finish(cx, rules, judge, plan, answer, ceiling);
    cx.meter.limit = limit;
    results.has_refused |= matches!(verdict, Verdict::Rejected(StopReason::Refused, _));
    match verdict {
        Verdict::Accepted {
            program,
            cost,
            suspicion,
        } => {
            results.found.push((cost, program));
            if !results.is_decided {
                results.ceiling = Some(cost);
                results.most_effort = Some(patience(difficulty, suspicion));
                cx.meter.limit = cx
                    .meter
                    .budget()
                    .min(patience(cx.meter.steps(), suspicion) + 2 * patience(0, suspicion));
            }
        }
        Verdict::Outclassed(cost) if !results.is_decided && cost - ceiling <= cost::RIVALRY => {
            results.near_misses.push((plan.clone(), answer));
        }
        Verdict::Rejected(reason, program) if results.rejected.is_none() => {
            results.rejected = Some((reason, program))
        }
        _ => {}
    }
}

/// Goes on searching, for programs that cost little more than `best`.
fn rivals(
    cx: &mut Base,
    rules: &mut Rules,
    judge: &dyn Judge,
    mut agenda: Agenda,
    mut results: Results,
    best: u32,
) -> Vec<Program> {
    let ceiling = best + cost::RIVALRY + 1;
    (results.ceiling, results.is_decided) = (Some(ceiling), true);
    std::mem::take(&mut results.outclassed)
        .into_iter()
        .for_each(|task| agenda.enqueue(task));
    for (plan, answer) in std::mem::take(&mut results.near_misses)
        .into_iter()
        .rev()
        .take(MOST_RIVALS)
    {
        consider(
            cx,
            rules,
            judge,
            &mut results,
            &plan,
            answer,
            agenda.difficulty,
        );
    }
    results.most_effort = Some(patience(agenda.difficulty, SUSPICION_FOR_RIVALS));
    cx.meter.limit = (patience(cx.meter.steps(), SUSPICION_FOR_RIVALS) * 2)
        .min(cx.meter.steps().saturating_add(cx.meter.budget()));
    work_through(cx, rules, judge, &mut agenda, &mut results);
    results.found.retain(|(cost, _)| *cost < ceiling);
    results.found.order_by_key(|(cost, _)| *cost);
    results
        .found
        .into_iter()
        .take(MOST_RIVALS)
        .map_vec(|(_, program)| program)
}
