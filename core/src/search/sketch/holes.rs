//! The holes of a sketch: making them, and the queries that the waiting runs pose there.

use super::plan::Plan;
use crate::ValueId;
use crate::ordered::{Map, Set, Sort};
use crate::search::base::{Base, Depth, Fill, Node, NodeId, Split, Test, fields_of, is_exact};
use crate::search::rules::{QueryId, Reach, Room, Rules};
use crate::search::run::{Block, World};
use std::rc::Rc;

/// The query of each hole of this stage that runs wait at, unless two goals there contradict.
pub(super) fn holes(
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
