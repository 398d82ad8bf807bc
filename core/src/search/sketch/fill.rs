//! Filling the holes of one stage, cheapest sketch first.
//!
//! A sketch's bound is what it has spent plus the least that its holes can cost. Where every
//! recursive call is known that bound is exact, and the search goes straight to the answer.

use super::holes::{holes, with_holes};
use super::plan::Plan;
use super::unused::unused_fields;
use crate::Collect;
use crate::search::base::{Base, ChoiceId, Depth, Fill, NodeId, StageId, cost};
use crate::search::rules::{Branching, QueryId, Room, Rules};
use crate::search::run::Block;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

/// A hole is given up once it would cost this much, plus some for each world.
const DEAREST_HOLE: u32 = 60;
const DEAREST_WORLD: u32 = 16;

/// A sketch on which no example of the stage fails.
struct State {
    sketch: ChoiceId,
    spent: u32,
    choices: u32,
    /// How deep the matches that this stage added nest.
    nesting: Depth,
    blocks: Rc<[Block]>,
    /// The holes that runs wait at, the next to fill first. Gathered when the state is first taken up.
    holes: Option<Rc<[(NodeId, QueryId)]>>,
    /// Every way to fill the next hole that can cost less than this has been tried.
    level: u32,
    /// Whether nothing waits, and `spent` includes what counts against the arms.
    is_complete: bool,
}

/// A hole of one state, and the bound of the sketches that fill it.
#[derive(Clone, Copy)]
struct Step {
    parent: usize,
    node: NodeId,
    bound: u32,
}

/// The sketches of one stage that are still to be taken up.
pub struct Frontier {
    room: Room,
    /// Whether matches side by side count as nested, as they do in a stage of several arms.
    counts_matches: bool,
    states: Vec<State>,
    /// By bound, then deepest, then oldest.
    queue: BinaryHeap<Reverse<(u32, Reverse<u32>, usize)>>,
}

impl Frontier {
    /// The least that any sketch still to come can cost.
    pub fn bound(&self) -> Option<u32> {
        self.queue.peek().map(|entry| entry.0.0)
    }

    fn add(&mut self, state: State, bound: u32) {
        self.states.push(state);
        self.enqueue(self.states.len() - 1, bound);
    }

    fn enqueue(&mut self, at: usize, bound: u32) {
        self.queue
            .push(Reverse((bound, Reverse(self.states[at].choices), at)));
    }

    /// Begins a stage on the sketch that settled the one before.
    pub(super) fn open(
        cx: &mut Base,
        rules: &mut Rules,
        plan: &Plan,
        before: Settled,
        room: Room,
    ) -> Frontier {
        let counts_matches = plan.stages[cx.tree.stage.0].arms.len() > 1;
        let mut frontier = Frontier {
            room,
            counts_matches,
            states: Vec::new(),
            queue: BinaryHeap::new(),
        };
        if room.is_lenient
            && !plan.stages[cx.tree.stage.0]
                .arms
                .iter()
                .any(|&arm| has_plain_match(cx, rules, plan, arm))
        {
            return frontier;
        }
        cx.meter.spend(cx.tree.switch_to(before.sketch) as u64);
        rules.bank.run.trial.blocks.clear();
        if plan.stages[cx.tree.stage.0]
            .cases
            .iter()
            .all(|&case| rules.bank.run.try_case(cx, case))
        {
            let blocks = rules.bank.run.trial.blocks.as_slice().into();
            let state = State {
                sketch: before.sketch,
                spent: before.cost,
                choices: 0,
                nesting: Depth::default(),
                blocks,
                holes: None,
                level: 1,
                is_complete: false,
            };
            frontier.add(state, before.cost);
        }
        frontier
    }

    /// Takes up the most promising sketch. If that one settles the stage, it is returned.
    pub(super) fn advance(
        &mut self,
        cx: &mut Base,
        rules: &mut Rules,
        plan: &Plan,
    ) -> Option<Settled> {
        let Reverse((bound, _, at)) = self.queue.pop()?;
        let state = &mut self.states[at];
        if state.is_complete {
            return Some(Settled {
                sketch: state.sketch,
                cost: state.spent,
            });
        }
        cx.meter.spend(30 + cx.tree.switch_to(state.sketch) as u64);
        if state.holes.is_none() {
            state.holes = Some(holes(
                cx,
                rules,
                plan,
                &state.blocks,
                self.room,
                state.nesting,
            )?);
        }
        let (holes, spent, level) = (state.holes.clone()?, state.spent, state.level);
        let Some((&(node, query), others)) = holes.split_first() else {
            let arms = plan.stages[cx.tree.stage.0].arms.iter().copied();
            let branching = arms
                .filter(|&arm| matches!(cx.tree.node(arm).fill, Fill::Match(..)))
                .collect_vec();
            state.spent += unused_fields(cx, &branching);
            state.is_complete = true;
            let cost = state.spent;
            self.enqueue(at, cost);
            return None;
        };
        if is_hopeless(rules, query, level) {
            return None;
        }
        let others = others.iter().map_vec(|hole| hole.1);
        let room = bound.saturating_sub(spent);
        let level = level.max(rules.query(query).floor);
        let reserve = room
            .checked_sub(level)
            .and_then(|room| rules.least_of_all(cx, &others, room));
        let least = reserve.and_then(|reserve| rules.least(cx, query, room - reserve));
        let (Some(reserve), Some(least)) = (reserve, least) else {
            let floors = others.iter().map(|&other| rules.query(other).floor);
            if !others.iter().any(|&other| is_hopeless(rules, other, 0)) {
                self.enqueue(
                    at,
                    (bound + 1)
                        .max(spent + level.max(rules.query(query).floor) + floors.sum::<u32>()),
                );
            }
            return None;
        };
        let level = level.max(least);
        let step = Step {
            parent: at,
            node,
            bound: spent + level + reserve,
        };
        for &leaf in rules.leaves(cx, query, level).iter() {
            self.try_fill(cx, rules, step, Fill::Leaf(leaf), level);
        }
        for cost in rules.branching_costs(query, level) {
            for branching in rules.branchings(cx, query, cost).iter() {
                let is_left_out = node == plan.roots[0] && is_left_out(cx, plan, branching);
                if !is_left_out && first_fits_at(cx, rules, branching, level, level == least) {
                    let fill = with_holes(cx, rules, node, &branching.split);
                    self.try_fill(cx, rules, step, fill, branching.split.cost);
                }
            }
        }
        self.states[at].level = level + 1;
        self.enqueue(at, step.bound + 1);
        None
    }

    /// Fills a hole, and keeps the sketch if none of the examples that waited there fails.
    fn try_fill(&mut self, cx: &mut Base, rules: &mut Rules, step: Step, fill: Fill, cost: u32) {
        let Step {
            parent,
            node,
            bound,
        } = step;
        let State {
            blocks,
            spent,
            choices,
            nesting,
            ..
        } = &self.states[parent];
        let nesting = match fill {
            Fill::Match(split, _) if cx.tree.splits[split].scrutinees.is_empty() => *nesting,
            Fill::Match(_, arm) if self.counts_matches => {
                nesting.and_one_like(cx.tree.node(arm).depth)
            }
            Fill::Match(_, arm) => nesting.max(cx.tree.node(arm).depth),
            _ => *nesting,
        };
        cx.tree.choose(node, fill, StageId(cx.tree.stage.0 + 1));
        rules.bank.run.trial.blocks.clear();
        cx.meter.spend(8);
        let mut kept = Vec::new();
        for run in blocks.chunk_by(|a, b| a.case.0 == b.case.0) {
            cx.meter.spend(1 + run.len() as u64 / 2);
            if run.iter().all(|block| block.node.0 != node.0) {
                kept.push((rules.bank.run.trial.blocks.len(), run));
            } else if !rules.bank.run.try_case(cx, run[0].case) {
                return cx.tree.retract();
            }
        }
        let (mut blocks, mut copied) = (Vec::new(), 0);
        for (before, run) in kept {
            blocks.extend_from_slice(&rules.bank.run.trial.blocks[copied..before]);
            blocks.extend_from_slice(run);
            copied = before;
        }
        blocks.extend_from_slice(&rules.bank.run.trial.blocks[copied..]);
        cx.meter.spend(30 + 2 * blocks.len() as u64);
        let is_whole_arm = matches!(fill, Fill::Leaf(_)) && cx.tree.node(node).is_arm;
        let unused = if is_whole_arm {
            unused_fields(cx, &[node])
        } else {
            0
        };
        let (cost, bound) = (cost + unused, bound + unused);
        let (sketch, blocks) = (cx.tree.current(), blocks.into());
        let state = State {
            sketch,
            spent: spent + cost,
            choices: choices + 1,
            nesting,
            blocks,
            holes: None,
            level: 1,
            is_complete: false,
        };
        self.add(state, bound);
        cx.tree.undo();
    }
}

/// A sketch that settles a stage, and what all of it costs.
#[derive(Clone, Copy)]
pub struct Settled {
    pub sketch: ChoiceId,
    pub cost: u32,
}

fn has_plain_match(cx: &mut Base, rules: &mut Rules, plan: &Plan, arm: NodeId) -> bool {
    let node = *cx.tree.node(arm);
    rules.bank.atoms(cx, node.scope).iter().any(|&atom| {
        let shape = cx.exprs.get(atom).shape;
        let is_left_out = arm == plan.roots[0] && plan.leaves_out.contains(&shape);
        !is_left_out && !rules.splits.has(node.matched, shape) && cx.is_plain_scrutinee(atom)
    })
}

fn is_left_out(cx: &Base, plan: &Plan, branching: &Branching) -> bool {
    matches!(*branching.split.scrutinees, [only] if plan.leaves_out.contains(&cx.exprs.get(only).shape))
}

/// Whether `level` is the first at which a branching is affordable. Arms that no known world reaches
/// will cost something too, so together they count as one node.
fn first_fits_at(
    cx: &mut Base,
    rules: &mut Rules,
    branching: &Branching,
    level: u32,
    is_first_level: bool,
) -> bool {
    let Some(room) = level.checked_sub(branching.split.cost) else {
        return false;
    };
    rules
        .least_of_all(cx, &branching.arms, room)
        .is_some_and(|arms| is_first_level || arms.max(cost::NODE) == room)
}

fn is_hopeless(rules: &Rules, id: QueryId, level: u32) -> bool {
    let query = rules.query(id);
    level.max(query.floor) > DEAREST_HOLE + DEAREST_WORLD * query.worlds.len() as u32
}
