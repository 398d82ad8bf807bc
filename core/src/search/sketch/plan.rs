//! Plans: the outermost matches of a program, laid out as a sketch with a hole for each arm.

use super::holes::with_holes;
use super::skeleton::{Head, MOST_SKELETONS, Skeleton, can_open_with};
use super::staging::{Stage, arms_in_reach, stages};
use super::unreached::fill_unreached;
use crate::search::base::{
    Base, CaseId, ChoiceId, ExprId, FamilyId, Form, NodeId, ScopeId, Split, StageId, Test, cost,
};
use crate::search::rules::{Rules, split};
use crate::{Collect, Program, Variant};
use std::rc::Rc;

const WALKED: u32 = cost::NODE + cost::MATCH_ON_SEQUENCE;

/// How one function of a plan begins.
pub struct Outermost {
    pub split: Option<Rc<Split>>,
    /// The position of its first arm among those of the plan.
    pub first_arm: usize,
}

pub struct Plan {
    pub family: FamilyId,
    pub roots: Rc<[NodeId]>,
    /// The sketch with only the outermost matches.
    pub start: ChoiceId,
    /// Their cost. A local function's is added once it is known to be called.
    pub cost: u32,
    pub stages: Vec<Stage>,
    /// Marks the atoms that other plans begin with, so that this one need not.
    pub leaves_out: Vec<u64>,
    /// Arms to fill only when no other hole has a goal.
    pub goes_last: Vec<NodeId>,
}

/// The slots of an outermost arm that hold values to recurse on.
pub(super) fn recursive_slots(cx: &mut Base, arm: NodeId) -> Vec<usize> {
    let id = cx.tree.node(arm).scope;
    let (scope, Some(shrinking)) = (cx.scopes.get(id), cx.scopes.family_of(id).shrinking) else {
        return Vec::new();
    };
    let is_recursive = |&at: &usize| {
        scope.slots[at].origin.is_inside(shrinking)
            && cx.holds(scope.slots[at].ty, scope.slots[shrinking].ty)
    };
    (0..scope.slots.len()).filter(is_recursive).collect_vec()
}

fn head_split(cx: &mut Base, rules: &mut Rules, scope: ScopeId, head: Head) -> Option<Rc<Split>> {
    let atoms = rules.bank.atoms(cx, scope);
    let (test, price) = match head {
        Head::Free => return None,
        Head::Cases(at) => (Test::Cases(atoms[at]), cost::NODE),
        Head::Walk(params) => {
            let is_walked = |&&atom: &&ExprId| matches!(cx.exprs.get(atom).form, Form::Slot(at) if params.contains(&at));
            match *atoms.iter().filter(is_walked).collect_vec() {
                [&only] => (Test::Cases(only), WALKED),
                ref all => (
                    Test::Fits(all.iter().map_vec(|&&atom| (atom, Variant(1)))),
                    2 * WALKED,
                ),
            }
        }
    };
    Some(split(cx, scope, test, cost::MATCH + price))
}

impl Plan {
    pub fn new(cx: &mut Base, rules: &mut Rules, skeleton: Skeleton) -> Plan {
        cx.tree.switch_to(ChoiceId::default());
        let family = cx.scopes.families[skeleton.family.0].clone();
        let (mut roots, mut arms, mut leaves_out) = (Vec::new(), Vec::new(), Vec::new());
        let mut heads = Vec::new();
        for (at, member) in family.members.iter().enumerate() {
            let scope = cx.scopes.root(skeleton.family, &member.params);
            let root = cx.tree.add_root(scope, member.result);
            let atoms = rules.bank.atoms(cx, scope);
            let is_shrinking = |&atom: &ExprId| {
                Some(cx.exprs.get(atom).form) == family.shrinking.map(Form::Slot)
                    && can_open_with(cx, atom)
            };
            let head = match at {
                0 => skeleton.head,
                _ => atoms
                    .iter()
                    .position(is_shrinking)
                    .map_or(Head::Free, Head::Cases),
            };
            if at == 0 && head == Head::Free {
                let others = atoms.iter().filter(|&&atom| can_open_with(cx, atom));
                leaves_out.extend(
                    others
                        .take(MOST_SKELETONS)
                        .map(|&atom| cx.exprs.get(atom).shape),
                );
            }
            let split = head_split(cx, rules, scope, head);
            if let Some(split) = &split {
                let fill = with_holes(cx, rules, root, split);
                cx.tree.choose(root, fill, StageId(0));
            }
            heads.push(Outermost {
                split,
                first_arm: arms.len(),
            });
            arms.extend(cx.tree.arms(root).map_or(vec![root], |(_, arms)| arms));
            roots.push(root);
        }
        let count = cx.evidence.cases.len();
        let is_base = |&arm: &NodeId| recursive_slots(cx, arm).is_empty();
        let is_base = arms.iter().map_vec(is_base);
        let (stages, goes_last) = if skeleton.is_joint {
            let stage = Stage {
                arms: arms.clone(),
                cases: (0..count).map_vec(CaseId),
                ..Stage::default()
            };
            (
                vec![stage],
                arms.iter()
                    .zip(is_base)
                    .filter(|(_, is_base)| *is_base)
                    .map_vec(|(&arm, _)| arm),
            )
        } else {
            let reach = |case| arms_in_reach(cx, rules, CaseId(case), &family, &heads);
            let reaches = (0..count).map_vec(reach);
            (stages(&arms, &is_base, &reaches), Vec::new())
        };
        let last = StageId(stages.len() - 1);
        arms.iter().for_each(|&arm| cx.tree.reschedule(arm, last));
        for (at, stage) in stages.iter().enumerate() {
            stage
                .arms
                .iter()
                .for_each(|&arm| cx.tree.reschedule(arm, StageId(at)));
        }
        let cost = heads[0].split.as_ref().map_or(0, |split| split.cost);
        Plan {
            family: skeleton.family,
            roots: roots.into(),
            start: cx.tree.current(),
            cost,
            stages,
            leaves_out,
            goes_last,
        }
    }

    /// The program of a sketch that settles every stage, unless some arm has no term at all.
    pub fn finish(&self, cx: &mut Base, rules: &mut Rules, sketch: ChoiceId) -> Option<Program> {
        cx.tree.switch_to(sketch);
        cx.tree.roots = self.roots.clone();
        for function in cx.called_functions(&self.roots) {
            fill_unreached(cx, rules, self.roots[function.0]).then_some(())?;
        }
        let mut recurses = false;
        cx.tree.walk(self.roots[0], &mut |node| {
            recurses |= cx
                .tree
                .terms_at(node)
                .iter()
                .any(|&term| cx.exprs.get(term).recurses);
            cx.meter.spend(60);
        });
        // A walk that takes no step has only looked at the first elements of its examples.
        (recurses || !cx.scopes.families[self.family.0].walks)
            .then(|| cx.program(self.family, &self.roots))
    }

    /// A sketch as a program with holes.
    pub fn program(&self, cx: &mut Base, sketch: ChoiceId) -> Program {
        cx.tree.switch_to(sketch);
        cx.program(self.family, &self.roots)
    }
}
