//! Filling the holes of one stage, cheapest sketch first.
//!
//! A sketch's bound is what it has spent plus the least that its holes can cost. Where every
//! recursive call is known that bound is exact, and the search goes straight to the answer.

use super::plan::Plan;
use super::suspicion::ignored_fields;
use crate::ordered::{Map, Set, Sort};
use crate::search::base::{
    Base, ChoiceId, Depth, Fill, Node, NodeId, Split, StageId, Test, cost, fields_of, is_exact,
};
use crate::search::rules::{Branching, QueryId, Reach, Room, Rules};
use crate::search::run::{Block, World};
use crate::{Collect, ValueId};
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
}

/// A sketch that settles a stage, and what all of it costs.
#[derive(Clone, Copy)]
pub struct Settled {
    pub sketch: ChoiceId,
    pub cost: u32,
}

/// Begins a stage on the sketch that settled the one before.
pub(super) fn open_stage(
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

fn has_plain_match(cx: &mut Base, rules: &mut Rules, plan: &Plan, arm: NodeId) -> bool {
    let node = *cx.tree.node(arm);
    rules.bank.atoms(cx, node.scope).iter().any(|&atom| {
        let shape = cx.exprs.get(atom).shape;
        let is_left_out = arm == plan.roots[0] && plan.leaves_out.contains(&shape);
        !is_left_out && !rules.splits.has(node.matched, shape) && cx.is_plain_scrutinee(atom)
    })
}

/// Takes up the most promising sketch. If that one settles the stage, it is returned.
pub(super) fn advance(
    cx: &mut Base,
    rules: &mut Rules,
    plan: &Plan,
    frontier: &mut Frontier,
) -> Option<Settled> {
    let Reverse((bound, _, at)) = frontier.queue.pop()?;
    let state = &mut frontier.states[at];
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
            frontier.room,
            state.nesting,
        )?);
    }
    let (holes, spent, level) = (state.holes.clone()?, state.spent, state.level);
    let Some((&(node, query), others)) = holes.split_first() else {
        let arms = plan.stages[cx.tree.stage.0].arms.iter().copied();
        let branching = arms
            .filter(|&arm| matches!(cx.tree.node(arm).fill, Fill::Match(..)))
            .collect_vec();
        state.spent += ignored_fields(cx, &branching);
        state.is_complete = true;
        let cost = state.spent;
        frontier.enqueue(at, cost);
        return None;
    };
    if level.max(rules.query(query).floor)
        > DEAREST_HOLE + DEAREST_WORLD * rules.query(query).worlds.len() as u32
    {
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
        if floors.clone().zip(&others).all(|(floor, &other)| {
            floor <= DEAREST_HOLE + DEAREST_WORLD * rules.query(other).worlds.len() as u32
        }) {
            frontier.enqueue(
                at,
                (bound + 1).max(spent + level.max(rules.query(query).floor) + floors.sum::<u32>()),
            );
        }
        return None;
    };
    let level = level.max(least);
    let child_bound = spent + level + reserve;
    for &leaf in rules.leaves(cx, query, level).iter() {
        try_fill(
            cx,
            rules,
            frontier,
            at,
            node,
            Fill::Leaf(leaf),
            level,
            child_bound,
        );
    }
    for cost in rules.branching_costs(query, level) {
        for branching in rules.branchings(cx, query, cost).iter() {
            let is_left_out = node == plan.roots[0] && is_left_out(cx, plan, branching);
            if !is_left_out && first_fits_at(cx, rules, branching, level, level == least) {
                let fill = with_holes(cx, rules, node, &branching.split);
                try_fill(
                    cx,
                    rules,
                    frontier,
                    at,
                    node,
                    fill,
                    branching.split.cost,
                    child_bound,
                );
            }
        }
    }
    frontier.states[at].level = level + 1;
    frontier.enqueue(at, child_bound + 1);
    None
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

/// Fills a hole, and keeps the sketch if none of the examples that waited there fails.
fn try_fill(
    cx: &mut Base,
    rules: &mut Rules,
    frontier: &mut Frontier,
    parent: usize,
    node: NodeId,
    fill: Fill,
    cost: u32,
    bound: u32,
) {
    let State {
        blocks,
        spent,
        choices,
        nesting,
        ..
    } = &frontier.states[parent];
    let nesting = match fill {
        Fill::Match(split, _) if cx.tree.splits[split].scrutinees.is_empty() => *nesting,
        Fill::Match(_, arm) if frontier.counts_matches => {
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
    let neglect = if is_whole_arm {
        ignored_fields(cx, &[node])
    } else {
        0
    };
    let (cost, bound) = (cost + neglect, bound + neglect);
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
    frontier.add(state, bound);
    cx.tree.undo();
}

/// The query of each hole of this stage that runs wait at, unless two goals there contradict.
fn holes(
    cx: &mut Base,
    rules: &mut Rules,
    plan: &Plan,
    blocks: &[Block],
    room: Room,
    used: Depth,
) -> Option<Rc<[(NodeId, QueryId)]>> {
    let mut holes: Vec<(NodeId, Vec<World>)> = Vec::new();
    let (mut positions, mut hole_of) = (Map::new(), Map::new());
    let mut seen = Set::new();
    // Runs with a goal come first, so that their holes and worlds do.
    for has_goal in [true, false] {
        for block in blocks
            .iter()
            .filter(|block| (block.goal != ValueId::ANY) == has_goal)
        {
            let node = *cx.tree.node(block.node);
            if node.opens > cx.tree.stage {
                continue;
            }
            cx.meter.spend(12);
            let place = (block.node.0 as u64) << 32 | u64::from(block.env.0);
            if is_exact(&cx.library.values, block.goal)
                && *positions.entry(place).or_insert(block.goal) != block.goal
            {
                return None;
            }
            if seen.insert(place) || has_goal && !is_exact(&cx.library.values, block.goal) {
                let at = *hole_of.entry(block.node.0).or_insert(holes.len());
                holes.extend((at == holes.len()).then(|| (block.node, Vec::new())));
                holes[at].1.push(World {
                    row: rules.bank.run.row(cx, node.scope, block.env),
                    goal: block.goal,
                });
            }
        }
    }
    holes
        .order_by_key(|(id, worlds)| (worlds[0].goal == ValueId::ANY, plan.goes_last.contains(id)));
    let arms = &plan.stages[cx.tree.stage.0].arms;
    let query = |(id, worlds): (NodeId, Vec<World>)| {
        let node = *cx.tree.node(id);
        let reach = match Reach::within(
            room.left(if arms.len() > 1 { used } else { node.depth }, node.depth),
            node.matched,
        ) {
            // A leaf for the only arm would be the business of the frontier without matches.
            Reach::Nested(nesting, _) if *arms == [id] => Reach::Nested(nesting, false),
            reach => reach,
        };
        (id, rules.ask(cx, node.scope, node.ty, reach, &worlds))
    };
    Some(holes.into_iter().map(query).collect())
}

/// A split for the hole `id`, with a new hole for each arm.
pub(super) fn with_holes(cx: &mut Base, rules: &mut Rules, id: NodeId, split: &Rc<Split>) -> Fill {
    let node = *cx.tree.node(id);
    let matched = rules.splits.after(node.matched, split);
    let first = cx.tree.next_node();
    for (at, &scope) in split.arms.iter().enumerate() {
        let (ty, depth) = match split.test {
            Test::Fields(variant) => (
                fields_of(&cx.library.types, node.ty, variant)[at],
                node.depth,
            ),
            _ => (node.ty, node.depth.inside(split.is_plain)),
        };
        cx.tree.add(Node {
            scope,
            ty,
            matched,
            depth,
            is_arm: false,
            ..node
        });
    }
    cx.meter.spend(10 + 3 * split.arms.len() as u64);
    cx.tree.splits.push(split.clone());
    Fill::Match(cx.tree.splits.len() - 1, first)
}
