//! Plans: the outermost matches of a program, laid out as a sketch with a hole for each arm.

use super::Engine;
use super::evidence::CaseId;
use super::expr::{ExprId, Form};
use super::opening::{Head, MOST_OPENINGS, Opening};
use super::rank;
use super::scope::{FamilyId, ScopeId};
use super::sketch::{ChoiceId, NodeId, StageId};
use super::split::{Split, Test};
use super::staging::{Stage, stages};
use crate::{Collect, Variant};
use std::rc::Rc;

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

impl Engine<'_> {
    pub(super) fn plan(&mut self, opening: Opening) -> Plan {
        self.sketch.switch_to(ChoiceId::default());
        let family = self.scopes.families[opening.family.0].clone();
        let (mut roots, mut arms, mut leaves_out) = (Vec::new(), Vec::new(), Vec::new());
        let mut heads = Vec::new();
        for (at, member) in family.members.iter().enumerate() {
            let scope = self.scopes.root(opening.family, &member.params);
            let root = self.sketch.add_root(scope, member.result);
            let atoms = self.atoms(scope);
            let is_shrinking = |&atom: &ExprId| {
                Some(self.exprs.get(atom).form) == family.shrinking.map(Form::Slot)
                    && self.can_open_with(atom)
            };
            let head = match at {
                0 => opening.head,
                _ => atoms
                    .iter()
                    .position(is_shrinking)
                    .map_or(Head::Free, Head::Cases),
            };
            if at == 0 && head == Head::Free {
                let others = atoms.iter().filter(|&&atom| self.can_open_with(atom));
                leaves_out.extend(
                    others
                        .take(MOST_OPENINGS)
                        .map(|&atom| self.exprs.get(atom).shape),
                );
            }
            let split = self.head_split(scope, head);
            if let Some(split) = &split {
                let fill = self.match_with_holes(root, split);
                self.sketch.choose(root, fill, StageId(0));
            }
            heads.push(Outermost {
                split,
                first_arm: arms.len(),
            });
            arms.extend(self.sketch.arms(root).map_or(vec![root], |(_, arms)| arms));
            roots.push(root);
        }
        let count = self.evidence.cases.len();
        let is_base = |&arm: &NodeId| self.recursive_slots(arm).is_empty();
        let is_base = arms.iter().map_vec(is_base);
        let (stages, goes_last) = if opening.is_joint {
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
            let reach = |case| self.arms_in_reach(CaseId(case), &family, &heads);
            let reaches = (0..count).map_vec(reach);
            (stages(&arms, &is_base, &reaches), Vec::new())
        };
        let last = StageId(stages.len() - 1);
        arms.iter()
            .for_each(|&arm| self.sketch.reschedule(arm, last));
        for (at, stage) in stages.iter().enumerate() {
            stage
                .arms
                .iter()
                .for_each(|&arm| self.sketch.reschedule(arm, StageId(at)));
        }
        let cost = heads[0].split.as_ref().map_or(0, |split| split.cost);
        Plan {
            family: opening.family,
            roots: roots.into(),
            start: self.sketch.current(),
            cost,
            stages,
            leaves_out,
            goes_last,
        }
    }

    fn head_split(&mut self, scope: ScopeId, head: Head) -> Option<Rc<Split>> {
        let atoms = self.atoms(scope);
        let (test, price) = match head {
            Head::Free => return None,
            Head::Cases(at) => (Test::Cases(atoms[at]), rank::NODE),
            Head::Along(path) => {
                let is_path = |&&atom: &&ExprId| self.exprs.get(atom).form == Form::Slot(path);
                (
                    Test::Cases(*atoms.iter().find(is_path)?),
                    rank::NODE + rank::MATCH_ON_SEQUENCE,
                )
            }
            Head::InStep(first, second) => {
                let is_walked = |&&atom: &&ExprId| matches!(self.exprs.get(atom).form, Form::Slot(at) if at == first || at == second);
                let wanted = atoms
                    .iter()
                    .filter(is_walked)
                    .map(|&atom| (atom, Variant(1)));
                (
                    Test::Fits(wanted.collect_vec()),
                    2 * (rank::NODE + rank::MATCH_ON_SEQUENCE),
                )
            }
        };
        Some(self.split(scope, test, rank::MATCH + price))
    }
}
