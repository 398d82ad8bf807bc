//! The program under construction: a tree of matches with terms and holes at its tips.
//!
//! The search visits many sketches that differ in their last few choices. They are kept as a tree
//! of choices, and one of them at a time is laid out for running.

use super::expr::ExprId;
use super::scope::ScopeId;
use super::split::{Matched, Split};
use crate::flat::Flat;
use crate::{Collect, TypeId};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// The position of a stage in its plan. Stages are solved in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StageId(pub usize);

#[derive(Clone, Copy, Debug)]
pub enum Fill {
    Hole,
    Leaf(ExprId),
    /// A split by its position in [`Tree::splits`], and the first of its arms, which follow each other.
    Match(usize, NodeId),
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub scope: ScopeId,
    pub ty: TypeId,
    pub matched: Matched,
    /// How many inner matches enclose it.
    pub depth: Depth,
    /// Whether it is one of the holes that its plan begins with.
    pub is_arm: bool,
    /// The first stage that may fill it.
    pub opens: StageId,
    pub fill: Fill,
    /// The first stage for which the fill is a finished arm.
    pub settles: StageId,
}

/// One hole filled, after the choices before it.
#[derive(Clone, Copy, Debug)]
struct Choice {
    before: ChoiceId,
    depth: usize,
    node: NodeId,
    fill: Fill,
    settles: StageId,
}

/// A sketch, known by its last choice. The default is the one without any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ChoiceId(usize);

#[derive(Default)]
pub struct Tree {
    nodes: Flat<Node>,
    pub splits: Vec<Rc<Split>>,
    /// By [`ChoiceId`], less one.
    choices: Flat<Choice>,
    current: ChoiceId,
    /// The body of each function.
    pub roots: Rc<[NodeId]>,
    /// The stage being worked on.
    pub stage: StageId,
}

impl Tree {
    #[inline(always)]
    pub fn node(&self, id: NodeId) -> &Node {
        self.nodes.at(id.0)
    }

    /// The node that will be added next.
    pub fn next_node(&self) -> NodeId {
        NodeId(self.nodes.len())
    }

    pub fn add(&mut self, node: Node) {
        self.nodes.push(node);
    }

    /// The empty body of a function.
    pub fn add_root(&mut self, scope: ScopeId, ty: TypeId) -> NodeId {
        let (opens, settles) = Default::default();
        self.nodes.push(Node {
            scope,
            ty,
            matched: Matched::NOTHING,
            depth: Depth::default(),
            is_arm: true,
            opens,
            fill: Fill::Hole,
            settles,
        });
        NodeId(self.nodes.len() - 1)
    }

    /// Makes a hole an outermost arm of this stage.
    pub fn reschedule(&mut self, id: NodeId, opens: StageId) {
        self.nodes.set(
            id.0,
            Node {
                opens,
                is_arm: true,
                depth: Depth::default(),
                ..*self.node(id)
            },
        );
    }

    pub fn current(&self) -> ChoiceId {
        self.current
    }

    /// Fills a hole of the current sketch, which makes a new current one.
    pub fn choose(&mut self, node: NodeId, fill: Fill, settles: StageId) {
        self.choices.push(Choice {
            before: self.current,
            depth: self.depth(self.current) + 1,
            node,
            fill,
            settles,
        });
        self.redo(ChoiceId(self.choices.len()));
    }

    /// Takes back the choice just made, for good.
    pub fn retract(&mut self) {
        self.undo();
        self.choices.truncate(self.choices.len() - 1);
    }

    /// Lays out another sketch, and tells how many choices that took.
    pub fn switch_to(&mut self, mut target: ChoiceId) -> usize {
        let (mut path, mut undone) = (Vec::new(), 0);
        while self.current != target {
            if self.depth(self.current) > self.depth(target) {
                self.undo();
                undone += 1;
            } else {
                path.push(target);
                target = self.choices.at(target.0 - 1).before;
            }
        }
        path.iter().rev().for_each(|&choice| self.redo(choice));
        undone + path.len()
    }

    fn depth(&self, id: ChoiceId) -> usize {
        if id.0 == 0 {
            0
        } else {
            self.choices.at(id.0 - 1).depth
        }
    }

    fn redo(&mut self, id: ChoiceId) {
        let Choice {
            node,
            fill,
            settles,
            ..
        } = self.choices.get(id.0 - 1);
        self.nodes.set(
            node.0,
            Node {
                fill,
                settles,
                ..*self.node(node)
            },
        );
        self.current = id;
    }

    pub fn undo(&mut self) {
        let Choice { node, before, .. } = self.choices.get(self.current.0 - 1);
        self.nodes.set(
            node.0,
            Node {
                fill: Fill::Hole,
                ..*self.node(node)
            },
        );
        self.current = before;
    }

    /// The split at a node and its arms, if it holds a match.
    pub fn arms(&self, id: NodeId) -> Option<(Rc<Split>, Vec<NodeId>)> {
        let Fill::Match(split, first) = self.node(id).fill else {
            return None;
        };
        let split = self.splits[split].clone();
        let arms = (first.0..first.0 + split.arms.len()).map_vec(NodeId);
        Some((split, arms))
    }

    /// Visits a node and every node under it.
    pub fn walk(&self, id: NodeId, visit: &mut dyn FnMut(NodeId)) {
        visit(id);
        self.arms(id)
            .into_iter()
            .flat_map(|(_, arms)| arms)
            .for_each(|arm| self.walk(arm, visit));
    }

    /// The term or the scrutinees at a node.
    pub fn terms_at(&self, id: NodeId) -> Vec<ExprId> {
        match self.node(id).fill {
            Fill::Hole => Vec::new(),
            Fill::Leaf(term) => vec![term],
            Fill::Match(split, _) => self.splits[split].scrutinees.clone(),
        }
    }
}

/// A number of matches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Depth {
    pub all: u8,
    /// Without the plain ones that come first.
    pub after_plain: u8,
}

impl Depth {
    /// The depth of the arms of a match at this depth.
    pub fn inside(self, is_plain: bool) -> Self {
        self.and_one_like(Self {
            all: 1,
            after_plain: u8::from(!is_plain || self.after_plain > 0),
        })
    }

    /// These matches, and one whose arms are `arms` deep.
    pub fn and_one_like(self, arms: Self) -> Self {
        Self {
            all: self.all.saturating_add(1),
            after_plain: self.after_plain.saturating_add(arms.after_plain.min(1)),
        }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            all: self.all.max(other.all),
            after_plain: self.after_plain.max(other.after_plain),
        }
    }
}
